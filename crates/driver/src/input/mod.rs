//! The one reader of files, for every command.

mod binary;
pub mod catalogue;
pub mod config;
mod encoding;
mod folders;
mod kind;
mod paths;
mod rare_spellings;
mod reader;
pub mod snapshot;
mod source;
pub mod template;

pub use encoding::encoding_named;
pub use folders::Listing;
pub use kind::{Kind, has_extension};
pub use paths::{cause, is_stdin, split_name};
pub use reader::{MAX_FILE_SIZE, Reader};
pub use source::{FLEX_EXTENSIONS, Source};
