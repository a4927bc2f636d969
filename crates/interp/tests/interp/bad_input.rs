use fairline_interp::nalgebra::{point, vector};
use fairline_interp::{End, InterpError, Interpolation, Knots, Parameters, Point};
use rstest::rstest;

fn on_a_parabola(xs: &[f64]) -> Vec<Point<f64, 2>> {
    xs.iter().map(|&x| point![x, x * x]).collect()
}

#[rstest]
#[case(&[], Parameters::Chord, "but there are 0")]
#[case(&[1.0], Parameters::Uniform, "but there is 1")]
#[case(&[0.0, f64::NAN], Parameters::Chord, "point 1 has the coordinate NaN")]
#[case(&[0.0, 1e100], Parameters::Chord, "point 1 has the coordinate 1e200")]
#[case(&[0.0, 1.0, 1.0], Parameters::Foley, "point 2 repeats the one before it")]
#[case(&[0.0, 1.0], Parameters::Given(vec![0.0]), "2 points, but 1 parameters")]
#[case(&[0.0, 1.0], Parameters::Given(vec![0.0, f64::NAN]), "parameter of point 1 is NaN")]
#[case(&[0.0, 1.0], Parameters::Given(vec![2.0, 2.0]), "point 1 has 2.0 after 2.0")]
fn the_cause_is_named(#[case] xs: &[f64], #[case] parameters: Parameters, #[case] message: &str) {
    let error = Interpolation::through(&on_a_parabola(xs))
        .parameters(parameters)
        .c2()
        .unwrap_err();
    assert!(error.to_string().contains(message), "{error}");
}

#[test]
fn repeats_merge_on_request() {
    let points = on_a_parabola(&[0.0, 0.0, 1.0, 1.0 + f64::EPSILON, 1.0, 30.0]);
    let request = Interpolation::through(&points).merge_repeats();
    assert_eq!(request.repeats(), [1, 3, 4]);
    assert_eq!(
        request.c2(),
        Interpolation::through(&on_a_parabola(&[0.0, 1.0, 30.0])).c2()
    );
    assert!(
        Interpolation::through(&points)
            .parameters(Parameters::Uniform)
            .c2()
            .is_ok()
    );

    let error = Interpolation::through(&points[..2])
        .merge_repeats()
        .closed()
        .c2();
    assert_eq!(
        error,
        Err(InterpError::TooFewPoints {
            needed: 2,
            count: 1
        })
    );
}

#[test]
fn a_point_keeps_its_index_in_errors_after_others_have_merged() {
    let points = [0.0, 0.0, 0.0, 1.0, 2.0, 5.0].map(|x| point![x, 0.0]);
    // The first segment has room for two points, and x = 2 is its third.
    let knots = Knots::Given(vec![0.0, 0.0, 3.0, 4.0, 5.0, 5.0]);
    let request = Interpolation::through(&points).parameters(Parameters::Chord);
    let error = request.merge_repeats().bspline_on(1, &knots).unwrap_err();
    assert_eq!(error.point_index(), Some(4), "{error}");
}

#[test]
fn choices_with_no_meaning_say_why() {
    let points = on_a_parabola(&[0.0, 1.0, 2.0]);
    let request = || Interpolation::through(&points);
    let given = Parameters::Given(vec![0.0, 1.0, 2.0]);
    assert_eq!(
        request().closed().parameters(given).c2(),
        Err(InterpError::PeriodUnknown { index: 2 })
    );
    assert_eq!(
        request().closed().ends(End::Natural).c2(),
        Err(InterpError::EndsOnClosedCurve)
    );
    let endless = request()
        .end(End::Clamped(vector![0.0, f64::INFINITY]))
        .c2();
    assert_eq!(
        endless,
        Err(InterpError::EndOutOfRange {
            value: f64::INFINITY
        })
    );
}
