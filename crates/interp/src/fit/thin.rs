//! Fitting to a tolerance, second half: remove knots while the curve stays good.
//!
//! Each removal is tried in a window a few spans wide, so its cost does not grow with the curve.

use fairline_core::{KnotError, KnotVector};

use super::draft::{Draft, Vector};

/// The search stops after this many equations of a cubic, and so many more for each point. Counting
/// work, not time, gives the same curve on every machine.
const BASE_BUDGET: usize = 6_000_000;
const BUDGET_PER_POINT: usize = 100;
/// A window with more points than this to a span is searched on a selection of them.
const POINTS_PER_SPAN: usize = 12;
/// How many knots are swept in one part, to keep splicing cheap.
const PART: usize = 128;
/// The steps by which knots move, as shares of a span, each with the largest error, in tolerances,
/// at which it is still worth trying.
const MOVES: [(f64, f64); 5] = [
    (0.3, 12.0),
    (0.3, 3.5),
    (0.15, 2.2),
    (0.15, 1.7),
    (0.07, 1.4),
];

pub(super) fn thin<const D: usize>(
    mut draft: Draft<D>,
    tolerance: f64,
) -> Result<Draft<D>, KnotError> {
    let mut search = Search {
        tolerance,
        budget: BASE_BUDGET + BUDGET_PER_POINT * draft.samples.len(),
        seam: *draft.knots.domain().start(),
        moves_knots: false,
    };
    while search.budget > 0 {
        let before = draft.controls.len();
        search.pass(&mut draft)?;
        let removed = before - draft.controls.len();
        if removed == 0 && search.moves_knots {
            break;
        }
        search.moves_knots |= removed * 20 < before;
    }
    Ok(draft)
}

struct Search {
    tolerance: f64,
    budget: usize,
    /// The knot at which a closed curve starts, which stays.
    seam: f64,
    /// Whether a removal that fails gets the costly help of moving the knots around it.
    moves_knots: bool,
}

impl Search {
    /// How many knots on each side of a removed one are loose.
    fn reach(&self) -> usize {
        if self.moves_knots { 3 } else { 1 }
    }

    fn pass<const D: usize>(&mut self, draft: &mut Draft<D>) -> Result<(), KnotError> {
        let degree = draft.knots.degree();
        if !draft.knots.is_periodic() {
            return self.sweep_in_parts(draft);
        }
        if draft.controls.len() <= 4 * degree + 8 {
            let mut knot = draft.loose_knots().start;
            while knot < draft.loose_knots().end && self.budget > 0 {
                if let Some(thinner) = self.without(draft, knot) {
                    *draft = thinner;
                }
                knot += 1;
            }
            return Ok(());
        }
        let back = draft.controls.len() / 2;
        let mut open = draft.unrolled(back)?;
        let (seam, around) = (degree + back, degree + self.reach());
        let (mut window, place) = open.window(seam - around..seam + around + 1)?;
        self.sweep(&mut window)?;
        open.splice(window, place)?;
        // Shifting by a period rounds the knots, which a tolerance near the precision can feel.
        let mut closed = draft.rolled_up(open)?;
        closed.measure();
        if closed.largest_error() <= self.tolerance {
            *draft = closed;
        }
        let mut open = draft.unrolled(0)?;
        self.sweep_in_parts(&mut open)?;
        *draft = draft.rolled_up(open)?;
        Ok(())
    }

    fn sweep_in_parts<const D: usize>(&mut self, draft: &mut Draft<D>) -> Result<(), KnotError> {
        let mut first = draft.loose_knots().start;
        while first < draft.loose_knots().end && self.budget > 0 {
            let before = draft.controls.len();
            let (mut part, place) = draft.window(first..first + PART)?;
            self.sweep(&mut part)?;
            draft.splice(part, place)?;
            first += PART - (before - draft.controls.len());
        }
        Ok(())
    }

    /// Tries each loose knot, but not the one after a removed one: that spreads the removals.
    fn sweep<const D: usize>(&mut self, draft: &mut Draft<D>) -> Result<(), KnotError> {
        let mut knot = draft.loose_knots().start;
        while knot < draft.loose_knots().end && self.budget > 0 {
            let value = draft.knots.as_slice()[knot];
            let (window, place) =
                draft.window(knot.saturating_sub(self.reach())..knot + self.reach() + 1)?;
            let local = window.knots.as_slice().partition_point(|&u| u < value);
            if let Some(thinner) = self.without(&window, local) {
                draft.splice(thinner, place)?;
            }
            knot += 1;
        }
        Ok(())
    }

    /// A good draft with one knot fewer, if one is found.
    fn without<const D: usize>(&mut self, draft: &Draft<D>, knot: usize) -> Option<Draft<D>> {
        let mut knots = draft.knots.as_slice().to_vec();
        let removed = knots.remove(knot);
        if removed == self.seam {
            return None;
        }
        let stride = (draft.samples.len() / (POINTS_PER_SPAN * draft.controls.len())).max(1);
        let last = draft.samples.len() - 1;
        let selection = (0..last)
            .step_by(stride)
            .chain([last])
            .map(|i| draft.samples[i]);
        let mut start = Draft {
            knots: draft.knots.clone(),
            controls: draft.controls.clone(),
            samples: selection.collect(),
            ..*draft
        };
        start
            .samples
            .iter_mut()
            .for_each(|sample| sample.weight = 1.0);

        let mut best = self.refit(&start, &knots)?;
        if (1.0..12.0).contains(&self.excess(&best)) {
            // The neighbours close the gap, which suits a smooth run but not a corner.
            for i in [knot - 1, knot] {
                if best.loose_knots().contains(&i) && knots[i] != self.seam {
                    knots[i] = (draft.rules.representable)(knots[i] + (removed - knots[i]) / 3.0);
                }
            }
            self.keep_better(&mut best, &knots);
        }
        let moves = if self.moves_knots { &MOVES[..] } else { &[] };
        let mut moves = moves.iter();
        loop {
            if let Some(found) = self.confirm(&best, draft) {
                return Some(found);
            }
            let &(share, _) = moves
                .next()
                .filter(|(_, hope)| self.excess(&best) < *hope)?;
            self.move_knots(&mut best, knot, share);
        }
    }

    /// One round of a pattern search on the knots around `centre`.
    fn move_knots<const D: usize>(&mut self, best: &mut Draft<D>, centre: usize, share: f64) {
        for i in centre.saturating_sub(self.reach())..centre + self.reach() {
            if !best.loose_knots().contains(&i) || best.knots.as_slice()[i] == self.seam {
                continue;
            }
            for towards in [i - 1, i + 1] {
                let mut knots = best.knots.as_slice().to_vec();
                knots[i] =
                    (best.rules.representable)(knots[i] + share * (knots[towards] - knots[i]));
                if self.keep_better(best, &knots) {
                    break;
                }
            }
        }
    }

    fn keep_better<const D: usize>(&mut self, best: &mut Draft<D>, knots: &[f64]) -> bool {
        let tolerance = self.tolerance;
        // The fourth power follows the largest error, but still feels the others.
        let badness =
            |draft: &Draft<D>| draft.errors().map(|e| (e / tolerance).powi(4)).sum::<f64>();
        let better = self
            .refit(best, knots)
            .filter(|other| badness(other) < badness(best));
        better.map(|better| *best = better).is_some()
    }

    /// The draft solved on other knots, given in full. `None` if they are not distinct.
    fn refit<const D: usize>(&mut self, draft: &Draft<D>, knots: &[f64]) -> Option<Draft<D>> {
        let degree = draft.knots.degree();
        let breakpoints = &knots[degree..knots.len() - degree];
        if !breakpoints.is_sorted_by(|a, b| a < b) {
            return None;
        }
        let knots = if draft.knots.is_periodic() {
            KnotVector::periodic(degree, breakpoints.to_vec()).ok()?
        } else {
            KnotVector::new(degree, knots.to_vec()).ok()?
        };
        let mut controls = draft.controls[..draft.frozen[0]].to_vec();
        controls.resize(knots.dimension() - draft.frozen[1], Vector::zeros());
        controls.extend(&draft.controls[draft.free().end..]);
        let mut other = Draft {
            knots,
            controls,
            samples: draft.samples.clone(),
            ..*draft
        };
        self.improve(&mut other)?;
        Some(other)
    }

    /// Makes a candidate that comes close good for all the points of `original`, if it can.
    fn confirm<const D: usize>(
        &mut self,
        candidate: &Draft<D>,
        original: &Draft<D>,
    ) -> Option<Draft<D>> {
        if self.excess(candidate) > if self.moves_knots { 1.5 } else { 1.2 } {
            return None;
        }
        let mut draft = candidate.clone();
        self.level(&mut draft)?;
        if draft.samples.len() < original.samples.len() {
            draft.samples.clone_from(&original.samples);
            draft.correct();
            draft.correct();
            self.spend(&draft);
            if self.excess(&draft) > 1.0 {
                draft
                    .samples
                    .iter_mut()
                    .for_each(|sample| sample.weight = 1.0);
                self.improve(&mut draft)?;
                self.level(&mut draft)?;
            }
        }
        self.spend(&draft);
        let stays_inside = draft
            .swings(self.tolerance)
            .iter()
            .all(|&swing| swing <= 1.0);
        stays_inside.then_some(draft)
    }

    /// Lawson's iteration: shifts weight to the points with large errors, until none is too large.
    fn level<const D: usize>(&mut self, draft: &mut Draft<D>) -> Option<()> {
        let rounds = if self.moves_knots { 8 } else { 3 };
        for left in (1..=rounds).rev() {
            let excess = self.excess(draft);
            if excess <= 1.0 || excess > 1.0 + 0.07 * f64::from(left) {
                break;
            }
            let mut total = 0.0;
            for sample in &mut draft.samples {
                sample.weight *= (sample.error / self.tolerance).clamp(0.2, 2.0);
                total += sample.weight;
            }
            let mean = total / draft.samples.len() as f64;
            draft
                .samples
                .iter_mut()
                .for_each(|sample| sample.weight /= mean);
            self.improve(draft)?;
        }
        (self.excess(draft) <= 1.0).then_some(())
    }

    fn improve<const D: usize>(&mut self, draft: &mut Draft<D>) -> Option<()> {
        if self.budget == 0 {
            return None;
        }
        self.spend(draft);
        draft.solve().ok()?;
        draft.correct();
        Some(())
    }

    fn spend<const D: usize>(&mut self, draft: &Draft<D>) {
        let width = draft.knots.degree() + 1;
        let equations = draft.samples.len() + width * draft.controls.len();
        self.budget = self
            .budget
            .saturating_sub(equations * (48 + width * width) / 64);
    }

    /// The largest error, in tolerances.
    fn excess<const D: usize>(&self, draft: &Draft<D>) -> f64 {
        draft.largest_error() / self.tolerance
    }
}
