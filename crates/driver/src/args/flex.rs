//! The arguments of `pl0c flex`, which are flex's own. Each stands for a `%option`.

use super::flex_words;
use super::values::MaxStates;
use crate::commands::flex::{self, Task};
use crate::console::Console;
use clap::{Arg, ArgAction, ArgMatches, Args, Command, FromArgMatches};
use pl0c_analysis::{Failure, Outcome, Status};
use pl0c_scanner_gen::FlexOptions;
use std::ffi::OsString;
use std::path::{Path, PathBuf};

pub const EXAMPLES: &str = "\
Each other %option is a long flag too, such as --noyywrap or --bison-bridge.
The flags for flex's tables and statistics (-Cf, -F, -8, -v and so on) are accepted and ignored.
Started under the name flex or lex, by a link or a copy, pl0c is this command.

Examples:
  pl0c flex lexer.l && cc lex.yy.c -lfl
  pl0c flex -o lexer.c --header-file=lexer.h lexer.l
  make LEX=\"pl0c flex\"";

/// An option, its letter, and its help. One without help is not listed.
const FLAGS: [(&str, Option<char>, &str); 25] = [
    ("stdout", Some('t'), "Write the scanner to standard output instead of lex.yy.c"),
    ("case-insensitive", Some('i'), "Ignore letter case in patterns"),
    ("nodefault", Some('s'), "Stop at unmatched input instead of copying it to the output"),
    ("nowarn", Some('w'), "Show no warnings"),
    ("noline", Some('L'), "Write no #line marks"),
    ("prefix", Some('P'), "Start the names that other files see with this instead of yy"),
    ("debug", Some('d'), "Make the scanner report each match on standard error"),
    ("header-file", None, "Also write a header to this file"),
    ("yylineno", None, "Count lines in yylineno"),
    ("reentrant", Some('R'), "Keep the scanner's state in an argument"),
    ("backup", Some('b'), "Write to lex.backup where the scanner may have to back up"),
    ("lex-compat", Some('l'), ""),
    ("posix-compat", Some('X'), ""),
    ("c++", Some('+'), ""),
    ("skel", Some('S'), ""),
    ("7bit", Some('7'), ""),
    ("8bit", Some('8'), ""),
    ("batch", Some('B'), ""),
    ("interactive", Some('I'), ""),
    ("full", Some('f'), ""),
    ("fast", Some('F'), ""),
    ("perf-report", Some('p'), ""),
    ("verbose", Some('v'), ""),
    ("trace", Some('T'), ""),
    ("ecs", Some('c'), ""),
];

/// The name of each option and of its opposite, and whether it takes a value.
fn option_names() -> impl Iterator<Item = (String, bool)> {
    FlexOptions::names().flat_map(|(name, has_value)| {
        [(name.into(), has_value)].into_iter().chain((!has_value).then(|| (format!("no{name}"), false)))
    })
}

/// The options that were given, in order.
struct Options(Vec<(String, Option<String>)>);

impl Args for Options {
    fn augment_args(command: Command) -> Command {
        command.args(option_names().map(|(name, has_value)| {
            let place = FLAGS.iter().position(|own| own.0 == name);
            let (letter, help) = place.map_or((None, ""), |place| (FLAGS[place].1, FLAGS[place].2));
            let argument =
                Arg::new(name.clone()).long(name).short(letter).help(help).hide(help.is_empty()).display_order(place);
            if has_value { argument.value_name("NAME") } else { argument.action(ArgAction::SetTrue) }
        }))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Options::augment_args(command)
    }
}

impl FromArgMatches for Options {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Options, clap::Error> {
        let is_given = |(name, has_value): &(String, bool)| {
            if *has_value { matches.contains_id(name) } else { matches.get_flag(name) }
        };
        let mut given = Vec::from_iter(option_names().filter(is_given));
        given.sort_by_key(|(name, _)| matches.index_of(name));
        let value = |(name, has_value): (String, bool)| {
            (name.clone(), has_value.then(|| matches.get_one(&name).cloned()).flatten())
        };
        Ok(Options(given.into_iter().map(value).collect()))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Options::from_arg_matches(matches).map(|options| *self = options)
    }
}

#[derive(Args)]
#[command(args_override_self = true)]
pub struct FlexArgs {
    /// The flex file; without one, standard input
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    #[command(flatten)]
    options: Options,
    /// Define a macro at the top of the C; without a text, as 1
    #[arg(short = 'D', value_name = "NAME[=TEXT]", value_parser = macro_definition)]
    macros: Vec<(String, String)>,
    /// `--header-file` without its file.
    #[arg(long, hide = true)]
    unnamed_header: bool,
    #[arg(short = 'n', long = "unsafe-no-m4-sect3-escape", hide = true)]
    _does_nothing: bool,
    #[arg(long = "preproc", hide = true)]
    _m4_passes: Option<String>,
    /// Print the version
    #[arg(short = 'V', long)]
    version: bool,
    #[command(flatten)]
    max_states: MaxStates,
}

fn macro_definition(written: &str) -> Result<(String, String), &'static str> {
    let (name, text) = written.split_once('=').unwrap_or((written, "1"));
    let is_one_line = !written.contains(['\n', '\r']) && !text.ends_with('\\');
    match name.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_') && is_one_line {
        true => Ok((name.into(), text.into())),
        false => Err("a macro is a name of C, and then perhaps `=` and one line"),
    }
}

/// Rewrites the words after `flex`. `common` has the flags of every command.
pub fn for_clap(words: &[OsString], common: Command) -> Result<Vec<OsString>, clap::Error> {
    let mut syntax = FlexArgs::augment_args(common);
    let takes_value = |name: &str| {
        syntax.get_arguments().find(|own| own.get_long() == Some(name)).map(|own| own.get_action().takes_values())
    };
    flex_words::for_clap(words, takes_value).map_err(|why| syntax.error(clap::error::ErrorKind::UnknownArgument, why))
}

impl FlexArgs {
    /// `output` is what `-o` names. The file may name another, so the command opens it itself.
    pub fn run(self, output: Option<&Path>, console: &mut Console) -> Outcome {
        if self.version {
            // Build systems read the first number as flex's.
            let version = format!("flex 2.6.4 (pl0c {})", env!("CARGO_PKG_VERSION"));
            return Ok(console.page().line(&version).map(|()| Status::Yes)?);
        }
        let file = match &self.files[..] {
            [] => "-".into(),
            [only] => only.clone(),
            _ => {
                return Err(Failure::Usage(
                    "flex would join these files into one; join them with `cat`, and give that".into(),
                ));
            }
        };
        if self.unnamed_header {
            console.note("as in flex, `--header-file` writes a header only with its name: `--header-file=lex.yy.h`")?;
        }
        let mut options = FlexOptions::default();
        options.macros = self.macros;
        options.options.extend(std::env::var_os("POSIXLY_CORRECT").map(|_| ("posix-compat".into(), None)));
        options.options.extend(output.map(|path| ("outfile".into(), Some(path.display().to_string()))));
        options.options.extend(self.options.0);
        flex::run(Task { file, options, limits: self.max_states.limits() }, console)
    }
}
