//! Elements of a field as a power of Π times a unit, each with its own precision.

use super::truncation::Truncation;
use super::unramified::Words;

/// The valuation of an exact 0. A few of them can be added without overflow.
const INFINITE: i64 = 1 << 56;

/// Π^`valuation`·(`unit` + O(Π^`precision`)). With the precision 0 it is O(Π^`valuation`).
#[derive(Clone, Debug)]
pub struct Number {
    pub valuation: i64,
    pub unit: Words,
    pub precision: i64,
}

impl Number {
    /// O(Π^`valuation`).
    pub fn negligible(valuation: i64) -> Self {
        Number { valuation: valuation.min(INFINITE), unit: Vec::new(), precision: 0 }
    }

    pub fn zero() -> Self {
        Self::negligible(INFINITE)
    }

    /// Whether it cannot be told from 0.
    pub fn is_negligible(&self) -> bool {
        self.precision == 0
    }

    /// The power of Π modulo which it is known.
    pub fn known(&self) -> i64 {
        self.valuation + self.precision
    }

    /// Π^k times this number.
    pub fn shifted(mut self, k: i64) -> Self {
        self.valuation += k;
        self
    }

    /// This number plus O(Π^`known`).
    pub fn within(self, known: i64) -> Self {
        if known <= self.valuation {
            return Self::negligible(known);
        }
        Number { precision: self.precision.min(known - self.valuation), ..self }
    }
}

impl Truncation {
    /// Π^`valuation`·`unit`, to every digit.
    pub fn exact(&self, valuation: i64, unit: Words) -> Number {
        Number { valuation, unit, precision: self.cap }
    }

    /// Π^k.
    pub fn monomial(&self, k: i64) -> Number {
        self.exact(k, self.small(1))
    }

    /// The element `a`, which is known modulo Π^`known`.
    pub fn number(&self, a: Words, known: i64) -> Number {
        let (valuation, known) = (self.valuation(&a), known.min(self.capacity()));
        let precision = (known - valuation).min(self.cap).min(self.left_after(valuation));
        if precision <= 0 {
            return Number::negligible(known.min(valuation));
        }
        Number { valuation, unit: if valuation == 0 { a } else { self.shift(&a, -valuation) }, precision }
    }

    pub fn integer(&self, mut n: i64) -> Number {
        let (p, mut exponent) = (self.scalars.p as i64, 0);
        while n != 0 && n % p == 0 {
            (n, exponent) = (n / p, exponent + 1);
        }
        match self.ramification() {
            _ if n != 0 && exponent == 0 => self.exact(0, self.small(n)),
            Some(e) if n != 0 => {
                self.exact(e * exponent, self.mul(&self.small(n), &self.unit_power(-exponent)))
            }
            _ => Number::zero(),
        }
    }

    /// An integral number as an element.
    pub fn element(&self, a: &Number) -> Words {
        if a.is_negligible() { self.zero() } else { self.shift(&a.unit, a.valuation) }
    }

    pub fn sum(&self, a: &Number, b: &Number) -> Number {
        let (low, high) = if a.valuation <= b.valuation { (a, b) } else { (b, a) };
        let known = a.known().min(b.known());
        if high.valuation >= known {
            return low.clone().within(known);
        }
        let sum = self.add(self.shift(&high.unit, high.valuation - low.valuation), &low.unit);
        self.number(sum, known - low.valuation).shifted(low.valuation)
    }

    pub fn negative(&self, a: &Number) -> Number {
        if a.is_negligible() { a.clone() } else { Number { unit: self.neg(&a.unit), ..*a } }
    }

    pub fn difference(&self, a: &Number, b: &Number) -> Number {
        self.sum(a, &self.negative(b))
    }

    pub fn product(&self, a: &Number, b: &Number) -> Number {
        let (valuation, precision) = (a.valuation + b.valuation, a.precision.min(b.precision));
        if precision == 0 {
            return Number::negligible(valuation);
        }
        Number { valuation, unit: self.mul(&a.unit, &b.unit), precision }
    }

    /// `a`^n. For a negative n, `a` must not be negligible.
    pub fn power(&self, a: &Number, n: i64) -> Number {
        let valuation = a.valuation.saturating_mul(n);
        match n {
            0 => self.monomial(0),
            1.. if a.is_negligible() => Number::negligible(valuation),
            1.. => Number { valuation, unit: self.pow(&a.unit, n as u64), ..*a },
            _ => Number { valuation, unit: self.pow(&self.inverse(&a.unit), n.unsigned_abs()), ..*a },
        }
    }
}
