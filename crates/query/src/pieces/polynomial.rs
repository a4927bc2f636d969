use std::ops::{Add, Mul, Sub};

use fairline_core::basis::bernstein::{evaluate, product};
use fairline_core::roots::{SignChange, sign_changes};

use super::Vector;

/// A polynomial by its Bernstein coefficients on `[0, 1]`. With none, it is zero. Only equal
/// degrees add up.
#[derive(Clone, Debug, Default)]
pub(crate) struct Polynomial(pub(crate) Vec<f64>);

impl Polynomial {
    pub(crate) fn coordinate<const D: usize>(vectors: &[Vector<D>], axis: usize) -> Self {
        Self(vectors.iter().map(|vector| vector[axis]).collect())
    }

    pub(crate) fn squared_norm<const D: usize>(vectors: &[Vector<D>]) -> Self {
        Self(product(vectors, vectors, |a, b| a.dot(&b)).collect())
    }

    /// `x y′ − y x′`, which is positive where `(x, y)` turns to the left.
    pub(crate) fn turning(x: &Self, y: &Self) -> Self {
        x * &y.derivative() - y * &x.derivative()
    }

    pub(crate) fn at(&self, t: f64) -> f64 {
        evaluate(self.0.iter().copied(), t)
    }

    pub(crate) fn derivative(&self) -> Self {
        let degree = self.0.len() as f64 - 1.0;
        Self(
            self.0
                .windows(2)
                .map(|pair| (pair[1] - pair[0]) * degree)
                .collect(),
        )
    }

    pub(crate) fn sign_changes(self) -> Vec<SignChange> {
        let mut found = Vec::new();
        sign_changes(self.0, |root| found.push(root));
        found
    }
}

impl Mul for &Polynomial {
    type Output = Polynomial;

    fn mul(self, other: Self) -> Polynomial {
        Polynomial(product(&self.0, &other.0, |a, b| a * b).collect())
    }
}

impl Mul<f64> for Polynomial {
    type Output = Self;

    fn mul(mut self, factor: f64) -> Self {
        self.0.iter_mut().for_each(|c| *c *= factor);
        self
    }
}

impl Add for Polynomial {
    type Output = Self;

    fn add(mut self, other: Self) -> Self {
        if self.0.is_empty() {
            return other;
        }
        debug_assert!(other.0.is_empty() || other.0.len() == self.0.len());
        self.0.iter_mut().zip(other.0).for_each(|(a, b)| *a += b);
        self
    }
}

impl Sub for Polynomial {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self + other * -1.0
    }
}
