//! `pl0c grammar rewrite`

use crate::commands::shared::grammars;
use crate::console::Console;
use pl0c_analysis::{Outcome, Status};
use pl0c_diagnostic::quoted;
use pl0c_grammar::{Analysis, Grammar, Rewrite, Sets};
use pl0c_render::board::Board;
use pl0c_render::{Format, Page};
use serde_json::{Value, json};

pub fn run(
    grammar: &Grammar,
    rewrites: &[Rewrite],
    steps: bool,
    warnings: Vec<Value>,
    console: &mut Console,
) -> Outcome {
    let (mut board, mut count) = (Board::new(steps), 0);
    let result = grammar.rewritten(rewrites, |what, rules| {
        count += 1;
        if board.is_open() {
            let title = format!("{count}. {what}");
            board.table(&title, [""; 0]);
            rules().into_iter().for_each(|rule| board.line(&title, || rule));
        }
    })?;
    let (text, is_ll1) = (result.to_bnf(), Analysis::without_table(&result).is_ll1());
    let is_empty = !Sets::of(grammar).is_productive(0);
    if console.is_json() {
        let productions = Value::from_iter((0..result.productions.len()).map(|own| result.production_text(own)));
        let answer = json!({"grammar": text, "productions": productions, "ll1": is_ll1, "empty": is_empty, "diagnostics": warnings});
        return Ok(console.json(&board.add_to(answer)?).map(|()| Status::Yes)?);
    }
    // The steps are comments, so that the whole still reads as a grammar.
    let mut work = Vec::new();
    board.write(&mut Page::plain(&mut work, Format::Text))?;
    let comments = String::from_utf8_lossy(&work)
        .lines()
        .map(|line| format!("# {line}").trim_end().to_owned() + "\n")
        .collect::<String>();
    let remark = if is_empty { "# The language is empty.\n" } else { "" };
    grammars::write(&result, &(comments + remark), console)?;
    if is_empty {
        let start = quoted(&grammar.nonterminals[0].name);
        console.note(&format!("the language is empty: {start} derives no word, since no derivation from it ends"))?;
    } else if count == 0 {
        console.note("there was nothing to rewrite")?;
    }
    if !is_ll1 && !is_empty {
        console.note("the result is not LL(1); `grammar check` shows its conflicts")?;
    }
    Ok(Status::Yes)
}
