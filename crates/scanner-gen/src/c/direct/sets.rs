//! Tests in C for sets of bytes: for one byte in `yypl0_c`, and for a vector of them.

use super::super::tables::array;
use indexmap::IndexSet;

/// A vector test costs up to three instructions a range.
const MAX_RANGES: usize = 5;

/// The sets that are tested by a bit in a table. Every set is sorted.
#[derive(Default)]
pub(super) struct Sets(IndexSet<Vec<u8>>);

impl Sets {
    pub fn test(&mut self, bytes: &[u8]) -> String {
        match *bytes {
            [only] => format!("yypl0_c == {only}"),
            [first, .., last] if usize::from(last - first) + 1 == bytes.len() => {
                format!("(unsigned) (yypl0_c - {first}) < {}", bytes.len())
            }
            [first, second] => format!("yypl0_c == {first} || yypl0_c == {second}"),
            _ => {
                let number = self.0.insert_full(bytes.into()).0;
                format!("yypl0_sets[{} + yypl0_c] & {}", number / 8 * 256, 1 << (number % 8))
            }
        }
    }

    /// The table that those tests need.
    pub fn table(&self) -> String {
        let mut bits = vec![0; self.0.len().div_ceil(8) * 256];
        for (number, bytes) in self.0.iter().enumerate() {
            bytes.iter().for_each(|&byte| bits[number / 8 * 256 + usize::from(byte)] |= 1 << (number % 8));
        }
        if bits.is_empty() {
            String::new()
        } else {
            "/* Sets of bytes, a bit each. */\n".to_owned() + &array("yypl0_sets", &bits)
        }
    }
}

/// The test for `YYPL0_SKIP`, unless it would be too long.
pub(super) fn vector_test(bytes: &[u8]) -> Option<String> {
    let ranges = |bytes: &[u8]| {
        let range = |range: &[u8]| match *range {
            [first, .., last] => format!("YYPL0_IN({first}, {last})"),
            _ => format!("YYPL0_IS({})", range[0]),
        };
        Vec::from_iter(bytes.chunk_by(|&byte, &next| byte + 1 == next).map(range))
    };
    let others = Vec::from_iter((0..=u8::MAX).filter(|byte| bytes.binary_search(byte).is_err()));
    let (inside, outside) = (ranges(bytes), ranges(&others));
    let (sign, shorter) =
        if !outside.is_empty() && outside.len() < inside.len() { ("~", outside) } else { ("", inside) };
    (shorter.len() <= MAX_RANGES).then(|| format!("{sign}({})", shorter.join(" | ")))
}
