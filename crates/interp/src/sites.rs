//! From points as the caller has them to points that a method can rely on.

use std::borrow::Cow;

use fairline_core::limits::MAX_POINTS;
use fairline_curves::{Point, SVector, Scalar};

use crate::{InterpError, Parameters};

/// The points and the choices that every method shares.
#[derive(Clone, Debug)]
pub(crate) struct Data<'a, T: Scalar, const D: usize> {
    pub(crate) points: Cow<'a, [Point<T, D>]>,
    pub(crate) parameters: Parameters<T>,
    pub(crate) closed: bool,
    pub(crate) merge_repeats: bool,
}

/// At least two points in range, with increasing parameters. If closed, the last is the first.
#[derive(Debug)]
pub(crate) struct Sites<'a, T: Scalar, const D: usize> {
    pub(crate) points: Cow<'a, [Point<T, D>]>,
    pub(crate) parameters: Cow<'a, [T]>,
    pub(crate) closed: bool,
}

impl<T: Scalar, const D: usize> Sites<'_, T, D> {
    pub(crate) fn segments(&self) -> usize {
        self.points.len() - 1
    }

    #[inline(always)]
    pub(crate) fn step(&self, segment: usize) -> T {
        self.parameters[segment + 1] - self.parameters[segment]
    }

    #[inline(always)]
    pub(crate) fn slope(&self, segment: usize) -> SVector<T, D> {
        (self.points[segment + 1] - self.points[segment]) * (T::one() / self.step(segment))
    }
}

impl<T: Scalar> Data<'_, T, 1> {
    /// The values `y` at the parameters `x`.
    pub(crate) fn of_function(x: &[T], y: &[T]) -> Self {
        Self {
            points: y.iter().map(|&y| Point::from([y])).collect(),
            parameters: Parameters::Given(x.to_vec()),
            ..Self::new(&[])
        }
    }
}

impl<'a, T: Scalar, const D: usize> Data<'a, T, D> {
    pub(crate) fn new(points: &'a [Point<T, D>]) -> Self {
        Self {
            points: points.into(),
            parameters: Parameters::Chord,
            closed: false,
            merge_repeats: false,
        }
    }

    /// The points that lie too close to the last one kept to get a parameter of their own.
    pub(crate) fn repeats(&self) -> Vec<usize> {
        if !self.parameters.needs_distinct_points() {
            return Vec::new();
        }
        let points = &self.points[..];
        let length = points
            .windows(2)
            .fold(T::zero(), |sum, pair| sum + (pair[1] - pair[0]).norm());
        // A shorter chord could vanish when it is added to the parameter before it.
        let resolution = length * T::EPSILON * T::of(4.0);
        let coincide = |a: usize, b: usize| (points[a] - points[b]).norm() <= resolution;
        let mut kept = 0;
        let mut repeats = Vec::new();
        for index in 1..points.len() {
            if coincide(kept, index) {
                repeats.push(index);
            } else {
                kept = index;
            }
        }
        repeats
    }

    pub(crate) fn sites(&self) -> Result<Sites<'_, T, D>, InterpError> {
        self.check_points()?;
        let repeats = self.repeats();
        let mut points = Cow::Borrowed(&self.points[..]);
        if let Some(&index) = repeats.first() {
            if !self.merge_repeats {
                return Err(InterpError::RepeatedPoint { index });
            }
            let kept = |&(index, _): &(usize, _)| repeats.binary_search(&index).is_err();
            points = self
                .points
                .iter()
                .enumerate()
                .filter(kept)
                .map(|(_, point)| *point)
                .collect();
        }
        if self.closed {
            self.close(&mut points)?;
        }
        let count = points.len() - usize::from(self.closed);
        if count < 2 {
            return Err(InterpError::TooFewPoints { needed: 2, count });
        }
        let parameters = match &self.parameters {
            Parameters::Given(values) => Cow::Borrowed(&values[..]),
            choice => choice.assign(&points, self.closed).into(),
        };
        check_parameters(points.len(), &parameters, &repeats)?;
        Ok(Sites {
            points,
            parameters,
            closed: self.closed,
        })
    }

    fn check_points(&self) -> Result<(), InterpError> {
        let count = self.points.len();
        if count > MAX_POINTS {
            return Err(InterpError::TooManyPoints { count });
        }
        if count < 2 {
            return Err(InterpError::TooFewPoints { needed: 2, count });
        }
        for (index, point) in self.points.iter().enumerate() {
            if let Some(value) = out_of_range(&point.coords) {
                return Err(InterpError::PointOutOfRange { index, value });
            }
        }
        Ok(())
    }

    /// Makes the last point the first. One that misses it only by rounding, as `sin 2π` misses 0,
    /// is the same return.
    fn close(&self, points: &mut Cow<'_, [Point<T, D>]>) -> Result<(), InterpError> {
        let (first, last) = (points[0], points.len() - 1);
        let size = points
            .iter()
            .fold(T::zero(), |size, point| size.max(point.coords.amax()));
        let length = points
            .windows(2)
            .fold(T::zero(), |sum, pair| sum + (pair[1] - pair[0]).norm());
        let gap = (points[last] - first).norm();
        if last > 0 && gap <= (size + length) * T::EPSILON * T::of(4.0) {
            if points[last] != first {
                points.to_mut()[last] = first;
            }
        } else if matches!(self.parameters, Parameters::Given(_)) {
            return Err(InterpError::PeriodUnknown { index: last });
        } else {
            *points = points.iter().copied().chain([first]).collect();
        }
        Ok(())
    }
}

/// The first coordinate that is not finite or too large.
#[inline(always)]
pub(crate) fn out_of_range<T: Scalar, const D: usize>(vector: &SVector<T, D>) -> Option<f64> {
    vector
        .as_slice()
        .iter()
        .find(|value| !value.is_in_range())
        .map(|value| value.as_f64())
}

fn check_parameters<T: Scalar>(
    points: usize,
    parameters: &[T],
    merged: &[usize],
) -> Result<(), InterpError> {
    if parameters.len() != points {
        return Err(InterpError::ParameterCount {
            points,
            count: parameters.len(),
        });
    }
    let as_given = |site: usize| {
        merged
            .iter()
            .fold(site, |index, &gone| index + usize::from(gone <= index))
    };
    for (site, parameter) in parameters.iter().enumerate() {
        let value = parameter.as_f64();
        if !parameter.is_in_range() {
            return Err(InterpError::ParameterOutOfRange {
                index: as_given(site),
                value,
            });
        }
        if site > 0 && *parameter <= parameters[site - 1] {
            let previous = parameters[site - 1].as_f64();
            return Err(InterpError::ParametersNotIncreasing {
                index: as_given(site),
                value,
                previous,
            });
        }
    }
    Ok(())
}
