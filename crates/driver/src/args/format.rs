//! `--format`. Each command says which formats it has; which one applies is settled here for all.

use super::coursework::COMMANDS;
use super::foreign;
use super::values::one_of;
use clap::{Arg, ArgMatches, Command, parser::ValueSource};
use pl0c_render::Format;
use pl0c_source::has_extension;
use std::path::Path;

const ID: &str = "format";

/// Each format's name, and the extensions that ask for it.
const FORMATS: [(&str, Format, &[&str]); 11] = [
    ("text", Format::Text, &[]),
    ("json", Format::Json, &["json", "jsonl"]),
    ("sexp", Format::Sexp, &["sexp"]),
    ("fa", Format::Fa, &["fa"]),
    ("jff", Format::Jff, &["jff"]),
    ("dot", Format::Dot, &["dot", "gv"]),
    ("svg", Format::Svg, &["svg"]),
    ("latex", Format::Latex, &["tex"]),
    ("prose", Format::Prose, &[]),
    ("html", Format::Html, &["html", "htm"]),
    ("csv", Format::Csv, &["csv"]),
];

/// The option of a command that has text and these other formats.
pub fn formats(others: &[Format], help: &'static str) -> Arg {
    let offered = FORMATS.iter().filter(|(_, format, _)| *format == Format::Text || others.contains(format));
    let choices = Vec::from_iter(offered.map(|&(name, format, _)| (name, "", format)));
    Arg::new(ID).long(ID).value_name("FORMAT").default_value("text").value_parser(one_of(&choices)).help(help)
}

pub fn text_or_json() -> Arg {
    formats(&[Format::Json], "How to print")
}

/// The format that applies.
pub struct Settled {
    pub format: Format,
    /// Whether `--format` said so.
    pub is_named: bool,
    /// If the output's extension asks for a format that the command lacks.
    pub note: Option<String>,
    /// If it asks for one that pl0c never writes.
    pub refusal: Option<String>,
}

/// The format that was named, or else the one that `output` has the extension of.
pub fn settle(command: &Command, matches: &ArgMatches, output: Option<&Path>) -> Settled {
    if let Some((command, matches)) =
        matches.subcommand().and_then(|(name, own)| Some((command.find_subcommand(name)?, own)))
    {
        return settle(command, matches, output);
    }
    let option = command.get_arguments().find(|argument| argument.get_id() == ID);
    let is_offered =
        |name: &str| option.is_some_and(|option| option.get_possible_values().iter().any(|own| own.get_name() == name));
    let is_given = |id: &str| {
        matches.try_contains_id(id).unwrap_or(false) && matches.value_source(id) == Some(ValueSource::CommandLine)
    };
    let is_chosen = [ID, "template", "language"].into_iter().any(is_given);
    let refusal = output.and_then(|path| foreign::refusal(path, command.get_name(), is_chosen, is_offered));
    if is_given(ID) {
        return Settled {
            format: matches.get_one(ID).copied().unwrap_or(Format::Text),
            is_named: true,
            note: None,
            refusal,
        };
    }
    // A template says how to print, whatever the file is called.
    let prints_by_template =
        matches.try_contains_id("template").unwrap_or(false) && !COMMANDS.contains(&command.get_name());
    let output = output.filter(|_| !prints_by_template);
    let implied = output.and_then(|path| FORMATS.iter().find(|(.., extensions)| has_extension(path, extensions)));
    let (format, note) = match implied {
        Some(&(name, format, _)) if is_offered(name) => (format, None),
        Some((name, ..)) => (Format::Text, Some(format!("this command has no format `{name}`, so it writes text"))),
        None => (Format::Text, None),
    };
    Settled { format, is_named: false, note, refusal }
}
