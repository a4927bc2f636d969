//! Prints outcomes for people and for programs.

use std::io::{self, Write};

use serde::Serialize;

use crate::libraries::Role;
use crate::race::Outcome;

/// Lists every library with its time for one item, that time over Fairline's, and its error.
pub fn write_table(out: &mut impl Write, summary: &str, outcome: &Outcome) -> io::Result<()> {
    writeln!(out, "{}: {summary}", outcome.workload)?;
    for score in &outcome.scores {
        let (library, ns, ratio) = (score.library, score.ns, score.ns / outcome.scores[0].ns);
        write!(out, "  {library:<16}{ns:>14.2} ns{ratio:>9.2}×")?;
        if let Some(verdict) = &score.verdict {
            let mark = if verdict.is_right { "" } else { "  WRONG" };
            write!(out, "   {}{mark}", verdict.remark)?;
        }
        writeln!(out)?;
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
    #[serde(skip_serializing_if = "Option::is_none")]
    limit_ns: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    two_threads_ns: Option<f64>,
}

/// Lists each workload with its fastest peer.
pub fn write_json(out: &mut impl Write, outcomes: &[Outcome]) -> io::Result<()> {
    let row = |outcome: &Outcome| {
        let (ns, peer) = (outcome.scores[0].ns, outcome.best(Role::Peer));
        Row {
            workload: outcome.workload,
            ns,
            peer: peer.map(|peer| peer.library),
            peer_ns: peer.map(|peer| peer.ns),
            ratio: peer.map(|peer| peer.ns / ns),
            limit_ns: outcome.best(Role::Limit).map(|score| score.ns),
            two_threads_ns: outcome.best(Role::Threads).map(|score| score.ns),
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
    fn json_names_the_fastest_peer() {
        let score = |library, role, ns| Score {
            library,
            role,
            ns,
            verdict: None,
        };
        let scores = vec![
            score("Fairline", Role::Subject, 2.0),
            score("copy", Role::Limit, 1.0),
            score("fast", Role::Peer, 10.0),
            score("slow", Role::Peer, 30.0),
        ];
        let mut text = Vec::new();
        write_json(
            &mut text,
            &[Outcome {
                workload: "sorted",
                scores,
            }],
        )
        .unwrap();
        let row = json!({
            "workload": "sorted", "ns": 2.0, "peer": "fast", "peer_ns": 10.0, "ratio": 5.0, "limit_ns": 1.0
        });
        assert_eq!(
            serde_json::from_slice::<Value>(&text).unwrap(),
            json!([row])
        );
    }
}
