//! Every kernel against the plain loop.

mod support;

use pl0c_scanner_gen::runtime::{Kernel, Scanner, Tables};
use proptest::prelude::*;
use proptest::sample::select;
use std::io::Write;
use support::{pattern, seeded, tables};

/// The end of the first block, and of its first lane.
const EDGES: [usize; 2] = [8708, 1092];

fn is_under_valgrind() -> bool {
    std::env::var_os("UNDER_VALGRIND").is_some()
}

#[track_caller]
fn assert_kernels_agree(tables: &Tables, input: &[u8]) {
    for trivia in [false, true] {
        let scan = |kernel| {
            let mut scanner = Scanner::new(tables, input).with_kernel(kernel).with_trivia(trivia);
            (Vec::from_iter(scanner.by_ref()), scanner.unclosed_mode())
        };
        let plain = scan(Kernel::Plain);
        for kernel in Kernel::available() {
            let fast = scan(kernel);
            let difference = plain.0.iter().zip(&fast.0).find(|(plain, fast)| plain != fast);
            assert!(fast == plain, "{kernel:?} on {} bytes: {difference:?}", input.len());
        }
    }
}

/// Pieces in a seeded order, some of them repeated long enough to cross lanes and blocks.
fn text(pieces: &[&str], seed: u64, length: usize) -> Vec<u8> {
    let (mut rng, mut text) = (fastrand::Rng::with_seed(seed), Vec::new());
    while text.len() < length {
        let copies = if rng.u32(..1500) == 0 { rng.usize(..10_000) } else { 1 };
        text.extend(rng.choice(pieces).unwrap().repeat(copies).bytes());
    }
    text.truncate(length);
    text
}

const ATOMS: &[&str] = &["a", "a", "b", "c", "é", "[ab]", "[^a]", ".", "\\n", "[a-c]+", r"\p{L}", "c[^c\\n]*c"];

fn rule() -> impl Strategy<Value = String> {
    let scope = select(&["", "", "", "<M> ", "<*> "][..]);
    let ending = select(&["", "", "", "", "", "", "$", "/b+", " -> switch M", " -> push M", " -> pop"][..]);
    (
        scope,
        select(&["token T", "token T", "skip S", "error E"][..]),
        select(&["", "", "", "", "^"][..]),
        pattern(ATOMS),
        ending,
    )
        .prop_map(|(scope, head, anchor, pattern, ending)| format!("{scope}{head} = {anchor}{pattern}{ending}\n"))
}

proptest! {
    #![proptest_config(seeded(if is_under_valgrind() { 10 } else { 250 }))]

    #[test]
    fn on_random_rules(rules in prop::collection::vec(rule(), 1..7), keywords in select(&["T: ab, B = aB, ba", "T nocase: a, abc, aaaaaaaaa", "T nocase: aé", "T: aé, c"][..]), seed: u64) {
        let tables = tables(&format!("mode M inclusive \"open\"\n{}token T = [a-cAB]+é?\nkeywords {keywords}\ntoken W = [d-z][a-z1]*\nskip G = \" \"+", rules.concat()));
        let input = text(&["a", "a", "b", "c", "A", "B", " ", "\n", "é", "É", "漢"], seed, 3 * EDGES[0]);
        assert_kernels_agree(&tables, &input);
        // Most letters are then alike, so that runs of them are left out.
        assert_kernels_agree(&tables, &text(&["a", "b", "c", "z", "zz", "zzazzb", "z1c", " ", "    ", "\n", "é"], seed, 3000));
        // These also start and end inside characters.
        (0..80).for_each(|length| assert_kernels_agree(&tables, &input[7 * length..][..length]));
    }
}

const PL0: &str = include_str!("../../lexer/pl0.tokens");
const PL0_PIECES: &[&str] = &[
    " ",
    " ",
    " ",
    "\n",
    "x",
    "1",
    "if",
    "IF",
    "iF1",
    "procedure",
    "PROCEDURe",
    "procedurx",
    "writeln",
    ":=",
    ":",
    "<",
    ">",
    "(",
    ")",
    "*",
    "/",
    "{",
    "}",
    "'",
    "é",
    "≠",
    "@",
    "\0",
];

#[test]
fn on_pl0_at_every_length_around_the_edges() {
    let tables = tables(PL0);
    for length in (EDGES[0] - 20..EDGES[0] + 40).chain(2 * EDGES[0] - 20..2 * EDGES[0] + 20) {
        assert_kernels_agree(&tables, &text(PL0_PIECES, length as u64, length));
    }
}

#[test]
fn with_a_token_across_each_edge() {
    let tables = tables(PL0);
    for (edge, back) in EDGES.into_iter().flat_map(|edge| (0..12).map(move |back| (edge, back))) {
        for token in ["procedure", "(* é **)", "'{漢'", "a≠b"] {
            let input = format!("{}{token}{}", &"x;".repeat(edge)[..edge - back], " y".repeat(EDGES[0]));
            assert_kernels_agree(&tables, input.as_bytes());
        }
    }
}

#[test]
fn with_more_rules_and_states_than_the_fast_table_holds() {
    let words: Vec<String> =
        (0..400u32).map(|number| format!("{:x} ", number.wrapping_mul(0x9e37_79b9) >> 12)).collect();
    let rules: String = words.iter().map(|word| format!("token T = \"{}\"\n", word.trim())).collect();
    assert_kernels_agree(
        &tables(&(rules + "skip S = \" \"")),
        &text(&Vec::from_iter(words.iter().map(String::as_str)), 1, 4 * EDGES[0]),
    );
}

#[test]
fn the_kernels_that_these_tests_run_are_named() {
    let kernels = Kernel::available();
    // Straight to the stream, which the test runner does not capture.
    let line = format!("kernels tested against the plain loop: {:?}\n", &kernels[1..]);
    std::io::stderr().write_all(line.as_bytes()).unwrap();
    assert_eq!(kernels[..2], [Kernel::Plain, Kernel::Portable]);
}

const JSON: &str = include_str!("../../../examples/scanners/json.tokens");

#[test]
fn with_runs_of_bytes_left_out() {
    let long = "a string that fills more than one vector, so that its run goes on in the next";
    let pieces =
        ["\"", "\"", "\"", long, "        ", " ", "\n", "o", "o1", "otrue", "null", "1", "1e", "\\", "\\u12", ":", "é"];
    // After a quote, a letter leads a run only because the next one ends the token.
    let short_characters = C.replace("|{escape})+'", "|{escape})'");
    let c_pieces =
        ["_", "__name_1", "Qif", "'", "'", "if", "0x", "1.", "e", "      ", "\n", "/*", "*/", "\"", "\\", ";"];
    for (definitions, pieces) in [(JSON, &pieces[..]), (C, &c_pieces), (&short_characters, &c_pieces)] {
        let tables = tables(definitions);
        for length in (250..if is_under_valgrind() { 330 } else { 1500 }).chain([3 * EDGES[0], 20 * EDGES[0]]) {
            assert_kernels_agree(&tables, &text(pieces, length as u64, length));
        }
    }
}

#[test]
fn where_text_is_given_back_all_the_time() {
    let numbers = "token N = [0-9]+(\\.[0-9]+)?(e[+-]?[0-9]+)?\ntoken W = [a-z]+\ntoken D = \".\" | \"...\" | [+-]\nskip S = [ \\n]+\n";
    let pieces = ["1", "23", ".", ".", "e", "e", "+", " ", "x", "xyzzy", "    ", "\n"];
    // These give back more than is found again at once, and start a line with what they give back.
    for more in ["", "token L = \"1.e+.e.1\"", "token A = ^e\\+\ntoken B = \" \\ne+1\"", "token C = \"e\"[^+]*\"+\""] {
        let tables = tables(&format!("{numbers}{more}"));
        for length in (0..if is_under_valgrind() { 60 } else { 600 }).chain([20 * EDGES[0]]) {
            assert_kernels_agree(&tables, &text(&pieces, length as u64, length));
        }
    }
}

#[test]
fn with_a_run_across_the_end_of_a_squeezed_block() {
    let tables = tables(JSON);
    for length in (0xff00 - 70..0xff00 + 70).step_by(if is_under_valgrind() { 35 } else { 1 }) {
        assert_kernels_agree(&tables, format!("[\"{}\",  1]", "o".repeat(length)).as_bytes());
        let dense = "1,".repeat((EDGES[0] + length - 0xff00) / 2);
        assert_kernels_agree(&tables, format!("{dense}\"{}\"  1", "o".repeat(200)).as_bytes());
    }
}

#[test]
fn on_json_where_a_lane_can_take_strings_inside_out() {
    let pieces = [r#""name":"#, r#""a\"b","#, r#""1","#, "[1.5e3,", "true]", "{", "}", r#""",""#, "1.", "\n"];
    assert_kernels_agree(&tables(JSON), &text(&pieces, 1, 20 * EDGES[0]));
}

const C: &str = include_str!("../../../examples/scanners/c.tokens");
const C_PIECES: &[&str] = &[
    " ",
    "\n",
    "#",
    "\\",
    "x",
    "if",
    "unsigned",
    "unsignedly",
    "1",
    "1.",
    "e",
    "0x",
    "..",
    "/* a comment, é, ",
    "*/",
    "// to the end of the line ",
    "\"",
    "a string that is long",
    "'",
    "->",
    "<<=",
];

#[test]
fn at_every_short_length() {
    // The second has too many keywords for the table, so they are hashed.
    let more_keywords = String::from_iter((0..60).map(|number| format!(", k{}x{number}", number * 7919)));
    let crowded = C.replace("void, while", &format!("void, while, unsignedly{more_keywords}"));
    let longest = if is_under_valgrind() { 140 } else { 1200 };
    for (definitions, pieces) in [(PL0, PL0_PIECES), (C, C_PIECES), (&crowded, C_PIECES)] {
        let tables = tables(definitions);
        (0..longest).for_each(|length| assert_kernels_agree(&tables, &text(pieces, length as u64, length)));
        assert_kernels_agree(&tables, &text(pieces, 1, 10 * EDGES[0]));
    }
}

#[test]
fn on_every_text_of_up_to_four_awkward_bytes() {
    let (tables, bytes) = (tables(PL0), b"do:=(*{\n'\xc3\xa9@");
    for length in 1..=if is_under_valgrind() { 2 } else { 4 } {
        for number in 0..bytes.len().pow(length) {
            let input = (0..length).map(|place| bytes[number / bytes.len().pow(place) % bytes.len()]);
            assert_kernels_agree(&tables, &Vec::from_iter(input));
        }
    }
}

#[test]
fn with_tokens_longer_than_a_block() {
    let tables = tables(PL0);
    for length in [EDGES[0] / 2, EDGES[0] - 2, EDGES[0], 3 * EDGES[0]] {
        for (opener, filler, closer) in [("{", "a é", "}"), ("(*", "*b", "*)"), ("{", "c", ""), ("x", "1", ";")] {
            let long = format!("{opener}{}{closer}", filler.repeat(length / filler.len()));
            assert_kernels_agree(&tables, format!("if {long} do{long}{long}").as_bytes());
        }
    }
}

#[test]
fn in_more_modes_than_have_a_table() {
    let mode = |n| format!("mode M{n} inclusive\n<M{n}> token GO = \";\" -> switch M{}\n", (n + 1) % 20);
    let definitions =
        String::from_iter((0..20).map(mode)) + "token GO = \",\" -> switch M0\ntoken W = [a-z]+\nkeywords W: if";
    assert_kernels_agree(&tables(&definitions), &text(&["if", "x", " ", " ", ";", ";", "if ", ","], 1, 3 * EDGES[0]));
}

#[test]
fn scanners_that_take_turns_do_not_disturb_each_other() {
    let (tables, inputs) = (tables(PL0), [1, 2].map(|seed| text(PL0_PIECES, seed, 3 * EDGES[0])));
    let scanner = |which: usize| Scanner::new(&tables, &inputs[which]);
    // One that is dropped halfway leaves its memory to the next.
    assert!(scanner(1).nth(100).is_some());
    let plain = scanner(0).with_kernel(Kernel::Plain).zip(scanner(1).with_kernel(Kernel::Plain));
    assert!(scanner(0).zip(scanner(1)).eq(plain));
}
