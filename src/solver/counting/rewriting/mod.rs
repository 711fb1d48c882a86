//! The rules that evaluate a constraint, or replace it with simpler ones. They change nothing in
//! the store, except where one says so.

mod bags;
mod integer_sets;

use super::constraint::{Count, CountConstraint};
use super::posting::{hand_over, is_idle_size};
use crate::solver::integers::{self, Int, Interval, domain_goal};
use crate::solver::sets::AggregateOperand;
use crate::solver::{Goal, Run};
use crate::term::{Atom, Cell, Heap, Kind, atom};
use bags::{bag_operation, occurrences, size_of_bag};
use integer_sets::{interval, of_integers};

pub(super) enum Simpler {
    False,
    /// For arguments of the right sorts.
    Equation(Cell, Cell),
    Goals(Vec<Goal>),
    /// It stays, and implies these.
    Stuck(Vec<Goal>),
}

use Simpler::{Equation, False, Goals, Stuck};

/// Of the positive constraint. For a negation, only `False` and `Equation` count.
pub(super) fn rewrite(run: &mut Run, constraint: &CountConstraint) -> Simpler {
    let (count, arguments) = (constraint.count, &constraint.arguments[..]);
    if constraint.holds
        && count.is_measure()
        && let Some(goals) = measured_before(run, count, [arguments[0], arguments[1]])
    {
        return Goals(goals);
    }
    match (count, arguments) {
        (Count::Size, &[set, size]) => size_of_set(run, set, size),
        (Count::Interval, &[low, high, set]) => interval(run, [low, high], set, constraint.holds),
        (Count::Min | Count::Max | Count::Sum, &[set, value]) => {
            of_integers(run, count, set, value)
        }
        (Count::BagSize, &[bag, size]) => size_of_bag(run, bag, size),
        (Count::Occurrences, &[element, bag, number]) => occurrences(run, element, bag, number),
        (Count::SetFromBag, &[bag, set]) => match AggregateOperand::of(run.heap, Kind::Bag, bag) {
            bag if bag.is_closed() => {
                let elements = bag.elements(run.heap);
                Equation(set, run.heap.closed_aggregate(Kind::Set, elements))
            }
            _ if set == empty(Kind::Set) => Equation(bag, empty(Kind::Bag)),
            _ => Stuck(Vec::new()),
        },
        _ => bag_operation(run.heap, count, arguments),
    }
}

fn empty(kind: Kind) -> Cell {
    kind.empty().into()
}

fn compare(heap: &mut Heap, left: Cell, name: Atom, right: Cell) -> Goal {
    integers::constraint(heap.structure(name, &[left, right]))
}

/// The goal that keeps a variable within a range, unless it is known to be an integer there.
pub(super) fn integer_goal(run: &mut Run, term: Cell, range: Interval) -> Option<Goal> {
    let var = term.as_var()?;
    let bounds = run.solver.store.network().and_then(|it| it.domain(var)).map(|it| it.bounds());
    let is_known = bounds.is_some_and(|bounds| bounds.meet(&range) == bounds);
    (!is_known).then(|| domain_goal(run.heap, var, &range.into()))
}

/// The constraint stays, if an integer argument can be within a range.
fn within(run: &mut Run, term: Cell, range: Interval) -> Simpler {
    match Int::read(run.heap, term) {
        Some(value) if value < range.min || value > range.max => False,
        _ => Stuck(integer_goal(run, term, range).into_iter().collect()),
    }
}

/// A measure of a variable that has the same measure already, or is an interval, is arithmetic.
fn measured_before(run: &mut Run, count: Count, [set, value]: [Cell; 2]) -> Option<Vec<Goal>> {
    let stored = run.solver.store.suspensions_of(run.heap, set.as_var()?);
    let mut stored = stored.filter_map(|it| CountConstraint::of(run.heap, it.goal(run.heap)));
    let earlier = stored.find(|it| match it.count {
        Count::Interval => it.holds && it.arguments[2] == set,
        other => it.holds && other == count && it.arguments[0] == set,
    })?;
    drop(stored);
    let heap = &mut *run.heap;
    let &[low, high, _] = &earlier.arguments[..] else {
        return Some(vec![Goal::Equal { left: value, right: earlier.arguments[1] }]);
    };
    let width = heap.structure(atom::MINUS, &[high, low]);
    let length = heap.structure(atom::PLUS, &[width, Cell::int(1)]);
    let length = heap.structure(atom::MAX, &[Cell::int(0), length]);
    let measure = match count {
        Count::Min => low,
        Count::Max => high,
        Count::Sum => {
            let ends = heap.structure(atom::PLUS, &[low, high]);
            let twice = heap.structure(atom::STAR, &[length, ends]);
            heap.structure(atom::DIV, &[twice, Cell::int(2)])
        }
        _ => length,
    };
    let mut goals = vec![compare(heap, value, atom::INT_EQUAL, measure)];
    if matches!(count, Count::Min | Count::Max) {
        goals.push(compare(heap, low, atom::INT_AT_MOST, high));
    }
    Some(goals)
}

/// The sizes that what is written in a set or a bag allows.
pub(super) fn size_range(run: &mut Run, kind: Kind, term: Cell) -> Interval {
    let operand = AggregateOperand::of(run.heap, kind, term);
    let (written, ground) = (operand.len(run.heap) as i64, operand.ground.len(run.heap) as i64);
    let least = if kind == Kind::Bag { written } else { ground.max(written.min(1)) };
    if operand.tail.is_var() { Interval::at_least(least) } else { Interval::new(least, written) }
}

fn size_of_set(run: &mut Run, set: Cell, size: Cell) -> Simpler {
    let range = size_range(run, Kind::Set, set);
    if let Some(only) = range.value() {
        return Equation(size, only.write(run.heap));
    }
    let is_by_cases = range.is_finite()
        && run.may_list()
        && size.as_var().is_some_and(|size| is_idle_size(run, set, size));
    if is_by_cases || size.as_int().is_some() {
        return Goals(vec![hand_over(run, set, size)]);
    }
    within(run, size, range)
}
