//! The passes with AVX2.

use super::super::super::batch::Batch;
use super::super::kernel::{Boundaries, Emitted, SureTokens, States};
use super::super::tables::{FastTables, ModeTable, SKIPPED, TAG_BITS, UNSURE};
use super::{below_first, load, store};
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

#[target_feature(enable = "avx2,popcnt,bmi1,bmi2")]
pub(super) fn find_boundaries(table: &ModeTable, _: &[u8], states: States, found: &mut Boundaries) {
    let first_copy = _mm256_set1_epi8(table.first_copy as i8);
    let (all_places, mut count, mut offset) = (&mut found.places[..], 0, _mm_setzero_si128());
    for at in (0..states.length).step_by(32) {
        let chunk: __m256i = load(states.after, at);
        let starts = _mm256_movemask_epi8(_mm256_cmpeq_epi8(_mm256_max_epu8(chunk, first_copy), chunk));
        let (room, mut added) = (&mut all_places[count..count + 32], 0);
        for mask in starts.to_le_bytes() {
            let places = _mm_cvtepu8_epi16(_mm_cvtsi64_si128(SET_BITS[usize::from(mask)] as i64));
            store(room, added, _mm_add_epi16(places, offset));
            added += mask.count_ones() as usize;
            offset = _mm_add_epi16(offset, _mm_set1_epi16(8));
        }
        count += added;
    }
    found.count = count;
    found.look_up_codes(table, states);
}

#[target_feature(enable = "avx2,popcnt,bmi1,bmi2")]
pub(super) fn emit(
    SureTokens { boundaries, first, base, keywords, trivia }: SureTokens,
    batch: &mut Batch,
    candidates: &mut [u32],
) -> Emitted {
    let all = |value: u32| _mm256_set1_epi32(value as i32);
    let mask_of = |lanes: __m256i| _mm256_movemask_ps(_mm256_castsi256_ps(lanes)) as u32;
    let order_of = |mask: u32| _mm256_cvtepu8_epi32(_mm_cvtsi64_si128(SET_BITS[mask as usize & 0xff] as i64));
    let at_most = |lanes, bound: __m256i| _mm256_cmpeq_epi32(_mm256_min_epu32(lanes, bound), lanes);
    let dropped = all(if trivia { 0 } else { SKIPPED.into() });
    let (mut done, mut length, mut listed) = (0, batch.len, 0);
    let (tags, starts, ends) = batch.columns();
    let (all_codes, all_places) = (&boundaries.codes[first + 1..], &boundaries.places[first..]);
    loop {
        let codes = _mm256_cvtepu8_epi32(_mm_cvtsi64_si128(load::<u64, _>(all_codes, done) as i64));
        let unsure = mask_of(_mm256_cmpeq_epi32(codes, all(UNSURE.into())));
        let kept = mask_of(_mm256_cmpeq_epi32(_mm256_and_si256(codes, dropped), all(0))) & below_first(unsure);
        let compress = |lanes| _mm256_permutevar8x32_epi32(lanes, order_of(kept));
        let place = |at| compress(_mm256_add_epi32(_mm256_cvtepu16_epi32(load(all_places, at)), all(base)));
        let (tag, start, end) = (compress(_mm256_and_si256(codes, all(TAG_BITS.into()))), place(done), place(done + 1));
        store(tags, length, tag);
        store(starts, length, start);
        store(ends, length, end);

        if let Some(&FastTables { keyword_rules: [first_rule, rule_count], longest_keyword, .. }) = keywords {
            let has_keywords = at_most(_mm256_sub_epi32(tag, all(first_rule)), all(rule_count - 1));
            let is_short = at_most(_mm256_sub_epi32(end, start), all(longest_keyword));
            let may_be_keyword = mask_of(_mm256_and_si256(has_keywords, is_short)) & ((1 << kept.count_ones()) - 1);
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
