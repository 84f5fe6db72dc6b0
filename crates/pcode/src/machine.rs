//! The stack machine.
//!
//! The registers are Wirth's: `next` is the program counter, `base` the start of the current frame, and `top` the
//! first free cell. Room for a frame and for its expressions is made on entry, so a push never has to grow the stack.

use crate::fault::Fault;
use crate::instruction::{Code, Instruction, LINKS, Operation};
use crate::shortcut::{Operand, Shortcut, Then};
use pl0c_diagnostic::{Diagnostic, Span};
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

    /// As [`Host::write_line`], for a host that wants to know which statement printed the line.
    fn write_line_from(&mut self, line: &str, _statement: Span) -> io::Result<()> {
        self.write_line(line)
    }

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
        let shortcuts = Vec::from_iter((0..instructions.len()).map(|address| Shortcut::at(&instructions[address..])));
        let fault = loop {
            if !H::TRACES {
                (next, top, steps_left) = take_shortcuts(&shortcuts, stack, base, (next, top, steps_left));
            }
            let Instruction { operation, level, argument } = instructions[next];
            let address = next;
            next += 1;
            if steps_left == 0 {
                break Fault::Steps(max_steps.unwrap_or(u64::MAX));
            }
            steps_left -= 1;
            let frame = |stack: &[i64]| frame_at(stack, base, level);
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
                    host.write_line_from(&line.0, self.span(address))?;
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
                binary => {
                    let (right, left) = (pop!(), stack[top - 1]);
                    let Some(result) = binary.apply(left, right) else { break Fault::Arithmetic(Some(left), right) };
                    stack[top - 1] = result;
                }
            }
            if H::TRACES {
                host.trace(address, Snapshot { cells: stack, base, top })?;
            }
        };
        Ok(Some(fault.describe(self, next - 1, Snapshot { cells: stack, base, top })))
    }
}

/// The frame that is `level` static links away from the one at `base`.
#[inline(always)]
fn frame_at(stack: &[i64], base: usize, level: u32) -> usize {
    (0..level).fold(base, |frame, _| stack[frame] as usize)
}

/// Takes shortcuts while there is one at `next`, and returns the three registers that they change.
#[inline(always)]
fn take_shortcuts(
    shortcuts: &[Option<Shortcut>],
    stack: &mut [i64],
    base: usize,
    (mut next, mut top, mut steps_left): (usize, usize, u64),
) -> (usize, usize, u64) {
    while let Some(shortcut) = shortcuts[next].as_ref().filter(|shortcut| steps_left >= shortcut.length.into()) {
        let value = |operand: &Operand| match *operand {
            Operand::Pushed => stack[top - 1],
            Operand::Literal(value) => value,
            Operand::Variable { level, slot } => stack[frame_at(stack, base, level) + slot as usize],
        };
        let Some(result) = shortcut.operator.apply(value(&shortcut.left), value(&shortcut.right)) else { break };
        top -= usize::from(matches!(shortcut.left, Operand::Pushed));
        (next, steps_left) = (next + usize::from(shortcut.length), steps_left - u64::from(shortcut.length));
        match shortcut.then {
            Then::Push => (stack[top], top) = (result, top + 1),
            Then::Store { level, slot } => stack[frame_at(stack, base, level) + slot as usize] = result,
            Then::JumpIfFalse(target) if result == 0 => next = std::hint::black_box(target),
            Then::JumpIfFalse(_) => {}
        }
    }
    (next, top, steps_left)
}
