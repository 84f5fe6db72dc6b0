//! `pl0c scanner` and `--lexer`.

mod support;

use pretty_assertions::assert_eq;
use serde_json::json;
use std::process::Command;
use support::{Scratch, files, piped, pl0c, root, snapshot};

fn kinds(definitions: &str, input: &str) -> String {
    let report = piped(&["scanner", "run", definitions, "-", "--format", "json"], input).json();
    report["tokens"]
        .as_array()
        .unwrap()
        .iter()
        .map(|token| token["kind"].as_str().unwrap())
        .collect::<Vec<_>>()
        .join(" ")
}

#[test]
fn mistakes_and_unknown_actions_are_reported_together() {
    let (mistakes, actions) =
        (pl0c(&["scanner", "check", "tests/err/mistakes.tokens"]), pl0c(&["scanner", "emit", "tests/err/actions.l"]));
    assert_eq!(
        (mistakes.code, mistakes.codes()),
        (1, vec!["E1006", "E1003", "E1004", "E1005", "E1008", "E1009", "E1001"])
    );
    assert_eq!((actions.code, actions.codes()), (0, [vec!["W1003"; 6], vec!["W1001"]].concat()));
    snapshot("definitions", &(mistakes.err + &actions.err));
}

#[test]
fn the_example_scanners_have_no_warning_and_give_their_tokens() {
    for file in files("examples/scanners", "") {
        assert_eq!(pl0c(&["scanner", "check", &file, "--format", "json"]).json()["warnings"], 0, "{file}");
    }
    let cases = [
        ("numbers.tokens", "1.5e-3 1.e", "NUMBER NUMBER DOT NAME"),
        (
            "json.tokens",
            r#"{"é\u00e9": [-1.5E3, null]}"#,
            "LBRACE STRING COLON LBRACKET NUMBER COMMA NULL RBRACKET RBRACE",
        ),
        (
            "c.tokens",
            "if (a->b >>= 0x1F) /* **/ '\\'';",
            "IF OPEN IDENT MEMBER IDENT ASSIGN INTEGER CLOSE CHARACTER SEMICOLON",
        ),
        ("ini.tokens", "; c\r\n[a b]\r\nkey = [x] = y \r\nempty=\n", "SECTION KEY EQUALS TEXT KEY EQUALS"),
        (
            "fa.tokens",
            "automate A\n état P initial\n a -> P",
            "AUTOMATON NAME NEWLINE STATE NAME INITIAL NEWLINE NAME ARROW NAME",
        ),
        ("ebnf.tokens", "a = { '\"' | b } .", "NAME EQUALS LBRACE LITERAL BAR NAME RBRACE PERIOD"),
        ("nested.tokens", "a (* b (* c *) d **) e", "WORD WORD"),
        ("calculator.l", "LET x = /* 1 */ 2.5 + -y", "LET NAME '=' NUMBER SIGN SIGN NAME"),
    ];
    for (file, input, expected) in cases {
        assert_eq!(kinds(&format!("examples/scanners/{file}"), input), expected);
    }
}

#[test]
fn minimising_keeps_rules_apart() {
    let sizes = |rules| {
        ["nfa_states", "dfa_states", "minimal_states"]
            .map(|key| piped(&["scanner", "check", "-", "--format", "json"], rules).json()[key].as_u64().unwrap())
    };
    assert_eq!(
        (sizes("token A = ux\ntoken B = vx")[2], sizes("token A = ux|vx")[2], sizes("token A = (a|b)*abb")),
        (5, 3, [11, 5, 4])
    );
}

#[test]
fn keywords_are_measured_both_ways() {
    for rules in ["token IF = if\ntoken ID = [a-z]+", "token ID = [a-z]+\nkeywords ID: if"] {
        let report = piped(&["scanner", "check", "-", "--format", "json"], rules).json();
        assert_eq!(
            [&report["keywords_in_dfa"]["minimal_states"], &report["keywords_in_table"]["minimal_states"]],
            [4, 2]
        );
        assert_eq!(
            [&report["keywords_in_table"]["dense_bytes"], &report["keywords_in_table"]["sparse_bytes"]],
            [24, 28]
        );
    }
}

#[test]
fn a_blow_up_names_its_rule_and_limit() {
    for pattern in ["(a|b)*a(a|b){30}", "((a{1000}){1000}){1000}"] {
        let done =
            piped(&["scanner", "check", "-"], format!("token A = [a-c]+x\ntoken HUGE = {pattern}\ntoken B = b+y"));
        assert!(done.code == 2 && done.err.contains("`HUGE`") && done.err.contains("limit of"), "{}", done.err);
    }
    assert_eq!(piped(&["scanner", "check", "-"], format!("token A = {}", "(".repeat(100_000))).codes(), ["E0003"]);
}

#[test]
fn a_trace_gives_text_back() {
    let report = pl0c(&["scanner", "trace", "examples/scanners/numbers.tokens", "1.e", "--format", "json"]).json();
    assert_eq!((&report["matches"][0]["text"], &report["matches"][0]["given_back"]), (&json!("1"), &json!(".")));
}

#[test]
fn edges_use_the_names_of_the_definitions() {
    let scratch = Scratch::new();
    let rules = "let letter = [\\p{L}_]\nlet digit = 0|1|2\ntoken N = {digit}\ntoken I = if\ntoken W = {letter}({letter}|{digit})*";
    let table = pl0c(&["scanner", "show", &scratch.file("a.tokens", rules)]).out;
    for label in ["{digit}", "{letter}{-}[i]", "{letter}|{digit}", "i"] {
        assert!(table.split_whitespace().any(|word| word == label), "{label}: {table}");
    }
    assert!(pl0c(&["scanner", "show", "pl0", "--format", "svg"]).out.contains(">{follower}<"));
}

#[test]
fn edges_are_readable() {
    let report = pl0c(&["scanner", "show", "pl0", "--rule", "IDENT", "--format", "json"]).json();
    assert_eq!(
        report["transitions"],
        json!([
            ["0", "[\\p{L}\\p{XID_Start}_]", "1"],
            ["1", "[\\p{L}\\p{XID_Continue}]{-}[\u{b7}\u{387}\u{30fb}\u{ff65}]", "1"]
        ])
    );
    roxmltree::Document::parse(&pl0c(&["scanner", "show", "pl0", "--format", "svg"]).out).unwrap();
}

#[test]
fn french_pl0_needs_no_rebuild() {
    let scratch = Scratch::new();
    let french = scratch.file(
        "french.tokens",
        pl0c(&["scanner", "export", "pl0"])
            .out
            .replace("= begin", "= début")
            .replace("= end", "= fin")
            .replace("= else", "= sinon"),
    );
    let done =
        piped(&["-", "--lexer", &french, "--format", "sexp"], "var begin; DÉBUT if odd begin then ! 1 sinon ! 2 fin.");
    assert_eq!(done.out + &done.err, "(block (var begin) (compound (if (odd begin) (write 1) (write 2))))\n");
    assert_eq!(piped(&["-", "--lexer", &french, "--fix"], "début ! 1 .").out, "début ! 1 fin .");
    let plain = scratch.file("plain.l", "%%\n[a-z]+ return IDENT;\n[0-9]+ return NUMBER;\n\\. return PERIOD;\n\" \" ;");
    assert_eq!(piped(&["-", "--lexer", &plain, "--format", "sexp"], "write 1.").out, "(block (write 1))\n");
}

#[test]
fn a_flex_definition_may_be_anchored() {
    let scratch = Scratch::new();
    let file = scratch.file("a.l", "HASH ^#.*$\n%%\n{HASH} return LINE;\n.|\\n ;");
    let exported = scratch.file("a.tokens", pl0c(&["scanner", "export", &file]).out);
    assert_eq!([kinds(&file, "#a\n #b\n#c\n"), kinds(&exported, "#a\n #b\n#c\n")], ["LINE LINE"; 2]);
}

#[test]
fn an_export_scans_as_its_flex_file() {
    let scratch = Scratch::new();
    let exported = scratch.file("exported.tokens", pl0c(&["scanner", "export", "examples/scanners/calculator.l"]).out);
    let run = |definitions| {
        piped(&["scanner", "run", definitions, "-", "--trivia", "--format", "json"], "Let é = /* x */ 1.").json()["tokens"].clone()
    };
    assert_eq!(run(&exported), run("examples/scanners/calculator.l"));
}

const PRINT_TOKENS: &str = r#"pub mod scanner;
fn main() {
    let text = std::io::read_to_string(std::io::stdin()).unwrap();
    let mut tokens = scanner::Scanner::new(&text);
    let of_bytes = scanner::Scanner::from_bytes(text.as_bytes()).map(|t| (t.kind, t.text.len()));
    assert!(of_bytes.eq(tokens.clone().map(|t| (t.kind, t.end - t.start))));
    assert_eq!(scanner::Scanner::from_bytes(b"\xff").count(), 1);
    for step in 0.. {
        assert!(step % 997 != 5 || tokens.clone().eq(scanner::Scanner::new(&text).skip(step)));
        let Some(t) = tokens.next() else { break };
        println!("{} {} {} {}:{} {}", t.kind.name(), t.start, t.end, t.line, t.column, t.rule);
    }
}"#;

#[test]
fn an_emitted_scanner_compiles_cleanly_and_agrees_with_run() {
    let scratch = Scratch::new();
    let odd_names = scratch.file(
        "odd.tokens",
        "token Self = a\ntoken \"*/ \\\" `\" = b/c\ntoken é = c\ntoken A_B = d\ntoken AB = e\nskip S = .|\\n",
    );
    let text = files("examples", ".pl0")
        .iter()
        .map(|file| std::fs::read_to_string(root().join(file)).unwrap())
        .collect::<String>()
        .repeat(8);
    let (input, main) = (scratch.file("input", text), scratch.file("main.rs", PRINT_TOKENS));
    for (definitions, edition) in [("pl0", "2024"), ("examples/scanners/calculator.l", "2021"), (&odd_names, "2021")] {
        let source = scratch.file("scanner.rs", pl0c(&["scanner", "emit", definitions]).out);
        // A minimal toolchain has neither clippy nor rustfmt; CI has both.
        let has = |tool| Command::new(tool).arg("--version").output().is_ok_and(|output| output.status.success());
        let compiler = if has("clippy-driver") { "clippy-driver" } else { "rustc" };
        assert!(
            Command::new(compiler)
                .args(["-Dwarnings", "--edition", edition, &main, "-o", &scratch.path("main")])
                .status()
                .unwrap()
                .success()
        );
        assert!(
            !has("rustfmt")
                || Command::new("rustfmt").args(["--check", "--edition", edition, &source]).status().unwrap().success()
        );
        let emitted = Command::new(scratch.path("main")).stdin(std::fs::File::open(&input).unwrap()).output().unwrap();
        let report = pl0c(&["scanner", "run", definitions, &input, "--format", "json"]).json();
        let line = |t: &serde_json::Value| {
            format!(
                "{} {} {} {}:{} {}\n",
                t["kind"].as_str().unwrap(),
                t["start"],
                t["end"],
                t["line"],
                t["column"],
                t["rule"]
            )
        };
        assert!(
            String::from_utf8(emitted.stdout).unwrap()
                == String::from_iter(report["tokens"].as_array().unwrap().iter().map(line)),
            "{definitions}"
        );
    }
}

#[test]
fn the_build_script_example_says_which_rule_failed() {
    let long = "a".repeat(51);
    let words = [
        ("a1-2b-cd3", "ok"),
        ("a", "word too short"),
        (&long, "word too long"),
        ("a1-2", "too many digits"),
        ("1a", "a word starts with a letter"),
        ("a--b", "two dashes in a row"),
        ("ab12", "two digits in a row"),
        ("ab-", "a word does not end in a dash"),
    ];
    // In a copy, since cargo writes a lock file beside the manifest.
    let (copy, crates) = (Scratch::new(), root().join("crates").display().to_string().replace('\\', "/"));
    for name in ["Cargo.toml", "build.rs", "words.tokens", "src/main.rs"] {
        let text = std::fs::read_to_string(root().join("examples/words").join(name)).unwrap();
        copy.file(name, text.replace("../../crates", &crates));
    }
    let mut cargo = Command::new(env!("CARGO"));
    cargo
        .args(["run", "--quiet", "--offline", "--target-dir", env!("CARGO_TARGET_TMPDIR"), "--"])
        .current_dir(copy.path(""));
    let output = cargo.args(words.map(|(word, _)| word)).output().unwrap();
    let expected = String::from_iter(words.map(|(word, verdict)| format!("{word}: {verdict}\n")));
    assert_eq!(String::from_utf8_lossy(&output.stdout), expected, "{}", String::from_utf8_lossy(&output.stderr));
}
