//! The path of a cutter around a cam, and a cable along a knot.

use std::f64::consts::TAU;

use fairline_query::nalgebra::{self, point};
use fairline_query::{BSpline, Frames, KnotVector, Tube, offset};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let angles = (0..24).map(|i| TAU * f64::from(i) / 24.0);
    let knots = KnotVector::periodic_uniform(3, 24)?;

    let lobes = angles
        .clone()
        .map(|a| point![a.cos(), a.sin()] * (30.0 + 9.0 * (3.0 * a).cos()));
    let cam = BSpline::new(knots.clone(), lobes.collect())?;
    for radius in [4.0, 16.0] {
        // The cam runs anticlockwise, so its outside is to the right.
        let path = offset(&cam, -radius, 1e-3)?;
        let count = path.curve.control_points().len();
        println!(
            "cutter of radius {radius}: {count} control points, cusps at {:.2?}",
            path.cusps
        );
    }

    let trefoil = angles.map(|a| {
        let reach = 2.0 + (3.0 * a).cos();
        point![
            reach * (2.0 * a).cos(),
            reach * (2.0 * a).sin(),
            (3.0 * a).sin()
        ]
    });
    let knot = BSpline::new(knots, trefoil.collect())?;
    let (twist, cable) = (Frames::new(&knot).twist(), Tube::new(&knot, 0.3, 16, 1e-2)?);
    println!(
        "cable: {} triangles, twisted by {twist:.3} radians to close",
        cable.triangles.len()
    );
    Ok(())
}
