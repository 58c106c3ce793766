//! The groups that are recognized by their structure, at any size: abelian, dihedral, and Cp:Cm.

use std::collections::BTreeSet;

use henselian_algebra::Natural;
use malachite_base::num::arithmetic::traits::{DivisibleBy, Lcm, ModMul};
use malachite_base::num::factorization::traits::{Factor, IsPrime};

use crate::element::Element;
use crate::group::Group;
use crate::permutation::Permutation;

/// The least common multiple of the orders.
fn exponent(elements: &[Permutation]) -> Natural {
    elements.iter().fold(Natural::from(1u32), |lcm, g| lcm.lcm(g.order()))
}

/// The name of an abelian group by its invariant factors, the largest first, as in C4xC2^2.
pub(super) fn abelian(group: &Group) -> String {
    if exponent(group.generators()) == group.order() {
        return format!("C{}", group.order());
    }
    let lengths: BTreeSet<usize> =
        group.generators().iter().flat_map(|g| g.cycles()).map(|c| c.len()).collect();
    let primes: BTreeSet<usize> = lengths.iter().flat_map(|n| n.factor()).map(|(p, _)| p).collect();
    let mut factors: Vec<Natural> = Vec::new();
    for p in primes {
        // The index of G^(p^(k+1)) in G^(p^k) has a factor p for each invariant that p^(k+1) divides.
        let (mut powers, prime) = (group.clone(), Natural::from(p));
        while exponent(powers.generators()).divisible_by(&prime) {
            let next =
                Group::new(group.degree(), powers.generators().iter().map(|g| g.pow(p as u64)).collect());
            let (mut index, mut place) = (powers.order() / next.order(), 0);
            while index > 1u32 {
                factors.resize(factors.len().max(place + 1), Natural::from(1u32));
                factors[place] *= &prime;
                index /= &prime;
                place += 1;
            }
            powers = next;
        }
    }
    let power = |equal: &[Natural]| match equal.len() {
        1 => format!("C{}", equal[0]),
        count => format!("C{}^{count}", equal[0]),
    };
    factors.chunk_by(Natural::eq).map(power).collect::<Vec<_>>().join("x")
}

/// Dn, if a group that is not abelian is dihedral of order 2n.
pub(super) fn dihedral(group: &Group) -> Option<String> {
    let generators = group.generators();
    let is_reflection =
        |g: &Permutation| g.then(g).is_identity() && generators.iter().any(|h| g.then(h) != h.then(g));
    let reflection = generators.iter().find(|g| is_reflection(g))?;
    let rotation = |g: &Permutation| if is_reflection(g) { g.then(reflection) } else { g.clone() };
    let rotations = Group::new(group.degree(), generators.iter().map(rotation).collect());
    let is_inverted = rotations.generators().iter().all(|g| g.conjugate(reflection) == g.inverse());
    let n = exponent(rotations.generators());
    (is_inverted && rotations.is_abelian() && &n << 1u32 == group.order()).then(|| format!("D{n}"))
}

/// Cp:Cm, if the group is that of the maps ax + b modulo a prime p with a^m = 1, and Fp if a is any unit.
pub(super) fn affine(group: &Group) -> Option<String> {
    let generators = group.generators();
    let pairs =
        generators.iter().enumerate().flat_map(|(i, a)| generators[..i].iter().map(move |b| a.commutator(b)));
    let commutators: Vec<_> = pairs.filter(|c| !c.is_identity()).collect();
    let translation = commutators.first()?;
    let p = u64::try_from(&translation.order()).ok().filter(IsPrime::is_prime)?;
    let cycle = translation.cycles().swap_remove(0);
    let logarithm = |g: &Permutation| {
        let k = cycle.iter().position(|&point| point == g.apply(cycle[0]))? as u64;
        (translation.pow(k) == *g).then_some(k)
    };
    // The translations are normal if each generator multiplies them by a unit. If the units make a group as large
    // as the quotient, then that is cyclic, and there is a complement since its order is prime to p.
    let mut m = 1u64;
    for g in generators {
        let unit = logarithm(&translation.conjugate(g))?;
        m = m
            .lcm(std::iter::successors(Some(1), |&a| Some(a.mod_mul(unit, p)).filter(|&a| a != 1)).count()
                as u64);
    }
    (group.order() == p * m).then(|| if m == p - 1 { format!("F{p}") } else { format!("C{p}:C{m}") })
}
