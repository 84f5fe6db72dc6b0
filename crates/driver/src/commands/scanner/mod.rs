//! `pl0c scanner`: the scanner generator as a tool.

mod check;
mod load;
mod run;
mod show;
mod trace;

pub use load::Loaded;
pub use run::find_errors;

use crate::cli::{Format, MaxStates, TextOrJson, formats};
use crate::console::{Console, Status};
use crate::failure::Outcome;
use clap::{Args, Subcommand};
use std::path::PathBuf;

pub const EXAMPLES: &str = "\
Examples:
  pl0c scanner check json.tokens
  pl0c scanner run lexer.l input.txt
  pl0c scanner show pl0 --rule STRING --format svg -o string.svg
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
    Check {
        #[command(flatten)]
        defs: Defs,
        #[command(flatten)]
        output: TextOrJson,
    },
    /// Scan a file and list its tokens
    #[command(
        after_help = "Examples:\n  pl0c scanner run json.tokens data.json\n  echo 'x := 1' | pl0c scanner run pl0 - --trivia"
    )]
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
        #[command(flatten)]
        output: TextOrJson,
    },
    /// Show the states walked for each token of a text, and what was given back
    #[command(after_help = "Examples:\n  pl0c scanner trace numbers.tokens '1.e'")]
    Trace {
        #[command(flatten)]
        defs: Defs,
        /// The text itself, or `-` for standard input
        #[arg(allow_hyphen_values = true)]
        text: String,
        #[command(flatten)]
        output: TextOrJson,
    },
    /// Print or draw one stage of the construction
    #[command(
        after_help = "Examples:\n  pl0c scanner show pl0 --rule IDENT --stage nfa\n  pl0c scanner show json.tokens --format svg -o json.svg"
    )]
    Show {
        #[command(flatten)]
        defs: Defs,
        /// Which automaton
        #[arg(long, default_value = "min")]
        stage: show::StageName,
        /// Only the rules with this name or number; may be repeated
        #[arg(long, value_name = "NAME")]
        rule: Vec<String>,
        /// How to print
        #[arg(long, default_value = "text", value_parser = formats(&["text", "json", "dot", "svg"]))]
        format: Format,
    },
    /// Write the scanner as one Rust file without dependencies
    #[command(after_help = "Examples:\n  pl0c scanner emit json.tokens -o src/scanner.rs")]
    Emit(Defs),
    /// Write the definitions as a .tokens file
    #[command(after_help = "Examples:\n  pl0c scanner export pl0 -o french.tokens\n  pl0c scanner export lexer.l")]
    Export(Defs),
}

impl ScannerCommand {
    pub fn format(&self) -> Format {
        match self {
            Self::Check { output, .. } | Self::Run { output, .. } | Self::Trace { output, .. } => output.format,
            Self::Show { format, .. } => *format,
            Self::Emit(_) | Self::Export(_) => Format::Text,
        }
    }

    pub fn run(&self, console: &mut Console) -> Outcome {
        let (Self::Check { defs, .. }
        | Self::Run { defs, .. }
        | Self::Trace { defs, .. }
        | Self::Show { defs, .. }
        | Self::Emit(defs)
        | Self::Export(defs)) = self;
        let mut loaded = Loaded::new(&defs.path, defs.max_states.limits(), console)?;
        let text = match self {
            Self::Check { .. } => return check::run(loaded, console),
            Self::Run { input, trivia, count, .. } => return run::run(loaded, input, *trivia, *count, console),
            Self::Trace { text, .. } => return trace::run(loaded, text, console),
            Self::Show { stage, rule, .. } => return show::run(loaded, *stage, rule, console),
            Self::Emit(_) => pl0c_scanner_gen::emit(&loaded.generate()?.tables),
            Self::Export(_) => loaded.definitions.to_tokens(),
        };
        console.write_file_text(&text)?;
        loaded.show_diagnostics(console)?;
        Ok(Status::Yes)
    }
}
