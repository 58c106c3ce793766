//! The unramified extension U of degree f, its digits, and the first digit of an Eisenstein polynomial.

use std::collections::HashSet;

use henselian_algebra::control::checkpoint;
use henselian_algebra::{FiniteField, Fq, Matrix, Natural, Poly, Ring};
use malachite_base::num::arithmetic::traits::Gcd;
use malachite_base::num::basic::traits::One;

use super::FiniteGround;
use super::formulas::Invariants;
use crate::local::{Exact, ExtensionField, LocalField, LocalRing, Over};
use crate::{Result, finite};

pub(super) type Element<F> = Exact<ExtensionField<F>>;
pub(super) type Residue = Poly<Natural>;

/// U = K\[z\]/(`unramified`).
pub(crate) struct Inertia<F: FiniteGround> {
    pub base: ExtensionField<F>,
    pub field: ExtensionField<F>,
    pub unramified: Over<F>,
    pub(super) invariants: Invariants,
    /// The γ^b·z^a, with b running fastest, where γ generates the residue field of K. A digit is a
    /// combination of them with coordinates from 0 to p − 1.
    pub(super) basis: Vec<Element<F>>,
    from_coordinates: Matrix<Natural>,
    to_coordinates: Matrix<Natural>,
}

/// A class of first digits d, under d ↦ σ(d)/θ^n for σ in Gal(U/K) and units θ.
#[derive(Clone)]
pub(super) struct FirstDigit {
    /// Its first member, by height.
    pub digit: Residue,
    /// The pairs (σ, θ) that fix it.
    pub symmetries: usize,
}

impl<F: FiniteGround> Inertia<F> {
    /// U for this f, with the generator `name`.
    pub fn new(base: &ExtensionField<F>, f: usize, name: &str) -> Result<Self> {
        let (unramified, field) = base.unramified_extension(f, name)?;
        let (exact, ring) = (field.exact(), field.ring());
        let powers = |a: Element<F>, count| {
            std::iter::successors(Some(exact.one()), move |power| Some(exact.mul(power, &a))).take(count)
        };
        let lower: Vec<_> = powers(base.gamma().clone(), base.ring().residue_field().degree()).collect();
        let z = exact.generators().pop().unwrap_or_default();
        let basis: Vec<_> =
            powers(z, f).flat_map(|power| lower.iter().map(move |c| exact.mul(c, &power))).collect();
        let prime = ring.residue_field().base();
        let rows = basis
            .iter()
            .map(|w| prime.polys().padded(ring.residue(&field.approximate(ring, w, 0)), basis.len()));
        let from_coordinates = Matrix::from_rows(rows.collect());
        let to_coordinates = from_coordinates.inverse(prime).expect("the residues are a basis");
        let invariants = Invariants::of(base).above(1, f);
        Ok(Inertia {
            base: base.clone(),
            field,
            unramified,
            invariants,
            basis,
            from_coordinates,
            to_coordinates,
        })
    }

    pub fn f(&self) -> usize {
        self.unramified.degree()
    }

    pub(super) fn residues(&self) -> &Fq {
        self.field.ring().residue_field()
    }

    pub(super) fn coordinates(&self, a: &Residue) -> Vec<Natural> {
        self.to_coordinates.combine_rows(self.residues().base(), a.coeffs())
    }

    /// The digit with this residue, as an exact element.
    pub(super) fn lift(&self, a: &Residue) -> Element<F> {
        let exact = self.field.exact();
        exact.dot(
            &self.coordinates(a).into_iter().map(|c| exact.integer(&c.into())).collect::<Vec<_>>(),
            &self.basis,
        )
    }

    /// The residue of a/π^k.
    pub(super) fn leading(&self, a: &Element<F>, k: u64) -> Residue {
        self.field.ring().residue(&self.field.approximate(self.field.ring(), a, -(k as i64)))
    }

    /// The non-zero residues, by their largest coordinate and then by the coordinates from the top down.
    pub(super) fn units(&self) -> impl Iterator<Item = Residue> + '_ {
        let prime = self.residues().base();
        let lists =
            finite::by_height(self.basis.len()).take_while(|list| list.iter().all(|c| c < prime.modulus()));
        lists.map(|list| {
            let weights: Vec<_> = list.into_iter().map(Natural::from).collect();
            prime.polys().poly(self.from_coordinates.combine_rows(prime, &weights))
        })
    }

    /// The image of a residue under the generator of Gal(U/K).
    pub(super) fn frobenius(&self, a: &Residue) -> Residue {
        self.residues().pow_natural(a, &self.base.ring().residue_field().order())
    }

    /// The number g of n-th roots of unity among the residues, and the character whose kernel is the n-th powers.
    fn character(&self, n: usize) -> (usize, impl Fn(&Residue) -> Residue) {
        let units = self.residues().order() - Natural::ONE;
        let roots = (&units).gcd(Natural::from(n));
        let exponent = units / &roots;
        (usize::try_from(&roots).expect("it divides n"), move |a: &Residue| {
            self.residues().pow_natural(a, &exponent)
        })
    }

    fn conjugates(&self, a: Residue) -> Vec<Residue> {
        let next = |b: &Residue| Some(self.frobenius(b)).filter(|b| *b != a);
        std::iter::successors(Some(a.clone()), next).collect()
    }

    /// The classes of first digits in degree n. Where p does not divide n these are the classes of
    /// extensions, by Theorem 3.5.2 of Pauli's thesis.
    pub(super) fn first_digits(&self, n: usize) -> Vec<FirstDigit> {
        let ((roots, character), mut seen, mut classes) = (self.character(n), HashSet::new(), Vec::new());
        for digit in self.units() {
            checkpoint();
            let value = character(&digit);
            if !seen.contains(&value) {
                let orbit = self.conjugates(value);
                classes.push(FirstDigit { digit, symmetries: roots * self.f() / orbit.len() });
                seen.extend(orbit);
            }
            if seen.len() == roots {
                break;
            }
        }
        classes
    }

    /// The class of the first digit `own`.
    pub(super) fn first_digit_of(&self, n: usize, own: &Residue) -> FirstDigit {
        let (roots, character) = self.character(n);
        let orbit = self.conjugates(character(own));
        let digit =
            self.units().find(|digit| orbit.contains(&character(digit))).expect("every class has a member");
        FirstDigit { digit, symmetries: roots * self.f() / orbit.len() }
    }

    /// The pairs (s, θ) with θ^n·`own` = σ^s(`digit`).
    pub(super) fn scalings(&self, n: usize, own: &Residue, digit: &Residue) -> Vec<(usize, Residue)> {
        let (residues, polys) = (self.residues(), self.residues().polys());
        let conjugates =
            std::iter::successors(Some(digit.clone()), |a| Some(self.frobenius(a))).take(self.f());
        let solve = |(s, target)| {
            let equation = polys.sub(&polys.monomial(own.clone(), n), &polys.constant(target));
            finite::roots(residues, &equation).into_iter().map(move |(theta, _)| (s, theta))
        };
        conjugates.enumerate().flat_map(solve).collect()
    }
}
