//! Products of polynomials in x whose coefficients are power series in t.
//!
//! The terms x^i·t^k of such a polynomial often lie in a narrow band along its Newton polygon. The
//! substitution x = t^stride loses nothing if the rows of the product's band do not overlap under
//! it, so the cost follows the width of the band and not the precision.

use std::ops::Range;

use super::{Coefficients, Poly, PolyRing};
use crate::control::checkpoint;
use crate::memory;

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
    /// Keeps the terms of each factor that meet some term of the other below t^precision, and finds a narrow band
    /// for their product, unless it is 0.
    fn narrowest(factors: &mut [Vec<Row>; 2], precision: usize) -> Option<Self> {
        let orders = factors.each_ref().map(|rows| rows.iter().map(|row| row.terms.start).min().unwrap_or(0));
        for (rows, other_order) in factors.iter_mut().zip(orders.into_iter().rev()) {
            rows.retain_mut(|row| {
                row.terms.end = row.terms.end.min(precision.saturating_sub(other_order));
                !row.terms.is_empty()
            });
        }
        if factors.iter().any(Vec::is_empty) {
            return None;
        }
        let bands = [0, chord(&factors[0]), chord(&factors[1])].map(|slope| Band::of_product(factors, slope));
        bands.into_iter().min_by_key(|band| band.high - band.low)
    }

    /// The narrowest band of this slope for the product of two polynomials.
    fn of_product(factors: &[Vec<Row>; 2], slope: i64) -> Self {
        let height = |row: &Row, k: usize| ((k as i64) << FRACTION_BITS) - slope * row.index;
        let low = factors.iter().flat_map(|rows| rows.iter().map(|row| height(row, row.terms.start)).min());
        let high =
            factors.iter().flat_map(|rows| rows.iter().map(|row| height(row, row.terms.end - 1)).max());
        Band { slope, low: low.sum(), high: high.sum() }
    }

    /// The least stride that puts each row wholly after the one before. It can be negative.
    #[inline]
    fn stride(self) -> i64 {
        ((self.high - self.low - self.slope) >> FRACTION_BITS) + 1
    }

    /// The exponents of t in one row.
    #[inline]
    fn row(self, index: i64) -> Range<i64> {
        let floor = |height: i64| (height + self.slope * index) >> FRACTION_BITS;
        floor(self.low - 1) + 1..floor(self.high) + 1
    }
}

/// Where the coefficients of a product lie in its packed form.
struct Layout {
    band: Band,
    /// The power of t that the packed product is divided by.
    origin: i64,
    packed_len: i64,
    precision: i64,
}

impl Layout {
    /// The lowest exponent of t that a coefficient can have, and the places of its terms from there.
    #[inline]
    fn window(&self, index: usize) -> Option<(usize, Range<usize>)> {
        let (row, zero) = (self.band.row(index as i64), index as i64 * self.band.stride() - self.origin);
        let terms = row.start.max(0).max(-zero)..row.end.min(self.precision).min(self.packed_len - zero);
        (!terms.is_empty())
            .then(|| (terms.start as usize, (zero + terms.start) as usize..(zero + terms.end) as usize))
    }

    /// The places that the first `len` coefficients take, unless they are all 0.
    fn end(&self, len: usize) -> Option<usize> {
        Some((0..len).rev().find_map(|index| self.window(index))?.1.end)
    }
}

/// The slope from the lowest term of the first row to that of the last.
fn chord(rows: &[Row]) -> i64 {
    let [first, .., last] = rows else { return 0 };
    ((last.terms.start as i64 - first.terms.start as i64) << FRACTION_BITS) / (last.index - first.index)
}

impl<R: Coefficients + ?Sized> PolyRing<'_, R> {
    /// The exponent of the lowest term of `f`; `None` for 0.
    pub fn order(self, f: &Poly<R::Elem>) -> Option<usize> {
        // Whole blocks are tested without a branch for each term, which words do in vectors.
        const BLOCK: usize = 16;
        let is_empty = |block: &&[R::Elem]| block.iter().fold(true, |all, c| all & self.ring.is_zero(c));
        let mut order = 0;
        if const { !std::mem::needs_drop::<R::Elem>() } {
            order = BLOCK * f.0.chunks_exact(BLOCK).take_while(is_empty).count();
        }
        while self.ring.is_zero(f.0.get(order)?) {
            order += 1;
        }
        Some(order)
    }

    /// x^offset times the polynomial with these coefficients.
    #[inline(never)]
    pub fn with_offset(self, offset: usize, mut terms: &[R::Elem]) -> Poly<R::Elem> {
        while let [lower @ .., top] = terms
            && self.ring.is_zero(top)
        {
            terms = lower;
        }
        if terms.is_empty() {
            return Poly::zero();
        }
        memory::list::<R::Elem>(offset + terms.len());
        let mut coeffs = Vec::with_capacity(offset + terms.len());
        coeffs.resize(offset, self.ring.zero());
        coeffs.extend_from_slice(terms);
        Poly::new(coeffs)
    }

    /// `f * g`, without work on the zeros below their lowest terms.
    pub(crate) fn mul_past_orders(self, f: &Poly<R::Elem>, g: &Poly<R::Elem>) -> Poly<R::Elem> {
        let (Some(i), Some(j)) = (self.order(f), self.order(g)) else { return Poly::zero() };
        let (a, b) = (&f.0[i..], &g.0[j..]);
        checkpoint();
        self.with_offset(i + j, &self.ring.convolve(a, b, a.len() + b.len() - 1))
    }

    /// `Ring::convolve` for lists of series modulo t^precision.
    #[inline(never)]
    pub fn convolve_series(
        self,
        a: &[Poly<R::Elem>],
        b: &[Poly<R::Elem>],
        len: usize,
        precision: usize,
    ) -> Vec<Poly<R::Elem>> {
        let mut product = vec![Poly::zero(); len];
        let mut factors = [self.rows(a, len), self.rows(b, len)];
        let Some(band) = Band::narrowest(&mut factors, precision) else { return product };
        let stride = band.stride();
        let (first, first_origin) = self.pack(a, &factors[0], stride);
        let other = if std::ptr::eq(a, b) { None } else { Some(self.pack(b, &factors[1], stride)) };
        let (second, second_origin) = match &other {
            Some((second, origin)) => (second, *origin),
            None => (&first, first_origin),
        };
        let layout = Layout {
            band,
            origin: first_origin + second_origin,
            packed_len: (first.0.len() + second.0.len() - 1) as i64,
            precision: precision as i64,
        };
        let Some(end) = layout.end(len) else { return product };
        let packed = self.padded(self.mul_low(&first, second, end), end);
        for (index, c) in product.iter_mut().enumerate() {
            if let Some((offset, places)) = layout.window(index) {
                *c = self.with_offset(offset, &packed[places]);
            }
        }
        product
    }

    /// The rows below x^len.
    fn rows(self, list: &[Poly<R::Elem>], len: usize) -> Vec<Row> {
        let mut rows = Vec::with_capacity(list.len().min(len));
        for (index, c) in list[..list.len().min(len)].iter().enumerate() {
            if let Some(order) = self.order(c) {
                rows.push(Row { index: index as i64, terms: order..c.0.len() });
            }
        }
        rows
    }

    /// The `rows` of `list` at x = t^stride, divided by their lowest power of t; and its exponent.
    fn pack(self, list: &[Poly<R::Elem>], rows: &[Row], stride: i64) -> (Poly<R::Elem>, i64) {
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
