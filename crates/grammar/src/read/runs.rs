//! Letters in a row, in a grammar whose nonterminals are capitals. `aSb` is three symbols, and `nombre` is one.

use super::{Rule, Style, Written, note};
use pl0c_diagnostic::{Diagnostics, Span, quoted};
use rustc_hash::FxHashSet;

/// Terminals of textbooks that are too short to be told by their letters.
const SHORT_WORDS: [&str; 22] = [
    "id", "if", "do", "od", "fi", "or", "si", "et", "ou", "nb", "op", "num", "int", "var", "and", "not", "end", "for",
    "let", "nil", "cte", "val",
];

/// A capital, with any digits and primes after it.
fn is_initial(name: &str) -> bool {
    let mut letters = name.chars();
    letters.next().is_some_and(|first| first.is_ascii_uppercase())
        && letters.all(|c| c.is_numeric() || "'’′".contains(c))
}

/// Whether lower-case `letters` read as a word, rather than as symbols of a small alphabet such as a, b, c.
fn is_word(letters: &str, alone: &FxHashSet<char>) -> bool {
    let distinct = FxHashSet::from_iter(letters.chars());
    let is_spoken = letters.contains(|c| "aeiouyéè".contains(c)) && letters.contains(|c| ('g'..='v').contains(&c));
    let is_long = letters.chars().count() >= 4 && distinct.len() >= 3 && is_spoken;
    letters.chars().all(char::is_lowercase) && (is_long || SHORT_WORDS.contains(&letters)) && !distinct.is_subset(alone)
}

struct Cutter<'a> {
    nonterminals: &'a FxHashSet<String>,
    /// The letters that stand somewhere by themselves.
    alone: FxHashSet<char>,
}

impl Cutter<'_> {
    /// Cuts a run at its nonterminals, and what lies between them into letters unless it is a word.
    fn cut(&self, run: &Written) -> Vec<Written> {
        let (mut pieces, mut rest) = (Vec::new(), run.text.as_str());
        while let Some(first) = rest.chars().next() {
            let lower = &rest[..rest.find(|c: char| !c.is_lowercase()).unwrap_or(rest.len())];
            let named = rest
                .char_indices()
                .take(6)
                .map(|(at, c)| at + c.len_utf8())
                .filter(|&end| self.nonterminals.contains(&rest[..end]))
                .last();
            let lengths = match named {
                Some(length) => vec![length],
                None if is_word(lower, &self.alone) => vec![lower.len()],
                None if lower.is_empty() => vec![first.len_utf8()],
                None => lower.chars().map(char::len_utf8).collect(),
            };
            for length in lengths {
                let start = run.span.end as usize - rest.len();
                let style = if first.is_ascii_uppercase() { run.style } else { Style::Terminal };
                let style =
                    if style == Style::Terminal && first.is_ascii_uppercase() { Style::Nonterminal } else { style };
                pieces.push(Written { text: rest[..length].into(), style, span: Span::new(start, start + length) });
                rest = &rest[length..];
            }
        }
        pieces.retain(|piece| !matches!(piece.text.as_str(), "ε" | "ϵ" | "ɛ"));
        pieces
    }

    /// Whether `symbol` has nonterminals among other letters, and no capital besides. `Else` is a word.
    fn is_mixed(&self, symbol: &Written) -> bool {
        let text = &symbol.text;
        let is_capitalised_word = text.len() > 3
            && !text[text.chars().next().map_or(0, char::len_utf8)..].contains(char::is_uppercase)
            && is_word(&text.to_lowercase(), &self.alone);
        symbol.style == Style::Bare
            && !self.nonterminals.contains(text)
            && text.contains(|c: char| c.is_ascii_uppercase())
            && !is_capitalised_word
            && !text.contains('_')
            && self
                .cut(symbol)
                .iter()
                .all(|piece| !piece.text.starts_with(char::is_uppercase) || self.nonterminals.contains(&piece.text))
    }
}

/// Cuts the runs of a compact grammar, which are its alternatives. Those of a spaced grammar are cut only if one of
/// them mixes nonterminals with other letters.
pub(super) fn cut_all(rules: &mut [Rule], is_compact: bool, diagnostics: &mut Diagnostics) {
    if !rules.iter().all(|rule| is_initial(&rule.left.text) && (is_compact || rule.left.style == Style::Bare)) {
        return;
    }
    let nonterminals = FxHashSet::from_iter(rules.iter().map(|rule| rule.left.text.clone()));
    let symbols = || rules.iter().flat_map(|rule| &rule.alternatives).flat_map(|(symbols, _)| symbols);
    let singles = symbols()
        .flat_map(|symbol| symbol.text.split(|c: char| !c.is_lowercase()))
        .filter_map(|piece| piece.parse().ok());
    let cutter = Cutter { nonterminals: &nonterminals, alone: singles.collect() };
    let Some(mixed) = symbols().find(|symbol| is_compact || cutter.is_mixed(symbol)).cloned() else { return };
    let is_run = |symbol: &Written| {
        is_compact
            || cutter.is_mixed(symbol)
            || (symbol.style == Style::Bare && symbol.text.chars().all(|c| c.is_lowercase() || c.is_ascii_digit()))
    };
    if !is_compact {
        let pieces = Vec::from_iter(cutter.cut(&mixed).into_iter().map(|piece| piece.text)).join(" ");
        let cut =
            note(mixed.span, format!("{} is read as {}, and the like elsewhere", quoted(&mixed.text), quoted(&pieces)));
        diagnostics.push(cut.help("a terminal of several letters can be written in quotes"));
    }
    let mut words = FxHashSet::default();
    for (symbols, _) in rules.iter_mut().flat_map(|rule| &mut rule.alternatives) {
        *symbols = symbols
            .iter()
            .flat_map(|symbol| if is_run(symbol) { cutter.cut(symbol) } else { vec![symbol.clone()] })
            .collect();
        for word in symbols
            .iter()
            .filter(|symbol| is_compact && is_word(&symbol.text, &cutter.alone) && words.insert(symbol.text.clone()))
        {
            let whole = note(word.span, format!("{} is read as one terminal", quoted(&word.text)));
            diagnostics.push(whole.help("for a terminal each, put spaces between its letters"));
        }
    }
}
