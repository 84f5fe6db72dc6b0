//! What the scanner tests share: building from text, and random patterns.
#![allow(dead_code)]

use pl0c_diagnostic::Diagnostics;
use pl0c_scanner_gen::runtime::{Scanner, Tables};
use pl0c_scanner_gen::{Definitions, Limits, generate};
use proptest::prelude::*;

pub fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: proptest::test_runner::RngSeed::Fixed(1),
        failure_persistence: None,
        ..Default::default()
    }
}

pub fn tables(definitions: &str) -> Tables {
    let mut diagnostics = Diagnostics::keeping(10);
    let Some(read) = Definitions::from_tokens(definitions, &mut diagnostics) else {
        panic!("{definitions}\n{:#?}", diagnostics.sorted());
    };
    generate(&read, Limits::default()).unwrap().tables
}

/// The tokens of `input`, as `KIND:text` separated by spaces.
pub fn scan(tables: &Tables, input: &str) -> String {
    let text = |start: u32, end: u32| String::from_utf8_lossy(&input.as_bytes()[start as usize..end as usize]);
    let tokens = Scanner::new(tables, input.as_bytes())
        .map(|found| format!("{}:{}", tables.kind(found.tag), text(found.start, found.end)));
    tokens.collect::<Vec<_>>().join(" ")
}

/// A pattern over `atoms` that never matches the empty text, in the syntax that lex and regex-automata share.
pub fn pattern(atoms: &'static [&'static str]) -> impl Strategy<Value = String> {
    prop::sample::select(atoms).prop_map(String::from).prop_recursive(3, 12, 2, |inner| {
        let repeat = prop::sample::select(&["", "*", "+", "?", "{2}", "{0,2}", "{2,}"][..]);
        prop_oneof![
            (inner.clone(), repeat.clone(), inner.clone())
                .prop_map(|(left, repeat, right)| format!("({left}){repeat}({right})")),
            (inner.clone(), inner.clone(), repeat)
                .prop_map(|(left, right, repeat)| format!("({left})({right}){repeat}")),
            (inner.clone(), inner).prop_map(|(left, right)| format!("({left}|{right})")),
        ]
    })
}
