//! A tree of boxes, which lets a query pass over most of a curve.

use crate::pieces::Vector;

/// A box along the axes.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Bounds<const D: usize> {
    pub(crate) min: Vector<D>,
    pub(crate) max: Vector<D>,
}

impl<const D: usize> Bounds<D> {
    const EMPTY: Self = Self {
        min: Vector::from_array_storage(nalgebra::ArrayStorage([[f64::INFINITY; D]])),
        max: Vector::from_array_storage(nalgebra::ArrayStorage([[f64::NEG_INFINITY; D]])),
    };

    pub(crate) fn around(points: impl Iterator<Item = Vector<D>>) -> Self {
        points.fold(Self::EMPTY, |bounds, point| {
            bounds.union(&Self {
                min: point,
                max: point,
            })
        })
    }

    #[inline]
    fn union(&self, other: &Self) -> Self {
        Self {
            min: self.min.inf(&other.min),
            max: self.max.sup(&other.max),
        }
    }

    #[inline(always)]
    pub(crate) fn squared_distance(&self, point: &Vector<D>) -> f64 {
        let larger = |a: f64, b: f64| if a > b { a } else { b };
        let gap = |i: usize| larger(larger(self.min[i] - point[i], point[i] - self.max[i]), 0.0);
        (0..D).map(|i| gap(i) * gap(i)).sum()
    }
}

/// A balanced binary tree over some boxes, split across their widest spread.
#[derive(Clone, Debug)]
pub(crate) struct Hierarchy<const D: usize> {
    /// The root comes first.
    nodes: Vec<Node<D>>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Node<const D: usize> {
    pub(crate) bounds: Bounds<D>,
    pub(crate) content: Content,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Content {
    /// The index of one of the given boxes.
    Leaf(u32),
    /// The index of the first of two neighbouring nodes.
    Children(u32),
}

impl<const D: usize> Hierarchy<D> {
    /// Takes one box or more, and `O(n log n)` time.
    pub(crate) fn new(boxes: impl Iterator<Item = Bounds<D>>) -> Self {
        let leaf = |(bounds, index)| Node {
            bounds,
            content: Content::Leaf(index),
        };
        let mut leaves: Vec<_> = boxes.zip(0..).map(leaf).collect();
        let mut tree = Self {
            nodes: Vec::with_capacity(2 * leaves.len()),
        };
        tree.nodes.push(leaves[0]);
        tree.nodes[0] = tree.grow(&mut leaves);
        tree
    }

    fn grow(&mut self, leaves: &mut [Node<D>]) -> Node<D> {
        if let [leaf] = leaves {
            return *leaf;
        }
        let centre = |leaf: &Node<D>| leaf.bounds.min + leaf.bounds.max;
        let spread = Bounds::around(leaves.iter().map(centre));
        let (axis, half) = ((spread.max - spread.min).imax(), leaves.len() / 2);
        leaves.select_nth_unstable_by(half, |a, b| centre(a)[axis].total_cmp(&centre(b)[axis]));

        let first = self.nodes.len();
        self.nodes.extend([leaves[0]; 2]);
        let (low, high) = leaves.split_at_mut(half);
        let children = [low, high].map(|part| self.grow(part));
        self.nodes[first..first + 2].copy_from_slice(&children);
        Node {
            bounds: children[0].bounds.union(&children[1].bounds),
            content: Content::Children(first as u32),
        }
    }

    #[inline(always)]
    pub(crate) fn root(&self) -> &Node<D> {
        &self.nodes[0]
    }

    #[inline(always)]
    pub(crate) fn children(&self, first: u32) -> [&Node<D>; 2] {
        [&self.nodes[first as usize], &self.nodes[first as usize + 1]]
    }

    /// Offers `visit` every box that is within `reach` of `bounds` along each axis.
    pub(crate) fn near(&self, bounds: &Bounds<D>, reach: f64, visit: &mut impl FnMut(usize)) {
        self.near_below(self.root(), bounds, reach, visit);
    }

    fn near_below(
        &self,
        node: &Node<D>,
        bounds: &Bounds<D>,
        reach: f64,
        visit: &mut impl FnMut(usize),
    ) {
        let Bounds { min, max } = &node.bounds;
        if (0..D).any(|i| min[i] - bounds.max[i] > reach || bounds.min[i] - max[i] > reach) {
            return;
        }
        match node.content {
            Content::Leaf(index) => visit(index as usize),
            Content::Children(first) => {
                for child in self.children(first) {
                    self.near_below(child, bounds, reach, visit);
                }
            }
        }
    }

    /// Offers `visit` the boxes near `point`, roughly nearest first. It returns the squared distance
    /// within which to go on looking.
    #[inline(always)]
    pub(crate) fn search(&self, point: &Vector<D>, mut visit: impl FnMut(usize) -> f64) {
        // The tree is balanced and its indices have 32 bits, which limits its depth.
        let mut postponed = [(0.0, self.root().content); 32];
        let (mut count, mut reach) = (1, f64::INFINITY);
        while count > 0 {
            count -= 1;
            let (mut distance, mut content) = postponed[count];
            while distance < reach {
                match content {
                    Content::Leaf(index) => {
                        reach = visit(index as usize);
                        break;
                    }
                    Content::Children(first) => {
                        // Whether `map` is inlined depends on the rest of the program.
                        let [low, high] = self.children(first);
                        let pair = [
                            (low.bounds.squared_distance(point), low.content),
                            (high.bounds.squared_distance(point), high.content),
                        ];
                        let nearer = usize::from(pair[1].0 < pair[0].0);
                        postponed[count] = pair[1 - nearer];
                        count += 1;
                        (distance, content) = pair[nearer];
                    }
                }
            }
        }
    }
}
