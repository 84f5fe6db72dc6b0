//! The first release's interface, as a view of today's. It reads the core language; any other form is an `error` node.
#![allow(deprecated)]

mod symbol_table;
pub mod tree;

pub use symbol_table::{Declaration, Role, SymbolTable};

use crate::syntax::{self, BlockId, ExpressionId, List, Literal};
use crate::{Checked, Meaning, Options, Std};
use pl0c_diagnostic::Diagnostics;
use pl0c_lexer::Lexicon;
use tree::*;

/// A program, parsed and with its names checked.
#[deprecated(note = "use `Checked`")]
#[derive(Debug)]
#[non_exhaustive]
pub struct Program {
    /// Its nodes; `error` nodes stand where something is missing.
    pub tree: Tree,
    /// The outermost block.
    pub root: BlockId,
    /// What it declares.
    pub symbols: SymbolTable,
    /// What is wrong with it.
    pub diagnostics: Diagnostics,
    checked: Checked,
}

impl Program {
    /// What this is a view of.
    pub fn checked(&self) -> &Checked {
        &self.checked
    }
}

/// Parses a core program and checks its names.
#[deprecated(note = "use `check`")]
pub fn check_program(text: &str, lexicon: &Lexicon, options: Options) -> Program {
    let checked = crate::check(text, lexicon, Options { std: options.std.min(Std::Core), ..options });
    let (tree, symbols, diagnostics) = (view(&checked.tree), symbol_table(&checked), checked.diagnostics.clone());
    Program { tree, root: checked.root, symbols, diagnostics, checked }
}

/// Parses one core expression. Its names are not checked.
#[deprecated(note = "use `read_expression`")]
pub fn parse_expression(text: &str, lexicon: &Lexicon, options: Options) -> (Tree, ExpressionId, Diagnostics) {
    let (tree, root, diagnostics) =
        crate::read_expression(text, lexicon, Options { std: options.std.min(Std::Core), ..options });
    (view(&tree), root, diagnostics)
}

fn integer(value: Literal) -> i64 {
    if let Literal::Integer(value) = value { value } else { 0 }
}

fn symbol_table(checked: &Checked) -> SymbolTable {
    let mut variables = vec![0; checked.tree.blocks.len()];
    let declarations = checked.symbols.declarations().iter().map(|declared| {
        let role = match declared.meaning {
            Meaning::Constant(value) => Role::Constant(integer(value)),
            Meaning::Routine { block, .. } => Role::Procedure(block),
            Meaning::Variable | Meaning::Parameter { .. } => {
                variables[declared.block.index()] += 1;
                Role::Variable(variables[declared.block.index()] - 1)
            }
        };
        Declaration { name: declared.name, role, level: declared.level, owner: declared.owner }
    });
    let uses = checked.symbols.uses.iter().map(|&(span, id)| (span, id.index() as u32));
    SymbolTable::new(declarations.collect(), uses.collect())
}

/// Blocks, statements and expressions keep their ids.
fn view(new: &syntax::Tree) -> Tree {
    let mut tree = Tree {
        blocks: new.blocks.iter().map(block).collect(),
        expressions: new
            .expressions
            .iter()
            .map(|node| Expression { kind: expression(node.kind), span: node.span })
            .collect(),
        statement_lists: new.statement_lists.clone(),
        expression_lists: new.expression_lists.clone(),
        names: new.names.clone(),
        ..Tree::default()
    };
    for &syntax::Statement { kind, span } in &new.statements {
        let kind = statement(kind, new, &mut tree).unwrap_or(StatementKind::Error);
        tree.statements.push(Statement { kind, span });
    }
    tree
}

fn block(new: &syntax::Block) -> Block {
    Block {
        consts: new
            .consts
            .iter()
            .map(|own| Constant { name: own.name, value: integer(own.value), span: own.span })
            .collect(),
        vars: new.vars.iter().map(|own| own.name).collect(),
        procedures: new
            .routines
            .iter()
            .map(|own| Procedure { name: own.name, block: own.block, span: own.span })
            .collect(),
        body: new.body,
        span: new.span,
    }
}

fn statement(kind: syntax::StatementKind, new: &syntax::Tree, tree: &mut Tree) -> Option<StatementKind> {
    use syntax::StatementKind as New;
    let mut test = |id: ExpressionId| {
        let kind = match new[id].kind {
            syntax::ExpressionKind::Odd(operand) => ConditionKind::Odd(operand),
            syntax::ExpressionKind::Compare { op, left, right } => ConditionKind::Compare { op, left, right },
            _ => ConditionKind::Error,
        };
        tree.conditions.push(Condition { kind, span: new[id].span });
        ConditionId(tree.conditions.len() as u32 - 1)
    };
    Some(match kind {
        New::Assign { target, value } => StatementKind::Assign { name: new.first_name(target)?, value },
        New::Call(parts) => StatementKind::Call(new.first_name(new.call(parts).0)?),
        New::Read(targets) => StatementKind::Read(List::store(
            &mut tree.name_lists,
            new[targets].iter().filter_map(|&id| new.first_name(id)),
        )),
        New::Write(values) => StatementKind::Write(values),
        New::Compound(body) => StatementKind::Compound(body),
        New::If { condition, then, otherwise } => StatementKind::If { condition: test(condition), then, otherwise },
        New::While { condition, body } => StatementKind::While { condition: test(condition), body },
        New::Repeat { body, condition } => StatementKind::Repeat { body, condition: test(condition) },
        New::For { counter, from, down, to, body } => {
            StatementKind::For { name: new.first_name(counter)?, from, down, to, body }
        }
        New::Empty => StatementKind::Empty,
        _ => return None,
    })
}

fn expression(kind: syntax::ExpressionKind) -> ExpressionKind {
    use {Operator::*, syntax::ExpressionKind as New};
    let known = |op: syntax::Operator| {
        [Add, Subtract, Multiply, Divide, Remainder].into_iter().find(|own| own.sign() == op.sign())
    };
    match kind {
        New::Number(value) => ExpressionKind::Number(value.get()),
        New::Name { symbol, .. } => ExpressionKind::Name(symbol),
        New::String(symbol) => ExpressionKind::String(symbol),
        New::Unary { op, operand } => {
            known(op).map_or(ExpressionKind::Error, |op| ExpressionKind::Unary { op, operand })
        }
        New::Binary { op, left, right } => {
            known(op).map_or(ExpressionKind::Error, |op| ExpressionKind::Binary { op, left, right })
        }
        _ => ExpressionKind::Error,
    }
}
