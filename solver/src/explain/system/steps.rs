//! The sentences for each rule of format 2, up to its cases.

use super::{Teller, equation, plane};
use crate::explain::elliptic::Beside;
use crate::explain::notation::all_of;
use crate::explain::{Explanation, family};
use crate::system::branch::Branch;
use crate::system::cases::Case;
use crate::system::poly::Poly;
use crate::text::short;
use pellucid_verifier::format::{Int, Problem, Proof, Row};
use pellucid_verifier::report::Table;
use pellucid_verifier::system::{Conic, Expression, Operator, Range, Rule, Shells, Stride};

/// Rows of a lemma's solutions that are shown.
const ROWS: usize = 40;

fn product(factors: impl IntoIterator<Item = Expression>) -> Expression {
    let factors = factors.into_iter().filter(|factor| *factor != Expression::Number(1.into()));
    let mut factors: Vec<_> = factors.map(|factor| (Operator::Times, factor)).collect();
    if factors.len() == 1 { factors.remove(0).1 } else { Expression::Product(factors) }
}

fn power(base: &Expression, exponent: u32) -> Expression {
    if exponent == 1 {
        base.clone()
    } else {
        Expression::Power(base.clone().into(), Expression::Number(exponent.into()).into())
    }
}

pub fn tell(teller: &Teller, branch: &Branch, rule: &Rule, cases: &[Case]) -> Option<Explanation> {
    let told = Explanation::new();
    Some(match rule {
        Rule::SplitRange { unknown, from, count, new } => {
            let (first, beyond) = (branch.read(from)?, branch.read(from)? + Poly::constant(*count));
            let values = match count {
                0 => {
                    return Some(
                        told.say(format!("Compare ${unknown}$ with ${first}$, and let ${new} >= 0$ measure the gap.")),
                    );
                }
                1 => format!("${unknown} = {first}$ by itself"),
                _ => format!("the values ${first} <= {unknown} <= {}$ one by one", beyond - Poly::constant(1)),
            };
            told.say(format!("Take {values}, and let ${new} >= 0$ count any others."))
        }
        Rule::SplitResidues { unknown, modulus, new } => {
            let kind = if branch.ranges[unknown] == Range::Natural {
                format!("${new} >= 0$")
            } else {
                format!("an integer ${new}$")
            };
            let class = if *modulus == 2 { "parity".into() } else { format!("residue modulo ${modulus}$") };
            told.say(format!("Write ${unknown}$ by its {class}, with {kind}."))
        }
        Rule::SplitClasses { value, modulus, new } => {
            let x = all_of(branch.read(value)?.unknowns());
            match cases.len() {
                0 => told.say(format!("Modulo ${modulus}$, no {x} makes ${value}$ an integer.")),
                1 => {
                    told.say(format!("As ${value}$ is an integer, {} for an integer ${new}$.", super::title(&cases[0])))
                }
                count => told
                    .say(format!("As ${value}$ is an integer, {x} lies in one of {count} classes modulo ${modulus}$.")),
            }
        }
        Rule::Change { new, .. } => {
            let changed: Vec<String> = cases.first()?.of(branch)?.equations().map(equation).collect();
            let told = told.say(format!(
                "Any integers can be written as {}, with integers {}.",
                super::title(&cases[0]),
                all_of(new)
            ));
            if changed.is_empty() { told } else { told.say("Then").display(changed.join(", ") + ".") }
        }
        Rule::Conic(conic) => self::conic(branch, conic, cases),
        Rule::Member { family, .. } => {
            let values = branch
                .system
                .unknowns()
                .into_iter()
                .zip(&branch.answer)
                .filter(|((name, _), value)| value.as_unknown() != Some(name));
            let values = all_of(values.map(|((name, _), value)| format!("{name} = {value}")));
            let place = if teller.certificate.families.len() == 1 {
                "the family".into()
            } else {
                format!("family {}", family + 1)
            };
            told.say(if values.is_empty() {
                format!("That is {place}.")
            } else {
                format!("So {values}, which is in {place}.")
            })
        }
        Rule::Imply { equation: new, .. } => {
            told.say("Combining the equations gives").display(equation(&branch.read(new)?) + ".")
        }
        Rule::Identity { equation: new } => {
            let new = branch.read(new)?;
            told.say(format!("For every {} the recurrence gives", all_of(new.unknowns()))).display(equation(&new) + ".")
        }
        Rule::Eliminate { unknown, value } => {
            let child = cases.first()?.of(branch)?;
            let changed: Vec<String> = child.equations().filter(|p| !branch.knows(p)).map(equation).collect();
            match changed.is_empty() {
                true => told.say(format!("Here ${unknown} = {value}$ follows from the other unknowns.")),
                false => {
                    told.say(format!("Substituting ${unknown} = {value}$ gives")).display(changed.join(", ") + ".")
                }
            }
        }
        Rule::Roots { equation: known } if branch.read(known)?.as_unknown().is_some() => told,
        Rule::Roots { equation: known } => {
            let roots = if cases.is_empty() {
                "no root".into()
            } else {
                format!(
                    "only {}",
                    all_of(cases.iter().flat_map(|case| &case.equations).map(|(x, root)| format!("{x} = {root}")))
                )
            };
            told.say(format!("The equation ${}$ allows {roots}.", equation(&branch.read(known)?)))
        }
        Rule::FactorZero { factors } => {
            let whole = product(factors.iter().map(|(factor, count)| power(factor, *count)));
            told.say("The equation factors as").display(format!("{whole} = 0,")).say("so a factor vanishes.")
        }
        Rule::FactorDivisors { left, right, product: value, new } => {
            let kind = match new.is_empty() {
                true => format!("a divisor of ${value}$"),
                false => format!(
                    "a product of the primes on the right, with exponents {} that are at least $0$",
                    all_of(new.iter().flatten())
                ),
            };
            let whole = product([left.clone(), right.clone()]);
            told.say("Write the equation as")
                .display(format!("{whole} = {value}."))
                .say(format!("Each factor is {kind}."))
        }
        Rule::FactorPowers { left, right, k, root, degree, multipliers, .. } => {
            let (whole, value) = (
                product([left.clone(), right.clone()]),
                product([Poly::constant(&k.0).expression(), power(root, *degree)]),
            );
            let (a, b) = (branch.read(left)?, branch.read(right)?);
            let common = match multipliers {
                Some([u, v]) => (branch.read(u)? * &a + branch.read(v)? * &b).as_integer()?.abs(),
                None => branch.gcd(&a, &b)?.clone(),
            };
            let gcd = if common == 1 {
                "The two factors are coprime".into()
            } else {
                format!("The gcd of the two factors divides ${common}$")
            };
            let kind = ["a square", "a cube"]
                .get(*degree as usize - 2)
                .map_or(format!("a power with exponent ${degree}$"), |kind| kind.to_string());
            let text = format!("{gcd}. So each is {kind} times one of a few numbers, unless one is $0$.");
            told.say("Write the equation as").display(format!("{whole} = {value}.")).say(text)
        }
        Rule::Mordell { x, y, k, new } => super::mordell::tell([x, y], k, new, cases),
        Rule::Corner { curve, bound, functions, relation } => {
            plane::corner(branch, curve, *bound, functions, relation, cases.len())?
        }
        Rule::Definite { curve, weights, radius, product, .. } => {
            plane::definite(branch, curve, *weights, *radius, product.as_deref(), cases.len())?
        }
        Rule::TwoSides(hints) => super::sums::two_sides(branch, hints)?,
        Rule::ThreeTerms(hints) => super::sums::three_terms(branch, hints)?,
        Rule::Thue(hints) => super::thue::thue(branch, hints)?,
        Rule::NormPower(hints) => super::thue::norm(hints, cases.len()),
        Rule::Mahler(hints) => super::thue::mahler(branch, hints)?,
        Rule::Selmer(_) => told,
        Rule::Congruence { modulus, .. } => told.say(format!("There is no solution modulo ${modulus}$.")),
        Rule::Lemma { problem, values, solutions, proof, shells } => {
            lemma(teller, branch, problem, values, solutions, proof, shells.as_deref())
        }
        _ => return None,
    })
}

/// The diagonal form of a conic, and how its solutions are known.
fn conic(branch: &Branch, conic: &Conic, cases: &[Case]) -> Explanation {
    let Conic { unknowns, coordinates, d, n, stride, .. } = conic;
    let mut fresh = branch.fresh("XYUV");
    let [x, y] = coordinates.clone().map(|value| match value {
        Expression::Unknown(name) => (name, None),
        value => (fresh.next().expect("the names never run out"), Some(value)),
    });
    let told = match all_of([&x, &y].iter().filter_map(|(name, value)| Some(format!("{name} = {}", value.as_ref()?)))) {
        none if none.is_empty() => Explanation::new().say("Consider"),
        new => Explanation::new().say(format!("Put {new}. Then")),
    };
    let (x, y, root) = (x.0, y.0, format!("sqrt({d})"));
    let form = Poly::unknown(&x).pow(2) - Poly::unknown(&y).pow(2).scaled(&d.0);
    let told = told.display(format!("{form} = {n}."));
    let told = told.say(format!(
        "So ${x} + {y}*{root}$ generates an ideal of norm ${}$, and the factors of that number give all such ideals.",
        n.as_abs().clone()
    ));
    let unknowns = all_of(unknowns);
    let Some(Stride { t: Int(t), w: Int(w), .. }) = stride else {
        let method = if **d < 0 { "Their shortest vectors" } else { "Their continued fractions" };
        return told.say(format!("{method} leave {} points with integers {unknowns}.", cases.len()));
    };
    let step = match t.is_even() && w.is_even() {
        true => format!("{} + {}*{root}", short(&(t.clone() / 2u32)), short(&(w.clone() / 2u32))),
        false => format!("({} + {}*{root})/2", short(t), short(w)),
    };
    told.say(format!("Their continued fractions give the generators. Under the unit ${step}$ these fall into finitely many lines."))
        .say(format!("Along a line, {unknowns} follow a linear recurrence. Each end of each line lies in a family, or fails a congruence or an inequality for good."))
}

/// "Put u = 2^x. Then …", the solutions of that problem, and their proof.
fn lemma(
    teller: &Teller,
    branch: &Branch,
    problem: &Problem,
    values: &[Expression],
    solutions: &[Row],
    proof: &Proof,
    shells: Option<&Shells>,
) -> Explanation {
    let taken: Vec<&str> = branch
        .ranges
        .keys()
        .chain(&branch.gone)
        .chain(branch.system.sequences.iter().map(|g| &g.name))
        .map(|name| &**name)
        .collect();
    let descent = crate::solve::assumed_rank(proof).and_then(|_| teller.descent.take());
    let proved = family(teller.job, problem, proof, Beside { descent, shells }, &taken);
    if teller.is_whole(problem) {
        return proved;
    }
    let mut names: Vec<String> = problem.unknowns().into_iter().map(String::from).collect();
    if let Problem::Recurrence(recurrence) = problem {
        names.push(format!("{}({})", recurrence.sequence, recurrence.index));
    }
    let renamed = names.iter().zip(values).filter(|(name, value)| **name != value.to_string());
    let told = match all_of(renamed.map(|(name, value)| format!("{name} = {value}"))) {
        none if none.is_empty() => Explanation::new().say("Consider"),
        new => Explanation::new().say(format!("Put {new}. Then")),
    };
    let statement = problem.statement();
    let mut parts = statement.split(" --");
    let equations = parts.next().unwrap_or_default().to_string();
    let smooth = parts.find_map(|option| option.strip_prefix("smooth ")).map(|bound| format!(" is {bound}-smooth"));
    let told = told.display(equations + &smooth.unwrap_or_default() + ".");

    let Table(rows) = Table::new(problem, solutions);
    let cells =
        |row: &Vec<String>| row.iter().map(|cell| format!("${}$", cell.replace('±', "+/-"))).collect::<Vec<_>>();
    let told = match solutions.len() {
        0 => told.say("This has no solution."),
        count if rows.len() > ROWS => {
            told.say(format!("This has exactly {count} solutions, which the certificate lists."))
        }
        _ => told.say("This has only the following solutions.").table(cells(&rows[0]), rows[1..].iter().map(cells)),
    };
    told.part("Proof", proved)
}
