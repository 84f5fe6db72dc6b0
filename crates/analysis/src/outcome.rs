//! How a piece of work ends.

use pl0c_diagnostic::{Diagnostic, Diagnostics};
use pl0c_source::Source;
use std::io;

/// A result, which is by default an answer of yes or no.
pub type Outcome<T = Status> = Result<T, Failure>;

/// The exit code. Of several files, the worst counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Status {
    /// Done, and all is well.
    Yes = 0,
    /// Done, and there are errors, or a word is rejected.
    No = 1,
    /// The work could not be done.
    NotDone = 2,
}

impl From<bool> for Status {
    fn from(answer: bool) -> Status {
        if answer { Status::Yes } else { Status::No }
    }
}

/// Why a command could not go on. What it has written so far is no result.
pub enum Failure {
    /// The results could not be written.
    Output(io::Error),
    /// The arguments ask for something that cannot be done.
    Usage(String),
    /// An input could not be used, and the exit code for that.
    Input(Box<(Source, Diagnostics)>, Status),
}

impl Failure {
    /// For a `source` that could not be used, because of these `diagnostics`.
    pub fn input(source: Source, diagnostics: impl Into<Diagnostics>, status: Status) -> Failure {
        Failure::Input(Box::new((source, diagnostics.into())), status)
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Failure {
        Failure::Output(error)
    }
}

impl From<pl0c_automata::LimitPassed> for Failure {
    fn from(limit: pl0c_automata::LimitPassed) -> Failure {
        let refusal = Diagnostic::error("E0004", Default::default(), format!("this would take {limit}"));
        let refusal = if limit.is_adjustable { refusal.help("`--max-states` raises the limit") } else { refusal };
        Failure::input(Source::new("", ""), refusal, Status::NotDone)
    }
}
