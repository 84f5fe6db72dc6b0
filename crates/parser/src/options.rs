//! The choices that change what a program is held to.

use pl0c_diagnostic::Severity;
use pl0c_lexer::HashMeaning;

/// How to read a program. Start from the default and set the fields that differ.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Options {
    /// Accept only Wirth's language.
    pub strict: bool,
    /// Make each warning an error.
    pub deny_warnings: bool,
    /// What `#` means; without it, the first `#` decides.
    pub hash: Option<HashMeaning>,
    /// How many errors to keep, and how many warnings. The rest are only counted.
    pub max_errors: usize,
    /// Record each use of a name in the symbol table, which checking alone does not need.
    pub record_uses: bool,
}

impl Default for Options {
    fn default() -> Options {
        Options { strict: false, deny_warnings: false, hash: None, max_errors: 50, record_uses: false }
    }
}

impl Options {
    pub(crate) fn warning_severity(self) -> Severity {
        if self.strict || self.deny_warnings { Severity::Error } else { Severity::Warning }
    }
}
