//! The `ndarray-interp` crate, with all three coordinates in one spline and reused buffers.

use nalgebra::Vector3;
use ndarray::{Array1, Array2, ArrayView1, ArrayViewMut1, Ix2, OwnedRepr};
use ndarray_interp::interp1d::cubic_spline::{
    BoundaryCondition, CubicSpline, CubicSplineStrategy, RowBoundary, SingleBoundary,
};
use ndarray_interp::interp1d::{Interp1DBuilder, Interp1DVec};

use super::Library;
use crate::data::{Cubic, Samples};
use crate::job::{self, BoxedJob};
use crate::reference;

pub struct NdarrayInterp;

const IN_DOMAIN: &str = "the parameters lie in the domain";

/// It has no B-splines, but a C2 cubic is fixed by its points at the knots and its end tangents.
fn same_curve(curve: &Cubic) -> Interp1DVec<f64, CubicSplineStrategy<OwnedRepr<f64>, Ix2>> {
    let knots = curve.breakpoints();
    let points = Array2::from_shape_fn((knots.len(), 3), |(i, axis)| {
        reference::derivative(curve, knots[i], 0)[axis]
    });
    let tangent =
        |u, axis: usize| SingleBoundary::FirstDeriv(reference::derivative(curve, u, 1)[axis]);
    let ends = Array2::from_shape_fn((1, 3), |(_, axis)| RowBoundary::Mixed {
        left: tangent(knots[0], axis),
        right: tangent(knots[knots.len() - 1], axis),
    });
    Interp1DBuilder::new(points)
        .x(Array1::from(knots.to_vec()))
        .strategy(CubicSpline::new().boundary(BoundaryCondition::Individual(ends)))
        .build()
        .expect("the curve is valid")
}

fn vectors(rows: &Array2<f64>) -> Vec<Vector3<f64>> {
    rows.outer_iter()
        .map(|row| Vector3::new(row[0], row[1], row[2]))
        .collect()
}

impl Library for NdarrayInterp {
    fn name(&self) -> &'static str {
        "ndarray-interp"
    }

    fn single<'a>(&self, curve: &Cubic, parameters: &'a [f64]) -> Option<BoxedJob<'a>> {
        let spline = same_curve(curve);
        Some(job::point_by_point(parameters, move |u| {
            let mut point = [0.0; 3];
            spline
                .interp_into(u, ArrayViewMut1::from(&mut point))
                .expect(IN_DOMAIN);
            point.into()
        }))
    }

    fn batch<'a>(&self, curve: &Cubic, parameters: &'a [f64]) -> Option<BoxedJob<'a>> {
        let spline = same_curve(curve);
        let parameters = ArrayView1::from(parameters);
        Some(job::filling(
            Array2::zeros((parameters.len(), 3)),
            move |rows| {
                spline
                    .interp_array_into(&parameters, rows.view_mut())
                    .expect(IN_DOMAIN);
            },
            vectors,
        ))
    }

    fn natural_cubic<'a>(&self, samples: &'a Samples) -> Option<BoxedJob<'a>> {
        let Samples { parameters, points } = samples;
        // A shared array, so that no run pays for a copy of the input.
        let rows =
            Array2::from_shape_fn((points.len(), 3), |(i, axis)| points[i][axis]).into_shared();
        let build = move || {
            Interp1DBuilder::new(rows.clone())
                .x(ArrayView1::from(parameters))
                .strategy(CubicSpline::new().boundary(BoundaryCondition::Natural))
                .build()
                .expect("the samples are valid")
        };
        Some(job::building(build, |spline| {
            let probes = Array1::from_iter(samples.probes());
            vectors(&spline.interp_array(&probes).expect(IN_DOMAIN))
        }))
    }
}
