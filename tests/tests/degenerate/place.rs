//! Sizes and positions to put a shape at, and the way back to unit terms.

use fairline_curves::{Curve, Point, SVector};

pub type Point3 = Point<f64, 3>;
pub type Vector3 = SVector<f64, 3>;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Place {
    pub scale: f64,
    /// Added to x and y.
    pub offset: f64,
    /// Added to every parameter.
    pub epoch: f64,
}

impl Place {
    pub const UNIT: Self = Self::new(1.0, 0.0, 0.0);

    /// Where results must equal those at unit size.
    pub const ORDINARY: [Self; 5] = [
        Self::UNIT,
        Self::new(1e-6, 0.0, 0.0),
        Self::new(1e6, 0.0, 0.0),
        Self::new(1.0, 5e6, 0.0),
        Self::new(1.0, 0.0, 1.4e9),
    ];

    /// Where the numbers run out of range or of digits, and results need only be numbers.
    pub const REMOTE: [Self; 5] = [
        Self::new(1e148, 0.0, 0.0),
        Self::new(1e-160, 0.0, 0.0),
        Self::new(1e-310, 0.0, 0.0),
        Self::new(1e-8, 5e6, 1.4e9),
        Self::new(1.0, 0.0, 1e15),
    ];

    /// The same two lists for `f32`.
    pub const ORDINARY_SINGLE: [Self; 5] = [
        Self::UNIT,
        Self::new(1e-6, 0.0, 0.0),
        Self::new(1e6, 0.0, 0.0),
        Self::new(1.0, 20.0, 0.0),
        Self::new(1.0, 0.0, 20.0),
    ];
    pub const REMOTE_SINGLE: [Self; 6] = [
        Self::new(1e17, 0.0, 0.0),
        Self::new(1e-25, 0.0, 0.0),
        Self::new(1e-40, 0.0, 0.0),
        Self::new(1.0, 5e6, 0.0),
        Self::new(1.0, 0.0, 5e6),
        Self::new(1.0, 0.0, 1.4e9),
    ];

    const fn new(scale: f64, offset: f64, epoch: f64) -> Self {
        Self {
            scale,
            offset,
            epoch,
        }
    }

    /// How many times wider the spacing of the numbers is here, in unit terms.
    pub fn coarseness(self) -> f64 {
        1.0 + self.offset / self.scale + self.epoch
    }

    fn shift(self) -> Vector3 {
        Vector3::new(self.offset, self.offset, 0.0)
    }

    pub fn point(self, unit: Point3) -> Point3 {
        unit * self.scale + self.shift()
    }

    pub fn read_point(self, point: Point3) -> Vec<f64> {
        self.read_vector(point.coords - self.shift())
    }

    pub fn read_vector(self, vector: Vector3) -> Vec<f64> {
        vector.iter().map(|x| x / self.scale).collect()
    }

    pub fn read_points(self, points: impl IntoIterator<Item = Point3>) -> Vec<f64> {
        points
            .into_iter()
            .flat_map(|point| self.read_point(point))
            .collect()
    }

    pub fn read_curve(self, curve: &impl Curve) -> Vec<f64> {
        self.read_points(probes(curve).map(|u| curve.point(u)))
    }
}

/// The parameter at a share of the domain.
pub fn at(curve: &impl Curve, share: f64) -> f64 {
    let (start, end) = curve.domain().into_inner();
    (start + (end - start) * share).min(end)
}

/// Parameters across the domain, with both ends.
pub fn probes(curve: &impl Curve) -> impl Iterator<Item = f64> {
    [0.0, 7.0, 19.0, 33.0, 45.0, 59.0, 64.0]
        .map(|k| at(curve, k / 64.0))
        .into_iter()
}
