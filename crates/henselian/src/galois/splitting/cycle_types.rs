//! What the factors of a polynomial over finite fields prove about the degree of its splitting field.
//!
//! By Dedekind's theorem, the degrees of the factors of a squarefree image are the lengths of the cycles of an
//! element of the Galois group.

use henselian_algebra::control::{checkpoint, seeded};
use henselian_algebra::{IntoList, Natural, PolyOver, Ring, Tower};
use malachite_base::num::arithmetic::traits::{Factorial, Lcm};
use malachite_base::num::basic::traits::One;
use malachite_base::num::factorization::traits::IsPrime;

use crate::error::abridged;
use crate::exact::{Reducible, Reduction};
use crate::{Error, Result, finite};

/// The images that are factored. In S_n few are needed, and in other groups more seldom help.
const IMAGES: usize = 24;
/// Small finite fields would give few squarefree images.
const FIELD_BITS: u64 = 8;

/// Refuses a splitting field whose degree over a field of degree `below` is `degree`, or a multiple of it unless
/// that `is_exact`, if it would pass `limit`.
pub(crate) fn check_degree(degree: &Natural, is_exact: bool, below: usize, limit: usize) -> Result<()> {
    if degree * Natural::from(below) <= limit {
        return Ok(());
    }
    let (text, bound) = (degree.to_string(), if is_exact { "" } else { "at least " });
    let degree = if abridged(&text) == text { text } else { format!("about 10^{}", text.len() - 1) };
    let base = if below == 1 { String::new() } else { format!(" over a field of degree {below}") };
    Err(Error::limit(format!(
        "the splitting field would have degree {bound}{degree}{base}, which is past the limit of {limit} in all"
    )))
}

/// A divisor of the degree of the splitting field of the monic irreducible `f`. No more work is done once it is
/// past `enough`.
pub(crate) fn degree_divisor<B: Reducible>(
    tower: &Tower<B>,
    f: &PolyOver<Tower<B>>,
    enough: usize,
) -> Natural {
    let (mut evidence, rng) = (Evidence::new(f.degree()), &mut seeded(0));
    if f.degree() > enough || f.degree() <= 2 {
        return evidence.divisor();
    }
    // Where none of these vanishes, the map to a finite field belongs to a place of the tower.
    let slopes = tower.levels().into_iter().map(|level| {
        let lower = level.base();
        lower.join(&lower.polys().derivative(level.modulus()))
    });
    let slopes = slopes.list();
    for _ in 0..IMAGES {
        checkpoint();
        let Reduction { field, image } = tower.reduction(FIELD_BITS, rng);
        let is_regular = slopes.iter().all(|slope| image(slope).is_some_and(|slope| !slope.is_zero()));
        let Some(f) = field.polys().try_map(f, &image).filter(|_| is_regular) else { continue };
        let factors = finite::factor(&field, &f, finite::Method::Auto);
        if factors.iter().all(|(_, multiplicity)| *multiplicity == 1) {
            evidence.add(&factors.iter().map(|(g, _)| g.degree()).list());
        }
        // Small degrees are cheap, and the message is better for the order of S_n.
        if evidence.is_symmetric() || f.degree() > IMAGES && evidence.divisor() > enough {
            break;
        }
    }
    evidence.divisor()
}

/// What some cycle types show of a transitive group.
struct Evidence {
    degree: usize,
    /// A divisor of the order of the stabilizer of a point.
    stabilizer: Natural,
    is_primitive: bool,
    /// Whether there is a cycle of a prime length for which Jordan's theorem holds.
    has_short_cycle: bool,
    has_odd_element: bool,
}

impl Evidence {
    fn new(degree: usize) -> Self {
        Evidence {
            degree,
            stabilizer: Natural::ONE,
            is_primitive: (degree as u64).is_prime(),
            has_short_cycle: false,
            has_odd_element: false,
        }
    }

    /// Takes in an element with cycles of these `lengths`, which rise.
    fn add(&mut self, lengths: &[usize]) {
        let order = lengths.iter().fold(Natural::ONE, |order, &length| order.lcm(Natural::from(length)));
        for &length in lengths {
            self.stabilizer = (&self.stabilizer).lcm(&order / Natural::from(length));
            // Then a power of the element is that cycle alone.
            if (length as u64).is_prime() && lengths.iter().filter(|&other| other % length == 0).count() == 1
            {
                self.is_primitive |= 2 * length > self.degree;
                self.has_short_cycle |= length <= 3 || length + 3 <= self.degree;
            }
        }
        self.is_primitive |= lengths == [1, self.degree - 1];
        self.has_odd_element |= (self.degree - lengths.len()) % 2 == 1;
    }

    /// Jordan's theorem.
    fn contains_alternating(&self) -> bool {
        self.is_primitive && self.has_short_cycle
    }

    fn is_symmetric(&self) -> bool {
        self.contains_alternating() && self.has_odd_element
    }

    fn divisor(&self) -> Natural {
        if self.contains_alternating() {
            return Natural::factorial(self.degree as u64) >> u64::from(!self.has_odd_element);
        }
        &self.stabilizer * Natural::from(self.degree)
    }
}
