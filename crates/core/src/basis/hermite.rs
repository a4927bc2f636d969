//! The cubic and quintic Hermite bases, whose coefficients are values and derivatives at two ends.
//!
//! Data is listed along the curve: `[p₀, m₀, m₁, p₁]` for a cubic and `[p₀, m₀, s₀, s₁, m₁, p₁]`
//! for a quintic, with values `p`, first derivatives `m` and second derivatives `s`.
//!
//! ```
//! use fairline_core::basis::hermite;
//!
//! assert_eq!(hermite::cubic(0.0, 1), [0.0, 1.0, 0.0, 0.0]);
//! // u³ on [0, 3].
//! assert_eq!(hermite::cubic_to_bezier([0.0, 0.0, 27.0, 27.0], 3.0), [0.0, 0.0, 0.0, 27.0]);
//! ```

use std::array::from_fn;

use nalgebra::SVector;

use crate::{Blossom, Linear, Scalar};

/// The four cubic Hermite polynomials of `[0, 1]` at `t`, or their derivatives of the given order.
pub fn cubic<T: Scalar>(t: T, order: usize) -> [T; 4] {
    basis(cubic_to_bezier, t, order)
}

/// The six quintic Hermite polynomials of `[0, 1]` at `t`, or their derivatives of the given order.
pub fn quintic<T: Scalar>(t: T, order: usize) -> [T; 6] {
    basis(quintic_to_bezier, t, order)
}

/// The Bézier coefficients of the cubic with this data on an interval of the given length.
#[inline]
pub fn cubic_to_bezier<T: Scalar, V: Linear<T>>([p0, m0, m1, p1]: [V; 4], length: T) -> [V; 4] {
    let third = length / T::of(3.0);
    [p0, p0 + m0 * third, p1 - m1 * third, p1]
}

/// The Bézier coefficients of the quintic with this data on an interval of the given length.
#[inline]
pub fn quintic_to_bezier<T: Scalar, V: Linear<T>>(
    [p0, m0, s0, s1, m1, p1]: [V; 6],
    length: T,
) -> [V; 6] {
    let (fifth, quarter) = (length / T::of(5.0), length / T::of(4.0));
    [
        p0,
        p0 + m0 * fifth,
        p0 + (m0 + m0 + s0 * quarter) * fifth,
        p1 - (m1 + m1 - s1 * quarter) * fifth,
        p1 - m1 * fifth,
        p1,
    ]
}

/// The whole basis is the one curve whose data are the unit vectors.
fn basis<T: Scalar, const N: usize>(
    to_bezier: impl Fn([SVector<T, N>; N], T) -> [SVector<T, N>; N],
    t: T,
    order: usize,
) -> [T; N] {
    let unit = |i| SVector::from(from_fn(|j| T::of(f64::from(i == j))));
    let coefficients = to_bezier(from_fn(unit), T::one());
    let curve = Blossom::on_unit_interval(&coefficients);
    (0..order.min(N))
        .fold(curve, |curve, _| curve.derivative())
        .value(t)
        .into()
}
