//! The rules that replace a constraint with equivalent ones that are simpler.

use super::goal::SetGoal;
use super::operand::{AggregateOperand, plain_membership};
use super::relation::{Constraint, EMPTY, Relation};
use super::{ground, size};
use crate::solver::{Goal, Run};
use crate::term::{Cell, Kind, Tree, Var};
use std::cmp::Ordering;

pub(super) enum Rewrite {
    Decided(bool),
    Into(Vec<Goal>),
    /// These would make choices.
    Branches(Vec<Goal>),
    Stuck,
}

use Rewrite::{Branches, Decided, Into, Stuck};

pub(super) fn rewrite(
    run: &mut Run,
    constraint: &Constraint,
    sets: &[AggregateOperand],
) -> Rewrite {
    let (a, b) = (&sets[0], sets.get(1).unwrap_or(&sets[0]));
    if let Some(size) = constraint.size {
        return if constraint.holds { sized(run, a, size) } else { Decided(false) };
    }
    match (constraint.relation, constraint.holds) {
        (Relation::Subset, true) => subset(run, a, b),
        (Relation::Subset, false) => not_subset(run, a, b),
        (Relation::Disjoint, true) => disjoint(run, a, b),
        (Relation::Disjoint, false) => not_disjoint(run, a, b),
        (operation, holds) => match (result(run, operation, a, b), sets[2].term) {
            (Some(right), left) if !holds => Into(vec![Goal::Neq { left, right }]),
            (None, _) if !holds => Stuck,
            (Some(right), left) if unifies_cleanly(run, left, right) => {
                Into(vec![Goal::Equal { left, right }])
            }
            _ => decompose(run, operation, a, b, &sets[2]),
        },
    }
}

/// The result of an operation, if it can be written as a term.
pub(super) fn result(
    run: &mut Run,
    operation: Relation,
    a: &AggregateOperand,
    b: &AggregateOperand,
) -> Option<Cell> {
    let heap = &mut *run.heap;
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
fn unifies_cleanly(run: &mut Run, a: Cell, b: Cell) -> bool {
    let [a_tail, b_tail] = [a, b].map(|set| run.heap.tail(Kind::Set, set));
    a_tail == EMPTY
        || b_tail == EMPTY
        || (a.is_var() || b.is_var()) && a_tail != b_tail
        || run.heap.identical(a, b)
}

/// An operation that does not come to an equation.
fn decompose(
    run: &mut Run,
    operation: Relation,
    a: &AggregateOperand,
    b: &AggregateOperand,
    c: &AggregateOperand,
) -> Rewrite {
    use Relation::{Difference, Disjoint, Intersection, Subset, Union};
    let heap = &mut *run.heap;
    // An intersection is best read from its smaller closed operand.
    let rank = |set: &AggregateOperand| (!set.is_closed(), set.len(heap));
    let (a, b) = if operation == Intersection && rank(b) < rank(a) { (b, a) } else { (a, b) };
    let is = |this: &AggregateOperand, other: &AggregateOperand| {
        heap.compare_canonical(this.term, other.term).is_eq()
    };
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
            vec![(Subset, [c.term, a.term]), (Disjoint, [own, b.term]), (Subset, [common, b.term])]
        }
        _ if a.is_closed() && b.is_closed() => {
            let elements = a.elements(heap);
            let (elements, other, result) = (heap.list(&elements), b.term, c.term);
            let common = Cell::index(usize::from(operation == Intersection));
            let sift = SetGoal::Sift { elements, other, common, kept: EMPTY, result };
            return Branches(vec![sift.goal(heap)]);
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

fn subset(run: &mut Run, a: &AggregateOperand, b: &AggregateOperand) -> Rewrite {
    let heap = &mut *run.heap;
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
    let is_plain = |element| plain_membership(run, element, b).is_some();
    if missing.into_iter().all(is_plain) { Into(goals) } else { Branches(goals) }
}

/// The size must be known, unless the set is closed.
fn sized(run: &mut Run, set: &AggregateOperand, size: Cell) -> Rewrite {
    if size.is_var() && set.is_ground() {
        return Into(vec![Goal::Equal { left: size, right: Cell::index(set.len(run.heap)) }]);
    } else if size.is_var() && set.is_closed() {
        return Into(vec![size::counting(run, set.term, size)]);
    }
    let heap = &mut *run.heap;
    let Some(size) = size.as_count() else {
        return Decided(false);
    };
    if set.ground.len(heap) > size || set.is_closed() && set.len(heap) < size {
        return Decided(false);
    } else if let Some(tail) = set.tail.as_var() {
        return filled(run, set, tail, size);
    } else if set.len(heap) > size {
        return Stuck;
    }
    let (mut aggregate, mut goals) = (heap.block(Kind::Set, set.ground, EMPTY), Vec::new());
    for &element in &set.open {
        goals.push(Goal::Nin { element, aggregate });
        aggregate = heap.written_aggregate(Kind::Set, &[element], aggregate);
    }
    Into(goals)
}

/// An open set has no more elements, once as many as its size are known.
fn filled(run: &mut Run, set: &AggregateOperand, tail: Var, size: usize) -> Rewrite {
    let mut known = run.members(tail);
    known.retain(|member| member.known_ground());
    set.ground.append_to(run.heap, &mut known);
    if known.len() < size {
        return Stuck;
    }
    run.heap.sort_canonical(&mut known, false);
    match known.len().cmp(&size) {
        Ordering::Less => Stuck,
        Ordering::Greater => Decided(false),
        Ordering::Equal => {
            let known = Tree::from_sorted(run.heap, &known);
            let known = run.heap.block(Kind::Set, known, EMPTY);
            Into(vec![Relation::Subset.goal(run.heap, &[set.term, known])])
        }
    }
}

fn not_subset(run: &mut Run, a: &AggregateOperand, b: &AggregateOperand) -> Rewrite {
    let heap = &*run.heap;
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

fn disjoint(run: &mut Run, a: &AggregateOperand, b: &AggregateOperand) -> Rewrite {
    let heap = &mut *run.heap;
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

fn not_disjoint(run: &mut Run, a: &AggregateOperand, b: &AggregateOperand) -> Rewrite {
    let heap = &*run.heap;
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
