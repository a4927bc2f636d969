//! Properties of the B-spline form, which every curve type inherits.

use fairline_curves::nalgebra::Matrix3;
use fairline_curves::{Curve, Scalar, evenly_spaced};
use rand::Rng;
use rstest::rstest;

use crate::specimens::{assert_traces, exact, for_each, parameters, pick, vector};

#[rstest]
fn points_lie_in_the_hull_of_their_active_control_points<T: Scalar>(
    #[values(0_f32, 0_f64)] _type: T,
) {
    for_each::<T>(|curve, rng| {
        for u in parameters(curve) {
            let direction = vector(rng);
            let active = curve.knots().locate(u).0.active();
            let heights = active.map(|i| curve.control_points()[i].coords.dot(&direction));
            let highest = heights.reduce(T::max).unwrap();
            assert!(curve.point(u).coords.dot(&direction) <= highest + exact());
        }
    });
}

#[rstest]
fn a_plane_meets_the_curve_no_more_often_than_its_polygon<T: Scalar>(
    #[values(0_f32, 0_f64)] _type: T,
) {
    for_each::<T>(|curve, rng| {
        let (normal, offset) = (vector(rng), T::of(rng.random_range(-0.2..0.2)));
        let crossings = |points: &[fairline_curves::Point<T, 3>]| {
            let closing = points.first().filter(|_| curve.is_periodic());
            let heights = points
                .iter()
                .chain(closing)
                .map(|point| point.coords.dot(&normal));
            let mut sides: Vec<_> = heights.map(|height| height > offset).collect();
            sides.dedup();
            sides.len() - 1
        };
        let dense: Vec<_> = evenly_spaced(curve.domain(), 300).collect();
        assert!(crossings(&curve.evaluator().points(&dense)) <= crossings(curve.control_points()));
    });
}

#[rstest]
fn affine_maps_commute_with_evaluation<T: Scalar>(#[values(0_f32, 0_f64)] _type: T) {
    for_each::<T>(|curve, rng| {
        let matrix = Matrix3::from_columns(&[vector(rng), vector(rng), vector(rng)]);
        let shift = vector(rng);
        let image = curve.transform(&matrix, &shift).unwrap();
        assert_traces(&image, |u| matrix * curve.point(u) + shift);
    });
}

#[rstest]
fn a_control_point_moves_only_the_spans_it_acts_on<T: Scalar>(#[values(0_f32, 0_f64)] _type: T) {
    for_each::<T>(|curve, rng| {
        let index = rng.random_range(0..curve.control_points().len());
        let moved = curve.move_control_point(index, vector(rng).into()).unwrap();
        let mut changed = 0;
        for span in curve.knots().spans() {
            let u = (*span.interval().start() + *span.interval().end()) * T::of(0.5);
            let differs = moved.point(u) != curve.point(u);
            assert!(!differs || span.active().any(|i| i == index));
            changed += usize::from(differs);
        }
        assert!(changed <= curve.degree() + 1);
    });
}

#[rstest]
fn blossoms_are_symmetric_and_give_points_and_control_points<T: Scalar>(
    #[values(0_f32, 0_f64)] _type: T,
) {
    for_each::<T>(|curve, rng| {
        let (u, p) = (pick(curve, rng), curve.degree());
        let blossom = |arguments: &[T]| curve.blossom(u, arguments).unwrap();
        assert!((blossom(&vec![u; p]) - curve.point(u)).norm() <= exact());

        let span = curve.knots().locate(u).0;
        let mut arguments: Vec<_> = evenly_spaced(span.interval(), p).collect();
        let forwards = blossom(&arguments);
        arguments.reverse();
        assert!((blossom(&arguments) - forwards).norm() <= exact());

        let rounds = curve.de_boor_points(u);
        let active: Vec<_> = span.active().map(|i| curve.control_points()[i]).collect();
        assert_eq!((rounds.len(), &rounds[0]), (p + 1, &active));
        assert!((rounds[p][0] - curve.point(u)).norm() <= exact());
        let window = &curve.knots().as_slice()[span.index() + 1..][..p];
        assert!((blossom(window) - active[p]).norm() <= exact());
    });
}

#[cfg(feature = "serde")]
#[test]
fn serialisation_keeps_every_bit_and_checks_what_it_reads() {
    for_each::<f64>(|curve, _| {
        assert_eq!(
            &ron::from_str::<fairline_curves::BSpline>(&ron::to_string(curve).unwrap()).unwrap(),
            curve
        );
    });
    let short = "(knots: (degree: 1, knots: [0, 0, 1, 1]), control_points: [(0, 0, 0)])";
    let error = ron::from_str::<fairline_curves::BSpline>(short).unwrap_err();
    assert!(
        error.to_string().contains("call for 2 control points"),
        "{error}"
    );
}
