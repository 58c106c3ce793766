//! The constructions of chapter 3 of S. Pauli's thesis (2001), whose numbers the comments cite.

mod construction;
mod degree_p;
mod galois;
mod krasner;

use std::sync::Arc;

use henselian_algebra::control::checkpoint;
use henselian_algebra::{Natural, Ring};

pub use self::construction::{Construction, Group};
pub(crate) use self::galois::{shafarevich, yamagishi};
use super::count::{Filter, divisors};
use super::inertia::{Element, Inertia};
use super::{Class, FiniteGround, Shard, Units};
use crate::local::{self, ExtensionField, LocalField};
use crate::{Error, Result, limits};

/// `generator` names the root of an unramified polynomial.
pub(crate) fn construct<F: FiniteGround>(
    field: &ExtensionField<F>,
    construction: Construction,
    generator: &str,
) -> Result<Vec<Class<F>>> {
    let ground = &Arc::new(Inertia::new(field, 1, generator)?);
    match construction {
        Construction::Tame { degree } => {
            if degree == 0 || ground.invariants.p_exponent(degree) > 0 {
                return Err(Error::invalid("the degree of a tame extension is positive and prime to p"));
            }
            field.check_degree(degree)?;
            Ok(ground.first_digits(degree).iter().map(|first| Class::tame(ground, degree, first)).collect())
        }
        Construction::DegreeP => degree_p::all(ground),
        Construction::Independent { exponent } => degree_p::independent(ground, exponent),
        Construction::ByRoots { degree, disc_exponent } => krasner::by_roots(ground, degree, disc_exponent),
        Construction::ByCharacteristicPolynomials { degree, disc_exponent } => {
            krasner::by_characteristic_polynomials(ground, degree, disc_exponent)
        }
        Construction::GaloisOfDegreePSquared(group) => {
            galois::of_degree_p_squared(ground, group == Group::Cyclic, generator)
        }
    }
}

/// The proper subfields of `top` above `base`, up to isomorphism, each with the number of its copies.
/// `top` has this e, f and discriminant exponent over `base`, which bound theirs (Proposition 3.1.2).
pub(crate) fn subfields<F: FiniteGround>(
    base: &ExtensionField<F>,
    top: &ExtensionField<F>,
    (e, f, disc_exponent): (usize, usize, u64),
    generator: &str,
) -> Result<Vec<(Class<F>, usize)>> {
    let mut shapes: Vec<_> =
        divisors(e).into_iter().flat_map(|a| divisors(f).into_iter().map(move |b| (a * b, a))).collect();
    shapes.sort_unstable();
    let mut found = Vec::new();
    for (degree, own_e) in shapes.into_iter().filter(|(degree, _)| (2..e * f).contains(degree)) {
        let max_disc = Some(disc_exponent / (e * f / degree) as u64);
        let filter = Filter { degree, e: Some(own_e), max_disc, ..Filter::default() };
        for class in listed(base, &filter, generator)? {
            let copies = local::roots(top, &class.poly, 1)?.len() / class.automorphisms;
            found.extend((copies > 0).then_some((class, copies)));
        }
    }
    Ok(found)
}

/// A whole list, which must be short.
fn listed<F: FiniteGround>(
    base: &ExtensionField<F>,
    filter: &Filter,
    generator: &str,
) -> Result<Vec<Class<F>>> {
    let units = Units::new(base, filter, generator, Shard::WHOLE, Some(limits::CONSTRUCTED))
        .map_err(|_| too_many())?;
    units.map(|unit| unit?.classes()).try_fold(Vec::new(), |mut all, classes| {
        all.extend(classes?);
        Ok(all)
    })
}

fn too_many() -> Error {
    Error::limit(format!(
        "this construction needs too many polynomials; the limit is {}",
        limits::CONSTRUCTED
    ))
}

fn check_count(count: Natural) -> Result<()> {
    if count > limits::CONSTRUCTED { Err(too_many()) } else { Ok(()) }
}

/// All the digits, with 0 first.
fn digits<F: FiniteGround>(ground: &Inertia<F>) -> Result<Vec<Element<F>>> {
    check_count(ground.invariants.q_power(1))?;
    Ok(std::iter::once(Element::<F>::zero()).chain(ground.units().map(|unit| ground.lift(&unit))).collect())
}

/// Every list of numbers in these ranges, with the first running fastest.
fn choices(ranges: Vec<std::ops::Range<usize>>) -> impl Iterator<Item = Vec<usize>> {
    std::iter::successors(Some(ranges.iter().map(|range| range.start).collect()), move |list: &Vec<usize>| {
        checkpoint();
        let carries = list.iter().zip(&ranges).position(|(c, range)| c + 1 < range.end)?;
        let reset = ranges[..carries].iter().map(|range| range.start);
        Some(reset.chain([list[carries] + 1]).chain(list[carries + 1..].iter().copied()).collect())
    })
}

/// `head` plus each sum of digit·π^k·x^i over the `places` (i, k). The digits at `units` are not 0.
fn family<'a, F: FiniteGround>(
    ground: &'a Inertia<F>,
    head: local::Over<F>,
    places: &[(usize, u64)],
    units: &[(usize, u64)],
) -> Result<impl Iterator<Item = local::Over<F>> + use<'a, F>> {
    let (exact, digits) = (ground.field.exact(), digits(ground)?);
    let terms: Vec<_> = places
        .iter()
        .map(|&(i, k)| exact.polys().monomial(exact.pow(&ground.field.uniformizer(), k), i))
        .collect();
    let ranges = places.iter().map(|place| usize::from(units.contains(place))..digits.len()).collect();
    Ok(choices(ranges).map(move |choice| {
        let add =
            |sum, (term, c): (_, usize)| exact.polys().add(&sum, &exact.polys().scale(term, &digits[c]));
        terms.iter().zip(choice).fold(head.clone(), add)
    }))
}
