//! The plots that follow the slider. Each gives the parameter that the pointer asks for, if any.

use fairline_io::Curve;
use kiss3d::egui::{Color32, Ui};

use super::chart::{Chart, brief};
use super::look;
use crate::model::Figure;
use crate::model::inspect::{BasisPlot, shares};
use crate::screen::theme;

pub fn basis(ui: &mut Ui, figure: &Figure, u: f64) -> Option<f64> {
    let spline = figure.curve.as_bspline();
    let plot = BasisPlot::around(spline, u);
    let kind = if spline.is_rational() {
        "Rational basis"
    } else {
        "Basis"
    };
    let part = if plot.is_part {
        ", near the slider"
    } else {
        ""
    };
    let ends = [plot.knots[0], plot.knots[plot.knots.len() - 1]];
    let chart = Chart::new(
        ui,
        &format!("{kind} functions against u{part}"),
        ends,
        [0.0, 1.0],
    );
    for &knot in &plot.knots {
        chart.upright(knot, (1.0, theme::GRID));
    }
    // The end of a periodic domain would wrap to the start.
    let acting = shares(spline, u.min(ends[1].next_down()));
    for (index, graph) in &plot.graphs {
        match acting.contains_key(index) {
            true => chart.graph(graph, (1.8, look::basis(*index))),
            false => chart.graph(graph, (1.0, look::basis(*index).gamma_multiply(0.4))),
        }
    }
    chart.upright(u, (1.2, theme::ACCENT));
    for (index, share) in acting {
        chart.dot([u, share], look::basis(index));
    }
    // A drag past an edge must not turn the page under the pointer.
    let inset = if plot.is_part {
        1e-6 * (ends[1] - ends[0])
    } else {
        0.0
    };
    chart
        .pressed_at
        .map(|u| u.min(ends[1] - inset).max(ends[0] + inset))
}

pub fn curvature(ui: &mut Ui, figure: &Figure, u: f64, color: Color32) -> Option<f64> {
    let spline = figure.curve.as_bspline();
    let (profile, lengths) = (figure.study.profile(spline), figure.study.lengths(spline));
    let kind = if profile.is_signed {
        "Signed curvature"
    } else {
        "Curvature"
    };
    let chart = Chart::new(
        ui,
        &format!("{kind} against length"),
        [0.0, lengths.total()],
        profile.range,
    );
    for &knot in &profile.knots {
        chart.upright(knot, (1.0, theme::faded(theme::GRID, 0.4)));
    }
    chart.graph(&profile.graph, (1.8, color));
    if let Ok(length) = lengths.up_to(u) {
        let here = [length, profile.curvature(spline, u)];
        chart.upright(length, (1.2, theme::ACCENT));
        chart.dot(here, theme::ACCENT);
        chart.note(chart.at(here), &brief(here[1]), theme::ACCENT);
    }
    let station = lengths.at_length(chart.pressed_at?.min(lengths.total().next_down()));
    station.ok().map(|station| station.parameter)
}
