//! Scanners built by `pl0c flex` and by flex itself. They need flex, bison, build tools and C compilers, so they run only on
//! request: `cargo test --test against_flex -- --ignored`.
#![cfg(unix)]

mod support;

use nix::sys::signal::{Signal, killpg};
use nix::unistd::Pid;
use pretty_assertions::assert_eq;
use proptest::prelude::*;
use proptest::sample::select;
use std::collections::BTreeSet;
use std::io::{BufRead, BufReader, Write};
use std::os::unix::process::CommandExt;
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{RecvTimeoutError, Sender, channel};
use std::time::Duration;
use support::{PL0C, Scratch, files, pl0c, root};

const STRICT: &str = "-Wall -Wextra -Werror -pedantic";
const CHECKED: &str = "-g -fsanitize=address,undefined -fno-sanitize-recover=all -DYY_READ_BUF_SIZE=1 -DYY_BUF_SIZE=1";

/// Starts `command`. A minute later it is ended with all that it has started, unless the sender is dropped first.
fn start(command: &mut Command) -> (Child, Sender<()>) {
    let child = command.process_group(0).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    let ((sender, receiver), group) = (channel(), Pid::from_raw(child.id() as i32));
    std::thread::spawn(move || {
        if receiver.recv_timeout(Duration::from_secs(60)) == Err(RecvTimeoutError::Timeout) {
            _ = killpg(group, Signal::SIGKILL);
        }
    });
    (child, sender)
}

/// What a command prints, and then its exit code.
fn outcome(command: &str, scratch: &Scratch) -> String {
    let mut shell = Command::new("sh");
    shell.args(["-c", command]).env("PL0C", PL0C).env("ASAN_OPTIONS", "detect_leaks=0");
    let (child, _deadline) = start(shell.current_dir(scratch.path("")).stdin(Stdio::null()));
    let output = child.wait_with_output().unwrap();
    let [out, err] = [output.stdout, output.stderr].map(|bytes| bytes.escape_ascii().to_string().replace("\\n", "\n"));
    format!("{out}{err}[{}]", output.status.code().unwrap_or(-1))
}

#[track_caller]
fn build(command: &str, scratch: &Scratch) {
    assert_eq!(outcome(command, scratch), "[0]", "{command}");
}

#[test]
#[ignore = "needs flex and C compilers"]
fn each_feature_prints_what_it_does_under_flex() {
    let text = std::fs::read(root().join("tests/flex/input.txt")).unwrap();
    let inputs = [Vec::new(), text.clone(), text[..60].into(), [&text, &b"x\0y\xff @"[..]].concat(), text.repeat(150)];
    for file in files("tests/flex", ".l") {
        let scratch = Scratch::new();
        scratch.file("a.l", std::fs::read(root().join(&file)).unwrap());
        let library = if file.ends_with("basics.l") { "-lfl" } else { "" };
        build(
            &format!("flex -w -o theirs.c a.l && cc -w theirs.c -o theirs {library} && $PL0C flex -o a.c a.l -w"),
            &scratch,
        );
        build(
            &format!("cc -std=c99 {STRICT} -O2 a.c -o fast {library} && cc {CHECKED} a.c -o checked {library}"),
            &scratch,
        );
        build(&format!("c++ {STRICT} -O1 -c -x c++ a.c && cc -ansi -c a.c"), &scratch);
        for input in &inputs {
            scratch.file("input", input);
            let expected = outcome("./theirs < input", &scratch);
            assert!(input.is_empty() || expected.len() > 10);
            for run in ["./fast < input", "./checked < input", "cat input | ./fast"] {
                assert_eq!(outcome(run, &scratch), expected, "{file}: {run}");
            }
        }
    }
}

#[test]
#[ignore = "needs flex and a C compiler"]
fn flags_mean_what_they_mean_to_flex() {
    let scratch = Scratch::new();
    let rules = "ab{2} printf(\"%d:%s\", yylineno, yytext);\nA/B+ ;\nB+/\\n+ ;\n\\n ;\nb$ ;";
    let macros = "%{\n#ifdef OWN\n#define YY_USER_ACTION printf(\"%d\", OWN);\n#endif\n%}";
    scratch.file("a.l", format!("%option noyywrap\n{macros}\n%%\n{rules}\n"));
    scratch.file("main.c", "#include \"a.h\"\nint main(void) { return LEX(); }\n");
    for (flags, function) in [
        ("-i --yylineno -Cem -8", "yylex"),
        ("-sL", "yylex"),
        ("-Pown -X", "ownlex"),
        ("-8iCa --hex -DOWN", "yylex"),
        ("-D OWN=7 --pref=own --case -n -c", "ownlex"),
        ("-d", "yylex"),
    ] {
        let run = |tool: &str| {
            build(
                &format!("{tool} -w {flags} --header-file=a.h -t a.l > a.c && cc -DLEX={function} a.c main.c"),
                &scratch,
            );
            outcome("printf 'abb\\nABB\\nabab' | ./a.out", &scratch)
        };
        assert_eq!(run("$PL0C flex"), run("flex"), "{flags}");
    }
}

#[test]
#[ignore = "needs flex"]
fn each_name_is_flexs_or_has_our_prefix() {
    let scratch = Scratch::new();
    let names = |tool: &str| {
        let each = format!(
            "for file in '{}'/*.l; do {tool} -w -d -t $file; {tool} -w -t --header-file=h $file; cat h; done",
            root().join("tests/flex").display()
        );
        let listed = outcome(&format!("{each} | grep -oiE '\\byy\\w*'"), &scratch);
        BTreeSet::from_iter(listed.lines().map(String::from))
    };
    let (ours, theirs) = (names("$PL0C flex"), names("flex"));
    let is_private = |name: &&String| name.to_lowercase().starts_with("yypl0_");
    assert!(ours.iter().filter(is_private).count() > 100);
    let foreign = Vec::from_iter(ours.difference(&theirs).filter(|name| !is_private(name)));
    assert_eq!(foreign, [""; 0]);
}

#[test]
#[ignore = "needs a C++ compiler"]
fn yylex_may_return_a_class() {
    let scratch = Scratch::new();
    let head = "%option noyywrap\n%x S\n%{\nstruct Own { explicit Own(int) {} };\n#define YY_DECL Own yylex()\n%}";
    scratch.file("a.l", format!("{head}\n%%\n. return Own(1);\n<S><<EOF>> |\n<<EOF>> return Own(0);\n"));
    build(&format!("$PL0C flex a.l && c++ {STRICT} -c -x c++ lex.yy.c"), &scratch);
}

#[test]
#[ignore = "needs flex"]
fn the_backup_report_has_one_line_when_flexs_has() {
    let scratch = Scratch::new();
    for rules in ["a ;", "ab ;", "abc ;", "abc ;\n[a-z]+ ;", "a*b ;", "a*b ;\na+ ;", "a/bc ;", "^ab+ ;", "<S>xyz ;"] {
        scratch.file("a.l", format!("%x S\n%%\n{rules}\n"));
        let is_clean = |tool: &str| outcome(&format!("{tool} -b -Cfe a.l && test $(wc -l < lex.backup) = 1"), &scratch);
        assert_eq!(is_clean("$PL0C flex"), is_clean("flex"), "{rules}");
    }
}

#[test]
#[ignore = "needs make, CMake, meson, autoconf and a C compiler"]
fn build_systems_take_the_link_for_flex() {
    let cmake = "cmake_minimum_required(VERSION 3.10)\nproject(own C)\nfind_package(FLEX 2.6.4 EXACT REQUIRED)\n\
        flex_target(own own.l ${CMAKE_BINARY_DIR}/own.c DEFINES_FILE own.h)\nadd_executable(own ${FLEX_own_OUTPUTS})\n";
    let meson = "project('own', 'c')\nflex = find_program('flex', version: '>=2.6')\n\
        executable('own', generator(flex, output: '@BASENAME@.c', arguments: ['-o', '@OUTPUT@', '@INPUT@']).process('own.l'))\n";
    let autoconf = "AC_INIT([own], [1])\nAC_PROG_CC\nAC_PROG_LEX([noyywrap])\nAC_CONFIG_FILES([own.mk])\nAC_OUTPUT\n";
    for (file, text, command) in [
        ("Makefile", "own: own.o\n", "make"),
        ("CMakeLists.txt", cmake, "cmake -B b . && make -C b && cp b/own ."),
        ("meson.build", meson, "meson setup b && ninja -C b && cp b/own ."),
        ("configure.ac", autoconf, "autoconf && ./configure && grep YYTEXT_POINTER config.log && make -f own.mk"),
    ] {
        let scratch = Scratch::new();
        scratch.file(file, text);
        scratch.file("own.mk.in", "own:\n\t@LEX@ own.l && cc @LEX_OUTPUT_ROOT@.c -o own @LEXLIB@\n");
        // Only pl0c's scanner has that macro.
        scratch.file("own.l", "%option main\n%%\n[a-z]+ printf(\"%d\", YYPL0_MODES + yyleng);\n");
        let links = "mkdir bin && ln -s $PL0C bin/flex && cp $PL0C bin/lex && export PATH=$PWD/bin:$PATH";
        build(&format!("{links} && ({command}) > log 2>&1 || cat log"), &scratch);
        assert_eq!(outcome("printf 'ab c' | ./own", &scratch), "3 2[0]", "{file}");
    }
}

#[test]
#[ignore = "needs bison, make and a C compiler"]
fn the_calculator_answers_each_line_of_a_pipe_at_once() {
    let scratch = Scratch::new();
    build(
        &format!("cp '{}'/* . && make -s LEX=\"$PL0C flex\"", root().join("examples/calculator").display()),
        &scratch,
    );
    let (mut calculator, _deadline) = start(Command::new(scratch.path("calculator")).stdin(Stdio::piped()));
    let (mut questions, mut answers) =
        (calculator.stdin.take().unwrap(), BufReader::new(calculator.stdout.take().unwrap()).lines());
    for (question, answer) in [("1 + 2 * 3", "7"), ("-(1.5) # half", "-1.5")] {
        writeln!(questions, "{question}").unwrap();
        assert_eq!(answers.next().unwrap().unwrap(), answer);
    }
    drop(questions);
    assert!(calculator.wait().unwrap().success());
}

#[test]
#[ignore = "needs a C compiler"]
fn time_is_linear_and_memory_is_bounded() {
    let scratch = Scratch::new();
    let count = "<<EOF>> { printf(\"%ld\", count); return 0; }";
    // Reading again what was given back would take hours here, and keeping the input more memory than is allowed.
    let cases = [
        ("a count++;\na*b ;", "head -c 3000000 /dev/zero | tr '\\0' a", "3000000"),
        ("a/a*b count++;\nb ;", "{ head -c 3000000 /dev/zero | tr '\\0' a; printf b; }", "3000000"),
        ("a count++;\na*b REJECT;", "head -c 3000000 /dev/zero | tr '\\0' a", "3000000"),
        ("y\\n count++;", "yes | head -c 200000000", "100000000"),
        ("y while (input()) count++;", "yes | head -c 200000000", "199999999"),
    ];
    for (rules, input, expected) in cases {
        scratch.file("a.l", format!("%option main\n long count;\n%%\n{rules}\n{count}\n"));
        build("$PL0C flex a.l && cc -O2 lex.yy.c", &scratch);
        assert_eq!(
            outcome(&format!("{input} | (ulimit -v 100000; ./a.out)"), &scratch),
            format!("{expected}[0]"),
            "{rules}"
        );
    }
}

const PRINT_TOKENS: &str = r#"#define SCANNER_INTERFACE_ONLY
#include "a.c"
#include <stdio.h>
int main(void) {
    static char text[1 << 20];
    scanner own;
    scanner_token t;
    scanner_init(&own, text, fread(text, 1, sizeof text, stdin));
    while (scanner_next(&own, &t)) printf("%s %d %d %d:%d %u\n", scanner_kind_name(t.kind), (int) (t.text - text), (int) t.length, (int) t.line, (int) t.column, t.rule);
    printf("%d", scanner_unclosed_mode(&own) != NULL);
    scanner_free(&own);
    return SCANNER_ERROR;
}"#;

/// Each piece of the input lies in a block of its own size, so that reading past it is noticed.
const COMPARE_WITH_THE_TABLE: &str = r#"#include "a.c"
#include <assert.h>
#include <stdio.h>
static void compare(const char *piece, size_t length) {
    char *text = (char *) memcpy(malloc(length), piece, length);
    scanner by_table, by_code, by_both;
    scanner_token wanted, t;
    scanner_span spans[3];
    size_t given = 0, count = 0, turn = length;
    scanner_init(&by_table, text, length), scanner_init(&by_code, text, length), scanner_init(&by_both, text, length);
#define IS_WANTED (t.kind == wanted.kind && t.text == wanted.text && t.length == wanted.length && t.line == wanted.line && t.column == wanted.column && t.rule == wanted.rule && t.message == wanted.message)
    while (yypl0_next_by_table(&by_table, &wanted)) {
        assert(scanner_next(&by_code, &t) && IS_WANTED);
        if (given == count && ++turn % 4 == 0) {
            assert(scanner_next(&by_both, &t) && IS_WANTED);
            continue;
        }
        if (given == count) given = 0, count = scanner_spans(&by_both, spans, turn % 4);
        assert(count > 0 && spans[given].kind == wanted.kind && text + spans[given].start == wanted.text);
        assert(spans[given].end - spans[given].start == wanted.length);
        ++given;
    }
    assert(!scanner_next(&by_code, &t) && given == count && !scanner_spans(&by_both, spans, 3));
    assert(scanner_unclosed_mode(&by_code) == scanner_unclosed_mode(&by_table));
    assert(scanner_unclosed_mode(&by_both) == scanner_unclosed_mode(&by_table));
    scanner_free(&by_table), scanner_free(&by_code), scanner_free(&by_both), free(text);
}
int main(void) {
    static char text[1 << 20];
    size_t size = fread(text, 1, sizeof text, stdin), start, length;
    for (start = 0; start + 70 < size; start += 7) for (length = 0; length < 70; ++length) compare(text + start, length);
    compare(text, size);
    return 0;
}"#;

#[test]
#[ignore = "needs C compilers"]
fn direct_code_agrees_with_the_table_at_every_short_length() {
    let pieces = "if|IF|While|while|whiles|procedure|a_name_longer_than_one_vector|x|é|漢|😀|1|1.|e|0x1F|..| | |                   |\t|\n|\r|\r\n|\
        \"|'|\\|{|}|(*|*)|/*|*/|//|<=|:=|:|#|@|\0|true";
    let (pieces, mut rng) = (Vec::from_iter(pieces.split('|')), fastrand::Rng::with_seed(1));
    let mut input = String::from_iter((0..1500).map(|_| *rng.choice(&pieces).unwrap())).into_bytes();
    (0..20).for_each(|_| input.insert(rng.usize(..input.len()), rng.u8(0x80..)));
    let scratch = Scratch::new();
    scratch.file("input", input);
    scratch.file("main.c", COMPARE_WITH_THE_TABLE);
    let many_keywords = String::from_iter((0..700).map(|number| format!(", k{number}")));
    let odd = [
        format!("token W = [a-z0-9]+\nkeywords W: if{many_keywords}"),
        "token W = \\p{L}+\nkeywords W nocase: é, if\nskip S = ^\" \"+\ntoken N = [0-9]+/\\.\ntoken E = \\r".into(),
        "skip ALL = (.|\\n)+".into(),
    ];
    let odd = odd.iter().enumerate().map(|(number, text)| scratch.file(&format!("{number}.tokens"), text));
    for definitions in files("examples/scanners", ".tokens").into_iter().chain(["pl0".into()]).chain(odd) {
        assert_eq!(pl0c(&["scanner", "emit", &definitions, "-o", &scratch.path("a.c")]).code, 0);
        for flags in [CHECKED, "-DYYPL0_STANDARD_C"] {
            build(&format!("cc -std=c99 {STRICT} {flags} main.c"), &scratch);
            assert_eq!(outcome("./a.out < input", &scratch), "[0]", "{definitions} {flags}");
        }
    }
}

#[test]
#[ignore = "needs C compilers"]
fn a_scanner_emitted_as_c_agrees_with_run() {
    let scratch = Scratch::new();
    let odd = "token \"*/ ??/ \\\" é\" = b+/b?c\ntoken A = a*b|a\ntoken W = \\p{L}\\p{L}+\nkeywords W nocase: été, if\nkeywords W: Then\nskip S = ^\" \"";
    let text = files("examples", ".pl0")
        .iter()
        .map(|file| std::fs::read_to_string(root().join(file)).unwrap())
        .collect::<String>();
    let input = scratch
        .file("input", text + "ÉTÉ été Then then bbbc €\r\n\r(* (* *) /* /* */" + &"a1".repeat(3) + &"a".repeat(200));
    scratch.file("main.c", PRINT_TOKENS);
    for definitions in
        files("examples/scanners", ".tokens").into_iter().chain(["pl0".into(), scratch.file("odd.tokens", odd)])
    {
        assert_eq!(pl0c(&["scanner", "emit", &definitions, "-o", &scratch.path("a.c")]).code, 0);
        build(&format!("cc -std=c99 {STRICT} {CHECKED} a.c main.c && c++ {STRICT} -c -x c++ a.c"), &scratch);
        let report = pl0c(&["scanner", "run", &definitions, &input, "--format", "json", "--max-errors", "0"]);
        let line = |t: &serde_json::Value| {
            let length = t["end"].as_u64().unwrap() - t["start"].as_u64().unwrap();
            let kind = t["kind"].as_str().unwrap().as_bytes().escape_ascii();
            format!("{kind} {} {length} {}:{} {}\n", t["start"], t["line"], t["column"], t["rule"])
        };
        let tokens = String::from_iter(report.json()["tokens"].as_array().unwrap().iter().map(line));
        let is_unclosed =
            pl0c(&["scanner", "run", &definitions, &input, "--max-errors", "0"]).err.contains("the input ends inside");
        assert_eq!(
            outcome("./a.out < input", &scratch),
            format!("{tokens}{}[0]", u8::from(is_unclosed)),
            "{definitions}"
        );
    }
}

const PATTERN: &str = r#"(a|b|c|\[ab\]|\[\^a\]|\.|\\n|\\0|"ab"|\{D\}|\[@-C\]|\[A-c\]|é|\(a\|bc\))[*+?]?"#;
const SCOPES: &[&str] = &["", "", "", "<S>", "<X>", "<*>"];
/// Only of fixed length: flex's manual says that it can get the others wrong.
const CONTEXTS: &[&str] = &["", "", "", "", "$", "/a", "/[bc]a"];
const ACTIONS: &[&str] = &[
    ";",
    "SHOW;",
    "{ SHOW; return 1; }",
    "{ SHOW; BEGIN(S); }",
    "{ SHOW; BEGIN X; }",
    "{ SHOW; if (yyleng > 1) yyless(yyleng / 2); }",
    "{ SHOW; if (budget-- > 0) { unput('\\n'); unput('a'); } }",
];
/// flex does not define what these do together, so a file has one of them.
const RARE_ACTIONS: &[&str] =
    &["ECHO;", "{ SHOW; REJECT; }", "{ SHOW; if (yyleng < 9) yymore(); }", "{ SHOW; printf(\"%d\", input()); }"];
const OPTIONS: &[&str] = &["", "", "%option yylineno", "%option caseless", "%array"];

fn random_file() -> impl Strategy<Value = String> {
    let pattern = prop::collection::vec(PATTERN, 0..3).prop_map(|parts| parts.concat());
    let rule =
        (select(SCOPES), select(&["", "", "", "^"][..]), "[abc.]", pattern, select(CONTEXTS), 0..ACTIONS.len() + 2);
    (prop::collection::vec(rule, 1..8), select(RARE_ACTIONS), select(OPTIONS)).prop_map(|(rules, rare, option)| {
        // With both, flex drops zero bytes.
        let option = if option == "%array" && rare.contains("yymore") { "" } else { option };
        let usual = if rare.contains("yymore") { &ACTIONS[..5] } else { ACTIONS };
        let line = |(scope, anchor, first, rest, context, action): &(&str, &str, String, String, &str, usize)| {
            format!("{scope}{anchor}{first}{rest}{context} {}\n", usual.get(*action).unwrap_or(&rare))
        };
        let show = r#"#define SHOW printf("<%d %d %d ", yy_act, yylineno, YY_START); ECHO"#;
        let main = "int main(void) { while (yylex()) putchar('|'); return 0; }";
        let rules = String::from_iter(rules.iter().map(line));
        format!("%option noyywrap\n{option}\n%{{\n{show}\nint budget = 40;\n%}}\n%s S\n%x X\nD [bc]|ca\n%%\n{rules}<X>c BEGIN(0);\n%%\n{main}\n")
    })
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 100, max_shrink_iters: 60, rng_seed: proptest::test_runner::RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    #[ignore = "needs flex and a C compiler"]
    fn random_rules_with_actions_print_the_same(file in random_file(), input in "([aaabbcABé\n\\x00]|a{40}){150}z"){
        let scratch = Scratch::new();
        scratch.file("a.l", &file);
        scratch.file("input", input);
        let expected = outcome("flex -w a.l && cc -w lex.yy.c && ./a.out < input", &scratch);
        build(&format!("$PL0C flex -w a.l && cc -std=c99 {STRICT} lex.yy.c -o fast && cc {CHECKED} lex.yy.c"), &scratch);
        prop_assert_eq!(&outcome("./fast < input", &scratch), &expected, "{}", file);
        prop_assert_eq!(&outcome("./a.out < input", &scratch), &expected, "{}", file);
    }
}
