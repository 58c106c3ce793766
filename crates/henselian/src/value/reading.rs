//! Reads polynomials and elements from text.

use henselian_algebra::control::checkpoint;

use super::element::Element;
use super::field::Field;
use super::polynomial::Polynomial;
use crate::error::abridged;
use crate::guard::guarded;
use crate::syntax::{
    CoefficientOrder, Expression, Numbers, Reading, choose_variable, has_letter_e, named_number,
    with_letter_e,
};
use crate::{Error, Result};

impl Field {
    /// Reads a polynomial over this field. [`Options::polynomial`](crate::Options::polynomial) also reads lists of coefficients.
    ///
    /// ```
    /// let field: henselian::Field = "F_7".parse()?;
    /// assert_eq!(field.polynomial("(y − 1)²/2")?.to_string(), "4*y^2 + 6*y + 4");
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn polynomial(&self, text: &str) -> Result<Polynomial> {
        guarded(|| self.read_typed(text, None, None))
    }

    /// Reads an element of this field. Over a local field it may have an `O(…)` term.
    ///
    /// ```
    /// let field: henselian::Field = "F_3((t))".parse()?;
    /// assert_eq!(field.element("(t + 1)^3/t")?.to_string(), "(t^3 + 1)/t");
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn element(&self, text: &str) -> Result<Element> {
        let text = if self.is_free("E") { text } else { &with_letter_e(text) };
        guarded(|| self.read_element(&Expression::parse(text)?, &|number| self.named_number(number)))
    }

    /// Reads elements that are separated by commas, with or without square brackets around them.
    ///
    /// ```
    /// assert_eq!("F_4".parse::<henselian::Field>()?.elements("[0, 1, a^2]")?.len(), 3);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn elements(&self, text: &str) -> Result<Vec<Element>> {
        let list = text.trim().trim_end_matches(';');
        let list = list.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')).unwrap_or(list);
        // A comma inside brackets belongs to a call such as `Mod(3, 7)`.
        let mut depth = 0i64;
        let entries = list.split(|c| {
            depth += i64::from(c == '(') - i64::from(c == ')');
            c == ',' && depth <= 0
        });
        let read =
            |(entry, place)| self.element(entry).map_err(|error| error.within(&format!("entry {place}")));
        guarded(|| entries.zip(1u64..).inspect(|_| checkpoint()).map(read).collect())
    }

    /// As [`Self::read`], for what a person typed or pasted.
    pub(crate) fn read_typed(
        &self,
        text: &str,
        variable: Option<&str>,
        order: Option<CoefficientOrder>,
    ) -> Result<Polynomial> {
        let is_constant = |expression: Expression| {
            expression.names().all(|name| !self.is_free(name) || named_number(name).is_some())
        };
        let is_e_a_letter = text.contains('E')
            && text.contains("E(")
            && (!self.is_free("E")
                || has_letter_e(text)
                || Expression::parse_statement(text).is_ok_and(is_constant));
        let text = if is_e_a_letter { &with_letter_e(text) } else { text };
        let f = self.read(&Expression::parse_statement(text)?, variable, order)?;
        // Over Q(sqrt2), `sqrt2x^2 - 1` must not pass for a polynomial in a variable called `sqrt2x`.
        let name = f.variable();
        let factor =
            name.strip_suffix(char::is_alphabetic).filter(|factor| variable.is_none() && !factor.is_empty());
        let has_numbers =
            || self.floors().filter_map(Field::generator_name).any(|name| named_number(name).is_some());
        if factor
            .is_some_and(|factor| !self.is_free(factor) || named_number(factor).is_some() && has_numbers())
        {
            let name = abridged(name);
            return Err(Error::invalid(format!(
                "`{name}` could be a product or a name; write the product with `*`, or pass --var {name}"
            )));
        }
        Ok(f)
    }

    /// Reads a polynomial in the given variable, or else in its own.
    pub(crate) fn read(
        &self,
        expression: &Expression,
        variable: Option<&str>,
        order: Option<CoefficientOrder>,
    ) -> Result<Polynomial> {
        let variable = choose_variable(&|name| self.is_free(name), expression, variable)?;
        let reading = Reading { variable, order, numbers: Some(&|number| self.named_number(number)) };
        let handle = self.handle().clone().read(expression, reading)?;
        handle.admit().map(|()| self.wrap(handle))
    }

    pub(super) fn read_element(&self, expression: &Expression, numbers: Numbers) -> Result<Element> {
        let reading = Reading { numbers: Some(numbers), ..Reading::default() };
        Ok(self.wrap_element(self.handle().clone().read(expression, reading)?))
    }
}
