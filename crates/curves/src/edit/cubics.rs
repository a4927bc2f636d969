//! Any curve as polynomial cubics, for formats and machines that take nothing else.

use fairline_core::basis::bernstein::{keep_after, keep_before, product};
use fairline_core::limits::MAX_POINTS;
use fairline_core::{Homogeneous, KnotVector, Point, SVector, Scalar};

use super::{Simplified, check_tolerance};
use crate::{BSpline, BezierSpline, Curve, CurveError};

impl<T: Scalar, const D: usize> BSpline<T, D> {
    /// An open cubic Bézier spline within `tolerance` of this curve at every parameter, by proof.
    ///
    /// Each span is halved until the cubics with its end points and derivatives fit, so the result
    /// is C1 wherever this curve is. The count grows as the fourth root of the accuracy.
    ///
    /// ```
    /// use fairline_curves::{BSpline, Curve, evenly_spaced, nalgebra::{self, point}};
    ///
    /// let circle = BSpline::circle(point![0.0, 0.0], 1.0)?;
    /// let cubics = circle.to_cubics(1e-6)?.curve;
    /// assert!(evenly_spaced(circle.domain(), 999).all(|u| (cubics.point(u) - circle.point(u)).norm() <= 1e-6));
    /// # Ok::<(), fairline_curves::CurveError>(())
    /// ```
    ///
    /// # Errors
    /// If the tolerance is not positive and finite, or is lost in rounding.
    pub fn to_cubics(&self, tolerance: T) -> Result<Simplified<BezierSpline<T, D>, T>, CurveError> {
        check_tolerance(tolerance)?;
        let magnitude = self
            .control_points()
            .iter()
            .fold(T::zero(), |most, p| most.max(p.coords.amax()));
        let rounding = magnitude * T::EPSILON * T::of_count(8 + 2 * self.degree());
        let (mut knots, mut points, mut error) = (Vec::new(), Vec::new(), T::zero());
        for span in self.bezier_spans() {
            let (start, end) = span.domain().into_inner();
            let origin = span.control_points()[0];
            if points.is_empty() || self.knots().smoothness(start).is_none() {
                knots.resize(knots.len().max(3) + 1, start);
                points.push(origin);
            }
            let span = span.as_bspline();
            let lift = |(i, point): (usize, &Point<T, D>)| {
                Homogeneous::new(point - origin, span.weight(i))
            };
            let mut parts = vec![(
                start,
                end,
                span.control_points()
                    .iter()
                    .enumerate()
                    .map(lift)
                    .collect::<Vec<_>>(),
            )];
            while let Some((start, end, mut part)) = parts.pop() {
                let cubic = hermite(&part);
                let (bound, middle) = (
                    deviation(&part, &cubic) + rounding,
                    start + (end - start) * T::of(0.5),
                );
                if bound <= tolerance {
                    knots.extend([end; 3]);
                    points.extend(cubic[1..].iter().map(|offset| origin + offset));
                    error = error.max(bound);
                } else if start < middle
                    && middle < end
                    && rounding + rounding < tolerance
                    && points.len() < MAX_POINTS
                {
                    let (mut after, t) = (part.clone(), (middle - start) / (end - start));
                    keep_before(&mut part, t);
                    keep_after(&mut after, t);
                    parts.extend([(middle, end, after), (start, middle, part)]);
                } else {
                    let (tolerance, error) = (tolerance.as_f64(), bound.as_f64());
                    return Err(CurveError::ToleranceNotKept { tolerance, error });
                }
            }
        }
        knots.push(*self.domain().end());
        let curve = BezierSpline(Self::new(KnotVector::new(3, knots)?, points)?);
        Ok(Simplified { curve, error })
    }
}

/// The cubic with a Bézier piece's end points and end derivatives.
fn hermite<T: Scalar, const D: usize>(part: &[Homogeneous<T, D>]) -> [SVector<T, D>; 4] {
    let degree = part.len() - 1;
    let handle = |end: Homogeneous<T, D>, next: Homogeneous<T, D>| {
        let reach = T::of_count(degree) / T::of(3.0) * (next.weight / end.weight);
        end.position() + (next.position() - end.position()) * reach
    };
    let (first, last) = (part[0], part[degree]);
    [
        first.position(),
        handle(first, part[degree.min(1)]),
        handle(last, part[degree.saturating_sub(1)]),
        last.position(),
    ]
}

/// The difference is a rational curve, which lies within its control points.
fn deviation<T: Scalar, const D: usize>(
    part: &[Homogeneous<T, D>],
    cubic: &[SVector<T, D>; 4],
) -> T {
    let difference = product(part, cubic, |own, other| {
        Homogeneous::new(own.position() - other, own.weight)
    });
    difference
        .map(|point| point.position().norm())
        .fold(T::zero(), T::max)
}
