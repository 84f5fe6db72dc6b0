//! `pl0c fa`: the automata workbench. This file has the arguments, and hands each command to its code.

mod compare;
mod construct;
mod grade;
mod load;
mod output;
mod run;

pub use load::split_name;

use crate::cli::{Format, MaxStates, TextOrJson, formats};
use crate::console::{Console, Status};
use crate::failure::Outcome;
use crate::render::board::Board;
use clap::{Args, Subcommand, ValueEnum};
use pl0c_automata::{Automaton, Combination, Limits};
use std::path::PathBuf;

pub const EXAMPLES: &str = "\
SRC is a .fa, .json or .jff file (FILE.fa:Name picks one automaton), `-`, or else a regular expression.

Examples:
  pl0c fa min '(a|b)*abb' --steps
  pl0c fa dfa machine.jff --format svg -o dfa.svg
  pl0c fa equal answer.fa 'b*a(a|b)*'
  pl0c fa reverse 'ab*' --format json | pl0c fa min -";

#[derive(Args)]
pub struct FaArgs {
    #[command(subcommand)]
    command: FaCommand,
    /// Show the work
    #[arg(long, global = true)]
    steps: bool,
    /// Add these letters to the alphabet
    #[arg(long, global = true, value_name = "LETTERS")]
    alphabet: Option<String>,
    /// How expressions are written
    #[arg(long, global = true, default_value = "course")]
    syntax: Syntax,
    /// What `a+b` means; by default a union, unless the expression has a `|`
    #[arg(long, global = true, value_name = "MEANING")]
    plus: Option<PlusMeaning>,
    #[command(flatten)]
    max_states: MaxStates,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Syntax {
    /// Regular expressions as courses write them
    Course,
    /// Wildcards: `*`, `?` and `[a-z]`
    Glob,
    /// The patterns of token definitions
    Lex,
}

#[derive(Clone, Copy, ValueEnum)]
enum PlusMeaning {
    Union,
    Repeat,
}

/// The arguments of a command that makes an automaton from one.
#[derive(Args)]
struct Unary {
    /// A .fa, .json or .jff file, `-`, or a regular expression
    src: String,
    /// How to print the automaton
    #[arg(long, default_value = "text", value_parser = formats(&["text", "json", "fa", "jff", "dot", "svg", "latex"]))]
    format: Format,
}

#[derive(Args)]
struct Binary {
    #[command(flatten)]
    first: Unary,
    /// The second operand
    #[arg(value_name = "SRC2")]
    second: String,
}

#[derive(Args)]
struct Comparison {
    /// A .fa, .json or .jff file, `-`, or a regular expression
    left: String,
    /// Another
    right: String,
    #[command(flatten)]
    output: TextOrJson,
}

macro_rules! example {
    ($line:literal) => {
        concat!("Examples:\n  pl0c fa ", $line)
    };
}

#[derive(Subcommand)]
enum FaCommand {
    /// Print or draw an automaton as it is
    #[command(after_help = example!("show machine.jff --format svg -o machine.svg"))]
    Show(Unary),
    /// Build an NFA from an expression
    #[command(after_help = example!("nfa '(a|b)*bb*' --method glushkov --steps"))]
    Nfa {
        #[command(flatten)]
        operand: Unary,
        /// Which construction
        #[arg(long, default_value = "thompson")]
        method: construct::NfaMethod,
    },
    /// Determinise by the subset construction
    #[command(after_help = example!("dfa '(a|b)*abb' --steps"))]
    Dfa(Unary),
    /// Minimise
    #[command(after_help = example!("min 'aab|bbb' --method moore --steps"))]
    Min {
        #[command(flatten)]
        operand: Unary,
        /// Which algorithm
        #[arg(long, default_value = "hopcroft")]
        method: construct::MinMethod,
        /// Keep a dead state, so that every move is defined
        #[arg(long)]
        complete: bool,
    },
    /// Find a regular expression
    #[command(after_help = example!("regex machine.fa --method arden --steps"))]
    Regex {
        /// A .fa, .json or .jff file, `-`, or a regular expression
        src: String,
        /// Which method
        #[arg(long, default_value = "elimination")]
        method: construct::RegexMethod,
        /// How to print
        #[arg(long, default_value = "text", value_parser = formats(&["text", "json", "latex"]))]
        format: Format,
    },
    /// Say whether words are accepted
    #[command(after_help = example!("run machine.fa aabab '' --steps"))]
    Run {
        /// A .fa, .json or .jff file, `-`, or a regular expression
        src: String,
        /// The words; '' or ε is the empty one
        #[arg(required = true, value_name = "WORD")]
        words: Vec<String>,
        /// How to follow an NFA's choices
        #[arg(long, default_value = "sets")]
        method: run::Method,
        /// How to print; dot and svg draw the tree of runs
        #[arg(long, default_value = "text", value_parser = formats(&["text", "json", "latex", "dot", "svg"]))]
        format: Format,
    },
    /// List the language, shortest words first
    #[command(after_help = example!("words '(ab)*c' --max 5"))]
    Words {
        /// A .fa, .json or .jff file, `-`, or a regular expression
        src: String,
        #[command(flatten)]
        listing: super::words::WordsArgs,
    },
    /// Say whether two languages are equal, or give the shortest word that tells them apart
    #[command(after_help = example!("equal mine.fa '(a|b)*abb'"))]
    Equal(Comparison),
    /// Say whether the right language has every word of the left
    #[command(after_help = example!("subset 'ab*' '(a|b)*'"))]
    Subset(Comparison),
    /// Compare submissions with the answer, a row a file
    #[command(after_help = example!("grade answer.fa submissions/ --format csv -o marks.csv"))]
    Grade {
        /// A .fa, .json or .jff file, `-`, or a regular expression
        answer: String,
        /// Files, or folders of .fa, .json and .jff files
        #[arg(required = true, value_name = "FILE")]
        files: Vec<PathBuf>,
        /// How to print
        #[arg(long, default_value = "text", value_parser = formats(&["text", "json", "csv"]))]
        format: Format,
    },
    /// The words in either language
    #[command(after_help = example!("union 'a*' 'b*'"))]
    Union(Binary),
    /// The words in both languages
    #[command(after_help = example!("intersect even.fa 'a*b*'"))]
    Intersect(Binary),
    /// The words in the first language only
    #[command(after_help = example!("difference '[0-9]+' '0*42'"))]
    Difference(Binary),
    /// A word of the first language, then one of the second
    #[command(after_help = example!("concat 'a*' 'b*'"))]
    Concat(Binary),
    /// The words over the alphabet that are not in the language
    #[command(after_help = example!("complement 'a*' --alphabet ab"))]
    Complement(Unary),
    /// Any number of its words in a row
    #[command(after_help = example!("star machine.fa"))]
    Star(Unary),
    /// One or more of its words in a row
    #[command(after_help = example!("plus machine.fa"))]
    Plus(Unary),
    /// Its words read backwards
    #[command(after_help = example!("reverse 'ab*'"))]
    Reverse(Unary),
    /// Add a sink, so that every move is defined
    #[command(after_help = example!("complete machine.fa"))]
    Complete(Unary),
    /// Drop the states that no accepted word passes through
    #[command(after_help = example!("trim machine.fa"))]
    Trim(Unary),
    /// Remove the ε-moves
    #[command(after_help = example!("no-epsilon 'a*b' --steps"))]
    NoEpsilon(Unary),
    /// N of its words in a row
    #[command(after_help = example!("power 'a|bb' 3"))]
    Power {
        #[command(flatten)]
        operand: Unary,
        /// How many
        n: usize,
    },
    /// Its words with a letter taken out
    #[command(after_help = example!("erase '(ab)*' b"))]
    Erase {
        #[command(flatten)]
        operand: Unary,
        /// The letter
        letter: char,
    },
}

/// What every command of the workbench works with.
struct Bench<'a, 'c> {
    args: &'a FaArgs,
    console: &'a mut Console<'c>,
    board: Board,
    limits: Limits,
    /// In JSON, the warnings about the operands, which go into the result.
    warnings: Vec<serde_json::Value>,
}

impl FaArgs {
    pub fn format(&self) -> Format {
        use FaCommand::*;
        match &self.command {
            Show(operand) | Dfa(operand) | Complement(operand) | Star(operand) | Plus(operand) | Reverse(operand)
            | Complete(operand) | Trim(operand) | NoEpsilon(operand) => operand.format,
            Nfa { operand, .. } | Min { operand, .. } | Power { operand, .. } | Erase { operand, .. } => operand.format,
            Union(both) | Intersect(both) | Difference(both) | Concat(both) => both.first.format,
            Regex { format, .. } | Run { format, .. } | Grade { format, .. } => *format,
            Equal(both) | Subset(both) => both.output.format,
            Words { listing, .. } => listing.output.format,
        }
    }

    pub fn run(&self, console: &mut Console) -> Outcome {
        use FaCommand::*;
        let limits = self.max_states.limits();
        let mut bench = Bench { args: self, console, board: Board::new(self.steps), limits, warnings: Vec::new() };
        let made = match &self.command {
            Regex { src, method, .. } => return bench.regex(src, *method),
            Run { src, words, method, .. } => return bench.run(src, words, *method),
            Words { src, listing } => {
                let (words, is_all) =
                    bench.one(src)?.words(listing.most(), listing.max_length.unwrap_or(usize::MAX), limits)?;
                return super::words::write(bench.console, &words, is_all, bench.warnings);
            }
            Equal(both) => return bench.compare(both, Combination::SymmetricDifference),
            Subset(both) => return bench.compare(both, Combination::Difference),
            Grade { answer, files, .. } => return bench.grade(answer, files),
            Show(operand) => bench.one(&operand.src)?,
            Nfa { operand, method } => bench.nfa(&operand.src, *method)?,
            Dfa(operand) => bench.one(&operand.src).and_then(|automaton| bench.determinise(&automaton))?.0,
            Min { operand, method, complete } => bench.minimise(&operand.src, *method, *complete)?,
            Union(both) => match bench.two(&both.first.src, &both.second)? {
                [left, right] if left.is_deterministic() && right.is_deterministic() => {
                    left.product(&right, Combination::Union, limits)?
                }
                [left, right] => left.beside(&right),
            },
            Intersect(both) => bench.product(both, Combination::Intersection)?,
            Difference(both) => bench.product(both, Combination::Difference)?,
            Concat(both) => Automaton::concat(&bench.two(&both.first.src, &both.second)?, limits)?,
            Complement(operand) => bench.complement(&operand.src)?,
            Star(operand) => bench.one(&operand.src)?.star(),
            Plus(operand) => bench.one(&operand.src)?.plus(),
            Reverse(operand) => bench.one(&operand.src)?.reverse(),
            Complete(operand) => bench.one(&operand.src)?.complete(limits)?,
            Trim(operand) => bench.trim(&operand.src)?,
            NoEpsilon(operand) => bench.remove_epsilon(&operand.src)?,
            Power { operand, n } => bench.one(&operand.src)?.power(*n, limits)?,
            Erase { operand, letter } => bench.one(&operand.src)?.erase(*letter),
        };
        bench.write_automaton(&made)?;
        Ok(Status::Yes)
    }
}
