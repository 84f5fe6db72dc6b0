//! The arguments of `pl0c grammar`.

use super::format::{formats, text_or_json};
use super::values::{TargetArg, WordsArgs, one_of};
use crate::commands::grammar::{self, EqualTask, Method, ParseTask, Subject, Task};
use crate::console::Console;
use clap::{Args, Subcommand};
use pl0c_analysis::{Outcome, config};
use pl0c_grammar::{EmitOptions, Rewrite, lr, pda::Goal};
use pl0c_render::Format;
use std::path::{Path, PathBuf};

const LR_METHODS: [(&str, &str, lr::Method); 4] = [
    ("lr0", "LR(0): reduce on any lookahead", lr::Method::Lr0),
    ("slr", "SLR(1): reduce on the FOLLOW set", lr::Method::Slr),
    ("lalr", "LALR(1), as yacc and bison", lr::Method::Lalr),
    ("lr1", "Canonical LR(1)", lr::Method::Lr1),
];

fn methods() -> Vec<(&'static str, &'static str, Method)> {
    let others =
        [("earley", "For any grammar", Method::Earley), ("ll1", "With the LL(1) table and a stack", Method::Ll1)];
    others.into_iter().chain(LR_METHODS.map(|(name, help, method)| (name, help, Method::Lr(method)))).collect()
}

pub const EXAMPLES: &str = "\
Examples:
  pl0c grammar check wirth
  pl0c grammar parse expressions.bnf '1+2*3' --steps
  pl0c grammar parse mine.ebnf program.txt --lexer mine.tokens
  pl0c grammar emit mine.ebnf --lexer mine.tokens -o front.c --main
  pl0c grammar lr parser.y
  pl0c grammar ambiguity expressions.bnf";

#[derive(Args)]
pub struct GrammarFile {
    /// A .bnf, .ebnf, .y or .jff file, `-`, or `pl0`, `wirth` or `extended` for the built-in grammars
    #[arg(value_name = "G")]
    path: PathBuf,
}

#[derive(Args)]
#[command(arg = formats(&[Format::Json, Format::Sexp, Format::Dot, Format::Svg, Format::Latex, Format::Csv], "How to print; csv is a verdict for each file"))]
pub struct ParseArgs {
    #[command(flatten)]
    file: GrammarFile,
    /// The word, or `-` for standard input; with --lexer, a file or a folder
    #[arg(allow_hyphen_values = true)]
    word: String,
    /// With --lexer, more files and folders
    #[arg(value_name = "FILE", requires = "lexer")]
    more: Vec<PathBuf>,
    /// Scan the file WORD with these token definitions, and report each of its mistakes
    #[arg(long, value_name = "DEFS")]
    lexer: Option<PathBuf>,
    /// In a folder, take the files that end in .EXT; may be repeated [default: all that may be programs]
    #[arg(long, value_name = "EXT", requires = "lexer", value_parser = config::extension)]
    extension: Vec<String>,
    /// Which parser [default: earley; with --lexer, lalr for a yacc file that declares precedence]
    #[arg(long, value_parser = one_of(&methods()))]
    method: Option<Method>,
    /// Leave out punctuation and chains of single children, which gives an abstract tree
    #[arg(long)]
    compact: bool,
    /// Show the leftmost derivation; with an LL or LR --method, each step's stack, input and action
    #[arg(long)]
    steps: bool,
    /// Show the rightmost derivation
    #[arg(long)]
    rightmost: bool,
}

#[derive(Subcommand)]
pub enum GrammarCommand {
    /// Give FIRST, FOLLOW and the LL(1) table, or for a yacc file the LALR verdict; warn of conflicts and useless symbols
    #[command(
        after_help = "Examples:\n  pl0c grammar check wirth\n  echo 'S -> aS | a' | pl0c grammar check - --steps"
    )]
    #[command(arg = formats(&[Format::Json, Format::Latex], "How to print"))]
    Check {
        #[command(flatten)]
        file: GrammarFile,
        /// Show FIRST and FOLLOW round by round
        #[arg(long)]
        steps: bool,
    },
    /// Give the LR item sets and the ACTION and GOTO table, and explain each conflict
    #[command(
        after_help = "Examples:\n  pl0c grammar lr parser.y\n  pl0c grammar lr g.bnf --method slr --steps\n  pl0c grammar lr g.bnf --method lr0 -o items.svg"
    )]
    #[command(arg = formats(&[Format::Json, Format::Latex, Format::Dot, Format::Svg], "How to print; the last two draw the item sets"))]
    Lr {
        #[command(flatten)]
        file: GrammarFile,
        /// Which table
        #[arg(long, default_value = "lalr", value_parser = one_of(&LR_METHODS))]
        method: lr::Method,
        /// Show each closure and goto
        #[arg(long)]
        steps: bool,
    },
    /// Print the derivation tree of a word or a file, or two if it is ambiguous; or report the file's mistakes
    #[command(
        after_help = "Examples:\n  pl0c grammar parse g.bnf aaccbb --steps\n  pl0c grammar parse g.bnf 'id*id' --method slr --steps\n  pl0c grammar parse mine.ebnf programs/ --lexer mine.tokens --compact\n  pl0c grammar parse wirth gcd.pl0 --lexer pl0 -o tree.svg"
    )]
    Parse(ParseArgs),
    /// Write a recursive-descent parser with its scanner, as one file of Rust or C without dependencies
    #[command(
        after_help = "Examples:\n  pl0c grammar emit mine.ebnf --lexer mine.tokens -o front.rs --main\n  pl0c grammar emit wirth --lexer pl0 -o front.c"
    )]
    Emit {
        #[command(flatten)]
        file: GrammarFile,
        /// The token definitions: a .tokens file, a flex file, or `pl0`
        #[arg(long, value_name = "DEFS")]
        lexer: PathBuf,
        #[command(flatten)]
        target: TargetArg,
        /// Add a program that prints the tree of a file, or its mistakes
        #[arg(long)]
        main: bool,
    },
    /// Search for a shortest word with two trees
    #[command(after_help = "Examples:\n  pl0c grammar ambiguity g.bnf --max-length 12")]
    #[command(arg = formats(&[Format::Json, Format::Dot, Format::Svg, Format::Latex], "How to print; the last three draw the two trees"))]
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
    /// Remove useless symbols and left recursion, and left-factor; or only what the flags name
    #[command(
        after_help = "Examples:\n  pl0c grammar rewrite expressions.bnf --steps\n  pl0c grammar rewrite g.bnf --left-factor | pl0c grammar check -"
    )]
    #[command(arg = formats(&[Format::Json, Format::Jff], "How to print"))]
    Rewrite {
        #[command(flatten)]
        file: GrammarFile,
        /// Remove the symbols that derive no word or cannot be reached
        #[arg(long)]
        useless: bool,
        /// Remove left recursion, direct or not
        #[arg(long)]
        left_recursion: bool,
        /// Factor out what alternatives start with alike
        #[arg(long)]
        left_factor: bool,
        /// Show the work, as comments
        #[arg(long)]
        steps: bool,
    },
    /// Compare two grammars or pushdown automata up to a length, and give a shortest word that tells them apart
    #[command(after_help = "Examples:\n  pl0c grammar equal answer.bnf mine.pda --max-length 12")]
    #[command(arg = text_or_json())]
    Equal {
        /// A grammar or a pushdown automaton
        #[arg(value_name = "A")]
        left: String,
        /// Another
        #[arg(value_name = "B")]
        right: String,
        /// Try the words of up to N terminals [default: 10, or as far as the limit on work allows]
        #[arg(long, value_name = "N")]
        max_length: Option<usize>,
        /// How a pushdown automaton accepts [default: as for `pda run`]
        #[arg(long, value_name = "HOW", value_parser = one_of(&super::pda::GOALS))]
        accept: Option<Goal>,
    },
    /// Rewrite the grammar as plain BNF
    #[command(after_help = "Examples:\n  pl0c grammar bnf wirth -o wirth.bnf\n  pl0c grammar bnf g.bnf -o g.jff")]
    #[command(arg = formats(&[Format::Jff], "How to print"))]
    Bnf {
        #[command(flatten)]
        file: GrammarFile,
    },
    /// Make a pushdown automaton of the grammar
    #[command(after_help = "Examples:\n  pl0c grammar pda g.bnf | pl0c pda run - aabb --steps")]
    #[command(arg = super::pda::automaton_formats())]
    Pda {
        #[command(flatten)]
        file: GrammarFile,
    },
}

impl GrammarCommand {
    pub fn run(self, output: Option<&Path>, console: &mut Console) -> Outcome {
        let (file, task) = match self {
            Self::Check { file, steps } => (file, Task::Check { steps }),
            Self::Lr { file, method, steps } => (file, Task::Lr { method, steps }),
            Self::Parse(ParseArgs { file, word, more, lexer, extension, method, compact, steps, rightmost }) => {
                let subject = match lexer {
                    Some(lexer) => {
                        Subject::Files { paths: [vec![word.into()], more].concat(), lexer, extensions: extension }
                    }
                    None => Subject::Word(word),
                };
                (file, Task::Parse(ParseTask { subject, method, steps, rightmost, compact }))
            }
            Self::Emit { file, lexer, target, main } => {
                let mut options = EmitOptions::default();
                (options.target, options.has_main) = (target.language(output), main);
                (file, Task::Emit { lexer, options })
            }
            Self::Ambiguity { file, max_length } => (file, Task::Ambiguity { max_length }),
            Self::Words { file, listing } => (file, Task::Words(listing.limits())),
            Self::Rewrite { file, useless, left_recursion, left_factor, steps } => {
                let flags = [
                    (useless, Rewrite::Useless),
                    (left_recursion, Rewrite::LeftRecursion),
                    (left_factor, Rewrite::LeftFactor),
                ];
                let is_all = !(useless || left_recursion || left_factor);
                let mut rewrites = Vec::from_iter(flags.into_iter().filter(|flag| flag.0 || is_all).map(|flag| flag.1));
                // Substituting can leave a nonterminal unused.
                rewrites.extend((is_all || useless).then_some(Rewrite::Useless));
                (file, Task::Rewrite { rewrites, steps })
            }
            Self::Equal { left, right, max_length, accept } => {
                return grammar::equal(&EqualTask { operands: [left, right], max_length, accept }, console);
            }
            Self::Bnf { file } => (file, Task::Bnf),
            Self::Pda { file } => (file, Task::Pda),
        };
        grammar::run(&file.path, &task, console)
    }
}
