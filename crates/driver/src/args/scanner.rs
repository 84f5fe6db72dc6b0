//! The arguments of `pl0c scanner`.

use super::format::{formats, text_or_json};
use super::language::{FolderArgs, TemplateArg};
use super::values::{MaxStates, TargetArg, one_of};
use crate::commands::scanner::{self, Run, Task, Tests};
use crate::commands::{LanguageFlags, SettingsFile};
use crate::console::{Console, Setup};
use clap::{Args, Subcommand};
use pl0c_analysis::Outcome;
use pl0c_analysis::config::Config;
use pl0c_render::Format;
use pl0c_scanner_gen::Stage;
use pl0c_source::has_extension;
use std::path::{Path, PathBuf};

pub const EXAMPLES: &str = "\
Examples:
  pl0c scanner check json.tokens
  pl0c scanner run lexer.l input.txt
  pl0c scanner show pl0 --rule STRING -o string.svg
  pl0c scanner emit json.tokens -o src/scanner.rs
  pl0c scanner tests json.tokens tests/ --extension json";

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
    #[command(arg = formats(&[Format::Json, Format::Latex], "How to print"))]
    Check {
        #[command(flatten)]
        defs: Defs,
    },
    /// Scan a file and list its tokens
    #[command(
        after_help = "Examples:\n  pl0c scanner run json.tokens data.json\n  echo 'x := 1' | pl0c scanner run pl0 - --trivia"
    )]
    #[command(arg = formats(&[Format::Json, Format::Csv, Format::Latex, Format::Html], "How to print; html is a page that shows each token's path"))]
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
        template: TemplateArg,
        /// Take the dump, the reserved words and the allowed warnings from this file of settings
        #[arg(long, value_name = "FILE")]
        config: Option<PathBuf>,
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
    #[command(arg = formats(&[Format::Json, Format::Dot, Format::Svg, Format::Latex], "How to print"))]
    Show {
        #[command(flatten)]
        defs: Defs,
        /// Which automaton
        #[arg(long, default_value = "min", value_parser = one_of(&[("nfa", "", Stage::Nfa), ("dfa", "", Stage::Dfa), ("min", "", Stage::Minimal)]))]
        stage: Stage,
        /// Only the rules with this name or number; may be repeated
        #[arg(long, value_name = "NAME")]
        rule: Vec<String>,
        /// Only this mode, or `*` for all [default: in a picture the initial one, else all]
        #[arg(long, value_name = "NAME")]
        mode: Option<String>,
    },
    /// Write the scanner as one file of Rust or C, without dependencies
    #[command(
        after_help = "Examples:\n  pl0c scanner emit json.tokens -o src/scanner.rs\n  pl0c scanner emit json.tokens -o json.c --prefix json\n  pl0c scanner emit json.tokens --plain"
    )]
    Emit {
        #[command(flatten)]
        defs: Defs,
        #[command(flatten)]
        target: TargetArg,
        /// Write a table and the textbook's loop, to be read rather than to be fast
        #[arg(long)]
        plain: bool,
        /// In C, start the names with this
        #[arg(long, value_name = "NAME", default_value = "scanner", value_parser = c_name)]
        prefix: String,
    },
    /// Write test inputs for any lexer of these tokens, derived from the minimal DFA
    #[command(
        after_help = "DEFS may also be a course's settings, a .toml file.\n\nExamples:\n  pl0c scanner tests pl0 tests/\n  pl0c scanner tests course.toml tests/\n  pl0c scanner tests json.tokens tests/ --extension json"
    )]
    #[command(mut_arg("extension", |arg| arg.help("End the names of the files with .EXT [default: pl0]")))]
    #[command(mut_arg("lexer", |arg| arg.hide(true)), mut_arg("no_config", |arg| arg.hide(true)))]
    #[command(mut_arg("lints", |arg| arg.hide(true)), mut_arg("deny_warnings", |arg| arg.hide(true)))]
    Tests {
        #[command(flatten)]
        defs: Defs,
        /// Where to write them; a file that is there stays
        folder: PathBuf,
        /// Try characters beyond ASCII too
        #[arg(long)]
        unicode: bool,
        #[command(flatten)]
        language: FolderArgs,
    },
    /// Write the definitions as a .tokens file
    #[command(after_help = "Examples:\n  pl0c scanner export pl0 -o french.tokens\n  pl0c scanner export lexer.l")]
    Export(Defs),
}

fn c_name(text: &str) -> Result<String, &'static str> {
    let is_name = text.starts_with(|c: char| c.is_ascii_alphabetic())
        && text.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    if is_name { Ok(text.into()) } else { Err("it must be a name of C") }
}

impl ScannerCommand {
    pub fn run(self, output: Option<&Path>, setup: &Setup, console: &mut Console) -> Outcome {
        let mut flags = LanguageFlags { config: Config::default(), file: SettingsFile::None, template: None };
        let (defs, task) = match self {
            Self::Check { defs } => (defs, Task::Check),
            Self::Run { defs, input, trivia, count, template, config } => {
                (flags.file, flags.template) =
                    (config.map_or(SettingsFile::None, SettingsFile::Named), template.read()?);
                (defs, Task::Run(Run { input, trivia, view: template.view(count, setup)? }))
            }
            Self::Trace { defs, text } => (defs, Task::Trace { text }),
            Self::Show { defs, stage, rule, mode } => (defs, Task::Show { stage, rules: rule, mode }),
            Self::Emit { defs, target, plain, prefix } => {
                (defs, Task::Emit { language: target.language(output), prefix, is_plain: plain })
            }
            Self::Export(defs) => (defs, Task::Export),
            Self::Tests { defs, folder, unicode, language } => {
                flags = language.flags(&TemplateArg::default(), setup.encoding)?;
                let task = Task::Tests(Tests { folder, unicode });
                return scanner::run(&for_tests(flags, defs.path), &task, defs.max_states.limits(), console);
            }
        };
        flags.config.lexer = Some(defs.path);
        scanner::run(&flags, &task, defs.max_states.limits(), console)
    }
}

/// Only settings that are named count. They may stand in the place of the definitions, or say what `pl0` is.
fn for_tests(mut flags: LanguageFlags, definitions: PathBuf) -> LanguageFlags {
    if matches!(flags.file, SettingsFile::Nearest) {
        flags.file = SettingsFile::None;
    }
    if has_extension(&definitions, &["toml"]) {
        flags.file = SettingsFile::Named(definitions);
    } else if definitions != Path::new("pl0") {
        flags.config.lexer = Some(definitions);
    }
    flags
}
