//! The one reader of files, for every command.

mod binary;
mod encoding;

pub use encoding::SavedAs;

use crate::console::{Console, Settings, Status};
use crate::failure::{Failure, Outcome, cause};
use pl0c_diagnostic::{Diagnostic, Span};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

const MAX_FILE_SIZE: u64 = 256 << 20;

/// A text, and the name by which messages call it.
#[derive(Clone)]
pub struct Source {
    pub name: String,
    pub text: String,
    pub saved_as: SavedAs,
}

impl Source {
    /// A text that came from no file.
    pub fn new(name: &str, text: &str) -> Source {
        Source { name: name.into(), text: text.into(), saved_as: SavedAs::default() }
    }

    /// Whether the file at `path`, of which this is the text, is JFLAP's XML.
    pub fn is_jflap(&self, path: &Path) -> bool {
        has_extension(path, &["jff"])
            || ["<?xml", "<!", "<structure>"].iter().any(|start| self.text.trim_start().starts_with(start))
    }

    /// A text given on the command line, or standard input without its final line end for `-`.
    pub fn argument(name: &str, text: &str, settings: Settings) -> Outcome<Source> {
        if text != "-" {
            return Ok(Source::new(name, text));
        }
        let mut source = Source::read(Path::new(text), settings)?;
        source.text.truncate(source.text.trim_end_matches(['\r', '\n']).len());
        Ok(source)
    }

    /// Reads a file of definitions, in which a misread `ε` would silently become a letter: a guess is always mentioned.
    pub fn read_definitions(path: &Path, console: &mut Console) -> Outcome<Source> {
        let mut source = Source::read(path, console.settings)?;
        if let Some(note) = source.guess_note() {
            console.note(&note)?;
            source.saved_as = SavedAs::default();
        }
        Ok(source)
    }

    /// What to say if the encoding had to be guessed.
    pub fn guess_note(&self) -> Option<String> {
        self.saved_as.guess().map(|encoding| {
            format!("{} is not UTF-8 and was read as {encoding}; `--encoding` overrides that", self.name)
        })
    }

    /// Reads a file, or standard input for `-`.
    pub fn read(path: &Path, settings: Settings) -> Outcome<Source> {
        let name = if is_stdin(path) { "<stdin>".into() } else { path.display().to_string() };
        let refusal =
            |code, why: &str| Diagnostic::error(code, Span::default(), format!("cannot read `{name}`: {why}"));
        let decoded = match read_bytes(path) {
            Ok(Some(bytes)) => {
                encoding::decode(bytes, settings.encoding).map_err(|(why, help)| refusal("E0002", &why).help(help))
            }
            Ok(None) => Err(refusal("E0005", "it is larger than the limit of 256 MiB")),
            Err(error) if error.kind() == io::ErrorKind::IsADirectory => {
                Err(refusal("E0001", "it is a folder, with no file of the kind that this command reads"))
            }
            Err(error) => Err(refusal("E0001", &cause(&error))),
        };
        match decoded {
            Ok((text, saved_as)) => Ok(Source { name, text, saved_as }),
            Err(refusal) => Err(Failure::input(Source::new(&name, ""), refusal, Status::NotDone)),
        }
    }
}

pub fn is_stdin(path: &Path) -> bool {
    path == Path::new("-")
}

/// `None` if there are too many.
fn read_bytes(path: &Path) -> io::Result<Option<Vec<u8>>> {
    let mut bytes = Vec::new();
    if is_stdin(path) {
        io::stdin().take(MAX_FILE_SIZE + 1).read_to_end(&mut bytes)?;
    } else {
        let file = std::fs::File::open(path)?;
        let size = file.metadata()?.len();
        if size > MAX_FILE_SIZE {
            return Ok(None);
        }
        bytes.reserve_exact(size as usize + 1);
        file.take(MAX_FILE_SIZE + 1).read_to_end(&mut bytes)?;
    }
    Ok((bytes.len() as u64 <= MAX_FILE_SIZE).then_some(bytes))
}

pub fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    path.extension().is_some_and(|own| extensions.iter().any(|wanted| own.eq_ignore_ascii_case(wanted)))
}

/// The paths, with each folder replaced by the files under it that have one of `extensions`, in order of name.
/// A folder that holds none, or cannot be listed, stays in the list so that reading it reports the cause.
pub fn expand_folders(paths: &[PathBuf], extensions: &[&str]) -> Vec<PathBuf> {
    let mut files = Vec::new();
    for path in paths {
        let before = files.len();
        if path.is_dir() {
            // Archives made on macOS hold a `._name` of metadata beside each file.
            let is_wanted = |entry: &walkdir::DirEntry| {
                !entry.file_type().is_dir()
                    && has_extension(entry.path(), extensions)
                    && !entry.file_name().as_encoded_bytes().starts_with(b"._")
            };
            files.extend(walkdir::WalkDir::new(path).sort_by_file_name().into_iter().filter_map(|entry| match entry {
                Ok(entry) => is_wanted(&entry).then(|| entry.into_path()),
                Err(error) => error.path().map(Path::to_owned),
            }));
        }
        if files.len() == before {
            files.push(path.clone());
        }
    }
    files
}
