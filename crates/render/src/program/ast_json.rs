//! The syntax tree as JSON. What is left to write waits on a stack, since a long sum is a very deep tree.

use super::ast_outline::{Node, is_element, kind};
use super::spelling::{literal_json, type_text};
use crate::json::{push_number, push_string};
use pl0c_lexer::Symbol;
use pl0c_parser::syntax::{ExpressionId, ExpressionKind, Literal, StatementId, StatementKind, Tree, TypeId};
use std::io::{self, Write};

enum Piece {
    Raw(&'static str),
    Text(Symbol),
    Literal(Literal),
    Type(TypeId),
    Node(Node),
}

/// Writes the tree below `root` as nested objects.
pub fn write(out: &mut dyn Write, tree: &Tree, root: Node) -> io::Result<()> {
    let mut pending = vec![Piece::Node(root)];
    let mut json = String::new();
    while let Some(piece) = pending.pop() {
        match piece {
            Piece::Raw(text) => json += text,
            Piece::Text(symbol) => push_string(&mut json, tree.spelling(symbol)),
            Piece::Literal(Literal::Integer(value)) => push_number(&mut json, "", value),
            Piece::Literal(value) => json += &literal_json(value).to_string(),
            Piece::Type(id) => push_string(&mut json, &type_text(tree, id)),
            Piece::Node(node) => {
                pending.push(Piece::Raw("}"));
                let first = pending.len();
                Fields(&mut pending).of(tree, node);
                let span = super::ast_outline::span(tree, node);
                pending[first..].reverse();
                json.extend(["{\"kind\":\"", kind(tree, node)]);
                push_number(&mut json, "\",\"start\":", span.start);
                push_number(&mut json, ",\"end\":", span.end);
            }
        }
        if json.len() > 1 << 16 || pending.is_empty() {
            out.write_all(json.as_bytes())?;
            json.clear();
        }
    }
    Ok(())
}

struct Fields<'a>(&'a mut Vec<Piece>);

fn expression(id: ExpressionId) -> Piece {
    Piece::Node(Node::Expression(id))
}

fn statement(id: StatementId) -> Piece {
    Piece::Node(Node::Statement(id))
}

fn name(tree: &Tree, id: ExpressionId) -> Piece {
    tree.first_name(id).map_or(Piece::Raw("null"), |name| Piece::Text(name.symbol))
}

/// A key that only an extended form needs is left out without that form, so a core program has one tree at all levels.
impl Fields<'_> {
    /// Adds the node's own keys.
    fn of(&mut self, tree: &Tree, node: Node) {
        match node {
            Node::Block(id) => {
                self.list("consts", tree[id].consts.iter().map(|&constant| Piece::Node(Node::Constant(constant))));
                self.list("vars", tree[id].vars.iter().map(|&variable| Piece::Node(Node::Variable(variable))));
                self.list("procedures", tree[id].routines.iter().map(|&routine| Piece::Node(Node::Routine(routine))));
                self.add("body", statement(tree[id].body));
            }
            Node::Constant(constant) => {
                self.add("name", Piece::Text(constant.name.symbol)).add("value", Piece::Literal(constant.value));
                if !matches!(constant.value, Literal::Integer(_)) {
                    self.word("type", constant.value.scalar().name());
                }
            }
            Node::Variable(own) | Node::Parameter(own) => {
                self.add("name", Piece::Text(own.name.symbol)).optional("type", own.type_node.map(Piece::Type));
                let by_reference = Piece::Literal(Literal::Boolean(own.by_reference));
                self.optional("by_reference", matches!(node, Node::Parameter(_)).then_some(by_reference));
            }
            Node::Routine(routine) => {
                let parameters = &tree[tree[routine.block].parameters];
                self.add("name", Piece::Text(routine.name.symbol));
                if routine.is_function || !parameters.is_empty() {
                    self.list("parameters", parameters.iter().map(|&own| Piece::Node(Node::Parameter(own))));
                }
                self.optional("type", routine.result.map(Piece::Type))
                    .add("block", Piece::Node(Node::Block(routine.block)));
            }
            Node::Statement(id) => {
                self.of_statement(tree, tree[id].kind);
            }
            Node::Arm(arm) => {
                self.expressions("labels", arm.labels.map_or(&[], |labels| &tree[labels]))
                    .add("body", statement(arm.body));
            }
            Node::Expression(id) => {
                self.of_expression(tree, id);
            }
        }
    }

    fn of_expression(&mut self, tree: &Tree, id: ExpressionId) -> &mut Self {
        match tree[id].kind {
            ExpressionKind::Number(value) => self.add("value", Piece::Literal(Literal::Integer(value.get()))),
            ExpressionKind::Real(value) => self.add("value", Piece::Literal(Literal::Real(value.get()))),
            ExpressionKind::Boolean(value) => self.add("value", Piece::Literal(Literal::Boolean(value))),
            ExpressionKind::Name { symbol, .. } => self.add("name", Piece::Text(symbol)),
            ExpressionKind::String(symbol) => self.add("value", Piece::Text(symbol)),
            ExpressionKind::Index { array, index } => {
                self.add("array", expression(array)).add("index", expression(index))
            }
            ExpressionKind::Call(parts) => {
                self.add("name", name(tree, id)).expressions("arguments", tree.call(parts).1)
            }
            ExpressionKind::Unary { op, operand } => self.word("op", op.sign()).add("operand", expression(operand)),
            ExpressionKind::Odd(operand) => self.add("operand", expression(operand)),
            ExpressionKind::Binary { op, left, right } => self.word("op", op.sign()).sides(left, right),
            ExpressionKind::Compare { op, left, right } => self.word("op", op.sign()).sides(left, right),
            _ => self,
        }
    }

    fn of_statement(&mut self, tree: &Tree, kind: StatementKind) -> &mut Self {
        let null = Piece::Raw("null");
        match kind {
            StatementKind::Assign { target, value } => self.target(tree, target).add("value", expression(value)),
            StatementKind::Update { target, op, value } => {
                self.target(tree, target).word("op", op.sign()).add("value", value.map_or(null, expression))
            }
            StatementKind::Call(parts) => match tree.call(parts) {
                (routine, []) => self.add("name", name(tree, routine)),
                (routine, arguments) => self.add("name", name(tree, routine)).expressions("arguments", arguments),
            },
            StatementKind::Return(value) => self.add("value", value.map_or(null, expression)),
            StatementKind::Read(targets) => {
                self.list("names", tree[targets].iter().map(|&target| name(tree, target)));
                let has_element = tree[targets].iter().any(|&target| is_element(tree, target));
                if has_element { self.expressions("targets", &tree[targets]) } else { self }
            }
            StatementKind::Write(values) => self.expressions("values", &tree[values]),
            StatementKind::Compound(body) => self.list("body", tree[body].iter().copied().map(statement)),
            StatementKind::If { condition, then, otherwise } => self
                .add("condition", expression(condition))
                .add("then", statement(then))
                .add("else", otherwise.map_or(null, statement)),
            StatementKind::While { condition, body } => {
                self.add("condition", expression(condition)).add("body", statement(body))
            }
            StatementKind::Do { body, condition } => {
                self.add("body", statement(body)).add("condition", expression(condition))
            }
            StatementKind::Repeat { body, condition } => {
                self.list("body", tree[body].iter().copied().map(statement)).add("condition", expression(condition))
            }
            StatementKind::For { counter, from, down, to, body } => {
                self.add("name", name(tree, counter)).add("from", expression(from));
                self.word("direction", if down { "downto" } else { "to" });
                self.add("to", expression(to)).add("body", statement(body))
            }
            StatementKind::Case { selector, arms } => {
                let labelled = tree[arms].iter().filter(|arm| arm.labels.is_some());
                let otherwise = tree[arms].last().filter(|arm| arm.labels.is_none());
                self.add("selector", expression(selector))
                    .list("arms", labelled.map(|&arm| Piece::Node(Node::Arm(arm))));
                self.add("else", otherwise.map_or(null, |arm| statement(arm.body)))
            }
            _ => self,
        }
    }

    fn target(&mut self, tree: &Tree, id: ExpressionId) -> &mut Self {
        self.add("name", name(tree, id)).optional("target", is_element(tree, id).then(|| expression(id)))
    }

    fn sides(&mut self, left: ExpressionId, right: ExpressionId) -> &mut Self {
        self.add("left", expression(left)).add("right", expression(right))
    }

    fn expressions(&mut self, key: &'static str, ids: &[ExpressionId]) -> &mut Self {
        self.list(key, ids.iter().copied().map(expression))
    }

    fn optional(&mut self, key: &'static str, value: Option<Piece>) -> &mut Self {
        value.into_iter().fold(self, |fields, value| fields.add(key, value))
    }

    fn add(&mut self, key: &'static str, value: Piece) -> &mut Self {
        self.0.extend([Piece::Raw(",\""), Piece::Raw(key), Piece::Raw("\":"), value]);
        self
    }

    fn word(&mut self, key: &'static str, word: &'static str) -> &mut Self {
        self.add(key, Piece::Raw("\"")).0.extend([Piece::Raw(word), Piece::Raw("\"")]);
        self
    }

    fn list(&mut self, key: &'static str, items: impl Iterator<Item = Piece>) -> &mut Self {
        self.add(key, Piece::Raw("["));
        for (place, item) in items.enumerate() {
            self.0.extend((place > 0).then_some(Piece::Raw(",")).into_iter().chain([item]));
        }
        self.0.push(Piece::Raw("]"));
        self
    }
}
