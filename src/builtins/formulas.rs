//! What `lib/formulas.clp` needs to put a formula in normal form without binding anything.

use super::constraints::post;
use super::{Table, World};
use crate::machine::{ClauseLocation, Definition, FileId, Formal, Machine, Outcome, Predicate};
use crate::solver::{Solver, substitute};
use crate::syntax::read_term;
use crate::term::{Cell, atom};
use rustc_hash::FxHashSet;
use std::num::NonZeroU32;

pub(super) const TABLE: Table = &[
    ("$substituted", 3, substituted),
    ("$tails", 2, tails),
    ("$sharing", 4, sharing),
    ("$clauses", 2, clauses),
    ("$as_written", 3, as_written),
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

/// `'$clauses'(Goal, Clauses)` fails unless the predicate is the program's. Each is `clause(Head, Body,
/// Module, Variables, Location)`, and has no tail sort imposed.
fn clauses(machine: &mut Machine, _: &mut World) -> Outcome {
    let [goal, clauses] = machine.args();
    let (module, _, functor) = machine.expect_callable(goal)?;
    let (program, heap) = (&machine.program, &mut machine.heap);
    let is_defined = |it: &&Predicate| {
        !program.is_library(it.module) && !matches!(it.definition(), Definition::Native(_))
    };
    let Some(predicate) =
        program.resolve(module, functor).map(|id| &program[id]).filter(is_defined)
    else {
        return Ok(false);
    };
    let mut found = Vec::new();
    for clause in predicate.clauses().iter().filter(|it| !it.is_erased()) {
        let (head, body) = clause.load(heap);
        let whole = heap.cons(head, body);
        let variables: Vec<_> = heap.variables(whole).into_iter().map(|it| it.cell()).collect();
        let location = clause.location.iter().flat_map(|it| [it.file.0.get(), it.offset]);
        let location: Vec<_> = location.map(|it| Cell::int(it.into())).collect();
        let [variables, location] = [variables, location].map(|it| heap.list(&it));
        found.push(heap.term("clause", &[head, body, clause.module.0.into(), variables, location]));
    }
    let found = heap.list(&found);
    Ok(heap.unify(clauses, found))
}

/// `'$as_written'(Location, Place, Names)` gives the file and the line of a clause, and the names of its
/// variables in order.
fn as_written(machine: &mut Machine, world: &mut World) -> Outcome {
    let ([location, place, names], heap) = (machine.args(), &mut machine.heap);
    let numbers: Vec<_> =
        heap.items(location).filter_map(|it| u32::try_from(it.as_int()?).ok()).collect();
    let &[file, offset] = &numbers[..] else { return Ok(false) };
    let file = NonZeroU32::new(file).map(FileId).filter(|&it| world.loader.has_source(it));
    let Some(file) = file else { return Ok(false) };
    let source = world.loader.place(ClauseLocation { file, offset }).source;
    let mut offset = offset as usize;
    if !source.text.is_char_boundary(offset) {
        return Ok(false);
    }
    let line = format!("{}:{}", source.name, source.position(offset).line);
    let Ok(Some(read)) = read_term(heap, &world.syntax, &source.text, &mut offset) else {
        return Ok(false);
    };
    let anonymous = heap.atom("_");
    let name = |cell| {
        read.variables.iter().find(|it| heap.deref(it.cell) == cell).map_or(anonymous, |it| it.name)
    };
    let found: Vec<Cell> =
        heap.variables(read.term).into_iter().map(|it| name(it.cell()).into()).collect();
    let (line, found) = (heap.atom(&line).into(), heap.list(&found));
    Ok(heap.unify(place, line) && heap.unify(names, found))
}
