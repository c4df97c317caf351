//! The input language.

use crate::exponential::nonzero;
use pellucid_solver::input::read;
use pellucid_tests::seeded;
use pellucid_verifier::format::*;
use proptest::prelude::*;

#[test]
fn spellings_give_the_same_problem() {
    let groups: &[(&str, &[&str])] = &[
        (
            "x^2 + 7 = 2^n",
            &[
                "x² + 7 = 2ⁿ",
                "x**2+7==2**n",
                "$x^{2} + 7 = 2^{n}$.",
                "2^n = 7 + x·x",
                "x^2 = 2^n − 7",
                "2^n - 7 = x^2",
                "x^2 + 7 = 2^n, n >= 0",
                r"\frac{x^2 + 7}{2} = 2^{n-1}",
                "𝑥²\u{a0}+ 7 = 2ⁿ",
                "x^2/2 + 7/2 = 2^(n-1)",
            ],
        ),
        (
            "x^2 + 7 = 7 * 2^a * 11^b",
            &[
                r"x^2 + 7 = 7 \cdot 2^a \times 11^{b}",
                "x^2+7=7*2^a11^b",
                "x^2 + 7 = 7 * 2^a 11^b, a, b ≥ 0",
                "x^2 + 7 = 7 2^a 11^b",
            ],
        ),
        ("x^2 + 7 = 2 * 12^n", &["x^2 + 7 = 2^(2n+1) 3^n"]),
        ("foo^2 + 7 = 2^m_1 * 3^m_2", &["foo^2 + 7 = 2^{m_1} 3^{m_{2}}", "foo^2 + 7 = 2^m₁ 3^m₂"]),
        (
            "x^2 - x*y + 2y^2 = 11 * 2^n, y = 3^a",
            &["x^2 - xy + 2y^2 = 11·2^n; 3^a = y", "x(x - y) + 2y^2 = 11 * 2^n and y = 3^a"],
        ),
        ("x^2 - 2y^2 = -7, |y| = 2^a", &["x^2 + 7 = 2y^2, y = ±2^a", "abs(y) = 2^a, x^2 - 2y^2 = -7"]),
        (
            "F(n+1) = F(n) + F(n-1), F(0) = 1, F(1) = 1, |F(n)| <= 1000",
            &[
                "F_{n+2} = F_{n+1} + F_n, F_0 = F_1 = 1, |F_n| ≤ 10^3",
                "F(0)=1, F(1)=1, F(n) = F(n-1) + F(n-2), 1001 > |F(n)|",
                "Fₙ₊₁ = Fₙ + Fₙ₋₁, F₀ = 1, F₁ = 1, |Fₙ| <= 1000",
            ],
        ),
        ("x*y = 12, y = 2^a", &["xy = 12, y = 2^a"]),
        (
            "F(n+1) = F(n) + F(n-1), F(0) = 0, F(1) = 1, F(n) = 2^a",
            &["F_n = F_{n-1} + F_{n-2}, F_1 = F_2 = 1, F_n = 2^a, n >= 0"],
        ),
        ("6y^2 = 2x^3 + 3x^2 + x", &["6y^2 = x(x+1)(2x+1)", "x(x+1)(2x+1) = 6y^2"]),
        (
            "y^2 + x*y + y = x^3 - 179x + 306",
            &["[1,0,1,-179,306]", "[1, 0, 1, −179, 306]", "y^2 + xy + y - x^3 + 179x = 306"],
        ),
        (
            "y^2 = x^3 - 77x --s-integral 2,7,11",
            &["[-77,0] --s-integral=11,2,7,2", "\"y^2 = x^3 - 77x\" --s-integral '2, 7, 11'"],
        ),
        ("--tuple 1,3,8 --t -1", &["--tuple {1,3,8} --t=-1"]),
        ("x^2 + 7y^4 --smooth 11 --primitive", &["7y⁴ + x² –smooth 11"]),
    ];
    for (statement, spellings) in groups {
        for spelling in spellings.iter().chain([statement]) {
            assert_eq!(
                read(spelling).map(|request| request.problem.statement()).as_deref(),
                Ok(*statement),
                "{spelling}"
            );
        }
    }
}

#[test]
fn errors_point_at_the_place_and_name_the_nearest_form() {
    let deep = format!("{}x{}^2 + 7 = 2^n", "(".repeat(5000), ")".repeat(5000));
    let lines = [
        "x^2 + = 2^n",
        "x^2 + 7 = 2^",
        "(x^2 + 7 = 2^n",
        "x^2 + 7 = 2^n ?",
        "x^2 + 1 000 = 2^n",
        "x^2 + 0.5 = 2^n",
        "x^2 + 7",
        "y^2 = x^3 - 25x \\qquad (3)",
        "(4) x^2 + 7 = 2^n",
        "x^2 = 2^nx + 7",
        "x^2 + 7 = 2^z17^z2",
        "x^2 + 7 = 2^2n",
        "x^2 + 7 = 2^n, n > 3",
        "x^2 + 7 = 2^n, x >= 0",
        "x^2 - 5y^2 = ±4, y = 2^a",
        "\\binom{x}{2} = 2^n",
        "x^2 + 7 = 2^n --smooth 5",
        "x^2 + 7 = 2^n --negative-indices",
        "x^2 + 7 = 2^n --smoth 5",
        "x^3 + 7 = 2^n",
        "x^2 + 7 = 2^n + 3^m",
        "x^2 + 7 = 2^x",
        "x^2 + 7 = (-2)^n",
        "x^2 + 7 = y^n",
        "x^2 + 7 = 2^(1 - n)",
        "x^2 + 1/0 = 2^n",
        "x^2 + 9^9^9^9 = 2^n",
        "(x + y + z + 1)^60 = 2^n",
        "x^2 - 2y^2 = 1",
        "x^2 - 2y^2 = 7^n, y = 3^a",
        "x^2 + y^2 = 5^m 13^n, y = 3^a",
        "x^2 - 7y^4 = 2^n",
        "x^2 + 7y^4 = 2^a 6^b",
        "y^2 = x^5 + 1",
        "y^2 = x^3 + 1 --s-integral 2,9",
        "[1,2,3]",
        "--tuple 1,3 --t 1",
        "G(n+1) = G(n) + G(n-1), G(0) = 0, G(n) = 2^a",
        "G(n+1) = G(n) + G(n-2), G(0) = 0, G(1) = 1, G(n) = 2^a",
        "G(n+1) = G(n) + 2G(n-1), G(0) = 0, G(1) = 1, G(n) = 2^a --negative-indices",
        &deep,
    ];
    let errors = lines.map(|line| format!("> {:.90}\n{}\n", line, read(line).map(drop).expect_err(line)));
    insta::assert_snapshot!(errors.join("\n"));
}

fn int(values: impl Strategy<Value = i128>) -> impl Strategy<Value = Int> {
    values.prop_map(|n| Int(n.into()))
}

fn any_int() -> impl Strategy<Value = Int> {
    int(-3..4i128)
}

fn lead() -> impl Strategy<Value = Int> {
    int(nonzero(3))
}

const NAMES: [&str; 14] = ["x", "y", "z", "n", "G", "e", "t", "a_1", "m2", "foo", "X", "E5", "ab", "d"];

fn values(names: &[Name]) -> BoxedStrategy<Values> {
    let names = names[4..].to_vec();
    let product = (lead(), prop::collection::vec(int(2..13i128), 0..3));
    let product = product
        .prop_map(move |(factor, bases)| Product { factor, powers: bases.into_iter().zip(names.clone()).collect() });
    (product, 0..3, 0..50u32)
        .prop_map(|(product, kind, bound)| {
            [Values::Equal(product.clone()), Values::Absolute(product), Values::Smooth(bound)][kind as usize].clone()
        })
        .boxed()
}

/// Any problem, with small coefficients so that zeros and ones are common.
fn problem() -> impl Strategy<Value = Problem> {
    let names = Just(NAMES.map(|name| Name::try_from(name.to_string()).unwrap()).to_vec()).prop_shuffle();
    let numbers = (prop::array::uniform9(any_int()), prop::array::uniform4(lead()), 0..11, any::<bool>());
    (names.prop_flat_map(|names| (values(&names), Just(names))), numbers).prop_map(
        |((values, names), (free, leads, family, flag))| {
            let [x, y, z, n] = [0, 1, 2, 3].map(|i| names[i].clone());
            let ([a, b, c, d, e, f, g, h, i], [p, q, r, s]) = (free, leads);
            let denominators = if flag { vec![Int(2.into()), Int(7.into())] } else { vec![] };
            let condition = |slope, constant, k, root| Condition { slope, constant, k, root };
            match family {
                0 => Problem::Recurrence(Recurrence {
                    sequence: x,
                    index: n,
                    a,
                    b,
                    initial: [c, d],
                    negative_indices: flag,
                    values,
                }),
                1 => Problem::Recurrence(Recurrence {
                    sequence: x,
                    index: n,
                    a,
                    b,
                    initial: [c, d],
                    negative_indices: flag,
                    values: Values::AtMost(e),
                }),
                2 => Problem::Quadratic(Quadratic { variable: x, coefficients: [p, a, b], values }),
                3 => Problem::Form(Form { variables: [x, y], coefficients: [a, b, c], constant: d, values }),
                4 => Problem::Mixed(Mixed {
                    variables: [x, y],
                    coefficients: [p, a, q],
                    factor: r,
                    power: (Int(6.into()), n),
                    values,
                }),
                5 => {
                    let polynomial = [(a, 2, 1), (b, 2, 0), (c, 0, 2), (d, 1, 0), (e, 0, 0)]
                        .into_iter()
                        .filter(|(c, ..)| **c != 0)
                        .collect();
                    Problem::Pell(Pell { variables: [x, y, z], conic: [p, q, f], k: r, polynomial })
                }
                6 => Problem::Squares(Squares {
                    variable: n,
                    conditions: vec![condition(p, a, q, x), condition(r, b, s, y), condition(g, h, i, z)],
                }),
                7 => Problem::Tuple(Tuple { elements: vec![p, q, r, s], t: a }),
                8 => Problem::Curve(Curve { variables: [x, y], left: [p, a, b], cubic: [q, c, d, e], denominators }),
                9 => Problem::QuarticCurve(QuarticCurve { variables: [x, y], coefficients: [p, a, b], denominators }),
                _ => Problem::QuarticNorm(QuarticNorm { variables: [x, y], d: p, values }),
            }
        },
    )
}

proptest! {
    #![proptest_config(seeded(5000))]

    #[test]
    fn a_printed_statement_is_input_for_the_same_problem(problem in problem()) {
        prop_assume!(problem.validate().is_ok());
        prop_assert_eq!(read(&problem.statement()).map(|request| request.problem), Ok(problem.clone()), "{}", problem.statement());
    }
}
