//! Giving a set or a bag its elements, where its ends or its size are known.

use super::constraint::{Count, CountConstraint};
use super::goal::CountGoal;
use super::rewriting::size_range;
use crate::solver::component::{Change, Component};
use crate::solver::integers::{Int, Interval};
use crate::solver::nested::Ending;
use crate::solver::sets::{Constraint, write_out_goal};
use crate::solver::store::Suspension;
use crate::solver::{Goal, Run, Solver, Stop, Verdict};
use crate::term::{Cell, Heap, Kind, saturating_count};
use std::ops::ControlFlow;

/// An interval with known ends is written out if it has no more elements than this.
const TINY: usize = 16;
/// So is one up to this length, unless that would call for choices, as among its subsets.
const SHORT: usize = 1024;
/// About what an element takes, while it is being put in order.
const ELEMENT_BYTES: usize = 64;

impl Solver {
    /// The goal that writes out the elements of an open aggregate, if known sizes or ends allow it.
    pub fn closing(heap: &mut Heap, aggregate: Cell) -> Goal {
        CountGoal::Close { aggregate }.goal(heap)
    }

    /// The least and the greatest size that the store gives a bag, or `sup`.
    pub fn bag_sizes(&mut self, heap: &mut Heap, bag: Cell) -> [Cell; 2] {
        let mut run = self.on(heap);
        let mut range = size_range(&mut run, Kind::Bag, bag);
        let (written, tail) = (range.min.clone(), run.heap.tail(Kind::Bag, bag));
        let stored =
            tail.as_var().into_iter().flat_map(|it| run.solver.store.suspensions_of(run.heap, it));
        let sizes = stored.filter_map(|it| {
            CountConstraint::matching(run.heap, it.goal(run.heap), Count::BagSize)
        });
        for arguments in Vec::from_iter(sizes.filter(|it| run.heap.tail(Kind::Bag, it[0]) == tail))
        {
            let domain =
                || Some(run.solver.store.network()?.domain(arguments[1].as_var()?)?.bounds());
            let size = Int::read(run.heap, arguments[1])
                .map(Interval::point)
                .or_else(domain)
                .unwrap_or(Interval::ALL);
            let more = &written - &size_range(&mut run, Kind::Bag, arguments[0]).min;
            range = range.meet(&Interval::new(&size.min + &more, &size.max + &more));
        }
        [range.min, range.max].map(|end| end.write(heap))
    }
}

/// It saturates.
fn length(heap: &Heap, low: Cell, high: Cell) -> Option<usize> {
    let width = &Int::read(heap, high)? - &Int::read(heap, low)?;
    Some(saturating_count(width.plus(1).saturated()))
}

pub(super) fn is_tiny(heap: &Heap, low: Cell, high: Cell) -> bool {
    length(heap, low, high).is_some_and(|length| length <= TINY)
}

pub(super) fn is_short(heap: &Heap, low: Cell, high: Cell) -> bool {
    length(heap, low, high).is_some_and(|length| length <= SHORT)
}

/// The equation that a stored interval comes to, if it is no longer than `most`.
fn interval_equation(run: &mut Run, goal: Goal, most: usize) -> Result<Option<Goal>, Stop> {
    let Some(&[low, high, set]) =
        CountConstraint::matching(run.heap, goal, Count::Interval).as_deref()
    else {
        return Ok(None);
    };
    let length = length(run.heap, low, high).filter(|&length| length <= most);
    let Some((length, low)) = length.zip(Int::read(run.heap, low)) else { return Ok(None) };
    run.solver.alarm.afford(length.saturating_mul(ELEMENT_BYTES))?;
    let elements: Vec<_> = (0..length).map(|step| low.plus(step as i64).write(run.heap)).collect();
    Ok(Some(Goal::Equal { left: set, right: run.heap.closed_aggregate(Kind::Set, elements) }))
}

/// Writes out a short interval, and with it those that are connected, since they may bound it.
pub(super) fn expand(run: &mut Run, suspension: Cell) -> Result<Verdict, Stop> {
    let suspension = Suspension(suspension);
    if !suspension.is_live(run.heap) {
        return Ok(Verdict::Holds);
    }
    if let Some(equation) = interval_equation(run, suspension.goal(run.heap), TINY)? {
        suspension.retire(run.heap);
        run.push(equation);
        return Ok(Verdict::Holds);
    }
    let (mut sets, mut values) = (Vec::new(), Vec::new());
    for goal in Component::around(run, Change::Added(suspension)).goals {
        if let Some(Goal::Equal { left, right }) = interval_equation(run, goal, SHORT)? {
            sets.push(left);
            values.push(right);
        }
    }
    let equation = Goal::Equal { left: run.heap.list(&sets), right: run.heap.list(&values) };
    Ok((run.search(equation, 0, |_| ControlFlow::Break(()))? != Ending::Exhausted).into())
}

/// For a predicate that needs the elements of an open aggregate: writes out one interval or known
/// size that is connected with it, and goes on until it is closed or there is none.
pub(super) fn close(run: &mut Run, aggregate: Cell) -> Result<Verdict, Stop> {
    let kind = run.heap.kind(aggregate).unwrap_or(Kind::Set);
    let Some(tail) = run.heap.tail(kind, aggregate).as_var() else { return Ok(Verdict::Holds) };
    let component = Component::around(run, Change::Touched(tail));
    let mut stored: Vec<_> = component.suspensions.into_iter().zip(component.goals).collect();
    stored.sort_by_cached_key(|(it, _)| !run.heap.occurs(tail, it.term(run.heap)));
    for (suspension, goal) in stored {
        let step = match (Constraint::of(run.heap, goal), bag_equation(run, goal)?) {
            (Some(Constraint { size: Some(_), .. }), _) => {
                Some(write_out_goal(run.heap, suspension))
            }
            (_, None) => interval_equation(run, goal, usize::MAX)?,
            (_, equation) => equation,
        };
        if let Some(step) = step {
            let again = CountGoal::Close { aggregate }.goal(run.heap);
            run.append(again);
            run.push(step);
            break;
        }
    }
    Ok(Verdict::Holds)
}

fn bag_equation(run: &mut Run, goal: Goal) -> Result<Option<Goal>, Stop> {
    let Some(&[bag, size]) = CountConstraint::matching(run.heap, goal, Count::BagSize).as_deref()
    else {
        return Ok(None);
    };
    let Some(size) = Int::read(run.heap, size) else { return Ok(None) };
    let missing = saturating_count((&size - &size_range(run, Kind::Bag, bag).min).saturated());
    run.solver.alarm.afford(missing.saturating_mul(ELEMENT_BYTES))?;
    let new: Vec<_> = (0..missing).map(|_| run.heap.new_var()).collect();
    let left = run.heap.tail(Kind::Bag, bag);
    Ok(Some(Goal::Equal { left, right: run.heap.closed_aggregate(Kind::Bag, new) }))
}
