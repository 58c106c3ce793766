//! Exact, certified factoring of polynomials in one variable.

mod error;
mod exact;
mod finite;
mod limits;
mod local;

pub use error::{Error, ErrorKind, Result};
