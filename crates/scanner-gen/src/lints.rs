//! Warnings and notes about definitions, each with a shortest example found on the automaton.

use crate::definitions::{Definitions, Keyword};
use crate::generate::Generated;
use crate::runtime::PlainLoop;
use crate::set_notation::SetNotation;
use crate::utf8::byte_symbol;
use pl0c_automata::{Dfa, ShortestWords, State, Symbol, SymbolSet};
use pl0c_diagnostic::{Diagnostic, Diagnostics, quoted};
use rustc_hash::{FxHashMap, FxHashSet};

/// Shortest texts that lead to the states of one of the scanner's DFAs, made of readable bytes where there is a choice.
struct Examples {
    words: ShortestWords,
    /// A byte of each class.
    bytes: Vec<u8>,
    classes: Vec<Symbol>,
}

impl Examples {
    fn new(dfa: &Dfa, class_starts: &[Symbol], mode_count: usize) -> Examples {
        let awkwardness = |&byte: &u8| {
            [byte.is_ascii_lowercase(), byte.is_ascii_alphanumeric(), byte.is_ascii_graphic(), byte == b' ', true]
                .iter()
                .position(|&fits| fits)
        };
        let ends = class_starts[1..].iter().copied().chain([256]);
        let bytes: Vec<u8> = class_starts
            .iter()
            .zip(ends)
            .map(|(&first, end)| (first..end).map(|byte| byte as u8).min_by_key(awkwardness).unwrap_or(0))
            .collect();
        let mut classes: Vec<Symbol> = (0..bytes.len() as Symbol).collect();
        classes.sort_by_key(|&class| awkwardness(&bytes[class as usize]));
        Examples {
            words: dfa.shortest_words(dfa.entries[..2 * mode_count].iter().flatten().copied(), &classes),
            bytes,
            classes,
        }
    }

    fn to(&self, state: State) -> Vec<u8> {
        self.words.to(state).iter().map(|&class| self.bytes[class as usize]).collect()
    }
}

fn shown(example: &[u8]) -> String {
    quoted(&std::str::from_utf8(example).map_or_else(|_| example.escape_ascii().to_string(), String::from))
}

impl Generated {
    /// Warns of rules that can never win, and of keywords that can never be found.
    pub fn warn(&self, definitions: &Definitions, diagnostics: &mut Diagnostics) {
        self.hidden_rules(definitions, diagnostics);
        let mut modes_of_rule: FxHashMap<&str, Vec<usize>> = FxHashMap::default();
        for keyword in &definitions.keywords {
            let modes = modes_of_rule.entry(&keyword.rule).or_insert_with(|| {
                let own: Vec<_> = definitions
                    .rules
                    .iter()
                    .filter(|rule| rule.name == keyword.rule && rule.pattern.trailing.is_none())
                    .collect();
                (0..definitions.modes.len())
                    .filter(|&mode| own.iter().any(|rule| definitions.applies(rule, mode)))
                    .collect()
            });
            if let Some(warning) = self.lost_keyword(keyword, modes, definitions) {
                diagnostics.push(warning);
            }
        }
    }

    fn hidden_rules(&self, definitions: &Definitions, diagnostics: &mut Diagnostics) {
        let (nfa, subsets) = (&self.stages.nfa, &self.stages.subsets);
        // A start state accepts only the empty text, which is never a token.
        let starts: FxHashSet<State> = subsets.dfa.entries.iter().flatten().copied().collect();
        // Without trailing context every state belongs to a mode, so no search is needed to see that all rules win.
        let winners: FxHashSet<_> = subsets
            .dfa
            .states()
            .filter(|state| !starts.contains(state))
            .filter_map(|state| subsets.dfa.tag(state))
            .collect();
        if winners.len() == definitions.rules.len()
            && definitions.rules.iter().all(|rule| rule.pattern.trailing.is_none())
        {
            return;
        }
        let examples = Examples::new(&subsets.dfa, &self.stages.class_starts, definitions.modes.len());
        let accepting = || {
            examples
                .words
                .order
                .iter()
                .filter(|state| !starts.contains(state))
                .filter_map(|&state| Some((state, subsets.dfa.tag(state)?)))
        };
        let mut wins = vec![false; definitions.rules.len()];
        accepting().for_each(|(_, winner)| wins[winner as usize] = true);

        let mut first_loss = vec![None; wins.len()];
        for (state, winner) in accepting() {
            for loser in subsets.subset(state).iter().filter_map(|&member| nfa.tags[member as usize]) {
                first_loss[loser as usize].get_or_insert((state, winner));
            }
        }
        for (rule, loss) in
            definitions.rules.iter().zip(first_loss).zip(wins).filter(|(_, wins)| !wins).map(|(pair, _)| pair)
        {
            let warning = Diagnostic::warning(
                "W1001",
                rule.pattern.span,
                format!("the rule {} can never win", quoted(&rule.name)),
            );
            diagnostics.push(match loss {
                None => warning.label("this matches no text"),
                Some((state, winner)) => {
                    let (winner, example) = (&definitions.rules[winner as usize], shown(&examples.to(state)));
                    let message = format!("{}: {} hides it, as on {example}", warning.message, quoted(&winner.name));
                    let warning = Diagnostic::warning("W1001", rule.pattern.span, message)
                        .related(winner.pattern.span, format!("this earlier rule takes {example}"));
                    warning.help("of two equally long matches the earlier rule wins: move this rule up")
                }
            });
        }
    }

    fn lost_keyword(&self, keyword: &Keyword, modes: &[usize], definitions: &Definitions) -> Option<Diagnostic> {
        let tables = &self.tables;
        let first_match = |mode: usize, spelling: &str| {
            let mut scanner = PlainLoop::new(tables, spelling.as_bytes());
            scanner.current.mode = mode as u32;
            scanner.next_match()
        };
        let other_cases =
            [keyword.spelling.to_uppercase(), keyword.spelling.to_lowercase()].into_iter().filter(|_| keyword.nocase);
        let is_found = |spelling: String| {
            modes.iter().filter_map(|&mode| first_match(mode, &spelling)).any(|found| {
                found.end as usize == spelling.len()
                    && tables.keyword(found.tag).is_some_and(|own| own.name == keyword.name)
            })
        };
        if [keyword.spelling.clone()].into_iter().chain(other_cases).any(is_found) {
            return None;
        }
        let found = first_match(*modes.first()?, &keyword.spelling)?;
        let (spelling, taken) = (quoted(&keyword.spelling), shown(&keyword.spelling.as_bytes()[..found.end as usize]));
        let lost = Diagnostic::warning(
            "W1002",
            keyword.span,
            format!("the keyword {spelling} is never found, because {} does not match it", quoted(&keyword.rule)),
        );
        Some(match definitions.rules.get((tables.rule_number(found.tag) as usize).wrapping_sub(1)) {
            Some(rule) => lost.related(rule.pattern.span, format!("on {spelling}, this rule takes {taken}")),
            None => lost.note(format!("no rule matches {taken}")),
        })
    }

    /// Notes the input that no rule covers, and where the scanner must back up.
    pub fn note(&self, definitions: &Definitions, diagnostics: &mut Diagnostics) {
        let notation = SetNotation::new(definitions);
        for (mode, tables_mode) in definitions.modes.iter().zip(self.tables.modes.iter()) {
            let (uncovered, wide) = self.uncovered(tables_mode.starts[0]);
            let described = Vec::from_iter(
                (!uncovered.is_empty())
                    .then(|| notation.write(&uncovered))
                    .into_iter()
                    .chain(wide.map(|c| format!("characters such as `{c}`"))),
            );
            if !described.is_empty() {
                let is_echoed = definitions.returns().is_some_and(|returns| returns.echoes());
                let fate = if is_echoed { "is copied to the output" } else { "becomes an `ERROR` token" };
                let place = if definitions.modes.len() > 1 {
                    format!(" in the mode {}", quoted(&mode.name))
                } else {
                    String::new()
                };
                let uncovered = Diagnostic::remark(
                    "N1001",
                    mode.span,
                    format!("no rule{place} matches {}", described.join(", or ")),
                );
                diagnostics.push(uncovered.note(format!("each of these, unless it starts a longer token, {fate}")));
            }
        }
        self.backing_up(definitions, diagnostics);
    }

    /// Warns of input that stops a flex scanner without a default rule.
    pub(crate) fn warn_of_jams(&self, definitions: &Definitions, diagnostics: &mut Diagnostics) {
        let uncovered = self.tables.modes.iter().map(|mode| self.uncovered(mode.starts[0]).0);
        if let Some((mode, set)) = definitions.modes.iter().zip(uncovered).find(|(_, set)| !set.is_empty()) {
            let place = if mode.span == Default::default() {
                definitions.rules.last().map(|rule| rule.pattern.span)
            } else {
                None
            };
            let (name, set) = (quoted(&mode.name), SetNotation::new(definitions).write(&set));
            let jam =
                Diagnostic::warning("W1010", place.unwrap_or(mode.span), format!("in {name}, no rule matches {set}"));
            diagnostics.push(
                jam.note("there is no default rule, so such input stops the scanner").help("end with a rule `.|\\n`"),
            );
        }
    }

    /// Text is uncovered only if its first character alone is. Gives those of one byte, and one longer example.
    fn uncovered(&self, start: u32) -> (SymbolSet, Option<char>) {
        let tables = &self.tables;
        let is_uncovered =
            |bytes: &[u8]| tables.accepted(bytes.iter().fold(start, |state, &byte| tables.next(state, byte))) == 0;
        let single_bytes =
            (0..=if tables.bytewise { 0xff } else { 0x7f }).filter(|&byte| is_uncovered(&[byte])).map(byte_symbol);
        let mut wide = ['é', '€']
            .into_iter()
            .chain('\u{80}'..=char::MAX)
            .filter(|_| !tables.bytewise)
            .take_while(|&c| c <= '\u{ffff}' || tables.modes.len() < 16);
        (
            SymbolSet::new(single_bytes.map(|symbol| (symbol, symbol))),
            wide.find(|c| is_uncovered(c.encode_utf8(&mut [0; 4]).as_bytes())),
        )
    }

    fn backing_up(&self, definitions: &Definitions, diagnostics: &mut Diagnostics) {
        let dfa = &self.stages.minimal;
        let examples = Examples::new(dfa, &self.stages.class_starts, definitions.modes.len());
        let mut noted = FxHashSet::default();
        let mut explored = FxHashSet::default();
        for (state, rule) in examples.words.order.iter().filter_map(|&state| Some((state, dfa.tag(state)?))) {
            // Look for one whole character that leads from this accepting state to one that is not.
            let mut pending = vec![(state, Vec::new())];
            while let Some((from, read)) = pending.pop().filter(|_| !noted.contains(&rule)) {
                for (class, to) in examples
                    .classes
                    .iter()
                    .filter_map(|&class| Some((class, dfa.next(from, class)?)))
                    .filter(|&(_, to)| dfa.tag(to).is_none())
                {
                    let read = [&read[..], &[examples.bytes[class as usize]]].concat();
                    if !self.tables.bytewise && std::str::from_utf8(&read).is_err() {
                        pending.extend(explored.insert(to).then_some((to, read)));
                    } else if !examples.to(state).is_empty() && noted.insert(rule) {
                        let (rule, accepted) = (&definitions.rules[rule as usize], examples.to(state));
                        let message = format!(
                            "after {}, the scanner may have to back up to {}",
                            shown(&[&accepted[..], &read].concat()),
                            shown(&accepted)
                        );
                        diagnostics
                            .push(Diagnostic::remark("N1002", rule.pattern.span, message).label("this rule then wins"));
                    }
                }
            }
        }
    }
}
