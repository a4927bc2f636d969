//! The `enterpolation` crate, with its workspace on the stack.

use enterpolation::Signal;
use enterpolation::bspline::BSpline;
use nalgebra::{SVector, Vector4};

use super::Library;
use crate::data::Form;
use crate::job::{self, BoxedJob};
use crate::work::{Call, Work};

pub struct Enterpolation;

impl Library for Enterpolation {
    fn name(&self) -> &'static str {
        "enterpolation"
    }

    fn job<'a>(&'a self, work: &'a Work) -> Option<BoxedJob<'a>> {
        let Work::Evaluate {
            curve,
            parameters,
            call,
        } = work
        else {
            return None;
        };
        // Its own form, which needs no adaptor, leaves out the first and last knots.
        let knots = &curve.knots[1..curve.knots.len() - 1];
        macro_rules! spline {
            ($scalar:ty, $points:expr, $count:literal) => {{
                let builder = BSpline::builder()
                    .elements($points)
                    .knots(job::cast::<$scalar>(knots));
                builder
                    .constant::<$count>()
                    .build()
                    .expect("the curve is valid")
            }};
        }
        macro_rules! polynomial {
            ($scalar:ty, $dimension:literal, $count:literal) => {{
                let points: Vec<SVector<$scalar, $dimension>> = job::vectors(&curve.points);
                let spline = spline!($scalar, points, $count);
                job::point_by_point(parameters, move |u| spline.eval(u))
            }};
        }
        Some(match (curve.form, curve.degree) {
            _ if *call == Call::Derivatives => return None,
            (Form::Rational, 3) => {
                let points: Vec<_> = (0..curve.points.len()).map(|i| curve.weighted(i)).collect();
                let spline = spline!(f64, points, 4);
                job::point_by_point(parameters, move |u| {
                    let point: Vector4<f64> = spline.eval(u);
                    point.xyz() / point.w
                })
            }
            (Form::Planar, 3) => polynomial!(f64, 2, 4),
            (Form::Single, 3) => polynomial!(f32, 3, 4),
            (_, 2) => polynomial!(f64, 3, 3),
            (_, 3) => polynomial!(f64, 3, 4),
            (_, 5) => polynomial!(f64, 3, 6),
            (_, 7) => polynomial!(f64, 3, 8),
            _ => return None,
        })
    }
}
