//! The invariants of an extension of local fields.

use serde::Serialize;

use super::options::Options;
use super::question::SCHEMA;
use crate::Result;
use crate::dispatch::{PolyHandle, Profile};
use crate::value::{Field, Polynomial};

impl Field {
    /// Describes a local field as an extension of Q_p or of F_q((t)).
    ///
    /// ```
    /// let description = "Q_9[b]/(b^2 - 3)".parse::<henselian::Field>()?.describe()?;
    /// assert_eq!((description.e(), description.f()), (2, 2));
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn describe(&self) -> Result<Description> {
        self.describe_with(&Options::new())
    }

    /// As [`describe`](Self::describe), with options.
    ///
    /// ```
    /// assert_eq!(henselian::Field::padic(8)?.describe_with(&henselian::Options::new())?.automorphisms(), 3);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn describe_with(&self, options: &Options) -> Result<Description> {
        let profile = options.run(|| self.tower()?.finite()?.describe())?;
        Ok(Description::new(&self.relative(profile.unramified.field()), profile))
    }
}

impl Polynomial {
    /// Describes the extension of a local field that this irreducible polynomial defines.
    ///
    /// ```
    /// let f = "Q_9".parse::<henselian::Field>()?.polynomial("x^4 - 3")?;
    /// assert!(f.describe()?.is_galois());
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn describe(&self) -> Result<Description> {
        self.describe_with(&Options::new())
    }

    /// As [`describe`](Self::describe), with options.
    ///
    /// ```
    /// let f = "Q_3".parse::<henselian::Field>()?.polynomial("x^4 - 3")?;
    /// assert!(!f.describe_with(&henselian::Options::new())?.is_galois());
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn describe_with(&self, options: &Options) -> Result<Description> {
        options.check(self)?;
        let profile =
            options.run(|| self.field.tower()?.finite()?.describe_extension(&self.stated().handle))?;
        Ok(Description::new(&self.field, profile))
    }
}

/// What [`Field::describe`] finds of an extension L of a local field K.
///
/// ```
/// let description = henselian::Options::new().describe(&"Q_2[a]/(a^4 + 1)".parse()?)?;
/// assert!(description.to_string().contains("degree 4, e = 4, f = 1, discriminant exponent 8"));
/// # Ok::<(), henselian::Error>(())
/// ```
#[derive(Clone, Debug, Serialize)]
pub struct Description {
    pub(crate) schema: u32,
    pub(crate) field: String,
    pub(crate) base: Field,
    pub(crate) degree: usize,
    pub(crate) e: usize,
    pub(crate) f: usize,
    pub(crate) disc_exponent: Option<u64>,
    pub(crate) poly: Option<Polynomial>,
    pub(crate) unramified: Polynomial,
    pub(crate) eisenstein: Polynomial,
    pub(crate) automorphisms: usize,
    pub(crate) galois: bool,
    pub(crate) ramification_polygon: Vec<(usize, i64)>,
}

impl Description {
    pub(crate) fn new(base: &Field, profile: Profile<PolyHandle>) -> Self {
        let Profile { name, e, f, disc_exponent, automorphisms, ramification_polygon, .. } = profile;
        Description {
            schema: SCHEMA,
            field: name,
            base: base.clone(),
            degree: e * f,
            e,
            f,
            disc_exponent,
            poly: profile.poly.map(|poly| base.wrap(poly)),
            unramified: base.wrap(profile.unramified),
            eisenstein: base.relative(profile.eisenstein.field()).wrap(profile.eisenstein),
            automorphisms,
            galois: automorphisms == e * f,
            ramification_polygon,
        }
    }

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
