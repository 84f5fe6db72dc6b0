//! Keywords without branches: a perfect hash of a word's first eight bytes, derived from the keyword table.
//!
//! A word is loaded as one integer, and hashed by one multiplication to the only keyword that it could be. Comparing
//! the integer, the length and the rule is then exact; a longer word that agrees so far is compared in full.

use super::super::batch::Batch;
use super::super::tables::{Keyword, Tables};

pub(super) const WORD: usize = 8;
/// Setting this bit turns an ASCII capital into its small letter.
const CASE_BITS: u64 = 0x2020_2020_2020_2020;
const MAX_SLOTS: usize = 4096;

#[derive(Clone, Copy, Debug, Default)]
struct Slot {
    word: u64,
    /// The bits in which a match may differ from `word`, where they are set.
    case_bits: u64,
    rule_and_length: u64,
    tag: u32,
}

#[derive(Clone, Debug, Default)]
pub(super) struct PackedKeywords {
    /// Empty if there is no perfect hash, or a keyword ignores case outside ASCII.
    slots: Vec<Slot>,
    multiplier: u64,
    hashed_case_bits: u64,
}

fn slot_of(keyword: &Keyword, tag: u32) -> Slot {
    let (mut word, mut case_bits) = ([0; WORD], [0; WORD]);
    for (place, byte) in keyword.spelling.bytes().take(WORD).enumerate() {
        case_bits[place] = if keyword.nocase && byte.is_ascii_alphabetic() { 0x20 } else { 0 };
        word[place] = byte | case_bits[place];
    }
    let length = keyword.spelling.len();
    Slot {
        word: u64::from_le_bytes(word),
        case_bits: u64::from_le_bytes(case_bits),
        rule_and_length: u64::from(keyword.rule) << 32 | length as u64,
        tag,
    }
}

impl PackedKeywords {
    pub fn derive(tables: &Tables) -> PackedKeywords {
        let keywords: Vec<Slot> = tables
            .keywords
            .iter()
            .zip(tables.rules.len() as u32 + 1..)
            .map(|(keyword, tag)| slot_of(keyword, tag))
            .collect();
        let hashed_case_bits = if tables.keywords.iter().any(|keyword| keyword.nocase) { CASE_BITS } else { 0 };
        let can_pack = tables.keywords.iter().all(|keyword| !keyword.nocase || keyword.spelling.is_ascii());
        let sizes = std::iter::successors(Some(2 * keywords.len().next_power_of_two()), |size| Some(2 * size))
            .take_while(|&size| can_pack && size <= MAX_SLOTS);
        let multipliers = || {
            std::iter::successors(Some(0x9e37_79b9_7f4a_7c15u64), |last| {
                Some(last.wrapping_mul(0xd134_2543_de82_ef95).wrapping_add(2))
            })
            .take(100)
        };
        let attempt = |(size, multiplier)| {
            let mut packed = PackedKeywords { slots: vec![Slot::default(); size], multiplier, hashed_case_bits };
            for keyword in &keywords {
                let place = packed.hash(keyword.word, keyword.rule_and_length) & (size - 1);
                let displaced = std::mem::replace(&mut packed.slots[place], *keyword);
                // Long keywords that start alike may share a slot, since a hit on one is checked in full.
                let start = |slot: &Slot| (slot.word, slot.case_bits, slot.rule_and_length);
                if displaced.tag != 0 && start(&displaced) != start(keyword) {
                    return None;
                }
            }
            Some(packed)
        };
        sizes
            .flat_map(|size| multipliers().map(move |multiplier| (size, multiplier)))
            .find_map(attempt)
            .unwrap_or_default()
    }

    #[inline]
    fn hash(&self, word: u64, rule_and_length: u64) -> usize {
        ((word | self.hashed_case_bits).wrapping_add(rule_and_length).wrapping_mul(self.multiplier) >> 52) as usize
    }

    /// Gives each candidate that is a keyword its tag. The input must go on for [`WORD`] bytes after each start.
    #[inline(never)]
    pub fn apply(&self, tables: &Tables, input: &[u8], candidates: &[u32], batch: &mut Batch) {
        const KEPT_BYTES: [u64; 9] =
            [0, 0xff, 0xffff, 0xff_ffff, 0xffff_ffff, 0xff_ffff_ffff, 0xffff_ffff_ffff, 0xff_ffff_ffff_ffff, u64::MAX];
        let (tags, starts, ends) = (&mut batch.tags[..batch.len], &batch.starts[..batch.len], &batch.ends[..batch.len]);
        let slots = &self.slots[..];
        for place in candidates.iter().map(|&place| place as usize) {
            let (rule, start, end) = (tags[place], starts[place] as usize, ends[place] as usize);
            let (Some(last_slot), Some(bytes)) = (slots.len().checked_sub(1), input.get(start..start + WORD)) else {
                tags[place] = tables.keyword_tag(rule, &input[start..end]);
                continue;
            };
            let length = end - start;
            let word = u64::from_le_bytes(bytes.try_into().unwrap_or_default()) & KEPT_BYTES[length.min(WORD)];
            let rule_and_length = u64::from(rule) << 32 | length as u64;
            let slot = &slots[self.hash(word, rule_and_length) & last_slot];
            let difference = ((word | slot.case_bits) ^ slot.word) | (rule_and_length ^ slot.rule_and_length);
            tags[place] = std::hint::select_unpredictable(difference == 0, slot.tag, rule);
            if std::hint::select_unpredictable(difference == 0, length, 0) > WORD {
                tags[place] = confirm(tables, slot.tag, rule, &input[start..end]);
            }
        }
    }
}

/// The tag of a long word that starts as the keyword with `tag` does.
#[inline(never)]
fn confirm(tables: &Tables, tag: u32, rule: u32, word: &[u8]) -> u32 {
    let is_same = |keyword: &Keyword| {
        keyword
            .spelling
            .bytes()
            .zip(word)
            .skip(WORD)
            .all(|(own, byte)| own == *byte || (keyword.nocase && own.eq_ignore_ascii_case(byte)))
    };
    if tables.keyword(tag).is_some_and(is_same) { tag } else { tables.keyword_tag(rule, word) }
}

/// By the low five bits of a first byte, which ignore its case: bit n is set if a keyword of n bytes may start with it.
/// The last bit stands for every greater length too.
pub(super) fn lengths_by_initial(tables: &Tables) -> [u32; 32] {
    let mut lengths = [0; 32];
    for keyword in tables.keywords.iter() {
        if keyword.nocase && !keyword.spelling.is_ascii() {
            return [u32::MAX; 32];
        }
        lengths[usize::from(keyword.spelling.as_bytes()[0] % 32)] |= 1 << keyword.spelling.len().min(31);
    }
    lengths
}
