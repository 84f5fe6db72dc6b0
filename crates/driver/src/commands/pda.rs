//! `pl0c pda`

use super::fa::split_name;
use crate::cli::{Format, formats};
use crate::console::{Console, Status};
use crate::failure::{Failure, Outcome};
use crate::input::Source;
use crate::render::board::{self, Board};
use crate::render::graph::Graph;
use clap::{Args, Subcommand, ValueEnum};
use pl0c_grammar::pda::{Acceptance, Pda};
use serde_json::{Value, json};

pub const EXAMPLES: &str = "\
Examples:
  pl0c pda show machine.jff --format svg -o machine.svg
  pl0c pda run anbn.pda aabb --accept empty --steps";

#[derive(Args)]
pub struct PdaFormat {
    /// How to print the automaton; `text` is a .pda file
    #[arg(long, default_value = "text", value_parser = formats(&["text", "json", "dot", "svg", "latex"]))]
    pub format: Format,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Accept {
    /// In a final state
    Final,
    /// With an empty stack
    Empty,
    /// In a final state with an empty stack
    Both,
}

#[derive(Subcommand)]
pub enum PdaCommand {
    /// Print or draw a pushdown automaton
    #[command(after_help = "Examples:\n  pl0c pda show machine.jff --format svg -o machine.svg")]
    Show {
        /// A .pda or .jff file, or `-`
        #[arg(value_name = "P")]
        file: String,
        #[command(flatten)]
        output: PdaFormat,
    },
    /// Say whether words are accepted
    #[command(after_help = "Examples:\n  pl0c pda run anbn.pda aabb aab --steps")]
    Run {
        /// A .pda or .jff file, or `-`
        #[arg(value_name = "P")]
        file: String,
        /// The words; '' or ε is the empty one
        #[arg(required = true, value_name = "WORD")]
        words: Vec<String>,
        /// How it accepts [default: as the file says; else `final`, or `empty` if no state is final]
        #[arg(long, value_name = "HOW")]
        accept: Option<Accept>,
        /// Show an accepting run
        #[arg(long)]
        steps: bool,
        /// How to print
        #[arg(long, default_value = "text", value_parser = formats(&["text", "json", "latex"]))]
        format: Format,
    },
}

impl PdaCommand {
    pub fn format(&self) -> Format {
        let (Self::Show { output: PdaFormat { format }, .. } | Self::Run { format, .. }) = self;
        *format
    }

    pub fn run(&self, console: &mut Console) -> Outcome {
        let (Self::Show { file, .. } | Self::Run { file, .. }) = self;
        let (path, name) = split_name(file, "pda");
        let (source, mut diagnostics) = (Source::read_definitions(path, console)?, console.new_diagnostics());
        let read = if source.is_jflap(path) {
            Pda::read_jff(&source.text, &mut diagnostics)
        } else {
            Pda::read(&source.text, name, &mut diagnostics)
        };
        let Some(pda) = read else { return Err(Failure::input(source, diagnostics, Status::NotDone)) };
        let warnings = console.warnings(&source, &mut diagnostics)?;
        let Self::Run { words, accept, steps, .. } = self else { return write(&pda, warnings, console) };
        let acceptance = match accept
            .map(|how| [Acceptance::Final, Acceptance::Empty, Acceptance::Both][how as usize])
            .or(pda.acceptance)
        {
            Some(acceptance) => acceptance,
            None if pda.is_final.contains(&true) => Acceptance::Final,
            None => console
                .note("no state is final, so words are accepted by empty stack; `--accept` decides")
                .map(|()| Acceptance::Empty)?,
        };
        words.iter().try_fold(Status::Yes, |worst, word| {
            Ok(worst.max(run_word(&pda, word, acceptance, *steps, &warnings, console)?))
        })
    }
}

/// Stack symbols in a row, with spaces if one of them is long.
fn stack_text(symbols: &[impl AsRef<str>]) -> String {
    let symbols: Vec<&str> = symbols.iter().map(AsRef::as_ref).collect();
    board::word(&symbols.join(if symbols.iter().all(|symbol| symbol.chars().count() == 1) { "" } else { " " })).into()
}

fn run_word(
    pda: &Pda,
    typed: &str,
    acceptance: Acceptance,
    steps: bool,
    warnings: &[Value],
    console: &mut Console,
) -> Outcome {
    let letters: Vec<char> = pda.moves.iter().flat_map(|step| step.read.chars()).collect();
    let typed = board::typed_word(typed, &letters);
    // Spaces only separate, unless the automaton reads them.
    let word = if letters.contains(&' ') { typed.into() } else { typed.replace(' ', "") };
    let run = pda.run(&word, acceptance)?;
    let (mut board, mut configurations) = (Board::new(steps), Vec::new());
    if let Some(run) = run.as_ref().filter(|_| steps) {
        board.chain(
            "An accepting run",
            "⊢",
            run.configurations()?.map(|mut now| {
                now.stack.reverse();
                let (state, rest) = (&pda.names[now.state as usize], &word[now.read..]);
                configurations.push(json!({"state": state, "input": rest, "stack": now.stack}));
                format!("({state}, {}, {})", board::word(rest), stack_text(&now.stack))
            }),
        );
    }
    if console.is_json() {
        let mut result = board.add_to(
            json!({"word": typed, "accepted": run.is_some(), "accept": acceptance.name(), "diagnostics": warnings}),
        )?;
        if steps {
            result["configurations"] = configurations.into();
        }
        console.json(&result)?;
    } else {
        board.write(console)?;
        console.line(&format!("{}: {}", board::word(typed), if run.is_some() { "accepted" } else { "rejected" }))?;
    }
    Ok(run.is_some().into())
}

pub fn write(pda: &Pda, warnings: Vec<Value>, console: &mut Console) -> Outcome {
    let name = |state: u32| pda.names[state as usize].as_str();
    match console.format() {
        Format::Text => console.write_file_text(&pda.to_text())?,
        Format::Json => console.json(&json!({
            "states": pda.names,
            "initial": Value::from_iter(pda.initial.iter().copied().map(name)),
            "final": Value::from_iter(pda.names.iter().zip(&pda.is_final).filter(|(_, is_final)| **is_final).map(|(name, _)| name.as_str())),
            "stack": pda.stack,
            "accept": pda.acceptance.map(Acceptance::name),
            "transitions": Value::from_iter(pda.moves.iter().map(|step| json!({"from": name(step.from), "read": step.read, "pop": step.pop, "to": name(step.to), "push": step.push}))),
            "diagnostics": warnings,
        }))?,
        _ => {
            let states = (0..).zip(&pda.names).map(|(state, name)| (name.clone(), pda.initial.contains(&state), pda.is_final[state as usize]));
            let edges = pda.moves.iter().map(|step| (step.from, format!("{}, {} → {}", board::word(&step.read), stack_text(&step.pop), stack_text(&step.push)), step.to));
            Graph::automaton(states, edges, "\n").write(console)?;
        }
    }
    Ok(Status::Yes)
}
