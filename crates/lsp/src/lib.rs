//! The language server: the editors' protocol around what `pl0c-analysis` finds.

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

use frames::Frames;
use pl0c_analysis::config::Config;
use pl0c_analysis::{Files, Outcome};
use server::Server;
use std::io::{self, Write};
use std::path::Path;
use std::sync::mpsc::{Receiver, RecvTimeoutError};
use std::time::Duration;

/// A lone edit is checked at once. Edits that come faster than that are checked when none has come for so long.
const END_OF_BURST: Duration = Duration::from_millis(20);
/// How often to see whether the editor still runs. A child of its own may keep the pipe open after it.
const HEARTBEAT: Duration = Duration::from_secs(2);

/// What the server needs of the process that it runs in.
pub trait Host {
    /// Where the messages to the editor go.
    fn output(&mut self) -> &mut dyn Write;

    /// The files that settings name.
    fn files(&mut self) -> &mut dyn Files;

    /// The settings for the programs of `folder`.
    fn settings(&self, folder: &Path) -> Outcome<Config>;

    /// Whether there is a process with this number.
    fn is_running(&self, process: i32) -> bool;
}

/// Answers the messages in `input`, whose pieces may be cut anywhere, until it or the process `editor` ends.
///
/// Returns whether the server was shut down first, as the protocol asks.
pub fn serve(host: &mut dyn Host, editor: Option<i64>, input: &Receiver<Vec<u8>>) -> io::Result<bool> {
    let (mut server, mut frames) = (Server::new(host), Frames::default());
    server.watch(editor);
    loop {
        while let Some(frame) = frames.take() {
            if server.receive(frame)?.is_break() {
                return Ok(server.is_shut_down);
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
            Err(RecvTimeoutError::Timeout) if server.has_its_editor() => {}
            Err(_) => return server.publish().map(|()| server.is_shut_down),
        }
    }
}
