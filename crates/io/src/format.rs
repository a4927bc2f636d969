//! The kinds of file, and telling them apart.

use std::fmt;
use std::path::Path;

/// A kind of file. Each needs the cargo feature of its name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// Recipes in RON.
    Scene,
    /// Points in columns of text. Curves are not written to it.
    Table,
    /// The Drawing Exchange Format.
    Dxf,
    /// ISO 10303-21.
    Step,
    /// Scalable Vector Graphics.
    Svg,
    /// Wavefront polylines and meshes, which are only written.
    Obj,
}

impl Format {
    const ALL: [Self; 6] = [
        Self::Scene,
        Self::Table,
        Self::Dxf,
        Self::Step,
        Self::Svg,
        Self::Obj,
    ];

    /// The format that a path's extension names, in any case.
    pub fn of_path(path: impl AsRef<Path>) -> Option<Self> {
        let extension = extension(path.as_ref())?;
        Self::ALL
            .into_iter()
            .find(|format| format.extensions().contains(&extension.as_str()))
    }

    /// Its extensions, the usual one first.
    pub fn extensions(self) -> &'static [&'static str] {
        match self {
            Self::Scene => &["ron"],
            Self::Table => &["csv", "tsv", "txt", "dat", "xyz"],
            Self::Dxf => &["dxf"],
            Self::Step => &["step", "stp", "p21"],
            Self::Svg => &["svg"],
            Self::Obj => &["obj"],
        }
    }

    /// Goes by how a text starts. Whatever is nothing else is a table.
    pub(crate) fn of_text(text: &str) -> Self {
        let mut lines = text.split(['\n', '\r']).map(str::trim);
        let mut next = || lines.find(|line| !line.is_empty() && !line.starts_with("//"));
        let (first, second) = (next().unwrap_or_default(), next().unwrap_or_default());
        let opens = |line: &str, any: &[&str]| any.iter().any(|start| line.starts_with(start));
        match first.strip_prefix("Scene").map_or(first, str::trim_start) {
            _ if first == "999" || (first, second) == ("0", "SECTION") => Self::Dxf,
            _ if first.starts_with("ISO-10303") => Self::Step,
            _ if opens(first, &["<svg", "<?xml", "<!"]) => Self::Svg,
            start if start.is_empty() && second.starts_with('(') => Self::Scene,
            start if opens(start, &["(", "/*", "#!["]) => Self::Scene,
            _ => Self::Table,
        }
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Scene => "a scene",
            Self::Table => "a table of points",
            Self::Dxf => "a DXF drawing",
            Self::Step => "a STEP file",
            Self::Svg => "an SVG drawing",
            Self::Obj => "an OBJ file",
        })
    }
}

/// In lower case.
pub(crate) fn extension(path: &Path) -> Option<String> {
    Some(path.extension()?.to_str()?.to_ascii_lowercase())
}
