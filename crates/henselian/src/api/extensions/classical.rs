//! The constructions and counts of chapter 3 of S. Pauli's thesis (2001).

use super::{Construction, Extension, Group};
use crate::{Error, Field, Number, Options, Polynomial, Result};

impl Options {
    /// The extensions that a classical construction gives, one for each isomorphism class.
    ///
    /// ```
    /// use henselian::{Options, extensions::Construction};
    ///
    /// let tame = Options::new().construct(&"Q_7".parse()?, Construction::Tame { degree: 3 })?;
    /// assert_eq!(tame[2].poly().to_string(), "x^3 + 21");
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn construct(&self, field: &Field, construction: Construction) -> Result<Vec<Extension>> {
        self.run(|| field.tower()?.finite()?.construct(construction))
    }

    /// The proper subfields of the extension that an irreducible polynomial over a local field defines,
    /// up to isomorphism and without the base. Each comes with the number of subfields in its class.
    ///
    /// ```
    /// let f = "Q_2".parse::<henselian::Field>()?.polynomial("x^4 + 1")?;
    /// assert_eq!(henselian::Options::new().subfields(&f)?.len(), 3);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn subfields(&self, f: &Polynomial) -> Result<Vec<(Extension, usize)>> {
        self.check(f)?;
        self.run(|| f.field().tower()?.finite()?.subfields(f))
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
    if p == 2 || format!("Q_{p}").parse::<Field>()?.below().is_some() {
        return Err(Error::invalid("the group E_1 needs an odd prime p"));
    }
    let step = |x: &str, pi: &str| format!("[{x}]/({x}^{p} + ({p} - 1)*{pi}*{x}^({p} - 1) + {pi})");
    format!("Q_({p}^{p}){}{}", step("b", &p.to_string()), step("c", "b")).parse()
}
