//! Knots for the sites.

use std::iter::repeat_n;

use fairline_core::{KnotError, KnotVector, Scalar};

use super::ends::{EndRule, Scheme};
use crate::InterpError;

/// Where an [interpolating B-spline](crate::Interpolation::bspline_on) has its knots.
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Knots<T = f64> {
    /// At the points' parameters for an odd degree and midway between them for an even one, as in
    /// `scipy.interpolate`. An open curve leaves out those nearest its ends. A closed one
    /// is periodic; at an even degree its seam stands in for the last midpoint.
    #[default]
    NotAKnot,
    /// Each knot is the mean of `degree` neighbouring parameters (de Boor's averaging). A closed
    /// curve's domain starts at such a knot, so near its first point rather than at it.
    Averaged,
    /// These knots, in the points' parameter. For `n` points, an open curve takes `n + degree + 1`
    /// and one more for each end derivative; a closed one takes the `n + 1` of one period.
    Given(Vec<T>),
}

impl<T: Scalar> Knots<T> {
    pub(super) fn open(&self, u: &[T], scheme: Scheme) -> Result<KnotVector<T>, InterpError> {
        let (p, [head, tail]) = (scheme.degree, scheme.equations());
        let (start, end) = (u[0], u[u.len() - 1]);
        let dimension = head + u.len() + tail;
        let inner = match self {
            Self::Given(knots) => {
                check_count(knots, dimension + p + 1)?;
                return Ok(KnotVector::new(p, knots.clone())?);
            }
            Self::Averaged => {
                let repeated = [&vec![start; head], u, &vec![end; tail]].concat();
                repeated[1..dimension - 1].windows(p).map(mean).collect()
            }
            Self::NotAKnot if is_quadratic_from_one_tangent(scheme) => u[1..u.len() - 1].to_vec(),
            Self::NotAKnot => {
                // Each equation at an end buys back one of the knots left out there.
                let candidates = match p % 2 {
                    0 => u.windows(2),
                    _ => u[1..].windows(1),
                };
                let kept = candidates.skip((p / 2).saturating_sub(head));
                kept.take(dimension - p - 1).map(mean).collect::<Vec<T>>()
            }
        };
        let knots = repeat_n(start, p + 1)
            .chain(inner)
            .chain(repeat_n(end, p + 1));
        Ok(KnotVector::new(p, knots.collect())?)
    }

    /// `u` ends with the parameter of the return to the first point.
    pub(super) fn periodic(&self, u: &[T], p: usize) -> Result<KnotVector<T>, InterpError> {
        let n = u.len() - 1;
        let one_period = match self {
            Self::Given(knots) => {
                check_count(knots, n + 1)?;
                check_period([knots[0], knots[n]], [u[0], u[n]])?;
                knots.clone()
            }
            Self::Averaged => averaged_period(u, p)?,
            Self::NotAKnot if p % 2 == 1 => u.to_vec(),
            Self::NotAKnot => {
                let midpoints = u[..n].windows(2).map(mean);
                [u[0]].into_iter().chain(midpoints).chain([u[n]]).collect()
            }
        };
        Ok(KnotVector::periodic(p, one_period)?)
    }
}

fn is_quadratic_from_one_tangent(scheme: Scheme) -> bool {
    let has = |rule| scheme.ends.contains(&rule);
    scheme.degree == 2 && has(EndRule::Derivative(1)) && has(EndRule::Free)
}

fn averaged_period<T: Scalar>(u: &[T], p: usize) -> Result<Vec<T>, KnotError> {
    let continued = KnotVector::periodic(p, u.to_vec())?;
    let centred = continued.as_slice()[p - p / 2..].windows(p);
    Ok(centred.take(u.len()).map(mean).collect())
}

/// Summing differences keeps the digits of parameters far from zero.
fn mean<T: Scalar>(values: &[T]) -> T {
    let sum = values
        .iter()
        .fold(T::zero(), |sum, &u| sum + (u - values[0]));
    values[0] + sum / T::of_count(values.len())
}

fn check_count<T>(knots: &[T], needed: usize) -> Result<(), InterpError> {
    let count = knots.len();
    if count != needed {
        return Err(InterpError::KnotCount { needed, count });
    }
    Ok(())
}

fn check_period<T: Scalar>(knots: [T; 2], parameters: [T; 2]) -> Result<(), InterpError> {
    let size = (knots.iter().chain(&parameters)).fold(T::zero(), |size, u| size.max(u.abs()));
    let [knots, parameters] = [knots, parameters].map(|[start, end]| end - start);
    if (knots - parameters).abs() > size * T::EPSILON * T::of(4.0) {
        return Err(InterpError::PeriodMismatch {
            knots: knots.as_f64(),
            parameters: parameters.as_f64(),
        });
    }
    Ok(())
}
