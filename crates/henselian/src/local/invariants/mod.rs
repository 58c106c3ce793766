//! An irreducible factor and the invariants of the field that it defines, whichever method found it.

pub(super) mod formulas;
pub(super) mod local_factor;
