//! Exact polynomials for fields that are known by approximations.

use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::sync::Arc;

use henselian_algebra::{IntoList, Ring};

use super::integers::{Integer, Integers, kernel};
use crate::Result;
use crate::enumeration::{self, FiniteGround, Inertia};
use crate::local::{self, ExtensionField, LocalFactor, LocalField, Over, Request, Truncated};

/// An extension of K, by an irreducible polynomial whose root generates its integers.
pub(crate) struct Model<F: FiniteGround> {
    pub poly: Over<F>,
    pub e: usize,
    pub f: usize,
    pub disc_exponent: u64,
    pub is_canonical: bool,
}

pub(super) struct Polynomials<'a, F: FiniteGround> {
    pub base: &'a ExtensionField<F>,
    /// The digits that are kept of a coefficient.
    pub digits: u64,
    /// A basis of O_K, to those digits.
    basis: Vec<Integer<F>>,
    /// The unramified extensions that have been needed, by degree.
    inertia: HashMap<usize, Arc<Inertia<F>>>,
}

impl<'a, F: FiniteGround> Polynomials<'a, F> {
    /// For polynomials that keep their fields when they are cut to so many `digits`.
    pub fn new(base: &'a ExtensionField<F>, digits: u64) -> Result<Self> {
        let Integers { ring, scalars, .. } = Integers::new(base, base, digits.div_ceil(base.e() as u64))?;
        let basis = scalars.iter().map(|scalar| ring.at(digits).reduce(scalar)).list();
        Ok(Polynomials { base, digits, basis, inertia: HashMap::new() })
    }

    /// The digits of p to which a generator must be known.
    pub fn ground_digits(&self) -> u64 {
        self.digits.div_ceil(self.base.e() as u64)
    }

    /// The polynomial of `a` with its higher digits cut, if `a` seems to generate the integers of a field of this `degree`.
    pub fn of_generator(&self, integers: &Integers<F>, a: &Integer<F>, degree: usize) -> Option<Over<F>> {
        let integers = integers.at(self.ground_digits());
        let (ground, scalars) = (integers.ground(), integers.scalars.len());
        let (mut rows, count) = (integers.span(&integers.ring.reduce(a), degree + 1), degree * scalars + 1);
        rows.truncate(count);
        for (i, row) in rows.iter_mut().enumerate() {
            row.resize(integers.rank + count, ground.zero());
            row[integers.rank + i] = ground.one();
        }
        let (relations, 0) = kernel(ground, rows, integers.rank) else { return None };
        let [relation] = &relations[..] else { return None };
        let scale = ground.inv(&relation[count - 1])?;

        let (base, ring) = (self.base, self.base.ring().at(self.digits));
        let coefficient = |weights: &[_]| {
            let weights = weights.iter().map(|c| ground.polys().constant(ground.mul(c, &scale))).list();
            base.representative(&ring.dot(&weights, &self.basis), 0, self.digits as i64)
        };
        let lower = relation[..count - 1].chunks(scalars).map(coefficient);
        Some(base.exact().polys().poly(lower.chain([base.exact().one()]).list()))
    }

    /// The field of `poly`, if that is irreducible and separable and its root generates the integers.
    pub fn model(&mut self, poly: &Over<F>) -> Result<Option<Model<F>>> {
        let factors = local::factor(self.base, poly, Request { precision: Some(1), ..Request::default() })?;
        let [LocalFactor { multiplicity: 1, index: 0, e, f, disc_exponent: Some(disc_exponent), .. }] =
            factors[..]
        else {
            return Ok(None);
        };
        let inertia = match self.inertia.entry(f) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(place) => place.insert(Arc::new(Inertia::new(self.base, f, "z")?)),
        };
        let eisenstein = local::eisenstein(&inertia.field, poly)?;
        let (poly, is_canonical) = match enumeration::canonical(inertia, &eisenstein, disc_exponent) {
            Some(class) => (class.poly, true),
            None => (if f == 1 { eisenstein } else { poly.clone() }, false),
        };
        Ok(Some(Model { poly, e, f, disc_exponent, is_canonical }))
    }
}
