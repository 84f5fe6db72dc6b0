//! `pl0c lsp`: the server on this process's streams. One thread does all the work; another only waits for input.

use super::shared::language::LanguageFlags;
use crate::console::Console;
use crate::input::is_stdin;
use pl0c_analysis::config::Config;
use pl0c_analysis::{Failure, Files, Outcome};
use pl0c_lsp::Host;
use std::io::{self, Read, Write};
use std::path::Path;
use std::sync::mpsc::{self, Receiver};

struct Process<'a, 'c> {
    flags: LanguageFlags,
    console: &'a mut Console<'c>,
}

impl Host for Process<'_, '_> {
    fn output(&mut self) -> &mut dyn Write {
        self.console.out
    }

    fn files(&mut self) -> &mut dyn Files {
        self.console
    }

    fn settings(&self, folder: &Path) -> Outcome<Config> {
        // A whole path keeps `lexer = "-"` from meaning standard input.
        let file = self.flags.file_for(folder, self.console.reader).map(std::path::absolute).transpose()?;
        self.flags.with_file(file.as_deref(), self.console)
    }

    #[cfg(unix)]
    fn is_running(&self, process: i32) -> bool {
        nix::sys::signal::kill(nix::unistd::Pid::from_raw(process), None) != Err(nix::errno::Errno::ESRCH)
    }

    #[cfg(not(unix))]
    fn is_running(&self, _process: i32) -> bool {
        true
    }
}

pub fn run(flags: LanguageFlags, editor: Option<i64>, console: &mut Console) -> Outcome {
    if flags.config.lexer.as_deref().is_some_and(is_stdin) {
        return Err(Failure::Usage("standard input is the editor's, so `--lexer` needs a file".into()));
    }
    serve(flags, editor, &standard_input(), console)
}

pub fn serve(flags: LanguageFlags, editor: Option<i64>, input: &Receiver<Vec<u8>>, console: &mut Console) -> Outcome {
    Ok(pl0c_lsp::serve(&mut Process { flags, console }, editor, input)?.into())
}

fn standard_input() -> Receiver<Vec<u8>> {
    let (sender, receiver) = mpsc::channel();
    std::thread::spawn(move || {
        let mut buffer = vec![0; 1 << 16];
        loop {
            match io::stdin().read(&mut buffer) {
                Ok(length @ 1..) if sender.send(buffer[..length].to_vec()).is_ok() => {}
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                _ => return,
            }
        }
    });
    receiver
}
