//! The span of some elements of a field N modulo the image of ℘, and their roots, which are never constructed.
//!
//! The span has a basis x_1, x_2, … in echelon form by level, and y_i is a symbol with ℘(y_i) = x_i.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::radicals::{Radicals, Reduction};
use super::setback::Attempt;
use super::words::{Number, Span};

/// An x_i.
pub(super) struct Class {
    pub value: Number,
    pub level: i64,
}

/// `coefficient`·Π y_i^`exponents`\[i\], with exponents below p.
pub(super) struct Radical {
    pub coefficient: Number,
    pub exponents: Vec<u64>,
}

/// Fixes a root α of an element: α·`cofactor` is the identity, or the y_i that the element has added.
pub(super) struct Relation {
    pub cofactor: Radical,
    pub added: Option<usize>,
}

pub(super) struct Classes {
    pub radicals: Rc<Radicals>,
    pub basis: Vec<Class>,
    /// The leads at each level, with the places of their classes in the basis.
    levels: BTreeMap<i64, (Span, Vec<usize>)>,
    /// The level to which relations are to hold.
    wanted: i64,
}

impl Classes {
    pub fn new(radicals: &Rc<Radicals>, wanted: i64) -> Self {
        Classes { radicals: radicals.clone(), basis: Vec::new(), levels: BTreeMap::new(), wanted }
    }

    pub fn insert(&mut self, value: Number) -> Attempt<Relation> {
        let (radicals, p) = (&self.radicals, self.radicals.p);
        let (mut x, mut exponents) =
            (Reduction { value, witness: radicals.identity() }, vec![0; self.basis.len()]);
        let mut added = None;
        while let Some(obstruction) = radicals.strip(&mut x, self.wanted)? {
            let empty = || (Span::new(radicals.field.scalars.residues.prime), Vec::new());
            let (leads, members) = self.levels.entry(obstruction.level).or_insert_with(empty);
            let Some(coordinates) = leads.express(&obstruction.lead) else {
                added = Some(self.basis.len());
                leads.insert(&obstruction.lead);
                members.push(self.basis.len());
                self.basis.push(Class { value: x.value, level: obstruction.level });
                break;
            };
            for (&i, c) in members.iter().zip(coordinates) {
                exponents[i] = (p - c) % p;
                x.value = radicals.combine_with(x.value, &self.basis[i].value, exponents[i] as i64);
            }
        }
        Ok(Relation { cofactor: Radical { coefficient: x.witness, exponents }, added })
    }

    /// The place of the class whose root is unramified, if there is one.
    pub fn unramified(&self) -> Option<usize> {
        self.basis.iter().position(|class| class.level == self.radicals.critical)
    }

    /// The exponents of the root that `relation` fixes.
    pub fn exponents(&self, relation: &Relation) -> Vec<u64> {
        let p = self.radicals.p;
        let mut exponents: Vec<_> = relation.cofactor.exponents.iter().map(|n| (p - n) % p).collect();
        exponents.extend(relation.added.map(|_| 1));
        exponents.resize(self.basis.len(), 0);
        exponents
    }

    /// The root that `relation` fixes.
    pub fn root(&self, relation: &Relation) -> Radical {
        let exponents = self.exponents(relation);
        let inverse = Radical { coefficient: self.radicals.identity(), exponents: exponents.clone() };
        let rest = self.product(self.radicals.identity(), [(&relation.cofactor, 1), (&inverse, 1)]);
        Radical { coefficient: self.radicals.repeat(&rest.coefficient, -1), exponents }
    }

    /// `coefficient` times these powers.
    pub fn product<'b>(
        &self,
        mut coefficient: Number,
        powers: impl IntoIterator<Item = (&'b Radical, u64)>,
    ) -> Radical {
        let (radicals, mut exponents) = (&self.radicals, vec![0; self.basis.len()]);
        for (radical, n) in powers {
            coefficient = radicals.combine_with(coefficient, &radical.coefficient, n as i64);
            exponents.iter_mut().zip(&radical.exponents).for_each(|(sum, exponent)| *sum += n * exponent);
        }
        for (exponent, class) in exponents.iter_mut().zip(&self.basis) {
            if !radicals.is_additive() {
                coefficient =
                    radicals.combine_with(coefficient, &class.value, (*exponent / radicals.p) as i64);
            }
            *exponent %= radicals.p;
        }
        Radical { coefficient, exponents }
    }
}
