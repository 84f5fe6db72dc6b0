//! Keywords without branches: a perfect hash of a word's first eight bytes.
//!
//! A word is loaded as one integer, and hashed by one multiplication to the only keyword that it could be. Comparing
//! the integer, the length and the rule is then exact; a longer word that agrees so far is compared in full.

use super::super::batch::Batch;
use super::super::tables::{Keyword, Tables};
use std::hint::select_unpredictable;

pub(crate) const WORD: usize = 8;

/// A keyword's first bytes; the bits in which a match may differ from them; its rule and length; its tag.
pub(crate) type Slot = [u64; 4];

/// A number below 4,096, whose low bits choose the slot.
#[inline(always)]
pub(crate) fn slot_number([case_bits, multiplier]: [u64; 2], word: u64, rule_and_length: u64) -> usize {
    ((word | case_bits).wrapping_add(rule_and_length).wrapping_mul(multiplier) >> 52) as usize
}

/// Gives its tag to each keyword among `candidates`, which are places in `batch`.
#[inline(never)]
pub(super) fn apply(tables: &Tables, input: &[u8], candidates: &[u32], batch: &mut Batch) {
    let (tags, starts, ends) = (&mut batch.tags[..batch.len], &batch.starts[..batch.len], &batch.ends[..batch.len]);
    let table = PackedKeywords::of(tables, input);
    for place in candidates.iter().map(|&place| place as usize) {
        tags[place] = table.tag(tags[place], starts[place] as usize, ends[place] as usize);
    }
}

pub(super) struct PackedKeywords<'a> {
    tables: &'a Tables,
    input: &'a [u8],
    slots: &'a [Slot],
    hash: [u64; 2],
}

impl<'a> PackedKeywords<'a> {
    #[inline(always)]
    pub fn of(tables: &'a Tables, input: &'a [u8]) -> PackedKeywords<'a> {
        PackedKeywords { tables, input, slots: &tables.fast.slots, hash: tables.fast.hash }
    }

    /// The tag of the match `start..end` of `rule`.
    #[inline(always)]
    pub fn tag(&self, rule: u32, start: usize, end: usize) -> u32 {
        const KEPT_BYTES: [u64; WORD + 1] =
            [0, 0xff, 0xffff, 0xff_ffff, 0xffff_ffff, 0xff_ffff_ffff, 0xffff_ffff_ffff, 0xff_ffff_ffff_ffff, u64::MAX];
        let (Some(last_slot), Some(last_load)) = (self.slots.len().checked_sub(1), self.input.len().checked_sub(WORD))
        else {
            return search(self.tables, rule, &self.input[start..end]);
        };
        // Near the end of the input, the load starts earlier.
        let (from, length) = (start.min(last_load), end - start);
        let loaded = u64::from_le_bytes(self.input[from..from + WORD].try_into().unwrap_or_default());
        let word = loaded >> (8 * (start - from)) & KEPT_BYTES[length.min(WORD)];
        let rule_and_length = u64::from(rule) << 32 | length as u64;
        let [own_word, case_bits, own_rule_and_length, tag] =
            self.slots[slot_number(self.hash, word, rule_and_length) & last_slot];
        let difference = ((word | case_bits) ^ own_word) | (rule_and_length ^ own_rule_and_length);
        if select_unpredictable(difference == 0, length, 0) > WORD {
            return confirm(self.tables, tag as u32, rule, &self.input[start..end]);
        }
        select_unpredictable(difference == 0, tag as u32, rule)
    }
}

#[cold]
fn search(tables: &Tables, rule: u32, word: &[u8]) -> u32 {
    tables.keyword_tag(rule, word)
}

/// The tag of a long word that starts as the keyword with `tag` does.
#[cold]
fn confirm(tables: &Tables, tag: u32, rule: u32, word: &[u8]) -> u32 {
    let is_same = |keyword: &Keyword| {
        let (own, rest) = (&keyword.spelling.as_bytes()[WORD..], &word[WORD..]);
        own.iter().zip(rest).all(|(own, byte)| own == byte || (keyword.nocase && own.eq_ignore_ascii_case(byte)))
    };
    if tables.keyword(tag).is_some_and(is_same) { tag } else { search(tables, rule, word) }
}
