//! The fields WK and T in words, at one precision.

use std::rc::Rc;

use henselian_algebra::Ring;

use super::plan::{Plan, WildFactor, residue_words};
use super::problem::{Coordinates, Digits, FactorDigits, Residue};
use super::setback::Attempt;
use super::words::{Flattened, LinearMap, Number, Residues, Truncation, Unramified, Words};
use crate::{Error, Result, limits};

/// Refuses a field of this many words to an element.
pub(super) fn check_size(field: &Truncation, degree: f64) -> Result<()> {
    let size = (field.width * field.scalars.f()) as f64 * degree;
    if size <= limits::CLOSURE_DEGREE as f64 {
        return Ok(());
    }
    let (p, limit) = (field.scalars.p, limits::CLOSURE_DEGREE);
    Err(Error::limit(match field.ramification() {
        Some(_) => format!(
            "this Galois group needs a field of degree {size} over Q_{p}, which is past the limit of {limit}"
        ),
        None => format!(
            "this Galois group needs series of {size} digits from F_{p}, which is past the limit of {limit}"
        ),
    }))
}

/// The first `count` powers of a scalar.
fn powers(scalars: &Unramified, x: &[u64], count: usize) -> LinearMap {
    let next = |power: &Words| Some(scalars.product(power, x, 1));
    LinearMap(std::iter::successors(Some(scalars.residues.monomial(0)), next).take(count).collect())
}

/// The root in O_W with this residue of a polynomial over Z.
fn scalar_root(scalars: &Rc<Unramified>, polynomial: impl Iterator<Item = u64>, residue: &[u64]) -> Words {
    let ring = Truncation::of_scalars(scalars);
    ring.root_of(&polynomial.map(|c| ring.small(c as i64)).collect::<Vec<_>>(), residue)
}

/// The action of φ on O_W, where k has the degree `base_degree` over F_p.
pub(super) fn frobenius(scalars: &Rc<Unramified>, base_degree: usize) -> LinearMap {
    let residue = scalars.residues.frobenius(&scalars.residues.monomial(1), base_degree);
    powers(scalars, &scalar_root(scalars, scalars.modulus().iter().copied(), &residue), scalars.f())
}

/// How a wild factor lies over WK. Its uniformizer is `scale`·Λ^n, for a Λ with the lead 1.
pub(super) struct Site {
    /// A root of unity.
    pub scale: Words,
    /// For the term z^k·x^i of E, the factor −z^k·`scale`^(i − e) that it has in the polynomial of Λ.
    pub multipliers: Vec<Vec<Words>>,
}

pub(super) struct Ground {
    /// WK, with the uniformizer π of K.
    pub base: Rc<Truncation>,
    /// T, with the uniformizer ϖ.
    pub tame: Rc<Truncation>,
    /// In T, ζ_p or 1.
    pub zeta: Number,
    pub sites: Vec<Site>,
    /// The powers of z_K.
    constants: LinearMap,
}

impl Ground {
    /// Of the factors, only the unramified polynomials and the degrees are read.
    pub fn new(plan: &Plan, all: &Digits) -> Attempt<Self> {
        let (digits, relations) = (all.count, all.relations.as_ref());
        let field = &plan.residues.field;
        let residues = Residues::new(plan.p as u64, residue_words(field.modulus(), field.degree() + 1));
        let scalars =
            Rc::new(Unramified::new(Rc::new(residues), if relations.is_some() { digits } else { 1 }));
        let (base_degree, mut z) =
            (field.degree() / plan.tame.f, residue_words(&plan.residues.generator, field.degree()));
        if let Some([top_power, _]) = relations.filter(|_| base_degree > 1) {
            let lower = top_power[..base_degree].iter().map(|c| scalars.words.neg(c));
            z = scalar_root(&scalars, lower.chain([1]), &z);
        }
        let constants = powers(&scalars, &z, base_degree);
        let base = match relations {
            Some([_, top_power]) => {
                Truncation::eisenstein(&scalars, read(&scalars, &constants, top_power), i64::MAX)
            }
            None => Truncation::series(&scalars, digits as usize),
        };
        check_size(&base, plan.tame.t as f64)?;
        let mut lower = vec![base.zero(); plan.tame.t];
        lower[0] = base.shift(&base.small(-1), 1);
        let tame = Flattened::by_polynomial(&base, &lower).field;
        let zeta = match &plan.cyclotomic {
            Some(space) => root_of_unity(&tame, &space.basis[0]),
            None => tame.monomial(0),
        };
        let mut ground = Ground { base, tame, zeta, sites: Vec::new(), constants };
        ground.sites = plan
            .factors
            .iter()
            .zip(&all.factors)
            .map(|(factor, digits)| ground.site(factor, digits))
            .collect();
        Ok(ground)
    }

    fn site(&self, factor: &WildFactor, digits: &FactorDigits) -> Site {
        let (base, scalars) = (&self.base, &self.base.scalars);
        let unramified: Vec<_> = digits.unramified.iter().map(|c| self.read(c)).collect();
        let z = base.root_of(&unramified, &residue_words(&factor.z, scalars.f()));
        // The p^n-th power of any lift is a root of unity to n + 1 digits.
        let (ring, mut scale) = (Truncation::of_scalars(scalars), residue_words(&factor.lead, scalars.f()));
        (1..scalars.digits).for_each(|_| scale = scalars.residues.pth_root(&scale));
        (1..scalars.digits).for_each(|_| scale = ring.pow(&scale, scalars.p));
        let powers = |first: Words, ratio: &Words, count: usize| -> Vec<Words> {
            std::iter::successors(Some(first), |power| Some(base.mul(power, ratio))).take(count).collect()
        };
        let inverse = base.lift(&ring.inverse(&scale));
        let rising = powers(base.neg(&inverse), &inverse, digits.eisenstein.len());
        Site {
            multipliers: rising.into_iter().rev().map(|first| powers(first, &z, factor.f)).collect(),
            scale,
        }
    }

    /// An element of O_K as one of O_WK.
    pub fn read(&self, a: &Coordinates) -> Words {
        read(&self.base.scalars, &self.constants, a)
    }
}

fn read(scalars: &Unramified, constants: &LinearMap, a: &Coordinates) -> Words {
    if scalars.f() == 1 {
        return a.clone();
    }
    let width = a.len() / constants.0.len();
    let mut planes = vec![0; width * scalars.f()];
    for (j, coefficient) in a.chunks(constants.0.len()).enumerate() {
        planes[j..].iter_mut().step_by(width).zip(coefficient).for_each(|(target, c)| *target = *c);
    }
    constants.apply(&scalars.words, &planes)
}

/// The ζ_p for which ζ_p − 1 has this lead. It is 1 + ϖ^m·y, where y is a simple root of Φ_p(1 + ϖ^m·y)/p.
fn root_of_unity(tame: &Truncation, lead: &Residue) -> Number {
    let (words, p) = (&tame.scalars.words, tame.scalars.p);
    if p == 2 {
        return tame.integer(-1);
    }
    let (level, mut binomial) = (tame.width as i64 / (p as i64 - 1), 1);
    let mut coefficients = vec![tame.small(1)];
    for j in 2..p {
        binomial = words.mul(&words.mul(&binomial, &(p - j + 1)), &words.inv(&j).expect("j is below p"));
        coefficients.push(tame.shift(&tame.small(binomial as i64), level * (j as i64 - 1)));
    }
    coefficients.push(tame.unit_power(1).to_vec());
    let y = tame.root_of(&coefficients, &residue_words(lead, tame.scalars.f()));
    tame.sum(&tame.exact(level, y), &tame.monomial(0))
}
