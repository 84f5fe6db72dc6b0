//! From a path to a text. Every file that a command reads passes here, so this is where it is kept from being written.

use super::paths::{cause, is_stdin};
use encoding_rs::{Encoding, UTF_8};
use pl0c_analysis::course::Course;
use pl0c_analysis::tokenizer::Tokenizer;
use pl0c_analysis::{Failure, Outcome, Status};
use pl0c_diagnostic::{Diagnostic, Span};
use pl0c_source::Source;
use same_file::Handle;
use std::io::{self, Read};
use std::path::Path;

pub const MAX_FILE_SIZE: u64 = 256 << 20;

#[derive(Clone, Copy, Default)]
pub struct Reader<'a> {
    /// Without one, it is detected.
    pub encoding: Option<&'static Encoding>,
    /// The file that the results will go to, if it exists.
    pub target: Option<&'a Handle>,
    /// Whether the text must give the file's bytes back, as flex would see them.
    pub keeps_bytes: bool,
    /// If there are these, by their names, they stand in for all files and for standard input.
    pub texts: Option<&'a [(&'a str, &'a str)]>,
}

fn name_of(path: &Path) -> String {
    if is_stdin(path) { "<stdin>".into() } else { path.display().to_string() }
}

impl<'a> Reader<'a> {
    fn text_at(self, path: &Path) -> Option<&'a str> {
        self.texts?.iter().find(|(name, _)| Path::new(name) == path).map(|&(_, text)| text)
    }

    /// Whether there is something to read at `path`.
    pub fn has(self, path: &Path) -> bool {
        if self.texts.is_some() { self.text_at(path).is_some() } else { path.exists() && !path.is_dir() }
    }

    /// Reads a file, or standard input for `-`.
    pub fn read(self, path: &Path) -> Outcome<Source> {
        self.keep_safe(path)?;
        let name = name_of(path);
        let refusal =
            |code, why: &str| Diagnostic::error(code, Span::default(), format!("cannot read `{name}`: {why}"));
        let bytes = match self.texts {
            Some(_) => self.text_at(path).map(|text| Some(text.into())).ok_or(io::Error::other("it is not open here")),
            None => read_bytes(path),
        };
        let decoded = match bytes {
            Ok(Some(bytes)) => {
                // Texts are decoded already, whatever encoding their settings name.
                let encoding = if self.texts.is_some() { Some(UTF_8) } else { self.encoding };
                Source::decode(&name, bytes, encoding, self.keeps_bytes)
            }
            Ok(None) => Err(refusal("E0005", "it is larger than the limit of 256 MiB")),
            Err(error) if error.kind() == io::ErrorKind::IsADirectory => {
                Err(refusal("E0001", "it is a folder, with no file of the kind that this command reads"))
            }
            Err(error) => Err(refusal("E0001", &cause(&error))),
        };
        decoded.map_err(|refusal| Failure::input(Source::new(&name, ""), refusal, Status::NotDone))
    }

    /// Reads a text for `tokenizer`, in the encoding of its course unless the user has named one.
    pub fn read_for(self, tokenizer: Tokenizer, course: &Course, path: &Path) -> Outcome<Source> {
        Reader { encoding: self.encoding.or(course.encoding), keeps_bytes: tokenizer.keeps_bytes(), ..self }.read(path)
    }

    /// A text given on the command line, or standard input without its final line end for `-`.
    pub fn argument(self, name: &str, text: &str) -> Outcome<Source> {
        if text != "-" {
            return Ok(Source::new(name, text));
        }
        let mut source = self.read(Path::new(text))?;
        source.text.truncate(source.text.trim_end_matches(['\r', '\n']).len());
        Ok(source)
    }

    /// Fails if `path` is the target, under any of its names.
    pub fn keep_safe(self, path: &Path) -> Outcome<()> {
        let Some(target) = self.target else { return Ok(()) };
        // To open a pipe just to look at it would block, or take its writer away.
        let handle =
            if is_stdin(path) { Some(Handle::stdin()) } else { path.is_file().then(|| Handle::from_path(path)) };
        match handle {
            Some(Ok(handle)) if handle == *target => Err(Failure::Usage(format!(
                "`-o` names a file that is being read, `{}`, which would be lost",
                name_of(path)
            ))),
            _ => Ok(()),
        }
    }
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
