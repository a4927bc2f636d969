//! The basis functions: how much each control point counts at each parameter.

use std::collections::BTreeMap;

use fairline_io::BSpline;

use crate::model::study::across;

/// A curve with more spans is plotted only around the slider.
const MOST_SPANS: usize = 24;
const SAMPLES: usize = 240;

/// The share of each control point that acts at `u`, by index. Weights count, so the sum is 1.
pub fn shares(spline: &BSpline, u: f64) -> BTreeMap<usize, f64> {
    let mut shares = BTreeMap::new();
    for (index, value) in spline.knots().basis(u).iter() {
        *shares.entry(index).or_default() += value * spline.weights().map_or(1.0, |w| w[index]);
    }
    let sum: f64 = shares.values().sum();
    shares.values_mut().for_each(|share| *share /= sum);
    shares
}

/// The graphs of the basis functions over some spans.
pub struct BasisPlot {
    /// The distinct knots, from one edge of the plot to the other.
    pub knots: Vec<f64>,
    /// Whether the domain goes on past an edge.
    pub is_part: bool,
    /// Control points' indices, each with a graph. One that passes a seam comes twice.
    pub graphs: Vec<(usize, Vec<[f64; 2]>)>,
}

impl BasisPlot {
    /// The spans come in pages, so that the plot holds still while the slider crosses it.
    pub fn around(spline: &BSpline, u: f64) -> Self {
        let all = spline.knots().breakpoints();
        let spans = all.len() - 1;
        let span = all.partition_point(|&knot| knot <= u).clamp(1, spans) - 1;
        let first = (span - span % MOST_SPANS).min(spans.saturating_sub(MOST_SPANS));
        let knots = all[first..=spans.min(first + MOST_SPANS)].to_vec();
        let steps = SAMPLES / (knots.len() - 1);
        let (mut graphs, mut open) = (Vec::new(), BTreeMap::<usize, Vec<_>>::new());
        for ends in knots.windows(2) {
            let active = shares(spline, ends[0]);
            graphs.extend(open.extract_if(.., |index, _| !active.contains_key(index)));
            for u in across(ends[0]..=ends[1], steps) {
                for (index, share) in shares(spline, u) {
                    open.entry(index).or_default().push([u, share]);
                }
            }
        }
        graphs.extend(open);
        Self {
            is_part: knots.len() < all.len(),
            knots,
            graphs,
        }
    }
}
