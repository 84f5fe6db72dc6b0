//! The arguments of `pl0c scanner`.

use super::format::{formats, text_or_json};
use super::values::{MaxStates, one_of};
use crate::commands::scanner::{self, Task};
use crate::console::{Console, Outcome};
use crate::render::Format;
use clap::{Args, Subcommand};
use pl0c_scanner_gen::Stage;
use std::path::PathBuf;

pub const EXAMPLES: &str = "\
Examples:
  pl0c scanner check json.tokens
  pl0c scanner run lexer.l input.txt
  pl0c scanner show pl0 --rule STRING -o string.svg
  pl0c scanner emit json.tokens -o src/scanner.rs";

#[derive(Args)]
pub struct Defs {
    /// A .tokens file, a flex file (.l, .lex, .flex), or `pl0` for the built-in definitions
    #[arg(value_name = "DEFS")]
    path: PathBuf,
    #[command(flatten)]
    max_states: MaxStates,
}

#[derive(Subcommand)]
pub enum ScannerCommand {
    /// Give the size of each stage, and warn of rules that cannot work
    #[command(after_help = "Examples:\n  pl0c scanner check pl0\n  pl0c scanner check lexer.l --format json")]
    #[command(arg = text_or_json())]
    Check {
        #[command(flatten)]
        defs: Defs,
    },
    /// Scan a file and list its tokens
    #[command(
        after_help = "Examples:\n  pl0c scanner run json.tokens data.json\n  echo 'x := 1' | pl0c scanner run pl0 - --trivia"
    )]
    #[command(arg = text_or_json())]
    Run {
        #[command(flatten)]
        defs: Defs,
        /// The file to scan, or `-`
        input: PathBuf,
        /// Include skipped matches
        #[arg(long)]
        trivia: bool,
        /// Give one total for each kind of token instead of the list
        #[arg(long)]
        count: bool,
    },
    /// Show the states walked for each token of a text, and what was given back
    #[command(after_help = "Examples:\n  pl0c scanner trace numbers.tokens '1.e'")]
    #[command(arg = text_or_json())]
    Trace {
        #[command(flatten)]
        defs: Defs,
        /// The text itself, or `-` for standard input
        #[arg(allow_hyphen_values = true)]
        text: String,
    },
    /// Print or draw one stage of the construction
    #[command(
        after_help = "Examples:\n  pl0c scanner show pl0 --rule IDENT --stage nfa\n  pl0c scanner show json.tokens -o json.svg"
    )]
    #[command(arg = formats(&[Format::Json, Format::Dot, Format::Svg], "How to print"))]
    Show {
        #[command(flatten)]
        defs: Defs,
        /// Which automaton
        #[arg(long, default_value = "min", value_parser = one_of(&[("nfa", "", Stage::Nfa), ("dfa", "", Stage::Dfa), ("min", "", Stage::Minimal)]))]
        stage: Stage,
        /// Only the rules with this name or number; may be repeated
        #[arg(long, value_name = "NAME")]
        rule: Vec<String>,
    },
    /// Write the scanner as one Rust file without dependencies
    #[command(after_help = "Examples:\n  pl0c scanner emit json.tokens -o src/scanner.rs")]
    Emit(Defs),
    /// Write the definitions as a .tokens file
    #[command(after_help = "Examples:\n  pl0c scanner export pl0 -o french.tokens\n  pl0c scanner export lexer.l")]
    Export(Defs),
}

impl ScannerCommand {
    pub fn run(self, console: &mut Console) -> Outcome {
        let (defs, task) = match self {
            Self::Check { defs } => (defs, Task::Check),
            Self::Run { defs, input, trivia, count } => (defs, Task::Run { input, trivia, count }),
            Self::Trace { defs, text } => (defs, Task::Trace { text }),
            Self::Show { defs, stage, rule } => (defs, Task::Show { stage, rules: rule }),
            Self::Emit(defs) => (defs, Task::Emit),
            Self::Export(defs) => (defs, Task::Export),
        };
        scanner::run(&defs.path, &task, defs.max_states.limits(), console)
    }
}
