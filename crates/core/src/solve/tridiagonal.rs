use super::{SolveError, check_size, check_solution};
use crate::{Linear, Scalar};

/// A factored tridiagonal matrix.
///
/// The Thomas algorithm: `O(n)`, without pivoting, and so stable for the diagonally dominant and
/// totally positive matrices that splines give.
///
/// ```
/// use fairline_core::solve::Tridiagonal;
///
/// let matrix = Tridiagonal::factor([[0.0, 2.0, 1.0], [2.0, 3.0, 0.0]])?;
/// let mut x = [4.0, 8.0];
/// matrix.solve(&mut x)?;
/// assert_eq!(x, [1.0, 2.0]);
/// # Ok::<(), fairline_core::solve::SolveError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Tridiagonal<T = f64> {
    rows: Vec<Row<T>>,
}

/// A row divided by its pivot.
#[derive(Clone, Copy, Debug)]
struct Row<T> {
    lower: T,
    inverse_pivot: T,
    upper: T,
}

impl<T: Scalar> Tridiagonal<T> {
    /// Factors the matrix with the rows `[lower, diagonal, upper]`. The first `lower` and the last
    /// `upper` lie outside it and have no effect.
    ///
    /// # Errors
    /// If a pivot is zero or an entry is not finite.
    pub fn factor(rows: impl IntoIterator<Item = [T; 3]>) -> Result<Self, SolveError> {
        let mut above = T::zero();
        let mut finite = true;
        let eliminate = |row: [T; 3]| {
            let row = Row::below(above, row);
            above = row.upper;
            finite &= row.is_regular();
            row
        };
        let rows: Vec<_> = rows.into_iter().map(eliminate).collect();
        if finite {
            return Ok(Self { rows });
        }
        Err(SolveError::Singular {
            row: rows.iter().take_while(|row| row.is_regular()).count(),
        })
    }

    /// Solves one system without keeping its factors, which hides most of the work behind the
    /// divisions. `equation(i)` is row `i` with its right-hand side. Value `i` becomes
    /// `finish(i, xᵢ, xᵢ₊₁)`, in which the unknown past the last is zero.
    ///
    /// # Errors
    /// As for [`factor`](Self::factor).
    #[inline(always)]
    #[doc(hidden)]
    pub fn solve_once<V: Linear<T>>(
        mut equation: impl FnMut(usize) -> ([T; 3], V),
        finish: impl Fn(usize, V, V) -> V,
        values: &mut [V],
    ) -> Result<(), SolveError> {
        let mut uppers = vec![T::zero(); values.len()];
        let (mut above, mut previous) = (T::zero(), V::additive_identity());
        for (index, (value, upper)) in values.iter_mut().zip(&mut uppers).enumerate() {
            let (row, side) = equation(index);
            let row = Row::below(above, row);
            if !row.is_regular() {
                return Err(SolveError::Singular { row: index });
            }
            (above, previous) = (row.upper, side * row.inverse_pivot - previous * row.lower);
            (*upper, *value) = (above, previous);
        }
        let mut next = V::additive_identity();
        for (index, (value, &upper)) in values.iter_mut().zip(&uppers).enumerate().rev() {
            let unknown = *value - next * upper;
            (*value, next) = (finish(index, unknown, next), unknown);
        }
        Ok(())
    }

    /// Replaces the right-hand side with the solution.
    ///
    /// # Errors
    /// If there is not one value for each row, or the solution is not finite.
    pub fn solve<V: Linear<T>>(&self, values: &mut [V]) -> Result<(), SolveError> {
        check_size(self.rows.len(), values.len())?;
        self.substitute(values);
        check_solution(values)
    }

    pub(super) fn substitute<V: Linear<T>>(&self, values: &mut [V]) {
        let mut previous = V::additive_identity();
        for (value, row) in values.iter_mut().zip(&self.rows) {
            previous = *value * row.inverse_pivot - previous * row.lower;
            *value = previous;
        }
        let mut next = V::additive_identity();
        for (value, row) in values.iter_mut().zip(&self.rows).rev() {
            next = *value - next * row.upper;
            *value = next;
        }
    }
}

impl<T: Scalar> Row<T> {
    /// `above` is the `upper` of the row before.
    #[inline(always)]
    fn below(above: T, [lower, diagonal, upper]: [T; 3]) -> Self {
        let pivot = diagonal - lower * above;
        let inverse_pivot = T::one() / pivot;
        Self {
            lower: lower * inverse_pivot,
            inverse_pivot,
            upper: upper / pivot,
        }
    }

    #[inline(always)]
    fn is_regular(&self) -> bool {
        (self.lower + self.inverse_pivot + self.upper).is_finite()
            & (self.inverse_pivot != T::zero())
    }
}
