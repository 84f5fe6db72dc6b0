//! A rule's pattern, once it is read.

use pl0c_automata::{Regex, Shape};
use pl0c_diagnostic::Span;

/// Settings for a whole file.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Options {
    /// Read patterns exactly as flex does: over bytes, and with `\d` meaning `d`.
    pub flex: bool,
    pub caseless: bool,
    /// A count repeats all that precedes it, so `ab{2}` is `abab`.
    pub posix: bool,
    /// As in the first lex, a name stands for its text without parentheses.
    pub lex: bool,
}

/// The whole pattern of a rule.
#[derive(Clone, Debug)]
pub(crate) struct Pattern {
    pub at_line_start: bool,
    pub regex: Regex,
    /// What must follow, without being part of the token.
    pub trailing: Option<Regex>,
    pub span: Span,
}

/// Whether `whole` or any part of it passes the `test`.
fn has_part(whole: &Regex, test: impl Fn(&Shape) -> bool) -> bool {
    let mut pending = vec![whole];
    while let Some(part) = pending.pop() {
        match part.shape() {
            shape if test(shape) => return true,
            Shape::Symbols(_) | Shape::Epsilon => {}
            Shape::Concat(parts) | Shape::Union(parts) => pending.extend(parts),
            Shape::Repeat(body, ..) => pending.push(body),
        }
    }
    false
}

impl Pattern {
    /// Whether a match may hold a line feed.
    pub fn has_newline(&self) -> bool {
        has_part(
            &self.regex,
            |shape| matches!(shape, Shape::Symbols(set) if set.ranges().iter().any(|range| (range.0..=range.1).contains(&10))),
        )
    }

    /// Whether flex takes both the token and its trailing context to vary in length: each has a choice or a repeat.
    pub fn varies_on_both_sides(&self) -> bool {
        let varies = |side: &Regex| has_part(side, |shape| matches!(shape, Shape::Union(_) | Shape::Repeat(..)));
        self.trailing.as_ref().is_some_and(varies) && varies(&self.regex)
    }

    /// The byte that every match starts with, if there is one and it is ASCII.
    pub fn only_first_byte(&self) -> Option<u8> {
        let mut first = &self.regex;
        loop {
            first = match first.shape() {
                Shape::Symbols(set) => return u8::try_from(set.only()?).ok().filter(u8::is_ascii),
                Shape::Concat(parts) => &parts[0],
                Shape::Repeat(body, 1.., _) => body,
                _ => return None,
            };
        }
    }
}
