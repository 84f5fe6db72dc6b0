//! Where a command writes, and how.

use crate::cli::Format;
use crate::input::Source;
use crate::render::{self, text::Style};
use encoding_rs::Encoding;
use pl0c_diagnostic::Diagnostics;
use std::io::{self, IsTerminal, Write};

/// The exit code. Of several files, the worst counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Yes = 0,
    No = 1,
    NotDone = 2,
}

impl From<bool> for Status {
    fn from(answer: bool) -> Status {
        if answer { Status::Yes } else { Status::No }
    }
}

#[derive(Clone, Copy)]
pub struct Settings {
    pub format: Format,
    pub to_terminal: bool,
    pub colour_out: bool,
    pub colour_err: bool,
    pub encoding: Option<&'static Encoding>,
    pub max_errors: usize,
}

pub struct Console<'a> {
    pub out: &'a mut dyn Write,
    pub err: &'a mut dyn Write,
    pub settings: Settings,
}

impl Console<'_> {
    pub fn format(&self) -> Format {
        self.settings.format
    }

    pub fn is_json(&self) -> bool {
        self.format() == Format::Json
    }

    /// An empty list that respects `--max-errors`.
    pub fn new_diagnostics(&self) -> Diagnostics {
        Diagnostics::keeping(self.settings.max_errors)
    }

    /// Writes `text` as a result, in `style` if colour is on.
    pub fn styled(&mut self, style: Style, text: &str) -> io::Result<()> {
        style.write(self.out, self.settings.colour_out, text)
    }

    /// Writes a line that introduces what follows.
    pub fn heading(&mut self, text: &str) -> io::Result<()> {
        self.styled(Style::Heading, &render::text::visible(text))?;
        writeln!(self.out)
    }

    /// Writes the content of a file: exactly, unless a terminal would obey its control characters.
    pub fn write_file_text(&mut self, text: &str) -> io::Result<()> {
        if !self.settings.to_terminal {
            return self.out.write_all(text.as_bytes());
        }
        let mut lines = pl0c_diagnostic::Cursor::new(text).lines();
        lines.try_for_each(|line| writeln!(self.out, "{}", render::text::visible(&line.rest().replace('\t', "    "))))
    }

    /// Writes one line of JSON.
    pub fn json(&mut self, value: &serde_json::Value) -> io::Result<()> {
        render::json::value(self.out, value)?;
        writeln!(self.out)
    }

    /// Writes one line that may hold a user's text.
    pub fn line(&mut self, text: &str) -> io::Result<()> {
        if self.format() == Format::Latex {
            return writeln!(self.out, "{}\\par", render::latex::escaped(text));
        }
        writeln!(self.out, "{}", render::text::visible(text))
    }

    /// Says something on standard error that is no diagnostic.
    pub fn note(&mut self, text: &str) -> io::Result<()> {
        self.out.flush()?;
        Style::Heading.write(self.err, self.settings.colour_err, "note")?;
        writeln!(self.err, ": {}", render::text::visible(text))?;
        self.err.flush()
    }

    /// Shows diagnostics on standard error, after the results so far.
    pub fn show_diagnostics(&mut self, source: &Source, diagnostics: &mut Diagnostics) -> io::Result<()> {
        if diagnostics.sorted().is_empty() {
            return Ok(());
        }
        self.out.flush()?;
        render::diagnostics::write_all(self.err, self.settings.colour_err, source, diagnostics)?;
        self.err.flush()
    }

    /// Shows the warnings about an input that was usable; in JSON, returns them for the result to hold.
    pub fn warnings(&mut self, source: &Source, diagnostics: &mut Diagnostics) -> io::Result<Vec<serde_json::Value>> {
        if !self.is_json() {
            self.show_diagnostics(source, diagnostics)?;
            return Ok(Vec::new());
        }
        Ok(render::json::diagnostics(source, diagnostics))
    }

    /// On a terminal, shows how far a long job is; `done == total` clears the line.
    pub fn progress(&mut self, done: usize, total: usize) -> io::Result<()> {
        if !io::stderr().is_terminal() {
            return Ok(());
        }
        self.out.flush()?;
        write!(self.err, "\r\x1b[K")?;
        if done < total {
            write!(self.err, "{done} of {total} files")?;
        }
        self.err.flush()
    }

    pub fn flush(&mut self) -> io::Result<()> {
        self.out.flush()?;
        self.err.flush()
    }
}
