//! What pressing, dragging and releasing a mouse button do in the picture.

use fairline_io::{BezierRecipe, Entry, InterpolateRecipe, Recipe};
use fairline_query::ClosestPoint;
use nalgebra::{Point2, Point3, Vector3};

use super::picking::pick;
use super::{Command, Editor, Handle, Item, Refusal, Target, View, Workbench, points};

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
enum Grip {
    Orbit,
    Pan,
    /// The selected handle, which was here.
    Handle(Point3<f64>),
}

#[derive(Clone, Copy)]
struct Press {
    at: Point2<f64>,
    grip: Grip,
    target: Option<Target>,
    is_drag: bool,
}

/// The state of the mouse between events.
#[derive(Default)]
pub struct Pointer {
    pub cursor: Point2<f64>,
    pub hovered: Option<Target>,
    pub drawing: Option<Drawing>,
    /// The axis that the drag under way is held to.
    pub axis: Option<usize>,
    /// Whether points go to the crossings of the grid.
    pub snaps: bool,
    press: Option<Press>,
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
    fn tidy(&self, view: &View, from: &Point3<f64>, to: Point3<f64>) -> Point3<f64> {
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
            _ => self.deselect(),
        }
    }

    /// Holds the drag under way to an axis, or frees it if it is held to that one.
    pub fn lock_axis(&mut self, axis: usize) {
        if self.pointer.drag_origin().is_some() {
            self.pointer.axis = (self.pointer.axis != Some(axis)).then_some(axis);
            self.move_cursor(self.pointer.cursor);
        }
    }

    /// Backs out of one thing: the drag, the drawing, the selected point or the selected curve.
    pub(super) fn escape(&mut self) {
        self.pointer.axis = None;
        if self.pointer.press.take().is_some() {
            self.editor.cancel();
        } else if self.pointer.drawing.take().is_none() {
            self.deselect();
        }
    }

    fn deselect(&mut self) {
        let curve = self.editor.handle().and(self.editor.selected_index());
        self.editor.select(curve, None);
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
