//! Smooths a planner's stepped path, then prints a set point for each tick at constant speed.

use fairline_interp::Fit;
use fairline_query::{ArcLength, Curve, Point, max_curvature};

/// The centres of the grid cells that the planner chose, in metres.
const CELLS: [[f64; 2]; 12] = [
    [0.0, 0.0],
    [1.0, 0.0],
    [2.0, 0.0],
    [3.0, 1.0],
    [4.0, 1.0],
    [5.0, 2.0],
    [5.0, 3.0],
    [6.0, 4.0],
    [6.0, 5.0],
    [7.0, 6.0],
    [8.0, 6.0],
    [9.0, 6.0],
];
/// How far the robot may pass from a cell's centre, in metres.
const CLEARANCE: f64 = 0.4;
/// In metres a second.
const SPEED: f64 = 1.5;
/// In seconds.
const TICK: f64 = 0.5;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let cells = CELLS.map(Point::from);
    let fitted = Fit::to(&cells).fixed_ends().within(CLEARANCE)?;
    let path = &fitted.curve;
    let lengths = ArcLength::new(path, 1e-6)?;
    println!(
        "# {:.2} m long, at most {:.2} m from a cell, with a least radius of {:.2} m",
        lengths.total(),
        fitted.max_error,
        max_curvature(path).curvature.recip(),
    );

    // Slow down just enough to arrive on a tick.
    let ticks = (lengths.total() / (SPEED * TICK)).ceil();
    let speed = lengths.total() / (ticks * TICK);
    println!("time,x,y,heading,turn_rate");
    for station in lengths.spaced(speed * TICK)? {
        let (u, at) = (station.parameter, station.point);
        let tangent = path.tangent(u);
        println!(
            "{:.1},{:.3},{:.3},{:.3},{:.3}",
            station.length / speed,
            at.x,
            at.y,
            tangent.y.atan2(tangent.x),
            speed * path.signed_curvature(u),
        );
    }
    Ok(())
}
