//! `pl0c grammar ambiguity`

use super::DEFAULT_SEARCH_LENGTH;
use super::trees::write_trees;
use crate::console::Console;
use pl0c_analysis::word::Word;
use pl0c_analysis::{Outcome, Status};
use pl0c_diagnostic::{Span, counted};
use pl0c_grammar::{Grammar, Parse, Parser, Sets, Token};
use pl0c_render::{Format, board};
use pl0c_source::Source;
use serde_json::{Value, json};

pub fn run(grammar: &Grammar, max_length: Option<usize>, warnings: Vec<Value>, console: &mut Console) -> Outcome {
    let search = grammar.find_ambiguity(max_length.unwrap_or(DEFAULT_SEARCH_LENGTH));
    let is_empty = !Sets::of(grammar).is_productive(0);
    let searched = search.witness.as_ref().map_or(search.tried_below.saturating_sub(1), Vec::len);
    let text = search.witness.as_ref().map(|witness| board::spell(grammar, witness));
    let mut word = Word { source: Source::new("<word>", ""), tokens: Vec::new(), matches: Vec::new() };
    for &terminal in search.witness.iter().flatten() {
        let start = word.source.text.len();
        word.source.text += &grammar.terminals[terminal];
        word.tokens.push(Token { terminals: vec![terminal], span: Span::new(start, word.source.text.len()) });
    }
    let trees = match Parser::new(grammar).parse(&word.tokens)? {
        Parse::Accepted(trees) if text.is_some() => trees,
        _ => Vec::new(),
    };
    let verdict = match &text {
        Some(text) => format!("A shortest word with two trees: {}", board::word(text)),
        None if is_empty => "The language is empty: the start symbol derives no word.".into(),
        None => format!("No word of up to {} has two trees. A longer one may.", counted(searched, "terminal")),
    };
    match console.format() {
        Format::Json => {}
        Format::Dot | Format::Svg => console.note(&verdict)?,
        _ => console.page().line(&verdict)?,
    }
    let head = json!({"witness": text, "max_length": searched, "stopped_early": search.stopped_by.is_some(), "empty": is_empty, "diagnostics": warnings});
    if text.is_some() || console.is_json() {
        write_trees(grammar, &word, &trees, false, head, console)?;
    } else {
        console.is_complete = !matches!(console.format(), Format::Dot | Format::Svg);
    }
    if let Some(limit) = search.stopped_by {
        console.note(&format!("the search stopped there: going on would take {limit}"))?;
    }
    Ok(if search.stopped_by.is_some() && max_length.is_some() { Status::NotDone } else { text.is_none().into() })
}
