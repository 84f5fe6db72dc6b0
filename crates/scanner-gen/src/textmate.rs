//! Makes the TextMate grammar of the VS Code extension from `pl0.tokens`. `UPDATE_DOCS=1 cargo test` rewrites it.
//!
//! TextMate differs from a scanner in two ways. It takes the first pattern that matches and not the longest, so those
//! with the longer shortest word come first. And it sees one line at a time, so what can span lines is cut into a
//! beginning and an end.

use crate::definitions::{Definitions, Rule};
use crate::runtime::Action;
use pl0c_automata::{Regex, Shape, SymbolSet};
use pl0c_diagnostic::Diagnostics;
use serde_json::{Value, json};
use std::cmp::Reverse;
use std::path::Path;

/// A grammar cannot know what a file's first `#` decides. This is where none can mean "not equal".
const BEFORE_HASH_COMMENT: &str = r"(?:^|(?<=[;.]))\s*";
const PUNCTUATION: [&str; 8] = ["LPAREN", "RPAREN", "LBRACKET", "RBRACKET", "COMMA", "SEMICOLON", "PERIOD", "COLON"];

fn scope(rule: &Rule) -> &'static str {
    match rule.name.as_str() {
        _ if rule.action == Action::Skip => "comment.pl0",
        "IDENT" => "variable.other.pl0",
        "NUMBER" | "REAL" => "constant.numeric.pl0",
        "STRING" => "string.quoted.pl0",
        name if PUNCTUATION.contains(&name) => "punctuation.pl0",
        _ => "keyword.operator.pl0",
    }
}

fn character(symbol: u32) -> String {
    match char::from_u32(symbol) {
        Some(own) if own.is_ascii_alphanumeric() => own.into(),
        Some(own) if own.is_ascii_punctuation() => format!("\\{own}"),
        _ => format!("\\x{{{symbol:x}}}"),
    }
}

fn class(set: &SymbolSet) -> String {
    let range = |&(first, last): &(u32, u32)| match first == last {
        true => character(first),
        false => format!("{}-{}", character(first), character(last)),
    };
    set.only().map_or_else(|| format!("[{}]", String::from_iter(set.ranges().iter().map(range))), character)
}

/// In the syntax of Oniguruma.
fn written(regex: &Regex) -> String {
    match regex.shape() {
        Shape::Epsilon => String::new(),
        Shape::Symbols(set) => class(set),
        Shape::Concat(parts) => parts.iter().map(written).collect(),
        Shape::Union(choices) => format!("(?:{})", Vec::from_iter(choices.iter().map(written)).join("|")),
        Shape::Repeat(body, min, max) => {
            format!("(?:{}){{{min},{}}}", written(body), max.map_or(String::new(), |max| max.to_string()))
        }
    }
}

fn shortest(regex: &Regex) -> u32 {
    match regex.shape() {
        Shape::Epsilon => 0,
        Shape::Symbols(_) => 1,
        Shape::Concat(parts) => parts.iter().map(shortest).sum(),
        Shape::Union(choices) => choices.iter().map(shortest).min().unwrap_or(0),
        Shape::Repeat(body, min, _) => min * shortest(body),
    }
}

fn spans_lines(regex: &Regex) -> bool {
    match regex.shape() {
        Shape::Epsilon => false,
        Shape::Symbols(set) => !set.intersection(&SymbolSet::single('\n' as u32)).is_empty(),
        Shape::Concat(parts) | Shape::Union(parts) => parts.iter().any(spans_lines),
        Shape::Repeat(body, ..) => spans_lines(body),
    }
}

fn parts(regex: &Regex) -> &[Regex] {
    if let Shape::Concat(parts) = regex.shape() { parts } else { std::slice::from_ref(regex) }
}

/// The pattern for one choice of a rule; none for white space, which has no beginning.
fn pattern(rule: &Rule, choice: &Regex) -> Option<Value> {
    let (parts, joined) = (parts(choice), |parts: &[Regex]| String::from_iter(parts.iter().map(written)));
    if let Some((first, last)) = parts.iter().position(spans_lines).zip(parts.iter().rposition(spans_lines)) {
        let (begin, end) = (joined(&parts[..first]), joined(&parts[last + 1..]));
        return (first > 0).then(|| json!({"name": scope(rule), "begin": begin, "end": end}));
    }
    let before = if rule.name == "HASH_COMMENT" { BEFORE_HASH_COMMENT } else { "" };
    Some(json!({"name": scope(rule), "match": format!("{before}{}", written(choice))}))
}

/// The keywords of a rule that ends in a repetition, where that cannot go on.
fn keyword_pattern(rule: &Rule, definitions: &Definitions) -> Option<Value> {
    let keywords = definitions.keywords.iter().filter(|keyword| keyword.rule == rule.name);
    let words =
        Vec::from_iter(keywords.map(|own| format!("(?{}:{})", if own.nocase { "i" } else { "" }, own.spelling)));
    let Shape::Repeat(follower, ..) = parts(&rule.pattern.regex).last()?.shape() else { return None };
    let whole_word = format!("(?:{})(?!{})", words.join("|"), written(follower));
    (!words.is_empty()).then(|| json!({"name": "keyword.control.pl0", "match": whole_word}))
}

fn grammar(definitions: &Definitions) -> String {
    let mut choices = Vec::new();
    for rule in definitions.rules.iter().filter(|rule| rule.action != Action::Error) {
        let whole = &rule.pattern.regex;
        let own = if let Shape::Union(own) = whole.shape() { own } else { std::slice::from_ref(whole) };
        choices.extend(own.iter().map(|choice| (rule, choice)));
    }
    choices.sort_by_key(|(_, choice)| Reverse(shortest(choice)));
    let keywords = definitions.rules.iter().filter_map(|rule| keyword_pattern(rule, definitions));
    let patterns = keywords.chain(choices.iter().filter_map(|(rule, choice)| pattern(rule, choice)));
    let patterns = Vec::from_iter(patterns.map(|pattern| format!("    {pattern}"))).join(",\n");
    let origin = "Generated from crates/lexer/pl0.tokens by crates/scanner-gen/src/textmate.rs.";
    format!(
        "{{\n  \"comment\": \"{origin}\",\n  \"scopeName\": \"source.pl0\",\n  \"patterns\": [\n{patterns}\n  ]\n}}\n"
    )
}

#[test]
fn the_extension_has_the_grammar_of_todays_tokens() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let tokens = std::fs::read_to_string(root.join("crates/lexer/pl0.tokens")).unwrap();
    let expected = grammar(&Definitions::from_tokens(&tokens, &mut Diagnostics::keeping(1)).unwrap());
    let file = root.join("editors/vscode/languages/pl0.tmLanguage.json");
    if std::env::var_os("UPDATE_DOCS").is_some() {
        std::fs::write(&file, &expected).unwrap();
    }
    assert!(std::fs::read_to_string(&file).unwrap() == expected, "{} is out of date", file.display());
}
