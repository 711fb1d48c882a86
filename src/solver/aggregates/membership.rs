//! The paper's procedures `in` and `nin`, applied to a whole aggregate at a time.

use crate::solver::store::{Role, Suspension};
use crate::solver::{Goal, Rule, Run, Verdict};
use crate::term::{Cell, Kind, Tree};
use std::ops::Range;

/// The elements met along an aggregate's tails.
struct Contents {
    /// From left to right, apart from those in `ground`.
    listed: Vec<Cell>,
    /// The ground elements of a set or a bag.
    ground: Tree,
    /// A variable or a kernel.
    end: Cell,
}

impl Run<'_> {
    fn contents(&mut self, aggregate: Cell) -> Contents {
        let mut contents =
            Contents { listed: Vec::new(), ground: Tree::EMPTY, end: self.heap.deref(aggregate) };
        while let Some(kind) = self.heap.kind(contents.end) {
            if kind.is_unordered() {
                let parts = self.heap.parts(kind, contents.end);
                contents.listed.extend(parts.open);
                contents.ground.append_to(self.heap, &mut contents.listed);
                (contents.ground, contents.end) = (parts.ground, parts.tail);
            } else {
                let [element, tail] = self.heap.args(contents.end);
                contents.listed.push(element);
                contents.end = tail;
            }
        }
        contents
    }

    /// The positions in a tree of the elements that a term might unify with.
    pub(in crate::solver) fn candidates(&mut self, pattern: Cell, tree: Tree) -> Range<usize> {
        let pattern = self.heap.canonical(pattern);
        if pattern.is_var() {
            return 0..tree.len(self.heap);
        }
        let heap = &*self.heap;
        tree.partition_point(heap, |element| heap.compare_prefix(pattern, element).is_gt())
            ..tree.partition_point(heap, |element| heap.compare_prefix(pattern, element).is_ge())
    }

    /// The position after all the repeats of the element at this one.
    pub(in crate::solver) fn after_repeats(&self, tree: Tree, position: usize) -> usize {
        let heap = &*self.heap;
        let element = tree.get(heap, position);
        let repeats = |other| heap.compare_canonical(other, element).is_le();
        if position + 1 < tree.len(heap) && repeats(tree.get(heap, position + 1)) {
            return tree.partition_point(heap, repeats);
        }
        position + 1
    }

    /// `element in aggregate`
    pub(in crate::solver) fn member(&mut self, element: Cell, aggregate: Cell) -> Verdict {
        let goal = Goal::In { element, aggregate };
        if let Some(var) = aggregate.as_var() {
            return self.store_member(element, var).into();
        }
        if self.heap.kind(aggregate).is_none() {
            return self.note(Rule::InNoElements, goal).into();
        }
        let element = self.heap.canonical(element);
        let Contents { mut listed, ground, end } = self.contents(aggregate);
        let holds = element.known_ground() && ground.contains(self.heap, element)
            || listed.iter().any(|&other| self.heap.identical(element, other))
            || end.as_var().is_some_and(|tail| self.is_known_member(element, tail));
        if holds {
            return self.note(Rule::InHolds, goal).into();
        }

        listed.retain(|&other| self.may_unify(element, other));
        let mut options: Vec<_> = self
            .distinct(listed)
            .into_iter()
            .map(|right| Goal::Equal { left: element, right })
            .collect();
        let range = if element.known_ground() { 0..0 } else { self.candidates(element, ground) };
        if !range.is_empty() {
            let [from, to] = [range.start, range.end].map(Cell::index);
            options.push(Goal::Among { element, tree: ground.0, from, to });
        }
        if end.is_var() {
            options.push(Goal::In { element, aggregate: end });
        }
        self.note(if options.is_empty() { Rule::InNoMatch } else { Rule::InElements }, goal);
        self.disjunction(options)
    }

    /// The first of each group of identical terms, in their order.
    pub(in crate::solver) fn distinct(&mut self, terms: Vec<Cell>) -> Vec<Cell> {
        let terms: Vec<_> = terms.into_iter().map(|term| self.heap.canonical(term)).collect();
        let order = |&a: &usize, &b: &usize| self.heap.compare_canonical(terms[a], terms[b]);
        let mut positions: Vec<_> = (0..terms.len()).collect();
        positions.sort_by(order);
        positions.dedup_by(|a, b| order(a, b).is_eq());
        positions.sort_unstable();
        positions.into_iter().map(|position| terms[position]).collect()
    }

    pub(in crate::solver) fn among(
        &mut self,
        element: Cell,
        tree: Cell,
        from: Cell,
        to: Cell,
    ) -> Verdict {
        let right = Tree(tree).get(self.heap, from.as_index());
        let next = self.after_repeats(Tree(tree), from.as_index());
        if next >= to.as_index() {
            return self.unify(element, right).into();
        }
        self.either(
            Goal::Equal { left: element, right },
            Goal::Among { element, tree, from: Cell::index(next), to },
        )
    }

    /// `element nin aggregate`
    pub(in crate::solver) fn non_member(&mut self, element: Cell, aggregate: Cell) -> bool {
        let goal = Goal::Nin { element, aggregate };
        if let Some(var) = aggregate.as_var() {
            return self.store_non_member(element, var);
        }
        if self.heap.kind(aggregate).is_none() {
            return self.note(Rule::NinNoElements, goal);
        }
        let element = self.heap.canonical(element);
        // A ground aggregate is searched once, when the element is known, not split up now.
        if !element.known_ground()
            && self.heap.is_ground(aggregate)
            && let Some(var) = self.heap.some_variable(element)
        {
            let suspension = Suspension::new(self.heap, goal);
            self.solver.store.add(self.heap, var, Role::Waits, suspension);
            return self.note(Rule::NinStored, goal);
        }
        let Contents { listed, ground, end } = self.contents(aggregate);
        if element.known_ground() && ground.contains(self.heap, element) {
            return self.note(Rule::NinFound, goal);
        }
        self.note(Rule::NinElements, goal);
        if end.is_var() {
            self.push(Goal::Nin { element, aggregate: end });
        }
        if !element.known_ground() && !ground.is_empty() {
            let aggregate = self.heap.block(Kind::Bag, ground, Kind::Bag.empty().into());
            self.push(Goal::Nin { element, aggregate });
        }
        listed.into_iter().all(|other| self.differ(element, other))
    }

    /// The disequalities that a waiting `nin` of a ground aggregate stands for.
    pub(in crate::solver) fn as_disequalities(
        &mut self,
        element: Cell,
        aggregate: Cell,
    ) -> Vec<Goal> {
        self.elements_of(aggregate)
            .into_iter()
            .map(|right| Goal::Neq { left: element, right })
            .collect()
    }

    /// Those met along an aggregate's tails.
    pub(in crate::solver) fn elements_of(&mut self, aggregate: Cell) -> Vec<Cell> {
        let Contents { mut listed, ground, .. } = self.contents(aggregate);
        ground.append_to(self.heap, &mut listed);
        listed
    }
}
