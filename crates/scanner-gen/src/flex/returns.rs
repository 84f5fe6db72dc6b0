//! What `yylex` would return, as far as that is known without running C.

use super::action::{self, Effect, Returned, unknown_effect};
use super::c_code;
use super::helpers::Helpers;
use super::program::{Arm, Trigger};
use super::reader::{Purpose, Reader};
use crate::definitions::Definitions;
use crate::runtime::{Action, Match, ModeChange, Scanner, Tables};
use pl0c_diagnostic::{Cursor, Diagnostics, Span};

/// What the actions of a flex file do that a scanner's tables cannot say.
#[derive(Clone, Debug, Default)]
pub struct Returns {
    /// The rules, from 1, whose kind is the first byte of the match.
    by_first_byte: Vec<u32>,
    /// The rules, from 1, that end the scan.
    stopping: Vec<u32>,
    ends: Vec<End>,
    echoes: bool,
    /// Where each of these is written.
    places: Vec<Span>,
}

/// An `<<EOF>>` rule.
#[derive(Clone, Debug)]
struct End {
    modes: Vec<u32>,
    kind: Option<String>,
    stops: bool,
    change: ModeChange,
}

/// A byte as a character of C.
fn character(byte: u8) -> String {
    if byte == b'"' { "'\"'".into() } else { format!("'{}'", byte.escape_ascii()) }
}

impl Reader<'_, '_> {
    /// Gives each rule its name, its action and its change of mode.
    pub(super) fn interpret(&mut self, mut helpers: Helpers) {
        // If a compiler runs the actions, there is nothing to say about what they do.
        let mut unheard = Diagnostics::keeping(1);
        let diagnostics = if self.purpose == Purpose::Compile { &mut unheard } else { &mut *self.patterns.diagnostics };
        helpers.resolve(self.actions.iter().flatten(), diagnostics);
        let between = self.program.arms.iter().flat_map(|arm| &arm.code_after).map(|block| (block, false));
        for (block, does_run) in self.program.prologue.iter().map(|block| (block, true)).chain(between) {
            let code = Cursor::new(self.text).at(block.start as usize).until(block.end as usize);
            action::warn_outside_rules(&c_code::tokens(code), does_run, diagnostics);
        }
        let (mut effects, mut is_empty) = (Vec::<(Effect, bool)>::new(), true);
        for (arm, code) in self.program.arms.iter().zip(&self.actions).rev() {
            is_empty = if arm.action.is_some() { arm.is_empty } else { is_empty };
            let shared = effects.last().filter(|_| arm.action.is_none()).map(|next| next.0.clone());
            effects.push((
                shared.unwrap_or_else(|| action::interpret(code, &self.definitions, &helpers, diagnostics)),
                is_empty,
            ));
        }
        effects.reverse();
        let gives_tokens = |(arm, (effect, _)): (&Arm, &(Effect, bool))| {
            matches!(arm.trigger, Trigger::Rule(_))
                && matches!(effect.returned, Some((Returned::Kind(_) | Returned::FirstByte, _)))
        };
        let only_prints = self.purpose == Purpose::Compile || !self.program.arms.iter().zip(&effects).any(gives_tokens);
        let mut returns = Returns { echoes: self.program.settings.is_on("default"), ..Returns::default() };
        for (arm, (Effect { returned, change }, is_empty)) in self.program.arms.iter().zip(effects) {
            let stops = matches!(returned, Some((Returned::Stop, _)));
            let place = returned.as_ref().map(|own| own.1);
            let (number, rule) = match &arm.trigger {
                Trigger::Rule(rule) => (*rule as u32 + 1, &mut self.definitions.rules[*rule]),
                Trigger::End(modes) => {
                    let kind = if let Some((Returned::Kind(kind), _)) = returned { Some(kind) } else { None };
                    returns.places.extend(place.filter(|_| kind.is_some()));
                    returns.ends.push(End { modes: modes.clone(), kind, stops, change });
                    continue;
                }
            };
            if rule.pattern.trailing.is_some() && rule.pattern.regex.is_nullable() {
                let instead = "such a match takes one byte here";
                diagnostics.push(unknown_effect(rule.pattern.span, "an empty match before trailing context", instead));
            }
            let name = match returned.map(|own| own.0) {
                Some(Returned::Kind(kind)) => Some(kind),
                Some(Returned::FirstByte) => Some(rule.pattern.only_first_byte().map_or_else(
                    || {
                        returns.by_first_byte.push(number);
                        returns.places.extend(place);
                        "yytext[0]".into()
                    },
                    character,
                )),
                Some(Returned::Stop) => {
                    returns.stopping.push(number);
                    returns.places.extend(place);
                    None
                }
                None => {
                    (only_prints && !is_empty).then(|| self.text[rule.pattern.span.range()].replace(['\r', '\n'], " "))
                }
            };
            rule.action = if name.is_some() { Action::Token } else { Action::Skip };
            (rule.name, rule.name_span, rule.change) =
                (name.unwrap_or("SKIP".into()), place.unwrap_or(rule.pattern.span), change);
        }
        self.definitions.returns = Some(returns);
    }
}

impl Definitions {
    /// For a flex file, what its actions do beyond the tables.
    pub fn returns(&self) -> Option<&Returns> {
        self.returns.as_ref()
    }
}

impl Returns {
    /// Whether unmatched text is copied to the output, rather than an error.
    pub fn echoes(&self) -> bool {
        self.echoes
    }

    /// Whether a match with this tag ends the scan.
    pub fn stops_at(&self, tag: u32) -> bool {
        self.stopping.binary_search(&tag).is_ok()
    }

    /// The kinds that follow the tags of `tables`, each with the number of its rule. `<<EOF>>` rules count after the others.
    pub fn more_kinds(&self, tables: &Tables) -> Vec<(String, u32)> {
        let bytes = self.by_first_byte.iter().flat_map(|&rule| (0..=u8::MAX).map(move |byte| (character(byte), rule)));
        let ends =
            self.ends.iter().zip(tables.tags().end..).map(|(end, rule)| (end.kind.clone().unwrap_or_default(), rule));
        bytes.chain(ends).collect()
    }

    /// Every match in `input`, skipped ones too, up to one that ends the scan; then the tokens of `<<EOF>>` rules.
    /// A tag past those of `tables` is a place among [`Returns::more_kinds`].
    pub fn scan<'a>(&'a self, tables: &'a Tables, input: &'a [u8]) -> impl Iterator<Item = Match> + 'a {
        let (mut scanner, first_more) = (Scanner::new(tables, input).with_trivia(true), tables.tags().end);
        let mut last: Option<std::vec::IntoIter<u32>> = None;
        std::iter::from_fn(move || {
            if let Some(mut found) = if last.is_none() { scanner.next() } else { None } {
                if let Ok(place) = self.by_first_byte.binary_search(&found.tag) {
                    found.tag = first_more + 256 * place as u32 + u32::from(input[found.start as usize]);
                } else if self.stops_at(found.tag) {
                    last = Some(Default::default());
                }
                return Some(found);
            }
            let place = last.get_or_insert_with(|| self.ending(scanner.open_modes()).into_iter()).next()?;
            let end = input.len() as u32;
            Some(Match { tag: first_more + 256 * self.by_first_byte.len() as u32 + place, start: end, end })
        })
    }

    /// The `<<EOF>>` rules that give a token, each once. `modes` starts with the current one.
    fn ending(&self, modes: impl Iterator<Item = u32>) -> Vec<u32> {
        let (mut modes, mut seen) = (std::collections::VecDeque::from_iter(modes), Vec::new());
        while let Some((place, end)) =
            (0..).zip(&self.ends).find(|(_, end)| end.modes.contains(modes.front().unwrap_or(&0)))
        {
            if end.stops || seen.contains(&place) {
                break;
            }
            seen.push(place);
            match end.change {
                ModeChange::Stay => {}
                ModeChange::Switch(mode) => modes.front_mut().into_iter().for_each(|current| *current = mode),
                ModeChange::Push(mode) => modes.push_front(mode),
                ModeChange::Pop => _ = modes.pop_front(),
            }
        }
        seen.into_iter().filter(|&place| self.ends[place as usize].kind.is_some()).collect()
    }

    /// Warns that a scanner made of the tables alone lacks these effects.
    pub fn warn_of_loss(&self, diagnostics: &mut Diagnostics) {
        for &place in &self.places {
            diagnostics.push(unknown_effect(
                place,
                "this `return`",
                "here a rule has one kind, and only the input's end ends the scan",
            ));
        }
    }
}
