//! What a path on the command line says.

use std::io;
use std::path::Path;

pub fn is_stdin(path: &Path) -> bool {
    path == Path::new("-")
}

/// Splits `FILE.ext:Name` into the file and the name.
pub fn split_name<'a>(argument: &'a str, extension: &str) -> (&'a Path, Option<&'a str>) {
    match argument.to_ascii_lowercase().rfind(&format!(".{extension}:")).map(|at| at + 1 + extension.len()) {
        Some(colon) if !Path::new(argument).exists() => (Path::new(&argument[..colon]), Some(&argument[colon + 1..])),
        _ => (Path::new(argument), None),
    }
}

/// The system's words for an error, without its number or a temporary file's name.
pub fn cause(error: &io::Error) -> String {
    error.to_string().split(" (os error").next().unwrap_or_default().to_lowercase()
}
