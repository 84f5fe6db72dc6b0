//! The arguments: the only layer that knows clap. Each file turns those of one command into a plain value.

mod coursework;
mod fa;
mod flex;
mod flex_words;
mod foreign;
mod format;
mod grammar;
mod language;
mod pda;
mod program;
mod scanner;
mod slips;
mod values;

use crate::commands;
use crate::console::{Console, Setup, is_standard_output};
use clap::{Args, ColorChoice, CommandFactory, FromArgMatches, Parser, Subcommand};
use encoding_rs::Encoding;
use pl0c_analysis::{Failure, Outcome, Status};
use pl0c_source::encoding_named;
use program::ProgramArgs;
use std::ffi::OsString;
use std::path::{Path, PathBuf};

const EXAMPLES: &str = "\
Examples:
  pl0c prog.pl0                       check syntax and names
  pl0c prog.pl0 --tokens              list the tokens
  pl0c prog.pl0 --ast                 print the tree
  pl0c prog.pl0 --ast -o tree.svg
  pl0c prog.pl0 -o prog.html          every stage on one page
  pl0c --expr 'a * (b + 1)' --ast --format sexp
  pl0c prog.pl0 --run                 run it; --pcode lists the instructions
  pl0c prog.pl0 --std extended        allow parameters, functions, arrays and types
  pl0c prog.pl0 --fix --in-place      apply the fixes that are sure
  pl0c submissions/ --format json     one JSON line for each *.pl0 file
  pl0c submissions/ --run --input in.txt --expect out.txt -o marks.csv
  pl0c prog.pl0 --tokens --config course.toml     the tokens in a course's own format

Exit codes: 0 yes; 1 no (errors, a rejected word, languages that differ); 2 not done.";

/// A PL/0 front end, scanner generator and automata workbench
#[derive(Parser)]
#[command(name = "pl0c", bin_name = "pl0c", version, after_help = EXAMPLES, arg_required_else_help = true, subcommand_negates_reqs = true, override_usage = "pl0c [OPTIONS] <FILE>...\n       pl0c <COMMAND> ...", max_term_width = 110)]
struct Cli {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    program: ProgramArgs,
    #[command(flatten)]
    common: Common,
}

#[derive(Args)]
#[command(next_help_heading = "Options of every command")]
struct Common {
    /// Write the results to FILE, whole or not at all; without --format, its extension picks one
    #[arg(short, long, global = true, value_name = "FILE")]
    output: Option<PathBuf>,
    /// When to use colour; `auto` respects NO_COLOR
    #[arg(long, global = true, value_name = "WHEN", default_value = "auto")]
    color: ColorChoice,
    /// Read files in this encoding (utf-8, utf-16le, windows-1252, gbk, shift_jis, ...) instead of detecting it
    #[arg(long, global = true, value_name = "NAME", value_parser = encoding_named)]
    encoding: Option<&'static Encoding>,
    /// Show at most N errors a file, then a count; 0 shows all
    #[arg(long, global = true, value_name = "N", default_value_t = pl0c_analysis::MAX_ERRORS)]
    max_errors: usize,
}

#[derive(Subcommand)]
enum Command {
    /// Hold each program of a folder to the snapshot of its tokens, tree and diagnostics
    #[command(after_help = coursework::SNAPSHOT_EXAMPLES)]
    Snapshot(coursework::SnapshotArgs),
    /// Run a student's own lexer or parser on a folder of inputs, and find its first mistake on each
    #[command(after_help = coursework::GRADE_EXAMPLES)]
    Grade(coursework::GradeArgs),
    /// Build, check, run and draw scanners from .tokens or flex files
    #[command(subcommand, after_help = scanner::EXAMPLES)]
    Scanner(scanner::ScannerCommand),
    /// Stand in for flex: write a scanner in C, with its actions
    #[command(after_help = flex::EXAMPLES)]
    Flex(flex::FlexArgs),
    /// Build, convert, run and compare finite automata, step by step
    #[command(after_help = fa::EXAMPLES)]
    Fa(fa::FaArgs),
    /// Analyse context-free grammars, and parse words with them
    #[command(subcommand, after_help = grammar::EXAMPLES)]
    Grammar(grammar::GrammarCommand),
    /// Show and run pushdown automata
    #[command(subcommand, after_help = pda::EXAMPLES)]
    Pda(pda::PdaCommand),
    /// Serve an editor: speak the Language Server Protocol on standard input and output
    #[command(
        after_help = "Examples:\n  pl0c lsp                   what an editor starts\n  pl0c lsp --std extended    whatever any pl0c.toml says"
    )]
    Lsp {
        #[command(flatten)]
        language: language::LanguageArgs,
        /// Some editors add this; there is no other way
        #[arg(long, hide = true)]
        stdio: bool,
        /// End when the process with this number does
        #[arg(long = "clientProcessId", value_name = "PID")]
        client_process: Option<i64>,
    },
    /// Explain a diagnostic's code, with a wrong and a right example
    #[command(after_help = "Examples:\n  pl0c explain E0201\n  pl0c explain            list every code")]
    Explain {
        /// A code such as E0201; without one, all are listed
        code: Option<String>,
    },
    /// Print a completion script for a shell
    #[command(after_help = "Examples:\n  pl0c completions bash > ~/.local/share/bash-completion/completions/pl0c")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
    /// Print the manual page
    #[command(after_help = "Examples:\n  pl0c man > pl0c.1")]
    Man,
}

/// A command line that was understood.
pub struct Invocation {
    command: Option<Command>,
    program: ProgramArgs,
    pub setup: Setup,
    /// What `-o` names.
    output: Option<PathBuf>,
    /// What to say about the format first.
    note: Option<String>,
    /// Why nothing is written to that file.
    refusal: Option<String>,
}

impl Invocation {
    pub fn read(mut arguments: Vec<OsString>) -> Result<Invocation, clap::Error> {
        if arguments.first().is_some_and(flex_words::is_its_name) {
            arguments.splice(..1, ["pl0c".into(), "flex".into()]);
        }
        if arguments.get(1).is_some_and(|command| command == "flex") {
            let words = flex::for_clap(&arguments.split_off(2), Common::augment_args(clap::Command::new("pl0c flex")))?;
            arguments.extend(words);
        }
        // Describing every subcommand to clap takes longer than checking a program, so that is tried without them.
        let names_command = |argument: &OsString| {
            let word = argument.to_str().filter(|word| !coursework::COMMANDS.contains(word));
            word.is_some_and(|word| word == "help" || Command::has_subcommand(word))
        };
        if !arguments.iter().any(names_command) {
            let brief = Common::augment_args(ProgramArgs::augment_args(clap::Command::new("pl0c")));
            match Invocation::read_as(brief, &arguments) {
                Ok(invocation) if !coursework::is_meant(invocation.program.files()) => return Ok(invocation),
                _ => {}
            }
        }
        Invocation::read_as(Cli::command(), &arguments)
    }

    fn read_as(mut syntax: clap::Command, arguments: &[OsString]) -> Result<Invocation, clap::Error> {
        let matches = syntax.try_get_matches_from_mut(arguments)?;
        let Cli { command, program, common } = Cli::from_arg_matches(&matches)?;
        let is_flex = matches!(command, Some(Command::Flex(_)));
        let output = common.output.clone().filter(|path| !is_standard_output(path) && !is_flex);
        let format::Settled { format, is_named, note, refusal } = format::settle(&syntax, &matches, output.as_deref());
        let setup = Setup {
            output: output.filter(|_| refusal.is_none()),
            format,
            is_format_named: is_named,
            colour: (common.color != ColorChoice::Auto).then_some(common.color == ColorChoice::Always),
            encoding: common.encoding,
            max_errors: if common.max_errors == 0 { usize::MAX } else { common.max_errors },
            changes_files: program.changes_files() || matches!(&command, Some(Command::Snapshot(args)) if args.update),
        };
        Ok(Invocation { command, program, setup, output: common.output, note, refusal })
    }

    pub fn run(self) -> Status {
        self.setup.clone().run(|console| self.run_on(console))
    }

    /// Whether it does more than read the files that it names, and print.
    pub fn needs_the_system(&self) -> bool {
        use Command::{Flex, Grade, Lsp, Scanner, Snapshot};
        let writes_files = matches!(self.command, Some(Flex(_) | Scanner(scanner::ScannerCommand::Tests { .. })));
        let starts_others = matches!(self.command, Some(Snapshot(_) | Grade(_) | Lsp { .. }));
        writes_files || starts_others || self.output.is_some() || self.setup.changes_files
    }

    pub fn run_on(self, console: &mut Console) -> Outcome {
        let Invocation { command, program, setup, output, note, refusal } = self;
        refusal.map_or(Ok(()), |why| Err(Failure::Usage(why)))?;
        note.iter().try_for_each(|note| console.note(note))?;
        match command {
            None => match slips::meant(program.files(), Cli::command) {
                Some(line) => Err(Failure::Usage(line)),
                None => commands::program::run(&program.request(&setup)?, console),
            },
            Some(_) if program.has_input() => {
                Err(Failure::Usage("a command comes first; a file that is named like one is written `./name`".into()))
            }
            Some(command) => command.run(output.as_deref(), &setup, console),
        }
    }
}

impl Command {
    fn run(self, output: Option<&Path>, setup: &Setup, console: &mut Console) -> Outcome {
        match self {
            Command::Snapshot(args) => return args.run(console),
            Command::Grade(args) => return args.run(console),
            Command::Scanner(command) => return command.run(output, setup, console),
            Command::Flex(args) => return args.run(output, console),
            Command::Fa(args) => return args.run(console),
            Command::Grammar(command) => return command.run(output, console),
            Command::Pda(command) => return command.run(console),
            Command::Lsp { .. } if output.is_some_and(|path| !is_standard_output(path)) => {
                return Err(Failure::Usage("the server answers on standard output, so it takes no `-o`".into()));
            }
            Command::Lsp { language, client_process, .. } => {
                return commands::lsp::run(language.flags(console.reader.encoding), client_process, console);
            }
            Command::Explain { code } => return commands::explain::run(code.as_deref(), console),
            Command::Completions { shell } => {
                // The generator panics if it cannot write, so it gets a buffer.
                let mut script = Vec::new();
                clap_complete::generate(shell, &mut Cli::command(), "pl0c", &mut script);
                console.out.write_all(&script)?;
            }
            Command::Man => clap_mangen::Man::new(Cli::command()).render(console.out)?,
        }
        Ok(Status::Yes)
    }
}
