//! `pl0c grammar rewrite`

use crate::console::{Console, Outcome, Status};
use crate::render::{Format, Page, board::Board};
use pl0c_grammar::{Analysis, Grammar, Rewrite};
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
    let (text, is_ll1) = (result.to_bnf(), Analysis::of(&result).is_ll1());
    if console.is_json() {
        let productions = Value::from_iter((0..result.productions.len()).map(|own| result.production_text(own)));
        let answer = json!({"grammar": text, "productions": productions, "ll1": is_ll1, "diagnostics": warnings});
        return Ok(console.json(&board.add_to(answer)?).map(|()| Status::Yes)?);
    }
    // The steps are comments, so that the whole still reads as a grammar.
    let mut work = Vec::new();
    board.write(&mut Page { out: &mut work, format: Format::Text, colour: false })?;
    let comments = String::from_utf8_lossy(&work)
        .lines()
        .map(|line| format!("# {line}").trim_end().to_owned() + "\n")
        .collect::<String>();
    console.write_file_text(&(comments + &text))?;
    if count == 0 {
        console.note("there was nothing to rewrite")?;
    }
    if !is_ll1 {
        console.note("the result is not LL(1); `grammar check` shows its conflicts")?;
    }
    Ok(Status::Yes)
}
