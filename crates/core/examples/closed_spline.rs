//! Interpolates a circle with a closed quintic, walks through de Boor's algorithm, and refines the
//! control polygon towards the curve.

use std::error::Error;
use std::f64::consts::TAU;

use fairline_core::solve::Banded;
use fairline_core::{KnotVector, SVector};

fn main() -> Result<(), Box<dyn Error>> {
    let space = |spans| KnotVector::periodic_uniform(5, spans)?.rescaled(0.0..=TAU);
    let knots = space(8)?;
    let sites = knots.greville();
    let mut points: Vec<_> = sites
        .iter()
        .map(|u| SVector::from([u.cos(), u.sin()]))
        .collect();
    Banded::factor(&knots.collocation_matrix(&sites)?)?.solve(&mut points)?;

    let (span, u) = knots.locate(1.0);
    println!(
        "De Boor's rounds at {u}, towards ({:.3}, {:.3}):",
        u.cos(),
        u.sin()
    );
    for round in span.blossom(|i| points[i]).rounds(u) {
        for point in round.coefficients() {
            print!(" ({:6.3}, {:6.3})", point.x, point.y);
        }
        println!();
    }

    println!("Each halving of the spans brings the control points four times closer:");
    for spans in [8, 16, 32, 64] {
        let refined = knots.insertion_matrix(&space(spans)?)?.apply(&points)?;
        let distances = refined.iter().map(|point| (point.norm() - 1.0).abs());
        println!(
            "{spans:3} spans: {:.4} from the circle",
            distances.fold(0.0, f64::max)
        );
    }
    Ok(())
}
