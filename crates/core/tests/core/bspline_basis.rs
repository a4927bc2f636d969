use fairline_core::KnotVector;
use fairline_core::basis::bernstein;
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64;
use rstest::rstest;

use crate::support::naive;

#[rstest]
fn basis_and_blossom_match_the_recursion(#[values(0, 1, 2, 3, 5, 9)] degree: usize) {
    let mut rng = Pcg64::seed_from_u64(degree as u64);
    let mut t = Vec::new();
    for value in 0..2 * degree + 6 {
        let knot = value as f64 + rng.random_range(0.0..0.8);
        t.extend(vec![knot; rng.random_range(1..=degree.min(2) + 1)]);
    }
    let knots = KnotVector::new(degree, t.clone()).unwrap();
    let coefficients: Vec<f64> = (0..knots.dimension()).map(|_| rng.random()).collect();
    for span in knots.spans() {
        let (start, end) = span.interval().into_inner();
        let piece = span.blossom(|i| coefficients[i]);
        for u in [start, rng.random_range(start..end)] {
            for (order, derivative) in piece.clone().derivatives(u).take(degree + 2).enumerate() {
                let (mut sum, mut size) = (0.0, 1.0);
                for (i, value) in knots.basis_derivative(u, order).iter() {
                    let expected = naive(&t, i, degree, u, order);
                    assert!((value - expected).abs() <= 1e-12 * expected.abs().max(1.0));
                    sum += expected * coefficients[i];
                    size += expected.abs();
                }
                assert!(
                    (derivative - sum).abs() <= 1e-13 * size,
                    "order {order} at {u}"
                );
            }
            let basis = bernstein::values(degree, (u - start) / (end - start)).unwrap();
            let bezier: f64 = piece
                .bezier_coefficients()
                .zip(basis)
                .map(|(c, b)| c * b)
                .sum();
            assert!((bezier - piece.value(u)).abs() < 1e-14);
        }
    }
}

#[test]
fn bernstein_matches_its_closed_form() {
    let (n, t) = (7, 0.3_f64);
    let choose = [1.0, 7.0, 21.0, 35.0, 35.0, 21.0, 7.0, 1.0];
    let (values, slopes) = (
        bernstein::values(n, t).unwrap(),
        bernstein::derivatives(n, t, 1).unwrap(),
    );
    for i in 0..=n {
        let expected = choose[i] * t.powi(i as i32) * (1.0 - t).powi((n - i) as i32);
        assert!((values[i] - expected).abs() < 1e-15);
        assert!((slopes[i] - expected * (i as f64 / t - (n - i) as f64 / (1.0 - t))).abs() < 1e-14);
        assert_eq!(bernstein::binomial::<f64>(n, i), choose[i]);
    }
    assert_eq!(
        bernstein::binomial::<f64>(64, 32),
        1_832_624_140_942_590_534_u64 as f64
    );
    assert_eq!(bernstein::binomial::<f64>(200, 2), 19_900.0);
    assert!(bernstein::values(65, t).is_err());
    let overflow = bernstein::values(3, 1e200).unwrap_err();
    assert_eq!(
        overflow.to_string(),
        "the basis has no finite value at 1e200"
    );
}
