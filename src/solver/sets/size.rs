//! Counting a closed set, and writing out an open one for a predicate that needs its elements.
//!
//! The state is `Count { elements, distinct, size, tail }`: each of `elements` is yet to be found
//! among the `distinct` ones, or added to them.

use super::goal::SetGoal;
use super::relation::{Constraint, EMPTY};
use crate::solver::store::Suspension;
use crate::solver::theory::TheoryId;
use crate::solver::{Goal, Run, Stop, Verdict};
use crate::term::{Cell, Heap, Kind};

/// About what the store keeps for a disequality.
const DISEQUALITY_BYTES: usize = 64;

/// The goal that closes the set of a stored size, with new variables if need be.
pub(crate) fn write_out_goal(heap: &mut Heap, size: Suspension) -> Goal {
    SetGoal::WriteOut { suspension: size.0 }.goal(heap)
}

/// It waits for the enumerations, which may give the set its value.
pub(super) fn write_out(run: &mut Run, suspension: Cell) -> Verdict {
    let is_enumeration = |goal| {
        let own = TheoryId::Sets.own(Goal::read(run.heap, goal));
        own.is_some_and(|own| matches!(SetGoal::read(run.heap, own), SetGoal::Enumerate { .. }))
    };
    if run.heap.items(run.agenda).any(is_enumeration) {
        let later = SetGoal::WriteOut { suspension }.goal(run.heap);
        run.append(later);
        return Verdict::Holds;
    }
    let suspension = Suspension(suspension);
    if suspension.is_live(run.heap)
        && let Some(Constraint { arguments, size: Some(size), .. }) =
            Constraint::of(run.heap, suspension.goal(run.heap))
    {
        suspension.retire(run.heap);
        let goal = counting(run, arguments[0], size);
        run.push(goal);
    }
    Verdict::Holds
}

/// The goal that counts a set's elements, with the known members of its tail.
pub(super) fn counting(run: &mut Run, set: Cell, size: Cell) -> Goal {
    let set = run.heap.canonical(set);
    let (listed, tail) = run.heap.elements(Kind::Set, set);
    let members = tail.as_var().map_or(Vec::new(), |var| run.members(var));
    let known = members.into_iter().chain(listed).map(|element| run.heap.canonical(element));
    let (mut ground, open): (Vec<_>, Vec<_>) = known.partition(|element| element.known_ground());
    run.heap.sort_canonical(&mut ground, false);
    let [elements, distinct] = [open, ground].map(|terms| run.heap.list(&terms));
    SetGoal::Count { elements, distinct, size, tail }.goal(run.heap)
}

pub(super) fn count(run: &mut Run, state: Cell) -> Result<Verdict, Stop> {
    let [elements, distinct, size, tail] = run.heap.args(state);
    let [undecided, least] = [elements, distinct].map(|list| run.heap.skip_list(list).0);
    let wanted = size.as_count();
    if wanted.is_some_and(|size| size < least || tail == EMPTY && size > least + undecided) {
        return Ok(Verdict::Fails);
    }
    let Some((element, elements)) = run.heap.uncons(elements) else {
        return match wanted {
            Some(size) if tail != EMPTY => fill(run, tail, distinct, size - least),
            _ => Ok(run.unify(size, Cell::index(least)).into()),
        };
    };
    let more = run.heap.cons(element, distinct);
    let [repeated, new] = [
        (Goal::In { element, aggregate: distinct }, distinct),
        (Goal::Nin { element, aggregate: distinct }, more),
    ]
    .map(|(test, distinct)| {
        let rest = SetGoal::Count { elements, distinct, size, tail }.goal(run.heap);
        run.conjunction([test, rest])
    });
    Ok(if least == 0 { run.disjunction([new]) } else { run.either(repeated, new) })
}

/// The tail holds as many new elements as are missing, and any of the others.
fn fill(run: &mut Run, set: Cell, others: Cell, missing: usize) -> Result<Verdict, Stop> {
    run.solver
        .alarm
        .afford(missing.saturating_mul(missing / 2).saturating_mul(DISEQUALITY_BYTES))?;
    let new: Vec<_> = (0..missing).map(|_| run.heap.new_var()).collect();
    let chosen = run.heap.written_aggregate(Kind::Set, &new, EMPTY);
    let rest = SetGoal::Divide { set, candidates: others, chosen }.goal(run.heap);
    run.push(rest);
    let mut later = Cell::NIL;
    for element in new {
        run.push(Goal::Nin { element, aggregate: others });
        run.push(Goal::Nin { element, aggregate: later });
        later = run.heap.cons(element, later);
    }
    Ok(Verdict::Holds)
}
