//! How each document is read. The settings are read for every check, so no change to them is missed.

use crate::documents::{Checked, Document, Reading, path_of};
use crate::{Host, other_kinds};
use pl0c_analysis::config::{Config, FILE_NAME};
use pl0c_analysis::course::{Loader, Need};
use pl0c_analysis::program::Language;
use pl0c_analysis::{Failure, Outcome};
use pl0c_diagnostic::{Diagnostic, Span};
use pl0c_source::{Kind, Source, has_extension};
use std::path::{Path, PathBuf};
use std::rc::Rc;

/// A language, with the settings and the text of the token definitions that it was made from.
struct Known {
    config: Config,
    definitions: Option<String>,
    language: Rc<Language>,
}

#[derive(Default)]
pub struct Languages {
    /// The folder whose settings count for a text that is no file yet.
    pub root: PathBuf,
    known: Vec<Known>,
}

impl Languages {
    pub fn check(&mut self, document: &Document, host: &mut dyn Host) -> Checked {
        let (reading, mut diagnostics) = (self.reading(document, host), host.files().new_diagnostics());
        match &reading {
            Reading::Program(language) => diagnostics = language.check(document.text()),
            Reading::Other(path) => other_kinds::check(path, document.text(), &mut diagnostics),
            Reading::Unsettled(_) => {}
        }
        Checked { reading, diagnostics, index: Default::default() }
    }

    fn reading(&mut self, document: &Document, host: &mut dyn Host) -> Reading {
        let (path, is_file) = path_of(document.uri.as_ref());
        if Kind::of(&path, document.text()).is_some() || path.ends_with(FILE_NAME) {
            return Reading::Other(path);
        }
        if let Some(extension) = document.extension.filter(|_| !has_extension(&path, &["pl0"])) {
            return Reading::Other(Path::new("text").with_extension(extension));
        }
        let folder = path.parent().filter(|_| is_file).unwrap_or(&self.root).to_owned();
        match self.of_folder(&folder, host) {
            Ok(language) => Reading::Program(language),
            Err(Failure::Input(faulty, _)) => Reading::Unsettled(faulty),
            Err(_) => {
                let unread = Diagnostic::error("E0001", Span::default(), "it cannot be read");
                Reading::Unsettled(Box::new((Source::new(FILE_NAME, ""), unread.into())))
            }
        }
    }

    fn of_folder(&mut self, folder: &Path, host: &mut dyn Host) -> Outcome<Rc<Language>> {
        let (config, files) = (host.settings(folder)?, host.files());
        let definitions = config.lexer.as_ref().and_then(|path| files.read(path, false).ok()).map(|own| own.text);
        self.known.retain(|known| known.config != config || known.definitions == definitions);
        if let Some(known) = self.known.iter().find(|known| known.config == config) {
            return Ok(known.language.clone());
        }
        let language = Rc::new(Loader::default().load(&config, Need::Parser, files)?.parser()?.clone());
        self.known.push(Known { config, definitions, language: language.clone() });
        Ok(language)
    }
}
