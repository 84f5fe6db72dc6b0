//! What the label of a transition stands for.

use super::words::{Word, malformed};
use crate::notation;
use crate::signs::{Judge, Notation, Sign, Trust, left_out};
use pl0c_diagnostic::{Cursor, Diagnostics, quoted};
use rustc_hash::FxHashSet;

/// Labels by which books mean any one of many letters.
const CLASS_NAMES: [&str; 11] =
    ["digit", "letter", "other", "others", "else", "any", "chiffre", "lettre", "autre", "autres", "sigma"];

/// The reader of the labels of one automaton.
#[derive(Debug)]
pub struct Labels {
    judge: Judge,
    /// What the alphabet lists is a letter, whatever it looks like.
    declared: FxHashSet<String>,
    /// Among this many labels, an `e` or a `#` is no surprise.
    has_many: bool,
    /// The characters that stand beside others in a word, as the `$` of `A$` does, and so are symbols.
    joined: FxHashSet<char>,
}

/// The letters of `a-z` or `0..9`.
fn range(label: &str) -> Option<Vec<String>> {
    let (first, rest) = label.split_at(label.chars().next()?.len_utf8());
    let sign = [Sign::Dash, Sign::Ellipsis].into_iter().find_map(|sign| sign.at(rest, Trust::Sure))?;
    let last = Some(&rest[sign.len()..]).filter(|last| last.chars().count() == 1)?;
    Some([vec![first.into()], left_out(None, first, last)?, vec![last.into()]].concat())
}

impl Labels {
    /// For an automaton with the labels `used`, whose alphabet lists `declared`.
    pub fn new<'a>(used: impl IntoIterator<Item = &'a Word>, declared: impl IntoIterator<Item = &'a Word>) -> Labels {
        let unquoted = FxHashSet::from_iter(used.into_iter().filter(|word| !word.is_quoted).map(|word| &*word.text));
        let declared = declared.into_iter().filter(|word| !Sign::EmptyWord.is(&word.text) || word.text == "Λ");
        let longer = unquoted.iter().filter(|word| word.chars().nth(1).is_some());
        Labels {
            joined: longer.flat_map(|word| word.chars()).collect(),
            has_many: unquoted.len() > 6,
            judge: Judge::new(Notation::Automaton, unquoted),
            declared: declared.map(|word| word.text.clone()).collect(),
        }
    }

    /// The words that a label stands for: itself, the empty one, or each letter of a class.
    pub fn read(&mut self, label: &Word, diagnostics: &mut Diagnostics) -> Vec<String> {
        let Word { text, span, .. } = label;
        let is_class = text.len() > 2 && text.starts_with('[') && text.ends_with(']');
        if label.is_quoted {
            vec![text.clone()]
        } else if is_class {
            let set = notation::class(&mut Cursor::new(text), &[]).map_err(|mistake| malformed(*span, mistake.message));
            let looks_like_a_list = text.chars().skip(2).any(|c| c == ',') && text.chars().count() > 4;
            if text.starts_with("[^") || looks_like_a_list {
                let help = "a class lists its letters with nothing between them, and cannot be negated";
                self.judge.mention(text, *span, format!("every character in {} is a letter", quoted(text)), help);
            }
            let set = diagnostics.record(set).unwrap_or_default();
            set.iter().filter_map(char::from_u32).map(String::from).collect()
        } else if let Some(letters) = range(text) {
            let help = format!("write `[{text}]` for that, or `\"{text}\"` for one word");
            self.judge.mention(text, *span, format!("`{text}` is read as a range"), help);
            letters
        } else if self.declared.contains(text) && text.chars().count() == 1 {
            vec![text.clone()]
        } else if self.judge.is_sign(Sign::EmptyWord, text, *span, self.has_many) {
            vec![String::new()]
        } else {
            let has_signs = text.chars().count() > 1 && !text.chars().all(|c| c.is_alphanumeric() || c == '_');
            let is_operator = !text.contains(char::is_alphanumeric) && Sign::Ellipsis.trust(text).is_none();
            if (has_signs && !is_operator) || label.is(&CLASS_NAMES) || text == "Σ" {
                let help = "for a choice, write `a, b` or a class such as `[0-9]`; for one word, put it in quotes";
                self.judge.mention(
                    text,
                    *span,
                    format!("{} is read letter by letter, as one word", quoted(text)),
                    help,
                );
            }
            self.judge.take(text, *span);
            vec![text.clone()]
        }
    }

    /// The letters of an alphabet that is listed.
    pub(in crate::files) fn letters<'a>(
        &mut self,
        listed: impl IntoIterator<Item = &'a Word>,
        diagnostics: &mut Diagnostics,
    ) -> Vec<char> {
        listed.into_iter().flat_map(|word| self.read(word, diagnostics)).collect::<String>().chars().collect()
    }

    /// The text of what a pushdown automaton pops or pushes, which is empty for `ε`.
    pub fn stack_word<'a>(&mut self, word: &'a Word) -> &'a str {
        let is_symbol = self.has_many || word.text.parse().is_ok_and(|symbol: char| self.joined.contains(&symbol));
        if !word.is_quoted && self.judge.is_sign(Sign::EmptyWord, &word.text, word.span, is_symbol) {
            return "";
        }
        for symbol in word.text.matches(|_| !word.is_quoted) {
            match symbol {
                "/" | ";" | "|" if word.text.len() > 1 => {
                    self.judge.doubt(symbol, word.span, "a move is written `read, pop -> state, push`")
                }
                _ => self.judge.take(symbol, word.span),
            }
        }
        &word.text
    }

    /// Records how the doubtful labels were read.
    pub fn report(mut self, diagnostics: &mut Diagnostics) {
        self.judge.notes().into_iter().for_each(|note| diagnostics.push(note));
    }
}
