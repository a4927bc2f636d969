//! The length of a part of one piece.

use fairline_core::basis::bernstein::evaluate;
use fairline_core::quadrature::{Estimate, gauss_kronrod};

use crate::pieces::{Piece, Vector, restrict, slowest_places};

/// The speed along one piece.
pub(crate) struct Speed<'a, const D: usize> {
    heading: Vec<Vector<D>>,
    weights: Option<&'a [f64]>,
}

impl<'a, const D: usize> Speed<'a, D> {
    pub(crate) fn of(piece: Piece<'a, D>) -> Self {
        Self {
            heading: piece.heading(),
            weights: piece.weights,
        }
    }

    #[inline(always)]
    pub(crate) fn at(&self, t: f64) -> f64 {
        let weight = self.weights.map_or(1.0, |w| evaluate(w.iter().copied(), t));
        evaluate(self.heading.iter().copied(), t).norm() / weight / weight
    }

    #[inline]
    pub(crate) fn integral(&self, start: f64, end: f64) -> Estimate {
        match (&self.heading[..], self.weights) {
            (&[a, b, c], None) => gauss_kronrod(|t| evaluate([a, b, c], t).norm(), start..=end),
            _ => gauss_kronrod(|t| self.at(t), start..=end),
        }
    }

    /// Calls `found` with the start and the length of each of some parts, whose errors add up to
    /// at most `tolerance`.
    pub(super) fn divide(&self, tolerance: f64, found: &mut impl FnMut(f64, f64)) {
        // At a cusp the speed has a kink, which a rule can miss unless it is at an end.
        let mut start = 0.0;
        for end in slowest_places(&self.heading).into_iter().chain([1.0]) {
            self.halve(start, end, tolerance, found);
            start = end;
        }
    }

    fn halve(&self, start: f64, end: f64, tolerance: f64, found: &mut impl FnMut(f64, f64)) {
        let (Estimate { value, error }, width) = (self.integral(start, end), end - start);
        // Neither the sum nor the nodes' places are known better than this.
        let rounding = 8.0 * f64::EPSILON * value * (1.0 + end / width);
        let is_good =
            error <= (tolerance * width).max(rounding) && self.has_even_weights(start, end);
        if is_good || width <= 4.0 * f64::EPSILON * end.max(1e-100) || !error.is_finite() {
            return found(start, value);
        }
        self.halve(start, start + width / 2.0, tolerance, found);
        self.halve(start + width / 2.0, end, tolerance, found);
    }

    /// Very uneven weights crowd the motion into a spike, which may lie between the nodes.
    fn has_even_weights(&self, start: f64, end: f64) -> bool {
        self.weights.is_none_or(|weights| {
            let mut part = weights.to_vec();
            restrict(weights, start, end, &mut part);
            let heaviest = part.iter().copied().fold(0.0, f64::max);
            part.iter().all(|&weight| 32.0 * weight >= heaviest)
        })
    }

    /// Where the part from `start` to `end`, which is `whole` long, has covered `length`.
    pub(super) fn reach(&self, [start, end]: [f64; 2], length: f64, whole: f64) -> f64 {
        if length <= 0.0 || length >= whole {
            return if length <= 0.0 { start } else { end };
        }
        let (mut low, mut high) = (start, end);
        let mut t = start + (end - start) * (length / whole);
        for _ in 0..100 {
            let excess = self.integral(start, t).value - length;
            *(if excess > 0.0 { &mut high } else { &mut low }) = t;
            let step = excess / self.at(t);
            if excess.abs() <= 4.0 * f64::EPSILON * whole || step.abs() <= f64::EPSILON * t {
                break;
            }
            t = if low < t - step && t - step < high {
                t - step
            } else {
                low.midpoint(high)
            };
        }
        t
    }
}
