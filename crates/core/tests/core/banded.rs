use fairline_core::nalgebra::{DMatrix, DVector};
use fairline_core::solve::{Banded, SolveError};
use fairline_core::{BandMatrix, KnotVector, Scalar};
use rand::seq::SliceRandom;
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64;

use crate::support::*;

in_both_precisions!(
    solutions_match_dense_lu,
    interpolation_passes_through_the_data,
    long_cycles_stay_accurate
);

/// The rows are shuffled, far from dominant, and of very different sizes.
fn solutions_match_dense_lu<T: Scalar>() {
    let mut rng = Pcg64::seed_from_u64(2);
    let mut compared = 0;
    for case in 0..600 {
        let (n, cyclic) = (rng.random_range(1..25_usize), case % 2 == 0);
        let (below, above) = (rng.random_range(0..6), rng.random_range(0..6));
        let mut matrix = if cyclic {
            BandMatrix::cyclic(n)
        } else {
            BandMatrix::new(n)
        };
        let mut dense = DMatrix::<f64>::zeros(n, n);
        let right = random_values::<T>(&mut rng, n);
        let mut found = right.clone();
        let mut diagonals: Vec<usize> = (0..n).collect();
        diagonals.shuffle(&mut rng);
        for (row, diagonal) in diagonals.into_iter().enumerate() {
            let (first, count) = if cyclic {
                ((diagonal + 6 * n - below) % n, below + above + 1)
            } else {
                let first = diagonal.saturating_sub(below);
                (first, (diagonal + above + 1).min(n) - first)
            };
            let scale = T::of(2.0).powi(rng.random_range(-30..30));
            let mut entries = random_values::<T>(&mut rng, count);
            for (k, entry) in entries.iter_mut().enumerate() {
                dense[(row, (first + k) % n)] += entry.as_f64();
                *entry *= scale;
            }
            found[row] *= scale;
            matrix.push_row(first, &entries).unwrap();
        }
        let condition = dense.clone().try_inverse().unwrap().norm() * dense.norm().max(1.0);
        if condition > 1e4 {
            continue;
        }
        compared += 1;
        let expected = dense.lu().solve(&DVector::from_vec(wide(&right))).unwrap();
        Banded::factor(&matrix).unwrap().solve(&mut found).unwrap();
        for i in 0..n {
            assert_near!(
                found[i],
                expected[i],
                4.0 * condition * expected.amax(),
                "case {case}"
            );
        }
    }
    assert!(compared > 400, "{compared}");
}

fn interpolation_passes_through_the_data<T: Scalar>() {
    for_each_space::<T>(|space, rng| {
        let jumps = space.breakpoints().iter().any(|&u| {
            space.smoothness(u).is_none()
                && (space.is_periodic()
                    || ![*space.domain().start(), *space.domain().end()].contains(&u))
        });
        if jumps || !(space.is_clamped() || space.is_periodic()) {
            return;
        }
        let sites = space.greville();
        let data = random_values::<T>(rng, sites.len());
        let mut coefficients = data.clone();
        let solver = Banded::factor(&space.collocation_matrix(&sites).unwrap());
        solver
            .unwrap_or_else(|error| panic!("{error}: {space:?}"))
            .solve(&mut coefficients)
            .unwrap();
        let largest = wide(&coefficients)
            .iter()
            .fold(0.0, |size, c| c.abs().max(size));
        for (&site, expected) in sites.iter().zip(data) {
            let u = space.wrap(site);
            // The recursion is right-continuous, and so zero at a clamped end.
            let found = if u == *space.domain().end() && !space.is_periodic() {
                coefficients[sites.len() - 1].as_f64()
            } else if u == *space.domain().end() {
                continue;
            } else {
                naive_value(space, &coefficients, u)
            };
            assert_near!(
                found,
                expected,
                roundings(space.degree()) * largest,
                "{space:?}"
            );
        }
    });
}

fn long_cycles_stay_accurate<T: Scalar>() {
    let n = 20_000;
    let space = KnotVector::<T>::periodic_uniform(3, n).unwrap();
    let data = random_values::<T>(&mut Pcg64::seed_from_u64(3), n);
    let mut c = data.clone();
    let matrix = space.collocation_matrix(&space.breakpoints()[..n]).unwrap();
    Banded::factor(&matrix).unwrap().solve(&mut c).unwrap();
    for i in 0..n {
        let found = dot(&[c[i], c[(i + 1) % n], c[(i + 2) % n]], &[1.0, 4.0, 1.0]) / 6.0;
        assert_near!(found, data[i], 8.0, "row {i}");
    }
}

#[test]
fn singular_systems_are_refused() {
    let factor = |space: &KnotVector, sites: &[f64]| {
        Banded::factor(&space.collocation_matrix(sites).unwrap())
    };
    // No site lies under the last hat.
    let hats = KnotVector::clamped(1, &[0.0, 1.0, 2.0]).unwrap();
    assert!(factor(&hats, &[0.0, 0.5, 1.0]).is_err());
    assert!(factor(&hats, &[0.3, 0.3, 2.0]).is_err());
    assert_eq!(
        message(factor(&hats, &[0.0])),
        "the matrix has 1 rows, but 3 columns"
    );
    // At an even degree and an even count, the alternating spline vanishes on every knot.
    for degree in [2, 4, 6, 8, 10] {
        for n in [2, 4, 12, 100, 1000, 20_000] {
            let space = KnotVector::periodic_uniform(degree, n).unwrap();
            let result = factor(&space, &space.breakpoints()[..n]);
            assert!(
                matches!(result, Err(SolveError::Undetermined { .. })),
                "degree {degree}, {n} spans"
            );
        }
    }
}

#[test]
fn bad_rows_and_sizes_are_named() {
    let mut matrix = BandMatrix::new(2);
    assert_eq!(
        message(matrix.push_row(1, &[1.0, 1.0])),
        "row 0 has 2 entries from column 1 on, but there are 2 columns"
    );
    assert_eq!(
        message(matrix.push_row(0, &[1.0, f64::NAN])),
        "entry 1 of row 0 is not finite"
    );
    assert_eq!(matrix, BandMatrix::new(2));
    assert_eq!(
        message(matrix.apply(&[1.0])),
        "the matrix has 2 columns, but there are 1 values"
    );
    let empty = Banded::factor(&BandMatrix::<f64>::cyclic(0)).unwrap();
    assert_eq!(
        empty.solve(&mut [1.0]),
        Err(SolveError::SizeMismatch { rows: 0, values: 1 })
    );
    let space = KnotVector::bezier(10, 0.0..=1.0).unwrap();
    assert_eq!(
        message(space.collocation_matrix(&[0.0, 1e100])),
        "the basis overflows at node 1, which is 1e100"
    );
}
