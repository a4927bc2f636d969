//! Linear systems with few diagonals, solved in time and memory linear in their size.
//!
//! A matrix is factored once and then solves any number of right-hand sides, whose entries may be
//! scalars or vectors.

mod cyclic;
mod tridiagonal;

pub use cyclic::CyclicTridiagonal;
pub use tridiagonal::Tridiagonal;

/// Why a linear system was not solved.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each message explains its fields")]
pub enum SolveError {
    /// Elimination met a pivot that is zero or not finite.
    #[error("the matrix is singular or not finite at row {row}")]
    Singular { row: usize },
    /// The right-hand side does not match the matrix.
    #[error("the matrix has {rows} rows, but the right-hand side has {values}")]
    SizeMismatch { rows: usize, values: usize },
}

fn check_size(rows: usize, values: usize) -> Result<(), SolveError> {
    if rows != values {
        return Err(SolveError::SizeMismatch { rows, values });
    }
    Ok(())
}
