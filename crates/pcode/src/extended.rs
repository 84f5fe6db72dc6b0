//! The operators that Wirth's machine lacks: `not`, conversions, and arithmetic on reals. A cell holds a real's bits.

use crate::fault::Fault;
use crate::instruction::{Instruction, Operation, operator};

/// Puts the result in the place of the first operand, and returns how many operands there were.
#[inline(never)]
pub(crate) fn operate(instruction: Instruction, stack: &mut [i64]) -> Result<usize, Fault> {
    let last = stack.len() - 1;
    let (cell, real) = (stack[last], f64::from_bits(stack[last] as u64));
    stack[last] = match (instruction.operation, operator(instruction.argument)) {
        (Operation::Not, _) => (cell == 0).into(),
        (Operation::ToReal, _) => (cell as f64).to_bits() as i64,
        (Operation::Truncate, _) if (i64::MIN as f64..-(i64::MIN as f64)).contains(&real) => real as i64,
        (Operation::Truncate, _) => return Err(Fault::Truncation(real)),
        (Operation::ToChar, _) if u32::try_from(cell).ok().and_then(char::from_u32).is_some() => cell,
        (Operation::ToChar, _) => return Err(Fault::NoCharacter(cell)),
        (_, Some(Operation::Negate) | None) => (-real).to_bits() as i64,
        (_, Some(binary)) => {
            stack[last - 1] = on_reals(binary, f64::from_bits(stack[last - 1] as u64), real)?;
            return Ok(2);
        }
    };
    Ok(1)
}

fn on_reals(operation: Operation, left: f64, right: f64) -> Result<i64, Fault> {
    let result = match operation {
        Operation::Add => left + right,
        Operation::Subtract => left - right,
        Operation::Multiply => left * right,
        Operation::Divide => left / right,
        comparison => return Ok(comparison.apply((left > right).into(), (left < right).into()).unwrap_or(0)),
    };
    if result.is_finite() { Ok(result.to_bits() as i64) } else { Err(Fault::Reals(left, right)) }
}
