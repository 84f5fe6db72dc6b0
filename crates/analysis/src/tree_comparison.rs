//! Holding a student's tree in JSON against ours. The order of keys, further keys and places in the source do not count.

use crate::comparison::Difference;
use pl0c_diagnostic::Span;
use serde_json::Value;

/// `output` is the tree, or an object with the tree under `ast`. Neither nests deeper than serde_json reads.
pub fn first_difference(expected: &Value, output: &str) -> Option<Difference> {
    match serde_json::from_str::<Value>(output) {
        Ok(found) => in_value("ast", expected, found.get("ast").unwrap_or(&found), Span::default()),
        Err(error) => {
            let line = output.lines().nth(error.line().saturating_sub(1)).unwrap_or_default();
            let (expected, found) = ("a tree in JSON".into(), line.trim().into());
            Some(Difference { span: Some(Span::default()), expected, found, line: Some(error.line().max(1)) })
        }
    }
}

/// Compares the values of `key` in a node whose place is `outer`.
fn in_value(key: &str, expected: &Value, found: &Value, outer: Span) -> Option<Difference> {
    let offset = |key: &str| expected[key].as_u64().map(|offset| offset as usize);
    let span = offset("start").zip(offset("end")).map_or(outer, |(start, end)| Span::new(start, end));
    match (expected, found) {
        (Value::Object(keys), Value::Object(_)) => keys
            .iter()
            .filter(|(key, _)| !matches!(key.as_str(), "start" | "end"))
            .find_map(|(key, own)| in_value(key, own, &found[key], span)),
        (Value::Array(own), Value::Array(other)) => {
            (0..own.len().max(other.len())).find_map(|place| in_value(key, &expected[place], &found[place], span))
        }
        _ if expected == found => None,
        _ => {
            let [expected, found] = [expected, found].map(|value| format!("\"{key}\": {value}"));
            Some(Difference { span: Some(span), expected, found, line: None })
        }
    }
}
