//! Voloch's restricted problem: the factors of one degree r with coefficients in given k-spaces.
//!
//! Such a factor is a constant relation among T^r and the h·T^j, where h runs over a basis of the space
//! for x^j. A relation that holds at a place to an order above Δ, the most zeros that it can have, holds
//! exactly. Each factor that is found is also checked by division.

use henselian_algebra::{Fraction, IntoList, Matrix, Poly, PolyOver, Rational, Ring};
use malachite_base::num::arithmetic::traits::Floor;
use malachite_base::num::conversion::traits::SaturatingFrom;

use super::expansion::{Expansion, good_place};
use super::hensel::Divides;
use super::integral::Integral;
use super::place::{Point, Residue};
use super::wronskian::{Summand, Wronskian};
use super::{Constants, Extension, Function, FunctionField, Method, Over};
use crate::trace::{self, Topic};
use crate::{Error, Result, limits};

/// The rows, beyond twice the columns, that are tried before all Δ + 1 of them.
const SPARE_ROWS: u64 = 8;

/// The spaces for the coefficients below the leading one.
pub(crate) enum Spaces<C: Constants> {
    /// Those of Lemma 3.1, which hold the coefficients of every factor.
    Any,
    /// Generators of each, from the constant term up.
    Given(Vec<Vec<Function<C>>>),
}

pub(super) fn is_separable<C: Constants>(field: &FunctionField<C>) -> bool {
    field.levels().iter().all(|level| !level.base().polys().derivative(level.modulus()).is_zero())
}

pub(super) struct Search<C: Constants> {
    integral: Integral<C>,
    /// G, monic, and its least multiple with coordinates in k\[t\].
    monic: Over<C>,
    poly: Over<C>,
    /// The functions h·T^j by rising j, all times one factor that clears their denominators. T^r is the last.
    pub columns: Vec<(usize, Function<C>)>,
    /// Δ + 1.
    pub rows: u64,
    point: Point<C>,
    /// G at the place, monic.
    pub reduction: PolyOver<C::Extension>,
}

impl<C: Constants> Search<C> {
    /// For a monic separable `f`.
    pub fn new(field: &FunctionField<C>, f: &Over<C>, degree: usize, spaces: &Spaces<C>) -> Result<Self> {
        if !is_separable(field) {
            return Err(Error::invalid("this needs a function field that is separable over k(t)"));
        }
        let integral = Integral::new(field);
        let (tower, ground, constants) = (&integral.tower, field.base(), field.base().constants());
        let monic = tower.polys().map(f, |c| integral.enter(c));
        let (leading, slope) = (integral.denominator(monic.coeffs()), integral.slope(&monic));
        let (excess, multiplier) = (leading.degree(), tower.scalar(leading.into()));
        let mut columns = Vec::new();
        let mut push = |j: usize, h: Function<C>| {
            columns.push((j, h));
            if columns.len() > limits::WRONSKIAN_COLUMNS { Err(too_large()) } else { Ok(()) }
        };
        match spaces {
            Spaces::Given(spaces) => {
                let spaces: Vec<Vec<_>> =
                    spaces.iter().map(|space| space.iter().map(|h| integral.enter(h)).list()).list();
                let common = tower.scalar(integral.denominator(&spaces.concat()).into());
                spaces.iter().zip(0..).try_for_each(|(space, j)| {
                    space.iter().try_for_each(|h| push(j, tower.mul(h, &common)))
                })?;
                push(degree, common)?;
            }
            // At the finite places, Gauss's lemma says that the leading coefficient of G clears every pole.
            Spaces::Any => {
                for (j, (monomial, allowance)) in
                    (0..degree).flat_map(|j| integral.allowances().enumerate().map(move |each| (j, each)))
                {
                    let most =
                        (&slope * Rational::from(degree - j) + allowance + Rational::from(excess)).floor();
                    for power in 0..=i64::saturating_from(&most) {
                        push(
                            j,
                            ground.polys().monomial(
                                constants.polys().monomial(constants.one(), power as usize).into(),
                                monomial,
                            ),
                        )?;
                    }
                }
                push(degree, tower.mul(&multiplier, &integral.different()))?;
            }
        }
        // The norm to k(t) of the resultant of G and a relation is a polynomial of at most this degree.
        let growth = columns
            .iter()
            .filter_map(|(j, h)| Some(integral.degree(h)? + &slope * Rational::from(*j)))
            .max()
            .unwrap_or_default();
        let zeros = (growth * Rational::from(f.degree()) + Rational::from(degree * excess))
            * Rational::from(tower.degree());
        let poly = if excess == 0 { monic.clone() } else { tower.polys().scale(&monic, &multiplier) };
        let (point, reduction) = good_place(tower, &poly)?;
        Ok(Search {
            rows: u64::saturating_from(&zeros.floor()).saturating_add(1),
            integral,
            monic,
            poly,
            columns,
            point,
            reduction,
        })
    }

    /// The summands, among those of `summands`, on which the `columns` satisfy a relation up to this order.
    pub fn relations(
        &self,
        columns: &[(usize, Function<C>)],
        summands: &[PolyOver<C::Extension>],
        rows: u64,
    ) -> Result<Vec<Summand<Residue<C>>>> {
        let degree: usize = summands.iter().map(Poly::degree).max().unwrap_or(0);
        if rows.saturating_mul((64 * degree * self.point.degree() * columns.len()) as u64)
            > limits::TOTAL_BITS
        {
            return Err(too_large());
        }
        let expansion = Expansion::new(&self.integral.tower, &self.point, rows);
        let poly = self.poly.coeffs().iter().map(|c| expansion.of(c)).list();
        let columns = columns.iter().map(|(j, h)| (*j, expansion.of(h))).list();
        Ok(self.point.field.solve(Wronskian { poly: &poly, columns: &columns, rows, summands }))
    }

    /// Monic factors of the degree r in the spaces, and among them every irreducible one. Voloch's method
    /// starts from all of R_0, and factors only the summands that are left; the other factors it first.
    pub fn factors(&self, method: Method) -> Result<Vec<Over<C>>> {
        let (field, polys, degree) =
            (&self.point.field, self.integral.tower.polys(), self.columns[self.columns.len() - 1].0);
        let components = |modulus: &PolyOver<C::Extension>| {
            Ok(field.factor(modulus)?.into_iter().map(|(g, _)| g).filter(|g| g.degree() <= degree).list())
        };
        let mut summands = if method == Method::Voloch {
            vec![self.reduction.clone()]
        } else {
            components(&self.reduction)?
        };
        let (mut factors, few) = (Vec::new(), self.rows.min(2 * self.columns.len() as u64 + SPARE_ROWS));
        for rows in [few, self.rows] {
            if summands.is_empty() {
                break;
            }
            let found = self.relations(&self.columns, &std::mem::take(&mut summands), rows)?;
            trace::step(Topic::Functions, || {
                format!(
                    "A Wronskian for the degree {degree}, with {} columns and {rows} rows",
                    self.columns.len()
                )
            });
            trace::detail(Topic::Functions, || {
                format!(
                    "Its rank falls on summands of the degrees {}.",
                    trace::tally(found.iter().map(|summand| summand.modulus.degree()))
                )
            });
            for summand in &found {
                for component in components(&summand.modulus)? {
                    let relations = self.rational_relations(summand, &component);
                    match relations
                        .iter()
                        .all(|h| h.degree() == degree)
                        .then(|| relations.first().map(|h| polys.monic(h)))
                    {
                        Some(None) => {}
                        Some(Some(h)) if factors.contains(&h) => {}
                        Some(Some(h)) if self.is_divisible_by(&h) => factors.push(h),
                        _ => summands.extend((rows < self.rows).then_some(component)),
                    }
                }
            }
        }
        Ok(factors.iter().map(|h| polys.map(h, |c| self.integral.leave(c))).list())
    }

    fn is_divisible_by(&self, h: &Over<C>) -> bool {
        let (tower, constants) = (&self.integral.tower, self.integral.tower.base().constants());
        let plain = |f: &Over<C>| {
            let numerator = |c: &Function<C>| match c.coeffs() {
                [] => Some(Poly::zero()),
                [c] if c.denominator().is_none() => Some(c.numerator().convert(|a| constants.embed(a))),
                _ => None,
            };
            f.coeffs().iter().map(numerator).collect::<Option<Vec<_>>>()
        };
        match plain(h).and_then(|divisor| Some([plain(&self.poly)?, divisor])) {
            Some(pair) => constants.as_extension().solve(Divides(pair)),
            None => tower.polys().rem(&self.monic, h).is_zero(),
        }
    }

    /// The non-zero polynomials of the relations with coefficients in k, on a local summand. They are in
    /// echelon form, so at most one has the degree r.
    fn rational_relations(
        &self,
        summand: &Summand<Residue<C>>,
        component: &PolyOver<C::Extension>,
    ) -> Vec<Over<C>> {
        let (tower, residues) = (&self.integral.tower, self.point.field.polys());
        let (constants, ground) = (tower.base().constants(), tower.base());
        let (mut values, mut others) = (Vec::new(), Vec::new());
        for relation in &summand.relations {
            let coordinates = |c| {
                residues
                    .padded(residues.rem(c, component), component.degree())
                    .iter()
                    .flat_list(|a| self.point.coordinates(a))
            };
            let entries = relation.iter().map(coordinates).list();
            values.push(entries.iter().map(|entry| entry[0].clone()).list());
            others.push(entries.iter().flat_list(|entry| entry[1..].to_vec()));
        }
        let values = Matrix::from_rows(values);
        let polynomial = |weights: Vec<_>| {
            let mut coeffs = vec![tower.zero(); self.monic.degree() + 1];
            for ((j, h), c) in self.columns.iter().zip(values.combine_rows(constants, &weights)) {
                tower.add_assign(
                    &mut coeffs[*j],
                    &ground.polys().scale(h, &Fraction::from(constants.polys().constant(c))),
                );
            }
            tower.polys().poly(coeffs)
        };
        Matrix::from_rows(others)
            .left_kernel(constants)
            .into_iter()
            .map(polynomial)
            .filter(|h| !h.is_zero())
            .list()
    }
}

fn too_large() -> Error {
    Error::limit(
        "the Wronskian for these degrees and spaces is past the limits; use smaller spaces, or the method auto",
    )
}
