use fairline_curves::{BSpline, Scalar};

use super::{Local, Rule};
use crate::{InterpError, Interpolation, Parameters};

/// # Piecewise cubics
///
/// Each has a knot at every point, takes linear time and memory, and honours
/// [end conditions](crate::End) and [constraints](Self::at).
impl<T: Scalar, const D: usize> Interpolation<'_, T, D> {
    /// The cubic spline with continuous second derivatives.
    ///
    /// Its tangents solve one tridiagonal system, cyclic if closed. Smooth data is approximated to
    /// fourth order in the step. At an inner point with a prescribed tangent it is only C1.
    ///
    /// ```
    /// use fairline_interp::{Curve, End, Interpolation};
    ///
    /// let wave = Interpolation::of_function(&[0.0_f64, 1.0, 2.0], &[0.0, 1.0, 0.0]);
    /// let wave = wave.ends(End::Natural).c2()?;
    /// assert!((wave.value(0.5) - 0.6875).abs() < 1e-15);
    ///
    /// // The same curve in its other forms.
    /// let (tangents, moments) = (wave.at_breakpoints(1), wave.at_breakpoints(2));
    /// assert!((tangents[0].x - 1.5).abs() < 1e-14 && (moments[1].x + 3.0).abs() < 1e-14);
    /// assert_eq!(wave.bezier_spline()?.control_points().len(), 7);
    /// assert_eq!(wave.control_points().len(), 5);
    ///
    /// assert!((wave.integral(0.0..=2.0)?.x - 1.25).abs() < 1e-14);
    /// assert!((wave.bending_energy()? - 6.0).abs() < 1e-13);
    /// # Ok::<(), fairline_interp::InterpError>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`parameter_values`](Self::parameter_values), or if a closed curve was given end
    /// conditions, or a constraint is invalid.
    #[doc(alias = "CubicSpline")]
    pub fn c2(&self) -> Result<BSpline<T, D>, InterpError> {
        self.cubic(Rule::C2)
    }

    /// The C1 cubic whose tangent at each point is that of the parabola through it and its two
    /// neighbours. Moving a point changes at most four segments. It is third-order accurate.
    ///
    /// # Errors
    /// As for [`c2`](Self::c2).
    pub fn bessel(&self) -> Result<BSpline<T, D>, InterpError> {
        self.cubic(Rule::Local(Local::Bessel))
    }

    /// The curve that blends each parabola through three points into the next. It is the same
    /// curve as [`bessel`](Self::bessel).
    ///
    /// # Errors
    /// As for [`c2`](Self::c2).
    pub fn overhauser(&self) -> Result<BSpline<T, D>, InterpError> {
        self.bessel()
    }

    /// The Catmull–Rom spline, with parabolas as its end segments. It is the same curve as
    /// [`bessel`](Self::bessel); the usual variants are choices of [`Parameters`].
    ///
    /// # Errors
    /// As for [`c2`](Self::c2).
    pub fn catmull_rom(&self) -> Result<BSpline<T, D>, InterpError> {
        self.bessel()
    }

    /// Akima's C1 cubic (1970), whose tangents lean towards the straighter side, so that straight
    /// runs stay straight. Its weights are norms, so it turns with the points.
    ///
    /// # Errors
    /// As for [`c2`](Self::c2).
    pub fn akima(&self) -> Result<BSpline<T, D>, InterpError> {
        self.weighted_slopes(false)
    }

    /// [Akima's](Self::akima) cubic with weights that favour the flatter side too, so that it does
    /// not overshoot where a plateau meets a slope.
    ///
    /// # Errors
    /// As for [`c2`](Self::c2).
    pub fn makima(&self) -> Result<BSpline<T, D>, InterpError> {
        self.weighted_slopes(true)
    }

    /// The C1 cubic that is monotone in each coordinate between its points (Fritsch and Butland,
    /// 1984). It depends on the axes, and prescribed ends or tangents can make it overshoot.
    ///
    /// # Errors
    /// As for [`c2`](Self::c2).
    #[doc(alias = "monotone")]
    pub fn pchip(&self) -> Result<BSpline<T, D>, InterpError> {
        self.cubic(Rule::Local(Local::Pchip))
    }

    /// The C1 cubic with given [`derivatives`](Self::derivatives). With the largest step `H`, it
    /// errs by at most `max |f⁗| H⁴ / 384`.
    ///
    /// # Errors
    /// As for [`c2`](Self::c2), or if a point has no derivative or direction.
    pub fn hermite(&self) -> Result<BSpline<T, D>, InterpError> {
        self.given_tangents(&self.data.sites()?)?;
        // With every tangent pinned, no rule has anything to pick.
        self.bessel()
    }

    fn weighted_slopes(&self, modified: bool) -> Result<BSpline<T, D>, InterpError> {
        let graph = self.data.parameters == Parameters::X;
        self.cubic(Rule::Local(Local::Akima { modified, graph }))
    }
}
