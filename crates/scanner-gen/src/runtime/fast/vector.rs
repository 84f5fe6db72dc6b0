//! The two passes of `kernel` with x86 vector instructions. The tests hold them against their safe twins there.
//!
//! `unsafe` is needed for two things: to call code that uses instructions that the processor may lack, and to load and
//! store vectors. The first is checked at run time, and the second goes through slices whose length is checked.

use super::super::batch::Batch;
use super::kernel::{Boundaries, Emitted, Kernel, Run, States};
use super::tables::{FastTables, ModeTable, SKIPPED, TAG_BITS, UNSURE};
use std::arch::x86_64::*;
use std::sync::LazyLock;

static BEST: LazyLock<Kernel> = LazyLock::new(|| {
    let has_avx2 = is_x86_feature_detected!("avx2")
        && is_x86_feature_detected!("popcnt")
        && is_x86_feature_detected!("bmi1")
        && is_x86_feature_detected!("bmi2");
    let has_avx512 = is_x86_feature_detected!("avx512f")
        && is_x86_feature_detected!("avx512bw")
        && is_x86_feature_detected!("avx512vbmi")
        && is_x86_feature_detected!("avx512vbmi2");
    match (has_avx2, has_avx512) {
        (true, true) => Kernel::Avx512,
        (true, false) => Kernel::Avx2,
        (false, _) => Kernel::Portable,
    }
});

#[inline]
pub(super) fn best() -> Kernel {
    *BEST
}

#[inline]
fn is_supported(kernel: Kernel) -> bool {
    matches!((kernel, best()), (Kernel::Avx2, Kernel::Avx2 | Kernel::Avx512) | (Kernel::Avx512, Kernel::Avx512))
}

/// Gives `None`, having done nothing, if `kernel` is not one of this file that the processor has.
#[inline]
pub(super) fn find_boundaries(
    kernel: Kernel,
    table: &ModeTable,
    bytes: &[u8],
    states: States,
    found: &mut Boundaries,
) -> Option<()> {
    let pass = if kernel == Kernel::Avx512 { boundaries_avx512 } else { boundaries_avx2 };
    // SAFETY: `is_supported` has checked every feature that the pass enables.
    is_supported(kernel).then(|| unsafe { pass(table, bytes, states, found) })
}

/// As [`find_boundaries`].
#[inline]
pub(super) fn emit(kernel: Kernel, run: Run, batch: &mut Batch, candidates: &mut [u32]) -> Option<Emitted> {
    let pass = if kernel == Kernel::Avx512 { emit_avx512 } else { emit_avx2 };
    // SAFETY: `is_supported` has checked every feature that the pass enables.
    is_supported(kernel).then(|| unsafe { pass(run, batch, candidates) })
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

#[target_feature(enable = "avx2,popcnt,bmi1,bmi2")]
fn boundaries_avx2(table: &ModeTable, _: &[u8], states: States, found: &mut Boundaries) {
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
fn emit_avx2(
    Run { boundaries, first, base, keywords, trivia }: Run,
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

/// The bits below the lowest one that is set; all of them if none is.
#[inline(always)]
fn below_first(mask: u32) -> u32 {
    !mask & mask.wrapping_sub(1)
}

/// Up to 64 bytes from `at`, and zeros past the end.
#[inline]
#[target_feature(enable = "avx512f,avx512bw,bmi2")]
fn load_to_the_end(bytes: &[u8], at: usize) -> __m512i {
    let rest = &bytes[at..];
    let within = _bzhi_u64(u64::MAX, rest.len().min(64) as u32);
    // SAFETY: a masked load touches only the bytes of its mask, and those lie in `rest`.
    unsafe { _mm512_maskz_loadu_epi8(within, rest.as_ptr().cast()) }
}

#[target_feature(enable = "avx512f,avx512bw,avx512vbmi,avx512vbmi2,popcnt,bmi1,bmi2")]
fn boundaries_avx512(table: &ModeTable, bytes: &[u8], states: States, found: &mut Boundaries) {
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
        let places = _mm512_maskz_compress_epi8(starts, load(&COUNTING, 0));
        let widened = |half| _mm512_add_epi16(_mm512_cvtepu8_epi16(half), offset);
        store(all_places, count, widened(_mm512_castsi512_si256(places)));
        store(all_places, count + 32, widened(_mm512_extracti64x4_epi64::<1>(places)));
        count += starts.count_ones() as usize;
        offset = _mm512_add_epi16(offset, _mm512_set1_epi16(64));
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
fn emit_avx512(
    Run { boundaries, first, base, keywords, trivia }: Run,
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
