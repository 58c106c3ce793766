//! Which rows of a list are wanted, when that depends on their Galois groups.

use henselian_algebra::Natural;
use henselian_permutation::{Label, NameError, Selector};
use malachite_base::num::arithmetic::traits::DivisibleBy;

use crate::enumeration::{Filter, FiniteGround, Invariants};
use crate::galois::Summary;
use crate::galois::invariants::roots_of_unity;
use crate::local::ExtensionField;
use crate::{Error, Result};

/// The groups that a text names; `None` for the label of a group that no local field has.
pub(crate) fn read_group(text: &str) -> Result<Option<Selector>> {
    match text.parse() {
        Ok(selector) => Ok(Some(selector)),
        Err(NameError::NotLocal { .. }) => Ok(None),
        Err(error) => Err(Error::invalid(error.to_string())),
    }
}

#[derive(Clone)]
pub(crate) struct Selection {
    /// What the search can decide. It holds all that the group implies.
    pub filter: Filter,
    /// Whether each row is to have its group.
    pub shows_groups: bool,
    /// The wanted group, as it was written and as [`read_group`] reads it.
    group: Option<(String, Option<Selector>)>,
}

impl Selection {
    pub fn new(mut filter: Filter, group: Option<&str>, shows_groups: bool) -> Result<Self> {
        let group = group.map(|text| Ok((text.trim().to_owned(), read_group(text)?))).transpose()?;
        let (degree, symmetry) = (filter.degree, &mut filter.symmetry);
        if let Some((text, Some(selector))) = &group {
            if degree > 0
                && !has_labels(degree)
                && selector.label().is_none()
                && !selector.holds_in_any_degree()
            {
                return Err(Error::limit(format!(
                    "the group {text} is not recognized in degree {degree}, where groups have no labels; abelian and \
                     dihedral groups are, and named groups of order below 128"
                )));
            }
            symmetry.labels = selector.labels(degree);
            symmetry.abelian |= selector.abelian_invariants().is_some()
                || selector.label().is_some_and(|label| label.is_abelian());
            symmetry.galois |= symmetry.labels.first().is_some_and(|label| label.order() == degree as u64);
        }
        symmetry.galois |= symmetry.abelian;
        Ok(Selection { filter, shows_groups, group })
    }

    pub fn needs_groups(&self) -> bool {
        self.shows_groups || self.filter.symmetry.abelian || self.group.is_some()
    }

    /// Whether a field that the search has found is wanted.
    pub(super) fn admits(&self, summary: &Summary) -> bool {
        let symmetry = &self.filter.symmetry;
        let is_chosen = |selector: &Selector| match &symmetry.labels[..] {
            [] => summary.group.name().is_some_and(|name| selector.matches_name(&name)),
            labels => labels.iter().any(|label| Some(label.number()) == summary.transitive),
        };
        (summary.is_abelian || !symmetry.abelian)
            && self.group.iter().all(|(_, selector)| selector.as_ref().is_some_and(is_chosen))
    }

    /// Why no extension of `field` is wanted, if that is known without a search.
    pub(super) fn obstacle<F: FiniteGround>(&self, field: &ExtensionField<F>) -> Result<Option<String>> {
        let (Filter { degree, family, symmetry, .. }, base) = (&self.filter, Invariants::of(field));
        if *degree > 0
            && let Some((text, selector)) = &self.group
        {
            let reason = match selector {
                Some(selector) => self.against(selector, field)?,
                None => Some("is the Galois group of no extension of local fields".to_owned()),
            };
            if let Some(reason) = reason {
                return Ok(Some(format!("{text} {reason}")));
            }
        }
        let asked = [
            (self.group.is_some(), "this group"),
            (symmetry.abelian && self.group.is_none(), "an abelian group"),
            (family.slopes.is_some(), "these visible slopes"),
            (family.indices.is_some(), "these indices of inseparability"),
        ];
        let asked: Vec<_> = asked.iter().filter(|(is_asked, _)| *is_asked).map(|(_, words)| *words).collect();
        if asked.is_empty() || base.has_candidates(&self.filter)? {
            return Ok(None);
        }
        let Filter { e, f, disc, max_disc, .. } = self.filter;
        let is_narrowed = e.or(f).is_some() || disc.or(max_disc).is_some();
        let others = if is_narrowed { " that passes the other filters" } else { "" };
        Ok(Some(format!("no extension of degree {degree}{others} has {}", asked.join(" and "))))
    }

    /// The rest of a sentence that says why the group does not occur.
    fn against<F: FiniteGround>(
        &self,
        selector: &Selector,
        field: &ExtensionField<F>,
    ) -> Result<Option<String>> {
        let (degree, symmetry, base) = (self.filter.degree, &self.filter.symmetry, Invariants::of(field));
        let (label, abelian) = (symmetry.labels.first(), selector.abelian_invariants());
        let order = abelian.map(|orders| orders.iter().copied().map(Natural::from).product::<Natural>());
        Ok(Some(match (selector.label(), label) {
            (Some(label), None) => format!("has the degree {}, and not {degree}", label.degree()),
            _ if order.is_some_and(|order| order != degree) => {
                format!("is abelian, so the degree would be its order, and not {degree}")
            }
            (_, None) if has_labels(degree) => {
                format!("is the Galois group of no local field of degree {degree}")
            }
            (_, Some(label)) if symmetry.abelian && !label.is_abelian() => "is not abelian".to_owned(),
            (_, Some(label)) if symmetry.galois && label.order() != degree as u64 => {
                format!(
                    "has the order {}, so a field of degree {degree} with this group is not Galois",
                    label.order()
                )
            }
            (_, Some(label)) if !label.is_candidate(base.small_p() as u64) => format!(
                "does not occur for p = {}: modulo a normal p-subgroup, a Galois group has a cyclic normal subgroup \
                 of order prime to p with a cyclic quotient",
                base.p
            ),
            (_, Some(label)) => return against_quotient(&label.abelian_invariants(), field),
            (_, None) => return against_quotient(abelian.unwrap_or_default(), field),
        }))
    }
}

fn has_labels(degree: usize) -> bool {
    Label::new(degree, 1).is_ok()
}

/// By class field theory an abelian Galois group is a quotient of K* = Z × μ × Z_p^\[K : Q_p\], where the last exponent
/// is infinite in characteristic p. The group here has cyclic factors of these `orders`, which are powers of primes.
fn against_quotient<F: FiniteGround>(orders: &[u64], field: &ExtensionField<F>) -> Result<Option<String>> {
    let base = Invariants::of(field);
    for &order in orders {
        // For a prime power m, K* has as many independent characters of order m as Z^rank × μ has.
        let multiples = orders.iter().filter(|other| other.is_multiple_of(order)).count() as u64;
        let is_wild = Natural::from(order).divisible_by(&base.p);
        let rank = if is_wild { 1 + base.degree() } else { 1 };
        if multiples <= rank || is_wild && base.ramification.is_none() {
            continue;
        }
        let most = rank + u64::from(roots_of_unity(field)?.divisible_by(Natural::from(order)));
        if multiples > most {
            let allowed = if most == 1 { format!("C{order}") } else { format!("C{order}^{most}") };
            return Ok(Some(format!(
                "needs more generators than the base allows: it maps onto C{order}^{multiples}, and by class field \
                 theory a Galois group maps onto {allowed} at most"
            )));
        }
    }
    Ok(None)
}
