//! What factoring asks of a field of exact coefficients: squarefree decomposition.

use henselian_algebra::{Field, PolyOver};

/// A field of exact coefficients.
pub(crate) trait ExactField: Field {
    /// Pairwise coprime parts whose product, with multiplicities, is the monic `f`.
    fn squarefree_parts(&self, f: &PolyOver<Self>) -> Vec<Part<Self>>;
}

/// A monic squarefree polynomial of positive degree that divides the input.
#[derive(Clone, Debug)]
pub(crate) struct Part<K: Field> {
    pub poly: PolyOver<K>,
    pub multiplicity: usize,
    /// The power q of the characteristic with `poly` = g(x^q) and g separable.
    pub inseparable_degree: usize,
}
