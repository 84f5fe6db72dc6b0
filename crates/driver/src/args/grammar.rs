//! The arguments of `pl0c grammar`.

use super::format::{formats, text_or_json};
use super::values::WordsArgs;
use crate::commands::grammar::{self, ParseTask, Task};
use crate::console::{Console, Outcome};
use crate::render::Format;
use clap::{Args, Subcommand};
use std::path::PathBuf;

pub const EXAMPLES: &str = "\
Examples:
  pl0c grammar check wirth
  pl0c grammar parse expressions.bnf '1+2*3' --steps
  pl0c grammar parse mine.ebnf program.txt --lexer mine.tokens
  pl0c grammar ambiguity expressions.bnf";

#[derive(Args)]
pub struct GrammarFile {
    /// A .bnf, .ebnf or .jff file, `-`, or `pl0`, `wirth` or `extended` for the built-in grammars
    #[arg(value_name = "G")]
    path: PathBuf,
}

#[derive(Args)]
#[command(arg = formats(&[Format::Json, Format::Dot, Format::Svg], "How to print"))]
pub struct ParseArgs {
    #[command(flatten)]
    file: GrammarFile,
    /// The word, or `-` for standard input; with --lexer, a file
    #[arg(allow_hyphen_values = true)]
    word: String,
    /// Scan the file WORD with these token definitions
    #[arg(long, value_name = "DEFS")]
    lexer: Option<PathBuf>,
    /// Show the derivation, which is the leftmost unless --rightmost is given
    #[arg(long)]
    steps: bool,
    /// Show the rightmost derivation
    #[arg(long)]
    rightmost: bool,
}

#[derive(Subcommand)]
pub enum GrammarCommand {
    /// Give FIRST, FOLLOW and the LL(1) table; warn of conflicts, left recursion and useless symbols
    #[command(after_help = "Examples:\n  pl0c grammar check wirth\n  echo 'S -> aS | a' | pl0c grammar check -")]
    #[command(arg = formats(&[Format::Json, Format::Latex], "How to print"))]
    Check {
        #[command(flatten)]
        file: GrammarFile,
    },
    /// Print the derivation tree of a word, or two if it is ambiguous
    #[command(
        after_help = "Examples:\n  pl0c grammar parse g.bnf aaccbb --steps\n  pl0c grammar parse wirth gcd.pl0 --lexer pl0 -o tree.svg"
    )]
    Parse(ParseArgs),
    /// Search for a shortest word with two trees
    #[command(after_help = "Examples:\n  pl0c grammar ambiguity g.bnf --max-length 12")]
    #[command(arg = text_or_json())]
    Ambiguity {
        #[command(flatten)]
        file: GrammarFile,
        /// Try the words of up to N terminals [default: 10, or as far as the limit on work allows]
        #[arg(long, value_name = "N")]
        max_length: Option<usize>,
    },
    /// List the language, shortest words first
    #[command(after_help = "Examples:\n  pl0c grammar words g.bnf --max 5")]
    #[command(arg = text_or_json())]
    Words {
        #[command(flatten)]
        file: GrammarFile,
        #[command(flatten)]
        listing: WordsArgs,
    },
    /// Rewrite the grammar as plain BNF
    #[command(after_help = "Examples:\n  pl0c grammar bnf wirth -o wirth.bnf")]
    Bnf(GrammarFile),
    /// Make a pushdown automaton of the grammar
    #[command(after_help = "Examples:\n  pl0c grammar pda g.bnf | pl0c pda run - aabb --steps")]
    #[command(arg = super::pda::automaton_formats())]
    Pda {
        #[command(flatten)]
        file: GrammarFile,
    },
}

impl GrammarCommand {
    pub fn run(self, console: &mut Console) -> Outcome {
        let (file, task) = match self {
            Self::Check { file } => (file, Task::Check),
            Self::Parse(ParseArgs { file, word, lexer, steps, rightmost }) => {
                (file, Task::Parse(ParseTask { word, lexer, steps, rightmost }))
            }
            Self::Ambiguity { file, max_length } => (file, Task::Ambiguity { max_length }),
            Self::Words { file, listing } => (file, Task::Words(listing.limits())),
            Self::Bnf(file) => (file, Task::Bnf),
            Self::Pda { file } => (file, Task::Pda),
        };
        grammar::run(&file.path, &task, console)
    }
}
