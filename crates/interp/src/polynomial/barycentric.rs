use fairline_core::basis::Lagrange;
use fairline_curves::{Point, SVector, Scalar};

use super::{check_parameter, in_range};
use crate::InterpError;
use crate::sites::Sites;

/// A polynomial as `Σ Lᵢ(u) Pᵢ`, in the first barycentric form: `O(n²)` to set up and `O(n)` a point.
///
/// It is backward stable, between the nodes or beyond them.
///
/// ```
/// use fairline_interp::{Interpolation, chebyshev_nodes};
///
/// let runge = |x: f64| 1.0 / (1.0 + x * x);
/// let x = chebyshev_nodes(200, -5.0..=5.0)?;
/// let y: Vec<f64> = x.iter().copied().map(runge).collect();
/// let polynomial = Interpolation::of_function(&x, &y).barycentric()?;
/// assert!((polynomial.point(4.8)?.x - runge(4.8)).abs() < 1e-14);
/// # Ok::<(), fairline_interp::InterpError>(())
/// ```
#[derive(Clone, Debug)]
pub struct BarycentricForm<T: Scalar = f64, const D: usize = 3> {
    basis: Lagrange<T>,
    points: Vec<Point<T, D>>,
}

impl<T: Scalar, const D: usize> BarycentricForm<T, D> {
    pub(super) fn new(sites: &Sites<'_, T, D>) -> Result<Self, InterpError> {
        Ok(Self {
            basis: lagrange_basis(sites.parameters.to_vec())?,
            points: sites.points.to_vec(),
        })
    }

    /// The Lagrange polynomials `Lᵢ`, with their nodes and barycentric weights.
    pub fn basis(&self) -> &Lagrange<T> {
        &self.basis
    }

    /// The point at `u`; at a node, exactly the given one.
    ///
    /// # Errors
    /// If `u` is not finite, or the point overflows.
    pub fn point(&self, u: T) -> Result<Point<T, D>, InterpError> {
        check_parameter(u)?;
        // Measured from a nearby point, the data's distance from the origin costs no digits.
        let next = self.basis.nodes().partition_point(|&node| node < u);
        let origin = self.points[next.min(self.points.len() - 1)];
        let terms = self.points.iter().zip(self.basis.values(u));
        let offset: SVector<T, D> = terms.map(|(point, share)| (point - origin) * share).sum();
        in_range(origin.coords + offset, "the polynomial's value").map(Point::from)
    }
}

/// The nodes are in range and increase, so only a gap too small to divide by can be refused.
pub(super) fn lagrange_basis<T: Scalar>(nodes: Vec<T>) -> Result<Lagrange<T>, InterpError> {
    Lagrange::new(nodes).map_err(|_| InterpError::Overflow {
        what: "a barycentric weight",
    })
}
