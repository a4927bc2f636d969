use fairline_io::{Constraint, JoinKind, Method};
use nalgebra::{point, vector};

use super::*;
use crate::model::recipe::choices;

const PINNED: &str = r#"(name: "pinned", recipe: Interpolate(start: Clamped(0, 1, 0), end: Natural,
    constraints: {2: Derivative(1, 0, 0)}, points: [(0, 0), (2, 3), (5, 1), (8, 4), (9, 0)]))"#;
const RING: &str = r#"(name: "ring", recipe: Interpolate(closed: true, points: [(0, 0), (4, 0), (5, 3), (1, 4), (0, 0)]))"#;
const NURBS: &str = r#"(name: "nurbs", recipe: Spline(degree: 2, weights: [1, 3, 1, 2], control_points: [(0, 0), (1, 2), (3, 2), (4, 0)]))"#;

#[test]
fn refining_keeps_the_shape_and_reversing_turns_it() {
    for curve in [WAVE, ARCH, PINNED, NURBS] {
        for command in [
            Command::InsertKnot(0.3),
            Command::Elevate,
            Command::Convert,
            Command::Reverse,
        ] {
            let mut bench = bench(&[curve]);
            let before = spline(&bench, 0);
            run(&mut bench, command.clone());
            let after = spline(&bench, 0);
            for share in [0.0, 0.13, 0.5, 0.81] {
                let turned = if command == Command::Reverse {
                    1.0 - share
                } else {
                    share
                };
                assert_near(at(&after, turned), at(&before, share));
            }
            assert_eq!(
                after.degree(),
                before.degree() + usize::from(command == Command::Elevate)
            );
        }
    }
}

#[test]
fn splitting_makes_two_curves_and_cuts_a_closed_one_open() {
    let mut bench = bench(&[ARCH, RING]);
    let (arch, ring) = (spline(&bench, 0), spline(&bench, 1));
    assert!(bench.editor.run(Command::Split(0.0)).is_err());
    run(&mut bench, Command::Split(0.25));
    assert_near(at(&spline(&bench, 0), 0.5), arch.point(0.125));
    assert_near(at(&spline(&bench, 1), 0.5), arch.point(0.625));
    assert!(matches!(recipe(&bench, 1), Recipe::Bezier(_)));

    bench.editor.select(Some(2), None);
    run(&mut bench, Command::Split(2.0));
    assert!(!spline(&bench, 2).is_periodic());
    assert_near(at(&spline(&bench, 2), 1.0), ring.point(2.0));
}

#[test]
fn a_join_matches_derivatives_or_curvature() {
    for kind in [JoinKind::C1, JoinKind::C2, JoinKind::G2] {
        let mut bench = bench(&[ARCH, WAVE]);
        run(&mut bench, Command::Join(1, kind));
        let (second, first) = (spline(&bench, 0), spline(&bench, 1));
        let end = *first.domain().end();
        assert_near(second.point(0.0), point![9.0, 0.0, 0.0]);
        if kind == JoinKind::G2 {
            assert_near(
                second.curvature_vector(0.0).into(),
                first.curvature_vector(end).into(),
            );
        } else {
            assert_near(
                second.derivative(0.0, kind.order()).into(),
                first.derivative(end, kind.order()).into(),
            );
        }
    }
}

#[test]
fn a_c1_joint_mirrors_its_handle() {
    let chain = "(0, 0), (1, 1), (2, 1), (3, 0), (4, 2), (5, 2)";
    for (form, joint, expected) in [
        (
            format!("control_points: [{chain}, (6, 0)]"),
            3,
            point![4.0, -1.0, 0.0],
        ),
        (
            format!("closed: true, control_points: [{chain}]"),
            0,
            point![-5.0, -2.0, 0.0],
        ),
    ] {
        let mut bench = bench(&[&format!(
            r#"(name: "chain", recipe: Bezier(degree: 3, {form}))"#
        )]);
        let mut points = points_of(&bench, 0);
        bench.editor.select(Some(0), Some(Handle::Control(joint)));
        run(&mut bench, Command::SmoothJoint(JoinKind::C1));
        points[joint + 1] = expected;
        assert_eq!(points_of(&bench, 0).len(), points.len());
        points_of(&bench, 0)
            .into_iter()
            .zip(points)
            .for_each(|(a, b)| assert_near(a, b));
    }
}

#[test]
fn a_constraint_stays_with_its_point() {
    let mut bench = bench(&[PINNED]);
    let original = recipe(&bench, 0);
    let on_curve = spline(&bench, 0).point(1.5);
    run(&mut bench, Command::InsertPoint(1.5));
    let Recipe::Interpolate(through) = recipe(&bench, 0) else {
        panic!("the points were lost")
    };
    assert_eq!(through.points[1], on_curve);
    assert_eq!(
        through.constraints,
        [(3, Constraint::Derivative(vector![1.0, 0.0, 0.0]))].into()
    );
    bench.act(Action::Delete);
    assert_eq!(recipe(&bench, 0), original);
}

#[test]
fn a_repeated_first_point_stays_the_seam() {
    let mut bench = bench(&[RING]);
    let plan =
        |bench: &Workbench| -> Vec<_> { points_of(bench, 0).iter().map(|p| [p.x, p.y]).collect() };
    move_point(&mut bench, 0, 0, [-1.0, 0.0, 0.0]);
    run(&mut bench, Command::Append(point![-2.0, 2.0, 0.0]));
    assert_eq!(
        plan(&bench),
        [
            [-1., 0.],
            [4., 0.],
            [5., 3.],
            [1., 4.],
            [-2., 2.],
            [-1., 0.]
        ]
    );
    bench.editor.select(Some(0), Some(Handle::Data(0)));
    bench.act(Action::Delete);
    assert_eq!(
        plan(&bench),
        [[4., 0.], [5., 3.], [1., 4.], [-2., 2.], [4., 0.]]
    );
    assert!(spline(&bench, 0).is_periodic());
}

#[test]
fn deleting_stops_at_two_points() {
    for curve in [WAVE, ARCH, NURBS] {
        let mut bench = bench(&[curve]);
        bench
            .editor
            .select(Some(0), Some(Handle::on(&recipe(&bench, 0), 1)));
        (0..6).for_each(|_| bench.act(Action::Delete));
        assert!(bench.note.as_ref().unwrap().is_error);
        assert_near(at(&spline(&bench, 0), 1.0), points_of(&bench, 0)[1]);
    }
}

#[test]
fn any_method_can_follow_any_other() {
    let methods = Method::ALL;
    for curve in [WAVE, PINNED, RING] {
        for pair in methods
            .iter()
            .flat_map(|&a| methods.iter().map(move |&b| [a, b]))
        {
            // No polynomial is periodic.
            if curve == RING && pair.contains(&Method::Polynomial) {
                continue;
            }
            let mut bench = bench(&[curve]);
            for method in pair {
                let shape = spline(&bench, 0);
                bench.editor.edit("method", |entry| {
                    if let Recipe::Interpolate(through) = &mut entry.recipe {
                        choices::set_method(through, method, Some(&shape));
                    }
                });
                assert_eq!(bench.editor.items()[0].error, None, "{pair:?} of {curve}");
            }
            let points = points_of(&bench, 0);
            assert_near(
                spline(&bench, 0).point((points[1] - points[0]).norm()),
                points[1],
            );
        }
    }
}

#[test]
fn a_tangent_handle_sets_the_next_bezier_point() {
    let mut bench = bench(&[&WAVE.replace("points", "parameters: Uniform, points")]);
    let original = recipe(&bench, 0);
    for (index, tip, derivative) in [
        (2, [6., 1., 0.], [3., 0., 0.]),
        (0, [0., 1., 0.], [0., 3., 0.]),
        (4, [9., 1., 0.], [0., -3., 0.]),
    ] {
        bench.editor.select(Some(0), Some(Handle::Tangent(index)));
        bench.editor.move_handle(tip.into()).unwrap();
        assert_near(
            spline(&bench, 0).derivative(index as f64, 1).into(),
            derivative.into(),
        );
        bench.act(Action::Delete);
        assert_eq!(recipe(&bench, 0), original);
    }
}

#[test]
fn a_weight_makes_a_circular_arc_and_a_bad_one_is_refused() {
    let bench = bench(&[
        r#"(name: "arc", recipe: Spline(degree: 2, control_points: [(1, 0), (1, 1), (0, 1)]))"#,
    ]);
    let mut recipe = recipe(&bench, 0);
    assert!(choices::set_weight(&mut recipe, 1, -1.0).is_err());
    choices::set_weight(&mut recipe, 1, 0.5_f64.sqrt()).unwrap();
    assert!(
        matches!(recipe, Recipe::Spline(arc) if (at(&arc, 0.3).coords.norm() - 1.0).abs() < 1e-15)
    );
}

#[test]
fn an_inserted_point_takes_its_parameter_and_derivatives_from_the_curve() {
    let timed = r#"(name: "timed", recipe: Interpolate(method: QuinticHermite,
        parameters: Given([0, 1, 5]), domain: (0, 10), points: [(0, 0), (2, 3), (5, 1)],
        derivatives: [(1, 0), (0, 1), (1, 1)], second_derivatives: [(0, 1), (1, 0), (0, 0)]))"#;
    let mut bench = bench(&[timed]);
    let before = spline(&bench, 0);
    run(&mut bench, Command::InsertPoint(3.0));
    assert_eq!(points_of(&bench, 0).len(), 4);
    for u in [1.0, 2.5, 3.0, 7.0] {
        assert_near(spline(&bench, 0).point(u), before.point(u));
    }
}

#[test]
fn no_point_is_inserted_on_another() {
    let mut bench = bench(&[&WAVE.replace("points", "parameters: Uniform, points")]);
    for u in [0.0, 2.0, 4.0] {
        assert!(bench.editor.run(Command::InsertPoint(u)).is_err());
    }
    assert!(!bench.editor.is_modified());
}

#[test]
fn a_point_of_a_fit_is_inserted_in_the_nearest_leg() {
    let mut bench = bench(&[
        r#"(name: "fit", recipe: Fit(goal: ControlPoints(2), degree: 1, parameters: X,
        points: [(0, 0), (1, 0), (4, 0), (9, 0)], weights: [1, 2, 3, 4]))"#,
    ]);
    run(&mut bench, Command::InsertPoint(3.5));
    assert_near(points_of(&bench, 0)[2], point![3.5, 0.0, 0.0]);
    assert_eq!(choices::weight(&recipe(&bench, 0), 3), Some(3.0));
}

#[test]
fn the_point_after_a_deleted_seam_keeps_its_corner_and_its_parameter() {
    let choices = "parameters: Given([0, 1, 3, 6, 10]), constraints: {1: Corner}, points";
    let mut bench = bench(&[&RING.replace("points", choices)]);
    bench.editor.select(Some(0), Some(Handle::Data(0)));
    bench.act(Action::Delete);
    assert_eq!(spline(&bench, 0).domain(), 1.0..=11.0);
    assert!(
        matches!(recipe(&bench, 0), Recipe::Interpolate(ring) if ring.constraints == [(0, Constraint::Corner)].into())
    );
}

#[test]
fn a_seam_has_one_tangent() {
    for method in [
        "method: C2",
        "method: Hermite, derivatives: [(1, 0), (1, 1), (0, 1), (-1, 0), (1, 0)]",
    ] {
        let mut bench =
            bench(&[&RING.replace("points", &format!("{method}, parameters: Uniform, points"))]);
        bench.editor.select(Some(0), Some(Handle::Tangent(4)));
        assert_eq!(bench.editor.handle(), None);
        bench.editor.select(Some(0), Some(Handle::Tangent(0)));
        bench.editor.move_handle(point![0.0, 1.0, 0.0]).unwrap();
        for u in [0.0, 4_f64.next_down()] {
            assert_near(
                spline(&bench, 0).derivative(u, 1).into(),
                point![0.0, 3.0, 0.0],
            );
        }
    }
}

#[test]
fn freeing_a_tangent_that_is_free_keeps_the_end_condition() {
    let mut bench = bench(&[PINNED]);
    bench.editor.select(Some(0), Some(Handle::Tangent(4)));
    bench.act(Action::Delete);
    assert!(!bench.editor.is_modified());
}

#[test]
fn a_knot_goes_exactly_where_the_mark_was_put() {
    let mut bench = bench(&[r#"(name: "long", recipe: Spline(degree: 2,
        knots: [0, 0, 0, 1, 49, 49, 49], control_points: [(0, 0), (1, 2), (3, 2), (4, 0)]))"#]);
    bench.editor.set_parameter(1.0);
    bench.act(Action::AtMark(crate::model::AtMark::InsertKnot));
    assert_eq!(spline(&bench, 0).knots().multiplicity(1.0), 2);
}
