//! Closes a loop through waypoints, and shows how the choice of parameters changes its sharpest bend.

use fairline_interp::nalgebra::{self, point};
use fairline_interp::{Curve, InterpError, Interpolation, Parameters};

fn main() -> Result<(), InterpError> {
    let waypoints = [
        point![0.0, 0.0],
        point![400.0, 0.0],
        point![430.0, 30.0],
        point![400.0, 60.0],
        point![150.0, 90.0],
        point![0.0, 200.0],
    ];
    for parameters in [
        Parameters::Uniform,
        Parameters::Centripetal,
        Parameters::Chord,
    ] {
        let name = format!("{parameters:?}");
        let track = Interpolation::through(&waypoints)
            .closed()
            .parameters(parameters)
            .c2()?;
        let at_waypoints = track
            .knots()
            .breakpoints()
            .into_iter()
            .map(|u| track.curvature(u));
        println!(
            "{name:11} tightest radius at a waypoint: {:.1} m",
            1.0 / at_waypoints.fold(0.0, f64::max)
        );
    }
    Ok(())
}
