//! Posting a constraint: evaluating it if it is ground, and otherwise translating and storing it.

use super::goal::{IntGoal, IntRule, constraint};
use super::network::{Update, enrol, update};
use super::translation::{
    Comparator, Connective, Translated, Translator, Untranslated, is_domain, read_domain,
};
use super::values::{Int, IntOp};
use super::{compaction, reification};
use crate::solver::store::{Role, Suspension};
use crate::solver::theory::Malformed;
use crate::solver::{Goal, Run, Solver, Verdict};
use crate::term::{Cell, Heap, atom};

/// A deeper expression is left to the translator, which does not recurse.
const QUICK_DEPTH: u32 = 12;

impl Solver {
    /// The goal for `in` or `nin`, if its right side is a domain.
    #[inline]
    pub fn domain_constraint(
        heap: &mut Heap,
        is_in: bool,
        [element, domain]: [Cell; 2],
        allows_bare: bool,
    ) -> Option<Goal> {
        (allows_bare && heap.is_integer(domain) || is_domain(heap, domain)).then(|| {
            constraint(heap.structure(if is_in { atom::IN } else { atom::NIN }, &[element, domain]))
        })
    }

    /// Whether some variable has been made an integer on the way to this state.
    pub fn has_used_integers(&self) -> bool {
        self.store.network().is_some()
    }

    /// The domain of an integer or a variable, as a term, and its size.
    pub fn domain_of(&self, heap: &mut Heap, term: Cell) -> Option<[Cell; 2]> {
        let domain = self.store.network()?.domain(term.as_var()?)?;
        Some([super::translation::write_domain(heap, &domain), domain.size().write(heap)])
    }
}

pub(super) fn post(run: &mut Run, term: Cell) -> Result<Verdict, Malformed> {
    let Some(functor) = run.heap.functor(term) else { return Ok(Verdict::Fails) };
    if let Some(comparator) = Comparator::of(functor) {
        return compare(run, term, comparator);
    }
    if let name @ (atom::IN | atom::NIN) = functor.name() {
        let ([element, domain], is_in) = (run.heap.args(term), name == atom::IN);
        if !element.is_var() {
            let (domain, value) = (read_domain(run.heap, domain)?, Int::read(run.heap, element));
            return Ok(evaluated(run, term, value.is_some_and(|it| domain.contains(&it)) == is_in));
        }
        // It may yet be something other than an integer.
        if !is_in && !run.solver.store.is_integer(element) {
            read_domain(run.heap, domain)?;
            return Ok(wait(run, term));
        }
    }
    match Connective::of(functor) {
        Some(_) => reification::post(run, term),
        None => store(run, term),
    }
}

fn compare(run: &mut Run, term: Cell, comparator: Comparator) -> Result<Verdict, Malformed> {
    let [left, right] = run.heap.args(term);
    let (unknown, value) = match [left, right].map(|side| value_of(run.heap, side, QUICK_DEPTH)) {
        [Some(a), Some(b)] => return Ok(evaluated(run, term, comparator.accepts(a.cmp(&b)))),
        _ if comparator != Comparator::Equal => return store(run, term),
        [None, Some(value)] if left.is_var() => (left, value),
        [Some(value), None] if right.is_var() => (right, value),
        _ if left.is_var() && right.is_var() && left != right => {
            run.push(Goal::Equal { left, right });
            let is_integer = run.heap.structure(atom::INT_EQUAL, &[left, left]);
            return store(run, is_integer);
        }
        _ => return store(run, term),
    };
    run.note(IntRule::Holds, constraint(term));
    let value = value.write(run.heap);
    Ok(run.heap.unify(unknown, value).into())
}

/// Gives nothing unless the expression is ground and well defined.
#[inline]
fn value_of(heap: &Heap, term: Cell, depth: u32) -> Option<Int> {
    if term.is_compound() {
        value_of_compound(heap, term, depth.checked_sub(1)?)
    } else {
        Int::read(heap, term)
    }
}

fn value_of_compound(heap: &Heap, term: Cell, depth: u32) -> Option<Int> {
    let functor = heap.functor(term)?;
    let x = value_of(heap, heap.arg(term, 0), depth)?;
    let y =
        if functor.arity() == 2 { value_of(heap, heap.arg(term, 1), depth)? } else { Int::ZERO };
    match (functor.name(), functor.arity()) {
        (atom::PLUS, 2) => Some(&x + &y),
        (atom::MINUS, 2) => Some(&x - &y),
        (atom::MINUS, 1) => Some(-&x),
        _ => IntOp::of(functor)?.apply(&x, &y).ok()?,
    }
}

fn evaluated(run: &mut Run, term: Cell, holds: bool) -> Verdict {
    run.note(if holds { IntRule::Holds } else { IntRule::Fails }, constraint(term)).into()
}

/// Leaves a constraint with the core, which posts it again when one of its variables is bound.
pub(super) fn wait(run: &mut Run, term: Cell) -> Verdict {
    let suspension = Suspension::new(run.heap, constraint(term));
    run.watch_all(term, Role::Waits, suspension);
    run.note(IntRule::Waits, constraint(term)).into()
}

/// All the variables of the term become integers.
pub(super) fn store(run: &mut Run, term: Cell) -> Result<Verdict, Malformed> {
    if run.mode.is_without_domains {
        return Ok(Verdict::Holds);
    }
    // An explanation shows the constraint before propagation binds its variables.
    if run.solver.observer.is_some() {
        let holds = run.tentatively(|run| update(run, |update| translate(update, term)).is_ok());
        run.note(if holds { IntRule::Propagated } else { IntRule::Wipeout }, constraint(term));
    }
    match update(run, |update| translate(update, term)) {
        Ok(()) => Ok(compaction::plan(run)),
        Err(Untranslated::False) => Ok(Verdict::Fails),
        Err(Untranslated::Stopped(stop)) => Ok(Verdict::Stopped(stop)),
        Err(Untranslated::Malformed(malformed)) => Err(malformed),
    }
}

fn translate(
    Update { heap, live, entries, alarm, newcomers }: &mut Update,
    term: Cell,
) -> Translated {
    let (from, mut mentioned) = (live.space.next_propagator(), Vec::new());
    let mut resolve = |domains: &mut _, var| {
        mentioned.push(var);
        enrol(entries, domains, var, newcomers)
    };
    Translator::new(heap, &mut live.space, alarm, &mut resolve).require(term)?;
    let to = live.space.next_propagator();
    if from == to {
        return Ok(());
    }
    let [from, to] = [from, to].map(|id| Cell::index(id.index()));
    let goal = IntGoal::Stored { term, from, to }.goal(heap);
    let suspension = Suspension::new(heap, goal);
    for var in mentioned {
        if let Some(entry) = entries.get_mut(&var)
            && heap.uncons(entry.constraints).is_none_or(|(first, _)| first != suspension.0)
        {
            entry.constraints = suspension.onto(heap, entry.constraints);
        }
    }
    Ok(())
}
