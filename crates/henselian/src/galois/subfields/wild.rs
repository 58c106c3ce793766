//! The subfields of any extension, by intersecting each one that is known with each principal subfield.
//!
//! Approximations can show that something is not 0, but never that it is. So each intersection is found from
//! two sides. A rank modulo p^N bounds its degree from above, and the kernel suggests an exact polynomial of
//! that degree. A root of that polynomial in L proves the field. Where the two do not meet, N is raised.

use henselian_algebra::control::{Random, checkpoint, seeded};
use henselian_algebra::{Matrix, Ring};
use malachite_base::num::factorization::traits::IsPrime;

use super::integers::{Integers, Vector};
use super::lattice::{Found, Subfields};
use super::polynomials::{Model, Polynomials};
use super::principal::{Block, Principal, is_within};
use super::roots::{Root, closeness};
use crate::enumeration::FiniteGround;
use crate::local::{ExtensionField, LocalField, Separation, Truncated};
use crate::{Error, Result, limits};

/// The digits of p that the search starts with, past those that the discriminant calls for.
const SPARE_DIGITS: u64 = 4;

/// A random integer of a field generates them all with a chance of about 1/4 or more.
const TRIES: usize = 64;

/// The fields strictly between `base` and `top`, which has this `e`, `degree` and `disc_exponent` over it.
pub(super) fn subfields<F: FiniteGround>(
    base: &ExtensionField<F>,
    top: &ExtensionField<F>,
    e: usize,
    degree: usize,
    disc_exponent: u64,
) -> Result<Subfields<F>> {
    // By Krasner's lemma a generator keeps its field if its polynomial is cut past the largest slope, which is
    // the different plus the closeness of the roots, and so at most twice the different. No subfield has a larger one.
    let different = disc_exponent * e as u64 / degree as u64;
    let rough = Polynomials::new(base, 2 * different / e as u64 + 2)?;
    let integers = Integers::new(base, top, rough.ground_digits())?;
    let (gamma, pi) = (top.gamma().clone(), top.uniformizer());
    let (poly, generator) = [pi.clone(), top.exact().add(&gamma, &pi), gamma]
        .into_iter()
        .find_map(|a| {
            Some((rough.of_generator(&integers, &top.approximate(&integers.ring, &a, 0), degree)?, a))
        })
        .expect("γ or γ + π generates the integers");
    let slope = different + closeness(top, &poly, &generator, different as i64)? as u64;

    let polynomials = Polynomials::new(base, slope / e as u64 + 1)?;
    let mut digits = polynomials.ground_digits() + different.div_ceil(top.e() as u64) + SPARE_DIGITS;
    let mut separation = Separation::new(top, &poly, different + e as u64)?;
    // The seed is fixed, since a polynomial that is not canonical depends on the random choices.
    let mut search =
        Search { top, degree, polynomials, rng: seeded(0), models: Vec::new(), found: Vec::new() };
    // L is searched first, and then the fields in the order in which they were found.
    let mut searched: usize = 0;
    loop {
        let principal = Principal::new(Integers::new(base, top, digits)?, &mut separation, &mut search.rng)?;
        while search.intersect(&principal, searched.checked_sub(1))? {
            if searched == search.found.len() {
                return Ok(Subfields::new(search.models, search.found, |inner, outer| {
                    is_within(outer, inner)
                }));
            }
            searched += 1;
        }
        digits += digits / 2;
    }
}

/// The fields that are proved.
struct Search<'a, F: FiniteGround> {
    top: &'a ExtensionField<F>,
    degree: usize,
    polynomials: Polynomials<'a, F>,
    rng: Random,
    models: Vec<Model<F>>,
    found: Vec<Found<F, Block>>,
}

impl<F: FiniteGround> Search<'_, F> {
    /// Finds the intersection of each principal subfield with the field at a `position`, or with L.
    /// Gives `false` if there were too few digits.
    fn intersect(&mut self, principal: &Principal<F>, position: Option<usize>) -> Result<bool> {
        let integers = &principal.integers;
        let (degree, block) = match position {
            Some(i) => (self.found[i].degree, self.found[i].mark.clone()),
            None => (self.degree, vec![false; principal.count()]),
        };
        // For each factor, the largest degree of a known field in that intersection.
        let (mut largest, mut counted, mut span) = (vec![1; block.len()], 0, Vec::new());
        for factor in (0..block.len()).filter(|&factor| !block[factor]) {
            checkpoint();
            self.raise(&mut largest, &block, &mut counted);
            // A field of prime index leaves no room for a larger one.
            if (degree / largest[factor]).is_prime() {
                continue;
            }
            if span.is_empty() {
                let generator = match position.map(|i| &self.found[i]) {
                    Some(Found { root, model, .. }) => {
                        root.refined(self.top, &self.models[*model].poly, integers.ring.precision())?.value
                    }
                    None => principal.theta.clone(),
                };
                span = principal.span(&generator, degree);
            }
            let (basis, loss) = principal.kernel(&span, factor);
            let bound = basis.len() / integers.scalars.len();
            if bound > largest[factor] && bound < degree && degree % bound == 0 {
                self.suggest(principal, basis, loss, bound)?;
                self.raise(&mut largest, &block, &mut counted);
            }
            if bound != largest[factor] {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Brings `largest` up to date with the fields that are not yet `counted`.
    fn raise(&self, largest: &mut [usize], block: &Block, counted: &mut usize) {
        for field in self.found[*counted..].iter().filter(|field| is_within(block, &field.mark)) {
            for (largest, _) in largest.iter_mut().zip(&field.mark).filter(|(_, inside)| **inside) {
                *largest = field.degree.max(*largest);
            }
        }
        *counted = self.found.len();
    }

    /// Adds the field of this `degree` whose integers the `basis` seems to span, if the digits suffice.
    fn suggest(
        &mut self,
        principal: &Principal<F>,
        basis: Vec<Vector<F>>,
        loss: u64,
        degree: usize,
    ) -> Result<()> {
        let (integers, ground) = (&principal.integers, principal.integers.ground());
        if ground.precision() < loss + self.polynomials.ground_digits() {
            return Ok(());
        }
        let basis = Matrix::from_rows(basis);
        let generator = (0..TRIES).find_map(|_| {
            let weights = integers.random(basis.rows().len(), &mut self.rng);
            let a = ground.polys().poly(basis.combine_rows(ground, &weights));
            Some((self.polynomials.of_generator(integers, &a, degree)?, a))
        });
        let Some((poly, a)) = generator else { return Ok(()) };
        let Some(model) = self.polynomials.model(&poly)? else { return Ok(()) };
        let Polynomials { base, digits, .. } = self.polynomials;
        let Some(root) = Root::near([base, self.top], &model, &poly, &a, digits)? else { return Ok(()) };
        let root = root.refined(self.top, &model.poly, integers.ring.precision())?;
        let block = principal.block(&root.value, self.degree / degree);
        let Some(mark) = block.filter(|block| self.found.iter().all(|field| field.mark != *block)) else {
            return Ok(());
        };
        self.found.push(Found { model: self.models.len(), root, degree, mark });
        self.models.push(model);
        if self.found.len() > limits::SUBFIELDS {
            return Err(Error::limit(format!(
                "the number of subfields is past the limit of {}",
                limits::SUBFIELDS
            )));
        }
        Ok(())
    }
}
