//! The roots of a polynomial in its field.

use serde::Serialize;

use super::options::Options;
use super::question::{Question, iterable};
use crate::dispatch::{FoundRoot, Method, PolyHandle, Settings};
use crate::value::{Element, Field, Polynomial};
use crate::{ErrorKind, Result};

impl Polynomial {
    /// The roots of a non-zero polynomial in its field.
    ///
    /// ```
    /// let f = "Q_2".parse::<henselian::Field>()?.polynomial("x^2 + 7")?;
    /// assert_eq!(f.roots()?.roots().len(), 2);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn roots(&self) -> Result<Roots> {
        self.roots_with(&Options::new())
    }

    /// As [`roots`](Self::roots), with options.
    ///
    /// ```
    /// let f = "Q_5".parse::<henselian::Field>()?.polynomial("x + 1")?;
    /// assert_eq!(f.roots_with(&henselian::Options::new().precision(3))?.roots()[0].precision(), Some(3));
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn roots_with(&self, options: &Options) -> Result<Roots> {
        let (f, settings) = (self.stated(), options.settings(&self.field));
        options.check(&f)?;
        options.run(|| {
            let (found, warning) = match f.handle.roots(&settings) {
                Err(error) if settings.method == Method::Splitting => return Err(error),
                Err(error) if settings.method != Method::Auto && error.kind() != ErrorKind::Internal => {
                    let found = f.handle.roots(&Settings { method: Method::Auto, ..settings })?;
                    (
                        found,
                        Some(format!(
                            "the roots were found without the method `{}`: {error}",
                            settings.method
                        )),
                    )
                }
                found => (found?, None),
            };
            let roots = found.roots.into_iter().map(|root| Root::new(&f.field, root)).collect();
            Ok(Roots { question: Question::new(&f), roots, complete: found.complete, warning })
        })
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
    pub(crate) question: Question,
    pub(crate) roots: Vec<Root>,
    pub(crate) complete: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) warning: Option<String>,
}

iterable!(Roots, roots: Root);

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
        &self.roots
    }

    /// Whether it is proved that there are no other roots. Only inexact input can leave that open.
    ///
    /// ```
    /// let roots = henselian::roots("(x - 1)*(x^2 + O(3^20))", "Q_3")?;
    /// assert_eq!((roots.roots().len(), roots.is_complete()), (1, false));
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn is_complete(&self) -> bool {
        self.complete
    }

    /// The roots, one after another.
    ///
    /// ```
    /// assert_eq!(henselian::roots("x^3 - x", "F_5")?.iter().count(), 3);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn iter(&self) -> std::slice::Iter<'_, Root> {
        self.roots.iter()
    }

    /// Why the [method](Options::method) that was asked for was not used, if it was not.
    ///
    /// ```
    /// let f = "F_5".parse::<henselian::Field>()?.polynomial("x^2 - 1")?;
    /// let roots = f.roots_with(&henselian::Options::new().method(henselian::Method::Om))?;
    /// assert!(roots.warning().unwrap().contains("does not apply"));
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn warning(&self) -> Option<&str> {
        self.warning.as_deref()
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
    pub(crate) root: Element,
    pub(crate) multiplicity: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) precision: Option<i64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) integral: Option<bool>,
}

impl Root {
    pub(crate) fn new(field: &Field, found: FoundRoot<PolyHandle>) -> Self {
        let FoundRoot { root, multiplicity, precision } = found;
        let integral = field.is_named_as_ring().then(|| match root.valuations().pop().flatten() {
            Some(valuation) => Some(valuation >= 0),
            None => (precision >= Some(0)).then_some(true),
        });
        Root {
            root: field.wrap_element(root).rounded(precision),
            multiplicity,
            precision,
            integral: integral.flatten(),
        }
    }

    /// Over a field that is [named as a ring](Field::is_named_as_ring), whether the root lies in that ring.
    ///
    /// ```
    /// assert_eq!(henselian::roots("3x - 1", "Z_3")?.roots()[0].is_integral(), Some(false));
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn is_integral(&self) -> Option<bool> {
        self.integral
    }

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
