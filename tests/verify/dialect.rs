//! Turns a machine in the dialect of {log}, and the texts of reports on it, into native ones.
//!
//! A state becomes `state(...)` of the parameters and then the variables. An action has the other
//! arguments of its operation, and `axiom/1` is true of the states whose parameters are allowed.

use crate::evaluator::{Program, Rule};
use crate::ground::{Kind, Term};
use crate::reader::{compound, functor};

/// `[X,Y]` and `X-Y` change places, and `{X/T}` gets its tail.
fn data(term: &Term) -> Term {
    let all = |terms: &[Term]| terms.iter().map(data).collect::<Vec<_>>();
    match term {
        Term::Var(_) | Term::Atom(_) => term.clone(),
        Term::Compound(name, args) if name == "-" && args.len() == 2 => {
            Term::aggregate(Kind::List, all(args), Kind::List.empty())
        }
        Term::Compound(name, args) => compound(name, all(args)),
        Term::Aggregate(Kind::List, items, tail)
            if items.len() == 2 && **tail == Kind::List.empty() =>
        {
            compound("-", all(items))
        }
        Term::Aggregate(kind, items, tail) => match functor(&items[items.len() - 1]) {
            ("/", [last, tail]) if *kind == Kind::Set => {
                let items = [&items[..items.len() - 1], std::slice::from_ref(last)].concat();
                Term::aggregate(Kind::Set, all(&items), data(tail))
            }
            _ => Term::aggregate(*kind, all(items), data(tail)),
        },
    }
}

fn formula(goal: &Term) -> Term {
    let (name, args) = functor(goal);
    let each = |translate: fn(&Term) -> Term| args.iter().map(translate).collect::<Vec<_>>();
    match name {
        "true" => goal.clone(),
        "&" => compound(",", each(formula)),
        "or" => compound(";", each(formula)),
        "neg" => compound("neg", each(formula)),
        "foreach" => compound("every", each(formula)),
        "is" => compound("#=", args),
        "<" | "=<" | ">" | ">=" => compound(&format!("#{name}"), args),
        "applyTo" => compound("apply_to", each(data)),
        _ => compound(name, each(data)),
    }
}

/// The name that the next value of a variable has.
pub fn primed(variable: &Term) -> Term {
    Term::Var(format!("{variable}_"))
}

/// The list of `parameters/1` or of `variables/1`.
pub fn listed(source: &Program, fact: &str) -> Vec<Term> {
    source.rules(fact).flat_map(|rule| rule.argument(0).contents().0).cloned().collect()
}

/// The heads of the predicates that facts such as `invariant(name)` declare.
fn declared<'p>(source: &'p Program, role: &'p str) -> impl Iterator<Item = &'p Term> {
    let head = |fact: &'p Rule| source.rules(functor(fact.argument(0)).0).next().unwrap();
    source.rules(role).map(move |fact| &head(fact).head)
}

pub fn program(source: &Program) -> Program {
    let components = [listed(source, "parameters"), listed(source, "variables")].concat();
    let state = || compound("state", components.clone());
    let rule = |role, args: Vec<Term>, call: &Term| Rule {
        head: compound(role, args),
        body: call.clone(),
    };
    let mut rules = Vec::new();
    for role in ["axiom", "initial"] {
        rules.extend(declared(source, role).map(|call| rule(role, vec![state()], call)));
    }
    for call in declared(source, "invariant") {
        rules.push(rule("invariant", vec![Term::Atom(functor(call).0.into()), state()], call));
    }
    for call in declared(source, "operation") {
        let (name, args) = functor(call);
        let next =
            |it: &Term| Some(primed(it)).filter(|it| args.contains(it)).unwrap_or(it.clone());
        let after: Vec<_> = components.iter().map(next).collect();
        let others = args.iter().filter(|arg| !components.contains(arg) && !after.contains(arg));
        let action = compound(name, others.cloned().collect::<Vec<_>>());
        rules.push(rule("operation", vec![action, state(), compound("state", after)], call));
    }
    let is_role =
        |it: &Rule| ["axiom", "initial", "invariant", "operation"].contains(&functor(&it.head).0);
    let predicates = source.0.iter().filter(|it| !is_role(it));
    rules.extend(predicates.map(|it| Rule { head: formula(&it.head), body: formula(&it.body) }));
    Program(rules)
}

/// A state or an action that is written as `Name = Value`, in the shape of the template.
pub fn by_name(written: &Term, template: &Term) -> Term {
    let value = |variable: &Term| {
        let found = written.subterms().into_iter().find_map(|it| match functor(it) {
            ("=", [name, value]) if name == variable => Some(data(value)),
            _ => None,
        });
        found.unwrap_or_else(|| panic!("{written} has no {variable}"))
    };
    let (name, variables) = functor(template);
    compound(name, variables.iter().map(value).collect::<Vec<_>>())
}
