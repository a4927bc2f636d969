//! `fairline-query`: measures, features and intersections.

use fairline_query::*;

use crate::checks::Checks;
use crate::place::{Place, Point3, Vector3, at, probes};
use crate::shapes::crossing;

const UNIT: Place = Place::UNIT;

#[test]
fn measures_do_not_depend_on_the_place() {
    let mut checks = Checks::default();
    checks.same("closest", |s, p| {
        let closest = ClosestPoint::new(&s.curve(p)?);
        let found = closest.to_each(&s.points(p))?;
        assert_eq!(closest.par_to_each(&s.points(p))?, found);
        Ok(found
            .iter()
            .map(|nearest| nearest.distance / p.scale)
            .collect())
    });
    checks.same("distance", |s, p| {
        Ok(vec![
            least_distance(&s.curve(p)?, &crossing(p)?).distance / p.scale,
        ])
    });
    checks.same("bounds", |s, p| {
        let bounds = bounding_box(&s.curve(p)?);
        Ok(p.read_points([bounds.min, bounds.max]))
    });
    checks.same("length", |s, p| {
        let c = s.curve(p)?;
        let length = ArcLength::precise(&c);
        let lengths = vec![
            length.total() / p.scale,
            length.up_to(at(&c, 0.375))? / p.scale,
        ];
        Ok([
            lengths,
            p.read_point(length.at_length(0.3 * length.total())?.point),
        ]
        .concat())
    });
    checks.same("stations", |s, p| {
        let length = ArcLength::new(&s.curve(p)?, 1e-10 * p.scale)?;
        Ok(p.read_points(
            length
                .spaced(length.total() / 3.5)?
                .map(|station| station.point),
        ))
    });
    checks.within("tessellation", 0.02, |s, p| {
        let vertices = Tessellation::new(&s.curve(p)?, 0.01 * p.scale)?;
        let points = vertices.take(1000).map(|vertex| vertex.point);
        Ok(p.read_points(points.reduce(|a, b| a.sup(&b))))
    });
    checks.finish();
}

#[test]
fn features_do_not_depend_on_the_place() {
    let mut checks = Checks::default();
    let since = |p: Place, parameters: Vec<f64>| parameters.iter().map(|u| u - p.epoch).collect();
    checks.same("cusps", |s, p| Ok(since(p, cusps(&s.curve(p)?))));
    checks.same("inflections", |s, p| {
        Ok(since(p, inflections(&s.curve(p)?)?))
    });
    checks.same("curvature extrema", |s, p| {
        Ok(since(
            p,
            curvature_extrema(&s.curve(p)?)
                .iter()
                .map(|e| e.parameter)
                .collect(),
        ))
    });
    checks.same("least radius", |s, p| {
        Ok(vec![
            1.0 / (1.0 + max_curvature(&s.curve(p)?).curvature * p.scale),
        ])
    });
    checks.same("elastic energy", |s, p| {
        Ok(vec![1.0 / (1.0 + elastic_energy(&s.curve(p)?) * p.scale)])
    });
    checks.within("frames", 1e-7, |s, p| {
        let c = s.curve(p)?;
        let frames = Frames::new(&c);
        let mut values = vec![frames.twist().cos()];
        for u in probes(&c) {
            let frame = frames.at(u)?;
            values.extend(frame.tangent.iter().chain(&frame.normal));
        }
        Ok(values)
    });
    checks.finish();
}

#[test]
fn constructions_do_not_depend_on_the_place() {
    let mut checks = Checks::default();
    checks.within("offset", 0.01, |s, p| {
        let curve = s.curve(p)?;
        let scale = p.scale * s.size();
        let bounds = bounding_box(&offset(&curve, 0.1 * scale, 1e-3 * scale)?.curve);
        Ok(p.read_points([bounds.min, bounds.max]))
    });
    checks.within("tube", 0.1, |s, p| {
        let scale = p.scale * s.size();
        let tube = Tube::new(&s.curve(p)?, 0.02 * scale, 4, 0.02 * scale)?;
        let normals = tube.normals.iter().map(|normal| normal.norm()).sum::<f64>();
        let top = p.read_points(tube.positions.iter().copied().reduce(|a, b| a.sup(&b)));
        Ok([top, vec![normals / tube.normals.len() as f64]].concat())
    });
    checks.finish();
}

#[test]
fn intersections_do_not_depend_on_the_place() {
    let mut checks = Checks::default();
    let starts = |p: Place, found: Vec<Intersection<PointPair>>| {
        p.read_points(found.iter().map(|hit| hit.start().point))
    };
    checks.within("curves", 1e-5, |s, p| {
        Ok(starts(
            p,
            intersections(&s.curve(p)?, &crossing(p)?, 1e-6 * p.scale)?,
        ))
    });
    checks.same_if_generic("self", |s, p| {
        Ok(starts(p, self_intersections(&s.curve(p)?, 1e-6 * p.scale)?))
    });
    checks.same_if_generic("copies", |s, p| {
        let c = s.curve(p)?;
        let found = IntersectionIndex::new(&[c.clone(), c], 1e-6 * p.scale)?.between(0, 1..);
        Ok(found
            .iter()
            .map(|(_, hit)| f64::from(hit.is_overlap()))
            .collect())
    });
    checks.within("plane", 1e-5, |s, p| {
        let found = plane_intersections(
            &s.curve(p)?,
            Vector3::x(),
            -p.offset - 0.125 * p.scale,
            1e-6 * p.scale,
        )?;
        Ok(p.read_points(found.iter().map(|hit| hit.start().point)))
    });
    checks.finish();
}

#[test]
fn extreme_arguments_are_refused_or_harmless() {
    let mut checks = Checks::default();
    checks.finite("closest", |s, x| {
        Ok(ClosestPoint::new(&s.curve(UNIT)?).to(&Point3::new(x, -x, x))?)
    });
    checks.finite("closest in parallel", |s, x| {
        Ok(ClosestPoint::new(&s.curve(UNIT)?).par_to_each(&[Point3::new(x, -x, x); 3])?)
    });
    checks.finite("length", |s, x| {
        Ok(ArcLength::new(&s.curve(UNIT)?, x)?.total())
    });
    checks.finite("stations", |s, x| {
        let length = ArcLength::precise(&s.curve(UNIT)?);
        let first = length
            .spaced(x)
            .map(|stations| stations.take(3).collect::<Vec<_>>());
        Ok((length.up_to(x).ok(), length.at_length(x).ok(), first.ok()))
    });
    checks.finite("chord", |s, x| {
        Ok(Tessellation::new(&s.curve(UNIT)?, x)?
            .take(9)
            .collect::<Vec<_>>())
    });
    checks.finite("angle", |s, x| {
        Ok(Tessellation::with_angle(&s.curve(UNIT)?, 0.1, x)?
            .take(9)
            .collect::<Vec<_>>())
    });
    checks.finite("frame", |s, x| Ok(Frames::new(&s.bezier(UNIT)?).at(x)?));
    checks.finite("tube radius", |s, x| {
        Ok(Tube::new(&s.bezier(UNIT)?, x, 3, x.abs().max(1e4))?)
    });
    checks.finite("tube tolerance", |s, x| {
        Ok(Tube::new(&s.bezier(UNIT)?, 0.1, 3, x)?)
    });
    checks.finite("offset distance", |s, x| {
        Ok(offset(&s.bezier(UNIT)?, x, 0.1)?)
    });
    checks.finite("offset tolerance", |s, x| {
        Ok(offset(&s.bezier(UNIT)?, 0.1, x)?)
    });
    checks.finite("intersections", |s, x| {
        Ok(intersections(&s.curve(UNIT)?, &crossing(UNIT)?, x)?)
    });
    checks.finite("self", |s, x| Ok(self_intersections(&s.curve(UNIT)?, x)?));
    checks.finite("plane", |s, x| {
        let c = s.curve(UNIT)?;
        let planes = [
            (x, 0.0, 1e-6),
            (x, x, 1e-6),
            (x, 1.0, 1e-6),
            (1.0, x, 1e-6),
            (1.0, 0.0, x),
        ];
        Ok(planes.map(|(normal, offset, tolerance)| {
            plane_intersections(&c, Vector3::repeat(normal), offset, tolerance).ok()
        }))
    });
    checks.counts("sides", |s, n| {
        Ok(Tube::new(&s.bezier(UNIT)?, 0.1, n, 1e4)?)
    });
    checks.counts("index", |s, n| {
        Ok(IntersectionIndex::new(&[s.curve(UNIT)?, crossing(UNIT)?], 1e-6)?.between(n, ..=n))
    });
    checks.finish();
}

#[test]
fn extreme_curves_have_answers() {
    let mut checks = Checks::default();
    let measure = |c: BSpline| {
        let extrema: Vec<_> = curvature_extrema(&c).iter().map(|e| e.parameter).collect();
        let features = (
            cusps(&c),
            inflections(&c).ok(),
            extrema,
            Frames::new(&c).at(at(&c, 0.5)).ok(),
        );
        let nearest = ClosestPoint::new(&c).to(&Point3::origin()).ok();
        let vertices = Tessellation::new(&c, 0.1)
            .map(|t| t.take(99).collect::<Vec<_>>())
            .ok();
        Ok((
            bounding_box(&c),
            ArcLength::precise(&c).total(),
            nearest,
            features,
            vertices,
            least_distance(&c, &crossing(UNIT)?),
        ))
    };
    checks.finite("weight", |s, x| {
        measure(
            s.curve(UNIT)?
                .with_weights(vec![1.0, 1.0, 1.0, x, 1.0, 1.0, 1.0, 1.0])?,
        )
    });
    checks.finite("point", |s, x| {
        measure(
            s.curve(UNIT)?
                .move_control_point(3, Point3::new(x, 0.0, 0.0))?,
        )
    });
    checks.finite("domain", |s, x| {
        measure(s.curve(UNIT)?.reparameterize(0.0..=x)?)
    });
    checks.finite("knot", |s, x| measure(s.curve(UNIT)?.insert_knots(&[x])?));
    checks.finish();
}
