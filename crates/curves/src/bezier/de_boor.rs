//! Between a Bézier spline and the de Boor points of the smoothest spline on its breakpoints.

use fairline_core::{KnotError, KnotVector, Point, Scalar};

use crate::edit::check_tolerance;
use crate::weighted::Weighted;
use crate::{BSpline, BezierSpline, Curve, CurveError};

impl<T: Scalar, const D: usize> BezierSpline<T, D> {
    /// The open `Cⁿ⁻¹` spline of degree `n` with `L + 1` breakpoints and `L + n` de Boor points:
    /// the quadratic C1 and the cubic C2 spline, among others. It starts and ends on them.
    ///
    /// ```
    /// use fairline_curves::{BezierSpline, nalgebra::{self, point}};
    ///
    /// let corners = vec![point![0.0, 0.0], point![0.0, 4.0], point![4.0, 4.0], point![4.0, 0.0]];
    /// let arch = BezierSpline::from_de_boor_points(2, &[0.0, 1.0, 4.0], corners.clone())?;
    /// assert_eq!(arch.control_points()[2], point![1.0, 4.0]);
    /// assert_eq!(arch.to_de_boor_form(1e-12)?.control_points(), corners);
    /// # Ok::<(), fairline_curves::CurveError>(())
    /// ```
    ///
    /// # Errors
    /// If the breakpoints do not increase, the count is wrong, or a value is out of range.
    pub fn from_de_boor_points(
        degree: usize,
        breakpoints: &[T],
        points: Vec<Point<T, D>>,
    ) -> Result<Self, CurveError> {
        BSpline::new(simple_knots(degree, breakpoints, false)?, points)?.bezier_spline()
    }

    /// The closed `Cⁿ⁻¹` spline of degree `n` with `L + 1` breakpoints and `L` de Boor points.
    /// Segment `i` depends on the points `i ..= i + n`, wrapping around.
    ///
    /// # Errors
    /// As for [`from_de_boor_points`](Self::from_de_boor_points).
    pub fn closed_from_de_boor_points(
        degree: usize,
        breakpoints: &[T],
        points: Vec<Point<T, D>>,
    ) -> Result<Self, CurveError> {
        BSpline::new(simple_knots(degree, breakpoints, true)?, points)?.bezier_spline()
    }

    /// The B-spline with a simple knot at each breakpoint, whose control points are the de Boor
    /// points. Each is a blossom value of the longest segment that it acts on.
    ///
    /// For a spline that is less smooth, [`BSpline::remove_knots`] keeps the knots that it needs.
    ///
    /// # Errors
    /// If the result is more than `tolerance` away, because the spline is not `Cⁿ⁻¹`.
    pub fn to_de_boor_form(&self, tolerance: T) -> Result<BSpline<T, D>, CurveError> {
        check_tolerance(tolerance)?;
        let degree = self.degree();
        let knots = simple_knots(degree, &self.breakpoints(), self.is_periodic())?;
        let mut best = vec![(T::zero(), self.0.weighted(0)); knots.dimension()];
        for (smooth, own) in knots.spans().zip(self.0.knots().spans()) {
            let (start, end) = own.interval().into_inner();
            let origin = self.0.origin_near(own, start);
            let piece = self.0.homogeneous_piece(own, origin);
            let nearby = &knots.as_slice()[smooth.index() + 1 - degree..];
            for (offset, index) in smooth.active().enumerate() {
                if end - start > best[index].0
                    && let Some(value) = piece.at(&nearby[offset..offset + degree])
                {
                    let (point, weight) = (origin + value.position(), value.weight);
                    best[index] = (end - start, Weighted { point, weight });
                }
            }
        }
        let points: Vec<_> = best.into_iter().map(|(_, point)| point).collect();
        if points.iter().any(|each| each.weight <= T::zero()) {
            return Err(CurveError::WeightWouldVanish);
        }
        let curve = BSpline::from_weighted(knots, &points, self.is_rational())?;
        let error = self.0.deviation(&curve)?;
        if error > tolerance {
            return Err(CurveError::ToleranceNotKept {
                tolerance: tolerance.as_f64(),
                error: error.as_f64(),
            });
        }
        Ok(curve)
    }
}

fn simple_knots<T: Scalar>(
    degree: usize,
    breakpoints: &[T],
    closed: bool,
) -> Result<KnotVector<T>, KnotError> {
    if closed {
        KnotVector::periodic_from_breakpoints(degree, breakpoints, &vec![1; breakpoints.len()])
    } else {
        KnotVector::clamped(degree, breakpoints)
    }
}
