use fairline_curves::nalgebra::point;
use fairline_curves::*;
use rand::SeedableRng;
use rand_pcg::Pcg64;

use super::{PLACES, bezier, random_bezier, wander};

fn assert_joined<T: Scalar>(first: &impl Curve<T>, second: &impl Curve<T>, kind: JoinKind) {
    let join = Join::between(first, second, JoinTolerance::default());
    let holds = match kind {
        JoinKind::G1 => join.continuity.is_g1(),
        JoinKind::G2 | JoinKind::G3 => join.continuity.is_g2(),
        _ => join.continuity.is_c(kind.order()),
    };
    assert!(holds, "{kind}: {join:?}");
}

fn blends_and_repairs_hold<T: Scalar>(place: (f64, f64)) {
    let rng = &mut Pcg64::seed_from_u64(1);
    for round in 0..24 {
        let first = random_bezier::<T>(rng, 1 + round % 6, round % 4 < 2, place);
        let second = random_bezier::<T>(rng, 4 + round % 3, round % 2 == 0, place);
        assert!(
            Join::between(&first, &second, Default::default())
                .continuity
                .is_gap()
        );
        for &kind in JoinKind::ALL {
            let bridge = blend(&first, &second, kind).unwrap();
            assert_joined(&first, &bridge, kind);
            assert_joined(&bridge, &second, kind);
            let refined = second.as_bspline().insert_knots(&[T::of(1.25)]).unwrap();
            let moved = make_join(&first, &refined, kind).unwrap();
            assert_joined(&first, &moved, kind);
            let rest = kind.order() + 1..;
            assert_eq!(
                moved.control_points()[rest.clone()],
                refined.control_points()[rest]
            );
        }
    }
}

#[test]
fn blends_and_repairs_hold_anywhere() {
    PLACES.into_iter().for_each(blends_and_repairs_hold::<f64>);
    PLACES[..3]
        .iter()
        .copied()
        .for_each(blends_and_repairs_hold::<f32>);
}

#[test]
fn g3_matches_torsion_and_the_rate_of_curvature() {
    let rates = |curve: &dyn Curve, u| {
        let [a, b, c] = [1, 2, 3].map(|order| curve.derivative(u, order));
        let (n, v) = (a.cross(&b), a.norm());
        let slope =
            n.dot(&a.cross(&c)) / n.norm() / v.powi(4) - 3.0 * n.norm() * a.dot(&b) / v.powi(6);
        point![slope, n.dot(&c) / n.norm_squared()]
    };
    let rng = &mut Pcg64::seed_from_u64(2);
    let [first, second] = [4, 5].map(|degree| random_bezier::<f64>(rng, degree, true, PLACES[0]));
    let bridge = blend(&first, &second, JoinKind::G3).unwrap();
    let moved = make_join(&first, &second, JoinKind::G3).unwrap();
    let end = rates(&first, *first.domain().end());
    assert!((rates(&bridge, 0.0) - end).norm() < 1e-10);
    assert!((rates(&moved, 1.0) - end).norm() < 1e-10);
    assert!((rates(&bridge, 1.0) - rates(&second, 1.0)).norm() < 1e-10);
}

#[test]
fn continuations_are_classified_exactly() {
    let rng = &mut Pcg64::seed_from_u64(3);
    let curve = random_bezier::<f64>(rng, 5, true, PLACES[0]);
    let further = wander(rng, 3, PLACES[0]);
    let join = |how| {
        let next = continue_curve(&curve, how, 0.7, &further).unwrap();
        Join::between(&curve, &next, JoinTolerance::default())
    };
    for r in 0..5 {
        assert_eq!(
            join(Continuation::C(r)).continuity.to_string(),
            format!("C{r}")
        );
    }
    assert_eq!(
        join(Continuation::G1 { alpha: 2.0 }).continuity.to_string(),
        "G1"
    );
    let g2 = join(Continuation::G2 {
        alpha: 2.0,
        beta: -3.0,
    });
    assert_eq!(g2.continuity.to_string(), "G2");
    assert!((g2.alpha.unwrap() - 2.0).abs() + (g2.beta.unwrap() + 3.0).abs() < 1e-11);
}

#[test]
fn corners_and_gaps_between_full_knots_are_reported() {
    for (y, expected) in [(0.0, "C0"), (0.5, "gap")] {
        let knots = KnotVector::from_breakpoints(3, &[0.0, 1.0, 2.0], &[4; 3]).unwrap();
        let points = (0..8)
            .map(f64::from)
            .map(|i| point![i.min(3.0), if i < 4.0 { 0.0 } else { y + i - 4.0 }]);
        let curve = BSpline::new(knots, points.collect()).unwrap();
        assert_eq!(curve.continuity(Default::default()).to_string(), expected);
        assert_eq!(
            curve
                .continuity(JoinTolerance::default().distance(0.6))
                .to_string(),
            "C0"
        );
        assert_eq!(
            curve.bezier_spline().unwrap().joins(Default::default())[0].gap,
            y
        );
    }
}

#[test]
fn impossible_joins_name_their_cause() {
    let line = bezier(&[[-2.0, 0.0], [-1.0, 0.0]]);
    let cusp = bezier(&[[0.0, 0.0], [0.0, 0.0], [1.0, 1.0], [2.0, 0.0]]);
    assert!(blend(&line, &cusp, JoinKind::G1).is_ok());
    assert!(matches!(
        blend(&line, &cusp, JoinKind::G2),
        Err(JoinError::SingularEnd { .. })
    ));
    assert_eq!(
        blend(&line, &line.reversed().unwrap(), JoinKind::C1),
        Err(JoinError::EndsCoincide)
    );
    assert!(matches!(
        make_join(&cusp, &line, JoinKind::C1),
        Err(JoinError::DegreeTooLow { .. })
    ));
    assert!("g4".parse::<JoinKind>().is_err());
}

#[test]
fn a_closed_spline_is_repaired_at_every_joint_and_its_seam() {
    let points = wander::<f64>(&mut Pcg64::seed_from_u64(4), 15, PLACES[0]);
    let rough = BezierSpline::closed(5, &[0.0, 1.0, 3.0, 3.5], points).unwrap();
    for kind in [JoinKind::C1, JoinKind::C2, JoinKind::G1, JoinKind::G2] {
        let smooth = (0..3).fold(rough.clone(), |spline, i| {
            spline.make_join(i, kind).unwrap()
        });
        assert_eq!(
            smooth.continuity(Default::default()).to_string(),
            kind.to_string()
        );
    }
}

#[test]
fn breakpoints_turn_g1_into_c1() {
    let points = wander::<f64>(&mut Pcg64::seed_from_u64(5), 3, PLACES[0]);
    let c1 = BezierSpline::closed_from_de_boor_points(2, &[0.0, 1.0, 3.0, 6.0], points).unwrap();
    let g1 = c1.with_breakpoints(&[0.0, 2.0, 4.0, 6.0]).unwrap();
    assert_eq!(g1.continuity(Default::default()).to_string(), "G1");
    let found = g1
        .with_c1_breakpoints(Default::default())
        .unwrap()
        .breakpoints();
    assert!((found[1] - 1.0).abs() + (found[2] - 3.0).abs() < 1e-13);
}

#[test]
fn an_open_spline_takes_the_ratio_of_its_handles() {
    let first = bezier(&[[0.0, 1.0], [0.0, 0.0], [1.0, 0.0]]);
    let second = bezier(&[[1.0, 0.0], [4.0, 0.0], [4.0, 1.0]]);
    let g1 = BezierSpline::from_segments(&[first, second], 0.0).unwrap();
    let c1 = g1.with_c1_breakpoints(Default::default()).unwrap();
    assert_eq!(c1.breakpoints(), [0.0, 0.5, 2.0]);
}

#[test]
fn simple_knots_give_one_order_less_than_the_degree() {
    let rng = &mut Pcg64::seed_from_u64(8);
    for (place, start) in PLACES.into_iter().zip([0.0, 1.4e9, -3.0, 1.4e9]) {
        for degree in 1..=7 {
            let breakpoints = [0.0, 0.7, 1.9, 3.0].map(|u| start + u);
            let knots = KnotVector::clamped(degree, &breakpoints).unwrap();
            let curve = BSpline::new(knots, wander::<f64>(rng, degree + 3, place)).unwrap();
            for curve in [curve.bezier_spline().unwrap().into(), curve] {
                let found = curve.continuity(Default::default());
                assert_eq!(found.parametric_order(), Some(degree - 1), "{place:?}");
            }
        }
    }
}

#[test]
fn a_split_is_smooth_at_high_degree() {
    fn check<T: Scalar>(degree: usize, rational: bool) {
        let curve = random_bezier::<T>(&mut Pcg64::seed_from_u64(9), degree, rational, PLACES[0]);
        let (before, after) = curve.split(T::of(1.25)).unwrap();
        let found = Join::between(&before, &after, Default::default()).continuity;
        assert_eq!(
            (found.to_string().as_str(), found.is_g2()),
            ("C∞", true),
            "{degree} {rational}"
        );
    }
    for (degree, rational) in [(3, true), (25, false), (25, true), (64, false), (64, true)] {
        check::<f64>(degree, rational);
        check::<f32>(degree, rational);
    }
}

#[test]
fn a_blend_across_a_gap_in_a_circle_stays_near_it() {
    let arc = |angles| BSpline::arc(point![0.0_f64, 0.0], 1.0, angles).unwrap();
    let (first, second) = (arc(-1.0..=0.0), arc(std::f64::consts::FRAC_PI_2..=2.5));
    // The classic cubic is within 2.8e-4 of its quarter circle.
    for kind in [JoinKind::G1, JoinKind::G2] {
        let bridge = blend(&first, &second, kind).unwrap();
        for u in evenly_spaced(bridge.domain(), 50) {
            let error = (bridge.point(u).coords.norm() - 1.0).abs();
            assert!(error < 4e-4, "{kind}: {error}");
        }
    }
}

#[test]
fn a_curve_whose_ends_meet_has_a_seam() {
    let closed = bezier(&[[0.0, 0.0], [1.0, 0.0], [0.0, 1.0], [0.0, 0.0]]);
    let seam = closed.seam(JoinTolerance::default()).unwrap();
    assert!(seam.continuity.is_c(0) && !seam.continuity.is_g1());
}
