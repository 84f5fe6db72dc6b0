//! Going through files on all cores, with the output in their order.

use crate::console::{Console, interrupts};
use crate::input;
use pl0c_analysis::STACK_SIZE;
use rayon::prelude::*;
use std::io;
use std::path::{Path, PathBuf};

/// Files are done this many at a time, and their output is held until its turn.
const BATCH: usize = 256;
/// A larger file is done alone, so that its output can be streamed.
const LARGE_FILE: u64 = 128 << 10;

/// What the work on a file does, besides printing about as much as it reads.
#[derive(Clone, Copy, PartialEq)]
pub enum Effect {
    None,
    /// It writes files, so an interrupt must wait.
    Writes,
    /// It runs a program, which may print without end or wait for standard input. Files then take turns.
    Runs,
}

pub fn each_file<T: Send>(
    files: &[PathBuf],
    effect: Effect,
    console: &mut Console,
    work: impl Fn(&Path, &mut Console) -> io::Result<T> + Sync,
) -> io::Result<Vec<T>> {
    let (settings, reader) = (console.settings, console.reader);
    let in_memory = |path: &PathBuf| {
        let is_small = effect != Effect::Runs
            && !input::is_stdin(path)
            && path.metadata().is_ok_and(|file| file.is_file() && file.len() <= LARGE_FILE);
        is_small.then(|| {
            let (mut out, mut err) = (Vec::new(), Vec::new());
            (work(path, &mut Console::new(&mut out, &mut err, settings, reader)), out, err)
        })
    };
    let pool = interrupts::deferred(|| rayon::ThreadPoolBuilder::new().stack_size(STACK_SIZE).build().ok());
    let in_parallel = |batch: &[PathBuf]| -> Vec<_> {
        match &pool {
            Some(pool) => pool.install(|| batch.par_iter().map(in_memory).collect()),
            None => batch.iter().map(|_| None).collect(),
        }
    };
    let mut results = Vec::new();
    for batch in files.chunks(BATCH) {
        let progress = console.progress(files.len(), "files")?;
        progress.set_position(results.len() as u64);
        let held =
            if effect == Effect::Writes { interrupts::deferred(|| in_parallel(batch)) } else { in_parallel(batch) };
        drop(progress);
        for (path, held) in batch.iter().zip(held) {
            results.push(match held {
                None => work(path, console)?,
                Some((result, out, err)) => {
                    console.out.write_all(&out)?;
                    if !err.is_empty() {
                        console.err.write_all(&err)?;
                        console.flush()?;
                    }
                    result?
                }
            });
        }
    }
    Ok(results)
}
