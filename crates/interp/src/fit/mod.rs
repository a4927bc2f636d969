//! Curves near points. Every method works on a [`draft::Draft`], in `f64` and at unit size.

mod corridor;
mod draft;
mod least_squares;
mod problem;
mod refine;
mod smoothing;
mod thin;
mod window;

use std::ops::RangeInclusive;

use fairline_core::limits::MAX_DEGREE;
use fairline_curves::{BSpline, KnotVector, Point, Scalar};

use crate::sites::Data;
use crate::{InterpError, Parameters};
use problem::Problem;

const DEFAULT_DEGREE: usize = 3;

/// A request for a curve near points: make the choices, then call a method.
///
/// By default the curve is an open cubic with free ends, on [chord](Parameters::Chord) parameters.
/// Given and `x` parameters are data, such as times: they are kept, and errors are measured at
/// them. Others are a first guess, and errors are distances to the curve.
#[derive(Clone, Debug)]
#[must_use = "nothing is computed until a method such as `within` is called"]
pub struct Fit<'a, T: Scalar = f64, const D: usize = 3> {
    data: Data<'a, T, D>,
    weights: Option<&'a [T]>,
    degree: Option<usize>,
    fixed_ends: bool,
}

/// How much a [smoothing spline](Fit::smooth) smooths.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Smoothing<T = f64> {
    /// The factor `λ` of the roughness. Zero interpolates.
    Amount(T),
    /// The amount that best predicts left-out points, by generalised cross-validation.
    CrossValidated,
}

/// A fitted curve, and how far the points lie from it.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Fitted<T: Scalar = f64, const D: usize = 3> {
    /// The curve, which is periodic if closed.
    pub curve: BSpline<T, D>,
    /// The largest distance from a point to the curve at its [parameter](Self::parameters).
    pub max_error: T,
    /// The root mean square of those distances, without weights. Merged points count once.
    pub rms_error: T,
    /// For each point as given, where the curve passes it.
    pub parameters: Vec<T>,
    /// The amount `λ` of a smoothing spline.
    pub smoothing: Option<T>,
}

impl<T: Scalar> Fit<'_, T, 1> {
    /// Starts a request for a function `y(x)`: a curve with one coordinate, whose parameter is `x`.
    pub fn of_function(x: &[T], y: &[T]) -> Self {
        Self::new(Data::of_function(x, y))
    }
}

impl<'a, T: Scalar, const D: usize> Fit<'a, T, D> {
    /// Starts a request for a curve that passes `points` in their order.
    pub fn to(points: &'a [Point<T, D>]) -> Self {
        Self::new(Data::new(points))
    }

    fn new(data: Data<'a, T, D>) -> Self {
        Self {
            data,
            weights: None,
            degree: None,
            fixed_ends: false,
        }
    }

    /// Makes the curve periodic. A last point equal to the first is the return, and counts once.
    pub fn closed(mut self) -> Self {
        self.data.closed = true;
        self
    }

    /// Chooses how the points get their parameters.
    pub fn parameters(mut self, parameters: Parameters<T>) -> Self {
        self.data.parameters = parameters;
        self
    }

    /// Rescales the parameters to this range.
    pub fn domain(mut self, domain: RangeInclusive<T>) -> Self {
        self.data.domain = Some(domain);
        self
    }

    /// Gives each point's squared error a positive factor. [`within`](Self::within) holds every
    /// point to its tolerance, whatever its weight.
    pub fn weights(mut self, weights: &'a [T]) -> Self {
        self.weights = Some(weights);
        self
    }

    /// Chooses the degree. Otherwise it is 3, or less if the points or control points are too few.
    pub fn degree(mut self, degree: usize) -> Self {
        self.degree = Some(degree);
        self
    }

    /// Makes the curve start exactly at the first point and end exactly at the last.
    pub fn fixed_ends(mut self) -> Self {
        self.fixed_ends = true;
        self
    }

    /// Merges the [`repeats`](Self::repeats), adding up their weights, instead of refusing them.
    pub fn merge_repeats(mut self) -> Self {
        self.data.merge_repeats = true;
        self
    }

    /// The indices of the points that repeat the one before them, as for
    /// [`Interpolation::repeats`](crate::Interpolation::repeats).
    pub fn repeats(&self) -> Vec<usize> {
        self.data.repeats()
    }

    /// The least-squares curve with `count` control points, in linear time and memory.
    ///
    /// Each span gets about as many points. Parameters that are not data are corrected towards the
    /// nearest points of the curve, as long as that does not make it swing.
    ///
    /// ```
    /// use fairline_interp::{Curve, Fit};
    ///
    /// let line = Fit::of_function(&[0.0_f64, 1.0, 2.0], &[0.0, 2.0, 1.0]).control_points(2)?;
    /// assert!((line.curve.point(2.0).x - 1.5).abs() < 1e-14);
    /// assert!((line.max_error - 1.0).abs() < 1e-14);
    /// # Ok::<(), fairline_interp::InterpError>(())
    /// ```
    ///
    /// # Errors
    /// If `count` is above the number of points or too low for the degree, or the points,
    /// parameters or weights are invalid.
    pub fn control_points(&self, count: usize) -> Result<Fitted<T, D>, InterpError> {
        let degree = self.degree_for(count)?;
        least_squares::with_count(&Problem::new(self)?, degree, count)
    }

    /// The curve on `knots` with the least `Σ wᵢ ‖s(uᵢ) − Pᵢ‖²`, by an orthogonal banded
    /// factorisation in linear time and memory.
    ///
    /// Parameters are not corrected. Unless they are data, the knots are stretched to their range.
    ///
    /// ```
    /// use fairline_interp::{Fit, KnotVector};
    ///
    /// let (x, y) = ([-2.0, -1.0, 0.5, 1.0, 2.0], [2.0, 1.0, 0.5, 1.0, 2.0]);
    /// let vee = Fit::of_function(&x, &y).on_knots(KnotVector::clamped(1, &[-2.0, 0.0, 2.0])?)?;
    /// assert!(vee.max_error < 1e-14);
    /// # Ok::<(), fairline_interp::InterpError>(())
    /// ```
    ///
    /// # Errors
    /// If some spans hold too few points, the knots do not cover the parameters or contradict
    /// another choice, or the points, parameters or weights are invalid.
    pub fn on_knots(&self, knots: KnotVector<T>) -> Result<Fitted<T, D>, InterpError> {
        if self.degree.is_some_and(|degree| degree != knots.degree()) {
            let reason = "their degree is not the chosen one";
            return Err(InterpError::UnsuitableKnots { reason });
        }
        least_squares::on_knots(&Problem::new(self)?, knots)
    }

    /// The smoothing spline: the least `Σ wᵢ ‖s(uᵢ) − Pᵢ‖² + λ ∫ ‖s″‖²`, with a knot at each point.
    ///
    /// Degree `p` penalises derivative `⌊p/2⌋ + 1`. Time and memory are linear; cross-validation
    /// solves about 30 times, and assumes that the points' errors are independent.
    ///
    /// ```
    /// use fairline_interp::{Curve, Fit, Smoothing};
    ///
    /// let data = Fit::of_function(&[0.0_f64, 1.0, 2.0], &[0.0, 2.0, 1.0]);
    /// assert!(data.smooth(Smoothing::Amount(0.0))?.max_error < 1e-14);
    /// let line = data.smooth(Smoothing::Amount(1e20))?.curve;
    /// assert!((line.point(2.0).x - 1.5).abs() < 1e-14);
    /// # Ok::<(), fairline_interp::InterpError>(())
    /// ```
    ///
    /// # Errors
    /// If the amount is negative or not finite, the points are too few for the degree, or they,
    /// their parameters or their weights are invalid.
    pub fn smooth(&self, smoothing: Smoothing<T>) -> Result<Fitted<T, D>, InterpError> {
        let degree = self.degree_for(usize::MAX)?;
        smoothing::smooth(&Problem::new(self)?, degree, smoothing)
    }

    /// A curve with few control points that passes within `tolerance` of every point.
    ///
    /// Spans are split until the points fit, then knots are removed and moved while they still do.
    /// The tolerance is checked on the result. Between the points the curve is held, at sampled
    /// parameters, to a corridor around their polygon, so it neither loops nor swings away. The
    /// count is small, but not proved least. Time is `O(n log n)`, and memory linear.
    ///
    /// ```
    /// use fairline_interp::{Fit, nalgebra::{self, point}};
    ///
    /// let angles = (0..500).map(|i| f64::from(i) * std::f64::consts::TAU / 500.0);
    /// let points: Vec<_> = angles.map(|a| point![2.0 * a.cos(), a.sin()]).collect();
    /// let ellipse = Fit::to(&points).closed().within(1e-3)?;
    /// assert!(ellipse.max_error <= 1e-3 && ellipse.curve.control_points().len() < 20);
    /// # Ok::<(), fairline_interp::InterpError>(())
    /// ```
    ///
    /// # Errors
    /// If the tolerance is not positive or is lost in the rounding of the coordinates, or the
    /// points, parameters or weights are invalid.
    pub fn within(&self, tolerance: T) -> Result<Fitted<T, D>, InterpError> {
        let problem = Problem::new(self)?;
        refine::within(&problem, self.degree_for(problem.count())?, tolerance)
    }

    /// The chosen degree, or the default as far as `count` control points can carry it.
    fn degree_for(&self, count: usize) -> Result<usize, InterpError> {
        match self.degree {
            Some(degree @ 1..=MAX_DEGREE) => Ok(degree),
            Some(degree) => Err(InterpError::FitDegree { degree }),
            None if self.data.closed => Ok(DEFAULT_DEGREE),
            None => Ok(count.saturating_sub(1).clamp(1, DEFAULT_DEGREE)),
        }
    }
}
