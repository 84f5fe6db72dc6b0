//! Holding what a student's program prints against what it should print, and finding the token at which they part.

use pl0c_diagnostic::Span;

/// How much white space matters.
#[derive(Clone, Copy, PartialEq)]
#[non_exhaustive]
pub enum Spacing {
    /// All of it, though CRLF counts as LF.
    Exact,
    /// Only whether there is any between two other characters.
    Loose,
    /// As `Loose`, and none beside a parenthesis.
    Parenthesised,
}

/// What should be printed.
#[derive(Default)]
pub struct Reference {
    text: String,
    /// The offset in `text` at which each piece starts, and the place in the input that it is printed for.
    pieces: Vec<(usize, Span)>,
    /// Whether anything may follow.
    pub is_open: bool,
}

/// The first place at which an output is not what it should be.
pub struct Difference {
    /// In the input. `None` if all that was expected came, and then more.
    pub span: Option<Span>,
    /// The piece that was expected, or a line of it; and what came in its place, which is empty if the output ended.
    pub expected: String,
    /// What came instead.
    pub found: String,
    /// The line of the output, from 1.
    pub line: Option<usize>,
}

/// The characters of `text` that count, with their offsets. A run of white space is one space.
fn significant(text: &str, spacing: Spacing) -> impl Iterator<Item = (usize, char)> {
    let (mut characters, mut previous) = (text.char_indices().peekable(), None);
    std::iter::from_fn(move || {
        loop {
            let (at, c) = characters.next()?;
            if spacing == Spacing::Exact && text[at..].starts_with("\r\n") {
                continue;
            } else if spacing == Spacing::Exact || !c.is_whitespace() {
                previous = Some(c);
                return Some((at, c));
            }
            while characters.next_if(|(_, c)| c.is_whitespace()).is_some() {}
            let needs_space = |side: Option<char>| side.is_some_and(|c| spacing == Spacing::Loose || !"()".contains(c));
            if needs_space(previous) && needs_space(characters.peek().map(|&(_, c)| c)) {
                return Some((at, ' '));
            }
        }
    })
}

impl Reference {
    /// Adds the text that is printed for `span`.
    pub fn push(&mut self, span: Span, text: &str) {
        self.pieces.push((self.text.len(), span));
        self.text += text;
    }

    /// In bytes.
    pub fn size(&self) -> usize {
        self.text.len()
    }

    /// `None` if `output` is right.
    pub fn first_difference(&self, output: &str, spacing: Spacing) -> Option<Difference> {
        let mut printed = significant(output, spacing);
        // Where the current piece, or its current line, starts on each side.
        let (mut start, mut piece, mut previous) = (None, 0, 0);
        for (at, expected) in significant(&self.text, spacing) {
            let found = printed.next();
            let counts = spacing == Spacing::Exact || expected != ' ';
            let now = self.pieces.partition_point(|&(start, _)| start <= at) - 1;
            if start.is_none() || (counts && (now != piece || self.text[previous..at].contains('\n'))) {
                (start, piece) = (Some((at, found.map_or(output.len(), |(at, _)| at))), now);
            }
            if counts {
                previous = at;
            }
            // If the output ends between two pieces, it is the second that is missing.
            if found.map(|(_, c)| c) != Some(expected) && (counts || found.is_some()) {
                return start.map(|start| self.difference(piece, start, output, spacing));
            }
        }
        let (at, next) = printed.next()?;
        let ends_in_a_word = spacing != Spacing::Exact && self.text.ends_with(char::is_whitespace) && next != ' ';
        match start.filter(|_| ends_in_a_word) {
            Some(start) => Some(self.difference(piece, start, output, spacing)),
            None if self.is_open => None,
            None => {
                let more = if spacing == Spacing::Exact { &output[at..] } else { output[at..].trim_start() };
                let (found, line) = (shown(first_line(more), spacing), line_at(output, output.len() - more.len()));
                Some(Difference { span: None, expected: String::new(), found, line })
            }
        }
    }

    fn difference(
        &self,
        piece: usize,
        (start, found_at): (usize, usize),
        output: &str,
        spacing: Spacing,
    ) -> Difference {
        let end = self.pieces.get(piece + 1).map_or(self.text.len(), |&(next, _)| next);
        let (expected, rest) = (first_line(&self.text[start..end]), &output[found_at..]);
        let found = if expected.ends_with('\n') || spacing == Spacing::Exact {
            shown(first_line(rest), spacing)
        } else {
            // The pieces share a line, so as many words are shown as were expected.
            Vec::from_iter(rest.split_whitespace().take(expected.split_whitespace().count())).join(" ")
        };
        let (span, line) = (Some(self.pieces[piece].1), line_at(output, found_at));
        Difference { span, expected: shown(expected, spacing), found, line }
    }
}

/// With its line end.
fn first_line(text: &str) -> &str {
    text.split_inclusive('\n').next().unwrap_or_default()
}

fn line_at(text: &str, offset: usize) -> Option<usize> {
    Some(1 + text[..offset].matches('\n').count())
}

fn shown(text: &str, spacing: Spacing) -> String {
    significant(text, if spacing == Spacing::Exact { spacing } else { Spacing::Loose }).map(|(_, c)| c).collect()
}
