//! Tabulates the cubic B-splines on uneven breakpoints as CSV, with their sum and its slope.

use fairline_core::{KnotError, KnotVector, evenly_spaced};

fn main() -> Result<(), KnotError> {
    let knots = KnotVector::clamped(3, &[0.0, 1.0, 2.5, 4.0])?;

    let names: Vec<_> = (0..knots.dimension()).map(|i| format!("N{i}")).collect();
    println!("u,{},sum,slope", names.join(","));
    for u in evenly_spaced(knots.domain(), 9) {
        // Only `degree + 1` functions act at a parameter. They sum to 1, so their slopes cancel.
        let mut row = vec![0.0; knots.dimension()];
        for (index, value) in knots.basis(u).iter() {
            row[index] += value;
        }
        let sum: f64 = row.iter().sum();
        let slope: f64 = knots.basis_derivative(u, 1).values().iter().sum();
        let cells: Vec<_> = row.iter().map(|value| format!("{value:.4}")).collect();
        println!("{u},{},{sum:.4},{slope:.0e}", cells.join(","));
    }

    for (index, function) in knots.basis_functions().enumerate() {
        let (support, area) = (function.support(), function.area());
        println!("# N{index} acts on {support:?} and has the area {area}");
    }
    Ok(())
}
