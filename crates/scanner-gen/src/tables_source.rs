//! Tables as Rust source, so that a scanner costs nothing to start.

use crate::runtime::{Keyword, Mode, Rule, Tables};

/// A Rust expression for `tables`, fit for a `static`.
/// It needs `Cow` and the items of [`runtime`](crate::runtime) to be in scope.
pub fn tables_source(tables: &Tables) -> String {
    let mut source = String::new();
    append_tables(&mut source, tables);
    source
}

pub(crate) fn append_tables(source: &mut String, tables: &Tables) {
    let Tables { columns, stride, rows, modes, rules, keywords, bytewise, fast: _ } = tables;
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
    *source += &format!("    bytewise: {bytewise},\n    fast: FastTables::new(),\n}}");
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
