//! The syntax tree as JSON. What is left to write waits on a stack, since a long sum is a very deep tree.

use super::ast_outline::{Node, kind};
use crate::render::json::{push_number, push_string};
use pl0c_diagnostic::Span;
use pl0c_lexer::Symbol;
use pl0c_parser::tree::{ConditionKind, ExpressionKind, StatementKind, Tree};
use std::io::{self, Write};

enum Piece {
    Raw(&'static str),
    Text(Symbol),
    Number(i64),
    Node(Node),
}

pub fn write(out: &mut dyn Write, tree: &Tree, root: Node) -> io::Result<()> {
    let mut pending = vec![Piece::Node(root)];
    let mut json = String::new();
    while let Some(piece) = pending.pop() {
        match piece {
            Piece::Raw(text) => json += text,
            Piece::Text(symbol) => push_string(&mut json, tree.spelling(symbol)),
            Piece::Number(value) => push_number(&mut json, "", value),
            Piece::Node(node) => {
                pending.push(Piece::Raw("}"));
                let first = pending.len();
                let span = Fields(&mut pending).of(tree, node);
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

impl Fields<'_> {
    /// Adds the node's own keys, and returns its span.
    fn of(&mut self, tree: &Tree, node: Node) -> Span {
        let expression = |id| Piece::Node(Node::Expression(id));
        match node {
            Node::Block(id) => {
                self.list("consts", tree[id].consts.iter().map(|&constant| Piece::Node(Node::Constant(constant))));
                self.list("vars", tree[id].vars.iter().map(|&name| Piece::Node(Node::Variable(name))));
                self.list(
                    "procedures",
                    tree[id].procedures.iter().map(|&procedure| Piece::Node(Node::Procedure(procedure))),
                );
                self.add("body", Piece::Node(Node::Statement(tree[id].body)));
                tree[id].span
            }
            Node::Constant(constant) => {
                self.add("name", Piece::Text(constant.name.symbol)).add("value", Piece::Number(constant.value));
                constant.span
            }
            Node::Variable(name) => {
                self.add("name", Piece::Text(name.symbol));
                name.span
            }
            Node::Procedure(procedure) => {
                self.add("name", Piece::Text(procedure.name.symbol))
                    .add("block", Piece::Node(Node::Block(procedure.block)));
                procedure.span
            }
            Node::Statement(id) => {
                self.of_statement(tree, tree[id].kind);
                tree[id].span
            }
            Node::Condition(id) => {
                match tree[id].kind {
                    ConditionKind::Odd(operand) => self.add("operand", expression(operand)),
                    ConditionKind::Compare { op, left, right } => {
                        self.word("op", op.sign()).add("left", expression(left)).add("right", expression(right))
                    }
                    ConditionKind::Error => self,
                };
                tree[id].span
            }
            Node::Expression(id) => {
                match tree[id].kind {
                    ExpressionKind::Number(value) => self.add("value", Piece::Number(value)),
                    ExpressionKind::Name(symbol) => self.add("name", Piece::Text(symbol)),
                    ExpressionKind::String(symbol) => self.add("value", Piece::Text(symbol)),
                    ExpressionKind::Unary { op, operand } => {
                        self.word("op", op.sign()).add("operand", expression(operand))
                    }
                    ExpressionKind::Binary { op, left, right } => {
                        self.word("op", op.sign()).add("left", expression(left)).add("right", expression(right))
                    }
                    ExpressionKind::Error => self,
                };
                tree[id].span
            }
        }
    }

    fn of_statement(&mut self, tree: &Tree, kind: StatementKind) -> &mut Self {
        let expression = |id| Piece::Node(Node::Expression(id));
        let statement = |id| Piece::Node(Node::Statement(id));
        let test = |id| Piece::Node(Node::Condition(id));
        match kind {
            StatementKind::Assign { name, value } => {
                self.add("name", Piece::Text(name.symbol)).add("value", expression(value))
            }
            StatementKind::Call(name) => self.add("name", Piece::Text(name.symbol)),
            StatementKind::Read(names) => self.list("names", tree[names].iter().map(|name| Piece::Text(name.symbol))),
            StatementKind::Write(values) => self.list("values", tree[values].iter().copied().map(expression)),
            StatementKind::Compound(body) => self.list("body", tree[body].iter().copied().map(statement)),
            StatementKind::If { condition, then, otherwise } => self
                .add("condition", test(condition))
                .add("then", statement(then))
                .add("else", otherwise.map_or(Piece::Raw("null"), statement)),
            StatementKind::While { condition, body } => {
                self.add("condition", test(condition)).add("body", statement(body))
            }
            StatementKind::Repeat { body, condition } => {
                self.list("body", tree[body].iter().copied().map(statement)).add("condition", test(condition))
            }
            StatementKind::For { name, from, down, to, body } => {
                self.add("name", Piece::Text(name.symbol))
                    .add("from", expression(from))
                    .word("direction", if down { "downto" } else { "to" });
                self.add("to", expression(to)).add("body", statement(body))
            }
            StatementKind::Empty | StatementKind::Error => self,
        }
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
