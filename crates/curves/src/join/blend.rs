//! The curve that bridges two curve ends.

use fairline_core::{Scalar, Side};

use super::end::arc_derivatives;
use super::error::positive;
use super::{JoinError, JoinKind};
use crate::bezier::hermite::{points_from_end, rescaled};
use crate::geometry::Shape;
use crate::geometry::jet::{Jet, Vector, angle, length};
use crate::{Bezier, Curve};

/// The widest angle between chord and tangents for which the blend's speed still grows like an
/// arc's, in radians. An arc's length is unbounded as the angle nears π.
const WIDEST_ANGLE: f64 = 2.0;

/// Derivative `k` at an end stays below `REACHᵏ⁻¹` times the blend's length, so that a tight bend
/// there cannot throw the control points far out.
const REACH: f64 = 8.0;

/// The Bézier curve from the end of `first` to the start of `second` that joins both as `kind`
/// asks: a cubic for C1 and G1, a quintic for C2 and G2, and of degree 7 for G3.
///
/// A geometric blend runs over `[0, 1]` at the speed that best follows a circular arc with the same
/// chord and end angles, and slower at an end that bends tightly. A parametric blend has no choice
/// of speed, so its domain `[0, h]` is as long as that arc takes at the mean speed of the two ends.
/// An end of zero speed is matched through its limits.
///
/// ```
/// use fairline_curves::{Bezier, Curve, JoinKind, blend, nalgebra::{self, point}};
///
/// let east = Bezier::new(vec![point![-1.0, 0.0], point![0.0, 0.0]])?;
/// let north = Bezier::new(vec![point![1.0, 1.0], point![1.0, 2.0]])?;
/// let corner = blend(&east, &north, JoinKind::G2)?;
/// assert_eq!(corner.tangent(1.0), north.tangent(0.0));
/// assert_eq!((corner.curvature(0.0), corner.curvature(1.0)), (0.0, 0.0));
/// # Ok::<(), fairline_curves::JoinError>(())
/// ```
///
/// # Errors
/// If the ends already meet, or a geometric blend finds no tangent or finite curvature to match.
pub fn blend<T: Scalar, const D: usize>(
    first: &(impl Curve<T, D> + ?Sized),
    second: &(impl Curve<T, D> + ?Sized),
    kind: JoinKind,
) -> Result<Bezier<T, D>, JoinError> {
    blend_with_tension(first, second, kind, [T::one(); 2])
}

/// A [`blend`] with a tension at its start and its end. A tension of 2 halves the handles at that
/// end, and one below 1 makes the blend follow that curve for longer. A parametric blend has only
/// its duration to vary, and takes the mean of the two.
///
/// # Errors
/// As for [`blend`], or if a tension is not positive.
pub fn blend_with_tension<T: Scalar, const D: usize>(
    first: &(impl Curve<T, D> + ?Sized),
    second: &(impl Curve<T, D> + ?Sized),
    kind: JoinKind,
    tension: [T; 2],
) -> Result<Bezier<T, D>, JoinError> {
    let tension = [
        positive("tension at the start", tension[0].as_f64())?,
        positive("tension at the end", tension[1].as_f64())?,
    ];
    let (u, v) = (*first.domain().end(), *second.domain().start());
    let from = Shape::at(first.as_bspline(), u, Side::Left);
    let to = Shape::at(second.as_bspline(), v, Side::Right);
    let span = arc_speed(&from, &to, kind)?;

    let (duration, [start, end]) = if kind.is_geometric() {
        let scaled = |shape, curve, tension: f64| {
            let derivatives = arc_derivatives(shape, kind, curve)?;
            let speed = calm_scale(&derivatives, span).min(span) / tension;
            Ok::<_, JoinError>(rescaled(&derivatives, speed))
        };
        let start = scaled(&from, "first", tension[0])?;
        (T::one(), [start, scaled(&to, "second", tension[1])?])
    } else {
        let ends = [
            own_derivatives(first, u, Side::Left, kind),
            own_derivatives(second, v, Side::Right, kind),
        ];
        let mean_speed = length(&ends[0][0]).midpoint(length(&ends[1][0]));
        let natural = (ends.iter()).fold(span / mean_speed, |h, end| h.min(calm_scale(end, span)));
        let natural = if natural.is_finite() { natural } else { 1.0 };
        let duration = T::of(natural / tension[0].midpoint(tension[1]));
        (duration, ends.map(|end| rescaled(&end, duration.as_f64())))
    };

    let degree = 2 * kind.order() + 1;
    let mut points = points_from_end(from.jet.point(), &start, degree, Side::Right);
    points.extend(points_from_end(to.jet.point(), &end, degree, Side::Left));
    Ok(Bezier::on(T::zero()..=duration, points)?)
}

/// The end speed on `[0, 1]` with which the blend is closest to a circular arc.
fn arc_speed<const D: usize>(
    from: &Shape<D>,
    to: &Shape<D>,
    kind: JoinKind,
) -> Result<f64, JoinError> {
    let chord = to.jet.derivatives[0] - from.jet.derivatives[0];
    let distance = length(&chord);
    if distance <= from.jet.noise(0) + to.jet.noise(0) {
        return Err(JoinError::EndsCoincide);
    }
    let lean = |end: &Shape<D>| {
        end.tangent()
            .map_or(0.0, |t| angle(&t, &(chord / distance)))
    };
    let half_turn = lean(from).midpoint(lean(to)).clamp(1e-8, WIDEST_ANGLE);
    Ok(match kind.order() {
        // The classic handle, 4/3 tan(θ/4) of the radius.
        1 => distance / (half_turn / 2.0).cos().powi(2),
        _ => distance * half_turn / half_turn.sin(),
    })
}

/// The largest rescaling of the parameter that keeps the higher derivatives within [`REACH`].
fn calm_scale<const D: usize>(derivatives: &[Vector<D>], span: f64) -> f64 {
    let limit = |(derivative, k): (&Vector<D>, i32)| {
        (REACH.powi(k - 1) * span / length(derivative)).powf(f64::from(k).recip())
    };
    (derivatives[1..].iter().zip(2..).map(limit)).fold(f64::INFINITY, f64::min)
}

/// The derivatives by the curve's own parameter, without any that are only rounding.
fn own_derivatives<T: Scalar, const D: usize>(
    curve: &(impl Curve<T, D> + ?Sized),
    u: T,
    side: Side,
    kind: JoinKind,
) -> Vec<Vector<D>> {
    let jet = Jet::new(curve.as_bspline(), u, side, kind.order());
    let significant = |k| f64::from(length(&jet.derivatives[k]) > jet.noise(k));
    (1..=kind.order())
        .map(|k| jet.derivative(k, 1.0) * significant(k))
        .collect()
}
