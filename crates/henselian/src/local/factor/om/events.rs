//! What the OM search reports to an observer.

use henselian_algebra::PolyOver;

use crate::local::polygon::Side;
use crate::local::traits::ResidueFactors;
use crate::local::{LocalRing, ResidueField};

/// Each `origin` is the number of the event from which this one follows.
pub(crate) enum Event<R: LocalRing> {
    /// The factors modulo π of the polynomial of the roots π^scale·θ.
    Residues { degree: usize, scale: u64, powers: ResidueFactors<R> },
    /// The search starts on one of those.
    Block { psi: PolyOver<ResidueField<R>>, multiplicity: usize },
    /// The polygon of a key whose type has this e, in units of 1/e. A value is `None` where the digit is 0
    /// modulo π^precision.
    Polygon {
        origin: usize,
        key: PolyOver<R>,
        precision: u64,
        e: i64,
        values: Vec<Option<i64>>,
        sides: Vec<Side>,
    },
    /// A side of the latest polygon. There is no residual polynomial for a first side of length 1.
    Side { side: Side, residual: Option<(ResidueField<R>, PolyOver<ResidueField<R>>)> },
    /// A factor ψ^length of the latest residual polynomial, and the type that it leads to.
    Branch {
        psi: Option<PolyOver<ResidueField<R>>>,
        length: usize,
        degree: usize,
        e: i64,
        is_refinement: bool,
    },
    /// The search doubles its digits.
    Precision(u64),
    /// The factors of a block are lifted.
    Lift { degrees: Vec<usize>, digits: u64 },
}
