//! Listing the places of large bytes, eight at a time and without a branch.

/// For each byte, the places of its set bits, and how many there are.
static PLACES: [([u16; 8], u8); 256] = {
    let (mut table, mut place) = ([([0; 8], 0); 256], 0);
    while place < 8 * 256 {
        let (mask, bit) = (place / 8, place % 8);
        table[mask].0[table[mask].1 as usize] = bit as u16;
        table[mask].1 += (mask >> bit & 1) as u8;
        place += 1;
    }
    table
};

/// A bit for each of eight bytes that is at least `bound`, which is not 0.
#[inline(always)]
fn at_least(bytes: [u8; 8], bound: u8) -> u8 {
    const ONES: u64 = u64::from_le_bytes([1; 8]);
    // Adding what the bound lacks to 256 carries out of just those bytes. Halving keeps that carry inside each.
    let (word, lack) = (u64::from_le_bytes(bytes), ONES * u64::from(bound.wrapping_neg()));
    let halves = (word & lack) + (((word ^ lack) >> 1) & (ONES * 0x7f));
    // The multiplication gathers the top bits in the last byte.
    ((halves & (ONES * 0x80)).wrapping_mul(0x0002_0408_1020_4081) >> 56) as u8
}

/// Lists the places of those of the first `length` bytes that are at least `bound`, and returns how many there are.
///
/// Both slices have room for seven more, and the result may include those.
pub(super) fn list_at_least(bytes: &[u8], length: usize, bound: u8, places: &mut [u16]) -> usize {
    let mut count = 0;
    for (number, &word) in bytes.as_chunks::<8>().0[..length.div_ceil(8)].iter().enumerate() {
        let (chosen, how_many) = &PLACES[usize::from(at_least(word, bound))];
        places[count..count + 8].copy_from_slice(&chosen.map(|place| place + 8 * number as u16));
        count += usize::from(*how_many);
    }
    count
}
