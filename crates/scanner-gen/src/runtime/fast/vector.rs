//! The two passes of `kernel` with x86 vector instructions. The tests hold them against their safe twins there.
//!
//! `unsafe` is needed for two things: to call code that uses instructions that the processor may lack, and to load and
//! store vectors. The first is checked at run time, and the second goes through slices whose length is checked.

use super::super::batch::Batch;
use super::kernel::{Boundaries, Candidates, Kernel, Run};
use super::lanes::States;
use super::table::{FastTable, RULE_BITS, SKIPPED};
use std::arch::x86_64::*;

pub(super) fn is_supported(kernel: Kernel) -> bool {
    let has_avx2 = is_x86_feature_detected!("avx2") && is_x86_feature_detected!("popcnt");
    match kernel {
        Kernel::Avx2 => has_avx2,
        Kernel::Avx512 => {
            has_avx2
                && is_x86_feature_detected!("avx512f")
                && is_x86_feature_detected!("avx512bw")
                && is_x86_feature_detected!("avx512vbmi")
                && is_x86_feature_detected!("avx512vbmi2")
        }
        Kernel::Plain | Kernel::Portable => false,
    }
}

/// Returns false, having done nothing, if `kernel` is not one of this file that the processor has.
pub(super) fn find_boundaries(
    kernel: Kernel,
    table: &FastTable,
    bytes: &[u8],
    states: &States,
    found: &mut Boundaries,
) -> bool {
    let pass = if kernel == Kernel::Avx512 { boundaries_avx512 } else { boundaries_avx2 };
    // SAFETY: `is_supported` has checked every feature that the pass enables.
    is_supported(kernel).then(|| unsafe { pass(table, bytes, states, found) }).is_some()
}

/// As [`find_boundaries`].
pub(super) fn emit(kernel: Kernel, run: Run, batch: &mut Batch, candidates: &mut Candidates) -> bool {
    let pass = if kernel == Kernel::Avx512 { emit_avx512 } else { emit_avx2 };
    // SAFETY: `is_supported` has checked every feature that the pass enables.
    is_supported(kernel).then(|| unsafe { pass(run, batch, candidates) }).is_some()
}

/// Integers and vectors of them: no padding, and any bits are a valid value.
trait Bits: Copy {}
impl Bits for u8 {}
impl Bits for u16 {}
impl Bits for u32 {}
impl Bits for u64 {}
impl Bits for __m128i {}
impl Bits for __m256i {}
impl Bits for __m512i {}

#[inline(always)]
fn load<V: Bits, T: Bits>(from: &[T], at: usize) -> V {
    let elements = &from[at..at + size_of::<V>() / size_of::<T>()];
    // SAFETY: `elements` has the size of a `V`, which is at least as large as a `T`, and any bits are a `V`.
    unsafe { elements.as_ptr().cast::<V>().read_unaligned() }
}

#[inline(always)]
fn store<V: Bits, T: Bits>(into: &mut [T], at: usize, vector: V) {
    let elements = &mut into[at..at + size_of::<V>() / size_of::<T>()];
    // SAFETY: `elements` has the size of a `V`, which is at least as large as a `T`, and any bits are a `T`.
    unsafe { elements.as_mut_ptr().cast::<V>().write_unaligned(vector) }
}

static COUNTING: [u8; 64] = {
    let (mut numbers, mut number) = ([0; 64], 0);
    while number < 64 {
        numbers[number] = number as u8;
        number += 1;
    }
    numbers
};

/// For each byte, the places of its set bits, a byte each. AVX2 cannot compress a vector, but can permute it by these.
static SET_BITS: [u64; 256] = {
    let (mut table, mut mask) = ([0; 256], 1usize);
    while mask < 256 {
        table[mask] = table[mask & (mask - 1)] << 8 | mask.trailing_zeros() as u64;
        mask += 1;
    }
    table
};

#[target_feature(enable = "avx2,popcnt")]
fn boundaries_avx2(table: &FastTable, _: &[u8], states: &States, found: &mut Boundaries) {
    let (_, after) = states.before_and_after();
    let first_copy = _mm256_set1_epi8(table.first_copy as i8);
    let (mut count, mut offset) = (0, _mm_setzero_si128());
    for at in (0..after.len()).step_by(32) {
        let chunk: __m256i = load(after, at);
        let starts = _mm256_movemask_epi8(_mm256_cmpeq_epi8(_mm256_max_epu8(chunk, first_copy), chunk));
        for mask in starts.to_le_bytes() {
            let places = _mm_cvtepu8_epi16(_mm_cvtsi64_si128(SET_BITS[usize::from(mask)] as i64));
            store(&mut found.places, count, _mm_add_epi16(places, offset));
            count += mask.count_ones() as usize;
            offset = _mm_add_epi16(offset, _mm_set1_epi16(8));
        }
    }
    found.count = count;
    found.look_up_codes(table, states);
}

#[target_feature(enable = "avx2,popcnt")]
fn emit_avx2(
    Run { boundaries, first, count, base, table, trivia }: Run,
    batch: &mut Batch,
    candidates: &mut Candidates,
) {
    let all = |value: u32| _mm256_set1_epi32(value as i32);
    let mask_of = |lanes: __m256i| _mm256_movemask_ps(_mm256_castsi256_ps(lanes)) as usize;
    let order_of = |mask: usize| _mm256_cvtepu8_epi32(_mm_cvtsi64_si128(SET_BITS[mask & 0xff] as i64));
    let dropped = all(if trivia { 0 } else { SKIPPED.into() });
    let (tags, starts, ends) = (&mut batch.tags[..], &mut batch.starts[..], &mut batch.ends[..]);
    let (mut length, mut listed) = (batch.len, 0);
    for done in (0..count).step_by(8) {
        let codes = _mm256_cvtepu8_epi32(_mm_cvtsi64_si128(load::<u64, _>(&boundaries.codes, first + done + 1) as i64));
        let kept =
            mask_of(_mm256_cmpeq_epi32(_mm256_and_si256(codes, dropped), all(0))) & ((1 << (count - done).min(8)) - 1);
        let compress = |lanes| _mm256_permutevar8x32_epi32(lanes, order_of(kept));
        let place = |at| compress(_mm256_add_epi32(_mm256_cvtepu16_epi32(load(&boundaries.places, at)), all(base)));
        let (tag, start, end) =
            (compress(_mm256_and_si256(codes, all(RULE_BITS.into()))), place(first + done), place(first + done + 1));
        store(tags, length, tag);
        store(starts, length, start);
        store(ends, length, end);

        let other_rule = _mm256_or_si256(
            _mm256_cmpgt_epi32(all(table.keyword_rules.0), tag),
            _mm256_cmpgt_epi32(tag, all(table.keyword_rules.1)),
        );
        let too_long = _mm256_cmpgt_epi32(_mm256_sub_epi32(end, start), all(table.longest_keyword));
        let may_be_keyword = !mask_of(_mm256_or_si256(other_rule, too_long)) & ((1 << kept.count_ones()) - 1);
        store(&mut candidates.places, listed, _mm256_add_epi32(order_of(may_be_keyword), all(length as u32)));
        listed += may_be_keyword.count_ones() as usize;
        length += kept.count_ones() as usize;
    }
    (batch.len, candidates.count) = (length, listed);
}

#[target_feature(enable = "avx512f,avx512bw,avx512vbmi,avx512vbmi2,popcnt")]
fn boundaries_avx512(table: &FastTable, bytes: &[u8], states: &States, found: &mut Boundaries) {
    let (before, after) = states.before_and_after();
    let codes: [__m512i; 4] = [0, 64, 128, 192].map(|at| load(&table.codes, at));
    let mut count = 0;
    for at in (0..after.len()).step_by(64) {
        let starts = _mm512_cmpge_epu8_mask(load(after, at), _mm512_set1_epi8(table.first_copy as i8));
        // The table of codes fits in four registers, and two shuffles look up 64 states in it.
        let ended = _mm512_maskz_compress_epi8(starts, load(before, at));
        let (low, high) =
            (_mm512_permutex2var_epi8(codes[0], ended, codes[1]), _mm512_permutex2var_epi8(codes[2], ended, codes[3]));
        store(&mut found.codes, count, _mm512_mask_blend_epi8(_mm512_movepi8_mask(ended), low, high));

        store(&mut found.initials, count, _mm512_maskz_compress_epi8(starts, load(bytes, at)));

        let places = _mm512_maskz_compress_epi8(starts, load(&COUNTING, 0));
        let widened = |half| _mm512_add_epi16(_mm512_cvtepu8_epi16(half), _mm512_set1_epi16(at as i16));
        store(&mut found.places, count, widened(_mm512_castsi512_si256(places)));
        store(&mut found.places, count + 32, widened(_mm512_extracti64x4_epi64::<1>(places)));
        count += starts.count_ones() as usize;
    }
    found.count = count;
}

#[target_feature(enable = "avx512f,avx512bw,avx512vbmi,avx512vbmi2,popcnt")]
fn emit_avx512(
    Run { boundaries, first, count, base, table, trivia }: Run,
    batch: &mut Batch,
    candidates: &mut Candidates,
) {
    let all = |value: u32| _mm512_set1_epi32(value as i32);
    let (dropped, counting) = (all(if trivia { 0 } else { SKIPPED.into() }), _mm512_cvtepu8_epi32(load(&COUNTING, 0)));
    let (first_rule, last_rule) = table.keyword_rules;
    let (tags, starts, ends) = (&mut batch.tags[..], &mut batch.starts[..], &mut batch.ends[..]);
    let (mut length, mut listed) = (batch.len, 0);
    for done in (0..count).step_by(16) {
        let codes = _mm512_cvtepu8_epi32(load(&boundaries.codes, first + done + 1));
        let kept = _mm512_testn_epi32_mask(codes, dropped) & ((1u32 << (count - done).min(16)) - 1) as u16;
        let place = |at| {
            _mm512_maskz_compress_epi32(
                kept,
                _mm512_add_epi32(_mm512_cvtepu16_epi32(load(&boundaries.places, at)), all(base)),
            )
        };
        let (tag, start, end) = (
            _mm512_maskz_compress_epi32(kept, _mm512_and_si512(codes, all(RULE_BITS.into()))),
            place(first + done),
            place(first + done + 1),
        );
        store(tags, length, tag);
        store(starts, length, start);
        store(ends, length, end);

        // The unused lanes have tag 0, which is below every rule.
        let has_keywords = _mm512_cmplt_epu32_mask(
            _mm512_sub_epi32(tag, all(first_rule.max(1))),
            all(last_rule + 1 - first_rule.max(1)),
        );
        let initial = _mm512_maskz_compress_epi32(kept, _mm512_cvtepu8_epi32(load(&boundaries.initials, first + done)));
        let lengths =
            _mm512_permutex2var_epi32(load(&table.keyword_lengths, 0), initial, load(&table.keyword_lengths, 16));
        let own_length = _mm512_sllv_epi32(all(1), _mm512_min_epu32(_mm512_sub_epi32(end, start), all(31)));
        let may_be_keyword = _mm512_mask_test_epi32_mask(has_keywords, lengths, own_length);
        store(
            &mut candidates.places,
            listed,
            _mm512_maskz_compress_epi32(may_be_keyword, _mm512_add_epi32(counting, all(length as u32))),
        );
        listed += may_be_keyword.count_ones() as usize;
        length += kept.count_ones() as usize;
    }
    (batch.len, candidates.count) = (length, listed);
}
