//! The arguments of `pl0c fa`.

use super::format::{formats, text_or_json};
use super::values::{MaxStates, WordsArgs, one_of};
use crate::commands::fa::{self, Construction, MinMethod, Options, RegexMethod, RunMethod, Task};
use crate::console::Console;
use clap::{Args, Subcommand};
use pl0c_analysis::Outcome;
use pl0c_analysis::automata::{NfaMethod, Syntax};
use pl0c_automata::notation::Plus;
use pl0c_render::Format;
use std::path::PathBuf;

pub const EXAMPLES: &str = "\
SRC is a file (FILE.fa:Name picks one automaton), `-`, or else a regular expression.
A file holds an automaton (.fa, .json, .jff, .jflap) or an expression (.re, .txt).

Examples:
  pl0c fa min '(a|b)*abb' --steps
  pl0c fa dfa machine.jff -o dfa.svg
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
    #[arg(long, global = true, default_value = "course", value_parser = one_of(&Syntax::ALL))]
    syntax: Syntax,
    /// What `a+b` means; by default a union, unless the expression has a `|`, a class, a `?`, a count or a backslash
    #[arg(long, global = true, value_name = "MEANING", value_parser = one_of(&PLUS_MEANINGS))]
    plus: Option<Plus>,
    /// Call the states of the result q0, q1, ...
    #[arg(long, global = true)]
    rename: bool,
    #[command(flatten)]
    max_states: MaxStates,
}

const PLUS_MEANINGS: [(&str, &str, Plus); 2] = [("union", "", Plus::Union), ("repeat", "", Plus::Repeat)];
const NFA_METHODS: [(&str, &str, NfaMethod); 3] = [
    ("thompson", "", NfaMethod::Thompson),
    ("fragments", "", NfaMethod::Fragments),
    ("glushkov", "", NfaMethod::Glushkov),
];
/// `min` takes one of each kind.
#[derive(Clone, Copy)]
enum Method {
    Nfa(NfaMethod),
    Min(MinMethod),
}

const METHODS: [(&str, &str, Method); 5] = [
    ("hopcroft", "Minimise by splitters (the default)", Method::Min(MinMethod::Hopcroft)),
    ("moore", "Minimise by rounds", Method::Min(MinMethod::Moore)),
    ("thompson", "Start from Thompson's NFA (the default)", Method::Nfa(NfaMethod::Thompson)),
    ("fragments", "Start from the NFA by fragments", Method::Nfa(NfaMethod::Fragments)),
    ("glushkov", "Start from the NFA of positions", Method::Nfa(NfaMethod::Glushkov)),
];
const REGEX_METHODS: [(&str, &str, RegexMethod); 3] = [
    ("elimination", "", RegexMethod::Elimination),
    ("arden", "", RegexMethod::Arden),
    ("closure", "", RegexMethod::Closure),
];
const RUN_METHODS: [(&str, &str, RunMethod); 2] = [
    ("sets", "Keep the set of all possible states", RunMethod::Sets),
    ("backtrack", "Try each run in turn", RunMethod::Backtrack),
];

/// The arguments of a command that makes an automaton from one.
#[derive(Args)]
#[command(arg = formats(&[Format::Json, Format::Fa, Format::Jff, Format::Dot, Format::Svg, Format::Latex], "How to print the automaton"))]
struct Unary {
    /// A file, `-`, or a regular expression
    src: String,
}

/// The arguments of a command that builds a DFA.
#[derive(Args)]
struct Building {
    /// How an expression becomes an NFA
    #[arg(long, default_value = "thompson", value_parser = one_of(&NFA_METHODS))]
    method: NfaMethod,
    /// Keep a dead state, so that every move is defined
    #[arg(long)]
    complete: bool,
}

#[derive(Args)]
struct Built<Operands: Args> {
    #[command(flatten)]
    operands: Operands,
    #[command(flatten)]
    building: Building,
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
#[command(arg = text_or_json())]
struct Comparison {
    /// A file, `-`, or a regular expression
    left: String,
    /// Another
    right: String,
}

macro_rules! example {
    ($line:literal) => {
        concat!("Examples:\n  pl0c fa ", $line)
    };
}

#[derive(Subcommand)]
enum FaCommand {
    /// Print or draw an automaton as it is
    #[command(after_help = example!("show machine.jff -o machine.svg"))]
    Show(Unary),
    /// Print an expression's syntax tree, with nullable, first and last at each node
    #[command(after_help = example!("tree '(a|b)*abb' -o tree.svg"))]
    #[command(arg = formats(&[Format::Json, Format::Dot, Format::Svg, Format::Latex], "How to print"))]
    Tree {
        /// A regular expression, or a file that holds one
        src: String,
    },
    /// Build an NFA from an expression
    #[command(after_help = example!("nfa '(a|b)*bb*' --method glushkov --steps"))]
    Nfa {
        #[command(flatten)]
        operand: Unary,
        /// Which construction
        #[arg(long, default_value = "thompson", value_parser = one_of(&NFA_METHODS))]
        method: NfaMethod,
    },
    /// Determinise by the subset construction
    #[command(after_help = example!("dfa '(a|b)*abb' --steps"))]
    Dfa(Built<Unary>),
    /// Minimise
    #[command(after_help = example!("min 'aab|bbb' --method moore --steps"))]
    Min {
        #[command(flatten)]
        operand: Unary,
        /// Which algorithms, as in `glushkov,moore`
        #[arg(long, value_delimiter = ',', value_parser = one_of(&METHODS))]
        method: Vec<Method>,
        /// Keep a dead state, so that every move is defined
        #[arg(long)]
        complete: bool,
    },
    /// Find a regular expression
    #[command(after_help = example!("regex machine.fa --method arden --steps"))]
    #[command(arg = formats(&[Format::Json, Format::Latex], "How to print"))]
    Regex {
        /// A file, `-`, or a regular expression
        src: String,
        /// Which method
        #[arg(long, default_value = "elimination", value_parser = one_of(&REGEX_METHODS))]
        method: RegexMethod,
    },
    /// Say whether words are accepted
    #[command(after_help = example!("run machine.fa aabab '' --steps"))]
    #[command(arg = formats(&[Format::Json, Format::Latex, Format::Dot, Format::Svg, Format::Html], "How to print; dot and svg draw the tree of runs, and html steps through each word"))]
    Run {
        /// A file, `-`, or a regular expression
        src: String,
        /// The words; '' or ε is the empty one
        #[arg(required = true, value_name = "WORD")]
        words: Vec<String>,
        /// How to follow an NFA's choices
        #[arg(long, default_value = "sets", value_parser = one_of(&RUN_METHODS))]
        method: RunMethod,
    },
    /// List the language, shortest words first
    #[command(after_help = example!("words '(ab)*c' --max 5"))]
    #[command(arg = text_or_json())]
    Words {
        /// A file, `-`, or a regular expression
        src: String,
        #[command(flatten)]
        listing: WordsArgs,
    },
    /// Say whether two languages are equal, or give the shortest word that tells them apart
    #[command(after_help = example!("equal mine.fa '(a|b)*abb'"))]
    Equal(Comparison),
    /// Say whether the right language has every word of the left
    #[command(after_help = example!("subset 'ab*' '(a|b)*'"))]
    Subset(Comparison),
    /// Compare submissions with the answer, a row a file
    #[command(after_help = example!("grade answer.fa submissions/ -o marks.csv"))]
    #[command(arg = formats(&[Format::Json, Format::Csv], "How to print"))]
    Grade {
        /// A file, `-`, or a regular expression
        answer: String,
        /// Files, or folders of .fa, .json, .jff, .jflap, .re and .txt files
        #[arg(required = true, value_name = "FILE")]
        files: Vec<PathBuf>,
    },
    /// The words in either language
    #[command(after_help = example!("union 'a*' 'b*'"))]
    Union(Built<Binary>),
    /// The words in both languages
    #[command(after_help = example!("intersect even.fa 'a*b*'"))]
    Intersect(Built<Binary>),
    /// The words in the first language only
    #[command(after_help = example!("difference '[0-9]+' '0*42'"))]
    Difference(Built<Binary>),
    /// A word of the first language, then one of the second
    #[command(after_help = example!("concat 'a*' 'b*'"))]
    Concat(Binary),
    /// The words over the alphabet that are not in the language
    #[command(after_help = example!("complement 'a*' --alphabet ab"))]
    Complement(Built<Unary>),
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

impl FaArgs {
    pub fn run(self, console: &mut Console) -> Outcome {
        let FaArgs { command, steps, alphabet, syntax, plus, rename, max_states } = self;
        let (construction, limits) = (command.construction(), max_states.limits());
        let (src, task) = command.into_task();
        fa::run(&src, &task, &Options { steps, alphabet, syntax, plus, limits, construction, rename }, console)
    }
}

impl FaCommand {
    fn construction(&self) -> Construction {
        let mut construction = Construction::default();
        match self {
            Self::Nfa { method, .. } => construction.nfa = *method,
            Self::Min { method: methods, complete, .. } => {
                construction.complete = *complete;
                methods.iter().for_each(|&method| match method {
                    Method::Nfa(method) => construction.nfa = method,
                    Method::Min(method) => construction.min = method,
                });
            }
            Self::Dfa(Built { building, .. })
            | Self::Complement(Built { building, .. })
            | Self::Union(Built { building, .. })
            | Self::Intersect(Built { building, .. })
            | Self::Difference(Built { building, .. }) => {
                (construction.nfa, construction.complete) = (building.method, building.complete)
            }
            _ => {}
        }
        construction
    }

    /// The first operand, and what to do with it.
    fn into_task(self) -> (String, Task) {
        match self {
            Self::Show(operand) => (operand.src, Task::Show),
            Self::Tree { src } => (src, Task::Tree),
            Self::Nfa { operand, .. } => (operand.src, Task::Nfa),
            Self::Dfa(Built { operands, .. }) => (operands.src, Task::Dfa),
            Self::Min { operand, .. } => (operand.src, Task::Min),
            Self::Regex { src, method } => (src, Task::Regex(method)),
            Self::Run { src, words, method } => (src, Task::Run { words, method }),
            Self::Words { src, listing } => (src, Task::Words(listing.limits())),
            Self::Equal(both) => (both.left, Task::Equal(both.right)),
            Self::Subset(both) => (both.left, Task::Subset(both.right)),
            Self::Grade { answer, files } => (answer, Task::Grade(files)),
            Self::Union(Built { operands: both, .. }) => (both.first.src, Task::Union(both.second)),
            Self::Intersect(Built { operands: both, .. }) => (both.first.src, Task::Intersect(both.second)),
            Self::Difference(Built { operands: both, .. }) => (both.first.src, Task::Difference(both.second)),
            Self::Concat(both) => (both.first.src, Task::Concat(both.second)),
            Self::Complement(Built { operands, .. }) => (operands.src, Task::Complement),
            Self::Star(operand) => (operand.src, Task::Star),
            Self::Plus(operand) => (operand.src, Task::Plus),
            Self::Reverse(operand) => (operand.src, Task::Reverse),
            Self::Complete(operand) => (operand.src, Task::Complete),
            Self::Trim(operand) => (operand.src, Task::Trim),
            Self::NoEpsilon(operand) => (operand.src, Task::NoEpsilon),
            Self::Power { operand, n } => (operand.src, Task::Power(n)),
            Self::Erase { operand, letter } => (operand.src, Task::Erase(letter)),
        }
    }
}
