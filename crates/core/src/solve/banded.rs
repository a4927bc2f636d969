use super::{SolveError, check_size, check_solution};
use crate::{BandMatrix, Linear, Scalar};

/// A factored square [`BandMatrix`], plain or cyclic, whose rows may come in any order.
///
/// Gaussian elimination with scaled partial pivoting. With `n` rows of at most `w` entries it takes
/// `O(n w²)` to factor, `O(n w)` to solve and `O(n w)` memory. A cyclic matrix has its unknowns
/// taken in the order `0, n − 1, 1, n − 2, …`, which makes it a plain band twice as wide, so it is
/// pivoted just as fully.
///
/// ```
/// use fairline_core::{KnotVector, solve::Banded};
///
/// // The closed cubic through 1, 0, −1, 0.
/// let knots = KnotVector::periodic_uniform(3, 4)?;
/// let matrix = knots.collocation_matrix(&[0.0, 1.0, 2.0, 3.0])?;
/// let mut coefficients = [1.0_f64, 0.0, -1.0, 0.0];
/// Banded::factor(&matrix)?.solve(&mut coefficients)?;
/// assert!((coefficients[1] - 1.5).abs() < 1e-15);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Banded<T = f64> {
    order: ColumnOrder,
    width: usize,
    /// The matrix's rows, sorted by their first place.
    rows: Vec<usize>,
    /// How far below it each step found its pivot.
    swaps: Vec<usize>,
    /// For each step, the `width − 1` multiples of its row that it took from the rows below.
    lower: Vec<T>,
    /// For each step, the `width` entries of its row from the pivot on.
    upper: Vec<T>,
}

/// The place of each column in the elimination.
#[derive(Clone, Copy, Debug)]
struct ColumnOrder {
    size: usize,
    folded: bool,
}

impl ColumnOrder {
    fn place(self, column: usize) -> usize {
        if self.folded {
            (2 * column).min(2 * (self.size - column) - 1)
        } else {
            column
        }
    }

    fn singular_at(self, place: usize) -> SolveError {
        let column = (0..self.size).find(|&column| self.place(column) == place);
        SolveError::Undetermined {
            column: column.unwrap_or(place),
        }
    }
}

impl<T: Scalar> Banded<T> {
    /// Factors the matrix.
    ///
    /// # Errors
    /// If it is not square, or is singular: a pivot is within the rounding that has reached it,
    /// measured against its row and its column. A nearly singular matrix may pass.
    pub fn factor(matrix: &BandMatrix<T>) -> Result<Self, SolveError> {
        let size = matrix.rows();
        if size != matrix.columns() {
            return Err(SolveError::NotSquare {
                rows: size,
                columns: matrix.columns(),
            });
        }
        let order = ColumnOrder {
            size,
            folded: matrix.is_cyclic(),
        };
        let entries = |row| {
            let used = matrix.row(row).filter(|&(_, entry)| entry != T::zero());
            used.map(move |(column, entry)| (order.place(column), entry))
        };

        let mut width = 1;
        let mut firsts = Vec::with_capacity(size);
        for row in 0..size {
            let places = entries(row).map(|(place, _)| place);
            let first = places.clone().min().ok_or(SolveError::Singular { row })?;
            width = places.fold(width, |width, place| width.max(place - first + 1));
            firsts.push(first);
        }
        // Rows in order along the band are a few sorted runs, which this merges in linear time.
        let mut rows: Vec<usize> = (0..size).collect();
        rows.sort_by_key(|&row| firsts[row]);

        let mut upper = vec![T::zero(); size * width];
        for (run, &row) in upper.chunks_exact_mut(width).zip(&rows) {
            for (place, entry) in entries(row) {
                run[place - firsts[row]] += entry;
            }
        }
        let firsts: Vec<usize> = rows.iter().map(|&row| firsts[row]).collect();
        let mut factored = Self {
            order,
            width,
            rows,
            swaps: Vec::with_capacity(size),
            lower: vec![T::zero(); size * (width - 1)],
            upper,
        };
        factored.eliminate(&firsts)?;
        Ok(factored)
    }

    /// Each row is stored from its first place that is not yet eliminated, so the rows that
    /// compete for a pivot line up, and swapping them widens nothing.
    fn eliminate(&mut self, firsts: &[usize]) -> Result<(), SolveError> {
        let (size, width) = (self.order.size, self.width);
        let (mut row_sizes, column_sizes) = self.sizes(firsts)?;
        let mut end = 0;
        let mut weakest: Option<(usize, T)> = None;
        for (step, &column_size) in column_sizes.iter().enumerate() {
            while end < size && firsts[end] <= step {
                end += 1;
            }
            if end > step + width {
                // More rows than the columns that they reach.
                return Err(SolveError::Singular {
                    row: self.rows[end - 1],
                });
            }
            let (mut best, mut largest) = (step, T::zero());
            for (row, &row_size) in row_sizes.iter().enumerate().take(end).skip(step) {
                let candidate = self.upper[row * width].abs() / row_size;
                if candidate > largest {
                    (best, largest) = (row, candidate);
                }
            }
            if largest <= column_size * T::EPSILON * T::of_count(width) || !largest.is_finite() {
                return Err(self.order.singular_at(step));
            }
            if weakest.is_none_or(|(at, pivot)| largest / column_size < pivot / column_sizes[at]) {
                weakest = Some((step, largest));
            }
            self.swaps.push(best - step);
            row_sizes.swap(step, best);
            for k in 0..width {
                self.upper.swap(step * width + k, best * width + k);
            }

            let (pivot, below) = self.upper[step * width..end * width].split_at_mut(width);
            let multiples = &mut self.lower[step * (width - 1)..];
            for (k, row) in below.chunks_exact_mut(width).enumerate() {
                // What couples the two halves of a cycle decays, and would linger as slow subnormals.
                let negligible = largest * T::EPSILON.powi(3) * row_sizes[step + 1 + k];
                if row[0].abs() > negligible {
                    multiples[k] = row[0] / pivot[0];
                }
                for j in 1..width {
                    row[j - 1] = row[j] - pivot[j] * multiples[k];
                }
                row[width - 1] = T::zero();
            }
        }
        match weakest {
            Some((step, pivot)) if self.is_rounding(step, pivot, &column_sizes) => {
                Err(self.order.singular_at(step))
            }
            _ => Ok(()),
        }
    }

    /// A pivot is what is left of its column after a combination of the earlier ones, and gathers
    /// the rounding of them all. Round a singular cycle, that grows with the number of rows.
    fn is_rounding(&self, step: usize, pivot: T, column_sizes: &[T]) -> bool {
        let width = self.width;
        let mut combination = vec![T::zero(); step + 1];
        combination[step] = T::one();
        let mut gathered = column_sizes[step];
        for (place, row) in self.upper.chunks_exact(width).enumerate().take(step).rev() {
            let later = combination[place + 1..].iter().zip(&row[1..]);
            let share = later.fold(T::zero(), |sum, (&share, &entry)| sum - share * entry) / row[0];
            let size = share.abs() * column_sizes[place];
            if size > gathered * T::EPSILON {
                combination[place] = share;
                gathered += size;
            }
        }
        pivot <= gathered * T::EPSILON * T::of_count(width)
    }

    /// The largest magnitude in each row, and in each column once the rows are divided by theirs.
    fn sizes(&self, firsts: &[usize]) -> Result<(Vec<T>, Vec<T>), SolveError> {
        let mut rows = Vec::with_capacity(firsts.len());
        let mut columns = vec![T::zero(); firsts.len()];
        for (k, run) in self.upper.chunks_exact(self.width).enumerate() {
            let size = run
                .iter()
                .fold(T::zero(), |size, entry| size.max(entry.abs()));
            if size == T::zero() || !size.is_finite() {
                return Err(SolveError::Singular { row: self.rows[k] });
            }
            for (column, entry) in columns[firsts[k]..].iter_mut().zip(run) {
                *column = (*column).max(entry.abs() / size);
            }
            rows.push(size);
        }
        Ok((rows, columns))
    }

    /// Replaces the right-hand side with the solution.
    ///
    /// # Errors
    /// If there is not one value for each row, or the solution is not finite.
    pub fn solve<V: Linear<T>>(&self, values: &mut [V]) -> Result<(), SolveError> {
        let (size, width) = (self.order.size, self.width);
        check_size(size, values.len())?;
        let mut work: Vec<V> = self.rows.iter().map(|&row| values[row]).collect();
        for (step, &swap) in self.swaps.iter().enumerate() {
            work.swap(step, step + swap);
            let pivot = work[step];
            let multiples = &self.lower[step * (width - 1)..][..width - 1];
            for (value, &multiple) in work[step + 1..].iter_mut().zip(multiples) {
                *value = *value - pivot * multiple;
            }
        }
        for (step, row) in self.upper.chunks_exact(width).enumerate().rev() {
            let known = work[step + 1..].iter().zip(&row[1..]);
            let rest = known.fold(work[step], |rest, (&value, &entry)| rest - value * entry);
            work[step] = rest * (T::one() / row[0]);
        }
        for (column, value) in values.iter_mut().enumerate() {
            *value = work[self.order.place(column)];
        }
        check_solution(values)
    }
}
