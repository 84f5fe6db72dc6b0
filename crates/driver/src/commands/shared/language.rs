//! The settings that count for a program: the flags, and for what they leave open, a `pl0c.toml`.

use crate::console::Console;
use crate::input::{Listing, Reader};
use pl0c_analysis::config::dump::Dump;
use pl0c_analysis::config::{Config, FILE_NAME};
use pl0c_analysis::template::Template;
use pl0c_analysis::{Files, Outcome};
use pl0c_diagnostic::Diagnostics;
use std::io;
use std::path::{Path, PathBuf};

/// What the command line says about the language.
pub struct LanguageFlags {
    /// This wins over any file.
    pub config: Config,
    pub file: SettingsFile,
    /// In place of the file's dump.
    pub template: Option<Template>,
}

pub enum SettingsFile {
    /// The `pl0c.toml` of each program's folder, or the nearest one above.
    Nearest,
    Named(PathBuf),
    None,
}

impl LanguageFlags {
    /// The file of settings that counts for the programs of `folder`.
    pub fn file_for(&self, folder: &Path, reader: Reader) -> Option<PathBuf> {
        match &self.file {
            SettingsFile::Nearest if reader.texts.is_some() => {
                Some(folder.join(FILE_NAME)).filter(|own| reader.has(own))
            }
            SettingsFile::Nearest => nearest_settings(folder),
            SettingsFile::Named(file) => Some(file.clone()),
            SettingsFile::None => None,
        }
    }

    /// The flags, and for what they leave open, `file`.
    pub fn with_file(&self, file: Option<&Path>, console: &Console) -> Outcome<Config> {
        let mut config = self.config.clone();
        if let Some(file) = file {
            let source = Reader { encoding: None, ..console.reader }.read(file)?;
            config = config.or(Config::of(file, &source, console.new_diagnostics())?);
        }
        if let Some(template) = &self.template {
            config.file.dump = Some(Dump::of_lines(template.clone(), config.file.dump.as_ref()));
        }
        Ok(config)
    }

    /// The programs that `paths` stand for.
    pub fn list(&self, paths: &[PathBuf], console: &mut Console) -> io::Result<Listing> {
        // Whatever is wrong with the file is reported when the programs are read.
        let set_for = |folder: &Path| {
            let file = self.file_for(folder, Reader::default()).filter(|file| file.is_file())?;
            let text = Reader::default().read(&file).ok()?.text;
            Some(Config::read(&file, &text, &mut Diagnostics::keeping(0)))
        };
        console.list(paths, |folder| self.config.clone().or(set_for(folder).unwrap_or_default()).extensions())
    }
}

/// The file of settings that governs `folder`: its own, or the nearest one above.
fn nearest_settings(folder: &Path) -> Option<PathBuf> {
    let own = folder.join(FILE_NAME);
    if own.is_file() {
        return Some(own);
    }
    let whole = folder.join(".").canonicalize().ok()?;
    let found = whole.ancestors().map(|above| above.join(FILE_NAME)).find(|file| file.is_file())?;
    let here = std::env::current_dir().and_then(|here| here.canonicalize()).unwrap_or_default();
    Some(found.strip_prefix(here).unwrap_or(&found).into())
}
