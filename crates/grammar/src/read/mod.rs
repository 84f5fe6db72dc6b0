//! Reading grammars. Each notation gives a list of [`Rule`]s, and [`resolve`] makes the grammar of those.

mod compact;
mod layout;
mod resolve;
mod rules;
mod runs;
mod signs;
mod tokens;
mod yacc;

use crate::Grammar;
use pl0c_automata::files::jflap::Structure;
use pl0c_diagnostic::{Diagnostic, Diagnostics, Span};

const DEFINERS: [&str; 6] = ["::=", "-->", "->", "→", "⟶", "="];
/// These are nothing wherever they stand.
const EPSILONS: [&str; 7] = ["ε", "ϵ", "ɛ", "eps", "epsilon", "%empty", "\\epsilon"];

/// Whether `text` is the empty word if it is a whole alternative. Among other symbols, `λ` starts a function.
fn is_empty_alone(text: &str) -> bool {
    EPSILONS.into_iter().chain(["λ", "lambda", "empty", "vide"]).any(|word| word == text.to_lowercase())
}

/// Says which of two readings was taken.
fn note(span: Span, message: impl Into<String>) -> Diagnostic {
    Diagnostic::remark("N3001", span, message)
}

/// How a symbol was written, which says what it may be.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Style {
    Terminal,
    Nonterminal,
    /// A nonterminal if it has a rule.
    Bare,
}

#[derive(Clone, Debug)]
struct Written {
    text: String,
    style: Style,
    span: Span,
}

#[derive(Debug)]
struct Rule {
    left: Written,
    alternatives: Vec<(Vec<Written>, Span)>,
    is_helper: bool,
}

fn malformed(span: Span, message: impl Into<String>) -> Diagnostic {
    Diagnostic::error("E3001", span, message)
}

fn unrestricted(left: Span) -> Diagnostic {
    Diagnostic::error("E3003", left, "this grammar is unrestricted, not context-free")
        .label("a left side must be one nonterminal")
}

/// Tidying may put a sign of one byte in the place of a longer one, so each place is fitted to `original` again.
fn read_tidied(original: &str, is_ebnf: bool, diagnostics: &mut Diagnostics) -> Vec<Rule> {
    let (text, mut found) = (&layout::tidied(original, is_ebnf, diagnostics), Diagnostics::keeping(usize::MAX));
    let compact = if is_ebnf { None } else { compact::read(text, &mut found) };
    let mut rules = compact.unwrap_or_else(|| rules::read(text, is_ebnf, &mut found));
    let fit = |span: &mut Span| *span = span.whole_characters(original);
    for rule in &mut rules {
        fit(&mut rule.left.span);
        for (symbols, span) in &mut rule.alternatives {
            symbols.iter_mut().map(|symbol| &mut symbol.span).chain([span]).for_each(fit);
        }
    }
    for mut diagnostic in found.sorted().iter().cloned() {
        fit(&mut diagnostic.span);
        diagnostics.push(diagnostic);
    }
    rules
}

impl Grammar {
    /// Reads BNF, its compact form, a file for yacc, or EBNF, which is recognised by its signs unless `is_ebnf` says so.
    /// Returns `None` if the text has errors, which are then in `diagnostics`.
    pub fn read(text: &str, is_ebnf: bool, diagnostics: &mut Diagnostics) -> Option<Grammar> {
        let errors_before = diagnostics.error_count();
        let rules =
            if yacc::is_one(text) { yacc::read(text, diagnostics) } else { read_tidied(text, is_ebnf, diagnostics) };
        (diagnostics.error_count() == errors_before).then(|| resolve::resolve(&rules, diagnostics)).flatten()
    }

    /// Reads a JFLAP grammar: a character is a symbol, and a capital is a variable.
    pub fn read_jff(text: &str, diagnostics: &mut Diagnostics) -> Option<Grammar> {
        let mut rules = Vec::new();
        for [left, right] in diagnostics.record(Structure::parse(text, &["grammar"]))?.productions() {
            if left.text.is_empty() && right.text.is_empty() {
                continue;
            }
            let [variable] = &left.text.trim().chars().map(|c| compact::symbol(c, left.span)).collect::<Vec<_>>()[..]
            else {
                return diagnostics.record(Err(unrestricted(left.span)));
            };
            diagnostics.record(if variable.style == Style::Nonterminal {
                Ok(())
            } else {
                Err(unrestricted(left.span))
            })?;
            if right.text.contains('|') {
                let bar = Diagnostic::warning("W2001", right.span, "JFLAP reads `|` as a letter, not as a choice");
                diagnostics.push(bar.help("give each alternative a row of its own"));
            }
            let symbols = right
                .text
                .chars()
                .filter(|_| !matches!(right.text.as_str(), "λ" | "ε"))
                .map(|c| compact::symbol(c, right.span));
            rules.push(Rule {
                left: variable.clone(),
                alternatives: vec![(symbols.collect(), right.span)],
                is_helper: false,
            });
        }
        // JFLAP allows a variable without a rule, which derives nothing.
        let mut known = rustc_hash::FxHashSet::from_iter(rules.iter().map(|rule| rule.left.text.clone()));
        let used = rules.iter().flat_map(|rule| &rule.alternatives).flat_map(|(symbols, _)| symbols);
        let ruleless = Vec::from_iter(
            used.filter(|own| own.style == Style::Nonterminal && known.insert(own.text.clone())).cloned(),
        );
        for left in ruleless {
            diagnostics.push(note(left.span, format!("`{}` has no rule, so it derives no word", left.text)));
            rules.push(Rule { left, alternatives: Vec::new(), is_helper: false });
        }
        resolve::resolve(&rules, diagnostics)
    }
}
