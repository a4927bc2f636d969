//! From runs to intersections: each connected stretch once, as a point or as an overlap.

use super::Intersection;
use super::links::{Extent, Sets, touching};
use super::runs::{Run, Runs};
use crate::pieces::Place;
use crate::proximity::{Sample, Spot};

/// An overlap is longer than this many tolerances.
const SHORTEST_OVERLAP: f64 = 4.0;

/// Where curves touch with contact of order `k`, the stretch's length times the slope at which they
/// part is about `2 k` tolerances, whatever the tolerance. An overlap ends more abruptly than this.
const ABRUPT: f64 = 16.0;

/// An intersection, and the mileages that it covers. These may pass a period.
type Found = (Intersection<[Place; 2]>, Extent);

impl<const D: usize> Runs<'_, D> {
    /// In order along the first curve.
    pub(super) fn assemble(&self) -> Vec<Intersection<[Place; 2]>> {
        let [mut aligned, mut connected] = [(); 2].map(|()| Sets::new(self.runs.len()));
        let bundles = self.bundles(|a, b| {
            aligned.join(a, b);
            connected.join(a, b);
        });
        let extents = bundles.iter().copied();
        touching(extents.clone(), self.periods(), self.slack(), |a, b| {
            connected.join(a, b);
            if self.runs[a].reversed == self.runs[b].reversed {
                aligned.join(a, b);
            }
        });
        if self.is_self() {
            // Past the seam, the later of two places on one curve becomes the earlier.
            let mirrored = extents.clone().map(|(run, [u, v])| (run, [v, u]));
            let both = extents.chain(mirrored);
            touching(both, self.periods(), self.slack(), |a, b| {
                connected.join(a, b);
            });
        }

        let mut found = Vec::new();
        let mut is_spent: Vec<_> = (0..self.runs.len())
            .map(|run| self.is_trivial(run))
            .collect();
        for group in aligned.into_lists() {
            if let Some(overlap) = self.overlap(&group) {
                group.iter().for_each(|&run| is_spent[run] = true);
                found.push(overlap);
            }
        }
        for group in connected.into_lists() {
            if !group.iter().any(|&run| is_spent[run]) {
                found.extend(self.point(&group));
            }
        }
        let mut found = self.without_covered(found);
        found.sort_by(|a, b| (a.start().partial_cmp(b.start())).expect("places are finite"));
        found
    }

    /// One run, and an extent, for all that are nearly the same; `join` is told of the others. With a
    /// tolerance of many arcs, they would all touch each other.
    fn bundles(&self, mut join: impl FnMut(usize, usize)) -> Vec<(usize, Extent)> {
        let step = 0.25 * self.slack();
        let cell = |run: &Run| {
            (
                run.extent.map(|range| range.map(|x| (x / step) as i64)),
                run.reversed,
            )
        };
        let mut cells: Vec<_> = self.runs.iter().map(cell).zip(0..).collect();
        cells.sort_unstable();
        let bundle = |alike: &[(_, usize)]| {
            let first = alike[0].1;
            let mut extent = self.runs[first].extent;
            for &(_, run) in &alike[1..] {
                join(first, run);
                for (range, [from, to]) in extent.iter_mut().zip(self.runs[run].extent) {
                    *range = [range[0].min(from), range[1].max(to)];
                }
            }
            (first, extent)
        };
        cells.chunk_by(|a, b| a.0 == b.0).map(bundle).collect()
    }

    fn periods(&self) -> [f64; 2] {
        self.pair.0.map(|track| track.period)
    }

    /// Mileages this close are the same place.
    fn slack(&self) -> f64 {
        let [a, b] = self.periods();
        self.tolerance + 4.0 * f64::EPSILON * a.max(b)
    }

    /// Distances this small are zero but for rounding.
    fn rounding(&self) -> f64 {
        self.pair.noise() + 4.0 * self.pair.0[0].pieces.units.rounding
    }

    /// Whether a run merely pairs a curve's place with its own neighbourhood.
    fn is_trivial(&self, run: usize) -> bool {
        let ([u, v], near) = (self.runs[run].extent, 2.0 * self.slack());
        self.is_self() && (v[0] - u[1] <= near || u[0] + self.periods()[0] - v[1] <= near)
    }

    fn point(&self, group: &[usize]) -> Option<Found> {
        let rank = |sample: &Sample| {
            let distance = sample.distance.max(self.pair.noise());
            (
                distance,
                !self.is_station(sample),
                sample.kind,
                sample.distance,
            )
        };
        let best = (self.samples_of(group))
            .reduce(|best, next| if rank(next) < rank(best) { next } else { best })?;
        let mut sides = [0, 1].map(|side| {
            let spot = best.spots[side];
            let place = match self.is_at_seam(side, spot) {
                true => Place::default(),
                false => self.pair.0[side].place(spot),
            };
            (place, [spot.mileage; 2])
        });
        if self.is_self() && sides[1].0 < sides[0].0 {
            sides.swap(0, 1);
        }
        let places = sides.map(|side| side.0);
        Some((Intersection::Point(places), sides.map(|side| side.1)))
    }

    fn is_at_seam(&self, side: usize, spot: Spot) -> bool {
        let (track, rounding) = (self.pair.0[side], self.rounding());
        track.period - track.length <= rounding
            && spot.mileage.min(track.length - spot.mileage) <= rounding
    }

    /// The overlap that some connected runs of one direction make, if they make one.
    fn overlap(&self, group: &[usize]) -> Option<Found> {
        let shortest = SHORTEST_OVERLAP * self.slack();
        let stations = self.samples_of(group).filter(|each| self.is_station(each));
        stations.clone().nth(1)?;
        let reversed = self.runs[group[0]].reversed;
        if self.is_self() {
            let is_apart = |each: &Sample| each.spots[1].mileage - each.spots[0].mileage > shortest;
            let is_diagonal = !reversed && group.iter().any(|&run| self.is_trivial(run));
            if is_diagonal || !stations.clone().any(is_apart) {
                return None;
            }
        }

        // The way is measured on a curve that the overlap does not go all round, if there is one.
        let (periods, starts) = (self.periods(), [0, 1].map(|side| self.start(group, side)));
        let lead = match starts {
            [Some(_), _] => 0,
            [None, Some(_)] => 1,
            [None, None] => usize::from(periods[1] > 1.5 * periods[0]),
        };
        let unwrapped = |sample: &Sample, side: usize| match sample.spots[side].mileage {
            mileage if Some(mileage) < starts[side] => mileage + periods[side],
            mileage => mileage,
        };
        let way = |sample: &Sample| unwrapped(sample, lead);
        let mut ends = outermost(stations.clone(), way)?;
        let length = way(ends[1]) - way(ends[0]);
        let exact = stations.filter(|each| each.distance <= self.rounding());
        let is_exact = outermost(exact, way).is_some_and(|[a, b]| way(b) - way(a) > shortest);
        if length <= shortest || !(is_exact || self.ends_abruptly(group, length)) {
            return None;
        }

        if lead == 1 && reversed {
            ends.swap(0, 1);
        }
        let [start, end] = [0, 1].map(|end| {
            [0, 1].map(|side| {
                let is_upper = (end == 1) != (side == 1 && reversed);
                self.end_place(side, ends[end].spots[side], is_upper)
            })
        });
        let extent = [0, 1].map(|side| {
            let [a, b] = ends.map(|end| unwrapped(end, side));
            starts[side].map_or([0.0, periods[side]], |_| [a.min(b), a.max(b)])
        });
        Some((
            Intersection::Overlap {
                start,
                end,
                reversed,
            },
            extent,
        ))
    }

    /// The mileage at which some runs start on one curve, or `None` if they go all round it.
    fn start(&self, group: &[usize], side: usize) -> Option<f64> {
        let mut ranges: Vec<_> = group
            .iter()
            .map(|&run| self.runs[run].extent[side])
            .collect();
        ranges.sort_by(|a, b| a[0].total_cmp(&b[0]));
        let last = ranges
            .iter()
            .fold(f64::MIN, |last, range| last.max(range[1]));
        let mut reached = last - self.periods()[side];
        for [from, to] in ranges {
            if from - reached > self.slack() {
                return Some(from);
            }
            reached = reached.max(to);
        }
        None
    }

    fn ends_abruptly(&self, group: &[usize], length: f64) -> bool {
        group.iter().all(|&run| {
            let first = self.exits.partition_point(|exit| exit.run < run);
            let mut exits = self.exits[first..]
                .iter()
                .take_while(|exit| exit.run == run);
            !exits.any(|exit| self.slope(exit) * length <= ABRUPT * self.tolerance)
        })
    }

    /// An overlap that ends where the curve does, or at its seam, ends with the domain.
    fn end_place(&self, side: usize, spot: Spot, is_upper: bool) -> Place {
        let track = self.pair.0[side];
        let (place, mileage) = match is_upper {
            true => {
                let piece = track.pieces.count() - 1;
                (Place { piece, t: 1.0 }, track.length)
            }
            false => (Place::default(), 0.0),
        };
        match self.is_at_seam(side, spot) || (spot.mileage - mileage).abs() <= self.pair.noise() {
            true => place,
            false => track.place(spot),
        }
    }

    /// Leaves out what lies within an overlap on both curves, such as the places where a curve that
    /// crosses itself also crosses its copy.
    fn without_covered(&self, found: Vec<Found>) -> Vec<Intersection<[Place; 2]>> {
        let (periods, slack) = (self.periods(), self.slack());
        let covers = |outer: usize, inner: usize| {
            let is_covered = |side: usize| {
                let ([from, to], [low, high]) = (found[outer].1[side], found[inner].1[side]);
                let fits = |shift| from - slack <= low + shift && high + shift <= to + slack;
                to - from >= periods[side]
                    || [0.0, periods[side], -periods[side]].into_iter().any(fits)
            };
            found[outer].0.is_overlap() && is_covered(0) && is_covered(1)
        };
        let rank = |index: usize| match found[index].0 {
            Intersection::Overlap { reversed, .. } => (reversed, index),
            Intersection::Point(_) => (true, usize::MAX),
        };
        let mut is_kept = vec![true; found.len()];
        if found.iter().any(|each| each.0.is_overlap()) {
            let extents = found.iter().map(|each| each.1).enumerate();
            touching(extents, periods, slack, |a, b| {
                is_kept[b] &= !(covers(a, b) && (rank(a) < rank(b) || !covers(b, a)));
            });
        }
        let kept = found.iter().zip(is_kept).filter(|each| each.1);
        kept.map(|(each, _)| each.0).collect()
    }
}

/// The first and the last sample along a way. Of two at one place, the nearer counts.
fn outermost<'a>(
    samples: impl Iterator<Item = &'a Sample> + Clone,
    way: impl Fn(&Sample) -> f64,
) -> Option<[&'a Sample; 2]> {
    let [first, last] = [1.0, -1.0].map(|sign| {
        // A sample that is further out by less than twice its distance has only overshot a corner.
        let key = |sample: &Sample| sign * way(sample) + 2.0 * sample.distance;
        samples.clone().min_by(|a, b| key(a).total_cmp(&key(b)))
    });
    Some([first?, last?])
}
