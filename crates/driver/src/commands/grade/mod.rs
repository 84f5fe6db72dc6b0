//! `pl0c grade`: running a student's own lexer or parser on a folder of inputs.

mod answer;
mod child;
mod family;
mod marking;
mod students;

pub use child::CommandLine;

use super::shared::courses::Courses;
use super::shared::language::LanguageFlags;
use crate::console::Console;
use crate::input::is_stdin;
use answer::Answer;
use marking::{Candidate, MAX_HANGS, Mark};
use pl0c_analysis::course::Need;
use pl0c_analysis::{Failure, Files, Outcome};
use pl0c_diagnostic::{Diagnostic, Diagnostics, Span, grouped};
use pl0c_lexer::LineIndex;
use pl0c_render::program::verdicts;
use pl0c_render::{Format, diagnostics, json};
use pl0c_source::Source;
use std::io;
use std::path::PathBuf;
use std::time::Duration;

pub struct Request {
    /// Files and folders.
    pub inputs: Vec<PathBuf>,
    pub language: LanguageFlags,
    pub subject: Subject,
    pub command: CommandLine,
    pub exact: bool,
    pub timeout: Duration,
    /// A folder with a subfolder for each.
    pub students: Option<PathBuf>,
}

/// What of the command's is graded.
#[derive(Clone, Copy, PartialEq)]
pub enum Subject {
    Tokens,
    /// In this format, or the course's usual one.
    Tree(Option<Format>),
    /// Its exit code.
    Verdict,
}

struct Input {
    path: PathBuf,
    source: Source,
    answer: Answer,
}

pub fn run(request: &Request, console: &mut Console) -> Outcome {
    let inputs = prepare(request, console)?;
    match &request.students {
        Some(class) => students::run(request, class, &inputs, console),
        None => grade_one(request, &inputs, console),
    }
}

/// Works out every answer first: a faulty input or setting is the teacher's matter, and must cost no student a mark.
fn prepare(request: &Request, console: &mut Console) -> Outcome<Vec<Input>> {
    if request.inputs.iter().any(|path| is_stdin(path)) {
        return Err(Failure::Usage("the command needs its inputs as files; give a folder".into()));
    }
    let listing = request.language.list(&request.inputs, console)?;
    let need = if request.subject == Subject::Tokens { Need::Scanner } else { Need::Parser };
    let courses = Courses::load(&request.language, &listing.files, need, console)?;
    let (mut inputs, mut has_warned) = (Vec::new(), false);
    for path in listing.files {
        let course = courses.of(&path)?;
        let source = console.reader.read_for(course.tokenizer(), course, &path)?;
        let mut doubts = course.new_diagnostics();
        let answer = answer::answer(request.subject, course, &source, &mut doubts)?;
        if doubts.warning_count() > 0 && !std::mem::replace(&mut has_warned, true) {
            console.show_diagnostics(&source, &mut doubts)?;
        }
        inputs.push(Input { path, source, answer });
    }
    Ok(inputs)
}

fn grade_one(request: &Request, inputs: &[Input], console: &mut Console) -> Outcome {
    let mut candidate = Candidate::new(request, None);
    let progress = console.progress(inputs.len(), "inputs")?;
    let marks = inputs.iter().map(|input| candidate.mark(input).inspect(|_| progress.inc(1)));
    let marks = marks.collect::<Result<Vec<Mark>, String>>().map_err(Failure::Usage)?;
    drop(progress);
    if console.format() == Format::Csv {
        verdicts::write_header(console.out)?;
    }
    console.is_complete = console.format() != Format::Text;
    inputs.iter().zip(&marks).try_for_each(|(input, mark)| show(input, mark, console))?;

    let passed = marks.iter().filter(|mark| matches!(mark, Mark::Passed)).count();
    let failed = marks.iter().filter_map(Mark::failure).count();
    console.out.flush()?;
    write!(console.err, "{} passed, {} failed", grouped(passed), grouped(failed))?;
    match marks.len() - passed - failed {
        0 => writeln!(console.err)?,
        skipped => writeln!(console.err, ", {} skipped after {MAX_HANGS} hangs", grouped(skipped))?,
    }
    Ok((passed == marks.len()).into())
}

fn show(input: &Input, mark: &Mark, console: &mut Console) -> io::Result<()> {
    let mut found = match mark {
        Mark::Passed => Diagnostics::keeping(1),
        Mark::Failed(error) => (**error).clone().into(),
        Mark::Skipped if console.format() == Format::Text => return Ok(()),
        Mark::Skipped => Diagnostic::error("E0604", Span::default(), format!("skipped after {MAX_HANGS} hangs")).into(),
    };
    match console.format() {
        Format::Csv => verdicts::write_row(console.out, &input.source, &mut found),
        Format::Json => json::Object::report(console.out, &input.source, &mut found)?.end_line(),
        _ => {
            let index = LineIndex::new(&input.source.text);
            diagnostics::write_each(console.err, console.settings.colour_err, &input.source, &index, found.sorted())
        }
    }
}
