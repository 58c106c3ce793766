//! The Newton polygon of a polynomial over a local field.

use henselian_algebra::Rational;

use super::polynomial::Polynomial;
use super::ratio::Ratio;
use crate::guard::guarded;
use crate::local::lower_hull;
use crate::{Error, Result};

/// The lower convex hull of the points (i, v(a_i)) of a polynomial Σ a_i·x^i, where a uniformizer has valuation 1.
///
/// ```
/// let polygon = henselian::Field::padic(2)?.polynomial("x^3 + 2x + 4")?.newton_polygon()?;
/// assert_eq!(polygon.vertices(), [(0, 2), (1, 1), (3, 0)]);
/// # Ok::<(), henselian::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct NewtonPolygon {
    vertices: Vec<(usize, i64)>,
}

impl Polynomial {
    /// The Newton polygon of a non-zero polynomial over a local field. It is an error if the digits leave it open.
    ///
    /// ```
    /// let field = henselian::Field::padic(2)?;
    /// assert!(field.polynomial("x^2 + O(2^1)*x + 4")?.newton_polygon().is_ok());
    /// assert!(field.polynomial("x^2 + O(2^1)*x + 8")?.newton_polygon().is_err());
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn newton_polygon(&self) -> Result<NewtonPolygon> {
        self.field.tower()?;
        let sizes = guarded(|| Ok(self.sizes()))?;
        let points = || sizes.iter().enumerate().filter_map(|(degree, size)| Some((degree, (*size)?)));
        let last =
            points().next_back().ok_or_else(|| Error::invalid("the polynomial 0 has no Newton polygon"))?;
        let vertices: Vec<_> =
            lower_hull(points()).iter().map(|side| (side.start, side.height)).chain([last]).collect();
        // Unknown digits can only raise a point, which changes the hull just if it is a vertex.
        match vertices.iter().find(|&&(degree, size)| self.digits_of(degree) == Some(size)) {
            Some((degree, _)) => Err(Error::precision(format!(
                "the digits do not decide the Newton polygon; give the coefficient of degree {degree} more digits"
            ))),
            None => Ok(NewtonPolygon { vertices }),
        }
    }
}

impl NewtonPolygon {
    /// The corners, from left to right.
    ///
    /// ```
    /// let polygon = henselian::Field::padic(2)?.polynomial("x^3 + 2x")?.newton_polygon()?;
    /// assert_eq!(polygon.vertices(), [(1, 1), (3, 0)]);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn vertices(&self) -> &[(usize, i64)] {
        &self.vertices
    }

    /// The slope of each side, from left to right.
    ///
    /// ```
    /// let polygon = henselian::Field::padic(2)?.polynomial("x^3 + 2x + 4")?.newton_polygon()?;
    /// assert_eq!(format!("{:?}", polygon.slopes()), "[-1, -1/2]");
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn slopes(&self) -> Vec<Ratio> {
        self.root_valuations().into_iter().map(|(valuation, _)| Ratio(-valuation.0)).collect()
    }

    /// The valuations of the non-zero roots in an algebraic closure, falling, each with the number of its roots.
    ///
    /// ```
    /// let polygon = henselian::Field::padic(2)?.polynomial("x^3 + 2x + 4")?.newton_polygon()?;
    /// assert_eq!(polygon.root_valuations()[1], (henselian::Ratio::new(1, 2)?, 2));
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn root_valuations(&self) -> Vec<(Ratio, usize)> {
        let side = |ends: &[(usize, i64)]| {
            let length = ends[1].0 - ends[0].0;
            (Ratio(Rational::from_signeds(ends[0].1 - ends[1].1, length as i64)), length)
        };
        self.vertices.windows(2).map(side).collect()
    }
}
