//! From the caller's request to samples of unit size, and from a draft back to the caller's units.

use fairline_curves::{BSpline, Curve, KnotVector, Point, SVector, Scalar};

use super::draft::{Draft, Rules, Sample};
use super::{Fit, Fitted, corridor};
use crate::InterpError;

/// Checked points. The units are powers of two, so that changing to them is exact.
pub(super) struct Problem<T: Scalar, const D: usize> {
    /// If closed, the last one is the return to the first, and has no weight.
    pub(super) samples: Vec<Sample<D>>,
    pub(super) closed: bool,
    pub(super) fixed_ends: bool,
    pub(super) parameters_are_data: bool,
    pub(super) length_unit: f64,
    pub(super) parameter_unit: f64,
    pub(super) weight_unit: f64,
    origin: SVector<f64, D>,
    points: Vec<Point<T, D>>,
    /// For each point as given, the sample that stands for it.
    sample_of: Vec<usize>,
}

impl<T: Scalar, const D: usize> Problem<T, D> {
    pub(super) fn new(fit: &Fit<'_, T, D>) -> Result<Self, InterpError> {
        if fit.data.closed && fit.fixed_ends {
            return Err(InterpError::EndsOnClosedCurve);
        }
        let sites = fit.data.sites()?;
        let last = sites.segments();
        let merged = |index| sites.merged.partition_point(|&gone| gone <= index);
        let sample_of: Vec<usize> = (0..fit.data.points.len())
            .map(|index| index - merged(index))
            .collect();
        let mut weights = merged_weights(fit.weights, &sample_of, last + 1)?;
        if fit.data.closed {
            weights[last] = 0.0;
        }

        let wide = |point: &Point<T, D>| point.coords.map(T::as_f64);
        let origin = wide(&sites.points[0]);
        let offsets = sites.points.iter().map(|point| wide(point) - origin);
        let length_unit = unit(
            offsets
                .clone()
                .map(|offset| offset.amax())
                .fold(0.0, f64::max),
        );
        let parameter_unit = unit(sites.parameters[last].as_f64() - sites.parameters[0].as_f64());
        let weight_unit = unit(weights.iter().copied().fold(0.0, f64::max));
        let mut samples: Vec<_> = (offsets.enumerate())
            .map(|(index, offset)| Sample {
                index,
                point: offset / length_unit,
                at: sites.parameters[index].as_f64() / parameter_unit,
                weight: weights[index] / weight_unit,
                room: 0.0,
                error: 0.0,
            })
            .collect();
        let parameters_are_data = fit.data.parameters.is_data();
        corridor::assign_room(&mut samples, fit.data.closed, parameters_are_data);
        Ok(Self {
            samples,
            closed: fit.data.closed,
            fixed_ends: fit.fixed_ends,
            parameters_are_data,
            length_unit,
            parameter_unit,
            weight_unit,
            origin,
            points: sites.points.into_owned(),
            sample_of,
        })
    }

    /// The number of points, without repeats or the return.
    pub(super) fn count(&self) -> usize {
        self.samples.len() - usize::from(self.closed)
    }

    /// The first and the last parameter.
    pub(super) fn ends(&self) -> [f64; 2] {
        [self.samples[0].at, self.samples[self.samples.len() - 1].at]
    }

    /// The gap between neighbouring values of the largest coordinate, in the caller's units.
    pub(super) fn resolution(&self) -> f64 {
        let sizes = self.points.iter().map(|point| point.coords.amax().as_f64());
        sizes.fold(0.0, f64::max) * T::EPSILON.as_f64()
    }

    /// The smoothest space on these breakpoints.
    pub(super) fn space(
        &self,
        degree: usize,
        breakpoints: Vec<f64>,
    ) -> Result<KnotVector, InterpError> {
        Ok(if self.closed {
            KnotVector::periodic(degree, breakpoints)?
        } else {
            KnotVector::clamped(degree, &breakpoints)?
        })
    }

    pub(super) fn rules(&self) -> Rules {
        Rules {
            parameters_are_data: self.parameters_are_data,
            tolerance: None,
            representable: |u| T::of(u).as_f64(),
        }
    }

    /// A draft on `knots` that is yet to be solved.
    pub(super) fn draft(&self, knots: KnotVector) -> Draft<D> {
        let mut controls = vec![SVector::zeros(); knots.dimension()];
        if self.fixed_ends {
            controls[0] = self.samples[0].point;
            controls[knots.dimension() - 1] = self.samples[self.samples.len() - 1].point;
        }
        Draft {
            knots,
            controls,
            samples: self.samples.clone(),
            frozen: [usize::from(self.fixed_ends); 2],
            joined: [false; 2],
            rules: self.rules(),
        }
    }

    /// The draft as the caller's curve, with the errors measured on that curve.
    pub(super) fn finish(&self, draft: &Draft<D>) -> Result<Fitted<T, D>, InterpError> {
        let parameter = |u: f64| T::of(u * self.parameter_unit);
        let mut controls: Vec<Point<T, D>> = (draft.controls.iter())
            .map(|control| (control * self.length_unit + self.origin).map(T::of).into())
            .collect();
        if self.fixed_ends {
            controls[0] = self.points[0];
            controls[draft.controls.len() - 1] = self.points[self.points.len() - 1];
        }
        let curve = BSpline::new(map_knots(&draft.knots, parameter)?, controls)?;

        let mut parameters: Vec<T> = self.samples.iter().map(|s| parameter(s.at)).collect();
        if !self.parameters_are_data {
            for sample in &draft.samples {
                parameters[sample.index] = parameter(sample.at);
            }
        }
        let (mut largest, mut squares) = (0.0_f64, 0.0);
        for (point, &u) in self.points.iter().zip(&parameters).take(self.count()) {
            let error = ((curve.point(u) - point).map(T::as_f64) / self.length_unit).norm();
            largest = largest.max(error);
            squares += error * error;
        }
        Ok(Fitted {
            curve,
            max_error: T::of(largest * self.length_unit),
            rms_error: T::of((squares / self.count() as f64).sqrt() * self.length_unit),
            parameters: self.sample_of.iter().map(|&i| parameters[i]).collect(),
            smoothing: None,
        })
    }
}

pub(super) fn map_knots<A: Scalar, B: Scalar>(
    knots: &KnotVector<A>,
    map: impl Fn(A) -> B,
) -> Result<KnotVector<B>, InterpError> {
    let values = knots
        .defining_knots()
        .iter()
        .map(|&knot| map(knot))
        .collect();
    Ok(if knots.is_periodic() {
        KnotVector::periodic(knots.degree(), values)?
    } else {
        KnotVector::new(knots.degree(), values)?
    })
}

/// A power of two near `size`.
fn unit(size: f64) -> f64 {
    if size.is_normal() {
        2.0_f64.powi(size.log2().floor() as i32)
    } else {
        1.0
    }
}

fn merged_weights<T: Scalar>(
    given: Option<&[T]>,
    sample_of: &[usize],
    samples: usize,
) -> Result<Vec<f64>, InterpError> {
    let points = sample_of.len();
    if let Some(count) = given.map(<[T]>::len).filter(|&count| count != points) {
        return Err(InterpError::WeightCount { points, count });
    }
    let mut weights = vec![0.0; samples];
    for (index, &sample) in sample_of.iter().enumerate() {
        let weight = given.map_or_else(T::one, |given| given[index]);
        let value = weight.as_f64();
        if !(value > 0.0 && weight.is_in_range()) {
            return Err(InterpError::InvalidWeight { index, value });
        }
        weights[sample] += value;
    }
    Ok(weights)
}
