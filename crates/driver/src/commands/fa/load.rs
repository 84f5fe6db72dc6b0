//! From a `SRC` argument to an automaton.

use super::bench::Bench;
use crate::input::{self, split_name};
use pl0c_analysis::automata::{self, Operand, OperandReader, Syntax};
use pl0c_analysis::{Failure, Files, Outcome, Status};
use pl0c_automata::Automaton;
use pl0c_diagnostic::Diagnostics;
use pl0c_source::Source;
use std::path::Path;

pub const EXTENSIONS: &[&str] = &["fa", "json", "jff", "jflap", "re", "txt"];
/// Of files that `grade` passes over. An operand that ends so is still no expression.
const OTHER_EXTENSIONS: &str =
    "dfa nfa afd afn aut regex xml csv dot gv svg png pdf md tex pda bnf ebnf tokens pl0 lex";

impl Bench<'_, '_> {
    fn reader(&self) -> OperandReader {
        OperandReader { syntax: self.options.syntax, plus: self.options.plus, limits: self.limits }
    }

    pub(super) fn read_file(&mut self, path: &Path, name: Option<&str>) -> Outcome<(Operand, Source, Diagnostics)> {
        let (source, mut diagnostics) = self.console.read_definitions(path)?;
        match self.reader().file(&source, path, name, &mut diagnostics) {
            Some(operand) => Ok((operand, source, diagnostics)),
            None => Err(Failure::input(source, diagnostics, Status::NotDone)),
        }
    }

    pub(super) fn operand(&mut self, argument: &str) -> Outcome<Operand> {
        let (path, name) = split_name(argument, "fa");
        let (operand, source, mut diagnostics) = if self.is_file(argument, path) {
            let (operand, source, diagnostics) = self.read_file(path, name)?;
            if path.extension().is_none() && argument.chars().all(char::is_alphanumeric) {
                self.console.note(&format!("`{argument}` is read as a file; the expression is `({argument})`"))?;
            }
            (operand, source, diagnostics)
        } else {
            let (source, mut diagnostics) = (Source::new("<expression>", argument), self.console.new_diagnostics());
            match self.reader().expression(argument, &mut diagnostics) {
                Some(regex) => (Operand::Expression(regex), source, diagnostics),
                None => return Err(Failure::input(source, diagnostics, Status::NotDone)),
            }
        };
        self.warnings.extend(self.console.warnings(&source, &mut diagnostics)?);
        Ok(operand)
    }

    /// Whether an operand names a file, or else looks so much like a name that its absence must be reported.
    fn is_file(&self, argument: &str, path: &Path) -> bool {
        if input::is_stdin(path) || self.console.reader.has(path) {
            return true;
        }
        let has_operators = argument.contains(['*', '?', '[', '|', '(', '{', '+', '^']);
        if pl0c_source::has_extension(path, &["fa", "json", "jff"]) {
            // As a wildcard, `*.json` is a pattern.
            return self.options.syntax == Syntax::Course || !argument.contains(['*', '?', '[', '\\']);
        }
        let is_known = pl0c_source::has_extension(path, EXTENSIONS)
            || pl0c_source::has_extension(path, &Vec::from_iter(OTHER_EXTENSIONS.split(' ')));
        let is_in_folder =
            argument.contains('/') && path.parent().is_some_and(|own| own.is_dir() && own != Path::new("/"));
        self.options.syntax == Syntax::Course && !has_operators && (is_known || is_in_folder)
    }

    /// The letters of the operands and of `--alphabet`; for wildcards, also those of `words`.
    pub(super) fn alphabet(&mut self, operands: &[&Operand], words: Option<&[String]>) -> Outcome<Vec<char>> {
        let (alphabet, stand_in) = automata::alphabet(self.options.alphabet.as_deref(), operands, words);
        if let Some(other) = stand_in {
            self.console
                .note(&format!("`{other}` stands for any other letter; `--alphabet` gives the letters instead"))?;
        }
        Ok(alphabet)
    }

    pub(super) fn build(&self, operand: Operand, alphabet: &[char]) -> Outcome<Automaton> {
        Ok(operand.into_automaton(self.options.construction.nfa, alphabet, self.limits)?)
    }

    pub(super) fn one(&mut self, argument: &str) -> Outcome<Automaton> {
        let operand = self.operand(argument)?;
        let alphabet = self.alphabet(&[&operand], None)?;
        self.build(operand, &alphabet)
    }

    /// Both operands, over the union of their alphabets.
    pub(super) fn two(&mut self, left: &str, right: &str) -> Outcome<[Automaton; 2]> {
        if [left, right] == ["-"; 2] {
            return Err(Failure::Usage("only one operand can come from standard input".into()));
        }
        let (left, right) = (self.operand(left)?, self.operand(right)?);
        let alphabet = self.alphabet(&[&left, &right], None)?;
        Ok([self.build(left, &alphabet)?, self.build(right, &alphabet)?])
    }
}
