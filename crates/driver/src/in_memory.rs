//! Running a command where there are no files and no terminal.

use crate::args::Invocation;
use crate::console::{Console, Settings};
use crate::input::{Reader, cause};
use pl0c_analysis::{Failure, Status};
use pl0c_diagnostic::Diagnostics;
use pl0c_source::Source;
use std::io::Write;

/// What a command has to say besides its results.
#[non_exhaustive]
pub struct Remarks {
    /// As the process would end.
    pub exit_code: u8,
    /// Standard error, without the diagnostics.
    pub notes: String,
    /// The diagnostics, by the text that they are about.
    pub diagnostics: Vec<(Source, Diagnostics)>,
}

/// Runs the command with these `arguments`, and writes its results to `out`.
///
/// The `texts` stand in for files, by their names, and the one named `-` for standard input. Commands that write files
/// or start processes are refused.
///
/// ```
/// let mut out = Vec::new();
/// let remarks = pl0c::run_in_memory(&["a.pl0", "--input", "in"], &[("a.pl0", "var x; begin ?x; !2*x end."), ("in", "21")], &mut out);
/// assert_eq!((remarks.exit_code, &out[..]), (0, &b"42\n"[..]));
/// assert_eq!(pl0c::run_in_memory(&["Cargo.toml"], &[], &mut out).exit_code, 2);
/// assert_eq!(pl0c::run_in_memory(&["man", "-o", "pl0c.1"], &[], &mut out).exit_code, 2);
/// ```
pub fn run_in_memory(arguments: &[&str], texts: &[(&str, &str)], out: &mut dyn Write) -> Remarks {
    let refusal = |notes| Remarks { exit_code: Status::NotDone as u8, notes, diagnostics: Vec::new() };
    let invocation = match Invocation::read(["pl0c"].iter().chain(arguments).map(Into::into).collect()) {
        Ok(invocation) if invocation.needs_the_system() => return refusal("error: this command needs files\n".into()),
        Ok(invocation) => invocation,
        Err(misuse) => return refusal(misuse.to_string()),
    };
    let (setup, mut notes) = (&invocation.setup, Vec::new());
    let (format, max_errors, colour_out) = (setup.format, setup.max_errors, setup.colour == Some(true));
    let settings = Settings { format, to_terminal: false, colour_out, colour_err: false, max_errors };
    let mut console = Console::new(out, &mut notes, settings, Reader { texts: Some(texts), ..Reader::default() });
    console.collected = Some(Vec::new());
    let status = invocation.run_on(&mut console).or_else(|failure| match failure {
        Failure::Output(error) => console.report(Failure::Usage(cause(&error))),
        failure => console.report(failure),
    });
    let (exit_code, diagnostics) = (status.unwrap_or(Status::NotDone) as u8, console.collected.unwrap_or_default());
    Remarks { exit_code, notes: String::from_utf8_lossy(&notes).into(), diagnostics }
}
