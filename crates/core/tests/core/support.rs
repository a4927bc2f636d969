//! Seeded spline spaces of every awkward kind, and the oracles that tests share.

use fairline_core::{KnotVector, Scalar, Span};
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64;

/// Runs each generic function as a test in `f32` and in `f64`.
macro_rules! in_both_precisions {
    ($($name:ident),+ $(,)?) => {$(
        mod $name {
            #[test]
            fn single() {
                super::$name::<f32>();
            }

            #[test]
            fn double() {
                super::$name::<f64>();
            }
        }
    )+};
}
pub(crate) use in_both_precisions;

/// Asserts that two values differ by no more than `size` times one rounding in `T`.
macro_rules! assert_near {
    ($found:expr, $expected:expr, $size:expr, $($context:tt)+) => {{
        let (found, expected): (f64, f64) = ($found.as_f64(), $expected.as_f64());
        let allowed = $size * T::EPSILON.as_f64() + T::MIN_POSITIVE.as_f64();
        assert!(
            (found - expected).abs() <= allowed,
            "{found:e} is not within {allowed:e} of {expected:e}: {}",
            format_args!($($context)+)
        );
    }};
}
pub(crate) use assert_near;

#[derive(Clone, Copy, PartialEq)]
enum Ends {
    Clamped,
    Unclamped,
    Periodic,
}

/// Degrees 0 to 10; clamped, unclamped and periodic; simple and repeated knots; even and clustered
/// spans; at unit size, tiny, and far from zero.
pub fn for_each_space<T: Scalar>(mut check: impl FnMut(&KnotVector<T>, &mut Pcg64)) {
    let far = if T::EPSILON.as_f64() < 1e-10 {
        1.4e9
    } else {
        100.0
    };
    let mut rng = Pcg64::seed_from_u64(1);
    for degree in 0..=10 {
        for ends in [Ends::Clamped, Ends::Unclamped, Ends::Periodic] {
            for (repeated, clustered) in
                [(false, false), (true, false), (false, true), (true, true)]
            {
                for (origin, unit) in [(-1.0, 1.0), (0.0, 1e-6), (far, 1.0)] {
                    let most = if repeated { degree + 1 } else { 1 };
                    let short = if clustered {
                        T::EPSILON.as_f64().powf(0.35)
                    } else {
                        1.0
                    };
                    let space = space(
                        &mut rng,
                        degree,
                        ends,
                        most,
                        |rng| {
                            unit * rng.random_range(0.5..1.5)
                                * if rng.random() { short } else { 1.0 }
                        },
                        origin,
                    );
                    check(&space, &mut rng);
                }
            }
        }
    }
}

fn space<T: Scalar>(
    rng: &mut Pcg64,
    p: usize,
    ends: Ends,
    most_repeats: usize,
    step: impl Fn(&mut Pcg64) -> f64,
    mut knot: f64,
) -> KnotVector<T> {
    let mut runs = Vec::new();
    for _ in 0..rng.random_range(2..8) + if ends == Ends::Unclamped { 2 * p } else { 0 } {
        runs.push(vec![T::of(knot); rng.random_range(1..=most_repeats)]);
        knot += step(rng);
    }
    let last = runs.len() - 1;
    match ends {
        Ends::Clamped => {
            for end in [0, last] {
                runs[end] = vec![runs[end][0]; p + 1];
            }
        }
        Ends::Unclamped => {}
        Ends::Periodic => {
            // The seam's copies may stand at either end of the period.
            let room = p + 2 - runs[0].len();
            runs[last].truncate(room);
            return KnotVector::periodic(p, runs.concat()).unwrap();
        }
    }
    KnotVector::new(p, runs.concat()).unwrap()
}

pub fn wide<T: Scalar>(values: &[T]) -> Vec<f64> {
    values.iter().map(|value| value.as_f64()).collect()
}

/// Values between −1 and 1.
pub fn random_values<T: Scalar>(rng: &mut Pcg64, count: usize) -> Vec<T> {
    (0..count)
        .map(|_| T::of(rng.random_range(-1.0..1.0)))
        .collect()
}

/// A parameter in the span, short of its end.
pub fn inside<T: Scalar>(span: Span<'_, T>, rng: &mut Pcg64) -> T {
    let (start, end) = span.interval().into_inner();
    let u = start + (end - start) * T::of(rng.random_range(0.05..0.95));
    // A span only a few floats long may round it up.
    if u < end { u } else { start }
}

/// The start of each span, and a parameter inside it.
pub fn samples<T: Scalar>(space: &KnotVector<T>, rng: &mut Pcg64) -> Vec<T> {
    space
        .spans()
        .flat_map(|span| [*span.interval().start(), inside(span, rng)])
        .collect()
}

/// A few roundings for each round of a recurrence.
pub fn roundings(degree: usize) -> f64 {
    4.0 * (degree + 1) as f64
}

/// The textbook recursion, for one function and its derivatives.
pub fn naive(t: &[f64], i: usize, p: usize, u: f64, order: usize) -> f64 {
    if p == 0 {
        return f64::from(order == 0 && t[i] <= u && u < t[i + 1]);
    }
    if u < t[i] || u >= t[i + p + 1] {
        return 0.0;
    }
    let over = |top: f64, width: f64| if width == 0.0 { 0.0 } else { top / width };
    let (rising, falling) = if order == 0 {
        (u - t[i], t[i + p + 1] - u)
    } else {
        (p as f64, -(p as f64))
    };
    let lower = |i| naive(t, i, p - 1, u, order.saturating_sub(1));
    over(rising, t[i + p] - t[i]) * lower(i) + over(falling, t[i + p + 1] - t[i + 1]) * lower(i + 1)
}

/// Every basis function by [`naive`], with the copies of a periodic one summed.
pub fn naive_row<T: Scalar>(space: &KnotVector<T>, u: T, order: usize) -> Vec<f64> {
    let (t, p, n) = (wide(space.as_slice()), space.degree(), space.dimension());
    let mut row = vec![0.0; n];
    for i in 0..t.len() - p - 1 {
        row[i % n] += naive(&t, i, p, u.as_f64(), order);
    }
    row
}

pub fn naive_value<T: Scalar>(space: &KnotVector<T>, coefficients: &[T], u: T) -> f64 {
    dot(&naive_row(space, u, 0), coefficients)
}

pub fn dot<A: Scalar, B: Scalar>(a: &[A], b: &[B]) -> f64 {
    assert_eq!(a.len(), b.len());
    a.iter().zip(b).map(|(a, b)| a.as_f64() * b.as_f64()).sum()
}

/// How far rounding may have moved the repeats of a periodic knot, in roundings of the shortest span.
pub fn seam_roundings<T: Scalar>(space: &KnotVector<T>) -> f64 {
    if !space.is_periodic() {
        return 0.0;
    }
    let largest = wide(space.as_slice())
        .iter()
        .fold(0.0, |size, t| t.abs().max(size));
    let breakpoints = wide(&space.breakpoints());
    breakpoints
        .windows(2)
        .map(|pair| largest / (pair[1] - pair[0]))
        .fold(0.0, f64::max)
}

pub fn message<V: std::fmt::Debug>(result: Result<V, impl std::error::Error>) -> String {
    result.unwrap_err().to_string()
}
