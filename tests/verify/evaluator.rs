//! Runs formulas from left to right on ground values. A goal may give values to new variables only
//! where it defines them, so a negation is always of a ground goal, and exact.

use crate::ground::matching::{matches, solutions};
use crate::ground::{Literal, Term, Valuation};
use crate::reader::functor;
use std::slice;

/// A fact has the body `true`.
#[derive(Clone)]
pub struct Rule {
    pub head: Term,
    pub body: Term,
}

impl Rule {
    pub fn new(clause: &Term) -> Rule {
        match functor(clause) {
            (":-", [head, body]) => Rule { head: head.clone(), body: body.clone() },
            _ => Rule { head: clause.clone(), body: Term::Atom("true".into()) },
        }
    }

    pub fn argument(&self, position: usize) -> &Term {
        &functor(&self.head).1[position]
    }
}

pub struct Program(pub Vec<Rule>);

fn is_known(term: &Term, valuation: &Valuation) -> bool {
    let all = |terms: &[Term]| terms.iter().all(|it| is_known(it, valuation));
    match term {
        Term::Var(name) => valuation.contains_key(name),
        Term::Atom(_) => true,
        Term::Compound(_, args) => all(args),
        Term::Aggregate(_, elements, tail) => all(elements) && is_known(tail, valuation),
    }
}

pub fn value(term: &Term, valuation: &Valuation) -> Term {
    term.value(valuation).expect("tails of the right sort")
}

/// The ways to go on so that each pattern has its value.
pub fn match_all<'t>(
    pairs: impl IntoIterator<Item = (&'t Term, Term)>,
    valuation: Valuation,
) -> Vec<Valuation> {
    pairs.into_iter().fold(vec![valuation], |mut ways, (pattern, value)| match pattern {
        // The usual case, which need not copy the valuation.
        Term::Var(name) if ways.len() == 1 && !ways[0].contains_key(name) => {
            ways[0].insert(name.clone(), value);
            ways
        }
        _ => ways.iter().flat_map(|way| matches(pattern, &value, way)).collect(),
    })
}

impl Program {
    pub fn rules(&self, name: &str) -> impl Iterator<Item = &Rule> {
        self.0.iter().filter(move |rule| functor(&rule.head).0 == name)
    }

    pub fn holds(&self, goal: &Term, valuation: Valuation) -> bool {
        !self.solve(goal, valuation).is_empty()
    }

    /// Each extension of the valuation under which the goal is true.
    pub fn solve(&self, goal: &Term, valuation: Valuation) -> Vec<Valuation> {
        let is_true = match functor(goal) {
            ("true", []) => true,
            (",", [first, second]) => {
                let ways = self.solve(first, valuation);
                return ways.into_iter().flat_map(|way| self.solve(second, way)).collect();
            }
            (";", parts) => {
                return parts.iter().flat_map(|it| self.solve(it, valuation.clone())).collect();
            }
            ("neg", [inner]) => !self.holds(inner, valuation.clone()),
            ("every", [range, body]) => {
                let ("in", [pattern, domain]) = functor(range) else { panic!("no range: {range}") };
                value(domain, &valuation).contents().0.into_iter().all(|element| {
                    let ways = matches(pattern, element, &valuation);
                    ways.into_iter().any(|way| self.holds(body, way))
                })
            }
            (name, args) if self.rules(name).next().is_some() => {
                return self.rules(name).flat_map(|it| self.call(it, args, &valuation)).collect();
            }
            (name, args) if is_known(goal, &valuation) => {
                Literal::new(name, args).holds(&valuation)
            }
            (name, args) => {
                return solutions(slice::from_ref(&Literal::new(name, args)), vec![valuation]);
            }
        };
        if is_true { vec![valuation] } else { Vec::new() }
    }

    /// The known arguments go in, and the others come out.
    fn call(&self, rule: &Rule, args: &[Term], outer: &Valuation) -> Vec<Valuation> {
        let pairs = functor(&rule.head).1.iter().zip(args);
        let (inputs, outputs): (Vec<_>, Vec<_>) = pairs.partition(|(_, arg)| is_known(arg, outer));
        let given = inputs.into_iter().map(|(formal, arg)| (formal, value(arg, outer)));
        let entries = match_all(given, Valuation::new());
        let exits = entries.into_iter().flat_map(|inner| self.solve(&rule.body, inner));
        let back = |inner| {
            let results = outputs.iter().map(|&(formal, arg)| (arg, value(formal, &inner)));
            match_all(results, outer.clone())
        };
        exits.flat_map(back).collect()
    }
}
