//! Least squares on given knots, or on knots chosen for a number of control points.

use fairline_core::solve::SolveError;
use fairline_curves::{KnotVector, Scalar};

use super::Fitted;
use super::draft::{Draft, spans_with_samples};
use super::problem::{Problem, map_knots};
use crate::InterpError;

/// Parameters are corrected this often, but less where that would visit more points in all.
const CORRECTIONS: usize = 24;
const CORRECTED_POINTS: usize = 2_000_000;

pub(super) fn with_count<T: Scalar, const D: usize>(
    problem: &Problem<T, D>,
    degree: usize,
    count: usize,
) -> Result<Fitted<T, D>, InterpError> {
    let points = problem.count();
    let needed = if problem.closed { 2 } else { degree + 1 };
    if count < needed {
        return Err(InterpError::TooFewControlPoints {
            count,
            needed,
            degree,
        });
    }
    if count > points {
        return Err(InterpError::TooManyControlPoints { count, points });
    }
    let knots = problem.space(degree, even_breakpoints(problem, degree, count))?;
    let mut draft = solved(problem, knots)?;
    if !problem.parameters_are_data {
        draft.correct();
        let slack = draft.largest_error();
        let swing = |draft: &Draft<D>| draft.swings(slack).into_iter().fold(1.0, f64::max);
        let allowed = swing(&draft);
        for _ in 0..(CORRECTED_POINTS / points).clamp(1, CORRECTIONS) {
            let mut next = draft.clone();
            if next.solve().is_err() || swing(&next) > allowed {
                break;
            }
            next.correct();
            draft = next;
        }
    }
    problem.finish(&draft)
}

/// The breakpoints that would interpolate `count` evenly picked points. Those points alone then
/// determine the curve, however the others cluster.
fn even_breakpoints<T: Scalar, const D: usize>(
    problem: &Problem<T, D>,
    degree: usize,
    count: usize,
) -> Vec<f64> {
    let (last, steps) = (
        problem.samples.len() - 1,
        count - usize::from(!problem.closed),
    );
    let pick =
        |i: usize| problem.samples[(i as f64 * last as f64 / steps as f64).round() as usize].at;
    let picked: Vec<f64> = (0..=steps).map(pick).collect();
    let [start, end] = problem.ends();
    let mean =
        |run: &[f64]| run[0] + run.iter().map(|u| u - run[0]).sum::<f64>() / run.len() as f64;
    let inner: Vec<f64> = if !problem.closed {
        picked[1..steps].windows(degree).map(mean).collect()
    } else if degree % 2 == 1 {
        picked[1..steps].to_vec()
    } else {
        // With knots at the points, an even degree is singular for an even count.
        picked[1..].windows(2).map(mean).collect()
    };
    let inner = inner.into_iter().map(problem.rules().representable);
    [start].into_iter().chain(inner).chain([end]).collect()
}

pub(super) fn on_knots<T: Scalar, const D: usize>(
    problem: &Problem<T, D>,
    mut knots: KnotVector<T>,
) -> Result<Fitted<T, D>, InterpError> {
    let [first, last] = problem.ends().map(|u| T::of(u * problem.parameter_unit));
    if !problem.parameters_are_data {
        knots = knots.rescaled(first..=last)?;
    }
    let (start, end) = knots.domain().into_inner();
    let same_range = (start, end) == (first, last);
    let unsuitable = |reason| Err(InterpError::UnsuitableKnots { reason });
    if knots.is_periodic() != problem.closed {
        return unsuitable("a closed curve needs periodic knots, and an open one open knots");
    }
    if first < start || last > end || (problem.closed && !same_range) {
        let [first, last, start, end] = [first, last, start, end].map(T::as_f64);
        return Err(InterpError::KnotDomain {
            first,
            last,
            start,
            end,
        });
    }
    if problem.fixed_ends && !(knots.is_clamped() && same_range && knots.degree() > 0) {
        return unsuitable(
            "fixed ends need a degree above 0 and knots clamped at the first and last parameter",
        );
    }
    let knots = map_knots(&knots, |u| u.as_f64() / problem.parameter_unit)?;
    finish_nearest(problem, solved(problem, knots)?)
}

/// Reports a finished curve's errors from the nearest points, unless the parameters are data.
pub(super) fn finish_nearest<T: Scalar, const D: usize>(
    problem: &Problem<T, D>,
    mut draft: Draft<D>,
) -> Result<Fitted<T, D>, InterpError> {
    if !problem.parameters_are_data && draft.knots.degree() > 0 {
        for _ in 0..3 {
            draft.correct();
        }
    }
    problem.finish(&draft)
}

pub(super) fn solved<T: Scalar, const D: usize>(
    problem: &Problem<T, D>,
    knots: KnotVector,
) -> Result<Draft<D>, InterpError> {
    let mut draft = problem.draft(knots);
    match draft.solve() {
        Ok(()) => Ok(draft),
        Err(SolveError::Undetermined { column }) => {
            let control = column + draft.frozen[0];
            let spans = spans_with_samples(&draft.knots, &draft.samples);
            let support = spans
                .iter()
                .filter(|(span, _)| span.active().any(|i| i == control));
            let emptiest = support.min_by_key(|(_, inside)| inside.len());
            let interval = emptiest.map_or(draft.knots.domain(), |(span, _)| span.interval());
            Err(InterpError::SparseSpan {
                start: interval.start() * problem.parameter_unit,
                end: interval.end() * problem.parameter_unit,
                points: emptiest.map_or(0, |(_, inside)| inside.len()),
                control,
            })
        }
        Err(error) => Err(error.into()),
    }
}
