//! `--symbols`: the symbol table.

use crate::render::page::Page;
use crate::render::{json, table};
use pl0c_diagnostic::Span;
use pl0c_lexer::LineIndex;
use pl0c_parser::{Role, SymbolTable, tree::Tree};
use serde_json::{Value, json};
use std::io;

fn value(role: Role) -> Option<i64> {
    if let Role::Constant(value) = role { Some(value) } else { None }
}

pub fn write_table(page: &mut Page, text: &str, tree: &Tree, symbols: &SymbolTable) -> io::Result<()> {
    let index = LineIndex::new(text);
    let place = |span: &Span| {
        let position = index.position(span.start);
        format!("{}:{}", position.line, position.column)
    };
    let rows = symbols.entries().into_iter().map(|(declaration, uses)| {
        [
            tree.spelling(declaration.name.symbol).into(),
            value(declaration.role).map_or(declaration.role.noun().into(), |value| format!("constant = {value}")),
            declaration.level.to_string(),
            declaration.owner.map_or("(main)", |owner| tree.spelling(owner)).into(),
            place(&declaration.name.span),
            if uses.is_empty() { "never".into() } else { uses.iter().map(place).collect::<Vec<_>>().join(" ") },
        ]
    });
    table::write(page, &["name", "role", "level", "block", "declared", "used"], &Vec::from_iter(rows))
}

pub fn json(text: &str, tree: &Tree, symbols: &SymbolTable) -> Value {
    let index = LineIndex::new(text);
    let entries = symbols.entries().into_iter().map(|(declaration, uses)| {
        json!({
            "name": tree.spelling(declaration.name.symbol),
            "role": declaration.role.noun(),
            "level": declaration.level,
            "procedure": declaration.owner.map(|owner| tree.spelling(owner)),
            "value": value(declaration.role),
            "declared": json::place(&index, declaration.name.span),
            "used": Value::from_iter(uses.iter().map(|&span| json::place(&index, span))),
        })
    });
    entries.collect()
}
