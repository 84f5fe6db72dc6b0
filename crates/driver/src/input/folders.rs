//! The files that a list of paths stands for.

use pl0c_source::{Kind, has_extension};
use std::path::{Path, PathBuf};
use walkdir::{DirEntry, WalkDir};

#[derive(Default)]
pub struct Listing {
    /// In the order of the paths, and within a folder by name.
    /// A folder that holds none, or cannot be listed, is here itself, so that reading it reports the cause.
    pub files: Vec<PathBuf>,
    pub has_folder: bool,
    /// The entries of the folders that are not among the files.
    pub passed_over: Vec<PathBuf>,
    /// A sentence for each of those that the user would expect to be read.
    pub surprises: Vec<String>,
}

impl Listing {
    /// Replaces each folder by the files under it that have one of its extensions, or without any, that may be programs.
    pub fn of(paths: &[PathBuf], extensions_of: impl Fn(&Path) -> Vec<String>) -> Listing {
        let mut listing = Listing::default();
        for path in paths {
            let before = listing.files.len();
            if path.is_dir() {
                listing.has_folder = true;
                let extensions = extensions_of(path);
                let extensions = Vec::from_iter(extensions.iter().map(String::as_str));
                for entry in WalkDir::new(path).min_depth(1).sort_by_file_name() {
                    match entry {
                        Ok(entry) if entry.file_type().is_dir() => {}
                        Ok(entry) => listing.add(entry, &extensions),
                        Err(error) => listing.files.extend(error.path().map(Path::to_owned)),
                    }
                }
            }
            if listing.files.len() == before {
                listing.files.push(path.clone());
            }
        }
        listing
    }

    fn add(&mut self, entry: DirEntry, extensions: &[&str]) {
        // Archives made on macOS hold a `._name` of metadata beside each file.
        let fits = if extensions.is_empty() { may_be_program(&entry) } else { has_extension(entry.path(), extensions) };
        let is_wanted = fits && !entry.file_name().as_encoded_bytes().starts_with(b"._");
        let linked = entry.path_is_symlink().then(|| entry.path().metadata().ok()).flatten();
        let kind = linked.map_or(entry.file_type(), |linked| linked.file_type());
        let surprise = match is_wanted {
            // Following it could lead anywhere, or to the same files twice.
            _ if kind.is_dir() => Some("it is a link to a folder; name it to have it read"),
            // A link to nothing is kept, so that reading it says so.
            true if kind.is_file() || kind.is_symlink() => return self.files.push(entry.into_path()),
            true => Some("it is a pipe or a device, not a file"),
            false => None,
        };
        self.surprises.extend(surprise.map(|why| format!("`{}` was passed over: {why}", entry.path().display())));
        self.passed_over.push(entry.into_path());
    }
}

/// Whether a file is none of those that usually lie beside a course's programs.
fn may_be_program(entry: &DirEntry) -> bool {
    let name = entry.file_name().to_string_lossy().to_lowercase();
    let mut below_folder = entry.path().components().rev().take(entry.depth());
    !(below_folder.any(|part| part.as_os_str().as_encoded_bytes().starts_with(b"."))
        || ["readme", "license", "makefile"].iter().any(|start| name.starts_with(start))
        || has_extension(entry.path(), &["snap", "toml", "md", "out", "expected", "pdf", "png", "svg", "o", "exe"])
        || Kind::of(entry.path(), "").is_some())
}
