//! The `bspline` crate, which evaluates one point a call.

use super::Library;
use crate::data::Cubic;
use crate::job::{self, BoxedJob};

pub struct Bspline;

impl Library for Bspline {
    fn name(&self) -> &'static str {
        "bspline"
    }

    fn single<'a>(&self, curve: &Cubic, parameters: &'a [f64]) -> Option<BoxedJob<'a>> {
        let points = curve
            .control_points
            .iter()
            .map(|point| point.coords)
            .collect();
        let spline = bspline::BSpline::new(Cubic::DEGREE, points, curve.knots.clone());
        Some(job::point_by_point(parameters, move |u| spline.point(u)))
    }
}
