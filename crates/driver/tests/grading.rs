//! Running a class's programs on one input, the table of their verdicts, and slips on the command line.

mod support;

use pretty_assertions::assert_eq;
use std::fs;
use support::{Scratch, piped, pl0c};

fn class() -> Scratch {
    let scratch = Scratch::new();
    let programs = [
        ("a-right", "! x * 2"),
        ("b-wrong", "! x * 3"),
        ("c-silent", "skip"),
        ("d-chatty", "! x * 2; ! 'bye'"),
        ("e-faulty", "! y"),
        ("f-greedy", "? x"),
    ];
    for (name, statement) in programs {
        scratch.file(&format!("class/{name}.pl0"), format!("var x; begin ? x;\n{statement} end."));
    }
    scratch.file("class/report.pdf", "");
    scratch
}

#[test]
fn each_program_gets_the_input_afresh_and_is_held_to_the_output() {
    let scratch = class();
    let utf16 = Vec::from_iter("\u{feff}42 \r\n\r\n".encode_utf16().flat_map(u16::to_le_bytes));
    let (folder, expected) = (scratch.path("class"), scratch.file("out", utf16));
    let done = piped(&[&folder, "--run", "--input", "-", "--expect", &expected, "--format", "csv"], "21");
    assert_eq!(
        done.out.replace(&scratch.path(""), "").replace(std::path::MAIN_SEPARATOR, "/"),
        "file,ok,errors,warnings,code,line,column,message\n\
         class/a-right.pl0,yes,0,0,,,,\n\
         class/b-wrong.pl0,no,1,0,E0506,2,1,\"line 1 of the output is `63`, but `out` has `42`\"\n\
         class/c-silent.pl0,no,1,0,E0506,2,9,\"the output ends after 0 lines, but `out` goes on with `42`\"\n\
         class/d-chatty.pl0,no,1,0,E0506,2,10,\"line 2 of the output is `bye`, but `out` ends after 1 line\"\n\
         class/e-faulty.pl0,no,1,0,E0301,2,3,`y` is not declared\n\
         class/f-greedy.pl0,no,1,0,E0503,2,3,the input ended before `x` was read\n"
    );
    assert_eq!((done.code, &*done.err), (1, "1 passed, 5 failed, 1 file passed over\n"));
}

#[test]
fn json_has_a_line_a_file_and_nothing_else() {
    let scratch = class();
    let done = pl0c(&[&scratch.path("class"), "--input", &scratch.file("in", "5"), "--format", "json"]);
    let outputs =
        done.out.lines().map(|line| serde_json::from_str::<serde_json::Value>(line).unwrap()["output"].to_string());
    assert_eq!(Vec::from_iter(outputs), [r#"["10"]"#, r#"["15"]"#, "[]", r#"["10","bye"]"#, "[]", "[]"]);
}

#[test]
fn programs_that_share_standard_input_are_told_of_the_option() {
    assert!(piped(&[&class().path("class"), "--run"], "5").err.contains("`--input FILE` gives each the same"));
}

#[test]
fn a_witness_of_digits_stays_text() {
    let scratch = Scratch::new();
    let submission = scratch.file("s.fa", pl0c(&["fa", "min", "1", "--format", "fa"]).out);
    assert!(
        pl0c(&["fa", "grade", "1|001", &submission, "--format", "csv"]).out.ends_with(",no,'001,answer,yes,yes,2,\n")
    );
}

#[test]
fn the_extension_picks_the_format_unless_one_is_named() {
    let scratch = Scratch::new();
    let cases: [(&[&str], &str, &str); 9] = [
        (&["examples/gcd.pl0", "--ast"], "t.SVG", "svg"),
        (&["examples/gcd.pl0", "--tokens"], "t.json", "json"),
        (&["examples"], "t.csv", "csv"),
        (&["scanner", "show", "pl0"], "t.gv", "dot"),
        (&["fa", "union", "a", "b"], "t.jff", "jff"),
        (&["fa", "min", "a"], "t.fa", "fa"),
        (&["grammar", "check", "wirth"], "t.tex", "latex"),
        (&["grammar", "pda", "wirth"], "t.pda", "text"),
        (&["scanner", "check", "pl0"], "t.svg", "text"),
    ];
    for (command, name, format) in cases {
        let target = scratch.path(name);
        let done = pl0c(&[command, &["-o", &target]].concat());
        assert_eq!(done.err.contains("has no format"), name == "t.svg");
        let mark = if format == "csv" { "\u{feff}" } else { "" };
        assert_eq!(
            fs::read_to_string(&target).unwrap(),
            mark.to_owned() + &pl0c(&[command, &["--format", format]].concat()).out,
            "{name}"
        );
        pl0c(&[command, &["-o", &target, "--format", "text"]].concat());
        assert!(!fs::read_to_string(&target).unwrap().starts_with(['{', '<']), "{name}");
    }
}

#[test]
fn a_slip_gets_one_line_with_the_command_that_was_meant() {
    let cases = [
        ("examples/automata/words.fa", "fa show examples/automata/words.fa"),
        ("examples/automata/words.jff --fix", "fa show examples/automata/words.jff"),
        ("examples/grammars/ll1.bnf --ast", "grammar check examples/grammars/ll1.bnf"),
        ("examples/grammars/anbn.pda", "pda show examples/grammars/anbn.pda"),
        ("examples/scanners/calculator.l", "scanner check examples/scanners/calculator.l"),
        ("run examples/hello.pl0", "examples/hello.pl0 --run"),
        ("check examples/hello.pl0", "examples/hello.pl0"),
        ("run examples/grammars/anbn.pda ab", "pda run examples/grammars/anbn.pda ab"),
        ("min a*b", "fa min a*b"),
    ];
    for (typed, meant) in cases {
        let done = pl0c(&Vec::from_iter(typed.split(' ')));
        assert!(
            done.code == 2 && done.err.lines().count() == 1 && done.err.contains(&format!("`pl0c {meant}`")),
            "{done:?}"
        );
    }
    assert_eq!(pl0c(&[&Scratch::new().file("sound.l", "! 1."), "--run"]).out, "1\n");
}

#[test]
fn a_run_ends_at_its_first_wrong_line() {
    let scratch = Scratch::new();
    let done = piped(&["-", "--expect", &scratch.file("out", "1\n2\n"), "--lints", "allow"], "while 1 > 0 do ! 1.");
    assert_eq!((done.codes(), &*done.out), (vec!["E0506"], "1\n1\n"));
}

#[test]
fn clearing_copying_and_printing_much_counts_as_many_steps() {
    let long_text = format!("! '{}'.", "x".repeat(64_000));
    let programs = [
        "procedure p; var a[64000]; a[1] := 1; p.",
        "var a[20000]; procedure p(b[20000]); skip; begin p(a); p(a); p(a) end.",
        "var a[10000], b[10000]; begin a := b; a := b; a := b; a := b; a := b end.",
        &long_text,
    ];
    for program in programs {
        let run = |steps| piped(&["-", "--std", "extended", "--run", "--max-steps", steps], program);
        assert_eq!((run("1000").codes(), run("1400").code), (vec!["E0505"], 0), "{program:.60}");
    }
}

#[test]
fn a_program_that_holds_up_a_folder_is_named() {
    use std::io::{BufRead, BufReader};
    use std::process::{Command, Stdio};
    let scratch = Scratch::new();
    let waiting = scratch.file("class/waiting.pl0", "var x; ? x.");
    let mut command = Command::new(support::PL0C);
    command.args([&scratch.path("class"), "--run"]).stdin(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    let first = BufReader::new(child.stderr.take().unwrap()).lines().next().unwrap().unwrap();
    assert_eq!(first, format!("note: `{waiting}` has run for 5 seconds; `--max-steps` would stop it"));
    child.wait().unwrap();
}
