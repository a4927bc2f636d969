//! The matrices that take a spline's coefficients to its values, or to finer coefficients.

use super::error::{BasisError, check_node};
use crate::basis::ActiveBasis;
use crate::{BandMatrix, KnotError, KnotVector, Scalar};

impl<T: Scalar> KnotVector<T> {
    /// The matrix `Nⱼ(sites[i])`, which takes coefficients to the spline's values at the sites. It
    /// is cyclic if the space is periodic. [`Banded`](crate::solve::Banded) inverts it to
    /// interpolate.
    ///
    /// # Errors
    /// If a site is out of range, or so far outside an open domain that the basis overflows.
    pub fn collocation_matrix(&self, sites: &[T]) -> Result<BandMatrix<T>, BasisError> {
        self.derivative_collocation_matrix(sites.iter().map(|&site| (site, 0)))
    }

    /// The [collocation matrix](Self::collocation_matrix) with a row for each pair of a site and an
    /// order of derivative, as end conditions and Hermite data need.
    ///
    /// # Errors
    /// If a site is out of range, or a derivative overflows.
    pub fn derivative_collocation_matrix(
        &self,
        conditions: impl IntoIterator<Item = (T, usize)>,
    ) -> Result<BandMatrix<T>, BasisError> {
        let mut matrix = self.matrix_without_rows();
        for (index, (site, order)) in conditions.into_iter().enumerate() {
            check_node(index, site)?;
            push_basis(&mut matrix, &self.basis_derivative(site, order), site)?;
        }
        Ok(matrix)
    }

    /// The matrix that takes a spline's coefficients to those of the same spline in `finer`.
    ///
    /// By the Oslo algorithm: row `j` is the [blossom of the basis](crate::Span::basis_blossom) at
    /// the inner knots of `finer`'s B-spline `j`, in `O(degree²)`. Each row sums to one, and has no
    /// negative entry unless `finer` moves a knot outside the domain further out.
    ///
    /// ```
    /// # use fairline_core::KnotVector;
    /// let whole = KnotVector::bezier(2, 0.0..=2.0)?;
    /// let halved = KnotVector::clamped(2, &[0.0, 1.0, 2.0])?;
    /// let matrix = whole.insertion_matrix(&halved)?;
    /// assert_eq!(matrix.apply(&[0.0, 4.0, 2.0])?, [0.0, 2.0, 3.0, 2.0]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// Unless `finer` has the same degree, domain and periodicity, and at least the same
    /// multiplicity at each inner knot and at a seam.
    pub fn insertion_matrix(&self, finer: &Self) -> Result<BandMatrix<T>, BasisError> {
        self.check_refined_by(finer)?;
        let (p, n, knots) = (finer.degree(), finer.dimension(), finer.as_slice());
        let (start, end) = self.domain().into_inner();
        let mut matrix = self.matrix_without_rows();
        for mut j in 0..n {
            // Of a periodic B-spline's copies, take the one that starts in the domain.
            while self.is_periodic() && knots[j] < start {
                j += n;
            }
            let (span, _) = self.locate(knots[j].clamp(start, end));
            push_basis(
                &mut matrix,
                &span.blossom_weights(&knots[j + 1..=j + p]),
                knots[j],
            )?;
        }
        Ok(matrix)
    }

    fn check_refined_by(&self, finer: &Self) -> Result<(), KnotError> {
        self.check_same_domain(finer)?;
        if self.degree() != finer.degree() {
            return Err(KnotError::DegreeMismatch {
                first: self.degree(),
                second: finer.degree(),
            });
        }
        let breakpoints = self.breakpoints();
        for &u in &breakpoints[usize::from(!self.is_periodic())..breakpoints.len() - 1] {
            let (count, needed) = (finer.multiplicity(u), self.multiplicity(u));
            if count < needed {
                return Err(KnotError::NotARefinement {
                    value: u.as_f64(),
                    count,
                    needed,
                });
            }
        }
        Ok(())
    }

    fn matrix_without_rows(&self) -> BandMatrix<T> {
        if self.is_periodic() {
            BandMatrix::cyclic(self.dimension())
        } else {
            BandMatrix::new(self.dimension())
        }
    }
}

fn push_basis<T: Scalar>(
    matrix: &mut BandMatrix<T>,
    basis: &ActiveBasis<'_, T>,
    node: T,
) -> Result<(), BasisError> {
    let (index, value) = (matrix.rows(), node.as_f64());
    let first = basis.span().index() + 1 - basis.values().len();
    matrix
        .push_row(first, basis.values())
        .map_err(|_| BasisError::Overflow { index, value })
}
