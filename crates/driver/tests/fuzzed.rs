//! Inputs that the fuzzer found, each cut down to its cause.

mod support;

use support::piped;

#[test]
fn a_long_line_may_have_any_character_near_a_mistake() {
    for padding in ["", " "] {
        let long = format!("{{{padding}{}}}", "é".repeat(100));
        assert_eq!(piped(&["-"], format!("var x; x := {long} (1)(2) {long}.")).codes(), ["E0227"]);
    }
}

#[test]
fn the_only_error_is_never_taken_for_an_echo() {
    let done = piped(&["-", "--std", "extended"], "program p;\nvar n, steps;\nbe\n  writeln(\"steps:\", steps)\nend.");
    assert_eq!((done.code, done.codes().len()), (1, 1), "{done:?}");
}

#[test]
fn a_place_never_ends_inside_an_arrow_that_continues_a_rule() {
    for grammar in ["S → a S | b;\n→\n→\n", "S → aS\n→\n→\n", "S → a (b) ;\n→ c ;\nT = \"x\" .\n⟶ d"]
    {
        let report = piped(&["grammar", "check", "-", "--format", "json"], grammar).json();
        let found = report["diagnostics"].as_array().unwrap();
        let mut ends = found.iter().flat_map(|own| [&own["start"], &own["end"]]);
        assert!(
            !found.is_empty() && ends.all(|end| grammar.is_char_boundary(end.as_u64().unwrap() as usize)),
            "{report}"
        );
    }
}

#[test]
fn recovery_ends_when_a_late_repair_changes_how_an_early_token_is_read() {
    let text = "}\nvar m\n\nproceeger a, b c:\nbegin\n  if > 0\n  begin\n    f(;n - 1, a,,(\"\",n, \"\", a, \"\", z";
    let done = piped(&["-"], text);
    assert!(done.code == 1 && done.codes().contains(&"E0221"), "{done:?}");
}

#[test]
fn a_class_in_an_automaton_may_start_with_any_letter() {
    let done = piped(&["fa", "run", "-", "б"], "state p initial\n  [а-в] -> q\nstate q final\n");
    assert_eq!((done.code, &*done.out, &*done.err), (0, "б: accepted\n", ""));
}
