//! The commands, a file or a folder each.

mod explain;
mod fa;
mod grammar;
mod pda;
pub mod program;
mod scanner;
mod words;

use crate::cli::{Cli, Format};
use crate::console::{Console, Status};
use crate::failure::{Failure, Outcome};
use clap::{CommandFactory, Subcommand};

#[derive(Subcommand)]
pub enum Command {
    /// Build, check, run and draw scanners from .tokens or flex files
    #[command(subcommand, after_help = scanner::EXAMPLES)]
    Scanner(scanner::ScannerCommand),
    /// Build, convert, run and compare finite automata, step by step
    #[command(after_help = fa::EXAMPLES)]
    Fa(fa::FaArgs),
    /// Analyse context-free grammars, and parse words with them
    #[command(subcommand, after_help = grammar::EXAMPLES)]
    Grammar(grammar::GrammarCommand),
    /// Show and run pushdown automata
    #[command(subcommand, after_help = pda::EXAMPLES)]
    Pda(pda::PdaCommand),
    /// Explain a diagnostic's code, with a wrong and a right example
    #[command(after_help = "Examples:\n  pl0c explain E0201\n  pl0c explain            list every code")]
    Explain(explain::ExplainArgs),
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

impl Command {
    pub fn format(&self) -> Format {
        match self {
            Command::Scanner(command) => command.format(),
            Command::Fa(args) => args.format(),
            Command::Grammar(command) => command.format(),
            Command::Pda(command) => command.format(),
            Command::Explain(_) | Command::Completions { .. } | Command::Man => Format::Text,
        }
    }
}

pub fn run(cli: &Cli, console: &mut Console) -> Outcome {
    match &cli.command {
        Some(_) if cli.program.has_input() => {
            Err(Failure::Usage("a command comes first; a file that is named like one is written `./name`".into()))
        }
        None => program::run(&cli.program, cli.common.output.as_deref(), console),
        Some(Command::Scanner(command)) => command.run(console),
        Some(Command::Fa(args)) => args.run(console),
        Some(Command::Grammar(command)) => command.run(console),
        Some(Command::Pda(command)) => command.run(console),
        Some(Command::Explain(args)) => explain::run(args, console),
        Some(Command::Completions { shell }) => {
            // The generator panics if it cannot write, so it gets a buffer.
            let mut script = Vec::new();
            clap_complete::generate(*shell, &mut Cli::command(), "pl0c", &mut script);
            console.out.write_all(&script)?;
            Ok(Status::Yes)
        }
        Some(Command::Man) => {
            clap_mangen::Man::new(Cli::command()).render(console.out)?;
            Ok(Status::Yes)
        }
    }
}
