use fairline_core::nalgebra::{DMatrix, DVector};
use fairline_core::solve::{CyclicTridiagonal, SolveError, Tridiagonal};
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64;
use rstest::rstest;

#[rstest]
fn solutions_match_dense_lu(
    #[values(1, 2, 3, 4, 50)] n: usize,
    #[values(false, true)] cyclic: bool,
) {
    let mut rng = Pcg64::seed_from_u64(n as u64);
    let rows: Vec<[f64; 3]> = (0..n)
        .map(|_| [rng.random(), rng.random_range(2.0..3.0), rng.random()])
        .collect();
    let mut dense = DMatrix::<f64>::zeros(n, n);
    for (i, row) in rows.iter().enumerate() {
        for (k, entry) in row.iter().enumerate() {
            if cyclic || (1..=n).contains(&(i + k)) {
                dense[(i, (i + k + n - 1) % n)] += entry;
            }
        }
    }
    let mut x = DVector::from_fn(n, |_, _| rng.random::<f64>());
    let expected = dense.lu().solve(&x).unwrap();
    if cyclic {
        CyclicTridiagonal::factor(rows)
            .unwrap()
            .solve(x.as_mut_slice())
            .unwrap();
    } else {
        Tridiagonal::factor(rows)
            .unwrap()
            .solve(x.as_mut_slice())
            .unwrap();
    }
    assert!((x - expected).amax() < 1e-15);
}

#[test]
fn failures_name_their_row() {
    let singular = [[0.0, 1.0, 1.0], [1.0, 1.0, 0.0]];
    assert_eq!(
        Tridiagonal::factor(singular).unwrap_err(),
        SolveError::Singular { row: 1 }
    );
    let laplacian = [[-1.0, 2.0, -1.0]; 2];
    assert_eq!(
        CyclicTridiagonal::factor(laplacian).unwrap_err(),
        SolveError::Singular { row: 1 }
    );
    let error = Tridiagonal::factor(laplacian).unwrap().solve(&mut [1.0]);
    assert_eq!(error, Err(SolveError::SizeMismatch { rows: 2, values: 1 }));
}
