//! Types: the data (φ_i, slope_i, ψ_i) that the OM algorithm gathers about a root θ.
//!
//! A type of degree m decides the valuation and the leading residue of a(θ) for every polynomial
//! a of degree below m. Write a = Σ c·φ_1^j₁⋯φ_r^jᵣ with each j_i < e_i·deg ψ_i: no cancellation
//! can occur among these terms, so v(a(θ)) is the least of their valuations.
//!
//! A *value* is a valuation times the ramification index E of the type, so an integer. The
//! *residue* of an element of value A is the class of its quotient by Π^A, where Π is a fixed
//! monomial in π and the φ_i of value 1. That makes residues multiplicative.

use std::sync::{Arc, OnceLock};

use henselian_algebra::{Flattening, IntoList, PolyOver, Radix, Ring};
use malachite_base::num::arithmetic::traits::ModInverse;

use crate::local::polygon::Slope;
use crate::local::{LocalRing, Residue, ResidueField};

/// One step of a type. With Π′ the monomial of the step below, z = φ^e/Π′^h reduces to a root of ψ.
struct Level<R: LocalRing> {
    key: PolyOver<R>,
    /// The value of the key at this level is h, and e is the growth of the ramification index.
    slope: Slope,
    /// The inverse of h modulo e. It defines Π = φ^l·Π′^l′, where l·h + l′·e = 1.
    l: i64,
    psi: PolyOver<ResidueField<R>>,
    lower_field: ResidueField<R>,
    /// The residue field above this level, built only when it is used.
    extension: OnceLock<Flattening<R::Prime>>,
}

impl<R: LocalRing> Level<R> {
    fn extension(&self) -> &Flattening<R::Prime> {
        self.extension.get_or_init(|| Flattening::new(&self.lower_field, &self.psi))
    }

    /// The number of powers of the key that polynomials of this level use.
    fn digits(&self) -> usize {
        self.slope.e as usize * self.psi.degree()
    }

    /// The terms a_j·φ^j that can have this value, as j and the value of a_j one level down.
    fn terms(&self, value: i64) -> impl Iterator<Item = (usize, i64)> {
        let Slope { h, e } = self.slope;
        let first = (self.l * value.rem_euclid(e)) % e;
        (0..self.psi.degree() as i64)
            .map(move |t| ((first + t * e) as usize, (value - first * h) / e - t * h))
    }

    /// Multiplies by z^(sign·t), where z^t is the residue of φ^j·Π′^V for the first of [`Self::terms`].
    fn twist(&self, residue: Residue<R>, value: i64, sign: i64) -> Residue<R> {
        let exponent =
            -sign * (i128::from(self.l) * i128::from(value)).div_euclid(self.slope.e.into()) as i64;
        let (field, z) = (self.extension().field(), self.extension().root());
        if exponent == 0 || field.is_one(z) {
            return residue;
        }
        let power = field.pow(z, exponent.unsigned_abs());
        let power = if exponent < 0 { field.inv(&power).expect("ψ(0) is not zero") } else { power };
        field.mul(&residue, &power)
    }
}

/// A type; see the module documentation.
#[derive(Clone)]
pub(crate) struct Type<R: LocalRing> {
    levels: Vec<Arc<Level<R>>>,
    ramification: i64,
    /// The values of the monomials φ_1^j₁⋯φ_r^jᵣ, in order of degree.
    weights: Arc<[i64]>,
}

impl<R: LocalRing> Type<R> {
    /// The type of degree 1, which knows only the constants.
    pub fn trivial() -> Self {
        Type { levels: Vec::new(), ramification: 1, weights: Arc::new([0]) }
    }

    /// The type of the roots at which `key` has value `slope` and whose residual factor is `psi`.
    pub fn extend(&self, ring: &R, key: &PolyOver<R>, slope: Slope, psi: PolyOver<ResidueField<R>>) -> Self {
        let Slope { h, e } = slope;
        let ramification = self.ramification * e;
        let level = Level {
            // Digits of the key beyond its own valuation change neither values nor residues.
            key: ring.at((h / ramification) as u64 + 1).reduce_poly(key),
            slope,
            l: if e == 1 {
                0
            } else {
                ((h % e) as u64).mod_inverse(e as u64).expect("h/e is reduced") as i64
            },
            psi,
            lower_field: self.field(ring).clone(),
            extension: OnceLock::new(),
        };
        let powers = 0..level.digits() as i64;
        let weights =
            powers.flat_map(|j| self.weights.iter().map(move |weight| weight * e + j * h)).collect();
        Type { levels: self.levels.iter().cloned().chain([Arc::new(level)]).collect(), ramification, weights }
    }

    pub fn degree(&self) -> usize {
        self.weights.len()
    }

    /// The ramification index E: the value of π.
    pub fn ramification(&self) -> i64 {
        self.ramification
    }

    /// The values of the monomials in the keys, of degrees 0, 1, 2, ….
    pub fn weights(&self) -> &[i64] {
        &self.weights
    }

    /// The largest value μ of a monic polynomial of degree below that of the type. The coefficients
    /// of a polynomial of value A have valuation at least (A − μ)/E.
    pub fn max_weight(&self) -> i64 {
        self.weights[self.degree() - 1]
    }

    /// Okutsu's bound: a monic polynomial of the type's degree whose value exceeds it has this type.
    pub fn okutsu_bound(&self) -> i64 {
        self.levels.last().map_or(0, |level| level.digits() as i64 * level.slope.h)
    }

    /// The field in which residues lie.
    pub fn field<'a>(&'a self, ring: &'a R) -> &'a ResidueField<R> {
        self.levels.last().map_or(ring.residue_field(), |level| level.extension().field())
    }

    /// Rewrites each run of [`Self::degree`] coefficients as its coordinates on the monomials.
    pub fn expand(&self, ring: &R, polys: &mut [R::Elem]) {
        for level in self.levels.iter().rev() {
            let len = level.digits() * level.key.degree();
            let radix = Radix::new(ring, ring.reduce_poly(&level.key), level.digits(), len);
            for chunk in polys.chunks_mut(len) {
                let used = chunk.iter().rposition(|c| !ring.is_zero(c)).map_or(0, |top| top + 1);
                radix.expand(ring, &mut chunk[..used], level.digits());
            }
        }
    }

    /// The value of an expanded polynomial. The value of π^N stands for that much or more.
    pub fn value_of_expanded(&self, ring: &R, coordinates: &[R::Elem]) -> i64 {
        let mut least = ring.precision() as i64 * self.ramification;
        for (c, &weight) in coordinates.iter().zip(self.weights()) {
            if weight < least {
                least = least.min(ring.valuation(c) as i64 * self.ramification + weight);
            }
        }
        least
    }

    /// The value of `a`, as in [`Self::value_of_expanded`].
    pub fn value(&self, ring: &R, a: &PolyOver<R>) -> i64 {
        // Past its content, only the first μ digits of `a` matter.
        let content = ring.poly_valuation(a);
        let digits = (ring.precision() - content).min((self.max_weight() / self.ramification) as u64 + 1);
        let mut value = content as i64 * self.ramification;
        if digits > 0 && self.max_weight() > 0 {
            let low = ring.at(digits);
            let mut coordinates = low.shift_poly_down(a, content).into_coeffs();
            self.expand(&low, &mut coordinates);
            value += self.value_of_expanded(&low, &coordinates);
        }
        value
    }

    /// The residue at `value` of an expanded polynomial that has at least that value.
    pub fn residue_of_expanded(&self, ring: &R, coordinates: &[R::Elem], value: i64) -> Residue<R> {
        residue(&self.levels, &ring.at(1), coordinates, value)
    }

    /// The residue at `value` of a polynomial that has at least that value.
    pub fn residue(&self, ring: &R, a: &PolyOver<R>, value: i64) -> Residue<R> {
        let low = ring.at((value / self.ramification) as u64 + 1);
        let mut coordinates = low.reduce_poly(a).into_coeffs();
        self.expand(&low, &mut coordinates);
        self.residue_of_expanded(&low, &coordinates, value)
    }

    /// A polynomial with the given residue and value. It is integral as `value` ≥ [`Self::max_weight`].
    pub fn lift(&self, ring: &R, residue: &Residue<R>, value: i64) -> PolyOver<R> {
        lift(&self.levels, ring, residue, value)
    }

    /// A polynomial a for which a/π^k has the given residue and value, and that k.
    pub fn lift_fraction(&self, ring: &R, residue: &Residue<R>, value: i64) -> (PolyOver<R>, u64) {
        let e = self.ramification;
        let k = ((self.max_weight() - value).max(0) as u64).div_ceil(e as u64);
        let ring = ring.at(k + (value.max(0) / e) as u64 + 1);
        let denominator = self.residue_of_expanded(&ring, &[ring.shift_up(&ring.one(), k)], k as i64 * e);
        (self.lift(&ring, &self.field(&ring).mul(residue, &denominator), value + k as i64 * e), k)
    }

    /// The next key: a monic polynomial of this type and degree, whose residual polynomial is ψ.
    pub fn representative(&self, ring: &R) -> PolyOver<R> {
        let (level, lower) = self.levels.split_last().expect("the type is not trivial");
        let polys = ring.polys();
        let step = polys.pow(&ring.reduce_poly(&level.key), level.slope.e as usize);
        let terms = level.psi.coeffs().iter().rev().zip(0..).skip(1);
        terms.fold(polys.one(), |sum, (c, t)| {
            polys.add(&polys.mul(&sum, &step), &lift(lower, ring, c, t * level.slope.h))
        })
    }

    /// The keys that occur in the monomials, each with the bound on its exponent. The first has degree 1.
    pub fn keys(&self) -> impl Iterator<Item = (&PolyOver<R>, usize)> {
        self.levels.iter().map(|level| (&level.key, level.digits())).filter(|(_, digits)| *digits > 1)
    }

    /// The monomials in the keys, of degrees 0, 1, 2, ….
    pub fn monomials(&self, ring: &R) -> Vec<PolyOver<R>> {
        let mut monomials = vec![ring.polys().one()];
        for level in &self.levels {
            let (key, degree) = (ring.reduce_poly(&level.key), level.key.degree());
            for i in 0..degree * (level.digits() - 1) {
                monomials.push(ring.polys().mul(&monomials[i], &key));
            }
        }
        monomials
    }
}

fn residue<R: LocalRing>(
    levels: &[Arc<Level<R>>],
    ring: &R,
    coordinates: &[R::Elem],
    value: i64,
) -> Residue<R> {
    if value < 0 || coordinates.is_empty() {
        return Residue::<R>::zero();
    }
    let Some((level, lower)) = levels.split_last() else {
        return ring.residue(&ring.shift_down(&coordinates[0], value as u64));
    };
    let digit = |j| coordinates.chunks(level.key.degree()).nth(j).unwrap_or_default();
    let terms = level.terms(value).map(|(j, value)| residue(lower, ring, digit(j), value)).list();
    level.twist(level.extension().flatten(&terms), value, 1)
}

fn lift<R: LocalRing>(levels: &[Arc<Level<R>>], ring: &R, residue: &Residue<R>, value: i64) -> PolyOver<R> {
    let polys = ring.polys();
    if residue.is_zero() {
        return PolyOver::<R>::zero();
    }
    let Some((level, lower)) = levels.split_last() else {
        return polys.constant(ring.shift_up(&ring.lift(residue), value as u64));
    };
    let coeffs = level.extension().unflatten(&level.twist(residue.clone(), value, -1));
    let key = ring.reduce_poly(&level.key);
    let terms = level.terms(value).zip(&coeffs).filter(|(_, c)| !c.is_zero()).list();
    let (mut sum, mut exponent) = (PolyOver::<R>::zero(), terms.last().map_or(0, |((j, _), _)| *j));
    for ((j, value), c) in terms.into_iter().rev() {
        sum = polys.add(&polys.mul(&sum, &polys.pow(&key, exponent - j)), &lift(lower, ring, c, value));
        exponent = j;
    }
    polys.mul(&sum, &polys.pow(&key, exponent))
}
