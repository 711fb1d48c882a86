//! The theory's part of the store.
//!
//! Which variables are integers, and which constraints are on each, is persistent. The domains and
//! propagators are in a space that all snapshots share. Each snapshot has a mark on its trail, and
//! rolls it back to that before it looks, so backtracking itself costs nothing here.

use super::goal::IntGoal;
use super::space::{IntDomains, IntVar, PropagatorId, Space, TrailMark};
use super::translation::{Translated, Untranslated};
use super::values::{Int, IntSet};
use crate::persistent::Map;
use crate::solver::alarm::Lease;
use crate::solver::store::Suspension;
use crate::solver::{Alarm, Run, Stop, Store};
use crate::term::{Cell, Heap, Var};
use rustc_hash::FxHashMap;
use std::any::Any;
use std::cell::{RefCell, RefMut};
use std::rc::Rc;

#[derive(Clone)]
pub(crate) struct Network {
    pub(super) live: Rc<RefCell<LiveSpace>>,
    pub(super) mark: TrailMark,
    /// A bound variable's entry stays, unread, until `compaction` drops it.
    pub(super) entries: Map<Var, IntEntry>,
    /// Constraints of the core that have come to be on an integer, and that `meet` has yet to see.
    pub(super) arrivals: Vec<Suspension>,
    /// The labelling that the next goal on the agenda goes on with.
    pub(super) search: Option<Rc<dyn Any>>,
}

#[derive(Clone, Copy)]
pub(super) struct IntEntry {
    pub var: IntVar,
    /// A list of suspensions, each an `IntGoal::Stored`.
    pub constraints: Cell,
    /// Whether the last collection found that only integer constraints reach it.
    pub is_unreached: bool,
}

pub(super) struct LiveSpace {
    pub space: Space,
    /// By variable. Translation's own variables have no term.
    pub terms: Vec<Option<Var>>,
    /// The variables that the core has had constraints on. It is only a hint, and is not undone.
    pub shared: Vec<IntVar>,
    /// While labelling looks for a lower cost, the most that it may be.
    pub ceiling: Int,
    /// A solution at the least cost, for the search that is to find it again.
    pub hint: FxHashMap<Var, i64>,
    /// The size at which `compaction` looks at it next.
    pub threshold: usize,
    /// Whether there has been a collection since it passed that size.
    pub is_collected: bool,
    lease: Lease,
}

impl LiveSpace {
    /// Binds the variables that have been fixed since a mark.
    pub fn export(&self, heap: &mut Heap, since: TrailMark) -> bool {
        let domains = &self.space.domains;
        domains.changed_since(since).all(|var| match self.terms.get(var.index()) {
            Some(Some(term)) => domains.value(var).is_none_or(|value| {
                let value = value.write(heap);
                heap.unify(term.cell(), value)
            }),
            _ => true,
        })
    }

    pub fn count_memory(&mut self) {
        self.lease.resize(self.space.bytes());
    }
}

impl Network {
    pub(super) fn new(alarm: &Alarm, threshold: usize) -> Network {
        let (space, terms, shared, hint, mark, entries, arrivals) = Default::default();
        let live = LiveSpace {
            space,
            terms,
            shared,
            ceiling: Int::Sup,
            hint,
            threshold,
            is_collected: false,
            lease: alarm.lease(0),
        };
        Network { live: Rc::new(RefCell::new(live)), mark, entries, arrivals, search: None }
    }

    /// The space, as this snapshot has it.
    #[inline]
    pub(super) fn open(&self) -> RefMut<'_, LiveSpace> {
        let mut live = self.live.borrow_mut();
        if live.space.domains.mark() != self.mark {
            live.space.roll_back(self.mark);
        }
        let count = live.space.domains.variables().len();
        if live.terms.len() > count {
            live.terms.truncate(count);
            live.shared.retain(|var| var.index() < count);
        }
        live
    }

    pub(super) fn var(&self, term: Cell) -> Option<IntVar> {
        Some(self.entries.get(&term.as_var()?)?.var)
    }

    pub fn domain(&self, var: Var) -> Option<IntSet> {
        self.var(var.cell()).map(|var| self.open().space.domains.set(var))
    }

    /// The variables that are still unbound.
    pub fn variables(&self, heap: &Heap) -> impl Iterator<Item = Var> {
        self.entries.iter().map(|entry| entry.0).filter(|var| heap.deref(var.cell()) == var.cell())
    }

    /// The constraints on an unbound variable that the domains may not yet satisfy.
    pub fn suspensions_of(&self, heap: &Heap, var: Var) -> Vec<Suspension> {
        let Some(entry) = self.entries.get(&var) else { return Vec::new() };
        let live = self.open();
        let is_open = |it: &Suspension| stored(heap, *it).1.any(|id| live.space.is_open(id));
        Suspension::all(heap, entry.constraints).filter(is_open).collect()
    }

    /// Is told of each suspension that the core lists under a variable.
    pub fn note(&mut self, var: Var, suspension: Suspension) {
        if self.entries.get(&var).is_some() {
            self.arrivals.push(suspension);
        }
    }

    #[inline]
    pub fn has_arrivals(&self) -> bool {
        !self.arrivals.is_empty()
    }

    pub fn len(&self) -> usize {
        self.entries.len()
    }
}

/// A stored constraint as it was written, and its propagators.
pub(super) fn stored(
    heap: &Heap,
    suspension: Suspension,
) -> (Cell, impl Iterator<Item = PropagatorId> + use<>) {
    let Some(IntGoal::Stored { term, from, to }) = IntGoal::of(heap, suspension.goal(heap)) else {
        unreachable!("an entry lists only stored constraints");
    };
    (term, (from.as_index()..to.as_index()).map(PropagatorId::at))
}

impl Store {
    pub(in crate::solver) fn is_integer(&self, term: Cell) -> bool {
        self.network().is_some_and(|network| network.var(term).is_some())
    }
}

/// One change to the network.
pub(super) struct Update<'u> {
    pub heap: &'u mut Heap,
    pub live: &'u mut LiveSpace,
    pub entries: &'u mut Map<Var, IntEntry>,
    pub alarm: &'u Alarm,
    /// The variables that it has made integers.
    pub newcomers: Vec<Var>,
}

/// A variable's part in the space, which it is given if it has none.
pub(super) fn enrol(
    entries: &mut Map<Var, IntEntry>,
    domains: &mut IntDomains,
    term: Var,
    newcomers: &mut Vec<Var>,
) -> IntVar {
    entries.get(&term).map(|entry| entry.var).unwrap_or_else(|| {
        newcomers.push(term);
        entries
            .entry(
                term,
                IntEntry { var: domains.new_var(), constraints: Cell::NIL, is_unreached: false },
            )
            .var
    })
}

/// Changes the network, propagates, and binds the variables that this fixes.
pub(super) fn update(run: &mut Run, change: impl FnOnce(&mut Update) -> Translated) -> Translated {
    let (heap, alarm) = (&mut *run.heap, &run.solver.alarm);
    let network = run
        .solver
        .store
        .maps()
        .integers
        .get_or_insert_with(|| Network::new(alarm, super::compaction::MIN_THRESHOLD));
    drop(network.open());
    let mut live = network.live.borrow_mut();
    let mut update = Update {
        heap,
        live: &mut live,
        entries: &mut network.entries,
        alarm,
        newcomers: Vec::new(),
    };
    let changed = change(&mut update);
    let newcomers = update.newcomers;
    if let Err(fault) = changed.and_then(|()| Ok(live.space.propagate()?)) {
        let has_overflowed = std::mem::take(&mut live.space.domains.has_overflowed);
        live.space.roll_back(network.mark);
        return Err(if has_overflowed { Untranslated::Stopped(Stop::OutOfMemory) } else { fault });
    }
    if !newcomers.is_empty() {
        let count = live.space.domains.variables().len();
        live.terms.resize(count, None);
    }
    let mut watched = Vec::new();
    for term in newcomers {
        network
            .entries
            .get(&term)
            .into_iter()
            .for_each(|it| _ = live.terms[it.var.index()].get_or_insert(term));
        watched.extend(heap.is_watched(term).then_some(term));
        heap.watch(term);
    }
    let since = std::mem::replace(&mut network.mark, live.space.domains.mark());
    live.count_memory();
    let is_consistent = live.export(heap, since);
    drop(live);
    for term in watched.into_iter().filter(|term| heap.deref(term.cell()) == term.cell()) {
        let suspensions: Vec<_> = run.solver.store.suspensions_of(heap, term).collect();
        run.solver.store.maps().integers.iter_mut().for_each(|it| it.arrivals.extend(&suspensions));
    }
    if is_consistent { Ok(()) } else { Err(Untranslated::False) }
}
