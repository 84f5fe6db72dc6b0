//! The one reader of files, for every command.

pub mod catalogue;
pub mod config;
mod folders;
mod paths;
mod reader;
pub mod snapshot;
pub mod template;

pub use folders::Listing;
pub use paths::{cause, is_stdin, split_name};
pub use reader::{MAX_FILE_SIZE, Reader};
