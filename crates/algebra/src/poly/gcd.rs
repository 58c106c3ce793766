//! Euclid's algorithm, over a ring whose non-zero elements are all units.
//!
//! The quotients that lower the degree by k depend only on the top 2k + 1 coefficients. So long
//! inputs are cut short, solved recursively, and brought up to date by a 2 × 2 matrix: the half-gcd.

use super::{Poly, PolyOver, PolyRing};
use crate::{Ring, tuning};

/// Two consecutive remainders, or the cofactors of one input in them.
type Pair<R> = [PolyOver<R>; 2];

const NO_UNIT: &str = "non-zero elements are units";

/// A run of Euclid's algorithm. Its methods give `None` at a leading coefficient that is no unit.
struct Euclid<'a, R: Ring, F> {
    polys: PolyRing<'a, R>,
    /// Is told, for each division, the length of the quotient and the divisor's leading coefficient.
    observe: F,
}

impl<R: Ring, F: FnMut(usize, &R::Elem)> Euclid<'_, R, F> {
    /// One division.
    fn step(&mut self, pair: &mut Pair<R>, cofactors: &mut [Pair<R>]) -> Option<()> {
        let (polys, ring, [a, b]) = (self.polys, self.polys.ring, &mut *pair);
        let (leading, mut coeffs) = (b.leading()?, std::mem::take(&mut a.0));
        let inverse = ring.inv(leading)?;
        (self.observe)(coeffs.len().saturating_sub(b.degree()), leading);
        polys.divide_once(&mut coeffs, b, &inverse);
        if !cofactors.is_empty() {
            let quotient = coeffs.get_mut(b.degree()..).unwrap_or_default();
            let scalar = ring.neg(&inverse);
            quotient.iter_mut().for_each(|c| *c = ring.mul(c, &scalar));
            for [u, v] in cofactors {
                polys.add_list_product(u, quotient, v);
                std::mem::swap(u, v);
            }
        }
        coeffs.truncate(b.degree());
        *a = polys.poly(coeffs);
        pair.swap(0, 1);
        Some(())
    }

    /// Divides until the second remainder has degree below `target`, or is zero.
    fn descend(&mut self, pair: &mut Pair<R>, target: usize, cofactors: &mut [Pair<R>]) -> Option<()> {
        let polys = self.polys;
        let half = pair[0].degree().saturating_sub(target).div_ceil(2);
        // Without cofactors to carry, plain division stays ahead for longer.
        let shortest = if cofactors.is_empty() { tuning::HALF_GCD_ALONE } else { tuning::HALF_GCD };
        while pair[1].0.len() > target {
            let degree = pair[0].degree();
            let drop = half.min(degree.saturating_sub(target)).min(degree / 2);
            if 2 * half.min(degree / 2) < shortest || !(degree - drop..degree).contains(&pair[1].degree()) {
                self.step(pair, cofactors)?;
                continue;
            }
            let cut = degree - 2 * drop;
            let mut top = [0, 1].map(|i| Poly(pair[i].0.split_off(cut)));
            let mut matrix = [[polys.one(), Poly::zero()], [Poly::zero(), polys.one()]];
            self.descend(&mut top, drop, &mut matrix)?;
            let low = std::mem::take(pair).map(|f| polys.poly(f.0));
            for ((slot, f), high) in pair.iter_mut().zip(self.apply(&matrix, &low)).zip(top) {
                let mut coeffs = polys.padded(f, cut + high.0.len());
                coeffs[cut..].iter_mut().zip(&high.0).for_each(|(c, h)| polys.ring.add_assign(c, h));
                *slot = polys.poly(coeffs);
            }
            cofactors.iter_mut().for_each(|column| *column = self.apply(&matrix, column));
        }
        Some(())
    }

    /// The product of a matrix, given by its columns, and a column.
    fn apply(&self, [left, right]: &[Pair<R>; 2], [u, v]: &Pair<R>) -> Pair<R> {
        [0, 1].map(|i| {
            let mut sum = self.polys.mul(&left[i], u);
            self.polys.add_product(&mut sum, &right[i], v);
            sum
        })
    }
}

impl<R: Ring> PolyRing<'_, R> {
    /// The monic gcd, and each pair of `cofactors` carried along to it.
    fn euclid<const N: usize>(
        self,
        mut pair: Pair<R>,
        mut cofactors: [Pair<R>; N],
    ) -> Option<(PolyOver<R>, [PolyOver<R>; N])> {
        let mut euclid = Euclid { polys: self, observe: |_, _: &R::Elem| () };
        euclid.descend(&mut pair, 1, &mut cofactors)?;
        // A constant that is left is the gcd, and needs no further division.
        let last = usize::from(!pair[1].is_zero());
        let inverse = pair[last].leading().map_or(Some(self.ring.zero()), |c| self.ring.inv(c))?;
        Some((self.scale(&pair[last], &inverse), cofactors.map(|column| self.scale(&column[last], &inverse))))
    }

    /// The monic gcd of `f` and `g`.
    pub fn gcd(self, f: &PolyOver<R>, g: &PolyOver<R>) -> PolyOver<R> {
        self.try_gcd(f, g).expect(NO_UNIT)
    }

    /// The monic gcd over any ring, unless Euclid's algorithm meets a leading coefficient that is no unit.
    pub fn try_gcd(self, f: &PolyOver<R>, g: &PolyOver<R>) -> Option<PolyOver<R>> {
        Some(self.euclid([f.clone(), g.clone()], [])?.0)
    }

    /// The inverse of `f` modulo `modulus`. `None` if they are not coprime, or if Euclid's
    /// algorithm meets a leading coefficient that is no unit.
    pub fn inv_mod(self, f: &PolyOver<R>, modulus: &PolyOver<R>) -> Option<PolyOver<R>> {
        let (gcd, [inverse]) =
            self.euclid([modulus.clone(), self.rem(f, modulus)], [[Poly::zero(), self.one()]])?;
        (gcd.degree() == 0 && !inverse.is_zero()).then_some(inverse)
    }

    /// The resultant of `f` and `g`, which is 0 if either is zero.
    ///
    /// If r is the remainder of a by b, then Res(a, b) = ±lc(b)^(deg a − deg r)·Res(b, r), and the
    /// sign is negative just when a and b both have odd degree.
    pub fn resultant(self, f: &PolyOver<R>, g: &PolyOver<R>) -> R::Elem {
        let ring = self.ring;
        if f.is_zero() || g.is_zero() {
            return ring.zero();
        }
        if f.degree() < g.degree() {
            let swapped = self.resultant(g, f);
            return if f.degree() & g.degree() & 1 == 1 { ring.neg(&swapped) } else { swapped };
        }
        let (mut pair, mut divisions, mut degrees) = ([f.clone(), g.clone()], Vec::new(), vec![f.degree()]);
        let observe = |quotient_len: usize, leading: &R::Elem| {
            degrees.push(degrees[degrees.len() - 1] + 1 - quotient_len);
            divisions.push(leading.clone());
        };
        Euclid { polys: self, observe }.descend(&mut pair, 0, &mut []).expect(NO_UNIT);
        if pair[0].degree() > 0 {
            return ring.zero();
        }
        degrees.push(0);
        divisions.iter().zip(degrees.windows(3)).fold(ring.one(), |product, (leading, d)| {
            let product = ring.mul(&product, &ring.pow(leading, (d[0] - d[2]) as u64));
            if d[0] & d[1] & 1 == 1 { ring.neg(&product) } else { product }
        })
    }
}
