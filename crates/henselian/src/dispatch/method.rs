//! The names of the algorithms.

use std::fmt;
use std::str::FromStr;

use crate::error::abridged;
use crate::{Error, Result};

/// An algorithm for factors or for Galois groups. Every method that applies to a field gives the same answer.
///
/// ```
/// use henselian::Method;
///
/// assert_eq!("kaltofen-shoup".parse::<Method>()?, Method::KaltofenShoup);
/// assert_eq!(Method::Om.to_string(), "om");
/// # Ok::<(), henselian::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// `auto`: whichever suits the input.
    #[default]
    Auto,
    /// `om`, over local fields: Newton polygons of higher order and their residual polynomials.
    Om,
    /// `round4`, over local fields: Pauli's form of Round Four, on characteristic polynomials.
    Round4,
    /// `cantor-zassenhaus`, over finite fields: distinct-degree, then equal-degree splitting.
    CantorZassenhaus,
    /// `kaltofen-shoup`, over finite fields: baby steps and giant steps of the Frobenius map.
    KaltofenShoup,
    /// `berlekamp`, over finite fields: linear algebra on the Frobenius map.
    Berlekamp,
    /// `van-hoeij`, over Z and Q: recombination of p-adic factors by a knapsack lattice.
    VanHoeij,
    /// `zassenhaus`, over Z and Q: recombination of p-adic factors by trying subsets.
    Zassenhaus,
    /// `lll-padic`, over Z and Q: a short vector among the multiples of a p-adic factor.
    LllPadic,
    /// `lll-complex`, over Z and Q: a short vector among the polynomials that nearly vanish at a complex root.
    LllComplex,
    /// `complex-roots`, over Z and Q: subsets of the complex roots.
    ComplexRoots,
    /// `kronecker`, over Z and Q: interpolation through divisors of values.
    Kronecker,
    /// `hensel`, over function fields: lifting at a point, and linear algebra on logarithmic derivatives.
    Hensel,
    /// `voloch`, over function fields: linear relations from a Wronskian of Hasse derivatives.
    Voloch,
    /// `splitting`, for Galois groups: the automorphisms of the splitting field, which is built.
    Splitting,
}

const NAMES: [(Method, &str); 15] = [
    (Method::Auto, "auto"),
    (Method::Om, "om"),
    (Method::Round4, "round4"),
    (Method::CantorZassenhaus, "cantor-zassenhaus"),
    (Method::KaltofenShoup, "kaltofen-shoup"),
    (Method::Berlekamp, "berlekamp"),
    (Method::VanHoeij, "van-hoeij"),
    (Method::Zassenhaus, "zassenhaus"),
    (Method::LllPadic, "lll-padic"),
    (Method::LllComplex, "lll-complex"),
    (Method::ComplexRoots, "complex-roots"),
    (Method::Kronecker, "kronecker"),
    (Method::Hensel, "hensel"),
    (Method::Voloch, "voloch"),
    (Method::Splitting, "splitting"),
];

impl Method {
    /// The error for this method over a `kind` of field that takes only the `others`.
    pub(super) fn does_not_apply(self, kind: &str, others: &str) -> Error {
        if self == Method::Splitting {
            return Error::invalid(format!(
                "the method `{self}` finds Galois groups, and does not factor; use {others}"
            ));
        }
        Error::invalid(format!("the method `{self}` does not apply over {kind}; use {others}"))
    }
}

impl FromStr for Method {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        NAMES.iter().find(|(_, name)| *name == text).map(|(method, _)| *method).ok_or_else(|| {
            let names = NAMES.map(|(_, name)| name).join(", ");
            Error::invalid(format!("this version has no method `{}`; it has {names}", abridged(text)))
        })
    }
}

impl fmt::Display for Method {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(NAMES.iter().find(|(method, _)| method == self).expect("every method has a name").1)
    }
}
