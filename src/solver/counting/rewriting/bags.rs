//! The rules for bags.

use super::Simpler::{self, Equation, Goals, Stuck};
use super::{empty, size_range, within};
use crate::solver::counting::constraint::Count;
use crate::solver::integers::{Int, Interval};
use crate::solver::sets::AggregateOperand;
use crate::solver::{Goal, Run};
use crate::term::{Cell, Heap, Kind};
use std::cmp::Ordering;

pub(super) fn size_of_bag(run: &mut Run, bag: Cell, size: Cell) -> Simpler {
    let (range, bag) =
        (size_range(run, Kind::Bag, bag), AggregateOperand::of(run.heap, Kind::Bag, bag));
    let Some(tail) = bag.tail.as_var() else { return Equation(size, range.min.write(run.heap)) };
    let missing = Int::read(run.heap, size).map(|size| &size - &range.min);
    // One member differs from all the others, whatever it is.
    let mut members = run.members(tail);
    match missing == Some(Int::ONE) {
        true => members.truncate(1),
        false => {
            members.retain(|member| member.known_ground());
            run.heap.sort_canonical(&mut members, false);
        }
    }
    if missing == Some(Int::from(members.len() as i64)) {
        return Equation(tail.cell(), run.heap.closed_aggregate(Kind::Bag, members));
    }
    within(run, size, range)
}

pub(super) fn occurrences(run: &mut Run, element: Cell, bag: Cell, number: Cell) -> Simpler {
    let (bag, element) =
        (AggregateOperand::of(run.heap, Kind::Bag, bag), run.heap.canonical(element));
    let (mut certain, mut possible) = (0, 0);
    for other in bag.elements(run.heap) {
        certain += i64::from(run.heap.identical(element, other));
        possible += i64::from(run.may_unify(element, other));
    }
    match bag.tail.as_var() {
        None if certain == possible => Equation(number, Cell::int(certain)),
        _ if number == Cell::int(0) => Goals(vec![Goal::Nin { element, aggregate: bag.term }]),
        None => within(run, number, Interval::new(certain, possible)),
        Some(_) => within(run, number, Interval::at_least(certain)),
    }
}

pub(super) fn bag_operation(heap: &mut Heap, count: Count, arguments: &[Cell]) -> Simpler {
    let [a, b] = [0, 1].map(|position| AggregateOperand::of(heap, Kind::Bag, arguments[position]));
    let (result, nothing) = (arguments.get(2).copied(), empty(Kind::Bag));
    let is_ground = a.is_ground() && b.is_ground();
    match (count, result) {
        (Count::BagSum, Some(sum)) if a.is_closed() || b.is_closed() => {
            let (added, rest) = if a.is_closed() { (a, b) } else { (b, a) };
            let elements = added.elements(heap);
            Equation(sum, heap.written_aggregate(Kind::Bag, &elements, rest.term))
        }
        (Count::BagSum | Count::BagUnion, Some(result)) if result == nothing => {
            Equation(heap.list(&[a.term, b.term]), heap.list(&[nothing, nothing]))
        }
        (_, Some(result)) if is_ground => Equation(result, combined(heap, count, &a, &b)),
        (_, None) if a.is_empty() => Equation(nothing, nothing),
        (_, None) if b.is_empty() => Equation(a.term, nothing),
        (_, None) if is_ground => Equation(nothing, combined(heap, Count::BagDiff, &a, &b)),
        _ => Stuck(Vec::new()),
    }
}

/// Of ground bags.
fn combined(heap: &mut Heap, count: Count, a: &AggregateOperand, b: &AggregateOperand) -> Cell {
    let (lefts, rights) = (a.elements(heap), b.elements(heap));
    let (mut lefts, mut rights, mut kept) = (&lefts[..], &rights[..], Vec::new());
    loop {
        let (element, order) = match (lefts.first(), rights.first()) {
            (Some(&left), Some(&right)) => match heap.compare_canonical(left, right) {
                Ordering::Greater => (right, Ordering::Greater),
                order => (left, order),
            },
            (Some(&left), None) => (left, Ordering::Less),
            (None, Some(&right)) => (right, Ordering::Greater),
            (None, None) => return heap.closed_aggregate(Kind::Bag, kept),
        };
        lefts = &lefts[usize::from(order.is_le())..];
        rights = &rights[usize::from(order.is_ge())..];
        let is_kept = match count {
            Count::BagDiff => order.is_lt(),
            Count::BagInters => order.is_eq(),
            _ => true,
        };
        kept.extend(is_kept.then_some(element));
    }
}
