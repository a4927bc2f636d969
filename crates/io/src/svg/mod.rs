//! A picture of curves and their points.

mod guides;
mod page;
mod trace;
mod view;

use std::io::{self, Write};

use page::{Page, WIDTH};
use view::{Bounds, View};

use crate::{Color, Curve, NamedCurve, Point3};

const LEGEND_ROWS: usize = 8;
const LEGEND_PITCH: f64 = 22.0;
/// About how many points the view is chosen from.
const OUTLINE_POINTS: usize = 4000;

/// Draws curves with their points and a legend, 960 pixels wide and true to scale.
///
/// Planar curves are seen face on, over a grid if their plane is a coordinate plane. Others are
/// seen from above at a slant, in parallel projection, with their shadow on the floor. Curves
/// become polylines that stay within about a quarter of a pixel, so this is a picture and not an
/// exchange format. The time is linear in the number of control points.
///
/// ```
/// use fairline_io::{Document, Source, write_svg};
///
/// let document = Document::read(&Source::new("arch.csv", "0,0\n1,1\n2,0\n"), None)?;
/// let mut picture = Vec::new();
/// write_svg(&document.curves, &mut picture)?;
/// assert!(picture.starts_with(b"<svg"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// `out` fails.
pub fn write_svg(curves: &[NamedCurve], mut out: impl Write) -> io::Result<()> {
    let out: &mut dyn Write = &mut out;
    let page = lay_out(curves);
    let height = page.plot.max.y + 44.0;
    writeln!(
        out,
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{height}" viewBox="0 0 {WIDTH} {height}" font-family="Helvetica, Arial, sans-serif" stroke-linecap="round" stroke-linejoin="round">"#
    )?;
    writeln!(
        out,
        r#"<rect width="{WIDTH}" height="{height}" fill="white"/>"#
    )?;
    guides::write(out, &page)?;
    if !page.view.planar {
        let floor = page.view.bounds.min.z;
        for curve in curves {
            write!(
                out,
                r##"<path fill="none" stroke="#d5dae0" stroke-width="1.5" d=""##
            )?;
            trace::curve(out, &curve.spline, |p| {
                page.pixel(Point3::new(p.x, p.y, floor))
            })?;
            writeln!(out, r#""/>"#)?;
        }
    }
    for (index, curve) in curves.iter().enumerate() {
        write_curve(out, curve, color(curve, index), &page)?;
    }
    write_legend(out, curves, page.plot.min.x)?;
    writeln!(out, "</svg>")
}

fn color(curve: &NamedCurve, index: usize) -> Color {
    curve.display.color.unwrap_or(Color::of_curve(index))
}

fn shown_points(curve: &NamedCurve) -> &[Point3] {
    if curve.display.points.unwrap_or(true) {
        &curve.points
    } else {
        &[]
    }
}

/// Unless told otherwise, a curve without data points shows its control points instead.
fn shown_control_points(curve: &NamedCurve) -> &[Point3] {
    let shown = curve
        .display
        .control_polygon
        .unwrap_or(curve.points.is_empty());
    if shown {
        curve.spline.control_points()
    } else {
        &[]
    }
}

fn lay_out(curves: &[NamedCurve]) -> Page {
    let stations = || {
        curves.iter().flat_map(|curve| {
            trace::stations(&curve.spline)
                .flatten()
                .map(move |u| (curve, u))
        })
    };
    let everything = || {
        let marked = curves
            .iter()
            .flat_map(|c| shown_points(c).iter().chain(shown_control_points(c)));
        stations()
            .map(|(curve, u)| curve.spline.point(u))
            .chain(marked.copied())
    };
    // An odd stride does not fall on the same place in every span.
    let stride = (stations().count() / OUTLINE_POINTS) | 1;
    let outline: Vec<Point3> = stations()
        .step_by(stride)
        .map(|(c, u)| c.spline.point(u))
        .collect();
    let view = View::of(Bounds::around(everything()), &outline);
    let extent = if view.planar && view.axes.is_none() {
        Bounds::around(everything().map(|p| view.project(p)))
    } else {
        Bounds::around((0..8).map(|index| view.project(guides::corner(&view.bounds, index))))
    };
    Page::fit(
        view,
        extent,
        42.0 + LEGEND_PITCH * curves.len().min(LEGEND_ROWS + 1) as f64,
    )
}

fn write_curve(
    out: &mut dyn Write,
    curve: &NamedCurve,
    color: Color,
    page: &Page,
) -> io::Result<()> {
    writeln!(
        out,
        r#"<g fill="none" stroke="{color}"><title>{}</title>"#,
        escaped(&curve.name)
    )?;
    let control_points = shown_control_points(curve);
    if !control_points.is_empty() {
        write!(
            out,
            r#"<path stroke-opacity="0.5" stroke-dasharray="4 4" d=""#
        )?;
        trace::polygon(out, &curve.spline, page)?;
        writeln!(out, r#""/>"#)?;
    }
    write!(out, r#"<path class="curve" stroke-width="2" d=""#)?;
    trace::curve(out, &curve.spline, |p| page.pixel(p))?;
    writeln!(out, r#""/>"#)?;
    let hollow = r#"fill="white""#;
    let solid = r##"fill="#1f2328" stroke="none""##;
    for (points, paint) in [(control_points, hollow), (shown_points(curve), solid)] {
        let (marks, radius) = trace::marks(points, page);
        writeln!(out, "<g {paint}>")?;
        for mark in marks {
            writeln!(
                out,
                r#"<circle cx="{:.2}" cy="{:.2}" r="{radius:.1}"/>"#,
                mark.x, mark.y
            )?;
        }
        writeln!(out, "</g>")?;
    }
    writeln!(out, "</g>")
}

fn write_legend(out: &mut dyn Write, curves: &[NamedCurve], left: f64) -> io::Result<()> {
    for (index, curve) in curves.iter().enumerate().take(LEGEND_ROWS + 1) {
        let y = 28.0 + LEGEND_PITCH * index as f64;
        let text = format!(
            r##"<text x="{}" y="{y}" font-size="14" fill="#59636e">"##,
            left + 30.0
        );
        if index == LEGEND_ROWS && curves.len() > index + 1 {
            return writeln!(out, "{text}and {} more</text>", curves.len() - index);
        }
        let color = color(curve, index);
        writeln!(
            out,
            r#"<path d="M{left} {}h20" stroke="{color}" stroke-width="3"/>"#,
            y - 5.0
        )?;
        let name = escaped(&crate::table::excerpt(&curve.name));
        let size = match curve.points.len() {
            0 => format!("{} control points", curve.spline.control_points().len()),
            count => format!("through {count} points"),
        };
        writeln!(
            out,
            r##"{text}<tspan fill="#1f2328" font-weight="bold">{name}</tspan><tspan dx="10">degree {}, {size}</tspan></text>"##,
            curve.spline.degree()
        )?;
    }
    Ok(())
}

/// `name` as XML text, in which it can be nothing but text.
fn escaped(name: &str) -> String {
    let forbidden = |c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}');
    name.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace(forbidden, "\u{fffd}")
}
