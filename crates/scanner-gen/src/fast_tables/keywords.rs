//! The search for a perfect hash of the keywords, and the filters that spare most names the lookup.
//!
//! Cost: a bounded number of attempts, each linear in the number of keywords.

use crate::runtime::fast::packed_keywords::{Slot, WORD, slot_number};
use crate::runtime::{FastTables, Keyword, Tables};

/// Setting this bit turns an ASCII capital into its small letter.
const CASE_BITS: u64 = 0x2020_2020_2020_2020;
const MAX_SLOTS: usize = 4096;
const ATTEMPTS_A_SIZE: usize = 200;

/// Tables without modes.
pub(super) fn derive(tables: &Tables) -> FastTables {
    let keywords = &tables.keywords[..];
    let (Some(first), Some(last)) = (keywords.first(), keywords.last()) else {
        return FastTables::new();
    };
    let mut fast = FastTables { keyword_rules: [first.rule, last.rule - first.rule + 1], ..FastTables::new() };
    // Outside ASCII, the other case of a letter has other bytes, and perhaps more.
    if keywords.iter().any(|keyword| keyword.nocase && !keyword.spelling.is_ascii()) {
        return fast;
    }
    (fast.keyword_lengths, fast.longest_keyword) = ([0; 32], 0);
    for spelling in keywords.iter().map(|keyword| keyword.spelling.as_bytes()) {
        fast.keyword_lengths[usize::from(spelling[0] % 32)] |= 1 << spelling.len().min(31);
        fast.longest_keyword = fast.longest_keyword.max(spelling.len() as u32);
    }
    let first_tag = tables.rules.len() as u64 + 1;
    let filled: Vec<Slot> = keywords.iter().zip(first_tag..).map(|(keyword, tag)| slot_of(keyword, tag)).collect();
    let case_bits = if keywords.iter().any(|keyword| keyword.nocase) { CASE_BITS } else { 0 };
    if let Some((slots, hash)) = perfect_hash(&filled, case_bits) {
        (fast.slots, fast.hash) = (slots.into(), hash);
    }
    fast
}

fn slot_of(keyword: &Keyword, tag: u64) -> Slot {
    let (mut word, mut case_bits) = ([0; WORD], [0; WORD]);
    for (place, byte) in keyword.spelling.bytes().take(WORD).enumerate() {
        case_bits[place] = if keyword.nocase && byte.is_ascii_alphabetic() { 0x20 } else { 0 };
        word[place] = byte | case_bits[place];
    }
    let rule_and_length = u64::from(keyword.rule) << 32 | keyword.spelling.len() as u64;
    [u64::from_le_bytes(word), u64::from_le_bytes(case_bits), rule_and_length, tag]
}

fn perfect_hash(filled: &[Slot], case_bits: u64) -> Option<(Vec<Slot>, [u64; 2])> {
    let smallest = 2 * filled.len().next_power_of_two();
    let sizes = std::iter::successors(Some(smallest), |size| Some(2 * size)).take_while(|&size| size <= MAX_SLOTS);
    let next_multiplier = |last: &u64| Some(last.wrapping_mul(0xd134_2543_de82_ef95).wrapping_add(2));
    for size in sizes {
        for multiplier in std::iter::successors(Some(0x9e37_79b9_7f4a_7c15), next_multiplier).take(ATTEMPTS_A_SIZE) {
            if let Some(slots) = place_all(filled, size, [case_bits, multiplier]) {
                return Some((slots, [case_bits, multiplier]));
            }
        }
    }
    None
}

fn place_all(filled: &[Slot], size: usize, hash: [u64; 2]) -> Option<Vec<Slot>> {
    let mut slots = vec![Slot::default(); size];
    for &slot @ [word, _, rule_and_length, _] in filled {
        let displaced = std::mem::replace(&mut slots[slot_number(hash, word, rule_and_length) % size], slot);
        // Long keywords that start alike may share a slot, since a hit on one is checked in full.
        if displaced != Slot::default() && displaced[..3] != slot[..3] {
            return None;
        }
    }
    Some(slots)
}
