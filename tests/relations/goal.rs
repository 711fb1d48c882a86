//! A conjunction of formulas, after the constraints on single variables that give it one meaning.

use crate::ground::algebra::set_of;
use crate::ground::formula::Formula;
use crate::ground::{Kind, Literal, Term, Valuation, all_hold, joined};
use crate::setting::{Setting, Variable};
use std::fmt;

#[derive(Clone)]
pub struct Goal {
    /// The shared ones, in the order in which they first occur.
    pub variables: Vec<Variable>,
    pub sorts: Vec<Literal>,
    pub formulas: Vec<Formula>,
}

/// Outside the forms a negation takes these for granted, and an integer that is none is an error.
fn stated_sort(variable: &Variable) -> Option<Literal> {
    let term = variable.term();
    match variable.sort {
        's' | 'r' => Some(Literal::new("set", [term])),
        'b' => Some(Literal::new("bag_subset", [term.clone(), term])),
        'i' => Some(Literal::new("#=", [term.clone(), term])),
        _ => None,
    }
}

/// A tail has its sort even in a branch that is not taken.
fn tail_sort(term: &Term) -> Option<Literal> {
    let Term::Aggregate(kind, _, tail) = term else { return None };
    let name = match kind {
        Kind::Set => "set_tail",
        Kind::Bag => "bag_tail",
        Kind::CList => "clist_tail",
        Kind::List => return None,
    };
    matches!(**tail, Term::Var(_)).then(|| Literal::new(name, [(**tail).clone()]))
}

impl Goal {
    pub fn new(setting: &Setting, formulas: Vec<Formula>) -> Goal {
        let mut goal = Goal { variables: Vec::new(), sorts: Vec::new(), formulas };
        for literal in goal.formulas.iter().flat_map(Formula::literals).collect::<Vec<_>>() {
            for term in literal.args.iter().flat_map(Term::subterms) {
                goal.require(tail_sort(term));
                let shared = setting.scope.variables.iter().find(|it| it.term() == *term);
                let Some(variable) = shared else { continue };
                if goal.variables.iter().all(|it| it.name != variable.name) {
                    goal.variables.push(variable.clone());
                }
                let stated = stated_sort(variable).filter(|_| setting.family.states_sorts());
                // A shared variable that is `3-1` before the call cannot be told from a subtraction.
                let no_pair = || Literal::new("nrel", [set_of([term.clone()])]);
                goal.require(stated.or_else(|| literal.name.starts_with('#').then(no_pair)));
            }
        }
        goal
    }

    fn require(&mut self, sort: Option<Literal>) {
        let new = sort.filter(|it| !self.sorts.contains(it));
        self.sorts.extend(new);
    }

    pub fn holds(&self, valuation: &Valuation) -> bool {
        all_hold(&self.sorts, valuation) && self.formulas.iter().all(|it| it.holds(valuation))
    }

    pub fn bindings(&self, valuation: &Valuation) -> Vec<String> {
        self.variables.iter().map(|it| format!("{} = {}", it.name, valuation[&it.name])).collect()
    }

    /// The query that has these goals after the sorts.
    pub fn query<T: fmt::Display>(&self, goals: impl IntoIterator<Item = T>) -> String {
        let sorts = self.sorts.iter().map(Literal::to_string);
        joined(sorts.chain(goals.into_iter().map(|it| it.to_string())))
    }
}

impl fmt::Display for Goal {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.query(&self.formulas))
    }
}
