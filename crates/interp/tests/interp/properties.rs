//! What sets each piecewise method and parameter choice apart.

use fairline_curves::evenly_spaced;
use fairline_interp::nalgebra::{Matrix3, Vector1, point, vector};
use fairline_interp::{Constraint, Curve, End, Interpolation, Parameters, Point};
use rstest::rstest;

use crate::piecewise::{build, scattered};

/// The largest error on `eˣ` over `[0, 1]`, whose derivatives all peak at `e`.
fn error_on_exp(method: &str, steps: usize, ends: [End<f64, 1>; 2]) -> f64 {
    let x: Vec<_> = evenly_spaced(0.0..=1.0, steps + 1).collect();
    let y: Vec<_> = x.iter().map(|&x| f64::exp(x)).collect();
    let derivatives: Vec<_> = y.iter().copied().map(Vector1::new).collect();
    let request = Interpolation::of_function(&x, &y)
        .start(ends[0])
        .end(ends[1]);
    let request = match method {
        "hermite" => request.derivatives(&derivatives),
        "quintic" => request
            .derivatives(&derivatives)
            .second_derivatives(&derivatives),
        _ => request,
    };
    let curve = build(&request, method).unwrap();
    let errors = evenly_spaced(0.0..=1.0, 4001).map(|x| (curve.value(x) - x.exp()).abs());
    errors.fold(0.0, f64::max)
}

const E: f64 = std::f64::consts::E;
const DEFAULT: [End<f64, 1>; 2] = [End::NotAKnot; 2];
const CLAMPED: [End<f64, 1>; 2] = [End::Clamped(vector![1.0]), End::Clamped(vector![E])];

#[rstest]
#[case("linear", DEFAULT, 2.0)]
#[case("makima", DEFAULT, 3.0)]
#[case("pchip", DEFAULT, 3.0)]
#[case("akima", DEFAULT, 3.0)]
#[case("bessel", DEFAULT, 3.0)]
#[case("c2", [End::Natural; 2], 2.0)]
#[case("c2", [End::Quadratic; 2], 3.0)]
#[case("c2", [End::Bessel; 2], 3.0)]
#[case("c2", [End::Cubic; 2], 4.0)]
#[case("c2", DEFAULT, 4.0)]
#[case("c2", CLAMPED, 4.0)]
#[case("hermite", DEFAULT, 4.0)]
#[case("quintic", DEFAULT, 6.0)]
fn order_of_convergence(#[case] method: &str, #[case] ends: [End<f64, 1>; 2], #[case] order: f64) {
    let steps = if order > 5.0 { 8 } else { 64 };
    let observed =
        (error_on_exp(method, steps, ends) / error_on_exp(method, 2 * steps, ends)).log2();
    assert!((observed - order).abs() < 0.1, "{observed}");
}

#[rstest]
fn error_bounds(#[values(1, 2, 5, 20)] steps: usize) {
    let h = 1.0 / steps as f64;
    assert!(error_on_exp("linear", steps, DEFAULT) <= E * h.powi(2) / 8.0);
    assert!(error_on_exp("hermite", steps, DEFAULT) <= E * h.powi(4) / 384.0);
    assert!(error_on_exp("c2", steps, CLAMPED) <= E * h.powi(4) * 7.0 / 8.0);

    let x: Vec<_> = evenly_spaced(0.0..=1.0, steps + 1).collect();
    let y: Vec<_> = x.iter().map(|&x| f64::exp(x)).collect();
    let spline = Interpolation::of_function(&x, &y)
        .start(CLAMPED[0])
        .end(CLAMPED[1])
        .c2()
        .unwrap();
    let moments = spline.at_breakpoints(2);
    assert!(
        moments
            .iter()
            .zip(&y)
            .all(|(moment, y)| (moment.x - y).abs() <= 0.75 * E * h * h)
    );
    let piece = |i: usize| {
        h * (y[i] + y[i + 1]) / 2.0 - h.powi(3) * (moments[i].x + moments[i + 1].x) / 24.0
    };
    assert!(
        (spline.integral(0.0..=1.0).unwrap().x - (0..steps).map(piece).sum::<f64>()).abs() < 1e-14
    );
}

#[test]
fn alternating_data_has_the_energy_48_a_step() {
    let x: Vec<_> = (0..=5).map(f64::from).collect();
    let y = [1.0, -1.0, 1.0, -1.0, 1.0, -1.0];
    let spline = Interpolation::of_function(&x, &y)
        .ends(End::Clamped(vector![0.0]))
        .c2()
        .unwrap();
    assert!((spline.bending_energy().unwrap() - 240.0).abs() < 1e-12);
    assert!((spline.elevate(3).unwrap().bending_energy().unwrap() - 240.0).abs() < 1e-11);
}

#[rstest]
fn the_c2_cubic_has_the_least_energy(
    #[values(End::Natural, End::Clamped(vector![1.0, -1.0]))] ends: End<f64, 2>,
) {
    let points = scattered(8);
    let request = || Interpolation::through(&points);
    let spline = request().ends(ends).c2().unwrap();
    let least = spline.bending_energy().unwrap();
    for rival in ["bessel", "akima", "makima", "pchip"] {
        assert!(
            build(&request().ends(ends), rival)
                .unwrap()
                .bending_energy()
                .unwrap()
                > least
        );
    }
    let free = if ends == End::Natural { 0..8 } else { 1..7 };
    for (i, nudge) in free.flat_map(|i| [(i, 1e-4), (i, -1e-4)]) {
        let mut tangents = spline.at_breakpoints(1);
        tangents[i].x += nudge;
        assert!(
            request()
                .derivatives(&tangents)
                .hermite()
                .unwrap()
                .bending_energy()
                .unwrap()
                > least
        );
    }
}

#[test]
fn overhauser_and_catmull_rom_are_their_own_constructions() {
    let points = scattered(7);
    let request = Interpolation::through(&points).parameters(Parameters::Centripetal);
    let u = request.parameter_values().unwrap();
    let mix =
        |a: Point<f64, 2>, b, i: usize, j: usize, t: f64| a.lerp(&b, (t - u[i]) / (u[j] - u[i]));
    let chord = |i: usize, t| mix(points[i], points[i + 1], i, i + 1, t);
    let parabola = |i: usize, t| mix(chord(i - 1, t), chord(i, t), i - 1, i + 1, t);
    for curve in [
        request.overhauser().unwrap(),
        request.catmull_rom().unwrap(),
    ] {
        for i in 0..6 {
            for t in evenly_spaced(u[i]..=u[i + 1], 5) {
                let blend = mix(
                    parabola(i.max(1), t),
                    parabola((i + 1).min(5), t),
                    i,
                    i + 1,
                    t,
                );
                assert!((curve.point(t) - blend).norm() < 1e-14);
            }
        }
    }
}

#[test]
fn moving_a_point_changes_four_bessel_segments() {
    let mut points = scattered(10);
    let make = |points: &[_]| {
        Interpolation::through(points)
            .parameters(Parameters::Uniform)
            .bessel()
            .unwrap()
    };
    let before = make(&points);
    points[5].x += 1.0;
    let after = make(&points);
    let changed = |&i: &i32| before.point(f64::from(i) + 0.5) != after.point(f64::from(i) + 0.5);
    assert_eq!((0..9).filter(changed).collect::<Vec<_>>(), [3, 4, 5, 6]);
}

#[rstest]
fn a_graph_is_the_scalar_interpolant(#[values("c2", "akima", "makima", "pchip")] method: &str) {
    let (x, y) = (
        [-1.0, 0.0, 0.5, 3.0, 4.0, 7.0],
        [0.0, 0.0, 0.1, 2.0, 2.0, -1.0],
    );
    let points: Vec<_> = x.iter().zip(y).map(|(&x, y)| point![x, y]).collect();
    let graph = Interpolation::through(&points).parameters(Parameters::X);
    let graph = build(
        &graph.at(3, Constraint::Direction(vector![2.0, 1.0])),
        method,
    )
    .unwrap();
    let function = Interpolation::of_function(&x, &y).at(3, Constraint::Derivative(vector![0.5]));
    let function = build(&function, method).unwrap();
    for x in evenly_spaced(-1.0..=7.0, 50) {
        assert!((graph.point(x) - point![x, function.value(x)]).norm() < 1e-14);
    }
}

#[test]
fn akima_keeps_straight_runs_and_ignores_far_steps() {
    let x: Vec<_> = (0..10).map(f64::from).collect();
    let y = [0.0, 0.0, 0.0, 0.0, 1e-3, 3e-3, 4e-3, 9e-3, 1.0, 1e12];
    let curve = Interpolation::of_function(&x, &y).akima().unwrap();
    assert_eq!(curve.value(2.5), 0.0);
    // Slopes of 0, 1, 2 and 1 thousandths give equal weights; 1, 2, 1 and 5 give 4 to 1.
    assert!((curve.derivative(5.0, 1).x - 1.8e-3).abs() < 1e-16);
}

#[rstest]
fn no_affine_map_changes_nielson_foley_parameters(
    #[values(false, true)] closed: bool,
    #[values(0.0, 1.0)] height: f64,
) {
    let points: Vec<_> = scattered(9)
        .iter()
        .map(|p| point![p.x, p.y, height * p.x * p.y])
        .collect();
    let map = Matrix3::new(30.0, 2.0, 0.0, -1.0, 0.5, 4.0, 7.0, 0.0, 1.0);
    let mapped: Vec<_> = points
        .iter()
        .map(|p| map * p + vector![1e3, 0.0, -50.0])
        .collect();
    let [own, image] = [&points, &mapped].map(|points| {
        let request = Interpolation::through(points).parameters(Parameters::NielsonFoley);
        if closed { request.closed() } else { request }
            .parameter_values()
            .unwrap()
    });
    assert!(own.iter().zip(&image).all(|(a, b)| (a - b).abs() < 1e-9));
}

#[test]
fn parameters_have_their_closed_forms() {
    // These points have unit covariance, and turn by right angles.
    let square = [[1.0, 1.0], [-1.0, 1.0], [-1.0, -1.0], [1.0, -1.0]].map(Point::from);
    let request = || Interpolation::through(&square).closed();
    let first_step = |choice| request().parameters(choice).parameter_values().unwrap()[1];
    assert!(
        (first_step(Parameters::NielsonFoley) - 2.0 - 1.5 * std::f64::consts::PI).abs() < 1e-14
    );
    assert_eq!(first_step(Parameters::Power(3.0)), 8.0);
    assert_eq!(
        request().domain(-1.0..=1.0).parameter_values().unwrap(),
        [-1.0, -0.5, 0.0, 0.5, 1.0]
    );
}
