//! Every SIMD level that this processor has, against de Boor's algorithm.

use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64;
use rstest::rstest;

use super::*;
use crate::{Curve, evenly_spaced};

fn levels() -> Vec<Level> {
    let best = Level::new();
    let mut levels = vec![best, Level::baseline(), Level::fallback()];
    #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
    levels.extend(
        [
            best.as_avx2().map(Level::Avx2),
            best.as_sse4_2().map(Level::Sse4_2),
        ]
        .into_iter()
        .flatten(),
    );
    levels
}

/// Twelve spans from `start`, a third of them tiny, with some repeated knots.
fn random_curve<T: Scalar, const D: usize>(
    rng: &mut Pcg64,
    degree: usize,
    start: f64,
    periodic: bool,
    rational: bool,
) -> BSpline<T, D> {
    let tiny = (start.abs() + 20.0) * T::EPSILON.as_f64() * 100.0;
    let mut knots = vec![start; if periodic { 1 } else { degree + 1 }];
    for span in 0..12 {
        let step = if span % 3 == 1 {
            tiny
        } else {
            rng.random_range(0.2..1.8)
        };
        let copies = match span {
            11 if periodic => 1,
            11 => degree + 1,
            _ => rng.random_range(1..=degree.min(2) + 1),
        };
        knots.extend(vec![knots[knots.len() - 1] + step; copies]);
    }
    let build = if periodic {
        KnotVector::periodic
    } else {
        KnotVector::new
    };
    let knots = build(degree, knots.into_iter().map(T::of).collect()).unwrap();
    let count = knots.dimension();
    let mut random = |low: f64, high: f64| T::of(rng.random_range(low..high));
    let points = (0..count)
        .map(|_| SVector::<T, D>::from_fn(|_, _| random(-1.0, 1.0)).into())
        .collect();
    let curve = BSpline::new(knots, points).unwrap();
    if rational {
        curve
            .with_weights((0..count).map(|_| random(0.2, 5.0)).collect())
            .unwrap()
    } else {
        curve
    }
}

/// Whole blocks in one span, a sorted sweep, every knot, every span's middle, and random parameters.
fn parameters<T: Scalar, const D: usize>(rng: &mut Pcg64, curve: &BSpline<T, D>) -> Vec<T> {
    let (start, end) = curve.domain().into_inner();
    let breakpoints = curve.knots().breakpoints();
    let middles = breakpoints
        .windows(2)
        .map(|pair| (pair[0] + pair[1]) * T::of(0.5));
    let random = (0..30).map(|_| start + (end - start) * T::of(rng.random()));
    evenly_spaced(start..=breakpoints[1], 70)
        .chain(evenly_spaced(curve.domain(), 200))
        .chain(middles)
        .chain(breakpoints.clone())
        .chain(random)
        .collect()
}

fn check<T: Scalar, const D: usize>(degree: usize, start: f64, tolerance: f64) {
    let mut rng = Pcg64::seed_from_u64(degree as u64);
    for (periodic, rational) in [(false, false), (true, false), (false, true), (true, true)] {
        let curve = random_curve::<T, D>(&mut rng, degree, start, periodic, rational);
        let parameters = parameters(&mut rng, &curve);
        let expected: Vec<_> = parameters.iter().map(|&u| curve.point(u)).collect();
        for level in levels() {
            let evaluator = Evaluator {
                level,
                ..curve.evaluator()
            };
            for ((&u, point), expected) in parameters
                .iter()
                .zip(evaluator.points(&parameters))
                .zip(&expected)
            {
                let error = (point - expected).amax().as_f64();
                assert!(
                    error <= tolerance,
                    "{error:e} at {u} on {level:?}, {curve:?}"
                );
                assert_eq!(
                    point,
                    evaluator.point(u),
                    "a batch and a single call differ at {u}"
                );
            }
        }
    }
}

#[rstest]
fn points_agree_with_de_boor(#[values(0, 1, 2, 3, 4, 5, 7, 8, 25, 64)] degree: usize) {
    check::<f64, 3>(degree, -3.0, 1e-13);
    check::<f64, 3>(degree, 1.4e9, 1e-13);
    // The same 450 roundings.
    check::<f32, 2>(degree, -3.0, 5e-5);
}

#[test]
fn more_than_four_coordinates_take_several_registers() {
    check::<f64, 5>(3, 0.0, 1e-13);
}

/// With weights 1 and 2, the segment from 0 to 1 is `2 − 2 / (1 + u)`.
#[test]
fn rational_derivatives_go_on_past_the_highest_degree() {
    let ends = vec![Point::from([0.0]), Point::from([1.0])];
    let segment = crate::Bezier::new(ends)
        .unwrap()
        .with_weights(vec![1.0, 2.0]);
    let mut out = [SVector::zeros(); 81];
    let evaluator = segment.unwrap().evaluator();
    evaluator.derivatives_into(&[0.5], 80, &mut out).unwrap();
    let mut expected = -2.0 / 1.5;
    for (k, value) in out.iter().enumerate().skip(1) {
        expected *= -(k as f64) / 1.5;
        assert!((value.x / expected - 1.0).abs() < 1e-13, "order {k}");
    }
}

#[rstest]
fn derivatives_agree_with_de_boor(
    #[values(0, 1, 3, 5, 9)] degree: usize,
    #[values(1, 2, 5)] order: usize,
) {
    let mut rng = Pcg64::seed_from_u64(degree as u64);
    for rational in [false, true] {
        let curve = random_curve::<f64, 3>(&mut rng, degree, 0.0, false, rational);
        let parameters = parameters(&mut rng, &curve);
        for level in levels() {
            let mut out = vec![SVector::zeros(); parameters.len() * (order + 1)];
            let evaluator = Evaluator {
                level,
                ..curve.evaluator()
            };
            evaluator
                .derivatives_into(&parameters, order, &mut out)
                .unwrap();
            for (&u, row) in parameters.iter().zip(out.chunks(order + 1)) {
                let (span, _) = curve.knots().locate(u);
                for (k, value) in row.iter().enumerate() {
                    // A derivative is as accurate as its size over the whole span allows.
                    let size = evenly_spaced(span.interval(), degree + 2)
                        .map(|u| curve.derivative_on(span, u, k).amax())
                        .fold(1.0, f64::max);
                    let error = (value - curve.derivative(u, k)).amax();
                    assert!(
                        error <= 1e-11 * size,
                        "order {k} is off by {error:e} of {size:e} at {u}"
                    );
                }
            }
        }
    }
}

#[rstest]
fn clamped_ends_are_exact(
    #[values(1, 3, 6, 20)] degree: usize,
    #[values(false, true)] rational: bool,
) {
    let curve =
        random_curve::<f64, 3>(&mut Pcg64::seed_from_u64(1), degree, 2.825, false, rational);
    let (start, end) = curve.domain().into_inner();
    let points = curve.control_points();
    let ends = [points[0], points[points.len() - 1]];
    assert_eq!(curve.evaluator().points(&[start, end]), ends);
    assert_eq!([curve.point(start), curve.point(end)], ends);
}

#[rstest]
fn open_curves_continue_and_periodic_ones_wrap(
    #[values(3, 9)] degree: usize,
    #[values(false, true)] periodic: bool,
) {
    let curve = random_curve::<f64, 3>(&mut Pcg64::seed_from_u64(2), degree, 1.0, periodic, false);
    let (start, end) = curve.domain().into_inner();
    for u in [start - 0.01, end + 0.01] {
        assert!((curve.evaluator().point(u) - curve.point(u)).amax() < 1e-13);
    }
    let next_turn = curve.evaluator().point(start + 0.1 + 3.0 * (end - start));
    assert_eq!(
        (next_turn - curve.point(start + 0.1)).amax() < 1e-12,
        periodic
    );
}

#[test]
fn bad_arguments_do_not_panic() {
    let curve = random_curve::<f64, 3>(&mut Pcg64::seed_from_u64(3), 3, 0.0, true, false);
    let evaluator = curve.evaluator();
    assert!(
        evaluator
            .points(&[f64::NAN, f64::INFINITY])
            .iter()
            .all(|point| point.x.is_nan())
    );
    assert!(curve.point(f64::NAN).x.is_nan());
    let error = CurveError::OutputLength {
        expected: 2,
        count: 0,
    };
    assert_eq!(evaluator.points_into(&[0.0, 1.0], &mut []), Err(error));
    assert_eq!(evaluator.derivatives_into(&[], usize::MAX, &mut []), Ok(()));
}

#[cfg(feature = "parallel")]
#[test]
fn threads_change_no_bit() {
    let curve = random_curve::<f64, 3>(&mut Pcg64::seed_from_u64(4), 3, 0.0, false, false);
    let parameters: Vec<_> = evenly_spaced(curve.domain(), 100_003).collect();
    let evaluator = curve.evaluator();
    let mut points = vec![Point::origin(); parameters.len()];
    evaluator.par_points_into(&parameters, &mut points).unwrap();
    assert!(points == evaluator.points(&parameters));
    let mut threaded = vec![SVector::zeros(); 2 * parameters.len()];
    let mut serial = threaded.clone();
    evaluator
        .par_derivatives_into(&parameters, 1, &mut threaded)
        .unwrap();
    evaluator
        .derivatives_into(&parameters, 1, &mut serial)
        .unwrap();
    assert!(threaded == serial);
}
