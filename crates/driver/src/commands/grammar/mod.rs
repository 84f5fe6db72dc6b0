//! `pl0c grammar`

mod check;
mod parse;
mod trees;
mod word;

use super::words::WordsArgs;
use crate::cli::{Format, TextOrJson, formats};
use crate::console::{Console, Status};
use crate::failure::{Failure, Outcome};
use crate::input::{self, Source};
use clap::{Args, Subcommand};
use pl0c_grammar::{Grammar, Symbol, pda::Pda};
use std::path::PathBuf;

pub const EXAMPLES: &str = "\
Examples:
  pl0c grammar check wirth
  pl0c grammar parse expressions.bnf '1+2*3' --steps
  pl0c grammar parse mine.ebnf program.txt --lexer mine.tokens
  pl0c grammar ambiguity expressions.bnf";

#[derive(Args)]
pub struct GrammarFile {
    /// A .bnf, .ebnf or .jff file, `-`, or `pl0` or `wirth` for the built-in grammars
    #[arg(value_name = "G")]
    path: PathBuf,
}

#[derive(Subcommand)]
pub enum GrammarCommand {
    /// Give FIRST, FOLLOW and the LL(1) table; warn of conflicts, left recursion and useless symbols
    #[command(after_help = "Examples:\n  pl0c grammar check wirth\n  echo 'S -> aS | a' | pl0c grammar check -")]
    Check {
        #[command(flatten)]
        file: GrammarFile,
        /// How to print
        #[arg(long, default_value = "text", value_parser = formats(&["text", "json", "latex"]))]
        format: Format,
    },
    /// Print the derivation tree of a word, or two if it is ambiguous
    #[command(
        after_help = "Examples:\n  pl0c grammar parse g.bnf aaccbb --steps\n  pl0c grammar parse wirth gcd.pl0 --lexer pl0 --format svg -o tree.svg"
    )]
    Parse(parse::ParseArgs),
    /// Search for a shortest word with two trees
    #[command(after_help = "Examples:\n  pl0c grammar ambiguity g.bnf --max-length 12")]
    Ambiguity {
        #[command(flatten)]
        file: GrammarFile,
        /// Try the words of up to N terminals [default: 10, or as far as the limit on work allows]
        #[arg(long, value_name = "N")]
        max_length: Option<usize>,
        #[command(flatten)]
        output: TextOrJson,
    },
    /// List the language, shortest words first
    #[command(after_help = "Examples:\n  pl0c grammar words g.bnf --max 5")]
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
    Pda {
        #[command(flatten)]
        file: GrammarFile,
        #[command(flatten)]
        output: super::pda::PdaFormat,
    },
}

impl GrammarFile {
    fn load(&self, console: &mut Console) -> Outcome<(Grammar, Source)> {
        let source = match self.path.to_str() {
            Some("pl0") => Source::new("pl0.ebnf", pl0c_grammar::PL0_EBNF),
            Some("wirth") => Source::new("wirth.ebnf", pl0c_grammar::WIRTH_EBNF),
            _ => Source::read_definitions(&self.path, console)?,
        };
        let mut diagnostics = console.new_diagnostics();
        let read = match source.is_jflap(&self.path) {
            true => Grammar::read_jff(&source.text, &mut diagnostics),
            false => Grammar::read(&source.text, input::has_extension(&self.path, &["ebnf"]), &mut diagnostics),
        };
        match read {
            Some(grammar) => Ok((grammar, source)),
            None => Err(Failure::input(source, diagnostics, Status::NotDone)),
        }
    }
}

/// A word given as the places of its terminals.
fn spell(grammar: &Grammar, word: &[usize]) -> String {
    grammar.spell(word.iter().copied().map(Symbol::Terminal))
}

/// A lookahead: a terminal, or `$` for the end of the input.
fn lookahead(grammar: &Grammar, place: usize) -> &str {
    grammar.terminals.get(place).map_or(if grammar.terminal("$").is_some() { "(end)" } else { "$" }, String::as_str)
}

impl GrammarCommand {
    pub fn format(&self) -> Format {
        match self {
            Self::Check { format, .. } | Self::Parse(parse::ParseArgs { format, .. }) => *format,
            Self::Ambiguity { output, .. } | Self::Words { listing: WordsArgs { output, .. }, .. } => output.format,
            Self::Bnf(_) => Format::Text,
            Self::Pda { output, .. } => output.format,
        }
    }

    pub fn run(&self, console: &mut Console) -> Outcome {
        let (Self::Check { file, .. }
        | Self::Parse(parse::ParseArgs { file, .. })
        | Self::Ambiguity { file, .. }
        | Self::Words { file, .. }
        | Self::Bnf(file)
        | Self::Pda { file, .. }) = self;
        let (grammar, source) = file.load(console)?;
        match self {
            Self::Check { .. } => check::run(&grammar, &source, console),
            Self::Parse(args) => parse::run(&grammar, args, console),
            Self::Ambiguity { max_length, .. } => parse::ambiguity(&grammar, *max_length, console),
            Self::Words { listing, .. } => {
                let (words, is_all) = grammar.words(listing.most(), listing.max_length.unwrap_or(usize::MAX))?;
                super::words::write(
                    console,
                    &Vec::from_iter(words.iter().map(|word| spell(&grammar, word))),
                    is_all,
                    Vec::new(),
                )
            }
            Self::Bnf(_) => Ok(console.write_file_text(&grammar.to_bnf()).map(|()| Status::Yes)?),
            Self::Pda { .. } => super::pda::write(&Pda::of(&grammar), Vec::new(), console),
        }
    }
}
