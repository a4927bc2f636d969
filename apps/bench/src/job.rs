//! One library's way through one workload.

use std::hint::black_box;
use std::time::{Duration, Instant};

use nalgebra::Vector3;

/// Work that is set up and can be repeated.
pub trait Job {
    /// Does the work once, and says how long it took.
    fn run(&mut self) -> Duration;

    /// What the last run computed.
    fn answer(&self) -> Vec<Vector3<f64>>;
}

/// A job that may borrow its input.
pub type BoxedJob<'a> = Box<dyn Job + 'a>;

/// A job that times `fill` on a reused `buffer`; `read` converts the buffer off the clock.
pub fn filling<'a, B: 'a>(
    buffer: B,
    fill: impl FnMut(&mut B) + 'a,
    read: impl Fn(&B) -> Vec<Vector3<f64>> + 'a,
) -> BoxedJob<'a> {
    Box::new(Filling { buffer, fill, read })
}

/// A job that calls `point` once a parameter, with no view of the next.
pub fn point_by_point<'a>(
    parameters: &'a [f64],
    mut point: impl FnMut(f64) -> Vector3<f64> + 'a,
) -> BoxedJob<'a> {
    let fill = move |points: &mut Vec<Vector3<f64>>| {
        for (slot, &u) in points.iter_mut().zip(parameters) {
            *slot = point(black_box(u));
        }
    };
    filling(vec![Vector3::zeros(); parameters.len()], fill, Vec::clone)
}

/// A job that times `build`, with its allocations; `read` and the drop are off the clock.
pub fn building<'a, B: 'a>(
    build: impl FnMut() -> B + 'a,
    read: impl Fn(&B) -> Vec<Vector3<f64>> + 'a,
) -> BoxedJob<'a> {
    Box::new(Building {
        built: None,
        build,
        read,
    })
}

struct Filling<B, F, R> {
    buffer: B,
    fill: F,
    read: R,
}

impl<B, F: FnMut(&mut B), R: Fn(&B) -> Vec<Vector3<f64>>> Job for Filling<B, F, R> {
    fn run(&mut self) -> Duration {
        let start = Instant::now();
        (self.fill)(black_box(&mut self.buffer));
        start.elapsed()
    }

    fn answer(&self) -> Vec<Vector3<f64>> {
        (self.read)(&self.buffer)
    }
}

struct Building<B, F, R> {
    built: Option<B>,
    build: F,
    read: R,
}

impl<B, F: FnMut() -> B, R: Fn(&B) -> Vec<Vector3<f64>>> Job for Building<B, F, R> {
    fn run(&mut self) -> Duration {
        self.built = None;
        let start = Instant::now();
        self.built = Some(black_box((self.build)()));
        start.elapsed()
    }

    fn answer(&self) -> Vec<Vector3<f64>> {
        self.built.as_ref().map(&self.read).unwrap_or_default()
    }
}
