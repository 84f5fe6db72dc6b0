//! A scanner as data.
//!
//! A match is known by its *tag*: 0 for unmatched text, then one for each rule from 1, then one for each keyword.

use std::borrow::Cow;
use std::ops::Range;

/// The minimal DFA and what to do with its matches.
///
/// The fields are public only so that generated source can fill them in; use the methods.
#[derive(Clone, Debug)]
pub struct Tables {
    /// For each byte, the column of its class.
    #[doc(hidden)]
    pub columns: [u16; 256],
    /// The length of a row.
    #[doc(hidden)]
    pub stride: usize,
    /// A row a state: the rule that it accepts or 0, then its moves. A state is the offset of its row; 0 is dead.
    #[doc(hidden)]
    pub rows: Cow<'static, [u32]>,
    #[doc(hidden)]
    pub modes: Cow<'static, [Mode]>,
    #[doc(hidden)]
    pub rules: Cow<'static, [Rule]>,
    /// Grouped by rule, and sorted by folded spelling within a group.
    #[doc(hidden)]
    pub keywords: Cow<'static, [Keyword]>,
    /// Whether unmatched text is passed a byte at a time, as in flex, rather than a character at a time.
    #[doc(hidden)]
    pub bytewise: bool,
    #[doc(hidden)]
    pub fast: super::fast::tables::FastTables,
}

#[doc(hidden)]
#[derive(Clone, Debug)]
pub struct Mode {
    pub name: Cow<'static, str>,
    /// The start state inside a line, and at the start of one.
    pub starts: [u32; 2],
    /// The error for input that ends in this mode.
    pub unclosed: Option<Cow<'static, str>>,
}

#[doc(hidden)]
#[derive(Clone, Debug)]
pub struct Rule {
    pub name: Cow<'static, str>,
    pub action: Action,
    pub message: Cow<'static, str>,
    /// The fixed text of its first choice, or nothing.
    pub literal: Cow<'static, str>,
    pub change: ModeChange,
    /// With trailing context: the start states of the head, and of the tail read backwards.
    pub trailing: Option<[u32; 2]>,
    /// Its part of the keyword table.
    pub keywords: Range<usize>,
}

#[doc(hidden)]
#[derive(Clone, Debug)]
pub struct Keyword {
    pub name: Cow<'static, str>,
    pub spelling: Cow<'static, str>,
    pub nocase: bool,
    /// A soft keyword has a tag of its own, but keeps the kind of its rule.
    pub soft: bool,
    pub rule: u32,
}

/// What becomes of a match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    /// It is a token.
    Token,
    /// It is dropped.
    Skip,
    /// It is an `ERROR` token.
    Error,
}

#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ModeChange {
    Stay,
    Switch(u32),
    Push(u32),
    Pop,
}

impl Tables {
    /// Every tag.
    pub fn tags(&self) -> Range<u32> {
        0..(1 + self.rules.len() + self.keywords.len()) as u32
    }

    /// The place in the definitions, from 1, of the rule behind `tag`; 0 for unmatched text.
    pub fn rule_number(&self, tag: u32) -> u32 {
        self.keyword(tag).map_or(tag, |keyword| keyword.rule)
    }

    /// The name of the rule or keyword behind `tag`.
    pub fn name(&self, tag: u32) -> &str {
        match (self.keyword(tag), self.rule(tag)) {
            (Some(keyword), _) => &keyword.name,
            (None, Some(rule)) => &rule.name,
            (None, None) => "ERROR",
        }
    }

    /// The kind of token that `tag` stands for: its name, but `ERROR` for an error rule,
    /// and the rule's name for a soft keyword.
    pub fn kind(&self, tag: u32) -> &str {
        match self.keyword(tag) {
            Some(keyword) if keyword.soft => self.name(keyword.rule),
            _ if self.action(tag) == Action::Error => "ERROR",
            _ => self.name(tag),
        }
    }

    /// What becomes of matches with `tag`.
    pub fn action(&self, tag: u32) -> Action {
        self.rule(self.rule_number(tag)).map_or(Action::Error, |rule| rule.action)
    }

    /// The message of the error rule behind `tag`.
    pub fn message(&self, tag: u32) -> Option<&str> {
        self.rule(tag).filter(|rule| rule.action == Action::Error).map(|rule| &*rule.message)
    }

    /// How a keyword or a rule with fixed text is written.
    pub fn spelling(&self, tag: u32) -> Option<&str> {
        let keyword = self.keyword(tag).map(|keyword| &*keyword.spelling);
        keyword.or_else(|| self.rule(tag).map(|rule| &*rule.literal)).filter(|spelling| !spelling.is_empty())
    }

    /// The number of the mode called `name`.
    pub fn mode_named(&self, name: &str) -> Option<u32> {
        self.modes.iter().position(|mode| mode.name == name).map(|index| index as u32)
    }

    #[inline]
    pub(crate) fn rule(&self, tag: u32) -> Option<&Rule> {
        self.rules.get((tag as usize).wrapping_sub(1))
    }

    pub(crate) fn keyword(&self, tag: u32) -> Option<&Keyword> {
        self.keywords.get((tag as usize).wrapping_sub(1 + self.rules.len()))
    }

    pub(crate) fn skips(&self, tag: u32) -> bool {
        self.rule(tag).is_some_and(|rule| rule.action == Action::Skip)
    }

    /// Where the `ERROR` token ends, if no rule matches at `start`.
    pub(crate) fn end_of_unmatched(&self, input: &[u8], start: usize) -> usize {
        let continuation = input[start + 1..].iter().take(3).take_while(|&&byte| byte & 0xc0 == 0x80);
        start + 1 + if self.bytewise { 0 } else { continuation.count() }
    }

    #[inline]
    pub(crate) fn next(&self, state: u32, byte: u8) -> u32 {
        self.rows[state as usize + self.columns[byte as usize] as usize]
    }

    /// The rule that `state` accepts, or 0.
    #[inline]
    pub(crate) fn accepted(&self, state: u32) -> u32 {
        self.rows[state as usize]
    }
}
