use fairline_core::Scalar;
use fairline_core::affine::{AffineError, barycentric_coordinates, simple_ratio};
use fairline_core::nalgebra::{Matrix3, Point2, Point3, Vector3};
use rand::SeedableRng;
use rand_pcg::Pcg64;

use crate::support::*;

in_both_precisions!(affine_maps_keep_coordinates_and_ratios);

fn affine_maps_keep_coordinates_and_ratios<T: Scalar>() {
    let mut rng = Pcg64::seed_from_u64(7);
    for (scale, offset) in [(1.0, 0.0), (1e-6, 0.0), (1e6, 0.0), (1e3, 5e6)].repeat(20) {
        let shear =
            Matrix3::from_vec(random_values::<f64>(&mut rng, 9)) * 0.3 + Matrix3::identity();
        let map = |v: Vector3<f64>| Point3::from((shear * v * scale).add_scalar(offset).map(T::of));
        let size = 64.0 * (1.0 + offset / scale);
        let tolerance = T::of(size * scale) * T::EPSILON;
        let simplex = [Vector3::zeros(), Vector3::x(), Vector3::y(), Vector3::z()].map(map);
        for edges in 0..=3 {
            let mut expected = random_values::<f64>(&mut rng, edges);
            let point = map(Vector3::from_fn(|i, _| {
                expected.get(i).copied().unwrap_or(0.0)
            }));
            expected.insert(0, 1.0 - expected.iter().sum::<f64>());
            let found = barycentric_coordinates(&simplex[..=edges], &point, tolerance).unwrap();
            for i in 0..=edges {
                assert_near!(found[i], expected[i], size, "{simplex:?}");
            }
        }
        for (middle, expected) in [(0.25, 1.0 / 3.0), (2.0, -2.0), (-1.0, -0.5), (0.0, 0.0)] {
            let points = [0.0, middle, 1.0].map(|x| map(Vector3::x() * x));
            assert_near!(
                simple_ratio(&points, tolerance).unwrap(),
                expected,
                size,
                "{points:?}"
            );
        }
    }
}

#[test]
fn degenerate_input_is_named() {
    let [a, b, c, off] = [[0.0, 0.0], [1.0, 0.0], [4.0, 0.0], [1.0, 0.5]].map(Point2::from);
    let refusal = |simplex: &[Point2<f64>], tolerance| {
        barycentric_coordinates(simplex, &off, tolerance).unwrap_err()
    };
    let outside = AffineError::OutsideHull {
        distance: 0.5,
        tolerance: 0.1,
    };
    assert_eq!(refusal(&[], 0.0), AffineError::Empty);
    assert_eq!(
        refusal(&[a, b, c], 0.0),
        AffineError::Degenerate { index: 2 }
    );
    assert_eq!(
        refusal(&[a, b, off, c], 0.0),
        AffineError::Degenerate { index: 3 }
    );
    assert_eq!(
        refusal(&[a, b], -1.0),
        AffineError::Tolerance { value: -1.0 }
    );
    assert_eq!(refusal(&[a, b], 0.1), outside);
    assert_eq!(simple_ratio(&[a, off, c], 0.1), Err(outside));
    assert_eq!(simple_ratio(&[a, b, b], 0.0), Err(AffineError::Infinite));
}
