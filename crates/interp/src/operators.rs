//! Approximations that take a function's values as control points.

use std::ops::RangeInclusive;

use fairline_curves::{BSpline, KnotVector, Point, Scalar};

use crate::InterpError;

/// Schoenberg's variation-diminishing spline `Σ f(ξᵢ) Nᵢ`, with `ξ` the Greville abscissae.
///
/// It solves nothing, reproduces straight lines, and keeps the bounds, monotonicity and convexity
/// of `function`. The price is an error of second order in the knot spacing, at any degree. Open
/// knots that are not clamped have abscissae outside their domain.
///
/// ```
/// use fairline_interp::{Curve, KnotVector, nalgebra::{self, point}, schoenberg};
///
/// let line = schoenberg(|u: f64| point![u, 2.0 * u], KnotVector::clamped_uniform(3, 9)?)?;
/// assert!((line.point(0.3) - point![0.3, 0.6]).norm() < 1e-15);
/// # Ok::<(), fairline_interp::InterpError>(())
/// ```
///
/// # Errors
/// If a value of `function` is not finite or too large.
pub fn schoenberg<T: Scalar, const D: usize>(
    mut function: impl FnMut(T) -> Point<T, D>,
    knots: KnotVector<T>,
) -> Result<BSpline<T, D>, InterpError> {
    let values = knots
        .greville()
        .into_iter()
        .map(|u| function(knots.wrap(u)))
        .collect();
    Ok(BSpline::new(knots, values)?)
}

/// Bernstein's polynomial `Σ f(i/n) Bᵢⁿ` on `domain`: [`schoenberg`] without inner knots.
///
/// It converges for every continuous function, but only like `1 / degree`.
///
/// ```
/// use fairline_interp::{Curve, bernstein, nalgebra::{self, point}};
///
/// let square = bernstein(|u: f64| point![u * u], 10, 0.0..=1.0)?;
/// assert!((square.point(0.5).x - 0.275).abs() < 1e-15);
/// # Ok::<(), fairline_interp::InterpError>(())
/// ```
///
/// # Errors
/// If the domain is empty, the degree is past its limit, or a value is not finite or too large.
pub fn bernstein<T: Scalar, const D: usize>(
    function: impl FnMut(T) -> Point<T, D>,
    degree: usize,
    domain: RangeInclusive<T>,
) -> Result<BSpline<T, D>, InterpError> {
    schoenberg(function, KnotVector::bezier(degree, domain)?)
}
