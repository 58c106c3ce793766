//! The result of factoring.

use std::fmt;

use serde::Serialize;

use super::{Question, counted};
use crate::{Element, Options, Polynomial, Result};

impl Options {
    /// Factors a non-zero polynomial into irreducibles.
    ///
    /// ```
    /// let f = "Q_2".parse::<henselian::Field>()?.polynomial("(x^2 - 2)^3")?;
    /// assert_eq!(henselian::Options::new().factor(&f)?.factors()[0].multiplicity(), 3);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn factor(&self, f: &Polynomial) -> Result<Factorization> {
        self.check(f)?;
        self.run(|| {
            Ok(Factorization { factors: f.0.factor(self)?, question: Question::new(f), unit: f.0.unit() })
        })
    }
}

/// A polynomial as a unit times powers of irreducible factors.
///
/// ```
/// let factorization = henselian::factor("2x^3 + 2x", "F_3")?;
/// let text = "2*x^3 + 2*x over F_3: 2 irreducible factors\n  unit 2\n  x\n  x^2 + 1";
/// assert_eq!(factorization.to_string(), text);
/// # Ok::<(), henselian::Error>(())
/// ```
#[derive(Clone, Debug, Serialize)]
pub struct Factorization {
    #[serde(flatten)]
    pub(super) question: Question,
    pub(super) unit: Element,
    pub(super) factors: Vec<Factor>,
}

impl Factorization {
    /// The polynomial that was factored.
    ///
    /// ```
    /// assert_eq!(henselian::factor("x(x + 1)", "F_2")?.input().to_string(), "x^2 + x");
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn input(&self) -> &Polynomial {
        &self.question.input
    }

    /// The constant that multiplies the factors: the leading coefficient, or over Z the signed content.
    ///
    /// ```
    /// assert_eq!(henselian::factor("1 - x/3", "Q_3")?.unit().to_string(), "-1/3");
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn unit(&self) -> &Element {
        &self.unit
    }

    /// The distinct irreducible factors, in a fixed order. A constant has none.
    ///
    /// ```
    /// assert!(henselian::factor("12", "Q_3")?.factors().is_empty());
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn factors(&self) -> &[Factor] {
        &self.factors
    }
}

/// An irreducible factor F. Over a local field K it also describes K(θ), for a root θ of F.
///
/// ```
/// let factorization = henselian::factor("x^4 + 1", "Q_2")?;
/// let factor = &factorization.factors()[0];
/// assert_eq!((factor.e(), factor.f(), factor.disc_exponent()), (Some(4), Some(1), Some(8)));
/// # Ok::<(), henselian::Error>(())
/// ```
#[derive(Clone, Debug, Serialize)]
pub struct Factor {
    poly: Polynomial,
    degree: usize,
    multiplicity: usize,
    #[serde(flatten)]
    local: Option<LocalDetails>,
}

/// What only a factor over a local field has.
#[derive(Clone, Debug, Serialize)]
pub(super) struct LocalDetails {
    pub precision: i64,
    pub e: usize,
    pub f: usize,
    pub disc_exponent: Option<u64>,
    pub index: i64,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub certificate: Option<Certificate>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub basis: Option<Vec<Polynomial>>,
    /// Whether the input was exact.
    #[serde(skip)]
    pub is_exact: bool,
}

impl Factor {
    pub(super) fn new(poly: Polynomial, multiplicity: usize, local: Option<LocalDetails>) -> Self {
        Factor { degree: poly.degree().unwrap_or(0), poly, multiplicity, local }
    }

    /// The monic factor, or over Z the primitive one; over a local field, modulo π^[`precision`](Self::precision).
    ///
    /// ```
    /// assert_eq!(henselian::factor("2x + 1", "F_5")?.factors()[0].poly().to_string(), "x + 3");
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn poly(&self) -> &Polynomial {
        &self.poly
    }

    /// The degree of the factor.
    ///
    /// ```
    /// assert_eq!(henselian::factor("x^2 + 1", "F_3")?.factors()[0].degree(), 2);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn degree(&self) -> usize {
        self.degree
    }

    /// How often the factor divides the input.
    ///
    /// ```
    /// assert_eq!(henselian::factor("x^2 + 1", "F_2")?.factors()[0].multiplicity(), 2);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn multiplicity(&self) -> usize {
        self.multiplicity
    }

    /// Over a local field, the N for which every coefficient is right modulo π^N.
    ///
    /// ```
    /// assert_eq!(henselian::factor("x^2 + 1", "Q_5")?.factors()[0].precision(), Some(20));
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn precision(&self) -> Option<i64> {
        Some(self.local.as_ref()?.precision)
    }

    /// Over a local field, the ramification index of K(θ)/K.
    ///
    /// ```
    /// assert_eq!(henselian::factor("x^3 - 5", "Q_5")?.factors()[0].e(), Some(3));
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn e(&self) -> Option<usize> {
        Some(self.local.as_ref()?.e)
    }

    /// Over a local field, the residue degree of K(θ)/K.
    ///
    /// ```
    /// assert_eq!(henselian::factor("x^2 + 1", "Q_3")?.factors()[0].f(), Some(2));
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn f(&self) -> Option<usize> {
        Some(self.local.as_ref()?.f)
    }

    /// Over a local field, the valuation of the discriminant of K(θ)/K. It is `None` if that is
    /// inseparable, or if the digits of inexact input do not decide it.
    ///
    /// ```
    /// assert_eq!(henselian::factor("x^2 - 8", "Q_2")?.factors()[0].disc_exponent(), Some(3));
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn disc_exponent(&self) -> Option<u64> {
        self.local.as_ref()?.disc_exponent
    }

    /// Over a local field, the valuation of the index of O\[θ\] in the integers of K(θ), so that
    /// v(disc F) = `disc_exponent` + 2·`index`. It can be negative where θ is not integral.
    ///
    /// ```
    /// assert_eq!(henselian::factor("x^2 - 8", "Q_2")?.factors()[0].index(), Some(1));
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn index(&self) -> Option<i64> {
        Some(self.local.as_ref()?.index)
    }

    /// Over a local field, the proof that [`Options::certify`] asks for.
    ///
    /// ```
    /// assert!(henselian::factor("x^2 - 2", "Q_2")?.factors()[0].certificate().is_none());
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn certificate(&self) -> Option<&Certificate> {
        self.local.as_ref()?.certificate.as_ref()
    }

    /// Over a local field, the integral basis of K(θ) that [`Options::basis`]
    /// asks for: polynomials in θ of degrees 0, 1, 2, ….
    ///
    /// ```
    /// let f = "Q_2".parse::<henselian::Field>()?.polynomial("x^2 - 8")?;
    /// let factorization = henselian::Options::new().basis(true).factor(&f)?;
    /// let basis = factorization.factors()[0].basis().unwrap();
    /// assert_eq!(basis[1].coefficients().last().unwrap().to_string(), "1/2");
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn basis(&self) -> Option<&[Polynomial]> {
        self.local.as_ref()?.basis.as_deref()
    }
}

/// The two-element certificate (Γ, Π) that a factor over a local field is irreducible.
///
/// At a root of the modulus, Γ generates a residue field of degree f and Π has valuation 1/e,
/// where e·f is the degree.
///
/// ```
/// let f = "Q_2".parse::<henselian::Field>()?.polynomial("x^4 + 1")?;
/// let factorization = henselian::Options::new().certify(true).factor(&f)?;
/// let certificate = factorization.factors()[0].certificate().unwrap();
/// assert!(certificate.pi().degree() < certificate.modulus().degree());
/// # Ok::<(), henselian::Error>(())
/// ```
#[derive(Clone, Debug, Serialize)]
pub struct Certificate {
    pub(super) modulus: Polynomial,
    pub(super) gamma: Polynomial,
    pub(super) pi: Polynomial,
}

impl Certificate {
    /// The factor as an exact polynomial, with all the digits that the proof needs.
    ///
    /// ```
    /// # let f = "Q_2".parse::<henselian::Field>()?.polynomial("x^2 + 2")?;
    /// # let factorization = henselian::Options::new().certify(true).factor(&f)?;
    /// let factor = &factorization.factors()[0];
    /// assert_eq!(factor.certificate().unwrap().modulus().degree(), Some(factor.degree()));
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn modulus(&self) -> &Polynomial {
        &self.modulus
    }

    /// Γ, as a polynomial in a root of the modulus.
    ///
    /// ```
    /// let f = "Q_3".parse::<henselian::Field>()?.polynomial("x^2 + 1")?;
    /// let factorization = henselian::Options::new().certify(true).factor(&f)?;
    /// assert_eq!(factorization.factors()[0].certificate().unwrap().gamma().degree(), Some(1));
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn gamma(&self) -> &Polynomial {
        &self.gamma
    }

    /// Π, as a polynomial in a root of the modulus.
    ///
    /// ```
    /// let f = "Q_3".parse::<henselian::Field>()?.polynomial("x^2 + 3")?;
    /// let factorization = henselian::Options::new().certify(true).factor(&f)?;
    /// assert_eq!(factorization.factors()[0].certificate().unwrap().pi().degree(), Some(1));
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn pi(&self) -> &Polynomial {
        &self.pi
    }
}

impl fmt::Display for Factorization {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Question { field, input, input_precision, .. } = &self.question;
        write!(out, "{}: {}", self.question, counted(self.factors.len(), "irreducible factor"))?;
        let unit = match input.degree().and_then(|degree| *input_precision.get(degree)?) {
            Some(digits) => format!("{} + {}", self.unit, field.big_o(digits)),
            None => self.unit.to_string(),
        };
        if unit != "1" {
            write!(out, "\n  unit {unit}")?;
        }
        self.factors.iter().try_for_each(|factor| write!(out, "\n  {factor}"))
    }
}

impl fmt::Display for Factor {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        const NEXT: &str = "\n      ";
        match self.multiplicity {
            1 => write!(out, "{}", self.poly)?,
            multiplicity => write!(out, "({})^{multiplicity}", self.poly)?,
        }
        let Some(local) = &self.local else { return Ok(()) };
        let precision = self.poly.field().big_o(local.precision);
        write!(out, "{NEXT}precision {precision}, e = {}, f = {}, ", local.e, local.f)?;
        match local.disc_exponent {
            Some(exponent) => write!(out, "discriminant exponent {exponent}, index {}", local.index)?,
            None if local.is_exact => write!(out, "inseparable")?,
            None => write!(out, "no discriminant exponent is proved, index {}", local.index)?,
        }
        if let Some(Certificate { modulus, gamma, pi }) = &local.certificate {
            write!(
                out,
                "{NEXT}certificate{NEXT}  modulus {modulus}{NEXT}  gamma   {gamma}{NEXT}  pi      {pi}"
            )?;
        }
        if let Some(basis) = &local.basis {
            write!(out, "{NEXT}integral basis")?;
            basis.iter().try_for_each(|element| write!(out, "{NEXT}  {element}"))?;
        }
        Ok(())
    }
}
