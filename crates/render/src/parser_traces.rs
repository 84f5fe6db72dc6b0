//! The traces of the LL(1) and the LR parser: stack, input and action.

use crate::board::Board;
use pl0c_analysis::word::Word;
use pl0c_analysis::{Failure, Outcome};
use pl0c_diagnostic::{Diagnostic, quoted};
use pl0c_grammar::lr::{Action, Step, Table};
use pl0c_grammar::{Analysis, Grammar, Prediction, PredictiveStep};

/// A row shows this many symbols of the stack, and as many of the input.
const MAX_SHOWN: usize = 30;

fn shown<'a>(names: impl ExactSizeIterator<Item = &'a str>, end: &'a str) -> String {
    let more = (names.len() > MAX_SHOWN).then_some("…");
    Vec::from_iter(names.take(MAX_SHOWN).chain(more).chain([end])).join(" ")
}

fn input(grammar: &Grammar, word: &Word, read: usize) -> String {
    let texts = word.tokens[read..].iter().map(|token| &word.source.text[token.span.range()]);
    shown(texts, grammar.lookahead_name(grammar.terminals.len()))
}

/// Puts the LL(1) parser's steps on the board. Fails if it meets a conflict of the table.
pub fn top_down(grammar: &Grammar, word: &Word, board: &mut Board) -> Outcome<()> {
    let analysis = Analysis::without_table(grammar);
    let end = grammar.lookahead_name(grammar.terminals.len());
    board.table("LL(1) parser; the top of the stack is on the left", ["stack", "input", "action"]);
    let last = analysis.predict(grammar, &word.tokens, |PredictiveStep { stack, read, action, .. }| {
        board.row(|| {
            let action = match action {
                Prediction::Expand(production) => grammar.production_text(production),
                Prediction::Match(terminal) => format!("match {}", grammar.terminals[terminal]),
                Prediction::Accept => "accept".into(),
                _ => "reject".into(),
            };
            vec![shown(stack.iter().rev().map(|&symbol| grammar.name(symbol)), end), input(grammar, word, read), action]
        })
    })?;
    match last {
        Prediction::Conflict(both) => {
            let [first, second] = both.map(|production| grammar.production_text(production));
            Err(Failure::Usage(format!(
                "the grammar is not LL(1): on this word the parser cannot choose between `{first}` and `{second}`; \
                 `grammar rewrite` may help, and `--method earley` takes any grammar"
            )))
        }
        _ => Ok(()),
    }
}

/// Puts the LR parser's steps on the board. Returns a note on the first conflict that it meets.
pub fn bottom_up(table: &Table, word: &Word, board: &mut Board) -> Outcome<Option<Diagnostic>> {
    let (grammar, mut conflict) = (table.grammar(), None);
    let text = |action: Option<Action>| match action {
        Some(Action::Shift(state)) => format!("shift {state}"),
        Some(Action::Reduce(production)) => format!("reduce {}", grammar.production_text(production)),
        Some(Action::Accept) => "accept".into(),
        _ => "reject".into(),
    };
    let title = format!("{} parser; the top of the stack is on the right", table.method.title());
    board.table(&title, ["stack", "input", "action"]);
    table.parse(&word.tokens, |Step { states, symbols, read, action, overruled, .. }| {
        if overruled.is_some() && conflict.is_none() {
            let [taken, other] = [action, overruled].map(|own| quoted(&text(own)));
            let message =
                format!("the {} table has a conflict here: it takes {taken}, not {other}", table.method.title());
            let note = Diagnostic::remark("N3004", word.span_at(read), message);
            conflict = Some(note.note("as in yacc, a shift wins, and of two reductions the earlier one"));
        }
        board.row(|| {
            let hidden = symbols.len().saturating_sub(MAX_SHOWN);
            let entries = symbols.iter().zip(&states[1..]).skip(hidden);
            let entries = entries.map(|(&symbol, state)| format!(" {} {state}", grammar.name(symbol)));
            let stack = String::from(if hidden > 0 { "…" } else { "0" }) + &String::from_iter(entries);
            let other = overruled.map_or(String::new(), |_| format!(" (not {})", text(overruled)));
            vec![stack, input(grammar, word, read), text(action) + &other]
        });
    })?;
    Ok(conflict)
}
