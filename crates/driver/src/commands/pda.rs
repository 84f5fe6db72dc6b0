//! `pl0c pda`

use super::shared::pushdown;
use crate::console::{Console, Failure, Outcome, Status};
use crate::input::split_name;
use crate::render::board::{self, Board};
use crate::render::pda::stack_text;
use pl0c_grammar::pda::{Acceptance, Pda};
use serde_json::{Value, json};

/// What to do with a pushdown automaton.
pub enum Task {
    Show,
    Run { words: Vec<String>, accept: Option<Acceptance>, steps: bool },
}

pub fn run(file: &str, task: &Task, console: &mut Console) -> Outcome {
    let (path, name) = split_name(file, "pda");
    let (source, mut diagnostics) = (console.read_definitions(path)?, console.new_diagnostics());
    let read = if source.is_jflap(path) {
        Pda::read_jff(&source.text, &mut diagnostics)
    } else {
        Pda::read(&source.text, name, &mut diagnostics)
    };
    let Some(pda) = read else { return Err(Failure::input(source, diagnostics, Status::NotDone)) };
    let warnings = console.warnings(&source, &mut diagnostics)?;
    let Task::Run { words, accept, steps } = task else { return pushdown::write(&pda, warnings, console) };
    let acceptance = match accept.or(pda.acceptance) {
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
        console.steps(&board)?;
        console.page().line(&format!(
            "{}: {}",
            board::word(typed),
            if run.is_some() { "accepted" } else { "rejected" }
        ))?;
    }
    Ok(run.is_some().into())
}
