//! Tables as Rust source, so that a scanner costs nothing to start.

use crate::runtime::fast::squeeze::Runs;
use crate::runtime::fast::tables::{Exits, ModeTable};
use crate::runtime::{FastTables, Keyword, Mode, Rule, Tables};
use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

/// A Rust expression for `tables`, fit for a `static`.
/// It needs `Cow` and the items of [`runtime`](crate::runtime) to be in scope.
pub fn tables_source(tables: &Tables) -> String {
    let mut source = String::new();
    append_tables(&mut source, tables);
    source
}

pub(crate) fn append_tables(source: &mut String, tables: &Tables) {
    let Tables { columns, stride, rows, modes, rules, keywords, bytewise, fast } = tables;
    let text = |text: &str| format!("Cow::Borrowed({text:?})");
    let modes = modes.iter().map(|Mode { name, starts, unclosed }| {
        let unclosed = unclosed.as_ref().map_or("None".into(), |message| format!("Some({})", text(message)));
        format!("Mode {{ name: {}, starts: {starts:?}, unclosed: {unclosed} }}", text(name))
    });
    let rules = rules.iter().map(|Rule { name, action, message, literal, change, trailing, keywords }| {
        let (name, message, literal) = (text(name), text(message), text(literal));
        format!("Rule {{ name: {name}, action: Action::{action:?}, message: {message}, literal: {literal}, change: ModeChange::{change:?}, trailing: {trailing:?}, keywords: {keywords:?} }}")
    });
    let keywords = keywords.iter().map(|Keyword { name, spelling, nocase, soft, rule }| {
        let (name, spelling) = (text(name), text(spelling));
        format!("Keyword {{ name: {name}, spelling: {spelling}, nocase: {nocase}, soft: {soft}, rule: {rule} }}")
    });
    *source += "Tables {\n    columns: [\n";
    append_numbers(source, columns, 32);
    *source += &format!("    ],\n    stride: {stride},\n    rows: Cow::Borrowed(&[\n");
    append_numbers(source, rows, *stride);
    *source += "    ]),\n";
    append_list(source, "modes", modes);
    append_list(source, "rules", rules);
    append_list(source, "keywords", keywords);
    *source += &format!("    bytewise: {bytewise},\n");
    append_fast_tables(source, fast);
    *source += "}";
}

fn append_fast_tables(source: &mut String, fast: &FastTables) {
    let FastTables { modes, handling, keyword_rules, keyword_lengths, longest_keyword, slots, hash } = fast;
    *source += "    fast: FastTables {\n    modes: Cow::Borrowed(const { &[\n";
    modes.iter().for_each(|mode| append_mode_table(source, mode));
    *source +=
        &format!("    ] }}),\n    keyword_rules: {keyword_rules:?},\n    keyword_lengths: {keyword_lengths:?},\n");
    *source += &format!("    longest_keyword: {longest_keyword},\n    hash: {hash:?},\n");
    *source += &format!("    handling: Cow::Borrowed(&{handling:?}),\n");
    append_list(source, "slots", slots.iter().map(|slot| format!("{slot:?}")));
    *source += "    },\n";
}

/// The call of [`FastTables::mode`] that gives `table`.
fn append_mode_table(source: &mut String, table: &ModeTable) {
    let ModeTable { state_count, first_copy, entries, guess, knows_keywords, .. } = *table;
    let mut columns = IndexSet::with_hasher(FxBuildHasher);
    let class_of =
        |byte| columns.insert_full(Vec::from_iter(table.states().map(|state| table.next(state, byte)))).0 as u8;
    *source += "    FastTables::mode(&[\n";
    append_numbers(source, &Vec::from_iter((0..=255).map(class_of)), 32);
    *source += "    ], &[\n";
    for state in 0..state_count {
        let Exits { below, others: [one, other] } = table.exits[state];
        *source += &format!("        &[{},{},{below},{one},{other}, ", table.codes[state], table.overshoots[state]);
        columns.iter().for_each(|column| source.extend([itoa::Buffer::new().format(column[state]), ","]));
        *source += "],\n";
    }
    *source += &format!("    ], {first_copy}, {entries:?}, {guess}, {knows_keywords})");
    let Runs { spaces, letters, kept } = table.runs;
    *source += &format!(".with_runs({:?}, {kept}),\n", [spaces.leads, spaces.body, letters.leads, letters.body]);
}

fn append_numbers<T: itoa::Integer + Into<u32>>(source: &mut String, numbers: &[T], on_a_line: usize) {
    source.reserve(3 * numbers.len());
    for line in numbers.chunks(on_a_line) {
        *source += "        ";
        for &number in line {
            // Most moves of a large table go to the dead state.
            if number.into() == 0 { *source += "0," } else { source.extend([itoa::Buffer::new().format(number), ","]) }
        }
        source.push('\n');
    }
}

fn append_list(source: &mut String, field: &str, items: impl Iterator<Item = String>) {
    source.extend(["    ", field, ": Cow::Borrowed(&[\n"]);
    items.for_each(|item| source.extend(["        ", &item, ",\n"]));
    *source += "    ]),\n";
}
