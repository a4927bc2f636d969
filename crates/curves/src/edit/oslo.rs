//! The change to a larger spline space, on which every exact edit rests.

use fairline_core::{Blend, KnotVector, Scalar};

use crate::weighted::Weighted;
use crate::{BSpline, Curve, CurveError};

/// A stretch of a curve with no ends and no seam to mind. Point `i`'s support starts at knot `i`.
pub(super) struct Strip<T: Scalar, const D: usize> {
    degree: usize,
    knots: Vec<T>,
    points: Vec<Weighted<T, D>>,
    triangle: Vec<Weighted<T, D>>,
}

impl<T: Scalar, const D: usize> Strip<T, D> {
    pub(super) fn new(degree: usize, nodes: impl Iterator<Item = (T, Weighted<T, D>)>) -> Self {
        let (knots, points) = nodes.unzip();
        Self {
            degree,
            knots,
            points,
            triangle: Vec::with_capacity(degree + 1),
        }
    }

    /// The control point, on finer knots, whose support starts at `left` and goes on with `window`:
    /// the Oslo algorithm. The strip must reach `degree` knots past the span of `left`, both ways.
    ///
    /// In this order of arguments, each blend that leaves its interval is later passed over at an
    /// old knot. What remains is convex, however uneven the knots are.
    pub(super) fn control_point(
        &mut self,
        left: T,
        window: impl DoubleEndedIterator<Item = T>,
    ) -> Weighted<T, D> {
        let next = self.knots.partition_point(|&knot| knot <= left);
        let c = &mut self.triangle;
        c.clear();
        c.extend_from_slice(&self.points[next - 1 - self.degree..next]);
        for (count, u) in (1..=self.degree).rev().zip(window.rev()) {
            for i in 0..count {
                let (low, high) = (self.knots[next - count + i], self.knots[next + i]);
                if u == high {
                    c[i] = c[i + 1];
                } else if u != low {
                    c[i] = c[i].blend_between(c[i + 1], [low, high], u);
                }
            }
        }
        c[0]
    }

    /// The control point of one degree more on the knots `left` and `window`: the mean of the
    /// blossom over each choice of a knot to leave out (Cohen, Lyche and Schumaker).
    fn elevated_point(&mut self, left: T, window: &[T]) -> Weighted<T, D> {
        let (mut mean, mut passed) = (self.points[0], 0);
        for run in window.chunk_by(|a, b| a == b) {
            let others = window[..passed].iter().chain(&window[passed + 1..]);
            let term = self.control_point(left, others.copied());
            passed += run.len();
            mean = mean.blend(term, T::of_count(run.len()) / T::of_count(passed));
        }
        mean
    }
}

impl<T: Scalar, const D: usize> BSpline<T, D> {
    /// Knot `index` and the control point whose support starts there, for any index. An open curve
    /// repeats its end ones.
    pub(super) fn node(&self, index: isize) -> (T, Weighted<T, D>) {
        let count = self.control_points().len() as isize;
        let point = if self.is_periodic() {
            index.rem_euclid(count)
        } else {
            index.clamp(0, count - 1)
        };
        (self.knots().knot(index), self.weighted(point as usize))
    }

    /// The index of the last knot that is at most `u`, within a few periods of a periodic domain.
    pub(super) fn last_knot_up_to(&self, u: T) -> isize {
        let count = self.knots().as_slice().len() as isize;
        let (mut low, mut high) = if self.is_periodic() {
            (-3 * count, 4 * count)
        } else {
            (0, count)
        };
        while high - low > 1 {
            let middle = low.midpoint(high);
            if self.knots().knot(middle) <= u {
                low = middle;
            } else {
                high = middle;
            }
        }
        low
    }

    /// The same curve on the domain of `target`, whose space must hold it there. The degree may be
    /// one higher.
    pub(crate) fn on_knots(&self, target: KnotVector<T>) -> Result<Self, CurveError> {
        let (degree, knots) = (self.degree(), target.as_slice());
        let first = self.last_knot_up_to(knots[0]) - degree as isize;
        let last = self.last_knot_up_to(knots[target.dimension() - 1]) + degree as isize;
        let mut strip = Strip::new(degree, (first..=last).map(|i| self.node(i)));
        let supports = knots.windows(target.degree() + 1).take(target.dimension());
        let points: Vec<_> = supports
            .map(|support| match &support[1..] {
                window if window.len() > degree => strip.elevated_point(support[0], window),
                window => strip.control_point(support[0], window.iter().copied()),
            })
            .collect();
        Self::from_weighted(target, &points, self.is_rational())
    }
}
