use std::ops::{Add, Mul, Sub};

use nalgebra::SVector;

use crate::blend::{between, from_nearer_end};
use crate::{Blend, Linear, Scalar};

/// A weighted point `(w x, w)`. A rational curve is a polynomial curve of these.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Homogeneous<T = f64, const D: usize = 3> {
    /// The position times the weight.
    pub vector: SVector<T, D>,
    /// The weight.
    pub weight: T,
}

impl<T: Scalar, const D: usize> Homogeneous<T, D> {
    /// Gives `position` a weight.
    #[inline(always)]
    pub fn new(position: SVector<T, D>, weight: T) -> Self {
        Self {
            vector: position * weight,
            weight,
        }
    }

    /// The position, which is not finite where the weight is zero.
    #[inline(always)]
    pub fn position(self) -> SVector<T, D> {
        self.vector / self.weight
    }
}

impl<T: Scalar, const D: usize> Add for Homogeneous<T, D> {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self {
            vector: self.vector + other.vector,
            weight: self.weight + other.weight,
        }
    }
}

impl<T: Scalar, const D: usize> Sub for Homogeneous<T, D> {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        Self {
            vector: self.vector - other.vector,
            weight: self.weight - other.weight,
        }
    }
}

impl<T: Scalar, const D: usize> Mul<T> for Homogeneous<T, D> {
    type Output = Self;

    #[inline(always)]
    fn mul(self, factor: T) -> Self {
        Self {
            vector: self.vector * factor,
            weight: self.weight * factor,
        }
    }
}

impl<T: Scalar, const D: usize> Blend<T> for Homogeneous<T, D> {
    #[inline(always)]
    fn blend(self, other: Self, t: T) -> Self {
        from_nearer_end(self, other, t)
    }

    #[inline(always)]
    fn blend_between(self, other: Self, knots: [T; 2], u: T) -> Self {
        between(self, other, knots, u)
    }
}

impl<T: Scalar, const D: usize> Linear<T> for Homogeneous<T, D> {
    #[inline(always)]
    fn additive_identity() -> Self {
        Self {
            vector: SVector::zeros(),
            weight: T::zero(),
        }
    }

    #[inline(always)]
    fn all_finite(&self) -> bool {
        self.vector.all_finite() && self.weight.is_finite()
    }
}
