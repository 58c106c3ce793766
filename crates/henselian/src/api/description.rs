//! The invariants of an extension of local fields.

use std::fmt;

use serde::Serialize;

use super::counted;
use crate::{Field, Options, Polynomial, Result};

impl Options {
    /// Describes a local field as an extension of Q_p or of F_q((t)).
    ///
    /// ```
    /// let description = henselian::Options::new().describe(&"Q_9[b]/(b^2 - 3)".parse()?)?;
    /// assert_eq!((description.e(), description.f()), (2, 2));
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn describe(&self, field: &Field) -> Result<Description> {
        self.run(|| field.tower()?.finite()?.describe())
    }

    /// Describes the extension of a local field that an irreducible polynomial over it defines.
    ///
    /// ```
    /// let f = "Q_9".parse::<henselian::Field>()?.polynomial("x^4 - 3")?;
    /// assert!(henselian::Options::new().describe_extension(&f)?.is_galois());
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn describe_extension(&self, f: &Polynomial) -> Result<Description> {
        self.check(f)?;
        self.run(|| f.field().tower()?.finite()?.describe_extension(f))
    }
}

/// What [`Options::describe`] finds of an extension L of a local field K.
///
/// ```
/// let description = henselian::Options::new().describe(&"Q_2[a]/(a^4 + 1)".parse()?)?;
/// assert!(description.to_string().contains("degree 4, e = 4, f = 1, discriminant exponent 8"));
/// # Ok::<(), henselian::Error>(())
/// ```
#[derive(Clone, Debug, Serialize)]
pub struct Description {
    pub(super) schema: u32,
    pub(super) field: String,
    pub(super) base: Field,
    pub(super) degree: usize,
    pub(super) e: usize,
    pub(super) f: usize,
    pub(super) disc_exponent: Option<u64>,
    pub(super) poly: Option<Polynomial>,
    pub(super) unramified: Polynomial,
    pub(super) eisenstein: Polynomial,
    pub(super) automorphisms: usize,
    pub(super) galois: bool,
    pub(super) ramification_polygon: Vec<(usize, i64)>,
}

impl Description {
    /// The field K.
    ///
    /// ```
    /// let description = henselian::Options::new().describe(&"Q_2[a]/(a^4 + 1)".parse()?)?;
    /// assert_eq!(description.base().to_string(), "Q_2");
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn base(&self) -> &Field {
        &self.base
    }

    /// The degree of L/K.
    ///
    /// ```
    /// let description = henselian::Options::new().describe(&"Q_2[a]/(a^4 + 1)".parse()?)?;
    /// assert_eq!(description.degree(), 4);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn degree(&self) -> usize {
        self.degree
    }

    /// The ramification index.
    ///
    /// ```
    /// let description = henselian::Options::new().describe(&"Q_2[a]/(a^4 + 1)".parse()?)?;
    /// assert_eq!(description.e(), 4);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn e(&self) -> usize {
        self.e
    }

    /// The residue degree.
    ///
    /// ```
    /// let description = henselian::Options::new().describe(&"Q_2[a]/(a^4 + 1)".parse()?)?;
    /// assert_eq!(description.f(), 1);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn f(&self) -> usize {
        self.f
    }

    /// The valuation of the discriminant, or `None` if L/K is inseparable.
    ///
    /// ```
    /// let description = henselian::Options::new().describe(&"Q_2[a]/(a^4 + 1)".parse()?)?;
    /// assert_eq!(description.disc_exponent(), Some(8));
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn disc_exponent(&self) -> Option<u64> {
        self.disc_exponent
    }

    /// The polynomial under which [`Options::extensions`] lists L. There is
    /// none if L/K is inseparable, or wild and of too high a degree.
    ///
    /// ```
    /// let description = henselian::Options::new().describe(&"Q_2[a]/(a^4 + 1)".parse()?)?;
    /// assert_eq!(description.poly().unwrap().to_string(), "x^4 + 2*x^2 + 4*x + 2");
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn poly(&self) -> Option<&Polynomial> {
        self.poly.as_ref()
    }

    /// The polynomial over K that defines the unramified part U. It has degree 1 where U = K.
    ///
    /// ```
    /// let description = henselian::Options::new().describe(&"Q_2[a]/(a^4 + 1)".parse()?)?;
    /// assert_eq!(description.unramified().to_string(), "z");
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn unramified(&self) -> &Polynomial {
        &self.unramified
    }

    /// An Eisenstein polynomial over U that defines L.
    ///
    /// ```
    /// let description = henselian::Options::new().describe(&"Q_2[a]/(a^4 + 1)".parse()?)?;
    /// assert_eq!(description.eisenstein().degree(), Some(4));
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn eisenstein(&self) -> &Polynomial {
        &self.eisenstein
    }

    /// The number of automorphisms of L that fix K.
    ///
    /// ```
    /// let description = henselian::Options::new().describe(&"Q_2[a]/(a^4 + 1)".parse()?)?;
    /// assert_eq!(description.automorphisms(), 4);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn automorphisms(&self) -> usize {
        self.automorphisms
    }

    /// Whether L/K is Galois.
    ///
    /// ```
    /// let description = henselian::Options::new().describe(&"Q_2[a]/(a^4 + 1)".parse()?)?;
    /// assert!(description.is_galois());
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn is_galois(&self) -> bool {
        self.galois
    }

    /// The vertices of the Newton polygon of E(Πx + Π)/Π^e, where Π is a root of the Eisenstein
    /// polynomial E and has valuation 1.
    ///
    /// ```
    /// let description = henselian::Options::new().describe(&"Q_2[a]/(a^4 + 1)".parse()?)?;
    /// assert_eq!(description.ramification_polygon(), [(1, 5), (2, 2), (4, 0)]);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn ramification_polygon(&self) -> &[(usize, i64)] {
        &self.ramification_polygon
    }
}

impl fmt::Display for Description {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            out,
            "{} over {}\n  degree {}, e = {}, f = {}, ",
            self.field, self.base, self.degree, self.e, self.f
        )?;
        match self.disc_exponent {
            Some(exponent) => write!(out, "discriminant exponent {exponent}")?,
            None => write!(out, "inseparable")?,
        }
        let galois = if self.galois { "Galois" } else { "not Galois" };
        write!(out, "\n  {}, {galois}", counted(self.automorphisms, "automorphism"))?;
        self.poly.iter().try_for_each(|poly| write!(out, "\n  canonical polynomial  {poly}"))?;
        write!(
            out,
            "\n  unramified polynomial {}\n  Eisenstein polynomial {}",
            self.unramified, self.eisenstein
        )?;
        write!(out, "\n  ramification polygon ")?;
        self.ramification_polygon.iter().try_for_each(|(place, height)| write!(out, " ({place}, {height})"))
    }
}
