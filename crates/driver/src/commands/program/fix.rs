//! `--fix`: the repaired program, saved as the original was, and what is left to do.

use super::Job;
use crate::console::Console;
use crate::failure::{Failure, Outcome, cause};
use crate::input::Source;
use crate::output_file::OutputFile;
use crate::render::json;
use pl0c_diagnostic::counted;
use pl0c_parser::{check_program, fix_program};
use std::io::Write;
use std::path::Path;

impl Job<'_> {
    pub(super) fn fix(&self, path: &Path, source: Source, console: &mut Console) -> Outcome {
        let fixed = fix_program(&source.text, &self.lexicon, self.options);
        let source = Source { text: fixed.text, ..source };
        let cannot_write = |why: String| Failure::Usage(format!("cannot write `{}`: {why}", source.name));
        let bytes = source
            .saved_as
            .encode(&source.text)
            .ok_or_else(|| cannot_write("its encoding lacks a character of the fixed text".into()))?;
        if self.args.in_place && fixed.applied > 0 {
            let replace = |mut file: OutputFile| file.write_all(&bytes).and_then(|()| file.commit());
            OutputFile::create(path).and_then(replace).map_err(|error| cannot_write(cause(&error)))?;
        }

        let mut left = check_program(&source.text, &self.lexicon, self.options).diagnostics;
        if console.is_json() {
            let mut object = json::Object::report(console.out, &source, &mut left)?;
            object.field("fixes", fixed.applied)?;
            object.field("fixed", source.text.as_str())?;
            object.end_line()?;
            return Ok((left.error_count() == 0).into());
        }
        if !self.args.in_place && console.settings.to_terminal {
            console.write_file_text(&source.text)?;
        } else if !self.args.in_place {
            console.out.write_all(&bytes)?;
        }
        console.show_diagnostics(&source, &mut left)?;
        if fixed.applied + left.error_count() > 0 {
            console.note(&format!(
                "{}: {} applied, {} left",
                source.name,
                counted(fixed.applied, "change"),
                counted(left.error_count(), "error")
            ))?;
        }
        Ok((left.error_count() == 0).into())
    }
}
