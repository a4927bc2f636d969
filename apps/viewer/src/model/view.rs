//! How the scene is looked at. None of this is saved or undone.

use fairline_io::{BoundingBox, Recipe};
use nalgebra::{Point3, Vector2};

use super::geometry::{around, size};
use super::grid::Grid;
use super::{Camera, Editor};

/// With more curves than this, only the selected one shows its control polygon unasked.
const FEW_CURVES: usize = 12;

/// The camera, the grid, and which points are shown.
pub struct View {
    pub camera: Camera,
    pub grid: Grid,
    pub show_grid: bool,
    /// Overrides the curves' own settings for data points.
    pub all_points: Option<bool>,
    /// Overrides the curves' own settings for control polygons.
    pub all_polygons: Option<bool>,
    /// Until the user does something, the camera follows the size of the picture.
    pub follows_size: bool,
    /// Around all that was shown when the camera was last fitted to it.
    scene: BoundingBox,
}

impl View {
    /// Sees everything, face-on if it is planar.
    pub fn new(editor: &Editor) -> Self {
        let viewport = Vector2::new(800.0, 600.0);
        let mut view = Self {
            camera: Camera::fitted(std::iter::empty(), viewport),
            grid: Grid::under(&BoundingBox::default()),
            show_grid: true,
            all_points: None,
            all_polygons: None,
            follows_size: true,
            scene: BoundingBox::default(),
        };
        view.camera = Camera::fitted(view.shown(editor, None).iter().copied(), viewport);
        view.fit(editor, None);
        view
    }

    /// Puts the picture at this place in the window, in pixels.
    pub fn place(&mut self, editor: &Editor, corner: Vector2<f64>, size: Vector2<f64>) {
        let resized = std::mem::replace(&mut self.camera.viewport, size) != size;
        self.camera.corner = corner;
        if resized && self.follows_size {
            self.fit(editor, None);
        }
        self.grid = Grid::seen_by(&self.camera, &self.scene);
    }

    /// Fills the picture with one curve or with all, from the present direction.
    pub fn fit(&mut self, editor: &Editor, only: Option<usize>) {
        let points = self.shown(editor, only);
        self.camera.fit(points.iter().copied());
        self.follows_size = only.is_none();
        if only.is_none() {
            self.scene = around(points);
        }
        self.camera.scene_size = size(&self.scene);
        self.grid = Grid::seen_by(&self.camera, &self.scene);
    }

    pub fn shows_points(&self, editor: &Editor, index: usize) -> bool {
        let item = &editor.items()[index];
        item.visible
            && self
                .all_points
                .or(item.entry.display.points)
                .unwrap_or(true)
    }

    /// Unless told otherwise, a polygon is shown where it is what defines the curve.
    pub fn shows_polygon(&self, editor: &Editor, index: usize) -> bool {
        let item = &editor.items()[index];
        let defines = matches!(item.entry.recipe, Recipe::Spline(_) | Recipe::Bezier(_));
        let has_room = editor.items().len() <= FEW_CURVES || editor.selected_index() == Some(index);
        let asked = self.all_polygons.or(item.entry.display.control_polygon);
        item.visible && asked.unwrap_or(defines && has_room)
    }

    /// Hides the data points of every curve if any shows them, and shows them all otherwise.
    pub fn toggle_points(&mut self, editor: &Editor) {
        self.all_points = Some(!self.any(editor, Self::shows_points));
    }

    pub fn toggle_polygons(&mut self, editor: &Editor) {
        self.all_polygons = Some(!self.any(editor, Self::shows_polygon));
    }

    pub fn any(&self, editor: &Editor, shows: fn(&Self, &Editor, usize) -> bool) -> bool {
        (0..editor.items().len()).any(|index| shows(self, editor, index))
    }

    /// The points to keep in sight. An empty scene gets a sheet to draw on.
    fn shown(&self, editor: &Editor, only: Option<usize>) -> Vec<Point3<f64>> {
        let mut points = super::inspect::reach(editor, only);
        for (index, item) in editor.items().iter().enumerate() {
            if !item.visible || only.is_some_and(|only| only != index) {
                continue;
            }
            if let Some(figure) = &item.figure {
                let is_many = only.is_none() && editor.items().len() > FEW_CURVES;
                let lines = if is_many {
                    figure.coarse()
                } else {
                    &figure.polylines
                };
                points.extend(lines.iter().flatten());
            }
            if self.shows_points(editor, index) {
                points.extend(item.entry.recipe.data_points());
            }
            if self.shows_polygon(editor, index) {
                points.extend(item.control_points());
            }
        }
        if points.is_empty() {
            points = vec![Point3::origin(), Point3::new(15.0, 10.0, 0.0)];
        }
        points
    }
}
