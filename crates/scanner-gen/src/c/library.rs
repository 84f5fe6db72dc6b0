//! Token definitions as one C file with a small interface.

use super::direct::{DirectCode, Host, Writer};
use super::tables::{self, array};
use crate::emit::Kinds;
use crate::fast_tables::prefixes::Prefixes;
use crate::runtime::{Action, ModeChange, Rule, Tables, fold_case};
use crate::template::{SHARED, Template, c_string};
use std::collections::BTreeSet;

/// With more, keywords are searched for after the match.
const MAX_KEYWORD_STATES: usize = 600;

/// C99 source without dependencies that scans as `tables` do. Its names start with `prefix`, which must be a name of C.
pub fn emit_c(tables: &Tables, prefix: &str) -> String {
    // These would clash with the macros of the file.
    let kinds = Kinds::of(tables, &["Interface", "InterfaceOnly"]);
    let upper = prefix.to_ascii_uppercase();
    let text_or_null = |text: Option<&str>| text.map_or("NULL".into(), c_string);
    let rule = |tag: u32| {
        let (change, mode) = match tables.rule(tag).map_or(ModeChange::Stay, |rule| rule.change) {
            ModeChange::Stay => ("YYPL0_STAY", 0),
            ModeChange::Switch(mode) => ("YYPL0_SWITCH", mode),
            ModeChange::Push(mode) => ("YYPL0_PUSH", mode),
            ModeChange::Pop => ("YYPL0_POP", 0),
        };
        let kind = if tables.action(tag) == Action::Skip { -1 } else { kinds.by_tag[tag as usize] as i64 };
        let keywords = tables.rule(tag).map_or(0..0, |rule| rule.keywords.clone());
        format!(
            "{{{kind}, {change}, {mode}, {}, {}, {}}}",
            keywords.start,
            keywords.end,
            text_or_null(tables.message(tag))
        )
    };
    let keywords = tables.keywords.iter().zip(&kinds.by_tag[1 + tables.rules.len()..]).map(|(keyword, kind)| {
        format!("{{{}, {}, {kind}, {}}}", c_string(&keyword.spelling), keyword.spelling.len(), u8::from(keyword.nocase))
    });
    let [tokens, spans] = [Host::Tokens, Host::Spans].map(|host| direct_code(tables, &kinds, host));
    let texts = [
        ("token_states", tokens.tables + &tokens.code),
        ("span_states", spans.tables + &spans.code),
        ("kinds", list(kinds.variants.values().map(|variant| format!("{upper}_{}", shouted(variant))))),
        ("names", list(kinds.variants.keys().map(|name| c_string(name)))),
        ("unclosed", list(tables.modes.iter().map(|mode| text_or_null(mode.unclosed.as_deref())))),
        ("rules", list((0..=tables.rules.len() as u32).map(rule))),
        ("keywords", list(keywords)),
        ("folds", array("yypl0_folds", &folds(tables))),
        ("tables", tables::automaton(tables)),
    ];
    let is_on = |flag: &str| match flag {
        "keywords" => !tables.keywords.is_empty(),
        "trailing" => tables::has_trailing_context(tables),
        "bytewise" => tables.bytewise,
        _ => false,
    };
    let words = [Template::scanner_words(false), vec![("@prefix", prefix.into()), ("@PREFIX", upper.clone())]].concat();
    Template { is_on: &is_on, words, templates: SHARED.into(), texts: texts.into() }.fill(include_str!("library.c.in"))
}

/// The states as code, and what becomes of each match.
fn direct_code(tables: &Tables, kinds: &Kinds, host: Host) -> DirectCode {
    let entered = |rule: &Rule| match rule.change {
        ModeChange::Switch(mode) | ModeChange::Push(mode) => mode as usize,
        ModeChange::Stay | ModeChange::Pop => 0,
    };
    let modes = BTreeSet::from_iter(tables.rules.iter().map(entered).chain([0]));
    let starts = modes.into_iter().flat_map(|mode| (2 * mode..).zip(tables.modes[mode].starts));
    // A soft keyword is the same token as any other match of its rule.
    let prefixes = Prefixes::of(tables, MAX_KEYWORD_STATES, |keyword| !keyword.soft);
    let (knows_keywords, prefixes) = (prefixes.is_some(), prefixes.unwrap_or_else(Prefixes::none));
    let mut writer = Writer::new(tables, &prefixes, host);
    let has_anchors = tables.modes.iter().any(|mode| mode.starts[0] != mode.starts[1]);
    let selector = if has_anchors { "2 * self->mode + yypl0_is_line_start(self, yypl0_cp)" } else { "2 * self->mode" };
    writer.entries(selector, starts.step_by(if has_anchors { 1 } else { 2 }), 0);
    let mut direct = writer.finish();
    for &tag in &direct.taken {
        let number = tables.rule_number(tag);
        let rule = tables.rule(number);
        let changes_mode = rule.is_some_and(|rule| rule.change != ModeChange::Stay);
        let change =
            if changes_mode { format!("yypl0_change_mode(self, &yypl0_rules[{number}]); ") } else { "".into() };
        let ending = match tables.action(number) {
            Action::Skip => "YYPL0_DROP".into(),
            _ if !knows_keywords && rule.is_some_and(|rule| !rule.keywords.is_empty()) => {
                format!("YYPL0_GIVE({number}, YYPL0_KIND_OF({number}))")
            }
            _ => format!("YYPL0_GIVE({number}, {})", kinds.by_tag[tag as usize]),
        };
        direct.code += &format!("    yypl0_take_{tag}:\n        {change}{ending};\n");
    }
    direct
}

fn list(items: impl Iterator<Item = String>) -> String {
    items.map(|item| format!("    {item},\n")).collect()
}

/// `LeftParen` as `LEFT_PAREN`.
pub fn shouted(variant: &str) -> String {
    let letter =
        |(place, c): (usize, char)| if place > 0 && c.is_ascii_uppercase() { format!("_{c}") } else { c.into() };
    String::from_iter(variant.char_indices().map(letter)).to_ascii_uppercase()
}

/// The letters beyond ASCII that fold to one of a keyword, each followed by that one; then 0.
pub(crate) fn folds(tables: &Tables) -> Vec<u32> {
    let letters = tables.keywords.iter().flat_map(|keyword| keyword.spelling.chars());
    let wanted = BTreeSet::from_iter(letters.filter(|c| !c.is_ascii()).map(fold_case));
    let candidates = ('\u{80}'..='\u{1ffff}').take_while(|_| !wanted.is_empty());
    let folding = candidates.map(|c| [c, fold_case(c)]).filter(|[c, folded]| c != folded && wanted.contains(folded));
    folding.flatten().map(u32::from).chain([0]).collect()
}
