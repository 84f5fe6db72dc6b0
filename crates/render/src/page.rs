//! What every printer writes to.

use crate::latex;
use crate::text::{Style, visible};
use std::io::{self, Write};

/// How a result is printed. No printer has them all.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// For a terminal.
    Text,
    /// An object a line.
    Json,
    /// A tree in parentheses.
    Sexp,
    /// For Graphviz.
    Dot,
    /// A picture, laid out here.
    Svg,
    /// A tree as a sentence.
    Prose,
    /// An automaton as a `.fa` file.
    Fa,
    /// For JFLAP.
    Jff,
    /// Tables, and pictures in TikZ.
    Latex,
    /// For a spreadsheet.
    Csv,
    /// Linked panes.
    Html,
}

/// Any writer, with the format and the colours that it wants.
pub struct Page<'a> {
    /// Where the result goes.
    pub out: &'a mut dyn Write,
    /// How it is printed.
    pub format: Format,
    /// Whether text may have a terminal's colours.
    pub colour: bool,
    /// Where remarks about the result go, and whether in colour.
    pub aside: Option<(&'a mut dyn Write, bool)>,
}

impl<'a> Page<'a> {
    /// Without colours or remarks.
    pub fn plain(out: &'a mut dyn Write, format: Format) -> Page<'a> {
        Page { out, format, colour: false, aside: None }
    }

    /// Says something that is no part of the result.
    pub fn note(&mut self, text: &str) -> io::Result<()> {
        let Some((aside, colour)) = &mut self.aside else { return Ok(()) };
        self.out.flush()?;
        Style::Heading.write(*aside, *colour, "note")?;
        writeln!(aside, ": {}", visible(text))?;
        aside.flush()
    }

    /// Writes `text`, in `style` if colour is on.
    pub fn styled(&mut self, style: Style, text: &str) -> io::Result<()> {
        style.write(self.out, self.colour, text)
    }

    /// Writes a line that introduces what follows.
    pub fn heading(&mut self, text: &str) -> io::Result<()> {
        self.styled(Style::Heading, &visible(text))?;
        writeln!(self.out)
    }

    /// As [`Page::heading`], in text or LaTeX.
    pub(crate) fn title(&mut self, text: &str) -> io::Result<()> {
        match self.format {
            Format::Latex => {
                writeln!(self.out, "{{\\raggedright\\textbf{{{}}}\\par}}\\nopagebreak", latex::breakable(text, 280.0))
            }
            _ => self.heading(text),
        }
    }

    /// Leaves room between two parts.
    pub fn gap(&mut self) -> io::Result<()> {
        writeln!(self.out, "{}", if self.format == Format::Latex { "\n\\medskip" } else { "" })
    }

    /// Writes one line that may hold a user's text.
    pub fn line(&mut self, text: &str) -> io::Result<()> {
        match self.format {
            Format::Latex => writeln!(self.out, "{}", latex::paragraph(text)),
            _ => writeln!(self.out, "{}", visible(text)),
        }
    }
}
