//! The fields over which factors are exact, other than the finite ones.

use std::any::Any;

use henselian_algebra::{PolyOver, Ring};

use super::narration;
use super::{AnyFunctions, Base, Input, not_a_field, refuse_local_options};
use crate::api::explanation::Story;
use crate::api::queries::FoundRoots;
use crate::api::verification::{Judgement, Stored};
use crate::text::{self, Expression, Notation, Suffix};
use crate::trace::Topic;
use crate::{
    Decomposition, Factor, Field, IntegralBasis, Method, Options, Polynomial, PrimeIdeal, Result, Root,
};

type Elem<G> = <<G as Factoring>::Exact as Ring>::Elem;
type Over<G> = PolyOver<<G as Factoring>::Exact>;

/// What only Q and F_q(t) can do, for the extension that an irreducible `f` defines.
pub(in crate::api) trait AnyPlaces {
    fn decompose(&self, f: &Polynomial, prime: &str) -> Result<Decomposition>;
    /// The order that is maximal at `primes`, or everywhere.
    fn basis(&self, f: &Polynomial, primes: Option<&[&str]>) -> Result<IntegralBasis>;
    fn factor_ideal(&self, f: &Polynomial, element: &Polynomial) -> Result<Vec<(PrimeIdeal, i64)>>;
}

/// A global field. All that [`Base`] asks follows from its factors.
pub(super) trait Factoring: Send + Sync + Sized + 'static {
    type Exact: Notation;

    fn exact(&self) -> &Self::Exact;
    fn name(&self) -> &str;
    fn extend(&self, suffix: &Suffix) -> Result<Field>;
    /// The monic irreducible factors of a non-zero `f` with their multiplicities, in any order.
    fn factors(&self, f: &Over<Self>, method: Method) -> Result<Vec<(Over<Self>, usize)>>;

    /// The roots with their multiplicities, in any order.
    fn roots(&self, f: &Over<Self>) -> Result<Vec<(Elem<Self>, usize)>> {
        let linear = self.factors(f, Method::Auto)?.into_iter().filter(|(g, _)| g.degree() == 1);
        Ok(linear.map(|(g, multiplicity)| (self.exact().neg(&g.coeffs()[0]), multiplicity)).collect())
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
        factors.sort();
        let shown = |f: &Over<Self>| text::polynomial_text(self.exact(), f, variable);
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

    fn extend(&self, suffix: &Suffix) -> Result<Field> {
        self.0.extend(suffix)
    }

    fn factor(&self, input: &Input<Self>, options: &Options) -> Result<Vec<Factor>> {
        refuse_local_options(options)?;
        let factors = self.0.factors(&input.poly, options.method)?.into_iter();
        let mut factors: Vec<_> =
            factors.map(|(g, multiplicity)| (self.0.normalize(&g), multiplicity)).collect();
        factors.sort();
        Ok(factors
            .into_iter()
            .map(|(g, multiplicity)| Factor::new(input.polynomial(g), multiplicity, None))
            .collect())
    }

    fn narrate(&self, _: &str, events: &[Box<dyn Any>]) -> Story {
        narration::notes(events, if self.functions().is_some() { Topic::Functions } else { Topic::Integers })
    }

    fn roots(&self, input: &Input<Self>, options: &Options) -> Result<FoundRoots> {
        refuse_local_options(options)?;
        let mut roots = self.0.roots(&input.poly)?;
        roots.sort();
        Ok(FoundRoots::all(roots.into_iter().map(|(root, multiplicity)| Root {
            root: input.element(root),
            multiplicity,
            precision: None,
        })))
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
        let generator = format!("{}{}_root", f.variable, g.variable);
        let modulus = text::polynomial_text(self.exact(), &f.poly, &generator);
        let field = self
            .0
            .extend(&Suffix::Algebraic { generator: &generator, modulus: Expression::parse(&modulus)? })?;
        let options = Options::new().variable(&g.variable);
        let other = field.0.clone().read(&Expression::parse(&g.publish().to_string())?, &options)?;
        Ok(!other.0.roots(&options)?.roots.is_empty())
    }

    fn verify(&self, stored: Stored<Over<G>>) -> Result<Judgement> {
        stored.check_exactly(self.exact(), |f| self.0.normalize(f) == *f, |f| self.test(f))
    }
}
