use fairline_core::Scalar;

use super::remove::Thinning;
use super::unblend::unblend;
use super::{Simplified, check_tolerance};
use crate::{BSpline, Curve, CurveError};

impl<T: Scalar, const D: usize> BSpline<T, D> {
    /// The curve with one degree less on the same breakpoints, if that is within `tolerance`.
    ///
    /// Each Bézier piece is reduced by least squares between its ends, and knots are then removed
    /// until the curve is as smooth as before, or as its degree allows. It undoes
    /// [`elevate`](Self::elevate). No breakpoint is added: to lower the error, first
    /// [`insert_knots`](Self::insert_knots).
    ///
    /// ```
    /// use fairline_curves::{BSpline, Curve, nalgebra::{self, point}};
    ///
    /// let circle = BSpline::circle(point![0.0, 0.0], 1.0)?;
    /// assert_eq!(circle.elevate(1)?.reduce(1e-12)?.curve.degree(), 2);
    /// assert!(circle.reduce(0.1).is_err());
    /// # Ok::<(), fairline_curves::CurveError>(())
    /// ```
    ///
    /// # Errors
    /// If the tolerance is not positive or cannot be kept, the degree is 0, or a weight would not
    /// be positive.
    pub fn reduce(&self, tolerance: T) -> Result<Simplified<Self, T>, CurveError> {
        check_tolerance(tolerance)?;
        let pieces = self.reduced_pieces()?;
        let mut thinning = Thinning::new(&pieces);
        let copies = |knot| self.knots().multiplicity(knot).max(2) - 1;
        thinning.remove_down_to(copies);
        let curve = thinning.finish()?.curve;
        let error = self.deviation(&curve.elevate(1)?)?;
        if error > tolerance {
            return Err(CurveError::ToleranceNotKept {
                tolerance: tolerance.as_f64(),
                error: error.as_f64(),
            });
        }
        Ok(Simplified { curve, error })
    }

    /// Each piece reduced on its own, with full knots between them.
    fn reduced_pieces(&self) -> Result<Self, CurveError> {
        let old = self.degree();
        let degree = old.checked_sub(1).ok_or(CurveError::LowestDegree)?;
        let ratios: Vec<_> = (1..old)
            .map(|i| T::of_count(old - i) / T::of_count(old))
            .collect();
        let mut points = Vec::new();
        for span in self.knots().spans() {
            let piece: Vec<_> = span
                .blossom(|i| self.weighted(i))
                .bezier_coefficients()
                .collect();
            points.extend(unblend(&piece, &ratios));
        }
        if self.is_periodic() {
            points.rotate_right(degree);
        }
        let knots = self.knots_on(degree, &self.knots().breakpoints(), |_| old)?;
        Self::from_weighted(knots, &points, self.is_rational()).map_err(|error| match error {
            CurveError::InvalidWeight { .. } => CurveError::WeightWouldVanish,
            other => other,
        })
    }
}
