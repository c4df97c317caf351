//! The command line.

use clap::Parser;
use pellucid_solver::input::{ProblemArguments, split_options};
use std::ffi::OsString;
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;

const AFTER_HELP: &str = r#"Examples:
  solve "x^2 + 7 = 2^n" --emit-cert
  solve "x^2 + 7" --smooth 20 --explain
  solve "x^2 - 2y^2 = -7, y = 2^a 11^b"
  solve "G(n+1) = G(n) + G(n-1), G(0) = 0, G(1) = 1, G(n) = 2^a 3^b"
  solve "x^2 - x*y + 2y^2 = 11 * 2^n, y = 3^a 7^b"
  solve "x^2 - 3y^2 = -2, z^2 = 8y^2 - 7"
  solve --tuple 1,3,8 --t 1
  solve "y^2 = x(x^2 - 1131^2)"
  solve "x^2 + 7y^4 = 2^n"
  solve "y^2 = x^3 - 77x" --s-integral 2,7,11
  solve --batch problems.txt --out-dir certificates --timeout 60
  solve --report cert.ron --latex > appendix.tex

Exit status: 0 proved, 1 rejected, 2 invalid, 3 conditional, 4 undecided."#;

/// Finds all solutions of a Diophantine equation, with a certificate that `verify` checks.
#[derive(Parser)]
#[command(name = "solve", version, after_help = AFTER_HELP, arg_required_else_help = true)]
pub struct Arguments {
    #[command(flatten)]
    pub problem: ProblemArguments,
    /// Write the certificate, to cert.ron unless a file is named; - prints it in place of the result
    #[arg(long, value_name = "FILE", num_args = 0..=1, default_missing_value = "cert.ron")]
    pub emit_cert: Option<PathBuf>,
    /// Print the proof as a person would read it
    #[arg(long)]
    pub explain: bool,
    /// Print one JSON object per problem
    #[arg(long)]
    pub json: bool,
    /// Give up on a problem after so many seconds
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub timeout: Option<Duration>,

    /// Solve each line of a list, "name: equation --options"
    #[arg(long, value_name = "LIST", help_heading = "Batches", requires = "out_dir")]
    #[arg(conflicts_with_all = ["ProblemArguments", "emit_cert", "explain"])]
    pub batch: Option<PathBuf>,
    /// The folder for the certificates. Those that are already there and verify are kept
    #[arg(long, value_name = "DIR", help_heading = "Batches", requires = "batch", conflicts_with = "ProblemArguments")]
    pub out_dir: Option<PathBuf>,
    /// Take only every N-th problem, from the I-th on (1 <= I <= N)
    #[arg(long, value_name = "I/N", help_heading = "Batches", requires = "batch", conflicts_with = "ProblemArguments", value_parser = shard)]
    pub shard: Option<(usize, usize)>,
    /// Solve so many problems at once [default: the number of cores]
    #[arg(long, value_name = "N", help_heading = "Batches", requires = "batch", conflicts_with = "ProblemArguments")]
    pub jobs: Option<NonZeroUsize>,
    /// Solve every problem again and replace its certificate
    #[arg(long, help_heading = "Batches", requires = "batch", conflicts_with = "ProblemArguments")]
    pub force: bool,

    /// End when standard input does. A batch starts its processes so
    #[arg(long, hide = true)]
    pub worker: bool,

    /// Check a certificate and print its theorem, outline, references and SHA-256
    #[arg(long, value_name = "FILE", help_heading = "Reports")]
    #[arg(conflicts_with_all = ["ProblemArguments", "emit_cert", "json", "timeout", "batch", "out_dir"])]
    pub report: Option<PathBuf>,
    /// Print the report as a LaTeX appendix
    #[arg(long, help_heading = "Reports", requires = "report", conflicts_with_all = ["ProblemArguments", "batch"])]
    pub latex: bool,
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let duration = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.filter(|duration| !duration.is_zero()).ok_or("expected a positive number of seconds")
}

fn shard(text: &str) -> Result<(usize, usize), &'static str> {
    let parsed = text.split_once('/').and_then(|(i, n)| Some((i.parse().ok()?, n.parse().ok()?)));
    parsed.filter(|(i, n)| (1..=*n).contains(i)).ok_or("expected I/N with 1 <= I <= N, such as 2/8")
}

/// The options whose value might be taken for an equation.
const TAKE_VALUES: [&str; 7] = ["--batch", "--out-dir", "--report", "--generators", "--tuple", "--t", "--s-integral"];

/// Whether an argument is mathematics and not a file's name or an option.
fn is_mathematics(argument: &str) -> bool {
    let signs = argument.contains(['=', '^', '²', '*']) || argument.starts_with('[');
    signs && !argument.starts_with("--") && !argument.to_ascii_lowercase().ends_with(".ron")
}

/// Lets the equation start with a minus sign, hold its own options, and follow `--emit-cert`.
fn prepare(raw: impl Iterator<Item = OsString>) -> Vec<OsString> {
    let mut prepared: Vec<OsString> = Vec::new();
    for argument in raw {
        let text = argument.to_str().unwrap_or_default();
        let is_value = prepared.last().is_some_and(|last| TAKE_VALUES.iter().any(|option| last == option));
        if !is_value && (is_mathematics(text) || text.starts_with("--tuple ")) {
            if let Some(last) = prepared.last_mut().filter(|last| *last == "--emit-cert") {
                *last = "--emit-cert=cert.ron".into();
            }
            prepared.extend(split_options(text).into_iter().map(OsString::from));
        } else {
            prepared.push(argument);
        }
    }
    prepared
}

pub fn read() -> Arguments {
    Arguments::parse_from(["solve".into()].into_iter().chain(prepare(std::env::args_os().skip(1))))
}
