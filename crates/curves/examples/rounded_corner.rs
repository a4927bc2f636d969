//! Rounds the corner between two lines with an arc and with a G2 blend, and compares the joins.

use std::f64::consts::FRAC_PI_2;

use fairline_curves::nalgebra::{self, point};
use fairline_curves::{BSpline, Bezier, Curve, Join, JoinKind, blend, evenly_spaced};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let east = Bezier::new(vec![point![-2.0, 0.0], point![0.0, 0.0]])?;
    let north = Bezier::new(vec![point![1.0, 1.0], point![1.0, 3.0]])?;

    let arc = BSpline::arc(point![0.0, 1.0], 1.0, -FRAC_PI_2..=0.0)?;
    let eased = blend(&east, &north, JoinKind::G2)?.into();

    for (name, corner) in [("arc", arc), ("blend", eased)] {
        let join = Join::between(&east, &corner, Default::default());
        print!(
            "{name:5} leaves the line {}, with curvature",
            join.continuity
        );
        for u in evenly_spaced(corner.domain(), 7) {
            print!(" {:.2}", corner.curvature(u));
        }
        println!();
    }
    Ok(())
}
