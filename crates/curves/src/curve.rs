use std::ops::RangeInclusive;

use fairline_core::{Point, SVector, Scalar, Side};

use crate::{BSpline, Evaluator};

/// What every curve can do. Each is a [`BSpline`] underneath, so each algorithm is written once.
///
/// These methods run de Boor's algorithm on the control points: no set-up, a binary search and
/// `O(degree²)` blends a call. For many parameters, prepare an [`evaluator`](Self::evaluator).
///
/// A curve is right-continuous at a knot and takes the left limit at the end of its domain. Outside
/// the domain a periodic curve wraps, and an open one continues its end piece, which may overflow
/// far away or, if rational, meet a pole. A parameter that is not finite gives no meaningful result.
pub trait Curve<T: Scalar = f64, const D: usize = 3> {
    /// The curve as a B-spline, at no cost.
    fn as_bspline(&self) -> &BSpline<T, D>;

    /// The degree of the pieces.
    fn degree(&self) -> usize {
        self.as_bspline().knots().degree()
    }

    /// The range of the parameter.
    fn domain(&self) -> RangeInclusive<T> {
        self.as_bspline().knots().domain()
    }

    /// Whether the curve repeats outside its domain.
    fn is_periodic(&self) -> bool {
        self.as_bspline().knots().is_periodic()
    }

    /// Whether the control points have weights.
    fn is_rational(&self) -> bool {
        self.as_bspline().weights().is_some()
    }

    /// The point at `u`.
    #[inline]
    fn point(&self, u: T) -> Point<T, D> {
        let spline = self.as_bspline();
        let (span, u) = spline.knots().locate(u);
        spline.point_on(span, u)
    }

    /// The derivative of the given order at `u`; order 0 is the position.
    ///
    /// A rational curve's derivatives never end and grow like `order!`. They cost
    /// `O(order × degree)` more and overflow at some high order.
    fn derivative(&self, u: T, order: usize) -> SVector<T, D> {
        let spline = self.as_bspline();
        let (span, u) = spline.knots().locate(u);
        spline.derivative_on(span, u, order)
    }

    /// The limit of the derivative as the parameter approaches `u` from one side, across the seam
    /// of a periodic curve too.
    fn one_sided_derivative(&self, u: T, order: usize, side: Side) -> SVector<T, D> {
        let spline = self.as_bspline();
        let (span, u) = spline.knots().locate_from(u, side);
        spline.derivative_on(span, u, order)
    }

    /// Prepares the curve for fast evaluation, in time linear in its spans.
    fn evaluator(&self) -> Evaluator<T, D> {
        Evaluator::new(self.as_bspline())
    }
}

impl<T: Scalar, const D: usize, C: Curve<T, D> + ?Sized> Curve<T, D> for &C {
    #[inline]
    fn as_bspline(&self) -> &BSpline<T, D> {
        (**self).as_bspline()
    }
}
