use fairline_core::Scalar;
use fairline_core::basis::bernstein::evaluate;
use fairline_curves::Curve;

use crate::pieces::{Joint, Pieces, Place, Vector, restrict, slowest_places};

/// The parameters at which the curve turns straight back on itself, in order.
///
/// Its speed must vanish to within the rounding of the control points, or its two tangents at a knot
/// must be opposite. A turn that is only very tight is a peak of
/// [`curvature_extrema`](crate::curvature_extrema) instead.
///
/// ```
/// use fairline_curves::Bezier;
/// use fairline_query::{cusps, nalgebra::point};
///
/// let spike = Bezier::new(vec![point![0.0, 0.0], point![2.0, 2.0], point![0.0, 2.0], point![2.0, 0.0]])?;
/// assert_eq!(cusps(&spike), [0.5]);
/// # Ok::<(), fairline_query::QueryError>(())
/// ```
pub fn cusps<T: Scalar, const D: usize>(curve: &impl Curve<T, D>) -> Vec<T> {
    let pieces = Pieces::new(curve.as_bspline());
    let noise = pieces.heading_noise();
    let is_move = |vector: &&Vector<D>| vector.amax() > noise;
    let turns_back = |place: Place, a: Vector<D>, b: Vector<D>| {
        // Within a piece, the two directions are either the same or opposite.
        let slack = if place.t > 0.0 {
            1.0
        } else {
            1e-8 + noise / a.norm().min(b.norm())
        };
        (a.normalize() + b.normalize()).norm() <= slack.min(1.0)
    };
    let (mut found, mut arriving, mut first) = (Vec::new(), None, None);
    for (index, piece) in pieces.iter().enumerate() {
        if index > 0 && pieces.joint(index) == Joint::Gap {
            arriving = None;
        }
        let heading = piece.heading();
        let mut stops = slowest_places(&heading);
        stops.retain(|&t| evaluate(heading.iter().copied(), t).amax() <= noise);
        let (mut part, mut place) = (
            heading.clone(),
            Place {
                piece: index,
                t: 0.0,
            },
        );
        for end in stops.into_iter().chain([1.0]) {
            restrict(&heading, place.t, end, &mut part);
            if let Some(&leaving) = part.iter().find(is_move) {
                if arriving.is_some_and(|arriving| turns_back(place, arriving, leaving)) {
                    found.push(place);
                }
                first = first.or(Some(leaving));
                arriving = part.iter().rfind(is_move).copied();
            }
            place.t = end;
        }
    }
    let (seam, is_closed) = (Place::default(), pieces.joint(0) != Joint::Gap);
    if is_closed
        && arriving
            .zip(first)
            .is_some_and(|(a, b)| turns_back(seam, a, b))
    {
        found.insert(0, seam);
    }
    found
        .into_iter()
        .map(|place| pieces.parameter(place))
        .collect()
}
