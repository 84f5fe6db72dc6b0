//! The `pl0c` command line: arguments, files and commands. It is a library for the playground and the fuzzer.
//!
//! ```
//! assert_eq!(pl0c::run(["pl0c", "--expr", "1 +"]), 1);
//! ```

// The layers, from the top. Each imports only from those below it.
mod in_memory;

mod args;

mod commands;

mod console;

mod input;

pub use in_memory::{Remarks, run_in_memory};

use args::Invocation;
use pl0c_analysis::Status;
use std::ffi::OsString;

/// Runs `pl0c` with these arguments, the first being the program's name, and returns its exit code.
pub fn run(arguments: impl IntoIterator<Item = impl Into<OsString>>) -> u8 {
    let status = match Invocation::read(arguments.into_iter().map(Into::into).collect()) {
        // Windows gives the main thread only 1 MiB.
        Ok(invocation) if cfg!(windows) => std::thread::scope(|scope| {
            let builder = std::thread::Builder::new().stack_size(pl0c_analysis::STACK_SIZE);
            let worker = builder.spawn_scoped(scope, || invocation.run());
            worker.ok().and_then(|worker| worker.join().ok()).unwrap_or(Status::NotDone)
        }),
        Ok(invocation) => invocation.run(),
        Err(help) if help.print().is_ok() && help.exit_code() == 0 => Status::Yes,
        Err(_) => Status::NotDone,
    };
    status as u8
}

/// For the fuzzer: what the language server answers to this input.
#[cfg(fuzzing)]
pub fn serve(input: impl Iterator<Item = Vec<u8>>, is_extended: bool) -> Vec<u8> {
    let config =
        pl0c_analysis::config::Config { std: is_extended.then_some(pl0c_parser::Std::Extended), ..Default::default() };
    let (sender, receiver) = std::sync::mpsc::channel();
    input.for_each(move |bytes| _ = sender.send(bytes));
    let (mut out, mut err, format) = (Vec::new(), Vec::new(), pl0c_render::Format::Text);
    let settings =
        console::Settings { format, to_terminal: false, colour_out: false, colour_err: false, max_errors: 50 };
    let mut console = console::Console::new(&mut out, &mut err, settings, Default::default());
    let flags = commands::LanguageFlags { config, file: commands::SettingsFile::None, template: None };
    _ = commands::lsp::serve(flags, None, &receiver, &mut console);
    out
}
