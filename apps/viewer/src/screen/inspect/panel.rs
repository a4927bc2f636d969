//! The panel under the picture.

use fairline_io::{BSpline, Curve};
use kiss3d::egui::{ComboBox, Label, Rect, RichText, Slider, Ui, UiBuilder};
use nalgebra::Vector3;

use super::{compare, plots, switches};
use crate::model::inspect::{Inspection, Variation, construction_name};
use crate::model::{Editor, Workbench};
use crate::screen::{theme, widgets};

const CONTROLS_HEIGHT: f32 = 102.0;
const CHARTS_HEIGHT: f32 = 140.0;
const TABLE_WIDTH: f32 = 380.0;

const VARIATIONS: [(&str, Option<Variation>); 4] = [
    ("Compare…", None),
    ("Methods", Some(Variation::Methods)),
    ("Parameters", Some(Variation::Parameters)),
    ("End conditions", Some(Variation::Ends)),
];

/// It does not depend on the selection, so that the picture holds still under a click.
pub fn height(inspection: &Inspection) -> f32 {
    let has_charts = inspection.basis_plot
        || inspection.curvature_plot
        || inspection.comparison.variation.is_some();
    CONTROLS_HEIGHT + if has_charts { CHARTS_HEIGHT } else { 0.0 }
}

pub fn panel(
    ui: &mut Ui,
    Workbench {
        editor,
        inspection,
        pointer,
        ..
    }: &mut Workbench,
) {
    let room = ui.available_rect_before_wrap();
    ui.take_available_space();
    let ui = &mut ui.new_child(UiBuilder::new().max_rect(room));
    match editor.parameter() {
        Some(u) => {
            ui.horizontal(|ui| slider(ui, editor, inspection, u));
            ui.horizontal(|ui| choices(ui, editor, inspection));
        }
        None => _ = ui.weak("Select a curve to move along it, plot it and compare it."),
    }
    let is_dragging = pointer.is_pressed() || ui.input(|input| input.pointer.any_down());
    inspection.comparison.update(editor.selected(), is_dragging);
    if let (Some(spline), Some(u)) = (
        editor.selected().and_then(|item| item.spline()),
        editor.parameter(),
    ) {
        readings(ui, spline, u);
        charts(ui, editor, inspection, u);
    }
}

fn slider(ui: &mut Ui, editor: &mut Editor, inspection: &Inspection, mut u: f64) {
    let Some(domain) = editor
        .selected()
        .and_then(|item| item.spline())
        .map(Curve::domain)
    else {
        return;
    };
    let (start, length) = (*domain.start(), domain.end() - domain.start());
    ui.weak("u");
    ui.spacing_mut().slider_width = (ui.available_width() - 130.0).max(40.0);
    let mut share = (u - start) / length;
    let slider = Slider::new(&mut share, 0.0..=1.0)
        .show_value(false)
        .smart_aim(false)
        .trailing_fill(true);
    if ui.add(slider).changed() {
        editor.set_parameter(start + share * length);
    }
    if ui
        .button("Pin")
        .on_hover_text("Keep this parameter and these plots in the scene")
        .clicked()
    {
        inspection.pin(editor);
    }
    if widgets::number(ui, &mut u, length) {
        editor.set_parameter(u);
    }
}

fn choices(ui: &mut Ui, editor: &mut Editor, inspection: &mut Inspection) {
    let spline = editor.selected().and_then(|item| item.spline());
    let name = spline
        .zip(editor.parameter())
        .map_or("", |(spline, u)| construction_name(spline, u));
    switches::toggle(ui, editor, "Derivatives", |style| &mut style.derivatives);
    switches::toggle(ui, editor, "Osculating circle", |style| {
        &mut style.osculating_circle
    });
    switches::toggle(ui, editor, "Construction", |style| &mut style.construction)
        .on_hover_text(name);
    ui.separator();
    ui.checkbox(&mut inspection.basis_plot, "Basis")
        .on_hover_text("Plot the basis functions");
    ui.checkbox(&mut inspection.curvature_plot, "Curvature")
        .on_hover_text("Plot the curvature along the length");
    let variation = &mut inspection.comparison.variation;
    let shown = VARIATIONS
        .iter()
        .find(|option| option.1 == *variation)
        .map_or("", |option| option.0);
    ComboBox::from_id_salt("compare")
        .selected_text(shown)
        .show_ui(ui, |ui| {
            for (name, option) in VARIATIONS {
                ui.selectable_value(
                    variation,
                    option,
                    option.map_or("Compare nothing", |_| name),
                );
            }
        });
}

fn readings(ui: &mut Ui, spline: &BSpline, u: f64) {
    let points = spline.control_points();
    let size = (points[points.len() / 2] - points[0])
        .amax()
        .max(f64::MIN_POSITIVE);
    let count = if points.iter().all(|point| point.z == 0.0) {
        2
    } else {
        3
    };
    let vector = |vector: Vector3<f64>, scale: f64| {
        // Rounding noise beside the other parts would only distract.
        let part = |&x: &f64| {
            widgets::rounded(
                if x.abs() < 1e-13 * vector.amax() {
                    0.0
                } else {
                    x
                },
                scale,
            )
        };
        vector
            .iter()
            .take(count)
            .map(part)
            .collect::<Vec<_>>()
            .join(",  ")
    };
    let number = |value| widgets::rounded(value, f64::INFINITY);
    let radius = spline
        .osculating_circle(u)
        .map_or("none".to_owned(), |circle| number(circle.radius));
    let columns = [
        [
            ("Point", vector(spline.point(u).coords, size)),
            ("Curvature", number(spline.curvature(u))),
        ],
        [
            ("1st deriv.", vector(spline.derivative(u, 1), f64::INFINITY)),
            ("Radius", radius),
        ],
        [
            ("2nd deriv.", vector(spline.derivative(u, 2), f64::INFINITY)),
            ("Torsion", number(spline.torsion(u))),
        ],
    ];
    ui.columns(3, |uis| {
        for (ui, column) in uis.iter_mut().zip(columns) {
            ui.spacing_mut().interact_size.y = 15.0;
            for (name, value) in column {
                ui.horizontal(|ui| {
                    ui.weak(RichText::new(name).size(12.5));
                    ui.add(Label::new(RichText::new(value).size(12.5)).truncate());
                });
            }
        }
    });
}

/// The table on the left, and the plots side by side in what remains.
fn charts(ui: &mut Ui, editor: &mut Editor, inspection: &mut Inspection, u: f64) {
    let mut rest = ui.available_rect_before_wrap();
    rest.min.y += 4.0;
    let mut child = |name, rect: Rect| ui.new_child(UiBuilder::new().id_salt(name).max_rect(rect));
    if inspection.comparison.variation.is_some() {
        let (left, right) = rest.split_left_right_at_x(rest.left() + TABLE_WIDTH);
        compare::table(
            &mut child("table", left),
            editor,
            &mut inspection.comparison,
        );
        rest = right;
    }
    let (Some(item), Some(index)) = (editor.selected(), editor.selected_index()) else {
        return;
    };
    let Some(figure) = item
        .figure
        .as_ref()
        .filter(|_| rest.width() > 100.0 && rest.height() > 50.0)
    else {
        return;
    };
    let (left, right) = match inspection.basis_plot && inspection.curvature_plot {
        true => rest.split_left_right_at_fraction(0.5),
        false => (rest, rest),
    };
    let mut asked = None;
    if inspection.basis_plot {
        asked = plots::basis(&mut child("basis", left), figure, u);
    }
    if inspection.curvature_plot {
        let color = theme::curve(item, index);
        asked = plots::curvature(&mut child("curvature", right), figure, u, color).or(asked);
    }
    if let Some(u) = asked {
        editor.set_parameter(u);
    }
}
