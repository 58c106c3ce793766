//! The factors and roots of an [`Inexact`](crate::local::Inexact) polynomial, which hold for every completion.

mod factor;
mod roots;
mod sensitivity;
