//! The Bernstein polynomials `Bᵢⁿ(t) = C(n, i) tⁱ (1 − t)ⁿ⁻ⁱ`.

use super::bspline::cox_de_boor;
use crate::knots::check_degree;
use crate::{KnotError, Scalar};

/// All `degree + 1` Bernstein polynomials at `t`, by their recurrence in `O(degree²)`.
///
/// ```
/// # use fairline_core::basis::bernstein;
/// assert_eq!(bernstein::values(2, 0.5)?, [0.25, 0.5, 0.25]);
/// # Ok::<(), fairline_core::KnotError>(())
/// ```
///
/// # Errors
/// If the degree is past [`MAX_DEGREE`](crate::limits::MAX_DEGREE).
pub fn values<T: Scalar>(degree: usize, t: T) -> Result<Vec<T>, KnotError> {
    derivatives(degree, t, 0)
}

/// The derivatives of the given order of all `degree + 1` Bernstein polynomials at `t`.
///
/// # Errors
/// If the degree is past [`MAX_DEGREE`](crate::limits::MAX_DEGREE).
pub fn derivatives<T: Scalar>(degree: usize, t: T, order: usize) -> Result<Vec<T>, KnotError> {
    check_degree(degree)?;
    let knots: Vec<T> = (0..2 * degree).map(|i| T::of_count(i / degree)).collect();
    let mut values = vec![T::zero(); degree + 1];
    cox_de_boor(&knots, t, order, &mut values);
    Ok(values)
}

/// The binomial coefficient `C(n, k)`, which is 0 for `k > n`. It is correctly rounded up to
/// `n = 128`, twice the highest degree.
pub fn binomial<T: Scalar>(n: usize, k: usize) -> T {
    match PASCAL.get(n) {
        _ if k > n => T::zero(),
        Some(row) => T::of(row[k]),
        // The product has overflowed long before a factor past this many is reached.
        None => T::of(
            (0..k.min(n - k).min(1100))
                .map(|i| (n - i) as f64 / (i + 1) as f64)
                .product(),
        ),
    }
}

const ROWS: usize = 2 * crate::limits::MAX_DEGREE + 1;

static PASCAL: [[f64; ROWS]; ROWS] = {
    let mut table = [[0.0; ROWS]; ROWS];
    let mut row = [0_u128; ROWS];
    row[0] = 1;
    let mut n = 0;
    while n < ROWS {
        let mut k = n;
        while k > 0 {
            row[k] += row[k - 1];
            table[n][k] = row[k] as f64;
            k -= 1;
        }
        table[n][0] = 1.0;
        n += 1;
    }
    table
};
