//! Arithmetic on sparse polynomials that refuses a result past the limits before computing it.
//!
//! A sum only gathers terms, and like terms are combined when a product needs them. So a long sum
//! of monomials takes linear time, whatever their degrees.

use henselian_algebra::control::checkpoint;
use henselian_algebra::{Integer, IntoList, PolyOver, memory};

use super::Notation;
use crate::{Error, Result, limits};

/// A degree and a coefficient.
type Term<E> = (usize, E);

#[derive(Clone)]
pub(super) enum Sparse<E> {
    /// One term. Zero has degree 0.
    Monomial(Term<E>),
    /// Terms in any order, and the bits of their coefficients.
    Sum(Vec<Term<E>>, u64),
}

impl<E> Sparse<E> {
    fn into_terms(self) -> Vec<Term<E>> {
        match self {
            // With room for the next few terms of a sum, which spares small input a reallocation.
            Sparse::Monomial(term) => {
                let mut terms = Vec::with_capacity(4);
                terms.push(term);
                terms
            }
            Sparse::Sum(terms, _) => terms,
        }
    }
}

pub(crate) fn division_by_zero() -> Error {
    Error::invalid("division by zero: the divisor has no inverse here")
}

fn not_a_polynomial() -> Error {
    Error::invalid(
        "this is not a polynomial, because the variable is in a denominator; multiply through by it",
    )
}

/// Refuses a polynomial of this degree, with so many terms of so many bits.
pub(crate) fn check_size(degree: usize, terms: usize, bits: u64) -> Result<()> {
    if degree > limits::DEGREE {
        return Err(Error::limit(format!("the degree is past the limit of {}", limits::DEGREE)));
    }
    if bits > limits::COEFFICIENT_BITS {
        return Err(Error::limit(format!(
            "a coefficient is past the limit of {} bits",
            limits::COEFFICIENT_BITS
        )));
    }
    check_total(bits.saturating_mul(terms as u64))?;
    memory::operand(bits as usize * terms / 8);
    Ok(())
}

/// Refuses a polynomial with so many bits in all.
pub(super) fn check_total(bits: u64) -> Result<()> {
    if bits > limits::TOTAL_BITS {
        return Err(Error::limit(format!(
            "the polynomial is past the limit of {} bits in all",
            limits::TOTAL_BITS
        )));
    }
    Ok(())
}

fn degree<E>(terms: &[Term<E>]) -> usize {
    terms.last().map_or(0, |term| term.0)
}

/// The operations over a field. A list of terms that one takes is sorted, combined and free of zeros.
pub(super) struct Arithmetic<'a, K>(pub &'a K);

impl<K: Notation> Arithmetic<'_, K> {
    pub fn bits(&self, f: &Sparse<K::Elem>) -> u64 {
        match f {
            Sparse::Monomial((_, c)) => self.0.bits(c),
            Sparse::Sum(_, bits) => *bits,
        }
    }

    pub fn sum(&self, terms: Vec<Term<K::Elem>>) -> Sparse<K::Elem> {
        let bits = terms.iter().map(|(_, c)| self.0.bits(c)).sum();
        Sparse::Sum(terms, bits)
    }

    fn height(&self, terms: &[Term<K::Elem>]) -> u64 {
        self.0.height(terms.iter().map(|(_, c)| c))
    }

    /// [`check_size`] for a product whose factors have this height in all.
    fn check_product(&self, degree: usize, terms: usize, height: u64) -> Result<()> {
        check_size(degree, terms, height.saturating_add(self.0.bits(&self.0.one())))
    }

    /// The non-zero terms of `f`, one of each degree, from the lowest up.
    pub fn terms(&self, f: Sparse<K::Elem>) -> Vec<Term<K::Elem>> {
        let mut terms = f.into_terms();
        terms.sort_unstable_by_key(|term| term.0);
        terms.dedup_by(|later, kept| {
            let alike = later.0 == kept.0;
            if alike {
                checkpoint();
                self.0.add_assign(&mut kept.1, &later.1);
            }
            alike
        });
        terms.retain(|(_, c)| !self.0.is_zero(c));
        terms
    }

    pub fn dense(&self, terms: Vec<Term<K::Elem>>) -> Result<PolyOver<K>> {
        let len = degree(&terms) + 1;
        check_size(len - 1, len, self.0.bits(&self.0.zero()))?;
        // Most algorithms clear denominators, which puts the common one in every term.
        check_total(self.0.denominator_bits(terms.iter().map(|(_, c)| c)) * terms.len() as u64)?;
        let mut coeffs = self.0.polys().zeros(len);
        for (degree, c) in terms {
            coeffs[degree] = c;
        }
        Ok(self.0.polys().poly(coeffs))
    }

    fn sparse(&self, f: PolyOver<K>) -> Vec<Term<K::Elem>> {
        f.into_coeffs().into_iter().enumerate().filter(|(_, c)| !self.0.is_zero(c)).list()
    }

    /// A term joins the one before it if they are alike, so that a long series is held only once.
    pub fn add(&self, f: Sparse<K::Elem>, g: Sparse<K::Elem>) -> Sparse<K::Elem> {
        let mut bits = self.bits(&f) + self.bits(&g);
        let terms = match (f, g) {
            (Sparse::Monomial(term), other) | (other, Sparse::Monomial(term)) => {
                let mut terms = other.into_terms();
                match terms.last_mut().filter(|last| last.0 == term.0) {
                    Some((_, last)) => {
                        bits -= self.0.bits(last) + self.0.bits(&term.1);
                        self.0.add_assign(last, &term.1);
                        bits += self.0.bits(last);
                    }
                    None => memory::push(&mut terms, term),
                }
                terms
            }
            (Sparse::Sum(a, _), Sparse::Sum(b, _)) => {
                let (mut long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
                short.into_iter().for_each(|term| memory::push(&mut long, term));
                long
            }
        };
        Sparse::Sum(terms, bits)
    }

    pub fn neg(&self, mut f: Sparse<K::Elem>) -> Sparse<K::Elem> {
        match &mut f {
            Sparse::Monomial((_, c)) => *c = self.0.neg(c),
            Sparse::Sum(terms, _) => terms.iter_mut().for_each(|(_, c)| *c = self.0.neg(c)),
        }
        f
    }

    pub fn mul(&self, f: Sparse<K::Elem>, g: Sparse<K::Elem>) -> Result<Sparse<K::Elem>> {
        match (f, g) {
            (Sparse::Monomial((i, a)), Sparse::Monomial((j, b)))
                if self.0.is_one(&b) && !self.0.is_zero(&a) =>
            {
                check_size(i + j, 1, 0)?;
                Ok(Sparse::Monomial((i + j, a)))
            }
            (f, Sparse::Monomial((j, b))) if self.0.is_one(&b) => {
                let mut terms = self.terms(f);
                check_size(degree(&terms) + j, 1, 0)?;
                terms.iter_mut().for_each(|term| term.0 += j);
                Ok(self.sum(terms))
            }
            (f, g) => Ok(self.sum(self.product(&self.terms(f), &self.terms(g))?)),
        }
    }

    fn product(&self, f: &[Term<K::Elem>], g: &[Term<K::Elem>]) -> Result<Vec<Term<K::Elem>>> {
        let (degree, pairs) = (degree(f) + degree(g), f.len().saturating_mul(g.len()));
        if pairs > 2 * (degree + 1) {
            self.check_product(degree, degree + 1, self.height(f) + self.height(g))?;
            return Ok(self.sparse(self.0.polys().mul(&self.dense(f.to_vec())?, &self.dense(g.to_vec())?)));
        }
        let sizes = |terms: &[Term<K::Elem>]| {
            let heights = terms.chunks(1).map(|term| self.height(term));
            heights.fold((0, 0), |(largest, total), height| (height.max(largest), total + height))
        };
        let ((f_largest, f_total), (g_largest, g_total)) = (sizes(f), sizes(g));
        self.check_product(degree, 1, f_largest + g_largest)?;
        self.check_product(degree, pairs.min(degree + 1), 0)?;
        check_total(f_total * g.len() as u64 + g_total * f.len() as u64)?;
        let products = f.iter().flat_map(|(i, a)| g.iter().map(move |(j, b)| (i + j, self.0.mul(a, b))));
        Ok(self.terms(Sparse::Sum(products.inspect(|_| checkpoint()).list(), 0)))
    }

    /// `f / g`, which must be a polynomial.
    pub fn div(&self, f: Sparse<K::Elem>, g: Sparse<K::Elem>) -> Result<Sparse<K::Elem>> {
        let (f, g) = (self.terms(f), self.terms(g));
        let inverse = [(0, g.last().and_then(|(_, c)| self.0.inv(c)).ok_or_else(division_by_zero)?)];
        let f = self.product(&f, &inverse)?;
        if degree(&g) == 0 || f.is_empty() {
            return Ok(self.sum(f));
        }
        let g = self.product(&g, &inverse)?;
        let steps = degree(&f).checked_sub(degree(&g)).ok_or_else(not_a_polynomial)? + 1;
        self.check_product(degree(&f), degree(&f) + 1, self.height(&f) + steps as u64 * self.height(&g))?;
        let quotient = self.0.polys().exact_quotient(&self.dense(f)?, &self.dense(g)?);
        Ok(self.sum(self.sparse(quotient.ok_or_else(not_a_polynomial)?)))
    }

    pub fn pow(&self, f: Sparse<K::Elem>, exponent: &Integer) -> Result<Sparse<K::Elem>> {
        let n = usize::try_from(exponent.unsigned_abs_ref()).unwrap_or(usize::MAX);
        let mut f = match f {
            _ if n == 0 => return Ok(Sparse::Monomial((0, self.0.one()))),
            Sparse::Monomial((degree, c)) if self.0.is_one(&c) && *exponent > 0 => {
                check_size(degree.saturating_mul(n), 1, 0)?;
                return Ok(Sparse::Monomial((degree * n, c)));
            }
            f => self.terms(f),
        };
        if *exponent < 0 {
            f = match &f[..] {
                [] => return Err(division_by_zero()),
                [(0, c)] => vec![(0, self.0.inv(c).ok_or_else(division_by_zero)?)],
                _ => return Err(not_a_polynomial()),
            };
        }
        let degree = degree(&f).saturating_mul(n);
        // A term of the power is fixed by how often it takes each term of f but one.
        let choices = n.saturating_add(1).saturating_pow(f.len().saturating_sub(1) as u32);
        self.check_product(
            degree,
            choices.min(degree.saturating_add(1)),
            self.0
                .quadratic_height(f.iter().map(|(_, c)| c))
                .saturating_mul(n as u64)
                .saturating_add(self.height(&f))
                .saturating_mul(n as u64),
        )?;
        match &f[..] {
            [] => Ok(self.sum(f)),
            [(_, c)] => Ok(Sparse::Monomial((degree, self.0.pow_natural(c, exponent.unsigned_abs_ref())))),
            _ => self.power(&f, n).map(|power| self.sum(power)),
        }
    }

    fn power(&self, f: &[Term<K::Elem>], n: usize) -> Result<Vec<Term<K::Elem>>> {
        (0..n.ilog2()).rev().try_fold(f.to_vec(), |power, bit| {
            let square = self.product(&power, &power)?;
            if n >> bit & 1 == 1 { self.product(&square, f) } else { Ok(square) }
        })
    }
}

/// `f` to any power, within the limits.
pub(crate) fn power<K: Notation>(field: &K, f: PolyOver<K>, exponent: i64) -> Result<PolyOver<K>> {
    let arithmetic = Arithmetic(field);
    let power = arithmetic.pow(arithmetic.sum(arithmetic.sparse(f)), &Integer::from(exponent))?;
    arithmetic.dense(arithmetic.terms(power))
}
