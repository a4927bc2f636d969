//! Fitting to a tolerance, first half: split spans until the curve is good everywhere.

use fairline_curves::Scalar;

use super::Fitted;
use super::draft::{Draft, spans_with_samples};
use super::problem::Problem;
use super::thin::thin;
use crate::InterpError;

/// Halving a span more often than this would pass the precision of its knots.
const MOST_ROUNDS: usize = 120;
/// How many spans away the cause of a swing is sought.
const FURTHEST_CAUSE: usize = 256;

pub(super) fn within<T: Scalar, const D: usize>(
    problem: &Problem<T, D>,
    degree: usize,
    tolerance: T,
) -> Result<Fitted<T, D>, InterpError> {
    let value = tolerance.as_f64();
    if !(value > 0.0 && value.is_finite()) {
        return Err(InterpError::InvalidTolerance { value });
    }
    let resolution = problem.resolution();
    if value >= 8.0 * resolution {
        // Rounding to the caller's coordinates can cost more than its margin: then aim lower.
        for share in [1.0, 0.9, 0.5] {
            let aim = (share * (value - 4.0 * resolution) / problem.length_unit).min(1e6);
            let Some(draft) = refine(problem, degree, aim)? else {
                break;
            };
            let fitted = problem.finish(&thin(draft, aim)?)?;
            if fitted.max_error <= tolerance {
                return Ok(fitted);
            }
        }
    }
    Err(InterpError::UnreachableTolerance { value, resolution })
}

/// A draft that keeps the tolerance and the corridor, unless rounding prevents it.
///
/// New knots come from those of interpolation, which therefore ends the search unless it swings.
/// Further knots then let the curve follow the polygon as closely as it must.
fn refine<T: Scalar, const D: usize>(
    problem: &Problem<T, D>,
    degree: usize,
    tolerance: f64,
) -> Result<Option<Draft<D>>, InterpError> {
    let candidates = interpolation_knots(problem, degree);
    let representable = problem.rules().representable;
    let mut breakpoints = problem.ends().to_vec();
    // Late rounds leave the parameters alone, so that the curve has a fixed goal.
    let corrected_rounds = 2 * problem.count().ilog2() as usize + 8;
    let mut halvings = 0;
    for round in 0..MOST_ROUNDS {
        let mut draft = problem.draft(problem.space(degree, breakpoints.clone())?);
        draft.rules.tolerance = Some(tolerance);
        draft
            .samples
            .iter_mut()
            .for_each(|sample| sample.weight = 1.0);
        if draft.solve().is_err() {
            break;
        }
        draft.measure();
        let mut faulty = faulty_spans(&draft, tolerance);
        if faulty.contains(&true) && !problem.parameters_are_data && round < corrected_rounds {
            let mut corrected = draft.clone();
            corrected.correct();
            if corrected.solve().is_ok() {
                corrected.correct();
                faulty = faulty_spans(&corrected, tolerance);
                draft = corrected;
            }
        }
        if !faulty.contains(&true) {
            return Ok(Some(draft));
        }

        let unused = |span: usize| {
            let first = candidates.partition_point(|&u| u <= breakpoints[span]);
            let end = candidates.partition_point(|&u| u < breakpoints[span + 1]);
            (first < end).then(|| candidates[(first + end) / 2])
        };
        let spans = faulty.len();
        // The spans within reach of one, nearest first.
        let around = |span: usize, reach: usize| {
            (0..=reach as isize)
                .flat_map(move |k| [span as isize - k, span as isize + k])
                .filter(move |&k| problem.closed || (0..spans as isize).contains(&k))
                .map(move |k| k.rem_euclid(spans as isize) as usize)
        };
        let nearest_unused = |span: usize| around(span, degree).find_map(unused);
        let faulty = (0..spans).filter(|&span| faulty[span]);
        let mut new: Vec<f64> = faulty.clone().filter_map(nearest_unused).collect();
        if new.is_empty() {
            // Long spans nearby can force a swing on a span, however short that becomes. The longer
            // a fault lasts, the further off its cause is sought.
            let length = |span: usize| breakpoints[span + 1] - breakpoints[span];
            let reach = (1 + halvings * halvings / 4).min(FURTHEST_CAUSE);
            halvings += 1;
            let to_halve = faulty.flat_map(|span| {
                let longest = around(span, reach).map(length).fold(0.0, f64::max);
                let suspect = (0.5 * longest).max(4.0 * length(span));
                around(span, reach).filter(move |&k| k == span || length(k) > suspect)
            });
            new.extend(
                to_halve.map(|k| representable(breakpoints[k].midpoint(breakpoints[k + 1]))),
            );
        }
        breakpoints.extend(new);
        breakpoints.sort_by(f64::total_cmp);
        breakpoints.dedup();
        if breakpoints.len() == spans + 1 || spans > 16 * problem.count() + 1000 {
            break;
        }
    }
    Ok(None)
}

fn faulty_spans<const D: usize>(draft: &Draft<D>, tolerance: f64) -> Vec<bool> {
    let spans = spans_with_samples(&draft.knots, &draft.samples).into_iter();
    spans
        .zip(draft.swings(tolerance))
        .map(|((_, inside), swing)| {
            swing > 1.0 || !draft.samples[inside].iter().all(|s| s.error <= tolerance)
        })
        .collect()
}

/// The inner knots of interpolation: at the points for an odd degree and between them for an even
/// one, without those nearest the ends.
fn interpolation_knots<T: Scalar, const D: usize>(
    problem: &Problem<T, D>,
    degree: usize,
) -> Vec<f64> {
    let samples = &problem.samples;
    let representable = problem.rules().representable;
    let knots: Vec<f64> = if degree % 2 == 1 {
        samples[1..samples.len() - 1]
            .iter()
            .map(|sample| sample.at)
            .collect()
    } else {
        samples
            .windows(2)
            .map(|pair| representable(pair[0].at.midpoint(pair[1].at)))
            .collect()
    };
    let skipped = if problem.closed { 0 } else { degree / 2 };
    let kept = knots.get(skipped..knots.len().saturating_sub(skipped));
    kept.unwrap_or_default().to_vec()
}
