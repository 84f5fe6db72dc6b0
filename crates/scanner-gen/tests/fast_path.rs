//! Every kernel against the plain loop.

mod support;

use pl0c_scanner_gen::runtime::{Kernel, Scanner, Tables};
use proptest::prelude::*;
use proptest::sample::select;
use support::{pattern, seeded, tables};

/// The length of a block, and of a lane.
const EDGES: [usize; 2] = [8704, 1088];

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
    #![proptest_config(seeded(if std::env::var_os("UNDER_VALGRIND").is_some() { 10 } else { 250 }))]

    #[test]
    fn on_random_rules(rules in prop::collection::vec(rule(), 1..7), keywords in select(&["T: ab, B = aB, ba", "T nocase: a, abc, aaaaaaaaa", "T nocase: aé"][..]), seed: u64) {
        let tables = tables(&format!("mode M inclusive \"open\"\n{}token T = [a-cAB]+é?\nkeywords {keywords}", rules.concat()));
        assert_kernels_agree(&tables, &text(&["a", "a", "b", "c", "A", "B", " ", "\n", "é", "É", "漢"], seed, 3 * EDGES[0]));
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
fn on_json_where_a_lane_can_take_strings_inside_out() {
    let pieces = [r#""name":"#, r#""a\"b","#, r#""1","#, "[1.5e3,", "true]", "{", "}", r#""",""#, "1.", "\n"];
    assert_kernels_agree(
        &tables(include_str!("../../../examples/scanners/json.tokens")),
        &text(&pieces, 1, 20 * EDGES[0]),
    );
}
