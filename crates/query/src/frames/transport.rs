//! Carrying a normal along a curve without twist.

use fairline_core::quadrature::gauss_kronrod;

use crate::pieces::{Stretch, Vector};

/// The estimated error of one step in radians. A span has a few steps, or dozens at a near-cusp.
const STEP_ERROR: f64 = 1e-12;

/// Two perpendicular unit vectors.
#[derive(Clone, Copy, Debug)]
pub(super) struct Axes {
    pub(super) tangent: Vector<3>,
    pub(super) normal: Vector<3>,
}

impl Axes {
    fn upright(tangent: Vector<3>) -> Self {
        let left = Vector::<3>::z().cross(&tangent).try_normalize(1e-8);
        Self::squared(tangent, left.unwrap_or(Vector::<3>::x()))
    }

    /// Keeps rounding from piling up.
    fn squared(tangent: Vector<3>, normal: Vector<3>) -> Self {
        let normal = (normal - tangent * normal.dot(&tangent)).normalize();
        Self { tangent, normal }
    }

    pub(super) fn binormal(&self) -> Vector<3> {
        self.tangent.cross(&self.normal)
    }

    pub(super) fn rolled(self, angle: f64) -> Self {
        let (sin, cos) = angle.sin_cos();
        Self {
            normal: self.normal * cos + self.binormal() * sin,
            ..self
        }
    }

    /// After the least rotation to another tangent, or half a turn about the binormal.
    fn turned(self, tangent: Vector<3>) -> Self {
        let halfway = (self.tangent + tangent)
            .try_normalize(1e-9)
            .unwrap_or(self.normal);
        Self::squared(
            tangent,
            self.normal - halfway * (2.0 * self.normal.dot(&halfway)),
        )
    }

    /// From the end of one stretch to the start of the next.
    fn across(self, before: &Stretch<3>, after: &Stretch<3>) -> Self {
        if !before.is_reversed_by(after) {
            return self.turned(after.tangent(0.0));
        }
        // Every half turn is as short as any other. This one leaves a planar curve untwisted.
        let bend = [(before, 1.0, before.blur[1]), (after, 0.0, after.blur[0])]
            .into_iter()
            .find_map(|(stretch, s, blur)| {
                let change = stretch.swing(s).1;
                let noise = (1e-8 + 16.0 * blur) * (1.0 + change.norm());
                self.tangent.cross(&change).try_normalize(noise)
            });
        let axis = bend.unwrap_or(self.binormal());
        let reversed = Self {
            tangent: -self.tangent,
            normal: axis * (2.0 * self.normal.dot(&axis)) - self.normal,
        };
        reversed.turned(after.tangent(0.0))
    }
}

/// The axes at one place, from which the tangent turns little before the next node.
#[derive(Clone, Copy, Debug)]
pub(super) struct Node {
    pub(super) stretch: usize,
    pub(super) s: f64,
    axes: Axes,
}

impl Node {
    /// The axes farther on, and the estimated error of their roll.
    pub(super) fn carried(&self, stretch: &Stretch<3>, to: f64) -> (Axes, f64) {
        let pole = self.axes.tangent;
        let area = |s| {
            let (tangent, change) = stretch.swing(s);
            pole.dot(&tangent.cross(&change)) / (1.0 + pole.dot(&tangent).max(0.0))
        };
        let roll = gauss_kronrod(area, self.s..=to);
        (
            self.axes.turned(stretch.tangent(to)).rolled(roll.value),
            roll.error,
        )
    }
}

/// Nodes that include each stretch's start, and the roll that would close a closed curve's frames.
pub(super) fn tabulate(stretches: &[Stretch<3>]) -> (Vec<Node>, f64) {
    let first = Axes::upright(stretches[0].tangent(0.0));
    let (mut nodes, mut axes, mut ends) = (Vec::new(), first, Vec::new());
    for (index, stretch) in stretches.iter().enumerate() {
        let mut s = 0.0;
        ends.push(1.0);
        while let Some(&end) = ends.last() {
            let node = Node {
                stretch: index,
                s,
                axes,
            };
            let is_shortest = end - s <= 4.0 * f64::EPSILON * end.max(1e-30);
            let step =
                (is_shortest || stretch.turns_little(s, end)).then(|| node.carried(stretch, end));
            // The places of the quadrature's nodes are rounded too.
            let allowed = STEP_ERROR + f64::EPSILON * end / (end - s);
            match step.filter(|&(_, error)| is_shortest || error <= allowed) {
                Some((reached, _)) => {
                    nodes.push(node);
                    (axes, s) = (reached, end);
                    ends.pop();
                }
                None => ends.push(s.midpoint(end)),
            }
        }
        axes = axes.across(stretch, &stretches[(index + 1) % stretches.len()]);
    }
    let twist = f64::atan2(
        first.normal.dot(&axes.binormal()),
        first.normal.dot(&axes.normal),
    );
    (nodes, if stretches[0].follows_gap { 0.0 } else { twist })
}
