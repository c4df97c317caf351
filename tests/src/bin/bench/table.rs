//! Compares the integral points of many curves with a table, and the times with another program.

use crate::measure::{Sample, group, median};
use serde_json::Value;
use std::io::{Seek, Write};
use std::process::Command;

struct Curve {
    coefficients: String,
    expected: Vec<i128>,
    sample: Sample,
}

/// What the peer says about each curve that it answers, with its seconds.
pub fn ask_peer(peer: &str, curves: &[&str]) -> Vec<Option<(f64, Value)>> {
    let mut input = tempfile::tempfile().expect("there is a temporary file");
    curves.iter().for_each(|curve| writeln!(input, "{curve} []").expect("it is writable"));
    input.rewind().expect("it is seekable");
    let output = Command::new("sh").args(["-c", peer]).stdin(input).output().expect("the peer starts");
    let answers = String::from_utf8_lossy(&output.stdout)
        .lines()
        .filter_map(|line| serde_json::from_str(line).ok())
        .collect::<Vec<Value>>();
    assert_eq!(
        answers.len(),
        curves.len(),
        "the peer must answer each line: {}",
        String::from_utf8_lossy(&output.stderr)
    );
    answers
        .into_iter()
        .map(|answer| Some((answer["seconds"].as_f64().filter(|_| answer["error"].is_null())?, answer)))
        .collect()
}

/// Returns the labels of the curves that are not proved or have another list.
pub fn run(table: &str, peer: Option<&str>, peer_every: usize) -> Vec<String> {
    let read = |line: &str| {
        let [label, coefficients, points] = line.split_whitespace().collect::<Vec<_>>()[..] else {
            panic!("not a line of a table: {line}")
        };
        let expected = points
            .trim_matches(['[', ']'])
            .split_terminator(',')
            .map(|x| x.parse().expect("x is an integer"))
            .collect();
        Curve { coefficients: coefficients.into(), expected, sample: Sample::take(label, coefficients, 1) }
    };
    let curves: Vec<Curve> =
        table.lines().filter(|line| !line.starts_with('#') && !line.is_empty()).map(read).collect();
    for (descent, name) in
        [(true, "curves of the table, by descent"), (false, "curves of the table, by elliptic logarithms")]
    {
        let chosen: Vec<&Curve> =
            curves.iter().filter(|curve| curve.sample.has_proof() && curve.sample.descent == descent).collect();
        group(name, &chosen.iter().map(|curve| &curve.sample).collect::<Vec<_>>());
        let Some(peer) = peer else { continue };
        let chosen: Vec<&Curve> = chosen.into_iter().step_by(peer_every).collect();
        let both: Vec<(&Curve, f64)> = chosen
            .iter()
            .zip(ask_peer(peer, &Vec::from_iter(chosen.iter().map(|curve| &*curve.coefficients))))
            .filter_map(|(curve, answer)| Some((*curve, answer?.0)))
            .collect();
        let theirs = median(both.iter().map(|(_, seconds)| seconds * 1e3));
        let solve = median(both.iter().map(|(curve, _)| curve.sample.solve.milliseconds));
        let verify = median(both.iter().map(|(curve, _)| curve.sample.verify.milliseconds));
        let (count, ratios) = (both.len(), [theirs / solve, theirs / verify]);
        println!(
            "| {count} of them, where the peer's median is {theirs:.0} ms | {solve:.1} ({:.0}×) | {verify:.1} ({:.0}×) | | |",
            ratios[0], ratios[1]
        );
    }
    let wrong = curves
        .into_iter()
        .filter(|curve| curve.sample.report["status"] != "proved" || curve.sample.abscissas() != curve.expected);
    wrong.map(|curve| curve.sample.name).collect()
}
