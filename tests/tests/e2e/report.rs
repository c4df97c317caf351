//! `solve --report`.

use crate::run::Scratch;
use pellucid_tests::archive;

#[test]
fn a_report_has_the_theorem_the_references_and_the_digest() {
    let (scratch, path) = (Scratch::new(), archive::path("kedlaya/baker-davenport"));
    let path = path.to_str().unwrap();
    let digest = scratch.run("sha256sum", &[path]).out[..64].to_string();
    insta::assert_snapshot!("text", scratch.solve(&["--report", path]).says(0, &digest).out);
    insta::assert_snapshot!("latex", scratch.solve(&["--report", path, "--latex"]).says(0, &digest).out);
}

#[test]
fn a_wrong_certificate_gets_no_report() {
    let scratch = Scratch::new();
    let text = std::fs::read_to_string(archive::path("petho-de-weger/ramanujan-nagell")).unwrap();
    scratch.write("forged.ron", text.replace(r#"["181", "15"],"#, ""));
    assert_eq!(scratch.solve(&["--report", "forged.ron", "--latex"]).says(1, "is not listed").out, "");
}

#[test]
fn names_stay_text() {
    let (scratch, file) = (Scratch::new(), "\u{1b}[2J\\input{x}%.ron");
    scratch.solve(&["input_^2 + 7 = 2^end", "--emit-cert", file]).says(0, "proved");
    let latex = scratch.solve(&["--report", file, "--latex"]);
    latex.says(0, r"\mathit{input\_}^{2} + 7 = 2^{\mathit{end}}");
    scratch.solve(&["α^2 + 7 = 2^{z_1}", "--emit-cert"]).says(0, "proved");
    scratch.solve(&["--report", "cert.ron", "--latex"]).says(0, r"\alpha{}^{2} + 7 = 2^{z_{1}}");
    assert!(!latex.out.contains("\\input") && !latex.out.contains('\u{1b}'));
    scratch.write("hostile.ron", scratch.read(file).replace("\"end\"", "\"\\u{1b}[2J\""));
    for ran in [scratch.solve(&["--report", file]), scratch.verify(&["."]), scratch.solve(&["--report", "hostile.ron"])]
    {
        assert!(
            ran.out.len() + ran.err.len() > 50 && !ran.out.contains('\u{1b}') && !ran.err.contains('\u{1b}'),
            "{ran:?}"
        );
    }
}
