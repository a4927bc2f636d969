//! End conditions as equations in the two tangents nearest each end.

use fairline_curves::{SVector, Scalar};

use super::Segment;
use crate::End;

/// `own × end tangent + inner × its neighbour = side`.
pub(super) struct EndRow<T, const D: usize> {
    pub(super) own: T,
    pub(super) inner: T,
    pub(super) side: SVector<T, D>,
}

/// The equations at the two ends of `count` segments.
pub(super) fn end_rows<T: Scalar, const D: usize>(
    count: usize,
    segment: impl Fn(usize) -> Segment<T, D>,
    ends: [End<T, D>; 2],
) -> [EndRow<T, D>; 2] {
    let [start, end] = determined(ends, count);
    let inwards = |i: usize| i.min(count - 1);
    [
        end_row(start, T::one(), |i| segment(inwards(i))),
        end_row(end, -T::one(), |i| segment(count - 1 - inwards(i))),
    ]
}

/// Replaces conditions that need more segments than there are with those of lowest degree.
fn determined<T: Scalar, const D: usize>(ends: [End<T, D>; 2], segments: usize) -> [End<T, D>; 2] {
    let ends = ends.map(|end| match (end, segments) {
        (End::NotAKnot | End::Bessel | End::Cubic, 1) => End::Quadratic,
        (End::Cubic, 2) => End::Bessel,
        _ => end,
    });
    match (ends, segments) {
        ([End::Quadratic, End::Quadratic], 1) => [End::Natural; 2],
        ([End::NotAKnot, End::NotAKnot], 2) => [End::Bessel; 2],
        // The same curve, without the cancellation that a short middle step would cause.
        ([End::NotAKnot, End::NotAKnot], 3) => [End::Cubic; 2],
        _ => ends,
    }
}

/// `segment(i)` counts inwards from the end, and `direction` is the sign of that walk.
fn end_row<T: Scalar, const D: usize>(
    end: End<T, D>,
    direction: T,
    segment: impl Fn(usize) -> Segment<T, D>,
) -> EndRow<T, D> {
    let [first, second, third] = [0, 1, 2].map(segment);
    let (one, two, three) = (T::one(), T::of(2.0), T::of(3.0));
    let pair = first.step + second.step;
    let tangent = |side| EndRow {
        own: one,
        inner: T::zero(),
        side,
    };
    let bend = (second.slope - first.slope) * (first.step / pair);
    match end {
        End::Clamped(derivative) => tangent(derivative),
        End::Natural => EndRow {
            own: two,
            inner: one,
            side: first.slope * three,
        },
        End::Second(derivative) => {
            let side = first.slope * three - derivative * (direction * first.step / two);
            EndRow {
                own: two,
                inner: one,
                side,
            }
        }
        End::Quadratic => EndRow {
            own: one,
            inner: one,
            side: first.slope * two,
        },
        End::Bessel => tangent(first.slope - bend),
        End::Cubic => {
            let next_bend =
                (third.slope - second.slope) * (first.step / (second.step + third.step));
            tangent(first.slope - bend + (next_bend - bend) * (pair / (pair + third.step)))
        }
        End::NotAKnot => {
            let (near, far) = (first.step / pair, second.step / pair);
            let side = first.slope * ((near + two) * far) + second.slope * (near * near);
            EndRow {
                own: far,
                inner: one,
                side,
            }
        }
    }
}
