use fairline_curves::{Point, SVector, Scalar};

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
    /// Chords, lengthened where the polygon turns (Foley's rule).
    Foley,
    /// One increasing value for each point. A closed curve's last point must repeat its first.
    Given(Vec<T>),
}

impl<T: Scalar> Parameters<T> {
    /// Whether equal neighbours would get equal parameters.
    pub(crate) fn needs_distinct_points(&self) -> bool {
        !matches!(self, Self::Uniform | Self::Given(_))
    }

    /// The parameter of each of at least two points. A closed polygon ends on its first point.
    pub(crate) fn assign<const D: usize>(&self, points: &[Point<T, D>], closed: bool) -> Vec<T> {
        let chords = points.windows(2).map(|pair| pair[1] - pair[0]);
        match self {
            Self::Chord => running_total(chords.map(|chord| chord.norm())),
            Self::Uniform => (0..points.len()).map(T::of_count).collect(),
            Self::Centripetal => running_total(chords.map(|chord| chord.norm().sqrt())),
            Self::Foley => running_total(foley_steps(&chords.collect::<Vec<_>>(), closed)),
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
