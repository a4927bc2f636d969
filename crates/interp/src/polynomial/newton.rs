use fairline_core::basis::divided_differences;
use fairline_curves::{Point, SVector, Scalar};

use super::{check_parameter, in_range};
use crate::InterpError;

/// A polynomial as `d₀ + d₁ (u − u₀) + d₂ (u − u₀)(u − u₁) + …`: `O(n²)` to set up and `O(n)` a point.
///
/// Its first `k` terms are the polynomial through the first `k` points. Past 30 points or so it
/// loses digits that the [barycentric form](crate::BarycentricForm) keeps.
///
/// ```
/// use fairline_interp::Interpolation;
///
/// let square = Interpolation::of_function(&[1.0, 2.0, 3.0], &[1.0, 4.0, 9.0]).newton()?;
/// let differences: Vec<f64> = square.divided_differences().iter().map(|d| d.x).collect();
/// assert_eq!(differences, [1.0, 3.0, 1.0]);
/// assert_eq!(square.point(5.0)?.x, 25.0);
/// # Ok::<(), fairline_interp::InterpError>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct NewtonForm<T: Scalar = f64, const D: usize = 3> {
    nodes: Vec<T>,
    differences: Vec<SVector<T, D>>,
}

impl<T: Scalar, const D: usize> NewtonForm<T, D> {
    /// The nodes must be distinct, in any order.
    pub(super) fn new(nodes: Vec<T>, values: &[SVector<T, D>]) -> Result<Self, InterpError> {
        let what = "a divided difference";
        let differences =
            divided_differences(&nodes, values).map_err(|_| InterpError::Overflow { what })?;
        // The last difference is about the extent over this product. Below the normal range, it
        // would silently drop out of the sum.
        let extent = (values.iter()).fold(T::zero(), |size, value| {
            size.max((value - values[0]).amax())
        });
        let (last, others) = (nodes[nodes.len() - 1], &nodes[..nodes.len() - 1]);
        let typical = (others.iter()).fold(extent, |size, &node| size / (last - node).abs());
        if extent >= T::MIN_POSITIVE && typical < T::MIN_POSITIVE {
            return Err(InterpError::Overflow { what });
        }
        Ok(Self { nodes, differences })
    }

    /// The parameters `uᵢ`.
    pub fn nodes(&self) -> &[T] {
        &self.nodes
    }

    /// The coefficients `dᵢ = [u₀, …, uᵢ]P`.
    pub fn divided_differences(&self) -> &[SVector<T, D>] {
        &self.differences
    }

    /// The point at `u`, by Horner's rule.
    ///
    /// # Errors
    /// If `u` is not finite, or the point overflows.
    pub fn point(&self, u: T) -> Result<Point<T, D>, InterpError> {
        check_parameter(u)?;
        let nest = |inner, (node, difference)| inner * (u - node) + difference;
        let value = self.terms_inside_out().fold(SVector::zeros(), nest);
        in_range(value, "the polynomial's value").map(Point::from)
    }

    /// Horner's rule on the coefficients of powers.
    pub(super) fn monomial_coefficients(&self) -> Result<Vec<SVector<T, D>>, InterpError> {
        let mut powers = Vec::with_capacity(self.nodes.len());
        for (node, difference) in self.terms_inside_out() {
            powers.insert(0, difference);
            for k in 1..powers.len() {
                powers[k - 1] = powers[k - 1] - powers[k] * node;
            }
        }
        let check = |power| in_range(power, "a monomial coefficient");
        powers.into_iter().map(check).collect()
    }

    /// Horner's rule on Bézier coefficients over `[0, 1]`.
    pub(super) fn bezier_coefficients(&self) -> Vec<SVector<T, D>> {
        let mut inner: Vec<SVector<T, D>> = Vec::new();
        for (node, difference) in self.terms_inside_out() {
            let degree = inner.len();
            let mut outer = vec![difference; degree + 1];
            for (i, coefficient) in inner.iter().enumerate() {
                let share = |count| T::of_count(count) / T::of_count(degree);
                outer[i] -= coefficient * (node * share(degree - i));
                outer[i + 1] += coefficient * ((T::one() - node) * share(i + 1));
            }
            inner = outer;
        }
        inner
    }

    fn terms_inside_out(&self) -> impl Iterator<Item = (T, SVector<T, D>)> {
        let nodes = self.nodes.iter().copied();
        nodes.zip(self.differences.iter().copied()).rev()
    }
}
