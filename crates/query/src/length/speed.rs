//! The length of a part of one piece.

use fairline_core::basis::bernstein::evaluate;
use fairline_core::quadrature::{Estimate, gauss_kronrod};

use crate::pieces::{Piece, Vector, restrict, slowest_places};

/// The speed along one piece, whose [heading](Piece::heading) is kept in an `H`.
pub(crate) struct Speed<'a, const D: usize, H = Vec<Vector<D>>> {
    heading: H,
    weights: Option<&'a [f64]>,
}

impl<'a, const D: usize> Speed<'a, D> {
    pub(crate) fn of(piece: Piece<'a, D>) -> Self {
        Self {
            heading: piece.heading(),
            weights: piece.weights,
        }
    }
}

impl<const D: usize> Speed<'_, D, [Vector<D>; 3]> {
    /// A polynomial cubic needs no allocation, and its loops unroll.
    #[inline(always)]
    pub(crate) fn of_cubic(piece: Piece<'_, D>) -> Option<Self> {
        let (&[p, q, r, s], None) = (piece.vectors, piece.weights) else {
            return None;
        };
        Some(Self {
            heading: [(q - p) * 3.0, (r - q) * 3.0, (s - r) * 3.0],
            weights: None,
        })
    }
}

impl<H: AsRef<[Vector<D>]>, const D: usize> Speed<'_, D, H> {
    #[inline(always)]
    pub(crate) fn at(&self, t: f64) -> f64 {
        let heading = self.heading.as_ref();
        let mut square = 0.0;
        for axis in 0..D {
            let part = match heading {
                // This form takes the fewest operations, and is as stable on `[0, 1]`.
                [a, b, c] => {
                    (a[axis] * (1.0 - t) + 2.0 * b[axis] * t) * (1.0 - t) + c[axis] * (t * t)
                }
                _ => evaluate(heading.iter().map(|vector| vector[axis]), t),
            };
            square += part * part;
        }
        let weight = self.weights.map_or(1.0, |w| evaluate(w.iter().copied(), t));
        square.sqrt() / weight / weight
    }

    #[inline(always)]
    pub(crate) fn integral(&self, start: f64, end: f64) -> Estimate {
        gauss_kronrod(
            #[inline(always)]
            |t| self.at(t),
            start..=end,
        )
    }

    /// Calls `found` with the start and the length of each of some parts, whose errors add up to
    /// at most `tolerance`.
    #[inline(always)]
    pub(crate) fn divide(&self, tolerance: f64, found: &mut impl FnMut(f64, f64)) {
        // At a cusp the speed has a kink, which a rule can miss unless it is at an end.
        let mut start = 0.0;
        for stop in slowest_places(self.heading.as_ref())
            .into_iter()
            .chain([1.0])
        {
            let mut end = stop;
            while start < stop {
                let (Estimate { value, error }, width) = (self.integral(start, end), end - start);
                // Neither the sum nor the nodes' places are known better than this.
                let is_good = error * width
                    <= (tolerance * width * width).max(8.0 * f64::EPSILON * value * (width + end));
                let is_narrowest = width <= 4.0 * f64::EPSILON * end.max(1e-100);
                if (is_good && self.has_even_weights(start, end))
                    || is_narrowest
                    || !error.is_finite()
                {
                    found(start, value);
                    (start, end) = (end, stop.min(end + 2.0 * width));
                } else {
                    end = start + width / 2.0;
                }
            }
        }
    }

    /// Very uneven weights crowd the motion into a spike, which may lie between the nodes.
    #[inline(always)]
    fn has_even_weights(&self, start: f64, end: f64) -> bool {
        self.weights.is_none_or(|weights| {
            let mut part = weights.to_vec();
            restrict(weights, start, end, &mut part);
            let heaviest = part.iter().copied().fold(0.0, f64::max);
            part.iter().all(|&weight| 32.0 * weight >= heaviest)
        })
    }

    /// Where the part from `start` to `end`, which is `whole` long, has covered `length`.
    pub(crate) fn reach(&self, [start, end]: [f64; 2], length: f64, whole: f64) -> f64 {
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
