//! Rational roots, without a factorization.

use henselian_algebra::{Integer, Integers, Poly, Rational, Rationals, Ring, ZnWord};
use malachite_base::num::arithmetic::traits::{BalancedMod, DivisibleBy};
use malachite_base::num::logic::traits::SignificantBits;

use super::{Image, primitive, small_primes};
use crate::Result;
use crate::exact::ExactField;
use crate::local::{self, PadicField};

/// The roots of a non-zero `f` with their multiplicities, in any order. The leading coefficient times
/// a root is an integer that divides its product with the constant term, and is found p-adically.
pub(crate) fn roots(f: &Poly<Rational>) -> Result<Vec<(Rational, usize)>> {
    let zeros = Rationals.polys().order(f).unwrap_or(0);
    let mut roots = Vec::from_iter((zeros > 0).then(|| (Rationals.zero(), zeros)));
    for part in Rationals.squarefree_parts(&Rationals.polys().monic(&f.shifted_down(zeros))) {
        let g = primitive(&part.poly);
        let is_good = |field: &ZnWord| {
            Image { poly: field.polys().map(&g, |c| field.integer(c)), field: *field, extra: () }
                .is_good(g.degree())
        };
        let prime = small_primes().find(is_good).expect("only finitely many primes are bad").modulus();
        let (leading, product) = (&g.coeffs()[g.degree()], &g.coeffs()[g.degree()] * &g.coeffs()[0]);
        let digits = (product.unsigned_abs_ref().significant_bits() + 32) / u64::from(prime.ilog2());
        let modulus = Integers.pow(&prime.into(), digits);
        for (root, _) in local::roots(&PadicField::new(prime.into()), &part.poly, digits)? {
            let multiple = (Integer::from(root.into_numerator()) * leading).balanced_mod(&modulus);
            let root = Rational::from_integers_ref(&multiple, leading);
            if (&product).divisible_by(&multiple) && Rationals.polys().eval(&part.poly, &root) == 0 {
                roots.push((root, part.multiplicity));
            }
        }
    }
    Ok(roots)
}
