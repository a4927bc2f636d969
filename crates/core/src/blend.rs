use std::hint::select_unpredictable;
use std::ops::{Add, Mul, Sub};

use nalgebra::{Point, SVector};

use crate::Scalar;

/// A value that can be mixed with another: all that de Casteljau's and de Boor's algorithms,
/// blossoming and knot insertion ask of a coefficient.
pub trait Blend<T: Scalar>: Copy {
    /// `(1 − t) self + t other`. Exact at `t = 0`, at `t = 1` and where the two are equal.
    #[must_use]
    fn blend(self, other: Self, t: T) -> Self;

    /// The value at `u` on the line that has `self` at `low` and `other` at `high`.
    ///
    /// The ratio is measured from the nearer of the two, so it keeps its digits beside either.
    #[inline(always)]
    #[must_use]
    fn blend_between(self, other: Self, [low, high]: [T; 2], u: T) -> Self {
        let (near, far, distance) = if u - low <= high - u {
            (self, other, u - low)
        } else {
            (other, self, high - u)
        };
        near.blend(far, distance / (high - low))
    }
}

/// A value that can also be added and scaled, as derivatives and linear systems need.
pub trait Linear<T: Scalar>:
    Blend<T> + Add<Output = Self> + Sub<Output = Self> + Mul<T, Output = Self>
{
    /// Zero.
    fn additive_identity() -> Self;

    /// Whether no part is NaN or infinite.
    fn all_finite(&self) -> bool;
}

/// Stepping from the nearer end keeps both ends, and constant coordinates, exact.
#[inline(always)]
pub(crate) fn from_nearer_end<T: Scalar, V: Linear<T>>(a: V, b: V, t: T) -> V {
    let (base, step) = if t <= T::of(0.5) {
        (a, t)
    } else {
        (b, t - T::one())
    };
    base + (b - a) * step
}

/// [`Blend::blend_between`] without a branch, which random parameters would mispredict.
#[inline(always)]
pub(crate) fn between<T: Scalar, V: Linear<T>>(a: V, b: V, [low, high]: [T; 2], u: T) -> V {
    let (base, knot) = select_unpredictable(u - low <= high - u, (&a, &low), (&b, &high));
    *base + (b - a) * ((u - *knot) / (high - low))
}

impl<T: Scalar> Blend<T> for T {
    #[inline(always)]
    fn blend(self, other: Self, t: T) -> Self {
        from_nearer_end(self, other, t)
    }

    #[inline(always)]
    fn blend_between(self, other: Self, knots: [T; 2], u: T) -> Self {
        between(self, other, knots, u)
    }
}

impl<T: Scalar> Linear<T> for T {
    #[inline(always)]
    fn additive_identity() -> Self {
        T::zero()
    }

    #[inline(always)]
    fn all_finite(&self) -> bool {
        self.is_finite()
    }
}

impl<T: Scalar, const D: usize> Blend<T> for SVector<T, D> {
    #[inline(always)]
    fn blend(self, other: Self, t: T) -> Self {
        from_nearer_end(self, other, t)
    }

    #[inline(always)]
    fn blend_between(self, other: Self, knots: [T; 2], u: T) -> Self {
        between(self, other, knots, u)
    }
}

impl<T: Scalar, const D: usize> Linear<T> for SVector<T, D> {
    #[inline(always)]
    fn additive_identity() -> Self {
        Self::zeros()
    }

    #[inline(always)]
    fn all_finite(&self) -> bool {
        self.iter().all(T::is_finite)
    }
}

impl<T: Scalar, const D: usize> Blend<T> for Point<T, D> {
    #[inline(always)]
    fn blend(self, other: Self, t: T) -> Self {
        self.coords.blend(other.coords, t).into()
    }

    #[inline(always)]
    fn blend_between(self, other: Self, knots: [T; 2], u: T) -> Self {
        between(self.coords, other.coords, knots, u).into()
    }
}
