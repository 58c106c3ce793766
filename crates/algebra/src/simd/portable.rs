//! One lane in plain Rust, for any processor.

use super::Simd;

/// The instruction set that needs neither vectors nor a fused multiply-add.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Portable;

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

    /// The result is small, so it may be computed modulo 2^64.
    #[inline]
    fn cross(self, a: f64, b: f64, c: f64, d: f64) -> f64 {
        (a as i64).wrapping_mul(b as i64).wrapping_sub((c as i64).wrapping_mul(d as i64)) as f64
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
