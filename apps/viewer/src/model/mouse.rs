//! What pressing, dragging and releasing a mouse button do in the picture.

use fairline_io::{BezierRecipe, Entry, InterpolateRecipe, Recipe};
use fairline_query::ClosestPoint;
use nalgebra::{Point2, Point3, Vector3};

use super::picking::pick;
use super::pointer::{Drawing, Grip, Press};
use super::recipe::points;
use super::{Command, Handle, Item, NewCurve, Refusal, Target, Workbench};

/// A press that moves fewer pixels than this is a click.
const CLICK_SLACK: f64 = 3.0;

#[derive(Clone, Copy, PartialEq)]
pub enum Button {
    /// Picks, drags and orbits.
    Main,
    /// The second press of a double click.
    MainAgain,
    Pan,
}

impl Workbench {
    /// Notes what is under the cursor, or that the cursor is not in the picture.
    pub fn hover(&mut self, in_picture: bool) {
        let is_free = in_picture && !self.pointer.is_pressed() && self.pointer.drawing.is_none();
        self.pointer.hovered = is_free
            .then(|| pick(&self.editor, &self.view, self.pointer.cursor))
            .flatten();
    }

    pub fn press(&mut self, button: Button) {
        self.view.follows_size = false;
        self.note = None;
        self.hover(button != Button::Pan);
        let mut target = self.pointer.hovered;
        match target {
            Some(Target::Handle(curve, handle)) => self.editor.select(Some(curve), Some(handle)),
            Some(Target::Axis(axis)) => self.pointer.axis = Some(axis),
            Some(Target::Curve(curve, point)) if button == Button::MainAgain => {
                self.mark(curve, &point);
                let inserted = self
                    .editor
                    .parameter()
                    .map(|u| self.editor.run(Command::InsertPoint(u)));
                self.report(inserted.unwrap_or(Ok(())));
                let Some(handle) = self.editor.handle() else {
                    return;
                };
                target = Some(Target::Handle(curve, handle));
            }
            _ => {}
        }
        let origin = self
            .editor
            .selected()
            .and_then(|item| self.editor.handle()?.place(item));
        let grip = match (target, origin) {
            _ if button == Button::Pan => Grip::Pan,
            (Some(Target::Handle(..) | Target::Axis(_)), Some(origin)) => Grip::Handle(origin),
            _ => Grip::Orbit,
        };
        self.pointer.press = Some(Press {
            at: self.pointer.cursor,
            grip,
            target,
            is_drag: false,
        });
    }

    pub fn move_cursor(&mut self, cursor: Point2<f64>) {
        let mut before = std::mem::replace(&mut self.pointer.cursor, cursor);
        let Some(press) = &mut self.pointer.press else {
            return;
        };
        if !press.is_drag {
            before = press.at;
            press.is_drag = (cursor - press.at).norm() >= CLICK_SLACK * self.view.camera.density;
        }
        match press.grip {
            _ if !press.is_drag => {}
            Grip::Orbit => self.view.camera.orbit(cursor - before),
            Grip::Pan => self.view.camera.pan(cursor - before),
            Grip::Handle(origin) => {
                let camera = &self.view.camera;
                let mut step =
                    camera.unproject(cursor, &origin) - camera.unproject(press.at, &origin);
                if let Some(axis) = self.pointer.axis {
                    // The share of the axis that the view plane shows. Seen end-on, it gives no grip.
                    let seen = 1.0 - camera.towards_eye()[axis].powi(2);
                    step = Vector3::ith(axis, if seen > 1e-3 { step[axis] / seen } else { 0.0 });
                }
                let moved =
                    self.editor
                        .move_handle(self.pointer.tidy(&self.view, &origin, origin + step));
                self.report(moved);
            }
        }
    }

    pub fn release(&mut self) {
        self.pointer.axis = None;
        let Some(press) = self.pointer.press.take() else {
            return;
        };
        self.editor.finish();
        if press.is_drag || !matches!(press.grip, Grip::Orbit) {
            return;
        }
        match (self.pointer.drawing, press.target) {
            (Some(drawing), _) => {
                let drawn = self.draw_point(drawing);
                self.report(drawn);
            }
            (_, Some(Target::Curve(curve, point))) => self.mark(curve, &point),
            _ => self.editor.deselect(),
        }
    }

    /// Holds the drag under way to an axis, or frees it if it is held to that one.
    pub fn lock_axis(&mut self, axis: usize) {
        if self.pointer.drag_origin().is_some() {
            self.pointer.axis = (self.pointer.axis != Some(axis)).then_some(axis);
            self.move_cursor(self.pointer.cursor);
        }
    }

    /// Selects a curve and puts the mark near `point`.
    fn mark(&mut self, curve: usize, point: &Point3<f64>) {
        self.editor.select(Some(curve), None);
        if let Some(spline) = self.editor.selected().and_then(Item::spline)
            && let Ok(nearest) = ClosestPoint::new(spline).to(point)
        {
            self.editor.set_parameter(nearest.parameter);
        }
    }

    fn draw_point(&mut self, drawing: Drawing) -> Result<(), Refusal> {
        let point = self.pointer.point(&self.editor, &self.view);
        // A double click ends the curve.
        let last = self
            .pointer
            .last_drawn(&self.editor)
            .map(|p| self.view.camera.projection()(&p));
        if last
            .is_some_and(|last| (last - self.view.camera.projection()(&point)).norm() < CLICK_SLACK)
        {
            self.pointer.drawing = None;
            return Ok(());
        }
        match drawing {
            Drawing::Starting(kind, None) => {
                self.pointer.drawing = Some(Drawing::Starting(kind, Some(point)));
            }
            Drawing::Starting(kind, Some(first)) => {
                let points = vec![first, point];
                let recipe = match kind {
                    NewCurve::Interpolated => {
                        Recipe::Interpolate(InterpolateRecipe::through(points))
                    }
                    NewCurve::BSpline => Recipe::Spline(points::uniform(1, false, points, None)?),
                    NewCurve::Bezier => Recipe::Bezier(BezierRecipe::new(points)),
                };
                let handle = Handle::on(&recipe, 1);
                self.editor.add("new curve", Entry::new("curve", recipe));
                self.editor
                    .select(self.editor.selected_index(), Some(handle));
                self.pointer.drawing = Some(Drawing::Extending);
            }
            Drawing::Extending => self.editor.run(Command::Append(point))?,
        }
        Ok(())
    }
}
