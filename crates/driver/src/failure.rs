//! Why a command could not go on.

use crate::console::{Console, Status};
use crate::input::Source;
use crate::render::{json, text};
use pl0c_diagnostic::Diagnostics;
use std::io;

pub type Outcome<T = Status> = Result<T, Failure>;

pub enum Failure {
    /// The results could not be written.
    Output(io::Error),
    /// The arguments ask for something that cannot be done.
    Usage(String),
    /// An input could not be used, and the exit code for that.
    Input(Box<(Source, Diagnostics)>, Status),
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Failure {
        Failure::Output(error)
    }
}

impl From<pl0c_automata::LimitPassed> for Failure {
    fn from(limit: pl0c_automata::LimitPassed) -> Failure {
        let refusal =
            pl0c_diagnostic::Diagnostic::error("E0004", Default::default(), format!("this would take {limit}"));

        Failure::input(
            Source::new("", ""),
            if limit.is_adjustable { refusal.help("`--max-states` raises the limit") } else { refusal },
            Status::NotDone,
        )
    }
}

impl Failure {
    pub fn input(source: Source, diagnostics: impl Into<Diagnostics>, status: Status) -> Failure {
        Failure::Input(Box::new((source, diagnostics.into())), status)
    }

    pub fn report(self, console: &mut Console) -> io::Result<Status> {
        match self {
            Failure::Output(error) => Err(error),
            Failure::Usage(message) => {
                text::Style::Error.write(console.err, console.settings.colour_err, "error")?;
                writeln!(console.err, ": {}", text::visible(&message))?;
                Ok(Status::NotDone)
            }
            Failure::Input(input, status) => {
                let (source, mut diagnostics) = *input;
                if console.is_json() {
                    json::Object::report(console.out, &source, &mut diagnostics)?.end_line()?;
                } else {
                    console.show_diagnostics(&source, &mut diagnostics)?;
                }
                Ok(status)
            }
        }
    }
}

/// The system's words for an error, without its number or a temporary file's name.
pub fn cause(error: &io::Error) -> String {
    error.to_string().split(" (os error").next().unwrap_or_default().to_lowercase()
}
