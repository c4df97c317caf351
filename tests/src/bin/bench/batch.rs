//! Many curves in one batch on one core, beside a peer if one is given.

use crate::measure::{Run, abscissas, repeat, time};
use crate::table::ask_peer;
use pellucid_tests::binary;
use serde_json::Value;
use std::collections::BTreeSet;
use std::process::Command;

const REPEATS: usize = 5;

struct Curve<'a> {
    label: &'a str,
    coefficients: &'a str,
}

struct Batch {
    solve: Run,
    verify: Run,
    kilobytes: f64,
    /// In the order of the curves.
    reports: Vec<Value>,
    /// Whether `verify` took as many certificates for proofs as there are curves.
    is_verified: bool,
}

/// A program with one job, which `taskset` holds to the first core that the benchmark may use.
fn on_one_core(program: &str) -> Command {
    let status = std::fs::read_to_string("/proc/self/status").expect("this part needs Linux");
    let cores = status.lines().find_map(|line| line.strip_prefix("Cpus_allowed_list:")).expect("the cores are listed");
    let mut command = Command::new("taskset");
    command.arg("-c").args(cores.trim().split(['-', ',']).next()).arg(binary(program)).args(["--jobs", "1", "--json"]);
    command
}

impl Batch {
    fn run(curves: &[&Curve]) -> Batch {
        let folder = tempfile::tempdir().expect("there is a temporary folder");
        let (list, out) = (folder.path().join("list.txt"), folder.path().join("out"));
        let lines: String = curves.iter().map(|curve| format!("{}: {}\n", curve.label, curve.coefficients)).collect();
        std::fs::write(&list, lines).expect("it is writable");
        let solve = repeat(REPEATS, || {
            // It is absent before the first run.
            let _ = std::fs::remove_dir_all(&out);
            time(on_one_core("solve").arg("--batch").arg(&list).arg("--out-dir").arg(&out))
        });
        let verify = repeat(REPEATS, || time(on_one_core("verify").arg(&out)));
        let parsed = |run: &Run| Vec::from_iter(run.output.lines().filter_map(|line| serde_json::from_str(line).ok()));
        let is_verified = parsed(&verify).iter().filter(|report| has_proof(report)).count() == curves.len();
        let sizes =
            std::fs::read_dir(&out).into_iter().flatten().filter_map(|file| Some(file.ok()?.metadata().ok()?.len()));
        Batch { reports: parsed(&solve), is_verified, kilobytes: sizes.sum::<u64>() as f64 / 1e3, solve, verify }
    }

    /// A row for the time on the clock, and one for that of the processor.
    fn print(&self, name: &str, peer: Option<f64>) {
        let cell = |own: f64| peer.map_or(format!("{own:.0}"), |theirs| format!("{own:.0} ({:.0}×)", theirs / own));
        let (Batch { solve, verify, kilobytes, .. }, megabytes) =
            (self, self.solve.megabytes.max(self.verify.megabytes));
        println!(
            "| {name} | {} | {} | {megabytes:.0} | {kilobytes:.0} |",
            cell(solve.milliseconds),
            cell(verify.milliseconds)
        );
        println!("| the same: processor time | {} | {} | | |", cell(solve.busy), cell(verify.busy));
    }
}

fn has_proof(report: &Value) -> bool {
    report["status"] == "proved" || report["status"] == "conditional"
}

/// Times the curves that the peer answers, and returns those on which it has a point more. A point less is the peer's
/// fault, since the verifier has put each into the equation.
fn beside(peer: &str, curves: &[&Curve]) -> Vec<String> {
    let answers = ask_peer(peer, &Vec::from_iter(curves.iter().map(|curve| curve.coefficients)));
    let (answered, answers): (Vec<&Curve>, Vec<_>) =
        curves.iter().zip(answers).filter_map(|(curve, answer)| Some((*curve, answer?))).unzip();
    if answered.is_empty() {
        return vec!["the peer, which answered no curve".into()];
    }
    let (batch, mut wrong, mut short) = (Batch::run(&answered), Vec::new(), 0);
    for ((curve, (_, answer)), report) in answered.iter().zip(&answers).zip(&batch.reports) {
        let listed = answer["x"].as_array().expect("the peer lists each x");
        let theirs = BTreeSet::from_iter(
            listed.iter().map(|x| x.as_str().and_then(|x| x.parse().ok()).expect("x is an integer")),
        );
        let own = BTreeSet::from_iter(abscissas(report));
        wrong.extend((!theirs.is_subset(&own)).then(|| curve.label.to_string()));
        short += usize::from(!own.is_subset(&theirs));
    }
    let (total, count, asked) = (answers.iter().map(|(seconds, _)| seconds * 1e3).sum(), answered.len(), curves.len());
    let name = format!("the {count} of {asked} that the peer answers, in {total:.0} ms, with {short} lists too short");
    batch.print(&name, Some(total));
    wrong
}

/// Returns the curves with no proof or another list.
pub fn bench(text: &str, peer: Option<&str>, peer_every: usize) -> Vec<String> {
    let mut curves = Vec::new();
    for line in text.lines().filter(|line| !line.starts_with('#') && !line.trim().is_empty()) {
        let [label, coefficients, ..] = line.split_whitespace().collect::<Vec<_>>()[..] else {
            return vec![format!("`{line}`, which is no label with a curve")];
        };
        curves.push(Curve { label, coefficients });
    }
    let batch = Batch::run(&Vec::from_iter(&curves));
    let proved = batch.reports.iter().filter(|report| report["status"] == "proved").count();
    batch.print(&format!("{} curves in a batch on one core, {proved} of them proved", curves.len()), None);
    let unproved = curves.iter().zip(&batch.reports).filter(|(_, report)| !has_proof(report));
    let mut wrong: Vec<String> = unproved.map(|(curve, _)| curve.label.into()).collect();
    wrong.extend((!batch.is_verified || curves.is_empty()).then(|| "the batch".into()));
    wrong.extend(peer.into_iter().flat_map(|peer| beside(peer, &Vec::from_iter(curves.iter().step_by(peer_every)))));
    wrong
}
