//! The settings of a computation, and the computations themselves.

use std::sync::Arc;
use std::time::{Duration, Instant};

use henselian_algebra::control::{self, Control, Interrupt, Interrupted};

use super::{Question, SCHEMA, base, verification};
use crate::text::{Expression, FieldSyntax};
use crate::{
    Description, Error, Factorization, Field, Irreducibility, Isomorphism, Method, Order, Polynomial, Result,
    Roots, Verdict, limits,
};

/// Settings for reading and computing. Build them once, and use them for any number of calls.
///
/// ```
/// use henselian::{Field, Options};
///
/// let f = "Q_7".parse::<Field>()?.polynomial("x^2 - 2")?;
/// let options = Options::new().precision(3);
/// assert_eq!(options.factor(&f)?.factors().len(), options.roots(&f)?.roots().len());
/// # Ok::<(), henselian::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Options {
    pub(super) precision: Option<u64>,
    pub(super) input_precision: Option<u64>,
    pub(super) method: Method,
    pub(super) certify: bool,
    pub(super) basis: bool,
    pub(super) variable: Option<Arc<str>>,
    pub(super) order: Option<Order>,
    seed: u64,
    timeout: Option<Duration>,
    interrupt: Option<Interrupt>,
    threads: usize,
}

impl Options {
    /// The defaults: automatic precision and method, no certificates or bases, and no timeout.
    ///
    /// ```
    /// let f = "F_2".parse::<henselian::Field>()?.polynomial("x^2 + x")?;
    /// assert_eq!(henselian::Options::new().factor(&f)?.factors().len(), 2);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn new() -> Self {
        Self::default()
    }

    /// Over a local field, gives every coefficient and root modulo π^`digits`.
    ///
    /// The default is 20 digits, or more where a factor needs more to be irreducible and to
    /// define the right field. Inexact input gives the digits that it proves, and at most these.
    ///
    /// ```
    /// let f = "Q_5".parse::<henselian::Field>()?.polynomial("x + 1")?;
    /// let roots = henselian::Options::new().precision(3).roots(&f)?;
    /// assert_eq!(roots.roots()[0].root().to_string(), "124");
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn precision(self, digits: u64) -> Self {
        Options { precision: Some(digits), ..self }
    }

    /// Reads every coefficient below the leading one as known only modulo π^`digits`.
    ///
    /// ```
    /// let options = henselian::Options::new().input_precision(10);
    /// let f = options.polynomial(&"Q_3".parse()?, "x^2 - 9")?;
    /// assert_eq!(options.roots(&f)?.roots()[0].precision(), Some(9));
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn input_precision(self, digits: u64) -> Self {
        Options { input_precision: Some(digits), ..self }
    }

    /// Factors by this method. One that does not apply to the field is an error.
    ///
    /// ```
    /// use henselian::{Field, Method, Options};
    ///
    /// let f = "F_2".parse::<Field>()?.polynomial("x^7 + 1")?;
    /// assert_eq!(Options::new().method(Method::Berlekamp).factor(&f)?.factors().len(), 3);
    /// assert!(Options::new().method(Method::Om).factor(&f).is_err());
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn method(self, method: Method) -> Self {
        Options { method, ..self }
    }

    /// Includes what [`verify`](Self::verify) needs: over a local field, a certificate for each factor.
    ///
    /// ```
    /// let f = "Q_2".parse::<henselian::Field>()?.polynomial("x^2 + 1")?;
    /// let factorization = henselian::Options::new().certify(true).factor(&f)?;
    /// assert!(factorization.factors()[0].certificate().is_some());
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn certify(self, certify: bool) -> Self {
        Options { certify, ..self }
    }

    /// Over a local field, includes an integral basis for each factor.
    ///
    /// ```
    /// let f = "Q_2".parse::<henselian::Field>()?.polynomial("x^2 + 3")?;
    /// let factorization = henselian::Options::new().basis(true).factor(&f)?;
    /// assert!(factorization.factors()[0].basis().is_some());
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn basis(self, basis: bool) -> Self {
        Options { basis, ..self }
    }

    /// Seeds the random choices. The time may depend on the seed; the answer never does.
    ///
    /// ```
    /// let f = "F_101".parse::<henselian::Field>()?.polynomial("x^10 - 1")?;
    /// let seeded = |seed| henselian::Options::new().seed(seed).factor(&f);
    /// assert_eq!(seeded(1)?.to_string(), seeded(2)?.to_string());
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn seed(self, seed: u64) -> Self {
        Options { seed, ..self }
    }

    /// Gives up on each call after this long, with [`ErrorKind::Limit`](crate::ErrorKind::Limit).
    ///
    /// The call is ended by unwinding, so this needs the default `panic = "unwind"`.
    ///
    /// ```
    /// let hasty = henselian::Options::new().timeout(std::time::Duration::ZERO);
    /// let error = hasty.polynomial(&"F_2".parse()?, "(x + 1)^1000").unwrap_err();
    /// assert_eq!(error.kind(), henselian::ErrorKind::Limit);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn timeout(self, timeout: Duration) -> Self {
        Options { timeout: Some(timeout), ..self }
    }

    /// Asks `should_stop` about every 50 ms of a call, on any of its threads. Once it says yes, the call ends
    /// with [`ErrorKind::Interrupted`](crate::ErrorKind::Interrupted).
    ///
    /// ```
    /// let options = henselian::Options::new().interrupt(|| true);
    /// let f = "F_3".parse::<henselian::Field>()?.polynomial("x^100000 + x + 2")?;
    /// assert_eq!(options.factor(&f).unwrap_err().kind(), henselian::ErrorKind::Interrupted);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn interrupt(self, should_stop: impl Fn() -> bool + Send + Sync + 'static) -> Self {
        Options { interrupt: Some(Interrupt(Arc::new(should_stop))), ..self }
    }

    /// Lets a call on a large polynomial take helper threads, while the calls that have this option keep
    /// fewer than `threads` at work. The default is one thread.
    ///
    /// ```
    /// let f = "F_3".parse::<henselian::Field>()?.polynomial("x^9 - x")?;
    /// assert_eq!(henselian::Options::new().threads(2).factor(&f)?.factors().len(), 6);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn threads(self, threads: usize) -> Self {
        Options { threads, ..self }
    }

    /// Reads polynomials in this variable. The default is the one name that the field does not define.
    ///
    /// ```
    /// let options = henselian::Options::new().variable("T");
    /// assert!(options.polynomial(&"F_2".parse()?, "x + 1").is_err());
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn variable(self, name: &str) -> Self {
        Options { variable: Some(name.into()), ..self }
    }

    /// Reads lists of coefficients in this order.
    ///
    /// ```
    /// let options = henselian::Options::new().order(henselian::Order::Ascending);
    /// assert_eq!(options.polynomial(&"Q_2".parse()?, "[1, 0, -2]")?.to_string(), "-2*x^2 + 1");
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn order(self, order: Order) -> Self {
        Options { order: Some(order), ..self }
    }

    /// Reads a field as `str::parse` does, but under the timeout.
    ///
    /// ```
    /// assert_eq!(henselian::Options::new().field("F_(2^5-1)")?.to_string(), "F_31");
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn field(&self, text: &str) -> Result<Field> {
        self.run(|| base::build(&FieldSyntax::parse(text)?))
    }

    /// Reads a polynomial over `field`: an expression, or a list of coefficients.
    ///
    /// ```
    /// let f = henselian::Options::new().polynomial(&"Q_2".parse()?, "(x^3 - 1)/(x - 1)")?;
    /// assert_eq!(f.to_string(), "x^2 + x + 1");
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn polynomial(&self, field: &Field, text: &str) -> Result<Polynomial> {
        self.run(|| field.0.clone().read(&Expression::parse_statement(text)?, self))
    }

    /// Factors a non-zero polynomial into irreducibles.
    ///
    /// ```
    /// let f = "Q_2".parse::<henselian::Field>()?.polynomial("(x^2 - 2)^3")?;
    /// assert_eq!(henselian::Options::new().factor(&f)?.factors()[0].multiplicity(), 3);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn factor(&self, f: &Polynomial) -> Result<Factorization> {
        self.check(f)?;
        let factors = self.run(|| f.0.factor(self))?;
        Ok(Factorization { question: Question::new(f), unit: f.0.unit(), factors })
    }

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

    /// Checks the JSON of a [`Factorization`] that was made with [`certify`](Self::certify).
    ///
    /// A false or unproved claim gives a [`Verdict`] with a reason. Text that is not a stored
    /// factorization gives an error.
    ///
    /// ```
    /// let options = henselian::Options::new().certify(true);
    /// let f = options.polynomial(&"Q_2".parse()?, "x^4 + 1")?;
    /// let stored = serde_json::to_string(&options.factor(&f)?).unwrap();
    /// assert!(options.verify(&stored)?.is_valid());
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn verify(&self, json: &str) -> Result<Verdict> {
        self.run(|| verification::verify(json))
    }

    /// Refuses what no field accepts.
    pub(super) fn check(&self, f: &Polynomial) -> Result<()> {
        self.precision.map(checked_precision).transpose()?;
        f.degree().map(drop).ok_or_else(|| {
            Error::invalid(format!("the polynomial is 0 over {}; give a non-zero one", f.field()))
        })
    }

    /// The seed, and the deadline of a call that starts now.
    pub(super) fn control(&self) -> Control {
        Control {
            deadline: self.timeout.and_then(|timeout| Instant::now().checked_add(timeout)),
            interrupt: self.interrupt.clone(),
            seed: self.seed,
            threads: self.threads,
        }
    }

    pub(super) fn run<T>(&self, work: impl FnOnce() -> Result<T>) -> Result<T> {
        run(self.control(), work)
    }
}

pub(super) fn run<T>(control: Control, work: impl FnOnce() -> Result<T>) -> Result<T> {
    control::run(control, work).unwrap_or_else(|reason| {
        Err(match reason {
            Interrupted::Deadline => {
                Error::limit("the timeout passed before there was an answer; allow more time")
            }
            Interrupted::Request => Error::interrupted(),
        })
    })
}

/// Refuses a number of digits that is 0 or past the limit.
pub(super) fn checked_precision(digits: u64) -> Result<u64> {
    match digits {
        0 => Err(Error::invalid("the precision must be at least 1")),
        1..=limits::DIGITS => Ok(digits),
        _ => Err(Error::limit(format!("the precision is past the limit of {} digits", limits::DIGITS))),
    }
}
