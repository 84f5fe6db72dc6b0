//! `pl0c fa grade`

use super::bench::Bench;
use super::load::EXTENSIONS;
use pl0c_analysis::automata::Operand;
use pl0c_analysis::{Failure, Outcome, Status};
use pl0c_automata::{Combination, notation};
use pl0c_render::{Format, board, csv, json, table};
use pl0c_source::has_extension;
use serde_json::{Value, json};
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

const COLUMNS: [&str; 8] = ["file", "equal", "witness", "accepted_by", "deterministic", "minimal", "states", "message"];

impl Bench<'_, '_> {
    pub(super) fn grade(&mut self, answer: &str, paths: &[PathBuf]) -> Outcome {
        let answer = self.operand(answer)?;
        let alphabet = self.alphabet(&[&answer], None)?;
        let about_answer = std::mem::take(&mut self.warnings);
        // A faulty answer is the teacher's matter, not that of every submission.
        self.build(answer.clone(), &alphabet)?.minimal_dfa(self.limits)?;
        let listing = self.console.list(paths, |_| EXTENSIONS.iter().map(|&own| own.into()).collect())?;
        let files = &listing.files;
        let (mut marks, mut worst) = (Vec::new(), Status::Yes);
        let progress = self.console.progress(files.len(), "files")?;
        for path in files {
            progress.inc(1);
            let mut mark = json!({"file": path.display().to_string(), "ok": false, "equal": false, "witness": null, "accepted_by": null, "deterministic": null, "minimal": null, "states": null, "diagnostics": []});
            worst = worst.max(match self.mark(&answer, &alphabet, path, &mut mark) {
                Err(Failure::Input(input, _)) => {
                    let (source, mut diagnostics) = *input;
                    mark["diagnostics"] = json::diagnostics(&source, &mut diagnostics).into();
                    Status::NotDone
                }
                other => other?,
            });
            let found = mark["diagnostics"].as_array().into_iter().flatten();
            let first = found.min_by_key(|diagnostic| diagnostic["severity"] != "error");
            mark["message"] = first.map_or(Value::Null, |first| first["message"].clone());
            if !about_answer.is_empty() {
                mark["answer_diagnostics"] = about_answer.clone().into();
            }
            marks.push(mark);
        }
        drop(progress);
        match self.console.format() {
            Format::Json => marks.iter().try_for_each(|mark| self.console.json(mark))?,
            Format::Csv => self.write_csv(&marks)?,
            _ => table::write(
                &mut self.console.page(),
                &COLUMNS.map(|column| column.replace('_', " ")),
                &Vec::from_iter(marks.iter().map(cells)),
            )?,
        }
        for path in listing.passed_over.iter().filter(|path| !has_extension(path, EXTENSIONS) && path.is_file()) {
            self.console.note(&format!("`{}` was passed over; name it to have it graded", path.display()))?;
        }
        self.console.totals(&listing, marks.iter().filter(|mark| mark["equal"] == true).count())?;
        Ok(worst)
    }

    fn mark(&mut self, answer: &Operand, alphabet: &[char], path: &Path, mark: &mut Value) -> Outcome {
        let (submission, source, mut warnings) = self.read_file(path, None)?;
        mark["diagnostics"] = json::diagnostics(&source, &mut warnings).into();
        let is_expression = matches!(submission, Operand::Expression(_));
        let letters =
            if let Operand::Expression(regex) = &submission { notation::letters(regex).0 } else { Vec::new() };
        let own = self.build(submission.clone(), &letters)?;
        let submission =
            self.build(submission, &Vec::from_iter(BTreeSet::from_iter(letters.iter().chain(alphabet).copied())))?;
        let witness = self.build(answer.clone(), &submission.alphabet)?.witness(
            &submission,
            Combination::SymmetricDifference,
            self.limits,
        )?;
        (mark["ok"], mark["equal"]) = (true.into(), witness.is_none().into());
        if !is_expression {
            (mark["states"], mark["deterministic"]) = (own.names.len().into(), own.is_deterministic().into());
            mark["minimal"] = own.is_minimal(self.limits)?.into();
        }
        if let Some(found) = &witness {
            (mark["witness"], mark["accepted_by"]) =
                (found.word.as_str().into(), if found.in_left { "answer" } else { "submission" }.into());
        }
        Ok(witness.is_none().into())
    }

    fn write_csv(&mut self, marks: &[Value]) -> std::io::Result<()> {
        csv::write_header(self.console.out, &COLUMNS)?;
        marks.iter().try_for_each(|mark| {
            let cell = |(column, text): (&str, String)| match mark[column].as_u64() {
                Some(number) => csv::Cell::Number(number as usize),
                None => csv::Cell::Text(text),
            };
            csv::write_row(self.console.out, COLUMNS.into_iter().zip(cells(mark)).map(cell))
        })
    }
}

fn cells(mark: &Value) -> [String; 8] {
    COLUMNS.map(|column| match &mark[column] {
        _ if column == "equal" && mark["ok"] == false => "error".into(),
        Value::Null => String::new(),
        Value::Bool(yes) => if *yes { "yes" } else { "no" }.into(),
        Value::String(text) => board::word(text).into(),
        other => other.to_string(),
    })
}
