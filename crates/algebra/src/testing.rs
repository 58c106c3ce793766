//! The kit that tests any ring: its axioms, and each hook against the plain definition.

use crate::control::{Random, Rng, seeded};
use crate::{Integer, PolyOver, Ring};

/// A ring and a source of its elements.
pub(crate) struct Kit<R: Ring, F> {
    pub(crate) ring: R,
    rng: Random,
    sample: F,
}

impl<R: Ring, F: FnMut(&R, &mut Random) -> R::Elem> Kit<R, F> {
    pub(crate) fn new(ring: R, sample: F) -> Self {
        Kit { ring, rng: seeded(7), sample }
    }

    /// A list in one of several moods: random, all −1 (the largest sums), small, or sparse.
    pub(crate) fn list(&mut self, len: usize) -> Vec<R::Elem> {
        let mood = self.rng.next_u32() % 8;
        let element = |_| match (mood, self.rng.next_u32() % 8) {
            (0 | 1, _) => self.ring.small(-1),
            (2, small) => self.ring.small(small.into()),
            (3, 1..) => self.ring.zero(),
            _ => (self.sample)(&self.ring, &mut self.rng),
        };
        (0..len).map(element).collect()
    }

    pub(crate) fn poly(&mut self, len: usize) -> PolyOver<R> {
        let coeffs = self.list(len);
        self.ring.polys().poly(coeffs)
    }

    pub(crate) fn monic(&mut self, degree: usize) -> PolyOver<R> {
        let mut coeffs = self.list(degree);
        coeffs.push(self.ring.one());
        self.ring.polys().poly(coeffs)
    }

    pub(crate) fn check_axioms(&mut self) {
        let r = self.ring.clone();
        for n in -10..10 {
            let [a, b, c] = [(); 3].map(|()| self.list(1).remove(0));
            assert_eq!(r.add(&a, &b), r.add(&b, &a));
            assert_eq!(r.mul(&a, &b), r.mul(&b, &a));
            assert_eq!(r.add(&r.add(&a, &b), &c), r.add(&a, &r.add(&b, &c)));
            assert_eq!(r.mul(&r.mul(&a, &b), &c), r.mul(&a, &r.mul(&b, &c)), "{r:?}");
            assert_eq!(r.mul(&r.add(&a, &b), &c), r.add(&r.mul(&a, &c), &r.mul(&b, &c)), "{r:?}");
            assert_eq!(r.add(&r.sub(&a, &b), &b), a);
            assert_eq!(r.mul(&a, &r.one()), a);
            assert_eq!(r.pow(&a, 3), r.mul(&a, &r.mul(&a, &a)));
            assert!(r.is_zero(&r.add(&a, &r.neg(&a))));
            assert!(r.inv(&a).is_none_or(|inverse| r.is_one(&r.mul(&a, &inverse))));
            assert_eq!(r.add(&r.small(n), &r.one()), r.integer(&Integer::from(n + 1)));
        }
        assert_eq!(r.inv(&r.zero()), None);
        assert_eq!(r.inv(&r.small(-1)), Some(r.small(-1)));
    }

    /// The hooks, on all pairs of these lengths.
    pub(crate) fn check_hooks(&mut self, lengths: &[usize]) {
        let r = self.ring.clone();
        for (&m, &n) in lengths.iter().flat_map(|m| lengths.iter().map(move |n| (m, n))) {
            let (a, b, scalar) = (self.list(m), self.list(n), self.list(1).remove(0));
            let case = format!("lengths {m} and {n} over {r:?}");
            let product = naive_product(&r, &a, &b);
            for len in [m + n - 1, m.max(n), 1] {
                assert!(r.convolve(&a, &b, len) == product[..len], "{case}");
            }
            assert!(r.convolve(&a, &a, 2 * m - 1) == r.convolve(&a, &a.clone(), 2 * m - 1), "{case}");
            assert!(r.dot(&a, &b) == naive_dot(&r, &a, &b), "{case}");

            let mut sum = a.clone();
            r.add_scaled(&mut sum, &b, &scalar);
            let term = |i: usize| b.get(i).map_or(a[i].clone(), |y| r.add(&a[i], &r.mul(y, &scalar)));
            assert!(sum == (0..m).map(term).collect::<Vec<_>>(), "{case}");

            if let Some(transformed) = r.transform(&b, m, m.max(n)) {
                let mut wrapped = vec![r.zero(); transformed.period().min(product.len())];
                for chunk in product.chunks(transformed.period()) {
                    wrapped.iter_mut().zip(chunk).for_each(|(x, y)| r.add_assign(x, y));
                }
                assert!(
                    r.convolve_transformed(&a, &transformed, m / 3..wrapped.len()) == wrapped[m / 3..],
                    "{case}"
                );
            }
        }
        for &width in lengths {
            let (a, b) = (self.list(11 * width), self.list(6 * width));
            let expected: Vec<_> =
                a.chunks(width).flat_map(|x| b.chunks(width).map(|y| naive_dot(&r, x, y))).collect();
            assert!(r.dots(&a, &b, width) == expected, "width {width} over {r:?}");
        }
    }

    /// Division recovers the quotient and the remainder that made the dividend.
    pub(crate) fn check_division(&mut self, lengths: &[usize]) {
        let r = self.ring.clone();
        let polys = r.polys();
        for (&degree, &len) in lengths.iter().flat_map(|m| lengths.iter().map(move |n| (m, n))) {
            let (g, quotient, remainder) = (self.monic(degree), self.poly(len), self.poly(degree));
            let f = polys.add(&polys.mul(&g, &quotient), &remainder);
            let case = format!("degree {degree} and quotient {len} over {r:?}");
            assert!(polys.div(&f, &g) == quotient && polys.rem(&f, &g) == remainder, "{case}");
            assert!(polys.div_rem(&f, &polys.neg(&g)) == (polys.neg(&quotient), remainder.clone()), "{case}");
            assert!(crate::Divisor::new(&r, g.clone()).div_rem(&r, f) == (quotient, remainder), "{case}");
            let series = polys.reverse(&g, degree + 1);
            assert!(polys.mul_low(&series, &polys.inv_series(&series, len), len) == polys.one(), "{case}");
        }
    }

    /// All of the above.
    pub(crate) fn check(&mut self, lengths: &[usize]) {
        self.check_axioms();
        self.check_hooks(lengths);
        self.check_division(lengths);
    }
}

pub(crate) fn naive_dot<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> R::Elem {
    a.iter().zip(b).fold(ring.zero(), |sum, (x, y)| ring.add(&sum, &ring.mul(x, y)))
}

pub(crate) fn naive_product<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Vec<R::Elem> {
    let mut product = vec![ring.zero(); a.len() + b.len() - 1];
    for (i, x) in a.iter().enumerate() {
        product[i..].iter_mut().zip(b).for_each(|(sum, y)| ring.add_assign(sum, &ring.mul(x, y)));
    }
    product
}
