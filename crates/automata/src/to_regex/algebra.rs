//! Building expressions while simplifying them as a person would.

use crate::{LimitPassed, Limits, Regex, Shape, State, SymbolSet};
use pl0c_diagnostic::MAX_NESTING;
use std::collections::BTreeMap;

const MAX_SIZE: usize = 100_000;
const MAX_WORK: usize = 30_000_000;
/// Sharing a prefix or suffix is tried with this many earlier choices.
const MAX_COMPARED: usize = 24;

pub(super) fn nothing() -> Regex {
    Regex::union(Vec::new())
}

pub(super) fn is_nothing(regex: &Regex) -> bool {
    matches!(regex.shape(), Shape::Symbols(set) if set.is_empty())
}

pub(super) fn word(text: &str) -> Regex {
    Regex::concat(text.chars().map(|letter| Regex::symbols(SymbolSet::single(letter as u32))).collect())
}

fn factors(regex: &Regex) -> &[Regex] {
    match regex.shape() {
        Shape::Concat(parts) => parts,
        Shape::Epsilon => &[],
        _ => std::slice::from_ref(regex),
    }
}

/// The choices other than ε.
fn choices(regex: &Regex) -> &[Regex] {
    match regex.shape() {
        Shape::Union(choices) => choices,
        Shape::Repeat(optional, 0, Some(1)) => choices(optional),
        _ if is_nothing(regex) || *regex.shape() == Shape::Epsilon => &[],
        _ => std::slice::from_ref(regex),
    }
}

/// The x of x*.
fn starred(regex: &Regex) -> Option<&Regex> {
    if let Shape::Repeat(body, 0, None) = regex.shape() { Some(body) } else { None }
}

/// The x* of xx* or x*x.
fn star_of_plus(regex: &Regex) -> Option<&Regex> {
    let ends = [factors(regex).split_last()?, factors(regex).split_first()?];
    ends.into_iter().find(|(star, rest)| starred(star).is_some_and(|body| factors(body) == *rest)).map(|(star, _)| star)
}

/// Whether `star` is some x* that plainly holds every word of `other`.
fn swallows(star: &Regex, other: &Regex) -> bool {
    starred(star).is_some_and(|body| {
        let other = starred(other).unwrap_or(other);
        let is_within = |choice: &Regex| {
            choices(body).iter().take(MAX_COMPARED).any(|own| match (own.shape(), choice.shape()) {
                (Shape::Symbols(own), Shape::Symbols(set)) => set.minus(own).is_empty(),
                _ => own == choice,
            })
        };
        body == other || choices(other).iter().all(is_within)
    })
}

#[derive(Default)]
pub(super) struct Algebra {
    work: usize,
}

impl Algebra {
    fn checked(&mut self, regex: Regex, work: usize) -> Result<Regex, LimitPassed> {
        self.work += work + 4;
        Limits::check(self.work, MAX_WORK, "steps of simplifying")?;
        Limits::check(regex.size(), MAX_SIZE, "symbols and operators in an expression")?;
        Limits::check(regex.depth(), MAX_NESTING / 2, "levels of nesting in an expression").map(|()| regex)
    }

    /// ∅x = ∅; εx = x; x*x* = x?x* = x*x? = x*
    pub fn concat<'a>(&mut self, parts: impl IntoIterator<Item = &'a Regex>) -> Result<Regex, LimitPassed> {
        let mut kept: Vec<Regex> = Vec::new();
        for factor in parts.into_iter().flat_map(factors) {
            if is_nothing(factor) {
                return Ok(nothing());
            }
            while kept.pop_if(|last| last.is_nullable() && swallows(factor, last)).is_some() {}
            if !(factor.is_nullable() && kept.last().is_some_and(|last| swallows(last, factor))) {
                kept.push(factor.clone());
            }
        }
        let work = kept.len();
        self.checked(Regex::concat(kept), work)
    }

    /// ∅|x = x|x = x; xy|xz = x(y|z); yx|zx = (y|z)x; ε|xx* = x*; ε|x = x?
    pub fn union(&mut self, left: &Regex, right: &Regex) -> Result<Regex, LimitPassed> {
        let mut kept = choices(left).to_vec();
        for choice in choices(right) {
            let mut merged = None;
            for place in (0..kept.len()).rev().take(MAX_COMPARED) {
                if let Some(both) = self.merged(&kept[place], choice)? {
                    merged = Some((place, both));
                    break;
                }
            }
            match merged {
                Some((place, both)) => kept[place] = both,
                None => kept.push(choice.clone()),
            }
        }
        let lacks_epsilon =
            |kept: &[Regex]| (left.is_nullable() || right.is_nullable()) && !kept.iter().any(Regex::is_nullable);
        if let Some((place, star)) = kept
            .iter()
            .enumerate()
            .find_map(|(place, choice)| Some((place, star_of_plus(choice)?.clone())))
            .filter(|_| lacks_epsilon(&kept))
        {
            kept[place] = star;
        }
        let work = kept.len();
        let union = match (lacks_epsilon(&kept), kept.is_empty()) {
            (true, true) => Regex::epsilon(),
            (true, false) => Regex::repeat(Regex::union(kept), 0, Some(1)),
            (false, _) => Regex::union(kept),
        };
        self.checked(union, work)
    }

    /// Two choices as one, if they have something in common.
    fn merged(&mut self, left: &Regex, right: &Regex) -> Result<Option<Regex>, LimitPassed> {
        self.work += 1;
        if let (Shape::Symbols(left), Shape::Symbols(right)) = (left.shape(), right.shape()) {
            return Ok(Some(Regex::symbols(left.union(right))));
        }
        if left == right || swallows(left, right) {
            return Ok(Some(left.clone()));
        }
        if swallows(right, left) {
            return Ok(Some(right.clone()));
        }
        let (left, right) = (factors(left), factors(right));
        let prefix = left.iter().zip(right).take_while(|(left, right)| left == right).count();
        let suffix = left[prefix..]
            .iter()
            .rev()
            .zip(right[prefix..].iter().rev())
            .take_while(|(left, right)| left == right)
            .count();
        if prefix + suffix == 0 {
            return Ok(None);
        }
        let [left_middle, right_middle] =
            [left, right].map(|all| Regex::concat(all[prefix..all.len() - suffix].to_vec()));
        let middle = self.union(&left_middle, &right_middle)?;
        self.concat(left[..prefix].iter().chain([&middle]).chain(&left[left.len() - suffix..])).map(Some)
    }

    /// ∅* = ε* = ε; (x*|y)* = (xx*|y)* = (ε|x|y)* = (x|y)*
    pub fn star(&mut self, body: &Regex) -> Result<Regex, LimitPassed> {
        let mut plain = nothing();
        for choice in choices(body) {
            plain = self.union(&plain, starred(star_of_plus(choice).unwrap_or(choice)).unwrap_or(choice))?;
        }
        let star = match plain.shape() {
            _ if is_nothing(&plain) => Regex::epsilon(),
            Shape::Repeat(inner, ..) => Regex::repeat(inner.clone(), 0, None),
            _ => Regex::repeat(plain, 0, None),
        };
        self.checked(star, 0)
    }

    /// Adds a choice to one entry of a row.
    pub fn add_to(
        &mut self,
        row: &mut BTreeMap<State, Regex>,
        target: State,
        choice: Regex,
    ) -> Result<(), LimitPassed> {
        let sum = match row.get(&target) {
            Some(known) => self.union(known, &choice)?,
            None => self.checked(choice, 0)?,
        };
        row.insert(target, sum);
        Ok(())
    }
}
