//! `--fix`: the repaired program, saved as the original was, and what is left to do.

use crate::console::{Console, StagedFile};
use crate::input::cause;
use pl0c_analysis::program::Language;
use pl0c_analysis::{Failure, Files, Outcome};
use pl0c_diagnostic::counted;
use pl0c_parser::fix_program;
use pl0c_render::program::verdicts;
use pl0c_render::{Format, json};
use pl0c_source::Source;
use std::io::Write;
use std::path::Path;

pub fn run(language: &Language, path: &Path, source: Source, in_place: bool, console: &mut Console) -> Outcome {
    let fixed = fix_program(&source.text, &language.lexicon, language.options);
    let source = Source { text: fixed.text, ..source };
    let cannot_write = |why: String| Failure::Usage(format!("cannot write `{}`: {why}", source.name));
    let bytes = source
        .saved_as
        .encode(&source.text)
        .ok_or_else(|| cannot_write("its encoding lacks a character of the fixed text".into()))?;
    if in_place && fixed.applied > 0 {
        let replace = |mut file: StagedFile| file.write_all(&bytes).and_then(|()| file.commit());
        StagedFile::create(path).and_then(replace).map_err(|error| cannot_write(cause(&error)))?;
    }

    let mut left = language.check(&source.text);
    source.mention_guess(&mut left, |left| left.error_count() > 0 || console.is_json());
    let status = (left.error_count() == 0).into();
    if console.format() == Format::Csv {
        verdicts::write_row(console.out, &source, &mut left)?;
        return Ok(status);
    }
    if console.is_json() {
        let mut object = json::Object::report(console.out, &source, &mut left)?;
        object.field("fixes", fixed.applied)?;
        object.field("fixed", source.text.as_str())?;
        object.end_line()?;
        return Ok(status);
    }
    if !in_place && console.settings.to_terminal {
        console.write_file_text(&source.text)?;
    } else if !in_place {
        console.out.write_all(&bytes)?;
    }
    console.show_diagnostics(&source, &mut left)?;
    if fixed.applied + left.error_count() > 0 {
        let doubts = match left.warning_count() + left.lint_count() {
            0 => String::new(),
            count => format!(", and {}", counted(count, "warning")),
        };
        console.note(&format!(
            "{}: {} applied, {} left{doubts}",
            source.name,
            counted(fixed.applied, "change"),
            counted(left.error_count(), "error")
        ))?;
    }
    Ok(status)
}
