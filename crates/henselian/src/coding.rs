//! List decoding of Reed-Solomon codes, after Sudan and Guruswami.
//!
//! Q(x, y) vanishes to order m at each received point, and has a (1, k − 1)-weighted degree below m times
//! the agreements that are asked for. So Q(x, g(x)) = 0 for every message g that agrees so often.

use henselian_algebra::control::checkpoint;
use henselian_algebra::{Field, Fq, IntoList, Natural, Poly, RationalFunctions, Ring, Tower, lists, tuning};

use crate::finite::{Job, in_best_model};
use crate::function_field::{Constants, Method, Spaces, factor, factors_in};
use crate::{Error, Result, limits};

/// The shape of Q.
#[derive(Clone, Copy)]
struct Plan {
    multiplicity: usize,
    /// The degree in y.
    list_size: usize,
}

/// A code of length n and dimension k.
#[derive(Clone, Copy)]
pub(crate) struct Code {
    pub n: usize,
    pub k: usize,
}

impl Code {
    /// The least degree in y at which Q has more coefficients than there are conditions.
    fn plan_with(self, errors: usize, multiplicity: usize) -> Option<Plan> {
        let (weight, conditions) = (multiplicity * (self.n - errors), self.conditions(multiplicity));
        let mut count = 0;
        let rows = (0..).map_while(|j| weight.checked_sub(j * (self.k - 1)).filter(|&len| len > 0));
        let list_size = rows.into_iter().position(|len| {
            count += len;
            count > conditions
        })?;
        let work = (conditions as u64).saturating_pow(2).saturating_mul(list_size as u64);
        (work <= limits::DECODING_WORK).then_some(Plan { multiplicity, list_size })
    }

    fn conditions(self, multiplicity: usize) -> usize {
        self.n * multiplicity * (multiplicity + 1) / 2
    }

    fn plan(self, errors: usize) -> Option<Plan> {
        let affordable =
            (1..).take_while(|&m| (self.conditions(m) as u64).saturating_pow(2) <= limits::DECODING_WORK);
        affordable.into_iter().find_map(|m| self.plan_with(errors, m))
    }

    /// The largest radius with some property, which the smaller ones have too.
    fn largest(self, holds: impl Fn(usize) -> bool) -> Option<usize> {
        (0..self.n).list().partition_point(|&errors| holds(errors)).checked_sub(1)
    }

    /// The radius that is asked for, or else Sudan's, with its plan.
    fn radius(self, errors: Option<usize>) -> Result<(usize, Plan)> {
        let johnson = self.n - 1 - (self.n * (self.k - 1)).isqrt();
        let errors =
            errors.or_else(|| self.largest(|errors| self.plan_with(errors, 1).is_some())).unwrap_or(0);
        if let Some(plan) = (errors <= johnson).then(|| self.plan(errors)).flatten() {
            return Ok((errors, plan));
        }
        let Some(reach) = self.largest(|errors| errors <= johnson && self.plan(errors).is_some()) else {
            return Err(Error::limit("this code is too long for the limit on the work of decoding"));
        };
        let message =
            format!("{errors} errors are out of reach; the largest radius possible here is {reach}");
        Err(if errors > johnson {
            Error::invalid(format!("{message}, and the Johnson radius is {johnson}"))
        } else {
            Error::limit(format!("{message}, within the limit on the work of decoding"))
        })
    }
}

type Symbol = Poly<Natural>;
type Messages = Vec<(usize, Poly<Symbol>)>;

/// The radius, and every message within it with its distance, the nearest first.
pub(crate) fn decode<C: Constants<Extension = Fq, Elem = Symbol>>(
    field: &C,
    code: Code,
    points: &[Symbol],
    word: &[Symbol],
    errors: Option<usize>,
) -> Result<(usize, Messages)> {
    let ((errors, plan), polys) = (code.radius(errors)?, field.polys());
    let rows = in_best_model(&field.as_extension(), Interpolation { points, word, k: code.k, plan });
    let functions = Tower::new(RationalFunctions::new(field.clone(), ""));
    let q = functions.polys().poly(rows.into_iter().map(|row| functions.scalar(row.into())).list());
    let factors = if code.k <= tuning::RESTRICTED_DECODING {
        let space = (0..code.k).map(|i| functions.scalar(polys.monomial(field.one(), i).into())).list();
        factors_in(&functions, &q, 1, &Spaces::Given(vec![space]), Method::Hensel)?
    } else {
        factor(&functions, &q, Method::Hensel)?
    };
    let mut messages = Vec::new();
    for (factor, _) in factors.into_iter().filter(|(factor, _)| factor.degree() == 1) {
        let root = functions.base().polys().coeff(&factor.coeffs()[0], 0);
        if root.denominator().is_some() || root.numerator().degree() >= code.k {
            continue;
        }
        let message = polys.neg(root.numerator());
        let distance = points.iter().zip(word).filter(|(x, y)| polys.eval(&message, x) != **y).count();
        messages.extend((distance <= errors).then_some((distance, message)));
    }
    lists::sort(&mut messages);
    Ok((errors, messages))
}

/// Koetter's algorithm. It gives the coefficients of Q in y.
struct Interpolation<'a, E> {
    points: &'a [E],
    word: &'a [E],
    k: usize,
    plan: Plan,
}

/// One of the generators of the polynomials that meet the conditions so far.
#[derive(Clone)]
struct Generator<E> {
    /// By powers of y, then of x.
    rows: Vec<Vec<E>>,
    weight: usize,
    /// Its Hasse derivatives at the current point, by the order in y and then in x.
    jets: Vec<Vec<E>>,
}

/// The first `count` coefficients of f(x + `at`), by repeated synthetic division.
fn jet<L: Field>(field: &L, mut coeffs: Vec<L::Elem>, at: &L::Elem, count: usize) -> Vec<L::Elem> {
    for done in 0..count {
        for i in (done + 1..coeffs.len()).rev() {
            let carry = field.mul(&coeffs[i], at);
            field.add_assign(&mut coeffs[i - 1], &carry);
        }
    }
    coeffs.resize(count, field.zero());
    coeffs
}

impl<E: Clone> Job<E> for Interpolation<'_, E> {
    type Output = Vec<Poly<E>>;

    fn run<L: Field>(
        self,
        field: &L,
        into: &dyn Fn(&E) -> L::Elem,
        back: &dyn Fn(&L::Elem) -> E,
    ) -> Vec<Poly<E>> {
        let Plan { multiplicity: m, list_size } = self.plan;
        let power = |j| Generator {
            rows: (0..=list_size).map(|i| vec![field.one(); usize::from(i == j)]).list(),
            weight: j * (self.k - 1),
            jets: Vec::new(),
        };
        let mut generators = (0..=list_size).map(power).list();
        for (x, y) in self.points.iter().map(into).zip(self.word.iter().map(into)) {
            for generator in &mut generators {
                checkpoint();
                let in_x = generator.rows.iter().map(|row| jet(field, row.clone(), &x, m)).list();
                let in_y: Vec<_> =
                    (0..m).map(|a| jet(field, in_x.iter().map(|row| row[a].clone()).list(), &y, m)).list();
                generator.jets =
                    (0..m).map(|b| in_y[..m - b].iter().map(|column| column[b].clone()).list()).list();
            }
            // Each order in x comes after the one below it, so a product by x − x_i keeps the conditions.
            for (b, a) in (0..m).flat_map(|b| (0..m - b).map(move |a| (b, a))) {
                checkpoint();
                let failing = generators.iter().enumerate().filter(|(_, g)| !field.is_zero(&g.jets[b][a]));
                let Some((place, _)) = failing.min_by_key(|(_, g)| g.weight) else { continue };
                let pivot = generators[place].clone();
                let inverse = field.neg(&field.inv(&pivot.jets[b][a]).expect("it is not 0"));
                for (_, generator) in generators
                    .iter_mut()
                    .enumerate()
                    .filter(|(i, g)| *i != place && !field.is_zero(&g.jets[b][a]))
                {
                    let scalar = field.mul(&generator.jets[b][a], &inverse);
                    for (row, other) in generator
                        .rows
                        .iter_mut()
                        .chain(&mut generator.jets)
                        .zip(pivot.rows.iter().chain(&pivot.jets))
                    {
                        row.resize(row.len().max(other.len()), field.zero());
                        field.add_scaled(row, other, &scalar);
                    }
                }
                let own = &mut generators[place];
                for (row, old) in own.rows.iter_mut().zip(&pivot.rows).filter(|(row, _)| !row.is_empty()) {
                    row.insert(0, field.zero());
                    field.add_scaled(row, old, &field.neg(&x));
                }
                for jets in &mut own.jets {
                    jets.rotate_right(1);
                    jets[0] = field.zero();
                }
                own.weight += 1;
            }
        }
        let least =
            generators.into_iter().min_by_key(|generator| generator.weight).expect("there is a generator");
        least.rows.into_iter().map(|row| field.polys().poly(row).convert(back)).list()
    }
}
