//! `pl0c lsp`: the protocol around `analysis`. One thread does all the work; another only waits for input.

mod capabilities;
mod colours;
mod documents;
mod fixes;
mod frames;
mod languages;
mod lines;
mod names;
mod other_kinds;
mod outline;
mod problems;
mod requests;
mod server;

use super::shared::language::LanguageFlags;
use crate::analysis::{Failure, Outcome};
use crate::console::Console;
use frames::Frames;
use server::Server;
use std::io::{self, Read};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::Duration;

/// A lone edit is checked at once. Edits that come faster than that are checked when none has come for so long.
const END_OF_BURST: Duration = Duration::from_millis(20);
/// How often to see whether the editor still runs. A child of its own may keep the pipe open after it.
const HEARTBEAT: Duration = Duration::from_secs(2);

pub fn run(flags: LanguageFlags, editor: Option<i64>, console: &mut Console) -> Outcome {
    if flags.config.lexer.as_deref().is_some_and(crate::input::is_stdin) {
        return Err(Failure::Usage("standard input is the editor's, so `--lexer` needs a file".into()));
    }
    serve(flags, editor, &standard_input(), console)
}

/// Answers the messages in `input`, whose pieces may be cut anywhere.
pub fn serve(flags: LanguageFlags, editor: Option<i64>, input: &Receiver<Vec<u8>>, console: &mut Console) -> Outcome {
    let (mut server, mut frames) = (Server::new(flags, console), Frames::default());
    server.watch(editor);
    loop {
        while let Some(frame) = frames.take() {
            if server.receive(frame)?.is_break() {
                return Ok(server.is_shut_down.into());
            }
        }
        let patience = match server.has_unpublished() {
            false => HEARTBEAT,
            true if server.is_in_burst || frames.is_within_one() => END_OF_BURST,
            true => Duration::ZERO,
        };
        match input.recv_timeout(patience) {
            Ok(bytes) => frames.add(&bytes),
            Err(RecvTimeoutError::Timeout) if server.has_unpublished() => {
                server.check();
                // What was typed meanwhile may have outdated the result.
                match input.try_recv() {
                    Ok(bytes) => frames.add(&bytes),
                    Err(_) => server.publish()?,
                }
            }
            Err(RecvTimeoutError::Timeout) if server.editor.is_none_or(is_running) => {}
            Err(_) => return Ok(server.publish().map(|()| server.is_shut_down.into())?),
        }
    }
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

#[cfg(unix)]
fn is_running(process: i32) -> bool {
    nix::sys::signal::kill(nix::unistd::Pid::from_raw(process), None) != Err(nix::errno::Errno::ESRCH)
}

#[cfg(not(unix))]
fn is_running(_process: i32) -> bool {
    true
}
