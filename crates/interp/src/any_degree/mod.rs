//! B-splines of any degree, by collocation.

mod ends;
mod knots;
mod schoenberg_whitney;
mod system;

use fairline_curves::{BSpline, Scalar};

use self::ends::{EndRule, derivative_of};
pub use self::knots::Knots;
pub use self::system::SplineSystem;
use crate::{InterpError, Interpolation};

const METHOD: &str = "a B-spline of any degree";

impl<T: Scalar, const D: usize> Interpolation<'_, T, D> {
    /// The spline of this degree, with continuous derivatives up to `degree − 1`.
    ///
    /// Its knots are [`Knots::NotAKnot`]. One banded system gives the control points, in
    /// `O(n degree²)` time and `O(n degree)` memory. The error on smooth data falls as the step to
    /// the power `degree + 1`. An open curve with too few points has the lowest degree that fits.
    ///
    /// | [`End`](crate::End) | Degrees | Meaning |
    /// |---|---|---|
    /// | `NotAKnot` | all | the knots nearest the end are left out |
    /// | `Natural` | odd, `2m − 1` | derivatives `m … 2m − 2` vanish, so `∫ ‖s⁽ᵐ⁾‖²` is least |
    /// | `Clamped`, `Second` | 2 and up | that derivative is prescribed, and one more knot is kept |
    /// | the others | 3 | as for [`c2`](Self::c2), which degree 3 always equals |
    ///
    /// Degree 2 with one end `Clamped` and the other `NotAKnot` is the quadratic C1 spline with
    /// knots at the points. An error in its data never dies out along it, so prefer any other ends,
    /// which put the knots between the points.
    ///
    /// ```
    /// use fairline_interp::{Curve, Interpolation};
    ///
    /// let x = [0.0, 0.5, 1.5, 2.0, 3.0, 3.5, 4.0];
    /// let quintic = Interpolation::of_function(&x, &x.map(|x: f64| x.powi(5))).bspline(5)?;
    /// assert!((quintic.point(1.0).x - 1.0).abs() < 1e-11);
    /// # Ok::<(), fairline_interp::InterpError>(())
    /// ```
    ///
    /// # Errors
    /// As for [`c2`](Self::c2); if the degree is 0 or above 64, or an end condition has no meaning
    /// at it; or if it is so high, for steps so uneven, that rounding takes the curve off a point.
    pub fn bspline(&self, degree: usize) -> Result<BSpline<T, D>, InterpError> {
        self.bspline_on(degree, &Knots::NotAKnot)
    }

    /// Like [`bspline`](Self::bspline), with a choice of knots.
    ///
    /// ```
    /// use fairline_interp::{Interpolation, Knots};
    ///
    /// let data = Interpolation::of_function(&[0.0, 1.0, 2.0, 5.0], &[0.0, 1.0, 0.0, 1.0]);
    /// let spline = data.bspline_on(2, &Knots::Averaged)?;
    /// assert_eq!(spline.knots().as_slice(), [0.0, 0.0, 0.0, 1.5, 5.0, 5.0, 5.0]);
    ///
    /// // Three points lie on the first segment.
    /// let error = data.bspline_on(1, &Knots::Given(vec![0.0, 0.0, 3.0, 4.0, 5.0, 5.0]));
    /// assert_eq!(error.unwrap_err().point_index(), Some(2));
    /// # Ok::<(), fairline_interp::InterpError>(())
    /// ```
    ///
    /// # Errors
    /// As for [`bspline`](Self::bspline), or if given knots are invalid, of the wrong count, do not
    /// cover the parameters or fail the Schoenberg–Whitney condition. Only [`Knots::NotAKnot`]
    /// takes ends other than `NotAKnot`, `Clamped` and `Second`.
    pub fn bspline_on(
        &self,
        degree: usize,
        knots: &Knots<T>,
    ) -> Result<BSpline<T, D>, InterpError> {
        self.refuse_constraints(METHOD)?;
        let needs_c2 = self.ends.iter().any(|end| EndRule::of(end).is_none());
        if needs_c2 && degree == 3 && *knots == Knots::NotAKnot {
            return self.c2();
        }
        let sites = self.data.sites()?;
        SplineSystem::new(&sites, degree, knots, &self.ends)?
            .solve(&sites, self.ends.map(derivative_of))
    }

    /// Factors the system of [`bspline_on`](Self::bspline_on), so that many data sets on these
    /// parameters can share it. See [`SplineSystem`].
    ///
    /// # Errors
    /// As for [`bspline_on`](Self::bspline_on). The ends must be `NotAKnot`, `Natural`, `Clamped`
    /// or `Second`.
    pub fn factor(&self, degree: usize, knots: &Knots<T>) -> Result<SplineSystem<T>, InterpError> {
        self.refuse_constraints(METHOD)?;
        SplineSystem::new(&self.data.sites()?, degree, knots, &self.ends)
    }
}
