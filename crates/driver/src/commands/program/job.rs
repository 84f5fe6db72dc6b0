//! What is prepared once for all the programs of a request.

use super::request::{Request, Subject, Task};
use crate::commands::shared::courses::Courses;
use crate::console::Console;
use pl0c_analysis::{Files, Outcome};
use pl0c_source::Source;
use std::path::{Path, PathBuf};

pub struct Job<'a> {
    pub task: &'a Task,
    pub courses: Courses,
    /// The texts of `--input` and `--expect`.
    pub input: Option<Source>,
    pub expected: Option<Source>,
    /// Whether each file's results need a heading.
    pub several: bool,
    /// Whether the programs are several or come from a folder, so that the user cannot tell which one is running.
    pub is_class: bool,
}

impl<'a> Job<'a> {
    pub fn prepare(request: &'a Request, programs: &[PathBuf], console: &mut Console) -> Outcome<Job<'a>> {
        let courses = Courses::load(&request.language, programs, request.task.need(), console)?;
        let (mut input, mut expected) = (None, None);
        if let Some(run) = request.task.run() {
            let read = |path: &Option<PathBuf>| path.as_ref().map(|path| console.reader.read(path)).transpose();
            (input, expected) = (read(&run.input)?, read(&run.expected)?);
            for source in [&input, &expected].into_iter().flatten() {
                let mut guess = console.new_diagnostics();
                source.mention_guess(&mut guess, |_| true);
                console.show_diagnostics(source, &mut guess)?;
            }
            if input.is_none() {
                console.reader.keep_safe(Path::new("-"))?;
            }
        }
        let several = programs.len() > 1;
        let is_class = several || matches!(&request.subject, Subject::Programs(paths) if paths != programs);
        Ok(Job { task: &request.task, courses, input, expected, several, is_class })
    }
}
