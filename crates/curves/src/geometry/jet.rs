//! A curve's derivatives at one point, with the uncertainty that rounding leaves in each.

use fairline_core::basis::bernstein::binomial;
use fairline_core::{Blossom, Homogeneous, Point, SVector, Scalar, Side, Span};

use crate::BSpline;
use crate::rational::next_derivative;

/// Local geometry is worked out in `f64` for either scalar, since it takes powers of speeds.
pub(crate) type Vector<const D: usize> = SVector<f64, D>;

/// The derivatives on one side of a parameter. They are taken as if the span had length 1, which
/// keeps them near the size of the piece however short or long the span is.
#[derive(Clone, Debug)]
pub(crate) struct Jet<const D: usize> {
    pub side: Side,
    /// The length of the span.
    pub step: f64,
    /// The relative uncertainty of `step`.
    pub step_rounding: f64,
    /// The extent of the span's control points.
    pub size: f64,
    /// The uncertainty of a control point.
    pub rounding: f64,
    /// The position, then each derivative.
    pub derivatives: Vec<Vector<D>>,
    /// How far each derivative can move when the control points move by 1.
    gains: Vec<f64>,
}

impl<const D: usize> Jet<D> {
    pub fn new<T: Scalar>(spline: &BSpline<T, D>, u: T, side: Side, order: usize) -> Self {
        let (span, u) = spline.knots().locate_from(u, side);
        let (start, end) = span.interval().into_inner();
        let (points, origin) = (spline.control_points(), spline.origin_near(span, u));
        let largest = |of: &dyn Fn(usize) -> T| span.active().map(of).fold(T::MIN_POSITIVE, T::max);
        let size = largest(&|i| (points[i] - origin).amax());
        let heaviest = largest(&|i| spline.weight(i));

        let mut piece = span.blossom(|i| {
            Homogeneous::new((points[i] - origin) / size, spline.weight(i) / heaviest)
        });
        let mut worst = worst_disturbance(span, |i| spline.weight(i) / heaviest);
        let mut homogeneous: Vec<Homogeneous<f64, D>> = Vec::with_capacity(order + 1);
        let mut derivatives = Vec::with_capacity(order + 1);
        let mut gains: Vec<f64> = Vec::with_capacity(order + 1);
        // The blossoms hold Taylor coefficients, since factorials overflow `f32`.
        let mut factorial = 1.0;
        for k in 0..=order {
            if k > 0 {
                let factor = (end - start) / T::of_count(k);
                piece = piece.scaled_derivative(factor);
                worst = worst.scaled_derivative(factor);
                factorial *= k as f64;
            }
            let term = piece.value(u);
            homogeneous.push(
                Homogeneous {
                    vector: widen(&term.vector),
                    weight: term.weight.as_f64(),
                } * factorial,
            );
            derivatives.push(next_derivative(&homogeneous, &derivatives, k));
            let inherited: f64 = (1..=k)
                .map(|i| binomial::<f64>(k, i) * homogeneous[i].weight.abs() * gains[k - i])
                .sum();
            let own = bound_at(&worst, u) * factorial;
            gains.push((own + inherited) / homogeneous[0].weight.abs());
        }
        derivatives.iter_mut().for_each(|d| *d *= size.as_f64());
        derivatives[0] += widen(&origin.coords);

        let (step, epsilon) = ((end - start).as_f64(), T::EPSILON.as_f64());
        Self {
            side: match side {
                _ if u <= start => Side::Right,
                _ if u >= end => Side::Left,
                side => side,
            },
            step,
            step_rounding: epsilon * start.abs().max(end.abs()).as_f64() / step,
            size: size.as_f64(),
            rounding: 2.0 * epsilon * largest(&|i| points[i].coords.amax()).as_f64(),
            derivatives,
            gains,
        }
    }

    pub fn point<T: Scalar>(&self) -> Point<T, D> {
        narrow(&self.derivatives[0]).into()
    }

    /// The uncertainty of a derivative.
    pub fn noise(&self, order: usize) -> f64 {
        self.rounding * self.gains[order]
    }

    /// The factor that turns a derivative into the one for a span of length `step`.
    pub fn rescaling(&self, order: usize, step: f64) -> f64 {
        (step / self.step).powi(order as i32)
    }

    /// A derivative as if the span had length `step`; with 1, the curve's own.
    pub fn derivative(&self, order: usize, step: f64) -> Vector<D> {
        self.derivatives[order] * self.rescaling(order, step).min(f64::MAX)
    }
}

/// Alternating signs make every difference, and so every derivative, as large as it can be.
fn worst_disturbance<'a, T: Scalar>(
    span: Span<'a, T>,
    weight: impl Fn(usize) -> T,
) -> Blossom<'a, T, T> {
    // Indices wrap in a periodic space, so their parity cannot give the sign.
    let sign = std::cell::Cell::new(T::one());
    span.blossom(|i| weight(i) * sign.replace(-sign.get()))
}

/// The largest coefficient that acts at `u`.
fn bound_at<T: Scalar>(piece: &Blossom<'_, T, T>, u: T) -> f64 {
    let bound = match (piece.knots(), piece.coefficients()) {
        ([first, ..], [only, ..]) if *first == u => only.abs(),
        ([.., last], [.., only]) if *last == u => only.abs(),
        (_, all) => all.iter().fold(T::zero(), |bound, c| bound.max(c.abs())),
    };
    bound.as_f64()
}

/// The norm, without overflow or underflow in its squares.
pub(crate) fn length<const D: usize>(vector: &Vector<D>) -> f64 {
    let scale = vector.amax();
    if scale > 0.0 && scale.is_finite() {
        (vector / scale).norm() * scale
    } else {
        scale
    }
}

/// The angle between two unit vectors, accurate near 0 and near π.
pub(crate) fn angle<const D: usize>(a: &Vector<D>, b: &Vector<D>) -> f64 {
    2.0 * (a - b).norm().atan2((a + b).norm())
}

/// The part of `vector` that is perpendicular to `unit`.
pub(crate) fn across<const D: usize>(vector: &Vector<D>, unit: &Vector<D>) -> Vector<D> {
    // The second pass removes what cancellation left of the parallel part.
    let once = vector - unit * unit.dot(vector);
    once - unit * unit.dot(&once)
}

pub(crate) fn widen<T: Scalar, const D: usize>(vector: &SVector<T, D>) -> Vector<D> {
    vector.map(T::as_f64)
}

pub(crate) fn narrow<T: Scalar, const D: usize>(vector: &Vector<D>) -> SVector<T, D> {
    vector.map(saturate)
}

/// The nearest finite value.
pub(crate) fn saturate<T: Scalar>(value: f64) -> T {
    let largest = T::max_value().map_or(f64::MAX, T::as_f64);
    T::of(value.clamp(-largest, largest))
}
