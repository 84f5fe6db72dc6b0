//! The operations on languages and the clean-ups, with their steps.

use super::bench::Bench;
use super::construct::named;
use pl0c_analysis::Outcome;
use pl0c_automata::{Automaton, Combination};
use pl0c_render::automaton::mark;
use pl0c_render::board::{set, word};

impl Bench<'_, '_> {
    /// Shows an operand, since the steps speak of their states.
    fn show_operand(&mut self, title: &str, automaton: &Automaton) {
        self.board.table(title, ["", "state", "moves"]);
        for state in automaton.states() {
            let moves = automaton
                .leaving(state)
                .iter()
                .map(|step| format!("{} → {}", word(&step.label), automaton.name(step.to)));
            let marks = mark(automaton.initial.contains(&state), automaton.is_final[state as usize]);
            self.board.row(|| vec![marks, automaton.name(state).into(), Vec::from_iter(moves).join(", ")]);
        }
    }

    /// Says what `rule` does, and then what `result` has that its `operands` lack. Their states come first in it.
    fn show_rewiring(&mut self, rule: &str, operands: &[&Automaton], result: Automaton) -> Automaton {
        if !self.board.is_open() {
            return result;
        }
        let (mut old_moves, mut offset) = (std::collections::HashSet::new(), 0);
        for (place, operand) in operands.iter().enumerate() {
            let title =
                if operands.len() == 1 { "The operand" } else { ["The left operand", "The right operand"][place] };
            self.show_operand(title, &(*operand).clone().renamed(result.names[offset as usize..].iter().cloned()));
            old_moves
                .extend(operand.transitions.iter().map(|step| (step.from + offset, &step.label, step.to + offset)));
            offset += operand.names.len() as u32;
        }
        self.board.line("The rule", || rule.into());
        let title = "What it gives";
        for name in &result.names[offset as usize..] {
            self.board.line(title, || format!("new state: {name}"));
        }
        for step in result.transitions.iter().filter(|step| !old_moves.contains(&(step.from, &step.label, step.to))) {
            let (from, to) = (result.name(step.from), result.name(step.to));
            self.board.line(title, || format!("new move: {from} on {} → {to}", word(&step.label)));
        }
        self.board.line(title, || format!("initial: {}", named(&result.names, &result.initial)));
        self.board.line(title, || format!("final: {}", named(&result.names, &Vec::from_iter(result.finals()))));
        result
    }

    /// Of two DFAs, or if a DFA was asked for, their product; otherwise both side by side.
    pub(super) fn union(&mut self, left: &str, right: &str) -> Outcome<Automaton> {
        let [left, right] = self.two(left, right)?;
        if self.options.construction.complete || (left.is_deterministic() && right.is_deterministic()) {
            return self.product_of(&left, &right, Combination::Union);
        }
        Ok(self.show_rewiring(
            "keep both, with the initial and final states of each",
            &[&left, &right],
            left.beside(&right),
        ))
    }

    pub(super) fn concat(&mut self, left: &str, right: &str) -> Outcome<Automaton> {
        let [left, right] = self.two(left, right)?;
        let rule = "lead each final state of the left to each initial state of the right by ε";
        Ok(self.show_rewiring(rule, &[&left, &right], Automaton::concat([&left, &right], self.limits)?))
    }

    pub(super) fn rewire(
        &mut self,
        src: &str,
        rule: &str,
        operation: fn(&Automaton) -> Automaton,
    ) -> Outcome<Automaton> {
        let operand = self.one(src)?;
        Ok(self.show_rewiring(rule, &[&operand], operation(&operand)))
    }

    pub(super) fn product(&mut self, left: &str, right: &str, combination: Combination) -> Outcome<Automaton> {
        let [left, right] = self.two(left, right)?;
        self.product_of(&left, &right, combination)
    }

    fn product_of(&mut self, left: &Automaton, right: &Automaton, combination: Combination) -> Outcome<Automaton> {
        let left = self.determinise(left)?;
        self.show_operand("The left DFA", &left);
        let right = self.determinise(right)?;
        self.show_operand("The right DFA", &right);
        let product = left.product(&right, combination, self.limits)?;
        let finals = match combination {
            Combination::Union => "either half is",
            Combination::Intersection => "both halves are",
            _ => "its left half is and its right half is not",
        };
        self.board.line("The rule", || "each half of a pair moves in its own DFA; ∅ is a half that had no move".into());
        self.board.line("The rule", || format!("a pair is final if {finals}"));
        let mut known = 1;
        for step in &product.transitions {
            let is_new = step.to == known;
            known += u32::from(is_new);
            self.board.line("Pairs, as they are found", || {
                let remark = if is_new {
                    ["  new", "  new, final"][usize::from(product.is_final[step.to as usize])]
                } else {
                    ""
                };
                format!("{} on {} → {}{remark}", product.name(step.from), step.label, product.name(step.to))
            });
        }
        Ok(product)
    }

    /// Calls the states q0, q1 and so on, the initial ones first.
    pub(super) fn rename(&mut self, automaton: Automaton) -> Automaton {
        let others = automaton.states().filter(|state| automaton.initial.binary_search(state).is_err());
        let mut names = automaton.names.clone();
        self.board.table("New names", ["name", "state"]);
        for (number, state) in automaton.initial.iter().copied().chain(others).enumerate() {
            names[state as usize] = format!("q{number}");
            self.board.row(|| vec![names[state as usize].clone(), automaton.name(state).into()]);
        }
        automaton.renamed(names)
    }

    pub(super) fn complement(&mut self, src: &str) -> Outcome<Automaton> {
        let automaton = self.one_by_steps(src)?;
        let deterministic = self.determinise(&automaton)?;
        self.board.line("Then", || "add a sink if a move is missing, and swap final and other states".into());
        Ok(deterministic.complement(self.limits)?)
    }

    pub(super) fn trim(&mut self, src: &str) -> Outcome<Automaton> {
        let automaton = self.one(src)?;
        let among =
            |kept: Vec<bool>| set(automaton.names.iter().zip(kept).filter(|(_, kept)| *kept).map(|(name, _)| name));
        self.board.line("Reachable from an initial state", || among(automaton.reachable()));
        self.board.line("Leading to a final state", || among(automaton.reverse().reachable()));
        Ok(automaton.trim())
    }

    pub(super) fn remove_epsilon(&mut self, src: &str) -> Outcome<Automaton> {
        let automaton = self.one(src)?;
        self.board.table("ε-closures", ["state", "closure"]);
        Ok(automaton.without_epsilon(self.limits, |state, closure| {
            self.board.row(|| vec![automaton.name(state).into(), named(&automaton.names, closure)])
        })?)
    }
}
