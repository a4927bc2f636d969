//! Which stretches touch, in the plane of the two mileages.

use crate::hierarchy::{Bounds, Hierarchy};

/// The least and the greatest mileage on each curve.
pub(super) type Extent = [[f64; 2]; 2];

/// Calls `link` with the labels of any two extents within `slack` of each other, in both orders.
/// Mileages repeat with their curves' `periods`.
pub(super) fn touching(
    extents: impl Iterator<Item = (usize, Extent)>,
    periods: [f64; 2],
    slack: f64,
    mut link: impl FnMut(usize, usize),
) {
    let mut boxes = Vec::new();
    for (label, extent) in extents {
        let [along, across] = [0, 1].map(|side| {
            let wraps = extent[side][1] + slack >= periods[side];
            [0.0, periods[side]]
                .into_iter()
                .take(1 + usize::from(wraps))
        });
        for (x, y) in along.flat_map(|x| across.clone().map(move |y| (x, y))) {
            let [min, max] = [0, 1].map(|end| [extent[0][end] - x, extent[1][end] - y].into());
            boxes.push((label, Bounds::<2> { min, max }));
        }
    }
    if boxes.len() > 1 {
        let hierarchy = Hierarchy::new(boxes.iter().map(|each| each.1));
        for (label, bounds) in &boxes {
            hierarchy.near(bounds, slack, &mut |other| link(*label, boxes[other].0));
        }
    }
}

/// Numbers that have been joined into sets.
pub(super) struct Sets(Vec<usize>);

impl Sets {
    pub(super) fn new(count: usize) -> Self {
        Self((0..count).collect())
    }

    pub(super) fn join(&mut self, a: usize, b: usize) {
        let (a, b) = (self.leader(a), self.leader(b));
        self.0[a.max(b)] = a.min(b);
    }

    /// Each set in rising order.
    pub(super) fn into_lists(mut self) -> Vec<Vec<usize>> {
        let mut lists = vec![Vec::new(); self.0.len()];
        (0..self.0.len()).for_each(|member| lists[self.leader(member)].push(member));
        lists.retain(|list| !list.is_empty());
        lists
    }

    fn leader(&mut self, mut member: usize) -> usize {
        while self.0[member] != member {
            self.0[member] = self.0[self.0[member]];
            member = self.0[member];
        }
        member
    }
}
