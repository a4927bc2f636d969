//! Fewer knots for nearly the same curve.

mod thinning;

use fairline_core::Scalar;

pub(super) use self::thinning::Thinning;
use super::{Simplified, check_tolerance};
use crate::{BSpline, CurveError};

/// Shares of the tolerance, spent in turn so that the knots that matter least go first.
const STAGES: [f64; 5] = [1e-6, 1.0 / 64.0, 1.0 / 8.0, 1.0 / 2.0, 1.0];

impl<T: Scalar, const D: usize> BSpline<T, D> {
    /// Removes every knot it can while the curve stays within `tolerance` of this one.
    ///
    /// Each removal is a local least-squares fit. It is checked against the original, so errors do
    /// not pile up; the cost is about `n log n`. The domain and clamped ends stay. A periodic curve
    /// stays periodic, with at least `degree` control points.
    ///
    /// ```
    /// use fairline_curves::{BSpline, nalgebra::{self, point}};
    ///
    /// let circle = BSpline::circle(point![0.0, 0.0], 1.0)?;
    /// let simpler = circle.insert_knots(&[1.0, 2.0, 2.0])?.remove_knots(1e-12)?;
    /// assert_eq!(simpler.curve.knots(), circle.knots());
    /// assert!(simpler.error < 1e-14);
    /// # Ok::<(), fairline_curves::CurveError>(())
    /// ```
    ///
    /// # Errors
    /// If the tolerance is not positive and finite.
    pub fn remove_knots(&self, tolerance: T) -> Result<Simplified<Self, T>, CurveError> {
        check_tolerance(tolerance)?;
        let mut thinning = Thinning::new(self);
        for share in STAGES {
            thinning.remove_within(tolerance * T::of(share));
        }
        thinning.finish()
    }

    /// Removes one copy of the knot `u`, if the curve then stays within `tolerance` of this one.
    ///
    /// # Errors
    /// If the tolerance is not positive or cannot be kept, or `u` is no knot that the curve can do
    /// without.
    pub fn remove_knot(&self, u: T, tolerance: T) -> Result<Simplified<Self, T>, CurveError> {
        check_tolerance(tolerance)?;
        let knot = self.in_domain(u)?;
        let (index, mut thinning) = (self.last_knot_up_to(knot), Thinning::new(self));
        if self.knots().knot(index) != knot || !thinning.remove(index, Some(T::LARGEST)) {
            return Err(CurveError::KnotNotRemovable { value: u.as_f64() });
        }
        let simplified = thinning.finish()?;
        if simplified.error > tolerance {
            return Err(CurveError::ToleranceNotKept {
                tolerance: tolerance.as_f64(),
                error: simplified.error.as_f64(),
            });
        }
        Ok(simplified)
    }
}
