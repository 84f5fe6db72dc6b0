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
