//! The results of the questions that ask for less than a factorization.

use std::fmt;

use serde::Serialize;

use super::{Question, counted};
use crate::{Element, Field, Options, Polynomial, Result, SCHEMA};

impl Options {
    /// The roots of a non-zero polynomial in its field.
    ///
    /// ```
    /// let f = "Q_2".parse::<henselian::Field>()?.polynomial("x^2 + 7")?;
    /// assert_eq!(henselian::Options::new().roots(&f)?.roots().len(), 2);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn roots(&self, f: &Polynomial) -> Result<Roots> {
        self.check(f)?;
        Ok(Roots { question: Question::new(f), found: self.run(|| f.0.roots(self))? })
    }

    /// Decides whether a non-zero polynomial is irreducible. Constants are not.
    ///
    /// ```
    /// let f = "F_2".parse::<henselian::Field>()?.polynomial("x^3 + x + 1")?;
    /// assert!(henselian::Options::new().irreducibility(&f)?.is_irreducible());
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn irreducibility(&self, f: &Polynomial) -> Result<Irreducibility> {
        self.check(f)?;
        let irreducible = self.run(|| f.0.is_irreducible())?;
        Ok(Irreducibility { question: Question::new(f), irreducible, absolute: false })
    }

    /// Decides whether two irreducible polynomials over one field define isomorphic extensions of it.
    ///
    /// ```
    /// let field: henselian::Field = "Q_5".parse()?;
    /// let (f, g) = (field.polynomial("x^3 - 5")?, field.polynomial("x^3 - 50")?);
    /// assert!(henselian::Options::new().isomorphism(&f, &g)?.is_isomorphic());
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn isomorphism(&self, f: &Polynomial, g: &Polynomial) -> Result<Isomorphism> {
        self.check(f).and(self.check(g))?;
        let isomorphic = self.run(|| f.0.is_isomorphic(g))?;
        Ok(Isomorphism { schema: SCHEMA, field: f.field(), inputs: [f.clone(), g.clone()], isomorphic })
    }
}

/// The roots of a polynomial in its field.
///
/// ```
/// let roots = henselian::roots("x^3 - x^2", "F_5")?;
/// assert_eq!(roots.to_string(), "x^3 + 4*x^2 over F_5: 2 roots\n  0  (multiplicity 2)\n  1");
/// # Ok::<(), henselian::Error>(())
/// ```
#[derive(Clone, Debug, Serialize)]
pub struct Roots {
    #[serde(flatten)]
    pub(super) question: Question,
    #[serde(flatten)]
    pub(super) found: FoundRoots,
}

#[derive(Clone, Debug, Serialize)]
pub(super) struct FoundRoots {
    pub roots: Vec<Root>,
    pub complete: bool,
}

impl FoundRoots {
    pub fn all(roots: impl Iterator<Item = Root>) -> Self {
        FoundRoots { roots: roots.collect(), complete: true }
    }
}

impl Roots {
    /// The polynomial whose roots these are.
    ///
    /// ```
    /// assert_eq!(henselian::roots("x - 1", "F_5")?.input().to_string(), "x + 4");
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn input(&self) -> &Polynomial {
        &self.question.input
    }

    /// The distinct roots, in a fixed order.
    ///
    /// ```
    /// assert!(henselian::roots("x^2 + 1", "Q_3")?.roots().is_empty());
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn roots(&self) -> &[Root] {
        &self.found.roots
    }

    /// Whether it is proved that there are no other roots. Only inexact input can leave that open.
    ///
    /// ```
    /// let roots = henselian::roots("(x - 1)*(x^2 + O(3^20))", "Q_3")?;
    /// assert_eq!((roots.roots().len(), roots.is_complete()), (1, false));
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn is_complete(&self) -> bool {
        self.found.complete
    }
}

/// One root of a polynomial.
///
/// ```
/// assert_eq!(henselian::roots("3x - 1", "Q_3")?.roots()[0].to_string(), "1/3 + O(3^20)");
/// # Ok::<(), henselian::Error>(())
/// ```
#[derive(Clone, Debug, Serialize)]
pub struct Root {
    pub(super) root: Element,
    pub(super) multiplicity: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) precision: Option<i64>,
}

impl Root {
    /// The root; over a local field, modulo π^[`precision`](Self::precision).
    ///
    /// ```
    /// assert_eq!(henselian::roots("2x - 1", "F_7")?.roots()[0].root().to_string(), "4");
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn root(&self) -> &Element {
        &self.root
    }

    /// The multiplicity of the root.
    ///
    /// ```
    /// assert_eq!(henselian::roots("x^7 - 1", "F_7")?.roots()[0].multiplicity(), 7);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn multiplicity(&self) -> usize {
        self.multiplicity
    }

    /// Over a local field, the N for which the root is right modulo π^N.
    ///
    /// ```
    /// assert_eq!(henselian::roots("x^2 - 2", "Q_7")?.roots()[0].precision(), Some(20));
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn precision(&self) -> Option<i64> {
        self.precision
    }
}

/// Whether a polynomial is irreducible.
///
/// ```
/// let f = "F_3".parse::<henselian::Field>()?.polynomial("x^2 + 1")?;
/// let answer = henselian::Options::new().irreducibility(&f)?;
/// assert_eq!(answer.to_string(), "x^2 + 1 over F_3: irreducible");
/// # Ok::<(), henselian::Error>(())
/// ```
#[derive(Clone, Debug, Serialize)]
pub struct Irreducibility {
    #[serde(flatten)]
    pub(super) question: Question,
    pub(super) irreducible: bool,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub(super) absolute: bool,
}

impl Irreducibility {
    /// The polynomial that was tested.
    ///
    /// ```
    /// let f = "F_3".parse::<henselian::Field>()?.polynomial("x^2 + 1")?;
    /// assert_eq!(henselian::Options::new().irreducibility(&f)?.input().degree(), Some(2));
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn input(&self) -> &Polynomial {
        &self.question.input
    }

    /// The answer. It is false for a constant.
    ///
    /// ```
    /// let f = "F_3".parse::<henselian::Field>()?.polynomial("2")?;
    /// assert!(!henselian::Options::new().irreducibility(&f)?.is_irreducible());
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn is_irreducible(&self) -> bool {
        self.irreducible
    }
}

impl fmt::Display for Roots {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let FoundRoots { roots, complete } = &self.found;
        let doubt = if *complete { "" } else { " proved; the digits given leave open whether more exist" };
        write!(out, "{}: {}{doubt}", self.question, counted(roots.len(), "root"))?;
        roots.iter().try_for_each(|root| write!(out, "\n  {root}"))
    }
}

impl fmt::Display for Root {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}", self.root)?;
        if let Some(digits) = self.precision {
            write!(out, " + {}", self.root.0.field().big_o(digits))?;
        }
        if self.multiplicity > 1 {
            write!(out, "  (multiplicity {})", self.multiplicity)?;
        }
        Ok(())
    }
}

impl fmt::Display for Irreducibility {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [not, absolutely] = [(!self.irreducible, "not "), (self.absolute, "absolutely ")]
            .map(|(holds, word)| if holds { word } else { "" });
        write!(out, "{}: {not}{absolutely}irreducible", self.question)
    }
}

/// Whether two irreducible polynomials define isomorphic extensions of their field.
///
/// ```
/// let field: henselian::Field = "Q_2".parse()?;
/// let (f, g) = (field.polynomial("x^2 + 1")?, field.polynomial("x^2 - 7")?);
/// let answer = henselian::Options::new().isomorphism(&f, &g)?;
/// assert_eq!(answer.to_string(), "x^2 + 1 and x^2 - 7 over Q_2: isomorphic");
/// # Ok::<(), henselian::Error>(())
/// ```
#[derive(Clone, Debug, Serialize)]
pub struct Isomorphism {
    pub(super) schema: u32,
    pub(super) field: Field,
    pub(super) inputs: [Polynomial; 2],
    pub(super) isomorphic: bool,
}

impl Isomorphism {
    /// The answer.
    ///
    /// ```
    /// let field: henselian::Field = "Q_2".parse()?;
    /// let (f, g) = (field.polynomial("x^2 + 1")?, field.polynomial("x^2 - 3")?);
    /// assert!(!henselian::Options::new().isomorphism(&f, &g)?.is_isomorphic());
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn is_isomorphic(&self) -> bool {
        self.isomorphic
    }
}

impl fmt::Display for Isomorphism {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let ([f, g], answer) = (&self.inputs, if self.isomorphic { "isomorphic" } else { "not isomorphic" });
        write!(out, "{f} and {g} over {}: {answer}", self.field)
    }
}
