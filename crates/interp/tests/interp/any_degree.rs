//! B-splines of any degree.

use std::f64::consts::{E, TAU};

use fairline_curves::{Side, evenly_spaced};
use fairline_interp::nalgebra::{Rotation2, Vector1, point, vector};
use fairline_interp::{BSpline, Curve, End, Interpolation, Knots, Parameters, Point};
use rstest::rstest;

use crate::piecewise::scattered;

type Request<'a> = Interpolation<'a, f64, 2>;

pub const CLAMPED: End<f64, 2> = End::Clamped(vector![1.0, -2.0]);
pub const SECOND: End<f64, 2> = End::Second(vector![0.5, 3.0]);

pub fn request(points: &[Point<f64, 2>], closed: bool) -> Request<'_> {
    let request = Interpolation::through(points);
    if closed { request.closed() } else { request }
}

pub fn largest_miss(
    request: &Request<'_>,
    points: &[Point<f64, 2>],
    curve: &BSpline<f64, 2>,
) -> f64 {
    let sites = request.parameter_values().unwrap().into_iter().zip(points);
    sites
        .map(|(u, point)| (curve.point(u) - point).norm())
        .fold(0.0, f64::max)
}

fn largest_gap(a: &BSpline<f64, 2>, b: &BSpline<f64, 2>) -> f64 {
    let gaps = evenly_spaced(a.domain(), 101).map(|u| (a.point(u) - b.point(u)).norm());
    gaps.fold(0.0, f64::max)
}

pub fn sampled(x: &[f64], f: impl Fn(f64) -> f64) -> Interpolation<'static, f64, 1> {
    Interpolation::of_function(x, &x.iter().copied().map(f).collect::<Vec<_>>())
}

pub fn largest_error(curve: &BSpline<f64, 1>, f: impl Fn(f64) -> f64) -> f64 {
    let errors = evenly_spaced(curve.domain(), 2001).map(|x| (curve.value(x) - f(x)).abs());
    errors.fold(0.0, f64::max)
}

#[rstest]
fn the_curve_passes_its_points(
    #[values(Knots::NotAKnot, Knots::Averaged)] knots: Knots,
    #[values(false, true)] closed: bool,
) {
    for (degree, count) in (1..=7).flat_map(|p| [2, 3, 4, 5, 8, 9, 40].map(|n| (p, n))) {
        let points = scattered(count);
        let request = request(&points, closed);
        let curve = request.bspline_on(degree, &knots).unwrap();
        let miss = largest_miss(&request, &points, &curve);
        assert!(miss < 1e-11, "degree {degree}, {count} points: {miss}");
        assert_eq!(curve.is_periodic(), closed);
        assert_eq!(curve.control_points().len(), count);
        assert_eq!(
            curve.degree(),
            if closed {
                degree
            } else {
                degree.min(count - 1)
            }
        );
    }
}

#[rstest]
fn degree_3_is_the_c2_cubic(#[values(2, 3, 4, 5, 12)] count: usize) {
    let points = scattered(count);
    let ends = [
        End::NotAKnot,
        End::Natural,
        End::Quadratic,
        End::Bessel,
        End::Cubic,
        CLAMPED,
        SECOND,
    ];
    let pairs = ends
        .into_iter()
        .flat_map(|start| ends.map(|end| (start, end)));
    let open = pairs.map(|(start, end)| request(&points, false).start(start).end(end));
    for request in open.chain([request(&points, true)]) {
        let gap = largest_gap(&request.bspline(3).unwrap(), &request.c2().unwrap());
        assert!(gap < 1e-12, "{gap} for {request:?}");
    }
}

#[rstest]
fn end_derivatives_are_met(
    #[values(Knots::NotAKnot, Knots::Averaged)] knots: Knots,
    #[values(2, 3, 4, 5, 11)] count: usize,
) {
    let points = scattered(count);
    let ends = [End::NotAKnot, CLAMPED, SECOND];
    for ends in ends
        .into_iter()
        .flat_map(|start| ends.map(|end| [start, end]))
    {
        let request = request(&points, false).start(ends[0]).end(ends[1]);
        for degree in 2..=6 {
            let curve = request.bspline_on(degree, &knots).unwrap();
            assert!(largest_miss(&request, &points, &curve) < 1e-11);
            for (end, u) in ends.into_iter().zip([0.0, *curve.domain().end()]) {
                let miss = match end {
                    End::Clamped(wanted) => curve.derivative(u, 1) - wanted,
                    End::Second(wanted) => curve.derivative(u, 2) - wanted,
                    _ => continue,
                };
                assert!(miss.norm() < 1e-9, "degree {degree}, {ends:?}: {miss}");
            }
        }
    }
}

#[rstest]
fn natural_ends_have_no_high_derivatives(
    #[values(1, 2, 3, 4)] m: usize,
    #[values(2, 3, 4, 5, 12)] count: usize,
) {
    let points = scattered(count);
    let request = request(&points, false)
        .parameters(Parameters::Centripetal)
        .ends(End::Natural);
    let curve = request.bspline(2 * m - 1).unwrap();
    assert!(largest_miss(&request, &points, &curve) < 1e-12);
    for order in m..=2 * m - 2 {
        let inside = evenly_spaced(curve.domain(), 50).map(|u| curve.derivative(u, order).norm());
        let size = inside.fold(0.0, f64::max);
        for u in [0.0, *curve.domain().end()] {
            assert!(curve.derivative(u, order).norm() <= 1e-10 * size);
        }
    }
    assert_eq!(
        curve.degree(),
        if count > m { 2 * m - 1 } else { count - 1 }
    );
}

#[test]
fn the_natural_quintic_has_the_least_third_derivative() {
    let points = scattered(9);
    let energy = |start, end| {
        let curve = request(&points, false)
            .start(start)
            .end(end)
            .bspline(5)
            .unwrap();
        let samples = evenly_spaced(curve.domain(), 20_000);
        samples
            .map(|u| curve.derivative(u, 3).norm_squared())
            .sum::<f64>()
    };
    let least = energy(End::Natural, End::Natural);
    for other in [End::NotAKnot, CLAMPED, SECOND] {
        assert!(least < energy(End::Natural, other) && least < energy(other, End::Natural));
    }
}

#[rstest]
fn one_tangent_gives_the_quadratic_with_knots_at_the_points(#[values(false, true)] from_end: bool) {
    let points = scattered(30);
    let request = request(&points, false);
    let u = request.parameter_values().unwrap();
    let request = if from_end {
        request.end(CLAMPED)
    } else {
        request.start(CLAMPED)
    };
    let curve = request.bspline(2).unwrap();
    assert_eq!(curve.knots().breakpoints(), u);
    let mut tangent = vector![1.0, -2.0];
    for step in 0..29 {
        let (i, next) = if from_end {
            (29 - step, 28 - step)
        } else {
            (step, step + 1)
        };
        tangent = (points[next] - points[i]) * (2.0 / (u[next] - u[i])) - tangent;
        for side in [Side::Left, Side::Right] {
            assert!((curve.one_sided_derivative(u[next], 1, side) - tangent).norm() < 1e-11);
        }
    }
}

#[rstest]
fn the_error_falls_with_one_power_more_than_the_degree(#[values(1, 2, 3, 4, 5, 6)] degree: usize) {
    let rate = |error: &dyn Fn(Vec<f64>) -> f64| {
        let [coarse, fine] = [33, 65].map(|count| error(evenly_spaced(0.0..=TAU, count).collect()));
        (coarse / fine).log2()
    };
    for knots in [Knots::NotAKnot, Knots::Averaged] {
        let build =
            |request: Interpolation<'_, f64, 1>| request.bspline_on(degree, &knots).unwrap();
        let open = rate(&|x| largest_error(&build(sampled(&x, f64::exp)), f64::exp));
        let wave = |x: f64| (x + 0.7).sin();
        let closed = rate(&|x| largest_error(&build(sampled(&x, wave).closed()), wave));
        for observed in [open, closed] {
            assert!(
                (observed - (degree + 1) as f64).abs() < 0.5,
                "{knots:?}: {open}, {closed}"
            );
        }
    }
}

#[rstest]
fn natural_ends_halve_the_rate(#[values(2, 3, 4)] m: usize) {
    let [coarse, fine] = [33, 65].map(|count| {
        let x: Vec<_> = evenly_spaced(0.0..=1.0, count).collect();
        let request = sampled(&x, f64::exp)
            .start(End::Natural)
            .end(End::Clamped(Vector1::new(E)));
        largest_error(&request.bspline(2 * m - 1).unwrap(), f64::exp)
    });
    assert!(((coarse / fine).log2() - m as f64).abs() < 0.1);
}

#[test]
fn greville_sites_invert_the_schoenberg_operator() {
    let knots = vec![0.0, 0.0, 0.0, 0.0, 1.0, 2.0, 3.0, 3.0, 3.0, 3.0];
    let greville = [0.0, 1.0 / 3.0, 1.0, 2.0, 8.0 / 3.0, 3.0];
    let line = sampled(&greville, |x| x)
        .bspline_on(3, &Knots::Given(knots))
        .unwrap();
    for (point, abscissa) in line.control_points().iter().zip(greville) {
        assert!((point.x - abscissa).abs() < 1e-15);
    }
}

#[rstest]
#[case(1, End::NotAKnot, false)]
#[case(2, End::NotAKnot, false)]
#[case(4, End::NotAKnot, true)]
#[case(5, End::NotAKnot, true)]
#[case(5, End::Natural, false)]
#[case(6, End::NotAKnot, false)]
fn the_curve_moves_with_its_points(
    #[case] degree: usize,
    #[case] ends: End<f64, 2>,
    #[case] closed: bool,
) {
    let points = scattered(14);
    let build = |points| request(points, closed).ends(ends).bspline(degree).unwrap();
    let original = build(&points);
    let moves = [
        (1e-6, 0.0),
        (1e6, 0.0),
        (1e-100, 0.0),
        (1e100, 0.0),
        (1.0, 5e6),
    ];
    for (scale, offset) in moves {
        let map = |p: &Point<f64, 2>| Rotation2::new(0.7) * p * scale + vector![offset, -offset];
        let moved: Vec<_> = points.iter().map(map).collect();
        let moved = request(&moved, closed).ends(ends).bspline(degree).unwrap();
        for (a, b) in original.control_points().iter().zip(moved.control_points()) {
            assert!((map(a) - b).norm() < 1e-11 * scale + 1e-13 * offset);
        }
    }
}

/// The data is a polynomial that every such spline holds, so it is the expected curve.
#[rstest]
fn steps_may_differ_by_a_million(
    #[values(2, 3, 4, 5, 7)] degree: usize,
    #[values(0.0, 1.4e9)] start: f64,
) {
    for short in 0..11 {
        let at = |i: usize| {
            start
                + if i > short {
                    i as f64 - 1.0 + 1e-6
                } else {
                    i as f64
                }
        };
        let x: Vec<_> = (0..12).map(at).collect();
        let natural = (degree % 2 == 1).then_some((End::Natural, degree / 2));
        for (ends, power) in natural.into_iter().chain([(End::NotAKnot, degree)]) {
            let f = |x: f64| ((x - start) / 10.0 - 0.3).powi(power as i32);
            let error = largest_error(&sampled(&x, f).ends(ends).bspline(degree).unwrap(), f);
            assert!(error < 1e-8, "step {short}, {ends:?}: {error}");
        }
        let mut points = scattered(12);
        points[11] = points[0];
        let ring = request(&points, true).parameters(Parameters::Given(x));
        let miss = largest_miss(&ring, &points, &ring.bspline(degree).unwrap());
        assert!(miss < 1e-8, "step {short}, closed: {miss}");
    }
}

#[rstest]
fn runs_of_short_steps_are_solved(
    #[values(2, 3, 4, 5)] degree: usize,
    #[values(false, true)] closed: bool,
) {
    let step = |i: usize| {
        if (i / 10).is_multiple_of(2) {
            1e-6
        } else {
            1.0
        }
    };
    let x: Vec<f64> = (0..=50).map(|count| (0..count).map(step).sum()).collect();
    let angles = x.iter().map(|u| TAU * u / x[50]);
    let mut points: Vec<_> = angles
        .map(|angle| point![angle.cos(), angle.sin()])
        .collect();
    points[50] = points[0];
    let request = request(&points, closed).parameters(Parameters::Given(x));
    assert!(largest_miss(&request, &points, &request.bspline(degree).unwrap()) < 1e-13);
}

#[rstest]
#[case(5, false)]
#[case(4, true)]
fn a_million_points(#[case] degree: usize, #[case] closed: bool) {
    let on_circle = |angle: f64| point![angle.cos(), angle.sin()];
    let points: Vec<_> = evenly_spaced(0.0..=TAU, 1_000_001).map(on_circle).collect();
    let curve = request(&points, closed).bspline(degree).unwrap();
    assert!(curve.control_points().len() <= points.len());
    for u in evenly_spaced(curve.domain(), 997) {
        assert!((curve.point(u).coords.norm() - 1.0).abs() < 1e-13);
    }
}

#[test]
fn single_precision() {
    let x: Vec<f32> = evenly_spaced(0.0..=3.0, 20).collect();
    let y: Vec<_> = x.iter().map(|x| x.sin()).collect();
    let curve = Interpolation::of_function(&x, &y).bspline(5).unwrap();
    assert!((curve.value(1.0) - 1.0_f32.sin()).abs() < 1e-6);
}

#[test]
fn a_loop_keeps_its_degree_through_few_points() {
    let triangle = [[0.0, 0.0], [1.0, 0.0], [0.0, 1.0]].map(fairline_interp::Point::from);
    let curve = Interpolation::through(&triangle).closed().bspline(5);
    assert_eq!(curve.unwrap().degree(), 5);
}
