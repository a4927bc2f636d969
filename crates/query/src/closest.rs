//! The point of a curve that is nearest to a given one.

use std::marker::PhantomData;

use fairline_core::roots::sign_changes;
use fairline_core::{Homogeneous, Point, Scalar, first_out_of_range};
use fairline_curves::Curve;

use crate::QueryError;
use crate::hierarchy::{Bounds, Hierarchy};
use crate::pieces::{Pieces, Place, Vector};

/// An index of a curve, built once in `O(n log n)`, that finds its nearest point to any other.
///
/// The result is the global minimum, by proof and up to rounding. A tree of boxes rules out most
/// pieces; on each other one, every root of `(s − q) · s′` is isolated in Bernstein form. Among
/// equally near points, the same one is picked every time.
///
/// ```
/// use fairline_query::{BSpline, ClosestPoint, nalgebra::{self, point}};
///
/// let arc = BSpline::arc(point![0.0, 0.0], 1.0, 0.0..=1.0)?;
/// let nearest = ClosestPoint::new(&arc).to(&point![1.0, -2.0])?;
/// assert_eq!((nearest.parameter, nearest.distance), (0.0, 2.0));
/// # Ok::<(), fairline_query::QueryError>(())
/// ```
#[derive(Clone, Debug)]
#[doc(alias("project", "inversion"))]
pub struct ClosestPoint<T: Scalar = f64, const D: usize = 3> {
    pieces: Pieces<D>,
    hierarchy: Hierarchy<D>,
    /// Each piece's `distance_slopes`.
    slopes: Vec<Homogeneous<f64, D>>,
    slopes_per_piece: usize,
    scalar: PhantomData<T>,
}

/// The answer of [`ClosestPoint`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Nearest<T: Scalar = f64, const D: usize = 3> {
    /// Where the curve passes the point. At a gap, the point may be the limit from the left.
    pub parameter: T,
    /// The point of the curve.
    pub point: Point<T, D>,
    /// How far that is from the given point.
    pub distance: T,
}

/// The best place so far.
struct Best<const D: usize> {
    place: Place,
    point: Vector<D>,
    squared_distance: f64,
}

impl<T: Scalar, const D: usize> ClosestPoint<T, D> {
    /// Builds the index.
    pub fn new(curve: &(impl Curve<T, D> + ?Sized)) -> Self {
        let pieces = Pieces::new(curve.as_bspline());
        let hierarchy = Hierarchy::new(
            pieces
                .iter()
                .map(|piece| Bounds::around(piece.control_points())),
        );
        let slopes: Vec<_> = pieces
            .iter()
            .flat_map(|piece| piece.distance_slopes())
            .collect();
        Self {
            slopes_per_piece: slopes.len() / pieces.count(),
            pieces,
            hierarchy,
            slopes,
            scalar: PhantomData,
        }
    }

    /// The nearest point of the curve to `point`.
    ///
    /// # Errors
    /// If a coordinate is not finite or too large.
    pub fn to(&self, point: &Point<T, D>) -> Result<Nearest<T, D>, QueryError> {
        check_points(std::slice::from_ref(point))?;
        Ok(self.find(point))
    }

    /// The nearest point to each of `points`.
    ///
    /// # Errors
    /// If a coordinate is not finite or too large.
    pub fn to_each(&self, points: &[Point<T, D>]) -> Result<Vec<Nearest<T, D>>, QueryError> {
        check_points(points)?;
        Ok(points.iter().map(|point| self.find(point)).collect())
    }

    /// [`to_each`](Self::to_each) on rayon's threads. A small batch starts none.
    ///
    /// # Errors
    /// If a coordinate is not finite or too large.
    #[cfg(feature = "parallel")]
    pub fn par_to_each(&self, points: &[Point<T, D>]) -> Result<Vec<Nearest<T, D>>, QueryError> {
        use rayon::prelude::*;

        const TASK: usize = 256;
        if points.len() <= TASK {
            return self.to_each(points);
        }
        check_points(points)?;
        Ok(points
            .par_iter()
            .with_min_len(TASK)
            .map(|point| self.find(point))
            .collect())
    }

    fn find(&self, point: &Point<T, D>) -> Nearest<T, D> {
        let units = &self.pieces.units;
        // From this far, all of the curve is equally near to within rounding, and squares are safe.
        let target = units.local(point).map(|value| value.clamp(-1e100, 1e100));
        let best = match self.slopes_per_piece {
            2 => self.search(&target, [0.0; 2]),
            4 => self.search(&target, [0.0; 4]),
            6 => self.search(&target, [0.0; 6]),
            count => self.search(&target, vec![0.0; count]),
        };
        let nearest = units.model(best.point);
        let distance = match best.squared_distance.sqrt() {
            local if local < 1e99 => T::of(local * units.scale),
            _ => (nearest - point).norm(),
        };
        Nearest {
            parameter: self.pieces.parameter(best.place),
            point: nearest,
            distance,
        }
    }

    /// `slope` is room for one piece's coefficients.
    fn search<C: AsRef<[f64]> + AsMut<[f64]> + Clone>(
        &self,
        target: &Vector<D>,
        mut slope: C,
    ) -> Best<D> {
        let mut best = Best {
            place: Place::default(),
            point: Vector::zeros(),
            squared_distance: f64::INFINITY,
        };
        self.hierarchy.search(target, |index| {
            let piece = self.pieces.piece(index);
            let offset = target - piece.start();
            let count = slope.as_ref().len();
            for (value, term) in slope
                .as_mut()
                .iter_mut()
                .zip(&self.slopes[index * count..][..count])
            {
                *value = term.weight - term.vector.dot(&offset);
            }
            let mut offer = |t: f64, point: Vector<D>| {
                let squared_distance = (point - target).norm_squared();
                if squared_distance < best.squared_distance {
                    let place = Place { piece: index, t };
                    best = Best {
                        place,
                        point,
                        squared_distance,
                    };
                }
            };
            offer(0.0, piece.start());
            offer(1.0, piece.end());
            sign_changes(slope.clone(), |root| {
                if root.rising {
                    offer(root.t, piece.point(root.t));
                }
            });
            best.squared_distance
        });
        best
    }
}

fn check_points<T: Scalar, const D: usize>(points: &[Point<T, D>]) -> Result<(), QueryError> {
    match first_out_of_range(points) {
        Some((index, value)) => Err(QueryError::PointOutOfRange { index, value }),
        None => Ok(()),
    }
}
