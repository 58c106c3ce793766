//! The Wronskian of Voloch's Algorithm 1, and the elimination that splits its ring.
//!
//! At a good place with the parameter u, the root T of G in the Artinian ring R_1 = (O/m^q)\[T\]/(G) is a
//! series in u over R_0 = R_1/m. Its Hasse derivative D^(i), modulo m, is the coefficient of u^i, and so
//! for each function h·T^j. Which entries are units, and so every pivot and every splitting, depends
//! only on the classes modulo m; the relations are constants, and so are known from theirs. The
//! elimination is therefore done in R_0.

use henselian_algebra::control::checkpoint;
use henselian_algebra::{Field, IntoList, Poly, PolyOver, Quotient, Ring};

use crate::finite::Job;
use crate::local::{Series, Truncated};

/// Finds the constant relations among functions h·T^j.
pub(super) struct Wronskian<'a, E> {
    /// The coefficients of G, as series.
    pub poly: &'a [Poly<E>],
    /// Each j, by rising j, with its series h.
    pub columns: &'a [(usize, Poly<E>)],
    /// The orders of the derivatives are below this.
    pub rows: u64,
    /// Coprime factors of G modulo u: the summands of R_0 to start from.
    pub summands: &'a [Poly<E>],
}

/// A summand of R_0 on which the rank is the same everywhere, and a basis of the relations over it.
/// Each relation has a place where it is 1 and the others are 0.
pub(super) struct Summand<E> {
    pub modulus: Poly<E>,
    pub relations: Vec<Vec<Poly<E>>>,
}

impl<E: Clone> Job<E> for Wronskian<'_, E> {
    /// The summands where the rank is not full.
    type Output = Vec<Summand<E>>;

    fn run<L: Field>(
        self,
        model: &L,
        into: &dyn Fn(&E) -> L::Elem,
        back: &dyn Fn(&L::Elem) -> E,
    ) -> Self::Output {
        let poly = self.poly.iter().map(|c| c.convert(into)).list();
        let columns = self.columns.iter().map(|(j, h)| (*j, h.convert(into))).list();
        let solve = |modulus: &Poly<E>| {
            let ring = Quotient::new(model.clone(), modulus.convert(into));
            let rows = derivatives(&ring, &poly, &columns, self.rows);
            eliminate(ring, &rows)
        };
        let restore = |Summand { modulus, relations }: Summand<L::Elem>| Summand {
            modulus: modulus.convert(back),
            relations: relations
                .iter()
                .map(|relation| relation.iter().map(|c| c.convert(back)).list())
                .list(),
        };
        self.summands.iter().flat_list(solve).into_iter().map(restore).list()
    }
}

/// The rows D^(i)(Φ) over a summand, for i below `count`.
fn derivatives<L: Field>(
    ring: &Quotient<L>,
    poly: &[PolyOver<L>],
    columns: &[(usize, PolyOver<L>)],
    count: u64,
) -> Vec<Vec<PolyOver<L>>> {
    let series = Series::new(ring.clone(), ()).at(count);
    let raise = |h: &PolyOver<L>| series.reduce(&ring.polys().map(h, |c| ring.scalar(c.clone())));
    let root = series.root(&series.polys().poly(poly.iter().map(raise).list()), ring.generator());
    let (mut rows, mut power, mut exponent) = (vec![Vec::new(); count as usize], series.one(), 0);
    for (j, h) in columns {
        while exponent < *j {
            (power, exponent) = (series.mul(&power, &root), exponent + 1);
        }
        let entries = ring.polys().padded(series.mul(&power, &raise(h)), count as usize);
        rows.iter_mut().zip(entries).for_each(|(row, entry)| row.push(entry));
    }
    rows
}

/// Takes in one row after another. Where the entry that should be a pivot is a unit in only a part of
/// the ring, the ring splits, and both parts go on.
fn eliminate<L: Field>(ring: Quotient<L>, rows: &[Vec<PolyOver<L>>]) -> Vec<Summand<L::Elem>> {
    let (field, size) = (ring.base().clone(), rows[0].len());
    let identity: Vec<Vec<_>> =
        (0..size).map(|i| (0..size).map(|j| ring.small((i == j).into())).list()).list();
    let (mut pending, mut found) = (vec![(ring, identity, 0)], Vec::new());
    'summands: while let Some((ring, mut relations, first)) = pending.pop() {
        for (index, row) in rows.iter().enumerate().skip(first) {
            checkpoint();
            let row = row.iter().map(|c| ring.class(c.clone())).list();
            let mut values = relations.iter().map(|relation| ring.dot(relation, &row)).list();
            let Some(place) = values.iter().position(|value| !value.is_zero()) else { continue };
            let Some(inverse) = ring.inv(&values[place]) else {
                let common = field.polys().gcd(&values[place], ring.modulus());
                for modulus in [field.polys().div(ring.modulus(), &common), common] {
                    let part = Quotient::new(field.clone(), modulus);
                    let reduced = relations
                        .iter()
                        .map(|relation| relation.iter().map(|c| part.class(c.clone())).list())
                        .list();
                    pending.push((part, reduced, index));
                }
                continue 'summands;
            };
            let (pivot, _) = (relations.remove(place), values.remove(place));
            let len = pivot.iter().rposition(|c| !c.is_zero()).map_or(0, |last| last + 1);
            for (relation, value) in relations.iter_mut().zip(values).filter(|(_, value)| !value.is_zero()) {
                ring.add_scaled(relation, &pivot[..len], &ring.neg(&ring.mul(&value, &inverse)));
            }
            if relations.is_empty() {
                continue 'summands;
            }
        }
        found.push(Summand { modulus: ring.modulus().clone(), relations });
    }
    found
}
