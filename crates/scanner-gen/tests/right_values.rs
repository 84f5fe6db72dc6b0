//! Cases that scanner generators are known to get wrong, and each feature of the definitions.

mod support;

use pl0c_scanner_gen::runtime::Scanner;
use pretty_assertions::assert_eq;
use support::{scan, tables};

#[track_caller]
fn check(definitions: &str, input: &str, expected: &str) {
    assert_eq!(scan(&tables(definitions), input), expected);
}

#[test]
fn text_is_given_back_at_the_end_of_input() {
    check("token DOT = \".\"\ntoken DOTS = \"...\"", "..", "DOT:. DOT:.");
    check("token AB = a+b\ntoken A = a", "aaaa", "A:a A:a A:a A:a");
}

#[test]
fn stars_before_the_end_of_a_comment() {
    check(r#"token C = "(*"([^*]|\*+[^*)])*\*+")""#, "(***)", "C:(***)");
    check(r#"token C = "/*"([^*]|\*+[^*/])*\*+"/""#, "/* a **/", "C:/* a **/");
}

#[test]
fn counted_and_nested_repetition() {
    check("token T = b{0,2}c", "cbbcbbbc", "T:c T:bbc ERROR:b T:bbc");
    check("token T = (a*)*b", "aabb", "T:aab T:b");
    check("token T = a{2,}b{0}", "aaaab", "T:aaaa ERROR:b");
}

#[test]
fn overlapping_ranges_go_to_the_earlier_rule() {
    check("token A = [a-m]\ntoken B = [h-z]\ntoken C = [c-j]x", "ahnhx", "A:a A:h B:n C:hx");
}

#[test]
fn a_negated_class_spans_the_surrogate_gap() {
    check("token T = [^a]", "\u{d7ff}\u{e000}\u{10ffff}a", "T:\u{d7ff} T:\u{e000} T:\u{10ffff} ERROR:a");
    check(r"token T = [^\u{d000}-\u{e001}]", "\u{d7ff}\u{e000}\u{e002}", "ERROR:\u{d7ff} ERROR:\u{e000} T:\u{e002}");
}

#[test]
fn a_string_of_a_million_characters_is_one_token() {
    let input = format!("\"{}\"", "é".repeat(1_000_000));
    let tables = tables(r#"token S = \"[^"]*\""#);
    let ends: Vec<u32> = Scanner::new(&tables, input.as_bytes()).map(|found| found.end).collect();
    assert_eq!(ends, [2_000_002]);
}

/// Rescanning would take hours here, so finishing shows that the memory works.
#[test]
fn rules_that_force_rescanning_finish() {
    let input = "a".repeat(1_000_000) + "c";
    for rules in
        ["token A = a\ntoken B = a*b", "token A = a\ntoken B = (aaa)*b", "token A = a/a*c", "token A = (a|a*d)/a*c"]
    {
        assert_eq!(Scanner::new(&tables(rules), input.as_bytes()).count(), input.len());
    }
}

#[test]
fn twenty_thousand_literal_rules_build() {
    let word = |index: u64| format!("w{:x}", index.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 16);
    let definitions: String = (1..=20_000).map(|index| format!("token T{index} = \"{}\"\n", word(index))).collect();
    check(&definitions, &word(19_999), &format!("T19999:{}", word(19_999)));
}

#[test]
fn keywords_are_looked_up_after_the_longest_match() {
    let rules = "skip S = \" \"\ntoken ID = \\p{L}+\nkeywords ID nocase: BEGIN = début,\n  # more\n  end\nkeywords ID: True, T2 = TRUE\nkeywords ID soft: else";
    check(rules, "DÉBUT End ends True TRUE true else", "BEGIN:DÉBUT END:End ID:ends TRUE:True T2:TRUE ID:true ID:else");
}

#[test]
fn names_follow_the_case_of_their_use() {
    check("token A = (?i:{x})\ntoken B = 1{x}\nlet x = k", "K1k1K\u{212a}", "A:K B:1k ERROR:1 A:K ERROR:\u{212a}");
}

#[test]
fn classes_and_escapes() {
    check(r"token T = []a-]|[[:digit:]\x41\u{e9}]|[b-z]{-}[c-y]", "]-5Aézc", "T:] T:- T:5 T:A T:é T:z ERROR:c");
    check(r"token T = \d\s\w | \P{L}", "1 _é+", "T:1 _ ERROR:é T:+");
}

#[test]
fn anchors_and_trailing_context() {
    check("token H = ^#\ntoken E = x$\ntoken N = [0-9]+/\"..\"\nskip S = .|\\n", "##x\r\n#12..3x", "H:# E:x H:# N:12");
}

#[test]
fn modes_nest_and_an_open_one_is_located() {
    let tables = tables(
        "mode C \"open\"\ntoken X = x\n<INITIAL,C> skip OPEN = \"(\" -> push C\n<C> skip CLOSE = \")\" -> pop\n<C> skip IN = .",
    );
    let mut scanner = Scanner::new(&tables, b"x(x(x)x)x((x)");
    assert_eq!(scanner.by_ref().map(|found| found.start).collect::<Vec<_>>(), [0, 8]);
    assert_eq!(scanner.unclosed_mode().map(|(message, entry)| (message, entry.start)), Some(("open", 9)));
}
