use fairline_curves::evenly_spaced;
use fairline_interp::{Interpolation, Parameters};
use fairline_query::nalgebra::{Rotation3, point, vector};
use fairline_query::{
    BSpline, Curve, QueryError, bounding_box, curvature_extrema, cusps, elastic_energy,
    inflections, max_curvature,
};
use rstest::rstest;

use crate::specimens::{for_each, moved, samples, spline};

/// Parameters strictly inside each span, a list for each.
fn inner_parameters<const D: usize>(curve: &BSpline<f64, D>) -> Vec<Vec<f64>> {
    let spans = curve.knots().spans();
    spans
        .map(|span| {
            evenly_spaced(span.interval(), 62)
                .skip(1)
                .take(60)
                .collect()
        })
        .collect()
}

/// Whether the curvature there is well above what rounding could cause.
fn is_clear<const D: usize>(curve: &BSpline<f64, D>, u: f64) -> bool {
    let span = curve.knots().locate(u).0.interval();
    curve.derivative(u, 1).norm() * (span.end() - span.start()) > 1e-2 && curve.curvature(u) > 1e-4
}

#[test]
fn the_box_is_tight() {
    for_each::<3>(2000, |curve, _| {
        let (bounds, samples) = (bounding_box(curve), samples(curve, 300));
        let min = samples
            .iter()
            .fold(samples[0].1, |min, (_, point)| min.inf(point));
        let max = samples
            .iter()
            .fold(samples[0].1, |max, (_, point)| max.sup(point));
        for slack in (min - bounds.min).iter().chain(&(bounds.max - max)) {
            assert!((-1e-14..3e-3).contains(slack), "{slack}");
        }
    });
}

fn no_sampled_extremum_is_missed<const D: usize>() {
    for_each::<D>(1000, |curve, _| {
        let (extrema, largest) = (curvature_extrema(curve), max_curvature(curve).curvature);
        for three in inner_parameters(curve)
            .iter()
            .flat_map(|span| span.windows(3))
        {
            if !three.iter().all(|&u| is_clear(curve, u)) {
                continue;
            }
            let [a, b, c] = [0, 1, 2].map(|i| curve.curvature(three[i]));
            assert!(b <= largest * (1.0 + 1e-9));
            let between = || {
                extrema
                    .iter()
                    .filter(|e| (three[0]..three[2]).contains(&e.parameter))
            };
            if b > a.max(c) * (1.0 + 1e-4) {
                assert!(between().any(|e| e.is_maximum && e.curvature >= b * (1.0 - 1e-9)));
            } else if b < a.min(c) * (1.0 - 1e-4) {
                assert!(between().any(|e| !e.is_maximum && e.curvature <= b * (1.0 + 1e-9)));
            }
        }
        let is_knot = |u| curve.knots().multiplicity(u) > 0;
        for e in extrema
            .iter()
            .filter(|e| !is_knot(e.parameter) && is_clear(curve, e.parameter))
        {
            assert!((curve.curvature(e.parameter) / e.curvature - 1.0).abs() < 1e-6);
        }
    });
}

#[test]
fn no_sampled_extremum_is_missed_in_the_plane() {
    no_sampled_extremum_is_missed::<2>();
}

#[test]
fn no_sampled_extremum_is_missed_in_space() {
    no_sampled_extremum_is_missed::<3>();
}

#[test]
fn inflections_are_the_changes_of_sign() {
    for_each::<2>(2000, |curve, _| {
        let found = inflections(curve).unwrap();
        for pair in inner_parameters(curve)
            .iter()
            .flat_map(|span| span.windows(2))
        {
            if pair.iter().all(|&u| is_clear(curve, u)) {
                let changes =
                    curve.signed_curvature(pair[0]) * curve.signed_curvature(pair[1]) < 0.0;
                let count = found
                    .iter()
                    .filter(|u| (pair[0]..pair[1]).contains(u))
                    .count();
                assert_eq!(count % 2 == 1, changes);
            }
        }
    });
}

#[rstest]
fn conics_have_their_closed_forms(
    #[values((1.0, 0.0), (1e-6, 0.0), (1e6, 0.0), (1.0, 5e6))] (scale, offset): (f64, f64),
) {
    let ring = moved(
        &BSpline::circle(point![0.0, 0.0], 2.0).unwrap(),
        scale,
        offset,
    );
    assert_eq!(
        (curvature_extrema(&ring), inflections(&ring), cusps(&ring)),
        (vec![], Ok(vec![]), vec![])
    );
    let oval = BSpline::ellipse(point![0.0, 0.0], [vector![3.0, 4.0], vector![-0.8, 0.6]]).unwrap();
    let oval = moved(&oval.insert_knots(&[1.0]).unwrap(), scale, offset);
    let extrema = curvature_extrema(&oval);
    assert_eq!(extrema.len(), 4);
    for each in extrema {
        let expected = if each.is_maximum { 5.0 } else { 0.04 };
        assert!((each.curvature * scale / expected - 1.0).abs() < 1e-13 * (1.0 + offset));
    }
    let width = bounding_box(&oval).max.x - offset;
    assert!((width - 3_f64.hypot(0.8) * scale).abs() < 1e-14 * (scale + offset));
}

#[test]
fn a_helix_has_its_curvature_and_torsion() {
    let angles: Vec<_> = evenly_spaced(0.0..=12.0, 200).collect();
    let points: Vec<_> = angles
        .iter()
        .map(|&a: &f64| point![3.0 * a.cos(), 3.0 * a.sin(), 4.0 * a])
        .collect();
    let helix = Interpolation::through(&points)
        .parameters(Parameters::Given(angles))
        .bspline(9)
        .unwrap();
    assert!((max_curvature(&helix).curvature - 3.0 / 25.0).abs() < 1e-8);
    assert!((helix.torsion(5.0) - 4.0 / 25.0).abs() < 1e-8);
    assert!((fairline_query::ArcLength::precise(&helix).total() - 60.0).abs() < 1e-10);
    assert!(matches!(
        inflections(&helix),
        Err(QueryError::NotInAPlane { .. })
    ));
}

#[test]
fn inflections_are_found_in_any_plane_and_at_knots() {
    let turn = Rotation3::from_euler_angles(0.3, 1.0, -2.0);
    let wave = [[0.0, 0.0], [1.0, 1.0], [2.0, -1.0], [3.0, 0.0]];
    let wave = wave.map(|[x, y]| (turn * vector![x, y, 7.0]).into());
    for curve in [
        spline::<3>(3, &wave),
        spline(3, &wave).insert_knots(&[0.5]).unwrap(),
        spline(2, &wave),
    ] {
        let found = inflections(&curve).unwrap();
        assert!(
            found.len() == 1 && (found[0] - 0.5).abs() < 1e-14,
            "{found:?}"
        );
    }
    let line = [0.0, 0.1, 0.5, 0.6, 0.9].map(|x| (turn * vector![x, 0.0, 7.0]).into());
    assert_eq!(inflections(&spline::<3>(3, &line)), Ok(vec![]));
    assert_eq!(max_curvature(&spline::<3>(3, &line)).curvature, 0.0);
    // A figure of eight, with one of its two at the seam.
    let eight = [
        [0.0, 0.0],
        [1.0, 1.0],
        [1.0, -1.0],
        [0.0, 0.0],
        [-1.0, 1.0],
        [-1.0, -1.0],
    ]
    .map(Into::into);
    let eight = Interpolation::<f64, 2>::through(&eight)
        .closed()
        .c2()
        .unwrap();
    assert_eq!(inflections(&eight).unwrap().len(), 2);
}

#[test]
fn cusps_are_reported_once() {
    let spike = spline(3, &[[0.1, 0.0], [2.1, 0.7], [0.1, 0.7], [2.1, 0.0]]);
    let variants = [
        spike.insert_knots(&[0.5]),
        spike.insert_knots(&[0.3]),
        spike.elevate(6),
        Ok(moved(&spike, 1.0, 5e6)),
    ];
    for curve in variants.map(Result::unwrap) {
        let found = cusps(&curve);
        assert!(
            found.len() == 1 && (found[0] - 0.5).abs() < 1e-8,
            "{found:?}"
        );
        assert_eq!(max_curvature(&curve).curvature, f64::INFINITY);
    }
    assert_eq!(
        cusps(&spline(
            3,
            &[[0.1, 0.0], [2.1, 0.7], [0.11, 0.7], [2.1, 0.0]]
        )),
        []
    );
    assert_eq!(
        cusps(&spline(
            1,
            &[[0.0, 0.0], [2.0, 0.0], [1.0, 0.0], [1.0, 1.0]]
        )),
        [1.0 / 3.0]
    );
    // (2t − 1)³ stops, but goes on.
    assert_eq!(cusps(&spline(3, &[[-1.0], [1.0], [-1.0], [1.0]])), []);
    let still = spline(3, &[[1.0, 1.0]; 6]);
    assert_eq!(
        (
            cusps(&still),
            curvature_extrema(&still),
            inflections(&still)
        ),
        (vec![], vec![], Ok(vec![]))
    );
    assert_eq!(bounding_box(&still).max, point![1.0, 1.0]);
}

/// On `y = a x²` from −1 to 1 it is `4a (s − s³/3)`, where `s` is the sine of the last slope.
#[rstest]
fn a_parabola_has_its_elastic_energy_at_any_sharpness_and_size(
    #[values(1e-3, 1.0, 1e5)] a: f64,
    #[values(1e-6, 1.0, 1e6)] scale: f64,
) {
    let points = [point![-1.0, a], point![0.0, -a], point![1.0, a]].map(|p| p * scale);
    let parabola = fairline_curves::Bezier::new(points.to_vec()).unwrap();
    let sine = (2.0 * a).atan().sin();
    let expected = 4.0 * a * (sine - sine.powi(3) / 3.0) / scale;
    assert!((elastic_energy(&parabola) / expected - 1.0).abs() < 1e-9);
}

#[test]
fn elastic_energy_is_zero_on_a_line_infinite_at_a_cusp_and_kept_far_from_the_origin() {
    let energy = |points: [[f64; 2]; 4]| {
        elastic_energy(&fairline_curves::Bezier::new(points.map(Into::into).to_vec()).unwrap())
    };
    assert_eq!(
        energy([[0.0, 0.0], [0.1, 0.3], [0.2, 0.6], [1.0, 3.0]]),
        0.0
    );
    assert_eq!(energy([[1.0, 2.0]; 4]), 0.0);
    assert_eq!(
        energy([[0.0, 0.0], [1.0, 1.0], [0.0, 1.0], [1.0, 0.0]]),
        f64::INFINITY
    );
    let ring = BSpline::circle(point![5e6, 5e6], 4.0).unwrap();
    assert!((elastic_energy(&ring) - std::f64::consts::FRAC_PI_2).abs() < 1e-8);
}

#[test]
fn elastic_energy_agrees_with_a_plain_sum_where_that_has_settled() {
    let mut compared = 0;
    for_each::<3>(400, |curve, _| {
        let sum = |count| -> f64 {
            let rule = fairline_core::quadrature::gauss_legendre(count);
            let over_span = |(start, end): (f64, f64)| -> f64 {
                let density = |u| curve.curvature(u).powi(2) * curve.derivative(u, 1).norm();
                let terms = rule
                    .iter()
                    .map(|(t, weight)| density(start + (end - start) * t) * weight);
                terms.sum::<f64>() * (end - start)
            };
            curve
                .knots()
                .spans()
                .map(|span| over_span(span.interval().into_inner()))
                .sum()
        };
        let (energy, coarse, fine) = (elastic_energy(curve), sum(100), sum(200));
        assert!(energy >= 0.0);
        if curve.degree() > 1 && (coarse / fine - 1.0).abs() < 1e-10 {
            // These curves are of size 1, and rounding moves each Bézier point by ε.
            let allowed = 1e-9 + f64::EPSILON * max_curvature(curve).curvature;
            assert!(allowed.is_finite());
            assert!(
                (energy / fine - 1.0).abs() < allowed,
                "{energy} is not {fine}"
            );
            compared += 1;
        }
    });
    assert!(compared > 50, "{compared}");
}
