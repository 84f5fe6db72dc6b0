//! Types and values, for the printers that show them as one piece.

use pl0c_parser::syntax::{ExpressionId, ExpressionKind, Literal, Tree, TypeId, TypeKind};
use serde_json::Value;

/// A type with its bounds as they are written, and all else in one spelling: `array[n, 1..3] of real`.
pub fn type_text(tree: &Tree, id: TypeId) -> String {
    let (mut next, mut dimensions, mut scalar) = (Some(id), Vec::new(), "integer");
    while let Some(id) = next.take() {
        match tree[id].kind {
            TypeKind::Array { first, last, element } => {
                dimensions.push(Vec::from_iter(first.into_iter().chain([last]).map(|id| bound(tree, id))).join(".."));
                next = element;
            }
            TypeKind::Scalar(own) => scalar = own.name(),
            _ => scalar = "?",
        }
    }
    if dimensions.is_empty() { scalar.into() } else { format!("array[{}] of {scalar}", dimensions.join(", ")) }
}

fn bound(tree: &Tree, id: ExpressionId) -> String {
    match tree[id].kind {
        ExpressionKind::Number(value) => value.get().to_string(),
        ExpressionKind::Name { symbol, .. } => tree.spelling(symbol).into(),
        ExpressionKind::String(symbol) => format!("'{}'", tree.spelling(symbol)),
        ExpressionKind::Unary { op, operand } => format!("{}{}", op.sign(), bound(tree, operand)),
        _ => "?".into(),
    }
}

pub fn literal_json(value: Literal) -> Value {
    match value {
        Literal::Integer(value) => value.into(),
        Literal::Real(value) => value.into(),
        Literal::Boolean(value) => value.into(),
        _ => value.to_string().into(),
    }
}
