//! Reading constraints out of the store, to copy them or to show them.

use super::aggregates::{Difference, Pairs};
use super::nested::Ending;
use super::store::Suspension;
use super::theory::{self, THEORIES};
use super::{Goal, Run, Solver, Store};
use crate::term::{Cell, Heap, Kind, Sort, Var, atom};
use rustc_hash::{FxHashMap, FxHashSet};
use std::ops::ControlFlow;

/// The choices spent on finding out whether a disequality between aggregates plainly holds.
const EFFORT: usize = 256;
/// For each variable, how many of the disequalities on it are tried as the reason to drop another.
const RIVALS: usize = 64;

impl Solver {
    /// The goals that post again the constraints which a term's variables reach, but for sorts.
    pub fn constraints_on(&mut self, heap: &mut Heap, term: Cell) -> Vec<Cell> {
        let mut run = self.on(heap);
        let delayed = run.delayed_on(term);
        let term = run.heap.list_with_tail(&delayed, term);
        let goals = run.goals_on(term);
        goals.into_iter().filter_map(|goal| goal.as_written(heap)).chain(delayed).collect()
    }

    /// The same, simplified and each once.
    pub fn simplified(&mut self, heap: &mut Heap, term: Cell) -> Vec<Cell> {
        self.on(heap).presented(term, &mut Vec::new())
    }

    /// The variables that have constraints or delayed goals, whatever reaches them.
    pub fn constrained(&self, heap: &Heap) -> Vec<Var> {
        self.store.constrained(heap)
    }

    /// Says whether the collector is to keep the constraints that nothing reaches, and gives the old setting.
    pub fn keep_all(&mut self, keeps_all: bool) -> bool {
        std::mem::replace(&mut self.store.maps().keeps_all, keeps_all)
    }

    /// A term's constraints as an answer shows them: simplified, each once, and with the tail sorts
    /// that neither they nor `term` show. `shown` gives the tails that the reader has seen elsewhere.
    pub fn residual(&mut self, heap: &mut Heap, term: Cell, shown: &[(Kind, Cell)]) -> Vec<Cell> {
        let mut run = self.on(heap);
        let mut implied: Vec<_> =
            shown.iter().map(|&(kind, tail)| (Sort::tail_of(kind), tail)).collect();
        let mut terms = run.presented(term, &mut implied);
        let everything = run.heap.list_with_tail(&terms, term);
        terms.extend(run.sorts(everything, implied));
        terms
    }
}

impl Store {
    pub(super) fn constrained(&self, heap: &Heap) -> Vec<Var> {
        let has_goals = |&var: &Var| {
            self.suspensions_of(heap, var).chain(self.delayed(heap, var)).next().is_some()
        };
        let integers = self.network().into_iter().flat_map(|network| network.variables(heap));
        self.variables(heap).filter(has_goals).chain(integers).collect()
    }
}

impl Run<'_> {
    /// Also notes the sorts that the goals imply.
    fn presented(&mut self, term: Cell, implied: &mut Vec<(Sort, Cell)>) -> Vec<Cell> {
        let (delayed, mut goals) = (self.delayed_on(term), Vec::new());
        let term = self.heap.list_with_tail(&delayed, term);
        for goal in self.goals_on(term) {
            self.simplify(goal, &mut goals);
        }
        self.drop_weaker_disequalities(&mut goals);
        self.drop_tightenings(term, &mut goals);
        for (_, theory) in THEORIES {
            theory.present(self, &mut goals, implied);
        }
        [self.written_once(goals, implied), delayed].concat()
    }

    pub(super) fn goals_on(&mut self, term: Cell) -> Vec<Goal> {
        let mut goals = self.reached_from(term).iter().map(|it| it.goal(self.heap)).collect();
        for (_, theory) in THEORIES {
            theory.spell_out(self, term, &mut goals);
        }
        goals
    }

    /// Oldest first.
    pub(super) fn reached_from(&self, term: Cell) -> Vec<Suspension> {
        self.reached_through(term, |_| Vec::new())
    }

    /// The same, where a variable also leads to the suspensions that `more` gives.
    pub(super) fn reached_through(
        &self,
        term: Cell,
        mut more: impl FnMut(Var) -> Vec<Suspension>,
    ) -> Vec<Suspension> {
        let (mut variables, mut found) = (FxHashSet::default(), FxHashSet::default());
        let mut waiting = self.heap.variables(term);
        while let Some(var) = waiting.pop() {
            if self.heap.is_watched(var) && variables.insert(var) {
                let store = &self.solver.store;
                let integers = store.network().map(|it| it.suspensions_of(self.heap, var));
                for suspension in store
                    .suspensions_of(self.heap, var)
                    .chain(integers.unwrap_or_default())
                    .chain(more(var))
                {
                    if found.insert(suspension) {
                        waiting.extend(self.heap.variables(suspension.term(self.heap)));
                    }
                }
            }
        }
        let mut found = Vec::from_iter(found);
        found.sort_unstable_by_key(|suspension| suspension.0.address());
        found
    }

    fn simplify(&mut self, goal: Goal, simpler: &mut Vec<Goal>) {
        match goal {
            Goal::Unequal { whole, .. } => self.simplify(Goal::read(self.heap, whole), simpler),
            Goal::Neq { left, right } if self.never_equal(left, right) => {}
            Goal::Neq { left, right } => {
                let (left, right) = self.only_difference(left, right).unwrap_or((left, right));
                let (left, right) =
                    if right.is_var() && !left.is_var() { (right, left) } else { (left, right) };
                simpler.push(Goal::Neq { left, right });
            }
            Goal::Nin { element, aggregate } => match aggregate.as_var() {
                Some(var) => simpler.extend((self.heap.sort(var) != Sort::KERNEL).then_some(goal)),
                None => {
                    for part in self.as_disequalities(element, aggregate) {
                        self.simplify(part, simpler);
                    }
                }
            },
            _ => simpler.push(goal),
        }
    }

    /// May say no of terms that never are, if that is hard to find out.
    fn never_equal(&mut self, left: Cell, right: Cell) -> bool {
        if !self.may_unify(left, right) {
            return true;
        }
        let both = self.heap.cons(left, right);
        self.heap.tentatively(|heap| heap.unify(left, right) && heap.has_equations())
            && self.in_isolation(both, |run, both| {
                let [left, right] = run.heap.args(both);
                run.search(Goal::Equal { left, right }, EFFORT, |_| ControlFlow::Break(()))
                    == Ok(Ending::Exhausted)
            })
    }

    fn only_difference(&mut self, left: Cell, right: Cell) -> Option<(Cell, Cell)> {
        let mut pairs = Pairs::of(left, right);
        let Difference::Open(a, b) = self.next_difference(&mut pairs) else { return None };
        while let Difference::Open(c, d) = self.next_difference(&mut pairs) {
            if ![(c, d), (d, c)]
                .into_iter()
                .any(|(c, d)| self.heap.identical(a, c) && self.heap.identical(b, d))
            {
                return None;
            }
        }
        Some((a, b))
    }

    /// A disequality between compound terms is needless if making them equal would break another.
    fn drop_weaker_disequalities(&mut self, goals: &mut Vec<Goal>) {
        let sides = |goal: &Goal| match *goal {
            Goal::Neq { left, right } => Some([left, right]),
            _ => None,
        };
        let is_compound = |&[left, _]: &[Cell; 2]| !left.is_var();
        if !goals.iter().filter_map(sides).any(|it| is_compound(&it)) {
            return;
        }
        let mut all: Vec<_> = goals.iter().map(sides).collect();
        let mut mentions = FxHashMap::<Var, Vec<usize>>::default();
        for (position, pair) in all.iter().enumerate() {
            for var in pair.iter().flatten().flat_map(|&side| self.heap.variables(side)) {
                mentions.entry(var).or_default().push(position);
            }
        }
        // From the newest, so that of two that say the same the older stays.
        for position in (0..all.len()).rev() {
            let Some([left, right]) = all[position].take_if(|it| is_compound(it)) else { continue };
            let variables = [left, right].map(|side| self.heap.variables(side)).concat();
            let is_needless = self.heap.tentatively(|heap| {
                _ = heap.unify(left, right);
                let bound: Vec<_> = variables
                    .iter()
                    .filter(|&&var| heap.deref(var.cell()).as_var() != Some(var))
                    .collect();
                let others = bound.into_iter().flat_map(|var| mentions[var].iter().take(RIVALS));
                others.filter_map(|&other| all[other]).any(|[a, b]| heap.identical(a, b))
            });
            all[position] = (!is_needless).then_some([left, right]);
        }
        let mut kept = all.iter();
        goals.retain(|goal| kept.next().is_some_and(Option::is_some) || sides(goal).is_none());
    }

    /// Also notes the sorts that the goals imply.
    fn written_once(&mut self, goals: Vec<Goal>, implied: &mut Vec<(Sort, Cell)>) -> Vec<Cell> {
        let mut keyed = Vec::new();
        for goal in goals {
            let written = goal.as_written(self.heap);
            let mut key = written;
            match goal {
                Goal::Neq { left, right } if self.heap.compare(left, right).is_gt() => {
                    key = Goal::Neq { left: right, right: left }.as_written(self.heap);
                }
                Goal::Constraint { id, term } => key = Some(theory::key(self.heap, id, term)),
                Goal::Kernel { kernel, .. } => implied.push((Sort::KERNEL, kernel)),
                _ => {}
            }
            keyed.extend(key.zip(written));
        }
        let keys: Vec<_> = keyed.iter().map(|pair| self.heap.canonical(pair.0)).collect();
        let mut firsts: FxHashSet<_> =
            self.distinct(keys.clone()).into_iter().map(Cell::address).collect();
        let items = keyed.into_iter().map(|pair| pair.1).zip(keys);
        items.filter(|(_, key)| firsts.remove(&key.address())).map(|pair| pair.0).collect()
    }

    fn sorts(&mut self, term: Cell, implied: Vec<(Sort, Cell)>) -> Vec<Cell> {
        let mut known = FxHashMap::<Var, Sort>::default();
        let shown = self
            .heap
            .tail_variables(term)
            .into_iter()
            .map(|(kind, var)| (Sort::tail_of(kind), var.cell()));
        for (sort, tail) in shown.chain(implied) {
            let tail = self.heap.deref(tail);
            if let Some(var) = tail.as_var() {
                known.entry(var).and_modify(|known| *known = known.meet(sort)).or_insert(sort);
            }
        }
        let mut goals = Vec::new();
        for var in self.heap.variables(term) {
            let sort = self.heap.sort(var);
            if sort != *known.get(&var).unwrap_or(&Sort::ANY) {
                goals.push(match Kind::ALL.into_iter().find(|&kind| sort.allows(kind)) {
                    Some(kind) => {
                        let name = format!("{}_tail", self.heap.text(kind.name()));
                        self.heap.term(&name, &[var.cell()])
                    }
                    None => self.heap.structure(atom::KERNEL, &[var.cell(), var.cell()]),
                });
            }
        }
        goals
    }
}
