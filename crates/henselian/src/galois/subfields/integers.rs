//! The integers of L modulo p^N, as a module over those of the ground field.

use henselian_algebra::control::{Random, Rng, checkpoint};
use henselian_algebra::{IntoList, Ring, memory};

use crate::Result;
use crate::enumeration::FiniteGround;
use crate::local::{Approximate, ExtensionField, LocalField, Truncated, ring_within_limits};

/// An integer of L, at some precision. Its coefficients are its coordinates over the ground field.
pub(super) type Integer<F> = Approximate<ExtensionField<F>>;
pub(super) type Vector<F> = Vec<Approximate<F>>;

/// O_L/p^N.
pub(super) struct Integers<F: FiniteGround> {
    pub ring: <ExtensionField<F> as LocalField>::Ring,
    /// A basis of O_K.
    pub scalars: Vec<Integer<F>>,
    /// The degree of L over the ground field.
    pub rank: usize,
}

impl<F: FiniteGround> Integers<F> {
    pub fn new(base: &ExtensionField<F>, top: &ExtensionField<F>, digits: u64) -> Result<Self> {
        let (rank, e) = (top.degree(), base.e());
        let ring = ring_within_limits(top.ring(), digits * top.e() as u64, 4 * rank)?;
        memory::list::<Approximate<F>>(4 * rank * rank);
        let [gamma, pi] = [base.gamma(), &base.uniformizer()].map(|a| top.approximate(&ring, a, 0));
        let unramified = multiples(&ring, vec![ring.one()], &gamma, base.degree() / e);
        Ok(Integers { scalars: multiples(&ring, unramified, &pi, e), ring, rank })
    }

    /// The same module with fewer digits.
    pub fn at(&self, digits: u64) -> Self {
        let ring = self.ring.at(self.ring.precision() / self.ground().precision() * digits);
        Integers { scalars: self.scalars.iter().map(|c| ring.reduce(c)).list(), ring, rank: self.rank }
    }

    pub fn ground(&self) -> &F::Ring {
        self.ring.base()
    }

    pub fn coordinates(&self, a: &Integer<F>) -> Vector<F> {
        self.ground().polys().padded(a.clone(), self.rank)
    }

    /// The coordinates of each scalar times each of the first `count` powers of `a`.
    pub fn span(&self, a: &Integer<F>, count: usize) -> Vec<Vector<F>> {
        multiples(&self.ring, self.scalars.clone(), a, count).iter().map(|b| self.coordinates(b)).list()
    }

    /// Integers of the ground field with a few random digits.
    pub fn random(&self, count: usize, rng: &mut Random) -> Vector<F> {
        let ground = self.ground();
        let mut digit = |place| ground.shift_up(&ground.small(i64::from(rng.next_u32() >> 8)), place);
        let mut entry = || (1..4).fold(digit(0), |sum, place| ground.add(&sum, &digit(place)));
        (0..count).map(|_| entry()).list()
    }
}

/// The `list` times each of the first `count` powers of `a`.
fn multiples<R: Ring>(ring: &R, mut list: Vec<R::Elem>, a: &R::Elem, count: usize) -> Vec<R::Elem> {
    for k in 0..list.len() * (count - 1) {
        checkpoint();
        list.push(ring.mul(&list[k], a));
    }
    list
}

/// Eliminates in the first `width` columns, always with an entry of least valuation. Gives what follows those
/// columns in each row that becomes 0 there, and the largest valuation of a pivot.
///
/// The pivots are elementary divisors, so the true kernel has at most that many dimensions. If it has as many,
/// the rows are a basis of its integers, right to all but as many digits as that valuation.
pub(super) fn kernel<R: Truncated>(
    ring: &R,
    mut rows: Vec<Vec<R::Elem>>,
    width: usize,
) -> (Vec<Vec<R::Elem>>, u64) {
    let mut loss = 0;
    while let Some((valuation, row, column)) = least_entry(ring, &rows, width, loss) {
        checkpoint();
        let pivot = rows.swap_remove(row);
        let inverse = ring.neg(&ring.inv(&ring.shift_down(&pivot[column], valuation)).expect("it is a unit"));
        for row in rows.iter_mut().filter(|row| !ring.is_zero(&row[column])) {
            let multiple = ring.mul(&ring.shift_down(&row[column], valuation), &inverse);
            ring.add_scaled(row, &pivot, &multiple);
        }
        loss = valuation;
    }
    (rows.into_iter().map(|mut row| row.split_off(width)).list(), loss)
}

/// The valuation, the row and the column of a least entry, where none is below `floor`.
fn least_entry<R: Truncated>(
    ring: &R,
    rows: &[Vec<R::Elem>],
    width: usize,
    floor: u64,
) -> Option<(u64, usize, usize)> {
    let mut least = None;
    for (i, row) in rows.iter().enumerate() {
        for (j, entry) in row[..width].iter().enumerate().filter(|(_, entry)| !ring.is_zero(entry)) {
            let valuation = ring.valuation(entry);
            if valuation == floor {
                return Some((valuation, i, j));
            } else if least.is_none_or(|(least, _, _)| valuation < least) {
                least = Some((valuation, i, j));
            }
        }
    }
    least
}
