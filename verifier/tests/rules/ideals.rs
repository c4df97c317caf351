use crate::common::rejects;

#[test]
fn the_order_makes_every_ideal_principal() {
    for order in [1, 2, 4] {
        rejects(
            "mixed",
            &[("order: 3", &format!("order: {order}"))],
            &format!("ideals: 0 elements have norm q^{order}, and 4 are needed"),
        );
    }
    // One product of ideals over 2 and 3 is principal, and the other is not.
    rejects(
        "mixed",
        &[(r#"("2", "n")"#, r#"("6", "n")"#), ("order: 3", "order: 1")],
        "ideals: 4 elements have norm q^1, and 8 are needed",
    );
}

#[test]
fn the_order_is_zero_exactly_for_a_bounded_exponent() {
    rejects("mixed", &[("order: 3", "order: 0")], "the order is 0 exactly when n is bounded outright");
    rejects("mixed-finite", &[("order: 0", "order: 2")], "the order is 0 exactly when n is bounded outright");
    // Once 2 may divide y, it no longer bounds n.
    rejects(
        "mixed-finite",
        &[(r#"("7", "a")"#, r#"("14", "a")"#)],
        "the order is 0 exactly when n is bounded outright",
    );
}

#[test]
fn the_base_has_a_split_prime_and_none_divides_y() {
    rejects("mixed", &[(r#"("2", "n")"#, r#"("5", "n")"#)], "ideals: no prime of q splits");
    rejects("mixed", &[(r#"("5", "a")"#, r#"("10", "a")"#)], "ideals: a split prime of q may divide y");
}

#[test]
fn a_lattice_has_a_triangular_basis() {
    let refused = |norms: &str, reason: &str| rejects("lattice-two-primes", &[("[[5], [3, 1]]", norms)], reason);
    refused("[[5]]", "ideals: 2 primes split, and each needs a generator");
    refused("[[5], [3, 1], [0, 0, 1]]", "ideals: 2 primes split, and each needs a generator");
    refused("[[], [3, 1]]", "ideals: [] is not one exponent below each earlier order");
    refused("[[5], [1]]", "ideals: [1] is not one exponent below each earlier order");
    refused("[[5], [5, 1]]", "ideals: [5, 1] is not one exponent below each earlier order");
    refused("[[4], [3, 1]]", "ideals: no generator over 2 has the norm [4]");
    refused("[[2], [0, 5]]", "ideals: no generator over 2 has the norm [2]");
    refused("[[5], [0, 0]]", "ideals: no generator over 3 has the norm [0, 0]");
    refused("[[10], [5, 0]]", "ideals: no generator over 3 has the norm [5, 0]");
    refused("[[5], [1, 1]]", "ideals: no generator over 3 has the norm [1, 1]");
}
