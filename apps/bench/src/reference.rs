//! Textbook answers, which share no code with any library under test.

use nalgebra::{Point3, Vector3, Vector4};

use crate::data::{Samples, Spline};

/// The `k`-th derivative at `u`, by `k` rounds of differences and then de Boor's rounds. Of a
/// rational curve it gives only the point.
pub fn derivative(curve: &Spline, u: f64, k: usize) -> Vector3<f64> {
    let (p, t, inner) = (curve.degree, &curve.knots, curve.breakpoints());
    let first = inner[1..inner.len() - 1].partition_point(|&knot| knot <= u);
    let mut c = [Vector4::zeros(); 8];
    for (i, slot) in (first..=first + p).zip(&mut c) {
        *slot = curve.weighted(i);
    }
    for round in 1..=p {
        for j in (round..=p).rev() {
            let (low, high) = (t[first + j], t[first + j + p + 1 - round]);
            c[j] = match round <= k {
                true => (c[j] - c[j - 1]) * (p + 1 - round) as f64,
                false => c[j - 1] * (high - u) + c[j] * (u - low),
            } / (high - low);
        }
    }
    c[p].xyz() / if k == 0 { c[p].w } else { 1.0 }
}

/// A polynomial cubic as Taylor coefficients on each span, for brute force.
pub struct Cubics<'a> {
    breakpoints: &'a [f64],
    /// In the span's own parameter, from 0 to 1.
    spans: Vec<[Vector3<f64>; 4]>,
}

impl<'a> Cubics<'a> {
    pub fn of(curve: &'a Spline) -> Self {
        let breakpoints = curve.breakpoints();
        let taylor = |u: &[f64]| {
            let scale = |k: usize| (u[1] - u[0]).powi(k as i32) / [1.0, 1.0, 2.0, 6.0][k];
            [0, 1, 2, 3].map(|k| derivative(curve, u[0], k) * scale(k))
        };
        Self {
            breakpoints,
            spans: breakpoints.windows(2).map(taylor).collect(),
        }
    }

    /// Simpson's rule on 1,000 panels a span.
    pub fn length(&self) -> f64 {
        const STEPS: usize = 2000;
        let span = |[_, b, c, d]: &[Vector3<f64>; 4]| {
            let speed = |t: f64| (b + (c * 2.0 + d * (3.0 * t)) * t).norm();
            let weight = |i: usize| {
                if i.is_multiple_of(STEPS) {
                    1.0
                } else {
                    [2.0, 4.0][i % 2]
                }
            };
            (0..=STEPS)
                .map(|i| speed(i as f64 / STEPS as f64) * weight(i))
                .sum::<f64>()
        };
        self.spans.iter().map(span).sum::<f64>() / (3 * STEPS) as f64
    }

    /// The least distance to a query that is within √3: a ternary search around each sample that is
    /// nearer than its neighbours.
    pub fn distance(&self, query: &Point3<f64>) -> f64 {
        const STEP: f64 = 1.0 / 32.0;
        let mut best = 4.0_f64;
        for span in &self.spans {
            // The query is within √3 of the curve, and no span is longer than 2.
            if (span[0] - query.coords).norm_squared() > 16.0 {
                continue;
            }
            let at = |t: f64| (point(span, t.clamp(0.0, 1.0)) - query.coords).norm_squared();
            let samples: [f64; 35] = std::array::from_fn(|i| at((i as f64 - 1.0) * STEP));
            for (i, three) in samples.windows(3).enumerate() {
                if three[1] <= three[0].min(three[2]) && three[1] < best + 0.1 {
                    let middle = i as f64 * STEP;
                    let (mut low, mut high) = ((middle - STEP).max(0.0), (middle + STEP).min(1.0));
                    for _ in 0..40 {
                        let (a, b) = (low + (high - low) / 3.0, high - (high - low) / 3.0);
                        (low, high) = if at(a) < at(b) { (low, b) } else { (a, high) };
                    }
                    best = best.min(at(low));
                }
            }
        }
        best.sqrt()
    }

    /// The largest distance from 31 samples between each two parameters to their chord.
    pub fn deviation(&self, parameters: &[f64]) -> f64 {
        let knots = self.breakpoints;
        let at = |u: f64| {
            let span = knots[1..self.spans.len()].partition_point(|&knot| knot <= u);
            point(
                &self.spans[span],
                (u - knots[span]) / (knots[span + 1] - knots[span]),
            )
        };
        let chord = |u: &[f64]| {
            let (start, along) = (at(u[0]), at(u[1]) - at(u[0]));
            let offsets = (1..32).map(|i| at(u[0] + (u[1] - u[0]) * f64::from(i) / 32.0) - start);
            let off = |v: Vector3<f64>| {
                v - along * (v.dot(&along) / along.norm_squared()).clamp(0.0, 1.0)
            };
            offsets.map(|v| off(v).norm()).fold(0.0, f64::max)
        };
        let whole = [&knots[..1], parameters, &knots[knots.len() - 1..]].concat();
        whole.windows(2).map(chord).fold(0.0, f64::max)
    }
}

fn point([a, b, c, d]: &[Vector3<f64>; 4], t: f64) -> Vector3<f64> {
    a + (b + (c + d * t) * t) * t
}

/// The natural C2 cubic at the samples' probes.
///
/// Finds the second derivatives by Gauss–Seidel sweeps. The diagonal is twice the rest of its
/// row, so each sweep at least halves the error.
pub fn natural_cubic(samples: &Samples) -> Vec<Vector3<f64>> {
    let Samples {
        parameters: t,
        points,
    } = samples;
    // One coordinate at a time, as plain floats are quick in a debug build too.
    let second = [0, 1, 2].map(|axis| {
        let y: Vec<f64> = points.iter().map(|point| point[axis]).collect();
        let mut second = vec![0.0; y.len()];
        for _ in 0..f64::MANTISSA_DIGITS {
            for i in 1..y.len() - 1 {
                let (left, right) = (t[i] - t[i - 1], t[i + 1] - t[i]);
                let bend = (y[i + 1] - y[i]) / right - (y[i] - y[i - 1]) / left;
                let neighbours = left * second[i - 1] + right * second[i + 1];
                second[i] = (6.0 * bend - neighbours) * (0.5 / (left + right));
            }
        }
        second
    });
    let at = |(i, u): (usize, f64)| {
        let width = t[i + 1] - t[i];
        let (a, b) = ((t[i + 1] - u) / width, (u - t[i]) / width);
        Vector3::from_fn(|axis, _| {
            let bend = (a.powi(3) - a) * second[axis][i] + (b.powi(3) - b) * second[axis][i + 1];
            a * points[i][axis] + b * points[i + 1][axis] + bend * width * width / 6.0
        })
    };
    samples.probes().enumerate().map(at).collect()
}
