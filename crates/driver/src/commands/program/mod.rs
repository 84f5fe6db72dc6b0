//! `pl0c FILE...`

mod files;
mod fix;
mod job;
mod other_kinds;
mod report;
pub mod request;
mod run;

use crate::console::Console;
use crate::input;
use job::Job;
use pl0c_analysis::{Failure, Outcome};
use pl0c_render::program::verdicts;
use pl0c_render::{Format, csv};
use pl0c_source::Source;
use request::{Request, Subject, Task};
use std::path::PathBuf;

pub fn run(request: &Request, console: &mut Console) -> Outcome {
    let paths = match &request.subject {
        Subject::Programs(paths) => &paths[..],
        Subject::Expression(_) => &[],
    };
    let listing = request.language.list(paths, console)?;
    if let Some(misuse) = misuse(&request.task, &listing.files, console.format()) {
        return Err(Failure::Usage(misuse.into()));
    }
    // An expression is read as standard input would be.
    let stdin = [PathBuf::from("-")];
    let job = Job::prepare(request, if paths.is_empty() { &stdin } else { &listing.files }, console)?;
    if matches!(request.task, Task::Fix { in_place: false }) && console.format() == Format::Text {
        // The repaired program may take the place of its source.
        console.reader.target = None;
    }
    listing.files.iter().try_for_each(|path| console.reader.keep_safe(path))?;
    match console.format() {
        Format::Csv => match request.task.tokens() {
            Some(view) => csv::write_header(console.out, view.csv_columns())?,
            None => verdicts::write_header(console.out)?,
        },
        Format::Text if request.task.gives_only_a_verdict() => console.is_complete = false,
        _ => {}
    }
    match (&request.subject, &request.task) {
        (Subject::Expression(text), Task::Report(parts)) => {
            report::run(&job, job.courses.of(&stdin[0])?, parts, &Source::new("<expr>", text), console)
        }
        _ => files::run(&job, &listing, console),
    }
}

/// What is wrong with doing `task` to these files.
fn misuse(task: &Task, files: &[PathBuf], format: Format) -> Option<&'static str> {
    let from_stdin = files.iter().filter(|path| input::is_stdin(path)).count();
    let run_files = task.run().into_iter().flat_map(|run| [&run.input, &run.expected]).flatten();
    let run_files_from_stdin = run_files.filter(|path| input::is_stdin(path)).count();
    Some(match task {
        _ if format == Format::Svg && files.len() > 1 => "an SVG file holds one picture: give one program",
        _ if format == Format::Html && files.len() > 1 => "a page shows one program: give one",
        _ if run_files_from_stdin > 0 && from_stdin + run_files_from_stdin > 1 => {
            "only one file can come from standard input"
        }
        Task::Fix { in_place: true } if from_stdin > 0 => "`--in-place` cannot rewrite standard input",
        Task::Fix { in_place: false } if format == Format::Text && files.len() > 1 => {
            "`--fix` prints one program; add `--in-place` to fix several"
        }
        _ => return None,
    })
}
