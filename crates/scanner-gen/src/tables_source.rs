//! Tables as Rust source, so that a scanner costs nothing to start.

use crate::runtime::{Keyword, Mode, Rule, Tables};

/// A Rust expression for `tables`, fit for a `static`.
/// It needs `Cow` and the items of [`runtime`](crate::runtime) to be in scope.
pub fn tables_source(tables: &Tables) -> String {
    let Tables { columns, stride, rows, modes, rules, keywords, bytewise, fast: _ } = tables;
    let text = |text: &str| format!("Cow::Borrowed({text:?})");
    let modes = list(modes.iter().map(|Mode { name, starts, unclosed }| {
        let unclosed = unclosed.as_ref().map_or("None".into(), |message| format!("Some({})", text(message)));
        format!("Mode {{ name: {}, starts: {starts:?}, unclosed: {unclosed} }}", text(name))
    }));
    let rules = list(rules.iter().map(|Rule { name, action, message, literal, change, trailing, keywords }| {
        let (name, message, literal) = (text(name), text(message), text(literal));
        format!("Rule {{ name: {name}, action: Action::{action:?}, message: {message}, literal: {literal}, change: ModeChange::{change:?}, trailing: {trailing:?}, keywords: {keywords:?} }}")
    }));
    let keywords = list(keywords.iter().map(|Keyword { name, spelling, nocase, soft, rule }| {
        let (name, spelling) = (text(name), text(spelling));
        format!("Keyword {{ name: {name}, spelling: {spelling}, nocase: {nocase}, soft: {soft}, rule: {rule} }}")
    }));
    let (columns, rows) = (list(columns.chunks(32).map(numbers)), list(rows.chunks(*stride).map(numbers)));
    let fields = [
        format!("columns: {columns}"),
        format!("stride: {stride}"),
        format!("rows: Cow::Borrowed(&{rows})"),
        format!("modes: Cow::Borrowed(&{modes})"),
        format!("rules: Cow::Borrowed(&{rules})"),
        format!("keywords: Cow::Borrowed(&{keywords})"),
        format!("bytewise: {bytewise}"),
        "fast: FastTables::new()".into(),
    ];
    format!("Tables {{\n    {},\n}}", fields.join(",\n    "))
}

fn numbers<T: itoa::Integer>(row: &[T]) -> String {
    let mut line = String::with_capacity(3 * row.len());
    for &number in row {
        line += itoa::Buffer::new().format(number);
        line.push(',');
    }
    line.pop();
    line
}

fn list(lines: impl Iterator<Item = String>) -> String {
    lines.fold(String::from("[\n"), |source, line| source + "        " + &line + ",\n") + "    ]"
}
