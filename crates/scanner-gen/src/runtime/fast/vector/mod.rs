//! The passes of `kernel` with x86 vector instructions, and the one of `squeeze`. The tests hold them against the safe,
//! portable kernel, which needs no squeezing to give the same matches.
//!
//! `unsafe` is needed for two things: to call code that uses instructions that the processor may lack, and to load and
//! store vectors. The first is checked at run time, and the second goes through slices whose length is checked.

mod avx2;
mod avx512;

use super::super::batch::Batch;
use super::kernel::{Boundaries, Emitted, Kernel, States, SureTokens};
use super::squeeze::{Runs, Squeezed};
use super::tables::ModeTable;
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
    let pass = if kernel == Kernel::Avx512 { avx512::find_boundaries } else { avx2::find_boundaries };
    // SAFETY: `is_supported` has checked every feature that the pass enables.
    is_supported(kernel).then(|| unsafe { pass(table, bytes, states, found) })
}

/// As [`find_boundaries`].
#[inline]
pub(super) fn squeeze(kernel: Kernel, runs: &Runs, bytes: &[u8], left: &mut Squeezed) -> Option<(usize, usize)> {
    let pass = if kernel == Kernel::Avx512 { avx512::squeeze } else { avx2::squeeze };
    // SAFETY: `is_supported` has checked every feature that the pass enables.
    is_supported(kernel).then(|| unsafe { pass(runs, bytes, left) })
}

/// As [`find_boundaries`].
#[inline]
pub(super) fn emit(kernel: Kernel, sure: SureTokens, batch: &mut Batch, candidates: &mut [u32]) -> Option<Emitted> {
    let pass = if kernel == Kernel::Avx512 { avx512::emit } else { avx2::emit };
    // SAFETY: `is_supported` has checked every feature that the pass enables.
    is_supported(kernel).then(|| unsafe { pass(sure, batch, candidates) })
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

/// Byte n has bit n, so that a shuffle turns the high half of a code into its bit in a set.
const POWERS: i64 = i64::from_le_bytes([1, 2, 4, 8, 16, 32, 64, 128]);

/// Squeezing is faster than memory, so it asks early for what it will read.
#[inline(always)]
fn prefetch(chunk: &[u8; 64]) {
    // SAFETY: every x86-64 has the instruction, and it is a hint that may name any address.
    unsafe { _mm_prefetch::<_MM_HINT_T0>(chunk.as_ptr().wrapping_add(2048).cast()) }
}

/// The bits below the lowest one that is set; all of them if none is.
#[inline(always)]
fn below_first(mask: u32) -> u32 {
    !mask & mask.wrapping_sub(1)
}
