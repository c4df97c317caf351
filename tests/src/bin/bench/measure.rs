//! Times whole processes.

use pellucid_tests::binary;
use serde_json::Value;
use std::ffi::OsStr;
use std::io::Read;
use std::process::{Command, Stdio};
use std::time::Instant;
use wait4::Wait4;

pub struct Run {
    pub milliseconds: f64,
    /// Milliseconds of a processor, in the program and those that it started.
    pub busy: f64,
    pub megabytes: f64,
    pub output: String,
}

pub fn time(command: &mut Command) -> Run {
    let (start, mut output) = (Instant::now(), String::new());
    let mut child = command.stdout(Stdio::piped()).spawn().expect("the program starts");
    child.stdout.take().expect("it is piped").read_to_string(&mut output).expect("it prints text");
    let usage = child.wait4().expect("it ends").rusage;
    let [milliseconds, busy] = [start.elapsed(), usage.utime + usage.stime].map(|time| time.as_secs_f64() * 1e3);
    Run { milliseconds, busy, megabytes: usage.maxrss as f64 / 1e6, output }
}

/// The median of `repeats` runs, or one run if that takes over a second.
pub fn run(program: &str, arguments: &[&OsStr], repeats: usize) -> Run {
    repeat(repeats, || time(Command::new(binary(program)).args(arguments)))
}

/// The same for any run.
pub fn repeat(repeats: usize, once: impl Fn() -> Run) -> Run {
    let mut runs = vec![once()];
    if runs[0].milliseconds < 1000.0 {
        runs.extend((1..repeats).map(|_| once()));
    }
    runs.sort_by(|a, b| a.milliseconds.total_cmp(&b.milliseconds));
    runs.swap_remove(runs.len() / 2)
}

/// One problem, solved with a certificate and verified.
pub struct Sample {
    pub name: String,
    pub solve: Run,
    pub verify: Run,
    pub kilobytes: f64,
    /// Whether the proof is a descent.
    pub descent: bool,
    pub report: Value,
}

impl Sample {
    pub fn take(name: &str, problem: &str, repeats: usize) -> Sample {
        let folder = tempfile::tempdir().expect("there is a temporary folder");
        let path = folder.path().join("cert.ron");
        let solve =
            run("solve", &[problem.as_ref(), "--json".as_ref(), "--emit-cert".as_ref(), path.as_ref()], repeats);
        let verify = run("verify", &["--json".as_ref(), path.as_ref()], repeats);
        let (text, report) = (
            std::fs::read_to_string(path).unwrap_or_default(),
            serde_json::from_str(&verify.output).unwrap_or_default(),
        );
        Sample {
            name: name.into(),
            solve,
            verify,
            kilobytes: text.len() as f64 / 1e3,
            descent: text.contains("proof: Descent("),
            report,
        }
    }

    pub fn has_proof(&self) -> bool {
        ["proved", "parametrized", "conditional"].iter().any(|status| self.report["status"] == *status)
    }

    pub fn abscissas(&self) -> Vec<i128> {
        abscissas(&self.report)
    }

    pub fn megabytes(&self) -> f64 {
        self.solve.megabytes.max(self.verify.megabytes)
    }
}

/// The distinct x of the solutions, ascending.
pub fn abscissas(report: &Value) -> Vec<i128> {
    let solutions = report["solutions"].as_array().into_iter().flatten();
    let mut all: Vec<i128> = solutions.filter_map(|solution| solution["x"].as_str()?.parse().ok()).collect();
    all.dedup();
    all
}

/// The first so many primes.
pub fn primes(count: usize) -> impl Iterator<Item = u32> {
    (2..).filter(|n| (2..*n).all(|d| n % d != 0)).take(count)
}

pub fn median(values: impl IntoIterator<Item = f64>) -> f64 {
    let mut values = Vec::from_iter(values);
    values.sort_by(f64::total_cmp);
    values.get(values.len() / 2).copied().unwrap_or(f64::NAN)
}

pub fn heading() {
    println!("| problem | solve, ms | verify, ms | memory, MB | certificate, kB |\n|---|--:|--:|--:|--:|");
}

/// A row with the given statistic of each column.
fn row(name: &str, samples: &[&Sample], statistic: fn(Vec<f64>) -> f64) {
    let of = |column: fn(&Sample) -> f64| statistic(samples.iter().map(|sample| column(sample)).collect());
    let (solve, verify) = (of(|sample| sample.solve.milliseconds), of(|sample| sample.verify.milliseconds));
    println!(
        "| {name} | {solve:.1} | {verify:.1} | {:.0} | {:.1} |",
        of(Sample::megabytes),
        of(|sample| sample.kilobytes)
    );
}

pub fn single(sample: &Sample) {
    row(&sample.name, &[sample], median);
}

pub fn group(name: &str, samples: &[&Sample]) {
    row(&format!("{} {name}: median", samples.len()), samples, median);
    let slowest = samples.iter().max_by(|a, b| a.solve.milliseconds.total_cmp(&b.solve.milliseconds));
    let name = format!("the same: worst (slowest is {})", slowest.map_or("none", |sample| &sample.name));
    row(&name, samples, |values| values.into_iter().fold(0.0, f64::max));
}
