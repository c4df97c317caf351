//! Solves the one problem on the command line.

use crate::arguments::Arguments;
use crate::{files, print, progress, warn};
use pellucid_solver::input::Request;
use pellucid_solver::{Outcome, Progress, explain, solve, write};
use pellucid_verifier::Status;
use pellucid_verifier::report::Report;
use std::io::Read;
use std::path::Path;
use std::sync::Arc;
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

/// The stack of the solving thread, which recurses once for each base of a product.
const STACK: usize = 64 << 20;

/// Solves on a thread of its own, which is left behind if the time runs out.
fn solve_within(mut request: Request, limit: Option<Duration>) -> Result<Outcome, String> {
    request.options.time_limit = limit;
    let (progress, (sender, receiver), problem) = (Arc::new(Progress::default()), channel(), request.problem.clone());
    let shared = Arc::clone(&progress);
    let work = move || sender.send(solve(&request.problem, &request.options, &shared)).is_ok();
    std::thread::Builder::new()
        .stack_size(STACK)
        .spawn(work)
        .map_err(|error| format!("cannot start a thread: {error}"))?;
    let limit = limit.unwrap_or(Duration::MAX);
    Ok(progress::watch(&progress, || receiver.recv_timeout(limit)).unwrap_or_else(|error| {
        let reason = match error {
            RecvTimeoutError::Timeout => format!("limit: no proof within the timeout of {} s", limit.as_secs_f64()),
            RecvTimeoutError::Disconnected => "the solver stopped, which is a bug in Pellucid".into(),
        };
        Outcome { report: Report::failed(Some(problem), Status::Undecided, &reason), certificate: None }
    }))
}

pub fn run(arguments: &Arguments) -> Result<Status, String> {
    let request = arguments.problem.request()?;
    let piped = arguments.emit_cert.as_deref() == Some(Path::new("-"));
    let file = arguments.emit_cert.as_ref().filter(|_| !piped);
    file.iter().try_for_each(|path| files::probe(path))?;
    if arguments.worker {
        // The batch holds the other end of standard input, which closes however the batch ends.
        std::thread::spawn(|| {
            let _ = std::io::stdin().read(&mut [0]);
            std::process::exit(Status::Undecided.exit_code().into())
        });
    }
    let Outcome { report, certificate } = solve_within(request, arguments.timeout)?;
    if let (Some(path), Some(certificate)) = (file, &certificate) {
        files::write_atomically(path, &write(certificate))?;
    }
    let outline = certificate.as_ref().filter(|_| arguments.explain).map(explain);
    print(&match (arguments.json, &outline) {
        _ if piped => certificate.as_ref().map(write).unwrap_or_default(),
        (true, Some(outline)) => report.json(&[("explanation", outline)]) + "\n",
        (true, None) => report.json(&[]) + "\n",
        (false, Some(outline)) => format!("{}\nProof\n\n{outline}", report.text()),
        (false, None) => report.text(),
    })?;
    if report.message.is_some() {
        warn(&report.verdict());
    }
    match file {
        Some(path) if certificate.is_none() => warn(&format!("{} was not written", files::shown(path))),
        Some(path) if !arguments.json => warn(&format!("wrote {}", files::shown(path))),
        _ => {}
    }
    Ok(report.status)
}
