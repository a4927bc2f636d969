//! Finds what lies under the cursor.

use nalgebra::{Point2, Point3, Vector3};

use super::geometry::share_along;
use super::recipe::points;
use super::{Camera, Editor, Handle, View, tangents};

/// How near the cursor must be, in pixels at a density of 1.
const REACH: f64 = 9.0;
/// A shorter tangent has no handle.
pub const SHORTEST_TANGENT: f64 = 9.0;
/// Where an axis arrow starts and ends, in the same pixels.
const ARROW: [f64; 2] = [16.0, 54.0];

/// Something that a click would act on.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Target {
    Handle(usize, Handle),
    /// The arrow along this axis, at the selected handle.
    Axis(usize),
    /// A curve, and its point under the cursor.
    Curve(usize, Point3<f64>),
}

/// The arrows at the selected handle, less any that points at the eye: axis, tail and tip.
pub fn axis_arrows(editor: &Editor, camera: &Camera) -> Vec<(usize, [Point2<f64>; 2])> {
    let item = editor.selected().filter(|item| item.visible);
    let Some(point) = item.and_then(|item| editor.handle()?.place(item)) else {
        return Vec::new();
    };
    let centre = camera.projection()(&point);
    let arrow = |axis| {
        let direction = camera
            .image_of(Vector3::ith(axis, 1.0))
            .try_normalize(0.2)?;
        Some((
            axis,
            ARROW.map(|length| centre + direction * length * camera.density),
        ))
    };
    (0..3).filter_map(arrow).collect()
}

/// Handles come before arrows and arrows before curves. The selected curve wins a tie.
pub fn pick(editor: &Editor, view: &View, cursor: Point2<f64>) -> Option<Target> {
    let (project, reach) = (view.camera.projection(), REACH * view.camera.density);
    let mut best = Nearest {
        gap: reach,
        target: None,
    };
    let selected = editor.selected_index();
    let others = (0..editor.items().len()).filter(|&index| Some(index) != selected);
    let order = selected.into_iter().chain(others);
    let items = order
        .map(|index| (index, &editor.items()[index]))
        .filter(|(_, item)| item.visible);

    for (index, item) in items.clone() {
        let recipe = &item.entry.recipe;
        let is_shown = match Handle::on(recipe, 0) {
            Handle::Control(_) => view.shows_polygon(editor, index),
            _ => view.shows_points(editor, index),
        };
        if !is_shown {
            continue;
        }
        for (i, point) in points::of(recipe).iter().enumerate() {
            best.offer(
                (project(point) - cursor).norm(),
                Target::Handle(index, Handle::on(recipe, i)),
            );
        }
        if Some(index) == selected {
            for tangent in tangents(item, editor.handle().map(Handle::index)) {
                let target = Target::Handle(index, Handle::Tangent(tangent.index));
                let tip = project(&tangent.tip);
                // A tip that lies on its point is not drawn, and must not take the point's clicks.
                if (tip - project(&tangent.base)).norm() > SHORTEST_TANGENT * view.camera.density {
                    best.offer((tip - cursor).norm(), target);
                }
            }
        }
    }
    if best.target.is_none() {
        for (axis, [tail, tip]) in axis_arrows(editor, &view.camera) {
            let foot = tail.lerp(&tip, share_along(&tail, &tip, &cursor));
            best.offer((foot - cursor).norm(), Target::Axis(axis));
        }
    }
    if best.target.is_none() {
        for (index, item) in items {
            let near =
                |[min, max]: [Point2<f64>; 2]| (cursor.sup(&min).inf(&max) - cursor).norm() < reach;
            let figure = item
                .figure
                .iter()
                .filter(|figure| near(view.camera.extent(&figure.bounds)));
            for pair in figure
                .flat_map(|f| f.lines_for(&view.camera))
                .flat_map(|line| line.windows(2))
            {
                let (a, b) = (project(&pair[0]), project(&pair[1]));
                let share = share_along(&a, &b, &cursor);
                let target = Target::Curve(index, pair[0].lerp(&pair[1], share));
                best.offer((a.lerp(&b, share) - cursor).norm(), target);
            }
        }
    }
    best.target
}

struct Nearest {
    gap: f64,
    target: Option<Target>,
}

impl Nearest {
    fn offer(&mut self, gap: f64, target: Target) {
        if gap < self.gap {
            (self.gap, self.target) = (gap, Some(target));
        }
    }
}
