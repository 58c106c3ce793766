//! Inexact input, against random exact completions.

use henselian_algebra::control::{Random, seeded};
use henselian_algebra::{PolyOver, Ring};

use super::deep::{below, element};
use super::properties::{digits, product};
use crate::ErrorKind;
use crate::local::{self, Claim, Exact, Inexact, LocalFactor, LocalField, Request};

/// How the claimed digits compare with those that the sampled completions share.
#[derive(Debug, Default)]
pub(crate) struct Tally {
    pub factors: usize,
    /// The factors whose claim falls more than two digits short.
    pub modest: usize,
    pub undecided: usize,
}

fn completion<K: LocalField>(field: &K, rng: &mut Random, input: &Inexact<K>) -> PolyOver<K::Exact> {
    let (exact, mut coeffs) = (field.exact(), input.centre.coeffs().to_vec());
    for (i, known) in input.errors() {
        let power = exact.pow(&field.uniformizer(), known.unsigned_abs());
        let power = if known < 0 { exact.inv(&power).unwrap() } else { power };
        exact.add_assign(&mut coeffs[i], &exact.mul(&element(field, rng, 3, 0), &power));
    }
    exact.polys().poly(coeffs)
}

fn agreement<K: LocalField>(field: &K, a: &[Exact<K>], b: &[Exact<K>]) -> i64 {
    a.iter().zip(b).filter_map(|(x, y)| field.valuation(&field.exact().sub(x, y))).min().unwrap_or(i64::MAX)
}

/// A product of known irreducibles, with one precision for all coefficients below the leading one,
/// or a relative precision for each, or only some of them inexact.
fn blurred<K: LocalField>(field: &K, rng: &mut Random, shapes: &[(usize, usize)]) -> Inexact<K> {
    let (centre, _) = product(field, rng, shapes);
    let (style, level) = (below(rng, 3), 1 + below(rng, 12 * centre.degree()) as i64);
    let known = centre.coeffs().iter().enumerate().map(|(i, c)| match style {
        0 => (i < centre.degree()).then_some(level),
        1 => Some(field.valuation(c).unwrap_or(level) + level),
        _ => (i == centre.degree() / 2 || below(rng, 2) == 0).then(|| level + below(rng, 5) as i64),
    });
    Inexact { known: known.collect(), centre }
}

/// Every claimed digit, invariant, root and certificate holds for random completions.
pub(crate) fn claims_hold_for_completions<K: LocalField>(
    field: &K,
    shapes: &[(usize, usize)],
    cases: u64,
) -> Tally {
    let mut tally = Tally::default();
    for seed in 0..cases {
        let rng = &mut seeded(seed);
        let input = blurred(field, rng, shapes);
        let Ok(roots) = input.roots(field, None) else { continue };
        let claimed = input.factor(field, Request::default());
        let irreducible = input.is_irreducible(field);
        let claims = claimed.as_deref().unwrap_or_default();
        let precisions = claims.iter().map(|g| g.precision).chain(roots.roots.iter().map(|root| root.2));
        let precision = precisions.fold(1, i64::max) as u64 + 4;
        let centre = local::factor(field, &input.centre, digits(precision)).unwrap();
        let mut shared = vec![i64::MAX; claims.len()];
        for _ in 0..6 {
            let truth = local::factor(field, &completion(field, rng, &input), digits(precision)).unwrap();
            let linear: Vec<_> = truth.iter().filter(|g| g.poly.degree() == 1).collect();
            for (root, _, known) in &roots.roots {
                let near = |g: &&LocalFactor<K>| {
                    agreement(field, g.poly.coeffs(), &[field.exact().neg(root)]) >= *known
                };
                assert!(linear.iter().any(near), "seed {seed}");
            }
            assert!(
                linear.len() >= roots.roots.len() && (!roots.complete || linear.len() == roots.roots.len()),
                "seed {seed}"
            );
            assert!(
                irreducible
                    .as_ref()
                    .map_or(true, |&claim| claim == (truth.len() == 1 && truth[0].multiplicity == 1)),
                "seed {seed}"
            );
            assert!(claimed.is_err() || claims.len() == truth.len(), "seed {seed}");
            for (claim, shared) in claims.iter().zip(&mut shared) {
                let nearest = |list: &[LocalFactor<K>], to: &LocalFactor<K>| {
                    let alike =
                        list.iter().filter(|g| (g.e, g.f, g.index) == (claim.e, claim.f, claim.index));
                    let alike = alike
                        .filter(|g| claim.disc_exponent.is_none() || claim.disc_exponent == g.disc_exponent);
                    alike
                        .map(|g| agreement(field, g.poly.coeffs(), to.poly.coeffs()))
                        .enumerate()
                        .max_by_key(|found| found.1)
                };
                assert!(
                    nearest(&truth, claim).is_some_and(|found| found.1 >= claim.precision),
                    "seed {seed}"
                );
                let own = centre.iter().filter(|g| g.poly.degree() == claim.poly.degree());
                let own = own.max_by_key(|g| agreement(field, g.poly.coeffs(), claim.poly.coeffs())).unwrap();
                *shared = (*shared).min(nearest(&truth, own).unwrap().1);
            }
        }
        tally.factors += claims.len();
        tally.modest += claims
            .iter()
            .zip(shared)
            .filter(|(claim, shared)| *shared > claim.precision + 2 && claim.multiplicity == 1)
            .count();
        tally.undecided += usize::from(claimed.is_err_and(|error| error.kind() == ErrorKind::Precision));
        certificates_hold(field, &input, seed);
    }
    tally
}

/// A certified answer passes `verify`, and fails it if the input has far fewer digits.
fn certificates_hold<K: LocalField>(field: &K, input: &Inexact<K>, seed: u64) {
    let Ok(factors) = input.factor(field, Request { certificate: true, ..Request::default() }) else {
        return;
    };
    let unit = input.centre.leading().unwrap().clone();
    let mut claim = Claim { input: input.centre.clone(), known: input.known.clone(), unit, factors };
    assert_eq!(local::verify(field, &claim).unwrap(), Ok(()), "seed {seed}");
    claim.known[0] = Some(-1000);
    assert!(local::verify(field, &claim).unwrap().is_err(), "seed {seed}");
}
