use fairline_curves::Side;
use fairline_interp::nalgebra::{point, vector};
use fairline_interp::{Curve, End, Interpolation, Parameters, Point};
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64;
use rstest::rstest;

const ENDS: [End<f64, 2>; 7] = [
    End::NotAKnot,
    End::Natural,
    End::Quadratic,
    End::Bessel,
    End::Cubic,
    End::Clamped(vector![1.0, -2.0]),
    End::Second(vector![0.5, 3.0]),
];

fn random_data(count: usize) -> (Vec<Point<f64, 2>>, Vec<f64>) {
    let mut rng = Pcg64::seed_from_u64(count as u64);
    let points = (0..count)
        .map(|_| point![rng.random(), rng.random()])
        .collect();
    (
        points,
        (0..count)
            .map(|i| i as f64 + rng.random_range(0.0..0.7))
            .collect(),
    )
}

/// The slope at the first site of the polynomial through all of them, from Lagrange's formula.
fn polynomial_slope(sites: &[(f64, Point<f64, 2>)]) -> fairline_interp::SVector<f64, 2> {
    let (u0, first) = sites[0];
    let term = |&(u, point): &(f64, Point<f64, 2>)| {
        let others = sites[1..].iter().filter(|other| other.0 != u);
        (point - first) / (u - u0)
            * others
                .map(|other| (u0 - other.0) / (u - other.0))
                .product::<f64>()
    };
    sites[1..].iter().map(term).sum()
}

#[rstest]
fn every_pair_of_end_conditions_holds(#[values(2, 3, 4, 5, 9)] count: usize) {
    let (points, u) = random_data(count);
    for (start, end) in ENDS.iter().flat_map(|&start| ENDS.map(|end| (start, end))) {
        let request = Interpolation::through(&points).parameters(Parameters::Given(u.clone()));
        let curve = request.start(start).end(end).c2().unwrap();
        let mut sites: Vec<_> = u.iter().copied().zip(points.iter().copied()).collect();
        assert!(
            sites
                .iter()
                .all(|&(u, point)| (curve.point(u) - point).norm() < 1e-14)
        );
        for condition in [start, end] {
            let at_end = |order| curve.derivative(sites[0].0, order);
            let third = |side| curve.one_sided_derivative(sites[1].0, 3, side);
            let defect = match condition {
                End::Natural => at_end(2),
                End::Clamped(first) => at_end(1) - first,
                End::Second(second) => at_end(2) - second,
                End::NotAKnot if count > 2 => third(Side::Left) - third(Side::Right),
                End::Bessel if count > 2 => at_end(1) - polynomial_slope(&sites[..3]),
                End::Cubic if count > 2 => at_end(1) - polynomial_slope(&sites[..count.min(4)]),
                _ => at_end(3),
            };
            assert!(
                defect.norm() < 1e-11,
                "{start:?} to {end:?}: {condition:?} is off by {defect}"
            );
            sites.reverse();
        }
    }
}

#[rstest]
fn too_few_points_give_the_lowest_degree(#[values(2, 3)] count: usize) {
    let (points, _) = random_data(count);
    let curve = Interpolation::through(&points).c2().unwrap();
    for u in curve.knots().breakpoints() {
        assert!(curve.derivative(u, count).norm() < 1e-12);
    }
}

#[rstest]
fn closed_curves_pass_their_points_and_are_c2_at_the_seam(
    #[values(2, 3, 4, 30)] count: usize,
    #[values(
        Parameters::Chord,
        Parameters::Uniform,
        Parameters::Centripetal,
        Parameters::Foley
    )]
    parameters: Parameters,
) {
    let (points, _) = random_data(count);
    let curve = Interpolation::through(&points)
        .closed()
        .parameters(parameters)
        .c2()
        .unwrap();
    assert_eq!(curve.control_points().len(), count);
    for (u, point) in curve
        .knots()
        .breakpoints()
        .into_iter()
        .zip(points.iter().cycle())
    {
        assert!((curve.point(u) - point).norm() < 1e-13);
        for order in 0..=2 {
            let [left, right] =
                [Side::Left, Side::Right].map(|side| curve.one_sided_derivative(u, order, side));
            assert!((left - right).norm() < 1e-12 * left.norm().max(1.0));
        }
    }
}

#[rstest]
#[case(1e-6, 0.0)]
#[case(1e6, 0.0)]
#[case(1.0, 5e6)]
fn scale_and_position_do_not_change_the_shape(#[case] scale: f64, #[case] offset: f64) {
    let points: Vec<_> = (0..12)
        .map(|i| point![f64::from(i), f64::from(i * i % 5)])
        .collect();
    let place = |point: &Point<f64, 2>| point * scale + vector![offset, offset];
    let placed: Vec<_> = points.iter().map(place).collect();
    let [plain, moved] = [&points, &placed].map(|points| {
        Interpolation::through(points)
            .parameters(Parameters::Foley)
            .c2()
            .unwrap()
    });
    for (plain, moved) in plain.control_points().iter().zip(moved.control_points()) {
        assert!((place(plain) - moved).norm() < 1e-14 * (12.0 * scale + offset));
    }
}

#[test]
fn a_return_that_misses_by_rounding_is_the_same_return() {
    let angles = (0..=8).map(|i| f64::from(i) * std::f64::consts::TAU / 8.0);
    let circle: Vec<_> = angles
        .map(|angle| point![angle.cos(), angle.sin()])
        .collect();
    assert_ne!(circle[0], circle[8]);
    let close = |points| Interpolation::through(points).closed().c2().unwrap();
    assert_eq!(close(&circle), close(&circle[..8]));
}
