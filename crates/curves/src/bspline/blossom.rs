use std::cmp::Reverse;

use fairline_core::{Point, Scalar};

use crate::{BSpline, Curve, CurveError};

impl<T: Scalar, const D: usize> BSpline<T, D> {
    /// The blossom of the piece that serves `u`, at one argument for each degree.
    ///
    /// Equal arguments give a point of the piece, and consecutive knots a control point. A rational
    /// piece is blossomed in homogeneous form and projected.
    ///
    /// ```
    /// use fairline_curves::{BSpline, KnotVector, nalgebra::{self, point}};
    ///
    /// let points = vec![point![0.0, 0.0], point![1.0, 2.0], point![2.0, 0.0]];
    /// let arch = BSpline::new(KnotVector::clamped_uniform(2, 3)?, points)?;
    /// assert_eq!(arch.blossom(0.5, &[0.0, 1.0])?, point![1.0, 2.0]);
    /// # Ok::<(), fairline_curves::CurveError>(())
    /// ```
    ///
    /// # Errors
    /// If the number of arguments is not the degree, or the value is not finite.
    pub fn blossom(&self, u: T, arguments: &[T]) -> Result<Point<T, D>, CurveError> {
        let (span, wrapped) = self.knots.locate(u);
        let mut shifted: Vec<_> = arguments.iter().map(|&v| v + (wrapped - u)).collect();
        // The first rounds have the longest intervals, so the farthest arguments lose least there.
        shifted.sort_by_key(|&v| Reverse((v - wrapped).abs().as_f64().to_bits()));
        let value = span.blossom(|i| self.weighted(i)).at(&shifted);
        let value = value.ok_or(CurveError::ArgumentCount {
            expected: self.degree(),
            count: arguments.len(),
        })?;
        if !value.point.iter().all(|value| value.is_finite()) {
            return Err(CurveError::BlossomNotFinite);
        }
        Ok(value.point)
    }

    /// Every point of de Boor's construction at `u`, round by round: first the `degree + 1` control
    /// points that act there, last the one point of the curve.
    pub fn de_boor_points(&self, u: T) -> Vec<Vec<Point<T, D>>> {
        let (span, u) = self.knots.locate(u);
        let first = span.blossom(|i| self.weighted(i));
        std::iter::successors(Some(first), |last| (last.degree() > 0).then(|| last.fix(u)))
            .map(|round| round.coefficients().iter().map(|each| each.point).collect())
            .collect()
    }
}
