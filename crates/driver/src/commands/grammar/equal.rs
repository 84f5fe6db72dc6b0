//! `pl0c grammar equal`

use super::DEFAULT_SEARCH_LENGTH;
use crate::commands::shared::pushdown;
use crate::commands::shared::words::described;
use crate::console::Console;
use crate::input::split_name;
use pl0c_analysis::{Failure, Outcome, Status, grammar};
use pl0c_diagnostic::{Diagnostics, counted};
use pl0c_grammar::Grammar;
use pl0c_grammar::pda::{Goal, Pda};
use pl0c_render::board::spell;
use pl0c_source::{Source, has_extension};
use serde_json::{Value, json};
use std::path::Path;

pub struct EqualTask {
    /// Each names a grammar or a pushdown automaton.
    pub operands: [String; 2],
    pub max_length: Option<usize>,
    pub accept: Option<Goal>,
}

struct Side {
    grammar: Grammar,
    is_automaton: bool,
    warnings: Vec<Value>,
}

fn holds_automaton(path: &Path, source: &Source) -> bool {
    let ignored = &mut Diagnostics::keeping(1);
    if source.is_jflap(path) {
        return Grammar::read_jff(&source.text, ignored).is_none() && source.text.contains("pda");
    }
    has_extension(path, &["pda"])
        || (!has_extension(path, &["bnf", "ebnf", "y"])
            && Pda::read(&source.text, None, ignored).is_some_and(|pda| !pda.moves.is_empty()))
}

fn side(operand: &str, accept: Option<Goal>, console: &mut Console) -> Outcome<Side> {
    let (path, name) = split_name(operand, "pda");
    let (source, mut diagnostics) = grammar::text(path, console)?;
    if holds_automaton(path, &source) {
        let (pda, warnings) = pushdown::read(path, name, (source, diagnostics), console)?;
        let grammar = pda.to_grammar(pushdown::goal(&pda, accept, console)?)?;
        return Ok(Side { grammar, is_automaton: true, warnings });
    }
    let grammar = grammar::of(path, &source, &mut diagnostics)?;
    grammar.unapplied_precedence().into_iter().for_each(|note| diagnostics.push(note));
    Ok(Side { grammar, is_automaton: false, warnings: console.warnings(&source, &mut diagnostics)? })
}

pub fn run(task: &EqualTask, console: &mut Console) -> Outcome {
    if task.operands == ["-"; 2] {
        return Err(Failure::Usage("only one operand can come from standard input".into()));
    }
    let mut sides = [side(&task.operands[0], task.accept, console)?, side(&task.operands[1], task.accept, console)?];
    // An automaton reads letters, and so does a compact grammar: `id` is then two on the other side as well.
    let is_in_letters = |side: &Side| side.grammar.terminals.iter().all(|terminal| terminal.chars().count() == 1);
    if sides.iter().any(|side| side.is_automaton || is_in_letters(side)) {
        sides.iter_mut().for_each(|side| side.grammar = side.grammar.letter_by_letter());
    }
    let [left, right] = sides;
    let found = left.grammar.compare(&right.grammar, task.max_length.unwrap_or(DEFAULT_SEARCH_LENGTH));
    let witness = found.witness.as_ref().map(|witness| {
        let (side, owner) = if witness.in_left { ("left", &left) } else { ("right", &right) };
        (spell(&owner.grammar, &witness.word), side)
    });
    let searched = found.tried_below.saturating_sub(1);
    if console.is_json() {
        console.json(&json!({
            "equal": witness.is_none(),
            "witness": witness.as_ref().map(|(word, _)| word),
            "accepted_by": witness.as_ref().map(|(_, side)| side),
            "max_length": searched,
            "complete": found.is_complete,
            "stopped_early": found.stopped_by.is_some(),
            "diagnostics": ([left.warnings, right.warnings].concat()),
        }))?;
    } else {
        console.page().line(&match &witness {
            Some((word, side)) => format!("not equal: {} is accepted by the {side} only", described(word)),
            None if found.is_complete => "equal".into(),
            None => format!("equal on all words of up to {}. A longer one may differ.", counted(searched, "terminal")),
        })?;
    }
    if let Some(limit) = found.stopped_by {
        console.note(&format!("the search stopped there: going on would take {limit}"))?;
    }
    Ok(if found.stopped_by.is_some() && task.max_length.is_some() { Status::NotDone } else { witness.is_none().into() })
}
