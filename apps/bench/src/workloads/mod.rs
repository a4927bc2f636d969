//! What is timed. A new workload is a [`Task`] and a row in [`ALL`].

mod evaluation;
mod interpolation;

use nalgebra::Vector3;

use crate::job::BoxedJob;
use crate::libraries::Library;

/// An input with a known answer.
pub trait Task {
    /// The library's job on this input, if it can do the work.
    fn job(&self, library: &dyn Library) -> Option<BoxedJob<'_>>;

    /// The reference answer.
    fn expected(&self) -> Vec<Vector3<f64>>;
}

/// A named task at a fixed size.
pub struct Workload {
    pub name: &'static str,
    pub summary: &'static str,
    /// The number of items, by which times are divided.
    pub size: usize,
    /// Makes the task for a number of items.
    pub task: fn(usize) -> Box<dyn Task>,
}

pub const ALL: &[Workload] = &[
    Workload {
        name: "sorted",
        summary: "points at 1M sorted parameters",
        size: 1_000_000,
        task: evaluation::sorted,
    },
    Workload {
        name: "random",
        summary: "points at 1M random parameters",
        size: 1_000_000,
        task: evaluation::random,
    },
    Workload {
        name: "single",
        summary: "one random parameter a call",
        size: 1_000_000,
        task: evaluation::single,
    },
    Workload {
        name: "derivatives",
        summary: "point and two derivatives at 1M sorted parameters",
        size: 1_000_000,
        task: evaluation::derivatives,
    },
    Workload {
        name: "interpolate-1k",
        summary: "natural C2 cubic through 1,000 points",
        size: 1_000,
        task: interpolation::natural,
    },
    Workload {
        name: "interpolate-1m",
        summary: "natural C2 cubic through 1M points",
        size: 1_000_000,
        task: interpolation::natural,
    },
];
