//! The names of the classical constructions.

/// A way to construct extensions, from S. Pauli's thesis (2001). They are meant for small cases.
///
/// ```
/// use henselian::{Options, extensions::Construction};
///
/// assert_eq!(Options::new().construct(&"Q_5".parse()?, Construction::DegreeP)?.len(), 25);
/// # Ok::<(), henselian::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Construction {
    /// Theorem 3.5.2: the totally and tamely ramified extensions, as x^degree + d·π.
    Tame {
        /// A degree that is prime to p.
        degree: usize,
    },
    /// Section 3.6: the canonical polynomials of the ramified extensions of degree p, with their Galois criterion.
    DegreeP,
    /// Proposition 3.7.2: some non-isomorphic extensions of degree p^exponent with the largest discriminant.
    Independent {
        /// At least 2.
        exponent: u32,
    },
    /// Algorithm 3.8.1: the totally ramified extensions with one discriminant, by finding roots.
    ByRoots {
        /// The degree.
        degree: usize,
        /// The valuation of the discriminant.
        disc_exponent: u64,
    },
    /// Algorithm 3.8.3: the same extensions, by the characteristic polynomials of all uniformizers.
    ByCharacteristicPolynomials {
        /// The degree.
        degree: usize,
        /// The valuation of the discriminant.
        disc_exponent: u64,
    },
    /// Section 3.9: the Galois extensions of degree p² with this group.
    GaloisOfDegreePSquared(Group),
}

/// A group of order p².
///
/// ```
/// use henselian::{Options, extensions::{Construction, Group}};
///
/// let biquadratic = Construction::GaloisOfDegreePSquared(Group::Elementary);
/// assert_eq!(Options::new().construct(&"Q_2".parse()?, biquadratic)?.len(), 7);
/// # Ok::<(), henselian::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Group {
    /// The cyclic group.
    Cyclic,
    /// C_p × C_p.
    Elementary,
}
