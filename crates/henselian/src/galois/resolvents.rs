//! The wild steps of one factor L as radical extensions.
//!
//! LT/T is a chain of elementary abelian steps F′/F. From the top down, the group V = F_p^m of a step is found as
//! the conjugates of a uniformizer Λ, whose norm is the next one. A character χ of V has the resolvent α_χ, which v
//! multiplies by ζ^(χ·v). It is made from an element of L, so Gal(LT/L) permutes the α_χ exactly. The α_k of the
//! basic characters generate the step.

use std::collections::HashMap;

use henselian_algebra::{Ring, ZnWord};

use super::ground::Ground;
use super::link::Link;
use super::plan::{Plan, Space, WildFactor};
use super::problem::Digits;
use super::radicals::Radicals;
use super::setback::{Attempt, Setback, significant};
use super::tame::Tame;
use super::words::{Number, Subfield, Words};

/// One step, by numbers in the field F below it.
pub(super) struct Resolvents {
    /// The ℘(α_k).
    pub radicands: Vec<Number>,
    /// α_χ/Π α_k^χ_k, for the conjugates χ of the basic characters. It is left out where it is the identity.
    pub cofactors: HashMap<Words, Number>,
    /// Λ as a polynomial in the α_k, with the exponents numbered as by [`vector`]. The top step has none.
    pub uniformizer: Vec<Number>,
}

/// The vector whose entries are the digits of `index`.
pub(super) fn vector(p: u64, rank: usize, index: usize) -> Words {
    (0..rank as u32).map(|k| index as u64 / p.pow(k) % p).collect()
}

/// The characters h·χ_k, for an h in Gal(LT/L).
pub(super) fn conjugate_characters(plan: &Plan, group: &Space, h: Tame) -> Vec<Words> {
    let (images, kappa) = (plan.action(group, plan.tame.inverse(h)), plan.cyclotomic_character(h));
    (0..group.rank()).map(|k| images.iter().map(|image| image[k] * kappa % plan.p as u64).collect()).collect()
}

/// All the conjugates of the basic characters under Gal(LT/L).
fn characters(plan: &Plan, factor: &WildFactor, group: &Space) -> Vec<Words> {
    let (prime, rank) = (ZnWord::new(plan.p as u64), group.rank());
    let mut found: Vec<_> = (0..rank as u32).map(|k| vector(prime.modulus(), rank, plan.p.pow(k))).collect();
    if plan.p == 2 && rank == 1 {
        return found;
    }
    let generators = factor.stabilizer(&plan.tame).map(|h| conjugate_characters(plan, group, h));
    let mut next = 0;
    while let Some(character) = found.get(next).cloned() {
        for rows in &generators {
            let mut image = vec![0; rank];
            rows.iter().zip(&character).for_each(|(row, c)| prime.add_scaled(&mut image, row, c));
            if !found.contains(&image) {
                found.push(image);
            }
        }
        next += 1;
    }
    found
}

/// The conjugates of an element θ of L whose valuation is the break modulo the degree. By a theorem of Byott and
/// Elder they are a normal basis, so no resolvent is 0. If p divides the break, one character is all that is needed.
struct NormalBasis<'a> {
    radicals: &'a Radicals,
    conjugates: Vec<Number>,
}

impl<'a> NormalBasis<'a> {
    fn new(radicals: &'a Radicals, link: &Link, uniformizers: &[Number], height: i64) -> Self {
        let (field, degree) = (&link.field, uniformizers.len());
        let exponent = match height % radicals.p as i64 {
            0 => 1,
            _ => (1..degree)
                .find(|j| j * link.root_index % degree == height as usize % degree)
                .expect("T is tame"),
        };
        let scale = field.exact(0, field.pow(&field.lift(&link.scale), exponent as u64));
        let conjugate = |x| field.product(&field.power(x, (exponent * link.root_index) as i64), &scale);
        NormalBasis { radicals, conjugates: uniformizers.iter().map(conjugate).collect() }
    }

    /// Σ ζ^(−χ·v)·v(θ), or in characteristic p the sum −Σ (χ·v)·v(θ) over the trace of θ.
    fn resolvent(&self, character: &[u64]) -> Attempt<Number> {
        let Radicals { field, p, zeta, .. } = self.radicals;
        let prime = &field.scalars.residues.prime;
        let mut sums = vec![field.zero(); *p as usize];
        for (index, conjugate) in self.conjugates.iter().enumerate() {
            let sum =
                &mut sums[prime.neg(&prime.dot(character, &vector(*p, character.len(), index))) as usize];
            *sum = field.add(std::mem::take(sum), &conjugate.unit);
        }
        let known = self.conjugates.iter().map(|x| x.precision).fold(zeta.precision, i64::min);
        let number = |sum| significant(field.number(sum, known).shifted(self.conjugates[0].valuation));
        if !self.radicals.is_additive() {
            return number(
                sums.iter()
                    .rev()
                    .fold(field.zero(), |sum, next| field.add(field.mul(&sum, &zeta.unit), next)),
            );
        }
        let (mut trace, mut weighted) = (field.zero(), field.zero());
        for (weight, sum) in (0..).zip(&sums) {
            trace = field.add(trace, sum);
            prime.add_scaled(&mut weighted, sum, &weight);
        }
        Ok(field.product(&number(weighted)?, &field.power(&number(trace)?, -1)))
    }
}

/// The coefficients of the polynomial in the `generators` whose conjugates are `values`, by Newton's divided differences.
fn interpolate(radicals: &Radicals, generators: &[Number], mut values: Vec<Number>) -> Attempt<Vec<Number>> {
    let (field, p) = (&radicals.field, radicals.p as usize);
    for (k, generator) in (0..).zip(generators) {
        let next = |node: &Number| Some(radicals.combine(node, &radicals.zeta));
        let nodes: Vec<_> = std::iter::successors(Some(generator.clone()), next).take(p).collect();
        let stride = p.pow(k);
        let starts: Vec<_> = (0..values.len()).filter(|start| (start / stride).is_multiple_of(p)).collect();
        for j in 1..p {
            for i in (j..p).rev() {
                let inverse = match radicals.is_additive() {
                    true => field.power(&field.integer(j as i64), -1),
                    false => field.power(&significant(field.difference(&nodes[i], &nodes[i - j]))?, -1),
                };
                for at in starts.iter().map(|start| start + i * stride) {
                    values[at] =
                        field.product(&field.difference(&values[at], &values[at - stride]), &inverse);
                }
            }
        }
        for j in (0..p - 1).rev() {
            for at in (j..p - 1).flat_map(|i| starts.iter().map(move |start| start + i * stride)) {
                values[at] = field.difference(&values[at], &field.product(&nodes[j], &values[at + stride]));
            }
        }
    }
    Ok(values)
}

/// The step of a factor at this `depth` from the top, of which `link` is the upper field, and the field below it.
/// Below the lowest step that is T, with the uniformizer ϖ.
pub(super) fn descend(
    plan: &Plan,
    factor: &WildFactor,
    depth: usize,
    link: &Link,
) -> Attempt<(Resolvents, Link)> {
    let (field, step) = (&link.field, &factor.steps[depth]);
    let (radicals, conjugates) = (link.radicals()?, link.conjugates(step)?);
    let norm = match depth + 1 == factor.steps.len() {
        true => link.tame_uniformizer.clone(),
        false => conjugates[1..].iter().fold(conjugates[0].clone(), |norm, x| field.product(&norm, x)),
    };
    let below = Subfield::new(field, norm).ok_or(Setback::Digits)?;
    let basis = NormalBasis::new(&radicals, link, &conjugates, step.height);
    let (characters, rank) = (characters(plan, factor, &step.group), step.group.rank());
    let generators =
        characters[..rank].iter().map(|chi| basis.resolvent(chi)).collect::<Attempt<Vec<_>>>()?;
    let mut cofactors = HashMap::new();
    // In characteristic p a resolvent is linear in its character.
    for character in characters.into_iter().skip(rank).filter(|_| !radicals.is_additive()) {
        let monomial = (generators.iter().zip(&character))
            .fold(radicals.identity(), |product, (alpha, &n)| {
                radicals.combine_with(product, alpha, n as i64)
            });
        let cofactor = radicals.combine_with(basis.resolvent(&character)?, &monomial, -1);
        cofactors.insert(character, below.descend(&cofactor));
    }
    let scale = field.scalars.coefficient(&field.pow(&field.lift(&link.scale), conjugates.len() as u64), 0);
    let uniformizer = if depth == 0 { Vec::new() } else { interpolate(&radicals, &generators, conjugates)? };
    let resolvents = Resolvents {
        radicands: generators.iter().map(|alpha| below.descend(&radicals.radicand(alpha))).collect(),
        uniformizer: uniformizer.iter().map(|c| below.descend(c)).collect(),
        cofactors,
    };
    let (tame_uniformizer, tame_zeta) = (below.descend(&link.tame_uniformizer), link.tame_zeta.clone());
    Ok((
        resolvents,
        Link { field: below.field, tame_uniformizer, tame_zeta, scale, root_index: link.root_index },
    ))
}

/// All the steps of the wild factor at this place, from the top down.
pub(super) fn resolve(
    plan: &Plan,
    ground: &Ground,
    digits: &Digits,
    factor: usize,
) -> Attempt<Vec<Resolvents>> {
    let (mut link, mut steps) = (Link::top(plan, ground, digits, factor)?, Vec::new());
    for depth in 0..plan.factors[factor].steps.len() {
        let (step, below) = descend(plan, &plan.factors[factor], depth, &link)?;
        steps.push(step);
        link = below;
    }
    Ok(steps)
}
