//! `verify`: checks certificates.

mod arguments;
mod judge;
mod parallel;
mod progress;
mod walk;

use arguments::Arguments;
use clap::Parser;
use judge::{Judged, judge, load};
use pellucid_verifier::Status;
use pellucid_verifier::report::Tally;
use progress::Progress;
use std::io::{self, Write};
use std::process::ExitCode;

/// Writes a line to standard error, where a failure has nowhere to be reported.
fn warn(text: &str) {
    let _ = writeln!(io::stderr(), "{text}");
}

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let alone = matches!(&arguments.paths[..], [path] if !path.is_dir());
    let jobs = || arguments.jobs.or_else(|| std::thread::available_parallelism().ok()).map_or(1, usize::from);
    let (progress, mut tally, mut unwritten) = (Progress::default(), Tally::default(), None);
    // A closed pipe silences the output. The checks go on, so the exit status stays true.
    let mut print = |text: &str| match io::stdout().write_all(text.as_bytes()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => unwritten = Some(error),
        _ => {}
    };
    let entries = || arguments.paths.iter().flat_map(|path| walk::entries(path));
    let work = |file| {
        let judged = judge(&arguments, alone, file);
        progress.advance();
        judged
    };
    let deliver = |Judged { status, status_name, output, complaint }| {
        progress.suspend(|| {
            print(&output);
            complaint.iter().for_each(|complaint| warn(complaint));
        });
        tally.add(status, status_name);
    };
    // The files are read in their order, which matters where one is a pipe.
    let check = || parallel::in_order(entries().map(load), if alone { 1 } else { jobs() }, work, deliver);
    progress.watch(|| entries().count(), check);
    if !alone && !arguments.json {
        print(&format!("{tally}\n"));
    }
    let mut worst = tally.worst().unwrap_or(Status::Invalid);
    if let Some(error) = unwritten {
        warn(&format!("cannot write the result: {error}"));
        worst = worst.max(Status::Invalid);
    }
    match worst {
        Status::Conditional if arguments.allow_conditional => ExitCode::SUCCESS,
        worst => ExitCode::from(worst.exit_code()),
    }
}
