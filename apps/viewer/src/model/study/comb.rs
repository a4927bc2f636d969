//! The curvature comb.

use fairline_io::{BSpline, Color, Curve};
use nalgebra::{Point3, Vector3};

use super::profile::{sample_parameters, typical};
use super::{Role, Sketch};

/// As shares of the curve's size: the gap between teeth, a typical tooth and the longest.
const GAP: f64 = 0.014;
const TYPICAL_TOOTH: f64 = 0.1;
const LONGEST_TOOTH: f64 = 0.25;
const MOST_TEETH: f64 = 1500.0;

/// A point of the curve and its curvature vector.
type Tooth = (Point3<f64>, Vector3<f64>);

/// The teeth of a comb, before a scale is chosen.
pub struct Comb {
    teeth: Vec<Tooth>,
    /// Far denser than the teeth, for the line through their tips.
    outline: Vec<Tooth>,
    longest: f64,
    /// The scale that suits this curve alone; none if it is straight.
    pub scale: Option<f64>,
}

impl Comb {
    pub fn new(spline: &BSpline, size: f64) -> Self {
        let tooth = |u| (spline.point(u), spline.curvature_vector(u));
        let parameters = sample_parameters(spline);
        let outline: Vec<_> = parameters.iter().map(|&u| tooth(u)).collect();
        // Teeth fan out in a bend, so turning counts towards the gap as well as length.
        let advance = |pair: &[Tooth]| {
            let (length, curvature) = ((pair[1].0 - pair[0].0).norm(), pair[0].1.norm());
            length / size + TYPICAL_TOOTH * (length * curvature).min(1.0)
        };
        let total: f64 = outline.windows(2).map(advance).sum();
        let gap = total / (total / GAP).ceil().clamp(1.0, MOST_TEETH);
        let (mut teeth, mut ahead) = (Vec::new(), gap / 2.0);
        for (pair, u) in outline.windows(2).zip(parameters.windows(2)) {
            let step = advance(pair);
            while ahead < step {
                teeth.push(tooth(u[0] + (u[1] - u[0]) * (ahead / step)));
                ahead += gap;
            }
            ahead -= step;
        }
        let bent = teeth
            .iter()
            .map(|(_, k)| k.norm())
            .filter(|k| k * size > 1e-9);
        let scale = TYPICAL_TOOTH * size / typical(bent);
        Self {
            teeth,
            outline,
            longest: LONGEST_TOOTH * size,
            scale: scale.is_normal().then_some(scale),
        }
    }

    /// Teeth point away from the centre of curvature. One that would be too long is cut short.
    fn tip(&self, (point, curvature): &Tooth, scale: f64) -> Point3<f64> {
        point - curvature * scale.min(self.longest / curvature.norm())
    }

    pub fn tips(&self, scale: f64) -> impl Iterator<Item = Point3<f64>> {
        self.outline.iter().map(move |tooth| self.tip(tooth, scale))
    }

    /// The envelope stays open over teeth that were cut short, so that they do not mislead.
    pub fn draw(&self, scale: f64, color: Color, sketch: &mut Sketch<'_>) {
        for tooth in &self.teeth {
            let tip = self.tip(tooth, scale);
            sketch
                .lines
                .push((Role::Tooth(color), vec![tooth.0, tip].into()));
        }
        let runs = self.outline.split(|(_, k)| k.norm() * scale > self.longest);
        for run in runs.filter(|run| run.len() > 1) {
            let tips = run.iter().map(|tooth| self.tip(tooth, scale));
            sketch.lines.push((Role::Envelope(color), tips.collect()));
        }
    }
}
