//! The search for a point t = α, in k or, where a finite k has too few, in an extension.

use henselian_algebra::control::checkpoint;
use henselian_algebra::{IntoList, PolyOver, Ring};

use super::{Constants, Extension};
use crate::finite::Remainders;

/// The points that are tried in each finite field.
const FINITE_TRIES: u64 = 24;

pub(super) type Residue<C> = <<C as Constants>::Extension as Ring>::Elem;

/// A finite extension ℓ of k, and values in it: α first, and then whatever has been adjoined.
#[derive(Clone)]
pub(super) struct Point<C: Constants> {
    constants: C,
    pub field: C::Extension,
    /// Each with its degree.
    steps: Vec<(<C::Extension as Extension>::Step, usize)>,
    pub values: Vec<Residue<C>>,
}

impl<C: Constants> Point<C> {
    /// The points in a fixed order. Some are good for any polynomial with a non-zero discriminant.
    pub fn all(constants: &C) -> impl Iterator<Item = Self> {
        let ground = Point {
            constants: constants.clone(),
            field: constants.as_extension(),
            steps: Vec::new(),
            values: Vec::new(),
        };
        let tries = if ground.field.finite(1).is_some() { FINITE_TRIES } else { u64::MAX };
        (1..).flat_map(move |degree| {
            let mut start = ground.clone();
            match ground.field.finite(degree).filter(|_| degree > 1) {
                Some((_, modulus)) => start.adjoin(&modulus),
                None => start.values.push(start.field.zero()),
            }
            (0..tries).map_while(move |index| {
                checkpoint();
                let mut point = start.clone();
                point.field.add_assign(&mut point.values[0], &start.field.point(index)?);
                Some(point)
            })
        })
    }

    /// Adds a root of the monic irreducible `g` to the values.
    pub fn adjoin(&mut self, g: &PolyOver<C::Extension>) {
        if g.degree() == 1 {
            return self.values.push(self.field.neg(&g.coeffs()[0]));
        }
        let (field, root, step) = self.field.adjoin(g);
        self.values = self.values.iter().map(|value| C::Extension::raise(&step, value)).chain([root]).list();
        self.field = field;
        self.steps.push((step, g.degree()));
    }

    /// [ℓ : k].
    pub fn degree(&self) -> usize {
        self.steps.iter().map(|(_, degree)| degree).product()
    }

    /// A polynomial over k, as one over ℓ.
    pub fn raise(&self, f: &PolyOver<C>) -> PolyOver<C::Extension> {
        let raise =
            |c| self.steps.iter().fold(self.constants.embed(c), |a, (step, _)| C::Extension::raise(step, &a));
        self.field.polys().poly(f.coeffs().iter().map(raise).list())
    }

    /// The values of some polynomials in t over ℓ.
    pub fn values_of(&self, list: &[PolyOver<C::Extension>]) -> Vec<Residue<C>> {
        let polys = self.field.polys();
        let linear = polys.poly(vec![self.field.neg(&self.values[0]), self.field.one()]);
        self.field.solve(Remainders(list, &linear)).iter().map(|rest| polys.coeff(rest, 0)).list()
    }

    /// The coordinates over k, on a basis that starts with 1.
    pub fn coordinates(&self, a: &Residue<C>) -> Vec<C::Elem> {
        let lists = self.steps.iter().rev().fold(vec![a.clone()], |list, (step, degree)| {
            let padded = |a| {
                C::Extension::lower(step, a)
                    .into_iter()
                    .chain(std::iter::repeat(self.field.zero()))
                    .take(*degree)
            };
            list.iter().flat_list(padded)
        });
        lists.iter().map(|a| self.constants.restrict(a)).list()
    }
}
