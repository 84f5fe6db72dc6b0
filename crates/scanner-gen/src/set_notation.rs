//! A set of characters written as a person would: `a`, `[0-9]`, `[^"]`, `[\p{L}_]`.

use crate::definitions::Definitions;
use crate::pattern::unicode_class;
use crate::utf8::{RAW_BYTES, all_bytes, all_characters};
use pl0c_automata::{Symbol, SymbolSet};

const MAX_RANGES: usize = 24;
/// A class such as `\p{L}` is as hard to read as so many more characters.
const UNICODE_CLASS_EFFORT: usize = 12;

pub(crate) struct SetNotation {
    universe: SymbolSet,
    /// The Unicode classes that the definitions mention.
    classes: Vec<(String, SymbolSet)>,
}

impl SetNotation {
    pub fn new(definitions: &Definitions) -> SetNotation {
        let mentioned = definitions
            .text
            .split('\\')
            .filter_map(|escape| escape.strip_prefix(['p', 'P'])?.strip_prefix('{')?.split_once('}'));
        let names: std::collections::BTreeSet<&str> = mentioned.map(|(name, _)| name).collect();
        let classes = names
            .into_iter()
            .take(32)
            .filter_map(|name| Some((format!("\\p{{{name}}}"), unicode_class(name)?)))
            .collect();
        SetNotation { universe: if definitions.options.flex { all_bytes() } else { all_characters() }, classes }
    }

    pub fn write(&self, set: &SymbolSet) -> String {
        if let Some(symbol) = set.only() {
            return if symbol == ' ' as Symbol || symbol == 'ε' as Symbol {
                format!("[{}]", character(symbol, false))
            } else {
                character(symbol, false)
            };
        }
        let complement = self.universe.minus(set);
        if complement.is_empty() {
            return "any".into();
        }
        let (direct, negated) = (self.class(set, false), self.class(&complement, true));
        if negated.len() < direct.len() && set.minus(&self.universe).is_empty() { negated } else { direct }
    }

    /// With the definitions' own `names` where one fits exactly or they are easier to read: `{digit}`, `{letter}|_`.
    pub fn write_with_names(&self, set: &SymbolSet, names: &[(String, SymbolSet)]) -> String {
        let exact = |set: &SymbolSet| names.iter().find(|(_, own)| own == set).map(|(name, _)| format!("{{{name}}}"));
        if let Some(whole) = exact(set).or_else(|| set.only().map(|_| self.write(set))) {
            return whole;
        }
        let effort = |text: &str| text.chars().count() + UNICODE_CLASS_EFFORT * text.matches("\\p{").count();
        let (mut chosen, mut rest, mut best) = (String::new(), set.clone(), self.write(set));
        // Each round takes the name that leaves the least to read.
        loop {
            let with = |(name, own): &(String, SymbolSet)| {
                let (lacking, left) = (own.minus(set), rest.minus(own));
                (left != rest && lacking.ranges().len() <= MAX_RANGES).then(|| {
                    let but = if lacking.is_empty() { String::new() } else { format!("{{-}}[{}]", ranges(&lacking)) };
                    let chosen = format!("{chosen}{{{name}}}{but}");
                    let more = (!left.is_empty()).then(|| exact(&left).unwrap_or_else(|| self.write(&left)));
                    (more.map_or(chosen.clone(), |more| format!("{chosen}|{more}")), chosen + "|", left)
                })
            };
            match names.iter().filter_map(with).min_by_key(|(whole, ..)| effort(whole)) {
                Some(next) if effort(&next.0) < effort(&best) => (best, chosen, rest) = next,
                _ => return best,
            }
        }
    }

    fn class(&self, set: &SymbolSet, negated: bool) -> String {
        let (mut names, mut rest, mut excess) = (String::new(), set.clone(), SymbolSet::default());
        for (name, class) in &self.classes {
            let (left, lacking) = (rest.minus(class), class.minus(set));
            if left.ranges().len() + lacking.ranges().len() + 1 < rest.ranges().len() {
                (names, rest, excess) = (names + name, left, excess.union(&lacking));
            }
        }
        let main = match (negated, rest.is_empty() && names.matches('}').count() == 1) {
            (false, true) if excess.is_empty() => names,
            _ => format!("[{}{names}{}]", if negated { "^" } else { "" }, ranges(&rest)),
        };
        if excess.is_empty() {
            main
        } else {
            format!("{main}{{{}}}[{}]", if negated { '+' } else { '-' }, ranges(&excess))
        }
    }
}

fn ranges(set: &SymbolSet) -> String {
    let range = |&(first, last): &(Symbol, Symbol)| match last - first {
        0 => character(first, true),
        1 => character(first, true) + &character(last, true),
        _ => format!("{}-{}", character(first, true), character(last, true)),
    };
    set.ranges()
        .iter()
        .take(MAX_RANGES)
        .map(range)
        .chain((set.ranges().len() > MAX_RANGES).then(|| "…".into()))
        .collect()
}

pub(crate) fn character(symbol: Symbol, in_class: bool) -> String {
    match char::from_u32(symbol) {
        None => format!("\\x{:02x}", symbol.saturating_sub(RAW_BYTES)),
        Some(c @ ('\\' | ']' | '^' | '-')) if in_class => format!("\\{c}"),
        Some(c @ ('\n' | '\r' | '\t')) => c.escape_default().to_string(),
        Some(c) if c.is_ascii_control() => format!("\\x{symbol:02x}"),
        Some(c) if c.is_ascii() || (!c.is_whitespace() && c.escape_debug().len() == 1) => c.into(),
        Some(c) => c.escape_unicode().to_string(),
    }
}
