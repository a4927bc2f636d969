use std::iter::{once, repeat_n};

use fairline_core::{KnotError, KnotVector, Point, Scalar, Span};

use super::Bezier;
use crate::weighted::Weighted;
use crate::{BSpline, Curve, CurveError, JoinError};

/// A chain of Bézier segments of one degree, open or closed, rational once it has weights.
///
/// Neighbours share the control point at their joint, so segment `i` of degree `n` has the points
/// `n i ..= n (i + 1)`, wrapping around if closed. Only at a gap kept from a converted curve, or at
/// a seam between different weights, does each side have its own.
///
/// ```
/// use fairline_curves::{BezierSpline, Curve, JoinKind, nalgebra::{self, point}};
///
/// let points = [[0.0, 0.0], [1.0, 1.0], [2.0, 0.0], [3.0, 1.0], [4.0, 0.0]];
/// let bounce = BezierSpline::new(2, &[0.0, 1.0, 2.0], points.map(Into::into).to_vec())?;
/// assert_eq!(bounce.continuity(Default::default()).to_string(), "C0");
///
/// let wave = bounce.make_join(1, JoinKind::C1)?;
/// assert_eq!(wave.control_points()[3], point![3.0, -1.0]);
/// # Ok::<(), fairline_curves::JoinError>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(transparent))]
pub struct BezierSpline<T: Scalar = f64, const D: usize = 3>(pub(crate) BSpline<T, D>);

impl<T: Scalar, const D: usize> BezierSpline<T, D> {
    /// The open spline with `L + 1` breakpoints and `degree × L + 1` control points.
    ///
    /// # Errors
    /// If the breakpoints do not increase, the count is wrong, or a value is out of range.
    pub fn new(
        degree: usize,
        breakpoints: &[T],
        control_points: Vec<Point<T, D>>,
    ) -> Result<Self, CurveError> {
        BSpline::new(knots(degree, breakpoints, false, |_| true)?, control_points).map(Self)
    }

    /// The closed, periodic spline with `L + 1` breakpoints and `degree × L` control points.
    ///
    /// # Errors
    /// As for [`new`](Self::new).
    pub fn closed(
        degree: usize,
        breakpoints: &[T],
        control_points: Vec<Point<T, D>>,
    ) -> Result<Self, CurveError> {
        BSpline::new(knots(degree, breakpoints, true, |_| true)?, control_points).map(Self)
    }

    /// The rational spline with these weights on the same control points.
    ///
    /// # Errors
    /// Unless there is one positive weight for each control point.
    pub fn with_weights(self, weights: Vec<T>) -> Result<Self, CurveError> {
        self.0.with_weights(weights).map(Self)
    }

    /// The open spline of these segments, elevated to one degree. Each keeps the length of its
    /// domain, and its start moves onto the end of the one before it.
    ///
    /// # Errors
    /// If there are no segments, or a start is more than `tolerance` from the end before it.
    pub fn from_segments(segments: &[Bezier<T, D>], tolerance: T) -> Result<Self, JoinError> {
        let first = segments.first().ok_or(JoinError::NoSegments)?;
        let degree = segments.iter().map(Curve::degree).fold(1, usize::max);
        let mut breakpoints = vec![*first.domain().start()];
        let mut points: Vec<Weighted<T, D>> = Vec::new();
        for (index, segment) in segments.iter().enumerate() {
            let (start, end) = segment.domain().into_inner();
            let joint = breakpoints[index];
            breakpoints.push(if joint == start {
                end
            } else {
                joint + (end - start)
            });

            let segment = segment.elevate(degree - segment.degree())?.0;
            let head = segment.weighted(0);
            let tail = points.pop().unwrap_or(head);
            check_gap(index, tail.point, head.point, tolerance)?;
            points.push(tail);
            // A common factor on a segment's weights leaves it as it is.
            points.extend((1..=degree).map(|i| Weighted {
                point: segment.control_points()[i],
                weight: segment.weight(i) * (tail.weight / head.weight),
            }));
        }
        let knots = knots(degree, &breakpoints, false, |_| true)?;
        let rational = segments.iter().any(Curve::is_rational);
        Ok(Self(BSpline::from_weighted(knots, &points, rational)?))
    }

    /// The closed, periodic spline of the same segments, with the end moved onto the start.
    ///
    /// # Errors
    /// If the two are more than `tolerance` apart.
    pub fn close(&self, tolerance: T) -> Result<Self, JoinError> {
        if self.is_periodic() {
            return Ok(self.clone());
        }
        let (degree, breakpoints) = (self.degree(), self.breakpoints());
        let mut points: Vec<_> = (0..self.control_points().len())
            .map(|i| self.0.weighted(i))
            .collect();
        let (head, last) = (points[0], points.len() - 1);
        check_gap(0, points[last].point, head.point, tolerance)?;
        points[last].point = head.point;
        let seam_is_shared = degree > 0 && points.pop_if(|tail| *tail == head).is_some();
        let knots = knots(degree, &breakpoints, true, |i| match i {
            _ if i + 1 == breakpoints.len() => seam_is_shared,
            _ => is_shared(&self.0, breakpoints[i]),
        })?;
        Ok(Self(BSpline::from_weighted(
            knots,
            &points,
            self.is_rational(),
        )?))
    }

    /// The same segments between other breakpoints.
    ///
    /// # Errors
    /// Unless there are as many as before, and they increase.
    pub fn with_breakpoints(&self, breakpoints: &[T]) -> Result<Self, CurveError> {
        let old = self.breakpoints();
        let shared = |i: usize| old.get(i).is_none_or(|&u| is_shared(&self.0, u));
        let knots = knots(self.degree(), breakpoints, self.is_periodic(), shared)?;
        let points: Vec<_> = (0..self.control_points().len())
            .map(|i| self.0.weighted(i))
            .collect();
        BSpline::from_weighted(knots, &points, self.is_rational()).map(Self)
    }

    /// The parameters at which the segments start, and the end of the last.
    pub fn breakpoints(&self) -> Vec<T> {
        self.0.knots().breakpoints()
    }

    /// The Bézier points of all segments, in order. They are not multiplied by their weights.
    pub fn control_points(&self) -> &[Point<T, D>] {
        self.0.control_points()
    }

    /// The weights of a rational spline.
    pub fn weights(&self) -> Option<&[T]> {
        self.0.weights()
    }

    /// Any curve, piece by piece.
    pub(crate) fn from_curve(curve: &BSpline<T, D>) -> Result<Self, CurveError> {
        let breakpoints = curve.knots().breakpoints();
        let shared = |i: usize| is_shared(curve, breakpoints[i]);
        let knots = knots(curve.degree(), &breakpoints, curve.is_periodic(), shared)?;
        let mut points = Vec::with_capacity(knots.dimension() + 1);
        for (i, span) in curve.knots().spans().enumerate() {
            points.extend(bezier_points(curve, span).skip(usize::from(i > 0 && shared(i))));
        }
        // A shared seam has come round a second time.
        points.truncate(knots.dimension());
        BSpline::from_weighted(knots, &points, curve.is_rational()).map(Self)
    }
}

impl<T: Scalar, const D: usize> Curve<T, D> for BezierSpline<T, D> {
    #[inline]
    fn as_bspline(&self) -> &BSpline<T, D> {
        &self.0
    }
}

impl<T: Scalar, const D: usize> From<Bezier<T, D>> for BezierSpline<T, D> {
    fn from(segment: Bezier<T, D>) -> Self {
        Self(segment.0)
    }
}

impl<T: Scalar, const D: usize> From<BezierSpline<T, D>> for BSpline<T, D> {
    fn from(spline: BezierSpline<T, D>) -> Self {
        spline.0
    }
}

/// One span of a curve as a curve of its own.
pub(crate) fn bezier_span<T: Scalar, const D: usize>(
    curve: &BSpline<T, D>,
    span: Span<'_, T>,
) -> Bezier<T, D> {
    let points: Vec<_> = bezier_points(curve, span).collect();
    KnotVector::bezier(curve.degree(), span.interval())
        .map_err(CurveError::from)
        .and_then(|knots| BSpline::from_weighted(knots, &points, curve.is_rational()))
        .map(Bezier)
        .expect("a valid curve's span has valid knots, and its points are kept in range")
}

fn bezier_points<T: Scalar, const D: usize>(
    curve: &BSpline<T, D>,
    span: Span<'_, T>,
) -> impl Iterator<Item = Weighted<T, D>> + use<T, D> {
    // The blends are convex, so only rounding could pass a limit.
    let in_range = |each: Weighted<T, D>| Weighted {
        point: each.point.map(|value| value.clamp(-T::LARGEST, T::LARGEST)),
        weight: each.weight.clamp(T::one() / T::LARGEST, T::LARGEST),
    };
    (span.blossom(|i| curve.weighted(i)).bezier_coefficients()).map(in_range)
}

/// Whether the knots make the two pieces at `u` meet.
fn is_shared<T: Scalar, const D: usize>(curve: &BSpline<T, D>, u: T) -> bool {
    curve.knots().smoothness(u).is_some()
}

/// The knots of a Bézier spline; `shared` says whether breakpoint `i` has one point or two.
///
/// A seam's copies stand at the end of the period, which makes control point 0 the start.
fn knots<T: Scalar>(
    degree: usize,
    breakpoints: &[T],
    closed: bool,
    shared: impl Fn(usize) -> bool,
) -> Result<KnotVector<T>, KnotError> {
    // This checks the degree and the breakpoints, and names them by their own indices.
    KnotVector::clamped(degree, breakpoints)?;
    let last = breakpoints.len() - 1;
    let copies = |i| match i {
        _ if degree > 0 && (closed || i < last) && shared(i) => degree,
        _ => degree + 1,
    };
    let rest = (1..=last).flat_map(|i| repeat_n(breakpoints[i], copies(i)));
    if closed {
        KnotVector::periodic(degree, once(breakpoints[0]).chain(rest).collect())
    } else {
        KnotVector::new(
            degree,
            repeat_n(breakpoints[0], degree + 1).chain(rest).collect(),
        )
    }
}

fn check_gap<T: Scalar, const D: usize>(
    index: usize,
    end: Point<T, D>,
    start: Point<T, D>,
    tolerance: T,
) -> Result<(), JoinError> {
    let (gap, tolerance) = ((end - start).norm().as_f64(), tolerance.as_f64());
    if gap <= tolerance {
        return Ok(());
    }
    Err(JoinError::Gap {
        index,
        gap,
        tolerance,
    })
}
