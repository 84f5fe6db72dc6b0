//! The stack machine.
//!
//! The registers are Wirth's: `next` is the program counter, `base` the start of the current frame, and `top` the
//! first free cell. Room for a frame and for its expressions is made on entry, so a push never has to grow the stack.

use crate::fault::Fault;
use crate::instruction::{Code, Instruction, LINKS, Operation};
use pl0c_diagnostic::Diagnostic;
use std::fmt::Write;
use std::io;

pub(crate) const MAX_CALLS: usize = 1_000_000;
pub(crate) const MAX_CELLS: usize = 50_000_000;

/// The world outside the machine.
pub trait Host {
    /// Whether to call [`Host::trace`].
    const TRACES: bool = false;

    /// The next word of the input, which is wanted for `variable`; `None` at its end.
    fn read_word(&mut self, variable: &str) -> io::Result<Option<String>>;

    /// Takes one line of output, without its line end.
    fn write_line(&mut self, line: &str) -> io::Result<()>;

    /// Sees the stack after the instruction at `address`.
    fn trace(&mut self, _address: usize, _stack: Snapshot) -> io::Result<()> {
        Ok(())
    }
}

/// The stack at one moment.
#[derive(Clone, Copy, Debug)]
pub struct Snapshot<'a> {
    cells: &'a [i64],
    base: usize,
    top: usize,
}

/// The part of the stack that belongs to one call.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Frame<'a> {
    /// Where it starts.
    pub base: usize,
    /// The frame of the block around its procedure.
    pub static_link: usize,
    /// The frame of its caller.
    pub dynamic_link: usize,
    /// Where its caller goes on.
    pub return_address: usize,
    /// Its variables, then the values of the expression being worked out.
    pub values: &'a [i64],
}

impl<'a> Snapshot<'a> {
    /// The frames, the current one first and the main program's last.
    pub fn frames(self) -> impl Iterator<Item = Frame<'a>> {
        let frame = move |base: usize, end: usize| {
            let [static_link, dynamic_link, return_address] = [0, 1, 2].map(|link| self.cells[base + link] as usize);
            Frame {
                base,
                static_link,
                dynamic_link,
                return_address,
                values: self.cells.get(base + LINKS..end).unwrap_or_default(),
            }
        };
        std::iter::successors(Some(frame(self.base, self.top)), move |inner| {
            (inner.base > 0).then(|| frame(inner.dynamic_link, inner.base))
        })
    }
}

/// The line being printed, and how many values it has.
#[derive(Default)]
struct Line(String, usize);

impl Line {
    #[inline(never)]
    fn add(&mut self, value: impl std::fmt::Display) {
        // Writing to a string cannot fail.
        _ = write!(self.0, "{}{value}", if self.1 > 0 { " " } else { "" });
        self.1 += 1;
    }
}

impl Code {
    /// Runs the program for at most `max_steps` instructions. The result is the run-time error that stopped it, if any.
    pub fn run<H: Host>(&self, host: &mut H, max_steps: Option<u64>) -> io::Result<Option<Diagnostic>> {
        // The links of the next call are written above the last value, too.
        let headroom = self.deepest_expression.max(2) + LINKS;
        let mut memory = vec![0i64; LINKS];
        let (mut stack, instructions) = (&mut memory[..], &self.instructions[..]);
        let (mut next, mut base, mut top, mut calls) = (0, 0, 0, 0);
        let (mut steps_left, mut line) = (max_steps.unwrap_or(u64::MAX), Line::default());
        let fault = loop {
            let Instruction { operation, level, argument } = instructions[next];
            let address = next;
            next += 1;
            if steps_left == 0 {
                break Fault::Steps(max_steps.unwrap_or(u64::MAX));
            }
            steps_left -= 1;
            let frame = |stack: &[i64]| (0..level).fold(base, |frame, _| stack[frame] as usize);
            macro_rules! push {
                ($value:expr) => {{
                    stack[top] = $value;
                    top += 1;
                }};
            }
            macro_rules! pop {
                () => {{
                    top -= 1;
                    stack[top]
                }};
            }
            macro_rules! binary {
                (|$left:ident, $right:ident| $result:expr) => {{
                    let ($right, $left) = (pop!(), stack[top - 1]);
                    let Some(result) = $result else { break Fault::Arithmetic(Some($left), $right) };
                    stack[top - 1] = i64::from(result);
                }};
            }
            match operation {
                Operation::Literal => push!(argument),
                Operation::Load => push!(stack[frame(stack) + argument as usize]),
                Operation::Store => stack[frame(stack) + argument as usize] = pop!(),
                Operation::Call if calls == MAX_CALLS => break Fault::Calls,
                Operation::Call => {
                    let links = [frame(stack), base, next].map(|link| link as i64);
                    stack[top..top + LINKS].copy_from_slice(&links);
                    (base, next, calls) = (top, argument as usize, calls + 1);
                }
                Operation::Reserve => {
                    top = base + argument as usize;
                    if top > MAX_CELLS {
                        break Fault::Memory;
                    }
                    if top + headroom > stack.len() {
                        memory.resize((2 * top).min(MAX_CELLS) + headroom, 0);
                        stack = &mut memory;
                    }
                    stack[base + LINKS..top].fill(0);
                }
                Operation::Return if calls == 0 => {
                    return if H::TRACES {
                        host.trace(address, Snapshot { cells: stack, base, top }).map(|()| None)
                    } else {
                        Ok(None)
                    };
                }
                Operation::Return => {
                    (top, next, base, calls) = (base, stack[base + 2] as usize, stack[base + 1] as usize, calls - 1)
                }
                Operation::Jump => next = argument as usize,
                Operation::JumpIfFalse => {
                    if pop!() == 0 {
                        next = argument as usize;
                        // Keeps this a branch, which is predicted; a conditional move would wait for the comparison.
                        std::hint::black_box(());
                    }
                }
                Operation::Read => {
                    let word = host.read_word(self.comment(address))?;
                    let Some(value) = word.as_ref().and_then(|word| word.parse().ok()) else {
                        break Fault::Input(word);
                    };
                    push!(value);
                }
                Operation::WriteNumber => line.add(pop!()),
                Operation::WriteText => line.add(&self.texts[argument as usize]),
                Operation::EndLine => {
                    host.write_line(&line.0)?;
                    line.0.clear();
                    line.1 = 0;
                }
                Operation::Negate => {
                    let Some(negated) = stack[top - 1].checked_neg() else {
                        break Fault::Arithmetic(None, stack[top - 1]);
                    };
                    stack[top - 1] = negated;
                }
                Operation::Odd => stack[top - 1] &= 1,
                Operation::Add => binary!(|left, right| left.checked_add(right)),
                Operation::Subtract => binary!(|left, right| left.checked_sub(right)),
                Operation::Multiply => binary!(|left, right| left.checked_mul(right)),
                Operation::Divide => binary!(|left, right| left.checked_div(right)),
                // The remainder of the smallest integer by -1 is 0, though the quotient overflows.
                Operation::Remainder => binary!(|left, right| (right != 0).then(|| left.wrapping_rem(right))),
                Operation::Equal => binary!(|left, right| Some(left == right)),
                Operation::NotEqual => binary!(|left, right| Some(left != right)),
                Operation::Less => binary!(|left, right| Some(left < right)),
                Operation::LessOrEqual => binary!(|left, right| Some(left <= right)),
                Operation::Greater => binary!(|left, right| Some(left > right)),
                Operation::GreaterOrEqual => binary!(|left, right| Some(left >= right)),
            }
            if H::TRACES {
                host.trace(address, Snapshot { cells: stack, base, top })?;
            }
        };
        Ok(Some(fault.describe(self, next - 1, Snapshot { cells: stack, base, top })))
    }
}
