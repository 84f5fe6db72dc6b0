//! `--students`: the command in each student's folder, and a row for each.

use super::marking::{Candidate, MAX_HANGS, Mark};
use super::{Input, Request};
use crate::console::Console;
use crate::input::cause;
use pl0c_analysis::{Failure, Outcome};
use pl0c_diagnostic::{Diagnostic, Span, counted, grouped};
use pl0c_lexer::{Position, Positions};
use pl0c_render::csv::{self, Cell};
use pl0c_render::diagnostics::is_located;
use pl0c_render::{Format, json, table};
use rayon::prelude::*;
use serde_json::{Value, json};
use std::io;
use std::path::{Path, PathBuf};

struct Row<'a> {
    student: String,
    passed: usize,
    skipped: usize,
    failures: Vec<(&'a Input, Box<Diagnostic>)>,
}

pub fn run(request: &Request, class: &Path, inputs: &[Input], console: &mut Console) -> Outcome {
    let folders = folders_in(class, &request.inputs)?;
    let progress = console.progress(folders.len() * inputs.len(), "runs")?;
    let grade = |folder: &PathBuf| row_of(request, folder, inputs, || progress.inc(1));
    let rows: Vec<Row> = folders.par_iter().with_max_len(1).map(grade).collect();
    drop(progress);
    match console.format() {
        Format::Json => rows.iter().try_for_each(|row| console.json(&row.json()))?,
        Format::Csv => write_csv(&rows, console)?,
        _ => {
            let cells = Vec::from_iter(rows.iter().map(Row::cells));
            table::write(&mut console.page(), &["student", "passed", "failed", "skipped", "first failure"], &cells)?
        }
    }
    if rows.iter().any(|row| row.skipped > 0) {
        console.note(&format!("after {MAX_HANGS} hangs, a student's other inputs are skipped"))?;
    }
    let perfect = rows.iter().filter(|row| row.failures.is_empty()).count();
    console.out.flush()?;
    let (students, inputs) = (counted(rows.len(), "student"), counted(inputs.len(), "input"));
    writeln!(console.err, "{} of {students} passed each of {inputs}", grouped(perfect))?;
    Ok((perfect == rows.len()).into())
}

/// By name. Hidden folders, what macOS adds to an archive, and the inputs themselves are no students.
fn folders_in(class: &Path, inputs: &[PathBuf]) -> Outcome<Vec<PathBuf>> {
    let entries = std::fs::read_dir(class).and_then(Iterator::collect::<io::Result<Vec<_>>>);
    let entries =
        entries.map_err(|error| Failure::Usage(format!("cannot read `{}`: {}", class.display(), cause(&error))))?;
    let is_hidden = |name: &[u8]| name.starts_with(b".") || name == b"__MACOSX";
    let is_input = |folder: &PathBuf| inputs.iter().any(|own| same_file::is_same_file(own, folder).unwrap_or(false));
    let named = entries.iter().filter(|entry| !is_hidden(entry.file_name().as_encoded_bytes()));
    let mut folders = Vec::from_iter(named.map(|entry| entry.path()).filter(|path| path.is_dir() && !is_input(path)));
    folders.sort();
    match folders.is_empty() {
        true => Err(Failure::Usage(format!("`{}` has no subfolder; each student needs one", class.display()))),
        false => Ok(folders),
    }
}

fn row_of<'a>(request: &Request, folder: &Path, inputs: &'a [Input], count_run: impl Fn()) -> Row<'a> {
    let student = folder.file_name().unwrap_or_default().to_string_lossy().into();
    let mut row = Row { student, passed: 0, skipped: 0, failures: Vec::new() };
    let mut candidate = Candidate::new(request, Some(folder));
    for input in inputs {
        match candidate.mark(input) {
            Ok(Mark::Passed) => row.passed += 1,
            Ok(Mark::Skipped) => row.skipped += 1,
            Ok(Mark::Failed(error)) => row.failures.push((input, error)),
            Err(why) => row.failures.push((input, Diagnostic::error("E0606", Span::default(), why).into())),
        }
        count_run();
    }
    row
}

fn position_of(input: &Input, error: &Diagnostic) -> Option<Position> {
    let offset = error.span.start as usize;
    is_located(error, &input.source).then(|| Positions::new(input.source.text.as_bytes()).advance_to(offset))
}

impl Row<'_> {
    fn cells(&self) -> [String; 5] {
        let first = self.failures.first().map(|(input, error)| {
            let place =
                position_of(input, error).map(|at| format!("{}:{}:{}: ", input.source.name, at.line, at.column));
            format!("[{}] {}{}", error.code, place.unwrap_or_default(), error.message)
        });
        let [passed, failed, skipped] = [self.passed, self.failures.len(), self.skipped].map(|count| count.to_string());
        [self.student.clone(), passed, failed, skipped, first.unwrap_or_default()]
    }

    fn json(&self) -> Value {
        let each = self
            .failures
            .iter()
            .flat_map(|(input, error)| json::diagnostics(&input.source, &mut (**error).clone().into()));
        json!({
            "student": self.student,
            "ok": self.failures.is_empty(),
            "passed": self.passed,
            "failed": self.failures.len(),
            "skipped": self.skipped,
            "diagnostics": Value::from_iter(each),
        })
    }
}

fn write_csv(rows: &[Row], console: &mut Console) -> io::Result<()> {
    let titles = ["student", "ok", "passed", "failed", "skipped", "file", "code", "line", "column", "message"];
    csv::write_header(console.out, &titles)?;
    let cells = rows.iter().map(|row| {
        let first = row.failures.first();
        let position = first.and_then(|(input, error)| position_of(input, error));
        let text = |text: &str| Cell::Text(text.into());
        let number = |number: Option<u32>| number.map_or(text(""), |number| Cell::Number(number as usize));
        [
            text(&row.student),
            text(if first.is_none() { "yes" } else { "no" }),
            Cell::Number(row.passed),
            Cell::Number(row.failures.len()),
            Cell::Number(row.skipped),
            text(first.map_or("", |(input, _)| &input.source.name)),
            text(first.map_or("", |(_, error)| error.code)),
            number(position.map(|at| at.line)),
            number(position.map(|at| at.column)),
            text(first.map_or("", |(_, error)| &error.message)),
        ]
    });
    csv::write_rows(console.out, cells)
}
