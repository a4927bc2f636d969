use fairline_core::{Blend, KnotVector, Point, Scalar};

use crate::{BSpline, CurveError};

/// A control point beside its weight.
///
/// It blends as a homogeneous point does, but never multiplies a position by a weight. Points that
/// an edit leaves alone so keep every bit, and a weight of 1 gives the polynomial arithmetic.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Weighted<T: Scalar, const D: usize> {
    pub(crate) point: Point<T, D>,
    pub(crate) weight: T,
}

impl<T: Scalar, const D: usize> Blend<T> for Weighted<T, D> {
    #[inline]
    fn blend(self, other: Self, t: T) -> Self {
        let weight = self.weight.blend(other.weight, t);
        Self {
            point: self.point.blend(other.point, t * other.weight / weight),
            weight,
        }
    }
}

impl<T: Scalar, const D: usize> BSpline<T, D> {
    #[inline]
    pub(crate) fn weighted(&self, index: usize) -> Weighted<T, D> {
        Weighted {
            point: self.control_points()[index],
            weight: self.weight(index),
        }
    }

    /// The weights are dropped unless `rational`.
    pub(crate) fn from_weighted(
        knots: KnotVector<T>,
        points: &[Weighted<T, D>],
        rational: bool,
    ) -> Result<Self, CurveError> {
        let curve = Self::new(knots, points.iter().map(|each| each.point).collect())?;
        if rational {
            curve.with_weights(points.iter().map(|each| each.weight).collect())
        } else {
            Ok(curve)
        }
    }
}
