//! The rules for intervals, and for the least, the greatest and the sum of a set.

use super::Simpler::{self, Equation, False, Goals, Stuck};
use super::{compare, empty, integer_goal};
use crate::solver::counting::constraint::Count;
use crate::solver::counting::writing_out;
use crate::solver::integers::{Int, Interval};
use crate::solver::sets::AggregateOperand;
use crate::solver::store::{Role, Suspension};
use crate::solver::{Goal, Run};
use crate::term::{Cell, Heap, Kind, atom};

/// Unless it is to be negated, this takes the memberships of an unknown set out of the store.
pub(super) fn interval(run: &mut Run, [low, high]: [Cell; 2], set: Cell, holds: bool) -> Simpler {
    let set = AggregateOperand::of(run.heap, Kind::Set, set);
    let Some(range) = integer_range(run.heap, &set) else { return False };
    let ends = Int::read(run.heap, low).zip(Int::read(run.heap, high));
    let length = ends.map(|(low, high)| (&high - &low).plus(1).max(Int::ZERO));
    let written = Int::from(set.len(run.heap) as i64);
    if length == Some(Int::ZERO) {
        return Equation(set.term, empty(Kind::Set));
    } else if set.is_empty() {
        return Goals(vec![compare(run.heap, low, atom::INT_GREATER, high)]);
    } else if set.is_closed() && length.is_some_and(|length| length > written)
        || set.is_ground() && (&range.max - &range.min).plus(1) != written
    {
        return False;
    } else if set.is_ground() {
        let values = [range.min, range.max].map(|end| end.write(run.heap));
        return Equation(run.heap.list(&[low, high]), run.heap.list(&values));
    }
    let mut members = set.open.clone();
    members.extend(
        [&range.min, &range.max]
            .map(|end| end.is_finite().then(|| end.write(run.heap)))
            .into_iter()
            .flatten(),
    );
    if let Some(var) =
        set.term.as_var().filter(|_| holds && !writing_out::is_tiny(run.heap, low, high))
    {
        let literals = Suspension::all(run.heap, run.solver.store.list(var, Role::Holds));
        for literal in literals.collect::<Vec<_>>() {
            if let Goal::In { element, .. } = literal.goal(run.heap) {
                literal.retire(run.heap);
                members.push(element);
            }
        }
    }
    if !members.iter().all(|&it| it.is_var() || run.heap.is_integer(it)) {
        return False;
    }
    let sides = members.into_iter().flat_map(|member| [[low, member], [member, high]]);
    Stuck(sides.map(|[left, right]| compare(run.heap, left, atom::INT_AT_MOST, right)).collect())
}

/// From the least ground element to the greatest, unless some element can be no integer.
fn integer_range(heap: &Heap, set: &AggregateOperand) -> Option<Interval> {
    let ground = set.ground.to_vec(heap);
    let is_integer = |&element: &Cell| element.is_var() || heap.is_integer(element);
    if !ground.iter().chain(&set.open).all(is_integer) {
        return None;
    }
    let Some((&least, &greatest)) = ground.first().zip(ground.last()) else {
        return Some(Interval::EMPTY);
    };
    Some(Interval::new(Int::read(heap, least)?, Int::read(heap, greatest)?))
}

pub(super) fn of_integers(run: &mut Run, count: Count, set: Cell, value: Cell) -> Simpler {
    let set = AggregateOperand::of(run.heap, Kind::Set, set);
    let Some(range) = integer_range(run.heap, &set) else { return False };
    let heap = &mut *run.heap;
    if count == Count::Sum {
        if set.is_ground() {
            let values = set.elements(heap).into_iter().filter_map(|it| Int::read(heap, it));
            return Equation(value, values.fold(Int::ZERO, |sum, it| &sum + &it).write(heap));
        }
        return Stuck(
            set.open.iter().filter_map(|&it| integer_goal(run, it, Interval::ALL)).collect(),
        );
    }
    let (known, function, order) = match count {
        Count::Min => (range.min, atom::MIN, atom::INT_AT_MOST),
        _ => (range.max, atom::MAX, atom::INT_AT_LEAST),
    };
    let known = known.is_finite().then(|| known.write(heap));
    let candidates = known.into_iter().chain(set.open.iter().copied());
    let extreme = candidates.reduce(|a, b| heap.structure(function, &[a, b]));
    match (extreme, set.tail.as_var()) {
        (None, None) => False,
        (Some(extreme), None) if set.is_ground() => Equation(value, extreme),
        (Some(extreme), None) => Goals(vec![compare(heap, value, atom::INT_EQUAL, extreme)]),
        _ => Stuck(extreme.map(|it| compare(heap, value, order, it)).into_iter().collect()),
    }
}
