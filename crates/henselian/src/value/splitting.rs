//! Splitting fields over the fields whose elements are all exact.

use henselian_algebra::Natural;
use henselian_algebra::control::checkpoint;
use malachite_base::num::arithmetic::traits::{Factorial, Gcd, Lcm};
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
        let f = self.over(&base)?;
        let factors = f.factors(1, settings.precision)?;
        let (field, roots) = match base.order() {
            Some(_) => split_finitely(&base, &factors, f.variable())?,
            None => split_by_steps(&f, factors)?,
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

    /// The largest k, prime to the characteristic, for which this is a power of x times a polynomial in x^k. There
    /// must be two terms.
    fn symmetry(&self) -> usize {
        let terms = self.handle.forms().into_iter().enumerate().filter(|(_, c)| !c.is_zero());
        let mut order = terms.fold(0, |order, (degree, _)| order.gcd(self.size() - degree));
        let p = usize::try_from(&self.field.characteristic().0).unwrap_or(0);
        while p > 1 && order.is_multiple_of(p) {
            order /= p;
        }
        order
    }

    /// The degree of an exact polynomial that is not 0.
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

/// A tower that grows until all the factors are linear.
struct Climb<'a> {
    field: Field,
    variable: &'a str,
    /// Those that are not linear.
    factors: Factors,
    roots: Roots,
    /// Roots of unity whose products with a root are roots.
    units: Vec<Form>,
    /// The degree of the base, and the limit on that of the tower.
    below: usize,
    limit: usize,
    /// A divisor of the degree of the splitting field over the base.
    divisor: Natural,
    /// A square root of the discriminant of the only factor, while its group is alternating.
    differences: Option<Element>,
}

/// Adjoins a root of the largest factor that is left, and factors the rest again, until all are linear.
fn split_by_steps(f: &Polynomial, factors: Factors) -> Result<(Field, Roots)> {
    let has_variable = f.field.floors().any(|floor| floor.kind() == FieldKind::RationalFunctions);
    let mut climb = Climb {
        field: f.field(),
        variable: f.variable(),
        factors: Vec::new(),
        roots: Vec::new(),
        units: vec![Form::number(1)],
        below: f.field.algebraic_degree(),
        limit: if has_variable { limits::FUNCTION_FIELD_DEGREE } else { limits::NUMBER_FIELD_DEGREE },
        divisor: Natural::ONE,
        differences: None,
    };
    climb.take(factors)?;
    // Where one step might do, a first step for the roots of unity would only lengthen the tower.
    if climb.largest()?.is_some_and(|g| climb.divisor > g.size()) {
        climb.adjoin_unity(f.symmetry())?;
        climb.differences = climb.root_of_discriminant()?;
    }
    while let Some(modulus) = climb.largest()? {
        climb.field = climb.field.with_root(&modulus, climb.variable)?;
        let root = climb.field.generator()?;
        let known = climb.units.iter().map(|unit| climb.field.element_of(unit.clone())?.mul(&root));
        let mut known = known.collect::<Result<Vec<_>>>()?;
        known.extend(cyclotomic_powers(&modulus, &root)?);
        climb.factor_again(known)?;
    }
    Ok((climb.field, climb.roots))
}

/// The powers of `root` and their negatives, if its polynomial `modulus` is cyclotomic. Its conjugates are among them.
fn cyclotomic_powers(modulus: &Polynomial, root: &Element) -> Result<Vec<Element>> {
    let (forms, one, mut powers) = (modulus.handle.forms(), root.field().one(), Vec::new());
    if forms.iter().eq(forms.iter().rev()) && forms.iter().all(|c| c.as_number().is_some()) {
        let mut power = root.clone();
        // Within the limit on degrees, n is less than 6·φ(n).
        for _ in 0..6 * modulus.size() {
            checkpoint();
            let opposite = Element(power.0.negative()?);
            let (is_last, next) = (power == one || opposite == one, power.mul(root)?);
            powers.extend([std::mem::replace(&mut power, next), opposite]);
            if is_last {
                return Ok(powers);
            }
        }
    }
    Ok(Vec::new())
}

impl Climb<'_> {
    /// The degree over the base.
    fn degree(&self) -> Natural {
        Natural::from(self.field.algebraic_degree() / self.below)
    }

    /// Files irreducible factors as roots, or as still to be split.
    fn take(&mut self, factors: Factors) -> Result<()> {
        for (g, multiplicity) in factors {
            match g.size() {
                1 => self.add_root(Element(g.coefficient(0).0.negative()?).form(), multiplicity),
                _ => self.factors.push((g, multiplicity)),
            }
        }
        Ok(())
    }

    /// The root of an inseparable factor comes more than once.
    fn add_root(&mut self, root: Form, multiplicity: usize) {
        match self.roots.iter_mut().find(|(known, _)| *known == root) {
            Some((_, count)) => *count += multiplicity,
            None => self.roots.push((root, multiplicity)),
        }
    }

    /// The first of the largest factors that are left. Refuses a field that they show to be past the limit.
    fn largest(&mut self) -> Result<Option<Polynomial>> {
        let (reached, enough) = (self.degree(), self.limit / self.field.algebraic_degree());
        for (g, _) in &self.factors {
            self.divisor = (&self.divisor).lcm(&reached * g.handle.splitting_divisor(enough));
        }
        // No group on n roots is larger than S_n.
        let is_exact = matches!(&self.factors[..], [(g, _)] if g.size() <= self.limit
            && self.divisor == reached * Natural::factorial(g.size() as u64));
        check_degree(&self.divisor, is_exact, self.below, self.limit)?;
        Ok(self.factors.iter().rev().map(|(g, _)| g).max_by_key(|g| g.size()).cloned())
    }

    /// For a lone factor whose group may be A_n. It spares the last factorization, which is by far the dearest.
    fn root_of_discriminant(&self) -> Result<Option<Element>> {
        let [(g, _)] = &self.factors[..] else { return Ok(None) };
        let half = (self.degree() * Natural::factorial(g.size() as u64)) >> 1u32;
        if self.divisor != half || self.field.characteristic() == 2.into() {
            return Ok(None);
        }
        let square = self.field.variable(self.variable)?.pow(2)?.difference(&g.discriminant()?.0)?;
        let mut roots = square.handle.roots(&Settings::default())?.roots.into_iter();
        Ok(roots.find(|root| root.multiplicity == 1).map(|found| self.field.wrap_element(found.root)))
    }

    /// Adjoins the roots of unity of this `order`, which the splitting field must contain.
    fn adjoin_unity(&mut self, order: usize) -> Result<()> {
        let x = self.field.variable(self.variable)?;
        let binomial = |n: usize| x.pow(n as u64)?.difference(&self.field.one().0);
        let mut cyclotomic = binomial(order)?;
        for divisor in (1..order).filter(|&divisor| order.is_multiple_of(divisor)) {
            cyclotomic = cyclotomic.quotient(&cyclotomic.gcd(&binomial(divisor)?)?)?;
        }
        let (modulus, _) = cyclotomic.factors(1, None)?.swap_remove(0);
        let unit = if modulus.size() == 1 {
            Element(modulus.coefficient(0).0.negative()?)
        } else {
            self.divisor = (&self.divisor).lcm(Natural::from(modulus.size()));
            check_degree(&self.divisor, false, self.below, self.limit)?;
            self.field = self.field.with_root(&modulus, self.variable)?;
            self.factor_again(Vec::new())?;
            self.field.generator()?
        };
        self.units = (0..order as i64).map(|i| Ok(unit.power(i)?.form())).collect::<Result<_>>()?;
        Ok(())
    }

    /// Factors what is left over the field that has just grown, in which `known` may hold some roots.
    fn factor_again(&mut self, mut known: Vec<Element>) -> Result<()> {
        let (x, is_alone) = (self.field.variable(self.variable)?, self.factors.len() == 1);
        for (g, multiplicity) in std::mem::take(&mut self.factors) {
            let mut g = g.over(&self.field)?;
            for root in std::mem::take(&mut known) {
                checkpoint();
                let (quotient, remainder) = g.div_rem(&x.difference(&root.0)?)?;
                if remainder.is_zero() {
                    g = quotient;
                    if let Some(differences) = self.differences.take() {
                        let differences = Element(differences.0.over(&self.field)?);
                        self.differences = Some(differences.div(&g.evaluate(&root)?)?);
                    }
                    self.add_root(root.form(), multiplicity);
                } else {
                    known.push(root);
                }
            }
            // The group of a reducible polynomial of degree n has at most the order (n − 1)!.
            let most = self.degree() * Natural::factorial(g.size().saturating_sub(1) as u64);
            let is_irreducible = g.size() == 1 || is_alone && self.divisor > most;
            match (g.size(), self.differences.take()) {
                (0, _) => {}
                (2, Some(difference)) => {
                    let (b, minus_two) = (g.coefficient(1), self.field.element_of(Form::number(-2))?);
                    for sum in [b.sub(&difference)?, b.add(&difference)?] {
                        self.add_root(sum.div(&minus_two)?.form(), multiplicity);
                    }
                }
                (_, differences) if is_irreducible => {
                    self.take(vec![(g, multiplicity)])?;
                    self.differences = differences;
                }
                _ => self.take(g.factors(multiplicity, None)?)?,
            }
        }
        Ok(())
    }
}
