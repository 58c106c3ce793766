//! The canonical polynomials of degree p (3.6), and the families of degree p^m (3.7).

use std::collections::HashSet;
use std::sync::Arc;

use henselian_algebra::{Natural, Ring};

use super::families::{check_count, digits, family};
use crate::enumeration::inertia::{Element, Inertia};
use crate::enumeration::stage::Stage;
use crate::enumeration::{Class, FiniteGround};
use crate::local::{LocalField, Over};
use crate::{Error, Result, finite, limits};

/// x^p + c·π^(a+1)·x^b + π + Σ ρ_i·π^(i+1), where j = a·p + b.
pub(super) struct Canonical<F: FiniteGround> {
    pub poly: Over<F>,
    pub j: u64,
    /// Where the field is Galois, the λ of its residual polynomial η^p − λ·η.
    pub galois: Option<Element<F>>,
}

/// p and v(p), where the extensions of degree p^exponent are within the limits.
pub(super) fn padic<F: FiniteGround>(ground: &Inertia<F>, exponent: u32) -> Result<(usize, u64)> {
    let e = ground
        .invariants
        .ramification
        .ok_or_else(|| Error::invalid("this construction needs a p-adic field"))?;
    let p = ground.invariants.small_p();
    ground.field.check_degree(p.saturating_pow(exponent)).map(|()| (p, e))
}

/// x^n + π.
fn pure<F: FiniteGround>(ground: &Inertia<F>, n: usize) -> Over<F> {
    let (exact, polys) = (ground.field.exact(), ground.field.exact().polys());
    polys.add(&polys.monomial(exact.one(), n), &polys.constant(ground.field.uniformizer()))
}

/// The number of roots of η^p − λ·η − δ in the residue field of U.
fn residual_roots<F: FiniteGround>(inertia: &Inertia<F>, lambda: &Element<F>, delta: &Element<F>) -> usize {
    let (residues, polys) = (inertia.residues(), inertia.residues().polys());
    let linear = polys.poly(vec![inertia.leading(delta, 0), inertia.leading(lambda, 0)]);
    finite::roots(
        residues,
        &polys.sub(&polys.monomial(residues.one(), inertia.invariants.small_p()), &linear),
    )
    .len()
}

/// The polynomials of Theorems 3.6.1 and 3.6.5 without their last term.
///
/// The field is Galois just when p − 1 divides j, and λ is a (p − 1)-th power. For b ≠ 0 we have
/// λ = (−1)^a·b·c; the thesis omits the sign.
pub(super) fn canonical<F: FiniteGround>(ground: &Inertia<F>) -> Result<Vec<Canonical<F>>> {
    let ((p, e), exact, pi) = (padic(ground, 1)?, ground.field.exact(), ground.field.uniformizer());
    check_count(ground.invariants.totally_ramified(p) / Natural::from(p))?;
    let (mut all, digits, prime) = (Vec::new(), digits(ground)?, p as u64);
    for j in (1..=e * prime).filter(|&j| ground.invariants.allows(p, j)) {
        let (a, b) = (j / prime, j % prime);
        let places: Vec<_> =
            (1..j.div_ceil(prime - 1)).filter(|r| (b + r) % prime != 0).map(|r| (0, r + 1)).collect();
        for c in if b == 0 { &digits[..1] } else { &digits[1..] } {
            let term = exact.polys().monomial(exact.mul(c, &exact.pow(&pi, a + 1)), b as usize);
            let lambda = match b {
                0 => ground.lift(&ground.leading(&exact.small(-(p as i64)), e)),
                _ => exact.mul(c, &exact.small(if a % 2 == 0 { b as i64 } else { -(b as i64) })),
            };
            let is_galois = j % (prime - 1) == 0 && residual_roots(ground, &lambda, &exact.zero()) == p;
            let polys = family(ground, exact.polys().add(&pure(ground, p), &term), &places, &[])?;
            all.extend(polys.map(|poly| Canonical { poly, j, galois: is_galois.then(|| lambda.clone()) }));
        }
    }
    Ok(all)
}

impl<F: FiniteGround> Canonical<F> {
    /// The polynomial plus k·δ·π^(t+1) for each k below p, where t = j/(p − 1) and the digit δ of U is
    /// no value of the residual polynomial. If the field is not Galois there is only k = 0.
    pub fn twists(&self, inertia: &Inertia<F>) -> Vec<Over<F>> {
        let Some(lambda) = &self.galois else { return vec![self.poly.clone()] };
        let (exact, p) = (inertia.field.exact(), inertia.invariants.small_p());
        // The values form a hyperplane, which cannot hold the whole basis.
        let delta = inertia.basis.iter().find(|delta| residual_roots(inertia, lambda, delta) == 0);
        let term = exact.mul(
            delta.expect("S is not onto"),
            &exact.pow(&inertia.field.uniformizer(), self.j / (p as u64 - 1) + 1),
        );
        let twist =
            |k| exact.polys().add(&self.poly, &exact.polys().constant(exact.mul(&term, &exact.small(k))));
        (0..p as i64).map(twist).collect()
    }
}

/// One polynomial for each ramified extension of degree p.
pub(super) fn all<F: FiniteGround>(ground: &Arc<Inertia<F>>) -> Result<Vec<Class<F>>> {
    let classes = |own: Canonical<F>| {
        let automorphisms = if own.galois.is_some() { own.poly.degree() } else { 1 };
        own.twists(ground)
            .into_iter()
            .map(move |poly| Class::totally_ramified(ground, poly, own.j, automorphisms))
    };
    Ok(canonical(ground)?.into_iter().flat_map(classes).collect())
}

/// The polynomials of Proposition 3.7.2, of degree n = p^m and the largest discriminant. The
/// proposition overstates their independence, so only the first of each class is kept.
pub(super) fn independent<F: FiniteGround>(ground: &Arc<Inertia<F>>, m: u32) -> Result<Vec<Class<F>>> {
    if m < 2 {
        return Err(Error::invalid("the independent families have degree p^m with m at least 2"));
    }
    let (p, e) = padic(ground, m)?;
    let (n, p, e) = (p.pow(m), p as i64, e as i64);
    let in_range = |r: i64, h: u32| e * p.pow(h) < r * (p - 1) && r * (p - 1) <= e * p.pow(h + 1);
    let constant = (1..=e * n as i64 / (p - 1))
        .filter(|&l| l % p != 0 && (l * (p - 1) <= p * e || l * p > e * n as i64));
    let mut places: Vec<_> = constant.map(|l| (0, l as u64 + 1)).collect();
    for i in 1..n as i64 {
        let v = ground.invariants.p_exponent(i as usize);
        let is_absorbed = |l: i64| {
            (1..m).any(|h| v > m - h && in_range(i / p.pow(m - h) + p.pow(h) * (l - e * i64::from(h)), h))
        };
        places.extend(
            (e * i64::from(m - v)..e * i64::from(m))
                .filter(|&l| !is_absorbed(l))
                .map(|l| (i as usize, l as u64 + 1)),
        );
    }
    check_count(ground.invariants.q_power(places.len() as u64))?;
    let j = e as u64 * u64::from(m) * n as u64;
    let (stage, mut seen) = (Stage::new(ground, n, j, limits::REDUCED_WORDS)?, HashSet::new());
    let first_of_its_class = |poly| {
        let leaf = stage.reduce(&poly);
        seen.insert(leaf.digits.clone())
            .then(|| Class::totally_ramified(ground, poly, j, leaf.automorphisms()))
    };
    Ok(family(ground, pure(ground, n), &places, &[])?.filter_map(first_of_its_class).collect())
}
