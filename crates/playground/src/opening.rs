//! Opening a file: its text, and where in the playground it belongs.

use crate::catalogue::{Holds, Tab, Text};
use crate::tabs::TABS;
use crate::work::{MAX_TEXT, Work, too_large};
use pl0c_analysis::config::Config;
use pl0c_diagnostic::{Diagnostics, quoted};
use pl0c_source::{FLEX_EXTENSIONS, Kind, Source, encoding_named, has_extension};
use serde_json::{Value, json};
use std::path::Path;

/// The `tab` that the file belongs to, the `fields` that it sets there, and a `note` for the user; or only an `error`.
///
/// It goes into the text `target` of the tab of `work`, unless that is empty. Without an `encoding`, that is the one
/// of the course's settings, or is detected; `isGuess` then says whether to offer others.
pub fn open(work: &str, target: &str, name: &str, bytes: Vec<u8>, encoding: &str) -> Value {
    try_to_open(&Work::read(work), target, name, bytes, encoding).unwrap_or_else(|why| json!({"error": why}))
}

fn try_to_open(work: &Work, target: &str, name: &str, bytes: Vec<u8>, encoding: &str) -> Result<Value, String> {
    let path = Path::new(name);
    if bytes.len() > MAX_TEXT {
        return Err(too_large(name));
    }
    let is_of_course = Kind::of(path, "").is_none() && !has_extension(path, &["toml"]);
    let course = settings(work.field("settings"));
    let encoding = encoding_named(encoding).ok().or(course.encoding.filter(|_| is_of_course));
    let source = Source::decode(name, bytes, encoding, has_extension(path, FLEX_EXTENSIONS))
        .map_err(|error| format!("{}; choose its encoding, or save it as plain text in UTF-8", error.message))?;
    let holds = holds(path, &source.text)?;
    if let (Some(Holds::Settings), Config { grammar: Some(grammar), lexer, compact, .. }) =
        (holds, settings(&source.text))
    {
        let names = Vec::from_iter([grammar].iter().chain(&lexer).map(|own| quoted(&own.to_string_lossy())));
        let note = format!("{} is for a language of its own. Open {} here too", quoted(name), names.join(" and "));
        return Ok(
            json!({"tab": "grammar", "fields": {"tree": if compact == Some(true) { "compact" } else { "whole" }}, "note": note}),
        );
    }
    let named = work.tab.texts.iter().find(|text| text.id == target);
    let (tab, text) = named.map_or_else(|| place_for(holds, work, &course), |text| (work.tab, text));
    let mut fields = json!({text.id: source.text});
    match text.holds {
        Holds::Grammar => fields["notation"] = if has_extension(path, &["ebnf"]) { "ebnf" } else { "bnf" }.into(),
        // A level that was chosen before would override the course's.
        Holds::Settings => fields["level"] = "".into(),
        _ => {}
    }
    let guess = source.saved_as.guess();
    let remark = guess.map_or(String::new(), |guess| format!(". It is not UTF-8, and was read as {guess}"));
    let note = format!("Opened {} under “{}”{remark}", quoted(name), text.title);
    Ok(json!({"tab": tab.id, "fields": fields, "note": note, "isGuess": guess.is_some()}))
}

/// What is wrong with them is reported once they are open.
fn settings(text: &str) -> Config {
    Config::read(Path::new(""), text, &mut Diagnostics::keeping(0))
}

/// `None` if its name does not tell.
fn holds(path: &Path, text: &str) -> Result<Option<Holds>, String> {
    Ok(match Kind::of(path, text) {
        Some(Kind::Definitions) => Some(Holds::Definitions),
        Some(Kind::Automaton) => Some(Holds::Automaton),
        Some(Kind::Grammar) => Some(Holds::Grammar),
        Some(Kind::Pushdown) => return Err("the playground has no pushdown automata; `pl0c pda` runs them".into()),
        None if has_extension(path, &["toml"]) => Some(Holds::Settings),
        None => has_extension(path, &["pl0"]).then_some(Holds::Program),
    })
}

/// A file stays in the tab that is open, if that has a use for it.
fn place_for(holds: Option<Holds>, work: &Work, course: &Config) -> (&'static Tab, &'static Text) {
    let here = (work.tab, work.linked_text().map_or(&work.tab.texts[0], |&(text, _)| text));
    let Some(holds) = holds else { return here };
    // Beside a program, token definitions are meant only if its settings ask for some.
    let has_a_use =
        |tab: &&Tab| holds != Holds::Definitions || tab.texts[0].holds != Holds::Program || course.lexer.is_some();
    let text_of = |tab: &'static Tab| Some((tab, tab.texts.iter().find(|text| text.holds == holds)?));
    [work.tab].into_iter().chain(&TABS).filter(has_a_use).find_map(text_of).unwrap_or(here)
}
