//! Seeded curves of every type, for the laws that all must keep.

use fairline_curves::{BSpline, Curve, KnotVector, Point, SVector, Scalar};
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Kind {
    Bezier,
    Clamped,
    Unclamped,
    Periodic,
    /// Periodic, with fewer control points than most degrees.
    Tiny,
}

/// Calls `check` with degrees 0 to 10 of each kind, polynomial and rational. Coordinates lie in
/// `[-1, 1]`, and knots repeat and cluster.
pub fn for_each<T: Scalar>(mut check: impl FnMut(&BSpline<T>, &mut Pcg64)) {
    use Kind::*;
    for (seed, kind) in [Bezier, Clamped, Unclamped, Periodic, Tiny]
        .into_iter()
        .enumerate()
    {
        let mut rng = Pcg64::seed_from_u64(seed as u64);
        for degree in 0..=10 {
            for rational in [false, true] {
                let knots = knots::<T>(kind, degree, &mut rng);
                let count = knots.dimension();
                let points = (0..count).map(|_| vector(&mut rng).into()).collect();
                let mut curve = BSpline::new(knots, points).unwrap();
                if rational {
                    let weights = (0..count).map(|_| T::of(rng.random_range(0.3..3.0)));
                    curve = curve.with_weights(weights.collect()).unwrap();
                }
                println!("{kind:?}, degree {degree}, rational: {rational}");
                check(&curve, &mut rng);
            }
        }
    }
}

/// Parameters are multiples of this, so that shifting or mirroring them rounds nothing.
fn grain<T: Scalar>() -> f64 {
    T::EPSILON.as_f64() * 1024.0
}

fn knots<T: Scalar>(kind: Kind, degree: usize, rng: &mut Pcg64) -> KnotVector<T> {
    let spans = match kind {
        Kind::Bezier => 1,
        Kind::Tiny => 2,
        Kind::Unclamped => 2 * degree + 7,
        Kind::Clamped | Kind::Periodic => degree + 7,
    };
    let clamped = matches!(kind, Kind::Bezier | Kind::Clamped);
    let mut knots = vec![-2.5; if clamped { degree + 1 } else { 1 }];
    for span in 1..=spans {
        let step = match rng.random_range(0..4) {
            0 if spans > 2 => 8.0 * grain::<T>(),
            _ => f64::from(rng.random_range(8..48)) / 32.0,
        };
        let copies = match rng.random_range(0..8) {
            _ if span == spans && clamped => degree + 1,
            _ if span == spans || kind == Kind::Tiny => 1,
            0 | 1 => rng.random_range(1..=degree + 1),
            _ => 1,
        };
        knots.extend(vec![knots[knots.len() - 1] + step; copies]);
    }
    let knots = knots.into_iter().map(T::of).collect();
    match kind {
        Kind::Periodic | Kind::Tiny => KnotVector::periodic(degree, knots).unwrap(),
        _ => KnotVector::new(degree, knots).unwrap(),
    }
}

pub fn vector<T: Scalar>(rng: &mut Pcg64) -> SVector<T, 3> {
    SVector::from_fn(|_, _| T::of(rng.random_range(-1.0..1.0)))
}

/// Three parameters strictly inside each span, in order.
pub fn parameters<T: Scalar>(curve: &BSpline<T>) -> Vec<T> {
    let inside = |pair: &[T]| [0.125, 0.5, 0.875].map(|t| pair[0] + (pair[1] - pair[0]) * T::of(t));
    curve
        .knots()
        .breakpoints()
        .windows(2)
        .flat_map(inside)
        .collect()
}

/// A parameter strictly inside the domain that is no knot.
pub fn pick<T: Scalar>(curve: &BSpline<T>, rng: &mut Pcg64) -> T {
    let parameters = parameters(curve);
    parameters[rng.random_range(0..parameters.len())]
}

/// 1e-12 in `f64`, and as many roundings in `f32`.
pub fn exact<T: Scalar>() -> T {
    T::of(1e-12 / f64::EPSILON) * T::EPSILON
}

/// The largest distance between `curve` and `expected` at the curve's [`parameters`].
pub fn distance<T: Scalar>(curve: &BSpline<T>, expected: impl Fn(T) -> Point<T, 3>) -> T {
    let distances = parameters(curve)
        .into_iter()
        .map(|u| (curve.point(u) - expected(u)).norm());
    distances
        .inspect(|distance| assert!(distance.is_finite()))
        .fold(T::zero(), T::max)
}

#[track_caller]
pub fn assert_traces<T: Scalar>(curve: &BSpline<T>, expected: impl Fn(T) -> Point<T, 3>) {
    let distance = distance(curve, expected);
    assert!(distance <= exact(), "off by {:e}", distance.as_f64());
}
