use fairline_core::{Point, Scalar};
use fairline_curves::BSpline;

use super::Vector;
use crate::QueryError;
use crate::error::check_tolerance;

/// Coordinates in `f64` in which some curves lie within ±2 of the origin. There a query loses no
/// digits to a far origin, and its products neither overflow nor vanish.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Units<const D: usize> {
    origin: Vector<D>,
    /// The model length of one local unit: a power of two, so that scaling rounds nothing.
    pub(crate) scale: f64,
    /// How far rounding may have moved a control point, in local units.
    pub(crate) rounding: f64,
}

impl<const D: usize> Units<D> {
    /// Units that suit all of one or more curves.
    pub(crate) fn of<T: Scalar>(curves: &[&BSpline<T, D>]) -> Self {
        let origin = curves[0].control_points()[0].coords.map(T::as_f64);
        let points = curves.iter().flat_map(|curve| curve.control_points());
        let reach = points.fold(Vector::<D>::zeros(), |reach, point| {
            reach.sup(&(point.coords.map(T::as_f64) - origin).abs())
        });
        let magnitude = origin.amax() + reach.amax();
        // A single point has no size of its own.
        let size = [reach.amax(), magnitude, 1.0]
            .into_iter()
            .find(|size| size.is_normal());
        let scale = size.unwrap_or(1.0).log2().floor().exp2();
        Self {
            origin,
            scale,
            rounding: magnitude * T::EPSILON.as_f64() / scale,
        }
    }

    #[inline]
    pub(crate) fn local<T: Scalar>(&self, point: &Point<T, D>) -> Vector<D> {
        (point.coords.map(T::as_f64) - self.origin) * self.scale.recip()
    }

    #[inline]
    pub(crate) fn model<T: Scalar>(&self, point: Vector<D>) -> Point<T, D> {
        (self.origin + point * self.scale).map(T::of).into()
    }

    /// A tolerance in local units, if it is well above rounding.
    pub(crate) fn tolerance<T: Scalar>(&self, tolerance: T) -> Result<f64, QueryError> {
        let value = check_tolerance(tolerance, 16.0 * self.rounding * self.scale)?;
        // Any more than this is as good as infinite, and could overflow.
        Ok((value / self.scale).min(1e50))
    }
}
