//! The extensions of a local field of any type.

use std::sync::Arc;

use henselian_algebra::{IntoList, Natural};

use super::answers::Class;
use super::base::Typed;
use super::handles::{AnyExtensions, Part, Parts, PolyHandle, Rows};
use super::local::Local;
use super::selection::Selection;
use super::tower::{LocalTower, NamedGround};
use crate::enumeration::{self, Construction, Filter, FiniteGround, Inertia, Shard, Units};
use crate::galois::Table;
use crate::local::ExtensionField;
use crate::{Error, Result};

/// What the rows with one residue degree share.
struct Publisher<F: NamedGround + FiniteGround> {
    base: Typed<Local<ExtensionField<F>>>,
    inertia: Typed<Local<ExtensionField<F>>>,
    unramified: PolyHandle,
    variable: String,
}

impl<F: NamedGround + FiniteGround> Publisher<F> {
    fn new(base: &LocalTower<F>, inertia: &Inertia<F>) -> Self {
        Publisher {
            unramified: base.typed().polynomial(inertia.unramified.clone(), &base.free_name("z")),
            inertia: base.above(inertia.field.clone()).typed(),
            variable: base.free_name("x"),
            base: base.typed(),
        }
    }

    fn row(&self, class: enumeration::Class<F>) -> Class<PolyHandle> {
        let (e, f) = (class.eisenstein.degree(), class.inertia.f());
        Class {
            poly: self.base.polynomial(class.poly, &self.variable),
            e,
            f,
            disc_exponent: class.disc_exponent,
            automorphisms: class.automorphisms,
            unramified: self.unramified.clone(),
            eisenstein: self.inertia.polynomial(class.eisenstein, &self.variable),
            summary: None,
        }
    }

    /// The rows of those `classes` that their groups do not rule out.
    fn rows(&self, classes: Vec<enumeration::Class<F>>, selection: &Selection) -> Rows {
        let (mut rows, mut table) = (Rows::default(), selection.needs_groups().then(Table::new));
        for class in classes {
            match table.as_mut().map(|table| table.summary(&class)).transpose() {
                Ok(Some(summary)) if !selection.admits(&summary) => {}
                Ok(summary) => rows
                    .classes
                    .push(Class { summary: summary.filter(|_| selection.shows_groups), ..self.row(class) }),
                Err(error) => return Rows { failure: Some((self.row(class).poly, error)), ..rows },
            }
        }
        rows
    }
}

impl<F: NamedGround + FiniteGround> AnyExtensions for LocalTower<F> {
    fn count(&self, filter: &Filter) -> Result<(Natural, Option<Natural>)> {
        enumeration::count(&self.field, filter)
    }

    fn obstacle(&self, selection: &Selection) -> Result<Option<String>> {
        selection.obstacle(&self.field)
    }

    fn list(&self, selection: &Selection, shard: Shard, most: Option<u64>) -> Result<Parts> {
        let (base, mut current) = (self.clone(), None::<(usize, Arc<Publisher<F>>)>);
        let units = Units::new(&self.field, &selection.filter, &self.free_name("z"), shard, most)?;
        let selection = Arc::new(selection.clone());
        Ok(Box::new(units.for_groups(selection.needs_groups()).map(move |unit| {
            let (unit, selection) = (unit?, selection.clone());
            current.take_if(|(f, _)| *f != unit.inertia().f());
            let new = || (unit.inertia().f(), Arc::new(Publisher::new(&base, unit.inertia())));
            let (publisher, progress) = (current.get_or_insert_with(new).1.clone(), unit.progress);
            Ok(Part { rows: Box::new(move || Ok(publisher.rows(unit.classes()?, &selection))), progress })
        })))
    }

    fn construct(&self, construction: Construction) -> Result<Vec<Class<PolyHandle>>> {
        let classes = enumeration::construct(&self.field, construction, &self.free_name("z"))?;
        Ok(classes.into_iter().map(|class| Publisher::new(self, &class.inertia).row(class)).list())
    }

    fn subfields(&self, f: &PolyHandle) -> Result<Vec<(Class<PolyHandle>, usize)>> {
        let (g, factor) = self.defining_input(f)?;
        let disc_exponent = factor
            .disc_exponent
            .ok_or_else(|| Error::invalid("subfields are found only of a separable extension"))?;
        let top = self.standard(&g, &factor)?.top.field;
        let found = enumeration::subfields(
            &self.field,
            &top,
            (factor.e, factor.f, disc_exponent),
            &self.free_name("z"),
        )?;
        Ok(found
            .into_iter()
            .map(|(class, copies)| (Publisher::new(self, &class.inertia).row(class), copies))
            .list())
    }

    fn shafarevich(&self, exponent: u64, generators: u64, automorphisms: &Natural) -> Result<Natural> {
        enumeration::shafarevich(&self.field, exponent, generators, automorphisms)
    }

    fn yamagishi(&self, cyclic: bool) -> Result<[Natural; 3]> {
        enumeration::yamagishi(&self.field, cyclic)
    }
}
