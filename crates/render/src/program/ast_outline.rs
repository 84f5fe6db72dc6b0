//! The syntax tree as the tree printer sees it.

use super::prose;
use super::spelling::type_text;
use crate::graph::Graph;
use crate::page::{Format, Page};
use crate::tree::{self, Label, Outline};
use pl0c_analysis::Outcome;
use pl0c_diagnostic::Span;
use pl0c_parser::syntax::{
    Arm, BlockId, Constant, ExpressionId, ExpressionKind, List, Literal, Name, Routine, StatementId, StatementKind,
    Tree, TypeId, Variable,
};

/// A node of any sort.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub enum Node {
    /// A program, or the body of a routine.
    Block(BlockId),
    /// The declaration of a constant.
    Constant(Constant),
    /// The declaration of a variable.
    Variable(Variable),
    /// A routine's parameter.
    Parameter(Variable),
    /// A procedure or a function.
    Routine(Routine),
    /// Any statement.
    Statement(StatementId),
    /// An arm of a `case`.
    Arm(Arm),
    /// Any expression.
    Expression(ExpressionId),
}

/// Writes the tree in any format but JSON.
pub fn write(page: &mut Page, tree: &Tree, root: Node) -> Outcome<()> {
    match (page.format, root) {
        (Format::Sexp, _) => tree::write_sexp(page, tree, root)?,
        (Format::Prose, Node::Expression(root)) => prose::write(page.out, tree, root)?,
        (Format::Dot | Format::Svg | Format::Latex, _) => {
            let mut graph = Graph::of_trees(page.format);
            tree::add_to_graph(&mut graph, tree, root)?;
            graph.write(page)?;
        }
        _ => tree::write_text(page, tree, root)?,
    }
    Ok(())
}

/// The node's `kind`, in every format.
pub(crate) fn kind(tree: &Tree, node: Node) -> &'static str {
    match node {
        Node::Block(_) => "block",
        Node::Constant(_) => "const",
        Node::Variable(_) => "var",
        Node::Parameter(_) => "parameter",
        Node::Routine(routine) if routine.is_function => "function",
        Node::Routine(_) => "procedure",
        Node::Arm(_) => "arm",
        Node::Statement(id) => match tree[id].kind {
            StatementKind::Assign { .. } => "assign",
            StatementKind::Update { .. } => "update",
            StatementKind::Call(_) => "call",
            StatementKind::Return(_) => "return",
            StatementKind::Read(_) => "read",
            StatementKind::Write(_) => "write",
            StatementKind::Compound(_) => "compound",
            StatementKind::If { .. } => "if",
            StatementKind::While { .. } => "while",
            StatementKind::Repeat { .. } => "repeat",
            StatementKind::For { .. } => "for",
            StatementKind::Do { .. } => "do",
            StatementKind::Case { .. } => "case",
            StatementKind::Empty => "empty",
            _ => "error",
        },
        Node::Expression(id) => match tree[id].kind {
            ExpressionKind::Number(_) => "number",
            ExpressionKind::Real(_) => "real",
            ExpressionKind::Boolean(_) => "boolean",
            ExpressionKind::Name { .. } => "name",
            ExpressionKind::String(_) => "string",
            ExpressionKind::Index { .. } => "index",
            ExpressionKind::Call(_) => "call",
            ExpressionKind::Unary { .. } => "unary",
            ExpressionKind::Binary { .. } => "binary",
            ExpressionKind::Odd(_) => "odd",
            ExpressionKind::Compare { .. } => "compare",
            _ => "error",
        },
    }
}

/// The text that `node` covers.
pub fn span(tree: &Tree, node: Node) -> Span {
    match node {
        Node::Block(id) => tree[id].span,
        Node::Constant(constant) => constant.span,
        Node::Variable(own) | Node::Parameter(own) => own.name.span,
        Node::Routine(routine) => routine.span,
        Node::Statement(id) => tree[id].span,
        Node::Arm(arm) => arm.span,
        Node::Expression(id) => tree[id].span,
    }
}

/// A target that is a name is part of its statement's label; an element is a node of its own.
pub(crate) fn is_element(tree: &Tree, target: ExpressionId) -> bool {
    matches!(tree[target].kind, ExpressionKind::Index { .. })
}

fn statement_detail(tree: &Tree, kind: StatementKind) -> String {
    let name = |id| tree.first_name(id).filter(|_| !is_element(tree, id)).map_or("", |name| tree.spelling(name.symbol));
    match kind {
        StatementKind::Assign { target, .. } | StatementKind::For { counter: target, down: false, .. } => {
            name(target).into()
        }
        StatementKind::For { counter, .. } => format!("{} downto", name(counter)),
        StatementKind::Update { target, op, value } => {
            format!("{} {}{}", name(target), op.sign(), value.map_or(op.sign(), |_| "=")).trim_start().into()
        }
        StatementKind::Call(parts) => name(tree.call(parts).0).into(),
        StatementKind::Read(targets) if !tree[targets].iter().any(|&id| is_element(tree, id)) => {
            Vec::from_iter(tree[targets].iter().map(|&id| name(id))).join(" ")
        }
        _ => String::new(),
    }
}

fn expression_detail(tree: &Tree, kind: ExpressionKind) -> String {
    match kind {
        ExpressionKind::Number(value) => value.get().to_string(),
        ExpressionKind::Real(value) => Literal::Real(value.get()).to_string(),
        ExpressionKind::Boolean(value) => value.to_string(),
        ExpressionKind::Name { symbol, .. } => tree.spelling(symbol).into(),
        ExpressionKind::String(symbol) => {
            format!("\"{}\"", tree.spelling(symbol).replace('\\', "\\\\").replace('"', "\\\""))
        }
        ExpressionKind::Call(parts) => expression_detail(tree, tree[tree.call(parts).0].kind),
        ExpressionKind::Unary { op, .. } | ExpressionKind::Binary { op, .. } => op.sign().into(),
        ExpressionKind::Compare { op, .. } => op.sign().into(),
        _ => String::new(),
    }
}

type Children = Vec<(&'static str, Node)>;

fn expressions(ids: &[ExpressionId]) -> impl Iterator<Item = (&'static str, Node)> {
    ids.iter().map(|&id| ("", Node::Expression(id)))
}

fn statement_children(tree: &Tree, kind: StatementKind, children: &mut Children) {
    use Node::{Expression, Statement};
    let statements = |list: List<StatementId>| tree[list].iter().map(|&id| ("", Statement(id)));
    let element = |target| is_element(tree, target).then_some(("target", Expression(target)));
    match kind {
        StatementKind::Assign { target, value } => {
            children.extend(element(target).into_iter().chain(expressions(&[value])))
        }
        StatementKind::Update { target, value, .. } => {
            children.extend(element(target).into_iter().chain(expressions(value.as_slice())))
        }
        StatementKind::Call(parts) => children.extend(expressions(tree.call(parts).1)),
        StatementKind::Return(value) => children.extend(expressions(value.as_slice())),
        StatementKind::Read(targets) if tree[targets].iter().any(|&id| is_element(tree, id)) => {
            children.extend(expressions(&tree[targets]))
        }
        StatementKind::Write(values) => children.extend(expressions(&tree[values])),
        StatementKind::Compound(body) => children.extend(statements(body)),
        StatementKind::If { condition, then, otherwise } => {
            children.extend([("", Expression(condition)), ("then", Statement(then))]);
            children.extend(otherwise.map(|otherwise| ("else", Statement(otherwise))));
        }
        StatementKind::While { condition, body } => {
            children.extend([("", Expression(condition)), ("do", Statement(body))])
        }
        StatementKind::Do { body, condition } => {
            children.extend([("", Statement(body)), ("while", Expression(condition))])
        }
        StatementKind::Repeat { body, condition } => {
            children.extend(statements(body).chain([("until", Expression(condition))]))
        }
        StatementKind::For { from, to, body, .. } => {
            children.extend([("from", Expression(from)), ("to", Expression(to)), ("do", Statement(body))])
        }
        StatementKind::Case { selector, arms } => {
            let arm = |&arm: &Arm| arm.labels.map_or(("else", Statement(arm.body)), |_| ("", Node::Arm(arm)));
            children.extend(expressions(&[selector]).chain(tree[arms].iter().map(arm)));
        }
        _ => {}
    }
}

impl Outline for Tree {
    type Node = Node;

    fn label(&self, node: Node) -> Label {
        let typed = |name: Name, of: Option<TypeId>| {
            self.spelling(name.symbol).to_owned() + &of.map_or(String::new(), |of| format!(": {}", type_text(self, of)))
        };
        let detail = match node {
            Node::Block(_) | Node::Arm(_) => String::new(),
            Node::Constant(constant) => format!("{} = {}", typed(constant.name, None), constant.value.source()),
            Node::Parameter(own) if own.by_reference => format!("var {}", typed(own.name, own.type_node)),
            Node::Variable(own) | Node::Parameter(own) => typed(own.name, own.type_node),
            Node::Routine(routine) => typed(routine.name, routine.result),
            Node::Statement(id) => statement_detail(self, self[id].kind),
            Node::Expression(id) => expression_detail(self, self[id].kind),
        };
        let kind = kind(self, node);
        Label { kind, terse: matches!(node, Node::Expression(_)) && !detail.is_empty() && kind != "call", detail }
    }

    fn children(&self, node: Node, children: &mut Children) {
        match node {
            Node::Constant(_) | Node::Variable(_) | Node::Parameter(_) => {}
            Node::Routine(routine) => {
                children.extend(self[self[routine.block].parameters].iter().map(|&own| ("", Node::Parameter(own))));
                children.push(("", Node::Block(routine.block)));
            }
            Node::Block(id) => {
                children.extend(self[id].consts.iter().map(|&constant| ("", Node::Constant(constant))));
                children.extend(self[id].vars.iter().map(|&variable| ("", Node::Variable(variable))));
                children.extend(self[id].routines.iter().map(|&routine| ("", Node::Routine(routine))));
                children.push(("", Node::Statement(self[id].body)));
            }
            Node::Statement(id) => statement_children(self, self[id].kind, children),
            Node::Arm(arm) => {
                children.extend(arm.labels.into_iter().flat_map(|labels| expressions(&self[labels])));
                children.push(("do", Node::Statement(arm.body)));
            }
            Node::Expression(id) => match self[id].kind {
                ExpressionKind::Unary { operand, .. } | ExpressionKind::Odd(operand) => {
                    children.extend(expressions(&[operand]))
                }
                ExpressionKind::Binary { left, right, .. }
                | ExpressionKind::Compare { left, right, .. }
                | ExpressionKind::Index { array: left, index: right } => children.extend(expressions(&[left, right])),
                ExpressionKind::Call(parts) => children.extend(expressions(self.call(parts).1)),
                _ => {}
            },
        }
    }
}
