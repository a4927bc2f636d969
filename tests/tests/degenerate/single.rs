//! Plane curves in `f32`, which must agree with the same curves in `f64` in space.

use std::error::Error;

use fairline_curves::{BSpline, Curve, JoinKind, KnotVector, Point, Scalar, blend};
use fairline_interp::{Fit, Interpolation, Parameters, Smoothing};
use fairline_query::{
    ArcLength, ClosestPoint, Tessellation, bounding_box, cusps, inflections, intersections,
    least_distance, max_curvature, offset, self_intersections,
};

use crate::checks::{Checks, Outcome};
use crate::place::Place;
use crate::shapes::{Shape, crossing};

/// A shape at a place, in one scalar and dimension, with its x and y alone.
struct Flat<T: Scalar, const D: usize> {
    place: Place,
    points: Vec<Point<T, D>>,
    closed: bool,
    curve: BSpline<T, D>,
    crossing: BSpline<T, D>,
}

fn flattened<T: Scalar, const D: usize>(curve: &BSpline) -> Outcome<BSpline<T, D>> {
    let curve = curve.to_dimension::<2>().to_dimension::<D>();
    let narrow = |values: &[f64]| values.iter().copied().map(T::of).collect();
    let knots = narrow(curve.knots().defining_knots());
    let knots = match curve.is_periodic() {
        true => KnotVector::periodic(curve.degree(), knots)?,
        false => KnotVector::new(curve.degree(), knots)?,
    };
    let points = curve.control_points().iter().map(|point| point.map(T::of));
    let flat = BSpline::new(knots, points.collect())?;
    Ok(match curve.weights() {
        Some(weights) => flat.with_weights(narrow(weights))?,
        None => flat,
    })
}

impl<T: Scalar, const D: usize> Flat<T, D> {
    fn new(shape: Shape, place: Place) -> Outcome<Self> {
        let curve = flattened(&shape.curve(place)?)?;
        Ok(Self {
            place,
            points: curve.control_points().to_vec(),
            closed: shape.is_closed(),
            curve,
            crossing: flattened(&crossing(place)?)?,
        })
    }

    fn scaled(&self, length: f64) -> T {
        T::of(length * self.place.scale)
    }

    fn length(&self, length: T) -> Vec<f64> {
        vec![length.as_f64() / self.place.scale]
    }

    fn read(&self, points: impl IntoIterator<Item = Point<T, D>>) -> Vec<f64> {
        let unit = |x: T| (x.as_f64() - self.place.offset) / self.place.scale;
        (points.into_iter().flat_map(|p| [unit(p[0]), unit(p[1])])).collect()
    }

    fn read_curve<E: Error + 'static>(&self, curve: Result<impl Curve<T, D>, E>) -> Outcome {
        let curve = curve?;
        Ok(self.read(probes(&curve).map(|u| curve.point(u))))
    }

    fn read_box(&self, curve: &BSpline<T, D>) -> Vec<f64> {
        let bounds = bounding_box(curve);
        self.read([bounds.min, bounds.max])
    }

    fn interpolation(&self) -> Interpolation<'_, T, D> {
        let open = Interpolation::through(&self.points).merge_repeats();
        if self.closed { open.closed() } else { open }
    }

    fn fit(&self) -> Fit<'_, T, D> {
        let open = Fit::to(&self.points).parameters(Parameters::Uniform);
        if self.closed { open.closed() } else { open }
    }
}

fn probes<T: Scalar, const D: usize>(curve: &impl Curve<T, D>) -> [T; 5] {
    let (start, end) = curve.domain().into_inner();
    [0.0, 0.125, 0.375, 0.75, 1.0].map(|share| (start + (end - start) * T::of(share)).min(end))
}

/// Compiles the operation for both kinds of curve.
macro_rules! agree {
    ($checks:ident, $name:literal, $tolerance:expr, $on:expr, |$flat:ident| $operation:expr) => {{
        fn run<T: Scalar, const D: usize>(shape: Shape, place: Place) -> Outcome {
            let $flat = Flat::<T, D>::new(shape, place)?;
            $operation
        }
        $checks.in_single($name, $tolerance, $on, run::<f64, 3>, run::<f32, 2>);
    }};
}

const ANY: fn(Shape) -> bool = |shape| shape.size() == 1.0;
const GENERIC: fn(Shape) -> bool = Shape::is_generic;

#[test]
fn curves_agree() {
    let mut checks = Checks::default();
    agree!(checks, "batch", 0.0, ANY, |f| {
        Ok(f.read(f.curve.evaluator().points(&probes(&f.curve))))
    });
    agree!(checks, "tangent", 0.0, GENERIC, |f| {
        let tangents = probes(&f.curve).map(|u| f.curve.tangent(u));
        Ok(tangents.map(|t| t[0].as_f64()).to_vec())
    });
    agree!(checks, "radius", 0.0, GENERIC, |f| {
        let bend = |u| 1.0 / (1.0 + f.curve.curvature(u).as_f64() * f.place.scale);
        Ok(probes(&f.curve).map(bend).to_vec())
    });
    agree!(checks, "trim", 0.0, ANY, |f| {
        let [_, from, _, to, _] = probes(&f.curve);
        f.read_curve(f.curve.trim(from..=to)?.reversed())
    });
    agree!(checks, "refine", 0.0, ANY, |f| {
        f.read_curve(f.curve.elevate(2)?.insert_knots(&probes(&f.curve)[1..3]))
    });
    agree!(checks, "simplify", 0.02, ANY, |f| {
        let reduced = f.curve.elevate(1)?.reduce(f.scaled(5e-3))?.curve;
        f.read_curve(reduced.remove_knots(f.scaled(5e-3)).map(|s| s.curve))
    });
    agree!(checks, "cubics", 0.02, ANY, |f| {
        f.read_curve(f.curve.to_cubics(f.scaled(0.01)).map(|s| s.curve))
    });
    agree!(checks, "blend", 0.0, GENERIC, |f| {
        f.read_curve(blend(&f.curve, &f.crossing, JoinKind::G2))
    });
    checks.finish();
}

#[test]
fn interpolants_and_fits_agree() {
    let mut checks = Checks::default();
    agree!(checks, "C2", 0.0, ANY, |f| f
        .read_curve(f.interpolation().c2()));
    agree!(checks, "Foley", 0.0, GENERIC, |f| {
        f.read_curve(f.interpolation().parameters(Parameters::Foley).bessel())
    });
    agree!(checks, "makima", 0.0, GENERIC, |f| f
        .read_curve(f.interpolation().makima()));
    agree!(checks, "pchip", 0.0, ANY, |f| f
        .read_curve(f.interpolation().pchip()));
    agree!(checks, "quintic", 0.0, GENERIC, |f| f
        .read_curve(f.interpolation().bspline(5)));
    agree!(checks, "polynomial", 0.0, GENERIC, |f| f
        .read_curve(f.interpolation().polynomial()));
    agree!(checks, "smoothing", 0.0, ANY, |f| {
        f.read_curve(
            f.fit()
                .smooth(Smoothing::Amount(T::one()))
                .map(|fit| fit.curve),
        )
    });
    agree!(checks, "tolerance", 0.01, ANY, |f| {
        let closest = ClosestPoint::new(&f.fit().within(f.scaled(0.01))?.curve);
        let found = closest.to_each(&f.points)?;
        Ok(found
            .iter()
            .flat_map(|nearest| f.length(nearest.distance))
            .collect())
    });
    checks.finish();
}

#[test]
fn queries_agree() {
    let mut checks = Checks::default();
    agree!(checks, "bounds", 0.0, ANY, |f| Ok(f.read_box(&f.curve)));
    agree!(checks, "closest", 0.0, ANY, |f| {
        Ok(f.length(ClosestPoint::new(&f.curve).to(&f.points[3])?.distance))
    });
    agree!(checks, "distance", 0.0, ANY, |f| {
        Ok(f.length(least_distance(&f.curve, &f.crossing).distance))
    });
    agree!(checks, "length", 0.0, ANY, |f| {
        let length = ArcLength::precise(&f.curve);
        let station = length.at_length(length.total() * T::of(0.25))?;
        Ok([f.length(length.total()), f.read([station.point])].concat())
    });
    agree!(checks, "features", 0.0, GENERIC, |f| {
        let places = [cusps(&f.curve), inflections(&f.curve)?].concat();
        let bend = 1.0 / (1.0 + max_curvature(&f.curve).curvature.as_f64() * f.place.scale);
        Ok([f.read(places.iter().map(|&u| f.curve.point(u))), vec![bend]].concat())
    });
    agree!(checks, "tessellation", 0.02, ANY, |f| {
        let vertices = Tessellation::new(&f.curve, f.scaled(0.01))?.take(1000);
        Ok(f.read(vertices.map(|vertex| vertex.point).reduce(|a, b| a.sup(&b))))
    });
    agree!(checks, "offset", 0.02, GENERIC, |f| {
        Ok(f.read_box(&offset(&f.curve, f.scaled(0.1), f.scaled(0.01))?.curve))
    });
    agree!(checks, "crossings", 2e-3, GENERIC, |f| {
        let tolerance = f.scaled(1e-3);
        let own = self_intersections(&f.curve, tolerance)?;
        let all = [own, intersections(&f.curve, &f.crossing, tolerance)?].concat();
        Ok(f.read(all.iter().map(|hit| hit.start().point)))
    });
    checks.finish();
}
