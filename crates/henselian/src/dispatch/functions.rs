//! Function fields as a base.

use std::cell::RefCell;
use std::collections::BTreeSet;

use henselian_algebra::control::checkpoint;
use henselian_algebra::{Integer, IntoList, Natural, Poly, RationalFunctions, Rationals, Ring, Tower, lists};

use super::answers::FoundFactor;
use super::base::Typed;
use super::finite_tower::FiniteTower;
use super::global::{Factoring, Global};
use super::handles::{AnyFunctions, AnyPlaces, FieldHandle, PolyHandle, Span};
use super::method::Method;
use crate::function_field::{self, Constants, Function, FunctionField, Over, Spaces};
use crate::galois::splitting::degree_divisor;
use crate::syntax::{self, Notation};
use crate::{Error, Result, limits};

type OverQ = (RationalFunctions<Rationals>, Poly<<RationalFunctions<Rationals> as Ring>::Elem>);

/// A field of constants, and what it adds to the function fields over it.
pub(super) trait NamedConstants: Constants + Notation {
    /// k(t)(`name`), where `ground` is k(t).
    fn second_variable(_ground: &Functions<Self>, _name: &str) -> Option<FieldHandle> {
        None
    }

    fn places(_ground: &Functions<Self>) -> Option<&dyn AnyPlaces> {
        None
    }

    /// `f` over plain Q(t), if that is the field.
    fn over_q(_field: &FunctionField<Self>, _f: &Over<Self>) -> Option<OverQ> {
        None
    }
}

impl NamedConstants for FiniteTower {
    fn second_variable(ground: &Functions<Self>, name: &str) -> Option<FieldHandle> {
        Some(Functions::new(ground.field.base().clone(), &ground.name, name).typed().field())
    }

    fn places(ground: &Functions<Self>) -> Option<&dyn AnyPlaces> {
        Some(ground)
    }
}

impl NamedConstants for RationalFunctions<FiniteTower> {}

impl NamedConstants for Tower<Rationals> {
    fn places(ground: &Functions<Self>) -> Option<&dyn AnyPlaces> {
        Some(ground)
    }

    fn over_q(field: &FunctionField<Self>, f: &Over<Self>) -> Option<OverQ> {
        let (plain, polys) = (RationalFunctions::new(Rationals, field.base().name()), Rationals.polys());
        let lower = |g: &Poly<_>| polys.map(g, |c| polys.coeff(c, 0));
        let coefficient = |c: &Function<Self>| {
            let c = field.base().polys().coeff(c, 0);
            plain.fraction(lower(c.numerator()), &c.denominator().map_or_else(|| polys.one(), lower))
        };
        (field.degree() == 1 && field.base().constants().degree() == 1)
            .then(|| (plain.clone(), plain.polys().map(f, coefficient)))
    }
}

/// A tower on k(t).
#[derive(Clone)]
pub(super) struct Functions<C: Constants> {
    pub field: FunctionField<C>,
    name: String,
}

fn inner_method(method: Method) -> Result<function_field::Method> {
    match method {
        Method::Auto => Ok(function_field::Method::Auto),
        Method::Hensel => Ok(function_field::Method::Hensel),
        Method::Voloch => Ok(function_field::Method::Voloch),
        other => Err(other.does_not_apply("a function field", "auto, hensel or voloch")),
    }
}

impl<C: NamedConstants> Functions<C> {
    pub fn new(constants: C, name: &str, variable: &str) -> Self {
        Functions {
            field: Tower::new(RationalFunctions::new(constants, variable)),
            name: format!("{name}({variable})"),
        }
    }

    pub fn typed(&self) -> Typed<Global<Self>> {
        Typed::new(Global(self.clone()))
    }

    /// `None` for the whole field.
    fn generators(&self, space: &Span) -> Result<Option<Vec<Function<C>>>> {
        let (ground, constants) = (self.field.base(), self.field.base().constants());
        Ok(Some(match space {
            Span::All => return Ok(None),
            Span::Listed(elements) => {
                elements.iter().map(|a| self.typed().value(a)).collect::<Result<_>>()?
            }
            Span::UpTo(degree) => {
                let monomials = (0..self.field.degree()).flat_map(|j| (0..=*degree).map(move |i| (i, j)));
                let element = |(i, j)| {
                    ground.polys().monomial(constants.polys().monomial(constants.one(), i).into(), j)
                };
                // One past the limit is enough for the search to refuse the space.
                monomials.take(limits::WRONSKIAN_COLUMNS + 1).map(element).list()
            }
        }))
    }
}

impl<C: NamedConstants> Factoring for Functions<C> {
    type Exact = FunctionField<C>;

    fn exact(&self) -> &FunctionField<C> {
        &self.field
    }

    fn name(&self) -> &str {
        &self.name
    }

    fn adjoin(&self, modulus: &Over<C>, generator: &str, is_proved: bool) -> Result<FieldHandle> {
        let limit = limits::FUNCTION_FIELD_DEGREE;
        if modulus.degree().saturating_mul(self.field.degree()) > limit {
            return Err(Error::limit(format!(
                "the degree of the function field is past the limit of {limit}"
            )));
        }
        if !is_proved {
            self.check_irreducible(modulus, generator)?;
        }
        let modulus = self.field.polys().monic(modulus);
        let text = syntax::polynomial_text(&self.field, &modulus, generator);
        let name = format!("{}[{generator}]/({text})", self.name);
        Ok(Functions { field: self.field.extend(modulus).named(generator), name }.typed().field())
    }

    fn laurent(&self, _: &str) -> Result<FieldHandle> {
        Err(Error::invalid("the constants of Laurent series must be finite or a number field"))
    }

    fn rational_functions(&self, variable: &str) -> Result<FieldHandle> {
        C::second_variable(self, variable).filter(|_| self.field.top().is_none()).ok_or_else(|| {
            Error::invalid("the constants of a function field must be finite, a number field, or F_q(s)")
        })
    }

    fn factors(&self, f: &Over<C>, method: Method) -> Result<Vec<(Over<C>, usize)>> {
        function_field::factor(&self.field, f, inner_method(method)?)
    }

    fn splitting_divisor(&self, f: &Over<C>, enough: usize) -> Natural {
        degree_divisor(&self.field, f, enough)
    }

    fn places(&self) -> Option<&dyn AnyPlaces> {
        C::places(self).filter(|_| self.field.top().is_none())
    }

    fn functions(&self) -> Option<&dyn AnyFunctions> {
        Some(self)
    }
}

impl<C: NamedConstants> AnyFunctions for Functions<C> {
    fn factors_in(
        &self,
        f: &PolyHandle,
        degree: usize,
        spaces: &[Span],
        method: Method,
    ) -> Result<Vec<FoundFactor<PolyHandle>>> {
        let (input, method) = (self.typed().adopt(f)?, inner_method(method)?);
        let spaces = spaces.iter().map(|space| self.generators(space)).collect::<Result<Vec<_>>>()?;
        let mut factors = if degree > input.poly.degree() {
            Vec::new()
        } else if spaces.iter().all(Option::is_some) {
            let spaces = Spaces::Given(
                spaces.into_iter().flatten().cycle().take(degree).inspect(|_| checkpoint()).list(),
            );
            function_field::factors_in(&self.field, &input.poly, degree, &spaces, method)?
        } else if spaces.iter().any(Option::is_some) {
            return Err(Error::invalid("give a finite space for every coefficient, or for none"));
        } else if method == function_field::Method::Voloch {
            function_field::factors_in(&self.field, &input.poly, degree, &Spaces::Any, method)?
        } else {
            function_field::factor(&self.field, &input.poly, method)?
        };
        factors.retain(|(g, _)| g.degree() == degree);
        lists::sort(&mut factors);
        Ok(factors
            .into_iter()
            .map(|(g, multiplicity)| FoundFactor::exact(input.polynomial(g), multiplicity))
            .list())
    }

    fn is_absolutely_irreducible(&self, f: &PolyHandle) -> Result<bool> {
        let f = self.typed().adopt(f)?.poly;
        match C::over_q(&self.field, &f) {
            Some((field, f)) => function_field::is_absolutely_irreducible_over_q(&field, &f),
            None => function_field::is_absolutely_irreducible(&self.field, &f),
        }
    }

    fn reducible_primes(&self, f: &PolyHandle) -> Result<(Vec<Natural>, Vec<Natural>)> {
        let Some((field, f)) = C::over_q(&self.field, &self.typed().adopt(f)?.poly) else {
            return Err(Error::invalid("this needs a polynomial over Q(t)"));
        };
        let tested = RefCell::new(BTreeSet::new());
        let survives = |p: &Natural, coeffs: &[Poly<Integer>]| {
            tested.borrow_mut().insert(p.clone());
            let constants = FiniteTower::new(p.clone());
            let field = Tower::new(RationalFunctions::new(constants.clone(), field.name()));
            let reduce = |c| field.scalar(constants.polys().map(c, |a| constants.integer(a)).into());
            function_field::is_absolutely_irreducible(
                &field,
                &field.polys().poly(coeffs.iter().map(reduce).list()),
            )
        };
        let primes = function_field::reducible_primes(&field, &f, survives)?;
        let tested = &primes | &tested.into_inner();
        Ok((primes.into_iter().list(), tested.into_iter().list()))
    }
}
