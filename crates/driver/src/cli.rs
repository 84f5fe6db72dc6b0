//! The arguments that every command shares. Each command declares its own beside its code.

use crate::commands::{Command, program::ProgramArgs};
use crate::console::Settings;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ColorChoice, CommandFactory, FromArgMatches, Parser, Subcommand, ValueEnum};
use encoding_rs::Encoding;
use pl0c_scanner_gen::Limits;
use std::ffi::OsString;
use std::io::IsTerminal;
use std::path::PathBuf;

const EXAMPLES: &str = "\
Examples:
  pl0c prog.pl0                       check syntax and names
  pl0c prog.pl0 --tokens              list the tokens
  pl0c prog.pl0 --ast                 print the tree
  pl0c prog.pl0 --ast --format svg -o tree.svg
  pl0c --expr 'a * (b + 1)' --ast --format sexp
  pl0c prog.pl0 --run                 run it; --pcode lists the instructions
  pl0c prog.pl0 --fix --in-place      apply the suggested fixes
  pl0c submissions/ --format json     one JSON line for each *.pl0 file

Exit codes: 0 yes; 1 no (errors, a rejected word, languages that differ); 2 not done.";

/// A PL/0 front end, scanner generator and automata workbench
#[derive(Parser)]
#[command(name = "pl0c", version, after_help = EXAMPLES, arg_required_else_help = true, subcommand_negates_reqs = true, override_usage = "pl0c [OPTIONS] <FILE>...\n       pl0c <COMMAND> ...", max_term_width = 110)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Option<Command>,
    #[command(flatten)]
    pub program: ProgramArgs,
    #[command(flatten)]
    pub common: Common,
}

#[derive(Args)]
#[command(next_help_heading = "Options of every command")]
pub struct Common {
    /// Write the results to FILE, whole or not at all
    #[arg(short, long, global = true, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// When to use colour; `auto` respects NO_COLOR
    #[arg(long, global = true, value_name = "WHEN", default_value = "auto")]
    color: ColorChoice,
    /// Read files in this encoding (utf-8, utf-16le, windows-1252, gbk, shift_jis, ...) instead of detecting it
    #[arg(long, global = true, value_name = "NAME", value_parser = encoding)]
    encoding: Option<&'static Encoding>,
    /// Show at most N errors a file, then a count; 0 shows all
    #[arg(long, global = true, value_name = "N", default_value_t = 50)]
    max_errors: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Format {
    Text,
    Json,
    Sexp,
    Dot,
    Svg,
    Prose,
    Fa,
    Jff,
    Latex,
    Csv,
}

/// The parser of a `--format` that takes only some formats.
pub fn formats(names: &'static [&'static str]) -> impl TypedValueParser<Value = Format> {
    PossibleValuesParser::new(names).try_map(|name| Format::from_str(&name, false))
}

fn encoding(name: &str) -> Result<&'static Encoding, String> {
    let name = name.to_ascii_lowercase();
    let label = match name.as_str() {
        "latin-1" => "latin1",
        "cp932" => "shift_jis",
        "cp936" => "gbk",
        other => other,
    };
    let known = [label.into(), label.replace("-le", "le").replace("-be", "be"), label.replace("utf16", "utf-16")];
    known
        .iter()
        .find_map(|label: &String| Encoding::for_label_no_replacement(label.as_bytes()))
        .ok_or_else(|| "try utf-8, utf-16le, utf-16be, windows-1252, gbk or shift_jis".into())
}

impl Cli {
    pub fn read(arguments: Vec<OsString>) -> Result<Cli, clap::Error> {
        // Describing every subcommand to clap takes longer than checking a program, so that is tried without them.
        let names_command =
            |argument: &OsString| argument.to_str().is_some_and(|word| word == "help" || Command::has_subcommand(word));
        if !arguments.iter().any(names_command)
            && let Ok(mut matches) = Common::augment_args(ProgramArgs::augment_args(clap::Command::new("pl0c")))
                .try_get_matches_from(&arguments)
        {
            return Cli::from_arg_matches_mut(&mut matches);
        }
        Cli::from_arg_matches_mut(&mut Cli::command().try_get_matches_from(arguments)?)
    }

    pub fn settings(&self) -> Settings {
        let colours = |is_terminal: bool| match self.common.color {
            ColorChoice::Always => true,
            ColorChoice::Never => false,
            ColorChoice::Auto => {
                is_terminal
                    && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
                    && std::env::var_os("TERM").is_none_or(|term| term != "dumb")
            }
        };
        let to_terminal = self.common.output.is_none() && std::io::stdout().is_terminal();
        Settings {
            format: self.command.as_ref().map_or(self.program.format, Command::format),
            to_terminal,
            colour_out: colours(to_terminal),
            colour_err: colours(std::io::stderr().is_terminal()),
            encoding: self.common.encoding,
            max_errors: if self.common.max_errors == 0 { usize::MAX } else { self.common.max_errors },
        }
    }
}

/// `--format`, for the commands that answer in words or JSON.
#[derive(Args)]
pub struct TextOrJson {
    /// How to print
    #[arg(long, default_value = "text", value_parser = formats(&["text", "json"]))]
    pub format: Format,
}

/// `--max-states`, for the commands that build automata.
#[derive(Args, Clone, Copy)]
pub struct MaxStates {
    /// Refuse to build a DFA with more than N states; above the default, the other size limits grow with it
    #[arg(long, global = true, value_name = "N", default_value_t = Limits::DEFAULT_STATES)]
    max_states: usize,
}

impl MaxStates {
    pub fn limits(self) -> Limits {
        Limits::states(self.max_states)
    }
}
