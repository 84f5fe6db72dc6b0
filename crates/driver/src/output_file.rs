//! Files that are written whole or not at all.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use tempfile::TempPath;

pub struct OutputFile {
    file: File,
    /// The temporary file and its destination; a device or a pipe is written directly.
    replacement: Option<(TempPath, PathBuf)>,
    is_empty: bool,
}

impl OutputFile {
    pub fn create(path: &Path) -> io::Result<OutputFile> {
        let existing = fs::metadata(path).ok();
        if existing.as_ref().is_some_and(|existing| !existing.is_file()) {
            return Ok(OutputFile { file: File::create(path)?, replacement: None, is_empty: true });
        }
        // Through a symbolic link, it is the file that is replaced.
        let destination = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
        let folder = destination.parent().unwrap_or(Path::new("."));
        let (file, temporary) =
            tempfile::Builder::new().prefix(".pl0c").make_in(folder, |path| File::create_new(path))?.into_parts();
        if let Some(existing) = existing {
            if existing.permissions().readonly() {
                return Err(io::Error::new(io::ErrorKind::PermissionDenied, "the file is read-only"));
            }
            file.set_permissions(existing.permissions())?;
        }
        Ok(OutputFile { file, replacement: Some((temporary, destination)), is_empty: true })
    }

    pub fn is_empty(&self) -> bool {
        self.is_empty
    }

    /// Puts the file in place. Dropping it instead leaves the old one.
    pub fn commit(self) -> io::Result<()> {
        drop(self.file);
        self.replacement.map_or(Ok(()), |(temporary, destination)| Ok(temporary.persist(destination)?))
    }
}

impl Write for OutputFile {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.is_empty &= bytes.is_empty();
        self.file.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush()
    }
}
