//! The `ndarray-interp` crate, with all coordinates in one spline and reused buffers.

use ndarray::{Array1, Array2, ArrayView1, ArrayViewMut1, Ix2, OwnedRepr};
use ndarray_interp::interp1d::cubic_spline::{
    BoundaryCondition, CubicSpline, CubicSplineStrategy, RowBoundary, SingleBoundary,
};
use ndarray_interp::interp1d::{Interp1DBuilder, Interp1DVec};

use super::Library;
use crate::data::{Form, Samples, Spline};
use crate::job::{self, BoxedJob};
use crate::reference;
use crate::work::{Call, Work};

pub struct NdarrayInterp;

const IN_DOMAIN: &str = "the parameters lie in the domain";

/// It has no B-splines, but a C2 cubic is fixed by its points at the knots and its end tangents.
fn same_curve(curve: &Spline) -> Interp1DVec<f64, CubicSplineStrategy<OwnedRepr<f64>, Ix2>> {
    let knots = curve.breakpoints();
    let points = Array2::from_shape_fn((knots.len(), curve.dimension()), |(i, axis)| {
        reference::derivative(curve, knots[i], 0)[axis]
    });
    let tangent =
        |u, axis: usize| SingleBoundary::FirstDeriv(reference::derivative(curve, u, 1)[axis]);
    let ends = Array2::from_shape_fn((1, curve.dimension()), |(_, axis)| RowBoundary::Mixed {
        left: tangent(knots[0], axis),
        right: tangent(knots[knots.len() - 1], axis),
    });
    Interp1DBuilder::new(points)
        .x(Array1::from(knots.to_vec()))
        .strategy(CubicSpline::new().boundary(BoundaryCondition::Individual(ends)))
        .build()
        .expect("the curve is valid")
}

impl Library for NdarrayInterp {
    fn name(&self) -> &'static str {
        "ndarray-interp"
    }

    fn job<'a>(&'a self, work: &'a Work) -> Option<BoxedJob<'a>> {
        match work {
            Work::Evaluate {
                curve,
                parameters,
                call,
            } if curve.degree == 3 && curve.form != Form::Rational => {
                evaluate(curve, parameters, *call)
            }
            Work::Interpolate(sets) => Some(interpolate(sets)),
            _ => None,
        }
    }
}

fn evaluate<'a>(curve: &Spline, parameters: &'a [f64], call: Call) -> Option<BoxedJob<'a>> {
    let spline = same_curve(curve);
    match call {
        Call::Single => Some(job::point_by_point(parameters, move |u| {
            let mut point = [0.0; 3];
            spline
                .interp_into(u, ArrayViewMut1::from(&mut point))
                .expect(IN_DOMAIN);
            point.into()
        })),
        Call::Batch => Some(job::filling(
            Array2::zeros((parameters.len(), curve.dimension())),
            move |rows| {
                let parameters = ArrayView1::from(parameters);
                spline
                    .interp_array_into(&parameters, rows.view_mut())
                    .expect(IN_DOMAIN);
            },
            |rows| rows.iter().copied().collect(),
        )),
        Call::Unprepared | Call::Derivatives => None,
    }
}

fn interpolate(sets: &[Samples]) -> BoxedJob<'_> {
    // Shared arrays, so that no run pays for a copy of the input.
    let rows = |set: &Samples| {
        Array2::from_shape_fn((set.points.len(), 3), |(i, axis)| set.points[i][axis]).into_shared()
    };
    let inputs: Vec<_> = sets
        .iter()
        .map(|set| (rows(set), ArrayView1::from(&set.parameters)))
        .collect();
    let build = move || {
        let splines = inputs.iter().map(|(rows, parameters)| {
            Interp1DBuilder::new(rows.clone())
                .x(*parameters)
                .strategy(CubicSpline::new().boundary(BoundaryCondition::Natural))
                .build()
                .expect("the samples are valid")
        });
        splines.collect::<Vec<_>>()
    };
    job::building(build, |splines| {
        let probed = splines.iter().zip(sets.iter()).flat_map(|(spline, set)| {
            spline
                .interp_array(&Array1::from_iter(set.probes()))
                .expect(IN_DOMAIN)
        });
        probed.collect()
    })
}
