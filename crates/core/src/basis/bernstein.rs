//! The Bernstein polynomials `Bᵢⁿ(t) = C(n, i) tⁱ (1 − t)ⁿ⁻ⁱ`.

use super::bspline::cox_de_boor;
use super::error::{BasisError, degree_of, finite_coefficients};
use crate::knots::check_degree;
use crate::scalar::unit_knots;
use crate::{Linear, Scalar};

/// All `degree + 1` Bernstein polynomials at `t`, by their recurrence in `O(degree²)`.
///
/// ```
/// # use fairline_core::basis::bernstein;
/// assert_eq!(bernstein::values(2, 0.5)?, [0.25, 0.5, 0.25]);
/// # Ok::<(), fairline_core::basis::BasisError>(())
/// ```
///
/// # Errors
/// As for [`derivatives`].
pub fn values<T: Scalar>(degree: usize, t: T) -> Result<Vec<T>, BasisError> {
    derivatives(degree, t, 0)
}

/// The derivatives of the given order of all `degree + 1` Bernstein polynomials at `t`.
///
/// # Errors
/// If the degree is past [`MAX_DEGREE`](crate::limits::MAX_DEGREE), or a result is not finite.
pub fn derivatives<T: Scalar>(degree: usize, t: T, order: usize) -> Result<Vec<T>, BasisError> {
    check_degree(degree)?;
    let mut values = vec![T::zero(); degree + 1];
    cox_de_boor(unit_knots(degree), t, order, &mut values);
    if values.iter().all(|value| value.is_finite()) {
        Ok(values)
    } else {
        Err(BasisError::NoValue { t: t.as_f64() })
    }
}

/// The coefficients of `1, t, t², …` of the polynomial with these Bernstein coefficients:
/// `aₖ = C(n, k) Δᵏb₀`, in `O(n²)`. Their errors can reach `3ⁿ` times those of the input.
///
/// ```
/// # use fairline_core::basis::bernstein;
/// let powers = bernstein::to_power(&[1.0, 2.0, 0.0])?;
/// assert_eq!(powers, [1.0, 2.0, -3.0]);
/// assert_eq!(bernstein::from_power(&powers)?, [1.0, 2.0, 0.0]);
/// # Ok::<(), fairline_core::basis::BasisError>(())
/// ```
///
/// # Errors
/// If there is no coefficient, the degree is past [`MAX_DEGREE`](crate::limits::MAX_DEGREE), or a
/// result is not finite.
pub fn to_power<T: Scalar, V: Linear<T>>(coefficients: &[V]) -> Result<Vec<V>, BasisError> {
    let n = degree_of(coefficients)?;
    let mut powers = coefficients.to_vec();
    for k in 1..=n {
        for i in (k..=n).rev() {
            powers[i] = powers[i] - powers[i - 1];
        }
    }
    for (k, power) in powers.iter_mut().enumerate() {
        *power = *power * binomial(n, k);
    }
    finite_coefficients(powers)
}

/// The Bernstein coefficients `bᵢ = Σ C(i, k) / C(n, k) aₖ` of the polynomial with these
/// coefficients of `1, t, t², …`, in `O(n²)`. It undoes [`to_power`].
///
/// # Errors
/// If there is no coefficient, the degree is past [`MAX_DEGREE`](crate::limits::MAX_DEGREE), or a
/// result is not finite.
pub fn from_power<T: Scalar, V: Linear<T>>(powers: &[V]) -> Result<Vec<V>, BasisError> {
    let n = degree_of(powers)?;
    let term = |i, k| powers[k] * T::of(binomial::<f64>(i, k) / binomial::<f64>(n, k));
    let coefficient = |i| {
        (0..=i)
            .rev()
            .fold(V::additive_identity(), |sum, k| sum + term(i, k))
    };
    finite_coefficients((0..=n).map(coefficient).collect())
}

/// The polynomial with these Bernstein coefficients at `t`, by nested multiplication in `O(n)`. On
/// `[0, 1]` it is as stable as de Casteljau's algorithm. No coefficients give zero.
///
/// ```
/// # use fairline_core::basis::bernstein;
/// assert_eq!(bernstein::evaluate([0.0, 2.0, 0.0], 0.5), 1.0);
/// ```
#[inline(always)]
pub fn evaluate<T: Scalar, V: Linear<T>>(
    coefficients: impl IntoIterator<Item = V, IntoIter: ExactSizeIterator>,
    t: T,
) -> V {
    let coefficients = coefficients.into_iter();
    let n = coefficients.len().saturating_sub(1);
    let (mut sum, mut power) = (V::additive_identity(), T::one());
    for (k, coefficient) in coefficients.enumerate() {
        sum = sum * (T::one() - t) + coefficient * (binomial::<T>(n, k) * power);
        power *= t;
    }
    sum
}

/// The Bernstein coefficients of the product of two polynomials, in `O(m n)`. `multiply` is that of
/// two coefficients, so it may be a dot or a cross product too.
///
/// ```
/// # use fairline_core::basis::bernstein;
/// // t (1 − t)
/// let product: Vec<f64> = bernstein::product(&[0.0, 1.0], &[1.0, 0.0], |a, b| a * b).collect();
/// assert_eq!(product, [0.0, 0.5, 0.0]);
/// ```
#[inline]
pub fn product<T: Scalar, A: Copy, B: Copy, V: Linear<T>>(
    a: &[A],
    b: &[B],
    multiply: impl Fn(A, B) -> V,
) -> impl ExactSizeIterator<Item = V> {
    let (m, n) = (a.len().saturating_sub(1), b.len().saturating_sub(1));
    let count = if a.is_empty() || b.is_empty() {
        0
    } else {
        m + n + 1
    };
    (0..count).map(move |k| {
        let whole = binomial::<f64>(m + n, k);
        (k.saturating_sub(n)..k.min(m) + 1).fold(V::additive_identity(), |sum, i| {
            let share = binomial::<f64>(m, i) * binomial::<f64>(n, k - i) / whole;
            sum + multiply(a[i], b[k - i]) * T::of(share)
        })
    })
}

/// Replaces Bernstein coefficients with those of the part before `t`, by de Casteljau's algorithm.
#[inline(always)]
#[doc(hidden)]
pub fn keep_before<T: Scalar, V: Linear<T>>(coefficients: &mut [V], t: T) {
    for round in 1..coefficients.len() {
        for i in (round..coefficients.len()).rev() {
            coefficients[i] = coefficients[i - 1] * (T::one() - t) + coefficients[i] * t;
        }
    }
}

/// Replaces Bernstein coefficients with those of the part after `t`, by de Casteljau's algorithm.
#[inline(always)]
#[doc(hidden)]
pub fn keep_after<T: Scalar, V: Linear<T>>(coefficients: &mut [V], t: T) {
    for round in 1..coefficients.len() {
        for i in 0..coefficients.len() - round {
            coefficients[i] = coefficients[i] * (T::one() - t) + coefficients[i + 1] * t;
        }
    }
}

/// The binomial coefficient `C(n, k)`, which is 0 for `k > n`. It is correctly rounded up to
/// `n = 128`, twice the highest degree.
#[inline]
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
