//! Many curves against each other.

use std::marker::PhantomData;
use std::ops::RangeBounds;

use fairline_core::Scalar;
use fairline_curves::Curve;

use super::Intersection;
use super::runs::{Runs, Target};
use crate::hierarchy::{Bounds, Hierarchy};
use crate::pieces::Units;
use crate::proximity::{Pair, Track};
use crate::{PointPair, QueryError};

/// Some curves, prepared once to find their [intersections](crate::intersections) with each other
/// and with themselves. A tree of boxes passes over the pairs that are far apart.
///
/// ```
/// use fairline_query::{BSpline, IntersectionIndex, nalgebra::{self, point}};
///
/// let ring = |x| BSpline::circle(point![x, 0.0], 1.0);
/// let chain = [ring(0.0)?, ring(1.5)?, ring(3.0)?];
/// let index = IntersectionIndex::new(&chain, 1e-9)?;
/// // Each curve against itself and those after it gives every intersection once.
/// let counts = [0, 1, 2].map(|curve| index.between(curve, curve..).len());
/// assert_eq!(counts, [2, 2, 0]);
/// # Ok::<(), fairline_query::QueryError>(())
/// ```
#[derive(Clone, Debug)]
pub struct IntersectionIndex<T: Scalar = f64, const D: usize = 3> {
    tracks: Vec<Track<D>>,
    /// `None` without curves.
    hierarchy: Option<Hierarchy<D>>,
    tolerance: f64,
    scalar: PhantomData<T>,
}

impl<T: Scalar, const D: usize> IntersectionIndex<T, D> {
    /// Prepares the curves, in time linear in their spans.
    ///
    /// # Errors
    /// If there are curves, and the tolerance is not positive and finite or is lost in rounding.
    pub fn new(curves: &[impl Curve<T, D>], tolerance: T) -> Result<Self, QueryError> {
        let splines: Vec<_> = curves.iter().map(Curve::as_bspline).collect();
        let mut index = Self {
            tracks: Vec::new(),
            hierarchy: None,
            tolerance: 0.0,
            scalar: PhantomData,
        };
        if !splines.is_empty() {
            let units = Units::of(&splines);
            index.tolerance = units.tolerance(tolerance)?;
            index.tracks = splines.iter().map(|each| Track::new(each, units)).collect();
            index.hierarchy = Some(Hierarchy::new(index.tracks.iter().map(bounds)));
        }
        Ok(index)
    }

    /// The intersections of one curve with a range of `others`, each with the other's index, in
    /// order of that and then along `curve`. If the range includes `curve`, its
    /// [self-intersections](crate::self_intersections) count. An index past the last has none.
    pub fn between(
        &self,
        curve: usize,
        others: impl RangeBounds<usize>,
    ) -> Vec<(usize, Intersection<PointPair<T, D>>)> {
        let (Some(track), Some(hierarchy)) = (self.tracks.get(curve), &self.hierarchy) else {
            return Vec::new();
        };
        let mut nearby = Vec::new();
        hierarchy.near(&bounds(track), 2.0 * self.tolerance, &mut |other| {
            nearby.extend(others.contains(&other).then_some(other));
        });
        nearby.sort_unstable();
        let found = |other| {
            self.of_pair(curve, other)
                .into_iter()
                .map(move |each| (other, each))
        };
        nearby.into_iter().flat_map(found).collect()
    }

    pub(super) fn of_pair(&self, a: usize, b: usize) -> Vec<Intersection<PointPair<T, D>>> {
        let pair = Pair([&self.tracks[a], &self.tracks[b]]);
        let target = if a == b {
            Target::Itself
        } else {
            Target::Other
        };
        let mut runs = Runs::new(pair, target, self.tolerance);
        match target {
            Target::Itself => runs.search_within(self.tracks[a].root()),
            _ => pair.search(pair.roots(), &mut runs),
        }
        let found = runs.assemble().into_iter();
        (found.map(|each| each.map(|places| pair.point_pair(places)))).collect()
    }
}

fn bounds<const D: usize>(track: &Track<D>) -> Bounds<D> {
    Bounds::around(track.pieces.iter().flat_map(|piece| piece.control_points()))
}
