//! Tests of local factoring against independent truth, shared by every base field.

pub(crate) mod deep;
mod inexact;
mod padic;
pub(crate) mod properties;
mod towers;
