//! Figures from the papers, compared with the archive.

use pellucid_solver::explain;
use pellucid_tests::archive::certificate;
use pellucid_tests::{root, within};
use pellucid_verifier::check;
use pellucid_verifier::format::Proof;
use std::collections::BTreeSet;

fn column(name: &str) -> Vec<i128> {
    within(&certificate(name).solutions, 1, i128::MAX).into_iter().flatten().collect()
}

fn assert_shows(name: &str, figures: &[&str]) {
    let outline: String = explain(&certificate(name)).split_whitespace().collect();
    for figure in figures {
        assert!(outline.contains(&figure.replace(' ', "")), "{name} lacks {figure}");
    }
}

#[test]
fn the_digits_of_theta_are_those_of_part_one() {
    let example = [
        "0.10111 10111 01000 11100 10100 01001 10001 10010 00001 11101 01000 10000 01001 10011 10101 01101 \
         11100 01011 00001 11010 00011 01001 01010 00101 10001 01011 00000 11001 01011 11101 10100 01011 001",
        "0.A9359 05530 7330A 1A223 96230 3A006 A3366 83368 8270",
    ];
    let cases = [
        "0.10011 01000 00110 10100 00110 10110 01001 11110 11011 10010 00001 10110 10111 10100 00110 01101 \
         01010 10010 11101 11001 10000 10010 01010 11011 00010 00111 01110 00101 01101 01111 10101 11110 10",
        "0.23075 76425 39004 26090 A92A1 03757 07314 58414 7A238",
        "0.11101 01101 01110 01010 10111 10001 00100 00011 10000 00110 10101 01100 01101 01111 01101 10101 \
         01011 10100 01100 11101 10011 00011 00010 11110 10101 01100 10011 11111 01001 01110 00000 01110 011",
        "0.6A001 68184 22921 902A0 724A4 16769 45650 16482 5A6AA",
    ];
    assert_shows("petho-de-weger/example-1", &example);
    assert_shows("petho-de-weger/theorem-5.1", &[&example[..], &cases].concat());
}

#[test]
fn phi_psi_and_theta_are_those_of_part_two() {
    let figures = [
        "phi = [0, 2, 1, 1, 2, 16, 6, 1, 2, 2, 13, 1, 1, 3, 1, 1, 2, 1, 2, 1, 1, 1, 1, 1, 9, 2, 1, 2, 1, 7, 1, \
         6, 269, 4, 3, 1, 1, 50, 2, 1, 6, 1, 1, 2, 1, 1, 7, 1, 61, 1, 12, 3, 7, 4, 7, 3, 121, 1, 21, 2, 1, 7,",
        "psi = 0.29396 28336 99645 40267 89566 60520 01908 06203",
        "0.20010 12210 00011 02102 00211 00222 02220 12021 10020 20202 21102 00121 01000 01002 11100 20122 \
         11111 22202 21021 02212 2200",
        "0.32542 12042 43561 34020 61561 13452 10116 33152 25336 45044 11254 55033",
    ];
    assert_shows("de-weger/section-8c", &figures);
    assert_shows("de-weger/theorem-9.1", &figures[..1]);
}

#[test]
fn the_lists_of_the_recurrence_papers_hold() {
    let smooth: Vec<i128> = column("petho-de-weger/theorem-5.1").into_iter().filter(|x| *x >= 0).collect();
    assert_eq!(smooth, [0, 1, 2, 3, 5, 7, 9, 11, 13, 21, 31, 35, 53, 75, 181, 273]);
    assert_eq!(column("petho-de-weger/example-1"), [-3, -2, -1, 0, 1]);
    assert_eq!(column("petho-de-weger/example-2"), [-1, 0, 1]);
    assert_eq!(column("de-weger/section-6b"), [0, 1, 2]);
    assert_eq!(column("de-weger/section-8c"), [1, 2, 3, 5, 7, 17]);
    assert_eq!(certificate("de-weger/theorem-9.1").solutions.len(), 24);
}

#[test]
fn alpha_is_kedlayas_up_to_a_square() {
    let appendix: [(&str, &[i128]); 6] = [
        ("mordell-k3", &[-40]),
        ("lucas", &[-40]),
        ("1-3-8", &[-8727, -87]),
        ("1-2-5", &[-130]),
        ("1-5-10", &[-170]),
        ("1-3-120", &[-1_815_831, -10_071, -1431]),
    ];
    for (name, values) in appendix {
        let certificate = certificate(&format!("kedlaya/appendix-{name}"));
        let Proof::Conic(proof) = &certificate.proof else { panic!("{name}") };
        assert!(check(&certificate).theorems.is_empty(), "{name}");
        for alpha in values {
            assert!(
                proof.reciprocity.iter().any(|hint| (hint.alpha.0.clone() * alpha).is_perfect_square()),
                "{name}: {alpha}"
            );
        }
    }
}

#[test]
fn kedlayas_table_holds_by_elementary_proofs() {
    #[rustfmt::skip]
    let table: [(&str, &[i128]); 20] = [
        ("1-3-120", &[0, 8, 1680]), ("1-8-120", &[0, 3, 4095]), ("1-8-15", &[0, 528]), ("1-15-24", &[0, 1520]),
        ("1-24-35", &[0, 3480]), ("2-12-24", &[0, 2380]), ("1-5-12", &[0, 96]), ("1-5-96", &[0, 12, 672]),
        ("1-18-29", &[93]), ("2-7-19", &[35]), ("1-2-145", &[1]), ("1-2-4901", &[1]), ("1-5-65", &[1]),
        ("1-5-20737", &[1]), ("1-10-17", &[1]), ("1-26-37", &[1]), ("1-5-6", &[21]), ("1-12-17", &[57]),
        ("2-6-10", &[6, 30]), ("2-10-30", &[6, 18]),
    ];
    for (set, extensions) in table {
        let name = format!("kedlaya/table-{set}");
        assert_eq!(column(&name), extensions, "{name}");
        assert!(check(&certificate(&name)).theorems.is_empty(), "{name}");
    }
}

#[test]
fn the_corrected_lists_hold_the_omitted_points() {
    assert_eq!(column("draziotis-poulakis/example-01"), [-469_409, -103_041, 0, 469_409, 9_628_609]);
    assert_eq!(column("draziotis-poulakis/example-10"), [-1131, -117, 0, 1131, 1392, 10_933]);
    assert_eq!(column("kedlaya/mordell-binomial-sum"), [-1, 0, 2, 7, 15, 74, 767]);
    assert_eq!(column("kedlaya/lucas-square-pyramid"), [-1, 0, 1, 24]);
}

/// The (x, y) of Table 1 of Herrmann, Luca and Walsh.
#[rustfmt::skip]
const TABLE_1: [[i128; 2]; 62] = [
    [1, 1], [2, 1], [3, 1], [3, 2], [3, 3], [5, 1], [5, 5], [9, 1],
    [11, 1], [13, 1], [15, 3], [21, 1], [29, 3], [31, 1], [35, 1], [35, 3],
    [37, 3], [45, 5], [49, 5], [51, 3], [53, 1], [67, 7], [69, 9], [75, 1],
    [83, 5], [91, 7], [91, 9], [93, 3], [105, 5], [115, 5], [133, 7], [147, 3],
    [170, 5], [181, 1], [205, 3], [235, 15], [273, 1], [285, 15], [435, 5], [525, 53],
    [595, 5], [618, 12], [627, 11], [931, 3], [987, 35], [1365, 15], [1645, 5], [2099, 21],
    [2373, 9], [2405, 25], [3507, 21], [6195, 21], [6195, 45], [6685, 35], [6853, 55], [6965, 65],
    [8427, 15], [9461, 95], [16653, 51], [21399, 63], [2865765, 345], [11776659, 795],
];

#[test]
fn table_1_and_the_manual_account_for_all_73_solutions() {
    let mut others = within(&certificate("herrmann-luca-walsh/theorem-1").solutions, 2, i128::MAX);
    others.retain(|row| row[0] > 0 && row[1] > 0);
    assert_eq!(others.len(), 73);
    assert!(TABLE_1.iter().all(|row| others.remove(row.as_slice())));
    let manual = std::fs::read_to_string(root().join("docs/results.md")).unwrap();
    let pair = |line: &str| line.strip_prefix("| (")?.split_once(')')?.0.split(", ").map(|n| n.parse().ok()).collect();
    assert_eq!(manual.lines().filter_map(pair).collect::<BTreeSet<Vec<i128>>>(), others);
}
