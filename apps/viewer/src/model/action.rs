//! What the user can ask the workbench to do.

use std::path::PathBuf;

use fairline_io::{ReadOptions, WriteOptions};

use super::{Command, Direction, NewCurve};

/// What a menu item, a key or a dropped file asks for.
#[derive(Clone, Debug, PartialEq)]
pub enum Action {
    NewScene,
    Open(Vec<PathBuf>, ReadOptions),
    /// Opens the scene of the gallery at this index.
    Gallery(usize),
    Import(PathBuf, ReadOptions),
    Reload,
    Save,
    SaveAs(PathBuf),
    Export(PathBuf, WriteOptions),
    Choose(FileTask),
    Quit,
    Undo,
    Redo,
    Run(Command),
    /// Deletes the selected point, or else the selected curve.
    Delete,
    /// Runs the command at the mark.
    AtMark(AtMark),
    Draw(NewCurve),
    Extend,
    StopDrawing,
    Escape,
    Fit,
    FitSelected,
    Look(Direction),
    TogglePerspective,
    ToggleGrid,
    TogglePoints,
    TogglePolygons,
    Help,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum AtMark {
    InsertPoint,
    InsertKnot,
    Split,
}

/// What a file is being chosen for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum FileTask {
    Open,
    Import,
    SaveAs,
    Export,
}
