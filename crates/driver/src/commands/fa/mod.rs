//! `pl0c fa`: the automata workbench.

mod bench;
mod compare;
mod construct;
mod grade;
mod load;
mod run;

pub use bench::{Options, Syntax};
pub use construct::{MinMethod, NfaMethod, RegexMethod};
pub use run::Method as RunMethod;

use super::shared::words::{self, WordLimits};
use crate::console::{Console, Outcome, Status};
use bench::Bench;
use pl0c_automata::{Automaton, Combination};
use std::path::PathBuf;

/// What to do with an operand, which is a file or an expression. A `String` here is a second one.
pub enum Task {
    Show,
    Nfa(NfaMethod),
    Dfa,
    Min { method: MinMethod, complete: bool },
    Regex(RegexMethod),
    Run { words: Vec<String>, method: RunMethod },
    Words(WordLimits),
    Equal(String),
    Subset(String),
    Grade(Vec<PathBuf>),
    Union(String),
    Intersect(String),
    Difference(String),
    Concat(String),
    Complement,
    Star,
    Plus,
    Reverse,
    Complete,
    Trim,
    NoEpsilon,
    Power(usize),
    Erase(char),
}

pub fn run(src: &str, task: &Task, options: &Options, console: &mut Console) -> Outcome {
    let (mut bench, limits) = (Bench::new(options, console), options.limits);
    let made = match task {
        Task::Regex(method) => return bench.regex(src, *method),
        Task::Run { words, method } => return bench.run(src, words, *method),
        Task::Words(WordLimits { most, longest }) => {
            let (found, is_all) = bench.one(src)?.words(*most, *longest, limits)?;
            return words::write(bench.console, &found, is_all, bench.warnings);
        }
        Task::Equal(other) => return bench.compare(src, other, Combination::SymmetricDifference),
        Task::Subset(other) => return bench.compare(src, other, Combination::Difference),
        Task::Grade(files) => return bench.grade(src, files),
        Task::Show => bench.one(src)?,
        Task::Nfa(method) => bench.nfa(src, *method)?,
        Task::Dfa => bench.one(src).and_then(|automaton| bench.determinise(&automaton))?.0,
        Task::Min { method, complete } => bench.minimise(src, *method, *complete)?,
        Task::Union(other) => match bench.two(src, other)? {
            [left, right] if left.is_deterministic() && right.is_deterministic() => {
                left.product(&right, Combination::Union, limits)?
            }
            [left, right] => left.beside(&right),
        },
        Task::Intersect(other) => bench.product(src, other, Combination::Intersection)?,
        Task::Difference(other) => bench.product(src, other, Combination::Difference)?,
        Task::Concat(other) => Automaton::concat(&bench.two(src, other)?, limits)?,
        Task::Complement => bench.complement(src)?,
        Task::Star => bench.one(src)?.star(),
        Task::Plus => bench.one(src)?.plus(),
        Task::Reverse => bench.one(src)?.reverse(),
        Task::Complete => bench.one(src)?.complete(limits)?,
        Task::Trim => bench.trim(src)?,
        Task::NoEpsilon => bench.remove_epsilon(src)?,
        Task::Power(n) => bench.one(src)?.power(*n, limits)?,
        Task::Erase(letter) => bench.one(src)?.erase(*letter),
    };
    bench.write_automaton(&made)?;
    Ok(Status::Yes)
}
