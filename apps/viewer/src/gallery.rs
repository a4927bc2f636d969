//! The scenes that are built into the program.

/// A scene that shows one idea.
pub struct Exhibit {
    pub title: &'static str,
    /// One sentence on what to look for.
    pub caption: &'static str,
    /// The scene file.
    pub text: &'static str,
}

/// `scenes` is a link to the workspace's fixtures, which `cargo package` follows.
pub const SCENES: [Exhibit; 11] = [
    Exhibit {
        title: "A knot in space",
        caption: "A closed C2 cubic through 24 points, in a tube that rotation-minimising frames keep from twisting.",
        text: include_str!("../scenes/knot.ron"),
    },
    Exhibit {
        title: "Airfoil and comb",
        caption: "The comb magnifies what the outline hides: the curvature drops near 40% of the chord, where the camber line changes its formula.",
        text: include_str!("../scenes/airfoil.ron"),
    },
    Exhibit {
        title: "Local methods",
        caption: "The C2 cubic rings around a step; local methods ring less, and PCHIP never does.",
        text: include_str!("../scenes/local_methods.ron"),
    },
    Exhibit {
        title: "End conditions",
        caption: "The choice at an end shapes the first segment, and fades within two or three.",
        text: include_str!("../scenes/end_conditions.ron"),
    },
    Exhibit {
        title: "Parameter choices",
        caption: "On uneven points, uniform steps kink where the points crowd, and chords swing wide where they are sparse.",
        text: include_str!("../scenes/parameters.ron"),
    },
    Exhibit {
        title: "C1, C2 and G2 joins",
        caption: "All four joins look smooth, but the comb steps unless the join is G2 or C2.",
        text: include_str!("../scenes/joins.ron"),
    },
    Exhibit {
        title: "Periodic curves",
        caption: "A periodic curve is as smooth at its seam as anywhere, while one that only returns to its start has a corner.",
        text: include_str!("../scenes/periodic.ron"),
    },
    Exhibit {
        title: "Runge's phenomenon",
        caption: "One polynomial on even steps swings at the ends; Chebyshev nodes or a spline cure it.",
        text: include_str!("../scenes/runge.ron"),
    },
    Exhibit {
        title: "Local control",
        caption: "Move one control point: four spans of a cubic B-spline follow it, but all of a Bézier curve does.",
        text: include_str!("../scenes/local_control.ron"),
    },
    Exhibit {
        title: "De Casteljau's construction",
        caption: "Move the slider: each round divides the legs of the last in one ratio, until only the curve's point is left.",
        text: include_str!("../scenes/de_casteljau.ron"),
    },
    Exhibit {
        title: "NURBS circle",
        caption: "Weights of √½ on the corners make four parabolas into an exact circle, as the even comb shows.",
        text: include_str!("../scenes/nurbs_circle.ron"),
    },
];
