//! Trager's method, for a polynomial whose degree is small beside that of the number field.
//!
//! The lattice of a prime ideal has the dimension of the field, and reducing it would be most of the work. Once the norm
//! of f(x − k·θ) is squarefree, its factors over Z match those of f.

use henselian_algebra::control::checkpoint;
use henselian_algebra::{Integer, Integers, IntoList, Natural, Poly, Rational, Rationals, Ring, ZnWord};
use malachite_base::num::logic::traits::SignificantBits;

use super::model::{Element, Model, NumberField};
use crate::Result;
use crate::exact::{ExactField, recognized_gcd};
use crate::integer::{self, from_images, norm_bits, primitive};

/// The polynomial with these values at 0, 1, 2, …, by Newton's differences.
fn interpolate(field: &ZnWord, mut values: Vec<u64>) -> Vec<u64> {
    let (len, mut factorial) = (values.len(), 1);
    for order in 1..len {
        checkpoint();
        (order..len).rev().for_each(|i| values[i] = field.sub(&values[i], &values[i - 1]));
        factorial = field.mul(&factorial, &(order as u64));
    }
    let mut inverse = field.inv(&factorial).expect("the prime is large");
    for i in (0..len).rev() {
        values[i] = field.mul(&values[i], &inverse);
        inverse = field.mul(&inverse, &(i as u64));
        // Horner's rule: the later entries hold a polynomial, which is multiplied by x − i.
        (i + 1..len)
            .for_each(|j| values[j - 1] = field.sub(&values[j - 1], &field.mul(&values[j], &(i as u64))));
    }
    values
}

/// The norm of a polynomial over Z\[θ\]. Hadamard's bound for the resultant holds on the unit circle, and so for the coefficients.
fn norm(model: &Model, g: &Poly<Poly<Integer>>) -> Poly<Integer> {
    let (modulus, coordinates) = (model.order.modulus(), g.coeffs().iter().flat_map(Poly::coeffs));
    let size = coordinates.fold(Natural::default(), |sum, c| sum + c.unsigned_abs_ref());
    let width = g.coeffs().iter().map(Poly::degree).max().unwrap_or(0);
    let bits =
        norm_bits(modulus.coeffs()) * width as u64 + size.significant_bits() * modulus.degree() as u64 + 1;
    let image = |field: &ZnWord| {
        let (polys, reduce) = (field.polys(), |f: &Poly<Integer>| field.polys().map(f, |c| field.integer(c)));
        let (modulus, coeffs) = (reduce(modulus), g.coeffs().iter().map(reduce).list());
        let value = |x: usize| {
            checkpoint();
            let at_x = coeffs
                .iter()
                .rev()
                .fold(Poly::zero(), |sum, c| polys.add(&polys.scale(&sum, &(x as u64)), c));
            polys.resultant(&modulus, &at_x)
        };
        Some(interpolate(field, (0..=g.degree() * modulus.degree()).map(value).list()))
    };
    Integers.polys().poly(from_images(bits, image))
}

impl NumberField {
    /// The monic irreducible factors of a monic squarefree `f`. Those times `leading` have small denominators.
    pub(super) fn split_by_norm(&self, f: &Poly<Element>, leading: &Element) -> Result<Vec<Poly<Element>>> {
        let (tower, polys, model) = (&self.tower, self.tower.polys(), self.model());
        let monic_norm = |g: &Poly<Element>| {
            let norm = norm(model, &model.integral(&polys.scale(g, leading)));
            Rationals.polys().monic(&norm.convert(|c| Rational::from(c)))
        };
        let is_rational = f.coeffs().iter().all(|c| c.degree() == 0);
        for multiple in i64::from(is_rational).. {
            let shift = model.to_tower(Rationals.polys().small(&[0, multiple]));
            let mut rest = polys.taylor_shift(f, &tower.neg(&shift));
            let norm = monic_norm(&rest);
            if Rationals.squarefree_parts(&norm).iter().any(|part| part.multiplicity > 1) {
                continue;
            }
            let (mut found, mut factors) = (integer::factor(&norm, integer::Method::Auto)?, Vec::new());
            found.sort_by_key(|(g, _)| g.degree());
            for (g, _) in &found[..found.len() - 1] {
                let is_right = |h: &Poly<Element>| primitive(&monic_norm(h)) == *g;
                let [common, cofactor] =
                    recognized_gcd(tower, [&rest, &polys.map(g, |c| tower.scalar(c.into()))], &is_right);
                factors.push(common);
                rest = cofactor;
            }
            return Ok(factors.iter().chain([&rest]).map(|g| polys.taylor_shift(g, &shift)).list());
        }
        unreachable!("the shifts have no end")
    }
}
