//! Putting back on the agenda the constraints whose variables were bound.

use super::component::Change;
use super::store::{Role, Suspension};
use super::{Goal, Rule, Run, integers, search};
use crate::term::{Cell, Sort, Var};

impl Run<'_> {
    /// Takes over what unification left pending.
    ///
    /// All the suspensions that it affects retire before any runs, so a live literal never holds a
    /// bound variable. The goals that cannot branch go first, then the equations, then memberships.
    pub(super) fn wake(&mut self) -> bool {
        let mut woken = std::mem::take(&mut self.solver.woken);
        let mut equations = std::mem::take(&mut self.solver.equations);
        self.heap.take_pending(&mut woken, &mut equations);
        if self.solver.is_postponing() {
            search::note_pending(self, &woken, &equations);
        }
        let (mut positive, mut negative) = (Vec::new(), Vec::new());
        let holds =
            woken.iter().all(|&var| self.retire_watchers(var, &mut positive, &mut negative));
        self.revive(positive);
        for (left, right) in equations.drain(..).rev() {
            self.push(Goal::Equate { left, right });
        }
        self.revive(negative);
        let holds =
            holds && (self.solver.store.network().is_none() || integers::wake(self, &woken));
        woken.clear();
        (self.solver.woken, self.solver.equations) = (woken, equations);
        holds
    }

    fn retire_watchers(
        &mut self,
        var: Var,
        positive: &mut Vec<Suspension>,
        negative: &mut Vec<Suspension>,
    ) -> bool {
        let is_bound = self.heap.deref(var.cell()) != var.cell();
        let watchers = self.solver.store.watchers(var);
        if !is_bound && watchers.entangled {
            self.solver.store.unsettle(Change::Touched(var));
        }
        if !is_bound && self.heap.sort(var) != Sort::KERNEL {
            return true;
        }
        if is_bound && watchers.delayed.cell() != Cell::NIL {
            self.make_due(watchers.delayed.cell());
        }
        for role in Role::ALL.into_iter().filter(|&role| is_bound || role == Role::Holds) {
            let mut list = watchers.lists[role as usize].cell();
            while let Some((first, rest)) = self.heap.uncons(list) {
                list = rest;
                let suspension = Suspension(first);
                if !suspension.is_live(self.heap) {
                    continue;
                }
                match suspension.goal(self.heap) {
                    Goal::Neq { left, right } if !left.is_pointer() && left == right => {
                        self.note(Rule::NeqIdentical, Goal::Neq { left, right });
                        return false;
                    }
                    Goal::Neq { left, right }
                        if !watchers.entangled
                            && self.needs_no_new_watch(suspension, left, right) =>
                    {
                        continue;
                    }
                    Goal::In { .. } | Goal::Constraint { .. } => positive.push(suspension),
                    _ => negative.push(suspension),
                }
                suspension.retire(self.heap);
            }
        }
        true
    }

    /// When one side of `X neq Y` becomes a constant, the other side is watching already, and when
    /// both have, nothing reaches it. So the commonest wake-up leaves the store as it is, unless a
    /// domain might lose the constant.
    fn needs_no_new_watch(&self, suspension: Suspension, left: Cell, right: Cell) -> bool {
        let slots = self.heap.slots(suspension.term(self.heap));
        let unchanged = slots.zip([left, right]).all(|(slot, side)| {
            !side.is_pointer() || side.is_var() && self.heap.word(slot) == side
        });
        unchanged && self.solver.observer.is_none() && self.solver.store.network().is_none()
    }

    /// Puts retired suspensions on the agenda, the oldest to run first.
    pub(super) fn revive(&mut self, mut suspensions: Vec<Suspension>) {
        suspensions.sort_unstable_by_key(|suspension| suspension.0.address());
        for suspension in suspensions.into_iter().rev() {
            self.push_written(suspension.term(self.heap));
        }
    }

    /// Makes a goal wait until a variable of `term` is bound, or a set's tail there gains a member.
    pub(super) fn watch_all(&mut self, term: Cell, role: Role, suspension: Suspension) {
        for var in self.heap.variables(term) {
            self.solver.store.add(self.heap, var, role, suspension);
        }
        for tail in self.set_tails(term) {
            self.solver.store.add(self.heap, tail, Role::Tail, suspension);
        }
    }
}
