//! Which course each program belongs to: that of its `pl0c.toml`.

use super::language::LanguageFlags;
use crate::console::Console;
use pl0c_analysis::course::{Course, Loader, Need};
use pl0c_analysis::{Failure, Files, Outcome, Status};
use pl0c_diagnostic::{Diagnostic, Span};
use pl0c_source::Source;
use std::collections::HashMap;
use std::path::{Path, PathBuf};

pub struct Courses {
    /// Each file of settings, or none, with its course unless it is faulty.
    courses: Vec<(Option<PathBuf>, Option<Course>)>,
    /// Places in `courses`.
    by_folder: HashMap<PathBuf, usize>,
}

/// Standard input lies in the current folder.
fn folder_of(program: &Path) -> &Path {
    program.parent().unwrap_or(program)
}

impl Courses {
    /// Faulty settings are a failure if they concern all the `programs`, and else only that of their own.
    pub fn load(flags: &LanguageFlags, programs: &[PathBuf], need: Need, console: &mut Console) -> Outcome<Courses> {
        let (mut files, mut by_file, mut by_folder) = (Vec::new(), HashMap::new(), HashMap::new());
        for folder in programs.iter().map(|program| folder_of(program)) {
            if !by_folder.contains_key(folder) {
                let file = flags.file_for(folder, console.reader);
                let identity = file.as_ref().and_then(|file| file.canonicalize().ok());
                let place = *by_file.entry(identity).or_insert(files.len());
                files.extend((place == files.len()).then_some(file));
                by_folder.insert(folder.to_owned(), place);
            }
        }
        let (mut courses, mut loader, is_alone) = (Vec::new(), Loader::default(), files.len() == 1);
        for file in files {
            let config = flags.with_file(file.as_deref(), console);
            let course = match config.and_then(|config| loader.load(&config, need, console)) {
                Err(Failure::Input(faulty, _)) if !is_alone && flags.config.lexer.is_none() => {
                    let (source, mut diagnostics) = *faulty;
                    console.show_diagnostics(&source, &mut diagnostics).map(|()| None)?
                }
                loaded => Some(loaded?),
            };
            courses.push((file, course));
        }
        Ok(Courses { courses, by_folder })
    }

    /// The course of one of the programs.
    pub fn of(&self, program: &Path) -> Outcome<&Course> {
        let (file, course) = &self.courses[self.by_folder[folder_of(program)]];
        course.as_ref().ok_or_else(|| {
            let (name, file) = (program.display().to_string(), file.as_deref().unwrap_or(program).display());
            let unread =
                Diagnostic::error("E0001", Span::default(), format!("cannot read `{name}`: its `{file}` is faulty"));
            Failure::input(Source::new(&name, ""), unread, Status::NotDone)
        })
    }
}
