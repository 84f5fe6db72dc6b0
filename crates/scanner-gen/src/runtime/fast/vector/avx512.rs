//! The passes with AVX-512.

use super::super::super::batch::Batch;
use super::super::kernel::{Boundaries, Emitted, States, SureTokens};
use super::super::lanes::BLOCK;
use super::super::squeeze::{Runs, Squeezed, needless};
use super::super::tables::{FastTables, ModeTable, SKIPPED, TAG_BITS, UNSURE};
use super::{POWERS, below_first, load, prefetch, store};
use std::arch::x86_64::*;

static COUNTING: [u8; 64] = {
    let (mut numbers, mut number) = ([0; 64], 0);
    while number < 64 {
        numbers[number] = number as u8;
        number += 1;
    }
    numbers
};

/// Up to 64 bytes from `at`, and zeros past the end.
#[inline]
#[target_feature(enable = "avx512f,avx512bw,bmi2")]
fn load_to_the_end(bytes: &[u8], at: usize) -> __m512i {
    let rest = &bytes[at..];
    let within = _bzhi_u64(u64::MAX, rest.len().min(64) as u32);
    // SAFETY: a masked load touches only the bytes of its mask, and those lie in `rest`.
    unsafe { _mm512_maskz_loadu_epi8(within, rest.as_ptr().cast()) }
}

/// Stores the places of the bits in `mask`, counted from `offset`.
#[inline]
#[target_feature(enable = "avx512f,avx512bw,avx512vbmi,avx512vbmi2,popcnt,bmi1,bmi2")]
fn store_places(into: &mut [u16], mask: u64, offset: __m512i) {
    let places = _mm512_maskz_compress_epi8(mask, load(&COUNTING, 0));
    let widened = |half| _mm512_add_epi16(_mm512_cvtepu8_epi16(half), offset);
    store(into, 0, widened(_mm512_castsi512_si256(places)));
    store(into, 32, widened(_mm512_extracti64x4_epi64::<1>(places)));
}

#[target_feature(enable = "avx512f,avx512bw,avx512vbmi,avx512vbmi2,popcnt,bmi1,bmi2")]
pub(super) fn squeeze(runs: &Runs, bytes: &[u8], left: &mut Squeezed) -> (usize, usize) {
    let room = left.bytes.len();
    let (kept_bytes, places) = (&mut left.bytes[..], &mut left.places[..room]);
    let (mut in_spaces, mut in_letters, &Runs { spaces, letters, .. }) = (false, false, runs);
    let mut take = |chunk, at: usize, within: u64, count: usize| {
        let bits = _mm512_permutexvar_epi8(_mm512_srli_epi16::<4>(chunk), _mm512_set1_epi64(POWERS));
        let among = |set| _mm512_test_epi8_mask(_mm512_shuffle_epi8(_mm512_broadcast_i32x4(load(set, 0)), chunk), bits);
        let kept = within
            & !needless(among(&spaces.leads), among(&spaces.body), &mut in_spaces)
            & !needless(among(&letters.leads), among(&letters.body), &mut in_letters);
        store(kept_bytes, count, _mm512_maskz_compress_epi8(kept, chunk));
        store_places(&mut places[count..count + 64], kept, _mm512_set1_epi16(at as i16));
        count + kept.count_ones() as usize
    };
    let ((chunks, rest), mut count) = (bytes.as_chunks::<64>(), 0);
    for (number, chunk) in chunks.iter().enumerate() {
        prefetch(chunk);
        count = take(load(chunk, 0), 64 * number, u64::MAX, count);
        if count >= BLOCK {
            return (count, 64 * (number + 1));
        }
    }
    (take(load_to_the_end(rest, 0), 64 * chunks.len(), (1 << rest.len()) - 1, count), bytes.len())
}

#[target_feature(enable = "avx512f,avx512bw,avx512vbmi,avx512vbmi2,popcnt,bmi1,bmi2")]
pub(super) fn find_boundaries(table: &ModeTable, bytes: &[u8], states: States, found: &mut Boundaries) {
    let room = found.places.len();
    let (all_places, all_codes, initials) =
        (&mut found.places[..], &mut found.codes[..room], &mut found.initials[..room]);
    let vectors = |bytes| <[u8]>::as_chunks::<64>(bytes).0.iter().take(states.length.div_ceil(64));
    let (mut count, mut offset) = (0, _mm512_setzero_si512());
    for (number, (before, after)) in vectors(states.before).zip(vectors(states.after)).enumerate() {
        let starts = _mm512_cmpge_epu8_mask(load(after, 0), _mm512_set1_epi8(table.first_copy as i8));
        store(all_codes, count, _mm512_maskz_compress_epi8(starts, load(before, 0)));
        if !table.knows_keywords {
            store(initials, count, _mm512_maskz_compress_epi8(starts, load_to_the_end(bytes, 64 * number)));
        }
        let into = &mut all_places[count..count + 64];
        if let Some(places) = states.places {
            let (places, low, high) = (&places[64 * number..][..64], starts as u32, (starts >> 32) as u32);
            store(into, 0, _mm512_maskz_compress_epi16(low, load(places, 0)));
            store(into, low.count_ones() as usize, _mm512_maskz_compress_epi16(high, load(places, 32)));
        } else {
            store_places(into, starts, offset);
            offset = _mm512_add_epi16(offset, _mm512_set1_epi16(64));
        }
        count += starts.count_ones() as usize;
    }
    found.count = count;

    // The table of codes fits in four registers, and two shuffles look up 64 states in it.
    let codes: [__m512i; 4] = [0, 64, 128, 192].map(|at| load(&table.codes, at));
    for states in all_codes.as_chunks_mut::<64>().0.iter_mut().take(count.div_ceil(64)) {
        let ended = load(states, 0);
        let (low, high) =
            (_mm512_permutex2var_epi8(codes[0], ended, codes[1]), _mm512_permutex2var_epi8(codes[2], ended, codes[3]));
        store(states, 0, _mm512_mask_blend_epi8(_mm512_movepi8_mask(ended), low, high));
    }
}

#[target_feature(enable = "avx512f,avx512bw,avx512vbmi,avx512vbmi2,popcnt,bmi1,bmi2")]
pub(super) fn emit(
    SureTokens { boundaries, first, base, keywords, trivia }: SureTokens,
    batch: &mut Batch,
    candidates: &mut [u32],
) -> Emitted {
    let all = |value: u32| _mm512_set1_epi32(value as i32);
    let (dropped, counting) = (all(if trivia { 0 } else { SKIPPED.into() }), _mm512_cvtepu8_epi32(load(&COUNTING, 0)));
    let (mut done, mut length, mut listed) = (0, batch.len, 0);
    let (tags, starts, ends) = batch.columns();
    let (all_codes, all_places, initials) =
        (&boundaries.codes[first + 1..], &boundaries.places[first..], &boundaries.initials[first..]);
    loop {
        let codes = _mm512_cvtepu8_epi32(load(all_codes, done));
        let unsure = u32::from(_mm512_cmpeq_epi32_mask(codes, all(UNSURE.into())));
        let kept = _mm512_testn_epi32_mask(codes, dropped) & below_first(unsure) as u16;
        let compress = |lanes| _mm512_maskz_compress_epi32(kept, lanes);
        let place = |at| compress(_mm512_add_epi32(_mm512_cvtepu16_epi32(load(all_places, at)), all(base)));
        let (tag, start, end) = (compress(_mm512_and_si512(codes, all(TAG_BITS.into()))), place(done), place(done + 1));
        store(tags, length, tag);
        store(starts, length, start);
        store(ends, length, end);

        if let Some(&FastTables { keyword_rules: [first_rule, rule_count], ref keyword_lengths, .. }) = keywords {
            let used = ((1u32 << kept.count_ones()) - 1) as u16;
            let has_keywords =
                _mm512_mask_cmplt_epu32_mask(used, _mm512_sub_epi32(tag, all(first_rule)), all(rule_count));
            let initial = compress(_mm512_cvtepu8_epi32(load(initials, done)));
            let lengths = _mm512_permutex2var_epi32(load(keyword_lengths, 0), initial, load(keyword_lengths, 16));
            let own_length = _mm512_sllv_epi32(all(1), _mm512_min_epu32(_mm512_sub_epi32(end, start), all(31)));
            let may_be_keyword = _mm512_mask_test_epi32_mask(has_keywords, lengths, own_length);
            let places = _mm512_add_epi32(counting, all(length as u32));
            store(candidates, listed, _mm512_maskz_compress_epi32(may_be_keyword, places));
            listed += may_be_keyword.count_ones() as usize;
        }
        length += kept.count_ones() as usize;
        if unsure != 0 {
            batch.len = length;
            return Emitted { tokens: done + unsure.trailing_zeros() as usize, candidates: listed };
        }
        done += 16;
    }
}
