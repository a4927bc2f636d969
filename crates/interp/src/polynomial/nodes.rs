//! Good nodes for a polynomial, and a measure of any.

use std::f64::consts::FRAC_PI_2;
use std::ops::RangeInclusive;

use fairline_core::Blend;
use fairline_core::limits::MAX_POINTS;
use fairline_curves::{CurveError, Scalar};

use super::barycentric::lagrange_basis;
use crate::InterpError;

/// The `count` zeros of a Chebyshev polynomial, rising, on `range`.
///
/// They crowd towards the ends without reaching them. Polynomials through a smooth function's values
/// there converge to it, where on even steps they may not.
///
/// ```
/// let nodes = fairline_interp::chebyshev_nodes(3, -2.0..=2.0)?;
/// assert!((nodes[2] - 3.0_f64.sqrt()).abs() < 1e-15);
/// # Ok::<(), fairline_interp::InterpError>(())
/// ```
///
/// # Errors
/// If the range is empty or not finite, or the count is below 2 or past the limit on points.
pub fn chebyshev_nodes<T: Scalar>(
    count: usize,
    range: RangeInclusive<T>,
) -> Result<Vec<T>, InterpError> {
    projected_arcs(count, count, range)
}

/// Like [`chebyshev_nodes`], but the extrema (Chebyshev–Lobatto points), which include both ends.
///
/// # Errors
/// As for [`chebyshev_nodes`].
pub fn chebyshev_extrema<T: Scalar>(
    count: usize,
    range: RangeInclusive<T>,
) -> Result<Vec<T>, InterpError> {
    projected_arcs(count, count.saturating_sub(1), range)
}

/// Points `π / arcs` apart on the half circle over `range`, centred, and dropped onto it.
fn projected_arcs<T: Scalar>(
    count: usize,
    arcs: usize,
    range: RangeInclusive<T>,
) -> Result<Vec<T>, InterpError> {
    if count < 2 {
        return Err(InterpError::TooFewPoints { needed: 2, count });
    }
    if count > MAX_POINTS {
        return Err(InterpError::TooManyPoints { count });
    }
    let (start, end) = range.into_inner();
    if !(start < end && start.is_in_range() && end.is_in_range()) {
        let (start, end) = (start.as_f64(), end.as_f64());
        return Err(CurveError::EmptyRange { start, end }.into());
    }
    let node = |i: usize| {
        let angle = FRAC_PI_2 * ((2 * i + 1) as f64 - count as f64) / arcs as f64;
        start.blend(end, T::of(0.5 + 0.5 * angle.sin()))
    };
    Ok((0..count).map(node).collect())
}

/// The Lebesgue function has one peak between neighbouring nodes, which a ternary search finds.
pub(super) fn lebesgue_constant<T: Scalar>(nodes: &[T]) -> Result<T, InterpError> {
    const ROUNDS: usize = 24;
    let nodes = nodes.iter().map(|node| node.as_f64() - nodes[0].as_f64());
    let basis = lagrange_basis(nodes.collect())?;
    let height = |u: f64| basis.values(u).iter().map(|value| value.abs()).sum::<f64>();
    let peak = |pair: &[f64]| {
        let (mut low, mut high) = (pair[0], pair[1]);
        for _ in 0..ROUNDS {
            let third = (high - low) / 3.0;
            if height(low + third) < height(high - third) {
                low += third;
            } else {
                high -= third;
            }
        }
        height(low.midpoint(high))
    };
    let largest = basis.nodes().windows(2).map(peak).fold(1.0, f64::max);
    Ok(T::of(largest.min(T::LARGEST.as_f64())))
}
