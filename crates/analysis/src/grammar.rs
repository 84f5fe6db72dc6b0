//! From the text of a file to a grammar, and what `grammar check` and an editor say of it.

use crate::{Failure, Files, Outcome, Status};
use pl0c_automata::LimitPassed;
use pl0c_diagnostic::Diagnostics;
use pl0c_grammar::lr::{Explanation, Table};
use pl0c_grammar::pda::Pda;
use pl0c_grammar::{Analysis, Grammar};
use pl0c_source::{Source, has_extension};
use std::path::Path;

const BUILT_IN: [(&str, &str); 3] =
    [("pl0", pl0c_grammar::PL0_EBNF), ("wirth", pl0c_grammar::WIRTH_EBNF), ("extended", pl0c_grammar::EXTENDED_EBNF)];

/// The text of the built-in grammar that `path` names.
pub fn built_in(path: &Path, files: &dyn Files) -> Option<&'static str> {
    // The first release read a file named `extended`, so such a file still comes first.
    let is_meant = |name: &str| path == Path::new(name) && !(name == "extended" && files.identity(path).is_some());
    BUILT_IN.into_iter().find(|(name, _)| is_meant(name)).map(|(_, text)| text)
}

/// The text of a built-in grammar or of a file, and what is doubtful about its encoding.
pub fn text(path: &Path, files: &dyn Files) -> Outcome<(Source, Diagnostics)> {
    match built_in(path, files) {
        Some(text) => Ok((Source::new(&format!("{}.ebnf", path.display()), text), files.new_diagnostics())),
        None => files.read_definitions(path),
    }
}

/// The grammar in `source`. What its reader has to say is added to `diagnostics`.
pub fn of(path: &Path, source: &Source, diagnostics: &mut Diagnostics) -> Outcome<Grammar> {
    read(source, path, diagnostics).ok_or_else(|| {
        Failure::input(source.clone(), std::mem::replace(diagnostics, Diagnostics::keeping(0)), Status::NotDone)
    })
}

/// As [`of`], with any errors left in `diagnostics`.
pub fn read(source: &Source, path: &Path, diagnostics: &mut Diagnostics) -> Option<Grammar> {
    match source.is_jflap(path) {
        true => Grammar::read_jff(&source.text, diagnostics),
        false => Grammar::read(&source.text, has_extension(path, &["ebnf"]), diagnostics),
    }
}

/// The pushdown automaton in `source`, or the one called `name` of several.
pub fn read_pushdown(source: &Source, path: &Path, name: Option<&str>, diagnostics: &mut Diagnostics) -> Option<Pda> {
    match source.is_jflap(path) {
        true => Pda::read_jff(&source.text, diagnostics),
        false => Pda::read(&source.text, name, diagnostics),
    }
}

/// The sets of a grammar, and its conflicts.
pub struct Checked {
    /// The sets, and the LL(1) conflicts.
    pub analysis: Analysis,
    /// For a file for yacc, which is judged as yacc would judge it.
    pub lr: Option<(Table, Vec<Explanation>)>,
}

impl Checked {
    /// Analyses `grammar`, and adds the warnings about it.
    pub fn of(grammar: &Grammar, diagnostics: &mut Diagnostics) -> Result<Checked, LimitPassed> {
        let analysis = Analysis::without_table(grammar);
        if !grammar.is_for_yacc() {
            analysis.warn(grammar, diagnostics);
            return Ok(Checked { analysis, lr: None });
        }
        analysis.sets.warn_of_useless(grammar, diagnostics);
        let table = Table::for_yacc(grammar)?;
        let explanations = table.explain(grammar);
        if !table.is_as_expected() {
            explanations.iter().for_each(|explanation| diagnostics.push(explanation.warning(&table)));
        }
        Ok(Checked { analysis, lr: Some((table, explanations)) })
    }
}
