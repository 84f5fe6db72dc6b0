//! The syntax tree. Nodes live in one arena for each sort and refer to each other by index,
//! so a tree of any depth is built and dropped without recursion.

use pl0c_diagnostic::Span;
use pl0c_lexer::Names;
pub use pl0c_lexer::Symbol;
use std::marker::PhantomData;
use std::ops::Index;

/// The nodes of a program. Index it with an id or a [`List`].
#[derive(Debug, Default)]
pub struct Tree {
    pub(crate) blocks: Vec<Block>,
    pub(crate) statements: Vec<Statement>,
    pub(crate) conditions: Vec<Condition>,
    pub(crate) expressions: Vec<Expression>,
    pub(crate) statement_lists: Vec<StatementId>,
    pub(crate) expression_lists: Vec<ExpressionId>,
    pub(crate) name_lists: Vec<Name>,
    pub(crate) names: Names,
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

/// A run of items stored in the tree.
#[derive(Clone, Copy, Debug)]
pub struct List<T> {
    start: u32,
    end: u32,
    item: PhantomData<T>,
}

impl<T> List<T> {
    pub(crate) fn store(arena: &mut Vec<T>, items: impl IntoIterator<Item = T>) -> List<T> {
        let start = arena.len();
        arena.extend(items);
        List::since(arena, start)
    }

    /// The items added to `arena` since it had the length `start`.
    pub(crate) fn since(arena: &[T], start: usize) -> List<T> {
        List { start: start as u32, end: arena.len() as u32, item: PhantomData }
    }
}

macro_rules! arenas {
    ($($id:ident => $node:ident in $arena:ident by $add:ident;)*) => {$(
        #[doc = concat!("The place of a [`", stringify!($node), "`] in its tree.")]
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub struct $id(pub(crate) u32);

        impl Index<$id> for Tree {
            type Output = $node;
            fn index(&self, id: $id) -> &$node {
                &self.$arena[id.0 as usize]
            }
        }

        impl Tree {
            #[inline]
            pub(crate) fn $add(&mut self, node: $node) -> $id {
                self.$arena.push(node);
                $id(self.$arena.len() as u32 - 1)
            }
        }
    )*};
}

arenas! {
    BlockId => Block in blocks by add_block;
    StatementId => Statement in statements by add_statement;
    ConditionId => Condition in conditions by add_condition;
    ExpressionId => Expression in expressions by add_expression;
}

macro_rules! lists {
    ($($item:ident in $arena:ident;)*) => {$(
        impl Index<List<$item>> for Tree {
            type Output = [$item];
            fn index(&self, list: List<$item>) -> &[$item] {
                &self.$arena[list.start as usize..list.end as usize]
            }
        }
    )*};
}

lists! {
    StatementId in statement_lists;
    ExpressionId in expression_lists;
    Name in name_lists;
}

/// A name where it is written. One that is missing from a faulty program is spelt as the empty text.
#[derive(Clone, Copy, Debug)]
pub struct Name {
    /// Its spelling.
    pub symbol: Symbol,
    /// Its place.
    pub span: Span,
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
    /// Whether a syntax error may have swallowed a declaration.
    pub(crate) lost_names: bool,
    /// The expressions of the body, which lie side by side in their arena.
    pub(crate) expressions: std::ops::Range<usize>,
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

macro_rules! operators {
    ($(#[$doc:meta])* $name:ident { $($variant:ident = $text:literal),* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum $name {
            $(#[doc = concat!("`", $text, "`")] $variant,)*
        }

        impl $name {
            /// The sign by which a printed tree shows it, however it was spelt.
            pub fn sign(self) -> &'static str {
                match self { $($name::$variant => $text,)* }
            }
        }
    };
}

operators! {
    /// The arithmetic operators.
    Operator { Add = "+", Subtract = "-", Multiply = "*", Divide = "/", Remainder = "%" }
}

operators! {
    /// The comparisons.
    Comparison { Equal = "=", NotEqual = "#", Less = "<", LessOrEqual = "<=", Greater = ">", GreaterOrEqual = ">=" }
}
