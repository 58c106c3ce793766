//! Algorithms 3.8.1 and 3.8.3, which search Krasner's set Ω of Eisenstein polynomials (3.3).

use std::collections::HashSet;
use std::sync::Arc;

use henselian_algebra::{Natural, Quotient, Ring};

use super::degree_p;
use super::families::{check_count, choices, digits, family, too_many};
use crate::enumeration::inertia::Inertia;
use crate::enumeration::{Class, FiniteGround};
use crate::local::{self, LocalField, Over, Truncated};
use crate::{Error, Result, limits};

/// The polynomials of degree n with one j, modulo π^c.
struct Omega {
    n: usize,
    j: u64,
    c: u64,
    /// The (i, k) of the free digits by position, so that consecutive polynomials lie far apart.
    places: Vec<(usize, u64)>,
    units: [(usize, u64); 2],
}

impl Omega {
    /// `None` if Ore's conditions fail.
    fn new<F: FiniteGround>(ground: &Inertia<F>, n: usize, disc_exponent: u64) -> Result<Option<Self>> {
        if n == 0 {
            return Err(Error::invalid("the degree must be at least 1"));
        }
        ground.field.check_degree(n)?;
        let Some(j) = disc_exponent.checked_sub(n as u64 - 1).filter(|&j| ground.invariants.allows(n, j))
        else {
            return Ok(None);
        };
        if j > limits::LISTED_DISCRIMINANT {
            return Err(too_many());
        }
        let (a, b, c) = (j / n as u64, j as usize % n, 2 + 2 * j / n as u64);
        let least = |i| {
            ground.invariants.valuation(i).map_or(1, |v| (a + 1 + u64::from(i < b)).saturating_sub(v).max(1))
        };
        let places =
            (1..c).flat_map(|k| (0..n).filter(move |&i| k >= least(i)).map(move |i| (i, k))).collect();
        Ok(Some(Omega { n, j, c, places, units: [(0, 1), (b, least(b))] }))
    }

    fn polys<'a, F: FiniteGround>(
        &self,
        ground: &'a Inertia<F>,
    ) -> Result<impl Iterator<Item = Over<F>> + use<'a, F>> {
        let exact = ground.field.exact();
        family(ground, exact.polys().monomial(exact.one(), self.n), &self.places, &self.units)
    }
}

/// Algorithm 3.8.1: keeps each polynomial that has no root in an earlier field, until Krasner's count
/// is reached. The polynomials of 3.6 and 3.7 are tried first.
pub(super) fn by_roots<F: FiniteGround>(
    ground: &Arc<Inertia<F>>,
    n: usize,
    disc_exponent: u64,
) -> Result<Vec<Class<F>>> {
    let Some(omega) = Omega::new(ground, n, disc_exponent)? else { return Ok(Vec::new()) };
    let (total, exponent) =
        (ground.invariants.with_discriminant(n, omega.j), ground.invariants.p_exponent(n));
    check_count(&total * &total / Natural::from(n * n))?;
    let seeds = match exponent {
        _ if ground.invariants.ramification.is_none() || ground.invariants.small_p().pow(exponent) != n => {
            Vec::new()
        }
        0 => Vec::new(),
        1 => degree_p::all(ground)?,
        _ if omega.j.is_multiple_of(n as u64) => degree_p::independent(ground, exponent)?,
        _ => Vec::new(),
    };
    let seeds =
        seeds.into_iter().filter(|class| class.disc_exponent == disc_exponent).map(|class| class.poly);
    let (mut classes, mut fields, mut mass) = (Vec::new(), Vec::new(), 0);
    'candidates: for poly in seeds.chain(omega.polys(ground)?).take(limits::CONSTRUCTED as usize) {
        for field in &fields {
            if !local::roots(field, &poly, 1)?.is_empty() {
                continue 'candidates;
            }
        }
        let field = ground.field.adjoin(&poly, "")?;
        let automorphisms = local::roots(&field, &poly, 1)?.len();
        classes.push(Class::totally_ramified(ground, poly, omega.j, automorphisms));
        fields.push(field);
        mass += n / automorphisms;
        if total == mass {
            return Ok(classes);
        }
    }
    Err(too_many())
}

/// Algorithm 3.8.3: each polynomial that is kept strikes out those of all the uniformizers of its field.
pub(super) fn by_characteristic_polynomials<F: FiniteGround>(
    ground: &Arc<Inertia<F>>,
    n: usize,
    disc_exponent: u64,
) -> Result<Vec<Class<F>>> {
    let Some(omega) = Omega::new(ground, n, disc_exponent)? else { return Ok(Vec::new()) };
    check_count(ground.invariants.q_power(omega.places.len() as u64))?;
    let (field, ring) = (&ground.field, ground.field.ring().at(omega.c));
    let digits: Vec<_> = digits(ground)?.iter().map(|digit| field.approximate(&ring, digit, 0)).collect();
    // Uniformizers count modulo α^t, where n + j − 1 + t = n·c.
    let t = n * (omega.c as usize - 1) - omega.j as usize + 1;
    let (mut classes, mut struck) = (Vec::new(), HashSet::new());
    for poly in omega.polys(ground)? {
        let own = ring.polys().map(&poly, |c| field.approximate(&ring, c, 0));
        if struck.contains(&own) {
            continue;
        }
        let (order, mut automorphisms) = (Quotient::new(ring.clone(), own.clone()), 0);
        for choice in choices((1..t).map(|i| usize::from(i == 1)..digits.len()).collect()) {
            let terms = std::iter::once(0).chain(choice).map(|c| digits[c].clone());
            let conjugate =
                local::element_polynomial(&order, order.class(ring.polys().poly(terms.collect())));
            automorphisms += usize::from(conjugate == own);
            struck.insert(conjugate);
        }
        classes.push(Class::totally_ramified(ground, poly, omega.j, automorphisms));
    }
    Ok(classes)
}
