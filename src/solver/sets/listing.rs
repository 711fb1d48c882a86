//! Listing the solutions of a constraint whose unknowns lie within a closed set.
//!
//! Each choice is whether one element is in one set, so the branches exclude each other. Where all
//! elements are ground the choices are planned at once, and none of them is posted.

use super::domain::SetDomain;
use super::encoding::Encoding;
use super::goal::{SetGoal, SetRule};
use super::ground;
use super::operand::{AggregateOperand, is_bare, membership, plain_membership};
use super::problem::{ElementId, KnownSize, Problem, SetId};
use super::regions::{Numbering, Profile, Region, Regions};
use super::relation::{Constraint, EMPTY, Relation};
use super::subsets::{ListedSet, Listing, Oracle};
use crate::solver::component::{Change, Component};
use crate::solver::sat::Wire;
use crate::solver::store::Suspension;
use crate::solver::theory::TheoryId;
use crate::solver::{Goal, Run, Stop, Verdict};
use crate::term::{Cell, Kind, Tree, Var};
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// Of more sets than this, it is not asked whether one decides the others.
const MAX_TARGETS: usize = 16;
/// Trying all the subsets of so few costs less than a decision in arithmetic for each choice.
const FEW_CANDIDATES: usize = 8;

/// Gives the tail of the constraint's first argument each value within `bound`.
pub(super) fn enumerate(run: &mut Run, suspension: Cell, bound: Cell) -> Result<Verdict, Stop> {
    let suspension = Suspension(suspension);
    let goal = suspension.goal(run.heap);
    let constraint = Constraint::of(run.heap, goal).filter(|_| suspension.is_live(run.heap));
    let Some(constraint) = constraint else { return Ok(Verdict::Holds) };
    run.note(SetRule::Bounded, goal);
    let set = Var::of(run.heap.tail(Kind::Set, constraint.arguments[0]));
    let bound = AggregateOperand::of(run.heap, Kind::Set, bound);
    let is_watched = match run.rules_out(set)? {
        Some(true) => return Ok(Verdict::Fails),
        verdict => verdict.is_some(),
    };
    if bound.is_ground() {
        let is_alone = |&other: &Cell| match other.as_var() {
            Some(var) => is_bare(run, var, Some(suspension)),
            None => other.known_ground(),
        };
        if constraint.relation != Relation::Subset && constraint.arguments.iter().all(is_alone) {
            return alone(set, Tree::EMPTY, bound.ground, None).start(run);
        }
        if let Some(domain @ SetDomain { lower, upper: Some(upper), size, .. }) =
            SetDomain::of(run, set)
        {
            if domain.is_empty(run) {
                return Ok(Verdict::Fails);
            }
            run.solver.store.discharge(run.heap, &[set]);
            let free = ground::difference(run.heap, upper, lower);
            return alone(set, lower, free, size.map(|size| size - lower.len(run.heap))).start(run);
        }
        let component = Component::around(run, Change::Touched(set));
        let problem = Problem::of(run, &component, &[])?;
        if problem.elements.iter().all(|element| element.term.known_ground()) {
            let Some(Plan { listing, knows_sizes }) = plan(run, set, &component, problem)? else {
                return Ok(Verdict::Fails);
            };
            let free = listing.free.len(run.heap);
            if knows_sizes && !is_watched || free <= FEW_CANDIDATES {
                return listing.start(run);
            }
            // Only another theory can prune these choices, so they are posted one by one.
            let element = listing.free.get(run.heap, free - 1);
            let again = SetGoal::Enumerate { suspension: suspension.0, bound: bound.term };
            let again = again.goal(run.heap);
            run.push(again);
            let [without, with] = [false, true].map(|it| membership(element, set.cell(), it));
            return Ok(run.either(without, with));
        }
    }
    let mut candidates = bound.elements(run.heap);
    candidates.reverse();
    let candidates = run.heap.list(&candidates);
    divide(run, set.cell(), candidates, EMPTY)
}

fn alone(set: Var, initial: Tree, free: Tree, count: Option<usize>) -> Listing {
    Listing { free, targets: vec![ListedSet { set, initial, toggles: free }], count, oracle: None }
}

/// Where an element goes if it is outside the listed set, and if it is inside. One that has no choice
/// has the same region twice.
type Placings = [Rc<Region>; 2];

struct Plan {
    listing: Listing,
    /// Whether it keeps every known size.
    knows_sizes: bool,
}

/// How to list a set of a component whose elements are ground, unless it has no solution.
///
/// If that set decides all the others, they are bound with it. The constraints are then discharged,
/// unless some are another theory's.
fn plan(
    run: &mut Run,
    set: Var,
    component: &Component,
    mut problem: Problem,
) -> Result<Option<Plan>, Stop> {
    let (regions, numbering) = Regions::of(run.solver, &mut problem)?;
    let is_own = |it: &&KnownSize| problem.terms[it.term.0].term == set.cell();
    let size = problem.sizes.iter().find(is_own).map(|it| it.size);
    let knows_sizes =
        problem.sizes.iter().all(|it| it.is_counted || is_own(&it) && size == Some(it.size));
    let is_undecided = |&goal: &Goal| {
        [TheoryId::Counting, TheoryId::Relations].iter().any(|it| it.claim(goal).is_some())
    };
    let has_undecided = component.goals.iter().any(is_undecided);
    let Some(listed) = problem.set(set.cell()) else { return Ok(None) };
    let wire = numbering.sets[listed.0];
    let profiles = numbering.profiles(&problem);

    let mut decides_all = problem.sets.len() <= MAX_TARGETS
        && (has_undecided || problem.sets.len() == component.variables.len());
    let (mut sides, new_atom) = (FxHashMap::<&Profile, Placings>::default(), Profile::new());
    for profile in profiles.iter().chain([&new_atom]) {
        if sides.contains_key(profile) {
            continue;
        }
        let mut found = Vec::new();
        for is_in in [false, true] {
            let profile = [&profile[..], &[wire.signed(is_in)]].concat();
            if let Some(region) = regions.find(run.solver, &profile, &[])? {
                decides_all = decides_all && is_only(run, &regions, &numbering, &profile, &region)?;
                found.push(Rc::new(region));
            }
        }
        let Some((outside, inside)) = found.first().zip(found.last()) else { return Ok(None) };
        sides.insert(profile, [outside.clone(), inside.clone()]);
    }

    let mut elements: Vec<_> =
        problem.element_ids().map(|id| (id, &sides[&profiles[id.0]])).collect();
    elements.sort_by(|a, b| run.heap.compare_canonical(problem.term(a.0), problem.term(b.0)));
    let mut those = |is_wanted: &dyn Fn(&Placings) -> bool| {
        let wanted = elements.iter().filter(|(_, sides)| is_wanted(sides));
        let ids: Vec<ElementId> = wanted.map(|element| element.0).collect();
        let terms: Vec<_> = ids.iter().map(|&id| problem.term(id)).collect();
        (Tree::from_sorted(run.heap, &terms), ids)
    };
    let differs =
        |wire: Wire| move |[outside, inside]: &Placings| outside.has(wire) != inside.has(wire);
    let ((free, free_ids), required) = (those(&differs(wire)), those(&|sides| sides[0].has(wire)));
    let mut targets = vec![ListedSet { set, initial: required.0, toggles: free }];
    for other in (0..problem.sets.len()).filter(|&other| decides_all && other != listed.0) {
        let wire = numbering.sets[other];
        let (initial, toggles) = (those(&|sides| sides[0].has(wire)).0, those(&differs(wire)).0);
        targets.push(ListedSet { set: problem.sets[other], initial, toggles });
    }

    let count = size.map(|size| size.checked_sub(required.1.len()));
    if count == Some(None) {
        return Ok(None);
    }
    let is_exact =
        problem.sizes.len() == size.iter().len() && problem.demands.iter().all(|it| it.is_met);
    let oracle = (!is_exact).then(|| oracle(run, &problem, listed, &free_ids)).transpose()?;
    if decides_all && knows_sizes && !has_undecided {
        run.solver.store.discharge(run.heap, &component.variables);
    }
    Ok(Some(Plan {
        listing: Listing { free, targets, count: count.flatten(), oracle },
        knows_sizes,
    }))
}

/// Whether every region with a profile is in the same sets as this one.
fn is_only(
    run: &mut Run,
    regions: &Regions,
    numbering: &Numbering,
    profile: &[Wire],
    region: &Region,
) -> Result<bool, Stop> {
    for &set in &numbering.sets {
        let here = set.signed(region.has(set));
        if !profile.contains(&here)
            && regions.find(run.solver, &[profile, &[!here]].concat(), &[])?.is_some()
        {
            return Ok(false);
        }
    }
    Ok(true)
}

fn oracle(run: &Run, problem: &Problem, set: SetId, free: &[ElementId]) -> Result<Oracle, Stop> {
    let encoding = Encoding::new(problem, &[], &run.solver.alarm)?;
    let wires = free.iter().map(|&element| encoding.member(element, set)).collect();
    Ok(Oracle::new(encoding.sat(&run.solver.alarm), wires))
}

/// Posts of each candidate in turn that it is outside the set, or else inside.
pub(super) fn divide(
    run: &mut Run,
    set: Cell,
    candidates: Cell,
    chosen: Cell,
) -> Result<Verdict, Stop> {
    let Some((element, candidates)) = run.heap.uncons(candidates) else {
        return Ok(run.unify(set, chosen).into());
    };
    if let Some(var) = set.as_var()
        && run.heap.items(candidates).nth(FEW_CANDIDATES - 1).is_some()
        && run.rules_out(var)? == Some(true)
    {
        return Ok(Verdict::Fails);
    }
    let more = run.heap.with(Kind::Set, element, chosen);
    let [without, with] = [(false, chosen), (true, more)].map(|(is_in, chosen)| {
        let rest = SetGoal::Divide { set, candidates, chosen }.goal(run.heap);
        run.conjunction([membership(element, set, is_in), rest])
    });
    Ok(run.either(without, with))
}

/// An intersection or a difference of closed sets, one element of the first at a time.
pub(super) fn sift(run: &mut Run, state: Cell) -> Verdict {
    let [mut elements, other, common, mut kept, result] = run.heap.args(state);
    let (operand, keeps_common) =
        (AggregateOperand::of(run.heap, Kind::Set, other), common.as_index() != 0);
    while let Some((element, rest)) = run.heap.uncons(elements) {
        elements = rest;
        let Some(is_in) = plain_membership(run, element, &operand) else {
            let more = run.heap.with(Kind::Set, element, kept);
            let [inside, outside] = [true, false].map(|is_in| {
                let kept = if is_in == keeps_common { more } else { kept };
                let rest = SetGoal::Sift { elements, other, common, kept, result }.goal(run.heap);
                run.conjunction([membership(element, other, is_in), rest])
            });
            return run.either(inside, outside);
        };
        if is_in == keeps_common {
            kept = run.heap.written_aggregate(Kind::Set, &[element], kept);
        }
    }
    let kept = run.heap.canonical(kept);
    run.unify(result, kept).into()
}
