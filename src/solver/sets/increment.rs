//! Deciding a change by itself, from the certificate of the decision before it.
//!
//! A certificate says that its constraints have a solution in which all elements differ. It keeps
//! their `Regions`, and a list of `[Proposition,IsListing|Term]` for the set variables and terms. A
//! constraint that has retired stays in it, which is sound since the store still implies it.

use super::operand::AggregateOperand;
use super::problem::Problem;
use super::regions::{Numbering, Profile, Regions, normalise};
use super::relation::EMPTY;
use crate::solver::aggregates::Sign;
use crate::solver::alarm::Lease;
use crate::solver::certificate::{Certificate, CertificateId};
use crate::solver::component::{Change, Component};
use crate::solver::sat::Wire;
use crate::solver::store::Suspension;
use crate::solver::{Run, Stop};
use crate::term::{Cell, Kind, Var};
use std::rc::Rc;

/// A certificate is made afresh once it has grown to twice its first weight and this much more, so
/// that what has retired does not pile up.
const SLACK: usize = 16;
/// About what the first nodes of a certificate's persistent maps take.
const BASE_BYTES: usize = 2048;

#[derive(Clone)]
pub(super) struct Decided {
    regions: Regions,
    max_weight: usize,
    /// Whether the regions alone show that there is a solution. If not, the solution depends on how
    /// the listed elements go together, and only other elements can be added.
    is_pointwise: bool,
    has_open_listed: bool,
    has_only_plain: bool,
    _lease: Rc<Lease>,
}

impl Decided {
    /// For a whole component, which has a solution in which all elements differ.
    pub fn certify(
        run: &mut Run,
        component: &Component,
        problem: &Problem,
        regions: Regions,
        numbering: &Numbering,
    ) {
        let decided = Decided {
            max_weight: 2 * regions.weight() + SLACK,
            regions,
            _lease: Rc::new(run.solver.alarm.lease(BASE_BYTES)),
            is_pointwise: problem.is_pointwise(),
            has_open_listed: problem.has_open_listed(),
            has_only_plain: problem.elements.iter().all(|element| element.is_plain),
        };
        decided.store(run, (None, Cell::NIL), component, problem, numbering);
    }

    fn store(
        self,
        run: &mut Run,
        (id, mut terms): (Option<CertificateId>, Cell),
        component: &Component,
        problem: &Problem,
        numbering: &Numbering,
    ) {
        let wire = |var: Var| problem.set(var.cell()).map(|set| numbering.sets[set.0]);
        let variables: Vec<_> = component.variables.iter().map(|&var| (var, wire(var))).collect();
        let sets = variables.iter().filter_map(|&(var, wire)| Some((wire?, var.cell())));
        let listed = numbering.listed.iter().zip(&problem.terms).map(|(&wire, it)| (wire, it.term));
        for (wire, term) in sets.chain(listed.filter(|entry| entry.0 != Wire::FALSE)) {
            let is_listing = Cell::index(usize::from(!term.is_var()));
            let entry = run.heap.list_with_tail(&[Cell::index(wire.node()), is_listing], term);
            terms = run.heap.cons(entry, terms);
        }
        run.solver.store.certify(id, Certificate { terms, state: Rc::new(self) }, variables);
    }
}

fn decided<'r>(run: &'r Run, id: CertificateId) -> Option<(&'r Decided, Cell)> {
    let certificate = run.solver.store.certificate(id)?;
    Some((certificate.state.downcast_ref()?, certificate.terms))
}

/// What a new constraint reaches outside one certificate: the largest that it touches, or else the
/// first that is met. Without one, that is its whole component.
pub(super) fn reach(run: &mut Run, added: Suspension) -> (Component, Option<CertificateId>) {
    let variables = run.heap.variables(added.term(run.heap));
    let touched = variables.into_iter().filter_map(|var| run.solver.store.coverage(var));
    let weight = |id: &CertificateId| decided(run, *id).map(|it| it.0.regions.weight());
    let mut base = touched.map(|coverage| coverage.certificate).max_by_key(weight);
    let component = Component::within(run, Change::Added(added), |run, var| {
        let coverage = run.solver.store.coverage(var);
        coverage.is_some_and(|it| *base.get_or_insert(it.certificate) == it.certificate)
    });
    (component, base)
}

/// Whether there is still a solution with the new part, if the certificate can tell.
pub(super) fn extend(
    run: &mut Run,
    id: CertificateId,
    part: &Component,
) -> Result<Option<bool>, Stop> {
    let Some((before, terms)) = decided(run, id) else { return Ok(None) };
    let mut decided = before.clone();
    let wire =
        |run: &Run, var| run.solver.store.coverage(var).filter(|it| it.certificate == id)?.wire;
    let (sets, others): (Vec<_>, Vec<_>) =
        part.boundary.iter().partition(|&&var| wire(run, var).is_some());
    let problem = Problem::of(run, part, &sets)?;
    // The elements that hold such a variable may no longer be plain.
    let has_changed = |&var: &Var| run.has_members(var) || problem.set(var.cell()).is_some();
    let adds_laws = !problem.laws.is_empty() || !problem.demands.is_empty();
    if others.iter().any(has_changed)
        || !problem.sizes.is_empty()
        || !problem.elements.iter().all(|element| element.is_plain)
        || adds_laws && (!decided.is_pointwise || decided.regions.weight() > decided.max_weight)
    {
        return Ok(None);
    }

    let (regions, has_open_listed) = (&mut decided.regions, &mut decided.has_open_listed);
    let numbering = regions.number(&problem, |var| wire(run, var));
    *has_open_listed |= problem.has_open_listed();
    let mut holds = regions.impose(run.solver, &problem, &numbering)?;
    for demand in &problem.demands {
        holds = holds && regions.meet(run.solver, &problem, &numbering, demand)?;
    }
    if !holds {
        // A listed element might do what no new atom can, or be equal to the one that lost its region.
        return Ok((!regions.lists_elements()).then_some(false));
    }
    for (element, mut profile) in problem.elements.iter().zip(numbering.profiles(&problem)) {
        let is_listed = look_up(run, terms, element.term, &mut profile);
        // Anything else might turn out equal to an element that is not plain.
        let is_atomic = !element.term.is_compound() && element.term != EMPTY;
        if !decided.is_pointwise && (is_listed || !decided.has_only_plain && !is_atomic) {
            return Ok(None);
        }
        normalise(&mut profile);
        if !regions.place(run.solver, &profile)? {
            let is_final =
                !regions.lists_elements() || element.term.known_ground() && !*has_open_listed;
            return Ok((is_final && !regions.counts()).then_some(false));
        }
    }
    decided.store(run, (Some(id), terms), part, &problem, &numbering);
    Ok(Some(true))
}

/// Adds what the store says of an element and a certificate's terms. Says whether one lists it.
fn look_up(run: &mut Run, mut terms: Cell, element: Cell, profile: &mut Profile) -> bool {
    let mut is_listed = false;
    while let Some((entry, rest)) = run.heap.uncons(terms) {
        let [node, entry] = run.heap.args(entry);
        let ([is_listing, term], wire) = (run.heap.args(entry), Wire::of(node.as_index()));
        if is_listing.as_index() == 0 {
            let sign = term.as_var().and_then(|set| run.sign(element, set));
            profile.extend(sign.map(|sign| wire.signed(sign == Sign::In)));
        } else if AggregateOperand::of(run.heap, Kind::Set, term).lists(run.heap, element) {
            profile.push(wire);
            is_listed = true;
        }
        terms = rest;
    }
    is_listed
}
