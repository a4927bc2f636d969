//! One C2 cubic spline with few knots along a section of the trace.

use fairline_core::solve::{CyclicTridiagonal, Tridiagonal};

use super::cubic::{Cubic, End};
use crate::pieces::Vector;

/// The share of the tolerance that knots are spaced for, so that most spans pass at once.
const AIM: f64 = 0.6;

pub(super) struct Section<'a> {
    cubics: &'a [Cubic],
    /// The parameter at which each cubic starts, and then the end.
    starts: Vec<f64>,
    /// What the spline must start and end with, unless it is a loop.
    ends: Option<[End; 2]>,
    tolerance: f64,
}

impl<'a> Section<'a> {
    pub(super) fn new(cubics: &'a [Cubic], ends: Option<[End; 2]>, tolerance: f64) -> Self {
        let mut starts = vec![0.0];
        for cubic in cubics {
            starts.push(starts[starts.len() - 1] + cubic.width);
        }
        Self {
            cubics,
            starts,
            ends,
            tolerance,
        }
    }

    /// The spans of a spline within the tolerance of the section.
    ///
    /// It interpolates at its knots. They are first spaced so that all spans err alike, as the error
    /// goes with the fourth power of the width; then the spans that still err too much are halved.
    pub(super) fn fit(&self) -> Vec<Cubic> {
        let (length, tolerance) = (self.starts[self.cubics.len()], self.tolerance);
        if let Some([start, end]) = self.ends {
            let whole = [Cubic {
                start,
                end,
                width: length,
            }];
            if length <= tolerance / 8.0 || self.errors(&[0.0, length], &whole)[0] <= tolerance {
                return whole.to_vec();
            }
        }
        let mut knots = self.spaced(&self.starts, &vec![0.4; self.cubics.len()]);
        let (mut rounds, mut best) = (0, None::<Vec<Cubic>>);
        loop {
            let spans = self.interpolate(&knots);
            let errors = self.errors(&knots, &spans);
            let (count, passes) = (spans.len(), errors.iter().all(|&error| error <= tolerance));
            if passes && best.as_ref().is_none_or(|best| count < best.len()) {
                best = Some(spans.clone());
            }
            if rounds < 3 {
                let need =
                    |error: &f64| (error / (AIM * tolerance)).sqrt().sqrt().clamp(0.125, 4.0);
                knots = self.spaced(&knots, &errors.iter().map(need).collect::<Vec<_>>());
                // A round that halves the knots is free: there cannot be many.
                rounds += usize::from(2 * knots.len() > count);
                continue;
            }
            // A span far shorter than the tolerance cannot miss it.
            let wide =
                (0..count).filter(|&i| errors[i] > tolerance && spans[i].width > tolerance / 8.0);
            let middles: Vec<_> = wide.map(|i| knots[i].midpoint(knots[i + 1])).collect();
            if middles.is_empty() {
                return best.unwrap_or(spans);
            }
            knots.extend(middles);
            knots.sort_by(f64::total_cmp);
        }
    }

    /// New knots that give each old span about the number of spans that it needs.
    fn spaced(&self, knots: &[f64], needs: &[f64]) -> Vec<f64> {
        let total: f64 = needs.iter().sum();
        let count = total
            .ceil()
            .max(if self.ends.is_some() { 2.0 } else { 4.0 });
        let (mut spaced, mut span, mut before) = (vec![0.0], 0, 0.0);
        for i in 1..count as usize {
            let wanted = total * i as f64 / count;
            while before + needs[span] < wanted && span + 1 < needs.len() {
                (before, span) = (before + needs[span], span + 1);
            }
            spaced.push(
                knots[span] + (knots[span + 1] - knots[span]) * (wanted - before) / needs[span],
            );
        }
        let (length, shortest) = (knots[needs.len()], self.tolerance / 16.0);
        spaced.retain(|&knot| knot < length - shortest);
        spaced.dedup_by(|later, earlier| *later - *earlier < shortest);
        spaced.push(length);
        spaced
    }

    /// The C2 spline through the section's points at the knots. Its rows are set up here because
    /// this crate does not depend on `fairline-interp`.
    fn interpolate(&self, knots: &[f64]) -> Vec<Cubic> {
        let (count, mut index) = (knots.len() - 1, 0);
        let mut points: Vec<_> = (knots.iter())
            .map(|&knot| {
                while self.starts[index + 1] < knot {
                    index += 1;
                }
                self.cubics[index].point(knot - self.starts[index])
            })
            .collect();
        (points[0], points[count]) = self
            .ends
            .map_or((points[0], points[0]), |[a, b]| (a.point, b.point));
        let width = |i: usize| knots[i + 1] - knots[i];
        let chord = |i: usize| (points[i + 1] - points[i]) / width(i);
        let equation = |i: usize| match self.ends {
            Some(ends) if i == 0 || i == count => ([0.0, 1.0, 0.0], ends[i.min(1)].slope),
            _ => {
                let before = (i + count - 1) % count;
                let share = width(i) / (width(before) + width(i));
                (
                    [share, 2.0, 1.0 - share],
                    chord(i).lerp(&chord(before), share) * 3.0,
                )
            }
        };
        let unknowns = count + usize::from(self.ends.is_some());
        let (rows, mut slopes): (Vec<_>, Vec<Vector<2>>) = (0..unknowns).map(equation).unzip();
        match self.ends {
            Some(_) => Tridiagonal::factor(rows).and_then(|lu| lu.solve(&mut slopes)),
            None => CyclicTridiagonal::factor(rows).and_then(|lu| lu.solve(&mut slopes)),
        }
        .expect("the system is diagonally dominant");
        let end = |i: usize| End {
            point: points[i],
            slope: slopes[i % unknowns],
        };
        (0..count)
            .map(|i| Cubic {
                start: end(i),
                end: end(i + 1),
                width: width(i),
            })
            .collect()
    }

    /// A bound on each span's distance from the section, from the Bézier points of the difference.
    fn errors(&self, knots: &[f64], spans: &[Cubic]) -> Vec<f64> {
        let (mut errors, mut span) = (vec![0.0_f64; spans.len()], 0);
        for (cubic, range) in self.cubics.iter().zip(self.starts.windows(2)) {
            loop {
                let (from, to) = (range[0].max(knots[span]), range[1].min(knots[span + 1]));
                let ours = spans[span].part(from - knots[span], to - knots[span]);
                let theirs = cubic.part(from - range[0], to - range[0]);
                let [a, b, c, d] = std::array::from_fn(|i| ours[i] - theirs[i]);
                // The two halves have a tighter hull than the whole.
                let hull = [
                    a,
                    (a + b) / 2.0,
                    (a + 2.0 * b + c) / 4.0,
                    (b + 2.0 * c + d) / 4.0,
                    (c + d) / 2.0,
                    d,
                ];
                let farthest = hull
                    .iter()
                    .map(|each| each.norm_squared())
                    .fold(0.0, f64::max);
                errors[span] = errors[span].max(farthest.sqrt());
                if knots[span + 1] >= range[1] {
                    break;
                }
                span += 1;
            }
        }
        errors
    }
}
