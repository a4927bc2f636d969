//! The `curvo` crate, in 3D and `f64`. Its interpolation takes neither parameters nor natural ends,
//! and its tessellation no distance.

use curvo::prelude::NurbsCurve3D;
use nalgebra::{Point3, Vector3};

use super::Library;
use crate::data::{Form, Spline};
use crate::job::{self, BoxedJob};
use crate::work::{Call, Work};

/// All the queries would take a quarter of a minute a run.
const QUERIES: usize = 2_000;

pub struct Curvo;

impl Library for Curvo {
    fn name(&self) -> &'static str {
        "curvo"
    }

    fn job<'a>(&'a self, work: &'a Work) -> Option<BoxedJob<'a>> {
        Some(match work {
            Work::Evaluate {
                curve,
                parameters,
                call,
            } if !matches!(curve.form, Form::Planar | Form::Single) => {
                evaluate(nurbs(curve), parameters, *call)
            }
            Work::Closest { curve, queries } => {
                let (nurbs, queries) = (nurbs(curve), &queries[..queries.len().min(QUERIES)]);
                let nearest =
                    move |query: &Point3<f64>| nurbs.find_closest_point(query).unwrap_or(*query);
                let build = move || queries.iter().map(&nearest).collect();
                let read =
                    |points: &Vec<Point3<f64>>| job::flat(points.iter().map(|point| point.coords));
                job::partial(queries.len(), job::building(build, read))
            }
            Work::Length { curve, .. } => {
                let nurbs = nurbs(curve);
                job::building(
                    move || nurbs.try_length().unwrap_or(f64::NAN),
                    |&length| vec![length],
                )
            }
            _ => return None,
        })
    }
}

fn nurbs(curve: &Spline) -> NurbsCurve3D<f64> {
    let points = (0..curve.points.len())
        .map(|i| curve.weighted(i).into())
        .collect();
    NurbsCurve3D::try_new(curve.degree, points, curve.knots.clone()).expect("the curve is valid")
}

fn evaluate(nurbs: NurbsCurve3D<f64>, parameters: &[f64], call: Call) -> BoxedJob<'_> {
    // Its evaluator remembers the last span, which pays only on sorted parameters.
    if !parameters.is_sorted() {
        return job::point_by_point(parameters, move |u| nurbs.point_at(u).coords);
    }
    let orders = call.vectors();
    let fill = move |vectors: &mut Vec<Vector3<f64>>| {
        let mut evaluator = nurbs.evaluator();
        for (slots, &u) in vectors.chunks_exact_mut(orders).zip(parameters) {
            match slots {
                [slot] => *slot = evaluator.point_at(u).coords,
                _ => slots.copy_from_slice(&evaluator.rational_derivatives(u, 2)),
            }
        }
    };
    let buffer = vec![Vector3::zeros(); parameters.len() * orders];
    job::filling(buffer, fill, |vectors| job::flat(vectors.iter().copied()))
}
