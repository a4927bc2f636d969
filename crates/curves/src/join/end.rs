//! What a geometric join must match at the end of a curve.

use super::{JoinError, JoinKind};
use crate::geometry::Shape;
use crate::geometry::jet::Vector;

/// The derivatives by arc length that `kind` constrains: the unit tangent, the curvature vector
/// and its rate. `curve` names the curve in errors.
pub(super) fn arc_derivatives<const D: usize>(
    shape: &Shape<D>,
    kind: JoinKind,
    curve: &'static str,
) -> Result<Vec<Vector<D>>, JoinError> {
    let singular = |quantity| JoinError::SingularEnd {
        curve,
        quantity,
        kind,
    };
    (1..=kind.order())
        .map(|order| match order {
            1 => shape.tangent().ok_or(JoinError::NoDirection { curve }),
            2 => shape.curvature().ok_or(singular("curvature")),
            _ => shape.curvature_rate().ok_or(singular("rate of curvature")),
        })
        .collect()
}
