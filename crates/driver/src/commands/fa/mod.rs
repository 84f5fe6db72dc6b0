//! `pl0c fa`: the automata workbench.

mod bench;
mod compare;
mod construct;
mod expression;
mod grade;
mod load;
mod operations;
mod run;

pub use bench::{Construction, MinMethod, Options};
pub use construct::RegexMethod;
pub use run::Method as RunMethod;

use super::shared::words::{self, WordLimits};
use crate::console::Console;
use bench::Bench;
use pl0c_analysis::{Outcome, Status};
use pl0c_automata::{Automaton, Combination};
use std::path::PathBuf;

const STAR: &str = "lead each final state to each initial state by ε; a new initial state accepts ε";

/// What to do with an operand, which is a file or an expression. A `String` here is a second one.
pub enum Task {
    Show,
    Tree,
    Nfa,
    Dfa,
    Min,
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
        Task::Tree => return bench.tree(src),
        Task::Show => bench.one(src)?,
        Task::Nfa => bench.nfa(src)?,
        Task::Dfa => bench.one_by_steps(src).and_then(|automaton| bench.determinise(&automaton))?,
        Task::Min => bench.minimise(src)?,
        Task::Union(other) => bench.union(src, other)?,
        Task::Intersect(other) => bench.product(src, other, Combination::Intersection)?,
        Task::Difference(other) => bench.product(src, other, Combination::Difference)?,
        Task::Concat(other) => bench.concat(src, other)?,
        Task::Complement => bench.complement(src)?,
        Task::Star => bench.rewire(src, STAR, Automaton::star)?,
        Task::Plus => bench.rewire(src, "lead each final state to each initial state by ε", Automaton::plus)?,
        Task::Reverse => bench.rewire(src, "turn each move round, and swap initial and final", Automaton::reverse)?,
        Task::Complete => bench.one(src)?.complete(limits)?,
        Task::Trim => bench.trim(src)?,
        Task::NoEpsilon => bench.remove_epsilon(src)?,
        Task::Power(n) => bench.one(src)?.power(*n, limits)?,
        Task::Erase(letter) => bench.one(src)?.erase(*letter),
    };
    let made = if options.construction.complete { made.complete(limits)? } else { made };
    let made = if options.rename { bench.rename(made) } else { made };
    bench.write_automaton(&made)?;
    Ok(Status::Yes)
}
