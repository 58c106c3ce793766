//! The subfields of an extension, from the lists of the extensions that could lie in it.

use henselian_algebra::lists;

use super::families::too_many;
use crate::enumeration::formulas::{Filter, divisors};
use crate::enumeration::{Class, FiniteGround, Shard, Units};
use crate::local::{self, ExtensionField};
use crate::{Result, limits};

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
    lists::sort(&mut shapes);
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
pub(super) fn listed<F: FiniteGround>(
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
