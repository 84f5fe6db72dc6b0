//! `pl0c FILE`: fixtures, formats, several files and exit codes.

mod support;

use pretty_assertions::assert_eq;
use serde_json::{Value, json};
use support::{Scratch, files, piped, pl0c, snapshot};

#[test]
fn fixtures_without_errors() {
    for file in files("tests/ok", ".pl0") {
        let done = pl0c(&[&file, "--tokens", "--ast", "--symbols", "--lints", "allow"]);
        assert_eq!(done.code, 0, "{}", done.err);
        snapshot(&file, &(done.out + &done.err));
    }
}

#[test]
fn fixtures_with_errors() {
    for file in files("tests/err", ".pl0") {
        let done = pl0c(&[&file, "--format", "sexp"]);
        assert_eq!(done.code, 1, "{file}");
        snapshot(&file, &(done.out + &done.err));
    }
}

fn assert_spans_nest(node: &Value, outer: (u64, u64)) {
    let own = node["start"].as_u64().zip(node["end"].as_u64()).unwrap_or(outer);
    assert!(outer.0 <= own.0 && own.0 <= own.1 && own.1 <= outer.1, "{node} in {outer:?}");
    let children =
        node.as_object().into_iter().flat_map(|fields| fields.values()).chain(node.as_array().into_iter().flatten());
    children.for_each(|child| assert_spans_nest(child, own));
}

#[test]
fn each_example_is_clean_and_its_spans_nest() {
    let examples = [files("examples", ".pl0"), files("examples/extended", ".pl0")].concat();
    for file in &examples {
        assert_eq!(pl0c(&[file, "--format", "json"]).json()["diagnostics"], json!([]), "{file}");
    }
    for file in
        [examples, files("tests/ok", ".pl0"), files("tests/err", ".pl0"), files("tests/extended", ".pl0")].concat()
    {
        assert_spans_nest(&pl0c(&[&file, "--ast", "--format", "json"]).json()["ast"], (0, u64::MAX));
    }
}

#[test]
fn the_json_of_tokens_and_nodes() {
    let report = piped(&["-", "--tokens", "--ast", "--format", "json"], "\u{feff}! (é)*2.").json();
    assert_eq!(
        report["tokens"][2],
        json!({"kind": "IDENT", "text": "é", "line": 1, "column": 4, "start": 3, "end": 5})
    );
    let (left, right) = (
        json!({"kind": "name", "start": 3, "end": 5, "name": "é"}),
        json!({"kind": "number", "start": 7, "end": 8, "value": 2}),
    );
    assert_eq!(
        report["ast"]["body"]["values"][0],
        json!({"kind": "binary", "start": 2, "end": 8, "op": "*", "left": left, "right": right})
    );
    assert_eq!((&report["ok"], &report["diagnostics"][0]["code"]), (&json!(false), &json!("E0301")));
}

#[test]
fn tokens_alone_only_scan() {
    let done = piped(&["-", "--tokens", "--count", "--format", "json"], "end ) 12end");
    assert_eq!((done.code, &done.json()["counts"]), (0, &json!({"END": 2, "NUMBER": 1, "RPAREN": 1})));
    assert_eq!(piped(&["-", "--tokens"], "a : b @ 99999999999999999999").codes(), ["E0101", "E0101", "E0106"]);
}

#[test]
fn the_expression_exercises() {
    let tree = |text, format| pl0c(&["--expr", text, "--ast", "--format", format]).out;
    assert_eq!(tree("beta * beta - (4* alpha*gamma)", "sexp"), "(- (* beta beta) (* (* 4 alpha) gamma))\n");
    assert_eq!(tree("HT * (100+TVA)/100", "sexp"), "(/ (* HT (+ 100 TVA)) 100)\n");
    assert_eq!(tree("-a * b", "sexp"), "(- (* a b))\n");
    assert_eq!(
        tree("HT * (100+TVA)/100", "prose"),
        "the quotient of (the product of the variable HT and (the sum of the constant 100 and the variable TVA)) and the constant 100\n"
    );
}

#[test]
fn strings_stay_text_in_pictures() {
    let program = "! '</text>&amp; \"\\N\x1b'.";
    let svg = piped(&["-", "--format", "svg"], program).out;
    let document = roxmltree::Document::parse(&svg).unwrap();
    assert!(document.descendants().any(|node| node.text() == Some(r#""</text>&amp; \"\\N\u{1b}""#)), "{svg}");
    assert!(
        piped(&["-", "--format", "dot"], program).out.contains(r#"[label="\"</text>&amp;amp; \\\"\\\\N\\u{1b}\"", "#)
    );
}

#[test]
fn folders_are_done_in_order_and_past_a_missing_file() {
    let scratch = Scratch::new();
    let paths: Vec<String> = (0..600)
        .map(|number| scratch.file(&format!("in/{number:03}/a.pl0"), if number == 7 { "! x." } else { "." }))
        .collect();
    scratch.file("in/notes.txt", "@");
    let done = pl0c(&["missing.pl0", &scratch.path("in"), "--format", "json"]);
    let reports: Vec<Value> = done.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    assert_eq!(reports[1..].iter().map(|report| report["file"].as_str().unwrap()).collect::<Vec<_>>(), paths);
    assert_eq!((done.code, reports.iter().filter(|report| report["ok"] == false).count()), (2, 2));
    assert!(reports[0]["diagnostics"][0]["message"].as_str().unwrap().starts_with("cannot read `missing.pl0`: "));
}

#[test]
fn an_output_file_is_written_whole_or_not_at_all() {
    let scratch = Scratch::new();
    let output = scratch.file("out.txt", "old");
    assert_eq!(
        (pl0c(&["missing.pl0", "--ast", "-o", &output]).code, pl0c(&[&output, "--ast", "-o", &output]).code),
        (2, 2)
    );
    assert_eq!(std::fs::read_to_string(&output).unwrap(), "old");
    assert_eq!(pl0c(&["--expr", "1", "--ast", "-o", &output]).out, "");
    assert_eq!(std::fs::read_to_string(&output).unwrap(), "number 1\n");
}

#[test]
fn colour_only_on_request() {
    let run = |when| pl0c(&["examples/mistakes/typo.pl0", "--ast", "--color", when]);
    assert!(run("always").out.contains('\x1b') && run("always").err.contains('\x1b'));
    assert!(!run("auto").out.contains('\x1b') && !run("auto").err.contains('\x1b'));
}

#[test]
fn completions_and_the_manual_know_the_flags() {
    assert!(pl0c(&["completions", "bash"]).out.contains("--deny-warnings"));
    assert!(pl0c(&["man"]).out.contains(r"\-\-deny\-warnings"));
}

#[test]
fn strict_names_each_addition() {
    let additions = [
        "program p; .",
        "var a; var b; .",
        "const c = -1; .",
        "var x; read x.",
        "var x; ? (x).",
        "! 1, 2.",
        "! 'a'.",
        "! 1 % 2.",
        "! 1 mod 2.",
        "! 1 * -2.",
        "if 1 <> 2 then .",
        "if (1 = 2) then .",
        "if 1 = 2 then else .",
        "procedure p(); ; .",
        "skip.",
        "// c\n.",
        "/* c */ .",
        "# c\n.",
        "repeat until 1 = 1.",
    ];
    for program in additions {
        assert_eq!(
            (piped(&["-"], program).code, piped(&["-", "--strict"], program).codes()),
            (0, vec!["E0410"]),
            "{program}"
        );
    }
    assert_eq!(piped(&["-", "--strict"], "var read; (* c *) if -read ≠ 1 then ! (read + 1) * 2.").err, "");
    assert_eq!(["--strict", "--deny-warnings"].map(|flag| piped(&["-", flag], "! 1").code), [1, 1]);
}

#[test]
fn a_function_is_one_mistake() {
    assert_eq!(piped(&["-"], "var a; function f(x); begin f := x end; a := f(1).").codes(), ["E0402"]);
}

#[test]
fn a_file_before_a_command_is_not_dropped() {
    assert_eq!(pl0c(&["examples/hello.pl0", "man"]).code, 2);
}

#[test]
fn an_error_at_a_hash_mentions_the_flag() {
    assert!(piped(&["-"], "begin if 1 # 2 then ! 1;\n # note\n ! 2 end.").err.contains("--hash comment"));
    assert!(piped(&["-"], "# note\nif 1 # 2 then ! 1\n.").err.contains("--hash not-equal"));
    assert_eq!(piped(&["-", "--hash", "comment"], "! 1 # note\n.").code, 0);
}
