//! The PL/0 lexer. Its tables are generated from `pl0.tokens` at build time.
//!
//! The lexer reports nothing: bad text is an `ERROR` token, which the parser explains.
//!
//! ```
//! use pl0c_lexer::{Lexer, Lexicon, TokenKind};
//!
//! let lexicon = Lexicon::pl0();
//! let kinds: Vec<TokenKind> = Lexer::new(&lexicon, "IF x { positive } > 0", None).map(|token| token.kind).collect();
//! assert_eq!(kinds, [TokenKind::If, TokenKind::Ident, TokenKind::Gt, TokenKind::Number]);
//! ```

mod hash;
mod lexer;
mod lexicon;
mod line_index;
mod names;
mod token;

pub use hash::HashMeaning;
pub use lexer::Lexer;
pub use lexicon::Lexicon;
pub use line_index::LineIndex;
pub use names::{Names, Symbol};
pub use pl0c_scanner_gen::runtime::{Position, Positions};
pub use token::{Token, TokenKind, Word};

/// The text of `pl0.tokens`.
pub const PL0_TOKENS: &str = include_str!("../pl0.tokens");
