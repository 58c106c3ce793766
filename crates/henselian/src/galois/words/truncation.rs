//! The valuation ring of a totally ramified extension of W, to a fixed precision.
//!
//! In characteristic 0 an element is a polynomial in Π modulo p^k and an Eisenstein polynomial. In
//! characteristic p it is a power series, cut after a fixed number of terms.

use std::cell::{OnceCell, RefCell};
use std::collections::BTreeMap;
use std::rc::Rc;

use henselian_algebra::control::checkpoint;
use henselian_algebra::{Divisor, Ring, ZnWord};

use super::dyadic::{Dyadic, dyadic};
use super::unramified::{Unramified, Words};

/// How products are reduced by the Eisenstein polynomial E.
enum Reducer {
    /// W is Q_p.
    Prime(Divisor<ZnWord>),
    /// The reciprocal of the reverse of E.
    Series(Words),
}

struct Eisenstein {
    /// Π^e in lower powers of Π.
    top_power: Words,
    reducer: OnceCell<Reducer>,
    /// The powers of the unit Π^e/p.
    units: RefCell<BTreeMap<i64, Rc<Words>>>,
}

/// A local field, as far as numbers of relative precision `cap` can tell.
pub struct Truncation {
    pub scalars: Rc<Unramified>,
    /// The coefficients of an element: the absolute ramification index, or the terms of a series.
    pub width: usize,
    /// In characteristic 0 it is a whole digit of p less than an element holds, since Π^e/p must be known to it.
    pub cap: i64,
    eisenstein: Option<Eisenstein>,
    pub(super) dyadic: Option<Box<dyn Dyadic>>,
}

impl Truncation {
    /// The series with `width` terms.
    pub fn series(scalars: &Rc<Unramified>, width: usize) -> Rc<Self> {
        let dyadic = dyadic(scalars, width, None);
        Rc::new(Truncation { scalars: scalars.clone(), width, cap: width as i64, eisenstein: None, dyadic })
    }

    /// The field where Π^e is `top_power`, which holds to the relative precision `cap`.
    pub fn eisenstein(scalars: &Rc<Unramified>, top_power: Words, cap: i64) -> Rc<Self> {
        let width = top_power.len() / scalars.f();
        Rc::new(Truncation {
            scalars: scalars.clone(),
            width,
            cap: cap.min(i64::from(scalars.digits - 1) * width as i64),
            dyadic: dyadic(scalars, width, Some(&top_power)),
            eisenstein: Some(Eisenstein { top_power, reducer: OnceCell::new(), units: RefCell::default() }),
        })
    }

    /// O_W itself, or its field of constants.
    pub fn of_scalars(scalars: &Rc<Unramified>) -> Rc<Self> {
        if scalars.digits == 1 {
            return Self::series(scalars, 1);
        }
        let mut p = vec![0; scalars.f()];
        p[0] = scalars.p;
        Self::eisenstein(scalars, p, i64::MAX)
    }

    /// The same field and uniformizer, with fewer digits of p, or at most `width` terms.
    pub fn coarser(&self, scalars: &Rc<Unramified>, width: usize) -> Rc<Self> {
        let Some(eisenstein) = &self.eisenstein else { return Self::series(scalars, width.min(self.width)) };
        let top_power = eisenstein.top_power.iter().map(|&c| scalars.words.reduce(c)).collect();
        Self::eisenstein(scalars, top_power, self.cap)
    }

    /// The valuation of p, unless p is 0.
    pub fn ramification(&self) -> Option<i64> {
        self.eisenstein.as_ref().map(|_| self.width as i64)
    }

    /// The power of Π modulo which an element is stored.
    pub fn capacity(&self) -> i64 {
        i64::from(self.scalars.digits) * self.width as i64
    }

    pub fn zero(&self) -> Words {
        vec![0; self.width * self.scalars.f()]
    }

    pub fn small(&self, n: i64) -> Words {
        let mut a = self.zero();
        a[0] = self.scalars.words.small(n);
        a
    }

    /// A scalar, or a residue, as an element.
    pub fn lift(&self, scalar: &[u64]) -> Words {
        self.scalars.window(scalar, 0, self.width)
    }

    pub fn residue(&self, a: &[u64]) -> Words {
        a.iter().step_by(self.width).map(|&c| self.scalars.residues.prime.reduce(c)).collect()
    }

    pub fn add(&self, mut a: Words, b: &[u64]) -> Words {
        a.iter_mut().zip(b).for_each(|(a, b)| self.scalars.words.add_assign(a, b));
        a
    }

    pub fn sub(&self, mut a: Words, b: &[u64]) -> Words {
        a.iter_mut().zip(b).for_each(|(a, b)| self.scalars.words.sub_assign(a, b));
        a
    }

    pub fn neg(&self, a: &[u64]) -> Words {
        self.sub(self.zero(), a)
    }

    /// The class of a polynomial with fewer than 2e coefficients.
    fn reduce(&self, eisenstein: &Eisenstein, mut a: Words) -> Words {
        let (scalars, width) = (&self.scalars, self.width);
        let excess = a.len() / scalars.f() - width;
        let reducer = || {
            let mut monic = scalars.window(&self.neg(&eisenstein.top_power), 0, width + 1);
            monic[width] = 1;
            match scalars.f() {
                1 => Reducer::Prime(Divisor::new(&scalars.words, scalars.words.polys().poly(monic))),
                _ => Reducer::Series(scalars.reciprocal(&scalars.reversed(monic), width)),
            }
        };
        match eisenstein.reducer.get_or_init(reducer) {
            _ if excess == 0 => a,
            Reducer::Prime(divisor) => {
                divisor.divide_in_place(&scalars.words, &mut a);
                a.truncate(width);
                a
            }
            Reducer::Series(reciprocal) => {
                let top = scalars.reversed(scalars.window(&a, -(width as isize), excess));
                let quotient = scalars.product(&top, &scalars.window(reciprocal, 0, excess), excess);
                let multiple = scalars.product(&scalars.reversed(quotient), &eisenstein.top_power, width);
                self.add(multiple, &scalars.window(&a, 0, width))
            }
        }
    }

    pub fn mul(&self, a: &[u64], b: &[u64]) -> Words {
        checkpoint();
        let is_one = |a: &[u64]| a[0] == 1 && a[1..].iter().all(|&c| c == 0);
        match (&self.dyadic, &self.eisenstein) {
            _ if is_one(a) => b.to_vec(),
            _ if is_one(b) => a.to_vec(),
            _ if self.width == 1 => self.scalars.product(a, b, 1),
            (Some(dyadic), _) => dyadic.mul(a, b),
            (_, Some(eisenstein)) => self.reduce(eisenstein, self.scalars.product(a, b, 2 * self.width - 1)),
            (_, None) => self.scalars.product(a, b, self.width),
        }
    }

    pub fn pow(&self, a: &[u64], exponent: u64) -> Words {
        let Some(top) = exponent.checked_ilog2() else { return self.small(1) };
        (0..top).rev().fold(a.to_vec(), |power, bit| {
            let square = self.mul(&power, &power);
            if exponent >> bit & 1 == 1 { self.mul(&square, a) } else { square }
        })
    }

    /// One step of Newton's method from `inverse` towards 1/a.
    pub fn refine_inverse(&self, a: &[u64], inverse: &[u64]) -> Words {
        self.mul(inverse, &self.sub(self.small(2), &self.mul(a, inverse)))
    }

    /// The inverse of a unit.
    pub fn inverse(&self, a: &[u64]) -> Words {
        let steps = self.scalars.digits.next_power_of_two().ilog2();
        (0..steps).fold(self.scalars.reciprocal(a, self.width), |inverse, _| self.refine_inverse(a, &inverse))
    }

    /// The valuation of `a`, which is the capacity for 0.
    pub fn valuation(&self, a: &[u64]) -> i64 {
        let (p, mut least) = (self.scalars.p, self.capacity());
        for plane in a.chunks(self.width) {
            for (j, &c) in (0..least).zip(plane).filter(|(_, c)| **c != 0) {
                let (mut c, mut valuation) = (c, j);
                if p == 2 {
                    valuation += i64::from(c.trailing_zeros()) * self.width as i64;
                }
                while p != 2 && valuation < least && c % p == 0 {
                    (c, valuation) = (c / p, valuation + self.width as i64);
                }
                least = least.min(valuation);
            }
        }
        least
    }

    /// (Π^e/p)^`exponent`, in characteristic 0.
    pub fn unit_power(&self, exponent: i64) -> Rc<Words> {
        let eisenstein = self.eisenstein.as_ref().expect("the characteristic is 0");
        if let Some(known) = eisenstein.units.borrow().get(&exponent) {
            return known.clone();
        }
        let power = Rc::new(match exponent {
            1 => eisenstein.top_power.iter().map(|c| c / self.scalars.p).collect(),
            -1 => self.inverse(&self.unit_power(1)),
            0 => self.small(1),
            _ => self.mul(&self.unit_power(exponent / 2), &self.unit_power(exponent - exponent / 2)),
        });
        eisenstein.units.borrow_mut().insert(exponent, power.clone());
        power
    }

    /// Π^k·a, which must be integral. For a negative k it holds modulo Π^[`Self::left_after`].
    pub fn shift(&self, a: &[u64], k: i64) -> Words {
        let (scalars, width) = (&self.scalars, self.width as i64);
        let Some(eisenstein) = &self.eisenstein else { return scalars.window(a, k as isize, self.width) };
        if k >= self.capacity() {
            return self.zero();
        }
        let (whole, rest) = (k.div_euclid(width), k.rem_euclid(width) as usize);
        let mut shifted = match &self.dyadic {
            _ if rest == 0 => a.to_vec(),
            Some(dyadic) => dyadic.shift(a, rest),
            None => self.reduce(eisenstein, scalars.window(a, rest as isize, self.width + rest)),
        };
        if whole != 0 {
            let scale = scalars.p.pow(whole.unsigned_abs() as u32);
            let rescale = |c: u64| match whole > 0 {
                true => scalars.words.mul(&c, &scale),
                false if scalars.p == 2 => c >> -whole,
                false => c / scale,
            };
            shifted.iter_mut().for_each(|c| *c = rescale(*c));
            shifted = self.mul(&shifted, &self.unit_power(whole));
        }
        shifted
    }

    /// The digits that an element still holds after a division by Π^k.
    pub fn left_after(&self, k: i64) -> i64 {
        self.capacity() - self.ramification().map_or(k, |e| (k + e - 1) / e * e)
    }

    /// The simple root near `start` of a function that gives its value and its derivative.
    pub fn lift_root(&self, start: Words, function: &dyn Fn(&[u64]) -> (Words, Words)) -> Words {
        let (mut root, mut inverse): (_, Option<Words>) = (start, None);
        for _ in 0..=self.capacity().ilog2() + 1 {
            let (value, slope) = function(&root);
            if value.iter().all(|&c| c == 0) {
                return root;
            }
            let next = match &inverse {
                Some(inverse) => self.refine_inverse(&slope, inverse),
                None => self.lift(&self.scalars.residues.inverse(&self.residue(&slope))),
            };
            root = self.sub(root, &self.mul(&value, &next));
            inverse = Some(next);
        }
        unreachable!("Newton's method converges at a simple root")
    }

    /// The root with this simple residue of the polynomial with these coefficients.
    pub fn root_of(&self, coefficients: &[Words], residue: &[u64]) -> Words {
        self.lift_root(self.lift(residue), &|x| {
            coefficients.iter().rev().fold((self.zero(), self.zero()), |(value, slope), c| {
                (self.add(self.mul(&value, x), c), self.add(self.mul(&slope, x), &value))
            })
        })
    }

    /// The n-th root with this residue of the unit `a`, for an n prime to p.
    pub fn radical(&self, a: &[u64], n: usize, residue: &[u64]) -> Words {
        if n == 1 {
            return a.to_vec();
        }
        self.lift_root(self.lift(residue), &|x| {
            let power = self.pow(x, n as u64 - 1);
            (self.sub(self.mul(&power, x), a), self.mul(&power, &self.small(n as i64)))
        })
    }
}
