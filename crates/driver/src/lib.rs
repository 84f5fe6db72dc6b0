//! The `pl0c` command line: arguments, reading files and rendering. It is a library only so that it can be fuzzed.
//!
//! ```
//! assert_eq!(pl0c::run(["pl0c", "--expr", "1 +"]), 1);
//! ```

mod cli;
mod commands;
mod console;
mod failure;
mod input;
mod output_file;
mod render;

use cli::Cli;
use console::{Console, Status};
use failure::Failure;
use output_file::OutputFile;
use std::ffi::OsString;
use std::io::{BufWriter, Write};

/// Ample for the deepest nesting that any reader accepts.
const STACK_SIZE: usize = 16 << 20;

/// Runs `pl0c` with these arguments, the first being the program's name, and returns its exit code.
pub fn run(arguments: impl IntoIterator<Item = impl Into<OsString>>) -> u8 {
    match Cli::read(arguments.into_iter().map(Into::into).collect()) {
        // Windows gives the main thread only 1 MiB.
        Ok(cli) if cfg!(windows) => std::thread::scope(|scope| {
            let worker = std::thread::Builder::new().stack_size(STACK_SIZE).spawn_scoped(scope, || execute(&cli));
            worker.ok().and_then(|worker| worker.join().ok()).unwrap_or(Status::NotDone) as u8
        }),
        Ok(cli) => execute(&cli) as u8,
        Err(usage) => {
            // If even this cannot be printed, the exit code is all that is left.
            _ = usage.print();
            usage.exit_code() as u8
        }
    }
}

fn execute(cli: &Cli) -> Status {
    let settings = cli.settings();
    let mut err = BufWriter::new(std::io::stderr());
    let mut run_into = |out: &mut dyn Write| {
        let mut out = BufWriter::with_capacity(1 << 16, out);
        let mut console = Console { out: &mut out, err: &mut err, settings };
        let status = commands::run(cli, &mut console).or_else(|failure| failure.report(&mut console))?;
        console.flush().map(|()| status)
    };
    let result = match &cli.common.output {
        None => run_into(&mut std::io::stdout().lock()),
        Some(path) => OutputFile::create(path).and_then(|mut file| {
            let status = run_into(&mut file)?;
            // A command that failed without output must not leave an empty file in place of a good one.
            if status == Status::NotDone && file.is_empty() { Ok(status) } else { file.commit().map(|()| status) }
        }),
    };
    result.unwrap_or_else(|error| {
        if error.kind() == std::io::ErrorKind::BrokenPipe {
            return Status::Yes;
        }
        let target = cli.common.output.as_ref().map_or("the output".into(), |path| format!("`{}`", path.display()));
        let mut console = Console { out: &mut std::io::sink(), err: &mut err, settings };
        _ = Failure::Usage(format!("cannot write {target}: {}", failure::cause(&error))).report(&mut console);
        Status::NotDone
    })
}
