//! The name checks: each use is declared, and suits what it names.
//!
//! Cost: linear. A table indexed by symbol holds the innermost declaration of each spelling.

mod scopes;
mod symbol_table;

pub use symbol_table::{Declaration, Role, SymbolTable};

use crate::Options;
use crate::recovery::Doubts;
use crate::tree::{
    BlockId, ConditionId, ConditionKind, ExpressionId, ExpressionKind, Name, StatementId, StatementKind, Tree,
};
use pl0c_diagnostic::{Diagnostic, Diagnostics, Edit, Severity, nearest, quoted};
use pl0c_lexer::Symbol;
use rustc_hash::FxHashSet;
use scopes::Scopes;

/// Searching for the nearest spelling is slow, and nobody reads more messages than this.
const MAX_SUGGESTIONS: usize = 1000;

/// What is done with a name.
#[derive(Clone, Copy, PartialEq)]
enum Use {
    Value,
    Call,
    /// With the words for it: "assign to", "read into" or "count with".
    Store(&'static str),
}

struct Checker<'a> {
    tree: &'a Tree,
    doubts: &'a Doubts,
    options: Options,
    diagnostics: &'a mut Diagnostics,
    scopes: Scopes<'a>,
    uses: Vec<(pl0c_diagnostic::Span, u32)>,
    /// The undeclared names already reported in the current block.
    reported: FxHashSet<Symbol>,
    /// Whether the current block or one around it may have lost a declaration.
    lost_names: bool,
    /// Whether every name in the expressions of the current block is already known to be a value.
    expressions_are_sound: bool,
}

pub(crate) fn check(
    tree: &Tree,
    root: BlockId,
    doubts: &Doubts,
    options: Options,
    diagnostics: &mut Diagnostics,
) -> SymbolTable {
    let mut checker = Checker {
        tree,
        doubts,
        options,
        diagnostics,
        scopes: Scopes::new(tree),
        uses: Vec::new(),
        reported: FxHashSet::default(),
        lost_names: doubts.abandoned,
        expressions_are_sound: false,
    };
    checker.block(root, 0, None);
    SymbolTable::new(checker.scopes.declarations, checker.uses)
}

impl Checker<'_> {
    fn block(&mut self, id: BlockId, level: u32, owner: Option<Symbol>) {
        let block = &self.tree[id];
        let consts = block.consts.iter().map(|constant| (constant.name, Role::Constant(constant.value)));
        let vars = block.vars.iter().zip(0..).map(|(&name, slot)| (name, Role::Variable(slot)));
        let procedures = block.procedures.iter().map(|procedure| (procedure.name, Role::Procedure(procedure.block)));
        let mut declared: Vec<(Name, Role)> =
            consts.chain(vars).chain(procedures).filter(|(name, _)| name.span.start < name.span.end).collect();
        declared.sort_by_key(|(name, _)| name.span);

        let outer_scope = self.scopes.open();
        let outer_lost_names = self.lost_names;
        self.lost_names |= block.lost_names;
        for (name, role) in declared {
            if let Err(first) = self.scopes.declare(Declaration { name, role, level, owner }) {
                self.duplicate(name, first);
            }
        }
        for procedure in &block.procedures {
            self.block(procedure.block, level + 1, Some(procedure.name.symbol));
        }
        if !self.reported.is_empty() {
            self.reported = FxHashSet::default();
        }
        // One pass without branches usually shows that no expression needs a closer look.
        let is_sound = |node: &crate::tree::Expression| {
            self.scopes.is_value_or_absent(if let ExpressionKind::Name(symbol) = node.kind {
                Some(symbol)
            } else {
                None
            })
        };
        self.expressions_are_sound = !self.options.record_uses
            && self.tree.expressions[block.expressions.clone()].iter().fold(true, |all, node| all & is_sound(node));
        self.statement(block.body);
        self.scopes.close(outer_scope);
        self.lost_names = outer_lost_names;
    }

    fn statement(&mut self, id: StatementId) {
        let tree = self.tree;
        match tree[id].kind {
            StatementKind::Assign { name, value } => {
                self.name(name, Use::Store("assign to"));
                self.expression(value);
            }
            StatementKind::Call(name) => self.name(name, Use::Call),
            StatementKind::Read(names) => tree[names].iter().for_each(|&name| self.name(name, Use::Store("read into"))),
            StatementKind::Write(values) => tree[values].iter().for_each(|&value| self.expression(value)),
            StatementKind::Compound(body) => tree[body].iter().for_each(|&inner| self.statement(inner)),
            StatementKind::If { condition, then, otherwise } => {
                self.condition(condition);
                self.statement(then);
                otherwise.into_iter().for_each(|inner| self.statement(inner));
            }
            StatementKind::While { condition, body } => {
                self.condition(condition);
                self.statement(body);
            }
            StatementKind::Repeat { body, condition } => {
                tree[body].iter().for_each(|&inner| self.statement(inner));
                self.condition(condition);
            }
            StatementKind::For { name, from, to, body, .. } => {
                self.name(name, Use::Store("count with"));
                self.expression(from);
                self.expression(to);
                self.statement(body);
            }
            StatementKind::Empty | StatementKind::Error => {}
        }
    }

    fn condition(&mut self, id: ConditionId) {
        if self.expressions_are_sound {
            return;
        }
        match self.tree[id].kind {
            ConditionKind::Odd(operand) => self.expression(operand),
            ConditionKind::Compare { left, right, .. } => {
                [left, right].into_iter().for_each(|side| self.expression(side))
            }
            ConditionKind::Error => {}
        }
    }

    #[inline]
    fn expression(&mut self, id: ExpressionId) {
        if self.expressions_are_sound {
            return;
        }
        for node in self.tree.postfix(id) {
            if let ExpressionKind::Name(symbol) = node.kind {
                self.name(Name { symbol, span: node.span }, Use::Value);
            }
        }
    }

    #[inline]
    fn name(&mut self, name: Name, usage: Use) {
        let Some(index) = self.scopes.find(name.symbol).or_else(|| self.inexact(name, usage)) else { return };
        if self.options.record_uses {
            self.uses.push((name.span, index));
        }
        let declaration = &self.scopes.declarations[index as usize];
        if !suits(declaration.role, usage) {
            self.misuse(name, usage, *declaration);
        }
    }

    fn is_doubtful(&self, name: Name) -> bool {
        let places = &self.doubts.places;
        let next = places.partition_point(|place| place.end < name.span.end);
        name.span.start == name.span.end || places[next..].iter().take(3).any(|place| place.start <= name.span.start)
    }

    /// For a name without an exact declaration: one that differs in case, with a warning, or else an error.
    #[cold]
    fn inexact(&mut self, name: Name, usage: Use) -> Option<u32> {
        let tree = self.tree;
        let written = tree.spelling(name.symbol);
        let in_other_case = self.scopes.find_ignoring_case(written);
        if let Some(index) = in_other_case.filter(|&index| suits(self.scopes.declarations[index as usize].role, usage))
        {
            let declared = self.scopes.declarations[index as usize].name;
            let meant = tree.spelling(declared.symbol);
            self.diagnostics.push_with(self.options.warning_severity(), name.span.start, || {
                Diagnostic::warning(
                    "W0005",
                    name.span,
                    format!("{} is declared as {}, in other letter case", quoted(written), quoted(meant)),
                )
                .related(declared.span, "declared here")
                .fix(format!("write {}", quoted(meant)), [Edit::new(name.span, meant)])
            });
            return Some(index);
        }
        let elsewhere = self.scopes.find_anywhere(name.symbol);
        let may_be_false =
            self.lost_names || self.doubts.names.contains(&name.symbol) || (self.doubts.scopes && elsewhere.is_some());
        if may_be_false || self.is_doubtful(name) || !self.reported.insert(name.symbol) {
            return None;
        }
        let searched = if self.diagnostics.error_count() < MAX_SUGGESTIONS { usize::MAX } else { 0 };
        self.diagnostics.push_with(Severity::Error, name.span.start, || {
            let undeclared = Diagnostic::error("E0301", name.span, format!("{} is not declared", quoted(written)))
                .label("unknown name");
            let suitable = self.scopes.visible().take(searched).filter(|declaration| suits(declaration.role, usage));
            match (elsewhere, nearest(written, suitable.map(|declaration| tree.spelling(declaration.name.symbol)))) {
                (Some(other), _) => undeclared
                    .related(other, "this one is known only inside its own procedure")
                    .help("to share it, declare it in a block around both"),
                _ if written.eq_ignore_ascii_case("return") => {
                    undeclared.help("PL/0 has no functions: leave the result in a variable of an enclosing block")
                }
                (None, Some(meant)) => undeclared.help(format!("did you mean {}?", quoted(meant))),
                (None, None) if usage == Use::Call => {
                    undeclared.help(format!("declare it before this block's statement: `procedure {written}; ...`"))
                }
                (None, None) => undeclared.help(format!("declare it at the top of the block: `var {written};`")),
            }
        });
        None
    }

    #[cold]
    fn misuse(&mut self, name: Name, usage: Use, declaration: Declaration) {
        if self.is_doubtful(name) || self.lost_names || self.doubts.names.contains(&name.symbol) {
            return;
        }
        self.diagnostics.push_with(Severity::Error, name.span.start, || {
            let (text, role) = (quoted(self.tree.spelling(name.symbol)), declaration.role.noun());
            let error = |code, message| {
                Diagnostic::error(code, name.span, message)
                    .related(declaration.name.span, format!("declared as a {role} here"))
            };
            match (usage, declaration.role) {
                (Use::Store(verb), Role::Constant(_)) => {
                    error("E0303", format!("cannot {verb} {text}, which is a constant"))
                        .help("to change it, declare it with `var`")
                }
                (Use::Store(verb), _) => error("E0303", format!("cannot {verb} {text}, which is a procedure"))
                    .help("a procedure has no result: store it in a variable"),
                (Use::Call, _) => error("E0304", format!("cannot call {text}, which is a {role}"))
                    .note("only a procedure can be called"),
                (Use::Value, _) => error("E0305", format!("{text} is a procedure, so it has no value"))
                    .help("run it with `call`, and use a variable that it sets"),
            }
        });
    }

    fn duplicate(&mut self, name: Name, first: Declaration) {
        if self.doubts.scopes || self.is_doubtful(name) {
            return;
        }
        self.diagnostics.push_with(Severity::Error, name.span.start, || {
            Diagnostic::error(
                "E0302",
                name.span,
                format!("{} is declared twice in this block", quoted(self.tree.spelling(name.symbol))),
            )
            .label("declared again here")
            .related(first.name.span, format!("first declared here, as a {}", first.role.noun()))
            .help("rename or remove one of them")
        });
    }
}

#[inline]
fn suits(role: Role, usage: Use) -> bool {
    matches!(
        (role, usage),
        (Role::Variable(_), Use::Value | Use::Store(_))
            | (Role::Constant(_), Use::Value)
            | (Role::Procedure(_), Use::Call)
    )
}
