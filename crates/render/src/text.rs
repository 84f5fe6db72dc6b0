//! Users' text on a terminal: colour, width, and making control characters harmless.

use std::borrow::Cow;
use std::io::{self, Write};
use unicode_width::UnicodeWidthStr;

/// What a colour means.
#[derive(Clone, Copy, PartialEq)]
#[non_exhaustive]
pub enum Style {
    /// No colour.
    Plain,
    /// Bold.
    Heading,
    /// For what matters less.
    Faint,
    /// For the kind of a token or a node.
    Kind,
    /// Bold and red.
    Error,
    /// A line that a diff takes away.
    Removed,
    /// A line that a diff adds.
    Added,
}

impl Style {
    /// What stands before and after a text in this style.
    pub(crate) fn marks(self, colour: bool) -> [&'static str; 2] {
        let start = match self {
            _ if !colour => return [""; 2],
            Style::Plain => "\x1b[0m",
            Style::Heading => "\x1b[1m",
            Style::Faint => "\x1b[2m",
            Style::Kind => "\x1b[36m",
            Style::Error => "\x1b[1;31m",
            Style::Removed => "\x1b[31m",
            Style::Added => "\x1b[32m",
        };
        [start, "\x1b[0m"]
    }

    pub(crate) fn painted(self, colour: bool, text: &str) -> String {
        let [start, end] = self.marks(colour && !text.is_empty());
        [start, text, end].concat()
    }

    /// Writes `text`, in this style if `colour` is on.
    pub fn write(self, out: &mut dyn Write, colour: bool, text: &str) -> io::Result<()> {
        out.write_all(if colour { Cow::from(self.painted(colour, text)) } else { text.into() }.as_bytes())
    }
}

/// Whether `c` could steer a terminal, reorder the text around it, or is forbidden in XML.
pub(crate) fn is_unsafe(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{200b}'..='\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2060}'..='\u{2069}' | '\u{feff}' | '\u{fffe}' | '\u{ffff}')
}

/// `text` on one line, with unsafe characters written as escapes.
pub fn visible(text: &str) -> Cow<'_, str> {
    if text.bytes().all(|byte| matches!(byte, b' '..=b'~')) || !text.contains(is_unsafe) {
        return text.into();
    }
    text.chars()
        .map(|c| if is_unsafe(c) { c.escape_default().to_string() } else { c.to_string() })
        .collect::<String>()
        .into()
}

/// As [`visible`], for one character that stands alone, where white space would look like nothing.
pub(crate) fn alone(character: &str) -> Cow<'_, str> {
    match character {
        " " => "␣".into(),
        _ if character.starts_with(char::is_whitespace) => character.escape_default().to_string().into(),
        _ => visible(character),
    }
}

/// As [`visible`], for text that keeps its tabs and line ends.
pub fn visible_lines(text: &str) -> Cow<'_, str> {
    if !text.contains(is_unsafe) {
        return text.into();
    }
    let mut shown = String::new();
    for (at, c) in text.char_indices() {
        let is_layout = matches!(c, '\t' | '\n') || text[at..].starts_with("\r\n");
        if is_unsafe(c) && !is_layout { shown.extend(c.escape_default()) } else { shown.push(c) }
    }
    shown.into()
}

/// How many terminal columns `text` takes.
pub(crate) fn width(text: &str) -> usize {
    if text.is_ascii() { text.len() } else { text.width() }
}

/// `text` on one line, as the content of an element of HTML or XML.
pub fn markup(text: &str) -> Cow<'_, str> {
    match visible(text) {
        text if text.contains(['&', '<', '>']) => {
            text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").into()
        }
        text => text,
    }
}

/// As [`markup`], for a line that keeps its tabs.
pub fn markup_with_tabs(line: &str) -> String {
    Vec::from_iter(line.split('\t').map(markup)).join("\t")
}
