//! One polynomial through all the points, in each of its classic forms.

mod barycentric;
mod bezier;
mod newton;
mod nodes;

use fairline_core::Blend;
use fairline_core::limits::MAX_DEGREE;
use fairline_curves::{BSpline, Point, SVector, Scalar};

pub use self::barycentric::BarycentricForm;
pub use self::newton::NewtonForm;
pub use self::nodes::{chebyshev_extrema, chebyshev_nodes};
use crate::sites::{Sites, out_of_range};
use crate::{End, InterpError, Interpolation};

const METHOD: &str = "one polynomial";

/// The barycentric weights take quadratic time.
const MAX_BARYCENTRIC_POINTS: usize = 10_000;

impl<T: Scalar, const D: usize> Interpolation<'_, T, D> {
    /// The polynomial of degree `n − 1` through `n` points, as one Bézier piece, in `O(n²)`.
    ///
    /// On even steps it swings ever wider near its ends as points are added (Runge's phenomenon).
    /// [`lebesgue_constant`](Self::lebesgue_constant) tells when, and [`chebyshev_nodes`] are the
    /// cure. The Bézier points of rough data can be `2ⁿ` times its size; past 20 points or so, only
    /// the [`barycentric`](Self::barycentric) form is sure to be accurate.
    ///
    /// ```
    /// use fairline_interp::{Curve, Interpolation};
    ///
    /// let square = Interpolation::of_function(&[0.0_f64, 1.0, 3.0], &[0.0, 1.0, 9.0]).polynomial()?;
    /// assert!((square.point(2.0).x - 4.0).abs() < 1e-14);
    /// # Ok::<(), fairline_interp::InterpError>(())
    /// ```
    ///
    /// # Errors
    /// As for [`parameter_values`](Self::parameter_values); if the curve is closed, has end
    /// conditions or more than 65 points; or if it overflows, or rounding takes it off a point.
    pub fn polynomial(&self) -> Result<BSpline<T, D>, InterpError> {
        bezier::interpolate(&self.polynomial_sites(MAX_DEGREE + 1)?)
    }

    /// The [`polynomial`](Self::polynomial) in Lagrange's barycentric form, which stays accurate at
    /// any degree on good nodes.
    ///
    /// # Errors
    /// As for [`polynomial`](Self::polynomial), but it takes up to 10,000 points.
    pub fn barycentric(&self) -> Result<BarycentricForm<T, D>, InterpError> {
        BarycentricForm::new(&self.polynomial_sites(MAX_BARYCENTRIC_POINTS)?)
    }

    /// The [`polynomial`](Self::polynomial) in Newton's form, on the points in their order.
    ///
    /// # Errors
    /// As for [`polynomial`](Self::polynomial), or if a divided difference is out of range.
    pub fn newton(&self) -> Result<NewtonForm<T, D>, InterpError> {
        let sites = self.polynomial_sites(MAX_DEGREE + 1)?;
        let values: Vec<_> = sites.points.iter().map(|point| point.coords).collect();
        NewtonForm::new(sites.parameters.into_owned(), &values)
    }

    /// The coefficients of `1, u, u², …` in the [`polynomial`](Self::polynomial): the solution of
    /// the Vandermonde system, by the Björck–Pereyra algorithm in `O(n²)`. Their terms cancel badly
    /// at a high degree or far from `u = 0`, so evaluate another form.
    ///
    /// ```
    /// # use fairline_interp::Interpolation;
    /// let data = Interpolation::of_function(&[1.0, 2.0, 3.0], &[2.0, 3.0, 6.0]);
    /// let powers: Vec<f64> = data.monomial_coefficients()?.iter().map(|c| c.x).collect();
    /// assert_eq!(powers, [3.0, -2.0, 1.0]);
    /// # Ok::<(), fairline_interp::InterpError>(())
    /// ```
    ///
    /// # Errors
    /// As for [`newton`](Self::newton), or if a coefficient overflows.
    pub fn monomial_coefficients(&self) -> Result<Vec<SVector<T, D>>, InterpError> {
        self.newton()?.monomial_coefficients()
    }

    /// Aitken's scheme for the [`polynomial`](Self::polynomial) at `u`, in `O(n²)`.
    ///
    /// Entry `i` of round `r` lies on the polynomial through points `i … i + r`. So the first round
    /// is the points, and the last is the one point of the curve.
    ///
    /// ```
    /// # use fairline_interp::Interpolation;
    /// let rounds = Interpolation::of_function(&[0.0, 1.0, 2.0], &[0.0, 1.0, 4.0]).aitken(0.5)?;
    /// assert_eq!([rounds[1][0].x, rounds[1][1].x, rounds[2][0].x], [0.5, -0.5, 0.25]);
    /// # Ok::<(), fairline_interp::InterpError>(())
    /// ```
    ///
    /// # Errors
    /// As for [`polynomial`](Self::polynomial), or if `u` is not finite or a point overflows.
    pub fn aitken(&self, u: T) -> Result<Vec<Vec<Point<T, D>>>, InterpError> {
        let sites = self.polynomial_sites(MAX_DEGREE + 1)?;
        check_parameter(u)?;
        let nodes = &sites.parameters;
        let mut rounds = vec![sites.points.to_vec()];
        for r in 1..nodes.len() {
            let blend = |(i, pair): (usize, &[Point<T, D>])| {
                let point = pair[0].blend_between(pair[1], [nodes[i], nodes[i + r]], u);
                in_range(point.coords, "a point of Aitken's scheme").map(Point::from)
            };
            let round = rounds[r - 1].windows(2).enumerate().map(blend);
            rounds.push(round.collect::<Result<_, _>>()?);
        }
        Ok(rounds)
    }

    /// How many times the [`polynomial`](Self::polynomial) can magnify an error in the points: the
    /// largest `Σ |Lᵢ(u)|` on the domain, to six digits and at most [`Scalar::LARGEST`].
    ///
    /// It depends on the parameters alone. Above 10, as with nine or more evenly spaced points,
    /// oscillation is likely. [`chebyshev_nodes`] keep it below 4.
    ///
    /// ```
    /// # use fairline_interp::Interpolation;
    /// let data = Interpolation::of_function(&[0.0_f64, 1.0, 2.0], &[0.0; 3]);
    /// assert!((data.lebesgue_constant()? - 1.25).abs() < 1e-6);
    /// # Ok::<(), fairline_interp::InterpError>(())
    /// ```
    ///
    /// # Errors
    /// As for [`polynomial`](Self::polynomial).
    pub fn lebesgue_constant(&self) -> Result<T, InterpError> {
        nodes::lebesgue_constant(&self.polynomial_sites(MAX_DEGREE + 1)?.parameters)
    }

    fn polynomial_sites(&self, limit: usize) -> Result<Sites<'_, T, D>, InterpError> {
        self.refuse_constraints(METHOD)?;
        let refuse = |choice, reason| {
            Err(InterpError::Meaningless {
                method: METHOD,
                choice,
                reason,
            })
        };
        if self.data.closed {
            return refuse("closed curve", "a polynomial is never periodic");
        }
        if self.ends != [End::NotAKnot; 2] {
            return refuse("end condition", "the points alone determine it");
        }
        let sites = self.data.sites()?;
        let count = sites.points.len();
        if count > limit {
            return Err(InterpError::TooManyForPolynomial { count, limit });
        }
        Ok(sites)
    }
}

fn check_parameter<T: Scalar>(u: T) -> Result<(), InterpError> {
    if !u.is_in_range() {
        return Err(InterpError::EvaluationOutOfRange { value: u.as_f64() });
    }
    Ok(())
}

fn in_range<T: Scalar, const D: usize>(
    vector: SVector<T, D>,
    what: &'static str,
) -> Result<SVector<T, D>, InterpError> {
    match out_of_range(&vector) {
        Some(_) => Err(InterpError::Overflow { what }),
        None => Ok(vector),
    }
}
