//! Arithmetic on polynomials whose coefficients may carry an `O(…)`.
//!
//! A result is a ball that holds every value of the expression. As in gp, each `O(…)` varies on its
//! own wherever it is used, so a ball can be wider than the set of those values.

use std::collections::BTreeMap;

use henselian_algebra::control::checkpoint;
use henselian_algebra::{Integer, IntoList};

use super::Notation;
use super::sparse::{Arithmetic, Sparse, check_size};
use crate::{Error, Result, limits};

/// The pairs of terms in one product of inexact polynomials.
const PAIRS: usize = 1 << 26;

/// The valuation of a local field, which is `None` for 0.
pub(crate) type Valuation<'a, E> = &'a dyn Fn(&E) -> Option<i64>;
/// The absolute precision of each coefficient by degree, with `None` for an exact one. It is empty,
/// or ends with an inexact one.
pub(crate) type Precisions = Vec<Option<i64>>;

/// Valuations by degree, in any order. Of those at one degree the least counts.
type Bounds = Vec<(usize, i64)>;

#[derive(Clone)]
pub(super) struct Ball<E> {
    pub centre: Sparse<E>,
    pub errors: Bounds,
}

impl<E> From<Sparse<E>> for Ball<E> {
    fn from(centre: Sparse<E>) -> Self {
        Ball { centre, errors: Vec::new() }
    }
}

pub(super) fn precisions(errors: Bounds) -> Precisions {
    let mut known = vec![None; errors.iter().map(|error| error.0 + 1).max().unwrap_or(0)];
    for (degree, digits) in errors {
        known[degree] = Some(known[degree].map_or(digits, |other: i64| other.min(digits)));
    }
    known
}

fn checked(digits: i64) -> Result<i64> {
    if digits.unsigned_abs() > limits::DIGITS {
        return Err(Error::limit(format!("a precision is past the limit of {} digits", limits::DIGITS)));
    }
    Ok(digits)
}

pub(super) struct Balls<'a, K: Notation> {
    pub centres: Arithmetic<'a, K>,
    pub valuation: Option<Valuation<'a, K::Elem>>,
}

impl<K: Notation> Balls<'_, K> {
    /// `O(f)`.
    pub fn big_o(&self, f: Ball<K::Elem>) -> Result<Ball<K::Elem>> {
        let Some(valuation) = self.valuation else {
            return Err(Error::invalid(
                "`O(...)` stands only in a polynomial to solve over a local field; here the input must be exact",
            ));
        };
        let digits = match &self.centres.terms(f.centre)[..] {
            [(0, c)] if f.errors.is_empty() => valuation(c).filter(|&v| v != 0 || self.centres.0.is_one(c)),
            _ => None,
        };
        let digits = digits.ok_or_else(|| {
            Error::invalid("`O(...)` must hold a power of this field's uniformizer, as in O(3^10) over Q_3")
        })?;
        Ok(Ball { centre: self.centres.sum(Vec::new()), errors: vec![(0, checked(digits)?)] })
    }

    pub fn neg(&self, f: Ball<K::Elem>) -> Ball<K::Elem> {
        Ball { centre: self.centres.neg(f.centre), ..f }
    }

    pub fn add(&self, f: Ball<K::Elem>, g: Ball<K::Elem>) -> Ball<K::Elem> {
        let (mut errors, more) =
            if f.errors.len() >= g.errors.len() { (f.errors, g.errors) } else { (g.errors, f.errors) };
        errors.extend(more);
        Ball { centre: self.centres.add(f.centre, g.centre), errors }
    }

    /// The valuation of each term of the centre.
    fn sizes(&self, f: &Ball<K::Elem>) -> Bounds {
        let terms = self.centres.terms(f.centre.clone());
        terms.iter().filter_map(|(degree, c)| Some((*degree, self.valuation?(c)?))).list()
    }

    pub fn mul(&self, f: Ball<K::Elem>, g: Ball<K::Elem>) -> Result<Ball<K::Elem>> {
        let mut errors = BTreeMap::new();
        for (left, right) in [(&f, &g), (&g, &f)].into_iter().filter(|(left, _)| !left.errors.is_empty()) {
            let sizes = [self.sizes(right), right.errors.clone()].concat();
            if left.errors.len().saturating_mul(sizes.len()) > PAIRS {
                return Err(Error::limit(
                    "this product of inexact polynomials has too many terms; expand it",
                ));
            }
            for (i, error) in &left.errors {
                checkpoint();
                for (j, size) in &sizes {
                    check_size(i + j, 1, 0)?;
                    let least = errors.entry(i + j).or_insert(i64::MAX);
                    *least = checked(error + size)?.min(*least);
                }
            }
        }
        Ok(Ball { centre: self.centres.mul(f.centre, g.centre)?, errors: errors.into_iter().list() })
    }

    /// The inverse of a constant, which keeps its relative precision.
    fn inverse(&self, f: Ball<K::Elem>) -> Result<Ball<K::Elem>> {
        let (sizes, known) = (self.sizes(&f), f.errors.iter().map(|error| error.1).min());
        if sizes.iter().chain(&f.errors).any(|bound| bound.0 > 0) {
            return Err(Error::invalid("with inexact input, the variable cannot be in a denominator"));
        }
        let errors = match (known, sizes.first()) {
            (None, _) => Vec::new(),
            (Some(known), Some(&(_, size))) if size < known => vec![(0, checked(known - 2 * size)?)],
            _ => return Err(Error::precision("this divisor might be zero; give it more digits")),
        };
        Ok(Ball { centre: self.centres.pow(f.centre, &Integer::from(-1))?, errors })
    }

    pub fn div(&self, f: Ball<K::Elem>, g: Ball<K::Elem>) -> Result<Ball<K::Elem>> {
        if f.errors.is_empty() && g.errors.is_empty() {
            return Ok(self.centres.div(f.centre, g.centre)?.into());
        }
        self.mul(f, self.inverse(g)?)
    }

    pub fn pow(&self, f: Ball<K::Elem>, exponent: &Integer) -> Result<Ball<K::Elem>> {
        if f.errors.is_empty() || *exponent == 0 {
            return Ok(self.centres.pow(f.centre, exponent)?.into());
        }
        let n = u64::try_from(exponent.unsigned_abs_ref())
            .map_err(|_| Error::limit("this power of an inexact value is past the limits"))?;
        let f = if *exponent < 0 { self.inverse(f)? } else { f };
        (0..n.ilog2()).rev().try_fold(f.clone(), |power, bit| {
            let square = self.mul(power.clone(), power)?;
            if n >> bit & 1 == 1 { self.mul(square, f.clone()) } else { Ok(square) }
        })
    }
}
