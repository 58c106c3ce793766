//! Hensel's lemma for users: lifts a given root, or a given factorization of the reduction.

use super::coefficients::Coefficient;
use super::element::Element;
use super::polynomial::Polynomial;
use super::precision::{checked_precision, overall};
use crate::guard::guarded;
use crate::{Error, Result};

impl Polynomial {
    /// The reduction of an integral polynomial over a local field, over the residue field.
    ///
    /// ```
    /// assert_eq!(henselian::Field::padic(3)?.polynomial("3x^2 + x - 1")?.reduction()?.to_string(), "x + 2");
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn reduction(&self) -> Result<Polynomial> {
        let (field, stated) = (self.field.residue_field()?, self.stated());
        let residues = (0..=self.degree().unwrap_or(0)).map(|degree| stated.coefficient(degree).residue());
        Ok(field
            .polynomial_from(residues.collect::<Result<Vec<_>>>()?)?
            .renamed(&field.free_name(self.variable())))
    }

    /// Over a local field, the root near `start`, modulo π^`digits`. Inexact input may give fewer digits.
    ///
    /// The polynomial f and the start a must be integral, with v(f(a)) > 2·v(f′(a)). The start may also be an
    /// element of the residue field.
    ///
    /// ```
    /// let f = henselian::Field::padic(2)?.polynomial("x^2 + 7")?;
    /// assert_eq!(f.lift_root(1, 8)?.to_string(), "181 + O(2^8)");
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn lift_root(&self, start: impl Coefficient, digits: u64) -> Result<Element> {
        let (field, residues, digits) =
            (&self.field, self.field.residue_field()?, checked_precision(digits)? as i64);
        let start = match start.own_field().filter(|own| *own == residues) {
            Some(_) => field.lift(&start.to_element(&residues)?)?,
            None => start.to_element(field)?.representative(),
        };
        guarded(|| {
            self.check_integral().and(start.0.check_integral())?;
            let slope = self.derivative()?.evaluate(&start)?;
            let loss = slope.valuation()?.ok_or_else(not_near_a_root)?;
            // g(y) = f(a + π^k·y)/π^2k, for k = v(f′(a)), is integral and has the simple root 0 modulo π.
            let step = field.uniformizer()?.pow(loss)?;
            let inner = field.polynomial_from([&start, &step])?;
            let g = self.compose(&inner)?.product(&step.pow(-2)?.0)?;
            match (g.sizes()[0], g.digits_of(0)) {
                (Some(size), known) if size < 1 && known == Some(size) => {
                    return Err(Error::precision(
                        "the digits do not show a root near the start; give more digits",
                    ));
                }
                (Some(size), _) if size < 1 => return Err(not_near_a_root()),
                _ => {}
            }
            // One digit always holds, since g is y times a unit modulo π.
            let lifted = overall(&g.precisions()).into_iter().fold((digits - loss).max(1), i64::min).max(1);
            let correction = field.wrap_element(g.handle.lift_zero(lifted as u64)?);
            start.add(&step.mul(&correction)?)?.with_precision(digits.min(lifted + loss))
        })
    }

    /// Over a local field, the monic factors that reduce to the given ones, modulo π^`digits`. Inexact input
    /// may give fewer digits.
    ///
    /// Divided by its leading coefficient, this polynomial must be integral. The `factors` are over the field or its
    /// residue field, and their reductions must be coprime and multiply to its own, up to a constant.
    ///
    /// ```
    /// let field = henselian::Field::padic(5)?;
    /// let factors = [field.polynomial("x + 2")?, field.polynomial("x - 2")?];
    /// let lifted = field.polynomial("x^2 + 1")?.lift_factors(&factors, 3)?;
    /// assert_eq!(lifted[0].to_string(), "x + 57 + O(5^3)");
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn lift_factors(&self, factors: &[Polynomial], digits: u64) -> Result<Vec<Polynomial>> {
        let (field, residues, digits) =
            (&self.field, self.field.residue_field()?, checked_precision(digits)? as i64);
        guarded(|| {
            let f = self.monic()?;
            f.check_integral()?;
            let (mut rest, mut starts) = (f.reduction()?, Vec::new());
            for (factor, number) in factors.iter().zip(1..) {
                let reduced = if factor.field == residues {
                    factor.clone()
                } else {
                    factor.over(field)?.reduction()?
                };
                let refusal =
                    |fault| Error::invalid(format!("modulo the uniformizer, factor {number} {fault}"));
                if reduced.degree() < Some(1) {
                    return Err(refusal("is a constant"));
                }
                let reduced = reduced.monic()?.renamed(rest.variable());
                rest = rest
                    .quotient(&reduced)
                    .map_err(|_| refusal("does not divide what the earlier ones leave"))?;
                if reduced.gcd(&rest)?.degree() > Some(0) {
                    return Err(refusal("is not coprime to the rest"));
                }
                let lifts = reduced.coefficients().map(|c| field.lift(&c)).collect::<Result<Vec<_>>>()?;
                starts.push(field.polynomial_from(lifts)?.handle);
            }
            if rest.degree() > Some(0) || starts.is_empty() {
                return Err(Error::invalid(format!(
                    "modulo the uniformizer, the factors leave {rest}; give them all"
                )));
            }
            let digits = overall(&f.precisions()).into_iter().fold(digits, i64::min);
            let inexact = |g| {
                let g = field.wrap(g);
                g.with_precisions(&vec![Some(digits); g.degree().unwrap_or(0)])
            };
            f.handle.lift_factors(&starts, digits as u64)?.into_iter().map(inexact).collect()
        })
    }

    fn check_integral(&self) -> Result<()> {
        if overall(&self.sizes()).is_some_and(|size| size < 0) {
            return Err(Error::invalid(
                "Hensel's lemma needs integral values; scale the polynomial or its variable",
            ));
        }
        Ok(())
    }
}

fn not_near_a_root() -> Error {
    Error::invalid("Hensel's lemma needs v(f(a)) > 2·v(f′(a)) at the start a; start nearer to a simple root")
}
