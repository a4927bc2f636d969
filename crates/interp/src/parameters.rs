use fairline_curves::{Point, SVector, Scalar};
use nalgebra::{DMatrix, SMatrix};

/// How each point gets the parameter at which the curve passes it.
///
/// Computed parameters start at 0 and are not normalised.
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Parameters<T = f64> {
    /// Each step is the distance between its points, so the speed is close to 1.
    #[default]
    Chord,
    /// Each step is 1.
    Uniform,
    /// Each step is the square root of the distance, which holds tight turns closer.
    Centripetal,
    /// Each step is the distance raised to this exponent.
    Power(T),
    /// Chords, lengthened where the polygon turns (Foley's rule).
    Foley,
    /// Foley's rule, measured after whitening the points by their covariance, so that no affine
    /// map changes the parameters.
    NielsonFoley,
    /// The first coordinate, which must increase. The curve is the graph of a function of `x`.
    X,
    /// One increasing value for each point. A closed curve's last point must repeat its first.
    Given(Vec<T>),
}

impl<T: Scalar> Parameters<T> {
    /// Whether equal neighbours would get equal parameters.
    pub(crate) fn needs_distinct_points(&self) -> bool {
        match self {
            Self::Power(exponent) => *exponent != T::zero(),
            _ => *self != Self::Uniform && !self.is_data(),
        }
    }

    /// Whether the parameters are measurements, such as times, rather than a means to a shape.
    pub(crate) fn is_data(&self) -> bool {
        matches!(self, Self::X | Self::Given(_))
    }

    /// The parameter of each of at least two points. A closed polygon ends on its first point.
    pub(crate) fn assign<const D: usize>(&self, points: &[Point<T, D>], closed: bool) -> Vec<T> {
        let chords = points.windows(2).map(|pair| pair[1] - pair[0]);
        match self {
            Self::Chord => running_total(chords.map(|chord| chord.norm())),
            Self::Uniform => (0..points.len()).map(T::of_count).collect(),
            Self::Centripetal => running_total(chords.map(|chord| chord.norm().sqrt())),
            Self::Foley => running_total(foley_steps(&chords.collect::<Vec<_>>(), closed)),
            Self::Power(exponent) => running_total(chords.map(|c| c.norm().powf(*exponent))),
            Self::NielsonFoley => {
                let whitening = whitening(&points[usize::from(closed)..]);
                let chords: Vec<_> = chords.map(|chord| whitening * chord).collect();
                running_total(foley_steps(&chords, closed))
            }
            Self::X => points.iter().map(|point| point[0]).collect(),
            Self::Given(values) => values.clone(),
        }
    }
}

fn running_total<T: Scalar>(steps: impl Iterator<Item = T>) -> Vec<T> {
    let mut total = T::zero();
    let totals = steps.map(|step| {
        total += step;
        total
    });
    std::iter::once(T::zero()).chain(totals).collect()
}

/// The map that gives the points unit covariance, and drops directions in which they are flat.
fn whitening<T: Scalar, const D: usize>(points: &[Point<T, D>]) -> SMatrix<T, D, D> {
    let count = points.len() as f64;
    let offsets = || points.iter().map(|p| (p - points[0]).map(T::as_f64));
    let mean = offsets().sum::<SVector<f64, D>>() / count;
    // Scaling first keeps the squares in range.
    let extent = offsets().fold(f64::MIN_POSITIVE, |extent, v| extent.max(v.amax()));
    let centred = offsets().map(|v| (v - mean) / extent);
    let covariance = centred
        .map(|v| v * v.transpose())
        .sum::<SMatrix<f64, D, D>>()
        / count;
    let axes = DMatrix::from_column_slice(D, D, covariance.as_slice()).symmetric_eigen();
    let rounding = (points[0].coords.amax() * T::EPSILON).as_f64() / extent + T::EPSILON.as_f64();
    let largest = axes.eigenvalues.max();
    let flat = (rounding.powi(2) + largest * f64::EPSILON * count.sqrt()) * 16.0;
    SMatrix::from_fn(|axis, coordinate| match axes.eigenvalues[axis] {
        variance if variance > flat || variance == largest => {
            T::of(axes.eigenvectors[(coordinate, axis)] / (variance.sqrt() * extent))
        }
        _ => T::zero(),
    })
}

/// `dᵢ (1 + Σ 1.5 θ d / (d + dᵢ))` over both neighbouring chords `d`, with the turning angle `θ`
/// capped at a right angle.
fn foley_steps<T: Scalar, const D: usize>(
    chords: &[SVector<T, D>],
    closed: bool,
) -> impl Iterator<Item = T> {
    let count = chords.len();
    (0..count).map(move |i| {
        let length = chords[i].norm();
        let stretch = |neighbour: usize| {
            let other = chords[neighbour].norm();
            let (a, b) = (chords[i] / length, chords[neighbour] / other);
            // Unlike the arc cosine, this form keeps its digits on nearly straight runs.
            let angle = T::of(2.0) * (a - b).norm().atan2((a + b).norm());
            T::of(1.5) * angle.min(T::frac_pi_2()) * other / (other + length)
        };
        let before = (closed || i > 0).then(|| stretch((i + count - 1) % count));
        let after = (closed || i + 1 < count).then(|| stretch((i + 1) % count));
        length * (T::one() + before.unwrap_or_default() + after.unwrap_or_default())
    })
}
