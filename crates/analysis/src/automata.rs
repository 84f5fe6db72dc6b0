//! From the text of a file to an automaton or an expression.

use crate::grammar;
use pl0c_automata::notation::{self, Plus};
use pl0c_automata::signs::{Notation, Printed, Sign, Trust};
use pl0c_automata::{Automaton, LimitPassed, Limits, Positions, Regex, Shape, SymbolSet, files};
use pl0c_diagnostic::{Cursor, Diagnostics};
use pl0c_source::{Kind, Source};
use std::collections::BTreeSet;
use std::path::Path;

/// How expressions are written.
#[derive(Clone, Copy, Default, PartialEq)]
#[non_exhaustive]
pub enum Syntax {
    /// As courses write them.
    #[default]
    Course,
    /// With wildcards, as in a shell.
    Glob,
    /// As the patterns of token definitions.
    Lex,
}

impl Syntax {
    /// Each with its name and what it is.
    pub const ALL: [(&'static str, &'static str, Syntax); 3] = [
        ("course", "Regular expressions as courses write them", Syntax::Course),
        ("glob", "Wildcards: `*`, `?` and `[a-z]`", Syntax::Glob),
        ("lex", "The patterns of token definitions", Syntax::Lex),
    ];
}

/// An expression waits for the whole alphabet, which its wildcards range over.
#[derive(Clone)]
pub enum Operand {
    /// A regular expression.
    Expression(Regex),
    /// An automaton, or the one that a regular grammar gives.
    Automaton(Automaton),
}

/// How an expression becomes an NFA.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum NfaMethod {
    /// Thompson's construction, as in the Dragon book.
    #[default]
    Thompson,
    /// By joining the automata of the parts.
    Fragments,
    /// With a state for each position of a letter.
    Glushkov,
}

impl Operand {
    /// Its automaton over `alphabet`, which [`alphabet`] gives.
    pub fn into_automaton(
        self,
        method: NfaMethod,
        alphabet: &[char],
        limits: Limits,
    ) -> Result<Automaton, LimitPassed> {
        match (self, method) {
            (Operand::Expression(regex), NfaMethod::Thompson) => Automaton::thompson(&regex, alphabet, limits),
            (Operand::Expression(regex), NfaMethod::Fragments) => Automaton::fragments(&regex, alphabet, limits),
            (Operand::Expression(regex), NfaMethod::Glushkov) => {
                Positions::of(&regex, limits)?.automaton(alphabet, limits)
            }
            (Operand::Automaton(mut automaton), _) => {
                automaton.widen(alphabet.iter().copied());
                Ok(automaton)
            }
        }
    }
}

/// The letters of the `operands`, and those `given` by the user.
///
/// Wildcards also range over the letters of `words`. Without words or given letters they range over one more letter,
/// which stands for all others and is returned too.
pub fn alphabet(given: Option<&str>, operands: &[&Operand], words: Option<&[String]>) -> (Vec<char>, Option<char>) {
    let written = given.unwrap_or_default();
    // `a,b,c` is a list, but `,;` is two letters.
    let is_list = written.chars().count() > 2 && written.split(',').all(|letter| letter.trim().chars().count() == 1);
    let mut alphabet = BTreeSet::from_iter(written.chars().filter(|c| !is_list || !matches!(c, ',' | ' ')));
    let mut has_wildcards = false;
    for operand in operands {
        match operand {
            Operand::Automaton(automaton) => alphabet.extend(&automaton.alphabet),
            Operand::Expression(regex) => {
                let (letters, is_open) = notation::letters(regex);
                alphabet.extend(letters);
                has_wildcards |= is_open;
            }
        }
    }
    let unused = || ('x'..='z').chain('a'..='w').chain('\u{c0}'..).find(|letter| !alphabet.contains(letter));
    let stand_in = (has_wildcards && words.is_none() && given.is_none()).then(unused).flatten();
    let in_words = words.filter(|_| has_wildcards).into_iter().flatten().flat_map(|word| word.chars());
    alphabet.extend(in_words.chain(stand_in));
    (alphabet.into_iter().collect(), stand_in)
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
    let is_automaton = starts_automaton || only.text.contains('=') || pl0c_source::has_extension(path, &["fa"]);
    (pl0c_source::has_extension(path, &["re"]) || !is_automaton).then_some(only)
}

/// Whether the text is a grammar whatever its name: JFLAP says so, or each line is a part of a rule.
fn is_grammar(source: &Source, path: &Path) -> bool {
    if source.is_jflap(path) {
        return source.text.contains("<type>grammar<");
    } else if Kind::of(path, &source.text) == Some(Kind::Grammar) {
        return true;
    }
    let defines = |text: &str| Sign::Arrow.at(text, Trust::Sure).or(Sign::Definer.at(text, Trust::Sure)).is_some();
    let is_arrow = |text: &str| defines(text) || text.starts_with(['⇒', '⟹']) || text.starts_with("=>");
    let starts_rule = |line: &str| {
        let name = line.trim_start_matches(|c: char| !c.is_alphabetic() && c != '<' && !"-→*>←↔".contains(c));
        let after = name.trim_start_matches(|c: char| c.is_alphanumeric() || "<>_'".contains(c)).trim_start();
        name.starts_with(|c: char| c.is_uppercase() || c == '<') && is_arrow(after)
    };
    let printed = Printed::new(&source.text, Notation::Grammar);
    let lines = Cursor::new(printed.text()).lines().map(|line| line.rest().trim());
    let mut lines = lines.filter(|line| !line.is_empty() && !line.starts_with('#') && !line.starts_with("//"));
    lines.next().is_some_and(starts_rule) && lines.all(|line| starts_rule(line) || line.starts_with('|'))
}

/// A set of characters as `scanner show` writes it.
fn read_set(label: &str) -> Option<SymbolSet> {
    let pattern = if label == "any" { "[\\x00-\\u{10ffff}]" } else { label };
    let regex =
        pl0c_scanner_gen::read_pattern(pattern, &mut Diagnostics::keeping(1)).filter(|_| !label.contains("…]"))?;
    if let Shape::Symbols(set) = regex.shape() { Some(set.clone()) } else { None }
}

/// How expressions and automata are read.
#[derive(Default)]
pub struct OperandReader {
    /// How expressions are written.
    pub syntax: Syntax,
    /// What `a+b` means; without it, the expression shows that.
    pub plus: Option<Plus>,
    /// For what has to be built while reading.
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
        if is_json || pl0c_source::has_extension(path, &["json"]) {
            files::read_json_with(&source.text, read_set, diagnostics).map(Operand::Automaton)
        } else if is_grammar(source, path) {
            let grammar = grammar::read(source, path, diagnostics)?;
            grammar.unapplied_precedence().into_iter().for_each(|note| diagnostics.push(note));
            diagnostics.record(grammar.to_automaton()).map(Operand::Automaton)
        } else if source.is_jflap(path) || (text.starts_with('<') && !text.starts_with("<-")) {
            files::read_jff(&source.text, self.limits, diagnostics).map(Operand::Automaton)
        } else if let Some(Expression { text, start }) = only_expression(&source.text, path) {
            diagnostics.within(start, |own| self.expression(text, own)).map(Operand::Expression)
        } else {
            files::read_fa(&source.text, name, diagnostics).map(Operand::Automaton)
        }
    }

    /// Reads an expression, and reports what is wrong or doubtful in it.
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
