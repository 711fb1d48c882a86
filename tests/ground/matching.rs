//! The ways in which local variables get their values.

use super::arithmetic::evaluated;
use super::counting::number;
use super::{Literal, Term, Valuation};

/// Each extension of the valuation under which the pattern has the value. An aggregate in a pattern
/// must be closed.
pub fn matches(pattern: &Term, value: &Term, valuation: &Valuation) -> Vec<Valuation> {
    let mut ways = vec![valuation.clone()];
    match (pattern, value) {
        (Term::Var(name), _) => {
            ways[0].entry(name.clone()).or_insert_with(|| value.clone());
        }
        (Term::Compound(_, parts), Term::Compound(_, args)) if parts.len() == args.len() => {
            for (part, arg) in parts.iter().zip(args) {
                ways = ways.iter().flat_map(|way| matches(part, arg, way)).collect();
            }
        }
        (Term::Aggregate(_, parts, _), _) => {
            for part in parts {
                ways = ways.iter().flat_map(|way| member_matches(part, value, way)).collect();
            }
        }
        (Term::Compound(..), _) => ways.clear(),
        (Term::Atom(_), _) => {}
    }
    // Those were only candidates: names, kinds and the elements left over are compared here.
    ways.retain(|way| pattern.value(way).as_ref() == Some(value));
    ways
}

fn member_matches(pattern: &Term, aggregate: &Term, valuation: &Valuation) -> Vec<Valuation> {
    aggregate.contents().0.into_iter().flat_map(|it| matches(pattern, it, valuation)).collect()
}

/// The new variables are on the left of `=`, `in` and `#=`, and in the last argument of a function.
fn defined(definition: &Literal, valuation: &Valuation) -> Option<Vec<Valuation>> {
    Some(match (&definition.name[..], &definition.args[..]) {
        ("=", [pattern, term]) => matches(pattern, &term.value(valuation)?, valuation),
        ("in", [pattern, term]) => member_matches(pattern, &term.value(valuation)?, valuation),
        ("#=", [local, term]) => matches(local, &number(evaluated(term, valuation)?), valuation),
        (_, args) => matches(args.last()?, &definition.result(valuation)?, valuation),
    })
}

/// The ways to go on from these so that the definitions hold, each using those before it.
pub fn solutions(definitions: &[Literal], ways: Vec<Valuation>) -> Vec<Valuation> {
    definitions.iter().fold(ways, |ways, definition| {
        ways.iter().filter_map(|way| defined(definition, way)).flatten().collect()
    })
}
