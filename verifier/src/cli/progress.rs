//! Shows on standard error, if that is a terminal, how many certificates are done.

use std::io::{self, IsTerminal, Write};
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::{Duration, Instant};

#[derive(Default)]
pub struct Progress {
    done: AtomicUsize,
    /// The width of the line on the screen.
    width: Mutex<usize>,
}

impl Progress {
    pub fn advance(&self) {
        self.done.fetch_add(1, Ordering::Relaxed);
    }

    /// Takes the line away, and keeps it away while something is printed.
    pub fn suspend(&self, print: impl FnOnce()) {
        self.replace("", print)
    }

    fn replace(&self, line: &str, then: impl FnOnce()) {
        let mut width = self.width.lock().expect("no holder of the lock panics");
        if *width > 0 || !line.is_empty() {
            let _ = io::stderr().write_all(format!("\r{}\r{line}", " ".repeat(*width)).as_bytes());
        }
        *width = line.len();
        then()
    }

    /// Runs the work while another thread draws, from the first second on. Only then is the `total` counted.
    pub fn watch(&self, total: impl Fn() -> usize + Send, work: impl FnOnce()) {
        if !io::stderr().is_terminal() {
            return work();
        }
        let (start, (running, finished)) = (Instant::now(), channel::<()>());
        let draw = move || {
            let (mut wait, mut counted) = (Duration::from_secs(1), None);
            while finished.recv_timeout(wait) == Err(RecvTimeoutError::Timeout) {
                let (all, done) = (counted.get_or_insert_with(&total), self.done.load(Ordering::Relaxed));
                self.replace(&format!("{}s certificates checked: {done} of {all}", start.elapsed().as_secs()), || ());
                wait = Duration::from_millis(100);
            }
            self.suspend(|| ());
        };
        std::thread::scope(|scope| {
            // The work goes on without it if there is no thread to be had.
            let _ = std::thread::Builder::new().spawn_scoped(scope, draw);
            work();
            drop(running);
        })
    }
}
