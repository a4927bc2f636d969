use fairline_core::Scalar;
use fairline_curves::BSpline;

use super::capsule::{Capsule, unit};
use super::part::Part;
use crate::pieces::{Pieces, Place, Units, Vector};

/// A curve cut into arcs that are too straight to meet themselves, under a tree of capsules.
#[derive(Clone, Debug)]
pub(crate) struct Track<const D: usize> {
    pub(crate) pieces: Pieces<D>,
    /// In order. Where the curve stands still there are none, but there is always one.
    pub(crate) arcs: Vec<Arc<D>>,
    /// Each node comes before its first half, and that before its second.
    capsules: Vec<Capsule<D>>,
    /// The rounding of a computed point.
    pub(crate) noise: f64,
    /// The mileage at the end.
    pub(crate) length: f64,
    /// The mileage of a round trip: the length, and the jump from the end to the start.
    pub(crate) period: f64,
}

#[derive(Clone, Debug)]
pub(crate) struct Arc<const D: usize> {
    pub(crate) part: Part<D>,
    piece: usize,
    /// Of its chord.
    direction: Vector<D>,
    /// At its start.
    mileage: f64,
    /// How far the chords have turned up to this one, in about radians.
    turning: f64,
    /// Whether its start and its end are at a breakpoint or a cusp, the only places where two
    /// curves that coincide can part.
    stations: [bool; 2],
}

/// A place on a track.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Spot {
    pub(crate) arc: usize,
    /// On the arc's whole piece.
    pub(crate) t: f64,
    /// The way from the start along the chords and over the gaps. Unlike the parameter, it tells
    /// whether two spots are close on the curve.
    pub(crate) mileage: f64,
}

/// The arcs from `first` to `last`, both included.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Node {
    index: usize,
    pub(crate) first: usize,
    pub(crate) last: usize,
}

impl Node {
    pub(crate) fn halves(self) -> Option<[Self; 2]> {
        let count = (self.last - self.first).div_ceil(2);
        let low = || Self {
            index: self.index + 1,
            last: self.first + count - 1,
            ..self
        };
        let high = || Self {
            index: self.index + 2 * count,
            first: self.first + count,
            ..self
        };
        (count > 0).then(|| [low(), high()])
    }
}

impl<const D: usize> Track<D> {
    pub(crate) fn new<T: Scalar>(curve: &BSpline<T, D>, units: Units<D>) -> Self {
        let pieces = Pieces::in_units(curve, units);
        let mut track = Self {
            arcs: Vec::with_capacity(pieces.count()),
            capsules: Vec::new(),
            noise: f64::EPSILON * (4 + pieces.degree) as f64,
            length: 0.0,
            period: 0.0,
            pieces,
        };
        for piece in 0..track.pieces.count() {
            track.add(piece, Part::new(track.pieces.piece(piece)));
        }
        track.capsules = vec![track.arcs[0].part.capsule; 2 * track.arcs.len() - 1];
        track.period = track.length + track.enclose(track.root()).chord().norm();
        track
    }

    fn add(&mut self, piece: usize, part: Part<D>) {
        if !part.is_simple(self.noise)
            && let Some(halves) = part.halves()
        {
            return halves.into_iter().for_each(|half| self.add(piece, half));
        }
        let (capsule, direction) = (part.capsule, unit(part.capsule.chord()));
        let (mut stations, mut turning) = ([true; 2], 0.0);
        if let Some(before) = self.arcs.last_mut() {
            let gap = (capsule.ends[0] - before.part.capsule.ends[1]).norm();
            if gap + capsule.size() <= self.noise {
                return;
            }
            let is_gap = gap > 4.0 * (self.noise + self.pieces.units.rounding);
            let bend = (direction - before.direction).norm();
            stations[0] = before.piece != piece || bend > 0.9;
            before.stations[1] = stations[0];
            turning = before.turning + if is_gap { 2.0 } else { bend };
            self.length += gap;
        }
        self.arcs.push(Arc {
            part,
            piece,
            direction,
            mileage: self.length,
            turning,
            stations,
        });
        self.length += capsule.chord().norm();
    }

    fn enclose(&mut self, node: Node) -> Capsule<D> {
        self.capsules[node.index] = match node.halves() {
            Some([low, high]) => self.enclose(low).followed_by(&self.enclose(high)),
            None => self.arcs[node.first].part.capsule,
        };
        self.capsules[node.index]
    }

    pub(crate) fn root(&self) -> Node {
        Node {
            index: 0,
            first: 0,
            last: self.arcs.len() - 1,
        }
    }

    pub(crate) fn capsule(&self, node: Node) -> &Capsule<D> {
        &self.capsules[node.index]
    }

    /// Whether these arcs turn so little that any two of their points are at least half as far
    /// apart as their mileages.
    pub(crate) fn runs_ahead(&self, first: usize, last: usize) -> bool {
        self.arcs[last].turning - self.arcs[first].turning <= 1.1
    }

    pub(crate) fn spot(&self, arc: usize, t: f64, point: &Vector<D>) -> Spot {
        let own = &self.arcs[arc];
        let mileage = own.mileage + (point - own.part.capsule.ends[0]).dot(&own.direction);
        Spot { arc, t, mileage }
    }

    /// The start (0) or the end (1) of a node.
    pub(crate) fn end_of(&self, node: Node, side: usize) -> Spot {
        let arc = [node.first, node.last][side];
        let part = &self.arcs[arc].part;
        self.spot(arc, part.range[side], &part.capsule.ends[side])
    }

    /// Whether an overlap can end here. An arc within `tolerance` may be part of a blunt cusp.
    pub(crate) fn is_station(&self, spot: Spot, tolerance: f64) -> bool {
        let Arc { part, stations, .. } = &self.arcs[spot.arc];
        let is_short = part.capsule.size() <= tolerance;
        (0..2).any(|side| spot.t == part.range[side] && (stations[side] || is_short))
    }

    pub(crate) fn place(&self, Spot { arc, t, .. }: Spot) -> Place {
        let piece = self.arcs[arc].piece;
        Place { piece, t }
    }

    pub(crate) fn point(&self, Place { piece, t }: Place) -> Vector<D> {
        self.pieces.piece(piece).point(t)
    }
}
