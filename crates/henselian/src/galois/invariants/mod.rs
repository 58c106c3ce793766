//! The invariants of an extension L/K that need no Galois closure.
//!
//! They are read from an Eisenstein polynomial E of L over its unramified part U. Its root is Π.

mod discriminant;
mod ramification;
mod roots_of_unity;

pub(crate) use self::discriminant::discriminant_root;
pub(crate) use self::ramification::Ramification;
pub(crate) use self::roots_of_unity::roots_of_unity;
