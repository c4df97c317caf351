//! Shows progress on a terminal, once a run has taken a second.

use indicatif::{ProgressBar, ProgressStyle};
use pellucid_solver::Progress;
use std::io::IsTerminal;
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

/// Runs the work while another thread draws its progress on standard error.
pub fn watch<T>(work: impl FnOnce(&Progress) -> T) -> T {
    let progress = &Progress::default();
    if !std::io::stderr().is_terminal() {
        return work(progress);
    }
    let (running, finished) = channel::<()>();
    std::thread::scope(|scope| {
        scope.spawn(move || {
            let style = ProgressStyle::with_template("{spinner} {elapsed} {msg}").expect("the template is valid");
            let (bar, mut wait) = (ProgressBar::new_spinner().with_style(style), Duration::from_secs(1));
            while finished.recv_timeout(wait) == Err(RecvTimeoutError::Timeout) {
                bar.set_message(match progress.read() {
                    (stage, _, 0) => stage.into(),
                    (stage, done, all) => format!("{stage}: {done} of {all}"),
                });
                bar.tick();
                wait = Duration::from_millis(100);
            }
            bar.finish_and_clear();
        });
        let result = work(progress);
        drop(running);
        result
    })
}
