//! Determinising, minimising and finding an expression, with their steps put on the board under the user's own names.

use super::bench::{Bench, MinMethod};
use pl0c_analysis::automata::Operand;
use pl0c_analysis::{Outcome, Status};
use pl0c_automata::{Automaton, Dfa, Quotient, State, hopcroft, moore, notation, to_regex};
use pl0c_render::automaton::mark;
use pl0c_render::board::set;
use serde_json::json;

/// A name made of others is used while it is no longer than this.
const MAX_NAME: usize = 24;

#[derive(Clone, Copy)]
pub enum RegexMethod {
    Elimination,
    Arden,
    Closure,
}

/// A, B, ... Z, AA, AB, ...
fn letters(number: usize) -> String {
    let last = char::from(b'A' + (number % 26) as u8);
    if number < 26 { last.into() } else { format!("{}{last}", letters(number / 26 - 1)) }
}

/// States as a set of their names, in order.
pub(super) fn named(names: &[String], states: &[State]) -> String {
    let mut states = states.to_vec();
    states.sort_unstable();
    states.dedup();
    set(states.iter().map(|&state| &names[state as usize]))
}

/// The members of each class, the classes being numbered from 0.
fn groups(classes: &[Option<u32>]) -> Vec<Vec<State>> {
    let mut groups = vec![Vec::new(); classes.iter().flatten().max().map_or(0, |&last| last as usize + 1)];
    (0..)
        .zip(classes)
        .filter_map(|(state, class)| Some((state, (*class)?)))
        .for_each(|(state, class)| groups[class as usize].push(state));
    groups
}

impl Bench<'_, '_> {
    /// The subset automaton.
    pub(super) fn determinise(&mut self, automaton: &Automaton) -> Outcome<Automaton> {
        let (dfa, names) = self.named_subsets(automaton)?;
        Ok(Automaton::from_dfa(&dfa, &automaton.alphabet).renamed(names))
    }

    /// The subset automaton as numbers, and the names of its states. They are named by their sets while those are
    /// short, and by letters when ε-closures make them long, as the textbooks do.
    fn named_subsets(&mut self, automaton: &Automaton) -> Outcome<(Dfa, Vec<String>)> {
        let has_words = automaton.transitions.iter().any(|step| step.label.chars().nth(1).is_some());
        let split = has_words.then(|| automaton.letter_by_letter());
        let Automaton { names, alphabet, .. } = split.as_ref().unwrap_or(automaton);
        let (has_epsilon, is_deterministic) =
            (automaton.transitions.iter().any(|step| step.label.is_empty()), automaton.is_deterministic());
        let mut moves = Vec::new();
        let is_watched = self.board.is_open() && has_epsilon;
        let result = automaton.subsets(self.limits, |step| {
            moves.extend(
                (is_watched && moves.len() < 200_000)
                    .then(|| (step.from, step.symbol, named(names, step.moved), step.to)),
            )
        })?;
        let dfa = &result.dfa;
        let subset = |state: State| named(names, result.subset(state));
        let by_sets = !is_deterministic && (!has_epsilon || names.len() <= 5);
        let by_sets = by_sets
            && dfa.states().all(|state| result.subset(state).len() <= MAX_NAME && subset(state).len() <= MAX_NAME);
        let name = |state: State| match by_sets {
            _ if is_deterministic => names[result.subset(state)[0] as usize].clone(),
            true => subset(state),
            false => letters(state as usize),
        };
        let titled =
            |state: State| if by_sets { subset(state) } else { format!("{} = {}", name(state), subset(state)) };
        if !is_deterministic {
            if has_epsilon && dfa.state_count() > 0 {
                self.board.line("ε-closures", || {
                    format!("start: closure({}) = {}", named(names, &automaton.initial), titled(0))
                });
            }
            for (from, symbol, moved, to) in &moves {
                self.board.line("ε-closures", || {
                    format!("{} on {}: closure({moved}) = {}", name(*from), alphabet[*symbol as usize], titled(*to))
                });
            }
            self.board
                .table("Subsets", ["".into(), "state".into()].into_iter().chain(alphabet.iter().map(char::to_string)));
            for state in dfa.states() {
                let targets = (0..alphabet.len() as u32).map(|symbol| dfa.next(state, symbol).map_or("-".into(), name));
                self.board.row(|| {
                    [mark(state == 0, dfa.tag(state).is_some()), titled(state)].into_iter().chain(targets).collect()
                });
            }
        }
        let names = if dfa.state_count() == 0 { vec!["∅".into()] } else { dfa.states().map(name).collect() };
        Ok((result.dfa, names))
    }

    pub(super) fn minimise(&mut self, src: &str) -> Outcome<Automaton> {
        let automaton = self.one_by_steps(src)?;
        let ((dfa, names), alphabet) = (self.named_subsets(&automaton)?, &automaton.alphabet);
        if self.board.is_open() && automaton.is_deterministic() && automaton.names.len() > names.len() {
            let unreachable = automaton.names.iter().zip(automaton.reachable()).filter(|(_, reached)| !reached);
            self.board.line("Unreachable, and dropped", || set(unreachable.map(|(name, _)| name)));
        }
        let Quotient { dfa: minimal, new_states } = match self.options.construction.min {
            MinMethod::Hopcroft => self.hopcroft(&dfa, &names, alphabet),
            MinMethod::Moore => self.moore(&dfa, &names, alphabet)?,
        };
        let dead: Vec<State> = dfa.states().filter(|&state| new_states[state as usize].is_none()).collect();
        if !dead.is_empty() {
            self.board.line("Dead: left out from the start, like a missing move", || named(&names, &dead));
        }
        let merged = groups(&new_states);
        self.board.line("Classes", || Vec::from_iter(merged.iter().map(|group| named(&names, group))).join(" "));
        let name = |group: &Vec<State>| {
            Some(group)
                .filter(|group| (2..MAX_NAME).contains(&group.len()))
                .map(|group| named(&names, group))
                .filter(|name| name.len() <= MAX_NAME)
                .unwrap_or_else(|| names[group[0] as usize].clone())
        };
        Ok(Automaton::from_dfa(&minimal, alphabet).renamed(merged.iter().map(name).chain([names[0].clone()])))
    }

    fn hopcroft(&mut self, dfa: &Dfa, names: &[String], alphabet: &[char]) -> Quotient {
        let (finals, others): (Vec<State>, Vec<State>) = dfa.states().partition(|&state| dfa.tag(state).is_some());
        self.board
            .line("Final states, and the others", || format!("{} {}", named(names, &finals), named(names, &others)));
        self.board.table("Splitters", ["splitter", "letter", "splits", "into", "and"]);
        hopcroft(dfa, |split| {
            self.board.row(|| {
                let [splitter, whole, entering, others] =
                    [split.splitter, &[split.entering, split.others].concat(), split.entering, split.others]
                        .map(|states| named(names, states));
                vec![splitter, alphabet[split.symbol as usize].into(), whole, entering, others]
            });
        })
    }

    fn moore(&mut self, dfa: &Dfa, names: &[String], alphabet: &[char]) -> Outcome<Quotient> {
        let mut round = 0;
        Ok(moore(dfa, self.limits, |classes| {
            if self.board.is_open() {
                let title = format!(
                    "Round {round}: {}",
                    Vec::from_iter(groups(classes).iter().map(|group| named(names, group))).join(" ")
                );
                self.board.table(
                    &title,
                    ["state".into(), "class".into()].into_iter().chain(alphabet.iter().map(char::to_string)),
                );
                let class = |state: Option<State>| {
                    state.and_then(|state| classes[state as usize]).map_or("-".into(), |class| (class + 1).to_string())
                };
                for state in dfa.states().filter(|&state| classes[state as usize].is_some()) {
                    let targets = (0..alphabet.len() as u32).map(|symbol| class(dfa.next(state, symbol)));
                    self.board.row(|| {
                        [names[state as usize].clone(), class(Some(state))].into_iter().chain(targets).collect()
                    });
                }
            }
            round += 1;
        })?)
    }

    pub(super) fn regex(&mut self, src: &str, method: RegexMethod) -> Outcome {
        let operand = self.operand(src)?;
        let alphabet = self.alphabet(&[&operand], None)?;
        let mut automaton = self.build(operand.clone(), &alphabet)?;
        // Thompson's many ε-moves would bury the method; its minimal DFA is the better start unless that is larger.
        if let (Operand::Expression(_), Ok(minimal)) =
            (&operand, automaton.minimal_dfa(pl0c_automata::Limits::states(automaton.names.len())))
        {
            automaton = Automaton::from_dfa(&minimal, &alphabet);
        }
        let is_watched = self.board.is_open();
        let mut watch = |stage: &str, line: &dyn Fn() -> String| self.board.line(stage, line);
        let convert = match method {
            RegexMethod::Elimination => to_regex::elimination,
            RegexMethod::Arden => to_regex::arden,
            RegexMethod::Closure => to_regex::transitive_closure,
        };
        let text = notation::write(&convert(&automaton, is_watched.then_some(&mut watch))?);
        if self.console.is_json() {
            self.write_json(json!({"regex": text}))?;
        } else {
            self.console.steps(&self.board)?;
            self.console.page().line(&text)?;
        }
        Ok(Status::Yes)
    }
}
