//! Galois extensions of degree p², and the counts of Shafarevich and Yamagishi (3.9).

use std::sync::Arc;

use henselian_algebra::Natural;
use malachite_base::num::arithmetic::traits::{DivMod, Pow};
use malachite_base::num::basic::traits::{One, Zero};
use malachite_base::num::logic::traits::SignificantBits;

use super::degree_p;
use super::families::too_many;
use super::subfields::listed;
use crate::enumeration::formulas::{Filter, Invariants, cyclotomic};
use crate::enumeration::inertia::Inertia;
use crate::enumeration::symmetry::Symmetry;
use crate::enumeration::{Class, FiniteGround, canonical};
use crate::local::{self, LocalField};
use crate::{Error, Result, limits};

/// p, the degree over Q_p, and whether the field holds the roots of unity of order p and of order p².
fn padic<K: LocalField>(field: &K) -> Result<(Natural, u64, [bool; 2])> {
    let invariants = Invariants::of(field);
    let (e, p) = (
        invariants.ramification.ok_or_else(|| Error::invalid("this count needs a p-adic field"))?,
        invariants.small_p(),
    );
    let holds = |exponent: u32| -> Result<bool> {
        Ok(e.is_multiple_of((p as u64 - 1).saturating_mul((p as u64).pow(exponent - 1)))
            && cyclotomic(field, p, exponent)? == (1, 1))
    };
    Ok((invariants.p.clone(), invariants.degree(), [holds(1)?, holds(2)?]))
}

/// Theorem 3.9.1: the Galois extensions with a group of order p^exponent that needs so many
/// `generators` and has so many `automorphisms`.
pub(crate) fn shafarevich<K: LocalField>(
    field: &K,
    exponent: u64,
    generators: u64,
    automorphisms: &Natural,
) -> Result<Natural> {
    let (p, degree, [has_roots, _]) = padic(field)?;
    if has_roots {
        return Err(Error::invalid("Shafarevich's count needs a field without the p-th roots of unity"));
    }
    if exponent.saturating_mul((degree + 1) * p.significant_bits()) > limits::COEFFICIENT_BITS {
        return Err(Error::limit("the order of the group is past the limits"));
    }
    let no_group =
        || Error::invalid("no group has this order, number of generators and number of automorphisms");
    let frattini = exponent.checked_sub(generators).filter(|_| *automorphisms > 0u32).ok_or_else(no_group)?;
    let bases: Natural =
        (0..generators.min(degree + 2)).map(|i| (&p).pow(degree + 1) - (&p).pow(i)).product();
    let (count, rest) = (bases * p.pow(frattini * (degree + 1))).div_mod(automorphisms);
    if rest == 0u32 { Ok(count) } else { Err(no_group()) }
}

/// Proposition 3.9.2: the Galois extensions of degree p² with one of the two groups, for e = 1, p and p².
pub(crate) fn yamagishi<K: LocalField>(field: &K, cyclic: bool) -> Result<[Natural; 3]> {
    let (p, degree, holds) = padic(field)?;
    let [rank, free_rank] = holds.map(|holds| degree + u64::from(holds));
    let (less_one, power) = (|k| (&p).pow(k) - Natural::ONE, |k| (&p).pow(k));
    let lines = |k| less_one(k) / less_one(1);
    Ok(if cyclic {
        [Natural::ONE, less_one(rank), power(rank + 1) * lines(free_rank)]
    } else {
        [Natural::ZERO, lines(rank), power(2) * lines(rank) * less_one(rank - 1) / less_one(2)]
    })
}

/// The Galois extensions of degree p² with one of the two groups, by rising e.
///
/// Those with e = f = p are a Galois polynomial of degree p over the unramified field: as it stands
/// for C_p × C_p (Lemma 3.9.3), and with a last term from that field for the cyclic group (Lemma
/// 3.9.5). The totally ramified ones come from the list; a cyclic one has a single subfield.
pub(super) fn of_degree_p_squared<F: FiniteGround>(
    ground: &Arc<Inertia<F>>,
    cyclic: bool,
    generator: &str,
) -> Result<Vec<Class<F>>> {
    let (field, (p, _)) = (&ground.field, degree_p::padic(ground, 2)?);
    let galois = |e| {
        let symmetry = Symmetry { galois: true, ..Symmetry::default() };
        listed(field, &Filter { degree: p * p, e: Some(e), symmetry, ..Filter::default() }, generator)
    };
    let (mut classes, inertia) =
        (if cyclic { galois(1)? } else { Vec::new() }, Arc::new(Inertia::new(field, p, generator)?));
    let mut lower = Vec::new();
    for own in degree_p::canonical(ground)?.into_iter().filter(|own| own.galois.is_some()) {
        for eisenstein in own.twists(&inertia).drain(if cyclic { 1..p } else { 0..1 }) {
            let listed =
                canonical(&inertia, &eisenstein, p as u64 * (p as u64 + own.j - 1)).ok_or_else(too_many)?;
            classes.push(Class { eisenstein, ..listed });
        }
        lower.extend(own.twists(ground));
    }
    for class in galois(p * p)? {
        let (top, mut subfields) = (field.adjoin(&class.poly, "")?, 0);
        for poly in &lower {
            subfields += usize::from(!local::roots(&top, poly, 1)?.is_empty());
        }
        classes.extend((cyclic == (subfields == 1)).then_some(class));
    }
    if yamagishi(field, cyclic)?.into_iter().sum::<Natural>() != classes.len() {
        return Err(Error::internal("the extensions do not match Yamagishi's count; please report this bug"));
    }
    Ok(classes)
}
