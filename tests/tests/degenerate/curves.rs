//! `fairline-curves`: evaluation, edits and joins.

use fairline_curves::nalgebra::Matrix3;
use fairline_curves::{
    BSpline, Bezier, BezierSpline, Continuation, Curve, Join, JoinKind, JoinTolerance, KnotVector,
    PiecewisePolynomial, Side, blend, blend_with_tension, continue_curve, make_join,
};

use crate::checks::{Checks, Outcome};
use crate::place::{Place, Point3, Vector3, at, probes};
use crate::shapes::crossing;

const UNIT: Place = Place::UNIT;
const JOINS: [JoinKind; 5] = [
    JoinKind::C1,
    JoinKind::C2,
    JoinKind::G1,
    JoinKind::G2,
    JoinKind::G3,
];

#[test]
fn evaluation_does_not_depend_on_the_place() {
    let mut checks = Checks::default();
    checks.same("points", |s, p| {
        let c = s.curve(p)?;
        let batch = c.evaluator().points(&probes(&c).collect::<Vec<_>>());
        let rounds = c.de_boor_points(at(&c, 0.25)).concat();
        Ok([
            p.read_curve(&c),
            p.read_points(batch),
            p.read_points(rounds),
        ]
        .concat())
    });
    checks.same("derivatives", |s, p| {
        let c = s.curve(p)?;
        let parameters: Vec<_> = probes(&c).collect();
        let mut vectors = vec![Vector3::zeros(); 3 * parameters.len()];
        c.evaluator()
            .derivatives_into(&parameters, 2, &mut vectors)?;
        vectors
            .iter_mut()
            .step_by(3)
            .for_each(|position| *position -= p.point(Point3::origin()).coords);
        vectors.extend(probes(&c).map(|u| c.one_sided_derivative(u, 1, Side::Left)));
        vectors.extend(c.at_breakpoints(1));
        Ok(vectors.into_iter().flat_map(|v| p.read_vector(v)).collect())
    });
    checks.same("frames", |s, p| {
        let c = s.curve(p)?;
        let frames = probes(&c).map(|u| c.frenet_frame(u));
        Ok(frames
            .flat_map(|f| [f.tangent, f.normal, f.binormal])
            .flat_map(|v| UNIT.read_vector(v))
            .collect())
    });
    checks.same("curvature", |s, p| {
        let c = s.curve(p)?;
        let bends = probes(&c).flat_map(|u| [c.curvature(u), c.signed_curvature(u), c.torsion(u)]);
        let circles = probes(&c).filter_map(|u| Some(c.osculating_circle(u)?.center));
        Ok(bends
            .map(|x| x * p.scale)
            .chain(p.read_points(circles))
            .collect())
    });
    checks.same("integral", |s, p| {
        let c = s.curve(p)?;
        Ok(p.read_point((c.integral(p.epoch + 0.5..=p.epoch + 2.5)? / 2.0).into()))
    });
    checks.same("energy", |s, p| {
        Ok(vec![s.curve(p)?.bending_energy()? / p.scale / p.scale])
    });
    checks.same("conics", |s, p| {
        let centre = s.points(p)[0];
        let axes = [
            Vector3::x() * p.scale,
            Vector3::new(0.5, 2.0, 1.0) * p.scale,
        ];
        let curves = [
            BSpline::circle(centre, p.scale)?,
            BSpline::arc(centre, p.scale, 1.0..=5.0)?,
            BSpline::ellipse(centre, axes)?,
            BSpline::elliptical_arc(centre, axes, 1.0..=5.0)?,
        ];
        Ok(curves.iter().flat_map(|c| p.read_curve(c)).collect())
    });
    checks.finish();
}

#[test]
fn edits_do_not_depend_on_the_place() {
    let mut checks = Checks::default();
    let mut edit = |name, edit: fn(BSpline, Place) -> Outcome<BSpline>| {
        checks.same(name, |s, p| Ok(p.read_curve(&edit(s.curve(p)?, p)?)));
    };
    edit("trim", |c, _| Ok(c.trim(at(&c, 0.125)..=at(&c, 0.75))?));
    edit("split and concatenate", |c, _| {
        let (head, tail) = c.split(at(&c, 0.375))?;
        Ok(head.concatenate(&tail)?)
    });
    edit("clamped", |c, _| Ok(c.clamped()?));
    edit("open", |c, _| Ok(c.open_at(at(&c, 0.375))?));
    edit("seam", |c, _| Ok(c.move_seam(at(&c, 0.375))?));
    edit("reversed", |c, _| Ok(c.reversed()?));
    edit("reparameterize", |c, p| {
        Ok(c.reparameterize(p.epoch..=p.epoch + 3.0)?)
    });
    edit("elevate and reduce", |c, p| {
        Ok(c.elevate(1)?.reduce(1e-6 * p.scale)?.curve)
    });
    edit("insert and remove", |c, p| {
        let u = p.epoch + 0.625;
        Ok(c.insert_knots(&[u])?.remove_knot(u, 1e-6 * p.scale)?.curve)
    });
    edit("power form", |c, _| {
        Ok(PiecewisePolynomial::from_curve(&c)?.to_bspline()?)
    });
    edit("de Boor form", |c, p| {
        Ok(c.bezier_spline()?.to_de_boor_form(1e-6 * p.scale)?)
    });
    edit("segments", |c, p| {
        let segments: Vec<_> = c.bezier_spans().collect();
        Ok(BezierSpline::from_segments(&segments, 1e-6 * p.scale)?
            .as_bspline()
            .clone())
    });
    edit("calculus", |c, _| Ok(c.antiderivative()?.hodograph()?));
    checks.within("remove knots", 2e-3, |s, p| {
        Ok(p.read_curve(&s.curve(p)?.remove_knots(1e-3 * p.scale)?.curve))
    });
    checks.within("cubics", 2e-3, |s, p| {
        Ok(p.read_curve(&s.curve(p)?.to_cubics(1e-3 * p.scale)?.curve))
    });
    checks.same("Bézier", |s, p| {
        let (head, _) = s.bezier(p)?.elevate(1)?.reversed()?.split(p.epoch + 1.5)?;
        let reduced = head
            .over(p.epoch + 0.5..=p.epoch + 2.0)?
            .reduce(1e-6 * p.scale)?;
        Ok(p.read_curve(&reduced.curve))
    });
    checks.finish();
}

#[test]
fn joins_do_not_depend_on_the_place() {
    let mut checks = Checks::default();
    checks.same("classes", |s, p| {
        let c = s.curve(p)?;
        let joins = c
            .joins(JoinTolerance::default())
            .into_iter()
            .chain(c.seam(JoinTolerance::default()));
        let read = |j: Join| {
            let classes = [
                j.continuity.is_gap(),
                j.continuity.is_g1(),
                j.continuity.is_g2(),
                j.continuity.is_c(2),
            ];
            let sizes = [
                j.gap / p.scale,
                j.angle.unwrap_or(0.0),
                j.curvature_jump.unwrap_or(0.0) * p.scale,
            ];
            classes.map(f64::from).into_iter().chain(sizes)
        };
        Ok(joins.flat_map(read).collect())
    });
    for kind in JOINS {
        checks.same(&format!("{kind:?} blend"), |s, p| {
            Ok(p.read_curve(&blend(&s.curve(p)?, &crossing(p)?, kind)?))
        });
        checks.same(&format!("{kind:?} repair"), |s, p| {
            Ok(p.read_curve(&make_join(&s.curve(p)?, &crossing(p)?.elevate(3)?, kind)?))
        });
    }
    checks.same("continuation", |s, p| {
        let how = Continuation::G2 {
            alpha: 2.0,
            beta: 0.5,
        };
        Ok(p.read_curve(&continue_curve(&s.curve(p)?, how, 1.0, &s.points(p)[..1])?))
    });
    checks.same("C1 breakpoints", |s, p| {
        Ok(p.read_curve(
            &s.curve(p)?
                .bezier_spline()?
                .with_c1_breakpoints(JoinTolerance::default())?,
        ))
    });
    checks.finish();
}

/// The knots repeated past the end lie beyond 2³¹, where numbers are twice as far apart.
#[test]
fn a_loop_closes_where_its_repeated_knots_are_rounded() -> Outcome<()> {
    let end = 2_f64.powi(31);
    let knots = [-4.3, -3.2, -2.1, -0.9, 0.0].map(|u| end + u);
    let points = [[1.0, 0.0], [0.0, 1.0], [-1.0, 0.0], [0.0, -1.0]];
    let points = points.map(|[x, y]| Point3::new(x, y, 0.0));
    let curve = BSpline::new(KnotVector::periodic(3, knots.to_vec())?, points.to_vec())?;
    let gap = (curve.point(knots[0]) - curve.point(end)).norm();
    assert!(
        gap <= curve.derivative(end, 1).norm() * (end.next_up() - end),
        "{gap}"
    );
    assert!(curve.continuity(JoinTolerance::default()).is_c(2));
    Ok(())
}

/// A curve with what it evaluates to, so that one which is valid but unusable shows.
fn used(curve: impl Curve) -> (BSpline, Vec<f64>, Vec<Point3>, Vec<Vector3>) {
    let batch = curve
        .evaluator()
        .points(&probes(&curve).collect::<Vec<_>>());
    let tangents = probes(&curve).map(|u| curve.tangent(u)).collect();
    (
        curve.as_bspline().clone(),
        UNIT.read_curve(&curve),
        batch,
        tangents,
    )
}

#[test]
fn extreme_numbers_are_refused_or_harmless() {
    let mut checks = Checks::default();
    let mut edit = |name, edit: fn(BSpline, f64) -> Outcome<BSpline>| {
        checks.finite(name, |s, x| Ok(used(edit(s.curve(UNIT)?, x)?)));
    };
    edit("weights", |c, x| {
        Ok(c.with_weights(vec![1.0, x, 1.0, x, x, 1.0, 1.0, x])?)
    });
    edit("move", |c, x| {
        Ok(c.move_control_point(1, Point3::new(x, -x, 0.0))?)
    });
    edit("transform", |c, x| {
        Ok(c.transform(&(Matrix3::identity() * x), &Vector3::repeat(x))?)
    });
    edit("trim", |c, x| Ok(c.trim(0.0..=x)?));
    edit("split", |c, x| Ok(c.split(x)?.0));
    edit("open", |c, x| Ok(c.open_at(x)?));
    edit("seam", |c, x| Ok(c.move_seam(x)?));
    edit("insert", |c, x| Ok(c.insert_knots(&[x, x])?));
    edit("remove", |c, x| Ok(c.remove_knot(x, x.abs())?.curve));
    edit("remove all", |c, x| Ok(c.remove_knots(x)?.curve));
    edit("reduce", |c, x| Ok(c.reduce(x)?.curve));
    edit("cubics", |c, x| {
        Ok(c.to_cubics(x)?.curve.as_bspline().clone())
    });
    edit("reparameterize", |c, x| Ok(c.reparameterize(0.0..=x)?));
    edit("hodograph", |c, x| {
        Ok(c.reparameterize(0.0..=x)?.hodograph()?)
    });
    edit("antiderivative", |c, x| {
        Ok(c.reparameterize(0.0..=x)?.antiderivative()?)
    });
    edit("power form", |c, x| {
        Ok(PiecewisePolynomial::from_curve(&c.reparameterize(0.0..=x)?)?.to_bspline()?)
    });
    edit("de Boor form", |c, x| {
        Ok(c.bezier_spline()?.to_de_boor_form(x)?)
    });
    edit("circle", |c, x| Ok(BSpline::circle(c.point(0.0), x)?));
    edit("arc", |c, x| Ok(BSpline::arc(c.point(0.0), 1.0, 0.0..=x)?));
    checks.finite("integral", |s, x| Ok(s.curve(UNIT)?.integral(0.0..=x)?));
    // It is infinite where it overflows.
    checks.finite("energy", |s, x| {
        Ok(s.curve(UNIT)?
            .reparameterize(0.0..=x)?
            .bending_energy()?
            .atan())
    });
    checks.finite("long piece", |_, x| {
        Ok(PiecewisePolynomial::new(3, vec![0.0, x], vec![Vector3::x(); 4])?.to_bspline()?)
    });
    checks.finite("blossom", |s, x| {
        Ok(s.curve(UNIT)?.blossom(0.5, &vec![x; s.degree()])?)
    });
    checks.finite("Bézier blossom", |s, x| {
        Ok(s.bezier(UNIT)?.blossom(&vec![x; s.degree()])?)
    });
    checks.finite("over", |s, x| Ok(used(s.bezier(UNIT)?.over(0.0..=x)?)));
    checks.finite("close", |s, x| {
        Ok(used(s.curve(UNIT)?.bezier_spline()?.close(x)?))
    });
    checks.finite("end derivatives", |s, x| {
        let end = (s.points(UNIT)[0], &[Vector3::repeat(x)][..]);
        Ok(used(Bezier::from_end_derivatives(0.0..=x.abs(), end, end)?))
    });
    for kind in JOINS {
        checks.finite("tension", |s, x| {
            Ok(used(blend_with_tension(
                &s.curve(UNIT)?,
                &crossing(UNIT)?,
                kind,
                [x, 1.0],
            )?))
        });
    }
    checks.finite("continuation", |s, x| {
        let how = Continuation::G2 { alpha: x, beta: x };
        Ok(used(continue_curve(&s.curve(UNIT)?, how, 1.0, &[])?))
    });
    checks.finite("step", |s, x| {
        Ok(used(continue_curve(
            &s.curve(UNIT)?,
            Continuation::C(2),
            x,
            &[],
        )?))
    });
    checks.finite("join tolerance", |s, x| {
        Ok(s.curve(UNIT)?
            .joins(JoinTolerance::default().distance(x).angle(x).relative(x)))
    });
    checks.returns("evaluation", |s, x| {
        let c = s.curve(UNIT)?;
        let mut out = [Vector3::zeros(); 18];
        c.evaluator().derivatives_into(&[x; 9], 1, &mut out)?;
        c.evaluator().par_derivatives_into(&[x; 9], 1, &mut out)?;
        c.evaluator()
            .par_points_into(&[x; 9], &mut [Point3::origin(); 9])?;
        let _ = (
            c.evaluator().points(&[x; 70]),
            c.evaluator().point(x),
            c.de_boor_points(x),
        );
        Ok((
            c.point(x),
            c.derivative(x, 2),
            c.frenet_frame(x),
            c.torsion(x),
            c.osculating_circle(x),
        ))
    });
    checks.finish();
}

#[test]
fn extreme_counts_are_refused_or_harmless() {
    let mut checks = Checks::default();
    checks.counts("elevate", |s, n| Ok(s.curve(UNIT)?.elevate(n)?));
    checks.counts("elevate Bézier", |s, n| Ok(s.bezier(UNIT)?.elevate(n)?));
    checks.counts("move", |s, n| {
        Ok(s.curve(UNIT)?.move_control_point(n, Point3::origin())?)
    });
    checks.counts("join", |s, n| {
        Ok(s.curve(UNIT)?.bezier_spline()?.make_join(n, JoinKind::G1)?)
    });
    checks.counts("continue", |s, n| {
        Ok(continue_curve(
            &s.bezier(UNIT)?,
            Continuation::C(n),
            1.0,
            &[],
        )?)
    });
    checks.counts("segments", |s, n| {
        Ok(BezierSpline::new(n, &[0.0, 1.0, 2.0], s.points(UNIT))?)
    });
    checks.counts("closed", |s, n| {
        Ok(BezierSpline::closed(n, &[0.0, 1.0, 2.0], s.points(UNIT))?)
    });
    checks.counts("de Boor", |s, n| {
        Ok(BezierSpline::from_de_boor_points(
            n,
            &[0.0, 1.0],
            s.points(UNIT),
        )?)
    });
    checks.counts("power form", |_, n| {
        Ok(PiecewisePolynomial::new(
            n,
            vec![0.0, 1.0],
            vec![Vector3::x()],
        )?)
    });
    checks.counts("derivative", |s, n| {
        let (c, mut out) = (s.curve(UNIT)?, [Vector3::zeros()]);
        let _ = (c.derivative(0.5, n), c.at_breakpoints(n));
        Ok(c.evaluator().derivatives_into(&[0.5], n, &mut out)?)
    });
    checks.finish();
}
