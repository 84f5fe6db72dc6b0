//! Users' text on a terminal: colour, width, and making control characters harmless.

use std::borrow::Cow;
use std::io::{self, Write};
use unicode_width::UnicodeWidthStr;

#[derive(Clone, Copy, PartialEq)]
pub enum Style {
    Plain,
    Heading,
    Faint,
    Kind,
    Error,
}

impl Style {
    pub fn write(self, out: &mut dyn Write, colour: bool, text: &str) -> io::Result<()> {
        let code = match self {
            _ if !colour || text.is_empty() => return out.write_all(text.as_bytes()),
            Style::Plain => "0",
            Style::Heading => "1",
            Style::Faint => "2",
            Style::Kind => "36",
            Style::Error => "1;31",
        };
        write!(out, "\x1b[{code}m{text}\x1b[0m")
    }
}

/// Whether `c` could steer a terminal, reorder the text around it, or is forbidden in XML.
pub fn is_unsafe(c: char) -> bool {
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

/// How many terminal columns `text` takes.
pub fn width(text: &str) -> usize {
    if text.is_ascii() { text.len() } else { text.width() }
}
