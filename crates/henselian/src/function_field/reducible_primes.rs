//! The primes at which an absolutely irreducible polynomial over Q(t) stops being so.
//!
//! By Ruppert's criterion, a reducible F(t, x) of degrees (m, n), in any characteristic, gives a non-zero
//! closed form (r·dt + s·dx)/F with deg r ≤ (m − 1, n) and deg s ≤ (m, n − 2); in characteristic 0 the
//! converse holds too. So each such prime divides every maximal minor of one integer matrix.

use std::collections::BTreeSet;

use henselian_algebra::control::checkpoint;
use henselian_algebra::{
    Fraction, Integer, Integers, IntoList, Natural, Poly, Rational, RationalFunctions, Rationals, Ring,
    ZnWord,
};
use malachite_base::num::arithmetic::traits::Gcd;
use malachite_base::num::basic::traits::Zero;
use malachite_base::num::logic::traits::SignificantBits;

use crate::integer::{factors_of, from_images, norm_bits};
use crate::{Error, Result, limits};

/// The weighted Gram determinants whose gcd is taken.
const DETERMINANTS: u64 = 4;
const TEST_PRIME: u64 = (1 << 61) - 1;

type Over = Poly<Fraction<Rational>>;

/// The coefficients in Z\[t\] of the primitive multiple of `f`.
fn primitive(field: &RationalFunctions<Rationals>, f: &Over) -> Vec<Poly<Integer>> {
    let numerators = field.clear_denominators(field.polys().monic(f).coeffs()).0;
    let all = crate::integer::primitive(
        &Rationals.polys().poly(numerators.iter().flat_map(Poly::coeffs).cloned().list()),
    );
    let mut rest = all.coeffs().iter().cloned();
    numerators.iter().map(|c| Integers.polys().poly(rest.by_ref().take(c.coeffs().len()).list())).list()
}

/// The equations ∂(r/F)/∂x = ∂(s/F)/∂t: for each monomial of r and of s, its terms as (equation, coefficient).
struct System(Vec<Vec<(usize, Integer)>>);

impl System {
    fn new(poly: &[Poly<Integer>]) -> Result<Self> {
        let (m, n) = (poly.iter().map(Poly::degree).max().unwrap_or(0), poly.len() - 1);
        if (m + 1) * (n + 1) > limits::RUPPERT_TERMS {
            return Err(Error::limit(format!(
                "over Q(t) this is limited to (degree in t + 1)·(degree in x + 1) ≤ {}",
                limits::RUPPERT_TERMS
            )));
        }
        let terms = || {
            poly.iter()
                .enumerate()
                .flat_map(|(j, c)| c.coeffs().iter().enumerate().map(move |(i, c)| (i, j, c)))
        };
        // For r = t^a·x^b the equation is r_x·F − r·F_x, and for s it is s·F_t − s_t·F.
        let column = |a: usize, b: usize, is_r: bool| {
            let term = |(i, j, c): (usize, usize, &Integer)| {
                let factor = if is_r { b as i64 - j as i64 } else { i as i64 - a as i64 };
                (factor != 0).then(|| {
                    (
                        (a + i - usize::from(!is_r)) * 2 * n + b + j - usize::from(is_r),
                        c * Integer::from(factor),
                    )
                })
            };
            terms().filter_map(term).list()
        };
        let rs = (0..m).flat_map(|a| (0..=n).map(move |b| (a, b, true)));
        let ss = (0..=m).flat_map(|a| (0..n - 1).map(move |b| (a, b, false)));
        Ok(System(rs.chain(ss).map(|(a, b, is_r)| column(a, b, is_r)).list()))
    }

    /// Mᵀ·W·M for a positive diagonal W that depends on `seed`. Its determinant is a positive combination of the squares of the minors.
    fn gram(&self, seed: u64) -> Vec<Vec<Integer>> {
        let weight = |equation: usize| {
            Integer::from(1 + ((equation as u64 + 1) * seed).wrapping_mul(0x9e37_79b9_7f4a_7c15) / (1 << 58))
        };
        let len = self.0.iter().flatten().map(|(equation, _)| equation + 1).max().unwrap_or(0);
        let row = |column: &Vec<(usize, Integer)>| {
            checkpoint();
            let mut dense = vec![Integer::ZERO; len];
            column.iter().for_each(|(equation, c)| dense[*equation] = c * weight(*equation));
            self.0.iter().map(|other| other.iter().map(|(equation, c)| c * &dense[*equation]).sum()).list()
        };
        self.0.iter().map(row).list()
    }

    fn determinant(&self, seed: u64) -> Natural {
        let gram = self.gram(seed);
        let bits = gram.iter().enumerate().map(|(i, row)| norm_bits(&row[i..=i])).sum::<u64>() + 1;
        from_images(bits, |field| Some(vec![determinant(field, &gram)])).remove(0).unsigned_abs_ref().clone()
    }
}

fn determinant(field: &ZnWord, matrix: &[Vec<Integer>]) -> u64 {
    let mut rows: Vec<Vec<_>> = matrix.iter().map(|row| row.iter().map(|c| field.integer(c)).list()).list();
    let mut product = 1;
    while let Some(last) = rows.len().checked_sub(1) {
        checkpoint();
        let Some((place, inverse)) =
            rows.iter().enumerate().rev().find_map(|(i, row)| Some((i, field.inv(&row[last])?)))
        else {
            return 0;
        };
        let pivot = rows.swap_remove(place);
        product = field.mul(&product, &if place == last { pivot[last] } else { field.neg(&pivot[last]) });
        for row in &mut rows {
            let multiple = field.neg(&field.mul(&row[last], &inverse));
            field.add_scaled(&mut row[..last], &pivot, &multiple);
        }
    }
    product
}

/// For a non-zero `f`.
pub(crate) fn is_absolutely_irreducible_over_q(
    field: &RationalFunctions<Rationals>,
    f: &Over,
) -> Result<bool> {
    if f.degree() <= 1 {
        return Ok(f.degree() == 1);
    }
    let system = System::new(&primitive(field, f))?;
    Ok(determinant(&ZnWord::new(TEST_PRIME), &system.gram(0)) != 0 || system.determinant(0) != 0u32)
}

/// The primes modulo which `f` is undefined, drops in degree, or is not absolutely irreducible. `survives`
/// decides the last for a prime and the coefficients in Z\[t\] of a multiple of `f`.
pub(crate) fn reducible_primes(
    field: &RationalFunctions<Rationals>,
    f: &Over,
    survives: impl Fn(&Natural, &[Poly<Integer>]) -> Result<bool>,
) -> Result<BTreeSet<Natural>> {
    if !is_absolutely_irreducible_over_q(field, f)? {
        return Err(Error::invalid(
            "the polynomial is not absolutely irreducible, so there is no such list of primes",
        ));
    }
    let factors = |n: &Natural| {
        factors_of(n, "a number that these primes divide", "test the primes that you know over F_p(t)")
    };
    let content = |g: &Poly<Rational>| {
        g.leading().map(|c| c / Rational::from(&crate::integer::primitive(g).coeffs()[g.degree()]))
    };
    let mut primes = BTreeSet::new();
    for (i, c) in f.coeffs().iter().enumerate() {
        let Some(top) = content(c.numerator()) else { continue };
        let size = c.denominator().and_then(content).map_or(top.clone(), |bottom| top / bottom);
        primes.extend(factors(size.denominator_ref())?);
        if i == f.degree() {
            primes.extend(factors(size.numerator_ref())?);
        }
    }
    if f.degree() == 1 {
        return Ok(primes);
    }
    let poly = primitive(field, f);
    let (system, mut multiple) = (System::new(&poly)?, Natural::ZERO);
    for seed in 0..DETERMINANTS {
        if multiple == 0u32 || multiple.significant_bits() > 64 {
            multiple = multiple.gcd(system.determinant(seed));
        }
    }
    for p in factors(&multiple)? {
        if !primes.contains(&p) && !survives(&p, &poly)? {
            primes.insert(p);
        }
    }
    Ok(primes)
}
