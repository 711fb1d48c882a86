//! Posting a constraint: each rule here replaces it with an equivalent that is simpler.

use super::relation::{Constraint, EMPTY, Relation};
use super::{Level, ground};
use crate::solver::{Goal, Rule, Run, Verdict};
use crate::term::{Cell, Heap, Kind, Sort, Tree};

/// A set in canonical form, whose tail is `{}` or a variable.
pub(super) struct Operand {
    pub term: Cell,
    /// The elements that are not ground, in order.
    pub open: Vec<Cell>,
    pub ground: Tree,
    pub tail: Cell,
}

impl Operand {
    pub fn of(heap: &mut Heap, term: Cell) -> Operand {
        let term = heap.canonical(term);
        let parts = heap.parts(Kind::Set, term);
        Operand { term, open: parts.open, ground: parts.ground, tail: parts.tail }
    }

    pub fn is_closed(&self) -> bool {
        self.tail == EMPTY
    }

    pub fn is_ground(&self) -> bool {
        self.is_closed() && self.open.is_empty()
    }

    fn is_empty(&self) -> bool {
        self.term == EMPTY
    }

    fn len(&self, heap: &Heap) -> usize {
        self.open.len() + self.ground.len(heap)
    }

    /// The ground ones first.
    pub fn elements(&self, heap: &Heap) -> Vec<Cell> {
        [&self.ground.to_vec(heap)[..], &self.open].concat()
    }

    fn only_element(&self, heap: &Heap) -> Option<Cell> {
        (self.is_closed() && self.len(heap) == 1).then(|| self.elements(heap)[0])
    }

    /// Whether a term in canonical form is written among the elements.
    pub fn lists(&self, heap: &Heap, element: Cell) -> bool {
        if element.known_ground() {
            return self.ground.contains(heap, element);
        }
        self.open.binary_search_by(|&other| heap.compare_canonical(other, element)).is_ok()
    }

    /// Whether all that is written here, the tail too, is written in the other.
    fn is_within(&self, heap: &Heap, other: &Operand) -> bool {
        (self.is_closed() || self.tail == other.tail)
            && self.open.iter().all(|&element| other.lists(heap, element))
            && ground::is_subset(heap, self.ground, other.ground)
    }

    fn overlaps(&self, heap: &Heap, other: &Operand) -> bool {
        self.open.iter().any(|&element| other.lists(heap, element))
            || ground::overlap(heap, self.ground, other.ground)
    }
}

enum Rewrite {
    Decided(bool),
    Into(Vec<Goal>),
    /// These would make choices.
    Branches(Vec<Goal>),
    Stuck,
}

use Rewrite::{Branches, Decided, Into, Stuck};

impl Run<'_> {
    /// `set(S)`
    pub(in crate::solver) fn set(&mut self, set: Cell) -> bool {
        self.make_set(set) || self.note(Rule::NotSet, Goal::Set { set })
    }

    fn make_set(&mut self, set: Cell) -> bool {
        let tail = self.heap.tail(Kind::Set, self.heap.deref(set));
        let Some(var) = tail.as_var() else { return tail == EMPTY };
        let sort = Sort::tail_of(Kind::Set);
        if self.heap.sort(var) == sort && self.kernel_of(var) == Some(EMPTY) {
            return true;
        }
        self.heap.narrow(var, sort);
        // An explanation has no use for three steps about kernels before each union.
        let observer = self.solver.observer.take();
        let holds = self.kernel(tail, EMPTY);
        self.solver.observer = observer;
        holds
    }

    pub(in crate::solver) fn algebra(&mut self, term: Cell) -> Verdict {
        if self.solver.level == Level::WithoutAlgebra {
            return Verdict::Holds;
        }
        let goal = Goal::Algebra { constraint: term };
        let constraint = Constraint::read(self.heap, term);
        // What making the arguments sets has woken must run first.
        let rest = self.agenda;
        self.push(goal);
        for &argument in &constraint.arguments {
            if !self.make_set(argument) {
                return self.note(Rule::NotSet, goal).into();
            }
            if self.heap.is_pending() {
                return Verdict::Holds;
            }
        }
        self.agenda = rest;

        let sets: Vec<_> =
            constraint.arguments.iter().map(|&set| Operand::of(self.heap, set)).collect();
        let (a, b) = (&sets[0], sets.get(1).unwrap_or(&sets[0]));
        let rewrite = match (constraint.relation, constraint.holds) {
            (Relation::Size(size), _) => self.size(a, size),
            (Relation::Subset, true) => self.subset(a, b),
            (Relation::Subset, false) => self.not_subset(a, b),
            (Relation::Disjoint, true) => self.disjoint(a, b),
            (Relation::Disjoint, false) => self.not_disjoint(a, b),
            (operation, holds) => match (self.result(operation, a, b), sets[2].term) {
                (Some(right), left) if !holds => Into(vec![Goal::Neq { left, right }]),
                (None, _) if !holds => Stuck,
                (Some(right), left) if self.unifies_cleanly(left, right) => {
                    Into(vec![Goal::Equal { left, right }])
                }
                _ => self.operation(operation, a, b, &sets[2]),
            },
        };
        match rewrite {
            Decided(true) => self.note(Rule::AlgebraHolds, goal),
            Decided(false) => self.note(Rule::AlgebraFails, goal),
            Branches(_) if !self.may_list() => {
                let suspension = self.suspend(term);
                self.hold_back(suspension);
                self.note(Rule::AlgebraStored, goal)
            }
            Into(goals) | Branches(goals) => {
                goals.into_iter().rev().for_each(|goal| self.push(goal));
                self.note(Rule::AlgebraRewritten, goal)
            }
            Stuck => {
                let suspension = self.suspend(term);
                match self.bound(&constraint, &sets) {
                    Some(bound) if self.may_list() => self.plan_enumeration(suspension, bound),
                    None if !matches!(constraint.relation, Relation::Size(_)) => {}
                    _ => self.hold_back(suspension),
                }
                self.note(Rule::AlgebraStored, goal)
            }
        }
        .into()
    }

    /// The result of an operation, if it can be written as a term.
    pub(super) fn result(&mut self, operation: Relation, a: &Operand, b: &Operand) -> Option<Cell> {
        let heap = &mut *self.heap;
        let tree = match operation {
            Relation::Union if a.is_closed() || b.is_closed() || a.tail == b.tail => {
                let tree = ground::union(heap, a.ground, b.ground);
                let rest = heap.block(Kind::Set, tree, if a.is_closed() { b.tail } else { a.tail });
                let open = [&a.open[..], &b.open].concat();
                return Some(heap.written_aggregate(Kind::Set, &open, rest));
            }
            Relation::Intersection if a.is_ground() && b.is_ground() => {
                ground::intersection(heap, a.ground, b.ground)
            }
            Relation::Difference if a.is_ground() && b.is_ground() => {
                ground::difference(heap, a.ground, b.ground)
            }
            Relation::Intersection if a.is_within(heap, b) => return Some(a.term),
            Relation::Intersection if b.is_within(heap, a) => return Some(b.term),
            Relation::Difference if a.is_within(heap, b) => return Some(EMPTY),
            Relation::Difference if b.is_empty() => return Some(a.term),
            _ => return None,
        };
        Some(heap.block(Kind::Set, tree, EMPTY))
    }

    /// The unifiers of two open sets overlap: `{a|X} = {a|Y}` has three, and `X = {a|X}` hides a
    /// variable that may or may not hold `a`. A later bound would then list solutions twice.
    fn unifies_cleanly(&mut self, a: Cell, b: Cell) -> bool {
        let [a_tail, b_tail] = [a, b].map(|set| self.heap.tail(Kind::Set, set));
        a_tail == EMPTY
            || b_tail == EMPTY
            || (a.is_var() || b.is_var()) && a_tail != b_tail
            || self.heap.identical(a, b)
    }

    /// An operation that does not come to an equation.
    fn operation(&mut self, operation: Relation, a: &Operand, b: &Operand, c: &Operand) -> Rewrite {
        use Relation::{Difference, Disjoint, Intersection, Subset, Union};
        let heap = &mut *self.heap;
        // An intersection is best read from its smaller closed operand.
        let rank = |set: &Operand| (!set.is_closed(), set.len(heap));
        let (a, b) = if operation == Intersection && rank(b) < rank(a) { (b, a) } else { (a, b) };
        let is =
            |this: &Operand, other: &Operand| heap.compare_canonical(this.term, other.term).is_eq();
        let relations = match operation {
            Union if c.is_within(heap, a) || c.is_within(heap, b) => {
                vec![(Subset, [a.term, c.term]), (Subset, [b.term, c.term])]
            }
            Union => return Stuck,
            Intersection if c.is_empty() => vec![(Disjoint, [a.term, b.term])],
            Intersection if is(c, a) => vec![(Subset, [a.term, b.term])],
            Intersection if is(c, b) => vec![(Subset, [b.term, a.term])],
            Difference if c.is_empty() => vec![(Subset, [a.term, b.term])],
            Difference if is(c, a) => vec![(Disjoint, [a.term, b.term])],
            _ if a.is_ground() && c.is_ground() => {
                let others = ground::difference(heap, a.ground, c.ground);
                let others = heap.block(Kind::Set, others, EMPTY);
                let (common, own) =
                    if operation == Intersection { (c.term, others) } else { (others, c.term) };
                vec![
                    (Subset, [c.term, a.term]),
                    (Disjoint, [own, b.term]),
                    (Subset, [common, b.term]),
                ]
            }
            _ if a.is_closed() && b.is_closed() => {
                let elements = a.elements(heap);
                let (elements, other, result) = (heap.list(&elements), b.term, c.term);
                let common = Cell::index(usize::from(operation == Intersection));
                return Branches(vec![Goal::Sift { elements, other, common, kept: EMPTY, result }]);
            }
            Difference if a.term.is_var() && b.is_closed() && c.is_closed() => {
                let removed = heap.new_var();
                return Into(vec![
                    Disjoint.goal(heap, &[b.term, c.term]),
                    Union.goal(heap, &[c.term, removed, a.term]),
                    Subset.goal(heap, &[removed, b.term]),
                ]);
            }
            _ => return Stuck,
        };
        Into(relations.into_iter().map(|(relation, sets)| relation.goal(heap, &sets)).collect())
    }

    fn subset(&mut self, a: &Operand, b: &Operand) -> Rewrite {
        let heap = &mut *self.heap;
        if a.is_within(heap, b) {
            return Decided(true);
        } else if a.is_ground() && b.is_ground() {
            return Decided(false);
        } else if b.is_empty() {
            return Into(vec![Goal::Equal { left: a.term, right: EMPTY }]);
        } else if a.term.is_var() {
            return Stuck;
        }
        let mut missing = a.elements(heap);
        missing.retain(|&element| !b.lists(heap, element));
        let mut goals: Vec<_> =
            missing.iter().map(|&element| Goal::In { element, aggregate: b.term }).collect();
        if !a.is_closed() {
            goals.push(Relation::Subset.goal(heap, &[a.tail, b.term]));
        }
        let is_plain = |element| self.plain_membership(element, b).is_some();
        if missing.into_iter().all(is_plain) { Into(goals) } else { Branches(goals) }
    }

    fn size(&mut self, set: &Operand, size: usize) -> Rewrite {
        let heap = &mut *self.heap;
        if set.ground.len(heap) > size || set.is_closed() && set.len(heap) < size {
            return Decided(false);
        } else if !set.is_closed() || set.len(heap) > size {
            return Stuck;
        }
        let (mut aggregate, mut goals) = (heap.block(Kind::Set, set.ground, EMPTY), Vec::new());
        for &element in &set.open {
            goals.push(Goal::Nin { element, aggregate });
            aggregate = heap.written_aggregate(Kind::Set, &[element], aggregate);
        }
        Into(goals)
    }

    fn not_subset(&mut self, a: &Operand, b: &Operand) -> Rewrite {
        let heap = &*self.heap;
        if a.is_within(heap, b) {
            Decided(false)
        } else if b.is_ground() && !ground::is_subset(heap, a.ground, b.ground) {
            Decided(true)
        } else if b.is_empty() {
            Into(vec![Goal::Neq { left: a.term, right: EMPTY }])
        } else if let Some(element) = a.only_element(heap) {
            Into(vec![Goal::Nin { element, aggregate: b.term }])
        } else {
            Stuck
        }
    }

    fn disjoint(&mut self, a: &Operand, b: &Operand) -> Rewrite {
        let heap = &mut *self.heap;
        if a.overlaps(heap, b) {
            return Decided(false);
        } else if a.is_empty() || b.is_empty() || a.is_ground() && b.is_ground() {
            return Decided(true);
        } else if a.term.is_var() && a.term == b.term {
            return Into(vec![Goal::Equal { left: a.term, right: EMPTY }]);
        } else if a.term.is_var() && b.term.is_var() {
            return Stuck;
        }
        let mut goals = Vec::new();
        let rest_of_a = heap.block(Kind::Set, a.ground, a.tail);
        for (this, for_open, for_ground) in [(a, b.term, b.tail), (b, rest_of_a, a.tail)] {
            let outside = |aggregate| move |element| Goal::Nin { element, aggregate };
            goals.extend(this.open.iter().copied().map(outside(for_open)));
            if for_ground.is_var() {
                goals.extend(this.ground.to_vec(heap).into_iter().map(outside(for_ground)));
            }
        }
        if !a.is_closed() && !b.is_closed() {
            goals.push(Relation::Disjoint.goal(heap, &[a.tail, b.tail]));
        }
        Into(goals)
    }

    fn not_disjoint(&mut self, a: &Operand, b: &Operand) -> Rewrite {
        let heap = &*self.heap;
        if a.overlaps(heap, b) {
            Decided(true)
        } else if a.is_empty() || b.is_empty() || a.is_ground() && b.is_ground() {
            Decided(false)
        } else if a.term == b.term {
            Into(vec![Goal::Neq { left: a.term, right: EMPTY }])
        } else if let Some(element) = a.only_element(heap) {
            Into(vec![Goal::In { element, aggregate: b.term }])
        } else if let Some(element) = b.only_element(heap) {
            Into(vec![Goal::In { element, aggregate: a.term }])
        } else {
            Stuck
        }
    }

    /// For solved forms: a negation holds if some element breaks the relation.
    pub(in crate::solver) fn find_breach(&mut self, term: Cell) -> Verdict {
        let Constraint { relation, arguments, .. } = Constraint::read(self.heap, term);
        let element = self.heap.new_var();
        let mut options = Vec::new();
        for &breach in relation.breaches() {
            options.push(
                self.conjunction(
                    breach
                        .iter()
                        .map(|place| membership(element, arguments[place.argument], place.is_in)),
                ),
            );
        }
        self.note(Rule::AlgebraBreach, Goal::Algebra { constraint: term });
        self.disjunction(options)
    }
}

pub(super) fn membership(element: Cell, aggregate: Cell, is_in: bool) -> Goal {
    if is_in { Goal::In { element, aggregate } } else { Goal::Nin { element, aggregate } }
}
