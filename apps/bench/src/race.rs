//! Runs the libraries in turn on one workload, and checks their answers.

use std::time::{Duration, Instant};

use nalgebra::Vector3;

use crate::job::Job;
use crate::libraries::{Fairline, Library, PEERS};
use crate::workloads::Workload;

/// The largest error of a right answer, as a share of the largest expected coordinate.
const TOLERANCE: f64 = 1e-10;

/// How long to look for each library's best time.
#[derive(Clone, Copy)]
pub struct Effort {
    rounds: usize,
    /// A library repeats its job for this long in each round, so that short jobs run warm.
    turn: Duration,
}

impl Effort {
    pub const QUICK: Self = Self {
        rounds: 4,
        turn: Duration::from_millis(40),
    };
    pub const FULL: Self = Self {
        rounds: 12,
        turn: Duration::from_millis(150),
    };
}

/// One library's result.
pub struct Score {
    pub library: &'static str,
    /// The best time for one item.
    pub ns: f64,
    /// The largest difference from the reference, as a share of its largest coordinate.
    pub error: f64,
}

impl Score {
    pub fn is_right(&self) -> bool {
        self.error <= TOLERANCE
    }
}

/// Every library's result on one workload.
pub struct Outcome {
    pub workload: &'static str,
    pub fairline: Score,
    /// The peers that can do the work, fastest first.
    pub peers: Vec<Score>,
}

impl Outcome {
    /// The fastest peer whose answer is right.
    pub fn fastest_peer(&self) -> Option<&Score> {
        self.peers.iter().find(|peer| peer.is_right())
    }
}

#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error("Fairline has no job for `{0}`")]
    Unsupported(&'static str),
    #[error("Fairline's answer to `{workload}` is off by {error:.1e}; the limit is {TOLERANCE:e}")]
    WrongAnswer { workload: &'static str, error: f64 },
}

/// Times every library on `size` items. They take turns, so a busy spell slows them all.
pub fn run(workload: &Workload, size: usize, effort: Effort) -> Result<Outcome, Error> {
    let task = (workload.task)(size);
    let own = task
        .job(&Fairline)
        .ok_or(Error::Unsupported(workload.name))?;
    let mut entrants = vec![(Fairline.name(), own, Duration::MAX)];
    entrants.extend(
        PEERS
            .iter()
            .filter_map(|&peer| Some((peer.name(), task.job(peer)?, Duration::MAX))),
    );

    for _ in 0..effort.rounds {
        for (_, job, best) in &mut entrants {
            *best = best_of_turn(job.as_mut(), effort.turn).min(*best);
        }
    }

    let expected = task.expected();
    let mut scores: Vec<Score> = entrants
        .into_iter()
        .map(|(library, job, best)| Score {
            library,
            ns: best.as_secs_f64() * 1e9 / size as f64,
            error: relative_error(&job.answer(), &expected),
        })
        .collect();
    let fairline = scores.remove(0);
    if !fairline.is_right() {
        return Err(Error::WrongAnswer {
            workload: workload.name,
            error: fairline.error,
        });
    }
    scores.sort_by(|a, b| a.ns.total_cmp(&b.ns));
    Ok(Outcome {
        workload: workload.name,
        fairline,
        peers: scores,
    })
}

fn best_of_turn(job: &mut dyn Job, turn: Duration) -> Duration {
    let start = Instant::now();
    let mut best = job.run();
    while start.elapsed() < turn {
        best = best.min(job.run());
    }
    best
}

/// Infinite for an answer of the wrong length or with a value that is not finite.
fn relative_error(answer: &[Vector3<f64>], expected: &[Vector3<f64>]) -> f64 {
    if answer.len() != expected.len() || answer.iter().flatten().any(|x| !x.is_finite()) {
        return f64::INFINITY;
    }
    let error = answer
        .iter()
        .zip(expected)
        .map(|(a, e)| (a - e).amax())
        .fold(0.0, f64::max);
    error / expected.iter().map(Vector3::amax).fold(0.0, f64::max)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_library_agrees_with_the_reference_on_every_workload() {
        let once = Effort {
            rounds: 1,
            turn: Duration::ZERO,
        };
        for workload in crate::workloads::ALL {
            let outcome = run(workload, 500, once).unwrap();
            assert_eq!(
                outcome.peers.is_empty(),
                PEERS.is_empty(),
                "{}",
                workload.name
            );
            for peer in &outcome.peers {
                assert!(
                    peer.is_right(),
                    "{} on {}: {:e}",
                    peer.library,
                    workload.name,
                    peer.error
                );
            }
        }
    }

    #[test]
    fn wrong_missing_and_nan_answers_are_caught() {
        let expected = [Vector3::new(1.0, -4.0, 2.0)];
        assert_eq!(
            relative_error(&[Vector3::new(1.0, -4.0, 3.0)], &expected),
            0.25
        );
        assert_eq!(relative_error(&[], &expected), f64::INFINITY);
        assert_eq!(
            relative_error(&[Vector3::new(1.0, f64::NAN, 2.0)], &expected),
            f64::INFINITY
        );
    }
}
