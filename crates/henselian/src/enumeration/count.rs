//! The number of extensions: by a formula where there is one, and otherwise by the search.

use henselian_algebra::Natural;

use super::formulas::{Filter, by_formula};
use super::{FiniteGround, Shard, Units};
use crate::local::ExtensionField;
use crate::{Result, limits};

/// The extensions in an algebraic closure, and their classes. What no formula gives is counted by
/// the search; the classes are `None` if there are too many for that. Of a symmetry only `galois` may be asked.
pub(crate) fn count<F: FiniteGround>(
    field: &ExtensionField<F>,
    filter: &Filter,
) -> Result<(Natural, Option<Natural>)> {
    let (fields, classes) = by_formula(field, filter)?;
    if classes.is_some() && !filter.symmetry.galois {
        return Ok((fields, classes));
    }
    let units = match Units::new(field, filter, "", Shard::WHOLE, Some(limits::LISTED_CLASSES)) {
        Err(_) if !filter.symmetry.galois => return Ok((fields, None)),
        units => units?,
    };
    let classes = Natural::from(units.map(|unit| unit?.count()).sum::<Result<u64>>()?);
    Ok((if filter.symmetry.galois { classes.clone() } else { fields }, Some(classes)))
}
