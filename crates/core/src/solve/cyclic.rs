use super::{SolveError, Tridiagonal, check_size, check_solution};
use crate::{Linear, Scalar};

/// A factored tridiagonal matrix whose rows wrap around, as a closed curve's do.
///
/// The last unknown is eliminated against the plain [`Tridiagonal`] block before it: `O(n)`, and
/// stable for diagonally dominant matrices.
///
/// ```
/// use fairline_core::solve::CyclicTridiagonal;
///
/// let matrix = CyclicTridiagonal::factor([[1.0, 4.0, 1.0]; 5])?;
/// let mut x = [6.0_f64; 5];
/// matrix.solve(&mut x)?;
/// assert!(x.iter().all(|x| (x - 1.0).abs() < 1e-15));
/// # Ok::<(), fairline_core::solve::SolveError>(())
/// ```
#[derive(Clone, Debug)]
pub struct CyclicTridiagonal<T = f64> {
    block: Tridiagonal<T>,
    /// How each other unknown falls as the last one rises.
    response: Vec<T>,
    /// The last row, with the inverse of its pivot in the middle.
    last: [T; 3],
}

impl<T: Scalar> CyclicTridiagonal<T> {
    /// Factors the matrix with the rows `[lower, diagonal, upper]`. The first `lower` multiplies
    /// the last unknown, and the last `upper` the first.
    ///
    /// # Errors
    /// If there is no row, a pivot is zero or an entry is not finite.
    pub fn factor(rows: impl IntoIterator<Item = [T; 3]>) -> Result<Self, SolveError> {
        let mut rows: Vec<_> = rows.into_iter().collect();
        let [lower, diagonal, upper] = rows.pop().ok_or(SolveError::Singular { row: 0 })?;
        let n = rows.len();
        let mut response = vec![T::zero(); n];
        if n > 0 {
            response[0] += rows[0][0];
            response[n - 1] += rows[n - 1][2];
        }
        let block = Tridiagonal::factor(rows)?;
        block.substitute(&mut response);
        let pivot = match n {
            0 => lower + diagonal + upper,
            _ => diagonal - lower * response[n - 1] - upper * response[0],
        };
        let inverse_pivot = T::one() / pivot;
        if !(pivot + inverse_pivot).is_finite() {
            return Err(SolveError::Singular { row: n });
        }
        Ok(Self {
            block,
            response,
            last: [lower, inverse_pivot, upper],
        })
    }

    /// Replaces the right-hand side with the solution.
    ///
    /// # Errors
    /// If there is not one value for each row, or the solution is not finite.
    pub fn solve<V: Linear<T>>(&self, values: &mut [V]) -> Result<(), SolveError> {
        let n = self.response.len();
        check_size(n + 1, values.len())?;
        let (others, last) = values.split_at_mut(n);
        self.block.substitute(others);
        let [lower, inverse_pivot, upper] = self.last;
        if n > 0 {
            last[0] = last[0] - others[n - 1] * lower - others[0] * upper;
        }
        last[0] = last[0] * inverse_pivot;
        for (value, &response) in others.iter_mut().zip(&self.response) {
            *value = *value - last[0] * response;
        }
        check_solution(values)
    }
}
