//! The seeded inputs that every library gets.

use nalgebra::{Point3, Vector3};
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64;

/// A clamped cubic B-spline with simple inner knots, as plain data.
pub struct Cubic {
    /// The full knot vector.
    pub knots: Vec<f64>,
    pub control_points: Vec<Point3<f64>>,
}

impl Cubic {
    pub const DEGREE: usize = 3;

    /// The curve on `count` control points of a random walk.
    pub fn random(count: usize) -> Self {
        let breakpoints = uneven_steps(count - Self::DEGREE + 1);
        let start = [breakpoints[0]; Self::DEGREE];
        let end = [breakpoints[breakpoints.len() - 1]; Self::DEGREE];
        Self {
            knots: [&start[..], &breakpoints, &end].concat(),
            control_points: random_walk(count),
        }
    }

    /// The distinct knots.
    pub fn breakpoints(&self) -> &[f64] {
        &self.knots[Self::DEGREE..=self.control_points.len()]
    }

    /// Parameters drawn evenly from the domain, in no order.
    pub fn random_parameters(&self, count: usize) -> Vec<f64> {
        let breakpoints = self.breakpoints();
        let domain = breakpoints[0]..breakpoints[breakpoints.len() - 1];
        let mut random = Pcg64::seed_from_u64(3);
        (0..count)
            .map(|_| random.random_range(domain.clone()))
            .collect()
    }

    /// The same parameters as [`Self::random_parameters`], ascending.
    pub fn sorted_parameters(&self, count: usize) -> Vec<f64> {
        let mut parameters = self.random_parameters(count);
        parameters.sort_unstable_by(f64::total_cmp);
        parameters
    }
}

/// Points to interpolate, each with its parameter.
pub struct Samples {
    pub parameters: Vec<f64>,
    pub points: Vec<Point3<f64>>,
}

impl Samples {
    /// `count` points of a random walk.
    pub fn random(count: usize) -> Self {
        Self {
            parameters: uneven_steps(count),
            points: random_walk(count),
        }
    }

    /// Where interpolants are compared: inside every span, and off its middle, where errors in
    /// the two end tangents could cancel.
    pub fn probes(&self) -> impl Iterator<Item = f64> {
        self.parameters
            .windows(2)
            .map(|span| span[0] + 0.3 * (span[1] - span[0]))
    }
}

/// A walk from the origin with steps in [-1, 1]³.
fn random_walk(count: usize) -> Vec<Point3<f64>> {
    let mut random = Pcg64::seed_from_u64(1);
    let mut step = || Vector3::from_fn(|_, _| random.random_range(-1.0..=1.0));
    std::iter::successors(Some(Point3::origin()), |point| Some(point + step()))
        .take(count)
        .collect()
}

/// Values from 0 with gaps in [0.2, 1.8].
fn uneven_steps(count: usize) -> Vec<f64> {
    let mut random = Pcg64::seed_from_u64(2);
    std::iter::successors(Some(0.0), |u| Some(u + random.random_range(0.2..=1.8)))
        .take(count)
        .collect()
}
