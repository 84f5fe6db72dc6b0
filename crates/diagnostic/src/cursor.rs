//! Reading a text by characters while keeping track of spans, for the small file formats.

use crate::Span;

/// A place in a text, and the end of the part being read.
#[derive(Clone, Copy, Debug)]
pub struct Cursor<'a> {
    text: &'a str,
    at: usize,
}

impl<'a> Cursor<'a> {
    /// Reads all of `text`.
    pub fn new(text: &'a str) -> Cursor<'a> {
        Cursor { text, at: 0 }
    }

    /// The same text, read from `offset`.
    pub fn at(self, offset: usize) -> Cursor<'a> {
        Cursor { at: offset, ..self }
    }

    /// The same place, in a text that ends at `offset`.
    pub fn until(self, offset: usize) -> Cursor<'a> {
        Cursor { text: &self.text[..offset.max(self.at)], ..self }
    }

    /// The offset of the next character.
    pub fn offset(&self) -> usize {
        self.at
    }

    /// What has not been read.
    pub fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    /// The next character.
    pub fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    /// Reads one character.
    pub fn bump(&mut self) -> Option<char> {
        self.peek().inspect(|next| self.at += next.len_utf8())
    }

    /// Reads `expected` if it comes next.
    pub fn eat(&mut self, expected: &str) -> bool {
        let found = self.rest().starts_with(expected);
        self.at += if found { expected.len() } else { 0 };
        found
    }

    /// Reads blanks, and then `expected` if it comes next.
    pub fn eat_token(&mut self, expected: &str) -> bool {
        self.skip_blanks();
        self.eat(expected)
    }

    /// Reads characters while they are `wanted`.
    pub fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let length = rest.find(|c| !wanted(c)).unwrap_or(rest.len());
        self.at += length;
        &rest[..length]
    }

    /// Reads through the next `end`; if there is none, reads everything and returns false.
    pub fn skip_past(&mut self, end: &str) -> bool {
        let found = self.rest().find(end);
        self.at = found.map_or(self.text.len(), |distance| self.at + distance + end.len());
        found.is_some()
    }

    /// Reads white space, but no line end. Ctrl-Z, which old editors append, counts as a blank.
    pub fn skip_blanks(&mut self) {
        self.take_while(|c| (c.is_whitespace() || c == '\x1a') && !matches!(c, '\n' | '\r'));
    }

    /// Whether the text or a line ends here.
    pub fn at_line_end(&self) -> bool {
        matches!(self.peek(), None | Some('\n' | '\r'))
    }

    /// Reads through the next LF, CRLF or CR, and returns a cursor over what came before it.
    pub fn take_line(&mut self) -> Option<Cursor<'a>> {
        self.peek()?;
        let start = self.at;
        self.take_while(|c| !matches!(c, '\n' | '\r'));
        let line = Cursor { text: &self.text[..self.at], at: start };
        self.eat("\r");
        self.eat("\n");
        Some(line)
    }

    /// The remaining lines.
    pub fn lines(mut self) -> impl Iterator<Item = Cursor<'a>> + Clone {
        std::iter::from_fn(move || self.take_line())
    }

    /// Reads text between two `quote`s on one line, if it starts here. A backslash escapes the quote or itself.
    /// The error is the span of a text that is never closed.
    pub fn quoted(&mut self, quote: char) -> Result<Option<String>, Span> {
        if self.peek() != Some(quote) {
            return Ok(None);
        }
        let start = self.at;
        self.bump();
        let mut text = String::new();
        while !self.at_line_end() {
            match self.bump() {
                Some('\\') if self.rest().starts_with([quote, '\\']) => text.extend(self.bump()),
                Some(c) if c == quote => return Ok(Some(text)),
                other => text.extend(other),
            }
        }
        Err(self.span_from(start))
    }

    /// The span of what was read since the offset `start`.
    pub fn span_from(&self, start: usize) -> Span {
        Span::new(start, self.at)
    }

    /// The text read since the offset `start`.
    pub fn text_from(&self, start: usize) -> &'a str {
        &self.text[start..self.at]
    }

    /// The span of the next character; empty at the end of a line.
    pub fn next_span(&self) -> Span {
        let length = self.peek().filter(|_| !self.at_line_end()).map_or(0, char::len_utf8);
        Span::new(self.at, self.at + length)
    }

    /// The span of what comes next, up to white space.
    pub fn next_word_span(&self) -> Span {
        let mut ahead = *self;
        ahead.take_while(|c| !c.is_whitespace());
        ahead.span_from(self.at)
    }
}
