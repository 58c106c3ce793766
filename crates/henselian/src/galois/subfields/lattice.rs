//! The subfields in their order, with what each contains.

use henselian_algebra::control::checkpoint;
use henselian_algebra::{IntoList, lists};

use super::polynomials::Model;
use super::roots::Root;
use crate::enumeration::FiniteGround;

/// The subfields by rising degree, and their polynomials, which isomorphic ones may share.
pub(crate) struct Subfields<F: FiniteGround> {
    pub models: Vec<Model<F>>,
    pub fields: Vec<Subfield<F>>,
}

pub(crate) struct Subfield<F: FiniteGround> {
    /// The position of its polynomial.
    pub model: usize,
    /// A root of that polynomial which generates this field.
    pub root: Root<F>,
    /// The positions of the fields strictly inside it.
    pub contains: Vec<usize>,
}

/// A subfield with a `mark` that tells it from the others.
pub(super) struct Found<F: FiniteGround, M> {
    pub model: usize,
    pub root: Root<F>,
    pub degree: usize,
    pub mark: M,
}

impl<F: FiniteGround> Subfields<F> {
    /// `is_inside` says whether the field of its first mark lies in that of its second.
    pub(super) fn new<M>(
        models: Vec<Model<F>>,
        mut found: Vec<Found<F, M>>,
        is_inside: impl Fn(&M, &M) -> bool,
    ) -> Self {
        lists::sort_by_key(&mut found, |field| {
            let model = &models[field.model];
            (field.degree, model.e, model.disc_exponent, &model.poly)
        });
        let inside = |outer: &Found<F, M>| {
            checkpoint();
            let smaller = found.iter().take_while(|inner| inner.degree < outer.degree).enumerate();
            smaller.filter(|(_, inner)| is_inside(&inner.mark, &outer.mark)).map(|(i, _)| i).list()
        };
        let contents = found.iter().map(inside).list();
        let subfield = |(Found { model, root, .. }, contains)| Subfield { model, root, contains };
        Subfields { fields: found.into_iter().zip(contents).map(subfield).list(), models }
    }
}
