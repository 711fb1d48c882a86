//! What the library needs to translate a goal, or put it in normal form, without binding anything.

use super::constraints::post;
use super::{Table, World};
use crate::loader::location_term;
use crate::machine::{Definition, Formal, Machine, Module, Outcome, PredId, Tabling, Thrown};
use crate::solver::{Solver, substitute};
use crate::term::{Cell, atom};
use rustc_hash::FxHashSet;

pub(super) const TABLE: Table = &[
    ("$substituted", 3, substituted),
    ("$tails", 2, tails),
    ("$sharing", 4, sharing),
    ("$clauses", 2, clauses),
    ("$is_own", 1, |machine, _| Ok(own_predicate(machine)?.is_some())),
    ("$is_provided", 2, is_provided),
    ("$is_domain", 1, |machine, _| {
        let args = [Cell::NIL, machine.arg(0)];
        Ok(Solver::domain_constraint(&mut machine.heap, true, args, false).is_some())
    }),
    ("$assume", 1, |machine, _| {
        let formula = machine.arg(0);
        let goal = Solver::assuming(&mut machine.heap, formula);
        let goal = goal.map_err(|fault| Formal::malformed(&mut machine.heap, fault))?;
        post(machine, goal)
    }),
];

/// `'$substituted'(Pairs, Term, Copy)`, for a list of `Variable-Value`.
fn substituted(machine: &mut Machine, _: &mut World) -> Outcome {
    let ([pairs, term, copy], heap) = (machine.args(), &mut machine.heap);
    let binding =
        |pair| heap.matching(pair, atom::MINUS).and_then(|[var, it]| Some((var.as_var()?, it)));
    let bindings: Vec<_> = heap.items(pairs).filter_map(binding).collect();
    let result = substitute(heap, term, &bindings);
    Ok(heap.unify(copy, result))
}

/// `'$tails'(Term, Pairs)` gives `Kind-Variable` for each tail of a set, a bag or a compact list.
fn tails(machine: &mut Machine, _: &mut World) -> Outcome {
    let ([term, pairs], heap) = (machine.args(), &mut machine.heap);
    let tails = heap.tail_variables(term).into_iter();
    let tails: Vec<_> = tails
        .map(|(kind, var)| heap.structure(atom::MINUS, &[kind.name().into(), var.cell()]))
        .collect();
    let list = heap.list(&tails);
    Ok(heap.unify(pairs, list))
}

/// `'$sharing'(Terms, Other, Sharing, Apart)` divides a list by whether each has a variable of `Other`.
fn sharing(machine: &mut Machine, _: &mut World) -> Outcome {
    let ([terms, other, sharing, apart], heap) = (machine.args(), &mut machine.heap);
    let variables: FxHashSet<_> = heap.variables(other).into_iter().collect();
    let shares = |&term: &Cell| heap.variables(term).iter().any(|it| variables.contains(it));
    let (with, without): (Vec<_>, Vec<_>) = heap.items(terms).partition(shares);
    let [with, without] = [with, without].map(|it| heap.list(&it));
    Ok(heap.unify(sharing, with) && heap.unify(apart, without))
}

/// The predicate that the first argument calls, if it is the program's and means what its clauses say.
fn own_predicate(machine: &mut Machine) -> Result<Option<PredId>, Thrown> {
    let (module, _, functor) = machine.expect_callable(machine.arg(0))?;
    let program = &machine.program;
    Ok(program.resolve(module, functor).filter(|&id| {
        !program.is_library(program[id].module)
            && !matches!(program[id].definition(), Definition::Native(_))
            && !program[id].tabling().is_some_and(Tabling::is_moded)
    }))
}

/// `'$clauses'(Goal, Clauses)` fails unless the predicate is the program's. Each is `clause(Head, Body,
/// Module, Variables, Place)`, and has no tail sort imposed. One with no source has `[]` for its place.
fn clauses(machine: &mut Machine, _: &mut World) -> Outcome {
    let Some(id) = own_predicate(machine)? else { return Ok(false) };
    let (clauses, heap, mut found) = (machine.arg(1), &mut machine.heap, Vec::new());
    for clause in machine.program[id].clauses().iter().filter(|it| !it.is_erased()) {
        let (head, body) = clause.load(heap);
        let whole = heap.cons(head, body);
        let variables: Vec<_> = heap.variables(whole).into_iter().map(|it| it.cell()).collect();
        let location = clause.location.map_or(Cell::NIL, |it| location_term(heap, it));
        let variables = heap.list(&variables);
        found.push(heap.term("clause", &[head, body, clause.module.0.into(), variables, location]));
    }
    let found = heap.list(&found);
    Ok(heap.unify(clauses, found))
}

/// `'$is_provided'(Goal, IsProtected)` fails unless the system or the library has the predicate.
fn is_provided(machine: &mut Machine, world: &mut World) -> Outcome {
    let (_, _, functor) = machine.expect_callable(machine.arg(0))?;
    let is_protected = world.catalogue.is_protected(functor);
    let is_provided = is_protected
        || machine.program.resolve(Module::SYSTEM, functor).is_some()
        || world.loader.exporter(machine, functor).is_some();
    Ok(is_provided && machine.heap.unify(machine.arg(1), Cell::boolean(is_protected)))
}
