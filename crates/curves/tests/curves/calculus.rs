use std::f64::consts::{PI, TAU};

use fairline_curves::nalgebra::{point, vector};
use fairline_curves::{BSpline, Curve, CurveError, SVector, Scalar, evenly_spaced};
use rstest::rstest;

use crate::specimens::{exact, for_each, parameters, pick};

#[rstest]
fn the_hodograph_is_the_derivative<T: Scalar>(#[values(0_f32, 0_f64)] _type: T) {
    for_each::<T>(|curve, _| {
        let hodograph = curve.hodograph().unwrap();
        assert_eq!(hodograph.is_periodic(), curve.is_periodic());
        for u in parameters(curve) {
            let (start, end) = curve.knots().locate(u).0.interval().into_inner();
            let error = (hodograph.point(u).coords - curve.derivative(u, 1)).norm();
            assert!(error * (end - start) <= exact());
        }
    });
}

/// Simpson's rule on each span.
fn simpson(curve: &BSpline, to: f64) -> SVector<f64, 3> {
    const STEPS: usize = 400;
    let spans = curve
        .knots()
        .spans()
        .map(|span| span.interval().into_inner());
    let over = |(start, end): (f64, f64)| {
        let end = end.min(to);
        let terms = evenly_spaced(start..=end, STEPS + 1)
            .enumerate()
            .map(|(i, u)| match i {
                0 => curve.point(u).coords,
                STEPS => curve.one_sided_derivative(u, 0, fairline_curves::Side::Left),
                _ => curve.point(u).coords * (2 + 2 * (i % 2)) as f64,
            });
        terms.sum::<SVector<f64, 3>>() * (end - start) / (3 * STEPS) as f64
    };
    spans.filter(|&(start, _)| start < to).map(over).sum()
}

#[test]
fn integrals_agree_with_quadrature() {
    for_each::<f64>(|curve, rng| {
        if curve.is_rational() {
            return assert_eq!(curve.antiderivative(), Err(CurveError::NotPolynomial));
        }
        let (u, (start, end)) = (pick(curve, rng), curve.domain().into_inner());
        let expected = simpson(curve, u);
        assert!((curve.antiderivative().unwrap().point(u).coords - expected).norm() < 1e-8);
        assert!((curve.integral(u..=start).unwrap() + expected).norm() < 1e-8);
        let whole = simpson(curve, end);
        assert!((curve.integral(start..=end).unwrap() - whole).norm() < 1e-8);
        if curve.is_periodic() {
            let turns = curve.integral(start..=u + 2.0 * (end - start)).unwrap();
            assert!((turns - expected - 2.0 * whole).norm() < 1e-8);
        }
    });
}

#[rstest]
fn arcs_lie_on_their_ellipse(#[values(0.1, PI / 2.0, -2.0, 5.0, TAU, -TAU)] sweep: f64) {
    let (center, axes) = (point![1.0, 2.0], [vector![3.0, 0.0], vector![0.0, 0.5]]);
    let arc = BSpline::elliptical_arc(center, axes, 0.7..=0.7 + sweep).unwrap();
    for curve in [&arc, &BSpline::ellipse(center, axes).unwrap()] {
        for u in evenly_spaced(curve.domain(), 50) {
            let offset = curve.point(u) - center;
            assert!(((offset.x / 3.0).hypot(offset.y / 0.5) - 1.0).abs() < 1e-14);
        }
    }
    for u in arc.knots().breakpoints() {
        let (sine, cosine) = (0.7 + u * sweep.signum()).sin_cos();
        assert!((arc.point(u) - (center + axes[0] * cosine + axes[1] * sine)).norm() < 1e-14);
    }
    assert_eq!(
        arc.knots().spans().count(),
        (sweep.abs() / (PI / 2.0)).ceil() as usize
    );
}

#[test]
fn degenerate_conics_are_refused() {
    let center = point![0.0, 0.0];
    assert_eq!(
        BSpline::circle(center, 0.0),
        Err(CurveError::InvalidRadius { value: 0.0 })
    );
    for angle in [0.0, 7.0] {
        assert_eq!(
            BSpline::arc(center, 1.0, 0.0..=angle),
            Err(CurveError::InvalidSweep { angle })
        );
    }
}
