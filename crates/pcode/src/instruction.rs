//! The instructions, and a compiled program.

use pl0c_diagnostic::Span;

/// Each frame starts with the static link, the dynamic link and the return address; its variables follow.
pub(crate) const LINKS: usize = 3;

/// Wirth's eight functions with each `OPR` spelt out, so that one jump finds it, and four for input and output.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operation {
    Literal,
    Load,
    Store,
    Call,
    Reserve,
    Jump,
    JumpIfFalse,
    Read,
    WriteNumber,
    WriteText,
    EndLine,
    Return,
    Negate,
    Add,
    Subtract,
    Multiply,
    Divide,
    Odd,
    Remainder,
    Equal,
    NotEqual,
    Less,
    GreaterOrEqual,
    Greater,
    LessOrEqual,
}

impl Operation {
    pub fn is_binary(self) -> bool {
        self.apply(1, 1).is_some()
    }

    /// The result of a binary operation; `None` for an overflow or a division by zero, or if it is not one.
    #[inline(always)]
    pub fn apply(self, left: i64, right: i64) -> Option<i64> {
        match self {
            Operation::Add => left.checked_add(right),
            Operation::Subtract => left.checked_sub(right),
            Operation::Multiply => left.checked_mul(right),
            Operation::Divide => left.checked_div(right),
            // The remainder of the smallest integer by -1 is 0, though the quotient overflows.
            Operation::Remainder => (right != 0).then(|| left.wrapping_rem(right)),
            Operation::Equal => Some((left == right).into()),
            Operation::NotEqual => Some((left != right).into()),
            Operation::Less => Some((left < right).into()),
            Operation::LessOrEqual => Some((left <= right).into()),
            Operation::Greater => Some((left > right).into()),
            Operation::GreaterOrEqual => Some((left >= right).into()),
            _ => None,
        }
    }
}

/// One instruction: a function, a difference of levels, and an argument.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Instruction {
    pub(crate) operation: Operation,
    pub(crate) level: u32,
    pub(crate) argument: i64,
}

impl Instruction {
    /// `LIT`, `OPR`, `LOD`, `STO`, `CAL`, `INT`, `JMP`, `JPC`, `RED`, `WRT`, `WRS` or `WRL`.
    pub fn function(self) -> &'static str {
        ["LIT", "LOD", "STO", "CAL", "INT", "JMP", "JPC", "RED", "WRT", "WRS", "WRL"]
            .get(self.operation as usize)
            .unwrap_or(&"OPR")
    }

    /// How many static links to follow.
    pub fn level(self) -> u32 {
        self.level
    }

    /// A number, an address, or Wirth's number of an operation.
    pub fn argument(self) -> i64 {
        (self.operation as usize).checked_sub(Operation::Return as usize).map_or(self.argument, |number| number as i64)
    }
}

impl std::fmt::Display for Instruction {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(out, "{} {}, {}", self.function(), self.level, self.argument())
    }
}

/// A compiled program, which starts at address 0.
#[derive(Debug, Default)]
pub struct Code {
    pub(crate) instructions: Vec<Instruction>,
    /// For each instruction, its source, and a place in `texts`: the name or the string that it concerns.
    pub(crate) origins: Vec<(Span, Option<u32>)>,
    pub(crate) texts: Vec<String>,
    /// The most values that any expression needs on the stack.
    pub(crate) deepest_expression: usize,
}

impl Code {
    /// The instructions, by address.
    pub fn instructions(&self) -> &[Instruction] {
        &self.instructions
    }

    /// The source of the instruction at `address`.
    pub fn span(&self, address: usize) -> Span {
        self.origins[address].0
    }

    /// What the instruction at `address` is about, for a reader: a name, a string or an operator.
    pub fn comment(&self, address: usize) -> &str {
        const OPERATIONS: [&str; 14] =
            ["return", "negate", "+", "-", "*", "/", "odd", "%", "=", "#", "<", ">=", ">", "<="];
        let instruction = self.instructions[address];
        match self.origins[address].1 {
            Some(text) => &self.texts[text as usize],
            None if instruction.function() == "OPR" => OPERATIONS[instruction.argument() as usize],
            None => "",
        }
    }
}
