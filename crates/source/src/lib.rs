//! From the bytes of a file, as people save it, to its text. Nothing here opens a file.
//!
//! ```
//! let source = pl0c_source::Source::decode("a.pl0", b"\xff\xfe!\x001\0.\0".to_vec(), None, false).unwrap();
//! assert_eq!(source.text, "!1.");
//! ```

mod binary;
mod encoding;
mod kind;
mod rare_spellings;
mod source;

pub use encoding::{SavedAs, encoding_named};
pub use kind::{Kind, has_extension};
pub use source::{FLEX_EXTENSIONS, Source};
