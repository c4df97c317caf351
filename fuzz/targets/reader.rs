//! Any bytes are refused, or give a certificate that reads back the same after it is written.

#![no_main]

use pellucid_verifier::format::read;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Ok(certificate) = read(bytes)
        && certificate.problem.validate().is_ok()
    {
        let text = pellucid_solver::write(&certificate);
        assert_eq!(pellucid_solver::write(&read(text.as_bytes()).expect("it reads back")), text);
    }
});
