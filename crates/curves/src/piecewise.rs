//! The power form, in which other libraries and machine controllers exchange splines.

use fairline_core::basis::bernstein;
use fairline_core::{KnotVector, Point, SVector, Scalar};

use crate::{BSpline, Curve, CurveError};

/// A curve as one polynomial a piece: `Σₖ cᵢₖ (u − uᵢ)ᵏ` from the breakpoint `uᵢ` to the next.
///
/// This is a form for exchange, and loses about one bit a degree. To evaluate or edit the curve,
/// convert it [to a B-spline](Self::to_bspline).
///
/// ```
/// use fairline_curves::{Bezier, Curve, PiecewisePolynomial, nalgebra::{self, point, vector}};
///
/// let arch = Bezier::new(vec![point![0.0, 0.0], point![1.0, 2.0], point![2.0, 0.0]])?;
/// let powers = PiecewisePolynomial::from_curve(&arch)?;
/// let piece = [vector![0.0, 0.0], vector![2.0, 4.0], vector![0.0, -4.0]];
/// assert_eq!(powers.pieces().next().unwrap(), piece);
/// assert_eq!(&powers.to_bspline()?, arch.as_bspline());
/// # Ok::<(), fairline_curves::CurveError>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[doc(alias("PPoly", "ppform"))]
pub struct PiecewisePolynomial<T: Scalar = f64, const D: usize = 3> {
    degree: usize,
    breakpoints: Vec<T>,
    coefficients: Vec<SVector<T, D>>,
}

impl<T: Scalar, const D: usize> PiecewisePolynomial<T, D> {
    /// The pieces between `breakpoints`, with `degree + 1` coefficients each, the constant first.
    ///
    /// # Errors
    /// If the breakpoints do not increase, the count is wrong, or a value is not finite.
    pub fn new(
        degree: usize,
        breakpoints: Vec<T>,
        coefficients: Vec<SVector<T, D>>,
    ) -> Result<Self, CurveError> {
        KnotVector::clamped(degree, &breakpoints)?;
        let (expected, count) = ((breakpoints.len() - 1) * (degree + 1), coefficients.len());
        if count != expected {
            return Err(CurveError::CoefficientCount { expected, count });
        }
        let is_finite = |vector: &SVector<T, D>| vector.iter().all(|value| value.is_finite());
        if let Some(index) = coefficients.iter().position(|vector| !is_finite(vector)) {
            return Err(CurveError::CoefficientNotFinite { index });
        }
        Ok(Self {
            degree,
            breakpoints,
            coefficients,
        })
    }

    /// The pieces of a curve over its domain, which is one period if it is periodic.
    ///
    /// # Errors
    /// If the curve is rational, or a span is so short that a coefficient overflows.
    pub fn from_curve(curve: &(impl Curve<T, D> + ?Sized)) -> Result<Self, CurveError> {
        let spline = curve.as_bspline();
        spline.check_polynomial()?;
        let mut coefficients = Vec::new();
        for span in spline.knots().spans() {
            let mut factorial = T::one();
            for k in 0..=curve.degree() {
                factorial *= T::of_count(k.max(1));
                coefficients
                    .push(spline.derivative_on(span, *span.interval().start(), k) / factorial);
            }
        }
        Self::new(curve.degree(), spline.knots().breakpoints(), coefficients)
    }

    /// The same curve as an open B-spline whose pieces share no control points.
    /// [`remove_knots`](BSpline::remove_knots) then recovers the smoothness that they have.
    ///
    /// # Errors
    /// If a control point would be out of range.
    pub fn to_bspline(&self) -> Result<BSpline<T, D>, CurveError> {
        let mut points = Vec::with_capacity(self.coefficients.len());
        for (piece, ends) in self.pieces().zip(self.breakpoints.windows(2)) {
            let on_unit_interval = |(k, term): (usize, &SVector<T, D>)| {
                (0..k).fold(*term, |c, _| c * (ends[1] - ends[0]))
            };
            let powers: Vec<_> = piece.iter().enumerate().map(on_unit_interval).collect();
            let bezier =
                bernstein::from_power(&powers).map_err(|_| CurveError::ControlPointOutOfRange {
                    index: points.len(),
                    value: f64::INFINITY,
                })?;
            points.extend(bezier.into_iter().map(Point::from));
        }
        let copies = |&u| std::iter::repeat_n(u, self.degree + 1);
        let knots = self.breakpoints.iter().flat_map(copies).collect();
        BSpline::new(KnotVector::new(self.degree, knots)?, points)
    }

    /// The degree of the pieces.
    pub fn degree(&self) -> usize {
        self.degree
    }

    /// The parameters at which the pieces start, and the end of the last.
    pub fn breakpoints(&self) -> &[T] {
        &self.breakpoints
    }

    /// The coefficients of each piece, the constant first.
    pub fn pieces(&self) -> impl ExactSizeIterator<Item = &[SVector<T, D>]> {
        self.coefficients.chunks_exact(self.degree + 1)
    }
}
