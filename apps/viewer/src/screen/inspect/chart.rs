//! The frame that both plots share.

use kiss3d::egui::{
    Align2, Color32, CursorIcon, FontId, Painter, Pos2, Rect, Sense, Shape, Stroke, Ui, pos2, vec2,
};

use crate::screen::{theme, widgets};

const FONT: FontId = FontId::proportional(11.5);

/// A titled box with a linear scale along each side.
pub struct Chart {
    /// Clipped to the box.
    pub painter: Painter,
    area: Rect,
    x: [f64; 2],
    y: [f64; 2],
    /// The x under the pointer, while it is pressed on the chart.
    pub pressed_at: Option<f64>,
}

/// Three digits, which is all that an axis needs.
pub fn brief(value: f64) -> String {
    widgets::rounded(
        format!("{value:.2e}").parse().unwrap_or(value),
        f64::INFINITY,
    )
}

impl Chart {
    /// Fills `ui`. The ends of both ranges are written beside the box.
    pub fn new(ui: &mut Ui, title: &str, x: [f64; 2], y: [f64; 2]) -> Self {
        let (response, outer) = ui.allocate_painter(ui.available_size(), Sense::drag());
        let rect = response.rect;
        let area = Rect::from_min_max(rect.min + vec2(40.0, 18.0), rect.max - vec2(4.0, 15.0));
        let share = response
            .interact_pointer_pos()
            .map(|at| (at.x - area.left()) / area.width());
        response.on_hover_cursor(CursorIcon::ResizeHorizontal);
        let margin = 0.08 * if y[1] > y[0] { y[1] - y[0] } else { 1.0 };
        let chart = Self {
            painter: outer.with_clip_rect(area),
            area,
            x,
            y: [y[0] - margin, y[1] + margin],
            pressed_at: share.map(|share| x[0] + (x[1] - x[0]) * f64::from(share.clamp(0.0, 1.0))),
        };
        outer.rect_filled(area, 3.0, Color32::WHITE);
        let write = |at, anchor, text: &str| outer.text(at, anchor, text, FONT, theme::FAINT_INK);
        write(pos2(area.left(), rect.top()), Align2::LEFT_TOP, title);
        for (end, anchor) in x.into_iter().zip([Align2::LEFT_TOP, Align2::RIGHT_TOP]) {
            let at = pos2(chart.at([end, 0.0]).x, area.bottom() + 1.0);
            write(at, anchor, &widgets::rounded(end, x[1] - x[0]));
        }
        let height = |level| chart.at([x[0], level]).y;
        let apart_from_zero = y
            .into_iter()
            .filter(|&end| (height(end) - height(0.0)).abs() > 11.0);
        for level in apart_from_zero.chain([0.0]) {
            outer.hline(area.x_range(), height(level), (1.0, theme::GRID));
            write(
                pos2(area.left() - 4.0, height(level)),
                Align2::RIGHT_CENTER,
                &brief(level),
            );
        }
        chart
    }

    pub fn at(&self, [x, y]: [f64; 2]) -> Pos2 {
        let share = |value: f64, [low, high]: [f64; 2]| match (value - low) / (high - low) {
            share if share.is_nan() => 0.0,
            share => share.clamp(-20.0, 20.0) as f32,
        };
        self.area
            .lerp_inside(vec2(share(x, self.x), 1.0 - share(y, self.y)))
    }

    pub fn upright(&self, x: f64, stroke: impl Into<Stroke>) {
        self.painter
            .vline(self.at([x, 0.0]).x, self.area.y_range(), stroke);
    }

    pub fn graph(&self, points: &[[f64; 2]], stroke: impl Into<Stroke>) {
        let stroke = stroke.into();
        let mut places: Vec<_> = points.iter().map(|&point| self.at(point)).collect();
        places.dedup_by(|next, last| next.distance_sq(*last) < 1.0);
        self.painter.add(Shape::line(places, stroke));
    }

    pub fn dot(&self, point: [f64; 2], color: Color32) {
        self.painter
            .circle(self.at(point), 3.5, color, (1.0, Color32::WHITE));
    }

    /// Writes beside a point, on the side that has more room.
    pub fn note(&self, at: Pos2, text: &str, color: Color32) {
        let (anchor, step) = match at.x < self.area.center().x {
            true => (Align2::LEFT_CENTER, 7.0),
            false => (Align2::RIGHT_CENTER, -7.0),
        };
        let at = self
            .area
            .shrink2(vec2(0.0, 7.0))
            .clamp(at + vec2(step, 0.0));
        let text = self.painter.layout_no_wrap(text.to_owned(), FONT, color);
        let room = anchor.anchor_size(at, text.size());
        self.painter.rect_filled(
            room.expand2(vec2(2.0, 0.0)),
            2.0,
            Color32::from_white_alpha(225),
        );
        self.painter.galley(room.min, text, color);
    }
}
