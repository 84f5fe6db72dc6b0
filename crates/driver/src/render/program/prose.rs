//! An expression in words: "the sum of the variable a and the constant 1".

use pl0c_parser::tree::{ExpressionId, ExpressionKind, Operator, Tree};
use std::io::{self, Write};

enum Piece {
    Words(&'static str),
    Operand(ExpressionId),
}

pub fn write(out: &mut dyn Write, tree: &Tree, root: ExpressionId) -> io::Result<()> {
    let mut pending = vec![Piece::Words("\n"), Piece::Operand(root)];
    while let Some(piece) = pending.pop() {
        let id = match piece {
            Piece::Operand(id) => id,
            Piece::Words(words) => {
                out.write_all(words.as_bytes())?;
                continue;
            }
        };
        if id != root && matches!(tree[id].kind, ExpressionKind::Unary { .. } | ExpressionKind::Binary { .. }) {
            write!(out, "(")?;
            pending.push(Piece::Words(")"));
        }
        match tree[id].kind {
            ExpressionKind::Number(value) => write!(out, "the constant {value}")?,
            ExpressionKind::Name(symbol) => {
                write!(out, "the variable {}", crate::render::text::visible(tree.spelling(symbol)))?
            }
            ExpressionKind::String(_) | ExpressionKind::Error => write!(out, "something missing")?,
            ExpressionKind::Unary { op, operand } => pending.extend([
                Piece::Operand(operand),
                Piece::Words(if op == Operator::Subtract { "the negation of " } else { "the value of " }),
            ]),
            ExpressionKind::Binary { op, left, right } => {
                let noun = match op {
                    Operator::Add => "sum",
                    Operator::Subtract => "difference",
                    Operator::Multiply => "product",
                    Operator::Divide => "quotient",
                    Operator::Remainder => "remainder",
                };
                write!(out, "the {noun} of ")?;
                pending.extend([Piece::Operand(right), Piece::Words(" and "), Piece::Operand(left)]);
            }
        }
    }
    Ok(())
}
