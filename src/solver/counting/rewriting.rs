//! The rules that evaluate a constraint, or replace it with simpler ones. They change nothing in
//! the store, except where one says so.

use super::constraint::{Count, CountConstraint};
use super::posting::{hand_over, is_idle_size};
use super::writing_out;
use crate::solver::integers::{self, Int, Interval, domain_goal};
use crate::solver::store::{Role, Suspension};
use crate::solver::{Goal, Run};
use crate::term::{Atom, Cell, Heap, Kind, Tree, Var, atom};
use std::cmp::Ordering;

pub(super) enum Simpler {
    False,
    /// For arguments of the right sorts.
    Equation(Cell, Cell),
    Goals(Vec<Goal>),
    /// It stays, and implies these.
    Stuck(Vec<Goal>),
}

use Simpler::{Equation, False, Goals, Stuck};

/// A set or a bag in canonical form.
struct CountOperand {
    term: Cell,
    open: Vec<Cell>,
    ground: Tree,
    tail: Option<Var>,
}

impl CountOperand {
    fn of(heap: &mut Heap, kind: Kind, term: Cell) -> CountOperand {
        let term = heap.canonical(term);
        let parts = heap.parts(kind, term);
        CountOperand { term, open: parts.open, ground: parts.ground, tail: parts.tail.as_var() }
    }

    fn is_ground(&self) -> bool {
        self.tail.is_none() && self.open.is_empty()
    }

    fn len(&self, heap: &Heap) -> usize {
        self.open.len() + self.ground.len(heap)
    }

    fn is_empty(&self, heap: &Heap) -> bool {
        self.tail.is_none() && self.len(heap) == 0
    }

    /// The ground ones first, in order.
    fn elements(&self, heap: &Heap) -> Vec<Cell> {
        [&self.ground.to_vec(heap)[..], &self.open].concat()
    }
}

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
        (Count::BagCount, &[element, bag, number]) => occurrences(run, element, bag, number),
        (Count::SetFromBag, &[bag, set]) => match CountOperand::of(run.heap, Kind::Bag, bag) {
            bag @ CountOperand { tail: None, .. } => {
                let elements = bag.elements(run.heap);
                Equation(set, closed(run.heap, Kind::Set, &elements))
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

pub(super) fn closed(heap: &mut Heap, kind: Kind, elements: &[Cell]) -> Cell {
    let aggregate = heap.written_aggregate(kind, elements, empty(kind));
    heap.canonical(aggregate)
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
    let operand = CountOperand::of(run.heap, kind, term);
    let (written, ground) = (operand.len(run.heap) as i64, operand.ground.len(run.heap) as i64);
    let least = if kind == Kind::Bag { written } else { ground.max(written.min(1)) };
    if operand.tail.is_some() { Interval::at_least(least) } else { Interval::new(least, written) }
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

/// Unless it is to be negated, this takes the memberships of an unknown set out of the store.
fn interval(run: &mut Run, [low, high]: [Cell; 2], set: Cell, holds: bool) -> Simpler {
    let set = CountOperand::of(run.heap, Kind::Set, set);
    let Some(range) = integer_range(run.heap, &set) else { return False };
    let ends = Int::read(run.heap, low).zip(Int::read(run.heap, high));
    let length = ends.map(|(low, high)| (&high - &low).plus(1).max(Int::ZERO));
    let written = Int::from(set.len(run.heap) as i64);
    if length == Some(Int::ZERO) {
        return Equation(set.term, empty(Kind::Set));
    } else if set.is_empty(run.heap) {
        return Goals(vec![compare(run.heap, low, atom::INT_GREATER, high)]);
    } else if set.tail.is_none() && length.is_some_and(|length| length > written) {
        return False;
    } else if set.is_ground() && (&range.max - &range.min).plus(1) != written {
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
fn integer_range(heap: &Heap, set: &CountOperand) -> Option<Interval> {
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

fn of_integers(run: &mut Run, count: Count, set: Cell, value: Cell) -> Simpler {
    let set = CountOperand::of(run.heap, Kind::Set, set);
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
    match (extreme, set.tail) {
        (None, None) => False,
        (Some(extreme), None) if set.is_ground() => Equation(value, extreme),
        (Some(extreme), None) => Goals(vec![compare(heap, value, atom::INT_EQUAL, extreme)]),
        _ => Stuck(extreme.map(|it| compare(heap, value, order, it)).into_iter().collect()),
    }
}

fn size_of_bag(run: &mut Run, bag: Cell, size: Cell) -> Simpler {
    let (range, bag) =
        (size_range(run, Kind::Bag, bag), CountOperand::of(run.heap, Kind::Bag, bag));
    let Some(tail) = bag.tail else { return Equation(size, range.min.write(run.heap)) };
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
        return Equation(tail.cell(), closed(run.heap, Kind::Bag, &members));
    }
    within(run, size, range)
}

fn occurrences(run: &mut Run, element: Cell, bag: Cell, number: Cell) -> Simpler {
    let (bag, element) = (CountOperand::of(run.heap, Kind::Bag, bag), run.heap.canonical(element));
    let (mut certain, mut possible) = (0, 0);
    for other in bag.elements(run.heap) {
        certain += i64::from(run.heap.identical(element, other));
        possible += i64::from(run.may_unify(element, other));
    }
    match bag.tail {
        None if certain == possible => Equation(number, Cell::int(certain)),
        _ if number == Cell::int(0) => Goals(vec![Goal::Nin { element, aggregate: bag.term }]),
        None => within(run, number, Interval::new(certain, possible)),
        Some(_) => within(run, number, Interval::at_least(certain)),
    }
}

fn bag_operation(heap: &mut Heap, count: Count, arguments: &[Cell]) -> Simpler {
    let [a, b] = [0, 1].map(|position| CountOperand::of(heap, Kind::Bag, arguments[position]));
    let (result, nothing) = (arguments.get(2).copied(), empty(Kind::Bag));
    let is_ground = a.is_ground() && b.is_ground();
    match (count, result) {
        (Count::BagSum, Some(sum)) if a.tail.is_none() || b.tail.is_none() => {
            let (added, rest) = if a.tail.is_none() { (a, b) } else { (b, a) };
            let elements = added.elements(heap);
            Equation(sum, heap.written_aggregate(Kind::Bag, &elements, rest.term))
        }
        (Count::BagSum | Count::BagUnion, Some(result)) if result == nothing => {
            Equation(heap.list(&[a.term, b.term]), heap.list(&[nothing, nothing]))
        }
        (_, Some(result)) if is_ground => Equation(result, combined(heap, count, &a, &b)),
        (_, None) if a.is_empty(heap) => Equation(nothing, nothing),
        (_, None) if b.is_empty(heap) => Equation(a.term, nothing),
        (_, None) if is_ground => Equation(nothing, combined(heap, Count::BagDiff, &a, &b)),
        _ => Stuck(Vec::new()),
    }
}

/// Of ground bags.
fn combined(heap: &mut Heap, count: Count, a: &CountOperand, b: &CountOperand) -> Cell {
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
            (None, None) => return closed(heap, Kind::Bag, &kept),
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
