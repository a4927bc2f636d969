//! Fairline, through its prepared evaluator, on one thread.

use fairline_curves::{BSpline, Curve, KnotVector};
use fairline_interp::{End, Interpolation, Parameters};
use nalgebra::{Point3, Vector3};

use super::Library;
use crate::data::{Cubic, Samples};
use crate::job::{self, BoxedJob};

pub struct Fairline;

const BUFFER_FITS: &str = "the buffer has the right length";

fn spline(curve: &Cubic) -> BSpline {
    let knots = KnotVector::new(Cubic::DEGREE, curve.knots.clone()).expect("the knots are valid");
    BSpline::new(knots, curve.control_points.clone()).expect("the curve is valid")
}

impl Library for Fairline {
    fn name(&self) -> &'static str {
        "Fairline"
    }

    fn single<'a>(&self, curve: &Cubic, parameters: &'a [f64]) -> Option<BoxedJob<'a>> {
        let evaluator = spline(curve).evaluator();
        Some(job::point_by_point(parameters, move |u| {
            evaluator.point(u).coords
        }))
    }

    fn batch<'a>(&self, curve: &Cubic, parameters: &'a [f64]) -> Option<BoxedJob<'a>> {
        let evaluator = spline(curve).evaluator();
        Some(job::filling(
            vec![Point3::origin(); parameters.len()],
            move |points| {
                evaluator
                    .points_into(parameters, points)
                    .expect(BUFFER_FITS);
            },
            |points| points.iter().map(|point| point.coords).collect(),
        ))
    }

    fn derivatives<'a>(
        &self,
        curve: &Cubic,
        parameters: &'a [f64],
        k: usize,
    ) -> Option<BoxedJob<'a>> {
        let evaluator = spline(curve).evaluator();
        Some(job::filling(
            vec![Vector3::zeros(); parameters.len() * (k + 1)],
            move |vectors| {
                evaluator
                    .derivatives_into(parameters, k, vectors)
                    .expect(BUFFER_FITS);
            },
            Vec::clone,
        ))
    }

    fn natural_cubic<'a>(&self, samples: &'a Samples) -> Option<BoxedJob<'a>> {
        let interpolation = Interpolation::through(&samples.points)
            .parameters(Parameters::Given(samples.parameters.clone()))
            .ends(End::Natural);
        Some(job::building(
            move || interpolation.c2().expect("the samples are valid"),
            |curve| samples.probes().map(|u| curve.point(u).coords).collect(),
        ))
    }
}
