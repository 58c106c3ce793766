//! The answer to any question.

use henselian::extensions::{Count, Extension};
use henselian::{
    Decoding, Decomposition, Description, Digits, Explanation, Factorization, Factors, GaloisGroup,
    IntegralBasis, Irreducibility, Isomorphism, ReduciblePrimes, Report, Result, Roots, SplittingField,
    SubfieldLattice, Verdict,
};
use serde::Serialize;

macro_rules! answers {
    ($($kind:ident),*) => {
        #[derive(Serialize)]
        #[serde(untagged)]
        #[expect(clippy::large_enum_variant, reason = "each is printed or handed on as soon as it is made")]
        pub enum Answer {
            $($kind($kind),)*
        }

        impl Answer {
            /// The `kind` is the name of a result's type, which is also that of its class in Python.
            pub fn from_json(kind: &str, json: &str) -> Option<Result<Self>> {
                match kind {
                    $(stringify!($kind) => Some($kind::from_json(json).map(Answer::$kind)),)*
                    _ => None,
                }
            }
        }

        impl Report for Answer {
            fn text(&self, digits: Digits) -> Result<String> {
                match self {
                    $(Answer::$kind(result) => result.text(digits),)*
                }
            }
        }

        $(impl From<$kind> for Answer {
            fn from(result: $kind) -> Self {
                Answer::$kind(result)
            }
        })*
    };
}

answers! {
    Count, Decoding, Decomposition, Description, Explanation, Extension, Factorization, Factors, GaloisGroup, IntegralBasis,
    Irreducibility, Isomorphism, ReduciblePrimes, Roots, SplittingField, SubfieldLattice, Verdict
}

impl Answer {
    /// Its picture, if it is of a kind that has one.
    pub fn svg(&self) -> Option<String> {
        match self {
            Answer::Explanation(explanation) => Some(explanation.svg()),
            Answer::Description(description) => Some(description.svg()),
            Answer::SubfieldLattice(lattice) => Some(lattice.svg()),
            _ => None,
        }
    }

    /// Why it was not found in the way that was asked for, or why it is empty.
    pub fn warning(&self) -> Option<&str> {
        match self {
            Answer::Roots(roots) => roots.warning(),
            Answer::Count(count) => count.warning(),
            _ => None,
        }
    }
}
