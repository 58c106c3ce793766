//! Q and k(t), the fields on which towers are built: fractions that can be rebuilt from a class.

use henselian_algebra::control::Random;
use henselian_algebra::{PolyOver, Ring, Tower};

use super::derivations::PBasis;
use super::reduction::Reducible;

/// The field of fractions of a Euclidean ring.
pub(crate) trait Ground: Reducible + PBasis {
    /// The integers modulo a power of a place.
    type Classes: Ring;
    /// Whether [`Self::own_gcd`] is better than the way through classes.
    const HAS_OWN_GCD: bool = false;

    /// The classes modulo the `exponent`-th power of a random place.
    fn classes(&self, exponent: u64, rng: &mut Random) -> Self::Classes;
    /// The class of `a`, unless it has a pole.
    fn class(&self, classes: &Self::Classes, a: &Self::Elem) -> Option<Class<Self>>;
    /// A fraction in this class that is so small that it is unlikely to be there by chance.
    fn reconstruct(&self, classes: &Self::Classes, class: &Class<Self>) -> Option<Self::Elem>;

    /// The monic gcd of a monic `f` and any `g`, if the field [has its own](Self::HAS_OWN_GCD).
    fn own_gcd(
        _tower: &Tower<Self>,
        _f: &PolyOver<Tower<Self>>,
        _g: &PolyOver<Tower<Self>>,
    ) -> Gcd<Tower<Self>> {
        unreachable!("this field has no gcd of its own")
    }
}

/// A monic gcd, and the quotients of the two polynomials by it.
pub(crate) type Gcd<K> = (PolyOver<K>, [PolyOver<K>; 2]);

pub(crate) type Class<B> = <<B as Ground>::Classes as Ring>::Elem;
