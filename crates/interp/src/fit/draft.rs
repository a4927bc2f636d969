//! A curve in the making with its points, and the two steps that improve it: solving for the
//! control points, and moving the points' parameters.

use std::ops::Range;

use fairline_core::solve::{LeastSquares, SolveError};
use fairline_core::{KnotVector, SVector, Span};

pub(super) type Vector<const D: usize> = SVector<f64, D>;

#[derive(Clone, Copy, Debug)]
pub(super) struct Sample<const D: usize> {
    /// Its place before corrections reordered any.
    pub(super) index: usize,
    pub(super) point: Vector<D>,
    pub(super) at: f64,
    pub(super) weight: f64,
    /// How far past the tolerance the curve may bulge from the chord to the next sample.
    pub(super) room: f64,
    /// The distance to the curve at `at`, when last measured.
    pub(super) error: f64,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Rules {
    pub(super) parameters_are_data: bool,
    /// With one, solving also draws the curve weakly to the polygon.
    pub(super) tolerance: Option<f64>,
    /// The nearest knot that the caller's scalar type can hold.
    pub(super) representable: fn(f64) -> f64,
}

/// A whole curve, or a window cut from one.
#[derive(Clone, Debug)]
pub(super) struct Draft<const D: usize> {
    pub(super) knots: KnotVector,
    pub(super) controls: Vec<Vector<D>>,
    /// In the order of their parameters. The first and the last never move, and in a window they
    /// may lie outside the domain.
    pub(super) samples: Vec<Sample<D>>,
    /// How many control points at each end keep their place.
    pub(super) frozen: [usize; 2],
    /// Whether more of the curve lies beyond each end.
    pub(super) joined: [bool; 2],
    pub(super) rules: Rules,
}

/// Each span with the samples in it.
pub(super) fn spans_with_samples<'a, const D: usize>(
    knots: &'a KnotVector,
    samples: &[Sample<D>],
) -> Vec<(Span<'a>, Range<usize>)> {
    let (start, end) = knots.domain().into_inner();
    let mut next = samples.partition_point(|sample| sample.at < start);
    let mut spans = Vec::with_capacity(knots.dimension());
    for span in knots.spans() {
        let (first, high) = (next, *span.interval().end());
        let inside = |sample: &&Sample<D>| sample.at < high || (high == end && sample.at == end);
        next += samples[first..].iter().take_while(inside).count();
        spans.push((span, first..next));
    }
    spans
}

impl<const D: usize> Draft<D> {
    /// The control points that are not frozen.
    pub(super) fn free(&self) -> Range<usize> {
        self.frozen[0]..self.controls.len() - self.frozen[1]
    }

    /// An empty least-squares problem in the free control points.
    pub(super) fn system(&self) -> LeastSquares<f64, Vector<D>> {
        let (columns, width) = (self.free().len(), self.knots.degree() + 1);
        if self.knots.is_periodic() {
            LeastSquares::cyclic(columns, width)
        } else {
            LeastSquares::new(columns, width)
        }
    }

    /// The first column in the [`system`](Self::system) of a row on `span`, and which of the
    /// span's B-splines belong to free control points.
    pub(super) fn columns(&self, span: Span<'_>) -> (usize, Range<usize>) {
        let (degree, free) = (self.knots.degree(), self.free());
        let first = span.index() - degree;
        if self.knots.is_periodic() {
            return (first, 0..degree + 1);
        }
        let offset = |control: usize| control.saturating_sub(first).min(degree + 1);
        (
            first.saturating_sub(free.start),
            offset(free.start)..offset(free.end),
        )
    }

    /// Gives the free control points their least-squares places.
    pub(super) fn solve(&mut self) -> Result<(), SolveError> {
        let mut system = self.system();
        let mut row = Vec::new();
        for (span, inside) in spans_with_samples(&self.knots, &self.samples) {
            let (column, free) = self.columns(span);
            if free.is_empty() {
                continue;
            }
            let first = span.index() - self.knots.degree();
            let mut add = |at: f64, mut target: Vector<D>, scale: f64| {
                let basis = span.basis(at);
                let values = basis.values();
                for k in (0..free.start).chain(free.end..values.len()) {
                    target -= self.controls[first + k] * values[k];
                }
                row.clear();
                row.extend(values[free.clone()].iter().map(|value| value * scale));
                system.add_row(column, &row, target * scale)
            };
            for sample in &self.samples[inside.clone()] {
                add(sample.at, sample.point, sample.weight.sqrt())?;
            }
            if let Some(tolerance) = self.rules.tolerance {
                for probe in self.probes(span, inside.start, self.knots.degree() + 1) {
                    add(probe.at, probe.on_chord(), probe.pull(tolerance))?;
                }
            }
        }
        let free = self.free();
        self.controls[free].copy_from_slice(&system.solve()?);
        Ok(())
    }

    /// Measures each sample's error at its parameter.
    pub(super) fn measure(&mut self) {
        for (span, inside) in spans_with_samples(&self.knots, &self.samples) {
            let piece = span.blossom(|i| self.controls[i]);
            for sample in &mut self.samples[inside] {
                sample.error = (piece.value(sample.at) - sample.point).norm();
            }
        }
    }

    /// Moves parameters that are not data one Gauss–Newton step towards the nearest point of the
    /// curve, and measures the errors there.
    ///
    /// Samples keep their order, except that those within the tolerance may pass close neighbours:
    /// noise along the curve is no error.
    pub(super) fn correct(&mut self) {
        if self.rules.parameters_are_data {
            return self.measure();
        }
        let (start, end) = self.knots.domain().into_inner();
        let tolerance = self.rules.tolerance.unwrap_or(0.0);
        let last = self.samples.len() - 1;
        let mut leader = Sample {
            at: start,
            ..self.samples[0]
        };
        for (span, inside) in spans_with_samples(&self.knots, &self.samples) {
            let piece = span.blossom(|i| self.controls[i]);
            let derivative = piece.derivative();
            let (low, high) = span.interval().into_inner();
            let value = |u: f64| {
                if (low..=high).contains(&u) {
                    piece.value(u)
                } else {
                    let (span, u) = self.knots.locate(u);
                    span.blossom(|i| self.controls[i]).value(u)
                }
            };
            for (i, sample) in inside.clone().zip(&mut self.samples[inside]) {
                let residual = sample.point - piece.value(sample.at);
                sample.error = residual.norm();
                if i == 0 || i == last || sample.index == 0 {
                    continue;
                }
                let velocity = derivative.value(sample.at);
                let step = residual.dot(&velocity) / velocity.norm_squared();
                if step.is_finite() {
                    let reach = 0.5 * (high - low);
                    let at = (sample.at + step.clamp(-reach, reach)).clamp(start, end);
                    let error = (sample.point - value(at)).norm();
                    if error < sample.error {
                        (sample.at, sample.error) = (at, error);
                    }
                }
                if sample.at >= leader.at {
                    leader = *sample;
                } else if sample.error > 2.0 * tolerance
                    || (sample.point - leader.point).norm() > 4.0 * tolerance
                {
                    sample.at = leader.at;
                    sample.error = (sample.point - value(leader.at)).norm();
                }
            }
        }
        let inner = &mut self.samples[1..last];
        if !inner.is_sorted_by(|a, b| a.at <= b.at) {
            inner.sort_by(|a, b| a.at.total_cmp(&b.at));
        }
    }

    /// The errors of the samples in the domain.
    pub(super) fn errors(&self) -> impl Iterator<Item = f64> {
        let domain = self.knots.domain();
        let inside = self
            .samples
            .iter()
            .filter(move |sample| domain.contains(&sample.at));
        inside.map(|sample| {
            if sample.error.is_nan() {
                f64::INFINITY
            } else {
                sample.error
            }
        })
    }

    pub(super) fn largest_error(&self) -> f64 {
        self.errors().fold(0.0, f64::max)
    }
}
