//! How far a simpler curve strays, bounded through control points on common knots.

use fairline_core::{Blend, Scalar};

use crate::weighted::Weighted;
use crate::{BSpline, Curve, CurveError};

/// Cutting each span into this many brings the polygons, and so the bound, close to the curves.
const PARTS: usize = 4;

impl<T: Scalar, const D: usize> BSpline<T, D> {
    /// The distance to another curve on the same knots is at most the largest of these terms, one
    /// for each control point: `|P − P̃| + |1 − w/w̃| R`, where the curve stays within `R` of `P` on
    /// that point's support.
    pub(super) fn deviation_term(&self, index: isize, other: Weighted<T, D>) -> T {
        let own = self.node(index).1;
        let distance = (own.point - other.point).norm();
        if own.weight == other.weight {
            return distance;
        }
        let degree = self.degree() as isize;
        let reach = (index - degree..=index + degree)
            .map(|i| (self.node(i).1.point - own.point).norm())
            .fold(T::zero(), T::max);
        distance + (T::one() - own.weight / other.weight).abs() * reach
    }

    /// A bound on the distance to a curve of the same degree and breakpoints.
    pub(crate) fn deviation(&self, other: &Self) -> Result<T, CurveError> {
        let mut cuts = vec![*self.domain().start()];
        for span in self.knots().spans() {
            let (start, end) = span.interval().into_inner();
            cuts.extend((1..=PARTS).map(|i| start.blend(end, T::of(i as f64 / PARTS as f64))));
        }
        cuts.dedup();
        let knots = self.knots_on(self.degree(), &cuts, |_| self.degree() + 1)?;
        let (own, other) = (self.on_knots(knots.clone())?, other.on_knots(knots)?);
        Ok((0..own.control_points().len())
            .map(|i| own.deviation_term(i as isize, other.weighted(i)))
            .fold(T::zero(), T::max))
    }
}
