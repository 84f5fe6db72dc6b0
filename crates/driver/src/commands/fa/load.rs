//! From a `SRC` argument to an automaton.

use super::bench::{Bench, Syntax};
use crate::console::{Failure, Outcome, Status};
use crate::input::{self, Source, split_name};
use pl0c_automata::notation;
use pl0c_automata::{Automaton, Regex, Shape, SymbolSet, files};
use pl0c_diagnostic::{Cursor, Diagnostics};
use std::path::Path;

pub const EXTENSIONS: &[&str] = &["fa", "json", "jff", "jflap", "re", "txt"];
/// Of files that hold no automaton. An operand that ends so is still no expression.
const OTHER_EXTENSIONS: &str =
    "dfa nfa afd afn aut regex xml csv dot gv svg png pdf md tex pda bnf ebnf tokens pl0 lex";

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

impl Bench<'_, '_> {
    /// Reads a file; its format is told by its content, since files get misnamed and standard input has no name.
    pub(super) fn read_file(&mut self, path: &Path, name: Option<&str>) -> Outcome<(Operand, Source, Diagnostics)> {
        let (source, mut diagnostics) = self.console.read_definitions(path)?;
        let text = source.text.trim_start();
        let is_json = text.strip_prefix('{').is_some_and(|rest| rest.trim_start().starts_with(['"', '}']));
        let read = if is_json || input::has_extension(path, &["json"]) {
            files::read_json_with(&source.text, read_set, &mut diagnostics).map(Operand::Automaton)
        } else if source.is_jflap(path) || (text.starts_with('<') && !text.starts_with("<-")) {
            files::read_jff(&source.text, self.limits, &mut diagnostics).map(Operand::Automaton)
        } else if let Some(expression) = only_expression(&source.text, path) {
            self.read_expression(&expression, &mut diagnostics).map(Operand::Expression)
        } else {
            files::read_fa(&source.text, name, &mut diagnostics).map(Operand::Automaton)
        };
        match read {
            Some(operand) => Ok((operand, source, diagnostics)),
            None => Err(Failure::input(source, diagnostics, Status::NotDone)),
        }
    }

    fn read_expression(&self, expression: &Expression, diagnostics: &mut Diagnostics) -> Option<Regex> {
        let (text, mut own) = (expression.text, self.console.new_diagnostics());
        let regex = match self.options.syntax {
            Syntax::Glob => own.record(notation::read_glob(text)),
            Syntax::Lex => pl0c_scanner_gen::read_pattern(text, &mut own),
            Syntax::Course => own.record(notation::read(text, self.options.plus)).map(|reading| {
                reading.notes.into_iter().for_each(|note| own.push(note));
                reading.regex
            }),
        };
        own.sorted().iter().for_each(|diagnostic| diagnostics.push(diagnostic.clone().shifted(expression.start)));
        regex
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
            match self.read_expression(&Expression { text: argument, start: 0 }, &mut diagnostics) {
                Some(regex) => (Operand::Expression(regex), source, diagnostics),
                None => return Err(Failure::input(source, diagnostics, Status::NotDone)),
            }
        };
        self.warnings.extend(self.console.warnings(&source, &mut diagnostics)?);
        Ok(operand)
    }

    /// Whether an operand names a file, or else looks so much like a name that its absence must be reported.
    fn is_file(&self, argument: &str, path: &Path) -> bool {
        if input::is_stdin(path) || (path.exists() && !path.is_dir()) {
            return true;
        }
        let has_operators = argument.contains(['*', '?', '[', '|', '(', '{', '+', '^']);
        if input::has_extension(path, &["fa", "json", "jff"]) {
            // As a wildcard, `*.json` is a pattern.
            return self.options.syntax == Syntax::Course || !argument.contains(['*', '?', '[', '\\']);
        }
        let is_known = input::has_extension(path, EXTENSIONS)
            || input::has_extension(path, &Vec::from_iter(OTHER_EXTENSIONS.split(' ')));
        let is_in_folder = argument.contains('/') && path.parent().is_some_and(|own| own.is_dir() && own != "/");
        self.options.syntax == Syntax::Course && !has_operators && (is_known || is_in_folder)
    }

    /// The letters of the operands and of `--alphabet`. Wildcards also range over the letters of `words`,
    /// or else, unless the alphabet is given, over one more letter that stands for all others.
    pub(super) fn alphabet(&mut self, operands: &[&Operand], words: Option<&[String]>) -> Outcome<Vec<char>> {
        let given = self.options.alphabet.as_deref().unwrap_or_default();
        // `a,b,c` is a list, but `,;` is two letters.
        let is_list = given.chars().count() > 2 && given.split(',').all(|letter| letter.trim().chars().count() == 1);
        let mut alphabet: std::collections::BTreeSet<char> =
            given.chars().filter(|c| !is_list || !matches!(c, ',' | ' ')).collect();
        let mut wildcards = Vec::new();
        for operand in operands {
            match operand {
                Operand::Automaton(automaton) => alphabet.extend(&automaton.alphabet),
                Operand::Expression(regex) => {
                    let (letters, is_open) = notation::letters(regex);
                    alphabet.extend(letters);
                    wildcards.extend(is_open.then_some(regex));
                }
            }
        }
        match words {
            _ if wildcards.is_empty() => {}
            Some(words) => alphabet.extend(words.iter().flat_map(|word| word.chars())),
            None if self.options.alphabet.is_some() => {}
            None => {
                let other = ('x'..='z')
                    .chain('a'..='w')
                    .chain('\u{c0}'..)
                    .find(|letter| !alphabet.contains(letter))
                    .unwrap_or('x');
                alphabet.insert(other);
                self.console
                    .note(&format!("`{other}` stands for any other letter; `--alphabet` gives the letters instead"))?;
            }
        }
        Ok(alphabet.into_iter().collect())
    }

    pub(super) fn build(&self, operand: &Operand, alphabet: &[char]) -> Outcome<Automaton> {
        match operand {
            Operand::Expression(regex) => self.construct(regex, alphabet),
            Operand::Automaton(automaton) => {
                let mut widened = automaton.clone();
                widened.widen(alphabet.iter().copied());
                Ok(widened)
            }
        }
    }

    pub(super) fn one(&mut self, argument: &str) -> Outcome<Automaton> {
        let operand = self.operand(argument)?;
        let alphabet = self.alphabet(&[&operand], None)?;
        self.build(&operand, &alphabet)
    }

    /// Both operands, over the union of their alphabets.
    pub(super) fn two(&mut self, left: &str, right: &str) -> Outcome<[Automaton; 2]> {
        if [left, right] == ["-"; 2] {
            return Err(Failure::Usage("only one operand can come from standard input".into()));
        }
        let (left, right) = (self.operand(left)?, self.operand(right)?);
        let alphabet = self.alphabet(&[&left, &right], None)?;
        Ok([self.build(&left, &alphabet)?, self.build(&right, &alphabet)?])
    }
}
