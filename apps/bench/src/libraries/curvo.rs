//! The `curvo` crate. Its interpolation takes neither parameters nor natural ends.

use curvo::prelude::NurbsCurve3D;
use nalgebra::Vector3;

use super::Library;
use crate::data::Cubic;
use crate::job::{self, BoxedJob};

pub struct Curvo;

fn nurbs(curve: &Cubic) -> NurbsCurve3D<f64> {
    let points = curve
        .control_points
        .iter()
        .map(|point| point.to_homogeneous().into())
        .collect();
    NurbsCurve3D::try_new(Cubic::DEGREE, points, curve.knots.clone()).expect("the curve is valid")
}

impl Library for Curvo {
    fn name(&self) -> &'static str {
        "curvo"
    }

    fn single<'a>(&self, curve: &Cubic, parameters: &'a [f64]) -> Option<BoxedJob<'a>> {
        let nurbs = nurbs(curve);
        Some(job::point_by_point(parameters, move |u| {
            nurbs.point_at(u).coords
        }))
    }

    fn batch<'a>(&self, curve: &Cubic, parameters: &'a [f64]) -> Option<BoxedJob<'a>> {
        // Its evaluator remembers the last span, which pays only on sorted parameters.
        if !parameters.is_sorted() {
            return self.single(curve, parameters);
        }
        let nurbs = nurbs(curve);
        let fill = move |points: &mut Vec<Vector3<f64>>| {
            let mut evaluator = nurbs.evaluator();
            for (slot, &u) in points.iter_mut().zip(parameters) {
                *slot = evaluator.point_at(u).coords;
            }
        };
        Some(job::filling(
            vec![Vector3::zeros(); parameters.len()],
            fill,
            Vec::clone,
        ))
    }

    fn derivatives<'a>(
        &self,
        curve: &Cubic,
        parameters: &'a [f64],
        k: usize,
    ) -> Option<BoxedJob<'a>> {
        let nurbs = nurbs(curve);
        let fill = move |vectors: &mut Vec<Vector3<f64>>| {
            let mut evaluator = nurbs.evaluator();
            for (slots, &u) in vectors.chunks_exact_mut(k + 1).zip(parameters) {
                slots.copy_from_slice(&evaluator.rational_derivatives(u, k));
            }
        };
        Some(job::filling(
            vec![Vector3::zeros(); parameters.len() * (k + 1)],
            fill,
            Vec::clone,
        ))
    }
}
