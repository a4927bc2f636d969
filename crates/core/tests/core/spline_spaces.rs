use fairline_core::basis::{divided_differences, truncated_power};
use fairline_core::nalgebra::{DMatrix, DVector};
use fairline_core::{KnotVector, Scalar};

use crate::support::*;

in_both_precisions!(
    the_basis_is_a_partition_of_unity,
    every_form_of_the_basis_matches_the_recursion,
    single_functions_match_the_recursion_on_their_whole_support,
    integrals_match_quadrature,
    marsdens_identity_holds,
);

fn the_basis_is_a_partition_of_unity<T: Scalar>() {
    for_each_space::<T>(|space, rng| {
        let (start, end) = space.domain().into_inner();
        let mut parameters = samples(space, rng);
        parameters.push(end);
        if space.is_periodic() {
            parameters.push(start - (end - start) * T::of(2.3));
        }
        for u in parameters {
            let values = wide(space.basis(u).values());
            assert!(values.iter().all(|&value| value >= 0.0));
            let size = roundings(space.degree());
            assert_near!(values.iter().sum::<f64>(), 1.0, size, "{space:?} at {u}");
            let single = |i| space.basis_function(i).unwrap().value(u).as_f64();
            let sum: f64 = (0..space.dimension()).map(single).sum();
            assert_near!(sum, 1.0, size, "{space:?} at {u}");
        }
    });
}

fn every_form_of_the_basis_matches_the_recursion<T: Scalar>() {
    for_each_space::<T>(|space, rng| {
        let (t, p) = (wide(space.as_slice()), space.degree());
        for span in space.spans() {
            let (u, last) = (inside(span, rng), span.index());
            let table = space.basis_table(u);
            assert!(table.iter().map(Vec::len).eq(1..=p + 1));
            for (q, row) in table.iter().enumerate() {
                for (k, value) in row.iter().enumerate() {
                    let expected = naive(&t, last - q + k, q, u.as_f64(), 0);
                    assert_near!(value, expected, roundings(q) * expected, "{space:?} at {u}");
                }
            }
            assert_eq!(span.basis(u).values(), table[p]);
            let matrix = space.derivative_collocation_matrix((0..3).map(|order| (u, order)));
            let matrix = matrix.unwrap().to_dense();
            for order in 0..3 {
                let terms = (last - p..=last).map(|i| naive(&t, i, p, u.as_f64(), order).abs());
                let size = roundings(p) * terms.sum::<f64>();
                for (i, expected) in naive_row(space, u, order).into_iter().enumerate() {
                    assert_near!(matrix[(order, i)], expected, size, "{space:?} at {u}");
                }
            }
        }
    });
}

fn single_functions_match_the_recursion_on_their_whole_support<T: Scalar>() {
    for_each_space::<T>(|space, rng| {
        let mut parameters = samples(space, rng);
        if !space.is_periodic() {
            let middles = space
                .as_slice()
                .windows(2)
                .map(|t| (t[0] + t[1]) * T::of(0.5));
            parameters.extend(middles.filter(|u| !space.domain().contains(u)));
        }
        let (t, p) = (wide(space.as_slice()), space.degree());
        for u in parameters {
            for order in 0..2 {
                let terms = (0..t.len() - p - 1).map(|i| naive(&t, i, p, u.as_f64(), order).abs());
                let size = roundings(p) * terms.sum::<f64>();
                for (i, expected) in naive_row(space, u, order).into_iter().enumerate() {
                    let found = space.basis_function(i).unwrap().derivative(u, order);
                    assert_near!(found, expected, size, "{i} of {space:?} at {u}");
                }
            }
        }
        assert!(space.basis_function(space.dimension()).is_none());
    });
}

/// Six-point Gauss–Legendre on each span, which is exact to degree 11.
fn quadrature(t: &[f64], i: usize, p: usize, from: f64, to: f64) -> f64 {
    let rule = [
        (0.238_619_186_083_196_9, 0.467_913_934_572_691),
        (0.661_209_386_466_264_5, 0.360_761_573_048_138_6),
        (0.932_469_514_203_152, 0.171_324_492_379_170_36),
    ];
    let mut sum = 0.0;
    for span in t[i..i + p + 2].windows(2) {
        let (a, b) = (span[0].max(from), span[1].min(to));
        let local: Vec<f64> = t[i..i + p + 2].iter().map(|t| t - a).collect();
        let half = (b - a) / 2.0;
        let value = |x: f64| naive(&local, 0, p, half * (1.0 + x), 0);
        if half > 0.0 {
            sum += rule
                .map(|(x, w)| half * w * (value(x) + value(-x)))
                .iter()
                .sum::<f64>();
        }
    }
    sum
}

fn integrals_match_quadrature<T: Scalar>() {
    for_each_space::<T>(|space, rng| {
        let (t, p, n) = (wide(space.as_slice()), space.degree(), space.dimension());
        let parameters = samples(space, rng);
        let (from, to) = (parameters[1], parameters[parameters.len() - 1]);
        for i in (0..n).step_by(n / 3 + 1) {
            let function = space.basis_function(i).unwrap();
            let area = quadrature(&t, i, p, f64::MIN, f64::MAX);
            let size = roundings(p) * area * (p / n + 2) as f64;
            assert_near!(function.area(), area, size, "{i} of {space:?}");
            assert_near!(function.m_spline().area(), 1.0, 4.0, "{i} of {space:?}");
            let scaled = function.m_spline().value(to).as_f64() * area;
            assert_near!(
                scaled,
                naive_row(space, to, 0)[i],
                roundings(p),
                "{i} of {space:?}"
            );

            let copies = (i..t.len() - p - 1).step_by(n);
            let part: f64 = copies
                .map(|i| quadrature(&t, i, p, from.as_f64(), to.as_f64()))
                .sum();
            assert_near!(function.integral(from..=to), part, size, "{i} of {space:?}");
            assert_near!(
                function.integral(to..=from),
                -part,
                size,
                "{i} of {space:?}"
            );
            if !space.is_periodic() {
                assert_near!(
                    function.integral(function.support()),
                    area,
                    size,
                    "{space:?}"
                );
            }
        }
    });
}

#[test]
fn a_periodic_integral_counts_whole_turns() {
    let space = KnotVector::<f64>::periodic_uniform(1, 3).unwrap();
    // The hat on [−1, 1]: half at 0, whole at 3 and 6, and an eighth of the one at 9.
    let hat = space.basis_function(0).unwrap();
    assert!((hat.integral(0.0..=8.5) - 2.625).abs() < 1e-15);
    assert!((hat.integral(-8.5..=0.0) - 2.625).abs() < 1e-15);
}

#[test]
fn the_highest_degree_integrates() {
    let space = KnotVector::bezier(64, 0.0..=1.0).unwrap();
    let found = space.basis_function(64).unwrap().integral(0.0..=0.5);
    assert_eq!(found, 0.5_f64.powi(65) / 65.0);
}

fn marsdens_identity_holds<T: Scalar>() {
    for_each_space::<T>(|space, rng| {
        let (t, p) = (wide(space.as_slice()), space.degree());
        let parameters = samples(space, rng);
        let y = parameters[parameters.len() / 2] + T::of(0.75);
        let marsden = space.marsden_coefficients(y);
        for u in parameters {
            let at = u.as_f64();
            let row: Vec<f64> = (0..t.len() - p - 1)
                .map(|i| naive(&t, i, p, at, 0))
                .collect();
            let active = space.locate(u).0.index();
            let reach = |y: f64| (y - t[active - p]).abs().max((y - t[active + p + 1]).abs());
            let size = roundings(p) * reach(y.as_f64()).powi(p as i32);
            let expected = (y.as_f64() - at).powi(p as i32);
            assert_near!(dot(&row, &marsden), expected, size, "{space:?} at {u}");
            for k in 0..=p {
                let found = dot(&row, &space.monomial_coefficients(k).unwrap());
                let size = roundings(p) * reach(0.0).powi(k as i32);
                assert_near!(
                    found,
                    at.powi(k as i32),
                    size,
                    "power {k}, {space:?} at {u}"
                );
            }
            if p > 0 && !space.is_periodic() {
                let size = roundings(p) * reach(0.0);
                assert_near!(dot(&row, &space.greville()), at, size, "{space:?} at {u}");
            }
        }
        assert!(space.monomial_coefficients(p + 1).is_none());
    });
}

#[test]
fn a_b_spline_is_a_divided_difference_of_a_truncated_power() {
    let t = [0.0, 1.0, 1.0, 2.5, 4.0];
    for u in [0.3, 1.0, 1.7, 3.9] {
        let mut values = t.map(|t| truncated_power(t, u, 3));
        values[2] = 3.0 * truncated_power(t[2], u, 2);
        let difference: f64 = divided_differences(&t, &values).unwrap()[4];
        assert!((4.0 * difference - naive(&t, 0, 3, u, 0)).abs() < 1e-14);
    }
}

#[test]
fn truncated_powers_span_the_same_splines() {
    let space = KnotVector::from_breakpoints(2, &[1.0, 2.0, 3.0, 4.0], &[3, 2, 3, 3]).unwrap();
    let powers = |u| space.truncated_powers(u).unwrap();
    assert_eq!(powers(3.5), [1.0, 2.5, 6.25, 2.25, 1.5, 0.25, 0.5, 1.0]);
    let sites: Vec<f64> = (0..30).map(|k| 1.0 + f64::from(k) / 10.0).collect();
    let matrix = DMatrix::from_fn(30, 8, |row, column| powers(sites[row])[column]);
    let projection = matrix.qr().q();
    for i in 0..8 {
        let values = DVector::from_fn(30, |row, _| naive_row(&space, sites[row], 0)[i]);
        assert!((&projection * projection.tr_mul(&values) - &values).amax() < 1e-12);
    }
    assert_eq!(
        KnotVector::periodic_uniform(2, 4)
            .unwrap()
            .truncated_powers(0.5),
        None
    );
}
