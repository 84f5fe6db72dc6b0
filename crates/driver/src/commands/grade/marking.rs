//! Judging what a command did with one input.

use super::answer::Answer;
use super::child::{Ending, Limits, Ran};
use super::{Input, Request};
use crate::input::cause;
use pl0c_analysis::comparison::{Difference, Spacing};
use pl0c_analysis::expectation::contrast;
use pl0c_analysis::tree_comparison;
use pl0c_diagnostic::{Diagnostic, Span, grouped, quoted};
use pl0c_render::text::visible_lines;
use pl0c_source::Source;
use std::io;
use std::path::{Path, PathBuf};

/// A command may print so much more than four times the right answer.
const SPARE_OUTPUT: usize = 8 << 20;
/// After so many, the other inputs are skipped.
pub const MAX_HANGS: usize = 3;

pub enum Mark {
    Passed,
    Failed(Box<Diagnostic>),
    Skipped,
}

impl Mark {
    pub fn failure(&self) -> Option<&Diagnostic> {
        if let Mark::Failed(error) = self { Some(error) } else { None }
    }
}

/// One student's command, which is run on one input after another.
pub struct Candidate<'a> {
    request: &'a Request,
    /// Where it runs, if not in the current folder.
    folder: Option<&'a Path>,
    hangs: usize,
}

impl<'a> Candidate<'a> {
    pub fn new(request: &'a Request, folder: Option<&'a Path>) -> Candidate<'a> {
        Candidate { request, folder, hangs: 0 }
    }

    /// The error says why the command could not be started.
    pub fn mark(&mut self, input: &Input) -> Result<Mark, String> {
        if self.hangs == MAX_HANGS {
            return Ok(Mark::Skipped);
        }
        let size = if let Answer::Text(reference, _) = &input.answer {
            reference.size()
        } else {
            100 * input.source.text.len()
        };
        let limits = Limits { time: self.request.timeout, output: SPARE_OUTPUT + 4 * size };
        let folder = self.folder.unwrap_or(Path::new("."));
        let path = self.path_of(input).map_err(|error| cause(&error))?;
        let ran =
            self.request.command.run(&path, folder, limits).map_err(|error| self.why_not_started(&error, folder))?;
        self.hangs += usize::from(matches!(ran.ending, Ending::TimedOut));
        let Some(mut error) = self.fault(input, &path, &ran, limits) else { return Ok(Mark::Passed) };
        let complaint = String::from_utf8_lossy(&ran.err[..ran.err.len().min(4096)]);
        if let Some(line) = complaint.lines().map(str::trim).find(|line| !line.is_empty()) {
            error = error.note(format!("its standard error starts with `{line:.200}`"));
        }
        if let Some(oddity) = input.source.saved_as.oddity() {
            error = error.note(format!("the input {oddity}, and the command gets it as it is"));
        }
        Ok(Mark::Failed(error.into()))
    }

    /// The path that the command is given.
    fn path_of(&self, input: &Input) -> io::Result<PathBuf> {
        let looks_like_an_option = input.source.name.starts_with('-');
        if self.folder.is_some() || looks_like_an_option {
            std::path::absolute(&input.path)
        } else {
            Ok(input.path.clone())
        }
    }

    fn why_not_started(&self, error: &io::Error, folder: &Path) -> String {
        let program = self.request.command.program();
        let is_here =
            error.kind() == io::ErrorKind::NotFound && !program.contains('/') && folder.join(program).is_file();
        let hint = if is_here { format!("; write `./{program}`") } else { String::new() };
        format!("cannot start `{program}`: {}{hint}", cause(error))
    }

    fn fault(&self, input: &Input, path: &Path, ran: &Ran, limits: Limits) -> Option<Diagnostic> {
        let on_input = |code, what: String| {
            Some(Diagnostic::error(code, Span::default(), format!("on `{}`, the command {what}", input.source.name)))
        };
        let code = match &ran.ending {
            Ending::Exited(code) => *code,
            Ending::Crashed(how) => return on_input("E0603", format!("crashed ({how})")),
            Ending::TimedOut => {
                let hang =
                    on_input("E0604", format!("did not end within the time limit of {} s", limits.time.as_secs_f64()));
                return hang.map(|hang| hang.help("if it is only slow, raise `--timeout`"));
            }
            Ending::Flooded => {
                return on_input(
                    "E0605",
                    format!("flooded its output, past the limit of {} bytes", grouped(limits.output)),
                );
            }
        };
        let output = decoded(&ran.out, &input.source, path);
        let difference = match &input.answer {
            Answer::Rejects(_) if code != 0 => return None,
            Answer::Rejects(error) => {
                let accepted =
                    Diagnostic::error("E0607", error.span, "the command exits with 0, but this program has an error");
                return Some(accepted.label(&error.message).note(format!("that error is {}", error.code)));
            }
            Answer::Accepts => None,
            Answer::Json(tree) => tree_comparison::first_difference(tree, &output),
            Answer::Text(reference, _) if self.request.exact => reference.first_difference(&output, Spacing::Exact),
            Answer::Text(reference, spacing) => reference.first_difference(&output, *spacing),
        };
        let is_faulty = matches!(&input.answer, Answer::Text(reference, _) if reference.is_open);
        match difference {
            Some(difference) if code == 0 || is_faulty => Some(describe(difference, &input.source)),
            Some(difference) => Some(describe(difference, &input.source).note(format!("it exits with {code}"))),
            None if code == 0 || is_faulty => None,
            None => on_input("E0602", format!("exits with {code}, but the input has no error")),
        }
    }
}

/// The output as a dump would have it: as text, with control characters escaped, and the input named without its folder.
fn decoded(output: &[u8], input: &Source, path: &Path) -> String {
    let is_legacy = std::str::from_utf8(output).is_err();
    let encoding = input.saved_as.legacy().filter(|_| is_legacy).unwrap_or(encoding_rs::UTF_8);
    visible_lines(&encoding.decode(output).0.replace(&*path.to_string_lossy(), input.file_name())).into()
}

fn describe(Difference { span, expected, found, line }: Difference, input: &Source) -> Diagnostic {
    let [wanted, came] = contrast([&expected, &found]);
    let (span, message) = match span {
        None => {
            let end = input.text.trim_end().len();
            (Span::new(end, end), format!("expected the end of the output, but the command printed {}", quoted(&found)))
        }
        Some(span) if found.is_empty() => (span, format!("expected {wanted}, but the output ends")),
        Some(span) => (span, format!("expected {wanted}, but the command printed {came}")),
    };
    let error = Diagnostic::error("E0601", span.whole_characters(&input.text), message).label("the first difference");
    line.into_iter().fold(error, |error, line| error.note(format!("that is line {} of its output", grouped(line))))
}
