//! `pl0c grammar` and `pl0c pda`: the worked exercises, the notations and the limits.

mod support;

use pretty_assertions::assert_eq;
use serde_json::{Value, json};
use support::{Scratch, files, piped, pl0c};

fn example(command: &str, file: &str, more: &[&str]) -> Value {
    pl0c(&[&["grammar", command, &format!("examples/grammars/{file}"), "--format", "json"], more].concat()).json()
}

fn check(grammar: &str) -> Value {
    piped(&["grammar", "check", "-", "--format", "json"], grammar).json()
}

#[test]
fn derivations() {
    let derivation = |flag| example("parse", "layered.bnf", &["1+2", flag])["steps"][0]["lines"][0].clone();
    assert_eq!(derivation("--steps"), "E ⇒ E+T ⇒ T+T ⇒ F+T ⇒ 1+T ⇒ 1+F ⇒ 1+2");
    assert_eq!(derivation("--rightmost"), "E ⇒ E+T ⇒ E+F ⇒ E+2 ⇒ T+2 ⇒ F+2 ⇒ 1+2");
    let nested = example("parse", "nested.bnf", &["aaccbb", "--steps"]);
    assert!(nested["accepted"] == true && nested["steps"][0]["lines"].to_string().ends_with("⇒ aaccbb\"]"));
}

#[test]
fn ambiguity() {
    let trees = |file| example("parse", file, &["1+2*3"])["trees"].as_array().unwrap().clone();
    assert!(
        matches!(&trees("ambiguous.bnf")[..], [first, second] if first != second) && trees("layered.bnf").len() == 1
    );
    assert_eq!(example("ambiguity", "ambiguous.bnf", &[])["witness"], "1*1*1");
    let search = example("ambiguity", "layered.bnf", &["--max-length", "5"]);
    assert_eq!((&search["witness"], &search["max_length"]), (&json!(null), &json!(5)));
}

#[test]
fn a_rejection_says_where_and_what_could_have_come() {
    let report = example("parse", "ll1.bnf", &["id + id ) id"]);
    assert_eq!(
        [&report["failed_at"], &report["expected"], &report["diagnostics"][0]["column"]],
        [&json!(3), &json!(["*", "+", "$"]), &json!(9)]
    );
}

#[test]
fn first_follow_and_the_table() {
    let report = example("check", "ll1.bnf", &[]);
    assert_eq!(
        [&report["ll1"], &report["nullable"], &report["first"]["E"], &report["follow"]["F"]],
        [&json!(true), &json!(["E'", "T'"]), &json!(["(", "id"]), &json!([")", "*", "+", "$"])]
    );
    assert_eq!(report["table"]["E'"], json!({")": ["E' → ε"], "+": ["E' → + T E'"], "$": ["E' → ε"]}));
}

#[test]
fn conflicts_recursion_and_useless_symbols() {
    assert_eq!(
        check("S -> if c then S X | s\nX -> else S | ε")["conflicts"][0]["example"],
        "if c then if c then s else"
    );
    let report = check("S -> Aa | b | C\nA -> NS\nN -> ε\nC -> cC\nU -> u");
    assert_eq!(
        [&report["left_recursive"], &report["unproductive"], &report["unreachable"]],
        [&json!(["S", "A"]), &json!(["C"]), &json!(["U"])]
    );
}

#[test]
fn each_notation_gives_its_terminals() {
    let cases = [
        ("S → aSb|λ", json!(["a", "b"])),
        ("<a list> ::= <item> \",\" <a list>\n  | <empty>\n<item> ::= x := y", json!([",", ":=", "x", "y"])),
        ("stmt -> if (expr) stmt | ID\nexpr -> num <= num", json!(["(", ")", "<=", "ID", "if", "num"])),
        ("list = item { ',' item } . item = \"x\"+ | [ number ] .", json!([",", "number", "x"])),
        (
            "<?xml version='1.0'?><structure><type>grammar</type><production><left>S</left><right>aS</right></production><production><left>S</left><right/></production></structure>",
            json!(["a"]),
        ),
    ];
    for (grammar, terminals) in cases {
        assert_eq!(check(grammar)["terminals"], terminals, "{grammar}");
    }
}

#[test]
fn faulty_grammars_are_refused_by_name() {
    for (grammar, words) in [
        ("expr -> term + trem\nterm -> x y", "did you mean `term`"),
        ("S -> aB", "`B` has no rule"),
        ("S -> aSB | ε\naB -> ab", "unrestricted"),
        ("S -> a S\na S -> b", "unrestricted"),
        (&format!("a = {}", "(".repeat(100_000)), "limit of 1,000"),
    ] {
        let done = piped(&["grammar", "check", "-"], grammar);
        assert!(done.code == 2 && done.err.contains(words), "{}", done.err);
    }
}

#[test]
fn ebnf_parses_itself_and_pl0_its_examples() {
    assert_eq!(
        example("parse", "ebnf.ebnf", &["examples/grammars/ebnf.ebnf", "--lexer", "examples/scanners/ebnf.tokens"])["accepted"],
        true
    );
    for file in files("examples", ".pl0") {
        assert_eq!(pl0c(&["grammar", "parse", "pl0", &file, "--lexer", "pl0"]).code, 0, "{file}");
    }
    assert_eq!(
        (check(&pl0c(&["grammar", "bnf", "wirth"]).out)["ll1"].clone(), pl0c(&["grammar", "check", "wirth"]).err),
        (json!(true), String::new())
    );
}

#[test]
fn a_long_word_of_an_ll1_grammar_parses() {
    let done =
        piped(&["grammar", "parse", "examples/grammars/ll1.bnf", "-", "--format", "json"], "id+".repeat(50_000) + "id");
    assert_eq!((done.code, done.out.matches("\"text\":\"id\"").count()), (0, 50_001));
}

#[test]
fn pushdown_automata_accept_in_each_way() {
    for how in ["final", "empty", "both"] {
        let verdicts = |file| {
            pl0c(&["pda", "run", file, "", "aabb", "abba", "aab", "--accept", how])
                .out
                .lines()
                .map(|line| line.ends_with("accepted"))
                .collect::<Vec<_>>()
        };
        assert_eq!(
            (verdicts("examples/grammars/anbn.pda"), verdicts("examples/grammars/balanced.pda")),
            (vec![true, true, false, false], vec![true, true, true, false])
        );
    }
    let keeps_z = "state p initial final\n a, ε -> p, ε";
    assert_eq!(
        ["final", "empty", "both"].map(|how| piped(&["pda", "run", "-", "a", "--accept", how], keeps_z).code),
        [0, 1, 1]
    );
}

#[test]
fn pushing_for_ever_is_decided_exactly() {
    let scratch = Scratch::new();
    let file = scratch
        .file("pump.pda", format!("state p initial\n ε, ε -> p, A\n a, {} -> q, ε\nstate q final", "A".repeat(300)));
    assert_eq!(pl0c(&["pda", "run", &file, "a", "aa"]).out, "a: accepted\naa: rejected\n");
}
