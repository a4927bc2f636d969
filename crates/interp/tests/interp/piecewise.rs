//! Laws that every method with a knot at each point keeps.

use fairline_curves::{Side, evenly_spaced};
use fairline_interp::nalgebra::{Rotation2, point, vector};
use fairline_interp::{
    BSpline, Constraint, Curve, End, InterpError, Interpolation, Parameters, Point,
};
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64;
use rstest::rstest;

pub type Request<'a> = Interpolation<'a, f64, 2>;

pub fn build<const D: usize>(
    request: &Interpolation<'_, f64, D>,
    method: &str,
) -> Result<BSpline<f64, D>, InterpError> {
    match method {
        "linear" => request.linear(),
        "c2" => request.c2(),
        "bessel" => request.bessel(),
        "akima" => request.akima(),
        "makima" => request.makima(),
        "pchip" => request.pchip(),
        "hermite" => request.hermite(),
        _ => request.quintic_hermite(),
    }
}

pub fn scattered(count: usize) -> Vec<Point<f64, 2>> {
    let mut rng = Pcg64::seed_from_u64(count as u64);
    (0..count)
        .map(|_| point![rng.random(), rng.random()])
        .collect()
}

fn request(points: &[Point<f64, 2>], closed: bool) -> Request<'_> {
    let request = Interpolation::through(points);
    if closed { request.closed() } else { request }
}

#[rstest]
fn the_curve_passes_its_points(
    #[values("linear", "c2", "bessel", "akima", "makima", "pchip")] method: &str,
    #[values(false, true)] closed: bool,
) {
    use Parameters::*;
    for count in [2, 3, 4, 9] {
        for choice in [Chord, Uniform, Centripetal, Power(1.5), Foley, NielsonFoley] {
            let points = scattered(count);
            let request = request(&points, closed).parameters(choice);
            let curve = build(&request, method).unwrap();
            assert_eq!(curve.is_periodic(), closed);
            for (u, point) in request
                .parameter_values()
                .unwrap()
                .into_iter()
                .zip(points.iter().cycle())
            {
                assert!((curve.point(u) - point).norm() < 1e-14);
            }
            if count == 2 && !closed {
                let middle = curve.point(curve.domain().end() * 0.25);
                assert!((middle - points[0].lerp(&points[1], 0.25)).norm() < 1e-15);
            }
        }
    }
}

#[rstest]
fn steps_may_differ_by_a_million(
    #[values("linear", "c2", "bessel", "akima", "makima", "pchip")] method: &str,
) {
    let x = [0.0, 1e-6, 1.0, 2.0, 2.000001, 3.0];
    for count in 2..=x.len() {
        let y: Vec<_> = x[..count].iter().map(|&x| f64::sin(x)).collect();
        let curve = build(&Interpolation::of_function(&x[..count], &y), method).unwrap();
        assert!(
            x.iter()
                .zip(&y)
                .all(|(&x, y)| (curve.value(x) - y).abs() < 1e-15)
        );
        assert!(evenly_spaced(curve.domain(), 50).all(|x| (curve.value(x) - x.sin()).abs() < 0.13));
    }
}

#[rstest]
fn the_curve_moves_with_its_points(
    #[values("linear", "c2", "bessel", "akima", "makima", "pchip")] method: &str,
    #[values(false, true)] closed: bool,
    #[values((1e-6, 0.0), (1e6, 0.0), (1e3, 5e6))] (scale, offset): (f64, f64),
) {
    // PCHIP treats each axis alone, so it follows quarter turns only.
    let turn = Rotation2::new(if method == "pchip" {
        std::f64::consts::FRAC_PI_2
    } else {
        0.7
    });
    let map = |p: Point<f64, 2>| turn * p * scale + vector![offset, -offset];
    let points = scattered(9);
    let moved: Vec<_> = points.iter().copied().map(map).collect();
    let [curve, image] = [&points, &moved].map(|p| build(&request(p, closed), method).unwrap());
    for u in evenly_spaced(curve.domain(), 40) {
        assert!((image.point(u * scale) - map(curve.point(u))).norm() < 1e-13 * (scale + offset));
    }
}

#[rstest]
fn constraints_hold(
    #[values("c2", "bessel", "akima", "makima", "pchip")] method: &str,
    #[values(false, true)] closed: bool,
    #[values(0, 1, 2, 3, 4, 5, 6, 7, 8)] corner: usize,
) {
    let points = scattered(9);
    let (pinned, aimed, vector) = ((corner + 1) % 9, (corner + 5) % 9, vector![3.0, -4.0]);
    let request = request(&points, closed)
        .parameters(Parameters::Uniform)
        .at(corner, Constraint::Corner)
        .at(pinned, Constraint::Derivative(vector))
        .at(aimed, Constraint::Direction(vector));
    let curve = build(&request, method).unwrap();
    assert!((curve.derivative(pinned as f64, 1) - vector).norm() < 1e-13);
    assert!((curve.tangent(aimed as f64) - vector / 5.0).norm() < 1e-13);
    for (i, point) in points.iter().enumerate() {
        let u = i as f64;
        assert!((curve.point(u) - point).norm() < 1e-14);
        let jump = |order| {
            let [left, right] =
                [Side::Left, Side::Right].map(|s| curve.one_sided_derivative(u, order, s));
            (left - right).norm()
        };
        let is_inner = closed || (0 < i && i < 8);
        assert_eq!(jump(1) > 1e-12, i == corner && is_inner);
        if method == "c2" && ![corner, pinned, aimed].contains(&i) {
            assert!(jump(2) < 1e-12);
        }
    }
}

#[rstest]
fn a_corner_parts_the_curve(#[values("c2", "bessel", "akima", "makima", "pchip")] method: &str) {
    let points = scattered(10);
    let make =
        |request: Request<'_>| build(&request.parameters(Parameters::Uniform), method).unwrap();
    let whole = make(request(&points, false).at(4, Constraint::Corner));
    let second = make(request(&points[4..], false));
    let looped = make(request(&points, true).at(4, Constraint::Corner));
    let cut_open = make(request(&[&points[4..], &points[..=4]].concat(), false));
    for u in evenly_spaced(0.0..=5.0, 30) {
        assert!((whole.point(u + 4.0) - second.point(u)).norm() < 1e-14);
        assert!((looped.point(2.0 * u + 4.0) - cut_open.point(2.0 * u)).norm() < 1e-14);
    }
}

#[test]
fn constraints_follow_their_points_through_merging() {
    let points = [[0.0, 0.0], [0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 0.0]].map(Point::from);
    let upwards = vector![0.0, 1.0];
    let request = request(&points, true).merge_repeats();
    let curve = request
        .at(2, Constraint::Derivative(upwards))
        .at(4, Constraint::Derivative(-upwards))
        .c2()
        .unwrap();
    assert!((curve.derivative(1.0, 1) - upwards).norm() < 1e-14);
    assert!((curve.derivative(0.0, 1) + upwards).norm() < 1e-14);
}

#[rstest]
fn local_methods_honour_end_conditions(
    #[values("bessel", "akima", "makima", "pchip")] method: &str,
    #[values(2, 3, 6)] count: usize,
) {
    let (points, bend) = (scattered(count), vector![1.0, 2.0]);
    let request = request(&points, false)
        .start(End::Natural)
        .end(End::Second(bend));
    let moments = build(&request, method).unwrap().at_breakpoints(2);
    assert!(moments[0].norm() < 1e-11 && (moments[count - 1] - bend).norm() < 1e-11);
}

#[rstest]
fn hermite_splines_meet_their_derivatives(
    #[values(false, true)] closed: bool,
    #[values(2, 3, 4, 7)] count: usize,
) {
    let points = scattered(count);
    let first: Vec<_> = points.iter().map(|p| vector![p.y, -p.x]).collect();
    let second: Vec<_> = points.iter().map(|p| p.coords * 3.0).collect();
    let request = request(&points, closed)
        .parameters(Parameters::Centripetal)
        .derivatives(&first);
    let cubic = request.hermite().unwrap();
    let quintic = request
        .second_derivatives(&second)
        .quintic_hermite()
        .unwrap();
    for i in 0..count {
        for curve in [&cubic, &quintic] {
            assert!((curve.at_breakpoints(0)[i] - points[i].coords).norm() < 1e-14);
            assert!((curve.at_breakpoints(1)[i] - first[i]).norm() < 1e-13);
        }
        assert!((quintic.at_breakpoints(2)[i] - second[i]).norm() < 1e-12);
    }
}

#[test]
fn choices_without_meaning_say_why() {
    let (points, zero) = (scattered(3), vector![0.0, 0.0]);
    let open = || request(&points, false);
    let (one, three) = ([zero], [zero; 3]);
    for (result, words) in [
        (open().hermite(), "point 0 has none"),
        (
            open().derivatives(&one).hermite(),
            "3 points, but 1 derivatives",
        ),
        (
            open().derivatives(&three).quintic_hermite(),
            "needs a second derivative",
        ),
        (
            open().derivatives(&three).ends(End::Natural).hermite(),
            "takes no end condition",
        ),
        (
            open().second_derivatives(&three).c2(),
            "takes no second derivatives",
        ),
        (open().ends(End::Natural).linear(), "two points determine"),
        (open().at(3, Constraint::Corner).c2(), "no point 3"),
        (
            open().at(1, Constraint::Direction(zero)).akima(),
            "direction at point 1",
        ),
        (open().at(1, Constraint::Derivative(zero / 0.0)).c2(), "NaN"),
        (
            open().closed().parameters(Parameters::X).c2(),
            "cannot be closed",
        ),
        (
            open().parameters(Parameters::Power(f64::NAN)).c2(),
            "exponent",
        ),
        (open().domain(1.0..=1.0).c2(), "empty"),
    ] {
        let message = result.unwrap_err().to_string();
        assert!(message.contains(words), "{message}");
    }
}

#[rstest]
fn a_million_points(#[values("linear", "c2", "akima", "pchip", "bessel")] method: &str) {
    let ring = |a: f64| point![a.cos(), a.sin()];
    let points: Vec<_> = evenly_spaced(0.0..=std::f64::consts::TAU, 1_000_000)
        .map(ring)
        .collect();
    let curve = build(&request(&points, true).at(7, Constraint::Corner), method).unwrap();
    assert!(evenly_spaced(curve.domain(), 997).all(|u| (curve.point(u) - ring(u)).norm() < 1e-9));
}
