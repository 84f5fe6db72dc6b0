//! The tree of core programs. Its enums cannot grow, so [`syntax`](crate::syntax) has taken its place.

pub use crate::syntax::{BlockId, Comparison, ExpressionId, List, Name, StatementId, Symbol};
use pl0c_diagnostic::Span;
use std::ops::Index;

/// The nodes of a program. Index it with an id or a [`List`].
#[deprecated(note = "use `syntax::Tree`")]
#[derive(Debug, Default)]
pub struct Tree {
    pub(super) blocks: Vec<Block>,
    pub(super) statements: Vec<Statement>,
    pub(super) conditions: Vec<Condition>,
    pub(super) expressions: Vec<Expression>,
    pub(super) statement_lists: Vec<StatementId>,
    pub(super) expression_lists: Vec<ExpressionId>,
    pub(super) name_lists: Vec<Name>,
    pub(super) names: pl0c_lexer::Names,
}

impl Tree {
    /// The text of a name or a string.
    pub fn spelling(&self, symbol: Symbol) -> &str {
        self.names.spelling(symbol)
    }

    /// The nodes of an expression in postfix order: operands first, and `root` last.
    /// They were made in that order, so even a sum of a million terms is walked without a stack.
    pub fn postfix(&self, root: ExpressionId) -> &[Expression] {
        let mut first = root;
        while let ExpressionKind::Binary { left: operand, .. } | ExpressionKind::Unary { operand, .. } =
            self[first].kind
        {
            first = operand;
        }
        &self.expressions[first.0 as usize..=root.0 as usize]
    }
}

/// The place of a [`Condition`] in its tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ConditionId(pub(super) u32);

macro_rules! index {
    ($($key:ty => $output:ty: $arena:ident[$place:expr];)*) => {$(
        impl Index<$key> for Tree {
            type Output = $output;
            fn index(&self, key: $key) -> &$output {
                &self.$arena[$place(key)]
            }
        }
    )*};
}

index! {
    BlockId => Block: blocks[BlockId::index];
    StatementId => Statement: statements[StatementId::index];
    ConditionId => Condition: conditions[|id: ConditionId| id.0 as usize];
    ExpressionId => Expression: expressions[ExpressionId::index];
    List<StatementId> => [StatementId]: statement_lists[List::range];
    List<ExpressionId> => [ExpressionId]: expression_lists[List::range];
    List<Name> => [Name]: name_lists[List::range];
}

/// Declarations, and the statement that they serve.
#[derive(Debug)]
#[non_exhaustive]
pub struct Block {
    /// The constants.
    pub consts: Vec<Constant>,
    /// The variables.
    pub vars: Vec<Name>,
    /// The procedures.
    pub procedures: Vec<Procedure>,
    /// The statement.
    pub body: StatementId,
    /// From the first declaration to the end of the body.
    pub span: Span,
}

/// `name = value`
#[derive(Clone, Copy, Debug)]
pub struct Constant {
    /// Its name.
    pub name: Name,
    /// Its value, with its sign.
    pub value: i64,
    /// From the name to the value.
    pub span: Span,
}

/// `procedure name; block`
#[derive(Clone, Copy, Debug)]
pub struct Procedure {
    /// Its name.
    pub name: Name,
    /// Its block.
    pub block: BlockId,
    /// From `procedure` to the end of the block.
    pub span: Span,
}

/// A statement.
#[derive(Clone, Copy, Debug)]
pub struct Statement {
    /// Which one.
    pub kind: StatementKind,
    /// Its place.
    pub span: Span,
}

/// The statements. Lists of them leave out the empty ones.
#[derive(Clone, Copy, Debug)]
pub enum StatementKind {
    /// `name := value`
    Assign {
        /// The variable.
        name: Name,
        /// Its new value.
        value: ExpressionId,
    },
    /// `call name`
    Call(Name),
    /// `? names`, `read` or `readln`
    Read(List<Name>),
    /// `! values`, `write`, `writeln` or `print`
    Write(List<ExpressionId>),
    /// `begin statements end`
    Compound(List<StatementId>),
    /// `if condition then statement else statement`
    If {
        /// What is tested.
        condition: ConditionId,
        /// What runs if it holds.
        then: StatementId,
        /// What runs if it does not.
        otherwise: Option<StatementId>,
    },
    /// `while condition do body`
    While {
        /// What is tested before each turn.
        condition: ConditionId,
        /// What is repeated.
        body: StatementId,
    },
    /// `repeat body until condition`
    Repeat {
        /// What is repeated.
        body: List<StatementId>,
        /// What is tested after each turn.
        condition: ConditionId,
    },
    /// `for name := from to to do body`
    For {
        /// The counter.
        name: Name,
        /// Its first value.
        from: ExpressionId,
        /// Whether it counts with `downto`.
        down: bool,
        /// Its last value.
        to: ExpressionId,
        /// What is repeated.
        body: StatementId,
    },
    /// Nothing, or `skip`.
    Empty,
    /// Text that is no statement.
    Error,
}

/// A condition.
#[derive(Clone, Copy, Debug)]
pub struct Condition {
    /// Which one.
    pub kind: ConditionKind,
    /// Its place, without parentheses around it.
    pub span: Span,
}

/// The conditions.
#[derive(Clone, Copy, Debug)]
pub enum ConditionKind {
    /// `odd operand`
    Odd(ExpressionId),
    /// `left op right`
    Compare {
        /// The comparison.
        op: Comparison,
        /// What stands before it.
        left: ExpressionId,
        /// What stands after it.
        right: ExpressionId,
    },
    /// Text that is no condition.
    Error,
}

/// An expression, or a string in an output statement.
#[derive(Clone, Copy, Debug)]
pub struct Expression {
    /// Which one.
    pub kind: ExpressionKind,
    /// Its place, without parentheses around it.
    pub span: Span,
}

/// The expressions.
#[derive(Clone, Copy, Debug)]
pub enum ExpressionKind {
    /// A number.
    Number(i64),
    /// A constant or a variable.
    Name(Symbol),
    /// The text between the quotes.
    String(Symbol),
    /// A sign and its operand.
    Unary {
        /// `Add` or `Subtract`.
        op: Operator,
        /// What the sign covers.
        operand: ExpressionId,
    },
    /// `left op right`
    Binary {
        /// The operator.
        op: Operator,
        /// What stands before it.
        left: ExpressionId,
        /// What stands after it.
        right: ExpressionId,
    },
    /// A missing operand.
    Error,
}

/// The arithmetic operators.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    /// `+`
    Add,
    /// `-`
    Subtract,
    /// `*`
    Multiply,
    /// `/`
    Divide,
    /// `%`
    Remainder,
}

impl Operator {
    /// The sign by which a printed tree shows it, however it was spelt.
    pub fn sign(self) -> &'static str {
        ["+", "-", "*", "/", "%"][self as usize]
    }
}
