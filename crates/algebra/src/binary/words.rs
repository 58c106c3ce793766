//! Lists of words as strings of bits.

/// `target ^= source` over the shorter slice.
#[inline(always)]
pub(super) fn xor(target: &mut [u64], source: &[u64]) {
    target.iter_mut().zip(source).for_each(|(t, s)| *t ^= s);
}

/// The 128 bits from `position` up, with zeros past the end.
#[inline(always)]
pub(super) fn bits_at(words: &[u64], position: usize) -> u128 {
    let word = |i: usize| u128::from(words.get(position / 64 + i).copied().unwrap_or(0));
    let shifted = |i: usize| ((word(i + 1) << 64 | word(i)) >> (position % 64)) as u64;
    u128::from(shifted(1)) << 64 | u128::from(shifted(0))
}

/// The bits moved up by `shift` < 64 places, into a list one word longer.
pub(super) fn shifted_up(words: &[u64], shift: usize) -> Vec<u64> {
    let mut result = vec![0; words.len() + 1];
    result.iter_mut().zip(words).for_each(|(slot, word)| *slot = word << shift);
    result[1..].iter_mut().zip(words).for_each(|(slot, word)| *slot |= word >> 1 >> (63 - shift));
    result
}

/// The bits moved down by `shift` < 64 places.
pub(super) fn shifted_down(words: &[u64], shift: usize) -> Vec<u64> {
    let mut result: Vec<_> = words.iter().map(|word| word >> shift).collect();
    result.iter_mut().zip(words.iter().skip(1)).for_each(|(slot, word)| *slot |= word << 1 << (63 - shift));
    result
}

/// The quotient and the remainder of polynomials of degree below 128, a bit at a time.
pub(super) fn short_div_rem(mut a: u128, b: u128) -> (u128, u128) {
    assert!(b != 0, "the divisor is not zero");
    let mut quotient = 0;
    while let Some(shift) = b.leading_zeros().checked_sub(a.leading_zeros()) {
        a ^= b << shift;
        quotient |= 1 << shift;
    }
    (quotient, a)
}

/// The low word of the quotient of x^128 by x^64 + `low`.
pub(super) fn reciprocal(low: u64) -> u64 {
    short_div_rem(u128::from(low) << 64, 1 << 64 | u128::from(low)).0 as u64
}
