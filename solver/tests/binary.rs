//! The program runs on its own. This test also makes `cargo test` build it for the end-to-end tests.

use std::process::Command;

#[test]
fn it_solves_outside_the_checkout() {
    let folder = tempfile::tempdir().unwrap();
    let mut solve = Command::new(env!("CARGO_BIN_EXE_solve"));
    let output = solve.args(["x^2 + 7 = 2^n", "--emit-cert"]).current_dir(&folder).env_clear().output().unwrap();
    assert!(output.status.success() && String::from_utf8_lossy(&output.stdout).contains("±181"));
    assert!(folder.path().join("cert.ron").is_file());
}
