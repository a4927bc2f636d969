use fairline_core::Scalar;
use fairline_curves::Curve;

use crate::pieces::{Pieces, Place, Stretch};

/// The parameters at which the curve turns straight back on itself, in order.
///
/// Its speed must vanish to within the rounding of the control points, or its two tangents at a knot
/// must be opposite. A turn that is only very tight is a peak of
/// [`curvature_extrema`](crate::curvature_extrema) instead.
///
/// ```
/// use fairline_query::fairline_curves::Bezier;
/// use fairline_query::{cusps, nalgebra::{self, point}};
///
/// let spike = Bezier::new(vec![point![0.0, 0.0], point![2.0, 2.0], point![0.0, 2.0], point![2.0, 0.0]])?;
/// assert_eq!(cusps(&spike), [0.5]);
/// # Ok::<(), fairline_query::QueryError>(())
/// ```
pub fn cusps<T: Scalar, const D: usize>(curve: &(impl Curve<T, D> + ?Sized)) -> Vec<T> {
    let pieces = Pieces::new(curve.as_bspline());
    let stretches = pieces.stretches();
    let seam = turns_back(&stretches[stretches.len() - 1], &stretches[0]).then(Place::default);
    let inner = (stretches.windows(2))
        .filter(|pair| turns_back(&pair[0], &pair[1]))
        .map(|pair| pair[1].place(0.0));
    (seam.into_iter().chain(inner))
        .map(|place| pieces.parameter(place))
        .collect()
}

fn turns_back<const D: usize>(before: &Stretch<D>, after: &Stretch<D>) -> bool {
    if after.follows_gap {
        false
    } else if before.piece == after.piece && before.range[0] < after.range[0] {
        // Within a piece, the two directions are either the same or opposite.
        (before.tangent(1.0) + after.tangent(0.0)).norm() <= 1.0
    } else {
        before.is_reversed_by(after)
    }
}
