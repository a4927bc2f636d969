//! The `bspline` crate, which evaluates one point a call.

use fairline_curves::Scalar;
use num_traits::Float;

use super::{Library, in_its_types};
use crate::data::{Form, Spline};
use crate::job::{self, BoxedJob};
use crate::work::{Call, Work};

pub struct Bspline;

impl Library for Bspline {
    fn name(&self) -> &'static str {
        "bspline"
    }

    fn job<'a>(&'a self, work: &'a Work) -> Option<BoxedJob<'a>> {
        match work {
            Work::Evaluate {
                curve,
                parameters,
                call,
            } if *call != Call::Derivatives && curve.form != Form::Rational => {
                Some(in_its_types!(curve, evaluate(curve, parameters)))
            }
            _ => None,
        }
    }
}

fn evaluate<T: Scalar + Float, const D: usize>(
    curve: &Spline,
    parameters: &[f64],
) -> BoxedJob<'static> {
    let points = job::vectors::<T, D>(&curve.points);
    let spline = bspline::BSpline::new(curve.degree, points, job::cast::<T>(&curve.knots));
    job::point_by_point(parameters, move |u| spline.point(u))
}
