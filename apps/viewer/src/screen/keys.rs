//! The keys, in one table that input, the menus and the help all read.

use kiss3d::event::{Key, Modifiers};

use crate::model::{Action, AtMark, Command, Direction, FileTask, NewCurve};

/// A chord, its action, and what that is called.
pub type Binding = (&'static str, Action, &'static str);

pub fn file() -> Vec<Binding> {
    vec![
        ("Ctrl+N", Action::NewScene, "New scene"),
        ("Ctrl+O", Action::Choose(FileTask::Open), "Open…"),
        ("Ctrl+I", Action::Choose(FileTask::Import), "Import…"),
        ("Ctrl+R", Action::Reload, "Reload"),
        ("Ctrl+S", Action::Save, "Save"),
        ("Ctrl+Shift+S", Action::Choose(FileTask::SaveAs), "Save as…"),
        ("Ctrl+E", Action::Choose(FileTask::Export), "Export…"),
        ("Ctrl+Q", Action::Quit, "Quit"),
    ]
}

pub fn edit() -> Vec<Binding> {
    vec![
        ("Ctrl+Z", Action::Undo, "Undo"),
        ("Ctrl+Y", Action::Redo, "Redo"),
        ("Ctrl+D", Action::Run(Command::Duplicate), "Duplicate curve"),
        ("Delete", Action::Delete, "Delete point or curve"),
    ]
}

pub fn new_curve() -> Vec<Binding> {
    vec![
        (
            "N",
            Action::Draw(NewCurve::Interpolated),
            "New curve through points",
        ),
        ("B", Action::Draw(NewCurve::BSpline), "New B-spline"),
        (
            "Shift+B",
            Action::Draw(NewCurve::Bezier),
            "New Bézier curve",
        ),
    ]
}

pub fn curve() -> Vec<Binding> {
    vec![
        ("A", Action::Extend, "Add points at the end"),
        (
            "I",
            Action::AtMark(AtMark::InsertPoint),
            "Insert point at the mark",
        ),
        (
            "K",
            Action::AtMark(AtMark::InsertKnot),
            "Insert knot at the mark",
        ),
        ("S", Action::AtMark(AtMark::Split), "Split at the mark"),
        ("E", Action::Run(Command::Elevate), "Elevate degree"),
        ("R", Action::Run(Command::Reverse), "Reverse"),
    ]
}

pub fn view() -> Vec<Binding> {
    vec![
        ("F", Action::Fit, "Fit everything"),
        ("Shift+F", Action::FitSelected, "Fit the selected curve"),
        ("1", Action::Look(Direction::Top), "Top"),
        ("2", Action::Look(Direction::Front), "Front"),
        ("3", Action::Look(Direction::Side), "Side"),
        ("4", Action::Look(Direction::Oblique), "Oblique"),
        ("5", Action::TogglePerspective, "Perspective"),
        ("P", Action::TogglePoints, "Data points"),
        ("C", Action::TogglePolygons, "Control polygons"),
        ("G", Action::ToggleGrid, "Grid"),
    ]
}

pub fn action(key: Key, modifiers: Modifiers) -> Option<Action> {
    let prefix = |modifier, text| {
        if modifiers.intersects(modifier) {
            text
        } else {
            ""
        }
    };
    let chord = format!(
        "{}{}{}{}",
        prefix(Modifiers::Alt, "Alt+"),
        prefix(Modifiers::Control | Modifiers::Super, "Ctrl+"),
        prefix(Modifiers::Shift, "Shift+"),
        format!("{key:?}").trim_start_matches("Key")
    );
    Some(match &*chord {
        "Ctrl+Shift+Z" => Action::Redo,
        "Back" => Action::Delete,
        "Escape" => Action::Escape,
        "Return" => Action::StopDrawing,
        "F1" | "H" => Action::Help,
        _ => {
            let mut all = [file(), edit(), new_curve(), curve(), view()]
                .into_iter()
                .flatten();
            all.find(|binding| binding.0 == chord)?.1
        }
    })
}
