//! The true offset of one stretch.

use fairline_core::basis::bernstein::evaluate;

use super::cubic::{Cubic, End};
use crate::length::Speed;
use crate::pieces::{Piece, Pieces, Polynomial, Stretch, Vector, restrict};

pub(super) struct Parallel<'a> {
    pub(super) stretch: &'a Stretch<2>,
    piece: Piece<'a, 2>,
    speed: Speed<'a, 2>,
    distance: f64,
}

/// The offset at `point` of a curve that heads along `tangent`. `sense` is −1 where it runs back.
pub(super) fn beside(point: Vector<2>, tangent: Vector<2>, distance: f64, sense: f64) -> End {
    End {
        point: point + Vector::<2>::new(-tangent.y, tangent.x) * distance,
        slope: tangent * sense,
    }
}

/// The anticlockwise angle from one direction to another.
pub(super) fn turn(from: Vector<2>, to: Vector<2>) -> f64 {
    from.perp(&to).atan2(from.dot(&to))
}

impl<'a> Parallel<'a> {
    pub(super) fn new(pieces: &'a Pieces<2>, stretch: &'a Stretch<2>, distance: f64) -> Self {
        let piece = pieces.piece(stretch.piece);
        Self {
            stretch,
            piece,
            speed: Speed::of(piece),
            distance,
        }
    }

    /// The point of the source.
    pub(super) fn foot(&self, s: f64) -> Vector<2> {
        self.piece.point(self.stretch.place(s).t)
    }

    /// The source's speed and rate of turning, by `s`.
    fn rates(&self, s: f64) -> (f64, f64) {
        let ([from, to], (tangent, change)) = (self.stretch.range, self.stretch.swing(s));
        (
            self.speed.at(self.stretch.place(s).t) * (to - from),
            tangent.perp(&change),
        )
    }

    /// The offset's curvature, positive to the left of its own direction. It may not be finite.
    pub(super) fn curvature(&self, s: f64) -> f64 {
        let (speed, turning) = self.rates(s);
        turning / (speed - self.distance * turning).abs()
    }

    /// The end of each part between cusps, with its sense unless that is lost in rounding.
    pub(super) fn parts(&self) -> Vec<(f64, Option<f64>)> {
        let (mut parts, mut start) = (Vec::<(f64, Option<f64>)>::new(), 0.0);
        let blur = 4.0 * self.stretch.blur[0].min(self.stretch.blur[1]);
        let [x, y] = [0, 1].map(|axis| Polynomial::coordinate(&self.stretch.direction, axis));
        let turning = Polynomial::turning(&x, &y);
        // At a great distance the two roots beside an inflection are lost in rounding.
        let roots = [self.tightness(&turning), turning]
            .into_iter()
            .flat_map(Polynomial::sign_changes);
        let mut ends: Vec<_> = roots.map(|root| root.t).chain([1.0]).collect();
        ends.sort_by(f64::total_cmp);
        for end in ends {
            let (speed, turning) = self.rates(end.midpoint(start));
            let advance = speed - self.distance * turning;
            let noise = blur * (speed + self.distance.abs());
            let sense = (advance.abs() > noise).then(|| advance.signum());
            match parts.last_mut() {
                Some(last) if sense.is_none() || last.1.is_none() || last.1 == sense => {
                    *last = (end, last.1.or(sense));
                }
                _ => parts.push((end, sense)),
            }
            start = end;
        }
        parts
    }

    /// `‖h‖² ‖g‖⁴ − d² w⁴ (g × g′)²` for the heading `h` and the direction `g`. It has the sign of
    /// `1 − d² κ²`.
    fn tightness(&self, turning: &Polynomial) -> Polynomial {
        let (direction, [from, to]) = (&self.stretch.direction, self.stretch.range);
        if direction.len() < 2 {
            return Polynomial(vec![1.0]);
        }
        let (heading, weights) = (self.piece.heading(), self.piece.weights.unwrap_or(&[1.0]));
        let (mut part, mut weight) = (heading.clone(), Polynomial(weights.to_vec()));
        restrict(&heading, from, to, &mut part);
        restrict(weights, from, to, &mut weight.0);
        let bend = turning * &(&weight * &weight) * (self.distance / (to - from));
        let size = Polynomial::squared_norm(direction);
        let sides = [
            &Polynomial::squared_norm(&part) * &(&size * &size),
            &bend * &bend,
        ];
        let count = sides[0].0.len().max(sides[1].0.len());
        let [ahead, back] =
            sides.map(|side| &side * &Polynomial(vec![1.0; count + 1 - side.0.len()]));
        ahead - back
    }

    /// One cubic by arc length from `from` to `to`, if it is within `allowed` at three inner places.
    pub(super) fn cubic(&self, from: f64, to: f64, sense: f64, allowed: f64) -> Option<Cubic> {
        if !self.stretch.turns_little(from, to) {
            return None;
        }
        let places = [0.0, 0.25, 0.5, 0.75, 1.0].map(|share| evaluate([from, to], share));
        let tangents = places.map(|s| self.stretch.tangent(s));
        let mut ends: [End; 5] = std::array::from_fn(|i| {
            beside(self.foot(places[i]), tangents[i], self.distance, sense)
        });
        let (mut lengths, mut longest, mut advance) = ([0.0; 5], 0.0_f64, 0.0);
        for i in 0..4 {
            let [a, b] = [i, i + 1].map(|i| self.stretch.place(places[i]).t);
            let step = self.speed.integral(a, b).value
                - self.distance * turn(tangents[i], tangents[i + 1]);
            advance += step;
            lengths[i + 1] = lengths[i] + step.abs();
            longest = longest
                .max(step.abs())
                .max((ends[i + 1].point - ends[i].point).norm());
        }
        // Where rounding hid the sense, the lengths still show it.
        if advance * sense < 0.0 {
            ends.iter_mut().for_each(|end| end.slope = -end.slope);
        }
        let cubic = Cubic {
            start: ends[0],
            end: ends[4],
            width: lengths[4],
        };
        // Places that crowd at one end say nothing of the rest.
        let is_spread = longest <= 0.6 * cubic.width + allowed;
        let is_near = |i: usize| (cubic.point(lengths[i]) - ends[i].point).norm() <= allowed;
        (is_spread && (1..4).all(is_near)).then_some(cubic)
    }
}
