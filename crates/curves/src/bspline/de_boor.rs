//! The reference evaluation, straight from the control points.

use fairline_core::{Blossom, Homogeneous, Point, SVector, Scalar, Span};

use crate::BSpline;
use crate::rational::next_derivative;

/// By this order a rational curve's derivatives have overflowed or vanished.
const LAST_RATIONAL_ORDER: usize = 10_000;

impl<T: Scalar, const D: usize> BSpline<T, D> {
    #[inline]
    pub(crate) fn point_on(&self, span: Span<'_, T>, u: T) -> Point<T, D> {
        if self.weights.is_none() {
            return span.value(|i| self.points[i], u);
        }
        let origin = self.origin_near(span, u);
        origin + self.homogeneous_piece(span, origin).value(u).position()
    }

    pub(crate) fn derivative_on(&self, span: Span<'_, T>, u: T, order: usize) -> SVector<T, D> {
        let degree = self.knots.degree();
        if order == 0 {
            return self.point_on(span, u).coords;
        }
        if self.weights.is_none() {
            let piece = span.blossom(|i| self.points[i].coords);
            return (0..order.min(degree + 1))
                .fold(piece, |piece, _| piece.derivative())
                .value(u);
        }
        let piece = self.homogeneous_piece(span, self.origin_near(span, u));
        let homogeneous: Vec<_> = piece.derivatives(u).take(order.min(degree) + 1).collect();
        let mut known = Vec::new();
        for _ in 0..order.min(LAST_RATIONAL_ORDER) {
            known.push(next_derivative(&homogeneous, &known, known.len()));
        }
        next_derivative(&homogeneous, &known, known.len())
    }

    /// The piece as weighted offsets from `origin`. An origin on the piece keeps the quotient rule
    /// accurate at map coordinates.
    #[inline]
    pub(crate) fn homogeneous_piece<'a>(
        &self,
        span: Span<'a, T>,
        origin: Point<T, D>,
    ) -> Blossom<'a, T, Homogeneous<T, D>> {
        span.blossom(|i| Homogeneous::new(self.points[i] - origin, self.weight(i)))
    }

    /// The span's first or last control point, so that a clamped end comes out exactly.
    #[inline]
    pub(crate) fn origin_near(&self, span: Span<'_, T>, u: T) -> Point<T, D> {
        let (start, end) = span.interval().into_inner();
        let mut active = span.active();
        let index = if u - start <= end - u {
            active.next()
        } else {
            active.next_back()
        };
        self.points[index.unwrap_or_default()]
    }
}
