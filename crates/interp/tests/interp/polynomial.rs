//! One polynomial, in each of its forms.

use fairline_curves::evenly_spaced;
use fairline_interp::nalgebra::{Rotation2, vector};
use fairline_interp::{
    Curve, End, InterpError, Interpolation, Parameters, Point, chebyshev_extrema, chebyshev_nodes,
};
use rstest::rstest;

use crate::any_degree::{largest_error, largest_miss, sampled};
use crate::piecewise::scattered;

fn runge(x: f64) -> f64 {
    1.0 / (1.0 + x * x)
}

fn even(count: usize) -> Vec<f64> {
    evenly_spaced(-5.0..=5.0, count).collect()
}

#[rstest]
fn every_form_is_the_lagrange_sum(#[values(2, 3, 4, 7)] count: usize) {
    let points = scattered(count);
    let request = Interpolation::through(&points);
    let nodes = request.parameter_values().unwrap();
    let bezier = request.polynomial().unwrap();
    assert_eq!(bezier.degree(), count - 1);
    for u in evenly_spaced(-0.2..=nodes[count - 1] + 0.2, 23) {
        let share = |i: usize| -> f64 {
            let others = (0..count).filter(|&j| j != i);
            others
                .map(|j| (u - nodes[j]) / (nodes[i] - nodes[j]))
                .product()
        };
        let wanted = (0..count).fold(vector![0.0, 0.0], |sum, i| {
            sum + points[i].coords * share(i)
        });
        let powers = request.monomial_coefficients().unwrap();
        let forms = [
            bezier.point(u).coords,
            request.barycentric().unwrap().point(u).unwrap().coords,
            request.newton().unwrap().point(u).unwrap().coords,
            request.aitken(u).unwrap()[count - 1][0].coords,
            (0..).zip(powers).map(|(k, power)| power * u.powi(k)).sum(),
        ];
        for form in forms {
            assert!((form - wanted).norm() < 1e-11, "{forms:?}");
        }
    }
}

#[test]
fn aitkens_points_lie_on_the_polynomials_of_fewer_points() {
    let x = [0.0, 1.0, 3.0, 4.0];
    let rounds = sampled(&x, |x| x.powi(3)).aitken(2.0).unwrap();
    let expected = [
        &[0.0, 1.0, 27.0, 64.0][..],
        &[2.0, 14.0, -10.0],
        &[10.0, 6.0],
        &[8.0],
    ];
    assert_eq!(
        rounds.iter().map(Vec::len).collect::<Vec<_>>(),
        [4, 3, 2, 1]
    );
    for (point, value) in rounds.concat().iter().zip(expected.concat()) {
        assert!((point.x - value).abs() < 1e-14);
    }
}

/// The largest errors on even steps are the classic 1.9157 and 59.822.
#[test]
fn runges_phenomenon_and_its_cures() {
    let error = |x: &[f64]| largest_error(&sampled(x, runge).polynomial().unwrap(), runge);
    assert!((error(&even(11)) - 1.9157).abs() < 1e-3);
    assert!((error(&even(21)) - 59.822).abs() < 1e-2);
    assert!(largest_error(&sampled(&even(21), runge).bspline(5).unwrap(), runge) < 0.01);

    // The poles at ±i set the rate.
    let rate = (1.0 + 26.0_f64.sqrt()) / 5.0;
    for count in [11, 21, 31, 81, 161] {
        for x in [chebyshev_nodes, chebyshev_extrema].map(|nodes| nodes(count, -5.0..=5.0).unwrap())
        {
            let form = sampled(&x, runge).barycentric().unwrap();
            let errors = even(999)
                .into_iter()
                .map(|x| (form.point(x).unwrap().x - runge(x)).abs());
            let scaled = errors.fold(0.0, f64::max) * rate.powi(count as i32);
            assert!((0.5..2.0).contains(&scaled), "{count}: {scaled}");
        }
    }
}

#[test]
fn degree_64_holds_smooth_data() {
    let x = chebyshev_extrema(65, -1.0..=1.0).unwrap();
    assert_eq!([x[0], x[32], x[64]], [-1.0, 0.0, 1.0]);
    let curve = sampled(&x, f64::exp).polynomial().unwrap();
    assert_eq!(curve.degree(), 64);
    assert!(largest_error(&curve, f64::exp) < 1e-12);
}

#[test]
fn the_lebesgue_constant_tells_good_nodes_from_bad() {
    let constant = |x: &[f64]| sampled(x, runge).lebesgue_constant().unwrap();
    assert_eq!(constant(&even(2)), 1.0);
    assert!((constant(&even(4)) - (7.0 + 14.0 * 7.0_f64.sqrt()) / 27.0).abs() < 1e-6);
    assert!(constant(&even(8)) < 10.0 && constant(&even(9)) > 10.0);
    assert!((constant(&even(21)) / 10_986.7 - 1.0).abs() < 1e-5);
    assert!((constant(&[1.4e9, 1.4e9 + 1.0, 1.4e9 + 2.0]) - 1.25).abs() < 1e-6);
    assert!(constant(&chebyshev_extrema(65, 0.0..=1.0).unwrap()) < 4.0);
    assert_eq!(constant(&[0.0, 1e-200, 2e-200, 1.0]), 1e150);
}

#[rstest]
#[case(1e-6, 0.0)]
#[case(1e6, 0.0)]
#[case(1e100, 0.0)]
#[case(1.0, 5e6)]
fn the_curve_moves_with_its_points(#[case] scale: f64, #[case] offset: f64) {
    let map = |p: &Point<f64, 2>| Rotation2::new(0.7) * p * scale + vector![offset, -offset];
    let points = scattered(6);
    let moved: Vec<_> = points.iter().map(map).collect();
    let [a, b] =
        [&points, &moved].map(|points| Interpolation::through(points).polynomial().unwrap());
    for (a, b) in a.control_points().iter().zip(b.control_points()) {
        assert!((map(a) - b).norm() < 1e-11 * scale + 1e-13 * offset);
    }
}

#[rstest]
fn steps_may_differ_by_a_million(
    #[values(0.0, 1.4e9)] start: f64,
    #[values(0, 1, 3)] short: usize,
) {
    let at = |i: usize| {
        start
            + if i > short {
                i as f64 - 1.0 + 1e-6
            } else {
                i as f64
            }
    };
    let x: Vec<_> = (0..5).map(at).collect();
    let f = |x: f64| ((x - start) / 3.0).powi(4);
    assert!(largest_error(&sampled(&x, f).polynomial().unwrap(), f) < 1e-9);
    let points = scattered(5);
    let rough = Interpolation::through(&points).parameters(Parameters::Given(x));
    assert!(largest_miss(&rough, &points, &rough.polynomial().unwrap()) < 1e-8);
}

#[test]
fn refusals_are_named() {
    let points = scattered(66);
    let through = |count| Interpolation::through(&points[..count]);
    let refuses = |error: Option<InterpError>, text| {
        let message = error.expect(text).to_string();
        assert!(message.contains(text), "{message}");
    };
    refuses(
        through(66).polynomial().err(),
        "at most 65 points, but there are 66",
    );
    refuses(through(60).polynomial().err(), "rounding misses point");
    refuses(through(5).closed().polynomial().err(), "never periodic");
    refuses(
        through(5).ends(End::Natural).newton().err(),
        "no end condition",
    );
    refuses(through(1).barycentric().err(), "at least 2");
    refuses(through(5).aitken(f64::NAN).err(), "cannot evaluate at NaN");
    refuses(
        sampled(&even(10_001), runge).barycentric().err(),
        "at most 10000",
    );
    refuses(chebyshev_nodes(1, 0.0..=1.0).err(), "at least 2");
    assert!(chebyshev_nodes(5, 0.0..=f64::INFINITY).is_err());

    let range = "beyond the range";
    refuses(through(9).aitken(1e100).err(), range);
    refuses(through(9).newton().unwrap().point(1e100).err(), range);
    refuses(through(9).barycentric().unwrap().point(1e100).err(), range);
    for end in [1e-100, 1e100] {
        refuses(through(9).domain(0.0..=end).newton().err(), range);
        refuses(
            through(9).domain(0.0..=end).monomial_coefficients().err(),
            range,
        );
    }
    let crowded = Interpolation::of_function(&[0.0, 1e-200, 2e-200, 1.0], &[0.0, 1.0, 0.0, 1.0]);
    refuses(crowded.polynomial().err(), range);
}
