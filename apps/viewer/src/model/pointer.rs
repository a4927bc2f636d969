//! The state of the mouse between events, and the model point that it stands for.

use nalgebra::{Point2, Point3};

use super::recipe::points;
use super::{Editor, Target, View};

/// What the clicks make of a new curve's points.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum NewCurve {
    Interpolated,
    BSpline,
    Bezier,
}

/// Clicks are adding points.
#[derive(Clone, Copy)]
pub enum Drawing {
    /// A curve needs two points, so the first waits here.
    Starting(NewCurve, Option<Point3<f64>>),
    /// They go to the end of the selected curve.
    Extending,
}

#[derive(Clone, Copy)]
pub(super) enum Grip {
    Orbit,
    Pan,
    /// The selected handle, which was here.
    Handle(Point3<f64>),
}

#[derive(Clone, Copy)]
pub(super) struct Press {
    pub at: Point2<f64>,
    pub grip: Grip,
    pub target: Option<Target>,
    pub is_drag: bool,
}

#[derive(Default)]
pub struct Pointer {
    pub cursor: Point2<f64>,
    pub hovered: Option<Target>,
    pub drawing: Option<Drawing>,
    /// The axis that the drag under way is held to.
    pub axis: Option<usize>,
    /// Whether points go to the crossings of the grid.
    pub snaps: bool,
    pub(super) press: Option<Press>,
}

impl Pointer {
    pub fn is_pressed(&self) -> bool {
        self.press.is_some()
    }

    /// Where the handle that is being dragged started.
    pub fn drag_origin(&self) -> Option<Point3<f64>> {
        match self.press?.grip {
            Grip::Handle(origin) => Some(origin),
            _ => None,
        }
    }

    /// The point that the next one drawn will follow.
    pub fn last_drawn(&self, editor: &Editor) -> Option<Point3<f64>> {
        match self.drawing? {
            Drawing::Starting(_, first) => first,
            Drawing::Extending => points::of(&editor.selected()?.entry.recipe).last().copied(),
        }
    }

    /// The point under the cursor, in the view plane through the last point drawn or the target.
    pub fn point(&self, editor: &Editor, view: &View) -> Point3<f64> {
        let through = self.last_drawn(editor).unwrap_or(view.camera.target());
        self.tidy(view, &through, view.camera.unproject(self.cursor, &through))
    }

    /// Rounds the coordinates that moved, to the grid or to less than a pixel. A point in an
    /// oblique view plane is rounded only to the grid, as it would leave that plane.
    pub(super) fn tidy(&self, view: &View, from: &Point3<f64>, to: Point3<f64>) -> Point3<f64> {
        let moved = (to - from).iter().filter(|&&step| step != 0.0).count();
        let is_square = view.camera.towards_eye().amax() == 1.0 || moved < 2;
        let step = match (self.snaps, is_square) {
            (true, _) => view.grid.step,
            (_, true) => 10f64.powf(view.camera.pixel().log10().floor()),
            _ => return to,
        };
        // Dividing by a whole number gives the float nearest to the decimal.
        let round = |x: f64| match step < 1.0 {
            true => (x / step).round() / step.recip().round(),
            false => (x / step).round() * step,
        };
        to.coords
            .zip_map(
                &from.coords,
                |to, from| if to == from { to } else { round(to) + 0.0 },
            )
            .into()
    }
}
