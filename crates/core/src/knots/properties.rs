//! What the knots say about their splines.

use crate::{KnotVector, Scalar};

impl<T: Scalar> KnotVector<T> {
    /// How many knots equal `u` exactly. A periodic vector [wraps](Self::wrap) it first, and gives
    /// the seam's multiplicity at both ends of the domain.
    pub fn multiplicity(&self, u: T) -> usize {
        let knots = self.defining_knots();
        let count = |u: T| knots.partition_point(|&t| t <= u) - knots.partition_point(|&t| t < u);
        let u = self.wrap(u);
        if self.periodic && (u == self.start() || u == self.end()) {
            count(self.start()) + count(self.end()) - 1
        } else {
            count(u)
        }
    }

    /// The `r` for which every spline is `Cʳ` at `u`: the degree less the
    /// [multiplicity](Self::multiplicity), or `None` where a spline may jump. Between knots it is
    /// the degree, past which all derivatives vanish.
    pub fn smoothness(&self, u: T) -> Option<usize> {
        self.degree.checked_sub(self.multiplicity(u))
    }

    /// Whether the vector is open and its first and last knots each occur `degree + 1` times, so
    /// that a spline starts and ends at a control point.
    pub fn is_clamped(&self) -> bool {
        !self.periodic && self.knots[0] == self.start() && self.knots.last() == Some(&self.end())
    }

    /// The Greville abscissae `(tᵢ₊₁ + … + tᵢ₊ₚ) / p`, one for each basis function: the
    /// coefficients of the spline `u` itself. Degree 0 takes the middle of each span.
    ///
    /// They never decrease, so in a periodic or unclamped space some lie outside the domain.
    ///
    /// ```
    /// # use fairline_core::KnotVector;
    /// let knots = KnotVector::clamped(3, &[0.0, 3.0, 6.0])?;
    /// assert_eq!(knots.greville(), [0.0, 1.0, 3.0, 5.0, 6.0]);
    /// # Ok::<(), fairline_core::KnotError>(())
    /// ```
    pub fn greville(&self) -> Vec<T> {
        let mut floor = self.knots[0];
        let abscissa = |i: usize| {
            let run = match self.degree {
                0 => &self.knots[i..=i + 1],
                p => &self.knots[i + 1..=i + p],
            };
            // Offsets keep the mean of equal knots exact, and the digits of large ones.
            let offsets = run.iter().fold(T::zero(), |sum, &t| sum + (t - run[0]));
            floor = floor.max(run[0] + offsets / T::of_count(run.len()));
            floor
        };
        (0..self.dimension()).map(abscissa).collect()
    }
}
