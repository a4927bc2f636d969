use std::ops::RangeInclusive;

use fairline_curves::{BSpline, Point, Scalar};

use crate::sites::Data;
use crate::{End, InterpError, Parameters, c2};

/// A request for a curve through points: make the choices, then call a method.
///
/// By default the curve is open, with [chord](Parameters::Chord) parameters and
/// [not-a-knot](End::NotAKnot) ends.
#[derive(Clone, Debug)]
#[must_use = "nothing is computed until a method such as `c2` is called"]
pub struct Interpolation<'a, T: Scalar = f64, const D: usize = 3> {
    pub(crate) data: Data<'a, T, D>,
    pub(crate) ends: [End<T, D>; 2],
}

impl<T: Scalar> Interpolation<'_, T, 1> {
    /// Starts a request for a function with the values `y` at the increasing `x`.
    pub fn of_function(x: &[T], y: &[T]) -> Self {
        Self {
            data: Data::of_function(x, y),
            ..Self::through(&[])
        }
    }
}

impl<'a, T: Scalar, const D: usize> Interpolation<'a, T, D> {
    /// Starts a request for a curve through `points`, in their order.
    pub fn through(points: &'a [Point<T, D>]) -> Self {
        Self {
            data: Data::new(points),
            ends: [End::NotAKnot; 2],
        }
    }

    /// Returns to the first point, as a periodic curve. A last point equal to the first is that
    /// same return.
    pub fn closed(mut self) -> Self {
        self.data.closed = true;
        self
    }

    /// Chooses how the points get their parameters.
    pub fn parameters(mut self, parameters: Parameters<T>) -> Self {
        self.data.parameters = parameters;
        self
    }

    /// Rescales the parameters to this range. Prescribed derivatives refer to the new parameter.
    pub fn domain(mut self, domain: RangeInclusive<T>) -> Self {
        self.data.domain = Some(domain);
        self
    }

    /// Drops the [`repeats`](Self::repeats) instead of refusing them.
    pub fn merge_repeats(mut self) -> Self {
        self.data.merge_repeats = true;
        self
    }

    /// Chooses the condition at the start.
    pub fn start(mut self, condition: End<T, D>) -> Self {
        self.ends[0] = condition;
        self
    }

    /// Chooses the condition at the end.
    pub fn end(mut self, condition: End<T, D>) -> Self {
        self.ends[1] = condition;
        self
    }

    /// Chooses one condition for both ends.
    pub fn ends(self, condition: End<T, D>) -> Self {
        self.start(condition).end(condition)
    }

    /// The indices of the points that repeat the one before them, to within the rounding of the
    /// polygon's length. Only parameters from distances mind; with others the list is empty.
    pub fn repeats(&self) -> Vec<usize> {
        self.data.repeats()
    }

    /// The parameter at which the curve passes each point that merging leaves. A closed curve has
    /// one for its return too.
    ///
    /// # Errors
    /// If there are fewer than two points, a value is not finite, neighbours repeat or the
    /// parameters do not increase. Every method reports these too.
    pub fn parameter_values(&self) -> Result<Vec<T>, InterpError> {
        Ok(self.data.sites()?.parameters.into_owned())
    }

    /// The cubic spline with continuous second derivatives and a knot at each point.
    ///
    /// Its tangents solve one tridiagonal system, cyclic if closed, in linear time and memory.
    /// Smooth data is approximated to fourth order in the step.
    ///
    /// ```
    /// use fairline_interp::{Curve, End, Interpolation, nalgebra::point};
    ///
    /// let points = [point![0.0, 0.0], point![3.0, 4.0], point![6.0, 0.0]];
    /// let arch = Interpolation::through(&points).ends(End::Natural).c2()?;
    /// assert_eq!(arch.domain(), 0.0..=10.0);
    /// assert!(arch.derivative(0.0, 2).norm() < 1e-15);
    /// # Ok::<(), fairline_interp::InterpError>(())
    /// ```
    ///
    /// # Errors
    /// If there are fewer than two points, a value is not finite, neighbours repeat, given
    /// parameters do not increase, or a closed curve was given end conditions.
    pub fn c2(&self) -> Result<BSpline<T, D>, InterpError> {
        c2::interpolate(&self.data.sites()?, self.ends)
    }
}
