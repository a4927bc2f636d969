//! Display settings.

use std::fmt;

use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize};

/// How a curve is shown. What is `None` is left to the program that shows it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Style {
    /// The colour of the line.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub color: Option<Color>,
    /// Whether the data points are marked.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub points: Option<bool>,
    /// Whether the control polygon is drawn.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub control_polygon: Option<bool>,
    /// Whether the Bézier points of each span are drawn.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub bezier_points: Option<bool>,
    /// Whether the curve is marked at its knots.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub knots: Option<bool>,
    /// Whether its joins are marked, each with its continuity.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub joins: Option<bool>,
    /// Whether the curvature comb is drawn.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub curvature_comb: Option<bool>,
    /// The length of the comb's tooth where the curvature is 1.
    #[serde(skip_serializing_if = "Option::is_none", deserialize_with = "positive")]
    pub comb_scale: Option<f64>,
    /// Whether Frenet frames are drawn along the curve.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub frenet_frames: Option<bool>,
    /// Whether rotation-minimising frames are drawn along the curve.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub rotation_minimizing_frames: Option<bool>,
    /// Whether a tube is drawn around the curve.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub tube: Option<bool>,
    /// The radius of that tube.
    #[serde(skip_serializing_if = "Option::is_none", deserialize_with = "positive")]
    pub tube_radius: Option<f64>,
    /// The parameter of the point that is inspected.
    #[serde(skip_serializing_if = "Option::is_none", deserialize_with = "finite")]
    pub parameter: Option<f64>,
    /// Whether the first two derivatives are drawn at that point.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub derivatives: Option<bool>,
    /// Whether the osculating circle is drawn at that point.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub osculating_circle: Option<bool>,
    /// Whether de Casteljau's or de Boor's construction of that point is drawn.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub construction: Option<bool>,
    /// Whether the basis functions are plotted.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub basis_plot: Option<bool>,
    /// Whether the curvature is plotted against the length.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub curvature_plot: Option<bool>,
}

fn finite<'de, D: Deserializer<'de>>(input: D) -> Result<Option<f64>, D::Error> {
    match Option::<f64>::deserialize(input)? {
        Some(value) if !value.is_finite() => {
            Err(D::Error::custom(format_args!("{value} is not finite")))
        }
        value => Ok(value),
    }
}

fn positive<'de, D: Deserializer<'de>>(input: D) -> Result<Option<f64>, D::Error> {
    match finite(input)? {
        Some(value) if value <= 0.0 => {
            Err(D::Error::custom(format_args!("{value} is not positive")))
        }
        value => Ok(value),
    }
}

/// Red, green and blue in sRGB, written `"#0072b2"`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Color(pub [u8; 3]);

impl Color {
    /// The default colour of a scene's curve number `index`: Okabe and Ito's palette, which
    /// people with any common colour blindness can tell apart.
    pub fn of_curve(index: usize) -> Self {
        const PALETTE: [u32; 6] = [0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9];
        Self::from_hex(PALETTE[index % PALETTE.len()])
    }

    fn from_hex(hex: u32) -> Self {
        let [_, rgb @ ..] = hex.to_be_bytes();
        Self(rgb)
    }
}

impl fmt::Display for Color {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [red, green, blue] = self.0;
        write!(f, "#{red:02x}{green:02x}{blue:02x}")
    }
}

impl From<Color> for String {
    fn from(color: Color) -> Self {
        color.to_string()
    }
}

impl TryFrom<String> for Color {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        text.strip_prefix('#')
            .filter(|hex| hex.len() == 6 && !hex.starts_with('+'))
            .and_then(|hex| u32::from_str_radix(hex, 16).ok())
            .map(Self::from_hex)
            .ok_or_else(|| format!("{text:?} is not a colour of the form \"#rrggbb\""))
    }
}
