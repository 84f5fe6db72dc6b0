//! Reading token definitions for any command that takes them.

use crate::config::Config;
use crate::tokenizer::AnyScanner;
use crate::{Failure, Files, Outcome, Status};
use pl0c_diagnostic::{Diagnostic, Diagnostics, quoted};
use pl0c_lexer::{Lexicon, TokenKind, Word};
use pl0c_scanner_gen::runtime::Tables;
use pl0c_scanner_gen::{Definitions, FlexOptions, Generated, Limits, generate};
use pl0c_source::{FLEX_EXTENSIONS, Source, has_extension};
use std::io;
use std::path::Path;

/// Definitions without errors, and the warnings about them.
#[non_exhaustive]
pub struct Loaded {
    /// Their text.
    pub source: Source,
    /// What that says.
    pub definitions: Definitions,
    /// The warnings so far.
    pub diagnostics: Diagnostics,
    /// For each automaton that is built from them.
    pub limits: Limits,
}

fn read_definitions(source: &Source, path: &Path, diagnostics: &mut Diagnostics) -> Option<Definitions> {
    if !source.is_flex(path) {
        return Definitions::from_tokens(&source.text, diagnostics);
    }
    let mut options = FlexOptions::default();
    options.legacy_bytes = source.legacy_bytes();
    Definitions::from_flex_with(&source.text, &options, diagnostics)
}

impl Loaded {
    /// The definitions that `config` names, with its reserved words and without the warnings that it allows.
    pub fn for_course(config: &Config, limits: Limits, files: &mut dyn Files) -> Outcome<Loaded> {
        let diagnostics = files.new_diagnostics().allowing(config.file.allowed);
        let mut loaded = Loaded::read(config.definitions(), limits, diagnostics, files)?;
        if config.file.reserved.is_empty() {
            return Ok(loaded);
        }
        let before = generate(&loaded.definitions, limits).map_err(|refusal| loaded.too_large(refusal))?;
        let mut errors = files.new_diagnostics();
        for (word, span) in config.file.reserved.iter() {
            if !loaded.definitions.reserve(word, &before.tables) {
                let message = format!("{} cannot be reserved: it is not scanned as one word", quoted(word));
                errors.push(
                    Diagnostic::error("E0006", *span, message).help("other tokens need definitions: see `lexer`"),
                );
            }
        }
        if errors.error_count() > 0 {
            Err(Failure::input(config.file.source(), errors, Status::NotDone))
        } else {
            Ok(loaded)
        }
    }

    /// The definitions at `path`, or ours for `pl0`. Their warnings are added to `diagnostics`.
    pub fn read(path: &Path, limits: Limits, mut diagnostics: Diagnostics, files: &dyn Files) -> Outcome<Loaded> {
        let source = match path {
            _ if path == Path::new("pl0") => Source::new("pl0.tokens", pl0c_lexer::PL0_TOKENS),
            _ => files.read(path, has_extension(path, FLEX_EXTENSIONS))?,
        };
        source.mention_guess(&mut diagnostics, |_| true);
        match read_definitions(&source, path, &mut diagnostics) {
            Some(definitions) => Ok(Loaded { source, definitions, diagnostics, limits }),
            None => Err(Failure::input(source, diagnostics, Status::No)),
        }
    }

    /// The failure for a limit that they pass.
    pub fn too_large(&self, refusal: Diagnostic) -> Failure {
        Failure::input(self.source.clone(), refusal, Status::NotDone)
    }

    /// Builds the scanner, and adds the warnings that its automaton shows.
    pub fn generate(&mut self) -> Outcome<Generated> {
        let generated = generate(&self.definitions, self.limits).map_err(|refusal| self.too_large(refusal))?;
        generated.warn(&self.definitions, &mut self.diagnostics);
        Ok(generated)
    }

    /// Hands the warnings so far to `files`.
    pub fn show_diagnostics(&mut self, files: &mut dyn Files) -> io::Result<()> {
        files.show_diagnostics(&self.source, &mut self.diagnostics)
    }

    /// As [`Loaded::generate`], for running it.
    pub fn scanner(&mut self) -> Outcome<AnyScanner> {
        Ok(AnyScanner::new(self.generate()?.tables, self.definitions.returns().cloned()))
    }

    /// The definitions' `tables` as the parser's lexer, or else `errors` with the names that it does not know.
    pub(crate) fn lexicon(&self, tables: &Tables, mut errors: Diagnostics) -> Result<Lexicon, Diagnostics> {
        let unknown = match Lexicon::from_tables(tables.clone()) {
            Ok(lexicon) => return Ok(lexicon),
            Err(tags) => std::collections::BTreeSet::from_iter(tags.into_iter().map(|tag| tables.name(tag))),
        };
        for name in unknown {
            let known = TokenKind::ALL.iter().map(|kind| kind.name()).chain(Word::ALL.iter().map(|word| word.name()));
            let error = Diagnostic::error(
                "E1011",
                self.definitions.place_of(name).unwrap_or_default(),
                format!("the parser knows no kind of token named {}", quoted(name)),
            );
            let error = error.note("`pl0c scanner export pl0` shows the names; `--tokens` alone takes any");
            errors.push(error.suggest(name, known));
        }
        Err(errors)
    }
}
