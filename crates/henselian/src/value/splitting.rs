//! Splitting fields over the fields whose elements are all exact.

use henselian_algebra::Natural;
use henselian_algebra::control::checkpoint;
use malachite_base::num::arithmetic::traits::{Factorial, Lcm};
use malachite_base::num::basic::traits::One;

use super::element::Element;
use super::field::{Field, FieldKind};
use super::polynomial::Polynomial;
use crate::dispatch::splitting_answer::Splitting;
use crate::dispatch::{FieldHandle, FoundRoot, PolyHandle, Settings};
use crate::galois::splitting::check_degree;
use crate::syntax::Form;
use crate::{Result, limits};

/// Monic irreducible polynomials with their multiplicities.
type Factors = Vec<(Polynomial, usize)>;
/// Roots with their multiplicities. A form holds in every higher field.
type Roots = Vec<(Form, usize)>;

impl Polynomial {
    /// The splitting field over a field that is not local.
    pub(crate) fn split_exactly(
        &self,
        settings: &Settings,
    ) -> Result<(Field, Splitting<FieldHandle, PolyHandle>)> {
        let base = self.field.fractions();
        let factors = self.over(&base)?.factors(1, settings.precision)?;
        let (field, roots) = match base.order() {
            Some(_) => split_finitely(&base, &factors, self.variable())?,
            None => split_by_steps(&base, factors, self.variable())?,
        };
        let root = |(form, multiplicity)| {
            Ok(FoundRoot { root: field.element_of(form)?.0.handle, multiplicity, precision: None })
        };
        let splitting = Splitting {
            roots: roots.into_iter().map(root).collect::<Result<_>>()?,
            field: field.handle().clone(),
            degree: field.algebraic_degree() / base.algebraic_degree(),
            local: None,
            disc_exponent: None,
        };
        Ok((field, splitting))
    }

    /// The factors of this polynomial to the power `exponent`. A `precision` is passed on to be refused.
    fn factors(&self, exponent: usize, precision: Option<u64>) -> Result<Factors> {
        let factors = self.handle.factor(&Settings { precision, ..Settings::default() })?;
        Ok(factors.into_iter().map(|g| (self.field.wrap(g.poly), g.multiplicity * exponent)).collect())
    }

    fn size(&self) -> usize {
        self.handle.len() - 1
    }
}

impl Field {
    /// The degree over Q, F_p or the rational functions.
    fn algebraic_degree(&self) -> usize {
        self.floors().map_while(Field::modulus).map(|modulus| modulus.size()).product()
    }

    /// The extension by a root of the monic irreducible `modulus`, under a new letter that is not the `variable`.
    fn with_root(&self, modulus: &Polynomial, variable: &str) -> Result<Field> {
        let letters = ["a", "b", "c", "d"].into_iter().map(str::to_owned);
        let mut names = letters.chain((1..).map(|i| format!("a{i}")));
        let name = names.find(|name| name != variable && self.is_free(name)).expect("the names have no end");
        self.extension(&modulus.renamed(&name), true)
    }
}

/// A finite field has one extension of each degree, so one step will do. It is by a factor, if one has that degree.
fn split_finitely(base: &Field, factors: &Factors, variable: &str) -> Result<(Field, Roots)> {
    let degree = factors.iter().fold(Natural::ONE, |degree, (g, _)| degree.lcm(Natural::from(g.size())));
    check_degree(&degree, true, base.algebraic_degree(), limits::FIELD_DEGREE)?;
    let degree = usize::try_from(&degree).expect("it is within the limit");
    let own = factors.iter().position(|(g, _)| g.size() == degree && degree > 1);
    let field = match own {
        Some(own) => base.with_root(&factors[own].0, variable)?,
        None if degree == 1 => base.clone(),
        None => base.with_root(&base.wrap(base.codes()?.default_modulus(degree, variable)), variable)?,
    };
    let mut roots = Roots::new();
    for (index, (g, multiplicity)) in factors.iter().enumerate() {
        let root = if own == Some(index) { Some(field.generator()?.0.handle) } else { None };
        let conjugates = field.codes()?.conjugates(&g.over(&field)?.handle, root.as_ref(), degree)?;
        roots.extend(conjugates.into_iter().map(|root| (field.wrap_element(root).form(), *multiplicity)));
    }
    Ok((field, roots))
}

/// Adjoins a root of the largest factor that is left, and factors the rest again, until all are linear.
fn split_by_steps(base: &Field, mut factors: Factors, variable: &str) -> Result<(Field, Roots)> {
    let has_variable = base.floors().any(|floor| floor.kind() == FieldKind::RationalFunctions);
    let limit = if has_variable { limits::FUNCTION_FIELD_DEGREE } else { limits::NUMBER_FIELD_DEGREE };
    let (mut field, mut roots, below) = (base.clone(), Roots::new(), base.algebraic_degree());
    loop {
        checkpoint();
        for (linear, multiplicity) in factors.extract_if(.., |(g, _)| g.size() == 1) {
            let root = Element(linear.coefficient(0).0.negative()?).form();
            // The root of an inseparable factor comes again.
            match roots.iter_mut().find(|(known, _)| *known == root) {
                Some((_, count)) => *count += multiplicity,
                None => roots.push((root, multiplicity)),
            }
        }
        let Some(largest) = (0..factors.len()).rev().max_by_key(|&i| factors[i].0.size()) else {
            return Ok((field, roots));
        };
        let reached = field.algebraic_degree();
        let divisors = factors.iter().map(|(g, _)| g.handle.splitting_divisor(limit / reached));
        let divisor = divisors.fold(Natural::ONE, Natural::lcm);
        // No splitting field of a polynomial of degree n is larger than one with the group S_n.
        let is_exact = matches!(&factors[..], [(g, _)] if g.size() <= limit && divisor == Natural::factorial(g.size() as u64));
        check_degree(&(divisor * Natural::from(reached / below)), is_exact, below, limit)?;

        field = field.with_root(&factors[largest].0, variable)?;
        let mut next = Factors::new();
        for (index, (g, multiplicity)) in factors.iter().enumerate() {
            let mut g = g.over(&field)?;
            if index == largest {
                let linear = field.variable(g.variable())?.difference(&field.generator()?.0)?;
                g = g.quotient(&linear)?;
                next.push((linear, *multiplicity));
            }
            match g.size() {
                1 => next.push((g, *multiplicity)),
                _ => next.extend(g.factors(*multiplicity, None)?),
            }
        }
        factors = next;
    }
}
