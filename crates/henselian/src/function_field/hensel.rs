//! Factoring over k(t) by lifting at a point, and recombination by linear algebra.
//!
//! For a factor g of F, the logarithmic derivative F·g′/g has a bounded degree in t, and is the sum of
//! those of the local factors of g. The higher terms give linear equations for the 0s and 1s of g. With
//! enough terms, in any characteristic, the true factors span all the solutions.

use henselian_algebra::control::checkpoint;
use henselian_algebra::{Field, IntoList, Poly, PolyOver, RationalFunctions, Ring, lists, tuning};

use super::place::{Point, Residue};
use super::{Bivariate, Constants, Extension};
use crate::finite::Job;
use crate::integer::upper_hull;
use crate::local::{FactorTree, Series, Truncated};
use crate::trace::{self, Topic};
use crate::{Error, Result, limits};

/// The coefficients from the top that the first equations come from.
const FIRST_DEPTH: usize = 4;

type Over<C> = PolyOver<RationalFunctions<C>>;

/// The monic irreducible factors of a monic separable `f`.
pub(super) fn factor<C: Constants>(field: &RationalFunctions<C>, f: &Over<C>) -> Result<Vec<Over<C>>> {
    let (numerators, mut best) = (field.clear_denominators(f.coeffs()).0, None::<(Point<C>, Vec<_>)>);
    // The coefficients over the field of the latest point, and its degree.
    let (mut raised, mut good) = ((0, Vec::new()), 0);
    for point in Point::all(field.constants()) {
        let is_enough = |(best, factors): &(Point<C>, Vec<_>)| {
            best.degree() < point.degree() || factors.len() <= tuning::FEW_LOCAL_FACTORS
        };
        if good == tuning::POINTS_TO_TRY || best.as_ref().is_some_and(is_enough) {
            break;
        }
        if raised.0 != point.degree() {
            raised = (point.degree(), numerators.iter().map(|c| point.raise(c)).list());
        }
        let image = point.field.polys().poly(point.values_of(&raised.1));
        if image.degree() < f.degree() || !point.field.solve(IsSeparable(&image)) {
            continue;
        }
        let factors = point.field.factor(&image)?.into_iter().map(|(factor, _)| factor).list();
        best.take_if(|(_, best)| best.len() > factors.len());
        best.get_or_insert((point, factors));
        good += 1;
    }
    let (point, local_factors) = best.expect("some point is good");
    trace::step(Topic::Functions, || format!("A polynomial of degree {} over k(t)", f.degree()));
    trace::detail(Topic::Functions, || {
        format!(
            "At a point of degree {} its factors have the degrees {}.",
            point.degree(),
            trace::tally(local_factors.iter().map(Poly::degree))
        )
    });
    if local_factors.len() == 1 {
        return Ok(vec![f.clone()]);
    }
    let factors = point.field.solve(Split { coeffs: raised.1, point: &point.values[0], local_factors })?;
    let lower = |g: Bivariate<Residue<C>>| {
        let coefficient =
            |c: &Poly<_>| field.constants().polys().map(c, |a| point.coordinates(a).swap_remove(0)).into();
        field.polys().monic(&field.polys().map(&g, coefficient))
    };
    Ok(conjugate_products(field.constants(), &point, factors).into_iter().map(lower).list())
}

/// The products of the Frobenius orbits, where the point lies in an extension of a finite k.
fn conjugate_products<C: Constants>(
    constants: &C,
    point: &Point<C>,
    mut factors: Vec<Bivariate<Residue<C>>>,
) -> Vec<Bivariate<Residue<C>>> {
    let Some((q, _)) = constants.as_extension().finite(1).filter(|_| point.degree() > 1) else {
        return factors;
    };
    let (ring, mut products) = (polynomials(&point.field), Vec::new());
    let is_rational = |g: &Bivariate<_>| {
        g.coeffs()
            .iter()
            .flat_map(Poly::coeffs)
            .all(|a| point.coordinates(a)[1..].iter().all(|c| constants.is_zero(c)))
    };
    while let Some(first) = factors.pop() {
        let conjugate = |g: &Bivariate<_>| {
            ring.polys().map(g, |c| point.field.polys().map(c, |a| point.field.pow_natural(a, &q)))
        };
        let next = |g: &Bivariate<_>| (!is_rational(g)).then(|| conjugate(g)).filter(|g| *g != first);
        let orbit = std::iter::successors(Some(first.clone()), next).list();
        factors.retain(|g| !orbit.contains(g));
        products.push(ring.polys().product(&orbit));
    }
    products
}

/// The polynomials in t, as series that are never cut.
fn polynomials<L: Field>(field: &L) -> Series<L> {
    Series::new(field.clone(), ()).at(u32::MAX.into())
}

pub(super) struct IsSeparable<'a, E>(pub &'a Poly<E>);

impl<E> Job<E> for IsSeparable<'_, E> {
    type Output = bool;

    fn run<L: Field>(self, model: &L, into: &dyn Fn(&E) -> L::Elem, _: &dyn Fn(&L::Elem) -> E) -> bool {
        let f = model.polys().map(self.0, into);
        model.polys().gcd(&f, &model.polys().derivative(&f)).degree() == 0
    }
}

/// Whether the second, which is monic, divides the first. Both are lists of polynomials in t.
pub(super) struct Divides<E>(pub [Vec<Poly<E>>; 2]);

impl<E> Job<E> for Divides<E> {
    type Output = bool;

    fn run<L: Field>(self, model: &L, into: &dyn Fn(&E) -> L::Elem, _: &dyn Fn(&L::Elem) -> E) -> bool {
        let ring = polynomials(model);
        let [f, g] = self.0.map(|f| ring.polys().poly(f.iter().map(|c| c.convert(into)).list()));
        ring.polys().rem(&f, &g).is_zero()
    }
}

/// Factors a primitive polynomial, given its factors at a good point. Each result has the leading term 1·t^i·x^j.
struct Split<'a, E> {
    coeffs: Vec<Poly<E>>,
    point: &'a E,
    local_factors: Vec<Poly<E>>,
}

impl<E: Clone> Job<E> for Split<'_, E> {
    type Output = Result<Vec<Bivariate<E>>>;

    fn run<L: Field>(
        self,
        model: &L,
        into: &dyn Fn(&E) -> L::Elem,
        back: &dyn Fn(&L::Elem) -> E,
    ) -> Self::Output {
        let (polys, point) = (model.polys(), into(self.point));
        let shift = |c: &PolyOver<L>, by: &L::Elem| {
            if model.is_zero(by) { c.clone() } else { polys.taylor_shift(c, by) }
        };
        let poly = polynomials(model)
            .polys()
            .poly(self.coeffs.iter().map(|c| shift(&polys.map(c, into), &point)).list());
        let local_factors = self.local_factors.iter().map(|g| polys.map(g, into)).list();
        let restore = |g: Bivariate<L::Elem>| {
            let scalar =
                g.leading().and_then(Poly::leading).and_then(|c| model.inv(c)).expect("a factor is not 0");
            g.convert(|c| shift(&polys.scale(c, &scalar), &model.neg(&point)).convert(back))
        };
        Ok(Recombination::new(model, poly, &local_factors).factors()?.into_iter().map(restore).list())
    }
}

struct Recombination<L: Field> {
    ring: Series<L>,
    poly: Bivariate<L::Elem>,
    /// The degree in t of each coefficient of a logarithmic derivative.
    bounds: Vec<u64>,
    tree: FactorTree<Series<L>>,
    factors: Vec<Bivariate<L::Elem>>,
    /// A basis of the solutions so far.
    solutions: Vec<Vec<L::Elem>>,
}

impl<L: Field> Recombination<L> {
    fn new(field: &L, poly: Bivariate<L::Elem>, local_factors: &[PolyOver<L>]) -> Self {
        let (ring, count) = (Series::new(field.clone(), ()), local_factors.len());
        let factors: Vec<_> =
            local_factors.iter().map(|g| ring.polys().map(g, |c| field.polys().constant(c.clone()))).list();
        let degrees = poly.coeffs().iter().map(|c| c.leading().map(|_| c.degree() as u64)).list();
        let solutions = (0..count).map(|i| (0..count).map(|j| field.small((i == j).into())).list()).list();
        Recombination {
            bounds: upper_hull(&degrees).split_off(1),
            tree: FactorTree::new(&ring, factors.clone()),
            ring,
            poly,
            factors,
            solutions,
        }
    }

    fn lift(&mut self, precision: u64) -> Result<()> {
        if precision.saturating_mul(64 * self.bounds.len() as u64) > limits::TOTAL_BITS {
            return Err(Error::limit("lifting these factors is past the limit on total size"));
        }
        self.ring = self.ring.at(precision);
        self.factors =
            self.tree.factors(&self.ring, self.ring.polys().monic(&self.ring.reduce_poly(&self.poly)));
        trace::detail(Topic::Functions, || format!("Hensel lifting takes the factors to {precision} terms."));
        Ok(())
    }

    /// Takes in the equations from the top `depth` coefficients but the first `skipped`, by series in 1/x.
    fn restrict(&mut self, skipped: usize, depth: usize) {
        let (field, polys, n) = (&self.ring.constants, self.ring.polys(), self.bounds.len());
        let top = |f: &Bivariate<_>, len: usize| {
            polys.poly(
                polys.padded(f.clone(), len).iter().rev().take(depth).map(|c| self.ring.reduce(c)).list(),
            )
        };
        let whole = top(&self.poly, n + 1);
        let series = |g: &Bivariate<_>| {
            checkpoint();
            let quotient = polys.mul_low(
                &top(&polys.derivative(g), g.degree()),
                &polys.inv_series(&top(g, g.degree() + 1), depth),
                depth,
            );
            polys.padded(polys.mul_low(&whole, &quotient, depth), depth)
        };
        let all = self.factors.iter().map(series).list();
        for (index, power) in (skipped..depth)
            .flat_map(|i| (self.bounds[n - 1 - i] + 1..self.ring.precision()).map(move |j| (i, j as usize)))
        {
            checkpoint();
            let equation: Vec<_> = all.iter().map(|series| field.polys().coeff(&series[index], power)).list();
            let mut values: Vec<_> =
                self.solutions.iter().map(|solution| field.dot(solution, &equation)).list();
            let Some((place, inverse)) =
                values.iter().enumerate().find_map(|(i, value)| Some((i, field.inv(value)?)))
            else {
                continue;
            };
            let (pivot, _) = (self.solutions.swap_remove(place), values.swap_remove(place));
            for (solution, value) in self.solutions.iter_mut().zip(values) {
                field.add_scaled(solution, &pivot, &field.neg(&field.mul(&value, &inverse)));
            }
        }
    }

    /// The local factors that agree in all the solutions, if the solutions tell no more than that.
    fn classes(&self) -> Option<Vec<Vec<usize>>> {
        let column = |i: usize| self.solutions.iter().map(move |solution| &solution[i]);
        let classes = lists::classes(self.factors.len(), &|i, j| column(i).cmp(column(j)));
        (classes.len() == self.solutions.len()).then_some(classes)
    }

    /// The true factors of these classes. The largest is the quotient by the others.
    fn rebuild(&self, mut classes: Vec<Vec<usize>>) -> Option<Vec<Bivariate<L::Elem>>> {
        let (field, exact) = (&self.ring.constants, polynomials(&self.ring.constants));
        lists::sort_by_key(&mut classes, |class| {
            class.iter().map(|&i| self.factors[i].degree()).sum::<usize>()
        });
        classes.pop();
        let (leading, most) = (self.ring.reduce(self.poly.leading()?), *self.bounds.iter().max()? as usize);
        let width = self.poly.coeffs().iter().map(Poly::degree).fold(most, usize::max) + 1;
        let candidate = |class: &Vec<usize>| {
            let product = self.ring.polys().product(&class.iter().map(|&i| self.factors[i].clone()).list());
            let multiple = self.ring.polys().scale(&product, &leading);
            // One that fills its precision most likely needs more.
            let room = if self.ring.precision() as usize > width {
                width
            } else {
                self.ring.precision() as usize - 1
            };
            multiple.coeffs().iter().all(|c| c.degree() < room).then_some(())?;
            let content = multiple
                .coeffs()
                .iter()
                .rev()
                .fold(Poly::zero(), |content, c| field.polys().gcd(&content, c));
            Some(exact.polys().map(&multiple, |c| field.polys().div(c, &content)))
        };
        let mut factors: Vec<_> = classes.iter().map(candidate).collect::<Option<_>>()?;
        // Kronecker's substitution x = t^width is undone rightly if the degrees in t add up.
        let divisor = exact.polys().product(&factors);
        let pack = |f: &Bivariate<_>| field.polys().join(f.coeffs(), width);
        let degree = |f: &Bivariate<_>| f.coeffs().iter().map(Poly::degree).max().unwrap_or(0);
        let (quotient, rest) =
            (degree(&divisor) < width).then(|| field.polys().div_rem(&pack(&self.poly), &pack(&divisor)))?;
        let quotient = field.polys().split(&quotient, width);
        (rest.is_zero() && degree(&quotient) + degree(&divisor) < width).then_some(())?;
        factors.push(quotient);
        Some(factors)
    }

    fn factors(mut self) -> Result<Vec<Bivariate<L::Elem>>> {
        let (n, full) =
            (self.bounds.len(), self.poly.coeffs().iter().map(Poly::degree).max().unwrap_or(0) as u64 + 2);
        let mut precision = (self.bounds[n - 2] + 8).min(full);
        for round in 0.. {
            self.lift(precision)?;
            let (mut skipped, mut depth) = (0, FIRST_DEPTH.min(n));
            while skipped < n && self.bounds[..n - skipped].iter().any(|bound| bound + 1 < precision) {
                let rank = self.solutions.len();
                self.restrict(skipped, depth);
                if self.solutions.len() == 1
                    || (self.solutions.len() == rank && depth >= FIRST_DEPTH << round.min(32))
                {
                    break;
                }
                (skipped, depth) = (depth, (2 * depth).min(n));
            }
            trace::detail(Topic::Functions, || {
                format!(
                    "The equations on logarithmic derivatives leave a space of dimension {}.",
                    self.solutions.len()
                )
            });
            match self.classes() {
                Some(classes) if classes.len() == 1 => return Ok(vec![self.poly]),
                classes => match classes.and_then(|classes| self.rebuild(classes)) {
                    Some(factors) => return Ok(factors),
                    None => {
                        precision = if precision < full { full.min(2 * precision) } else { 2 * precision }
                    }
                },
            }
        }
        unreachable!("the rounds have no end")
    }
}
