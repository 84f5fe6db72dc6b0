//! Telling keywords from the other matches of their rule, by binary search on the folded spelling.

use super::tables::{Keyword, Tables};
use std::cmp::Ordering;

/// The letter that `c` counts as when case is ignored. ASCII folds only with ASCII.
pub fn fold_case(c: char) -> char {
    if c.is_ascii() {
        return c.to_ascii_lowercase();
    }
    c.to_lowercase().next().filter(|lower| !lower.is_ascii()).unwrap_or(c)
}

fn compare_folded(keyword: &str, word: &str, word_is_ascii: bool) -> Ordering {
    if word_is_ascii {
        return keyword
            .bytes()
            .map(|byte| byte.to_ascii_lowercase())
            .cmp(word.bytes().map(|byte| byte.to_ascii_lowercase()));
    }
    keyword.chars().map(fold_case).cmp(word.chars().map(fold_case))
}

impl Tables {
    /// The tag of `word` as matched by rule number `rule`: that of a keyword, or else the rule's own.
    pub(crate) fn keyword_tag(&self, rule: u32, word: &[u8]) -> u32 {
        let range = match self.rule(rule) {
            Some(rule) if !rule.keywords.is_empty() => rule.keywords.clone(),
            _ => return rule,
        };
        let Ok(word) = std::str::from_utf8(word) else { return rule };
        let is_ascii = word.is_ascii();
        let compare = |keyword: &Keyword| compare_folded(&keyword.spelling, word, is_ascii);
        let first = range.start + self.keywords[range.clone()].partition_point(|keyword| compare(keyword).is_lt());
        let mut alike = self.keywords[first..range.end].iter().take_while(|keyword| compare(keyword).is_eq());
        let found = alike.position(|keyword| keyword.nocase || keyword.spelling == word);
        found.map_or(rule, |index| (1 + self.rules.len() + first + index) as u32)
    }
}
