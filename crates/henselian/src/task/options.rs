//! The settings of a computation.

use std::sync::Arc;
use std::time::{Duration, Instant};

use henselian_algebra::control::{Control, Interrupt};

use crate::dispatch::{Method, Settings};
use crate::guard::run;
use crate::syntax::CoefficientOrder;
use crate::value::{Field, Polynomial, checked_precision};
use crate::{Error, Result};

/// Settings for reading and computing. Build them once, and use them for any number of calls.
///
/// A setting that can be absent takes a value or an `Option` of one.
///
/// ```
/// use henselian::{Field, Options};
///
/// let f = "Q_7".parse::<Field>()?.polynomial("x^2 - 2")?;
/// let options = Options::new().precision(3);
/// assert_eq!(f.factor_with(&options)?.factors().len(), f.roots_with(&options)?.roots().len());
/// # Ok::<(), henselian::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Options {
    precision: Option<u64>,
    input_precision: Option<u64>,
    pub(crate) method: Method,
    certify: bool,
    basis: bool,
    variable: Option<Arc<str>>,
    order: Option<CoefficientOrder>,
    conway: bool,
    pub(super) partial: bool,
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
    pub fn precision(self, digits: impl Into<Option<u64>>) -> Self {
        Options { precision: digits.into(), ..self }
    }

    /// Reads every coefficient below the leading one as known only modulo π^`digits`.
    ///
    /// ```
    /// let options = henselian::Options::new().input_precision(10);
    /// let f = options.polynomial(&"Q_3".parse()?, "x^2 - 9")?;
    /// assert_eq!(options.roots(&f)?.roots()[0].precision(), Some(9));
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn input_precision(self, digits: impl Into<Option<u64>>) -> Self {
        Options { input_precision: digits.into(), ..self }
    }

    /// Factors, or finds a Galois group, by this method. One that does not apply to the field is an error.
    ///
    /// Roots are then taken from the linear factors. Where the method cannot do that they are found in the usual
    /// way, and the result has a [warning](crate::Roots::warning).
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
    /// A call is ended early by unwinding, so the library needs the default `panic = "unwind"`.
    ///
    /// ```
    /// let hasty = henselian::Options::new().timeout(std::time::Duration::ZERO);
    /// let error = hasty.polynomial(&"F_2".parse()?, "(x + 1)^1000").unwrap_err();
    /// assert_eq!(error.kind(), henselian::ErrorKind::Limit);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn timeout(self, timeout: impl Into<Option<Duration>>) -> Self {
        Options { timeout: timeout.into(), ..self }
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
    /// let options = henselian::Options::new().order(henselian::CoefficientOrder::Ascending);
    /// assert_eq!(options.polynomial(&"Q_2".parse()?, "[1, 0, -2]")?.to_string(), "-2*x^2 + 1");
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn order(self, order: impl Into<Option<CoefficientOrder>>) -> Self {
        Options { order: order.into(), ..self }
    }

    /// Builds F_q and Q_q on Conway's polynomial, as Sage, Magma and FLINT do, when [`field`](Self::field) reads them.
    ///
    /// ```
    /// assert_eq!(henselian::Options::new().conway(true).field("F_9")?.to_string(), "F_3[a]/(a^2 + 2*a + 2)");
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn conway(self, conway: bool) -> Self {
        Options { conway, ..self }
    }

    /// Lets an integral basis be given where a part of the discriminant cannot be factored. The order then has that
    /// [cofactor](crate::IntegralBasis::cofactor), and may fail to be maximal at its primes.
    ///
    /// ```
    /// let f = henselian::Field::rationals().polynomial("x^2 - 45")?;
    /// assert!(f.integral_basis_with(&henselian::Options::new().partial(true))?.is_maximal());
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn partial(self, partial: bool) -> Self {
        Options { partial, ..self }
    }

    /// Reads a field as `str::parse` does, but under these options.
    ///
    /// ```
    /// assert_eq!(henselian::Options::new().field("F_(2^5-1)")?.to_string(), "F_31");
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn field(&self, text: &str) -> Result<Field> {
        self.run(|| Field::spelled(text, self.conway))
    }

    /// Reads a polynomial over `field`: an expression, or a list of coefficients.
    ///
    /// ```
    /// let f = henselian::Options::new().polynomial(&"Q_2".parse()?, "(x^3 - 1)/(x - 1)")?;
    /// assert_eq!(f.to_string(), "x^2 + x + 1");
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn polynomial(&self, field: &Field, text: &str) -> Result<Polynomial> {
        self.run(|| {
            let f = field.read_typed(text, self.variable.as_deref(), self.order)?;
            self.adopt(&f)
        })
    }

    /// What [`polynomial`](Self::polynomial) would read from the text of `f`: a factor from a result is exact, and
    /// the [input precision](Self::input_precision) applies.
    ///
    /// ```
    /// let f = henselian::Field::padic(3)?.polynomial_from([-9, 0, 1])?;
    /// assert_eq!(henselian::Options::new().input_precision(10).adopt(&f)?.precisions(), [Some(10); 2]);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn adopt(&self, f: &Polynomial) -> Result<Polynomial> {
        let f = f.as_printed().into_owned();
        let Some(digits) = self.input_precision else { return Ok(f) };
        let digits = checked_precision(digits)? as i64;
        if !f.field.is_local() {
            return Err(Error::invalid("an input precision needs a local field"));
        }
        f.with_precisions(&vec![Some(digits); f.degree().unwrap_or(0)])
    }

    /// Runs any `work` with values under the timeout and the interrupt of these options.
    ///
    /// ```
    /// let hasty = henselian::Options::new().timeout(std::time::Duration::ZERO);
    /// let f = henselian::Field::rationals().polynomial_from([1, 1])?;
    /// assert!(hasty.run(|| f.pow(10_000)).is_err());
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn run<T>(&self, work: impl FnOnce() -> Result<T>) -> Result<T> {
        run(self.control(), work)
    }

    pub(crate) fn settings(&self, field: &Field) -> Settings {
        let Options { method, certify, basis, .. } = *self;
        Settings { precision: self.precision.or(field.default_precision()), method, certify, basis }
    }

    /// Refuses what no field accepts.
    pub(crate) fn check(&self, f: &Polynomial) -> Result<()> {
        self.precision.map(checked_precision).transpose()?;
        f.degree().map(drop).ok_or_else(|| {
            Error::invalid(format!("the polynomial is 0 over {}; give a non-zero one", f.field()))
        })
    }

    /// The seed, and the deadline of a call that starts now.
    pub(crate) fn control(&self) -> Control {
        Control {
            deadline: self.timeout.and_then(|timeout| Instant::now().checked_add(timeout)),
            interrupt: self.interrupt.clone(),
            seed: self.seed,
            threads: self.threads,
        }
    }
}
