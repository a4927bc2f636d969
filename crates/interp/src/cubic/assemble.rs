//! From tangents to the B-spline with the fewest control points.

use fairline_curves::{BSpline, Point, SVector, Scalar};

use super::Segment;
use crate::InterpError;
use crate::sites::Sites;

/// The blossom at the knots `u₋, u, u₊` around the start of a segment, from its end tangents.
#[inline(always)]
pub(super) fn de_boor_point<T: Scalar, const D: usize>(
    start: Point<T, D>,
    Segment { step, slope }: Segment<T, D>,
    step_before: T,
    [from, to]: [SVector<T, D>; 2],
) -> Point<T, D> {
    let third = T::of(1.0 / 3.0);
    start + (from * (step * third) - (slope - (from + to) * third) * step_before)
}

/// The cubic with these tangents at the two ends of each segment. A site's knot has 1, 2 or 3
/// `copies` where the tangents make the curve C2, C1 or C0, and each copy has a control point.
pub(super) fn assemble<T: Scalar, const D: usize>(
    sites: &Sites<'_, T, D>,
    tangents: &[[SVector<T, D>; 2]],
    copies: impl Fn(usize) -> usize,
) -> Result<BSpline<T, D>, InterpError> {
    let (count, three) = (sites.segments(), T::of(3.0));
    let leaving = |i: usize| sites.points[i] + tangents[i][0] * (sites.step(i) / three);
    let arriving = |i: usize| sites.points[i + 1] - tangents[i][1] * (sites.step(i) / three);

    let mut points = Vec::with_capacity((0..count).map(&copies).sum::<usize>() + 3);
    for (site, &ahead) in tangents.iter().enumerate() {
        let before = site.checked_sub(1).unwrap_or(count - 1);
        match copies(site) {
            _ if site == 0 && !sites.closed => points.extend([sites.points[0], leaving(0)]),
            1 => points.push(de_boor_point(
                sites.points[site],
                Segment::of(sites, site),
                sites.step(before),
                ahead,
            )),
            2 => points.extend([arriving(before), leaving(site)]),
            _ => points.extend([arriving(before), sites.points[site], leaving(site)]),
        }
    }
    if sites.closed {
        // The first control point is the one before the seam's last.
        let first = (points.len() + copies(0) - 2) % points.len();
        points.rotate_left(first);
    } else {
        points.extend([arriving(count - 1), sites.points[count]]);
    }
    Ok(BSpline::new(sites.knots(3, copies)?, points)?)
}
