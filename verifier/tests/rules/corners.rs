//! Valid certificates for odd corners of the families. The solver found their cases and bounds with its
//! own arithmetic, so a slip in the verifier's algebra shows as a disagreement.

use crate::common::{assert_fails, judge};
use pellucid_verifier::Status;

fn corners() -> Vec<String> {
    let folder = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/corners")).unwrap();
    let texts: Vec<String> = folder.map(|entry| std::fs::read_to_string(entry.unwrap().path()).unwrap()).collect();
    assert!(texts.len() > 90);
    texts
}

#[test]
fn each_is_proved() {
    for text in corners() {
        assert_eq!(judge(&text).message, None, "{}", text.lines().nth(1).unwrap());
    }
}

/// The solver rounds a theorem's bound up to two digits, and a round's bound to an integer.
#[test]
fn no_bound_has_room_to_spare() {
    for text in corners() {
        for (field, _) in
            text.match_indices("bound:").filter(|(field, _)| !text[*field..].starts_with("bound: None")).take(3)
        {
            let start = field + text[field..].find('"').unwrap() + 1;
            let (bound, rest) = text[start..].split_once('"').unwrap();
            let after_round = text[..field].trim_end().ends_with("None,") || text[..field].trim_end().ends_with(")),");
            let lower = match bound.len() {
                _ if after_round && bound != "0" => (bound.parse::<u64>().unwrap() - 1).to_string(),
                10.. => format!("{}{}", bound[..2].parse::<u32>().unwrap() - 2, &bound[2..]),
                _ => continue,
            };
            assert_fails(&format!("{}{lower}\"{rest}", &text[..start]), Status::Rejected, "bound");
        }
    }
}
