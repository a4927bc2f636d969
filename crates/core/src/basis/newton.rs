use super::error::{BasisError, check_nodes, finite_coefficients, gap};
use crate::{Linear, Scalar};

/// The divided differences `[t₀]f, [t₀, t₁]f, …, [t₀, …, tₙ]f`, in `O(n²)`. They are the
/// coefficients of the interpolating polynomial in Newton's basis `1, (t − t₀), (t − t₀)(t − t₁), …`.
///
/// Nodes may come in any order, but equal ones must stand together. The values of such a run are
/// `f`, `f′`, `f″`, … at that node. Each level divides by a gap between nodes, so close nodes magnify
/// the errors in the values.
///
/// ```
/// use fairline_core::basis::divided_differences;
///
/// // t³, from its value and slope at 1 and at 2.
/// let differences = divided_differences(&[1.0, 1.0, 2.0, 2.0], &[1.0, 3.0, 8.0, 12.0])?;
/// assert_eq!(differences, [1.0, 3.0, 4.0, 1.0]);
/// # Ok::<(), fairline_core::basis::BasisError>(())
/// ```
///
/// # Errors
/// If there is no node or not one value for each, a node is out of range, equal nodes stand
/// apart, or a difference is not finite.
pub fn divided_differences<T: Scalar, V: Linear<T>>(
    nodes: &[T],
    values: &[V],
) -> Result<Vec<V>, BasisError> {
    check_nodes(nodes)?;
    if nodes.len() != values.len() {
        return Err(BasisError::ValueCount {
            nodes: nodes.len(),
            values: values.len(),
        });
    }
    let mut run_starts: Vec<usize> = (0..nodes.len()).collect();
    for i in 1..nodes.len() {
        if nodes[i] == nodes[i - 1] {
            run_starts[i] = run_starts[i - 1];
        }
    }
    let mut differences: Vec<V> = run_starts.iter().map(|&start| values[start]).collect();
    let mut inverse_factorial = T::one();
    for order in 1..nodes.len() {
        inverse_factorial /= T::of_count(order);
        for i in (order..nodes.len()).rev() {
            differences[i] = if run_starts[i] + order <= i {
                values[run_starts[i] + order] * inverse_factorial
            } else {
                (differences[i] - differences[i - 1]) * (T::one() / gap(nodes, i - order, i)?)
            };
        }
    }
    finite_coefficients(differences)
}
