use fairline_core::{KnotError, KnotVector, Side};
use rstest::rstest;

#[rstest]
#[case(2, &[0.0, 0.0, 0.0, 0.0, 1.0, 1.0, 1.0, 1.0], "knot 3 repeats 0.0 more than the 3 times")]
#[case(1, &[0.0, 2.0, 1.0, 3.0], "knot 2 is 1.0, less than the 2.0 before it")]
#[case(2, &[0.0, 0.0, 0.0, 1.0, 3.0, 2.0], "knot 5 is 2.0, less than the 3.0 before it")]
#[case(2, &[1.0, 0.0, 2.0, 3.0, 3.0, 3.0], "knot 1 is 0.0, less than the 1.0 before it")]
#[case(1, &[0.0, f64::NAN, 1.0, 3.0], "knot 1 is NaN")]
#[case(1, &[0.0, 1.0, 2.0, f64::INFINITY], "knot 3 is inf")]
#[case(1, &[0.0, 0.0, 1e-320, 1.0], "knot 2 is 1e-320, too close")]
#[case(1, &[0.0, 1.0, 1.0, 2.0], "the domain starts and ends at 1.0")]
#[case(3, &[0.0, 1.0], "degree 3 needs at least 8 knots, but there are 2")]
#[case(usize::MAX, &[], "above the limit of 64")]
fn invalid_knots_are_named(#[case] degree: usize, #[case] knots: &[f64], #[case] message: &str) {
    let error = KnotVector::new(degree, knots.to_vec())
        .unwrap_err()
        .to_string();
    assert!(error.contains(message), "{error}");
}

#[test]
fn a_repeated_breakpoint_is_named() {
    let error = KnotVector::clamped(3, &[0.0, 1.0, 1.0, 2.0]).unwrap_err();
    assert!(error.to_string().starts_with("breakpoint 2 is 1.0"));
}

#[test]
fn a_huge_dimension_is_refused_before_it_is_allocated() {
    let error = KnotVector::<f64>::clamped_uniform(3, usize::MAX).unwrap_err();
    assert_eq!(error, KnotError::TooManyControlPoints { count: usize::MAX });
}

#[test]
fn both_ends_count_towards_the_seam() {
    assert!(KnotVector::periodic(2, vec![0.0, 0.0, 1.0, 2.0, 2.0]).is_ok());
    let error = KnotVector::periodic(2, vec![0.0, 0.0, 1.0, 2.0, 2.0, 2.0]);
    assert!(matches!(error, Err(KnotError::Multiplicity { .. })));
}

#[test]
fn a_short_period_repeats_more_than_once() {
    let knots = KnotVector::periodic(3, vec![0.0, 1.0, 4.0]).unwrap();
    assert_eq!(
        knots.as_slice(),
        [-7.0, -4.0, -3.0, 0.0, 1.0, 4.0, 5.0, 8.0, 9.0]
    );
    assert_eq!(
        knots.locate(2.0).0.active().collect::<Vec<_>>(),
        [1, 0, 1, 0]
    );
}

#[rstest]
#[case(-5.0, 2, 2)]
#[case(0.0, 2, 2)]
#[case(0.5, 2, 2)]
#[case(1.0, 2, 4)]
#[case(3.0, 4, 4)]
#[case(9.0, 4, 4)]
fn search_skips_empty_spans(#[case] u: f64, #[case] left: usize, #[case] right: usize) {
    let knots = KnotVector::new(2, vec![-1.0, 0.0, 0.0, 1.0, 1.0, 3.0, 3.0, 4.0, 5.0]).unwrap();
    assert_eq!(knots.locate_from(u, Side::Left).0.index(), left);
    assert_eq!(knots.locate_from(u, Side::Right).0.index(), right);
    assert_eq!(knots.locate(u).0.index(), right);
}

#[test]
fn one_sided_search_crosses_the_seam() {
    let knots = KnotVector::periodic(1, vec![1.0, 2.0, 4.0]).unwrap();
    let interval = |u, side| knots.locate_from(u, side).0.interval();
    assert_eq!(interval(1.0, Side::Left), 2.0..=4.0);
    assert_eq!(interval(4.0, Side::Right), 1.0..=2.0);
    assert_eq!(
        [knots.wrap(-0.5), knots.wrap(4.0), knots.wrap(11.0)],
        [2.5, 4.0, 2.0]
    );
}
