//! The flags that choose the language, for `pl0c FILE...` and `pl0c lsp`.

use super::values::one_of;
use crate::commands::LanguageFlags;
use crate::input::config::{Config, HASH_MEANINGS, LEVELS, LINT_LEVELS};
use encoding_rs::Encoding;
use pl0c_lexer::HashMeaning;
use pl0c_parser::{Lints, Std};
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct LanguageArgs {
    /// The level of the language
    #[arg(long, value_name = "LEVEL", value_parser = one_of(LEVELS))]
    std: Option<Std>,
    /// The same as --std wirth
    #[arg(long, conflicts_with = "std")]
    strict: bool,
    /// Make each warning an error, lints aside
    #[arg(long)]
    deny_warnings: bool,
    /// What becomes of likely bugs in a legal program [default: warn]
    #[arg(long, value_name = "LEVEL", value_parser = one_of(LINT_LEVELS))]
    lints: Option<Lints>,
    /// What `#` means, if the first one in the file should not decide
    #[arg(long, value_name = "MEANING", value_parser = one_of(HASH_MEANINGS))]
    hash: Option<HashMeaning>,
    /// Scan with these token definitions, matched to the parser by name
    #[arg(long, value_name = "DEFS")]
    lexer: Option<PathBuf>,
    /// Ignore any pl0c.toml
    #[arg(long)]
    no_config: bool,
}

impl LanguageArgs {
    pub fn flags(self, encoding: Option<&'static Encoding>) -> LanguageFlags {
        let config = Config {
            std: if self.strict { Some(Std::Wirth) } else { self.std },
            hash: self.hash,
            lexer: self.lexer,
            encoding,
            lints: self.lints,
            deny_warnings: self.deny_warnings.then_some(true),
        };
        LanguageFlags { config, reads_file: !self.no_config }
    }
}
