//! How far an error δ in f = F·G can move the irreducible factor F, of degree m, with a root θ.
//!
//! **Shape.** Let ν be the valuation on polynomials at which F has the value of its isolating radius.
//! If the *margin* ν(δ) − ν(f) is positive, f + δ has the same residual polynomial there, and so
//! exactly one factor F + δF of the type of F. If that holds for every F, the shape is determined.
//!
//! **Digits.** δF(θ) = δ(θ)/(G + δG)(θ), which bounds the value of δF. To first order δF is δ/G
//! modulo F. That is computed for each generator of the lattice of errors, and no bound can beat it.
//! The higher orders are bounded in two ways: they are smaller at θ by the margin, and they contract
//! as in Hensel's lemma.
//!
//! Everything is in the variable y = π^k·x of the factor's block, with f made primitive. Sizes are
//! in the Gauss norm that gives y the valuation λ: 0 for an integral θ, and that of π^k·θ otherwise.

use henselian_algebra::{Divisor, IntoList, PolyOver, Rational, Ring};
use malachite_base::num::arithmetic::traits::Ceiling;

use crate::Result;
use crate::local::factor::om::{Inverse, Type};
use crate::local::factor::polar_split::RootKind;
use crate::local::factor::separation::Separation;
use crate::local::inexact_polynomial::{Inexact, undecided};
use crate::local::invariants::formulas::is_wild;
use crate::local::polygon::ceil_div;
use crate::local::{LocalField, Truncated};

/// The bounds for one factor. Values are in the units of its type, which make them integers.
pub(super) struct Sensitivity<'a, K: LocalField> {
    field: &'a K,
    centre: &'a PolyOver<K::Exact>,
    /// The k above, and the power of π that makes f(y/π^k) primitive.
    scale: i64,
    content: i64,
    /// The generators π^N·y^i of the lattice, as (i, N).
    errors: Vec<(usize, i64)>,
    /// The ramification index and the degree of F.
    e: i64,
    m: i64,
    mu: i64,
    /// A lower bound for the value of θ, exact where it matters.
    root: i64,
    lambda: i64,
    /// The value of G(θ).
    cofactor: i64,
    /// A lower bound for the value of δF(θ).
    shift: i64,
    margin: Rational,
}

impl<'a, K: LocalField> Sensitivity<'a, K> {
    /// Fails if the shape of this branch is not determined. The centre of `input` is monic.
    pub fn new(
        field: &'a K,
        input: &'a Inexact<K>,
        separation: &mut Separation<K>,
        block: usize,
        branch: usize,
    ) -> Result<Self> {
        let (kind, scale) = (separation.blocks[block].kind, separation.blocks[block].scale as i64);
        let scaled_valuation =
            |i: usize| Some(field.valuation(&input.centre.coeffs()[i])? - scale * i as i64);
        let content = -(0..=input.centre.degree()).filter_map(scaled_valuation).min().unwrap_or(0);
        let errors: Vec<_> = input.errors().map(|(i, known)| (i, known + content - scale * i as i64)).list();

        // A linear factor's root has at most the valuation of f(0), and past the error in f(0) it is moot.
        let constant = input.valuation(field, 0).or(input.known(0)).unwrap_or(0) + content;
        let is_linear = separation.blocks[block].branches[branch].ty.degree() == 1;
        let integral_roots = if kind == RootKind::Polar {
            separation.polar_split.degree(RootKind::Integral) as i64
        } else {
            0
        };
        let (ring, block) = separation.lift(block, if is_linear { constant.max(0) as u64 + 1 } else { 1 })?;
        let (found, ty) = (&block.branches[branch], &block.branches[branch].ty);
        let root = match is_linear {
            true => ring.valuation(&block.lifted[branch].coeffs()[0]) as i64,
            false => ty.value(&ring.at((ty.max_weight() / ty.ramification()) as u64 + 1), &ring.polys().x()),
        };

        // The integral roots are at the distance of 0 from a polar one.
        let mut radius = Rational::from_signeds(found.radius.h, found.radius.e);
        if integral_roots > 0 {
            radius = radius.max(Rational::from(root));
        }
        let (e, cofactor) = (ty.ramification(), found.cofactor + integral_roots * root);
        let of_y = if is_linear { radius.clone().min(Rational::from(root)) } else { Rational::from(root) };
        let of_delta =
            errors.iter().map(|&(i, known)| Rational::from(known * e) + Rational::from(i) * &of_y).min();
        let margin = of_delta.expect("some coefficient is inexact") - Rational::from(cofactor) - radius;
        if margin <= 0 {
            return Err(undecided(&format!(
                "the factors: one of degree {} appears, but other polynomials with these digits split differently there",
                ty.degree()
            )));
        }
        Ok(Sensitivity {
            shift: errors.iter().map(|&(i, known)| known * e + i as i64 * root).min().unwrap_or(0) - cofactor,
            lambda: if kind == RootKind::Polar { root } else { 0 },
            centre: &input.centre,
            m: ty.degree() as i64,
            mu: ty.max_weight(),
            field,
            scale,
            content,
            errors,
            e,
            root,
            cofactor,
            margin,
        })
    }

    /// An accuracy of 1/G(θ) whose error is lost in the digits of δF.
    fn accuracy(&self) -> i64 {
        self.mu + (self.scale * self.m + 1) * self.e
    }

    /// The digits of F that [`Self::digits`] and the result need.
    pub fn working_digits(&self) -> u64 {
        ceil_div(self.cofactor + self.mu + self.accuracy() + self.shift.max(0), self.e) as u64 + 1
    }

    /// The digits of F, in the original variable, that all completions share.
    pub fn digits(&self, ring: &K::Ring, ty: &Type<K::Ring>, factor: &PolyOver<K::Ring>) -> i64 {
        let Sensitivity { e, m, lambda, .. } = *self;
        let digits_of = |norm: Rational| {
            i64::try_from(&(norm / Rational::from(e)).ceiling()).unwrap_or(i64::MAX) - self.scale * m
        };
        // The norm of a polynomial of degree below m is at least its value less this.
        let crude = self.shift - (self.mu - (m - 1) * lambda);
        if self.mu == 0 && self.scale == 0 {
            return digits_of(Rational::from(crude));
        }
        let linear = self.first_order(ring, ty, factor);
        let by_margin = Rational::from(crude) + &self.margin;

        // Relative to the norms of F, G and f: `error` is δ, `size` is δF, and 1/G has size −`loss`.
        let norm_of_f = self.norm_of_f();
        let error = self.errors.iter().map(|&(i, known)| known * e + i as i64 * lambda).min().unwrap_or(0)
            - norm_of_f;
        let loss = -linear.inverse_norm - (norm_of_f - m * lambda);
        let size = by_margin.clone().min(Rational::from(linear.norm)) - Rational::from(m * lambda);
        let mut higher = by_margin;
        if error > 2 * loss || (error > loss && size > loss) {
            // δF = (δ − δF·δG)/G contracts, so δF is as small as its first order.
            higher = higher.max(Rational::from(linear.norm + error.min(linear.norm - m * lambda) - loss));
        }
        digits_of(Rational::from(crude)).max(linear.digits.min(digits_of(higher)))
    }

    fn norm_of_f(&self) -> i64 {
        let term = |(c, i): (_, i64)| {
            Some((self.field.valuation(c)? + self.content - self.scale * i) * self.e + i * self.lambda)
        };
        self.centre.coeffs().iter().zip(0..).filter_map(term).min().unwrap_or(0)
    }

    /// The sizes of π^N·y^i/G modulo F, over all generators of the lattice.
    fn first_order(&self, ring: &K::Ring, ty: &Type<K::Ring>, factor: &PolyOver<K::Ring>) -> FirstOrder {
        let (polys, key) = (ring.polys(), Divisor::new(ring, factor.clone()));
        let scaled = |(c, i): (_, i64)| self.field.approximate(ring, c, self.content - self.scale * i);
        let f = polys.poly(self.centre.coeffs().iter().zip(0..).map(scaled).list());
        let cofactor = key.rem(ring, key.div_rem(ring, f).0);
        let mut inverse = Inverse::new(ty, ring, &cofactor, self.cofactor);
        inverse.refine(ty, ring, factor, &cofactor, self.accuracy());
        let (numerator, denominator) = inverse.fraction();

        // For π^exponent·`a`: its norm, and its digits in the original variable.
        let sizes = |a: &PolyOver<K::Ring>, exponent: i64| {
            let valuation =
                |j: i64| ring.valuation(&polys.coeff(a, j as usize)) as i64 + exponent - denominator as i64;
            let sizes = (0..self.m)
                .map(|j| (j, valuation(j)))
                .map(|(j, v)| (v * self.e + j * self.lambda, v - self.scale * (self.m - j)));
            sizes.fold((i64::MAX, i64::MAX), |least, size| (least.0.min(size.0), least.1.min(size.1)))
        };
        let (mut power, mut degree) = (ring.reduce_poly(numerator), 0);
        let mut linear = FirstOrder { inverse_norm: sizes(&power, 0).0, norm: i64::MAX, digits: i64::MAX };
        for &(i, known) in &self.errors {
            let least =
                known * self.e + i as i64 * self.root - self.cofactor - self.mu + (self.m - 1) * self.lambda;
            if least >= linear.norm && ceil_div(least, self.e) - self.scale * self.m >= linear.digits {
                continue;
            }
            (power, degree) = (key.mul(ring, &power, &polys.monomial(ring.one(), i - degree)), i);
            let (norm, digits) = sizes(&power, known);
            (linear.norm, linear.digits) = (linear.norm.min(norm), linear.digits.min(digits));
        }
        linear
    }

    /// Whether δF′(θ) has a larger value than F′(θ), so that the discriminant is that of the centre.
    pub fn keeps_derivative(&self, ring: &K::Ring, ty: &Type<K::Ring>, derivative: i64, digits: i64) -> bool {
        // Differentiating lowers a value by at most the distance to a root of lower degree.
        let by_value = self.shift - (ty.okutsu_bound() - self.mu);
        !is_wild(ring, ty.ramification()) || derivative < by_value.max((digits + self.scale) * self.e)
    }
}

struct FirstOrder {
    inverse_norm: i64,
    norm: i64,
    digits: i64,
}
