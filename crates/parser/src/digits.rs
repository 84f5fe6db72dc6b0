//! The value of a number token.

use pl0c_diagnostic::Span;

/// The number at `span` of `text`, or `None` if it is too big.
#[inline]
pub(crate) fn value(text: &str, span: Span) -> Option<i64> {
    short_number(text, span).or_else(|| text[span.range()].parse().ok())
}

/// The value of up to eight digits, found without a loop whose end the processor would have to guess:
/// neighbouring digits are joined in pairs, then fours, then all eight.
#[inline]
fn short_number(text: &str, span: Span) -> Option<i64> {
    let bytes =
        text.as_bytes()[span.start as usize..].first_chunk::<8>().filter(|_| (1..=8).contains(&span.range().len()))?;
    let digits = (u64::from_le_bytes(*bytes) ^ 0x3030_3030_3030_3030) << (64 - 8 * span.range().len());
    let are_digits = (digits | digits.wrapping_add(0x0606_0606_0606_0606)) & 0xf0f0_f0f0_f0f0_f0f0 == 0;
    let pairs = (digits.wrapping_mul(10).wrapping_add(digits >> 8)) & 0x00ff_00ff_00ff_00ff;
    let fours = (pairs.wrapping_mul(100).wrapping_add(pairs >> 16)) & 0x0000_ffff_0000_ffff;
    are_digits.then_some((fours.wrapping_mul(10_000).wrapping_add(fours >> 32) & 0xffff_ffff) as i64)
}

#[cfg(test)]
#[test]
fn short_numbers_have_their_decimal_value() {
    for digits in ["0", "7", "42", "007", "9999", "123456", "99999999", "10203040"] {
        assert_eq!(short_number(&format!("{digits}1234567890"), Span::new(0, digits.len())), digits.parse().ok());
    }
    assert_eq!([short_number("1:3 5678", Span::new(0, 3)), short_number("123456789", Span::new(0, 9))], [None; 2]);
}
