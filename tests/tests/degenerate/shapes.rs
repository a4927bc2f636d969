//! Seeded point sets, most of them degenerate, and curves that have them as control points.

use fairline_curves::{BSpline, Bezier, KnotVector};
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64;

use crate::checks::Outcome;
use crate::place::{Place, Point3, Vector3};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Spatial,
    Planar,
    /// Each point stands twice.
    Repeated,
    /// To and fro on a line.
    Collinear,
    SinglePoint,
    /// Coordinates from 1e-6 to 1e6 in one shape.
    MixedSizes,
}

/// The seed also chooses the degree, and whether the curve is closed and rational.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    pub kind: Kind,
    seed: u64,
}

const COUNT: usize = 8;

impl Shape {
    pub fn all() -> impl Iterator<Item = Self> {
        use Kind::*;
        [
            Spatial,
            Planar,
            Repeated,
            Collinear,
            SinglePoint,
            MixedSizes,
        ]
        .into_iter()
        .flat_map(|kind| (0..6).map(move |seed| Self { kind, seed }))
    }

    /// Whether no decision about the shape rests on a tie.
    pub fn is_generic(self) -> bool {
        matches!(self.kind, Kind::Spatial | Kind::Planar)
    }

    pub fn size(self) -> f64 {
        if self.kind == Kind::MixedSizes {
            1e6
        } else {
            1.0
        }
    }

    pub fn degree(self) -> usize {
        [3, 3, 2, 1, 5, 3][self.seed as usize]
    }

    pub fn is_closed(self) -> bool {
        matches!(self.seed, 1 | 2)
    }

    fn is_rational(self) -> bool {
        matches!(self.seed, 2 | 5)
    }

    /// Coordinates are short binary fractions, so that an offset moves them exactly.
    pub fn points(self, place: Place) -> Vec<Point3> {
        let mut rng = Pcg64::seed_from_u64(self.seed);
        let mut draw = || f64::from(rng.random_range(-1024..=1024)) / 1024.0;
        let raw: Vec<_> = (0..COUNT)
            .map(|_| Point3::new(draw(), draw(), draw()))
            .collect();
        let flat = |i: usize| Point3::new(raw[i].x, raw[i].y, 0.0);
        let unit = |i: usize| match self.kind {
            Kind::Spatial => raw[i],
            Kind::Planar => flat(i),
            Kind::Repeated => flat(i / 2),
            Kind::Collinear => flat(0) + Vector3::new(0.75, 0.5, 0.0) * raw[i].z,
            Kind::SinglePoint => raw[0],
            Kind::MixedSizes => flat(i) * 10_f64.powi([-6, 6, -3, 0, -6, -6, 3, 6][i]),
        };
        (0..COUNT).map(|i| place.point(unit(i))).collect()
    }

    /// Uneven steps from the place's epoch.
    pub fn steps(self, place: Place, count: usize) -> Vec<f64> {
        let mut rng = Pcg64::seed_from_u64(!self.seed);
        let mut step = || f64::from(rng.random_range(0..4)) / 8.0;
        (0..count)
            .map(|i| place.epoch + i as f64 + if i == 0 { 0.0 } else { step() })
            .collect()
    }

    /// One parameter for each point, and one for the return of a closed shape.
    pub fn parameters(self, place: Place) -> Vec<f64> {
        self.steps(place, COUNT + usize::from(self.is_closed()))
    }

    pub fn knots(self, place: Place) -> KnotVector {
        let degree = self.degree();
        if self.is_closed() {
            KnotVector::periodic(degree, self.parameters(place)).unwrap()
        } else {
            KnotVector::clamped(degree, &self.steps(place, COUNT - degree + 1)).unwrap()
        }
    }

    pub fn curve(self, place: Place) -> Outcome<BSpline> {
        let curve = BSpline::new(self.knots(place), self.points(place))?;
        if !self.is_rational() {
            return Ok(curve);
        }
        Ok(curve.with_weights(vec![1.0, 0.5, 2.0, 1.0, 4.0, 0.25, 1.0, 1.5])?)
    }

    pub fn bezier(self, place: Place) -> Outcome<Bezier> {
        let points = self.points(place)[..=self.degree()].to_vec();
        Ok(Bezier::on(place.epoch..=place.epoch + 2.0, points)?)
    }
}

/// A plane curve that crosses the shapes.
pub fn crossing(place: Place) -> Outcome<BSpline> {
    let points = [[-1.5, -0.625], [0.125, 0.375], [1.5, 0.0625]];
    let points = points.map(|[x, y]| place.point(Point3::new(x, y, 0.0)));
    let knots = KnotVector::bezier(2, place.epoch..=place.epoch + 1.0)?;
    Ok(BSpline::new(knots, points.to_vec())?)
}
