//! Changes each number and drops each list element of a certificate.

use pellucid_solver::{Options, Progress, solve};
use pellucid_verifier::check;
use pellucid_verifier::format::Certificate;
use rayon::prelude::*;
use rug::Integer;
use serde_json::Value;

/// One change, at a JSON pointer.
#[derive(Debug)]
enum Edit {
    Set(String, Value),
    Drop(String, usize),
}

/// Each number goes up by one, and in turn down by one, to zero, to its negative or to its double.
fn collect(value: &Value, pointer: String, edits: &mut Vec<Edit>) {
    let others = |n: Integer, turn: usize| {
        let second = [n.clone() - 1, Integer::new(), -n.clone(), n.clone() * 2][turn % 4].clone();
        [n.clone() + 1u32, second].into_iter().filter(move |other| *other != n)
    };
    let turn = edits.len() / 2 + pointer.len();
    match value {
        Value::Object(fields) => {
            fields.iter().for_each(|(key, field)| collect(field, format!("{pointer}/{key}"), edits))
        }
        Value::Array(items) => {
            for (index, item) in items.iter().enumerate() {
                edits.push(Edit::Drop(pointer.clone(), index));
                collect(item, format!("{pointer}/{index}"), edits);
            }
        }
        Value::Number(n) => {
            let changed = others(n.to_string().parse().expect("there are no floats"), turn).filter_map(|n| n.to_i64());
            edits.extend(changed.map(|n| Edit::Set(pointer.clone(), n.into())));
        }
        Value::String(text) => {
            let (numerator, rest) = text.split_at(text.find('/').unwrap_or(text.len()));
            let changed = numerator.parse().into_iter().flat_map(|n| others(n, turn));
            edits.extend(changed.map(|n| Edit::Set(pointer.clone(), format!("{n}{rest}").into())));
        }
        Value::Bool(flag) => edits.push(Edit::Set(pointer, (!flag).into())),
        Value::Null => {}
    }
}

fn apply(original: &Value, edit: &Edit) -> Option<Certificate> {
    let mut value = original.clone();
    match edit {
        Edit::Set(pointer, new) => *value.pointer_mut(pointer)? = new.clone(),
        Edit::Drop(pointer, index) => drop(value.pointer_mut(pointer)?.as_array_mut()?.remove(*index)),
    }
    serde_json::from_value(value).ok()
}

/// Asserts that every mutant is refused or still proves a true statement, and that no solution can
/// be dropped. Tries at most `most` mutants, evenly spread, and returns how many were refused.
pub fn assert_unforgeable(certificate: &Certificate, most: usize) -> usize {
    assert_eq!(check(certificate).message, None, "the original must pass");
    let (original, mut edits) = (serde_json::to_value(certificate).expect("it is plain data"), Vec::new());
    collect(&original, String::new(), &mut edits);
    let refused = |edit: &&Edit| {
        let Some(mutant) = apply(&original, edit) else { return true };
        let report = check(&mutant);
        if report.message.is_some() {
            return true;
        }
        let truth = match mutant.problem == certificate.problem {
            true => certificate.solutions.clone(),
            false => solve(&mutant.problem, &Options::default(), &Progress::default()).report.solutions,
        };
        assert_eq!(report.solutions, truth, "{edit:?} forges {}", mutant.problem.statement());
        assert_eq!(mutant.solutions, truth, "{edit:?} passes with another list");
        false
    };
    edits.par_iter().step_by(edits.len().div_ceil(most)).filter(refused).count()
}
