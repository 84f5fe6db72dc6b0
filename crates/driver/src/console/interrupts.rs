//! Keeping Ctrl-C out of the moment in which a temporary file has a name.

/// Does `work`, and only then lets a signal end the process. Threads that `work` starts never take such a signal.
#[cfg(unix)]
pub fn deferred<T>(work: impl FnOnce() -> T) -> T {
    use nix::sys::signal::{SigSet, SigmaskHow, Signal};
    let ending = SigSet::from_iter([Signal::SIGINT, Signal::SIGTERM, Signal::SIGHUP, Signal::SIGQUIT]);
    let before = ending.thread_swap_mask(SigmaskHow::SIG_BLOCK);
    let result = work();
    // Either call fails only for a signal that does not exist.
    _ = before.and_then(|mask| mask.thread_set_mask());
    result
}

#[cfg(not(unix))]
pub fn deferred<T>(work: impl FnOnce() -> T) -> T {
    work()
}
