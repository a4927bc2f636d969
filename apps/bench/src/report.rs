//! Prints outcomes for people and for programs.

use std::io::{self, Write};

use serde::Serialize;

use crate::race::Outcome;
use crate::workloads::Workload;

/// Lists every library with its time for one item, that time over Fairline's, and its error.
pub fn write_table(out: &mut impl Write, workload: &Workload, outcome: &Outcome) -> io::Result<()> {
    writeln!(out, "{}: {}", workload.name, workload.summary)?;
    for score in std::iter::once(&outcome.fairline).chain(&outcome.peers) {
        let ratio = score.ns / outcome.fairline.ns;
        let verdict = if score.is_right() { "" } else { "  WRONG" };
        writeln!(
            out,
            "  {:<16}{:>9.2} ns{ratio:>8.1}×   error {:.0e}{verdict}",
            score.library, score.ns, score.error
        )?;
    }
    writeln!(out)
}

/// The peer's fields are null when none took part.
#[derive(Serialize)]
struct Row {
    workload: &'static str,
    ns: f64,
    peer: Option<&'static str>,
    peer_ns: Option<f64>,
    ratio: Option<f64>,
}

/// Lists each workload with its fastest peer.
pub fn write_json(out: &mut impl Write, outcomes: &[Outcome]) -> io::Result<()> {
    let row = |outcome: &Outcome| {
        let (ns, peer) = (outcome.fairline.ns, outcome.fastest_peer());
        Row {
            workload: outcome.workload,
            ns,
            peer: peer.map(|peer| peer.library),
            peer_ns: peer.map(|peer| peer.ns),
            ratio: peer.map(|peer| peer.ns / ns),
        }
    };
    serde_json::to_writer_pretty(&mut *out, &outcomes.iter().map(row).collect::<Vec<_>>())?;
    writeln!(out)
}

#[cfg(test)]
mod tests {
    use serde_json::{Value, json};

    use super::*;
    use crate::race::Score;

    #[test]
    fn json_names_the_fastest_peer_that_is_right() {
        let score = |library, ns, error| Score { library, ns, error };
        let peers = vec![
            score("wrong", 1.0, 0.1),
            score("fast", 10.0, 0.0),
            score("slow", 30.0, 0.0),
        ];
        let outcome = Outcome {
            workload: "sorted",
            fairline: score("Fairline", 2.0, 0.0),
            peers,
        };
        let mut text = Vec::new();
        write_json(&mut text, &[outcome]).unwrap();
        assert_eq!(
            serde_json::from_slice::<Value>(&text).unwrap(),
            json!([{"workload": "sorted", "ns": 2.0, "peer": "fast", "peer_ns": 10.0, "ratio": 5.0}])
        );
    }
}
