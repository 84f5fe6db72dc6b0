//! The diagnostics of all texts, each once, with their places and fixes as an editor takes them.

use crate::positions::Positions;
use crate::work::Work;
use pl0c_analysis::Failure;
use pl0c_diagnostic::{Diagnostic, Diagnostics, Edit, Severity, grouped};
use pl0c_lexer::LineIndex;
use pl0c_render::diagnostics::{hidden_count, is_located};
use pl0c_render::html;
use pl0c_render::text::{markup, visible};
use pl0c_source::Source;
use serde_json::{Value, json};

pub struct Problems<'a> {
    work: &'a Work,
    found: Vec<(Severity, Value)>,
}

impl<'a> Problems<'a> {
    pub fn new(work: &'a Work) -> Problems<'a> {
        Problems { work, found: Vec::new() }
    }

    pub fn add_all(&mut self, all: impl IntoIterator<Item = (Source, Diagnostics)>) {
        all.into_iter().for_each(|(source, diagnostics)| self.add(&source, diagnostics));
    }

    pub fn add(&mut self, source: &Source, mut diagnostics: Diagnostics) {
        // A command drops a byte-order mark that was pasted in, and its places are then not the editor's.
        let is_shown = |own: &Source| own.name == source.name && own.text.starts_with(&source.text);
        let text = self.work.files.iter().find(|(_, own)| is_shown(own)).map(|(text, _)| text.id);
        let (index, positions) = (LineIndex::new(&source.text), Positions::of(&source.text));
        for diagnostic in diagnostics.sorted() {
            let mut problem = json!({"html": html::message(diagnostic, &source.text, &index), "message": visible(&diagnostic.message)});
            if let Some(id) = text.filter(|_| is_located(diagnostic, source)) {
                let [from, to] = positions.of_span(diagnostic.span.whole_characters(&source.text));
                problem["place"] =
                    json!({"text": id, "from": from, "to": to, "line": index.position(diagnostic.span.start).line});
                problem["fix"] = fix(diagnostic, &source.text, &positions).into();
            }
            self.push(diagnostic.severity, problem);
        }
        let hidden = hidden_count(&mut diagnostics);
        if hidden > 0 {
            self.add_words(Severity::Note, &format!("{} more in `{}` are not shown", grouped(hidden), source.name));
        }
    }

    pub fn add_failure(&mut self, failure: Failure) {
        match failure {
            Failure::Input(input, _) => self.add(&input.0, input.1),
            Failure::Usage(why) => self.add_words(Severity::Error, &why),
            Failure::Output(error) => self.add_words(Severity::Error, &error.to_string()),
        }
    }

    /// For what has no code and no place.
    pub fn add_words(&mut self, severity: Severity, words: &str) {
        let html = format!("<aside class=\"{0}\"><b>{0}</b> {1}</aside>", severity.name(), markup(words));
        self.push(severity, json!({"html": html, "message": visible(words)}));
    }

    fn push(&mut self, severity: Severity, mut problem: Value) {
        problem["severity"] = severity.name().into();
        if self.found.iter().all(|(_, known)| *known != problem) {
            self.found.push((severity, problem));
        }
    }

    /// The errors come first.
    pub fn finish(mut self) -> Value {
        self.found.sort_by_key(|(severity, _)| *severity != Severity::Error);
        self.found.into_iter().map(|(_, problem)| problem).collect()
    }
}

fn fix(diagnostic: &Diagnostic, text: &str, positions: &Positions) -> Option<Value> {
    let change = |edit: &Edit| {
        let [from, to] = positions.of_span(edit.span);
        json!({"from": from, "to": to, "insert": edit.text})
    };
    let changes = Value::from_iter(diagnostic.offered_edits(text)?.iter().map(change));
    Some(json!({"isSure": diagnostic.has_sure_fix(), "changes": changes}))
}
