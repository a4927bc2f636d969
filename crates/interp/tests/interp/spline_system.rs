//! Shared factorisations, given knots, and what B-splines of any degree refuse.

use fairline_interp::nalgebra::{point, vector};
use fairline_interp::{End, Knots, Parameters};
use rstest::rstest;

use crate::any_degree::{CLAMPED, SECOND, largest_error, largest_miss, request};
use crate::piecewise::scattered;

#[rstest]
#[case(4, End::NotAKnot, false)]
#[case(5, End::Natural, false)]
#[case(3, End::NotAKnot, true)]
fn data_sets_share_a_system(
    #[case] degree: usize,
    #[case] ends: End<f64, 2>,
    #[case] closed: bool,
) {
    let points = scattered(10);
    let request = request(&points, closed).ends(ends);
    let system = request.factor(degree, &Knots::NotAKnot).unwrap();
    assert_eq!(system.curve(&points), request.bspline(degree));
    let values: Vec<f64> = (0..10).map(|i| f64::from(i * i % 7)).collect();
    let function = system.function(&values).unwrap();
    for (&u, value) in system.parameters().iter().zip(values.iter().cycle()) {
        assert!((function.value(u) - value).abs() < 1e-12);
    }
    let message = |values: &[f64]| system.function(values).unwrap_err().to_string();
    assert!(message(&[]).contains("there are 0 points"));
    assert!(message(&[f64::NAN; 10]).contains("point 0 has the coordinate NaN"));
    if closed {
        assert_eq!(
            system.function(&[&values[..], &[0.0]].concat()).unwrap(),
            function
        );
        assert!(message(&[&values[..], &[1.0]].concat()).contains("to repeat the first"));
    }
}

#[test]
fn each_data_set_has_its_own_end_derivatives() {
    let points = scattered(8);
    let request = request(&points, false).start(CLAMPED).end(SECOND);
    let system = request.factor(4, &Knots::NotAKnot).unwrap();
    assert!(
        system
            .curve(&points)
            .unwrap_err()
            .to_string()
            .contains("its own end derivatives")
    );
    let quartic: Vec<_> = system
        .parameters()
        .iter()
        .map(|u| point![u.powi(4) + u])
        .collect();
    let derivatives = [vector![1.0], vector![12.0 * system.parameters()[7].powi(2)]];
    let curve = system
        .curve_with_derivatives(&quartic, derivatives)
        .unwrap();
    assert!(largest_error(&curve, |u| u.powi(4) + u) < 1e-12);
}

#[rstest]
#[case(0, End::NotAKnot, Knots::NotAKnot, "no degree 0")]
#[case(usize::MAX, End::NotAKnot, Knots::NotAKnot, "above the limit of 64")]
#[case(4, End::Natural, Knots::NotAKnot, "natural splines have odd degree")]
#[case(5, End::Natural, Knots::Averaged, "has its knots at the points")]
#[case(5, End::Bessel, Knots::NotAKnot, "belong to a single C2 cubic")]
#[case(1, CLAMPED, Knots::NotAKnot, "alone fix a polygon")]
#[case(4, End::Second(vector![f64::NAN, 0.0]), Knots::NotAKnot, "coordinate NaN")]
#[case(1, End::NotAKnot, Knots::Given(vec![]), "need 6 knots, but there are 0")]
#[case(1, End::NotAKnot, Knots::Given(vec![0.0, 0.0, 2.0, 1.0, 3.0, 3.0]), "knot 3 is 1.0, less")]
#[case(1, End::NotAKnot, Knots::Given(vec![0.0, 0.0, 1.0, 2.0, 2.5, 2.5]), "point 3 has the parameter 3.0, outside")]
#[case(1, End::NotAKnot, Knots::Given(vec![0.0, 0.0, 0.5, 1.0, 3.0, 3.0]), "point 1 has the parameter 1.0, but its B-spline acts only inside [0.0, 1.0]")]
#[case(1, End::NotAKnot, Knots::Given(vec![0.0, 0.0, 2.0, 2.5, 3.0, 3.0]), "point 2 has the parameter 2.0, but its B-spline acts only inside [2.0, 3.0]")]
fn bad_choices_are_named(
    #[case] degree: usize,
    #[case] ends: End<f64, 2>,
    #[case] knots: Knots,
    #[case] text: &str,
) {
    let points = scattered(4);
    let request = request(&points, false)
        .parameters(Parameters::Uniform)
        .ends(ends);
    let message = request.bspline_on(degree, &knots).unwrap_err().to_string();
    assert!(message.contains(text), "{message}");
}

#[test]
fn given_periodic_knots() {
    let points = scattered(4);
    let ring = request(&points, true).parameters(Parameters::Uniform);
    let on = |degree, knots: [f64; 5]| ring.bspline_on(degree, &Knots::Given(knots.to_vec()));
    for shift in [-9.5, -0.5, 0.5, 2.5, 100.5] {
        let curve = on(2, [0.0, 1.0, 2.0, 3.0, 4.0].map(|t| t + shift)).unwrap();
        assert!(largest_miss(&ring, &points, &curve) < 1e-14);
    }
    let message = |degree, knots| on(degree, knots).unwrap_err().to_string();
    assert!(message(2, [0.0, 1.0, 2.0, 3.0, 5.0]).contains("span 5.0, but the period"));
    assert!(message(1, [0.0, 0.1, 0.2, 0.3, 4.0]).contains("Schoenberg–Whitney"));
    // Quadratics with knots at an even number of sites hold a wave that vanishes at them all.
    assert!(message(2, [0.0, 1.0, 2.0, 3.0, 4.0]).contains("do not determine the curve"));
}

#[rstest]
fn extreme_input_gives_a_true_curve_or_an_error(#[values(2, 5, 9, 25, 64)] degree: usize) {
    for (size, ratio) in [
        (1.0, 1.0_f64),
        (1e149, 1.0),
        (1e149, 50.0),
        (1.0, 2.0),
        (1e-300, 7.0),
    ] {
        let points: Vec<_> = scattered(70).iter().map(|point| point * size).collect();
        let u = (0..70).map(|i| ratio.powi(i) + f64::from(i)).collect();
        let request = request(&points, false).parameters(Parameters::Given(u));
        match request.bspline(degree) {
            Ok(curve) => assert!(largest_miss(&request, &points, &curve) <= 1e-7 * size),
            Err(error) => assert!(degree > 9 || size > 1.0 || ratio > 1.0, "{error}"),
        }
    }
}
