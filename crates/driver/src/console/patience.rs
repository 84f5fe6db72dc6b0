//! Saying what a command is waiting for.

use super::interrupts;
use pl0c_render::text::visible;
use std::io::{self, Write};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

/// Does `work`. If that takes longer than `patience`, `note` goes to standard error while it goes on.
pub fn note_if_slow<T>(patience: Duration, note: &str, work: impl FnOnce() -> T) -> T {
    let (is_working, has_ended) = mpsc::channel::<()>();
    let watch = move || {
        if has_ended.recv_timeout(patience) == Err(RecvTimeoutError::Timeout) {
            _ = writeln!(io::stderr(), "note: {}", visible(note));
        }
    };
    std::thread::scope(|scope| {
        // If no thread can be had, only the note is lost.
        _ = interrupts::deferred(|| std::thread::Builder::new().spawn_scoped(scope, watch));
        let _dropped_at_the_end = is_working;
        work()
    })
}
