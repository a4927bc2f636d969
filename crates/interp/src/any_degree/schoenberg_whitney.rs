//! Whether given knots can interpolate at the sites.

use fairline_core::{KnotVector, Scalar};

use super::ends::Scheme;
use crate::InterpError;
use crate::sites::Sites;

/// Pairs the sites, in order, with consecutive B-splines, each of which must act at its site.
///
/// On an open curve the pairing is fixed. On a closed one it may start at any B-spline, so each site
/// narrows the range of starts that are left.
pub(super) fn check<T: Scalar, const D: usize>(
    sites: &Sites<'_, T, D>,
    knots: &KnotVector<T>,
    scheme: Scheme,
) -> Result<(), InterpError> {
    let (start, end) = knots.domain().into_inner();
    let [head, tail] = scheme.equations().map(|count| count as isize);
    let mut starts = [isize::MIN, isize::MAX];
    let count = sites.points.len() - usize::from(sites.closed);
    for (site, &u) in sites.parameters[..count].iter().enumerate() {
        if !sites.closed {
            if u < start || u > end {
                return Err(InterpError::OutsideKnots {
                    index: sites.as_given(site),
                    value: u.as_f64(),
                    domain: [start, end].map(T::as_f64),
                });
            }
            // An end derivative takes the B-spline next to that of its end point.
            starts = [head * isize::from(site > 0) + tail * isize::from(site + 1 == count); 2];
        }
        let [first, last] = acting_at(knots, u).map(|i| i.saturating_sub_unsigned(site));
        if last < starts[0] || first > starts[1] {
            let wanted = first
                .clamp(starts[0], starts[1])
                .saturating_add_unsigned(site);
            let support = [0, knots.degree() + 1].map(|i| wanted.saturating_add_unsigned(i));
            return Err(InterpError::SchoenbergWhitney {
                index: sites.as_given(site),
                value: u.as_f64(),
                support: support.map(|i| knots.knot(i).as_f64()),
            });
        }
        starts = [starts[0].max(first), starts[1].min(last)];
    }
    Ok(())
}

/// The first and last B-spline that is not zero at `u`, counted on through the periods.
fn acting_at<T: Scalar>(knots: &KnotVector<T>, u: T) -> [isize; 2] {
    let (start, end) = knots.domain().into_inner();
    let (span, wrapped) = knots.locate(u);
    let turns = ((u - wrapped) / (end - start)).round().as_f64() as isize;
    let basis = span.basis(wrapped);
    let acts = |value: &T| *value != T::zero();
    let values = basis.values();
    [values.iter().position(acts), values.iter().rposition(acts)].map(|offset| {
        let index = span.index() - knots.degree() + offset.unwrap_or(0);
        (turns.saturating_mul(knots.dimension() as isize)).saturating_add_unsigned(index)
    })
}
