//! `pl0c pda`

use super::shared::pushdown;
use crate::console::Console;
use crate::input::split_name;
use pl0c_analysis::{Files, Outcome, Status};
use pl0c_grammar::pda::{Goal, Pda, Verdict};
use pl0c_render::board::{self, Board};
use pl0c_render::pda::stack_text;
use serde_json::{Value, json};

/// What to do with a pushdown automaton.
pub enum Task {
    Show,
    Run { words: Vec<String>, accept: Option<Goal>, steps: bool },
}

pub fn run(file: &str, task: &Task, console: &mut Console) -> Outcome {
    let (path, name) = split_name(file, "pda");
    let (pda, warnings) = pushdown::read(path, name, console.read_definitions(path)?, console)?;
    let Task::Run { words, accept, steps } = task else { return pushdown::write(&pda, warnings, console) };
    let goal = pushdown::goal(&pda, *accept, console)?;
    words
        .iter()
        .try_fold(Status::Yes, |worst, word| Ok(worst.max(run_word(&pda, word, goal, *steps, &warnings, console)?)))
}

fn run_word(pda: &Pda, typed: &str, goal: Goal, steps: bool, warnings: &[Value], console: &mut Console) -> Outcome {
    let letters: Vec<char> = pda.moves.iter().flat_map(|step| step.read.chars()).collect();
    let typed = board::typed_word(typed, &letters);
    // Spaces only separate, unless the automaton reads them.
    let word = if letters.contains(&' ') { typed.into() } else { typed.replace(' ', "") };
    let (accepted, runs) = match pda.decide(&word, goal)? {
        Verdict::Accepted(run) => (true, vec![run]),
        Verdict::Rejected(furthest) => (false, furthest),
    };
    let (mut board, mut shown) = (Board::new(steps), Vec::new());
    for (number, run) in (1..).zip(&runs).filter(|_| steps) {
        let title = match runs.len() {
            _ if accepted => "An accepting run".into(),
            1 => "The run that got furthest".into(),
            count => format!("Run {number} of {count} that got furthest"),
        };
        let mut configurations = Vec::new();
        board.chain(
            &title,
            "⊢",
            run.configurations()?.map(|mut now| {
                now.stack.reverse();
                let (state, rest) = (&pda.names[now.state as usize], &word[now.read..]);
                configurations.push(json!({"state": state, "input": rest, "stack": now.stack}));
                format!("({state}, {}, {})", board::word(rest), stack_text(&now.stack))
            }),
        );
        shown.push(configurations);
    }
    if console.is_json() {
        let mut result = board
            .add_to(json!({"word": typed, "accepted": accepted, "accept": goal.name(), "diagnostics": warnings}))?;
        if steps {
            result["configurations"] = if accepted { shown.pop().unwrap_or_default() } else { Vec::new() }.into();
            result["furthest"] = shown.into();
        }
        console.json(&result)?;
    } else {
        console.steps(&board)?;
        console.page().line(&format!("{}: {}", board::word(typed), if accepted { "accepted" } else { "rejected" }))?;
    }
    Ok(accepted.into())
}
