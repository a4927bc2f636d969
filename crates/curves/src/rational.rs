use fairline_core::basis::bernstein::binomial;
use fairline_core::{Homogeneous, SVector, Scalar};

/// The quotient rule: one derivative of `C = A / w`, from those of `(A, w)` and the `known` ones of
/// `C` just below it. Derivatives of `(A, w)` past the end of the slice are zero, so `known` need
/// not reach back farther than those do.
///
/// By Leibniz, `w C⁽ᵏ⁾ = A⁽ᵏ⁾ − Σᵢ₌₁ᵏ C(k, i) w⁽ⁱ⁾ C⁽ᵏ⁻ⁱ⁾`.
#[inline(always)]
pub(crate) fn next_derivative<T: Scalar, const D: usize>(
    homogeneous: &[Homogeneous<T, D>],
    known: &[SVector<T, D>],
    order: usize,
) -> SVector<T, D> {
    let mut sum = homogeneous
        .get(order)
        .map_or_else(SVector::zeros, |own| own.vector);
    for (i, (term, lower)) in homogeneous[1..].iter().zip(known.iter().rev()).enumerate() {
        sum -= lower * (term.weight * binomial::<T>(order, i + 1));
    }
    sum / homogeneous[0].weight
}
