//! From a `SRC` argument to an automaton.

use super::bench::{Bench, Syntax};
use crate::console::{Failure, Outcome, Status};
use crate::input::{self, Source, split_name};
use pl0c_automata::notation;
use pl0c_automata::{Automaton, Regex, files};
use pl0c_diagnostic::Diagnostics;
use std::path::Path;

pub const EXTENSIONS: &[&str] = &["fa", "json", "jff"];

/// An expression waits for the whole alphabet, which its wildcards range over.
pub enum Operand {
    Expression(Regex),
    Automaton(Automaton),
}

impl Bench<'_, '_> {
    /// Reads a file; its format is told by its content, since files get misnamed and standard input has no name.
    pub(super) fn read_file(&mut self, path: &Path, name: Option<&str>) -> Outcome<(Operand, Source, Diagnostics)> {
        let source = self.console.read_definitions(path)?;
        let mut diagnostics = self.console.new_diagnostics();
        let text = source.text.trim_start();
        let read = if text.starts_with('{') || input::has_extension(path, &["json"]) {
            files::read_json(&source.text, &mut diagnostics).map(Operand::Automaton)
        } else if (text.starts_with('<') && !text.starts_with("<-")) || input::has_extension(path, &["jff"]) {
            files::read_jff(&source.text, self.limits, &mut diagnostics).map(Operand::Automaton)
        } else if input::is_stdin(path)
            && text.trim_end().lines().count() == 1
            && !["state ", "état ", "etat ", "automat"].iter().any(|start| text.starts_with(start))
        {
            self.read_expression(source.text.trim_end_matches(['\r', '\n']), &mut diagnostics)?.map(Operand::Expression)
        } else {
            files::read_fa(&source.text, name, &mut diagnostics).map(Operand::Automaton)
        };
        match read {
            Some(operand) => Ok((operand, source, diagnostics)),
            None => Err(Failure::input(source, diagnostics, Status::NotDone)),
        }
    }

    fn read_expression(&mut self, text: &str, diagnostics: &mut Diagnostics) -> Outcome<Option<Regex>> {
        let reading = match self.options.syntax {
            Syntax::Glob => return Ok(diagnostics.record(notation::read_glob(text))),
            Syntax::Lex => return Ok(pl0c_scanner_gen::read_pattern(text, diagnostics)),
            Syntax::Course => diagnostics.record(notation::read(text, self.options.plus)),
        };
        if reading.as_ref().is_some_and(|reading| reading.guessed_union) {
            self.console.note("`+` is read as union here; `--plus union` or `--plus repeat` decides")?;
        }
        Ok(reading.map(|reading| reading.regex))
    }

    pub(super) fn operand(&mut self, argument: &str) -> Outcome<Operand> {
        let (path, name) = split_name(argument, "fa");
        // As a wildcard, `*.json` is a pattern rather than a file.
        let is_pattern =
            self.options.syntax != Syntax::Course && !path.exists() && argument.contains(['*', '?', '[', '\\']);
        if input::is_stdin(path) || (input::has_extension(path, EXTENSIONS) && !is_pattern) {
            let (operand, source, mut diagnostics) = self.read_file(path, name)?;
            self.warnings.extend(self.console.warnings(&source, &mut diagnostics)?);
            return Ok(operand);
        }
        if path.extension().is_some() && path.is_file() {
            self.console.note(&format!(
                "`{argument}` is read as an expression; a file's name must end in .fa, .json or .jff"
            ))?;
        }
        let mut diagnostics = self.console.new_diagnostics();
        let regex = self.read_expression(argument, &mut diagnostics)?;
        regex
            .map(Operand::Expression)
            .ok_or_else(|| Failure::input(Source::new("<expression>", argument), diagnostics, Status::NotDone))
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
            Operand::Expression(regex) => Ok(Automaton::thompson(regex, alphabet, self.limits)?),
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
