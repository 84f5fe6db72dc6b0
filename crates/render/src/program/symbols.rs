//! `--symbols`: the symbol table. Types are shown only at the level that has them.

use super::spelling::literal_json;
use crate::page::Page;
use crate::{json, table};
use pl0c_diagnostic::Span;
use pl0c_lexer::LineIndex;
use pl0c_parser::syntax::{DeclarationId, Literal};
use pl0c_parser::{Checked, Meaning};
use serde_json::{Value, json};
use std::io;

fn value(meaning: Meaning) -> Option<Literal> {
    if let Meaning::Constant(value) = meaning { Some(value) } else { None }
}

fn is_reference(meaning: Meaning) -> bool {
    matches!(meaning, Meaning::Parameter { by_reference: true, .. })
}

/// Such as `variable`, or `constant = 3`.
pub(crate) fn role(meaning: Meaning) -> String {
    match value(meaning) {
        Some(value) => format!("constant = {}", value.source()),
        None if is_reference(meaning) => "var parameter".into(),
        None => meaning.noun().into(),
    }
}

/// `None` for a procedure without a result.
fn type_name(program: &Checked, id: DeclarationId) -> Option<String> {
    let has_type = !matches!(program.symbols[id].meaning, Meaning::Routine { has_result: false, .. });
    has_type.then(|| program.types.name(program.types.of_declaration(id)))
}

/// `None` for all but a routine.
fn parameters(program: &Checked, id: DeclarationId) -> Option<impl Iterator<Item = DeclarationId>> {
    let Meaning::Routine { block, .. } = program.symbols[id].meaning else { return None };
    Some(
        program
            .symbols
            .of_block(block)
            .take_while(|&own| matches!(program.symbols[own].meaning, Meaning::Parameter { .. })),
    )
}

/// A type, or for a routine `(integer, var real): char`.
pub(crate) fn signature(program: &Checked, id: DeclarationId) -> String {
    let own = type_name(program, id);
    let Some(parameters) = parameters(program, id) else { return own.unwrap_or_default() };
    let passed = |own| {
        format!("{}{}", if is_reference(program.symbols[own].meaning) { "var " } else { "" }, signature(program, own))
    };
    format!(
        "({}){}",
        Vec::from_iter(parameters.map(passed)).join(", "),
        own.map_or(String::new(), |own| format!(": {own}"))
    )
}

/// Such as `constant n: integer = 3`, or `function f(integer): real`.
pub fn heading(program: &Checked, id: DeclarationId) -> String {
    let (declared, signature) = (program.symbols[id], signature(program, id));
    let name = program.tree.spelling(declared.name.symbol);
    match declared.meaning {
        Meaning::Constant(value) => format!("constant {name}: {signature} = {}", value.source()),
        Meaning::Routine { .. } if signature == "()" => format!("{} {name}", role(declared.meaning)),
        Meaning::Routine { .. } => format!("{} {name}{signature}", role(declared.meaning)),
        meaning => format!("{} {name}: {signature}", role(meaning)),
    }
}

/// A row for each declaration.
pub fn write_table(page: &mut Page, text: &str, program: &Checked, has_types: bool) -> io::Result<()> {
    let (index, tree) = (LineIndex::new(text), &program.tree);
    let place = |span: &Span| {
        let position = index.position(span.start);
        format!("{}:{}", position.line, position.column)
    };
    let rows = program.symbols.entries().into_iter().map(|(id, uses)| {
        let declared = program.symbols[id];
        let mut row = vec![tree.spelling(declared.name.symbol).into(), role(declared.meaning)];
        row.extend(has_types.then(|| signature(program, id)));
        row.extend([
            declared.level.to_string(),
            declared.owner.map_or("(main)", |owner| tree.spelling(owner)).into(),
            place(&declared.name.span),
            if uses.is_empty() { "never".into() } else { uses.iter().map(place).collect::<Vec<_>>().join(" ") },
        ]);
        row
    });
    let mut headings = vec!["name", "role", "type", "level", "block", "declared", "used"];
    headings.retain(|&heading| has_types || heading != "type");
    table::write(page, &headings, &Vec::from_iter(rows))
}

/// An object for each declaration.
pub fn json(text: &str, program: &Checked, has_types: bool) -> Value {
    let (index, tree, types) = (LineIndex::new(text), &program.tree, &program.types);
    let name = |id: DeclarationId| tree.spelling(program.symbols[id].name.symbol);
    let entries = program.symbols.entries().into_iter().map(|(id, uses)| {
        let declared = program.symbols[id];
        let entry = json!({
            "name": name(id),
            "role": declared.meaning.noun(),
            "level": declared.level,
            "procedure": declared.owner.map(|owner| tree.spelling(owner)),
            "value": value(declared.meaning).map(literal_json),
            "declared": json::place(&index, declared.name.span),
            "used": Value::from_iter(uses.iter().map(|&span| json::place(&index, span))),
        });
        if !has_types {
            return entry;
        }
        let typed = json!({
            "type": type_name(program, id),
            "bounds": Value::from_iter(types.dimensions(types.of_declaration(id)).map(|array| [array.first, array.last])),
            "by_reference": is_reference(declared.meaning),
            "parameters": parameters(program, id).map(|all| Value::from_iter(all.map(name))),
        });
        json::merged(entry, typed)
    });
    entries.collect()
}
