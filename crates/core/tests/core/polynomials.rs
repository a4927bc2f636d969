use fairline_core::basis::{Lagrange, bernstein, divided_differences, hermite};
use fairline_core::{Blossom, Scalar};
use rand::SeedableRng;
use rand::seq::SliceRandom;
use rand_pcg::Pcg64;

use crate::support::*;

in_both_precisions!(
    bernstein_and_power_forms_agree,
    hermite_bases_match_their_power_forms,
    lagrange_matches_its_product,
    divided_differences_recover_newtons_coefficients,
);

/// A derivative of the polynomial with these coefficients of 1, t, t², ….
fn derivative(powers: &[f64], t: f64, order: usize) -> f64 {
    let term = |k: usize| powers[k] * (k + 1 - order..=k).product::<usize>() as f64;
    (order..powers.len())
        .rev()
        .fold(0.0, |sum, k| sum * t + term(k))
}

fn bernstein_and_power_forms_agree<T: Scalar>() {
    let mut rng = Pcg64::seed_from_u64(4);
    for n in 0..=10 {
        let given = random_values::<T>(&mut rng, n + 1);
        let powers = wide(&bernstein::to_power::<T, T>(&given).unwrap());
        let bezier = bernstein::from_power::<T, T>(&given).unwrap();
        for t in [0.0, 0.25, 0.625, 1.0] {
            let basis = bernstein::values(n, t).unwrap();
            let size = roundings(n) * (1.0_f64 + 2.0 * t).powi(n as i32);
            assert_near!(
                derivative(&powers, t, 0),
                dot(&basis, &given),
                size,
                "degree {n}"
            );
            let expected = derivative(&wide(&given), t, 0);
            assert_near!(dot(&basis, &bezier), expected, roundings(n), "degree {n}");
        }
    }
}

fn hermite_bases_match_their_power_forms<T: Scalar>() {
    let cubics = [[1, 0, -3, 2], [0, 1, -2, 1], [0, 0, -1, 1], [0, 0, 3, -2]];
    let doubled_quintics = [
        [2, 0, 0, -20, 30, -12],
        [0, 2, 0, -12, 16, -6],
        [0, 0, 1, -3, 3, -1],
        [0, 0, 0, 1, -2, 1],
        [0, 0, 0, -8, 14, -6],
        [0, 0, 0, 20, -30, 12],
    ];
    for order in 0..8 {
        for t in [0.0, 0.375, 1.0] {
            // Each derivative at most doubles the coefficients, times the degree.
            let size = 4.0 * 10.0_f64.powi(order as i32);
            for (found, powers) in hermite::cubic(T::of(t), order).iter().zip(cubics) {
                assert_near!(
                    found,
                    derivative(&powers.map(f64::from), t, order),
                    size,
                    "{powers:?}"
                );
            }
            for (found, powers) in hermite::quintic(T::of(t), order)
                .iter()
                .zip(doubled_quintics)
            {
                let expected = derivative(&powers.map(f64::from), t, order) / 2.0;
                assert_near!(found, expected, size, "{powers:?}");
            }
        }
    }
}

#[test]
fn hermite_data_scale_with_the_interval() {
    let powers = [0.5, -1.0, 2.0, 0.25, -0.75, 0.125];
    let (cubic, length) = (&powers[..4], 2.5);
    let ends = [(0.0, 0), (0.0, 1), (length, 1), (length, 0)];
    let low = hermite::cubic_to_bezier(ends.map(|(u, r)| derivative(cubic, u, r)), length);
    let ends = [
        (0.0, 0),
        (0.0, 1),
        (0.0, 2),
        (length, 2),
        (length, 1),
        (length, 0),
    ];
    let high = hermite::quintic_to_bezier(ends.map(|(u, r)| derivative(&powers, u, r)), length);
    for (bezier, powers) in [(&low[..], cubic), (&high[..], &powers[..])] {
        for t in [0.1, 0.4, 0.7, 0.9] {
            let found: f64 = Blossom::bezier(bezier).unwrap().value(t);
            assert!((found - derivative(powers, t * length, 0)).abs() < 1e-13);
        }
    }
}

fn lagrange_matches_its_product<T: Scalar>() {
    let mut rng = Pcg64::seed_from_u64(5);
    for n in 0..=10 {
        for scale in [1e-12, 1.0, 1e12] {
            let mut nodes = random_values::<T>(&mut rng, n + 2);
            nodes.iter_mut().for_each(|node| *node *= T::of(scale));
            let between = nodes.pop().unwrap();
            let (x, basis) = (wide(&nodes), Lagrange::new(nodes).unwrap());
            let others = |i| (0..=n).filter(move |&j| j != i);
            for t in [between, basis.nodes()[n / 2], T::of(3.0 * scale)] {
                for (i, found) in basis.values(t).into_iter().enumerate() {
                    let expected: f64 = others(i)
                        .map(|j| (t.as_f64() - x[j]) / (x[i] - x[j]))
                        .product();
                    assert_near!(found, expected, roundings(n) * expected.abs(), "{x:?}");
                }
            }
            let weight = |i| others(i).map(|j| 1.0 / (x[i] - x[j])).product::<f64>();
            let largest = (0..=n).map(|i| weight(i).abs()).fold(0.0, f64::max);
            for (i, found) in basis.weights().into_iter().enumerate() {
                assert_near!(found, weight(i) / largest, roundings(n), "{x:?}");
            }
        }
    }
}

#[test]
fn thousands_of_chebyshev_nodes_do_not_overflow() {
    let node = |k| (f64::from(k) * std::f64::consts::PI / 2000.0).cos();
    let basis = Lagrange::new((0..=2000).map(node).collect()).unwrap();
    let values: Vec<f64> = basis.nodes().iter().map(|x| x.exp()).collect();
    assert!((dot(&basis.values(0.3), &values) - 0.3_f64.exp()).abs() < 1e-13);
}

/// Small whole numbers keep the data exact, so only the differences round.
fn divided_differences_recover_newtons_coefficients<T: Scalar>() {
    let mut rng = Pcg64::seed_from_u64(6);
    for n in 0..=10 {
        let mut runs = [vec![0.0; 4], vec![1.0; 3], vec![-1.0; 3], vec![2.0]];
        runs.shuffle(&mut rng);
        let nodes = &runs.concat()[..=n];
        let newton: Vec<f64> = random_values::<f64>(&mut rng, n + 1)
            .iter()
            .map(|c| (4.0 * c).round())
            .collect();
        let mut powers = vec![0.0; n + 1];
        for (node, coefficient) in nodes.iter().zip(&newton).rev() {
            for k in (0..=n).rev() {
                powers[k] = if k == 0 { *coefficient } else { powers[k - 1] } - node * powers[k];
            }
        }
        let order = |i: usize| nodes[..i].iter().filter(|&&node| node == nodes[i]).count();
        let values: Vec<T> = (0..=n)
            .map(|i| T::of(derivative(&powers, nodes[i], order(i))))
            .collect();
        let size = roundings(n) * wide(&values).iter().fold(1.0, |size, v| v.abs().max(size));
        let nodes: Vec<T> = nodes.iter().map(|&node| T::of(node)).collect();
        for (found, expected) in divided_differences(&nodes, &values)
            .unwrap()
            .iter()
            .zip(newton)
        {
            assert_near!(found, expected, size, "{nodes:?}");
        }
    }
}

#[test]
fn bad_nodes_are_named() {
    let repeated = "node 2 is 1.0, which cannot be told from node 0";
    assert_eq!(message(Lagrange::new(vec![1.0, 2.0, 1.0])), repeated);
    assert_eq!(
        message(divided_differences(&[1.0, 2.0, 1.0], &[0.0; 3])),
        repeated
    );
    assert_eq!(
        message(divided_differences(&[1.0, 2.0], &[0.0; 3])),
        "there are 2 nodes, but 3 values"
    );
    assert_eq!(
        message(Lagrange::new(vec![f64::NAN])),
        "node 0 is NaN, which is not finite or too large"
    );
    assert!(Lagrange::<f64>::new(Vec::new()).is_err());
}
