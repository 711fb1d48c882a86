//! What binding an integer variable does.

use super::goal::{IntGoal, IntRule};
use super::network::{Update, stored, update};
use super::presentation::domain_goal;
use super::space::IntVar;
use super::translation::{Translated, Untranslated};
use super::values::{Int, Interval};
use crate::solver::Run;
use crate::solver::store::Suspension;
use crate::term::Var;

/// Takes the variables that the core has woken.
pub(crate) fn wake(run: &mut Run, woken: &[Var]) -> bool {
    let Some(network) = run.solver.store.network() else { return true };
    let live = network.open();
    // Most have been bound because the space fixed them.
    let is_news = |&(term, var): &(Var, IntVar)| {
        let value = run.heap.deref(term.cell());
        value != term.cell()
            && value.as_int().is_none_or(|it| live.space.domains.fixed(var) != Some(it))
    };
    let bound = woken.iter().filter_map(|&term| Some((term, network.var(term.cell())?)));
    let bound: Vec<_> = bound.filter(is_news).collect();
    drop(live);
    if bound.is_empty() {
        return true;
    }
    let mut again = Vec::new();
    match update(run, |update| {
        bound.iter().try_for_each(|&it| take_binding(update, it, &mut again))
    }) {
        Ok(()) => run.revive(again),
        Err(Untranslated::Stopped(_)) => {
            let overflow = IntGoal::Overflow {}.goal(run.heap);
            run.push(overflow);
        }
        Err(_) => return report(run, bound[0].0),
    }
    true
}

fn take_binding(
    update: &mut Update,
    (term, var): (Var, IntVar),
    again: &mut Vec<Suspension>,
) -> Translated {
    let Update { heap, live, entries, newcomers, .. } = update;
    let (value, domains) = (heap.deref(term.cell()), &mut live.space.domains);
    let (Some(other), Some(&entry)) = (value.as_var(), entries.get(&term)) else {
        let value = Int::read(heap, value).ok_or(Untranslated::False)?;
        return Ok(match value.narrow() {
            Some(value) => domains.fix(var, value),
            None => domains.confine(var, &Interval::point(value)),
        }?);
    };
    let Some(kept) = entries.get(&other).map(|entry| entry.var) else {
        entries.entry(other, entry).is_unreached = false;
        newcomers.push(other);
        return Ok(());
    };
    // Translating its constraints afresh finds what it means for them to have a variable twice.
    if kept != var {
        domains.restrict(kept, &domains.set(var))?;
        for suspension in Suspension::all(heap, entry.constraints).collect::<Vec<_>>() {
            let propagators: Vec<_> = stored(heap, suspension).1.collect();
            suspension.retire(heap);
            again.push(suspension);
            propagators.into_iter().for_each(|id| domains.retire(id));
        }
    }
    Ok(())
}

#[cold]
fn report(run: &mut Run, term: Var) -> bool {
    if run.solver.observer.is_some()
        && let Some(domain) = run.solver.store.network().and_then(|network| network.domain(term))
    {
        let membership = domain_goal(run.heap, term, &domain);
        run.note(IntRule::Outside, membership);
    }
    false
}
