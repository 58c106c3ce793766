//! Voloch's test of absolute irreducibility: whether the Wronskian has full rank. Nothing of f is factored.

use henselian_algebra::{IntoList, Ring};

use super::restricted::{Search, Spaces};
use super::{Constants, Extension, FunctionField, Over};
use crate::exact::{ExactField, Part};
use crate::{Error, Result};

/// Whether the non-zero `f` stays irreducible when the constants are extended to their algebraic closure.
///
/// A factor of at most half the degree, times a power of x, is a relation in the spaces of that half.
/// Where the field holds more constants than k, each space has relations of its own, which do not count.
pub(crate) fn is_absolutely_irreducible<C: Constants>(field: &FunctionField<C>, f: &Over<C>) -> Result<bool> {
    let parts = field.squarefree_parts(&field.polys().monic(f));
    let [Part { poly, multiplicity: 1, inseparable_degree }] = &parts[..] else { return Ok(false) };
    let constants = field.base().constants();
    if *inseparable_degree > 1
        && constants.characteristic() > 0u32
        && constants.as_extension().finite(1).is_none()
    {
        return Err(Error::invalid("over these constants, the absolute test needs a separable polynomial"));
    }
    let separable = field.polys().deflate(poly, *inseparable_degree);
    if separable.degree() == 1 {
        return Ok(true);
    }
    let search = Search::new(field, &separable, separable.degree() / 2, &Spaces::Any)?;
    let whole = [search.reduction.clone()];
    let nullity = |columns: &[_], rows| -> Result<usize> {
        Ok(search
            .relations(columns, &whole, rows)?
            .iter()
            .map(|summand| summand.relations.len())
            .max()
            .unwrap_or(0))
    };
    let few = search.rows.min(2 * search.columns.len() as u64);
    if nullity(&search.columns, few)? == 0 {
        return Ok(true);
    }
    let own = search
        .columns
        .chunk_by(|a, b| a.0 == b.0)
        .map(|space| nullity(&space.iter().map(|(_, h)| (0, h.clone())).list(), search.rows));
    Ok(own.sum::<Result<usize>>()? == nullity(&search.columns, search.rows)?)
}
