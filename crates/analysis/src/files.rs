//! The one way out of this crate: a command reads from the disk, an editor or a browser from what is open.

use crate::outcome::Outcome;
use pl0c_diagnostic::Diagnostics;
use pl0c_source::Source;
use std::io;
use std::path::{Path, PathBuf};

/// Gives the texts that settings name, and hears what is doubtful about them.
pub trait Files {
    /// The text at `path`. If it `keeps_bytes`, it must give the file's bytes back, as flex would see them.
    fn read(&self, path: &Path, keeps_bytes: bool) -> Outcome<Source>;

    /// A name that is the same for all paths to one file; `None` if there is no such file.
    fn identity(&self, path: &Path) -> Option<PathBuf>;

    /// How many errors of a text are kept.
    fn max_errors(&self) -> usize;

    /// Takes the diagnostics of a text that could still be used.
    fn show_diagnostics(&mut self, source: &Source, diagnostics: &mut Diagnostics) -> io::Result<()>;

    /// An empty list that keeps [`Files::max_errors`].
    fn new_diagnostics(&self) -> Diagnostics {
        Diagnostics::keeping(self.max_errors())
    }

    /// Reads a file of definitions, in which a misread `ε` would silently become a letter: a guess is always mentioned.
    fn read_definitions(&self, path: &Path) -> Outcome<(Source, Diagnostics)> {
        let (source, mut diagnostics) = (self.read(path, false)?, self.new_diagnostics());
        source.mention_guess(&mut diagnostics, |_| true);
        Ok((source, diagnostics))
    }
}
