//! What is asked of a local factorization.

/// The digits of a factor when none are asked for, unless it needs more to define its field.
pub(crate) const DEFAULT_PRECISION: u64 = 20;

/// What to compute for each factor.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Request {
    /// The absolute precision, at least 1.
    pub precision: Option<u64>,
    pub certificate: bool,
    pub basis: bool,
    pub method: Method,
}

/// The algorithm that finds the factors.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Method {
    #[default]
    Om,
    Round4,
}
