//! Doing a job to each file, and counting those that pass.

use super::job::Job;
use super::request::Task;
use super::{fix, other_kinds, report};
use crate::commands::shared::in_order::{Effect, each_file};
use crate::console::Console;
use crate::input::Listing;
use pl0c_analysis::course::Need;
use pl0c_analysis::tokenizer::Tokenizer;
use pl0c_analysis::{Failure, Outcome, Status};
use pl0c_render::Format;
use pl0c_render::program::verdicts;
use std::io;
use std::path::Path;

pub fn run(job: &Job, listing: &Listing, console: &mut Console) -> Outcome {
    let effect = match job.task {
        Task::Fix { in_place: true } => Effect::Writes,
        task if task.run().is_some() => Effect::Runs,
        _ => Effect::None,
    };
    let statuses = match &listing.files[..] {
        [only] if !listing.has_folder => return one(job, only, console),
        [only] => vec![one(job, only, console)?],
        several => each_file(several, effect, console, |path, console| one_of_many(job, path, console))?,
    };
    if listing.has_folder || job.expected.is_some() {
        console.totals(listing, statuses.iter().filter(|&&status| status == Status::Yes).count())?;
    }
    Ok(statuses.into_iter().max().unwrap_or(Status::Yes))
}

fn one(job: &Job, path: &Path, console: &mut Console) -> Outcome {
    let course = job.courses.of(path)?;
    let tokenizer = if job.task.need() == Need::Parser { Tokenizer::Pl0(course.parser()?) } else { course.tokenizer() };
    let source = console.reader.read_for(tokenizer, course, path)?;
    if let (Tokenizer::Pl0(language), false) = (tokenizer, console.is_json() || job.several) {
        other_kinds::refuse(language, path, &source)?;
    }
    match job.task {
        Task::Fix { in_place } => fix::run(course.parser()?, path, source, *in_place, console),
        Task::Report(parts) => report::run(job, course, parts, &source, console),
    }
}

/// One file's failure is its verdict, and does not stop the others.
fn one_of_many(job: &Job, path: &Path, console: &mut Console) -> io::Result<Status> {
    match one(job, path, console) {
        Ok(status) => Ok(status),
        Err(Failure::Input(input, status)) if console.format() == Format::Csv && job.task.tokens().is_none() => {
            let (source, mut diagnostics) = *input;
            verdicts::write_row(console.out, &source, &mut diagnostics).map(|()| status)
        }
        Err(failure) => console.report(failure),
    }
}
