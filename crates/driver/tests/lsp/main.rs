//! `pl0c lsp`, driven through its pipes.

mod client;
mod diagnostics;
mod names;
mod protocol;
#[path = "../support/mod.rs"]
mod support;
