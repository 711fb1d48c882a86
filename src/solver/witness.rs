//! Witnesses: the paper's theorem that a solved form is satisfiable, made to run.
//!
//! Once the integers have values, the store is satisfiable after every step, so the other variables
//! can take theirs one by one.
//! Each tries the smallest value first. The last that it tries is its most general one, a new atom
//! beside its members, which leaves every other constraint as satisfiable as it was. A variable
//! that a theory denies that value takes the one that a model gives it.

use super::nested::Ending;
use super::theory::{Inquiry, THEORIES};
use super::{Goal, Run, Stop};
use crate::term::{Atom, Cell, Heap, Kind, Sort, Var};
use rustc_hash::FxHashSet;
use std::ops::ControlFlow;

/// The atoms `a` to `z`, `a1` to `z1` and so on, without those that the problem mentions.
pub(super) struct NewAtoms {
    taken: FxHashSet<Atom>,
    count: usize,
}

impl NewAtoms {
    pub fn avoiding(heap: &Heap, terms: Vec<Cell>) -> NewAtoms {
        let (mut taken, mut seen, mut waiting) =
            (FxHashSet::default(), FxHashSet::default(), terms);
        while let Some(term) = waiting.pop() {
            taken.extend(term.as_atom());
            if term.is_compound() && seen.insert(term) {
                waiting.extend(heap.arguments(term));
            }
        }
        NewAtoms { taken, count: 0 }
    }

    pub fn next(&mut self, heap: &mut Heap) -> Cell {
        loop {
            let (letter, round) = (char::from(b'a' + (self.count % 26) as u8), self.count / 26);
            self.count += 1;
            let atom = heap.atom(&if round == 0 {
                letter.to_string()
            } else {
                format!("{letter}{round}")
            });
            if !self.taken.contains(&atom) {
                return atom.into();
            }
        }
    }
}

pub(super) fn witness(run: &mut Run, term: Cell) -> Result<bool, Stop> {
    let Some(models) = run.conclude(Inquiry::Model(term))? else { return Ok(false) };
    if models.is_empty() {
        return give_values(run, term);
    }
    // The models give values to variables outside the term too, which must not keep them.
    let values = run.tentatively(|run| {
        let models = run.conjunction(models);
        Ok::<_, Stop>(
            (run.attempt(models)? && give_values(run, term)?).then(|| run.heap.record(term)),
        )
    })?;
    let Some(values) = values else { return Ok(false) };
    let right = run.heap.load(&values);
    // The values may start a listing of other sets, not all of whose answers have a solution.
    let mut verdict = Ok(None);
    let ending = run.search(Goal::Equal { left: term, right }, usize::MAX, |run| {
        verdict = run.conclude(Inquiry::Verdict);
        if matches!(verdict, Ok(None)) { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    })?;
    verdict.map(|_| ending == Ending::Accepted)
}

fn give_values(run: &mut Run, term: Cell) -> Result<bool, Stop> {
    let suspensions = run.reached_from(term);
    let mentioned = suspensions.iter().map(|suspension| suspension.term(run.heap));
    let mut atoms = NewAtoms::avoiding(run.heap, mentioned.chain([term]).collect());
    let mut waiting = vec![term];
    while let Some(next) = waiting.pop() {
        match run.heap.deref(next).as_var() {
            Some(var) if give_value(run, var, &mut atoms)? => waiting.push(next),
            Some(_) => return Ok(false),
            None => waiting.extend(run.heap.variables(next).into_iter().rev().map(Var::cell)),
        }
    }
    Ok(true)
}

fn give_value(run: &mut Run, var: Var, atoms: &mut NewAtoms) -> Result<bool, Stop> {
    let left = var.cell();
    if let Some((kind, members, end)) = as_aggregate(run, var) {
        let right = run.heap.written_aggregate(kind.unwrap_or(Kind::Set), &members, end);
        if run.attempt(Goal::Equal { left, right })? {
            return Ok(true);
        }
    }
    for (_, theory) in THEORIES {
        if run.solver.store.watchers(var).entangled
            && let Some(goal) = theory.step_to_model(run, var, atoms)?
        {
            return run.attempt(goal);
        }
    }
    let right = most_general_value(run, var, atoms);
    run.attempt(Goal::Equal { left, right })
}

/// The kind that a variable may be, its members and its end, if the store says any of that.
fn as_aggregate(run: &Run, var: Var) -> Option<(Option<Kind>, Vec<Cell>, Cell)> {
    let (sort, members, kernel) = (run.heap.sort(var), run.members(var), run.kernel_of(var));
    let kind = Kind::ALL.into_iter().find(|&kind| sort.allows(kind));
    let end = kernel.unwrap_or(kind.unwrap_or(Kind::Set).empty().into());
    (sort != Sort::ANY || !members.is_empty() || kernel.is_some()).then_some((kind, members, end))
}

pub(super) fn most_general_value(run: &mut Run, var: Var, atoms: &mut NewAtoms) -> Cell {
    let new = atoms.next(run.heap);
    let Some((Some(kind), members, end)) = as_aggregate(run, var) else { return new };
    run.heap.written_aggregate(kind, &[&[new], &members[..]].concat(), end)
}
