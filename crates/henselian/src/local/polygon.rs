//! Newton polygons: lower convex hulls of points (i, v(a_i)).

use henselian_algebra::IntoList;
use henselian_algebra::lists::Items;
use malachite_base::num::arithmetic::traits::Gcd;

/// The fraction h/e in lowest terms, with e > 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Slope {
    pub h: i64,
    pub e: i64,
}

impl Slope {
    pub fn integer(h: i64) -> Self {
        Slope { h, e: 1 }
    }

    pub fn ceil(self) -> i64 {
        ceil_div(self.h, self.e)
    }
}

/// A side of a polygon, from `start` to `end`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Side {
    pub start: usize,
    pub end: usize,
    /// The height at `start`.
    pub height: i64,
    /// The drop for each step to the right: the valuation of the roots that the side stands for.
    pub slope: Slope,
}

impl Side {
    /// The points with integer coordinates on the side, from left to right.
    pub fn lattice_points(self) -> impl Iterator<Item = (usize, i64)> {
        let heights = (0..).map(move |step| self.height - step * self.slope.h);
        (self.start..=self.end).step_by(self.slope.e as usize).zip(heights)
    }
}

/// The sides of the lower convex hull of points that come in order of their abscissas.
pub(crate) fn lower_hull(points: impl IntoIterator<Item = (usize, i64)>) -> Vec<Side> {
    lower_hull_from(&mut points.into_iter())
}

fn lower_hull_from(points: &mut dyn Items<(usize, i64)>) -> Vec<Side> {
    let mut vertices: Vec<(usize, i64)> = Vec::new();
    while let Some((x, y)) = points.next_item() {
        while let [.., (x0, y0), (x1, y1)] = vertices[..]
            && i128::from(y1 - y0) * (x - x0) as i128 >= i128::from(y - y0) * (x1 - x0) as i128
        {
            vertices.pop();
        }
        vertices.push((x, y));
    }
    let side = |pair: &[(usize, i64)]| {
        let ((start, height), (end, bottom)) = (pair[0], pair[1]);
        let (drop, length) = (height - bottom, (end - start) as i64);
        let common = drop.unsigned_abs().gcd(length as u64) as i64;
        Side { start, end, height, slope: Slope { h: drop / common, e: length / common } }
    };
    vertices.windows(2).map(side).list()
}

/// ⌈a/b⌉ for b > 0.
pub(crate) fn ceil_div(a: i64, b: i64) -> i64 {
    -(-a).div_euclid(b)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn collinear_and_high_points_are_not_vertices() {
        let sides = lower_hull([(0, 7), (1, 3), (2, 9), (3, 2), (5, 1), (6, 4)]);
        let found: Vec<_> =
            sides.iter().map(|side| (side.start, side.end, side.slope.h, side.slope.e)).collect();
        assert_eq!(found, [(0, 1, 4, 1), (1, 5, 1, 2), (5, 6, -3, 1)]);
        assert_eq!(sides[1].lattice_points().collect::<Vec<_>>(), [(1, 3), (3, 2), (5, 1)]);
    }
}
