//! More knots or a higher degree for the same curve.

use fairline_core::limits::{MAX_DEGREE, MAX_POINTS};
use fairline_core::{KnotError, Scalar};

use crate::{BSpline, Curve, CurveError};

impl<T: Scalar, const D: usize> BSpline<T, D> {
    /// The same curve with more knots, given in any order and as often as each is wanted.
    ///
    /// The Oslo algorithm, in `O(degree²)` convex blends a control point. For one knot that is
    /// Boehm's rule: `degree` new control points divide the legs of the old polygon. A periodic curve
    /// stays periodic.
    ///
    /// ```
    /// use fairline_curves::{BSpline, KnotVector, nalgebra::{self, point}};
    ///
    /// let points = vec![point![0.0, 0.0], point![2.0, 4.0], point![4.0, 0.0]];
    /// let arch = BSpline::new(KnotVector::clamped_uniform(2, 3)?, points)?;
    /// let finer = arch.insert_knots(&[0.5])?;
    /// assert_eq!(finer.control_points()[1..3], [point![1.0, 2.0], point![3.0, 2.0]]);
    /// # Ok::<(), fairline_curves::CurveError>(())
    /// ```
    ///
    /// # Errors
    /// If a knot is outside an open domain, or would occur more than `degree + 1` times.
    #[doc(alias("Boehm", "Oslo", "insert_knot", "refine"))]
    pub fn insert_knots(&self, new_knots: &[T]) -> Result<Self, CurveError> {
        let mut knots = self.knots().defining_knots().to_vec();
        for &u in new_knots {
            knots.push(self.in_domain(u)?);
        }
        knots.sort_by(|a, b| a.as_f64().total_cmp(&b.as_f64()));
        self.on_knots(self.like_knots(self.degree(), knots)?)
    }

    /// The same curve with a degree that is higher by `by`, and as smooth at each knot.
    ///
    /// Each degree costs at most `O(degree³)` convex blends a control point. An open curve comes
    /// back clamped, and a periodic one periodic.
    ///
    /// # Errors
    /// If the degree or the number of control points would pass its [limit](crate::limits).
    pub fn elevate(&self, by: usize) -> Result<Self, CurveError> {
        let degree = self.degree().saturating_add(by);
        if degree > MAX_DEGREE {
            return Err(KnotError::DegreeTooHigh { degree }.into());
        }
        let breakpoints = self.knots().breakpoints();
        let count = self.control_points().len() + by * (breakpoints.len() - 1);
        if count > MAX_POINTS {
            return Err(KnotError::TooManyControlPoints { count }.into());
        }
        (0..by).try_fold(self.clamped_unless_periodic()?, |curve, _| {
            let copies = |knot| curve.knots().multiplicity(knot) + 1;
            curve.on_knots(curve.knots_on(curve.degree() + 1, &breakpoints, copies)?)
        })
    }

    pub(super) fn clamped_unless_periodic(&self) -> Result<Self, CurveError> {
        if self.is_periodic() {
            Ok(self.clone())
        } else {
            self.clamped()
        }
    }
}
