//! The Bézier points, by way of Newton's form. Unlike elimination, that does not fail where the
//! Bernstein matrix is singular to rounding but the data is smooth.

use fairline_curves::{BSpline, KnotVector, Scalar};

use super::NewtonForm;
use crate::InterpError;
use crate::residual::check_residuals;
use crate::sites::Sites;

pub(super) fn interpolate<T: Scalar, const D: usize>(
    sites: &Sites<'_, T, D>,
) -> Result<BSpline<T, D>, InterpError> {
    let (u, degree, origin) = (&sites.parameters, sites.segments(), sites.points[0]);
    let knots = KnotVector::bezier(degree, u[0]..=u[degree])?;
    let unit: Vec<T> = u.iter().map(|&t| (t - u[0]) / (u[degree] - u[0])).collect();
    if !unit.is_sorted_by(|a, b| a < b) {
        return Err(InterpError::IllConditioned { degree });
    }
    let (nodes, values): (Vec<_>, Vec<_>) = leja_order(&unit)
        .into_iter()
        .map(|i| (unit[i], sites.points[i] - origin))
        .unzip();
    let offsets = NewtonForm::new(nodes, &values)?.bezier_coefficients();

    let at = |&u: &T| knots.locate(u).0.blossom(|i| offsets[i]).value(u);
    check_residuals(
        sites,
        &u.iter().map(at).collect::<Vec<_>>(),
        T::zero(),
        degree,
    )?;
    let mut control: Vec<_> = offsets.iter().map(|offset| origin + offset).collect();
    (control[0], control[degree]) = (origin, sites.points[degree]);
    Ok(BSpline::new(knots, control)?)
}

/// From the first node on, each has the largest product of distances to those before it, which
/// keeps Newton's form stable.
fn leja_order<T: Scalar>(nodes: &[T]) -> Vec<usize> {
    let mut order: Vec<_> = (0..nodes.len()).map(|i| (i, 0.0)).collect();
    for placed in 1..nodes.len() {
        let newest = nodes[order[placed - 1].0];
        for (i, logarithm) in &mut order[placed..] {
            *logarithm += (nodes[*i] - newest).as_f64().abs().ln();
        }
        order[placed..].sort_by(|a, b| b.1.total_cmp(&a.1));
    }
    order.into_iter().map(|(i, _)| i).collect()
}
