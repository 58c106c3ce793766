//! One lane in plain Rust, for any processor.

use super::Simd;

/// The instruction set that needs neither vectors nor a fused multiply-add.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Portable;

/// [`Simd::cross`] where the target always has a fused multiply-add.
#[inline]
fn cross_fused(a: f64, b: f64, c: f64, d: f64) -> f64 {
    let rounded = a * b;
    (-c).mul_add(d, rounded) + a.mul_add(b, -rounded)
}

/// [`Simd::cross`] modulo 2^64, which is enough for a small result.
#[inline]
fn cross_wrapping(a: f64, b: f64, c: f64, d: f64) -> f64 {
    (a as i64).wrapping_mul(b as i64).wrapping_sub((c as i64).wrapping_mul(d as i64)) as f64
}

impl Simd for Portable {
    type Vector = f64;
    const LANES: usize = 1;

    fn enter<T>(self, work: impl FnOnce() -> T) -> T {
        work()
    }

    #[inline]
    fn splat(self, x: f64) -> f64 {
        x
    }

    #[inline]
    fn load(self, source: &[u64]) -> f64 {
        f64::from_bits(source[0])
    }

    #[inline]
    fn load_repeating(self, source: &[u64], _period: usize) -> f64 {
        self.load(source)
    }

    #[inline]
    fn store(self, target: &mut [u64], a: f64) {
        target[0] = a.to_bits();
    }

    #[inline]
    fn add(self, a: f64, b: f64) -> f64 {
        a + b
    }

    #[inline]
    fn sub(self, a: f64, b: f64) -> f64 {
        a - b
    }

    #[inline]
    fn mul(self, a: f64, b: f64) -> f64 {
        a * b
    }

    #[inline]
    fn mul_add(self, a: f64, b: f64, c: f64) -> f64 {
        a * b + c
    }

    #[inline]
    fn mul_sub_from(self, a: f64, b: f64, c: f64) -> f64 {
        c - a * b
    }

    #[inline]
    fn cross(self, a: f64, b: f64, c: f64, d: f64) -> f64 {
        if cfg!(any(target_arch = "aarch64", target_feature = "fma")) {
            cross_fused(a, b, c, d)
        } else {
            cross_wrapping(a, b, c, d)
        }
    }

    #[inline]
    fn add_if_negative(self, a: f64, b: f64) -> f64 {
        a + if a < 0.0 { b } else { 0.0 }
    }

    #[inline]
    fn xor(self, a: f64, b: f64) -> f64 {
        f64::from_bits(a.to_bits() ^ b.to_bits())
    }

    #[inline]
    fn halves(self, a: f64) -> [f64; 2] {
        [a.to_bits() & 0xffff_ffff, a.to_bits() >> 32].map(f64::from_bits)
    }

    #[inline]
    fn zip(self, a: f64, b: f64) -> [f64; 2] {
        [a, b]
    }

    #[inline]
    fn unzip(self, a: f64, b: f64) -> [f64; 2] {
        [a, b]
    }
}

#[cfg(test)]
mod tests {
    use super::{cross_fused, cross_wrapping};
    use crate::control::{Rng, seeded};

    #[test]
    fn both_cross_products_are_exact() {
        let (n, mut rng) = ((1i128 << 49) - 81, seeded(4));
        for _ in 0..1000 {
            let [a, b] = [11, 15].map(|shift| i128::from(rng.next_u64() as i64 >> shift));
            for cross in [cross_fused, cross_wrapping] {
                assert_eq!(cross(a as f64, b as f64, (a * b / n) as f64, n as f64), (a * b % n) as f64);
            }
        }
    }
}
