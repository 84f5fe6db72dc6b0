//! Automata as JSON. Unknown keys are ignored, so that any command's output can be read back.

use super::listing::{States, malformed};
use crate::{Automaton, State};
use pl0c_diagnostic::{Diagnostic, Diagnostics, Span};
use serde_json::{Value, json};

/// The automaton as an object with `alphabet`, `states`, `initial`, `final` and `transitions`.
pub fn to_json(automaton: &Automaton) -> Value {
    let names = |states: &mut dyn Iterator<Item = State>| Value::from_iter(states.map(|state| automaton.name(state)));
    let transitions = automaton
        .transitions
        .iter()
        .map(|transition| json!([automaton.name(transition.from), transition.label, automaton.name(transition.to)]));
    let fields = [
        ("alphabet", automaton.alphabet.iter().map(char::to_string).collect()),
        ("states", names(&mut automaton.states())),
        ("initial", names(&mut automaton.initial.iter().copied())),
        ("final", names(&mut automaton.finals())),
        ("transitions", transitions.collect()),
    ];
    Value::from_iter(fields)
}

/// Reads what [`to_json`] writes. A number may stand for a name, and one name for a list of one.
pub fn read_json(text: &str, diagnostics: &mut Diagnostics) -> Option<Automaton> {
    let errors_before = diagnostics.error_count();
    let automaton = diagnostics.record(parse(text))?;
    super::finish(automaton, Span::default(), errors_before, diagnostics)
}

fn parse(text: &str) -> Result<Automaton, Diagnostic> {
    let root: Value = serde_json::from_str(text.trim_end_matches('\x1a')).map_err(|error| {
        let line_start: usize = text.split_inclusive('\n').take(error.line().saturating_sub(1)).map(str::len).sum();
        let at = (line_start + error.column().saturating_sub(1)).min(text.len());
        malformed(
            Span::new(at, at).whole_characters(text),
            format!("this is not JSON: {}", error.to_string().split(" at line").next().unwrap_or_default()),
        )
    })?;
    // The parsed values have no places, so a mistake is located by searching for its text after its key.
    let place = |key: &str, value: &str| {
        let from = text.find(&format!("\"{key}\"")).unwrap_or(0);
        text[from..].find(value).map_or(Span::new(from, from), |at| Span::new(from + at, from + at + value.len()))
    };
    let list = |key: &str| match &root[key] {
        Value::Array(items) => Ok(&items[..]),
        Value::Null if key == "alphabet" => Ok(&[][..]),
        Value::Null => Err(malformed(Span::default(), format!("this JSON is no automaton: it has no `{key}`"))
            .note("an automaton has `states`, `initial`, `final` and `transitions`")),
        single => Ok(std::slice::from_ref(single)),
    };
    let as_text = |key: &str, value: &Value| match value {
        Value::String(text) => Ok(text.clone()),
        Value::Number(number) => Ok(number.to_string()),
        _ => Err(malformed(place(key, key), format!("`{key}` holds something that is not a string"))),
    };
    let (mut states, mut automaton) = (States::default(), Automaton::default());
    for value in list("states")? {
        let name = as_text("states", value)?;
        states
            .declare(&name, Span::default(), false, false)
            .map_err(|twice| Diagnostic::error(twice.code, place("states", &value.to_string()), twice.message))?;
    }
    let state = |key: &str, value: &Value| {
        let name = as_text(key, value)?;
        states.get(&name).ok_or_else(|| states.unknown(&name, place(key, &value.to_string())))
    };
    for value in list("transitions")? {
        let Some([from, label, to]) = value.as_array().map(Vec::as_slice) else {
            return Err(malformed(
                place("transitions", "transitions"),
                "each transition is a list of three: `[from, label, to]`",
            ));
        };
        automaton.add(state("transitions", from)?, as_text("transitions", label)?, state("transitions", to)?);
    }
    for letters in list("alphabet")? {
        automaton.alphabet.extend(as_text("alphabet", letters)?.chars());
    }
    let [initial, finals] =
        ["initial", "final"].map(|key| list(key)?.iter().map(|value| state(key, value)).collect::<Result<Vec<_>, _>>());
    states.initial = initial?;
    finals?.into_iter().for_each(|state| states.is_final[state as usize] = true);
    Ok(states.into_automaton(automaton))
}
