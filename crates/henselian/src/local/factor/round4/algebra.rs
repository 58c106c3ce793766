//! Linear algebra in O\[x\]/(Φ, π^N), for a monic Φ. Throughout, `None` means that N is too small.

use std::cell::OnceCell;
use std::iter::successors;

use henselian_algebra::control::checkpoint;
use henselian_algebra::{Divisor, IntoList, Natural, PolyOver};

use crate::local::LocalRing;
use crate::local::linear::charpoly::{characteristic_polynomial, make_hessenberg};
use crate::local::linear::local_lattice::LocalLattice;
use crate::local::linear::pivot::{Pivot, subtract_multiple};
use crate::local::traits::ring_within_limits;

/// An element g/π^d that is integral at every root of Φ, taken modulo π·O\[x\]. That fixes its
/// residues, and its valuations where they are below 1.
#[derive(Clone)]
pub(super) struct Fraction<R: LocalRing> {
    pub numerator: PolyOver<R>,
    pub denominator: u64,
}

impl<R: LocalRing> Fraction<R> {
    /// In lowest terms, from a numerator that is known in `ring`.
    pub fn new(ring: &R, numerator: &PolyOver<R>, denominator: u64) -> Option<Self> {
        let common = ring.poly_valuation(numerator).min(denominator);
        (denominator < ring.precision()).then(|| Fraction {
            numerator: ring.at(denominator - common + 1).shift_poly_down(numerator, common),
            denominator: denominator - common,
        })
    }

    pub fn one(ring: &R) -> Self {
        Fraction { numerator: ring.polys().one(), denominator: 0 }
    }
}

/// A row of a triangular form.
pub(super) struct Row<R: LocalRing> {
    /// The position of the given row that it came from.
    pub origin: usize,
    /// The valuation of its leading coefficient.
    pub valuation: u64,
    /// Its quotient by that coefficient, if that is integral.
    pub monic: Option<PolyOver<R>>,
}

/// Row reduction of n polynomials of degree below n: the rows of degrees `lowest` to n − 1.
/// Of two pivots of equal valuation the earlier is taken.
pub(super) fn triangular_form<R: LocalRing>(
    ring: &R,
    polys: Vec<PolyOver<R>>,
    lowest: usize,
) -> Option<Vec<Row<R>>> {
    let size = polys.len();
    let mut rest = polys.into_iter().map(|f| ring.polys().padded(f, size)).enumerate().list();
    let mut rows = Vec::new();
    for degree in (lowest..size).rev() {
        checkpoint();
        let (position, pivot) = Pivot::among(ring, rest.iter().map(|(_, row)| &row[degree]))?;
        let (origin, chosen) = rest.remove(position);
        let tail = &chosen[..degree];
        for (_, row) in &mut rest {
            let multiplier = pivot.divide(ring, &row[degree]);
            subtract_multiple(ring, row, tail, &multiplier);
        }
        let monic = tail.iter().all(|c| ring.valuation(c) >= pivot.valuation).then(|| {
            ring.polys().poly(tail.iter().map(|c| pivot.divide(ring, c)).chain([ring.one()]).list())
        });
        rows.push(Row { origin, valuation: pivot.valuation, monic });
    }
    rows.reverse();
    Some(rows)
}

/// O\[x\]/(Φ, π^N). Its methods take polynomials from any precision.
pub(super) struct Algebra<R: LocalRing> {
    pub ring: R,
    modulus: Divisor<R>,
    /// The reduced discriminant π^D of Φ, if N shows it. Every integral element lies in π^−D·O\[x\].
    denominator_bound: OnceCell<Option<u64>>,
}

impl<R: LocalRing> Algebra<R> {
    pub fn new(ring: R, modulus: &PolyOver<R>) -> Self {
        Algebra {
            modulus: Divisor::new(&ring, ring.reduce_poly(modulus)),
            ring,
            denominator_bound: OnceCell::new(),
        }
    }

    pub fn modulus(&self) -> &PolyOver<R> {
        self.modulus.poly()
    }

    pub fn degree(&self) -> usize {
        self.modulus.degree()
    }

    /// The same algebra with no more digits than it has.
    pub fn at(&self, digits: u64) -> Option<Self> {
        (digits <= self.ring.precision()).then(|| Self::new(self.ring.at(digits), self.modulus()))
    }

    /// The result of `attempt` with as few digits as will do, doubling from `digits`.
    pub fn sparingly<T>(&self, mut digits: u64, attempt: impl Fn(&Self) -> Option<T>) -> Option<T> {
        while digits < self.ring.precision() {
            if let Some(result) = attempt(&self.at(digits)?) {
                return Some(result);
            }
            digits *= 2;
        }
        attempt(self)
    }

    pub fn class(&self, g: &PolyOver<R>) -> PolyOver<R> {
        self.modulus.rem(&self.ring, self.ring.reduce_poly(g))
    }

    pub fn mul(&self, g: &PolyOver<R>, h: &PolyOver<R>) -> PolyOver<R> {
        self.modulus.mul(&self.ring, &self.class(g), &self.class(h))
    }

    pub fn pow(&self, g: &PolyOver<R>, exponent: u64) -> PolyOver<R> {
        self.modulus.pow(&self.ring, &self.class(g), &Natural::from(exponent))
    }

    pub fn mul_fractions(&self, a: &Fraction<R>, b: &Fraction<R>) -> Option<Fraction<R>> {
        let denominator = a.denominator + b.denominator;
        Fraction::new(&self.ring, &self.mul(&a.numerator, &b.numerator), denominator)
    }

    /// The first `count` of g, x·g, x²·g, ….
    pub fn multiples(&self, g: &PolyOver<R>, count: usize) -> Vec<PolyOver<R>> {
        let times_x = |row: &PolyOver<R>| {
            Some(self.modulus.rem(&self.ring, self.ring.polys().with_offset(1, row.coeffs())))
        };
        successors(Some(self.class(g)), times_x).take(count).list()
    }

    /// The digits that χ_g loses, beside the valuation of g, for a g with a dense matrix.
    fn loss(&self, g: &PolyOver<R>) -> Option<u64> {
        let measure = || {
            let derivative = self.ring.polys().derivative(self.modulus());
            let inverse =
                self.sparingly(self.ring.cheap_digits().max(1), |algebra| algebra.inverse(&derivative));
            inverse.map(|(_, bound)| bound)
        };
        (g.degree() > 1).then(|| *self.denominator_bound.get_or_init(measure))?
    }

    /// χ_g in a ring of `digits` digits, which may be more than N. It is right to all of them, or
    /// else it belongs to a matrix that differs from that of g by π^depth on the maximal order, over
    /// any extension of K. So the costly Hessenberg form takes only D + `depth` digits.
    pub fn characteristic_polynomial(
        &self,
        g: &PolyOver<R>,
        digits: u64,
        depth: u64,
    ) -> Option<(R, PolyOver<R>)> {
        let (size, short) =
            (self.degree(), self.at(self.loss(g).map_or(digits, |loss| digits.min(loss + depth)))?);
        let ring = ring_within_limits(&self.ring, digits, size * size / 2).ok()?;
        let mut rows: Vec<_> =
            short.multiples(g, size).into_iter().map(|row| ring.polys().padded(row, size)).list();
        make_hessenberg(&short.ring, &mut rows);
        let chi = characteristic_polynomial(&ring, rows);
        Some((ring, chi))
    }

    /// The digits of χ_γ that N determines.
    pub fn digits_of(&self, gamma: &Fraction<R>) -> Option<u64> {
        let (d, all) = (gamma.denominator, gamma.denominator * self.degree() as u64);
        let lost = self.loss(&gamma.numerator).map_or(all, |loss| all.min(loss + d));
        self.ring.precision().checked_sub(lost).filter(|&left| left > 0)
    }

    /// χ_γ in a ring of `digits` digits.
    pub fn characteristic_polynomial_of(&self, gamma: &Fraction<R>, digits: u64) -> Option<(R, PolyOver<R>)> {
        let (ring, d, degree) = (self.ring.at(digits), gamma.denominator, self.degree() as u64);
        let (_, scaled) =
            self.characteristic_polynomial(&gamma.numerator, d * degree + digits, d + digits)?;
        let coeffs = scaled.coeffs().iter().zip(0..).map(|(c, i)| ring.shift_down(c, d * (degree - i)));
        let chi = ring.polys().poly(coeffs.list());
        Some((ring, chi))
    }

    /// Approximately the numerator of f(γ), by Horner's rule in lowest terms.
    pub fn numerator_at(&self, f: &PolyOver<R>, gamma: &Fraction<R>) -> PolyOver<R> {
        let (ring, mut numerator, mut denominator) = (&self.ring, PolyOver::<R>::zero(), 0);
        for c in f.coeffs().iter().rev() {
            denominator += gamma.denominator;
            let term = ring.polys().constant(ring.shift_up(c, denominator));
            let sum = ring.polys().add(&self.mul(&numerator, &gamma.numerator), &term);
            let common = ring.poly_valuation(&sum).min(denominator);
            (numerator, denominator) = (ring.shift_poly_down(&sum, common), denominator - common);
        }
        numerator
    }

    /// Some u and the least r with u·g = π^r, where r < N. This π^r is the reduced resultant of g and Φ.
    pub fn inverse(&self, g: &PolyOver<R>) -> Option<(PolyOver<R>, u64)> {
        let (ring, most) = (&self.ring, self.ring.precision() - 1);
        let ideal = LocalLattice::new(ring.clone(), most, &self.multiples(g, self.degree()))?;
        let r = most - ideal.exponents().next()?;
        let inverse = ideal.coordinates(ring.shift_poly_up(&ring.polys().one(), r))?;
        Some((ring.polys().poly(inverse), r))
    }

    /// The valuation of the norm of g. A pivot in degree 0 shows that the ideal of g holds π^(N−1),
    /// so the digits past N do not change it.
    pub fn norm_valuation(&self, g: &PolyOver<R>) -> Option<u64> {
        let rows = triangular_form(&self.ring, self.multiples(g, self.degree()), 0)?;
        Some(rows.iter().map(|row| row.valuation).sum())
    }

    /// An approximation to gcd(Φ, g), given its degree (Proposition 2.5). None of its digits is
    /// proved. The rows of Φ in the Sylvester matrix are accounted for by reducing modulo Φ.
    pub fn approximate_gcd(&self, g: &PolyOver<R>, degree: usize) -> Option<PolyOver<R>> {
        triangular_form(&self.ring, self.multiples(g, self.degree()), degree)?.swap_remove(0).monic
    }
}
