//! `--std extended` and `pl0c.toml`.

mod support;

use pretty_assertions::assert_eq;
use serde_json::json;
use support::{Done, Scratch, files, piped, pl0c, snapshot};

fn extended(flags: &[&str], program: &str) -> Done {
    piped(&[&["-", "--std", "extended"], flags].concat(), program)
}

#[track_caller]
fn output(program: &str) -> String {
    let done = extended(&["--run"], program);
    assert_eq!(done.err, "", "{program}");
    done.out.trim_end().replace('\n', "|")
}

#[test]
fn the_tree_the_symbols_and_the_code_show_every_form() {
    let run = |flags: &[&str]| pl0c(&[&["tests/extended/all_forms.pl0", "--std", "extended"], flags].concat());
    let done = run(&["--ast", "--symbols", "--pcode"]);
    assert_eq!(done.err, "");
    snapshot("all_forms", &(done.out + &run(&["--format", "sexp"]).out));
    let report = run(&["--ast", "--symbols", "--format", "json"]).json();
    let (mean, grid) = (&report["ast"]["procedures"][1], &report["symbols"][5]);
    assert_eq!((&mean["kind"], &mean["type"]), (&json!("function"), &json!("real")));
    assert_eq!(mean["parameters"][0]["type"], "array[1..3] of real");
    assert_eq!(report["ast"]["body"]["body"][1]["target"]["array"]["index"]["value"], 1);
    assert_eq!((&grid["name"], &grid["bounds"]), (&json!("grid"), &json!([[0, 1], [-1, 2]])));
    assert_eq!(
        pl0c(&["--expr", "not a[1] < f(2.5)", "--std", "extended", "--format", "prose"]).out,
        "the opposite of (whether (the element of the variable a at the constant 1) is less than (the result of f for the constant 2.5))\n"
    );
}

#[test]
fn each_type_error_comes_once() {
    snapshot("type_errors", &pl0c(&["tests/extended/type_errors.pl0", "--std", "extended"]).err);
}

#[test]
fn the_examples_give_the_known_answers() {
    let run =
        |name: &str, input| piped(&[&format!("examples/extended/{name}.pl0"), "--run"], input).out.replace('\n', " ");
    assert_eq!(run("sort", "5 3 8 -1 3 0 9 2"), "-1 0 2 3 3 5 8 9 ");
    assert_eq!(run("sieve", ""), "2 3 5 7 11 13 17 19 23 29 31 37 41 43 47 ");
    assert_eq!(run("queens", ""), "92 ways ");
    assert_eq!(run("matrix", ""), "0.671875 0.328125 0.65625 0.34375 ");
    assert_eq!(run("calculator", "1.5 +2 * 4.1 ="), "14.349999999999998 is about 14 ");
    for file in files("examples/extended", ".pl0") {
        assert_eq!(pl0c(&["grammar", "parse", "extended", &file, "--lexer", "pl0"]).code, 0, "{file}");
    }
}

#[test]
fn values_print_and_convert() {
    assert_eq!(
        output("write(7 / 2, 7 / 2.0, 2.0, 0.1, 1e21, 1 < 2, 'a' + 1, trunc(-2.7))."),
        "3 3.5 2.0 0.1 1.0e21 true 98 -2"
    );
    assert_eq!(output("var c: char; r: real; begin c := 233; r := 1; write(c, r) end."), "é 1.0");
    assert_eq!(output("function f(n); begin ! n; f := n end; write(f(1), 'and', f(2))."), "1|2|1 and 2");
}

#[test]
fn a_name_of_the_program_wins_over_a_word_of_the_language() {
    assert_eq!(output("var int, return, not; begin int := 1; return := 2; not := 3; ! not - int--return end."), "4");
    assert_eq!(output("function mod(a, b); mod := a - b; ! mod(7, 2) mod 3."), "2");
    assert_eq!(output("procedure p; print(2); procedure print(n); ! n * n; p."), "4");
    assert_eq!(output("procedure print; ! 0; begin print(2); print end."), "2|0");
    assert_eq!(output("const true = 5; ! true."), "5");
}

#[test]
fn an_else_after_a_semicolon_belongs_to_the_case() {
    let program = |mark| format!("case 2 of 1: if 1 = 2 then ! 1{mark} else ! 2 end.");
    assert_eq!([output(&program(";")), output(&program(""))], ["2", ""]);
}

#[test]
fn a_trace_shows_references_and_results() {
    let trace =
        extended(&["--trace"], "var x: real; function f(var r: real): char; begin r := 1.5; f := 'k' end; ! f(x).").err;
    assert!(
        trace.contains("| 0 0 0 →3] @7") && trace.contains("RTV 0, 2 f               @0[SL 0, DL 0, RA 0 | 1.5 'k']"),
        "{trace}"
    );
}

#[test]
fn a_run_time_error_gives_the_index_and_the_bounds() {
    let done = extended(&["--run"], "var a[3], n; begin do n++ while n < 3; ! 1; ! a[n] end.");
    assert!(done.out == "1\n" && done.code == 1 && done.err.contains("the index 3 is outside 0 to 2"), "{done:?}");
}

#[test]
fn forms_that_some_courses_allow_are_fixed() {
    let fixed = extended(
        &["--fix"],
        "program p var n; function f(k) begin return k end begin while n and not f(n) do n-- end.",
    )
    .out;
    assert_eq!(
        fixed,
        "program p; var n; function f(k); begin return k end; begin while n # 0 and not f(n) # 0 do n-- end."
    );
    assert_eq!(extended(&["--fix"], "# count\nif 1 then .").out, "# count\nif 1 <> 0 then .");
}

#[test]
fn below_the_level_each_feature_is_one_error_that_names_the_flag() {
    let cases = [
        ("program demo(); .", "E0401"),
        ("procedure p(a; var b: char); ; begin call p(1, 2); call p(3, 4) end.", "E0401"),
        ("function f(n: integer): real; return n; ! f(1) + call f(2).", "E0402"),
        ("var a: array[1..2] of char, m[2][2]; m[0, 1] := a[1].", "E0403"),
        ("int x; var c: char; c := 'a'.", "E0404"),
        ("var x; begin x := true; if x > 1 and not (x > 2) || !(x < 3) then x := 1 < 2 end.", "E0405"),
        ("if 1 == 2 then if 3 == 4 then .", "E0406"),
        ("! 1.5 + 2e3 .", "E0407"),
        ("var x; begin x++; x -= 2 end.", "E0408"),
        ("var x; begin do x := 1; while x < 1; do begin end while x < 1 end.", "E0409"),
        ("var x; case x of 1, 2: ! 1; 3: ! 2 else ! 3 end.", "E0411"),
        ("! 7 div 2 div 1.", "E0412"),
    ];
    for (program, code) in cases {
        let done = piped(&["-"], program);
        assert!(done.codes() == [code] && done.err.contains("--std extended"), "{program}\n{}", done.err);
    }
}

#[test]
fn a_form_of_no_level_is_named_once() {
    let programs = [
        "var a(1:5), i; begin a(1) := 2; i := a(1) end.",
        "type t = record x: integer; y: real end; var a, b: t; a := b.",
        "var s: string; t: string; s := t.",
        "const n = 3; var a[0..n - 1], b[n + 1]; .",
        "int twice(int n) begin return 2 * n end; ! twice(2).",
        "var x; begin ++x; --x end.",
        "procedure p; begin end p; begin p end q.",
        "var x; do x++; x++ while x < 9.",
    ];
    for program in programs {
        let done = extended(&[], program);
        assert_eq!(done.err.matches("error[").count(), 1, "{program}\n{}", done.err);
    }
}

#[test]
fn definitions_for_the_core_still_scan_extended_programs() {
    let released = files("tests/released/v1", "pl0.tokens").remove(0);
    assert_eq!(
        pl0c(&["examples/extended/matrix.pl0", "--run", "--lexer", &released]).out.lines().next(),
        Some("0.671875 0.328125")
    );
}

#[test]
fn the_nearest_settings_count_and_flags_win() {
    let scratch = Scratch::new();
    scratch.file("pl0c.toml", "\u{feff}std = 'extended'\r\ndeny-warnings = true\r\nencoding = 'koi8-r'\r\n");
    scratch.file("old/pl0c.toml", "std = 'wirth'");
    let [real, warned, old] = [("week/1/a.pl0", "! 1.5 ."), ("b.pl0", "! 1"), ("old/c.pl0", "write 1.")]
        .map(|(name, text)| scratch.file(name, text));
    let code = |arguments: &[&str]| pl0c(arguments).code;
    assert_eq!([code(&[&real]), code(&[&real, "--std", "core"]), code(&[&real, "--no-config"])], [0, 1, 1]);
    assert_eq!([code(&[&warned]), code(&[&old]), code(&[&old, "--std", "core"])], [1, 1, 0]);
    assert!(pl0c(&[&scratch.path("")]).err.ends_with("1 passed, 2 failed, 2 files passed over\n"));
    assert_eq!(pl0c(&[&scratch.file("d.pl0", b"! '\xc4\xc1'."), "--run"]).out, "да\n");
}

#[test]
fn settings_name_definitions_beside_them() {
    let scratch = Scratch::new();
    scratch.file("mine.tokens", "token BANG = \"say\"\ntoken NUMBER = [0-9]+\ntoken PERIOD = \".\"\n");
    scratch.file("pl0c.toml", "lexer = \"mine.tokens\"");
    assert_eq!(pl0c(&[&scratch.file("in/a.pl0", "say7."), "--run"]).out, "7\n");
}

#[test]
fn faulty_settings_are_located_and_fail_only_their_own_programs() {
    let scratch = Scratch::new();
    scratch.file("bad/pl0c.toml", "std = 'core'\ndeny_warnings = true");
    let (faulty, _) = (scratch.file("bad/a.pl0", "."), scratch.file("good/a.pl0", "."));
    let done = pl0c(&[&faulty]);
    assert!(
        done.code == 2 && done.err.contains("pl0c.toml:2:1") && done.err.contains("did you mean `deny-warnings`"),
        "{done:?}"
    );
    let done = pl0c(&[&scratch.path(""), "--format", "csv"]);
    assert!(
        done.out.contains(&support::native("bad/a.pl0,no"))
            && done.out.contains(&support::native("good/a.pl0,yes"))
            && done.codes() == ["E0006"],
        "{done:?}"
    );
}

#[test]
fn forward_announces_a_routine() {
    let program = |heading| {
        format!(
            "function even(n): boolean; forward; function uneven(n): boolean; uneven := n > 0 and even(n - 1); {heading}; even := n = 0 or uneven(n - 1); write(even(4), even(3))."
        )
    };
    assert_eq!(
        ["function even(n): boolean", "function even"].map(|heading| output(&program(heading))),
        ["true false"; 2]
    );
    for heading in ["function even(var n): boolean", "function even(n): char", "procedure even(n): boolean"] {
        assert_eq!(
            extended(&[], &program(heading)).codes().iter().filter(|&&code| code == "E0317").count(),
            1,
            "{heading}"
        );
    }
    assert_eq!(output("procedure forward; ! 1; procedure square; forward; square."), "1");
}

#[test]
fn a_variable_named_as_a_contextual_word_can_be_stepped() {
    assert_eq!(
        output(
            "var to, write; begin to := 2; if to > 0 then to-- else to++; if to > 0 then write++ else write--; ! to, write end."
        ),
        "1 1"
    );
}

#[test]
fn the_call_of_an_undeclared_routine_is_an_error_of_names() {
    for program in ["x.", "begin not end.", "var a; begin a := 1; show(a); a := 2 end.", "if true then true(0)."] {
        assert_eq!(extended(&[], program).codes(), ["E0301"], "{program}");
    }
}
