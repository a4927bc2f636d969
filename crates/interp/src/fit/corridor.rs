//! Where a curve may run between the points: near each chord of their polygon, and forwards.

use fairline_core::Span;

use super::draft::{Draft, Sample, Vector, spans_with_samples};

/// The bulge allowed, as a share of the chord for each radian of turn. A circle needs an eighth.
const BULGE: f64 = 0.3;
/// A change of direction, in radians, that is taken for a corner and not for a bend.
const CORNER: f64 = 0.5;
/// The bulge allowed on a straight run, as a share of the chord.
const STRAIGHT: f64 = 0.01;

/// Sets how far the curve may bulge from each chord: more where the polygon turns, but beside a
/// corner only in proportion to the shorter leg.
pub(super) fn assign_room<const D: usize>(
    samples: &mut [Sample<D>],
    closed: bool,
    parameters_are_data: bool,
) {
    let count = samples.len() - 1;
    // The length, the step and the slope of a chord.
    let leg = |samples: &[Sample<D>], i: usize| {
        let chord = samples[i + 1].point - samples[i].point;
        let length = chord.norm();
        let step = if parameters_are_data {
            samples[i + 1].at - samples[i].at
        } else {
            length
        };
        (length, step, chord / step.max(f64::MIN_POSITIVE))
    };
    // Chords without length need some room too, or ringing beside them would have to die out fully.
    let least = 1e-3 * (0..count).map(|i| leg(samples, i).0).sum::<f64>() / count as f64;
    for i in 0..count {
        let (length, step, slope) = leg(samples, i);
        let before = (closed || i > 0).then(|| (i + count - 1) % count);
        let after = (closed || i + 1 < count).then(|| (i + 1) % count);
        let bulges = before.into_iter().chain(after).map(|neighbour| {
            let (other_length, _, other_slope) = leg(samples, neighbour);
            let turn = (slope - other_slope).norm();
            let is_corner = turn > CORNER * slope.norm().max(other_slope.norm());
            if is_corner {
                other_length.min(turn * step)
            } else {
                turn * step
            }
        });
        let [low, high] = bulges.fold([f64::INFINITY, 0.0], |[low, high], bulge| {
            [bulge.min(low), bulge.max(high)]
        });
        // Values that run straight up to a jump, or away from it, should not ring.
        let bulge = if parameters_are_data && low < 1e-3 * high {
            low
        } else {
            high
        };
        samples[i].room = BULGE * bulge + STRAIGHT * length + least;
    }
}

/// A parameter between two samples.
pub(super) struct Probe<'a, const D: usize> {
    pub(super) at: f64,
    from: &'a Sample<D>,
    to: &'a Sample<D>,
}

impl<const D: usize> Probe<'_, D> {
    /// The point of the polygon at this parameter.
    pub(super) fn on_chord(&self) -> Vector<D> {
        let step = (self.to.at - self.from.at).max(f64::MIN_POSITIVE);
        let share = ((self.at - self.from.at) / step).clamp(0.0, 1.0);
        self.from.point + (self.to.point - self.from.point) * share
    }

    /// The scale of an equation that draws the curve to the polygon. It settles what the points
    /// leave open, and moves the curve at the points by a small part of the tolerance.
    pub(super) fn pull(&self, tolerance: f64) -> f64 {
        0.1 * tolerance / (tolerance + self.from.room)
    }
}

impl<const D: usize> Draft<D> {
    /// `count` evenly spaced probes in a span whose samples start at `first`.
    pub(super) fn probes(
        &self,
        span: Span<'_>,
        first: usize,
        count: usize,
    ) -> impl Iterator<Item = Probe<'_, D>> {
        let (low, high) = span.interval().into_inner();
        let last = self.samples.len() - 1;
        let mut next = first.clamp(1, last);
        (0..count).map(move |k| {
            let at = low + (high - low) * (k as f64 + 0.5) / count as f64;
            while next < last && self.samples[next].at <= at {
                next += 1;
            }
            Probe {
                at,
                from: &self.samples[next - 1],
                to: &self.samples[next],
            }
        })
    }

    /// For each span, how much of the corridor the curve uses: above 1, it leaves it.
    pub(super) fn swings(&self, tolerance: f64) -> Vec<f64> {
        let spans = spans_with_samples(&self.knots, &self.samples);
        let mut swings = vec![0.0_f64; spans.len()];
        // The chord of the last probe, the furthest that the curve came along it, and in which span.
        let (mut current, mut furthest, mut furthest_in) = (usize::MAX, 0.0, 0);
        for (k, (span, inside)) in spans.into_iter().enumerate() {
            let piece = span.blossom(|i| self.controls[i]);
            for probe in self.probes(span, inside.start, 4 * (self.knots.degree() + 1)) {
                let (point, room) = (piece.value(probe.at), probe.from.room);
                if self.rules.parameters_are_data {
                    swings[k] =
                        swings[k].max((point - probe.on_chord()).norm() / (tolerance + room));
                    continue;
                }
                let chord = probe.to.point - probe.from.point;
                let (length, offset) = (chord.norm(), point - probe.from.point);
                let direction = chord / length.max(f64::MIN_POSITIVE);
                let along = offset.dot(&direction);
                if current != probe.from.index {
                    (current, furthest, furthest_in) = (probe.from.index, 0.0, k);
                }
                let aside = (offset - direction * along.clamp(0.0, length)).norm();
                let slack = 2.0 * tolerance + 0.1 * room;
                let beyond = (along - length).max(-along);
                let backwards = (furthest - along) / slack;
                swings[k] = swings[k]
                    .max(aside / (tolerance + room))
                    .max(beyond / slack)
                    .max(backwards);
                // Running back is as much the fault of the span that ran ahead.
                swings[furthest_in] = swings[furthest_in].max(backwards);
                if along > furthest || backwards > 1.0 {
                    (furthest, furthest_in) = (along, k);
                }
            }
        }
        swings
    }
}
