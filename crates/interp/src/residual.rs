//! The last check on methods whose control points can grow until rounding spoils the curve.

use fairline_curves::{SVector, Scalar};

use crate::InterpError;
use crate::sites::{Sites, out_of_range};

/// Refuses a curve that keeps fewer than half the digits of the data's extent at some site.
///
/// `reached` holds its point at each site, less the first point of the data. `reach` is how far end
/// derivatives carry it, which counts as extent.
pub(crate) fn check_residuals<T: Scalar, const D: usize>(
    sites: &Sites<'_, T, D>,
    reached: &[SVector<T, D>],
    reach: T,
    degree: usize,
) -> Result<(), InterpError> {
    let offsets = sites.points.iter().map(|point| point - sites.points[0]);
    let extent = (offsets.clone()).fold(reach, |extent, offset| extent.max(offset.amax()));
    let allowed = extent * T::EPSILON.sqrt();
    for (site, (wanted, reached)) in offsets.zip(reached).enumerate() {
        let miss = reached - wanted;
        if out_of_range(&miss).is_some() {
            return Err(InterpError::Overflow {
                what: "a control point",
            });
        }
        if miss.amax() > allowed {
            return Err(InterpError::PointMissed {
                index: sites.as_given(site),
                distance: miss.norm().as_f64(),
                degree,
            });
        }
    }
    Ok(())
}
