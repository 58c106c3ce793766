//! The constructions and counts of chapter 3 of S. Pauli's thesis (2001).

use henselian_algebra::Natural;
use malachite_base::num::arithmetic::traits::Pow;

use super::results::Extension;
use crate::enumeration::{Construction, Group};
use crate::task::options::Options;
use crate::value::{Element, Field, Number, Polynomial};
use crate::{Error, Result, limits};

impl Field {
    /// The extensions that a classical construction gives, one for each isomorphism class.
    ///
    /// ```
    /// use henselian::{Field, Options, extensions::Construction};
    ///
    /// let tame = Field::padic(7)?.construct(Construction::Tame { degree: 3 }, &Options::new())?;
    /// assert_eq!(tame[2].poly().to_string(), "x^3 + 21");
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn construct(&self, construction: Construction, options: &Options) -> Result<Vec<Extension>> {
        Ok(Extension::all(self, options.run(|| self.tower()?.finite()?.construct(construction))?))
    }
}

impl Polynomial {
    /// The proper subfields of the extension that this irreducible polynomial over a local field defines,
    /// up to isomorphism and without the base. Each comes with the number of subfields in its class.
    ///
    /// ```
    /// let f = "Q_2".parse::<henselian::Field>()?.polynomial("x^4 + 1")?;
    /// assert_eq!(f.subfield_classes(&henselian::Options::new())?.len(), 3);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn subfield_classes(&self, options: &Options) -> Result<Vec<(Extension, usize)>> {
        options.check(self)?;
        let found = options.run(|| self.field.tower()?.finite()?.subfields(&self.stated().handle))?;
        let (classes, copies): (Vec<_>, Vec<_>) = found.into_iter().unzip();
        Ok(Extension::all(&self.field, classes).into_iter().zip(copies).collect())
    }
}

/// Shafarevich's number of Galois extensions of a p-adic field without the p-th roots of unity. Their
/// group has order p^`exponent`, needs so many `generators`, and has so many `automorphisms`.
///
/// ```
/// // The Heisenberg group of order 27 has 432 automorphisms.
/// assert_eq!(henselian::extensions::shafarevich(&"Q_3".parse()?, 3, 2, 432)?.to_i128(), Some(1));
/// # Ok::<(), henselian::Error>(())
/// ```
pub fn shafarevich(field: &Field, exponent: u64, generators: u64, automorphisms: u128) -> Result<Number> {
    field.tower()?.finite()?.shafarevich(exponent, generators, &automorphisms.into()).map(Number::new)
}

/// Yamagishi's numbers of Galois extensions of a p-adic field with a group of order p², for e = 1, p and p².
///
/// ```
/// use henselian::extensions::{Group, yamagishi};
///
/// assert_eq!(yamagishi(&"Q_2".parse()?, Group::Cyclic)?.map(|count| count.to_string()), ["1", "3", "8"]);
/// # Ok::<(), henselian::Error>(())
/// ```
pub fn yamagishi(field: &Field, group: Group) -> Result<[Number; 3]> {
    Ok(field.tower()?.finite()?.yamagishi(group == Group::Cyclic)?.map(Number::new))
}

/// The Galois extension of Q_p whose group is E_1, the non-abelian group of order p³ and exponent p,
/// for an odd prime p (Proposition 3.9.6). Its generators are `a`, `b` and `c`.
///
/// ```
/// let field = henselian::extensions::e1_extension(3)?;
/// assert!(henselian::Options::new().describe(&field)?.is_galois());
/// # Ok::<(), henselian::Error>(())
/// ```
pub fn e1_extension(p: u64) -> Result<Field> {
    if p == 2 || Field::padic(p)?.base().is_some() {
        return Err(Error::invalid("the group E_1 needs an odd prime p"));
    }
    if p > limits::LOCAL_DEGREE as u64 {
        return Err(Error::limit(format!(
            "the degree of the local field is past the limit of {}",
            limits::LOCAL_DEGREE
        )));
    }
    // Each step is x^p + (p − 1)·π·x^(p − 1) + π, for a uniformizer π of the field below.
    let step = |field: &Field, name: &str, pi: Element| {
        let x = field.variable(name)?;
        let slope = (&pi * &Number::new(p - 1))?;
        field.adjoin(name, &(x.pow(p)? + &slope * x.pow(p - 1)? + &pi)?)
    };
    let unramified = Field::padic(Number::new(Natural::from(p).pow(p)))?;
    let middle = step(&unramified, "b", unramified.element_from(p)?)?;
    step(&middle, "c", middle.generator()?)
}
