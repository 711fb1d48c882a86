//! Deciding a component, by the cheapest means that is exact: its last certificate, the domain of its
//! one variable, its regions, or an encoding of the whole. One with a size that takes arithmetic is left
//! to the theory of counting.

use super::domain::SetDomain;
use super::goal::SetRule;
use super::increment::{self, Decided};
use super::model::{distinct_model, merged_model};
use super::problem::Problem;
use super::regions::Regions;
use crate::solver::component::{Change, Component};
use crate::solver::theory::TheoryId;
use crate::solver::{Goal, Rigour, Run, Stop, counting};
use rustc_hash::FxHashSet;

/// A component with no more goals than this is read again more cheaply than it is certified.
const FEW_GOALS: usize = 8;

pub(super) fn decide(run: &mut Run, changes: &[Change]) -> Result<bool, Stop> {
    let mut covered = FxHashSet::default();
    for &change in changes {
        let (mut component, certificate) = match change {
            _ if covered.contains(&change) => continue,
            Change::Added(suspension) if !suspension.is_live(run.heap) => continue,
            // An explanation speaks of whole components.
            Change::Added(suspension)
                if run.mode.rigour == Rigour::EachStep && run.solver.observer.is_none() =>
            {
                increment::reach(run, suspension)
            }
            _ => (Component::around(run, change), None),
        };
        let mut holds = None;
        if let Some(id) = certificate {
            // A certificate says nothing of sizes.
            if !counting::has_bag_size(run, &component) {
                holds = increment::extend(run, id, &component)?;
            }
            if holds.is_none() {
                component = Component::around(run, change);
            }
        }
        if !holds.map_or_else(|| decide_whole(run, &component), Ok)? {
            return Ok(false);
        }
        if changes.len() > 1 {
            covered.extend(component.suspensions.into_iter().map(Change::Added));
            covered.extend(
                component.variables.into_iter().filter(|_| holds.is_none()).map(Change::Touched),
            );
        }
    }
    Ok(true)
}

fn decide_whole(run: &mut Run, component: &Component) -> Result<bool, Stop> {
    run.solver.store.uncertify(&component.variables);
    let is_ours = |goal: &&Goal| TheoryId::Sets.claim(**goal).is_some();
    let Some(&newest) = component.goals.iter().rfind(is_ours) else {
        return Ok(!counting::has_bag_size(run, component) || counting::step(run, component)?);
    };
    let domain = match component.variables[..] {
        [only] => SetDomain::of(run, only),
        _ => None,
    };
    // Without a size, regions do as well, and leave a certificate.
    let holds =
        match domain.filter(|domain| domain.size.is_some() || component.goals.len() <= FEW_GOALS) {
            Some(domain) => !domain.is_empty(run),
            None => search_whole(run, component)?,
        };
    run.note(if holds { SetRule::Model } else { SetRule::NoModel }, newest);
    Ok(holds)
}

fn search_whole(run: &mut Run, component: &Component) -> Result<bool, Stop> {
    let mut problem = Problem::of(run, component, &[])?;
    let (mut regions, numbering) = Regions::of(run.solver, &mut problem)?;
    if problem.counted().count() < problem.sizes.len() || counting::has_bag_size(run, component) {
        return counting::step(run, component);
    }
    let mut all_differ = true;
    if problem.is_pointwise() {
        for profile in numbering.profiles(&problem) {
            all_differ = all_differ && regions.place(run.solver, &profile)?;
        }
    } else {
        all_differ = distinct_model(run, component, &problem)?.is_some();
    }
    if !all_differ {
        return Ok(merged_model(run, component, &problem)?.is_some());
    }
    if run.mode.rigour == Rigour::EachStep && component.goals.len() > FEW_GOALS {
        Decided::certify(run, component, &problem, regions, &numbering);
    }
    Ok(true)
}
