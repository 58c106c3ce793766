//! Reed-Solomon codes, and their list decoding.

use std::collections::HashSet;

use serde::Serialize;

use super::options::Options;
use super::question::{SCHEMA, counted, field_keys, iterable};
use crate::dispatch::{PolyHandle, check_same_field};
use crate::guard::guarded;
use crate::value::{Element, Field, Polynomial};
use crate::{Error, Result, limits};

/// The code of the values, at distinct points of a finite field, of the polynomials of degree below its dimension.
///
/// ```
/// let field: henselian::Field = "F_7".parse()?;
/// let code = henselian::ReedSolomon::new(&field, 7, 2)?;
/// assert_eq!(code.encode(&field.polynomial("x + 1")?)?[6].to_string(), "0");
/// # Ok::<(), henselian::Error>(())
/// ```
#[derive(Clone, Debug, Serialize)]
pub struct ReedSolomon {
    #[serde(flatten, serialize_with = "field_keys")]
    pub(crate) field: Field,
    pub(crate) dimension: usize,
    pub(crate) points: Vec<Element>,
}

fn check_shape(length: usize, dimension: usize) -> Result<()> {
    if length > limits::CODE_LENGTH {
        return Err(Error::limit(format!(
            "the length of the code is past the limit of {}",
            limits::CODE_LENGTH
        )));
    }
    if !(1..=length).contains(&dimension) {
        return Err(Error::invalid(format!(
            "the dimension must be from 1 to the length of the code, {length}"
        )));
    }
    Ok(())
}

fn handles(elements: &[Element]) -> Vec<PolyHandle> {
    elements.iter().map(|a| a.0.handle.clone()).collect()
}

impl ReedSolomon {
    /// The code at the points 0, 1, 2, …. Past p − 1 they go on as a, a + 1, …, by the digits in base p.
    ///
    /// ```
    /// let field: henselian::Field = "F_7".parse()?;
    /// let code = henselian::ReedSolomon::new(&field, 7, 2)?;
    /// assert_eq!(code.points().len(), 7);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn new(field: &Field, length: usize, dimension: usize) -> Result<Self> {
        check_shape(length, dimension)?;
        let points =
            field.codes()?.default_points(length)?.into_iter().map(|a| field.wrap_element(a)).collect();
        Ok(ReedSolomon { field: field.clone(), dimension, points })
    }

    /// The code at these points.
    ///
    /// ```
    /// let field: henselian::Field = "F_7".parse()?;
    /// assert!(henselian::ReedSolomon::at(&field, field.elements("1, 2, 8")?, 2).is_err());
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn at(field: &Field, points: Vec<Element>, dimension: usize) -> Result<Self> {
        check_shape(points.len(), dimension)?;
        field.codes()?;
        let mut seen = HashSet::new();
        for point in &points {
            check_same_field(field.name(), point.0.field.name())?;
            if !seen.insert(point.form()) {
                return Err(Error::invalid(format!("the point {point} comes twice")));
            }
        }
        Ok(ReedSolomon { field: field.clone(), dimension, points })
    }

    /// The points of evaluation.
    ///
    /// ```
    /// let field: henselian::Field = "F_7".parse()?;
    /// let code = henselian::ReedSolomon::new(&field, 7, 2)?;
    /// assert_eq!(code.points()[3].to_string(), "3");
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn points(&self) -> &[Element] {
        &self.points
    }

    /// The codeword of a message.
    ///
    /// ```
    /// let field: henselian::Field = "F_7".parse()?;
    /// let code = henselian::ReedSolomon::new(&field, 7, 2)?;
    /// assert!(code.encode(&field.polynomial("x^2")?).is_err());
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn encode(&self, message: &Polynomial) -> Result<Vec<Element>> {
        if message.degree() >= Some(self.dimension) {
            return Err(Error::invalid(format!("a message must have a degree below {}", self.dimension)));
        }
        let word = guarded(|| self.field.codes()?.encode(&handles(&self.points), &message.handle))?;
        Ok(word.into_iter().map(|a| self.field.wrap_element(a)).collect())
    }

    /// Every message whose codeword differs from `word` in at most `errors` places. The default is the radius
    /// of Sudan's algorithm, and the most is the Johnson radius.
    ///
    /// ```
    /// let field: henselian::Field = "F_7".parse()?;
    /// let code = henselian::ReedSolomon::new(&field, 7, 2)?;
    /// let decoding = code.decode(&field.elements("1, 2, 3, 4, 0, 0, 0")?, Some(2), &Default::default())?;
    /// assert_eq!(decoding.messages().len(), 1);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn decode(&self, word: &[Element], errors: Option<usize>, options: &Options) -> Result<Decoding> {
        if word.len() != self.points.len() {
            return Err(Error::invalid(format!(
                "the word has {} and the code has {}",
                counted(word.len(), "symbol"),
                counted(self.points.len(), "point")
            )));
        }
        let (errors, messages) = options.run(|| {
            self.field.codes()?.decode(self.dimension, &handles(&self.points), &handles(word), errors)
        })?;
        let messages = messages
            .into_iter()
            .map(|(distance, poly)| Message { poly: self.field.wrap(poly), distance })
            .collect();
        Ok(Decoding { schema: SCHEMA, code: self.clone(), word: word.to_vec(), errors, messages })
    }
}

/// The complete list of the messages near a received word.
///
/// ```
/// let field: henselian::Field = "F_7".parse()?;
/// let code = henselian::ReedSolomon::new(&field, 7, 2)?;
/// let decoding = henselian::Options::new().decode(&code, &field.elements("1, 2, 3, 4, 0, 0, 0")?, Some(2))?;
/// assert!(decoding.to_string().contains("1 message within 2 errors"));
/// # Ok::<(), henselian::Error>(())
/// ```
#[derive(Clone, Debug, Serialize)]
pub struct Decoding {
    pub(crate) schema: u32,
    #[serde(flatten)]
    pub(crate) code: ReedSolomon,
    pub(crate) word: Vec<Element>,
    pub(crate) errors: usize,
    pub(crate) messages: Vec<Message>,
}

iterable!(Decoding, messages: Message);

impl Decoding {
    /// The radius within which the list is complete.
    ///
    /// ```
    /// let field: henselian::Field = "F_7".parse()?;
    /// let code = henselian::ReedSolomon::new(&field, 7, 2)?;
    /// let decoding = henselian::Options::new().decode(&code, &field.elements("1, 2, 3, 4, 0, 0, 0")?, Some(2))?;
    /// assert_eq!(decoding.errors(), 2);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn errors(&self) -> usize {
        self.errors
    }

    /// The messages, the nearest first.
    ///
    /// ```
    /// let field: henselian::Field = "F_7".parse()?;
    /// let code = henselian::ReedSolomon::new(&field, 7, 2)?;
    /// let decoding = henselian::Options::new().decode(&code, &field.elements("1, 2, 3, 4, 0, 0, 0")?, Some(2))?;
    /// assert_eq!(decoding.messages().len(), 1);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn messages(&self) -> &[Message] {
        &self.messages
    }
}

/// A decoded message.
///
/// ```
/// let field: henselian::Field = "F_7".parse()?;
/// let code = henselian::ReedSolomon::new(&field, 7, 2)?;
/// let decoding = henselian::Options::new().decode(&code, &field.elements("1, 2, 3, 4, 0, 0, 0")?, Some(2))?;
/// assert_eq!(decoding.messages()[0].to_string(), "x + 1  (distance 2)");
/// # Ok::<(), henselian::Error>(())
/// ```
#[derive(Clone, Debug, Serialize)]
pub struct Message {
    pub(crate) poly: Polynomial,
    pub(crate) distance: usize,
}

impl Message {
    /// The polynomial.
    ///
    /// ```
    /// let field: henselian::Field = "F_7".parse()?;
    /// let code = henselian::ReedSolomon::new(&field, 7, 2)?;
    /// let decoding = henselian::Options::new().decode(&code, &field.elements("1, 2, 3, 4, 0, 0, 0")?, Some(2))?;
    /// assert_eq!(decoding.messages()[0].poly().to_string(), "x + 1");
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn poly(&self) -> &Polynomial {
        &self.poly
    }

    /// The number of places where its codeword differs from the word.
    ///
    /// ```
    /// let field: henselian::Field = "F_7".parse()?;
    /// let code = henselian::ReedSolomon::new(&field, 7, 2)?;
    /// let decoding = henselian::Options::new().decode(&code, &field.elements("1, 2, 3, 4, 0, 0, 0")?, Some(2))?;
    /// assert_eq!(decoding.messages()[0].distance(), 2);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn distance(&self) -> usize {
        self.distance
    }
}
