//! A power of a prime of degree 1 in Z\[θ\], as a lattice that recognises small elements by their class.
//!
//! The class of v is v(ρ) modulo p^a, where ρ is the p-adic root of T. With a reduced basis M, write
//! p^a = Σ t_l·M_l. Then v has the coordinates (t_l·v(ρ))/p^a on M, modulo 1. They are small if v is.

use henselian_algebra::lattice::reduce_roughly;
use henselian_algebra::{Integer, Integers, Matrix, Natural, Poly, Ring, ZnWord};
use malachite_base::num::arithmetic::traits::{BalancedMod, DivRound};
use malachite_base::num::logic::traits::SignificantBits;
use malachite_base::rounding_modes::RoundingMode;

use crate::integer::{from_images, norm_bits};
use crate::local::PadicRing;

pub(super) struct Ideal {
    modulus: Integer,
    basis: Matrix<Integer>,
    multipliers: Vec<Integer>,
    /// 1, ρ, ρ², ….
    powers: Vec<Natural>,
}

impl Ideal {
    pub fn new(ring: &PadicRing, root: &Natural, degree: usize) -> Self {
        let modulus = Integer::from(ring.modulus());
        let powers: Vec<_> = std::iter::successors(Some(ring.one()), |power| Some(ring.mul(power, root)))
            .take(degree)
            .collect();
        let row = |k: usize| {
            let first = if k == 0 { modulus.clone() } else { -Integer::from(&powers[k]) };
            std::iter::once(first).chain((1..degree).map(|j| Integer::from(j == k))).collect()
        };
        let target = row(0);
        let mut rows: Vec<Vec<Integer>> = (0..degree).map(row).collect();
        reduce_roughly(&mut rows);
        // Each t_l is a minor of M, whose determinant is ±p^a.
        let solve = |field: &ZnWord| {
            let images = rows
                .iter()
                .chain([&target])
                .map(|row: &Vec<_>| row.iter().map(|c| field.integer(c)).collect());
            let relation = Matrix::from_rows(images.collect()).left_kernel(field).pop()?;
            Some(relation[..degree].iter().map(|c| field.neg(c)).collect())
        };
        let multipliers = from_images(rows.iter().map(|row| norm_bits(row)).sum(), solve);
        Ideal { modulus, basis: Matrix::from_rows(rows), multipliers, powers }
    }

    /// The class of an element of Z\[θ\].
    pub fn class(&self, ring: &PadicRing, a: &Poly<Integer>) -> Natural {
        ring.integer(&a.coeffs().iter().zip(&self.powers).map(|(c, power)| c * Integer::from(power)).sum())
    }

    /// Each t_l, with the largest size in bits of a t_l·ρ^k modulo p^a plus `weights`\[k\].
    pub fn projections<'a>(
        &'a self,
        ring: &'a PadicRing,
        weights: &'a [u64],
    ) -> impl Iterator<Item = (Natural, u64)> + 'a {
        self.multipliers.iter().map(|t| ring.integer(t)).map(move |t| {
            let size = |power| {
                Integer::from(ring.mul(&t, power))
                    .balanced_mod(&self.modulus)
                    .unsigned_abs_ref()
                    .significant_bits()
            };
            let bits = self
                .powers
                .iter()
                .zip(weights)
                .map(|(power, weight)| size(power) + weight)
                .max()
                .unwrap_or(0);
            (t, bits)
        })
    }

    /// The element of this class whose coordinates on M are the least, unless they are too large to be more than chance.
    pub fn small_element(&self, class: &Natural) -> Option<Poly<Integer>> {
        const MARGIN_BITS: u64 = 4;
        let class = Integer::from(class);
        let round = |t: &Integer| {
            let product = &class * t;
            let nearest = (&product).div_round(&self.modulus, RoundingMode::Nearest).0;
            let error = product - &nearest * &self.modulus;
            (error.significant_bits() + MARGIN_BITS < self.modulus.significant_bits()).then(|| -nearest)
        };
        let mut element = self
            .basis
            .combine_rows(&Integers, &self.multipliers.iter().map(round).collect::<Option<Vec<_>>>()?);
        element[0] += class;
        Some(Integers.polys().poly(element))
    }
}
