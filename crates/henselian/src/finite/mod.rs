//! Factoring over finite fields.

use henselian_algebra::{Fq, PolyOver};

/// A way to split a squarefree polynomial over a finite field.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Method {
    Auto,
    CantorZassenhaus,
    KaltofenShoup,
    Berlekamp,
}

/// The monic irreducible factors of a non-zero `f` with their multiplicities, sorted.
pub(crate) fn factor(field: &Fq, f: &PolyOver<Fq>, method: Method) -> Vec<(PolyOver<Fq>, usize)> {
    todo!()
}

/// The roots of a non-zero `f` with their multiplicities, sorted.
pub(crate) fn roots(field: &Fq, f: &PolyOver<Fq>) -> Vec<(<Fq as henselian_algebra::Ring>::Elem, usize)> {
    todo!()
}

/// Whether `f` is irreducible. Constants are not.
pub(crate) fn is_irreducible(field: &Fq, f: &PolyOver<Fq>) -> bool {
    todo!()
}
