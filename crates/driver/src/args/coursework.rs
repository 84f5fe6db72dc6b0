//! The arguments of `pl0c snapshot` and `pl0c grade`.

use super::format::{formats, text_or_json};
use super::language::{FolderArgs, OwnGrammarArgs, TemplateArg};
use super::values::one_of;
use crate::commands::grade::{self, CommandLine, Subject};
use crate::commands::snapshot;
use crate::console::Console;
use crate::input::snapshot::Contents;
use pl0c_analysis::Outcome;
use pl0c_render::Format;
use std::path::PathBuf;
use std::time::Duration;

/// A release that had no such commands took these words as files.
pub const COMMANDS: [&str; 2] = ["snapshot", "grade"];

/// Whether operands that could all be programs start with one of these commands instead.
pub fn is_meant(operands: &[PathBuf]) -> bool {
    let Some(first) = operands.first().filter(|first| COMMANDS.iter().any(|word| first.as_os_str() == *word)) else {
        return false;
    };
    // `grade` needs `--command`, which programs do not take.
    !first.exists() || (first.as_os_str() == "snapshot" && operands.len() > 1)
}

pub const SNAPSHOT_EXAMPLES: &str = "\
Examples:
  pl0c snapshot tests/ --update     write NAME.snap beside each program
  pl0c snapshot tests/              show what has changed since
  pl0c snapshot tests/ --tokens --config course.toml
  pl0c snapshot tests/ --grammar mine.ebnf --lexer mine.tokens";

pub const GRADE_EXAMPLES: &str = "\
Examples:
  pl0c grade tests/ --tokens --command './lexer {}' --config course.toml
  pl0c grade tests/ --tokens --command 'python3 lexer.py' --students class/ -o marks.csv
  pl0c grade tests/ --command './parser {}'      the exit code must be 0 for just the valid programs

The command runs with your rights: this is no sandbox.";

#[derive(clap::Args)]
#[command(arg = text_or_json())]
pub struct SnapshotArgs {
    /// Folders of programs, or single ones
    #[arg(value_name = "FOLDER", required = true)]
    paths: Vec<PathBuf>,
    /// Write the snapshots that are missing or differ
    #[arg(long)]
    pub update: bool,
    /// Only the tokens and the lexical errors
    #[arg(long)]
    tokens: bool,
    /// Only the tree and the diagnostics
    #[arg(long)]
    ast: bool,
    /// Keep each diagnostic whole, not only its code and place
    #[arg(long)]
    messages: bool,
    #[command(flatten)]
    template: TemplateArg,
    #[command(flatten)]
    language: FolderArgs,
    #[command(flatten)]
    grammar: OwnGrammarArgs,
}

impl SnapshotArgs {
    pub fn run(self, console: &mut Console) -> Outcome {
        let language = self.grammar.added_to(self.language.flags(&self.template, console.reader.encoding)?);
        let asked = Contents { tokens: self.tokens, tree: self.ast, messages: self.messages };
        snapshot::run(&snapshot::Request { paths: self.paths, language, update: self.update, asked }, console)
    }
}

#[derive(clap::Args)]
#[command(arg = formats(&[Format::Json, Format::Csv], "How to print"))]
pub struct GradeArgs {
    /// Folders of inputs, or single ones
    #[arg(value_name = "FOLDER", required = true)]
    inputs: Vec<PathBuf>,
    /// The student's program, run without a shell; `{}` is the input's path, which otherwise is its standard input
    #[arg(long, value_name = "WORDS", value_parser = CommandLine::read)]
    command: CommandLine,
    /// Compare what it prints with the course's dump
    #[arg(long)]
    tokens: bool,
    #[command(flatten)]
    template: TemplateArg,
    /// Compare what it prints with the tree
    #[arg(long, conflicts_with_all = ["tokens", "template"])]
    ast: bool,
    /// How it prints the tree [default: sexp; with a grammar, text]
    #[arg(long, value_name = "FORMAT", conflicts_with_all = ["tokens", "template"], value_parser = one_of(&[("sexp", "", Format::Sexp), ("text", "", Format::Text), ("json", "", Format::Json)]))]
    tree_format: Option<Format>,
    /// Let the amount of white space count
    #[arg(long)]
    exact: bool,
    /// Run it in each subfolder of this folder, and give a row for each
    #[arg(long, value_name = "FOLDER")]
    students: Option<PathBuf>,
    /// End it after so long on one input
    #[arg(long, value_name = "SECONDS", default_value = "5", value_parser = seconds)]
    timeout: Duration,
    #[command(flatten)]
    language: FolderArgs,
    #[command(flatten)]
    grammar: OwnGrammarArgs,
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let number = text.trim_end_matches('s').parse().ok().filter(|number| (0.001..=86_400.0).contains(number));
    number.map(Duration::from_secs_f64).ok_or("it must be a number of seconds, from 0.001 to 86400")
}

impl GradeArgs {
    pub fn run(self, console: &mut Console) -> Outcome {
        let subject = match self.tree_format {
            format if format.is_some() || self.ast => Subject::Tree(format),
            _ if self.tokens || self.template.is_given() => Subject::Tokens,
            _ => Subject::Verdict,
        };
        let language = self.grammar.added_to(self.language.flags(&self.template, console.reader.encoding)?);
        let GradeArgs { inputs, command, exact, timeout, students, .. } = self;
        grade::run(&grade::Request { inputs, language, subject, command, exact, timeout, students }, console)
    }
}
