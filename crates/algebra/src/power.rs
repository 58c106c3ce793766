//! Powers in any monoid.

use malachite_base::num::logic::traits::{BitAccess, SignificantBits};

use crate::{Natural, tuning};

/// Square and multiply from the top bit down, by sliding windows. `None` for the exponent 0.
pub(crate) fn binary_power<T: Clone>(base: &T, exponent: &Natural, mul: &dyn Fn(&T, &T) -> T) -> Option<T> {
    let mut remaining = exponent.significant_bits();
    if remaining == 0 {
        return None;
    }
    let width = tuning::power_window(remaining);
    // base³, base⁵, …
    let mut odd_powers: Vec<T> = Vec::new();
    if width > 1 {
        let square = mul(base, base);
        for _ in 1..1 << (width - 1) {
            odd_powers.push(mul(odd_powers.last().unwrap_or(base), &square));
        }
    }
    let odd_power = |digit: usize| if digit == 1 { base } else { &odd_powers[digit / 2 - 1] };
    let (digit, bits) = top_digit(exponent, remaining, width);
    let mut power = odd_power(digit).clone();
    remaining -= bits;
    while remaining > 0 {
        let (digit, bits) = top_digit(exponent, remaining, width);
        for _ in 0..bits {
            power = mul(&power, &power);
        }
        if digit > 0 {
            power = mul(&power, odd_power(digit));
        }
        remaining -= bits;
    }
    Some(power)
}

/// The top digit of the lowest `remaining` bits, and its length: a single zero bit, or the longest window that
/// ends in a one.
fn top_digit(exponent: &Natural, remaining: u64, width: u64) -> (usize, u64) {
    if !exponent.get_bit(remaining - 1) {
        return (0, 1);
    }
    let end = (remaining.saturating_sub(width)..remaining - 1)
        .find(|&bit| exponent.get_bit(bit))
        .unwrap_or(remaining - 1);
    (
        (end..remaining).rev().fold(0, |digit, bit| 2 * digit + usize::from(exponent.get_bit(bit))),
        remaining - end,
    )
}
