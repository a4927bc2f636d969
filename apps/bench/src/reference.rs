//! Textbook answers, which share no code with any library under test.

use nalgebra::Vector3;

use crate::data::{Cubic, Samples};

/// The `k`-th derivative at `u`, as a sum over basis functions.
pub fn derivative(curve: &Cubic, u: f64, k: usize) -> Vector3<f64> {
    let breakpoints = curve.breakpoints();
    let first = breakpoints[1..breakpoints.len() - 1].partition_point(|&knot| knot <= u);
    let span = first + Cubic::DEGREE;
    let basis = Basis {
        knots: &curve.knots,
        span,
        u,
    };
    (first..=span)
        .map(|i| curve.control_points[i].coords * basis.value(i, Cubic::DEGREE, k))
        .sum()
}

/// The basis functions at `u`, which lies in the span that starts at knot `span`.
struct Basis<'a> {
    knots: &'a [f64],
    span: usize,
    u: f64,
}

impl Basis<'_> {
    /// The `k`-th derivative of function `i`, by the Cox–de Boor recursion.
    fn value(&self, i: usize, degree: usize, k: usize) -> f64 {
        if degree == 0 {
            return f64::from(i == self.span && k == 0);
        }
        let t = self.knots;
        let lower = |j: usize| match t[j + degree] - t[j] {
            0.0 => 0.0,
            width => self.value(j, degree - 1, k.saturating_sub(1)) / width,
        };
        match k {
            0 => (self.u - t[i]) * lower(i) + (t[i + degree + 1] - self.u) * lower(i + 1),
            _ => degree as f64 * (lower(i) - lower(i + 1)),
        }
    }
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
