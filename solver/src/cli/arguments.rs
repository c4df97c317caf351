//! The command line.

use clap::Parser;
use pellucid_solver::input::{ProblemArguments, split_options};
use std::ffi::OsString;
use std::path::PathBuf;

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

Exit status: 0 proved, 1 rejected, 2 invalid, 3 conditional, 4 undecided."#;

/// Finds all solutions of a Diophantine equation, with a certificate that `verify` checks.
#[derive(Parser)]
#[command(name = "solve", version, after_help = AFTER_HELP, arg_required_else_help = true)]
pub struct Arguments {
    #[command(flatten)]
    pub problem: ProblemArguments,
    /// Write the certificate, to cert.ron unless a file is named
    #[arg(long, value_name = "FILE", num_args = 0..=1, default_missing_value = "cert.ron")]
    pub emit_cert: Option<PathBuf>,
    /// Print the proof as a person would read it
    #[arg(long)]
    pub explain: bool,
    /// Print one JSON object per problem
    #[arg(long)]
    pub json: bool,
}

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
        if is_mathematics(text) || text.starts_with("--tuple ") {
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
