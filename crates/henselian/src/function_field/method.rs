//! The methods that a caller can choose.

/// Lifting at a point, or Voloch's Wronskians.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Method {
    /// As [`Self::Hensel`], after any short cut.
    Auto,
    Hensel,
    Voloch,
}
