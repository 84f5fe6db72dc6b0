//! Going through the files, on all cores, with the output in their order.

use super::job::Job;
use super::request::Task;
use super::{fix, other_kinds, report};
use crate::analysis::STACK_SIZE;
use crate::console::{Console, Failure, Outcome, Status, interrupts};
use crate::input::{self, Listing};
use crate::render::{Format, program::verdicts};
use rayon::prelude::*;
use std::io;
use std::path::{Path, PathBuf};

/// Files are done this many at a time, and their output is held until its turn.
const BATCH: usize = 256;
/// A larger file is done alone, so that its output can be streamed.
const LARGE_FILE: u64 = 128 << 10;

pub fn run(job: &Job, listing: &Listing, console: &mut Console) -> Outcome {
    let statuses = match &listing.files[..] {
        [only] if !listing.has_folder => return one(job, only, console),
        [only] => vec![one(job, only, console)?],
        several => many(job, several, console)?,
    };
    if listing.has_folder || job.expected.is_some() {
        console.totals(listing, statuses.iter().filter(|&&status| status == Status::Yes).count())?;
    }
    Ok(statuses.into_iter().max().unwrap_or(Status::Yes))
}

fn one(job: &Job, path: &Path, console: &mut Console) -> Outcome {
    let (language, reader) = job.languages.of(path, console.reader)?;
    let source = reader.read(path)?;
    if console.format() != Format::Json && !job.several {
        other_kinds::refuse(language, path, &source)?;
    }
    match job.task {
        Task::Fix { in_place } => fix::run(language, path, source, *in_place, console),
        Task::Report(parts) => report::run(job, language, parts, &source, console),
    }
}

/// One file's failure is its verdict, and does not stop the others.
fn one_of_many(job: &Job, path: &Path, console: &mut Console) -> io::Result<Status> {
    match one(job, path, console) {
        Ok(status) => Ok(status),
        Err(Failure::Input(input, status)) if console.format() == Format::Csv => {
            let (source, mut diagnostics) = *input;
            verdicts::write_row(console.out, &source, &mut diagnostics).map(|()| status)
        }
        Err(failure) => console.report(failure),
    }
}

fn many(job: &Job, files: &[PathBuf], console: &mut Console) -> io::Result<Vec<Status>> {
    let (settings, reader) = (console.settings, console.reader);
    let in_memory = |path: &PathBuf| {
        // A run may print without end, and may wait for standard input.
        let is_small = job.task.run().is_none()
            && !input::is_stdin(path)
            && path.metadata().is_ok_and(|file| file.is_file() && file.len() <= LARGE_FILE);
        is_small.then(|| {
            let (mut out, mut err) = (Vec::new(), Vec::new());
            (one_of_many(job, path, &mut Console::new(&mut out, &mut err, settings, reader)), out, err)
        })
    };
    let pool = interrupts::deferred(|| rayon::ThreadPoolBuilder::new().stack_size(STACK_SIZE).build().ok());
    let in_parallel = |batch: &[PathBuf]| -> Vec<_> {
        match &pool {
            Some(pool) => pool.install(|| batch.par_iter().map(in_memory).collect()),
            None => batch.iter().map(|_| None).collect(),
        }
    };
    let mut statuses = Vec::new();
    for batch in files.chunks(BATCH) {
        console.progress(statuses.len(), files.len())?;
        let results =
            if job.task.changes_files() { interrupts::deferred(|| in_parallel(batch)) } else { in_parallel(batch) };
        console.progress(0, 0)?;
        for (path, result) in batch.iter().zip(results) {
            statuses.push(match result {
                None => one_of_many(job, path, console)?,
                Some((status, out, err)) => {
                    console.out.write_all(&out)?;
                    if !err.is_empty() {
                        console.err.write_all(&err)?;
                        console.flush()?;
                    }
                    status?
                }
            });
        }
    }
    Ok(statuses)
}
