//! Removing left recursion, by Paull's algorithm.
//!
//! Take the nonterminals in order. Replace an earlier one at the start of an alternative by its own alternatives, if it
//! can lead back; then turn `A → Aα | β` into `A → βA'` and `A' → αA' | ε`. That misses a recursion that hides behind
//! an empty word or goes round a cycle of single nonterminals, so for such a grammar those are removed first.
//!
//! Cost: the result can be exponentially larger; hence the limit on its size.

use super::{Alternative, Draft};
use crate::left_recursion::cycles;
use crate::{Grammar, Sets, Symbol};
use pl0c_automata::LimitPassed;

impl Draft<'_> {
    pub(super) fn remove_left_recursion(&mut self) -> Result<(), LimitPassed> {
        if !self.is_left_recursive() {
            return Ok(());
        }
        self.drop_unproductive();
        let (names, rules, order) = (self.names.clone(), self.rules.clone(), self.order.clone());
        let mut trial = Draft { terminals: self.terminals, names, rules, order, observe: &mut |_, _| {} };
        if trial.substitute_in_order().is_ok() && trial.is_left_recursive() {
            self.remove_empty_alternatives()?;
            self.remove_single_nonterminals()?;
            self.drop_unproductive();
        }
        self.substitute_in_order()
    }

    fn is_left_recursive(&self) -> bool {
        let grammar = self.as_it_stands();
        !cycles(&grammar, &Sets::of(&grammar)).is_empty()
    }

    /// By nonterminal: whether a chain of first symbols leads from it to `goal`.
    fn leading_to(&self, goal: usize) -> Vec<bool> {
        let mut users = vec![Vec::new(); self.rules.len()];
        for (left, alternatives) in self.rules.iter().enumerate() {
            alternatives
                .iter()
                .flat_map(|own| Grammar::nonterminals_in(&own[..own.len().min(1)]))
                .for_each(|first| users[first].push(left));
        }
        let (mut leads, mut pending) = (vec![false; self.rules.len()], users[goal].clone());
        while let Some(next) = pending.pop() {
            if !std::mem::replace(&mut leads[next], true) {
                pending.extend(&users[next]);
            }
        }
        leads
    }

    fn substitute_in_order(&mut self) -> Result<(), LimitPassed> {
        let order = self.order.clone();
        for (place, &left) in order.iter().enumerate() {
            let leads_back = self.leading_to(left);
            for &earlier in order[..place].iter().filter(|&&earlier| leads_back[earlier]) {
                self.substitute(left, earlier)?;
            }
            self.remove_direct_recursion(left)?;
        }
        Ok(())
    }

    fn substitute(&mut self, left: usize, first: usize) -> Result<(), LimitPassed> {
        let starts_so = |own: &Alternative| own.first() == Some(&Symbol::Nonterminal(first));
        if !self.rules[left].iter().any(starts_so) {
            return Ok(());
        }
        let (mut expanded, mut size) = (Vec::new(), 0);
        for own in &self.rules[left] {
            for start in if starts_so(own) { self.rules[first].clone() } else { vec![own[..own.len().min(1)].to_vec()] }
            {
                size += start.len() + own.len();
                Draft::check_size(size)?;
                expanded.push([&start, &own[own.len().min(1)..]].concat());
            }
        }
        self.set(left, expanded)?;
        self.report(
            &format!("Put the alternatives of {} at the start of those of {}", self.names[first], self.names[left]),
            &[left],
        );
        Ok(())
    }

    fn remove_direct_recursion(&mut self, left: usize) -> Result<(), LimitPassed> {
        let (recursive, others): (Vec<Alternative>, Vec<Alternative>) =
            self.rules[left].iter().cloned().partition(|own| own.first() == Some(&Symbol::Nonterminal(left)));
        let tails = Vec::from_iter(recursive.iter().map(|own| &own[1..]).filter(|tail| !tail.is_empty()));
        let mut changed = vec![left];
        if tails.is_empty() {
            self.set(left, others)?;
        } else {
            let rest = self.add(left)?;
            let followed = |own: &[Symbol]| [own, &[Symbol::Nonterminal(rest)]].concat();
            self.set(left, others.iter().map(|own| followed(own)).collect())?;
            self.set(rest, tails.into_iter().map(followed).chain([Vec::new()]).collect())?;
            changed.push(rest);
        }
        if !recursive.is_empty() {
            self.report(&format!("Remove the direct left recursion of {}", self.names[left]), &changed);
        }
        Ok(())
    }

    /// Writes each alternative with and without each nullable nonterminal. A new start symbol keeps the empty word.
    fn remove_empty_alternatives(&mut self) -> Result<(), LimitPassed> {
        let (sets, start) = (Sets::of(&self.as_it_stands()), self.order[0]);
        if !self.rules.iter().flatten().any(Vec::is_empty) {
            return Ok(());
        }
        for left in 0..self.rules.len() {
            let mut all = Vec::new();
            for own in &self.rules[left] {
                let mut variants = vec![Vec::new()];
                for &symbol in own {
                    let without = if sets.is_nullable(&[symbol]) { variants.clone() } else { Vec::new() };
                    variants.iter_mut().for_each(|variant| variant.push(symbol));
                    variants.extend(without);
                    Draft::check_size(all.len() + variants.len())?;
                }
                all.extend(variants.into_iter().filter(|variant| !variant.is_empty()));
            }
            self.set(left, all)?;
        }
        if sets.is_nullable(&[Symbol::Nonterminal(start)]) {
            let new = self.add(start)?;
            self.order.retain(|&own| own != new);
            self.order.insert(0, new);
            self.set(new, vec![vec![Symbol::Nonterminal(start)], Vec::new()])?;
        }
        self.report("Remove the empty alternatives, behind which a recursion hides", &self.order.clone());
        Ok(())
    }

    /// Replaces each alternative that is one nonterminal by the other alternatives that a chain of such ones leads to.
    fn remove_single_nonterminals(&mut self) -> Result<(), LimitPassed> {
        let (before, mut changed) = (self.rules.clone(), Vec::new());
        for left in self.order.clone() {
            let (mut chain, mut alternatives, mut next) = (vec![left], Vec::new(), 0);
            while let Some(&link) = chain.get(next) {
                for own in &before[link] {
                    match own[..] {
                        [Symbol::Nonterminal(only)] => chain.extend((!chain.contains(&only)).then_some(only)),
                        _ => alternatives.push(own.clone()),
                    }
                }
                next += 1;
            }
            changed.extend((alternatives != before[left]).then_some(left));
            self.set(left, alternatives)?;
        }
        if !changed.is_empty() {
            self.report("Replace each alternative that is one nonterminal", &changed);
        }
        Ok(())
    }
}
