//! Boxes along the axes.

use fairline_core::{Point, SVector, Scalar};

use crate::BSpline;

/// A box along the axes. The default is the origin alone.
///
/// ```
/// use fairline_curves::{BoundingBox, nalgebra::{self, point, vector}};
///
/// let around = BoundingBox::around([point![1.0, 5.0], point![3.0, -1.0]]).unwrap();
/// assert_eq!((around.center(), around.sides()), (point![2.0, 2.0], vector![2.0, 6.0]));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[doc(alias("aabb", "extent"))]
pub struct BoundingBox<T: Scalar = f64, const D: usize = 3> {
    /// The least of each coordinate.
    pub min: Point<T, D>,
    /// The greatest of each coordinate.
    pub max: Point<T, D>,
}

impl<T: Scalar, const D: usize> BoundingBox<T, D> {
    /// The smallest box that holds the points, if there are any.
    pub fn around(points: impl IntoIterator<Item = Point<T, D>>) -> Option<Self> {
        let boxes = points.into_iter().map(|min| Self { min, max: min });
        boxes.reduce(Self::union)
    }

    /// The smallest box that holds both.
    #[must_use]
    #[inline]
    pub fn union(self, other: Self) -> Self {
        Self {
            min: self.min.inf(&other.min),
            max: self.max.sup(&other.max),
        }
    }

    /// Its extent along each axis.
    pub fn sides(&self) -> SVector<T, D> {
        self.max - self.min
    }

    /// The point halfway between its corners.
    pub fn center(&self) -> Point<T, D> {
        self.min + self.sides() * T::of(0.5)
    }
}

impl<T: Scalar, const D: usize> BSpline<T, D> {
    /// The box around the control points. It holds the curve, though seldom tightly: the smallest
    /// box is `bounding_box` in `fairline-query`.
    pub fn control_box(&self) -> BoundingBox<T, D> {
        let points = self.control_points().iter().copied();
        BoundingBox::around(points).expect("a curve has a control point")
    }
}
