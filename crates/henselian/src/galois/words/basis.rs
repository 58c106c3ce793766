//! A change of uniformizer: extensions as one Eisenstein step over W, and subfields.

use std::rc::Rc;

use henselian_algebra::control::checkpoint;
use henselian_algebra::{Ring, memory};

use super::number::Number;
use super::truncation::Truncation;
use super::unramified::{Unramified, Words};

/// Elements of the valuations 0, s, 2s, …. Modulo p their matrix is triangular.
struct Ladder {
    scalars: Rc<Unramified>,
    spacing: usize,
    rows: Vec<Words>,
    /// For each, z^k over its leading residue, for k up to 2f − 2.
    pivots: Vec<Words>,
}

impl Ladder {
    fn new(scalars: &Rc<Unramified>, spacing: usize, rows: Vec<Words>) -> Self {
        let f = scalars.f();
        let pivot = |(i, row): (usize, &Words)| {
            let leading: Words =
                scalars.coefficient(row, i * spacing).iter().map(|c| c % scalars.p).collect();
            let mut multiples = scalars.residues.inverse(&leading);
            for k in 0..2 * f - 2 {
                multiples.extend(scalars.fold([&[0], &multiples[k * f..]].concat(), 1));
            }
            multiples
        };
        let pivots = rows.iter().enumerate().map(pivot).collect();
        Ladder { pivots, scalars: scalars.clone(), spacing, rows }
    }

    /// The coordinates of an element of their span. Each sweep down the rows gains a digit of p.
    fn solve(&self, a: &[u64]) -> Words {
        let (scalars, words, f) = (&self.scalars, &self.scalars.words, self.scalars.f());
        let (width, count) = (a.len() / f, self.rows.len());
        let (mut rest, mut coordinates) = (a.to_vec(), vec![0; f * count]);
        rest.resize((2 * f - 1) * width, 0);
        let mut multiple = vec![0; f];
        for _ in 0..scalars.digits {
            let mut is_done = true;
            for (i, (row, pivot)) in self.rows.iter().zip(&self.pivots).enumerate() {
                multiple.fill(0);
                for (c, quotient) in rest[i * self.spacing..].iter().step_by(width).zip(pivot.chunks(f)) {
                    if *c != 0 {
                        words.add_scaled(&mut multiple, quotient, c);
                    }
                }
                if multiple.iter().all(|&c| c == 0) {
                    continue;
                }
                checkpoint();
                is_done = false;
                for (target, c) in coordinates[i..].iter_mut().step_by(count).zip(&mut multiple) {
                    words.add_assign(target, c);
                    *c = words.neg(c);
                }
                scalars.accumulate(&mut rest, row, &multiple);
            }
            if is_done {
                break;
            }
        }
        coordinates
    }
}

/// A totally ramified extension of degree d, given on a basis of the valuations 0, …, d − 1 that starts with 1.
pub struct Flattened {
    pub field: Rc<Truncation>,
    below: Rc<Truncation>,
    /// The powers of the uniformizer, unless they are that basis itself.
    powers: Option<Ladder>,
}

/// The coordinates on the products of that basis with the powers of the old uniformizer, by valuation.
fn interleave(below: &Truncation, degree: usize, vector: &[Words]) -> Words {
    let mut words = vec![0; below.scalars.f() * below.width * degree];
    for (i, entry) in vector.iter().enumerate() {
        words[i..].iter_mut().step_by(degree).zip(entry).for_each(|(target, c)| *target = *c);
    }
    words
}

impl Flattened {
    /// `multiply` takes the coordinates of an element to those of its product with a uniformizer.
    pub fn new(below: &Rc<Truncation>, degree: usize, multiply: &dyn Fn(Vec<Words>) -> Vec<Words>) -> Self {
        let (scalars, width) = (&below.scalars, below.width * degree);
        memory::list::<u64>(width * width * scalars.f());
        let (mut power, mut rows) = (vec![below.zero(); degree], Vec::with_capacity(width));
        power[0] = below.small(1);
        for _ in 0..width {
            rows.push(interleave(below, degree, &power));
            power = multiply(power);
        }
        let powers = Ladder::new(scalars, 1, rows);
        let field = match below.ramification() {
            Some(_) => {
                let top_power = powers.solve(&interleave(below, degree, &power));
                Truncation::eisenstein(scalars, top_power, below.cap * degree as i64)
            }
            None => Truncation::series(scalars, width),
        };
        Flattened { field, below: below.clone(), powers: Some(powers) }
    }

    /// The extension by a root of x^d − Σ `lower`\[i\]·x^i, which is an Eisenstein polynomial.
    pub fn by_polynomial(below: &Rc<Truncation>, lower: &[Words]) -> Self {
        if below.ramification() == Some(1) {
            let top_power = interleave(below, lower.len(), lower);
            let field = Truncation::eisenstein(&below.scalars, top_power, below.cap * lower.len() as i64);
            return Flattened { field, below: below.clone(), powers: None };
        }
        let is_zero = |a: &Words| a.iter().all(|&c| c == 0);
        Self::new(below, lower.len(), &|mut vector| {
            vector.rotate_right(1);
            if !is_zero(&vector[0]) {
                let top = std::mem::replace(&mut vector[0], below.zero());
                for (entry, c) in vector.iter_mut().zip(lower).filter(|(_, c)| !is_zero(c)) {
                    *entry = below.add(below.mul(c, &top), entry);
                }
            }
            vector
        })
    }

    /// The element with these first coordinates.
    pub fn number(&self, vector: &[Words]) -> Number {
        let mut element = interleave(&self.below, self.field.width / self.below.width, vector);
        if let Some(powers) = &self.powers {
            element = powers.solve(&element);
        }
        self.field.number(element, i64::MAX)
    }

    /// The uniformizer of the field below.
    pub fn old_uniformizer(&self) -> Number {
        self.number(&[self.below.shift(&self.below.small(1), 1)])
    }
}

/// The subfield of a known index, with a given uniformizer.
pub struct Subfield {
    pub field: Rc<Truncation>,
    above: Rc<Truncation>,
    uniformizer: Number,
    inverse: Words,
    powers: Ladder,
}

impl Subfield {
    /// The valuation of `uniformizer` is the index. `None` if too few of its digits are known.
    pub fn new(above: &Rc<Truncation>, uniformizer: Number) -> Option<Self> {
        let (scalars, index) = (&above.scalars, uniformizer.valuation);
        let cap = uniformizer.precision / index;
        let width = above.ramification().map_or(cap, |e| e / index) as usize;
        if cap < 2 {
            return None;
        }
        let (element, mut rows) = (above.element(&uniformizer), vec![above.small(1)]);
        memory::list::<u64>(width * element.len());
        for i in 0..width {
            rows.push(above.mul(&rows[i], &element));
        }
        let top_power = rows.pop()?;
        let powers = Ladder::new(scalars, index as usize, rows);
        let field = match above.ramification() {
            Some(_) => Truncation::eisenstein(scalars, powers.solve(&top_power), cap),
            None => Truncation::series(scalars, width),
        };
        Some(Subfield {
            field,
            above: above.clone(),
            inverse: above.inverse(&uniformizer.unit),
            uniformizer,
            powers,
        })
    }

    /// A number that lies in the subfield, in the terms of the subfield.
    pub fn descend(&self, a: &Number) -> Number {
        let (above, index) = (&self.above, self.uniformizer.valuation);
        let valuation = (a.valuation + index - 1).div_euclid(index);
        if a.is_negligible() {
            return Number::negligible(valuation);
        }
        assert_eq!(valuation * index, a.valuation, "the number is in the subfield");
        let base = if valuation < 0 { &self.uniformizer.unit } else { &self.inverse };
        let unit = self.powers.solve(&above.mul(&a.unit, &above.pow(base, valuation.unsigned_abs())));
        Number { valuation, unit, precision: ((a.precision + index - 1) / index).min(self.field.cap) }
    }
}
