//! Kronecker's method: a factor of degree m takes divisors of the values of f at m + 1 points.

use henselian_algebra::control::checkpoint;
use henselian_algebra::{Integer, Integers, Ring, lists};
use malachite_base::num::arithmetic::traits::DivisibleBy;
use malachite_base::num::factorization::traits::Factor as _;

use super::Factor;
use crate::exact::{exact_quotient, primitive_part};
use crate::integer::subsets::too_many_trials;
use crate::{Result, limits};

/// A trial counts for this many of the limit, since it divides.
const TRIAL_COST: u64 = 4;

/// A point, and the positive divisors of the value there.
struct Point {
    x: i64,
    divisors: Vec<u64>,
}

struct Search<'a> {
    f: &'a Factor,
    points: &'a [Point],
    /// The divided differences of the values chosen so far. Those of a factor are integers.
    newton: Vec<i128>,
    trials: u64,
}

impl Search<'_> {
    fn extend(&mut self) -> Result<Option<Factor>> {
        checkpoint();
        let Some(point) = self.points.get(self.newton.len()) else { return Ok(self.candidate()) };
        self.trials += TRIAL_COST * point.divisors.len() as u64;
        if self.trials > limits::TRIALS {
            return Err(too_many_trials());
        }
        // The sign of a factor is free, so its first value is taken positive.
        let signs = if self.newton.is_empty() { &[1][..] } else { &[1, -1] };
        for value in point.divisors.iter().flat_map(|&d| signs.iter().map(move |sign| sign * i128::from(d))) {
            let difference = self.newton.iter().zip(self.points).try_fold(value, |rest, (c, other)| {
                let step = i128::from(point.x - other.x);
                ((rest - c) % step == 0).then(|| (rest - c) / step)
            });
            if let Some(difference) = difference {
                self.newton.push(difference);
                if let Some(factor) = self.extend()? {
                    return Ok(Some(factor));
                }
                self.newton.pop();
            }
        }
        Ok(None)
    }

    fn candidate(&self) -> Option<Factor> {
        let polys = Integers.polys();
        self.newton.last().filter(|&&top| {
            top != 0 && self.f.leading().is_some_and(|c| c.divisible_by(Integer::from(top)))
        })?;
        let step = |sum, (&c, point): (&i128, &Point)| {
            polys.add(&polys.mul(&sum, &polys.small(&[-point.x, 1])), &polys.constant(c.into()))
        };
        let candidate = primitive_part(&self.newton.iter().zip(self.points).rev().fold(Factor::zero(), step));
        exact_quotient(self.f, &candidate).map(|_| candidate)
    }
}

/// A proper factor, if there is any. The points are those near 0 whose values fit a word and have the fewest divisors.
pub(in crate::integer) fn kronecker_factor(f: &Factor) -> Result<Option<Factor>> {
    let (reach, mut points) = (2 * f.degree() as i64 + 8, Vec::new());
    for x in -reach..=reach {
        match u64::try_from(Integers.polys().eval(f, &x.into()).unsigned_abs_ref()) {
            Ok(0) => return Ok(Some(Integers.polys().small(&[-x, 1]))),
            Ok(value) => {
                let times = |list: Vec<u64>, (p, k): (u64, u8)| {
                    (0..=k.into()).flat_map(|i| list.iter().map(move |d| d * p.pow(i))).collect()
                };
                points.push(Point { x, divisors: value.factor().into_iter().fold(vec![1], times) });
            }
            Err(_) => {}
        }
    }
    lists::sort_by_key(&mut points, |point| (point.divisors.len(), point.x.abs()));
    let mut search = Search { f, points: &[], newton: Vec::new(), trials: 0 };
    for degree in 1..=f.degree() / 2 {
        search.points = points.get(..=degree).ok_or_else(too_many_trials)?;
        if let Some(factor) = search.extend()? {
            return Ok(Some(factor));
        }
    }
    Ok(None)
}
