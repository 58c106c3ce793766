//! Families of polynomials with free digits, and the limit on their size.

use henselian_algebra::control::checkpoint;
use henselian_algebra::{Natural, Ring};

use crate::enumeration::FiniteGround;
use crate::enumeration::inertia::{Element, Inertia};
use crate::local::{self, LocalField};
use crate::{Error, Result, limits};

pub(super) fn too_many() -> Error {
    Error::limit(format!(
        "this construction needs too many polynomials; the limit is {}",
        limits::CONSTRUCTED
    ))
}

pub(super) fn check_count(count: Natural) -> Result<()> {
    if count > limits::CONSTRUCTED { Err(too_many()) } else { Ok(()) }
}

/// All the digits, with 0 first.
pub(super) fn digits<F: FiniteGround>(ground: &Inertia<F>) -> Result<Vec<Element<F>>> {
    check_count(ground.invariants.q_power(1))?;
    Ok(std::iter::once(Element::<F>::zero()).chain(ground.units().map(|unit| ground.lift(&unit))).collect())
}

/// Every list of numbers in these ranges, with the first running fastest.
pub(super) fn choices(ranges: Vec<std::ops::Range<usize>>) -> impl Iterator<Item = Vec<usize>> {
    std::iter::successors(Some(ranges.iter().map(|range| range.start).collect()), move |list: &Vec<usize>| {
        checkpoint();
        let carries = list.iter().zip(&ranges).position(|(c, range)| c + 1 < range.end)?;
        let reset = ranges[..carries].iter().map(|range| range.start);
        Some(reset.chain([list[carries] + 1]).chain(list[carries + 1..].iter().copied()).collect())
    })
}

/// `head` plus each sum of digit·π^k·x^i over the `places` (i, k). The digits at `units` are not 0.
pub(super) fn family<'a, F: FiniteGround>(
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
