use fairline_core::basis::bernstein::evaluate;
use fairline_core::basis::hermite::cubic_to_bezier;

use crate::pieces::{Vector, restrict};

/// A point and the derivative there, by a parameter that is close to arc length.
#[derive(Clone, Copy, Debug)]
pub(super) struct End {
    pub(super) point: Vector<2>,
    pub(super) slope: Vector<2>,
}

/// A Hermite cubic on parameters from 0 to `width`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Cubic {
    pub(super) start: End,
    pub(super) end: End,
    pub(super) width: f64,
}

impl Cubic {
    pub(super) fn bezier(&self) -> [Vector<2>; 4] {
        let Self { start, end, width } = *self;
        cubic_to_bezier([start.point, start.slope, end.slope, end.point], width)
    }

    pub(super) fn point(&self, x: f64) -> Vector<2> {
        evaluate(self.bezier(), self.share(x))
    }

    /// The Bézier points of the part between two parameters.
    pub(super) fn part(&self, from: f64, to: f64) -> [Vector<2>; 4] {
        let mut part = [Vector::zeros(); 4];
        restrict(&self.bezier(), self.share(from), self.share(to), &mut part);
        part
    }

    fn share(&self, x: f64) -> f64 {
        if self.width > 0.0 {
            (x / self.width).clamp(0.0, 1.0)
        } else {
            0.0
        }
    }
}
