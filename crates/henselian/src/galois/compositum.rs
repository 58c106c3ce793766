//! Builds N(y_1, …, y_d) from the classes x_i = ℘(y_i), one degree p at a time, and extends automorphisms to it.

use std::rc::Rc;

use henselian_algebra::{Natural, Ring};
use malachite_base::num::arithmetic::traits::BinomialCoefficient;

use super::classes::{Class, Radical};
use super::ground::check_size;
use super::radicals::{Radicals, Reduction};
use super::setback::{Attempt, ensure, significant};
use super::words::{Embedding, Flattened, LinearMap, Number, Truncation, Words};

/// How the uniformizer of one stage is made: it is δ^`exponent`/Π^`shift`, where Π is the one before.
struct Stage {
    /// δ is y·`witness`, or the offset of that. The witness lies in the field before.
    witness: Number,
    is_offset: bool,
    exponent: i64,
    shift: i64,
}

pub(super) struct Compositum {
    pub radicals: Radicals,
    pub inclusion: Embedding,
    /// The y_i.
    roots: Vec<Number>,
    stages: Vec<Stage>,
}

/// The extension of degree p by δ, where δ^p = Σ `lower`\[j\]·δ^j and the valuation n of the constant term is prime to p.
///
/// Its ring of integers has the basis δ^j/Π^⌊jn/p⌋, and the one with jn ≡ 1 is a uniformizer.
/// Returns the field, the exponent j of that one, and δ/Π^⌊n/p⌋.
fn adjoin(field: &Rc<Truncation>, lower: &[Number]) -> (Flattened, usize, Number) {
    let (p, n) = (lower.len(), lower[0].valuation);
    let place = |j: usize| (j as i64 * n).rem_euclid(p as i64) as usize;
    let shift = |j: usize| (j as i64 * n).div_euclid(p as i64);
    let exponent = (1..p).find(|&j| place(j) == 1).expect("n is prime to p");
    let mut power = vec![Number::zero(); p];
    power[exponent] = field.monomial(0);
    let mut entries: Vec<(usize, usize, Words)> = Vec::new();
    for j in 0..p {
        for (i, c) in power.iter().enumerate().filter(|(_, c)| !c.is_negligible()) {
            let entry = c.clone().shifted(shift(i) - shift(j) - shift(exponent));
            entries.push((place(j), place(i), field.element(&entry)));
        }
        power.rotate_right(1);
        let top = std::mem::replace(&mut power[0], Number::zero());
        power = power.iter().zip(lower).map(|(c, h)| field.sum(c, &field.product(h, &top))).collect();
    }
    let flattened = Flattened::new(field, p, &|vector| {
        let mut product = vec![field.zero(); p];
        for (from, to, entry) in &entries {
            product[*to] = field.add(field.mul(entry, &vector[*from]), &product[*to]);
        }
        product
    });
    let mut vector = vec![field.zero(); place(1)];
    vector.push(field.small(1));
    let first = flattened.number(&vector);
    (flattened, exponent, first)
}

/// The polynomial of δ, as [`adjoin`] takes it, where ℘(δ) = x or δ is the offset of a root of x. The digits of x are
/// taken as exact.
fn equation(radicals: &Radicals, x: &Number, is_offset: bool) -> Vec<Number> {
    let (field, p) = (&radicals.field, radicals.p);
    let constant = if is_offset { radicals.offset(x) } else { x.clone() };
    let mut lower = vec![Number::zero(); p as usize];
    lower[0] = field.exact(constant.valuation, constant.unit);
    if radicals.is_additive() {
        lower[1] = field.monomial(0);
    }
    for j in (1..p).filter(|_| is_offset) {
        let binomial = Natural::binomial_coefficient(Natural::from(p), Natural::from(j)) / Natural::from(p);
        let unit = field.small(field.scalars.words.integer(&binomial.into()) as i64);
        lower[j as usize] = field.product(&field.exact(0, unit), &field.integer(-(p as i64)));
    }
    lower
}

impl Compositum {
    /// No class may be unramified.
    pub fn new(below: &Radicals, classes: &[Class]) -> Attempt<Self> {
        let (field, p) = (&below.field, below.p as i64);
        check_size(field, (p as f64).powi(classes.len() as i32))?;
        let mut this = Compositum {
            radicals: Radicals::new(field, below.zeta.clone())?,
            inclusion: Embedding::new(field, field.monomial(1), None),
            roots: Vec::new(),
            stages: Vec::new(),
        };
        for class in classes {
            let radicals = &this.radicals;
            let value =
                if this.stages.is_empty() { class.value.clone() } else { this.inclusion.apply(&class.value) };
            let mut x = Reduction { value, witness: radicals.identity() };
            let level = radicals.strip(&mut x, 0)?.map_or(radicals.critical, |obstruction| obstruction.level);
            ensure(level < radicals.critical, "independent classes stay ramified")?;
            let is_offset = !radicals.is_additive() && level > 0;
            // The root of the digits of x differs from that of x, and the witness takes up the difference.
            let known = if radicals.is_additive() { x.value.known() } else { x.value.precision };
            let witness = radicals.combine(&x.witness, &radicals.root_near_identity(known)?);

            let lower = equation(radicals, &x.value, is_offset);
            let (flattened, exponent, first) = adjoin(&radicals.field, &lower);
            let (field, n) = (&flattened.field, lower[0].valuation);
            let up = Embedding::new(field, significant(flattened.old_uniformizer())?, None);
            let delta = field.product(&first, &field.power(&up.image, n.div_euclid(p)));
            let radicals = Radicals::new(field, up.apply(&radicals.zeta))?;
            let root = if is_offset { radicals.at_offset(&delta) } else { delta };
            this.roots = this.roots.iter().map(|y| up.apply(y)).collect();
            this.roots.push(radicals.combine_with(root, &up.apply(&witness), -1));
            let exponent = exponent as i64;
            this.stages.push(Stage { witness, is_offset, exponent, shift: (exponent * n).div_euclid(p) });
            this.inclusion = Embedding::new(field, up.apply(&this.inclusion.image), None);
            this.radicals = radicals;
        }
        Ok(this)
    }

    /// A radical over N as a number.
    pub fn realize(&self, radical: &Radical) -> Number {
        let powers = self.roots.iter().zip(&radical.exponents);
        powers.fold(self.inclusion.apply(&radical.coefficient), |x, (y, &n)| {
            self.radicals.combine_with(x, y, n as i64)
        })
    }

    /// The automorphism that acts on W by `twist`, and takes the uniformizer of N to `image` and the y_i to `roots`.
    pub fn extend(
        &self,
        twist: Option<Rc<LinearMap>>,
        image: &Number,
        roots: &[Rc<Radical>],
    ) -> Attempt<Embedding> {
        let (radicals, field) = (&self.radicals, &self.radicals.field);
        let mut map = Embedding::new(field, self.inclusion.apply(image), twist.clone());
        for (stage, root) in self.stages.iter().zip(roots) {
            let root = radicals.combine(&self.realize(root), &map.apply(&stage.witness));
            let delta = significant(if stage.is_offset { radicals.offset(&root) } else { root })?;
            let image =
                field.product(&field.power(&delta, stage.exponent), &field.power(&map.image, -stage.shift));
            ensure(
                image.valuation * radicals.p as i64 == map.image.valuation,
                "automorphisms keep valuations",
            )?;
            map = Embedding::new(field, image, twist.clone());
        }
        Ok(map)
    }
}
