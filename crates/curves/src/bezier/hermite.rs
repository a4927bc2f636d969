//! Bézier points from the derivatives at an end.

use fairline_core::{Point, Scalar, Side};

use crate::geometry::jet::{Vector, widen};

/// The `derivatives.len() + 1` control points, in order, that give a curve of `degree` on `[0, 1]`
/// this point and these derivatives at one end. `side` is where the curve lies from that end.
///
/// Derivative `k` is `n!/(n − k)!` times the `k`-th difference, so summing the differences back up
/// gives the points.
pub(crate) fn points_from_end<T: Scalar, const D: usize>(
    end: Point<T, D>,
    derivatives: &[Vector<D>],
    degree: usize,
    side: Side,
) -> Vec<Point<T, D>> {
    let sign = if side == Side::Left { -1.0 } else { 1.0 };
    let mut differences = vec![Vector::zeros()];
    let mut factor = 1.0;
    for (k, derivative) in derivatives.iter().enumerate() {
        factor *= sign / (degree - k) as f64;
        differences.push(derivative * factor);
    }
    let mut points = vec![end];
    for remaining in (1..differences.len()).rev() {
        for k in 0..remaining {
            differences[k] = differences[k] + differences[k + 1];
        }
        points.push((widen(&end.coords) + differences[0]).map(T::of).into());
    }
    if side == Side::Left {
        points.reverse();
    }
    points
}

/// The first, second, … derivatives by a parameter whose unit is `factor` times as long.
pub(crate) fn rescaled<const D: usize>(derivatives: &[Vector<D>], factor: f64) -> Vec<Vector<D>> {
    let scale = |(derivative, k): (&Vector<D>, usize)| (0..k).fold(*derivative, |d, _| d * factor);
    derivatives.iter().zip(1..).map(scale).collect()
}
