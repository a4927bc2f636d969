//! The `enterpolation` crate, with its workspace on the stack.

use enterpolation::Signal;
use enterpolation::bspline::BSpline;

use super::Library;
use crate::data::Cubic;
use crate::job::{self, BoxedJob};

pub struct Enterpolation;

impl Library for Enterpolation {
    fn name(&self) -> &'static str {
        "enterpolation"
    }

    fn single<'a>(&self, curve: &Cubic, parameters: &'a [f64]) -> Option<BoxedJob<'a>> {
        let points: Vec<_> = curve
            .control_points
            .iter()
            .map(|point| point.coords)
            .collect();
        // Its own form, which needs no adaptor, leaves out the first and last knots.
        let knots = curve.knots[1..curve.knots.len() - 1].to_vec();
        let spline = BSpline::builder()
            .elements(points)
            .knots(knots)
            .constant::<{ Cubic::DEGREE + 1 }>()
            .build()
            .expect("the curve is valid");
        Some(job::point_by_point(parameters, move |u| spline.eval(u)))
    }
}
