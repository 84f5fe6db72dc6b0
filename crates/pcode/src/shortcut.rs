//! Runs of instructions that the machine takes in one go.
//!
//! Most of a program's time goes into `operand operand operator`, then a store or a jump. Doing such a run at once
//! saves the pushes and most of the dispatch. The instructions stay as they are: the machine falls back on them when
//! it traces, when the step limit is near, and when the operation fails.

use crate::instruction::{Instruction, Operation};

#[derive(Clone, Copy, Debug)]
pub(crate) enum Operand {
    /// It was pushed before the run.
    Pushed,
    Literal(i64),
    Variable {
        level: u32,
        slot: i32,
    },
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Then {
    Push,
    Store { level: u32, slot: i32 },
    JumpIfFalse(usize),
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Shortcut {
    pub left: Operand,
    pub right: Operand,
    pub operator: Operation,
    pub then: Then,
    /// How many instructions it stands for.
    pub length: u8,
}

impl Shortcut {
    /// The shortcut for the run that `code` starts with, if it starts with one.
    pub fn at(code: &[Instruction]) -> Option<Shortcut> {
        let operand = |&Instruction { operation, level, argument }: &Instruction| match operation {
            Operation::Literal => Some(Operand::Literal(argument)),
            Operation::Load => Some(Operand::Variable { level, slot: argument as i32 }),
            _ => None,
        };
        let (left, right, operands) = match (operand(code.first()?), code.get(1).and_then(operand)) {
            (Some(left), Some(right)) => (left, right, 2),
            (Some(right), None) => (Operand::Pushed, right, 1),
            (None, _) => return None,
        };
        let operator = Some(code.get(operands)?.operation).filter(|operation| operation.is_binary())?;
        let then = match *code.get(operands + 1)? {
            Instruction { operation: Operation::Store, level, argument } => {
                Then::Store { level, slot: argument as i32 }
            }
            Instruction { operation: Operation::JumpIfFalse, argument, .. } => Then::JumpIfFalse(argument as usize),
            _ => Then::Push,
        };
        Some(Shortcut {
            left,
            right,
            operator,
            then,
            length: operands as u8 + if matches!(then, Then::Push) { 1 } else { 2 },
        })
    }
}
