//! What the constraints on relations mean on ground terms.

use super::algebra::members;
use super::counting::closed;
use super::{Kind, Term};

/// Each constraint with its operands: `r` is a relation, `s` a set and `e` any element.
pub const SIGNATURES: [(&str, &str); 16] = [
    ("rel", "r"),
    ("pfun", "r"),
    ("dom", "rs"),
    ("ran", "rs"),
    ("inv", "rr"),
    ("id", "sr"),
    ("cp", "ssr"),
    ("comp", "rrr"),
    ("dres", "srr"),
    ("dares", "srr"),
    ("rres", "rsr"),
    ("rares", "rsr"),
    ("rimg", "rss"),
    ("oplus", "rrr"),
    ("apply", "ree"),
    ("apply_to", "ree"),
];

type Pair<'t> = (&'t Term, &'t Term);

pub fn pair(first: Term, second: Term) -> Term {
    Term::Compound("-".into(), vec![first, second])
}

fn parts(term: &Term) -> Option<Pair<'_>> {
    match term {
        Term::Compound(name, args) if name == "-" && args.len() == 2 => Some((&args[0], &args[1])),
        _ => None,
    }
}

fn pairs(relation: &Term) -> Option<Vec<Pair<'_>>> {
    members(relation)?.into_iter().map(parts).collect()
}

fn set<'t>(elements: impl IntoIterator<Item = &'t Term>) -> Term {
    closed(Kind::Set, elements.into_iter().cloned())
}

fn relation<'t>(pairs: impl IntoIterator<Item = Pair<'t>>) -> Term {
    closed(Kind::Set, pairs.into_iter().map(|(x, y)| pair(x.clone(), y.clone())))
}

fn images<'t>(pairs: &[Pair<'t>], first: &Term) -> Vec<&'t Term> {
    pairs.iter().filter(|(x, _)| *x == first).map(|&(_, y)| y).collect()
}

fn is_function(term: &Term) -> bool {
    pairs(term).is_some_and(|pairs| pairs.iter().all(|(x, _)| images(&pairs, x).len() == 1))
}

/// The last argument that makes a constraint true with these before it, if there is one.
pub fn result(name: &str, inputs: &[Term]) -> Option<Term> {
    Some(match (name, inputs) {
        ("dom", [r]) => set(pairs(r)?.into_iter().map(|(x, _)| x)),
        ("ran", [r]) => set(pairs(r)?.into_iter().map(|(_, y)| y)),
        ("inv", [r]) => relation(pairs(r)?.into_iter().map(|(x, y)| (y, x))),
        ("id", [a]) => relation(members(a)?.into_iter().map(|x| (x, x))),
        ("cp", [a, b]) => {
            let (a, b) = (members(a)?, members(b)?);
            relation(a.iter().flat_map(|&x| b.iter().map(move |&y| (x, y))))
        }
        ("comp", [r, s]) => {
            let (r, s) = (pairs(r)?, pairs(s)?);
            relation(r.iter().flat_map(|&(x, y)| images(&s, y).into_iter().map(move |z| (x, z))))
        }
        ("dres" | "dares", [a, r]) => {
            let a = members(a)?;
            relation(pairs(r)?.into_iter().filter(|(x, _)| a.contains(x) == (name == "dres")))
        }
        ("rres" | "rares", [r, a]) => {
            let a = members(a)?;
            relation(pairs(r)?.into_iter().filter(|(_, y)| a.contains(y) == (name == "rres")))
        }
        ("rimg", [r, a]) => {
            let r = pairs(r)?;
            set(members(a)?.into_iter().flat_map(|x| images(&r, x)))
        }
        ("oplus", [r, s]) => {
            let (r, s) = (pairs(r)?, pairs(s)?);
            relation(r.into_iter().filter(|(x, _)| images(&s, x).is_empty()).chain(s.clone()))
        }
        ("apply", [f, _]) if is_function(f) => result("apply_to", inputs)?,
        ("apply_to", [r, x]) => match images(&pairs(r)?, x)[..] {
            [only] => only.clone(),
            _ => return None,
        },
        _ => return None,
    })
}

/// Nothing, for a constraint of another theory.
pub fn holds(name: &str, args: &[Term]) -> Option<bool> {
    let positive = name.strip_prefix('n').unwrap_or(name);
    let (_, sorts) = SIGNATURES.iter().find(|(it, _)| *it == positive)?;
    let are_sets = sorts.chars().zip(args).all(|(sort, arg)| sort == 'e' || members(arg).is_some());
    let (last, inputs) = args.split_last()?;
    let is_true = match positive {
        "rel" => pairs(last).is_some(),
        "pfun" => is_function(last),
        _ => result(positive, inputs).as_ref() == Some(last),
    };
    Some(are_sets && is_true == (name == positive))
}
