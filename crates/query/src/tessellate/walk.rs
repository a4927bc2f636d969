//! From one vertex to the next, by the longest chord that keeps the limits.

use super::VertexKind;
use super::chord::{Gauge, Limits};
use super::cubic::Cubic;
use crate::pieces::{Joint, Pieces, Place, Vector};

/// A chord with at least this load is long enough.
const ENOUGH: f64 = 0.93;
/// The load that a guess aims for.
const AIM: f64 = 0.97;

#[derive(Clone, Debug)]
pub(super) struct Walk<const D: usize> {
    gauge: Gauge<D>,
    /// The piece that `at` is on, where the closed forms apply.
    cubic: Option<Cubic<D>>,
    at: Place,
    point: Vector<D>,
    /// The piece after the next corner, gap or end.
    stop: usize,
    starts_afresh: bool,
    /// The guess at the next chord's length, in pieces.
    step: f64,
}

impl<const D: usize> Walk<D> {
    pub(super) fn new(pieces: &Pieces<D>, limits: Limits) -> Self {
        Self {
            gauge: Gauge::new(pieces.degree, limits),
            cubic: None,
            at: Place::default(),
            point: Vector::zeros(),
            stop: 0,
            starts_afresh: true,
            step: 1.0,
        }
    }

    #[inline(always)]
    pub(super) fn next(&mut self, pieces: &Pieces<D>) -> Option<(Place, Vector<D>, VertexKind)> {
        if let Some(cubic) = &self.cubic {
            self.step = cubic.step(self.at.t, self.step);
            for step in [self.step, 0.9 * self.step] {
                if self.at.t + step < 1.0
                    && let Some(point) = cubic.chord(self.at.t, step, 0.8)
                {
                    (self.at.t, self.point) = (self.at.t + step, point);
                    return Some((self.at, point, VertexKind::Smooth));
                }
            }
            // Among many chords, half of one is a small price for not crossing the knot.
            let (rest, next) = (1.0 - self.at.t, self.at.piece + 1);
            if (rest..0.25).contains(&self.step)
                && next < self.stop
                && cubic.chord(self.at.t, rest, 0.45).is_some()
            {
                self.step *= (pieces.width(next - 1) / pieces.width(next)).clamp(1.0 / 16.0, 16.0);
                (self.at, self.point) = (
                    Place {
                        piece: next,
                        t: 0.0,
                    },
                    pieces.piece(next).start(),
                );
                self.enter(pieces);
                return Some((self.at, self.point, VertexKind::Smooth));
            }
        }
        self.search(pieces)
    }

    /// The next vertex on any kind of curve, past any number of knots.
    #[inline(never)]
    fn search(&mut self, pieces: &Pieces<D>) -> Option<(Place, Vector<D>, VertexKind)> {
        let from = self.at.piece;
        // One chord among a cubic's many is not worth a second try.
        let enough = if self.cubic.is_some() { 0.7 } else { ENOUGH };
        if self.cubic.take().is_some() && from + 1 < self.stop && self.at.t + self.step > 1.0 {
            // What the step overshoots by runs at the next piece's pace.
            let rest = 1.0 - self.at.t;
            let beyond = (self.step - rest) * pieces.width(from) / pieces.width(from + 1);
            self.step = rest + 0.9 * beyond.min(1.0);
        }
        if self.at.piece == pieces.count() {
            return None;
        }
        if self.at.piece == self.stop {
            let is_stop = |&piece: &usize| pieces.joint(piece) != Joint::Smooth;
            self.stop = (self.stop + 1..pieces.count())
                .find(is_stop)
                .unwrap_or(pieces.count());
            self.point = pieces.piece(self.at.piece).start();
            if std::mem::take(&mut self.starts_afresh) {
                return Some((self.at, self.point, VertexKind::Start));
            }
        }
        let (place, point) = self.longest_chord(pieces, enough);
        let left = std::mem::replace(&mut self.at, place);
        self.point = point;
        if place != self.last_place() {
            if place.piece == from + 1 {
                let before = (1.0 - left.t) * pieces.width(from) / pieces.width(place.piece);
                self.step = (before + place.t).clamp(self.step / 16.0, self.step * 16.0);
            }
            self.enter(pieces);
            return Some((place, point, VertexKind::Smooth));
        }
        self.at = Place {
            piece: self.stop,
            t: 0.0,
        };
        self.starts_afresh = self.stop == pieces.count() || pieces.joint(self.stop) == Joint::Gap;
        let kind = if self.starts_afresh {
            VertexKind::End
        } else {
            VertexKind::Corner
        };
        Some((place, point, kind))
    }

    /// Takes up the closed forms, if the piece has them and will hold several chords.
    fn enter(&mut self, pieces: &Pieces<D>) {
        self.cubic =
            Cubic::of(pieces.piece(self.at.piece), self.gauge.limits()).filter(|_| self.step < 0.5);
    }

    fn last_place(&self) -> Place {
        Place {
            piece: self.stop - 1,
            t: 1.0,
        }
    }

    /// The load grows about in proportion to the step, which makes a good guess. A bracket catches
    /// the cases where it does not.
    fn longest_chord(&mut self, pieces: &Pieces<D>, enough: f64) -> (Place, Vector<D>) {
        let room = (self.stop - self.at.piece) as f64 - self.at.t;
        let shortest = (self.at.t * 2.0 * f64::EPSILON).max(f64::MIN_POSITIVE);
        let (mut kept, mut failed) = (0.0, f64::INFINITY);
        let mut best = (self.at, self.point);
        let mut step = self.step;
        for attempt in 0.. {
            // A little more than the guess is worth trying if it saves the last vertex.
            step = if step > AIM * room && failed > room {
                room
            } else {
                step.max(shortest)
            };
            let to = self.ahead(step, room);
            let (point, load) = self.gauge.load(pieces, self.at, self.point, to);
            let guess = step * (AIM / load).clamp(1.0 / 64.0, 4.0);
            if load <= 1.0 || step <= shortest {
                (kept, best, self.step) = (step, (to, point), guess);
                if load >= enough || step >= room {
                    break;
                }
            } else {
                failed = step;
            }
            if kept >= failed * AIM {
                break;
            }
            let trusts_guess = attempt < 3 || kept == 0.0 || failed.is_infinite();
            step = match trusts_guess && kept < guess && guess < failed {
                true => guess,
                false => (kept + failed) / 2.0,
            };
        }
        best
    }

    fn ahead(&self, step: f64, room: f64) -> Place {
        let reach = self.at.t + step;
        let (whole, t) = (reach as usize, reach - (reach as usize) as f64);
        let piece = self.at.piece + whole;
        if step >= room || piece >= self.stop {
            self.last_place()
        } else {
            Place { piece, t }
        }
    }
}
