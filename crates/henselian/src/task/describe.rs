//! The invariants of an extension of local fields.

use serde::Serialize;

use super::options::Options;
use super::question::{SCHEMA, base_keys};
use crate::Result;
use crate::dispatch::{PolyHandle, Profile};
use crate::value::{Field, Number, Polynomial, Ratio};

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
    #[serde(flatten, serialize_with = "base_keys")]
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
    pub(crate) visible_slopes: Option<Vec<Ratio>>,
    pub(crate) indices_of_inseparability: Option<Vec<u64>>,
    pub(crate) residual_polynomials: Option<Vec<Polynomial>>,
    pub(crate) associated_inertia: Option<Vec<usize>>,
    pub(crate) roots_of_unity: Option<Number>,
    pub(crate) discriminant_root: Option<Polynomial>,
}

impl Description {
    pub(crate) fn new(base: &Field, profile: Profile<PolyHandle>) -> Self {
        let Profile { name, e, f, disc_exponent, automorphisms, ramification_polygon, .. } = profile;
        let (inertia, separable) = (base.relative(profile.eisenstein.field()), profile.separable.as_ref());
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
            eisenstein: inertia.wrap(profile.eisenstein),
            automorphisms,
            galois: automorphisms == e * f,
            ramification_polygon,
            visible_slopes: separable.map(|known| known.visible_slopes.iter().cloned().map(Ratio).collect()),
            indices_of_inseparability: separable.map(|known| known.indices_of_inseparability.clone()),
            residual_polynomials: separable.map(|known| {
                known.residual_polynomials.iter().map(|poly| inertia.wrap(poly.clone())).collect()
            }),
            associated_inertia: separable.map(|known| known.associated_inertia.clone()),
            roots_of_unity: profile.roots_of_unity.map(Number::new),
            discriminant_root: separable.map(|known| base.wrap(known.discriminant_root.clone())),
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

    /// Artin's slopes of L/K in rising order, one for each factor p of e. Each is an upper break plus 1.
    ///
    /// This and the next invariants are `None` if L/K is inseparable, or if stored JSON lacks them.
    ///
    /// ```
    /// let description = henselian::Field::padic(2)?.polynomial("x^4 + 1")?.describe()?;
    /// assert_eq!(description.visible_slopes().unwrap(), ["2".parse()?, "3".parse()?]);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn visible_slopes(&self) -> Option<&[Ratio]> {
        self.visible_slopes.as_deref()
    }

    /// Heiermann's indices i_0 ≥ i_1 ≥ … ≥ i_w = 0, where p^w exactly divides e.
    ///
    /// ```
    /// let description = henselian::Field::padic(2)?.polynomial("x^4 + 1")?.describe()?;
    /// assert_eq!(description.indices_of_inseparability().unwrap(), [5, 2, 0]);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn indices_of_inseparability(&self) -> Option<&[u64]> {
        self.indices_of_inseparability.as_deref()
    }

    /// The residual polynomial of each side of the ramification polygon, from the least steep. They belong to
    /// [`eisenstein`](Self::eisenstein), are written over U, and are to be read modulo its uniformizer.
    ///
    /// ```
    /// let description = henselian::Field::padic(2)?.polynomial("x^4 + 1")?.describe()?;
    /// assert_eq!(description.residual_polynomials().unwrap()[0].to_string(), "y^2 + 1");
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn residual_polynomials(&self) -> Option<&[Polynomial]> {
        self.residual_polynomials.as_deref()
    }

    /// For each residual polynomial, the degree of its splitting field over the residue field of L.
    ///
    /// ```
    /// let description = henselian::Field::padic(2)?.polynomial("x^4 + 1")?.describe()?;
    /// assert_eq!(description.associated_inertia().unwrap(), [1, 1]);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn associated_inertia(&self) -> Option<&[usize]> {
        self.associated_inertia.as_deref()
    }

    /// The canonical polynomial over K of the field of a square root of the discriminant. It has degree 1 where
    /// that field is K. In characteristic 2 this is the field that the even permutations of the roots fix.
    ///
    /// ```
    /// let description = henselian::Field::padic(2)?.polynomial("x^4 + 1")?.describe()?;
    /// assert_eq!(description.discriminant_root().unwrap().degree(), Some(1));
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn discriminant_root(&self) -> Option<&Polynomial> {
        self.discriminant_root.as_ref()
    }

    /// The number of roots of unity in L. It is `None` only if stored JSON lacks it.
    ///
    /// ```
    /// let description = henselian::Field::padic(2)?.polynomial("x^4 + 1")?.describe()?;
    /// assert_eq!(description.roots_of_unity(), Some(&8.into()));
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn roots_of_unity(&self) -> Option<&Number> {
        self.roots_of_unity.as_ref()
    }
}
