use fairline_core::solve::{LeastSquares, SolveError};
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64;

use crate::support::{dot, random_values};

/// The solution is the one whose residual is orthogonal to every column.
#[test]
fn residuals_are_orthogonal_to_the_columns_and_leverages_add_up() {
    let mut rng = Pcg64::seed_from_u64(1);
    for (columns, width) in [
        (1, 1),
        (2, 4),
        (3, 4),
        (4, 4),
        (5, 3),
        (9, 1),
        (40, 6),
        (900, 4),
    ] {
        for (cyclic, ordered) in [(false, true), (false, false), (true, true), (true, false)] {
            let mut system = match cyclic {
                true => LeastSquares::<f64>::cyclic(columns, width),
                false => LeastSquares::new(columns, width),
            };
            let mut rows: Vec<(usize, Vec<f64>, f64)> = Vec::new();
            for i in 0..4 * columns {
                let first = if ordered { i / 4 } else { (i * 7) % columns };
                let count = if cyclic {
                    width
                } else {
                    width.min(columns - first)
                };
                let (entries, value) = (random_values(&mut rng, count), rng.random());
                system.add_row(first, &entries, value).unwrap();
                rows.push((first, entries, value));
            }
            let x = system.solve().unwrap();
            let mut gradient = vec![0.0; columns];
            for (first, entries, value) in &rows {
                let reached: Vec<_> = (0..entries.len())
                    .map(|k| x[(first + k) % columns])
                    .collect();
                let residual = dot(entries, &reached) - value;
                for (k, entry) in entries.iter().enumerate() {
                    gradient[(first + k) % columns] += entry * residual;
                }
            }
            assert!(
                gradient.iter().all(|g| g.abs() < 1e-13),
                "{columns} {width} {cyclic}"
            );
            let leverage = system
                .leverage(rows.iter().map(|row| (row.0, &row.1[..])))
                .unwrap();
            assert!((leverage / columns as f64 - 1.0).abs() < 1e-13);
        }
    }
}

/// Läuchli's matrix, whose normal equations are singular in floating point.
#[test]
fn light_rows_keep_their_say() {
    let mut system = LeastSquares::<f64>::new(2, 2);
    system.add_row(0, &[1.0, 1.0], 3.0).unwrap();
    system.add_row(0, &[1e-20], 1e-20).unwrap();
    system.add_row(1, &[1e-20], 2e-20).unwrap();
    let x = system.solve().unwrap();
    assert!((x[0] - 1.0).abs() < 1e-15 && (x[1] - 2.0).abs() < 1e-15);
}

#[test]
fn bad_rows_and_open_unknowns_are_named() {
    let mut system = LeastSquares::<f64>::new(3, 2);
    let mut add = |first, entries: &[f64]| system.add_row(first, entries, 1.0);
    assert!(matches!(
        add(0, &[1.0; 3]),
        Err(SolveError::RowTooWide { count: 3, .. })
    ));
    assert!(matches!(
        add(2, &[1.0; 2]),
        Err(SolveError::RowOutside { first: 2, .. })
    ));
    assert!(matches!(
        add(0, &[1.0, f64::NAN]),
        Err(SolveError::NotFinite { entry: 1, .. })
    ));
    add(0, &[0.1, 0.3]).unwrap();
    add(0, &[0.7, 2.1]).unwrap();
    add(2, &[1.0]).unwrap();
    assert_eq!(system.solve(), Err(SolveError::Undetermined { column: 1 }));
}
