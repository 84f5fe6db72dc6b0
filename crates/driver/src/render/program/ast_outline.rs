//! The syntax tree as the tree printer sees it.

use super::prose;
use crate::render::graph::Graph;
use crate::render::page::{Format, Page, Rendered};
use crate::render::tree::{self, Label, Outline};
use pl0c_parser::tree::{
    BlockId, ConditionId, ConditionKind, Constant, ExpressionId, ExpressionKind, Name, Procedure, StatementId,
    StatementKind, Tree,
};

/// A node of any sort.
#[derive(Clone, Copy)]
pub enum Node {
    Block(BlockId),
    Constant(Constant),
    Variable(Name),
    Procedure(Procedure),
    Statement(StatementId),
    Condition(ConditionId),
    Expression(ExpressionId),
}

/// Writes the tree in any format but JSON.
pub fn write(page: &mut Page, tree: &Tree, root: Node) -> Rendered {
    match (page.format, root) {
        (Format::Sexp, _) => tree::write_sexp(page, tree, root)?,
        (Format::Prose, Node::Expression(root)) => prose::write(page.out, tree, root)?,
        (Format::Dot | Format::Svg, _) => {
            let mut graph = Graph::default();
            tree::add_to_graph(&mut graph, tree, root)?;
            graph.write(page)?;
        }
        _ => tree::write_text(page, tree, root)?,
    }
    Ok(())
}

/// The node's `kind`, in every format.
pub fn kind(tree: &Tree, node: Node) -> &'static str {
    match node {
        Node::Block(_) => "block",
        Node::Constant(_) => "const",
        Node::Variable(_) => "var",
        Node::Procedure(_) => "procedure",
        Node::Statement(id) => match tree[id].kind {
            StatementKind::Assign { .. } => "assign",
            StatementKind::Call(_) => "call",
            StatementKind::Read(_) => "read",
            StatementKind::Write(_) => "write",
            StatementKind::Compound(_) => "compound",
            StatementKind::If { .. } => "if",
            StatementKind::While { .. } => "while",
            StatementKind::Repeat { .. } => "repeat",
            StatementKind::For { .. } => "for",
            StatementKind::Empty => "empty",
            StatementKind::Error => "error",
        },
        Node::Condition(id) => match tree[id].kind {
            ConditionKind::Odd(_) => "odd",
            ConditionKind::Compare { .. } => "compare",
            ConditionKind::Error => "error",
        },
        Node::Expression(id) => match tree[id].kind {
            ExpressionKind::Number(_) => "number",
            ExpressionKind::Name(_) => "name",
            ExpressionKind::String(_) => "string",
            ExpressionKind::Unary { .. } => "unary",
            ExpressionKind::Binary { .. } => "binary",
            ExpressionKind::Error => "error",
        },
    }
}

impl Outline for Tree {
    type Node = Node;

    fn label(&self, node: Node) -> Label {
        let text = |name: Name| self.spelling(name.symbol).to_owned();
        let detail = match node {
            Node::Block(_) => String::new(),
            Node::Constant(constant) => format!("{} = {}", text(constant.name), constant.value),
            Node::Variable(name) | Node::Procedure(Procedure { name, .. }) => text(name),
            Node::Statement(id) => match self[id].kind {
                StatementKind::Assign { name, .. } | StatementKind::Call(name) | StatementKind::For { name, .. } => {
                    text(name)
                }
                StatementKind::Read(names) => self[names].iter().map(|&name| text(name)).collect::<Vec<_>>().join(" "),
                _ => String::new(),
            },
            Node::Condition(id) => match self[id].kind {
                ConditionKind::Compare { op, .. } => op.sign().into(),
                _ => String::new(),
            },
            Node::Expression(id) => match self[id].kind {
                ExpressionKind::Number(value) => value.to_string(),
                ExpressionKind::Name(symbol) => self.spelling(symbol).into(),
                ExpressionKind::String(symbol) => {
                    format!("\"{}\"", self.spelling(symbol).replace('\\', "\\\\").replace('"', "\\\""))
                }
                ExpressionKind::Unary { op, .. } | ExpressionKind::Binary { op, .. } => op.sign().into(),
                ExpressionKind::Error => String::new(),
            },
        };
        let terse = matches!(node, Node::Condition(_) | Node::Expression(_)) && !detail.is_empty();
        let detail = match node {
            Node::Statement(id) if matches!(self[id].kind, StatementKind::For { down: true, .. }) => detail + " downto",
            _ => detail,
        };
        Label { kind: kind(self, node), detail, terse }
    }

    fn children(&self, node: Node, children: &mut Vec<(&'static str, Node)>) {
        let expression = |id| ("", Node::Expression(id));
        let statement = |&id: &StatementId| ("", Node::Statement(id));
        match node {
            Node::Constant(_) | Node::Variable(_) => {}
            Node::Procedure(procedure) => children.push(("", Node::Block(procedure.block))),
            Node::Block(id) => {
                children.extend(self[id].consts.iter().map(|&constant| ("", Node::Constant(constant))));
                children.extend(self[id].vars.iter().map(|&name| ("", Node::Variable(name))));
                children.extend(self[id].procedures.iter().map(|&procedure| ("", Node::Procedure(procedure))));
                children.push(statement(&self[id].body));
            }
            Node::Statement(id) => match self[id].kind {
                StatementKind::Assign { value, .. } => children.push(expression(value)),
                StatementKind::Write(values) => children.extend(self[values].iter().copied().map(expression)),
                StatementKind::Compound(body) => children.extend(self[body].iter().map(statement)),
                StatementKind::If { condition, then, otherwise } => {
                    children.extend([("", Node::Condition(condition)), ("then", Node::Statement(then))]);
                    children.extend(otherwise.map(|otherwise| ("else", Node::Statement(otherwise))));
                }
                StatementKind::While { condition, body } => {
                    children.extend([("", Node::Condition(condition)), ("do", Node::Statement(body))])
                }
                StatementKind::Repeat { body, condition } => {
                    children.extend(self[body].iter().map(statement).chain([("until", Node::Condition(condition))]))
                }
                StatementKind::For { from, to, body, .. } => children.extend([
                    ("from", Node::Expression(from)),
                    ("to", Node::Expression(to)),
                    ("do", Node::Statement(body)),
                ]),
                StatementKind::Call(_) | StatementKind::Read(_) | StatementKind::Empty | StatementKind::Error => {}
            },
            Node::Condition(id) => match self[id].kind {
                ConditionKind::Odd(operand) => children.push(expression(operand)),
                ConditionKind::Compare { left, right, .. } => children.extend([left, right].map(expression)),
                ConditionKind::Error => {}
            },
            Node::Expression(id) => match self[id].kind {
                ExpressionKind::Unary { operand, .. } => children.push(expression(operand)),
                ExpressionKind::Binary { left, right, .. } => children.extend([left, right].map(expression)),
                _ => {}
            },
        }
    }
}
