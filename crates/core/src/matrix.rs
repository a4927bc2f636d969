use nalgebra::DMatrix;

use crate::solve::SolveError;
use crate::{Linear, Scalar};

/// A matrix of any shape that stores one run of neighbouring entries for each row.
///
/// In a cyclic matrix a run may pass the last column and go on at the first; entries that meet in
/// a column add up. [`Banded`](crate::solve::Banded) factors the square ones.
///
/// ```
/// use fairline_core::BandMatrix;
///
/// let mut means = BandMatrix::cyclic(3);
/// for row in 0..3 {
///     means.push_row(row, &[0.5, 0.5])?;
/// }
/// assert_eq!(means.apply(&[0.0, 2.0, 6.0])?, [1.0, 4.0, 3.0]);
/// assert_eq!(means.to_dense()[(2, 0)], 0.5);
/// # Ok::<(), fairline_core::solve::SolveError>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct BandMatrix<T = f64> {
    columns: usize,
    cyclic: bool,
    first_columns: Vec<usize>,
    /// Where each row starts in `entries`, and where the last one ends.
    offsets: Vec<usize>,
    entries: Vec<T>,
}

impl<T: Scalar> BandMatrix<T> {
    /// A matrix with this many columns and no rows yet.
    pub fn new(columns: usize) -> Self {
        Self {
            columns,
            cyclic: false,
            first_columns: Vec::new(),
            offsets: vec![0],
            entries: Vec::new(),
        }
    }

    /// Like [`new`](Self::new), with rows that wrap around.
    pub fn cyclic(columns: usize) -> Self {
        Self {
            cyclic: true,
            ..Self::new(columns)
        }
    }

    /// Appends a row that holds `entries` from column `first` on, and zero elsewhere.
    ///
    /// # Errors
    /// If an entry is not finite, or the run starts outside the matrix or, unless that is cyclic,
    /// ends outside it. The matrix then stays as it was.
    pub fn push_row(&mut self, first: usize, entries: &[T]) -> Result<(), SolveError> {
        let (row, columns) = (self.rows(), self.columns);
        if first >= columns || (!self.cyclic && entries.len() > columns - first) {
            let count = entries.len();
            return Err(SolveError::RowOutside {
                row,
                first,
                count,
                columns,
            });
        }
        if let Some(entry) = entries.iter().position(|entry| !entry.is_finite()) {
            return Err(SolveError::NotFinite { row, entry });
        }
        self.first_columns.push(first);
        self.entries.extend_from_slice(entries);
        self.offsets.push(self.entries.len());
        Ok(())
    }

    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.first_columns.len()
    }

    /// The number of columns.
    pub fn columns(&self) -> usize {
        self.columns
    }

    /// Whether rows wrap around.
    pub fn is_cyclic(&self) -> bool {
        self.cyclic
    }

    /// The stored entries of a row, each after its column. A row past the last has none.
    pub fn row(&self, row: usize) -> impl ExactSizeIterator<Item = (usize, T)> + Clone {
        let (first, run) = match self.first_columns.get(row) {
            Some(&first) => (first, self.offsets[row]..self.offsets[row + 1]),
            None => (0, 0..0),
        };
        let room = self.columns - first;
        self.entries[run]
            .iter()
            .enumerate()
            .map(move |(k, &entry)| {
                let column = if k < room {
                    first + k
                } else {
                    (k - room) % self.columns
                };
                (column, entry)
            })
    }

    /// The product with a column of scalars, vectors or weighted points.
    ///
    /// # Errors
    /// If there is not one value for each column.
    pub fn apply<V: Linear<T>>(&self, values: &[V]) -> Result<Vec<V>, SolveError> {
        if values.len() != self.columns {
            return Err(SolveError::ColumnMismatch {
                columns: self.columns,
                values: values.len(),
            });
        }
        let add = |sum: V, (column, entry): (usize, T)| sum + values[column] * entry;
        let product = |row| self.row(row).fold(V::additive_identity(), add);
        Ok((0..self.rows()).map(product).collect())
    }

    /// The same matrix with every entry stored, which takes `rows × columns` numbers.
    pub fn to_dense(&self) -> DMatrix<T> {
        let mut dense = DMatrix::zeros(self.rows(), self.columns);
        for row in 0..self.rows() {
            for (column, entry) in self.row(row) {
                dense[(row, column)] += entry;
            }
        }
        dense
    }
}
