//! What formulas and the predicates made of them mean on ground terms. No local variable may have the
//! name of one outside it.

use super::counting::closed;
use super::matching::{matches, solutions};
use super::{Kind, Literal, Term, Valuation, joined};
use std::fmt;
use std::rc::Rc;

#[derive(Clone)]
pub enum Formula {
    Literal(Literal),
    Neg(Box<Formula>),
    And(Box<[Formula; 2]>),
    Or(Box<[Formula; 2]>),
    Implies(Box<[Formula; 2]>),
    Every(Box<Range>),
    Exists(Box<Range>),
    /// With the term that is collected, and the set of those.
    Comprehension(Box<Range>, Term, Term),
    Let(Vec<Term>, Vec<Literal>, Box<Formula>),
    Call(Rc<Predicate>, Vec<Term>),
}

/// The `Pattern in Aggregate, Body` of a quantifier.
#[derive(Clone)]
pub struct Range {
    pub pattern: Term,
    pub aggregate: Term,
    pub body: Formula,
}

pub struct Predicate {
    pub name: String,
    pub clauses: Vec<Clause>,
}

pub struct Clause {
    pub head: Vec<Term>,
    /// They give the variables that are not in the head their values.
    pub definitions: Vec<Literal>,
    pub body: Formula,
}

fn value(term: &Term, valuation: &Valuation) -> Term {
    term.value(valuation).expect("tails of the right sort")
}

/// A disjunction is true if any part is, and false if all are. A conjunction is the reverse.
fn combined(needs_all: bool, mut parts: impl Iterator<Item = bool>) -> bool {
    if needs_all { parts.all(|it| it) } else { parts.any(|it| it) }
}

impl Range {
    /// For each element, the ways in which it matches.
    fn ways(&self, valuation: &Valuation) -> Vec<Vec<Valuation>> {
        let aggregate = value(&self.aggregate, valuation);
        aggregate.contents().0.iter().map(|it| matches(&self.pattern, it, valuation)).collect()
    }

    pub fn collected(&self, term: &Term, valuation: &Valuation) -> Term {
        let ways = self.ways(valuation).into_iter().flatten();
        closed(Kind::Set, ways.filter(|way| self.body.holds(way)).map(|way| value(term, &way)))
    }
}

impl Formula {
    pub fn negated(self) -> Formula {
        Formula::Neg(Box::new(self))
    }

    /// Inside a form, where negation is exact and no operand of the wrong sort is an error.
    pub fn enclosed(self) -> Formula {
        Formula::Let(Vec::new(), Vec::new(), Box::new(self))
    }

    pub fn holds(&self, valuation: &Valuation) -> bool {
        self.is(true, valuation)
    }

    /// Truth and falsity are asked apart, since a `let` whose definitions fail has neither.
    fn is(&self, truth: bool, valuation: &Valuation) -> bool {
        let in_some_way = |body: &Formula, ways: &[Valuation]| {
            combined(!truth, ways.iter().map(|way| body.is(truth, way)))
        };
        match self {
            Formula::Literal(literal) => literal.holds(valuation) == truth,
            Formula::Neg(inner) => inner.is(!truth, valuation),
            Formula::And(parts) => combined(truth, parts.iter().map(|it| it.is(truth, valuation))),
            Formula::Or(parts) => combined(!truth, parts.iter().map(|it| it.is(truth, valuation))),
            Formula::Implies(parts) => {
                let sides = [parts[0].is(!truth, valuation), parts[1].is(truth, valuation)];
                combined(!truth, sides.into_iter())
            }
            Formula::Every(range) => {
                combined(truth, range.ways(valuation).iter().map(|it| in_some_way(&range.body, it)))
            }
            Formula::Exists(range) => in_some_way(&range.body, &range.ways(valuation).concat()),
            Formula::Comprehension(range, term, set) => {
                (range.collected(term, valuation) == value(set, valuation)) == truth
            }
            Formula::Let(_, definitions, body) => {
                solutions(definitions, vec![valuation.clone()]).iter().any(|it| body.is(truth, it))
            }
            Formula::Call(predicate, args) => {
                let call = value(&predicate.applied_to(args), valuation);
                let clauses = predicate.clauses.iter().map(|clause| {
                    let ways =
                        matches(&predicate.applied_to(&clause.head), &call, &Valuation::new());
                    in_some_way(&clause.body, &solutions(&clause.definitions, ways))
                });
                combined(!truth, clauses)
            }
        }
    }

    /// The constraints in it, and the terms of each form or call as one more.
    pub fn literals(&self) -> Vec<Literal> {
        let of_range = |range: &Range, more: &[&Term]| {
            let terms = [&range.pattern, &range.aggregate].into_iter().chain(more.iter().copied());
            let own = Literal::new("range", terms.cloned().collect::<Vec<_>>());
            [vec![own], range.body.literals()].concat()
        };
        match self {
            Formula::Literal(literal) => vec![literal.clone()],
            Formula::Neg(inner) => inner.literals(),
            Formula::And(parts) | Formula::Or(parts) | Formula::Implies(parts) => {
                parts.iter().flat_map(Formula::literals).collect()
            }
            Formula::Every(range) | Formula::Exists(range) => of_range(range, &[]),
            Formula::Comprehension(range, term, set) => of_range(range, &[term, set]),
            Formula::Let(_, definitions, body) => [definitions.clone(), body.literals()].concat(),
            Formula::Call(predicate, args) => vec![Literal::new(&predicate.name, args.clone())],
        }
    }
}

impl Predicate {
    fn applied_to(&self, args: &[Term]) -> Term {
        Term::Compound(self.name.clone(), args.to_vec())
    }
}

impl fmt::Display for Range {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{} in {}, {}", self.pattern, self.aggregate, self.body)
    }
}

impl fmt::Display for Formula {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Formula::Literal(literal) => write!(out, "{literal}"),
            Formula::Neg(inner) => write!(out, "neg({inner})"),
            Formula::And(parts) => write!(out, "({}, {})", parts[0], parts[1]),
            Formula::Or(parts) => write!(out, "({} ; {})", parts[0], parts[1]),
            Formula::Implies(parts) => write!(out, "implies({}, {})", parts[0], parts[1]),
            Formula::Every(range) => write!(out, "every({range})"),
            Formula::Exists(range) => write!(out, "some({range})"),
            Formula::Comprehension(range, term, set) => {
                write!(out, "comprehension({range}, {term}, {set})")
            }
            Formula::Let(_, definitions, body) if definitions.is_empty() => {
                write!(out, "let([], true, {body})")
            }
            Formula::Let(locals, definitions, body) => {
                write!(out, "let([{}], ({}), {body})", joined(locals), joined(definitions))
            }
            Formula::Call(predicate, args) => write!(out, "{}", predicate.applied_to(args)),
        }
    }
}

impl fmt::Display for Predicate {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        self.clauses.iter().try_for_each(|clause| {
            let goals = clause.definitions.iter().map(Literal::to_string);
            let body = joined(goals.chain([clause.body.to_string()]));
            writeln!(out, "{} :- {body}.", self.applied_to(&clause.head))
        })
    }
}
