//! How time and memory for each point change with the size of the job.

use std::hint::black_box;
use std::io::{self, Write};
use std::time::Instant;

use fairline_curves::{Curve, evenly_spaced};
use fairline_interp::Interpolation;
use nalgebra::Point3;

use crate::data::Samples;

const SIZES: [usize; 3] = [100_000, 1_000_000, 10_000_000];
const RUNS: usize = 3;

/// Interpolates each number of points, prepares the curve, and evaluates as many sorted parameters.
pub fn report(out: &mut impl Write) -> io::Result<()> {
    writeln!(
        out,
        "{:>10}{:>22}{:>22}{:>22}",
        "points", "interpolate", "prepare", "evaluate"
    )?;
    for size in SIZES {
        write!(out, "{size:>10}")?;
        let points = Samples::random(size, 0).points;
        let curve = measure(out, size, || {
            Interpolation::through(&points)
                .c2()
                .expect("the points are valid")
        })?;
        let evaluator = measure(out, size, || curve.evaluator())?;
        let parameters: Vec<_> = evenly_spaced(curve.domain(), size).collect();
        let mut results = vec![Point3::new(1.0, 1.0, 1.0); size];
        measure(out, size, || {
            evaluator.points_into(&parameters, &mut results).is_ok()
        })?;
        writeln!(out)?;
    }
    Ok(())
}

/// Prints the best time and the most memory added, for each point.
fn measure<R>(out: &mut impl Write, size: usize, mut work: impl FnMut() -> R) -> io::Result<R> {
    // This asks Linux to forget the peak so far.
    let before = std::fs::write("/proc/self/clear_refs", "5")
        .ok()
        .and_then(|()| peak_bytes());
    let mut best = f64::INFINITY;
    let mut timed = || {
        let start = Instant::now();
        let result = black_box(work());
        best = best.min(start.elapsed().as_secs_f64());
        result
    };
    (1..RUNS).for_each(|_| drop(timed()));
    let result = timed();
    let added = peak_bytes()
        .zip(before)
        .map(|(peak, before)| (peak - before) / size as f64);
    let bytes = added.map_or_else(|| "?".to_owned(), |bytes| format!("{bytes:.0}"));
    write!(out, "{:>12.1} ns{bytes:>5} B", best * 1e9 / size as f64)?;
    Ok(result)
}

fn peak_bytes() -> Option<f64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let line = status
        .lines()
        .find_map(|line| line.strip_prefix("VmHWM:"))?;
    Some(line.split_whitespace().next()?.parse::<f64>().ok()? * 1024.0)
}
