//! The arguments of `pl0c pda`.

use super::format::formats;
use super::values::one_of;
use crate::commands::pda::{self, Task};
use crate::console::Console;
use clap::{Arg, Subcommand};
use pl0c_analysis::Outcome;
use pl0c_grammar::pda::Goal;
use pl0c_render::Format;

pub const EXAMPLES: &str = "\
Examples:
  pl0c pda show machine.jff -o machine.svg
  pl0c pda run anbn.pda aabb --accept empty --steps";

pub const GOALS: [(&str, &str, Goal); 4] = [
    ("final", "In a final state", Goal::Final),
    ("empty", "With an empty stack", Goal::Empty),
    ("both", "In a final state with an empty stack", Goal::Both),
    ("bottom", "In a final state with only the bottom marker left", Goal::Bottom),
];

pub fn automaton_formats() -> Arg {
    formats(
        &[Format::Json, Format::Jff, Format::Dot, Format::Svg, Format::Latex],
        "How to print the automaton; `text` is a .pda file",
    )
}

#[derive(Subcommand)]
pub enum PdaCommand {
    /// Print or draw a pushdown automaton
    #[command(after_help = "Examples:\n  pl0c pda show machine.jff -o machine.svg")]
    #[command(arg = automaton_formats())]
    Show {
        /// A .pda or .jff file, or `-`
        #[arg(value_name = "P")]
        file: String,
    },
    /// Say whether words are accepted
    #[command(after_help = "Examples:\n  pl0c pda run anbn.pda aabb aab --steps")]
    #[command(arg = formats(&[Format::Json, Format::Latex], "How to print"))]
    Run {
        /// A .pda or .jff file, or `-`
        #[arg(value_name = "P")]
        file: String,
        /// The words; '' or ε is the empty one
        #[arg(required = true, value_name = "WORD")]
        words: Vec<String>,
        /// How it accepts [default: as the file says; else `final`, or `empty` if no state is final]
        #[arg(long, value_name = "HOW", value_parser = one_of(&GOALS))]
        accept: Option<Goal>,
        /// Show an accepting run, or else the runs that got furthest
        #[arg(long)]
        steps: bool,
    },
}

impl PdaCommand {
    pub fn run(self, console: &mut Console) -> Outcome {
        match self {
            Self::Show { file } => pda::run(&file, &Task::Show, console),
            Self::Run { file, words, accept, steps } => pda::run(&file, &Task::Run { words, accept, steps }, console),
        }
    }
}
