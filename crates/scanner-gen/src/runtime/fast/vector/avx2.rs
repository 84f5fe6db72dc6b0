//! The passes with AVX2.

use super::super::super::batch::Batch;
use super::super::kernel::{Boundaries, Emitted, States, SureTokens};
use super::super::lanes::BLOCK;
use super::super::squeeze::{Runs, Squeezed, needless};
use super::super::tables::{FastTables, ModeTable, SKIPPED, TAG_BITS, UNSURE};
use super::{POWERS, below_first, load, prefetch, store};
use std::arch::x86_64::*;

/// For each byte, the places of its set bits, a byte each. AVX2 cannot compress a vector, but can permute it by these.
static SET_BITS: [u64; 256] = {
    let (mut table, mut mask) = ([0; 256], 1usize);
    while mask < 256 {
        table[mask] = table[mask & (mask - 1)] << 8 | mask.trailing_zeros() as u64;
        mask += 1;
    }
    table
};

/// Stores those of `bytes` that have a bit in `mask`, and their places counted from `offset`. Returns how many.
#[inline]
#[target_feature(enable = "avx2,popcnt,bmi1,bmi2")]
fn compress(mask: u64, bytes: &[u8; 64], offset: usize, into: &mut [u8], places: &mut [u16]) -> usize {
    let (into, places) = (&mut into[..64], &mut places[..64]);
    let (mut count, mut offset) = (0, _mm_set1_epi16(offset as i16));
    for (mask, &eight) in mask.to_le_bytes().into_iter().zip(bytes.as_chunks::<8>().0) {
        let order = _mm_cvtsi64_si128(SET_BITS[usize::from(mask)] as i64);
        let chosen = _mm_shuffle_epi8(_mm_cvtsi64_si128(i64::from_le_bytes(eight)), order);
        store(into, count, _mm_cvtsi128_si64(chosen) as u64);
        store(places, count, _mm_add_epi16(_mm_cvtepu8_epi16(order), offset));
        count += mask.count_ones() as usize;
        offset = _mm_add_epi16(offset, _mm_set1_epi16(8));
    }
    count
}

/// A bit for each byte of two vectors, from its top bit.
#[inline]
#[target_feature(enable = "avx2,popcnt,bmi1,bmi2")]
fn mask_of(low: __m256i, high: __m256i) -> u64 {
    u64::from(_mm256_movemask_epi8(low) as u32) | u64::from(_mm256_movemask_epi8(high) as u32) << 32
}

/// All ones for each of `bytes` that is in the set of a run.
#[inline]
#[target_feature(enable = "avx2,popcnt,bmi1,bmi2")]
fn members(set: &[u8; 16], bytes: __m256i) -> __m256i {
    let high_halves = _mm256_and_si256(_mm256_srli_epi16::<4>(bytes), _mm256_set1_epi8(7));
    let bits = _mm256_shuffle_epi8(_mm256_set1_epi64x(POWERS), high_halves);
    let rows = _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(load(set, 0)), bytes);
    _mm256_cmpeq_epi8(_mm256_and_si256(rows, bits), bits)
}

#[target_feature(enable = "avx2,popcnt,bmi1,bmi2")]
pub(super) fn squeeze(runs: &Runs, bytes: &[u8], left: &mut Squeezed) -> (usize, usize) {
    let room = left.bytes.len();
    let (kept_bytes, places) = (&mut left.bytes[..], &mut left.places[..room]);
    let (mut in_spaces, mut in_letters, &Runs { spaces, letters, .. }) = (false, false, runs);
    let ((chunks, rest), mut count) = (bytes.as_chunks::<64>(), 0);
    for (number, chunk) in chunks.iter().enumerate() {
        prefetch(chunk);
        let among = |set| mask_of(members(set, load(chunk, 0)), members(set, load(chunk, 32)));
        let kept = !needless(among(&spaces.leads), among(&spaces.body), &mut in_spaces)
            & !needless(among(&letters.leads), among(&letters.body), &mut in_letters);
        count += compress(kept, chunk, 64 * number, &mut kept_bytes[count..], &mut places[count..]);
        if count >= BLOCK {
            return (count, 64 * (number + 1));
        }
    }
    kept_bytes[count..][..rest.len()].copy_from_slice(rest);
    places[count..][..64].iter_mut().zip(64 * chunks.len() as u16..).for_each(|(place, own)| *place = own);
    (count + rest.len(), bytes.len())
}

#[target_feature(enable = "avx2,popcnt,bmi1,bmi2")]
pub(super) fn find_boundaries(table: &ModeTable, _: &[u8], states: States, found: &mut Boundaries) {
    let (first_copy, room) = (_mm256_set1_epi8(table.first_copy as i8), found.places.len());
    let (places, codes, mut count) = (&mut found.places[..], &mut found.codes[..room], 0);
    let chunks = |bytes| <[u8]>::as_chunks::<64>(bytes).0.iter().take(states.length.div_ceil(64));
    for (number, (before, after)) in chunks(states.before).zip(chunks(states.after)).enumerate() {
        let copies = |at| _mm256_cmpeq_epi8(_mm256_max_epu8(load(after, at), first_copy), load(after, at));
        let starts = mask_of(copies(0), copies(32));
        count += compress(starts, before, 64 * number, &mut codes[count..], &mut places[count..]);
    }
    found.count = count;
    if let Some(own) = states.places {
        places[..count].iter_mut().for_each(|place| *place = own[usize::from(*place)]);
    }

    // A shuffle looks up 16 states, and gives 0 for an index with its top bit set.
    for states in codes.as_chunks_mut::<64>().0.iter_mut().take(count.div_ceil(64)) {
        let (mut ended, mut codes) = ([load(states, 0), load(states, 32)], [_mm256_setzero_si256(); 2]);
        for part in table.codes.as_chunks::<16>().0.iter().take(table.state_count.div_ceil(16)) {
            for (ended, codes) in ended.iter_mut().zip(&mut codes) {
                let within = _mm256_adds_epu8(*ended, _mm256_set1_epi8(0x70));
                *codes =
                    _mm256_or_si256(*codes, _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(load(part, 0)), within));
                *ended = _mm256_sub_epi8(*ended, _mm256_set1_epi8(16));
            }
        }
        store(states, 0, codes[0]);
        store(states, 32, codes[1]);
    }
}

#[target_feature(enable = "avx2,popcnt,bmi1,bmi2")]
pub(super) fn emit(
    SureTokens { boundaries, first, base, keywords, trivia }: SureTokens,
    batch: &mut Batch,
    candidates: &mut [u32],
) -> Emitted {
    let all = |value: u32| _mm256_set1_epi32(value as i32);
    let signs = |lanes: __m256i| _mm256_movemask_ps(_mm256_castsi256_ps(lanes)) as u32;
    let order_of = |mask: u32| _mm256_cvtepu8_epi32(_mm_cvtsi64_si128(SET_BITS[mask as usize & 0xff] as i64));
    let at_most = |lanes, bound: __m256i| _mm256_cmpeq_epi32(_mm256_min_epu32(lanes, bound), lanes);
    let dropped = all(if trivia { 0 } else { SKIPPED.into() });
    let (mut done, mut length, mut listed) = (0, batch.len, 0);
    let (tags, starts, ends) = batch.columns();
    let (all_codes, all_places) = (&boundaries.codes[first + 1..], &boundaries.places[first..]);
    loop {
        let codes = _mm256_cvtepu8_epi32(_mm_cvtsi64_si128(load::<u64, _>(all_codes, done) as i64));
        let unsure = signs(_mm256_cmpeq_epi32(codes, all(UNSURE.into())));
        let kept = signs(_mm256_cmpeq_epi32(_mm256_and_si256(codes, dropped), all(0))) & below_first(unsure);
        let packed = |lanes| _mm256_permutevar8x32_epi32(lanes, order_of(kept));
        let place = |at| packed(_mm256_add_epi32(_mm256_cvtepu16_epi32(load(all_places, at)), all(base)));
        let (tag, start, end) = (packed(_mm256_and_si256(codes, all(TAG_BITS.into()))), place(done), place(done + 1));
        store(tags, length, tag);
        store(starts, length, start);
        store(ends, length, end);

        if let Some(&FastTables { keyword_rules: [first_rule, rule_count], longest_keyword, .. }) = keywords {
            let has_keywords = at_most(_mm256_sub_epi32(tag, all(first_rule)), all(rule_count - 1));
            let is_short = at_most(_mm256_sub_epi32(end, start), all(longest_keyword));
            let may_be_keyword = signs(_mm256_and_si256(has_keywords, is_short)) & ((1 << kept.count_ones()) - 1);
            store(candidates, listed, _mm256_add_epi32(order_of(may_be_keyword), all(length as u32)));
            listed += may_be_keyword.count_ones() as usize;
        }
        length += kept.count_ones() as usize;
        if unsure != 0 {
            batch.len = length;
            return Emitted { tokens: done + unsure.trailing_zeros() as usize, candidates: listed };
        }
        done += 8;
    }
}
