//! From the flags and a `pl0c.toml` to the language of a program.

use super::definitions::Loaded;
use crate::analysis::program::Language;
use crate::console::{Console, Failure, Outcome, Status};
use crate::input::{Reader, config::Config};
use pl0c_lexer::Lexicon;
use pl0c_parser::{Lints, Options};
use std::path::{Path, PathBuf};

/// What the command line says about the language.
pub struct LanguageFlags {
    /// This wins over any `pl0c.toml`.
    pub config: Config,
    pub reads_file: bool,
}

impl LanguageFlags {
    /// The `pl0c.toml` that counts for the programs of `folder`.
    pub fn file_for(&self, folder: &Path) -> Option<PathBuf> {
        self.reads_file.then(|| Config::find(folder)).flatten()
    }

    /// The flags, and for what they leave open, `file`.
    pub fn with_file(&self, file: Option<&Path>, console: &Console) -> Outcome<Config> {
        let Some(file) = file else { return Ok(self.config.clone()) };
        let (source, mut diagnostics) =
            (Reader { encoding: None, ..console.reader }.read(file)?, console.new_diagnostics());
        let config = self.config.clone().or(Config::read(file, &source.text, &mut diagnostics));
        if diagnostics.error_count() > 0 {
            return Err(Failure::input(source, diagnostics, Status::NotDone));
        }
        Ok(config)
    }
}

pub fn load(config: &Config, console: &mut Console) -> Outcome<Language> {
    let lexicon = match &config.lexer {
        None => Lexicon::pl0(),
        Some(path) => Loaded::new(path, Default::default(), console)?.into_lexicon(console)?,
    };
    let mut options = Options::default();
    (options.std, options.hash) = (config.std.unwrap_or_default(), config.hash);
    (options.deny_warnings, options.max_errors) = (config.deny_warnings == Some(true), console.settings.max_errors);
    options.lints = config.lints.unwrap_or(Lints::Warn);
    Ok(Language { lexicon, definitions: config.lexer.clone().unwrap_or("pl0".into()), options })
}
