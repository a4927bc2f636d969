//! Fits an airfoil of unit chord and saves it as a rib: `airfoil_to_dxf naca2412.dat rib.dxf`.

use fairline_interp::{Fit, Parameters};
use fairline_io::{Document, NamedCurve, PointTable, Unit, WriteOptions};

/// In millimetres, as is the tolerance.
const CHORD: f64 = 250.0;
const TOLERANCE: f64 = 0.05;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let [_, input, output] = &std::env::args().collect::<Vec<_>>()[..] else {
        return Err("usage: airfoil_to_dxf POINTS OUTPUT.dxf".into());
    };
    let table = PointTable::open(input)?;
    let points: Vec<_> = table.points.iter().map(|point| point * CHORD).collect();

    // The curve stays open, so the trailing edge stays sharp.
    let fitted = Fit::to(&points)
        .parameters(Parameters::Centripetal)
        .merge_repeats()
        .fixed_ends()
        .within(TOLERANCE)?;
    println!(
        "{} points became {} control points, within {:.3} mm",
        points.len(),
        fitted.curve.control_points().len(),
        fitted.max_error,
    );

    let mut document = Document::from_curves(vec![NamedCurve::new("rib", fitted.curve)]);
    document.unit = Some(Unit::Millimetre);
    let losses = document.save(output, &WriteOptions::default())?;
    for warning in table.warnings.iter().chain(&losses) {
        eprintln!("warning: {warning}");
    }
    Ok(())
}
