//! An expression in words: "the sum of the variable a and the constant 1".

use crate::text::visible;
use pl0c_parser::syntax::{Comparison, ExpressionId, ExpressionKind, Literal, Operator, Tree};
use std::io::{self, Write};

enum Piece {
    Words(&'static str),
    Operand(ExpressionId),
}

pub fn write(out: &mut dyn Write, tree: &Tree, root: ExpressionId) -> io::Result<()> {
    let mut pending = vec![Piece::Words("\n"), Piece::Operand(root)];
    while let Some(piece) = pending.pop() {
        match piece {
            Piece::Words(words) => out.write_all(words.as_bytes())?,
            Piece::Operand(id) => {
                let (start, rest) = phrase(tree, id);
                let is_enclosed = id != root && !rest.is_empty();
                write!(out, "{}{}", if is_enclosed { "(" } else { "" }, visible(&start))?;
                pending.extend(is_enclosed.then_some(Piece::Words(")")));
                pending.extend(rest.into_iter().rev());
            }
        }
    }
    Ok(())
}

/// Its first words, and what follows them.
fn phrase(tree: &Tree, id: ExpressionId) -> (String, Vec<Piece>) {
    use Piece::*;
    let (start, rest) = match tree[id].kind {
        ExpressionKind::Number(value) => return (format!("the constant {}", value.get()), vec![]),
        ExpressionKind::Real(value) => return (format!("the constant {}", Literal::Real(value.get())), vec![]),
        ExpressionKind::Boolean(value) => return (format!("the constant {value}"), vec![]),
        ExpressionKind::String(symbol) => return (format!("the character '{}'", tree.spelling(symbol)), vec![]),
        ExpressionKind::Name { symbol, .. } => return (format!("the variable {}", tree.spelling(symbol)), vec![]),
        ExpressionKind::Call(parts) => {
            let name = tree.first_name(id).map_or("", |name| tree.spelling(name.symbol));
            let joints = [" for "].into_iter().chain(std::iter::repeat(" and "));
            let arguments =
                joints.zip(tree.call(parts).1).flat_map(|(joint, &argument)| [Words(joint), Operand(argument)]);
            return (format!("the result of {name}"), arguments.collect());
        }
        ExpressionKind::Binary { op, left, right } => {
            return (format!("the {} of ", noun(op)), vec![Operand(left), Words(" and "), Operand(right)]);
        }
        ExpressionKind::Index { array, index } => {
            ("the element of ", vec![Operand(array), Words(" at "), Operand(index)])
        }
        ExpressionKind::Unary { op: Operator::Subtract, operand } => ("the negation of ", vec![Operand(operand)]),
        ExpressionKind::Unary { op: Operator::Not, operand } => ("the opposite of ", vec![Operand(operand)]),
        ExpressionKind::Unary { operand, .. } => ("the value of ", vec![Operand(operand)]),
        ExpressionKind::Odd(operand) => ("whether ", vec![Operand(operand), Words(" is odd")]),
        ExpressionKind::Compare { op, left, right } => {
            ("whether ", vec![Operand(left), Words(verb(op)), Operand(right)])
        }
        _ => ("something missing", vec![]),
    };
    (start.into(), rest)
}

fn noun(op: Operator) -> &'static str {
    match op {
        Operator::Add => "sum",
        Operator::Subtract => "difference",
        Operator::Multiply => "product",
        Operator::Divide => "quotient",
        Operator::Div => "whole quotient",
        Operator::Remainder => "remainder",
        Operator::And => "conjunction",
        _ => "disjunction",
    }
}

fn verb(op: Comparison) -> &'static str {
    match op {
        Comparison::Equal => " equals ",
        Comparison::NotEqual => " differs from ",
        Comparison::Less => " is less than ",
        Comparison::LessOrEqual => " is at most ",
        Comparison::Greater => " is greater than ",
        Comparison::GreaterOrEqual => " is at least ",
    }
}
