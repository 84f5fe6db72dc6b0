//! The one reader of files, for every command.

mod folders;
mod paths;
mod reader;
pub mod snapshot;

pub use folders::Listing;
pub use paths::{cause, is_stdin, split_name};
pub use reader::{MAX_FILE_SIZE, Reader};
