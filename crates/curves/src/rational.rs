use fairline_core::basis::bernstein::binomial;
use fairline_core::{Homogeneous, SVector, Scalar};

/// The quotient rule: the next derivative of `C = A / w`, from those of `(A, w)` and the `known`
/// lower ones of `C`. Derivatives of `(A, w)` past the end of the slice are zero.
///
/// By Leibniz, `w C⁽ᵏ⁾ = A⁽ᵏ⁾ − Σᵢ₌₁ᵏ C(k, i) w⁽ⁱ⁾ C⁽ᵏ⁻ⁱ⁾`.
#[inline(always)]
pub(crate) fn next_derivative<T: Scalar, const D: usize>(
    homogeneous: &[Homogeneous<T, D>],
    known: &[SVector<T, D>],
) -> SVector<T, D> {
    let order = known.len();
    let mut sum = homogeneous
        .get(order)
        .map_or_else(SVector::zeros, |own| own.vector);
    for (i, (term, lower)) in homogeneous[1..].iter().zip(known.iter().rev()).enumerate() {
        sum -= lower * (term.weight * binomial::<T>(order, i + 1));
    }
    sum / homogeneous[0].weight
}
