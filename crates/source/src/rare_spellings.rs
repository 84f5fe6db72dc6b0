//! Characters that an encoder would not write as the file has them. Big5 and Shift_JIS have two spellings of some, and
//! others are only ever read, as an emoji is in GB18030.

use encoding_rs::Encoding;
use similar::{Algorithm, DiffTag, capture_diff_slices_deadline};
use std::collections::HashMap;
use std::time::{Duration, Instant};

/// Each place in a text, in order, that has such a character.
#[derive(Default)]
pub struct RareSpellings {
    characters: Vec<char>,
    bytes: Vec<Vec<u8>>,
}

/// Gives `sink` each character beyond ASCII with its bytes. Of two that share their bytes, the first gets them.
fn each_character(encoding: &'static Encoding, bytes: &[u8], mut sink: impl FnMut(char, &[u8])) {
    let (mut decoder, mut text, mut start) =
        (encoding.new_decoder_without_bom_handling(), String::with_capacity(32), 0);
    for end in 1..=bytes.len() {
        _ = decoder.decode_to_string(&bytes[end - 1..end], &mut text, false);
        for character in text.drain(..) {
            let own = &bytes[std::mem::replace(&mut start, end)..end];
            if !character.is_ascii() {
                sink(character, own);
            }
        }
    }
}

impl RareSpellings {
    /// Those of `text`, which was decoded from `bytes`.
    pub fn of(encoding: &'static Encoding, bytes: &[u8], text: &str) -> RareSpellings {
        let mut rare = RareSpellings::default();
        if !encoding.is_ascii_compatible() || encoding.is_single_byte() || *encoding.encode(text).0 == *bytes {
            return rare;
        }
        let mut is_rare = HashMap::new();
        each_character(encoding, bytes, |character, own| {
            *is_rare.entry(character).or_insert(false) |=
                *encoding.encode(character.encode_utf8(&mut [0; 4])).0 != *own;
        });
        each_character(encoding, bytes, |character, own| {
            if is_rare[&character] {
                rare.characters.push(character);
                rare.bytes.push(own.into());
            }
        });
        rare
    }

    /// `edited` with each of these characters spelt as before the edits; `None` if the encoding lacks another one.
    pub fn encode(&self, encoding: &'static Encoding, edited: &str) -> Option<Vec<u8>> {
        let first_spellings: HashMap<char, &Vec<u8>> = self.characters.iter().copied().zip(&self.bytes).rev().collect();
        let (places, now): (Vec<usize>, Vec<char>) =
            edited.char_indices().filter(|(_, own)| first_spellings.contains_key(own)).unzip();
        // An edit seldom adds or removes one of them, so the two lists are nearly always equal.
        let mut spellings = Vec::from_iter(now.iter().map(|own| first_spellings[own]));
        let deadline = Some(Instant::now() + Duration::from_secs(5));
        for change in capture_diff_slices_deadline(Algorithm::Myers, &self.characters, &now, deadline) {
            if let (DiffTag::Equal, old, new) = change.as_tag_tuple() {
                new.zip(old).for_each(|(new, old)| spellings[new] = &self.bytes[old]);
            }
        }
        let (mut bytes, mut start) = (Vec::with_capacity(edited.len()), 0);
        let ends = places
            .into_iter()
            .zip(&now)
            .zip(spellings)
            .map(|((at, own), spelling)| (at, own.len_utf8(), &spelling[..]));
        for (at, length, spelling) in ends.chain([(edited.len(), 0, &[][..])]) {
            let (usual, _, false) = encoding.encode(&edited[start..at]) else { return None };
            bytes.extend(usual.iter().chain(spelling));
            start = at + length;
        }
        Some(bytes)
    }
}
