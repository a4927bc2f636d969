//! Differential geometry, joins and the Bézier types.

mod bezier;
mod geometry;
mod joins;

use fairline_curves::{Bezier, Point, Scalar};
use rand::Rng;
use rand_pcg::Pcg64;

/// Sizes and offsets: ordinary, tiny, huge, and at map coordinates.
const PLACES: [(f64, f64); 4] = [(1.0, 0.0), (1e-6, 0.0), (1e6, 0.0), (10.0, 5e6)];

fn bezier<const D: usize>(points: &[[f64; D]]) -> Bezier<f64, D> {
    Bezier::new(points.iter().map(|&point| point.into()).collect()).unwrap()
}

/// Points that advance along x, so that their curve never stops.
fn wander<T: Scalar>(
    rng: &mut Pcg64,
    count: usize,
    (size, offset): (f64, f64),
) -> Vec<Point<T, 3>> {
    let mut point = |i: usize| {
        [2.5 * i as f64, 0.0, 0.0].map(|c| T::of(offset + size * (c + rng.random_range(-1.0..1.0))))
    };
    (0..count).map(|i| point(i).into()).collect()
}

fn random_bezier<T: Scalar>(
    rng: &mut Pcg64,
    degree: usize,
    rational: bool,
    place: (f64, f64),
) -> Bezier<T, 3> {
    let domain = T::one()..=T::of(rng.random_range(1.5..3.0));
    let curve = Bezier::on(domain, wander(rng, degree + 1, place)).unwrap();
    if !rational {
        return curve;
    }
    let weights = (0..=degree).map(|_| T::of(rng.random_range(0.7..1.4)));
    curve.with_weights(weights.collect()).unwrap()
}
