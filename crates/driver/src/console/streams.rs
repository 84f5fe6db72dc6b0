//! Where a command writes, and how.

use crate::input::{Listing, Reader};
use indicatif::{ProgressBar, ProgressStyle};
use pl0c_analysis::{Failure, Files, Outcome, Status};
use pl0c_diagnostic::{Diagnostics, counted, grouped};
use pl0c_render::board::Board;
use pl0c_render::text::Style;
use pl0c_render::token_list::TokenList;
use pl0c_render::{Format, Page};
use pl0c_source::Source;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

#[derive(Clone, Copy)]
pub struct Settings {
    pub format: Format,
    pub to_terminal: bool,
    pub colour_out: bool,
    pub colour_err: bool,
    pub max_errors: usize,
}

pub struct Console<'a> {
    pub out: &'a mut dyn Write,
    pub err: &'a mut dyn Write,
    pub settings: Settings,
    pub reader: Reader<'a>,
    /// A command clears this if what it wrote falls short of what was asked, and so must not replace a file.
    pub is_complete: bool,
    /// If there is this list, it gets the diagnostics in place of standard error.
    pub collected: Option<Vec<(Source, Diagnostics)>>,
}

impl<'a> Console<'a> {
    pub fn new(out: &'a mut dyn Write, err: &'a mut dyn Write, settings: Settings, reader: Reader<'a>) -> Console<'a> {
        Console { out, err, settings, reader, is_complete: true, collected: None }
    }

    /// Where the results go.
    pub fn page(&mut self) -> Page<'_> {
        Page {
            out: self.out,
            format: self.settings.format,
            colour: self.settings.colour_out,
            aside: Some((self.err, self.settings.colour_err)),
        }
    }

    pub fn format(&self) -> Format {
        self.settings.format
    }

    pub fn is_json(&self) -> bool {
        self.format() == Format::Json
    }

    /// Finds the files of folders, and mentions what it would be a surprise to leave out.
    pub fn list(&mut self, paths: &[PathBuf], extensions_of: impl Fn(&Path) -> Vec<String>) -> io::Result<Listing> {
        let listing = Listing::of(paths, extensions_of);
        listing.surprises.iter().try_for_each(|surprise| self.note(surprise)).map(|()| listing)
    }

    /// Ends the work on `listing`, of whose files so many passed.
    pub fn totals(&mut self, listing: &Listing, passed: usize) -> io::Result<()> {
        let failed = grouped(listing.files.len() - passed);
        self.out.flush()?;
        writeln!(
            self.err,
            "{} passed, {failed} failed, {} passed over",
            grouped(passed),
            counted(listing.passed_over.len(), "file")
        )
    }

    /// Shows the work before the result; on standard error if the result is a file that has no room for it.
    pub fn steps(&mut self, board: &Board) -> Outcome<()> {
        match self.format() {
            _ if board.is_blank() => self.note("there are no steps to show for this")?,
            Format::Text | Format::Latex => board.write(&mut self.page())?,
            _ => board.write(&mut Page { colour: self.settings.colour_err, ..Page::plain(self.err, Format::Text) })?,
        }
        Ok(())
    }

    /// Writes the content of a file: exactly, unless a terminal would obey its control characters.
    pub fn write_file_text(&mut self, text: &str) -> io::Result<()> {
        if !self.settings.to_terminal {
            return self.out.write_all(text.as_bytes());
        }
        let mut lines = pl0c_diagnostic::Cursor::new(text).lines();
        lines.try_for_each(|line| {
            writeln!(self.out, "{}", pl0c_render::text::visible(&line.rest().replace('\t', "    ")))
        })
    }

    /// Writes tokens in any format but JSON. A dump's last line is ended if `more_follows`, or a prompt would.
    pub fn tokens(&mut self, list: &TokenList, more_follows: bool) -> io::Result<()> {
        let ends_line = list.write(&mut self.page())?;
        if !ends_line && (more_follows || self.settings.to_terminal) { writeln!(self.out) } else { Ok(()) }
    }

    /// Writes one line of JSON.
    pub fn json(&mut self, value: &serde_json::Value) -> io::Result<()> {
        pl0c_render::json::value(self.out, value)?;
        writeln!(self.out)
    }

    /// Says something on standard error that is no diagnostic.
    pub fn note(&mut self, text: &str) -> io::Result<()> {
        self.page().note(text)
    }

    /// Shows the warnings about an input that was usable; in JSON, returns them for the result to hold.
    pub fn warnings(&mut self, source: &Source, diagnostics: &mut Diagnostics) -> io::Result<Vec<serde_json::Value>> {
        if !self.is_json() {
            self.show_diagnostics(source, diagnostics)?;
            return Ok(Vec::new());
        }
        Ok(pl0c_render::json::diagnostics(source, diagnostics))
    }

    /// Tells the user of a failure, and returns its exit code.
    pub fn report(&mut self, failure: Failure) -> io::Result<Status> {
        match failure {
            Failure::Output(error) => Err(error),
            Failure::Usage(message) => {
                self.out.flush()?;
                Style::Error.write(self.err, self.settings.colour_err, "error")?;
                writeln!(self.err, ": {}", pl0c_render::text::visible(&message))?;
                Ok(Status::NotDone)
            }
            Failure::Input(input, status) => {
                let (source, mut diagnostics) = *input;
                if self.is_json() {
                    pl0c_render::json::Object::report(self.out, &source, &mut diagnostics)?.end_line()?;
                } else {
                    self.show_diagnostics(&source, &mut diagnostics)?;
                }
                Ok(status)
            }
        }
    }

    /// On a terminal, a bar for a job of so many `things`. Drop it before printing anything else.
    pub fn progress(&mut self, total: usize, things: &'static str) -> io::Result<ProgressBar> {
        self.flush()?;
        let style = ProgressStyle::with_template("[{bar:30}] {pos} of {len} {msg}").map_err(io::Error::other)?;
        let bar = ProgressBar::new(total as u64).with_style(style.progress_chars("=> ")).with_message(things);
        bar.tick();
        Ok(bar)
    }

    pub fn flush(&mut self) -> io::Result<()> {
        self.out.flush()?;
        self.err.flush()
    }
}

impl Files for Console<'_> {
    fn read(&self, path: &Path, keeps_bytes: bool) -> Outcome<Source> {
        Reader { keeps_bytes, ..self.reader }.read(path)
    }

    fn identity(&self, path: &Path) -> Option<PathBuf> {
        path.canonicalize().ok().filter(|whole| whole.is_file())
    }

    fn max_errors(&self) -> usize {
        self.settings.max_errors
    }

    /// Shows diagnostics on standard error, after the results so far.
    fn show_diagnostics(&mut self, source: &Source, diagnostics: &mut Diagnostics) -> io::Result<()> {
        if diagnostics.sorted().is_empty() {
            return Ok(());
        } else if let Some(collected) = &mut self.collected {
            collected.push((source.clone(), diagnostics.clone()));
            return Ok(());
        }
        self.out.flush()?;
        pl0c_render::diagnostics::write_all(self.err, self.settings.colour_err, source, diagnostics)?;
        self.err.flush()
    }
}
