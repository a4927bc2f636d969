//! Curves and points as path data, with no more detail than the page can show.

use std::collections::HashSet;
use std::io::{self, Write};

use fairline_curves::evenly_spaced;

use super::page::{At, Page, Pixel};
use crate::{BSpline, Curve, Point3};

/// How far, in pixels, the middle of a chord may lie from the curve.
const SAG: f64 = 0.05;
/// Vertices closer than this, in pixels, are drawn as one.
const GRAIN: f64 = 0.25;
const MAX_HALVINGS: u32 = 16;

/// For each knot span, parameters close enough together to miss no bend.
///
/// The last stops just short of the knot, on this side of any gap there.
pub(super) fn stations(spline: &BSpline) -> impl Iterator<Item = impl Iterator<Item = f64>> {
    let count = (spline.degree() + 1)
        .max(256 / spline.control_points().len())
        .max(2);
    spline.knots().spans().map(move |span| {
        let (start, end) = span.interval().into_inner();
        evenly_spaced(start..=end.next_down(), count)
    })
}

/// Writes a polyline, leaving out steps that are too short to see.
struct Pen<'a> {
    out: &'a mut dyn Write,
    drawn: Pixel,
    /// Where the line has got to, up to a grain beyond `drawn`.
    position: Option<Pixel>,
}

impl<'a> Pen<'a> {
    fn new(out: &'a mut dyn Write) -> Self {
        Self {
            out,
            drawn: Pixel::origin(),
            position: None,
        }
    }

    /// Lifts the pen unless it is at `to` already.
    fn move_to(&mut self, to: Pixel) -> io::Result<()> {
        if self.position.is_some_and(|at| (to - at).norm() <= GRAIN) {
            return Ok(());
        }
        (self.drawn, self.position) = (to, Some(to));
        // The empty step leaves a dot even if nothing follows.
        write!(self.out, "M{}h0", At(to))
    }

    fn line_to(&mut self, to: Pixel) -> io::Result<()> {
        self.position = Some(to);
        if (to - self.drawn).norm() > GRAIN {
            self.drawn = to;
            write!(self.out, "L{}", At(to))?;
        }
        Ok(())
    }

    /// Halves the arc between two parameters until its chords hug it.
    fn follow(
        &mut self,
        arc: &impl Fn(f64) -> Pixel,
        from: (f64, Pixel),
        to: (f64, Pixel),
        halvings: u32,
    ) -> io::Result<()> {
        let u = from.0.midpoint(to.0);
        let middle = (u, arc(u));
        let bent = (middle.1 - nalgebra::center(&from.1, &to.1)).norm() > SAG;
        if bent && halvings < MAX_HALVINGS && from.0 < u && u < to.0 {
            self.follow(arc, from, middle, halvings + 1)?;
            return self.follow(arc, middle, to, halvings + 1);
        }
        self.line_to(to.1)
    }
}

/// Path data for a curve, with each point placed by `place`.
pub(super) fn curve(
    out: &mut dyn Write,
    spline: &BSpline,
    place: impl Fn(Point3) -> Pixel,
) -> io::Result<()> {
    let arc = |u| place(spline.point(u));
    let mut pen = Pen::new(out);
    for span in stations(spline) {
        let mut previous = None;
        for station in span.map(|u| (u, arc(u))) {
            match previous.replace(station) {
                None => pen.move_to(station.1)?,
                Some(from) => pen.follow(&arc, from, station, 0)?,
            }
        }
    }
    Ok(())
}

/// Path data for a curve's control polygon.
pub(super) fn polygon(out: &mut dyn Write, spline: &BSpline, page: &Page) -> io::Result<()> {
    let mut pen = Pen::new(out);
    let mut corners = spline.control_points().iter().map(|&p| page.pixel(p));
    corners.next().map_or(Ok(()), |first| pen.move_to(first))?;
    corners.try_for_each(|corner| pen.line_to(corner))?;
    if spline.is_periodic() {
        write!(out, "Z")?;
    }
    Ok(())
}

/// The points on the page, one to a pixel, and a radius at which most stay apart.
pub(super) fn marks(points: &[Point3], page: &Page) -> (Vec<Pixel>, f64) {
    let mut taken = HashSet::new();
    let pixels = points.iter().map(|&p| page.pixel(p));
    let marks: Vec<Pixel> = pixels
        .filter(|p| taken.insert([p.x as i32, p.y as i32]))
        .collect();
    let mut gaps: Vec<f64> = marks
        .windows(2)
        .map(|pair| (pair[1] - pair[0]).norm())
        .collect();
    gaps.sort_unstable_by(f64::total_cmp);
    let radius = gaps
        .get(gaps.len() / 2)
        .map_or(f64::INFINITY, |median| median / 3.5);
    (marks, radius.clamp(0.7, 3.2))
}
