//! The factored collocation system.

use fairline_core::BandMatrix;
use fairline_core::solve::Banded;
use fairline_curves::{BSpline, KnotVector, Point, SVector, Scalar};

use super::ends::Scheme;
use super::{Knots, schoenberg_whitney};
use crate::residual::check_residuals;
use crate::sites::{Data, Sites, out_of_range};
use crate::{End, InterpError, Parameters};

/// Parameters, knots and end conditions, [factored](crate::Interpolation::factor) once. Each data
/// set, of any dimension, then costs `O(n degree)`.
///
/// ```
/// use fairline_interp::{Curve, End, Interpolation, Knots, nalgebra::{self, point}};
///
/// let road = [point![0.0, 0.0], point![3.0, 4.0], point![6.0, 0.0], point![9.0, 4.0]];
/// let system = Interpolation::through(&road).ends(End::Natural).factor(3, &Knots::NotAKnot)?;
/// let centre = system.curve(&road)?;
/// let width = system.function(&[7.0_f64, 8.0, 7.5, 7.0])?;
/// assert_eq!(centre.knots(), width.knots());
/// assert!((width.point(5.0).x - 8.0).abs() < 1e-14);
/// # Ok::<(), fairline_interp::InterpError>(())
/// ```
#[derive(Clone, Debug)]
pub struct SplineSystem<T = f64> {
    parameters: Vec<T>,
    knots: KnotVector<T>,
    scheme: Scheme,
    /// A row for each site, then those of end derivatives, then those of natural ends.
    matrix: BandMatrix<T>,
    factors: Banded<T>,
}

impl<T: Scalar> SplineSystem<T> {
    pub(super) fn new<const D: usize>(
        sites: &Sites<'_, T, D>,
        degree: usize,
        choice: &Knots<T>,
        ends: &[End<T, D>; 2],
    ) -> Result<Self, InterpError> {
        let scheme = Scheme::new(sites, degree, choice, ends)?;
        let (u, last) = (&sites.parameters[..], sites.segments());
        let (knots, distinct) = match sites.closed {
            true => (choice.periodic(u, degree)?, &u[..last]),
            false => (choice.open(u, scheme)?, u),
        };
        if matches!(choice, Knots::Given(_)) {
            schoenberg_whitney::check(sites, &knots, scheme)?;
        }

        let singular = || InterpError::IllConditioned {
            degree: scheme.degree,
        };
        let derivatives = [u[0], u[last]].into_iter().zip(scheme.ends);
        let derivatives = derivatives.filter_map(|(u, end)| Some((u, end.order()?)));
        let mut matrix = knots
            .derivative_collocation_matrix(distinct.iter().map(|&u| (u, 0)).chain(derivatives))
            .map_err(|_| InterpError::Overflow {
                what: "an end derivative of the B-splines",
            })?;
        if !sites.closed {
            for (first, row) in scheme.natural_rows(&knots) {
                matrix.push_row(first, &row).map_err(|_| singular())?;
            }
        }
        Ok(Self {
            factors: Banded::factor(&matrix).map_err(|_| singular())?,
            parameters: u.to_vec(),
            knots,
            scheme,
            matrix,
        })
    }

    /// The parameter of each point that merging left. A closed curve has one for its return too.
    pub fn parameters(&self) -> &[T] {
        &self.parameters
    }

    /// The knots that every result has.
    pub fn knots(&self) -> &KnotVector<T> {
        &self.knots
    }

    /// The curve through one point for each of the [`parameters`](Self::parameters). A closed
    /// curve's return to its first point may be left out.
    ///
    /// # Errors
    /// If the count is wrong, a coordinate is not finite, the return is not the first point,
    /// rounding takes the curve off a point, or the ends need
    /// [derivatives](Self::curve_with_derivatives).
    pub fn curve<const D: usize>(
        &self,
        points: &[Point<T, D>],
    ) -> Result<BSpline<T, D>, InterpError> {
        if self.scheme.derivatives() > 0 {
            return Err(InterpError::Meaningless {
                method: "a system with clamped or second-derivative ends",
                choice: "points alone",
                reason: "each data set has its own end derivatives",
            });
        }
        self.curve_with_derivatives(points, [SVector::zeros(); 2])
    }

    /// Like [`curve`](Self::curve), for scalar values.
    ///
    /// # Errors
    /// As for [`curve`](Self::curve).
    pub fn function(&self, values: &[T]) -> Result<BSpline<T, 1>, InterpError> {
        self.curve(&values.iter().map(|&y| Point::from([y])).collect::<Vec<_>>())
    }

    /// Like [`curve`](Self::curve), with this data set's derivatives at the start and the end: the
    /// first at a `Clamped` end, the second at a `Second` end. Other ends do not use theirs.
    ///
    /// # Errors
    /// As for [`curve`](Self::curve), or if a derivative is not finite.
    pub fn curve_with_derivatives<const D: usize>(
        &self,
        points: &[Point<T, D>],
        derivatives: [SVector<T, D>; 2],
    ) -> Result<BSpline<T, D>, InterpError> {
        let (closed, count) = (self.knots.is_periodic(), self.parameters.len());
        let mut data = Data::new(points);
        if closed && points.len() + 1 == count {
            data.points = [points, &points[..1]].concat().into();
        } else if points.len() != count {
            let points = points.len();
            return Err(InterpError::ParameterCount { points, count });
        }
        data.closed = closed;
        data.parameters = Parameters::Given(self.parameters.clone());
        self.solve(&data.sites()?, derivatives)
    }

    pub(super) fn solve<const D: usize>(
        &self,
        sites: &Sites<'_, T, D>,
        derivatives: [SVector<T, D>; 2],
    ) -> Result<BSpline<T, D>, InterpError> {
        if let Some(value) = derivatives.iter().find_map(out_of_range) {
            return Err(InterpError::EndOutOfRange { value });
        }
        let points = &sites.points[..sites.points.len() - usize::from(sites.closed)];
        // Measured from a point of the data, its distance from the origin costs no digits.
        let origin = points[0];
        let mut offsets = Vec::with_capacity(self.knots.dimension());
        offsets.extend(points.iter().map(|point| point - origin));
        let mut reach = T::zero();
        let end_steps = [0, sites.segments() - 1].map(|segment| sites.step(segment));
        for ((end, derivative), step) in self.scheme.ends.iter().zip(derivatives).zip(end_steps) {
            if let Some(order) = end.order() {
                offsets.push(derivative);
                reach = reach.max(derivative.amax() * step.powi(order as i32));
            }
        }
        offsets.resize(self.knots.dimension(), SVector::zeros());
        self.factors.solve(&mut offsets)?;
        let reached = self.matrix.apply(&offsets)?;
        check_residuals(sites, &reached[..points.len()], reach, self.scheme.degree)?;

        let mut control: Vec<_> = offsets.into_iter().map(|offset| origin + offset).collect();
        if !sites.closed {
            self.pin_ends(&mut control, points);
        }
        Ok(BSpline::new(self.knots.clone(), control)?)
    }

    /// Where the knots are clamped at an end point, it is a control point, without rounding.
    fn pin_ends<P: Copy>(&self, control: &mut [P], points: &[P]) {
        let knots = self.knots.as_slice();
        if knots.first() == self.parameters.first() {
            control[0] = points[0];
        }
        if knots.last() == self.parameters.last() {
            control[control.len() - 1] = points[points.len() - 1];
        }
    }
}
