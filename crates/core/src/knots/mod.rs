mod error;
mod span;

use std::ops::RangeInclusive;

pub use error::KnotError;
pub use span::{Side, Span};

use crate::Scalar;
use crate::limits::{MAX_DEGREE, MAX_POINTS};

/// A degree and its knots: a space of splines, open or periodic.
///
/// With `n` basis functions of degree `p`, an open vector has `n + p + 1` knots and the domain
/// `[t_p, t_n]`. A periodic one is given by the `n + 1` knots of one period. It repeats `p` more
/// on each side, and its last `p` basis functions are its first `p` again.
///
/// ```
/// use fairline_core::KnotVector;
///
/// let open = KnotVector::new(2, vec![0.0, 0.0, 0.0, 1.0, 3.0, 3.0, 3.0])?;
/// assert_eq!((open.dimension(), open.domain()), (4, 0.0..=3.0));
///
/// let periodic = KnotVector::periodic(1, vec![0.0, 1.0, 3.0])?;
/// assert_eq!(periodic.as_slice(), [-2.0, 0.0, 1.0, 3.0, 4.0]);
/// assert_eq!(periodic.dimension(), 2);
/// # Ok::<(), fairline_core::KnotError>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(
        try_from = "stored::Knots<T>",
        into = "stored::Knots<T>",
        bound(
            serialize = "T: Scalar + serde::Serialize",
            deserialize = "T: Scalar + serde::Deserialize<'de>"
        )
    )
)]
pub struct KnotVector<T = f64> {
    degree: usize,
    knots: Vec<T>,
    periodic: bool,
}

impl<T: Scalar> KnotVector<T> {
    /// An open knot vector from all its `n + degree + 1` values. It need not be clamped.
    ///
    /// # Errors
    /// If the knots are too few, out of range or decreasing, repeat more than `degree + 1` times or
    /// leave the domain empty, or if a [limit](crate::limits) is passed.
    pub fn new(degree: usize, knots: Vec<T>) -> Result<Self, KnotError> {
        check_degree(degree)?;
        check_count(degree, knots.len(), 2 * degree + 2, degree + 1)?;
        check_values(degree, &knots)?;
        let vector = Self {
            degree,
            knots,
            periodic: false,
        };
        check_domain(vector.start(), vector.end())?;
        Ok(vector)
    }

    /// A periodic knot vector from the `n + 1` knots of one period, start and end included.
    ///
    /// Copies of the start and of the end both count towards the seam's multiplicity.
    ///
    /// # Errors
    /// As for [`new`](Self::new).
    pub fn periodic(degree: usize, one_period: Vec<T>) -> Result<Self, KnotError> {
        check_degree(degree)?;
        check_count(degree, one_period.len(), 2, 1)?;
        check_values(degree, &one_period)?;
        let n = one_period.len() - 1;
        let (start, end) = (one_period[0], one_period[n]);
        check_domain(start, end)?;
        let seam = one_period.partition_point(|&t| t == start) + n
            - one_period.partition_point(|&t| t < end);
        if seam > degree + 1 {
            return Err(KnotError::Multiplicity {
                index: n,
                value: end.as_f64(),
                degree,
            });
        }
        let before = (-(degree as isize)..0).map(|i| repeated_knot(&one_period, i));
        let after = (1..=degree).map(|i| repeated_knot(&one_period, (n + i) as isize));
        let knots = before
            .chain(one_period.iter().copied())
            .chain(after)
            .collect();
        Ok(Self {
            degree,
            knots,
            periodic: true,
        })
    }

    /// Clamped knots for `dimension` basis functions, with equal spans on `[0, 1]`.
    ///
    /// # Errors
    /// If `dimension` is not above `degree`, or a [limit](crate::limits) is passed.
    pub fn clamped_uniform(degree: usize, dimension: usize) -> Result<Self, KnotError> {
        check_dimension(degree, dimension)?;
        let spans = dimension - degree;
        let knot = |i: usize| T::of(i.saturating_sub(degree).min(spans) as f64 / spans as f64);
        Self::new(degree, (0..=dimension + degree).map(knot).collect())
    }

    /// The degree of the pieces.
    #[inline]
    pub fn degree(&self) -> usize {
        self.degree
    }

    /// Whether the splines close up and repeat.
    #[inline]
    pub fn is_periodic(&self) -> bool {
        self.periodic
    }

    /// The number of basis functions, and so of control points.
    #[inline]
    pub fn dimension(&self) -> usize {
        self.end_index() - if self.periodic { self.degree } else { 0 }
    }

    /// The parameters on which the basis sums to one; one period, if periodic.
    #[inline]
    pub fn domain(&self) -> RangeInclusive<T> {
        self.start()..=self.end()
    }

    /// Every knot, with those that a periodic vector repeats on each side of its domain.
    #[inline]
    pub fn as_slice(&self) -> &[T] {
        &self.knots
    }

    /// The knots as [`new`](Self::new) or [`periodic`](Self::periodic) takes them.
    pub fn defining_knots(&self) -> &[T] {
        if self.periodic {
            self.domain_knots()
        } else {
            &self.knots
        }
    }

    /// The distinct knots of the domain, both ends included.
    pub fn breakpoints(&self) -> Vec<T> {
        let mut breakpoints = self.domain_knots().to_vec();
        breakpoints.dedup();
        breakpoints
    }

    /// Moves `u` by whole periods into the domain. An open vector leaves it alone.
    #[inline]
    pub fn wrap(&self, u: T) -> T {
        let (start, end) = (self.start(), self.end());
        if !self.periodic || (start <= u && u <= end) {
            return u;
        }
        let period = end - start;
        let offset = (u - start) % period;
        let wrapped = if offset < T::zero() {
            end + offset
        } else {
            start + offset
        };
        if wrapped > end { end } else { wrapped }
    }

    #[inline]
    fn end_index(&self) -> usize {
        self.knots.len() - self.degree - 1
    }

    #[inline]
    fn start(&self) -> T {
        self.knots[self.degree]
    }

    #[inline]
    fn end(&self) -> T {
        self.knots[self.end_index()]
    }

    #[inline]
    fn domain_knots(&self) -> &[T] {
        &self.knots[self.degree..=self.end_index()]
    }
}

/// Knot `i` of the endless sequence that repeats `one_period`, which starts at index 0.
fn repeated_knot<T: Scalar>(one_period: &[T], i: isize) -> T {
    let n = one_period.len() as isize - 1;
    let (start, end) = (one_period[0], one_period[n as usize]);
    let (turns, knot) = (i.div_euclid(n), one_period[i.rem_euclid(n) as usize]);
    // Measuring from the nearer end keeps copies of the seam exactly equal.
    let beyond = |turns: isize, rest: T| rest + (end - start) * T::of(turns as f64);
    match turns {
        0 => knot,
        1.. => {
            end + if knot == end {
                beyond(turns, T::zero())
            } else {
                beyond(turns - 1, knot - start)
            }
        }
        _ => {
            start
                - if knot == start {
                    beyond(-turns, T::zero())
                } else {
                    beyond(-turns - 1, end - knot)
                }
        }
    }
}

pub(crate) fn check_degree(degree: usize) -> Result<(), KnotError> {
    if degree > MAX_DEGREE {
        return Err(KnotError::DegreeTooHigh { degree });
    }
    Ok(())
}

fn check_dimension(degree: usize, dimension: usize) -> Result<(), KnotError> {
    check_degree(degree)?;
    if dimension <= degree {
        return Err(KnotError::TooFewControlPoints {
            degree,
            count: dimension,
        });
    }
    if dimension > MAX_POINTS {
        return Err(KnotError::TooManyControlPoints { count: dimension });
    }
    Ok(())
}

/// `surplus` is how many more knots there are than basis functions.
fn check_count(
    degree: usize,
    count: usize,
    needed: usize,
    surplus: usize,
) -> Result<(), KnotError> {
    if count < needed {
        return Err(KnotError::TooFewKnots {
            degree,
            count,
            needed,
        });
    }
    if count - surplus > MAX_POINTS {
        return Err(KnotError::TooManyControlPoints {
            count: count - surplus,
        });
    }
    Ok(())
}

fn check_values<T: Scalar>(degree: usize, knots: &[T]) -> Result<(), KnotError> {
    let mut multiplicity = 0;
    let mut previous = knots[0];
    for (index, &knot) in knots.iter().enumerate() {
        let value = knot.as_f64();
        if !knot.is_in_range() {
            return Err(KnotError::OutOfRange { index, value });
        }
        if knot - previous >= T::MIN_POSITIVE {
            multiplicity = 1;
        } else if knot < previous {
            return Err(KnotError::Decreasing {
                index,
                value,
                previous: previous.as_f64(),
            });
        } else if knot > previous {
            return Err(KnotError::TooClose { index, value });
        } else if multiplicity > degree {
            return Err(KnotError::Multiplicity {
                index,
                value,
                degree,
            });
        } else {
            multiplicity += 1;
        }
        previous = knot;
    }
    Ok(())
}

fn check_domain<T: Scalar>(start: T, end: T) -> Result<(), KnotError> {
    if start == end {
        return Err(KnotError::EmptyDomain {
            value: start.as_f64(),
        });
    }
    Ok(())
}

#[cfg(feature = "serde")]
mod stored {
    use super::{KnotError, KnotVector, Scalar};

    #[derive(serde::Serialize, serde::Deserialize)]
    #[serde(deny_unknown_fields)]
    pub(super) struct Knots<T> {
        degree: usize,
        knots: Vec<T>,
        #[serde(default)]
        periodic: bool,
    }

    impl<T: Scalar> From<KnotVector<T>> for Knots<T> {
        fn from(vector: KnotVector<T>) -> Self {
            let knots = vector.defining_knots().to_vec();
            Self {
                degree: vector.degree,
                knots,
                periodic: vector.periodic,
            }
        }
    }

    impl<T: Scalar> TryFrom<Knots<T>> for KnotVector<T> {
        type Error = KnotError;

        fn try_from(stored: Knots<T>) -> Result<Self, KnotError> {
            let build = if stored.periodic {
                Self::periodic
            } else {
                Self::new
            };
            build(stored.degree, stored.knots)
        }
    }
}
