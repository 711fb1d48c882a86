//! The integer variables that the core and the other theories have constraints on.
//!
//! To those, an integer is only a constant. So whether they accept a model depends only on its
//! *arrangement*: which of the variables are equal to each other, and to which of the constants that
//! they mention. One that they reject is ruled out by a lemma, and there are finitely many. This is
//! Nelson and Oppen's method, led by models.

use super::effort::Effort;
use super::translation::{read_domain, write_domain};
use super::values::{Int, IntSet};
use crate::solver::sat::minimise;
use crate::solver::theory::TheoryId;
use crate::solver::{Goal, Run, Stop};
use crate::term::{Cell, Heap, Var, atom};
use rustc_hash::{FxHashMap, FxHashSet};

/// What asking the core about one fact counts for.
const TICKS_PER_FACT: u64 = 256;

#[derive(Default)]
pub(super) struct Interface {
    pub variables: Vec<Var>,
    /// The core's constraints.
    terms: Vec<Cell>,
    /// Those of the constraints `X nin Domain` that wait there, which do tell integers apart.
    domains: Vec<Cell>,
}

/// Part of an arrangement: as the core takes it, and its opposite in the theory's words.
#[derive(Clone, Copy)]
struct Arranged {
    goal: Goal,
    opposite: Cell,
}

impl Interface {
    pub fn of(run: &mut Run) -> Interface {
        let (mut interface, store) = (Interface::default(), &run.solver.store);
        for suspension in store.suspensions(run.heap) {
            let term = suspension.term(run.heap);
            interface.terms.push(term);
            interface.variables.extend(
                run.heap.variables(term).into_iter().filter(|it| store.is_integer(it.cell())),
            );
            let waiting = TheoryId::Integers.claim(suspension.goal(run.heap));
            interface.domains.extend(
                waiting.and_then(|it| run.heap.matching(it.term, atom::NIN)).map(|[_, it]| it),
            );
        }
        interface.variables.sort_unstable();
        interface.variables.dedup();
        interface
    }

    /// A lemma that the values break, unless the core accepts them. They begin with its variables'.
    pub fn objection(
        &self,
        run: &mut Run,
        values: &[Int],
        effort: &mut Effort,
    ) -> Result<Option<Cell>, Stop> {
        let mut asked = 0;
        let mut refutes = |run: &mut Run, goals: Vec<Goal>| {
            asked += 1 + goals.len() as u64;
            run.solver.alarm.check()?;
            run.tentatively(|run| {
                (run.solver.store.maps().integers, run.mode.is_without_domains) = (None, true);
                let all = run.conjunction(goals);
                run.attempt(all).map(|holds| !holds)
            })
        };
        let bindings = self.variables.iter().zip(values);
        let bindings = bindings
            .map(|(var, value)| Goal::Equal { left: var.cell(), right: value.write(run.heap) });
        let bindings = bindings.collect();
        if !refutes(run, bindings)? {
            return Ok(None);
        }
        let (mut facts, equations) = self.arrangement(run.heap, values);
        let mut fail =
            |facts: &[Arranged]| refutes(run, facts.iter().map(|fact| fact.goal).collect());
        let mut is_blamed = fail(&facts[..equations])?;
        if is_blamed {
            facts.truncate(equations);
        }
        is_blamed = is_blamed || fail(&facts)?;
        if is_blamed {
            facts = minimise(&facts, usize::MAX, fail)?;
        }
        let mut parts: Vec<_> = facts.iter().map(|fact| fact.opposite).collect();
        for &domain in self.domains.iter().filter(|_| !is_blamed) {
            let set = read_domain(run.heap, domain).unwrap_or_default();
            for (var, value) in self.variables.iter().zip(values) {
                parts.push(run.heap.structure(
                    if set.contains(value) { atom::NIN } else { atom::IN },
                    &[var.cell(), domain],
                ));
            }
        }
        // The next round notices if this has used the effort up.
        _ = effort.spend(TICKS_PER_FACT * asked);
        let or = |rest, part| run.heap.structure(atom::INT_OR, &[rest, part]);
        let lemma = parts.into_iter().reduce(or);
        Ok(Some(
            lemma.unwrap_or_else(|| {
                run.heap.structure(atom::INT_EQUAL, &[Cell::int(0), Cell::int(1)])
            }),
        ))
    }

    /// The equations come first, and this gives their number too.
    fn arrangement(&self, heap: &mut Heap, values: &[Int]) -> (Vec<Arranged>, usize) {
        let (cells, constants) = self.constants(heap);
        let (mut facts, mut firsts, mut free) = (Vec::new(), FxHashMap::default(), Vec::new());
        let equal = |heap: &mut Heap, left, right| Arranged {
            goal: Goal::Equal { left, right },
            opposite: heap.structure(atom::INT_UNEQUAL, &[left, right]),
        };
        let variables = || self.variables.iter().map(|var| var.cell()).zip(values);
        for (var, value) in variables() {
            match firsts.insert(value, var) {
                Some(other) => facts.push(equal(heap, other, var)),
                None if !constants.contains(value) => free.push(var),
                None => {}
            }
        }
        for (var, value) in variables().filter(|it| constants.contains(it.1)) {
            let constant = value.write(heap);
            facts.push(equal(heap, var, constant));
        }
        let equations = facts.len();
        let (aggregate, domain) = (heap.list(&cells), write_domain(heap, &constants));
        for (position, &left) in free.iter().enumerate() {
            let opposite = heap.structure(atom::IN, &[left, domain]);
            facts.push(Arranged { goal: Goal::Nin { element: left, aggregate }, opposite });
            for &right in &free[..position] {
                let opposite = heap.structure(atom::INT_EQUAL, &[left, right]);
                facts.push(Arranged { goal: Goal::Neq { left, right }, opposite });
            }
        }
        (facts, equations)
    }

    /// As terms, and as a set. A truth value that waits with the core can be told from 0 and 1 too.
    fn constants(&self, heap: &Heap) -> (Vec<Cell>, IntSet) {
        let (mut waiting, mut seen) =
            ([&self.terms[..], &[Cell::int(0), Cell::int(1)]].concat(), FxHashSet::default());
        let mut cells = Vec::new();
        while let Some(term) = waiting.pop() {
            if seen.insert(term) {
                cells.extend(heap.is_integer(term).then_some(term));
                waiting.extend(heap.arguments(term));
            }
        }
        let set = cells.iter().filter_map(|&cell| Int::read(heap, cell)).collect();
        (cells, set)
    }
}
