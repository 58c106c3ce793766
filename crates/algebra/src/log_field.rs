//! Small finite fields by tables of logarithms.
//!
//! A non-zero element is stored as its logarithm to a generator g, so a product is a sum. A sum goes
//! through Zech's table of log(1 + g^i). A long sum of products instead adds up words that hold the
//! coordinates over F_p in separate lanes, and reduces them at the end.

use std::sync::Arc;

use malachite_base::num::factorization::traits::Factor;

use crate::control::{Random, checkpoint};
use crate::{Field, FiniteField, Integer, Natural, PolyOver, Quotient, Ring, ZnWord, tuning};

/// F_p\[a\]/(m), for an odd p and a degree k ≥ 2, with at most [`Self::MAX_ORDER`] elements.
#[derive(Clone, Debug)]
pub struct LogField(Arc<Tables>);

#[derive(Debug)]
struct Tables {
    plain: Quotient<ZnWord>,
    p: u32,
    /// q − 1. The element 0 is stored as twice this, beyond any sum of two logarithms.
    units: u32,
    /// The bits in a lane.
    lane: usize,
    /// The element with given coordinates, read as digits in base p.
    logs: Vec<u32>,
    /// The lanes of g^i, for every sum i of two elements.
    lanes: Vec<u64>,
    /// 1 + g^i.
    zech: Vec<u32>,
}

impl LogField {
    /// The most elements that a field may have.
    pub const MAX_ORDER: u64 = 1 << 16;

    /// The tables for `plain`, which is a field.
    pub fn new(plain: Quotient<ZnWord>) -> Self {
        let (p, degree) = (plain.base().modulus(), plain.degree());
        let (units, lane) = (p.pow(degree as u32) - 1, 64 / degree);
        let element = |index: u64| {
            plain.base().polys().poly((0..degree as u32).map(|i| index / p.pow(i) % p).collect())
        };
        let generates = |g: &PolyOver<ZnWord>| {
            units.factor().into_iter().all(|(r, _)| !plain.is_one(&plain.pow(g, units / r)))
        };
        let generator = (p..=units).map(element).find(generates).expect("the units of a field are cyclic");

        let mut logs = vec![2 * units as u32; units as usize + 1];
        let (mut lanes, mut successors, mut power) = (Vec::new(), Vec::new(), plain.one());
        for log in 0..units as u32 {
            let read = |base: u64| power.coeffs().iter().rev().fold(0, |sum, digit| sum * base + digit);
            let index = read(p);
            logs[index as usize] = log;
            lanes.push(read(1 << lane));
            successors.push(index - index % p + (index + 1) % p);
            power = plain.mul(&power, &generator);
        }
        lanes.extend_from_within(..);
        lanes.resize(4 * units as usize + 1, 0);
        let zech = successors.iter().map(|&index| logs[index as usize]).collect();
        LogField(Arc::new(Tables { plain, p: p as u32, units: units as u32, lane, logs, lanes, zech }))
    }

    /// The field that the tables describe.
    pub fn plain(&self) -> &Quotient<ZnWord> {
        &self.0.plain
    }

    /// Every element.
    pub fn elements(&self) -> &[u32] {
        &self.0.logs
    }

    /// The element with these coordinates, each below p, from that of 1 up.
    #[inline]
    pub fn element(&self, coordinates: impl DoubleEndedIterator<Item = u64>) -> u32 {
        self.0.logs[coordinates.rev().fold(0, |index, digit| index * u64::from(self.0.p) + digit) as usize]
    }

    /// The k coordinates of `a`, from that of 1 up.
    #[inline]
    pub fn coordinates(&self, a: u32) -> impl DoubleEndedIterator<Item = u64> {
        self.split(self.0.lanes[a as usize])
    }

    #[inline]
    fn split(&self, lanes: u64) -> impl DoubleEndedIterator<Item = u64> {
        let lane = self.0.lane;
        (0..self.absolute_degree()).map(move |i| lanes >> (i * lane) & ((1 << lane) - 1))
    }
}

impl Ring for LogField {
    type Elem = u32;

    crate::monomorphic_polys!();

    #[inline]
    fn zero(&self) -> u32 {
        2 * self.0.units
    }

    #[inline]
    fn one(&self) -> u32 {
        0
    }

    fn integer(&self, n: &Integer) -> u32 {
        self.0.logs[self.0.plain.base().integer(n) as usize]
    }

    fn small(&self, n: i64) -> u32 {
        self.0.logs[n.rem_euclid(self.0.p.into()) as usize]
    }

    #[inline]
    fn is_zero(&self, a: &u32) -> bool {
        *a == self.zero()
    }

    #[inline]
    fn add_assign(&self, a: &mut u32, b: &u32) {
        let (low, high) = (*b.min(a), *b.max(a));
        *a = if self.is_zero(&high) { low } else { self.mul(&low, &self.0.zech[(high - low) as usize]) };
    }

    #[inline]
    fn sub_assign(&self, a: &mut u32, b: &u32) {
        self.add_assign(a, &self.neg(b));
    }

    #[inline]
    fn neg(&self, a: &u32) -> u32 {
        self.mul(a, &(self.0.units / 2))
    }

    #[inline]
    fn mul(&self, a: &u32, b: &u32) -> u32 {
        let sum = a + b;
        if sum >= self.zero() { self.zero() } else { sum.min(sum.wrapping_sub(self.0.units)) }
    }

    fn inv(&self, a: &u32) -> Option<u32> {
        (!self.is_zero(a)).then(|| (self.0.units - a) % self.0.units)
    }

    fn dot(&self, a: &[u32], b: &[u32]) -> u32 {
        let Tables { p, lane, lanes, .. } = &*self.0;
        let capacity = ((u32::MAX >> (32 - lane)) / (p - 1)) as usize;
        a.chunks(capacity).zip(b.chunks(capacity)).fold(self.zero(), |total, (a, b)| {
            let sum = a.iter().zip(b).map(|(x, y)| lanes[(x + y) as usize]).sum();
            self.add(&total, &self.element(self.split(sum).map(|digit| (digit as u32 % p).into())))
        })
    }

    /// When long, by Kronecker substitution into F_p\[x\].
    fn convolve(&self, a: &[u32], b: &[u32], len: usize) -> Vec<u32> {
        let degree = self.absolute_degree();
        if a.len().min(b.len()) < tuning::LOG_FIELD_KRONECKER * degree {
            return self.polys().convolve_schoolbook(a, b, len);
        }
        checkpoint();
        let stride = 2 * degree - 1;
        let pack = |list: &[u32]| {
            let mut packed = vec![0; list.len() * stride];
            for (slots, &c) in packed.chunks_mut(stride).zip(list) {
                slots.iter_mut().zip(self.coordinates(c)).for_each(|(slot, digit)| *slot = digit);
            }
            packed
        };
        let read = |digits: &[u64]| self.element(digits.iter().copied());
        // The class of a^k is minus the rest of the modulus.
        let wrap = self.neg(&read(&self.plain().modulus().coeffs()[..degree]));
        let product = self.plain().base().convolve(&pack(a), &pack(b), len * stride);
        product
            .chunks(stride)
            .map(|c| self.add(&read(&c[..degree]), &self.mul(&read(&c[degree..]), &wrap)))
            .collect()
    }

    fn newton_division_from(&self) -> usize {
        4 * tuning::LOG_FIELD_KRONECKER * self.absolute_degree()
    }
}

impl Field for LogField {
    fn characteristic(&self) -> Natural {
        self.0.p.into()
    }
}

impl FiniteField for LogField {
    #[inline]
    fn absolute_degree(&self) -> usize {
        self.0.plain.degree()
    }

    fn random(&self, rng: &mut Random) -> u32 {
        self.element(self.0.plain.random(rng).into_coeffs().into_iter())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::control::seeded;

    #[test]
    fn tables_agree_with_quotients() {
        let rng = &mut seeded(1);
        let moduli: [(u64, &[i64]); 3] =
            [(3, &[1, 0, 1]), (3, &[2, 0, 1, 0, 0, 0, 0, 0, 1]), (13, &[2, 0, 0, 1])];
        for (p, modulus) in moduli {
            let base = ZnWord::new(p);
            let plain = Quotient::new(ZnWord::new(p), base.polys().small(modulus));
            let field = LogField::new(plain.clone());
            let back = |c: u32| base.polys().poly(field.coordinates(c).collect());
            let list = |list: &[u32]| list.iter().map(|&c| back(c)).collect::<Vec<_>>();
            let [a, b]: [Vec<_>; 2] = [300, 350].map(|len| (0..len).map(|_| field.random(rng)).collect());
            for (x, y) in a.iter().zip(&b).chain([(&field.zero(), &0), (&5, &5), (&0, &field.zero())]) {
                assert_eq!(back(field.sub(x, y)), plain.sub(&back(*x), &back(*y)));
                assert_eq!(back(field.mul(x, y)), plain.mul(&back(*x), &back(*y)));
                assert_eq!(field.inv(x).map(back), plain.inv(&back(*x)));
            }
            assert_eq!(back(field.dot(&a, &b)), plain.dot(&list(&a), &list(&b)));
            assert_eq!(list(&field.convolve(&a, &b, 649)), plain.convolve(&list(&a), &list(&b), 649));
            crate::testing::Kit::new(field, LogField::random).check(&[1, 2, 9, 200]);
        }
    }
}
