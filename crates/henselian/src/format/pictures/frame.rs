//! Where the points of a Newton polygon fall in a drawing.

use henselian_algebra::Rational;

use crate::task::Polygon;

/// The part of the plane that is drawn. Points far above the hull would flatten it, and are left out.
pub(super) struct Frame {
    pub width: usize,
    pub low: i64,
    pub high: i64,
}

impl Frame {
    pub fn of(polygon: &Polygon) -> Self {
        let (&(_, top), &(width, low)) =
            polygon.vertices.first().zip(polygon.vertices.last()).expect("a polygon has a side");
        let high =
            polygon.points.iter().map(|point| point.1).filter(|&height| height <= top + (top - low)).max();
        Frame { width, low, high: high.unwrap_or(top) }
    }

    /// The place of a point, as fractions of the width and of the height from the top left.
    pub fn place(&self, (i, height): (usize, i64)) -> (f64, f64) {
        (i as f64 / self.width as f64, (self.high - height) as f64 / (self.high - self.low) as f64)
    }
}

pub(super) fn valuation(polygon: &Polygon, height: i64) -> String {
    Rational::from_signeds(height, polygon.denominator).to_string()
}
