//! Homomorphisms between truncations, by baby steps and giant steps.

use std::cell::RefCell;
use std::rc::Rc;

use henselian_algebra::Ring;

use super::dyadic::Map;
use super::number::Number;
use super::truncation::Truncation;
use super::unramified::{LinearMap, Words};

/// Baby steps that hold this many words grow no more.
const BABY_WORDS: usize = 1 << 19;

/// The powers x^0, …, x^(steps − 1).
enum Babies {
    /// For each word of an element, that word of each.
    Columns(Words),
    Dyadic(Map),
}

/// Evaluates polynomials over O_W at one element x.
pub struct Powers {
    steps: usize,
    babies: Babies,
    giant: Words,
}

impl Powers {
    pub fn new(field: &Truncation, x: &[u64], steps: usize) -> Self {
        let (mut powers, mut giant) = (vec![field.small(1)], x.to_vec());
        for _ in 1..steps {
            let next = field.mul(&giant, x);
            powers.push(std::mem::replace(&mut giant, next));
        }
        let babies = match &field.dyadic {
            Some(dyadic) => Babies::Dyadic(dyadic.map(&powers)),
            None => {
                Babies::Columns((0..x.len()).flat_map(|i| powers.iter().map(move |power| power[i])).collect())
            }
        };
        Powers { steps, babies, giant }
    }

    pub fn evaluate(&self, field: &Truncation, polynomial: &[u64]) -> Words {
        let (scalars, f) = (&field.scalars, field.scalars.f());
        let planes = polynomial.chunks(polynomial.len() / f);
        let len =
            planes.filter_map(|plane| plane.iter().rposition(|&c| c != 0)).max().map_or(1, |top| top + 1);
        let (chunks, size) = (len.div_ceil(self.steps), f * field.width);
        let horner = |chunk: &dyn Fn(usize) -> Words| {
            let step = |sum: Words, i| field.add(field.mul(&sum, &self.giant), &chunk(i));
            (0..chunks - 1).rev().fold(chunk(chunks - 1), step)
        };
        let columns = match &self.babies {
            Babies::Columns(columns) => columns,
            Babies::Dyadic(map) => {
                return horner(&|i| {
                    map(&scalars.window(polynomial, -((i * self.steps) as isize), self.steps))
                });
            }
        };
        let parts =
            scalars.words.dots(&scalars.window(polynomial, 0, chunks * self.steps), columns, self.steps);
        horner(&|index| {
            let mut sum = vec![0; (2 * f - 1) * field.width];
            for plane in 0..f {
                let part = &parts[(plane * chunks + index) * size..][..size];
                sum[plane * field.width..]
                    .iter_mut()
                    .zip(part)
                    .for_each(|(s, c)| scalars.words.add_assign(s, c));
            }
            scalars.fold(sum, field.width)
        })
    }
}

/// A map from one field into `target`, which has the same W and at most as many digits of p.
pub struct Embedding {
    target: Rc<Truncation>,
    /// The image of the uniformizer.
    pub image: Number,
    /// The action on W, unless it is trivial.
    pub twist: Option<Rc<LinearMap>>,
    /// The baby steps, with the giant ones that have been taken with them.
    powers: RefCell<Option<(Powers, usize)>>,
    /// The repeated squares of the unit of `image`, and those of its inverse.
    squares: RefCell<[Vec<Words>; 2]>,
}

impl Embedding {
    pub fn new(target: &Rc<Truncation>, image: Number, twist: Option<Rc<LinearMap>>) -> Self {
        Embedding {
            target: target.clone(),
            image,
            twist,
            powers: RefCell::default(),
            squares: RefCell::default(),
        }
    }

    /// The image of the stored form of an element.
    pub fn evaluate(&self, a: &[u64]) -> Words {
        let (target, scalars) = (&self.target, &self.target.scalars);
        let needed = (target.capacity() as usize).div_ceil(self.image.valuation as usize);
        let len = needed.min(a.len() / scalars.f());
        let mut a = scalars.window(a, 0, len);
        a.iter_mut().for_each(|c| *c = scalars.words.reduce(*c));
        if let Some(twist) = &self.twist {
            a = twist.apply(&scalars.words, &a);
        }
        if len == 1 {
            return target.lift(&a);
        }
        // The baby steps start as a few times the giant ones, and grow whenever those have cost as much again.
        let mut known = self.powers.borrow_mut();
        let most = len.min(BABY_WORDS / (target.width * scalars.f() * scalars.f()));
        let outgrown = known.take_if(|(powers, giants)| powers.steps < most && *giants > 4 * powers.steps);
        let steps = outgrown.map_or(2 * len.isqrt(), |(powers, _)| 4 * powers.steps).min(len);
        let (powers, giants) =
            known.get_or_insert_with(|| (Powers::new(target, &target.element(&self.image), steps), 0));
        *giants += (len - 1) / powers.steps;
        powers.evaluate(target, &a)
    }

    pub fn apply(&self, a: &Number) -> Number {
        let (target, image) = (&self.target, &self.image);
        let valuation = a.valuation.saturating_mul(image.valuation);
        if a.is_negligible() {
            return Number::negligible(valuation);
        }
        let (mut unit, mut squares) = (self.evaluate(&a.unit), self.squares.borrow_mut());
        let (squares, exponent) = (&mut squares[usize::from(a.valuation < 0)], a.valuation.unsigned_abs());
        for bit in 0..(u64::BITS - exponent.leading_zeros()) as usize {
            if bit == squares.len() {
                squares.push(match squares.last() {
                    Some(last) => target.mul(last, last),
                    None if a.valuation < 0 => target.inverse(&image.unit),
                    None => image.unit.clone(),
                });
            }
            if exponent >> bit & 1 == 1 {
                unit = target.mul(&unit, &squares[bit]);
            }
        }
        Number { valuation, unit, precision: (a.precision * image.valuation).min(image.precision) }
    }
}
