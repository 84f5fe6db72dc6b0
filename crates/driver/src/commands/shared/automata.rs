//! From the text of a file to an automaton or an expression, for `fa` and `lsp`.

use crate::input::{self, Source};
use pl0c_automata::notation::{self, Plus};
use pl0c_automata::{Automaton, Limits, Regex, Shape, SymbolSet, files};
use pl0c_diagnostic::{Cursor, Diagnostics};
use std::path::Path;

/// How expressions are written.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Syntax {
    #[default]
    Course,
    Glob,
    Lex,
}

/// An expression waits for the whole alphabet, which its wildcards range over.
pub enum Operand {
    Expression(Regex),
    Automaton(Automaton),
}

/// The text of an expression, and where it starts in its file.
struct Expression<'a> {
    text: &'a str,
    start: usize,
}

/// The one line of a file that is no comment, unless it belongs to an automaton.
fn only_expression<'a>(text: &'a str, path: &Path) -> Option<Expression<'a>> {
    let lines = Cursor::new(text).lines().map(|line| Expression { text: line.rest(), start: line.offset() });
    let mut lines = Vec::from_iter(lines.filter(|line| !line.text.trim().is_empty()));
    if lines.len() > 1 {
        lines.retain(|line| !line.text.trim_start().starts_with('#'));
    }
    let only = lines.pop().filter(|_| lines.is_empty())?;
    let starts_automaton = ["state ", "état ", "etat ", "automat", "alphabet"]
        .iter()
        .any(|start| only.text.trim_start().starts_with(start));
    let is_automaton = starts_automaton || only.text.contains('=') || input::has_extension(path, &["fa"]);
    (input::has_extension(path, &["re"]) || !is_automaton).then_some(only)
}

/// A set of characters as `scanner show` writes it.
fn read_set(label: &str) -> Option<SymbolSet> {
    let pattern = if label == "any" { "[\\x00-\\u{10ffff}]" } else { label };
    let regex =
        pl0c_scanner_gen::read_pattern(pattern, &mut Diagnostics::keeping(1)).filter(|_| !label.contains("…]"))?;
    if let Shape::Symbols(set) = regex.shape() { Some(set.clone()) } else { None }
}

#[derive(Default)]
pub struct OperandReader {
    pub syntax: Syntax,
    pub plus: Option<Plus>,
    pub limits: Limits,
}

impl OperandReader {
    /// The format is told by the content, since files get misnamed and standard input has no name.
    pub fn file(
        &self,
        source: &Source,
        path: &Path,
        name: Option<&str>,
        diagnostics: &mut Diagnostics,
    ) -> Option<Operand> {
        let text = source.text.trim_start();
        let is_json = text.strip_prefix('{').is_some_and(|rest| rest.trim_start().starts_with(['"', '}']));
        if is_json || input::has_extension(path, &["json"]) {
            files::read_json_with(&source.text, read_set, diagnostics).map(Operand::Automaton)
        } else if source.is_jflap(path) || (text.starts_with('<') && !text.starts_with("<-")) {
            files::read_jff(&source.text, self.limits, diagnostics).map(Operand::Automaton)
        } else if let Some(Expression { text, start }) = only_expression(&source.text, path) {
            diagnostics.within(start, |own| self.expression(text, own)).map(Operand::Expression)
        } else {
            files::read_fa(&source.text, name, diagnostics).map(Operand::Automaton)
        }
    }

    pub fn expression(&self, text: &str, diagnostics: &mut Diagnostics) -> Option<Regex> {
        match self.syntax {
            Syntax::Glob => diagnostics.record(notation::read_glob(text)),
            Syntax::Lex => pl0c_scanner_gen::read_pattern(text, diagnostics),
            Syntax::Course => diagnostics.record(notation::read(text, self.plus)).map(|reading| {
                reading.notes.into_iter().for_each(|note| diagnostics.push(note));
                reading.regex
            }),
        }
    }
}
