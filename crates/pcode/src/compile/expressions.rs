//! Expressions. The tree keeps one in postfix order, which is the order of a stack machine.

use super::Compiler;
use crate::instruction::{Bounds, Content, Operation};
use pl0c_diagnostic::Span;
use pl0c_parser::Meaning;
use pl0c_parser::syntax::{Comparison, DeclarationId, ExpressionId, ExpressionKind, Literal, Operator, Scalar, Usage};
use pl0c_parser::types::{Handling, Type};
use rustc_hash::FxHashMap;

pub(super) const REAL: Type = Type::Scalar(Scalar::Real);
const BOOLEAN: Type = Type::Scalar(Scalar::Boolean);

pub(super) fn arithmetic(op: Operator) -> Option<Operation> {
    Some(match op {
        Operator::Add => Operation::Add,
        Operator::Subtract => Operation::Subtract,
        Operator::Multiply => Operation::Multiply,
        Operator::Divide | Operator::Div => Operation::Divide,
        Operator::Remainder => Operation::Remainder,
        _ => return None,
    })
}

fn comparison(op: Comparison) -> Operation {
    match op {
        Comparison::Equal => Operation::Equal,
        Comparison::NotEqual => Operation::NotEqual,
        Comparison::Less => Operation::Less,
        Comparison::LessOrEqual => Operation::LessOrEqual,
        Comparison::Greater => Operation::Greater,
        Comparison::GreaterOrEqual => Operation::GreaterOrEqual,
    }
}

impl Compiler<'_> {
    /// Leaves the value on the stack, or the address of an expression that stands for its place.
    pub(super) fn expression(&mut self, root: ExpressionId) -> Option<()> {
        self.expression_as(root, self.program.types.handling(root))
    }

    pub(super) fn expression_as(&mut self, root: ExpressionId, handling: Handling) -> Option<()> {
        let (tree, types) = (&self.program.tree, &self.program.types);
        // The left side of `and` and `or` is followed by a jump past the right side.
        let deciders = FxHashMap::from_iter(tree.postfix(root).filter_map(|id| match tree[id].kind {
            ExpressionKind::Binary { op: Operator::And, left, .. } => Some((left, Operation::And)),
            ExpressionKind::Binary { op: Operator::Or, left, .. } => Some((left, Operation::Or)),
            _ => None,
        }));
        let mut jumps = Vec::new();
        // A target's address and its old value may be on the stack already.
        let mut depth = 2;
        for id in tree.postfix(root) {
            let (span, handling) = (tree[id].span, if id == root { handling } else { types.handling(id) });
            depth = self.depth_after(id, depth);
            self.code.deepest_expression = self.code.deepest_expression.max(depth);
            match tree[id].kind {
                ExpressionKind::Binary { op: Operator::And | Operator::Or, .. } => self.land(jumps.pop()?),
                _ => self.node(id, handling == Handling::Place)?,
            }
            match handling {
                Handling::ToReal => self.operate(Operation::ToReal, REAL, span),
                Handling::ToChar => self.operate(Operation::ToChar, Type::Scalar(Scalar::Char), span),
                _ => {}
            }
            jumps.extend(deciders.get(&id).map(|&jump| self.emit(jump, 0, span)));
        }
        Some(())
    }

    /// At least as many values as lie on the stack after the node `id`. An operand counts twice, as a function's name
    /// does take two cells. Whole arrays make room for themselves.
    fn depth_after(&self, id: ExpressionId, depth: usize) -> usize {
        match self.program.tree[id].kind {
            ExpressionKind::Binary { .. } | ExpressionKind::Compare { .. } | ExpressionKind::Index { .. } => depth - 2,
            ExpressionKind::Call(parts) => depth + 2 - 2 * self.program.tree[parts].len(),
            ExpressionKind::Unary { .. } | ExpressionKind::Odd(_) => depth,
            _ => depth + 2,
        }
    }

    fn operate(&mut self, operation: Operation, result: Type, span: Span) {
        self.emit(operation, 0, span);
        self.holding(result);
    }

    /// An operator that works on integers and on reals.
    pub(super) fn calculate(&mut self, operation: Operation, operands: Type, span: Span) -> Option<()> {
        if operands == REAL {
            self.emit(Operation::OnReals, operation.number()?, span);
            self.holding(REAL);
        } else {
            self.emit(operation, 0, span);
        }
        Some(())
    }

    /// The operands of `id` are on the stack.
    fn node(&mut self, id: ExpressionId, is_place: bool) -> Option<()> {
        let (tree, types, span) = (&self.program.tree, &self.program.types, self.program.tree[id].span);
        let own = types.of_expression(id);
        match tree[id].kind {
            ExpressionKind::Number(value) => self.literal(Literal::Integer(value.get()), span),
            ExpressionKind::Real(value) => self.literal(Literal::Real(value.get()), span),
            ExpressionKind::Boolean(value) => self.literal(Literal::Boolean(value), span),
            ExpressionKind::String(text) => self.literal(Literal::Char(tree.spelling(text).parse().ok()?), span),
            ExpressionKind::Name { usage: Usage::Result, declaration, .. } => {
                declaration.into_iter().for_each(|routine| self.prepare_call(routine, false, span));
            }
            ExpressionKind::Name { declaration, .. } => self.name(declaration?, is_place, span)?,
            ExpressionKind::Index { array, index } => {
                self.index(array, tree[index].span)?;
                if !is_place {
                    self.load_from(own, span);
                }
            }
            ExpressionKind::Call(parts) => {
                match (self.program.tree.declaration_of(tree.call(parts).0), tree.call(parts).1) {
                    (Some(routine), _) => self.call(routine, span)?,
                    (None, &[only]) if types.of_expression(only) == REAL => {
                        self.operate(Operation::Truncate, own, span)
                    }
                    (None, _) => {}
                }
            }
            ExpressionKind::Unary { op: Operator::Not, .. } => self.operate(Operation::Not, BOOLEAN, span),
            ExpressionKind::Unary { op: Operator::Subtract, .. } => self.calculate(Operation::Negate, own, span)?,
            ExpressionKind::Unary { .. } => {}
            ExpressionKind::Binary { op, .. } => self.calculate(arithmetic(op)?, own, span)?,
            ExpressionKind::Odd(_) => self.operate(Operation::Odd, own, span),
            ExpressionKind::Compare { op, left, right } => {
                let has_real = [left, right].into_iter().any(|side| types.of_expression(side) == REAL);
                self.calculate(comparison(op), if has_real { REAL } else { own }, span)?;
                self.holding(own);
            }
            _ => return None,
        }
        Some(())
    }

    pub(super) fn literal(&mut self, value: Literal, span: Span) {
        match value {
            Literal::Integer(value) => {
                self.emit(Operation::Literal, value, span);
                return;
            }
            Literal::Real(value) => {
                self.code.reals.push(value);
                self.emit(Operation::RealLiteral, self.code.reals.len() as i64 - 1, span)
            }
            Literal::Char(letter) => self.emit(Operation::Literal, letter as i64, span),
            _ => self.emit(Operation::Literal, (value == Literal::Boolean(true)).into(), span),
        };
        self.remark(value.source());
        self.holding(Type::Scalar(value.scalar()));
    }

    fn name(&mut self, id: DeclarationId, is_place: bool, span: Span) -> Option<()> {
        let (declared, own) = (self.program.symbols[id], self.program.types.of_declaration(id));
        match declared.meaning {
            Meaning::Constant(value) => {
                self.literal(value, span);
                self.about(declared.name.symbol);
                return Some(());
            }
            Meaning::Routine { .. } => {
                self.prepare_call(id, false, span);
                return self.call(id, span);
            }
            Meaning::Parameter { by_reference: true, .. } => self.access(Operation::Load, id, span),
            _ if is_place || matches!(own, Type::Array(_)) => self.access(Operation::Address, id, span),
            _ => {
                self.access(Operation::Load, id, span);
                return Some(());
            }
        }
        if !is_place {
            self.load_from(own, span);
        }
        Some(())
    }

    /// Replaces an address by the value there.
    pub(super) fn load_from(&mut self, of: Type, span: Span) {
        self.emit(Operation::LoadFrom, self.program.types.cells(of) as i64, span);
        self.holding(of);
    }

    fn index(&mut self, array: ExpressionId, span: Span) -> Option<()> {
        let types = &self.program.types;
        let own = types.dimensions(types.of_expression(array)).next()?;
        self.code.bounds.push(Bounds { first: own.first, last: own.last, stride: types.cells(own.element) as i64 });
        self.emit(Operation::Index, self.code.bounds.len() as i64 - 1, span);
        let name = self.program.tree.spelling(self.program.tree.first_name(array)?.symbol);
        self.remark(format!("{name}[{}..{}]", own.first, own.last));
        self.last_origin().content = Content::Address;
        Some(())
    }
}
