//! A spline read as a function: its values, its derivatives at the knots, and its energy.

use fairline_core::basis::bernstein::binomial;
use fairline_core::{SVector, Scalar};

use crate::{BSpline, Curve, CurveError};

impl<T: Scalar> BSpline<T, 1> {
    /// The value at `x` of a scalar spline.
    #[inline]
    pub fn value(&self, x: T) -> T {
        self.point(x).x
    }
}

impl<T: Scalar, const D: usize> BSpline<T, D> {
    /// The derivative of one order at each breakpoint: 1 gives a spline's tangents, 2 its moments.
    pub fn at_breakpoints(&self, order: usize) -> Vec<SVector<T, D>> {
        let breakpoints = self.knots().breakpoints().into_iter();
        breakpoints.map(|u| self.derivative(u, order)).collect()
    }

    /// `∫ ‖s″‖² du` over the pieces, which a natural cubic spline makes least.
    ///
    /// It is exact up to rounding, in `O(degree²)` a piece, and infinite where it overflows. Corners
    /// add nothing.
    ///
    /// # Errors
    /// If the curve is rational.
    pub fn bending_energy(&self) -> Result<T, CurveError> {
        self.check_polynomial()?;
        let Some(n) = self.degree().checked_sub(2) else {
            return Ok(T::zero());
        };
        // The integral over [0, 1] of a product of two Bernstein polynomials.
        let gram = |i, j| {
            binomial::<T>(n, i) / binomial::<T>(2 * n, i + j) * binomial::<T>(n, j)
                / T::of_count(2 * n + 1)
        };
        let mut energy = T::zero();
        for span in self.knots().spans() {
            let length = *span.interval().end() - *span.interval().start();
            let piece = span.blossom(|i| self.control_points()[i].coords);
            let bends: Vec<_> = piece
                .derivative()
                .derivative()
                .bezier_coefficients()
                .collect();
            for (i, a) in bends.iter().enumerate() {
                for (j, b) in bends.iter().enumerate() {
                    energy += a.dot(b) * gram(i, j) * length;
                }
            }
        }
        Ok(if energy.is_finite() {
            energy.max(T::zero())
        } else {
            T::of(f64::INFINITY)
        })
    }
}
