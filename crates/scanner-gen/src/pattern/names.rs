//! Named sub-patterns. Each is read when first used, once for each setting of the flags, and then shared.

use super::parser::Parser;
use super::{Failure, Flags, malformed};
use crate::definitions::mistakes::{defined_twice, not_offered};
use indexmap::IndexMap;
use pl0c_automata::{Regex, Shape, SymbolSet};
use pl0c_diagnostic::{Cursor, Diagnostic, Span, quoted};

/// Each label of a picture is compared with every set, so these bound its cost.
const MAX_SETS: usize = 64;
const MAX_CHOICES: usize = 200;

#[derive(Default)]
pub(crate) struct Names<'a>(IndexMap<&'a str, Named<'a>>);

struct Named<'a> {
    span: Span,
    start: Cursor<'a>,
    end: Option<Cursor<'a>>,
    status: Status,
    expansions: Vec<(Flags, Regex)>,
}

#[derive(Clone, Copy, PartialEq)]
enum Status {
    Idle,
    BeingRead,
    Broken,
}

impl<'a> Names<'a> {
    /// Records that the pattern of `name` starts at `start`.
    pub fn define(&mut self, name: &'a str, span: Span, start: Cursor<'a>) -> Result<(), Diagnostic> {
        if let Some(first) = self.0.get(name) {
            return Err(defined_twice(quoted(name), span, first.span));
        }
        self.0.insert(name, Named { span, start, end: None, status: Status::Idle, expansions: Vec::new() });
        Ok(())
    }

    /// Every name with the place of its definition, in the order of the file.
    pub fn list(&self) -> Vec<(&'a str, Span)> {
        self.0.iter().map(|(&name, named)| (name, named.span)).collect()
    }

    /// The places of the name and of the pattern of each definition that was read.
    pub fn used(&self) -> Vec<(Span, Span)> {
        self.0.values().filter_map(|named| Some((named.span, named.end?.span_from(named.start.offset())))).collect()
    }

    /// Each definition that was read and stands for one of several characters, with those.
    pub fn sets(&self) -> Vec<(String, SymbolSet)> {
        fn set_of(regex: &Regex) -> Option<SymbolSet> {
            match regex.shape() {
                Shape::Symbols(set) => Some(set.clone()),
                Shape::Union(choices) if regex.size() <= MAX_CHOICES => {
                    choices.iter().try_fold(SymbolSet::default(), |all, own| Some(all.union(&set_of(own)?)))
                }
                _ => None,
            }
        }
        let named = |(&name, named): (&&str, &Named)| Some((name.into(), set_of(&named.expansions.first()?.1)?));
        self.0.iter().filter_map(named).filter(|(_, set)| set.only().is_none()).take(MAX_SETS).collect()
    }

    /// flex pastes a definition that starts with `^` or ends with `$` without parentheses, so as the whole of a rule
    /// it is that rule's pattern. Gives the start of such a definition, and the place after its use.
    pub(super) fn anchored_definition(&self, mut usage: Cursor<'a>) -> Option<(Cursor<'a>, Cursor<'a>)> {
        let name = usage.take_while(|c| !c.is_whitespace()).strip_prefix('{')?.strip_suffix('}')?;
        let start = self.0.get(name)?.start;
        (start.rest().starts_with('^') || start.rest().trim_end().ends_with('$')).then_some((start, usage))
    }

    pub(super) fn end_of(&self, name: &str) -> Option<Cursor<'a>> {
        self.0.get(name)?.end
    }
}

impl Parser<'_, '_, '_> {
    /// The pattern that `name`, used at `span`, stands for.
    pub(super) fn expand(&mut self, name: &str, span: Span) -> Result<Regex, Failure> {
        let names = &mut self.reader.names.0;
        let Some((index, _, named)) = names.get_full_mut(name) else {
            let undefined = Diagnostic::error("E1005", span, format!("there is no pattern named {}", quoted(name)));
            return Err(undefined.label("not defined").suggest(name, names.keys().copied()).into());
        };
        if let Some((_, regex)) = named.expansions.iter().find(|(flags, _)| *flags == self.flags) {
            return Ok(regex.clone());
        }
        match named.status {
            Status::Idle => named.status = Status::BeingRead,
            Status::Broken => return Err(Failure::AlreadyReported),
            Status::BeingRead => {
                let circular =
                    Diagnostic::error("E1006", span, format!("{} is defined in terms of itself", quoted(name)));
                let hint = "a pattern cannot nest: repeat with `*`, or count brackets with a mode";
                return Err(circular
                    .label("used here")
                    .related(named.span, "while reading this definition")
                    .help(hint)
                    .into());
            }
        }
        let resume = std::mem::replace(&mut self.input, named.start);
        let outer_start = std::mem::replace(&mut self.start, self.input.offset());
        let result = self.nested(span, Parser::named_pattern);
        self.start = outer_start;
        let named = &mut self.reader.names.0[index];
        named.end = Some(std::mem::replace(&mut self.input, resume));
        named.status = if result.is_ok() { Status::Idle } else { Status::Broken };
        result.inspect(|regex| named.expansions.push((self.flags, regex.clone())))
    }

    fn named_pattern(&mut self) -> Result<Regex, Failure> {
        let anchor = |span| {
            malformed(span, "a named pattern cannot hold `^`, `$` or `/`")
                .help("move it into the rule, or quote it to match the character")
        };
        if self.input.peek() == Some('^') {
            return Err(anchor(self.input.next_span()).into());
        }
        let regex = self.choices()?;
        match self.input.peek() {
            Some('$' | '/') => Err(anchor(self.input.next_span()).into()),
            Some(' ' | '\t') if !self.reader.spaced_bars => self.refuse_more_after_blank().map(|()| regex),
            _ => self.expect_end().map(|()| regex),
        }
    }

    /// In a flex file, nothing but a comment may follow a named pattern.
    fn refuse_more_after_blank(&self) -> Result<(), Failure> {
        let mut rest = self.input;
        rest.skip_blanks();
        if rest.at_line_end() || rest.rest().starts_with("/*") || rest.rest().starts_with("//") {
            return Ok(());
        }
        let lost = Span::new(rest.offset(), rest.offset() + rest.rest().trim_end().len());
        let cut = malformed(lost, "a space ends the pattern, so this is no part of it");
        Err(cut.help("remove the spaces; to match one, write `\" \"`").into())
    }

    /// The first lex pastes a definition without parentheses. That is refused where it would make a difference.
    pub(super) fn refuse_bare_pasting(&self, name: &str, usage: Span, regex: &Regex) -> Result<(), Failure> {
        let Some(named) = self.reader.names.0.get(name).filter(|_| self.reader.options.lex) else { return Ok(()) };
        let text = named.start.rest().trim_end();
        let is_enclosed = [('(', ')'), ('"', '"')].iter().any(|&(open, close)| {
            text.strip_prefix(open)
                .and_then(|rest| rest.strip_suffix(close))
                .is_some_and(|inside| !inside.contains(close))
        });
        let is_repeated = self.input.rest().starts_with(['*', '+', '?']);
        let is_whole = self.input.peek().is_none_or(char::is_whitespace) && self.start == usage.start as usize;
        match regex.shape() {
            _ if is_enclosed || is_whole => Ok(()),
            Shape::Concat(_) if !is_repeated => Ok(()),
            Shape::Concat(_) | Shape::Union(_) => {
                let what = format!("the way in which lex pastes {} here, without parentheses", quoted(name));
                Err(not_offered(usage, &what).help("put the definition in parentheses, or leave out `-l`").into())
            }
            _ => Ok(()),
        }
    }
}
