//! The archive: each certificate verifies, is what the solver writes, and cannot be forged.

use pellucid_solver::{explain, write};
use pellucid_tests::archive::{HEAVY, certificate, entries, path};
use pellucid_tests::forgery::assert_unforgeable;
use pellucid_tests::{prove, root};
use pellucid_verifier::{Status, check};

#[test]
fn each_certificate_proves_its_snapshot() {
    for (name, _) in entries() {
        let certificate = certificate(&name);
        let report = check(&certificate);
        assert_eq!(report.status, Status::Proved, "{name}");
        insta::with_settings!({omit_expression => true, prepend_module_to_snapshot => false}, {
            insta::assert_snapshot!(name.replace('/', "--"), format!("{}\n{}", report.text(), explain(&certificate)));
        });
    }
}

#[test]
fn each_certificate_is_regenerated_byte_for_byte() {
    for (name, problem) in entries() {
        assert!(
            write(&prove(&problem)) == std::fs::read_to_string(path(&name)).unwrap(),
            "{name} differs: run `make certificates`"
        );
    }
}

#[test]
fn the_list_names_every_file() {
    let folders = std::fs::read_dir(root().join("certificates"))
        .unwrap()
        .filter_map(|entry| std::fs::read_dir(entry.unwrap().path()).ok());
    assert_eq!(folders.flatten().count(), entries().len());
}

/// Every mutant of a short certificate is tried, and an even sample of a long one's.
#[test]
fn no_mutant_proves_a_false_statement() {
    for (name, _) in entries().into_iter().filter(|(name, _)| name != HEAVY) {
        let long = std::fs::metadata(path(&name)).unwrap().len() > 6000;
        assert!(assert_unforgeable(&certificate(&name), if long { 300 } else { usize::MAX }) > 10, "{name}");
    }
}

/// The heavy certificate's rules, with class number 3, on a problem that has few classes.
#[test]
fn no_mutant_of_a_lattice_proof_proves_a_false_statement() {
    assert!(assert_unforgeable(&prove("x^2 + 23y^4 = 2^a 23^b"), 300) > 100);
    assert!(assert_unforgeable(&prove("x^2 + 71y^4 = 3^a 5^b"), 40) > 10);
}
