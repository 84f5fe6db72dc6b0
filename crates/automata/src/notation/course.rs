//! Reading the notation of courses, where `+` may be union and `.` is concatenation.

use super::{Plus, class, letter, named_class};
use crate::{Regex, Symbol, SymbolSet};
use pl0c_diagnostic::{Cursor, Diagnostic, MAX_NESTING, Span, quoted};

pub(super) const EPSILONS: [char; 5] = ['ε', 'λ', 'ϵ', 'Λ', 'ɛ'];
pub(super) const EMPTY_SETS: [char; 2] = ['∅', 'Ø'];
pub(super) const OPERATORS: &str = "|∪+⁺*∗?^{}.·⋅)]⁰¹²³⁴⁵⁶⁷⁸⁹";
const RAISED_DIGITS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";
/// The empty word, where one of these stands alone; the longer spellings first.
const EPSILON_WORDS: [&str; 6] = ["\\varepsilon", "\\epsilon", "\\lambda", "epsilon", "lambda", "eps"];
/// Up to this many choices are grouped in twos, so that Thompson's construction looks as it does by hand.
const MAX_PAIRED_CHOICES: usize = 16;

/// How to read the signs that have two meanings.
#[derive(Clone)]
pub(super) struct Dialect {
    pub plus: Plus,
    /// The digits that are letters of the expression, and whether it has a set in braces.
    pub digits: Vec<char>,
    pub has_sets: bool,
    /// Whether to make `aa*` of `a+`, for a reader who may take `+` the other way.
    pub spells_plus: bool,
}

impl Default for Dialect {
    fn default() -> Dialect {
        Dialect { plus: Plus::Union, digits: Vec::new(), has_sets: false, spells_plus: false }
    }
}

/// What a reading has met.
#[derive(Default)]
pub(super) struct Signs {
    pub has_bar: bool,
    pub has_set: bool,
    pub is_programmers: bool,
    /// The first `+` that was read as a union.
    pub plus: Option<Span>,
    pub digits: Vec<char>,
    pub notes: Vec<Diagnostic>,
}

fn malformed(span: Span, message: impl Into<String>) -> Diagnostic {
    Diagnostic::error("E2001", span, message)
}

pub(super) struct Parser<'a> {
    input: Cursor<'a>,
    dialect: &'a Dialect,
    signs: Signs,
    depth: usize,
    /// Whether a `,` ends a member of a set, rather than being a letter.
    in_set: bool,
}

impl<'a> Parser<'a> {
    pub fn read(text: &'a str, dialect: &'a Dialect) -> Result<(Regex, Signs), Diagnostic> {
        let mut parser = Parser { input: Cursor::new(text), dialect, signs: Signs::default(), depth: 0, in_set: false };
        let regex = if parser.peek().is_none() { Regex::epsilon() } else { parser.union()? };
        match parser.peek() {
            None => Ok((regex, parser.signs)),
            Some(c) => Err(malformed(parser.input.next_span(), format!("this `{c}` closes nothing"))),
        }
    }

    /// Says which of two readings was taken, once for each kind.
    fn note(&mut self, span: Span, message: &str, help: &str) {
        if self.signs.notes.iter().all(|own| own.help.as_deref() != Some(help)) {
            self.signs.notes.push(Diagnostic::remark("N2001", span, message).help(help));
        }
    }

    fn peek(&mut self) -> Option<char> {
        self.input.take_while(char::is_whitespace);
        self.input.peek()
    }

    fn eat(&mut self, any_of: &str) -> bool {
        self.peek().is_some_and(|c| any_of.contains(c)) && self.input.bump().is_some()
    }

    fn starts_operand(&self, c: char) -> bool {
        (c == '{' || !OPERATORS.contains(c)) && !(self.in_set && c == ',')
    }

    fn at_operand(&mut self) -> bool {
        self.peek().is_some_and(|c| self.starts_operand(c)) && !self.at_spelt_union()
    }

    /// At the `U` of `a U b`.
    fn at_spelt_union(&self) -> bool {
        self.input.rest().starts_with("U ") && self.input.text_from(0).ends_with(' ')
    }

    fn at_union_plus(&mut self) -> bool {
        self.dialect.plus == Plus::Union
            && self.peek() == Some('+')
            && self.input.rest()[1..].trim_start().starts_with(|c| self.starts_operand(c))
    }

    /// union = concatenation { ( "|" | "+" ) concatenation }
    fn union(&mut self) -> Result<Regex, Diagnostic> {
        let mut choices = vec![self.concatenation()?];
        loop {
            if self.eat("|∪") {
                self.signs.has_bar = true;
            } else if self.at_union_plus() {
                self.signs.plus.get_or_insert(self.input.next_span());
                self.input.bump();
            } else if self.at_spelt_union() {
                self.note(
                    self.input.next_span(),
                    "`U` is read as union here",
                    "as a letter, it has no spaces around it",
                );
                self.input.bump();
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
        while self.eat_dot() || self.at_operand() {
            parts.push(self.repetition()?);
        }
        Ok(Regex::concat(parts))
    }

    fn eat_dot(&mut self) -> bool {
        if self.peek() == Some('.')
            && (self.signs.is_programmers || self.input.rest()[1..].trim_start().starts_with('['))
        {
            self.note(
                self.input.next_span(),
                "this `.` only joins what stands around it",
                "the letter is written `\\.`, and any letter `[^\\n]`",
            );
        }
        self.eat(".·⋅")
    }

    /// repetition = atom { [ "^" ] ( "*" | "+" | "?" | "{" n [ "," [ m ] ] "}" ) | "^" n }
    fn repetition(&mut self) -> Result<Regex, Diagnostic> {
        let mut regex = self.atom()?;
        loop {
            let raised = self.eat("^");
            let (min, max) = if self.eat("*∗") || (raised && self.input.eat("{*}")) {
                (0, None)
            } else if ((raised || !self.at_union_plus()) && self.eat("+⁺")) || (raised && self.input.eat("{+}")) {
                (1, None)
            } else if self.eat("?") {
                self.signs.is_programmers = true;
                (0, Some(1))
            } else if let Some(bounds) = self.count(raised)? {
                bounds
            } else if raised {
                let count = self
                    .number()
                    .ok_or_else(|| malformed(self.input.next_span(), "after `^` comes `*`, `+` or a number"))?;
                (count, Some(count))
            } else {
                return Ok(regex);
            };
            regex = self.within_depth(match (min, max) {
                (1, None) if self.dialect.spells_plus => {
                    Regex::concat(vec![regex.clone(), Regex::repeat(regex, 0, None)])
                }
                _ => Regex::repeat(regex, min, max),
            })?;
        }
    }

    /// Reads `{2}`, `{2,}`, `{2,5}` or `²`, unless the braces are more likely a set.
    fn count(&mut self, is_raised: bool) -> Result<Option<(u32, Option<u32>)>, Diagnostic> {
        let raised = self.input.take_while(|c| RAISED_DIGITS.contains(c)).chars();
        let digits = raised.filter_map(|c| RAISED_DIGITS.chars().position(|own| own == c));
        if let Some(count) =
            digits.map(|digit| digit as u32).reduce(|high, low| high.saturating_mul(10).saturating_add(low))
        {
            return Ok(Some((count, Some(count))));
        }
        let start = self.input;
        if !self.eat("{") {
            return Ok(None);
        }
        let min = self.number();
        let has_comma = self.eat(",");
        let max = if has_comma { self.number() } else { min };
        let (Some(min), true) = (min, self.eat("}")) else {
            self.input = start;
            return Ok(None);
        };
        let (span, text) = (self.input.span_from(start.offset()), self.input.text_from(start.offset()));
        let could_be_set = !is_raised && max.is_some();
        let are_letters = text.chars().filter(char::is_ascii_digit).all(|digit| self.dialect.digits.contains(&digit));
        let is_starred = has_comma && self.input.rest().trim_start().trim_start_matches('^').starts_with(['*', '∗']);
        let is_backwards = max.is_some_and(|max| max < min);
        if could_be_set
            && (is_starred || (are_letters && (self.dialect.has_sets || is_backwards)) || (is_backwards && min == 1))
        {
            if !is_starred {
                self.note(
                    span,
                    &format!("{} is read as a set of words", quoted(text)),
                    "a count can be written after `^`",
                );
            }
            self.input = start;
            return Ok(None);
        } else if is_backwards {
            return Err(malformed(span, "a count is written `{2}`, `{2,}` or `{2,5}`, the smaller number first"));
        } else if could_be_set && are_letters {
            self.note(span, &format!("{} is read as a count", quoted(text)), "for a set of words, put a `.` before it");
        }
        self.signs.is_programmers |= !is_raised;
        Ok(Some((min, max)))
    }

    fn number(&mut self) -> Option<u32> {
        self.peek().filter(char::is_ascii_digit)?;
        Some(self.input.take_while(|c| c.is_ascii_digit()).parse().unwrap_or(u32::MAX))
    }

    /// atom = "(" [ union ] ")" | set | class | "ε" | "∅" | letter
    fn atom(&mut self) -> Result<Regex, Diagnostic> {
        let (next, span) = (self.peek(), self.input.next_span());
        match next {
            None => Err(malformed(span, "the expression ends where an operand should come")
                .help("the empty word is written `ε`")),
            Some('(' | '{') if self.depth == MAX_NESTING => Err(Diagnostic::too_deep("this expression", span)),
            Some(opener @ ('(' | '{')) => {
                self.input.bump();
                let (outer, closer) =
                    (std::mem::replace(&mut self.in_set, opener == '{'), if opener == '{' { "}" } else { ")" });
                self.depth += 1;
                let inside = match self.peek() {
                    _ if self.in_set => self.members()?,
                    Some(')') => Regex::epsilon(),
                    _ => self.union()?,
                };
                (self.depth, self.in_set) = (self.depth - 1, outer);
                let unclosed =
                    || malformed(span, format!("this `{opener}` is never closed")).help(format!("add `{closer}`"));
                self.eat(closer).then_some(inside).ok_or_else(unclosed)
            }
            Some(c) if !self.starts_operand(c) => {
                Err(malformed(span, format!("an operand is missing before this `{c}`")).help(match c {
                    '.' | '*' if self.input.rest().starts_with(".*") || self.input.text_from(0).ends_with('.') => {
                        "`.` only joins; any letter is `[^\\n]`, or use `--syntax lex`".into()
                    }
                    '^' => "an expression always describes whole words: leave `^` and `$` out".into(),
                    _ => format!("the empty word is written `ε`, and the letter itself `\\{c}`"),
                }))
            }
            Some('[') => self.class(),
            Some(c) => self.letter(c),
        }
    }

    /// set = "{" [ member { "," member } ] "}", from after the `{`; member = union | letter ( "-" | ",…," ) letter
    fn members(&mut self) -> Result<Regex, Diagnostic> {
        self.signs.has_set = true;
        let mut members = Vec::new();
        while self.peek() != Some('}') && (members.is_empty() || self.eat(",")) {
            let member = match self.range() {
                Some((first, last)) => Regex::symbols(SymbolSet::new([(first as Symbol, last as Symbol)])),
                None => self.union()?,
            };
            members.push(member);
        }
        self.within_depth(Regex::union(members))
    }

    /// Reads `a-z`, `0..9` or `1,…,9`, if that is the next member of a set.
    fn range(&mut self) -> Option<(char, char)> {
        let mut ahead = self.input;
        ahead.skip_blanks();
        let first = ahead.bump().filter(char::is_ascii_alphanumeric)?;
        let between = ahead.take_while(|c| " ,.…-".contains(c)).replace(' ', "");
        let last = ahead.bump().filter(|&last| last.is_ascii_alphanumeric() && first < last)?;
        ahead.skip_blanks();
        let is_range = ["-", "..", "...", "…", ",...,", ",…,", ",..,"].contains(&&*between)
            && ahead.rest().starts_with([',', '}']);
        is_range.then(|| {
            self.input = ahead;
            self.signs.digits.extend((first..=last).filter(char::is_ascii_digit));
            (first, last)
        })
    }

    fn class(&mut self) -> Result<Regex, Diagnostic> {
        let start = self.input.offset();
        let set = class(&mut self.input, &['^'])?;
        let (span, inside) = (self.input.span_from(start), Vec::from_iter(self.input.text_from(start).chars()));
        let is_separator = |three: &&[char]| {
            three[0].is_alphanumeric() && ",|".contains(three[1]) && (three[2].is_alphanumeric() || three[2] == ' ')
        };
        if let Some(three) = inside.windows(3).find(is_separator) {
            self.note(
                span,
                &format!("`{}` is one of the letters of this class", three[1]),
                "a class lists its letters with nothing between them",
            );
        }
        self.signs.is_programmers = true;
        Ok(Regex::symbols(set))
    }

    fn letter(&mut self, first: char) -> Result<Regex, Diagnostic> {
        let (start, rest) = (self.input.offset(), self.input.rest());
        let stands_alone = |word: &&str| {
            let is_apart = word.starts_with('\\') || !self.input.text_from(0).ends_with(char::is_alphanumeric);
            is_apart && rest.strip_prefix(*word).is_some_and(|after| !after.starts_with(char::is_alphanumeric))
        };
        if let Some(word) = EPSILON_WORDS.into_iter().find(stands_alone) {
            self.input.eat(word);
            self.note(
                self.input.span_from(start),
                &format!("`{word}` is read as the empty word"),
                "for its letters, put spaces between them",
            );
            return Ok(Regex::epsilon());
        } else if self.input.eat("\\emptyset") {
            return Ok(Regex::union(Vec::new()));
        }
        self.signs.is_programmers |= first == '\\';
        if let Some(set) = named_class(&mut self.input) {
            return Ok(Regex::symbols(set));
        }
        let own = letter(&mut self.input)?;
        let span = self.input.span_from(start);
        match first {
            '\\' if rest[1..].starts_with(['D', 'W', 'S', 'b', 'B', 'p']) => {
                self.note(
                    span,
                    &format!("`\\{own}` is read as the letter `{own}`"),
                    "`--syntax lex` knows more escapes",
                );
            }
            '$' if self.signs.is_programmers && self.input.peek().is_none() => {
                self.note(span, "this `$` is read as a letter", "an expression always describes whole words");
            }
            'φ' | 'Φ' | 'ϕ' | 'ø' => {
                self.note(span, &format!("`{first}` is read as a letter"), "the empty language is written `∅` or `{}`")
            }
            '0'..='9' if !self.signs.digits.contains(&first) => self.signs.digits.push(first),
            _ => {}
        }
        Ok(match first {
            _ if EPSILONS.contains(&first) => Regex::epsilon(),
            _ if EMPTY_SETS.contains(&first) => Regex::union(Vec::new()),
            _ => Regex::symbols(SymbolSet::single(own as Symbol)),
        })
    }

    fn within_depth(&self, regex: Regex) -> Result<Regex, Diagnostic> {
        if regex.depth() > MAX_NESTING {
            Err(Diagnostic::too_deep("this expression", self.input.next_span()))
        } else {
            Ok(regex)
        }
    }
}
