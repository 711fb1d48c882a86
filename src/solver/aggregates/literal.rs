//! The literals `t in X` and `t nin X`, and the paper's membership consistency condition.
//!
//! The paper compares `t` and `t'` under the member substitution. That makes them equal exactly when
//! they are so after each set `{t1,..,tn|X}` in them has lost the `ti` that are known members of `X`.
//! Literals are stored in that *reduced* form, so the comparison is a look-up.

use crate::solver::store::{Link, LiteralKey, Role, Suspension, Watchers};
use crate::solver::{Goal, Rule, Run};
use crate::term::{Cell, Kind, Sort, Var};
use rustc_hash::FxHashMap;

/// This many literals of one variable are quicker to go through than to hash.
const FEW_LITERALS: usize = 4;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::solver) enum Sign {
    In,
    Nin,
}

impl Run<'_> {
    pub(in crate::solver) fn store_member(&mut self, element: Cell, aggregate: Var) -> bool {
        let written = Goal::In { element, aggregate: aggregate.cell() };
        if self.heap.sort(aggregate) == Sort::KERNEL {
            return self.note(Rule::InKernel, written);
        }
        if self.heap.occurs(aggregate, element) {
            return self.note(Rule::InItself, written);
        }
        let element = self.reduced(element);
        match self.sign(element, aggregate) {
            Some(Sign::In) => return self.note(Rule::InHolds, written),
            Some(Sign::Nin) => return self.note(Rule::Inconsistent, written),
            None if self.closes_cycle(element, aggregate) => {
                return self.note(Rule::Cycle, written);
            }
            None => {}
        }
        let suspension = self.index(Sign::In, element, aggregate);
        self.solver.store.add(self.heap, aggregate, Role::Holds, suspension);
        self.watch_all(element, Role::Inside, suspension);
        self.gained_member(aggregate);
        self.note(Rule::InStored, written)
    }

    pub(in crate::solver) fn store_non_member(&mut self, element: Cell, aggregate: Var) -> bool {
        let written = Goal::Nin { element, aggregate: aggregate.cell() };
        if self.heap.occurs(aggregate, element) {
            return self.note(Rule::NinItself, written);
        }
        let element = self.reduced(element);
        match self.sign(element, aggregate) {
            Some(Sign::In) => return self.note(Rule::Inconsistent, written),
            Some(Sign::Nin) => {}
            None => {
                let suspension = self.index(Sign::Nin, element, aggregate);
                self.solver.store.add(self.heap, aggregate, Role::Waits, suspension);
                self.watch_all(element, Role::Waits, suspension);
            }
        }
        self.note(Rule::NinStored, written)
    }

    pub(in crate::solver) fn is_known_member(&mut self, element: Cell, aggregate: Var) -> bool {
        self.has_members(aggregate) && {
            let element = self.reduced(element);
            self.is_stored_member(element, aggregate)
        }
    }

    fn is_stored_member(&self, reduced: Cell, aggregate: Var) -> bool {
        self.sign(reduced, aggregate) == Some(Sign::In)
    }

    /// May say yes of a variable that only has a kernel.
    pub(in crate::solver) fn has_members(&self, var: Var) -> bool {
        self.heap.is_watched(var) && self.solver.store.list(var, Role::Holds) != Cell::NIL
    }

    /// The known members of an unbound variable, oldest first.
    pub(in crate::solver) fn members(&self, var: Var) -> Vec<Cell> {
        let literals = Suspension::all(self.heap, self.solver.store.list(var, Role::Holds));
        let element = |literal: Suspension| match literal.goal(self.heap) {
            Goal::In { element, .. } => Some(element),
            _ => None,
        };
        let mut members: Vec<_> = literals.filter_map(element).collect();
        members.reverse();
        members
    }

    fn key(&self, element: Cell, aggregate: Var) -> LiteralKey {
        let variables = self.heap.variables(element);
        let span =
            [variables.iter().min(), variables.iter().max()].map(|var| *var.unwrap_or(&aggregate));
        LiteralKey { aggregate, hash: self.heap.hash(element), span }
    }

    /// What the store says of a reduced term and a variable.
    pub(in crate::solver) fn sign(&self, wanted: Cell, aggregate: Var) -> Option<Sign> {
        let store = &self.solver.store;
        let Watchers { literals, has_overflowed, .. } = store.watchers(aggregate);
        let others = has_overflowed.then(|| store.literals(&self.key(wanted, aggregate)));
        let lists = others.into_iter().chain([literals.cell()]);
        lists.flat_map(|list| Suspension::all(self.heap, list)).find_map(|literal| {
            let (sign, element) = match literal.goal(self.heap) {
                Goal::In { element, .. } => (Sign::In, element),
                Goal::Nin { element, .. } => (Sign::Nin, element),
                _ => return None,
            };
            self.heap.compare_canonical(element, wanted).is_eq().then_some(sign)
        })
    }

    fn index(&mut self, sign: Sign, element: Cell, var: Var) -> Suspension {
        let literal = match sign {
            Sign::In => Goal::In { element, aggregate: var.cell() },
            Sign::Nin => Goal::Nin { element, aggregate: var.cell() },
        };
        let suspension = Suspension::new(self.heap, literal);
        let watchers = self.solver.store.watchers_mut(var);
        let first = watchers.literals.cell();
        if self.heap.items(first).count() < FEW_LITERALS {
            watchers.literals = Link::to(suspension.onto(self.heap, first));
        } else {
            watchers.has_overflowed = true;
            let key = self.key(element, var);
            let list = self.solver.store.maps().literals.entry(key, Cell::NIL);
            *list = suspension.onto(self.heap, *list);
        }
        suspension
    }

    /// Wakes what the new member may have changed. A literal that is still reduced is left alone,
    /// or the wake-ups would run on up the membership graph by every path.
    fn gained_member(&mut self, var: Var) {
        let watchers: Vec<_> =
            Suspension::all(self.heap, self.solver.store.list(var, Role::Tail)).collect();
        let mut woken = Vec::new();
        for suspension in watchers {
            let unchanged = match suspension.goal(self.heap) {
                Goal::In { element, .. } | Goal::Nin { element, .. } => {
                    self.reduced(element).same(element)
                }
                Goal::Kernel { .. } => true,
                _ => false,
            };
            if !unchanged && suspension.is_live(self.heap) {
                suspension.retire(self.heap);
                woken.push(suspension);
            }
        }
        self.revive(woken);
    }

    /// The variables that are the tail of a set in the term.
    pub(in crate::solver) fn set_tails(&self, term: Cell) -> Vec<Var> {
        let term = self.heap.deref(term);
        if term.known_ground() || term.is_var() {
            return Vec::new();
        }
        self.heap
            .tail_variables(term)
            .into_iter()
            .filter(|tail| tail.0 == Kind::Set)
            .map(|tail| tail.1)
            .collect()
    }

    /// The term in canonical and reduced form: the same cell, if it is so already.
    pub(in crate::solver) fn reduced(&mut self, term: Cell) -> Cell {
        let root = self.heap.canonical(term);
        if !self.set_tails(root).into_iter().any(|tail| self.has_members(tail)) {
            return root;
        }
        let mut done = FxHashMap::<Cell, Cell>::default();
        let mut waiting = vec![root];
        while let Some(&term) = waiting.last() {
            let (mut children, tail) = match self.heap.kind(term) {
                Some(Kind::Set) => self.heap.stored_elements(Kind::Set, term),
                _ => (self.heap.arguments(term).collect(), Cell::NIL),
            };
            children.push(tail);
            let before = waiting.len();
            let is_open = |child: &&Cell| {
                child.is_compound() && !child.known_ground() && !done.contains_key(child)
            };
            waiting.extend(children.iter().filter(is_open));
            if waiting.len() == before {
                waiting.pop();
                if !done.contains_key(&term) {
                    let new: Vec<_> =
                        children.iter().map(|child| *done.get(child).unwrap_or(child)).collect();
                    let rebuilt = self.rebuilt(term, &children, new);
                    done.insert(term, rebuilt);
                }
            }
        }
        done[&root]
    }

    /// One layer of `reduced`. The last child is a set's tail, and means nothing in other terms.
    fn rebuilt(&mut self, term: Cell, old: &[Cell], mut children: Vec<Cell>) -> Cell {
        let tail = children.pop().unwrap_or(Cell::NIL);
        let kind = self.heap.kind(term);
        if let (Some(Kind::Set), Some(var)) = (kind, tail.as_var()) {
            children.retain(|&element| !self.is_stored_member(element, var));
        }
        if old.split_last() == Some((&tail, &children)) {
            return term;
        }
        let new = match kind {
            Some(Kind::Set) => self.heap.written_aggregate(Kind::Set, &children, tail),
            _ => self.heap.like(term, &children),
        };
        self.heap.canonical(new)
    }
}
