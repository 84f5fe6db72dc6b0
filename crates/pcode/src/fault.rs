//! Run-time errors as diagnostics, with the chain of calls that led to them.

use crate::instruction::Bounds;
use crate::machine::{MAX_CALLS, MAX_STACK};
use crate::watch::Watch;
use crate::{Code, Snapshot};
use pl0c_diagnostic::{Diagnostic, grouped, quoted};
use pl0c_parser::syntax::{Literal, Scalar};

/// A longer chain shows this many calls at each end.
const ENDS_SHOWN: usize = 3;

pub(crate) enum Fault {
    /// The operands that have no result.
    Arithmetic(Option<i64>, i64),
    Reals(f64, f64),
    Truncation(f64),
    NoCharacter(i64),
    Index(i64, Bounds),
    NoResult,
    /// The word that is no value of the type, or `None` at the end of the input.
    Input(Option<String>, Scalar),
    Calls,
    Memory,
    Steps(Watch),
}

impl Fault {
    #[cold]
    pub fn describe(self, code: &Code, address: usize, stack: Snapshot) -> Diagnostic {
        let (span, about) = (code.span(address), code.comment(address));
        let error = |code, message: String| Diagnostic::error(code, span, message);
        let range = format!("integers run from {} to {}", i64::MIN, i64::MAX);
        let endless = "check that the recursion has a case in which it stops";
        let diagnostic = match self {
            Fault::Arithmetic(Some(left), 0) => {
                error("E0502", "division by zero".into()).label(format!("this is {left} {about} 0"))
            }
            Fault::Arithmetic(left, right) => {
                let sum = left.map_or(format!("-({right})"), |left| format!("{left} {about} {right}"));
                error("E0501", "overflow: the result does not fit in 64 bits".into())
                    .label(format!("this is {sum}"))
                    .note(range)
            }
            Fault::Reals(left, right) => {
                let (code, message) = if right == 0.0 {
                    ("E0502", "division by zero")
                } else {
                    ("E0501", "overflow: the result is too big for a real")
                };
                error(code, message.into()).label(format!(
                    "this is {} {about} {}",
                    Literal::Real(left),
                    Literal::Real(right)
                ))
            }
            Fault::Truncation(real) => {
                error("E0501", format!("overflow: {} is too big for an integer", Literal::Real(real))).note(range)
            }
            Fault::NoCharacter(number) => error("E0509", format!("no character has the number {number}"))
                .note("a `char` is numbered as in Unicode, where `A` is 65"),
            Fault::Index(index, Bounds { first, last, .. }) => {
                error("E0507", format!("the index {index} is outside {first} to {last}"))
                    .label(format!("an index of {}", quoted(about)))
            }
            Fault::NoResult => error("E0508", format!("{} ends without a result", quoted(about)))
                .label("it ends here")
                .help(format!("give one on every path, with `{about} := ...` or `return ...`")),
            Fault::Input(None, wanted) => {
                let items = if wanted == Scalar::Integer { "integers" } else { "values" };
                error("E0503", format!("the input ended before {} was read", quoted(about)))
                    .note(format!("input is {items} separated by white space, on standard input"))
            }
            Fault::Input(Some(word), Scalar::Real) => {
                error("E0503", format!("the input {} is no number", quoted(&word)))
                    .label("while reading this")
                    .note("a real is written with a point, as in `3.14`")
            }
            Fault::Input(Some(word), _) => error("E0503", format!("the input {} is no integer", quoted(&word)))
                .label("while reading this")
                .note(range),
            Fault::Calls => {
                error("E0504", format!("the call depth passes the limit of {}", grouped(MAX_CALLS))).help(endless)
            }
            Fault::Memory => error(
                "E0504",
                format!("at this call depth the stack passes the limit of {} values", grouped(MAX_STACK)),
            )
            .help(endless),
            Fault::Steps(watch) => {
                let message =
                    format!("the program was stopped at the limit of {} steps", grouped(watch.limit as usize));
                let calls = stack.frames().filter(|frame| frame.base > 0).map(|frame| frame.return_address - 1);
                match watch.turning_loop(code, [address].into_iter().chain(calls)) {
                    Some(head) => Diagnostic::error("E0505", head, message)
                        .label("this loop was turning")
                        .help("if it does end, raise `--max-steps`"),
                    None => error("E0505", message).label("it was here").help("if it does end, raise `--max-steps`"),
                }
            }
        };
        with_calls(diagnostic, code, stack)
    }
}

fn with_calls(mut diagnostic: Diagnostic, code: &Code, stack: Snapshot) -> Diagnostic {
    let calls: Vec<usize> =
        stack.frames().filter(|frame| frame.base > 0).map(|frame| frame.return_address - 1).collect();
    if calls.is_empty() {
        return diagnostic;
    }
    let mut chain = vec!["the main program".to_owned()];
    let runs: Vec<&[usize]> = calls.chunk_by(|inner, outer| inner == outer).rev().collect();
    for (place, run) in runs.iter().enumerate() {
        let (span, name) = (code.span(run[0]), quoted(code.comment(run[0])));
        if place < ENDS_SHOWN || place + ENDS_SHOWN >= runs.len() {
            chain.push(if run.len() > 1 { format!("{name} ({} times)", grouped(run.len())) } else { name });
            if span != diagnostic.span && diagnostic.related.iter().all(|related| related.0 != span) {
                diagnostic = diagnostic.related(span, "inside this call");
            }
        } else if place == ENDS_SHOWN {
            chain.push(format!(
                "… {} more …",
                grouped(runs[place..runs.len() - ENDS_SHOWN].iter().map(|run| run.len()).sum())
            ));
        }
    }
    diagnostic.note(format!("calls: {}", chain.join(" → ")))
}
