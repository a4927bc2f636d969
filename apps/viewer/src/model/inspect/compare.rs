//! The same points under several choices.

use fairline_core::quadrature::gauss_kronrod;
use fairline_io::{End, Entry, InterpolateRecipe, Method, Parameters, Recipe};
use fairline_query::{ArcLength, BSpline, Curve, max_curvature};
use nalgebra::Point3;

use crate::model::polyline::polylines;
use crate::model::{Item, choices};

/// With more points than this, the rivals come one a frame, and wait for a drag to end.
const FEW_POINTS: usize = 300;
/// With more points than this, one polynomial is no rival.
const POLYNOMIAL_POINTS: usize = 16;

/// The choice that is varied.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Variation {
    Methods,
    Parameters,
    Ends,
}

impl Variation {
    fn recipes(self, base: &InterpolateRecipe) -> Vec<(&'static str, InterpolateRecipe)> {
        let vary = |name, change: &dyn Fn(&mut InterpolateRecipe)| {
            let mut recipe = base.clone();
            change(&mut recipe);
            (name, recipe)
        };
        match self {
            Self::Methods => [
                ("C2 cubic", Method::C2),
                ("Bessel", Method::Bessel),
                ("Akima", Method::Akima),
                ("Makima", Method::Makima),
                ("PCHIP", Method::Pchip),
                ("Polynomial", Method::Polynomial),
            ]
            .into_iter()
            .filter(|&(_, method)| {
                method != Method::Polynomial
                    || (!base.closed && base.points.len() <= POLYNOMIAL_POINTS)
            })
            .map(|(name, method)| vary(name, &|recipe| choices::set_method(recipe, method, None)))
            .collect(),
            Self::Parameters => [
                ("Uniform", Parameters::Uniform),
                ("Centripetal", Parameters::Centripetal),
                ("Chord", Parameters::Chord),
                ("Foley", Parameters::Foley),
                ("Nielson–Foley", Parameters::NielsonFoley),
            ]
            .map(|(name, rule)| vary(name, &|recipe| recipe.parameters = rule.clone()))
            .into(),
            Self::Ends => [
                ("Not-a-knot", End::NotAKnot),
                ("Natural", End::Natural),
                ("Quadratic", End::Quadratic),
                ("Bessel", End::Bessel),
                ("Cubic", End::Cubic),
            ]
            .map(|(name, end)| vary(name, &|recipe| (recipe.start, recipe.end) = (end, end)))
            .into(),
        }
    }
}

/// Numbers that depend on a curve's shape alone, whatever its parameters.
#[derive(Clone, Copy, Debug)]
pub struct Measures {
    pub length: f64,
    /// `∫ κ² ds`. Corners add nothing.
    pub bending_energy: f64,
    pub largest_curvature: f64,
}

impl Measures {
    pub fn of(spline: &BSpline) -> Self {
        let largest_curvature = max_curvature(spline).curvature;
        let length = ArcLength::precise(spline).total();
        let density = |u| match (spline.derivative(u, 1), spline.derivative(u, 2)) {
            (first, _) if first.norm() == 0.0 => 0.0,
            (first, second) => {
                (first.normalize().cross(&second) / first.norm()).norm_squared() / first.norm()
            }
        };
        let spans = spline
            .knots()
            .spans()
            .map(|span| span.interval().into_inner());
        // The floor stops a straight span from being halved in pursuit of its rounding noise.
        let floor = 1e-12 / length;
        let bending_energy = match largest_curvature {
            f64::INFINITY => f64::INFINITY,
            _ => spans
                .map(|(start, end)| integral(&density, start, end, floor, 14))
                .sum(),
        };
        Self {
            length,
            bending_energy,
            largest_curvature,
        }
    }
}

/// The integral of a positive function to about six digits, by at most `depth` halvings.
fn integral(f: &impl Fn(f64) -> f64, start: f64, end: f64, floor: f64, depth: u32) -> f64 {
    let estimate = gauss_kronrod(f, start..=end);
    if depth > 0 && estimate.error > floor.max(1e-5 * estimate.value) {
        let middle = start.midpoint(end);
        integral(f, start, middle, floor, depth - 1) + integral(f, middle, end, floor, depth - 1)
    } else {
        estimate.value
    }
}

/// One of the compared curves.
pub struct Rival {
    pub name: &'static str,
    /// Whether it is the selected curve itself.
    pub is_current: bool,
    pub polylines: Vec<Vec<Point3<f64>>>,
    /// Or why the choice makes no curve from these points.
    pub measures: Result<Measures, String>,
}

/// The rivals of the selected curve.
#[derive(Default)]
pub struct Comparison {
    pub variation: Option<Variation>,
    pub rivals: Vec<Rival>,
    /// The names of those that are left out of the picture.
    pub hidden: Vec<&'static str>,
    waiting: Vec<(&'static str, InterpolateRecipe)>,
    /// The item's id and revision, and the variation, that the rivals stem from.
    source: Option<(u64, u64, Variation)>,
}

impl Comparison {
    /// Whether the variation means anything for this curve.
    pub fn applies(variation: Variation, item: &Item) -> bool {
        matches!(&item.entry.recipe, Recipe::Interpolate(recipe) if variation != Variation::Ends || !recipe.closed)
    }

    /// Whether some rivals are still to come.
    pub fn is_pending(&self) -> bool {
        !self.waiting.is_empty()
    }

    /// Does one frame's work towards the rivals of `item`.
    pub fn update(&mut self, item: Option<&Item>, is_dragging: bool) {
        let subject = item
            .zip(self.variation)
            .filter(|&(item, variation)| Self::applies(variation, item));
        let Some((item, variation, Recipe::Interpolate(base))) =
            subject.map(|(item, variation)| (item, variation, &item.entry.recipe))
        else {
            (self.rivals, self.waiting, self.source) = Default::default();
            return;
        };
        let is_small = base.points.len() <= FEW_POINTS;
        let source = Some((item.id, item.revision, variation));
        if self.source != source {
            self.rivals.clear();
            if is_dragging && !is_small {
                return;
            }
            (self.source, self.waiting) = (source, variation.recipes(base));
        }
        let count = self
            .waiting
            .len()
            .min(if is_small { usize::MAX } else { 1 });
        for (name, recipe) in self.waiting.drain(..count) {
            let is_current = recipe == *base;
            let built = Entry::new(name, Recipe::Interpolate(recipe)).build(&[], &mut Vec::new());
            self.rivals.push(Rival {
                name,
                is_current,
                polylines: built
                    .iter()
                    .flat_map(|curve| polylines(&curve.spline))
                    .collect(),
                measures: built
                    .map(|curve| Measures::of(&curve.spline))
                    .map_err(|error| error.kind().to_string()),
            });
        }
    }
}
