//! Solves the one problem on the command line.

use crate::arguments::Arguments;
use crate::{files, print, progress, warn};
use pellucid_solver::{Outcome, explain, solve, write};
use pellucid_verifier::Status;

pub fn run(arguments: &Arguments) -> Result<Status, String> {
    let request = arguments.problem.request()?;
    arguments.emit_cert.iter().try_for_each(|path| files::probe(path))?;
    let Outcome { report, certificate } =
        progress::watch(|progress| solve(&request.problem, &request.options, progress));
    if let (Some(path), Some(certificate)) = (&arguments.emit_cert, &certificate) {
        files::write_atomically(path, &write(certificate))?;
    }
    let outline = certificate.as_ref().filter(|_| arguments.explain).map(explain);
    print(&match (arguments.json, &outline) {
        (true, Some(outline)) => report.json(&[("explanation", outline)]) + "\n",
        (true, None) => report.json(&[]) + "\n",
        (false, Some(outline)) => format!("{}\nProof\n\n{outline}", report.text()),
        (false, None) => report.text(),
    })?;
    if report.message.is_some() {
        warn(&report.verdict());
    }
    match &arguments.emit_cert {
        Some(path) if certificate.is_none() => warn(&format!("{} was not written", files::shown(path))),
        Some(path) if !arguments.json => warn(&format!("wrote {}", files::shown(path))),
        _ => {}
    }
    Ok(report.status)
}
