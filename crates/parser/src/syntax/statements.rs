//! Statements. What one changes is a *target*: an expression that is a name, or an element of one.

use super::{ExpressionId, List, Operator, StatementId};
use pl0c_diagnostic::Span;

/// A statement.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Statement {
    /// Which one.
    pub kind: StatementKind,
    /// Its place.
    pub span: Span,
}

/// The statements. Lists of them leave out the empty ones.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum StatementKind {
    /// `target := value`
    Assign {
        /// What is changed.
        target: ExpressionId,
        /// Its new value.
        value: ExpressionId,
    },
    /// `target += value` and its kin, or `target++` and `target--`.
    Update {
        /// What is changed.
        target: ExpressionId,
        /// How.
        op: Operator,
        /// By how much; without it, by one.
        value: Option<ExpressionId>,
    },
    /// `call name(arguments)`; [`Tree::call`](super::Tree::call) takes it apart.
    Call(List<ExpressionId>),
    /// `return value`
    Return(Option<ExpressionId>),
    /// `? targets`, `read` or `readln`
    Read(List<ExpressionId>),
    /// `! values`, `write`, `writeln` or `print`
    Write(List<ExpressionId>),
    /// `begin statements end`
    Compound(List<StatementId>),
    /// `if condition then statement else statement`
    If {
        /// What is tested.
        condition: ExpressionId,
        /// What runs if it holds.
        then: StatementId,
        /// What runs if it does not.
        otherwise: Option<StatementId>,
    },
    /// `while condition do body`
    While {
        /// What is tested before each turn.
        condition: ExpressionId,
        /// What is repeated.
        body: StatementId,
    },
    /// `repeat body until condition`
    Repeat {
        /// What is repeated.
        body: List<StatementId>,
        /// What is tested after each turn.
        condition: ExpressionId,
    },
    /// `for counter := from to to do body`
    For {
        /// A name.
        counter: ExpressionId,
        /// Its first value.
        from: ExpressionId,
        /// Whether it counts with `downto`.
        down: bool,
        /// Its last value.
        to: ExpressionId,
        /// What is repeated.
        body: StatementId,
    },
    /// `do body while condition`
    Do {
        /// What is repeated.
        body: StatementId,
        /// What is tested after each turn.
        condition: ExpressionId,
    },
    /// `case selector of arms end`
    Case {
        /// What is looked for among the labels.
        selector: ExpressionId,
        /// The arms; the last may be that of `else`.
        arms: List<Arm>,
    },
    /// Nothing, or `skip`.
    Empty,
    /// Text that is no statement.
    Error,
}

/// `labels: body`, or `else body`.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Arm {
    /// None for `else`.
    pub labels: Option<List<ExpressionId>>,
    /// What runs.
    pub body: StatementId,
    /// Its place.
    pub span: Span,
}
