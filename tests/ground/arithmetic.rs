//! What comparisons of integers mean on ground terms.

use super::{Literal, Term, Valuation};

pub const COMPARISONS: [&str; 6] = ["#=", r"#\=", "#<", "#=<", "#>", "#>="];

pub fn integer(term: &Term) -> Option<i64> {
    let Term::Atom(text) = term else { return None };
    text.parse().ok()
}

/// Only what is written is an operation: a variable whose value is the pair `3-1` is no integer.
pub fn evaluated(expression: &Term, valuation: &Valuation) -> Option<i64> {
    let Term::Compound(name, args) = expression else {
        return integer(&expression.value(valuation)?);
    };
    let args = args.iter().map(|arg| evaluated(arg, valuation)).collect::<Option<Vec<_>>>()?;
    match (&name[..], &args[..]) {
        ("+", &[a, b]) => Some(a + b),
        ("-", &[a, b]) => Some(a - b),
        ("*", &[a, b]) => Some(a * b),
        ("//", &[a, b]) => a.checked_div(b),
        ("mod", &[a, b]) => Some((a.checked_rem(b)? + b) % b),
        ("min", &[a, b]) => Some(a.min(b)),
        ("max", &[a, b]) => Some(a.max(b)),
        _ => None,
    }
}

/// Nothing, for a constraint of another theory.
pub fn holds(literal: &Literal, valuation: &Valuation) -> Option<bool> {
    if matches!(&literal.name[..], "ins" | "all_different") {
        return Some(global(literal, valuation).unwrap_or(false));
    }
    let compare = match &literal.name[..] {
        "#=" => i64::eq,
        r"#\=" => i64::ne,
        "#<" => i64::lt,
        "#=<" => i64::le,
        "#>" => i64::gt,
        "#>=" => i64::ge,
        _ => return None,
    };
    let [a, b] = [0, 1].map(|side| evaluated(&literal.args[side], valuation));
    Some(a.zip(b).is_some_and(|(a, b)| compare(&a, &b)))
}

/// Nothing, unless the list is one of integers.
fn global(literal: &Literal, valuation: &Valuation) -> Option<bool> {
    let list = literal.args[0].value(valuation)?;
    let items = list.contents().0.into_iter().map(integer).collect::<Option<Vec<_>>>()?;
    Some(match literal.args.get(1) {
        Some(Term::Compound(_, ends)) => {
            let range = integer(&ends[0])?..=integer(&ends[1])?;
            items.iter().all(|it| range.contains(it))
        }
        _ => items.iter().enumerate().all(|(position, it)| !items[..position].contains(it)),
    })
}
