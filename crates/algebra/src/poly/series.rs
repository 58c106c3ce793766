//! Products of polynomials in x whose coefficients are power series in t.
//!
//! The terms x^i·t^k of such a polynomial often lie in a narrow band along its Newton polygon. The
//! substitution x = t^stride loses nothing if the rows of the product's band do not overlap under
//! it, so the cost follows the width of the band and not the precision.

use std::ops::Range;

use super::{Poly, PolyOver, PolyRing};
use crate::control::checkpoint;
use crate::{Ring, memory};

/// Slopes and heights are fixed-point numbers with this many fractional bits.
const FRACTION_BITS: u32 = 16;

/// The exponents of t in the non-zero coefficient of x^index.
struct Row {
    index: i64,
    terms: Range<usize>,
}

/// The terms x^i·t^k with low ≤ k − slope·i ≤ high.
#[derive(Clone, Copy)]
struct Band {
    slope: i64,
    low: i64,
    high: i64,
}

impl Band {
    /// The narrowest band of this slope for the product of two polynomials.
    fn of_product(factors: &[Vec<Row>; 2], slope: i64) -> Self {
        let height = |row: &Row, k: usize| ((k as i64) << FRACTION_BITS) - slope * row.index;
        let low = factors.iter().flat_map(|rows| rows.iter().map(|row| height(row, row.terms.start)).min());
        let high =
            factors.iter().flat_map(|rows| rows.iter().map(|row| height(row, row.terms.end - 1)).max());
        Band { slope, low: low.sum(), high: high.sum() }
    }

    /// The least stride that puts each row wholly after the one before. It can be negative.
    fn stride(self) -> i64 {
        ((self.high - self.low - self.slope) >> FRACTION_BITS) + 1
    }

    /// The exponents of t in one row.
    fn row(self, index: i64) -> Range<i64> {
        let floor = |height: i64| (height + self.slope * index) >> FRACTION_BITS;
        floor(self.low - 1) + 1..floor(self.high) + 1
    }
}

/// The slope from the lowest term of the first row to that of the last.
fn chord(rows: &[Row]) -> i64 {
    let [first, .., last] = rows else { return 0 };
    ((last.terms.start as i64 - first.terms.start as i64) << FRACTION_BITS) / (last.index - first.index)
}

impl<R: Ring> PolyRing<'_, R> {
    /// The exponent of the lowest term of `f`; `None` for 0.
    pub fn order(self, f: &PolyOver<R>) -> Option<usize> {
        // Whole blocks are tested without a branch for each term, which words do in vectors.
        const BLOCK: usize = 16;
        let is_empty = |block: &&[R::Elem]| block.iter().fold(true, |all, c| all & self.ring.is_zero(c));
        let skipped = BLOCK * f.0.chunks_exact(BLOCK).take_while(is_empty).count();
        Some(skipped + f.0[skipped..].iter().position(|c| !self.ring.is_zero(c))?)
    }

    /// x^offset times the polynomial with these coefficients.
    pub fn with_offset(self, offset: usize, terms: &[R::Elem]) -> PolyOver<R> {
        let Some(top) = terms.iter().rposition(|c| !self.ring.is_zero(c)) else { return Poly::zero() };
        memory::list::<R::Elem>(offset + top + 1);
        let mut coeffs = Vec::with_capacity(offset + top + 1);
        coeffs.resize(offset, self.ring.zero());
        coeffs.extend_from_slice(&terms[..=top]);
        Poly(coeffs)
    }

    /// `f * g`, without work on the zeros below their lowest terms.
    pub(crate) fn mul_past_orders(self, f: &PolyOver<R>, g: &PolyOver<R>) -> PolyOver<R> {
        let (Some(i), Some(j)) = (self.order(f), self.order(g)) else { return Poly::zero() };
        let (a, b) = (&f.0[i..], &g.0[j..]);
        checkpoint();
        self.with_offset(i + j, &self.ring.convolve(a, b, a.len() + b.len() - 1))
    }

    /// [`Ring::convolve`] for lists of series modulo t^precision.
    pub fn convolve_series(
        self,
        a: &[PolyOver<R>],
        b: &[PolyOver<R>],
        len: usize,
        precision: usize,
    ) -> Vec<PolyOver<R>> {
        let mut product = vec![Poly::zero(); len];
        let factors = self.rows_that_matter([a, b], len, precision);
        if factors.iter().any(Vec::is_empty) {
            return product;
        }
        let bands =
            [0, chord(&factors[0]), chord(&factors[1])].map(|slope| Band::of_product(&factors, slope));
        let band = bands.into_iter().min_by_key(|band| band.high - band.low).expect("there are three");
        let stride = band.stride();
        let (first, first_origin) = self.pack(a, &factors[0], stride);
        let second = (!std::ptr::eq(a, b)).then(|| self.pack(b, &factors[1], stride));
        let (second, second_origin) = second.as_ref().map_or((&first, first_origin), |(f, at)| (f, *at));

        // The exponents of t that a coefficient can have, and the place of its t^0 in the packed product.
        let window = |index: usize| {
            let (row, zero) = (band.row(index as i64), index as i64 * stride - first_origin - second_origin);
            let packed_len = (first.0.len() + second.0.len() - 1) as i64;
            let terms = row.start.max(0).max(-zero)..row.end.min(precision as i64).min(packed_len - zero);
            (!terms.is_empty())
                .then(|| (terms.start as usize, (zero + terms.start) as usize..(zero + terms.end) as usize))
        };
        let Some((_, last)) = (0..len).rev().find_map(window) else { return product };
        let packed = self.padded(self.mul_low(&first, second, last.end), last.end);
        for (index, c) in product.iter_mut().enumerate() {
            if let Some((offset, places)) = window(index) {
                *c = self.with_offset(offset, &packed[places]);
            }
        }
        product
    }

    /// The terms of each factor that meet some term of the other below x^len and t^precision.
    fn rows_that_matter(self, lists: [&[PolyOver<R>]; 2], len: usize, precision: usize) -> [Vec<Row>; 2] {
        let row = |(c, index)| Some(Row { index, terms: self.order(c)?..c.0.len() });
        let mut factors =
            lists.map(|list| list.iter().zip(0..len as i64).filter_map(row).collect::<Vec<_>>());
        let orders = factors.each_ref().map(|rows| rows.iter().map(|row| row.terms.start).min().unwrap_or(0));
        for (rows, other_order) in factors.iter_mut().zip(orders.into_iter().rev()) {
            rows.retain_mut(|row| {
                row.terms.end = row.terms.end.min(precision.saturating_sub(other_order));
                !row.terms.is_empty()
            });
        }
        factors
    }

    /// The `rows` of `list` at x = t^stride, divided by their lowest power of t; and its exponent.
    fn pack(self, list: &[PolyOver<R>], rows: &[Row], stride: i64) -> (PolyOver<R>, i64) {
        let place = |row: &Row| row.index * stride + row.terms.start as i64;
        let (origin, last) = (place(&rows[0]), &rows[rows.len() - 1]);
        let len = (place(last) - origin) as usize + last.terms.len();
        memory::list::<R::Elem>(len);
        let mut packed = Vec::with_capacity(len);
        for row in rows {
            packed.resize((place(row) - origin) as usize, self.ring.zero());
            packed.extend_from_slice(&list[row.index as usize].0[row.terms.clone()]);
        }
        (self.poly(packed), origin)
    }
}

#[cfg(test)]
mod tests {
    use crate::control::{self, Rng};
    use crate::{Ring, ZnWord};

    #[test]
    fn products_in_bands_match_plain_substitution() {
        let ring = ZnWord::new(5);
        let (polys, mut rng) = (ring.polys(), control::seeded(3));
        let mut below = |n: usize| rng.next_u64() as usize % n;
        for _ in 0..3000 {
            let (rise, falls, width) = (below(12), below(2) == 0, 1 + below(6));
            let [a, b] = [1 + below(9), 1 + below(9)].map(|len| {
                let coefficient = |i: usize| {
                    let terms: Vec<_> = (0..below(width + 1)).map(|_| below(5) as u64).collect();
                    polys.with_offset(rise * if falls { len - i } else { i } / 3 + below(2), &terms)
                };
                (0..len).map(coefficient).collect::<Vec<_>>()
            });
            let b = if below(4) == 0 { &a } else { &b };
            let (len, precision) = (1 + below(a.len() + b.len() - 1), 1 + below(60));
            let truncated = |c| polys.mul_low(c, &polys.one(), precision);
            let whole = polys.convolve_nested(&a, b, len);
            assert_eq!(
                polys.convolve_series(&a, b, len, precision),
                whole.iter().map(truncated).collect::<Vec<_>>()
            );
        }
    }
}
