//! Arden's equations.
//!
//! The language of each state is a sum of "label, then the language of its target", plus ε if it is final.
//! Arden's lemma solves X = AX | B as X = A*B. Solve the last equation, substitute it into the others, and go on.

use super::algebra::{Algebra, nothing};
use super::{Board, rows};
use crate::notation::write;
use crate::{Automaton, LimitPassed, Regex, Shape, State};
use std::collections::BTreeMap;

/// In an equation's row, the term without an unknown.
const CONSTANT: State = State::MAX;

/// The expression of `automaton`, by Arden's lemma.
pub fn arden(automaton: &Automaton, mut board: Board) -> Result<Regex, LimitPassed> {
    let (automaton, mut algebra) = (automaton.trim(), Algebra::default());
    let mut equations = rows(&automaton, &mut algebra)?;
    automaton.finals().for_each(|state| _ = equations[state as usize].insert(CONSTANT, Regex::epsilon()));
    let unknown = |state: State| match automaton.name(state) {
        name if name.starts_with(|c: char| c.is_ascii_digit()) => format!("R{name}"),
        name if name.starts_with(char::is_uppercase) => name.into(),
        name => format!("R({name})"),
    };
    let mut show = |stage: &dyn Fn() -> String, state: State, equation: &BTreeMap<State, Regex>| {
        let term = |(&target, factor): (&State, &Regex)| match factor.shape() {
            _ if target == CONSTANT => write(factor),
            Shape::Epsilon => unknown(target),
            // Writing it in front of something gives it the parentheses that it needs.
            _ => {
                write(&Regex::concat(vec![factor.clone(), Regex::epsilon()]))
                    .strip_suffix('ε')
                    .unwrap_or_default()
                    .to_owned()
                    + &unknown(target)
            }
        };
        board.iter_mut().for_each(|board| {
            board(&stage(), &|| {
                format!("{} = {}", unknown(state), Vec::from_iter(equation.iter().map(term)).join(" | "))
            })
        });
    };
    automaton.states().for_each(|state| show(&|| "Equations".into(), state, &equations[state as usize]));

    // Initial states are solved last, so that only their equations need stay up to date.
    let (initial, others): (Vec<State>, Vec<State>) =
        automaton.states().rev().partition(|state| automaton.initial.binary_search(state).is_ok());
    for state in others.into_iter().chain(initial) {
        let mut solved = std::mem::take(&mut equations[state as usize]);
        if let Some(around) = solved.remove(&state) {
            let around = algebra.star(&around)?;
            for factor in solved.values_mut() {
                *factor = algebra.concat([&around, &*factor])?;
            }
            show(&|| format!("Arden's lemma on {}", unknown(state)), state, &solved);
        }
        for (other, equation) in (0..).zip(&mut equations) {
            let Some(before) = equation.remove(&state) else { continue };
            for (&target, factor) in &solved {
                let term = algebra.concat([&before, factor])?;
                algebra.add_to(equation, target, term)?;
            }
            show(&|| format!("Substitute {}", unknown(state)), other, equation);
        }
        if automaton.initial.binary_search(&state).is_ok() {
            equations[state as usize] = solved;
        }
    }
    let mut answers = automaton.initial.iter().filter_map(|&state| equations[state as usize].get(&CONSTANT));
    answers.try_fold(nothing(), |sum, answer| algebra.union(&sum, answer))
}
