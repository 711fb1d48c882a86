//! What constraints mean on ground terms, and random constraints to try. It shares no code with the
//! solver, and is meant to be plainly right rather than quick.

pub mod algebra;
pub mod arithmetic;
pub mod counting;
pub mod formula;
pub mod matching;
pub mod parse;
pub mod random;
pub mod relations;

use std::collections::BTreeMap;
use std::fmt;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Debug)]
pub enum Kind {
    List,
    Bag,
    CList,
    Set,
}

impl Kind {
    pub const ALL: [Kind; 4] = [Kind::List, Kind::Bag, Kind::CList, Kind::Set];

    fn brackets(self) -> (&'static str, &'static str) {
        [("[", "]"), ("bag{", "}"), ("clist[", "]"), ("{", "}")][self as usize]
    }

    pub fn empty(self) -> Term {
        let (open, close) = self.brackets();
        Term::Atom(format!("{open}{close}"))
    }
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Debug)]
pub enum Term {
    Var(String),
    Atom(String),
    Compound(String, Vec<Term>),
    /// At least one element, and a tail.
    Aggregate(Kind, Vec<Term>, Box<Term>),
}

/// A ground term in normal form for each variable.
pub type Valuation = BTreeMap<String, Term>;

impl Term {
    pub fn aggregate(kind: Kind, elements: Vec<Term>, tail: Term) -> Term {
        if elements.is_empty() { tail } else { Term::Aggregate(kind, elements, Box::new(tail)) }
    }

    /// The normal form, in which equal terms are identical. Nothing, if a tail has the wrong sort.
    pub fn value(&self, valuation: &Valuation) -> Option<Term> {
        Some(match self {
            Term::Var(name) => valuation[name].clone(),
            Term::Atom(_) => self.clone(),
            Term::Compound(name, args) => Term::Compound(name.clone(), values(args, valuation)?),
            Term::Aggregate(kind, elements, tail) => {
                let mut elements = values(elements, valuation)?;
                let tail = match tail.value(valuation)? {
                    Term::Aggregate(other, more, tail) if other == *kind => {
                        elements.extend(more);
                        *tail
                    }
                    Term::Aggregate(..) if *kind != Kind::List => return None,
                    tail => tail,
                };
                if matches!(kind, Kind::Set | Kind::Bag) {
                    elements.sort();
                }
                if matches!(kind, Kind::Set | Kind::CList) {
                    elements.dedup();
                }
                Term::aggregate(*kind, elements, tail)
            }
        })
    }

    /// The elements met along the tails, and what is left at their end.
    pub fn contents(&self) -> (Vec<&Term>, &Term) {
        let Term::Aggregate(_, elements, tail) = self else { return (Vec::new(), self) };
        let (more, kernel) = tail.contents();
        (elements.iter().chain(more).collect(), kernel)
    }

    /// The term itself and all that are written in it.
    pub fn subterms(&self) -> Vec<&Term> {
        let parts = match self {
            Term::Var(_) | Term::Atom(_) => Vec::new(),
            Term::Compound(_, args) => args.iter().collect(),
            Term::Aggregate(_, elements, tail) => elements.iter().chain([&**tail]).collect(),
        };
        [self].into_iter().chain(parts.into_iter().flat_map(Term::subterms)).collect()
    }

    pub fn mentions(&self, wanted: &Term) -> bool {
        self.subterms().contains(&wanted)
    }
}

fn values(terms: &[Term], valuation: &Valuation) -> Option<Vec<Term>> {
    terms.iter().map(|term| term.value(valuation)).collect()
}

/// A constraint, by the name that programs call it.
#[derive(Clone, PartialEq, Debug)]
pub struct Literal {
    pub name: String,
    pub args: Vec<Term>,
}

impl Literal {
    pub fn new(name: &str, args: impl Into<Vec<Term>>) -> Literal {
        Literal { name: name.into(), args: args.into() }
    }

    pub fn holds(&self, valuation: &Valuation) -> bool {
        if let Some(verdict) = arithmetic::holds(self, valuation) {
            return verdict;
        }
        let Some(args) = values(&self.args, valuation) else { return false };
        let may_end =
            |kind, tail: &Term| !matches!(tail, Term::Aggregate(other, ..) if *other != kind);
        match (&self.name[..], &args[..]) {
            ("=", [a, b]) => a == b,
            ("neq", [a, b]) => a != b,
            ("in", [a, b]) => b.contents().0.contains(&a),
            ("nin", [a, b]) => !b.contents().0.contains(&a),
            ("kernel", [a, b]) => a.contents().1 == b,
            ("set_tail", [tail]) => may_end(Kind::Set, tail),
            ("bag_tail", [tail]) => may_end(Kind::Bag, tail),
            ("clist_tail", [tail]) => may_end(Kind::CList, tail),
            ("neg", [Term::Compound(name, args)]) => {
                !Literal::new(name, args.clone()).holds(valuation)
            }
            (name, args) => counting::holds(name, args)
                .or_else(|| relations::holds(name, args))
                .unwrap_or_else(|| algebra::holds(name, args)),
        }
    }

    /// The one value of the last argument that makes it true, if it is a function and has one here.
    pub fn result(&self, valuation: &Valuation) -> Option<Term> {
        let inputs = values(self.args.split_last()?.1, valuation)?;
        let theories = [algebra::function, counting::result, relations::result];
        theories.iter().find_map(|result| result(&self.name, &inputs))
    }
}

pub fn all_hold(literals: &[Literal], valuation: &Valuation) -> bool {
    literals.iter().all(|literal| literal.holds(valuation))
}

/// The items with commas between them, which makes a query of literals.
pub fn joined<T: fmt::Display>(items: impl IntoIterator<Item = T>) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(", ")
}

/// The query that gives the variables their values.
pub fn bindings(valuation: &Valuation) -> String {
    joined(valuation.iter().map(|(name, value)| format!("{name} = {value}")))
}

/// In brackets if it has a symbol of its own, which could run into the dash or regroup with it.
fn beside_a_dash(term: &Term) -> String {
    match term {
        Term::Atom(name) | Term::Compound(name, _) if name.starts_with(['-', '+', '*', '/']) => {
            format!("({term})")
        }
        _ => term.to_string(),
    }
}

impl fmt::Display for Term {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Term::Var(name) | Term::Atom(name) => out.write_str(name),
            Term::Compound(name, args) if name == "-" && args.len() == 2 => {
                write!(out, "{}-{}", beside_a_dash(&args[0]), beside_a_dash(&args[1]))
            }
            Term::Compound(name, args) => write!(out, "{name}({})", joined(args)),
            Term::Aggregate(kind, elements, tail) => {
                let (open, close) = kind.brackets();
                let tail = if **tail == kind.empty() { String::new() } else { format!("|{tail}") };
                write!(out, "{open}{}{tail}{close}", joined(elements))
            }
        }
    }
}

impl fmt::Display for Literal {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match (&self.name[..], &self.args[..]) {
            (name @ ("=" | "neq" | "in" | "nin"), [a, b]) => write!(out, "{a} {name} {b}"),
            (name, [a, b]) if name.starts_with('#') => write!(out, "{a} {name} {b}"),
            // Called on a list, it would be the predicate of `library(lists)`.
            ("subset", [a, b]) => write!(out, "(set({a}), set({b}), subset({a}, {b}))"),
            (name, args) => write!(out, "{name}({})", joined(args)),
        }
    }
}
