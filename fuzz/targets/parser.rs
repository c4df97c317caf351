//! Any text is refused, or gives a problem whose statement is input for the same problem.

#![no_main]

use pellucid_solver::input::read;

libfuzzer_sys::fuzz_target!(|text: &str| {
    if let Ok(request) = read(text) {
        assert_eq!(read(&request.problem.statement()).map(|again| again.problem), Ok(request.problem));
    }
});
