//! Smoothing splines as one least-squares problem: an equation for each point, and one for each
//! node of a quadrature rule that is exact for the roughness.

use std::f64::consts::PI;
use std::ops::Range;

use fairline_core::quadrature::gauss_legendre;
use fairline_core::solve::{LeastSquares, SolveError};
use fairline_curves::{BSpline, KnotVector, Scalar};

use super::draft::{Draft, Vector, spans_with_samples};
use super::least_squares::{finish_nearest, solved};
use super::problem::Problem;
use super::{Fitted, Smoothing};
use crate::InterpError;

pub(super) fn smooth<T: Scalar, const D: usize>(
    problem: &Problem<T, D>,
    degree: usize,
    smoothing: Smoothing<T>,
) -> Result<Fitted<T, D>, InterpError> {
    let (order, count) = (degree / 2 + 1, problem.count());
    if !problem.closed && count < order {
        return Err(InterpError::TooFewPoints {
            needed: order,
            count,
        });
    }
    let sites: Vec<f64> = problem.samples.iter().map(|sample| sample.at).collect();
    let mut draft = problem.draft(problem.space(degree, sites.clone())?);
    draft.controls = trend(problem, &draft.knots, order)?;

    // Amounts are handled as logarithms, in units of the mean step, to stay in range.
    let step = (sites[sites.len() - 1] - sites[0]) / (sites.len() - 1) as f64;
    let equations = Equations::new(&draft, order, step);
    let power = (2 * order - 1) as f64;
    let log_unit = power * (step * problem.parameter_unit).ln() + problem.weight_unit.ln();
    let (log_amount, amount) = match smoothing {
        Smoothing::Amount(amount) if amount >= T::zero() && amount.is_finite() => {
            // The roughness must keep some weight: it settles what the points leave open.
            let shortest = sites
                .windows(2)
                .map(|pair| pair[1] - pair[0])
                .fold(step, f64::min);
            let lightest = draft.samples[..count]
                .iter()
                .map(|s| s.weight)
                .fold(1.0, f64::min);
            let least = power * (shortest / step / PI).ln() + (1e-18 * lightest).ln();
            (
                (amount.as_f64().ln() - log_unit)
                    .max(least)
                    .clamp(-500.0, 500.0),
                amount,
            )
        }
        Smoothing::Amount(amount) => {
            return Err(InterpError::InvalidSmoothing {
                value: amount.as_f64(),
            });
        }
        Smoothing::CrossValidated => {
            let best = equations.cross_validate(order, count);
            (best, T::of((best + log_unit).exp()).min(T::LARGEST))
        }
    };
    let offsets = equations.factor(log_amount)?.solve()?;
    drop(equations);
    let free = draft.free();
    for (control, offset) in draft.controls[free].iter_mut().zip(offsets) {
        *control += offset;
    }
    Ok(Fitted {
        smoothing: Some(amount),
        ..finish_nearest(problem, draft)?
    })
}

/// The control points on `knots` of the limit of endless smoothing, a polynomial. Solving only for
/// the departure from it keeps large amounts accurate.
fn trend<T: Scalar, const D: usize>(
    problem: &Problem<T, D>,
    knots: &KnotVector,
    order: usize,
) -> Result<Vec<Vector<D>>, InterpError> {
    let [start, end] = problem.ends();
    let degree = if problem.closed {
        0
    } else {
        (order - 1).max(usize::from(problem.fixed_ends))
    };
    let fit = solved(problem, KnotVector::bezier(degree, start..=end)?)?;
    if degree == 0 {
        return Ok(vec![fit.controls[0]; knots.dimension()]);
    }
    if degree == 1 {
        // Greville abscissae from the start on, which keep their digits beside large parameters.
        let runs = knots.as_slice()[1..]
            .windows(knots.degree())
            .take(knots.dimension());
        let offsets = runs.map(|run| run.iter().map(|u| u - start).sum::<f64>() / run.len() as f64);
        let line = |offset: f64| fit.controls[0].lerp(&fit.controls[1], offset / (end - start));
        return Ok(offsets.map(line).collect());
    }
    let polynomial = BSpline::new(
        fit.knots,
        fit.controls.into_iter().map(Into::into).collect(),
    )?;
    let inner = &knots.as_slice()[knots.degree() + 1..knots.dimension()];
    let spline = polynomial
        .elevate(knots.degree() - degree)?
        .insert_knots(inner)?;
    Ok(spline
        .control_points()
        .iter()
        .map(|point| point.coords)
        .collect())
}

/// The equations for the departure of the free control points from a draft's.
struct Equations<'a, const D: usize> {
    draft: &'a Draft<D>,
    rows: Vec<Row>,
    entries: Vec<f64>,
    /// The right-hand sides of the points' rows, in order.
    targets: Vec<Vector<D>>,
}

struct Row {
    column: usize,
    entries: Range<usize>,
    kind: Kind,
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Point,
    Roughness,
    /// A derivative that vanishes at an end whatever the amount. Saying so keeps the ends accurate
    /// where the roughness has next to no weight.
    NaturalEnd,
}

impl<'a, const D: usize> Equations<'a, D> {
    fn new(draft: &'a Draft<D>, order: usize, step: f64) -> Self {
        let rule = gauss_legendre(draft.knots.degree() - order + 1);
        let (mut rows, mut entries, mut targets) = (Vec::new(), Vec::new(), Vec::new());
        let degree = draft.knots.degree();
        for (span, inside) in spans_with_samples(&draft.knots, &draft.samples) {
            let (column, free) = draft.columns(span);
            if free.is_empty() {
                continue;
            }
            let mut push = |values: &[f64], scale: f64, kind| {
                let first = entries.len();
                entries.extend(values[free.clone()].iter().map(|value| value * scale));
                rows.push(Row {
                    column,
                    entries: first..entries.len(),
                    kind,
                });
            };
            let piece = span.blossom(|i| draft.controls[i]);
            for sample in &draft.samples[inside] {
                let scale = sample.weight.sqrt();
                push(span.basis(sample.at).values(), scale, Kind::Point);
                targets.push((sample.point - piece.value(sample.at)) * scale);
            }
            // Measured from the span's start, the nodes keep their digits beside large parameters.
            let low = *span.interval().start();
            let nearby = &draft.knots.as_slice()[span.index() - degree..span.index() + degree + 2];
            let nearby: Vec<f64> = nearby.iter().map(|knot| (knot - low) / step).collect();
            let length = nearby[degree + 1];
            if let Ok(local) = KnotVector::new(degree, nearby) {
                for &(node, weight) in &rule {
                    let basis = local.basis_derivative(node * length, order);
                    push(basis.values(), (weight * length).sqrt(), Kind::Roughness);
                }
                let is_natural = degree % 2 == 1 && !draft.knots.is_periodic();
                let ends = [
                    (0.0, span.index() == degree),
                    (length, span.index() + 1 == draft.controls.len()),
                ];
                for (end, _) in ends.into_iter().filter(|&(_, is_end)| is_end && is_natural) {
                    for basis in (order..degree).map(|k| local.basis_derivative(end, k)) {
                        let size = basis.values().iter().map(|value| value.abs()).sum::<f64>();
                        if size.is_normal() {
                            push(basis.values(), size.recip(), Kind::NaturalEnd);
                        }
                    }
                }
            }
        }
        Self {
            draft,
            rows,
            entries,
            targets,
        }
    }

    fn factor(&self, log_amount: f64) -> Result<LeastSquares<f64, Vector<D>>, SolveError> {
        let scale = (0.5 * log_amount).exp();
        let mut system = self.draft.system();
        let (mut scaled, mut point) = (Vec::new(), 0);
        for row in &self.rows {
            let entries = &self.entries[row.entries.clone()];
            match row.kind {
                Kind::Point => {
                    system.add_row(row.column, entries, self.targets[point])?;
                    point += 1;
                }
                Kind::Roughness => {
                    scaled.clear();
                    scaled.extend(entries.iter().map(|entry| entry * scale));
                    system.add_row(row.column, &scaled, Vector::zeros())?;
                }
                Kind::NaturalEnd => system.add_row(row.column, entries, Vector::zeros())?,
            }
        }
        Ok(system)
    }

    /// Craven and Wahba's score: the squared residuals over the square of the degrees of freedom
    /// left to them.
    fn score(&self, log_amount: f64, count: usize) -> Result<f64, SolveError> {
        let system = self.factor(log_amount)?;
        let offsets = system.solve()?;
        let points = self.rows.iter().filter(|row| row.kind == Kind::Point);
        let rows = points.map(|row| (row.column, &self.entries[row.entries.clone()]));
        let mut squares = 0.0;
        for ((column, entries), mut residual) in rows.clone().zip(self.targets.iter().copied()) {
            for (i, &entry) in (column..).zip(entries) {
                residual -= offsets[i % offsets.len()] * entry;
            }
            squares += residual.norm_squared();
        }
        let [start, end] = self.draft.frozen;
        let left = (count - start - end) as f64 - system.leverage(rows)?;
        Ok(if left > 1e-6 {
            squares / (left * left)
        } else {
            f64::INFINITY
        })
    }

    /// The logarithm of the amount with the least score. The score may have several dips, so a scan
    /// from interpolation to the trend comes before a golden-section search.
    fn cross_validate(&self, order: usize, count: usize) -> f64 {
        let weight = self.draft.samples.iter().map(|s| s.weight).sum::<f64>() / count as f64;
        // The spline averages over about `exp(reach)` points.
        let amount = |reach: f64| (2 * order) as f64 * reach + weight.ln();
        let score = |reach: f64| self.score(amount(reach), count).unwrap_or(f64::INFINITY);
        let (least, most) = (-3.0, (count as f64).ln() + 1.0);
        let steps = (2_000_000 / count).clamp(16, 64);
        let step = (most - least) / steps as f64;
        let scan = (0..=steps)
            .map(|i| least + step * i as f64)
            .map(|x| (x, score(x)));
        let mut best = scan.fold((0.0, f64::INFINITY), |a, b| if b.1 < a.1 { b } else { a });
        let (mut low, mut high) = ((best.0 - step).max(least), (best.0 + step).min(most));
        for _ in 0..steps / 2 {
            let far = if best.0 - low > high - best.0 {
                low
            } else {
                high
            };
            let x = best.0 + 0.381_966 * (far - best.0);
            let mut other = (x, score(x));
            if other.1 < best.1 {
                std::mem::swap(&mut best, &mut other);
            }
            *(if other.0 < best.0 {
                &mut low
            } else {
                &mut high
            }) = other.0;
        }
        amount(best.0)
    }
}
