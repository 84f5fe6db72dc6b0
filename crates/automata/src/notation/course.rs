//! Reading the notation of courses, where `+` may be union and `.` is concatenation.

use super::{class, letter};
use crate::{Regex, Symbol, SymbolSet};
use pl0c_diagnostic::{Cursor, Diagnostic, MAX_NESTING, Span};

pub(super) const EPSILONS: [char; 4] = ['ε', 'λ', 'ϵ', 'Λ'];
pub(super) const EMPTY_SETS: [char; 2] = ['∅', 'Ø'];
pub(super) const OPERATORS: &str = "|∪+⁺*∗?^{}.·⋅)]";
/// Up to this many choices are grouped in twos, so that Thompson's construction looks as it does by hand.
const MAX_PAIRED_CHOICES: usize = 16;

/// What a `+` with an operand after it means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Plus {
    /// `a+b` is `a|b`.
    Union,
    /// `a+b` is `aa*b`.
    Repeat,
}

/// An expression that was read.
#[derive(Debug)]
#[non_exhaustive]
pub struct Reading {
    /// The expression.
    pub regex: Regex,
    /// Whether a `+` was taken for a union by guess.
    pub guessed_union: bool,
}

/// Reads `text`. Without `plus`, a `+` with an operand after it is a union unless the text has a `|`.
pub fn read(text: &str, plus: Option<Plus>) -> Result<Reading, Diagnostic> {
    let parse = |plus| {
        let mut parser = Parser { input: Cursor::new(text), plus, used_bar: false, used_plus: false, depth: 0 };
        let regex = if parser.peek().is_none() { Regex::epsilon() } else { parser.union()? };
        match parser.peek() {
            None => Ok((regex, parser)),
            Some(c) => Err(malformed(parser.input.next_span(), format!("this `{c}` closes nothing"))),
        }
    };
    let (regex, parser) = parse(plus.unwrap_or(Plus::Union))?;
    if plus.is_none() && parser.used_bar && parser.used_plus {
        return Ok(Reading { regex: parse(Plus::Repeat)?.0, guessed_union: false });
    }
    Ok(Reading { regex, guessed_union: plus.is_none() && parser.used_plus })
}

fn malformed(span: Span, message: impl Into<String>) -> Diagnostic {
    Diagnostic::error("E2001", span, message)
}

struct Parser<'a> {
    input: Cursor<'a>,
    plus: Plus,
    used_bar: bool,
    used_plus: bool,
    depth: usize,
}

impl Parser<'_> {
    fn peek(&mut self) -> Option<char> {
        self.input.take_while(char::is_whitespace);
        self.input.peek()
    }

    fn eat(&mut self, any_of: &str) -> bool {
        self.peek().is_some_and(|c| any_of.contains(c)) && self.input.bump().is_some()
    }

    fn at_operand(&mut self) -> bool {
        self.peek().is_some_and(|c| !OPERATORS.contains(c))
    }

    fn at_union_plus(&mut self) -> bool {
        self.plus == Plus::Union
            && self.peek() == Some('+')
            && self.input.rest()[1..].trim_start().starts_with(|c| !OPERATORS.contains(c))
    }

    /// union = concatenation { ( "|" | "+" ) concatenation }
    fn union(&mut self) -> Result<Regex, Diagnostic> {
        let mut choices = vec![self.concatenation()?];
        loop {
            if self.eat("|∪") {
                self.used_bar = true;
            } else if self.at_union_plus() && self.eat("+") {
                self.used_plus = true;
            } else {
                break;
            }
            choices.push(self.concatenation()?);
        }
        let is_shallow =
            choices.len() <= MAX_PAIRED_CHOICES && choices.iter().all(|choice| choice.depth() < MAX_NESTING / 10);
        let paired =
            choices.iter().filter(|_| is_shallow).cloned().reduce(|left, right| Regex::union(vec![left, right]));
        self.within_depth(paired.unwrap_or_else(|| Regex::union(choices)))
    }

    /// concatenation = repetition { [ "." | "·" ] repetition }
    fn concatenation(&mut self) -> Result<Regex, Diagnostic> {
        let mut parts = vec![self.repetition()?];
        while self.eat(".·⋅") || self.at_operand() {
            parts.push(self.repetition()?);
        }
        Ok(Regex::concat(parts))
    }

    /// repetition = atom { [ "^" ] ( "*" | "+" | "?" | "{" n [ "," [ m ] ] "}" ) | "^" n }
    fn repetition(&mut self) -> Result<Regex, Diagnostic> {
        let mut regex = self.atom()?;
        loop {
            let (raised, start) = (self.eat("^"), self.input.offset());
            let (min, max) = if self.eat("*∗") {
                (0, None)
            } else if (raised || !self.at_union_plus()) && self.eat("+⁺") {
                (1, None)
            } else if self.eat("?") {
                (0, Some(1))
            } else if self.eat("{") {
                let min = self.number();
                let max = if self.eat(",") { self.number() } else { min };
                let closed = self.eat("}");
                let bounds = min.filter(|&min| closed && max.is_none_or(|max| min <= max)).map(|min| (min, max));
                bounds.ok_or_else(|| {
                    malformed(
                        self.input.span_from(start),
                        "a count is written `{2}`, `{2,}` or `{2,5}`, the smaller number first",
                    )
                })?
            } else if raised {
                let count = self
                    .number()
                    .ok_or_else(|| malformed(self.input.next_span(), "after `^` comes `*`, `+` or a number"))?;
                (count, Some(count))
            } else {
                return Ok(regex);
            };
            regex = self.within_depth(Regex::repeat(regex, min, max))?;
        }
    }

    fn number(&mut self) -> Option<u32> {
        self.peek().filter(char::is_ascii_digit)?;
        Some(self.input.take_while(|c| c.is_ascii_digit()).parse().unwrap_or(u32::MAX))
    }

    /// atom = "(" [ union ] ")" | class | "ε" | "∅" | letter
    fn atom(&mut self) -> Result<Regex, Diagnostic> {
        let (next, span) = (self.peek(), self.input.next_span());
        match next {
            None => Err(malformed(span, "the expression ends where an operand should come")
                .help("the empty word is written `ε`")),
            Some(c) if OPERATORS.contains(c) => {
                Err(malformed(span, format!("an operand is missing before this `{c}`"))
                    .help(format!("the empty word is written `ε`, and the letter itself `\\{c}`")))
            }
            Some('(') if self.depth == MAX_NESTING => Err(Diagnostic::too_deep("this expression", span)),
            Some('(') => {
                self.input.bump();
                self.depth += 1;
                let inside = if self.peek() == Some(')') { Regex::epsilon() } else { self.union()? };
                self.depth -= 1;
                if self.eat(")") {
                    Ok(inside)
                } else {
                    Err(malformed(span, "this `(` is never closed").help("add `)`"))
                }
            }
            Some('[') => class(&mut self.input, &['^']).map(Regex::symbols),
            Some(c) => {
                let set = SymbolSet::single(letter(&mut self.input)? as Symbol);
                Ok(if EPSILONS.contains(&c) {
                    Regex::epsilon()
                } else {
                    Regex::symbols(if EMPTY_SETS.contains(&c) { SymbolSet::default() } else { set })
                })
            }
        }
    }

    fn within_depth(&self, regex: Regex) -> Result<Regex, Diagnostic> {
        if regex.depth() > MAX_NESTING {
            Err(Diagnostic::too_deep("this expression", self.input.next_span()))
        } else {
            Ok(regex)
        }
    }
}
