//! The fields over which factors are exact, other than the finite ones.

use std::any::Any;

use henselian_algebra::{IntoList, Natural, PolyOver, Ring, lists};

use super::answers::{FoundFactor, FoundRoots, Settings};
use super::arithmetic::Coefficients;
use super::base::{Base, Input, linear_roots, not_a_field};
use super::handles::{AnyFunctions, AnyPlaces, FieldHandle, PolyHandle};
use super::method::Method;
use super::narration;
use super::stored::{Judgement, Stored};
use super::story::Story;
use crate::Result;
use crate::syntax::{self, Notation};
use crate::trace::Topic;

type Elem<G> = <<G as Factoring>::Exact as Ring>::Elem;
type Over<G> = PolyOver<<G as Factoring>::Exact>;

/// A global field. All that [`Base`] asks follows from its factors.
pub(super) trait Factoring: Send + Sync + Sized + 'static {
    type Exact: Coefficients;

    fn exact(&self) -> &Self::Exact;
    fn name(&self) -> &str;
    /// The extension by a root of `modulus`. Unless `is_proved`, it is tested.
    fn adjoin(&self, modulus: &Over<Self>, generator: &str, is_proved: bool) -> Result<FieldHandle>;
    fn laurent(&self, variable: &str) -> Result<FieldHandle>;
    fn rational_functions(&self, variable: &str) -> Result<FieldHandle>;
    /// The monic irreducible factors of a non-zero `f` with their multiplicities, in any order.
    fn factors(&self, f: &Over<Self>, method: Method) -> Result<Vec<(Over<Self>, usize)>>;
    /// As [`Base::splitting_divisor`].
    fn splitting_divisor(&self, f: &Over<Self>, enough: usize) -> Natural;

    /// The roots with their multiplicities, in any order.
    fn roots(&self, f: &Over<Self>, method: Method) -> Result<Vec<(Elem<Self>, usize)>> {
        Ok(linear_roots(self.exact(), self.factors(f, method)?))
    }

    /// The multiple of `f` that stands for it as a factor.
    fn normalize(&self, f: &Over<Self>) -> Over<Self> {
        self.exact().polys().monic(f)
    }

    fn admit(&self, _f: &Over<Self>) -> Result<()> {
        Ok(())
    }

    fn places(&self) -> Option<&dyn AnyPlaces> {
        None
    }

    fn functions(&self) -> Option<&dyn AnyFunctions> {
        None
    }

    /// Refuses an `f` that is not irreducible, with its factors.
    fn check_irreducible(&self, f: &Over<Self>, variable: &str) -> Result<()> {
        let mut factors = if f.is_zero() { Vec::new() } else { self.factors(f, Method::Auto)? };
        if matches!(factors[..], [(_, 1)]) {
            return Ok(());
        }
        lists::sort(&mut factors);
        let shown = |f: &Over<Self>| syntax::polynomial_text(self.exact(), f, variable);
        Err(not_a_field(
            self.name(),
            &shown(f),
            factors.iter().map(|(g, multiplicity)| (shown(&self.normalize(g)), *multiplicity)),
        ))
    }
}

pub(super) struct Global<G>(pub G);

impl<G: Factoring> Global<G> {
    fn test(&self, f: &Over<G>) -> Result<bool> {
        Ok(matches!(self.0.factors(f, Method::Auto)?[..], [(_, 1)]))
    }
}

impl<G: Factoring> Base for Global<G> {
    type Exact = G::Exact;

    fn exact(&self) -> &G::Exact {
        self.0.exact()
    }

    fn name(&self) -> &str {
        self.0.name()
    }

    fn places(&self) -> Option<&dyn AnyPlaces> {
        self.0.places()
    }

    fn functions(&self) -> Option<&dyn AnyFunctions> {
        self.0.functions()
    }

    fn admit(&self, f: &Over<G>) -> Result<()> {
        self.0.admit(f)
    }

    fn unit(&self, f: &Over<G>) -> Elem<G> {
        let (exact, top) = (self.exact(), f.degree());
        let inverse = exact.inv(&self.0.normalize(f).coeffs()[top]).expect("a leading coefficient is not 0");
        exact.mul(&f.coeffs()[top], &inverse)
    }

    fn adjoin(&self, modulus: &Input<Self>, is_proved: bool) -> Result<FieldHandle> {
        self.0.adjoin(&modulus.poly, &modulus.variable, is_proved)
    }

    fn laurent(&self, variable: &str) -> Result<FieldHandle> {
        self.0.laurent(variable)
    }

    fn rational_functions(&self, variable: &str) -> Result<FieldHandle> {
        self.0.rational_functions(variable)
    }

    fn factor(&self, input: &Input<Self>, settings: &Settings) -> Result<Vec<FoundFactor<PolyHandle>>> {
        settings.refuse_local()?;
        let factors = self.0.factors(&input.poly, settings.method)?.into_iter();
        let mut factors: Vec<_> =
            factors.map(|(g, multiplicity)| (self.0.normalize(&g), multiplicity)).list();
        lists::sort(&mut factors);
        Ok(factors
            .into_iter()
            .map(|(g, multiplicity)| FoundFactor::exact(input.polynomial(g), multiplicity))
            .list())
    }

    fn narrate(&self, _: &str, events: &[Box<dyn Any>]) -> Story {
        narration::notes(events, if self.functions().is_some() { Topic::Functions } else { Topic::Integers })
    }

    fn roots(&self, input: &Input<Self>, settings: &Settings) -> Result<FoundRoots<PolyHandle>> {
        settings.refuse_local()?;
        let mut roots = self.0.roots(&input.poly, settings.method)?;
        lists::sort(&mut roots);
        Ok(FoundRoots::all(roots.into_iter().map(|(root, count)| (input.element(root), count)), None))
    }

    fn is_irreducible(&self, input: &Input<Self>) -> Result<bool> {
        self.test(&input.poly)
    }

    /// Whether g has a root in the field of f.
    fn is_isomorphic(&self, f: &Input<Self>, g: &Input<Self>) -> Result<bool> {
        [f, g].iter().try_for_each(|input| self.0.check_irreducible(&input.poly, &input.variable))?;
        if f.poly.degree() != g.poly.degree() {
            return Ok(false);
        }
        let field = self.0.adjoin(&f.poly, &syntax::free_name(self.exact(), "root"), true)?;
        let coefficients = g.poly.coeffs().iter().map(|c| self.exact().form(c)).list();
        let raised = field.polynomial(&coefficients, Vec::new(), &g.variable)?;
        Ok(!raised.roots(&Settings::default())?.roots.is_empty())
    }

    fn splitting_divisor(&self, f: &Over<G>, enough: usize) -> Natural {
        self.0.splitting_divisor(f, enough)
    }

    fn verify(&self, stored: Stored<Over<G>>) -> Result<Judgement> {
        stored.check_exactly(self.exact(), |f| self.0.normalize(f) == *f, |f| self.test(f))
    }
}
