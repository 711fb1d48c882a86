//! The store's part in garbage collection.
//!
//! A variable's constraints are live only if the variable is. Those on variables that nothing
//! reaches are satisfiable and can never wake, so they are dropped. The undecided ones and those on
//! integers are not known to be satisfiable, so they stay. The theory of integers is told which of its
//! variables are out of reach.

use super::delay::Delays;
use super::integers::Network;
use super::store::{Link, LiteralKey, Maps, Postponed, Store, Watchers};
use crate::term::{Cell, Collector, Heap, Nearby, Var};
use std::collections::HashSet;
use std::rc::Rc;

/// The variables whose entries survive a collection.
pub(crate) struct Relocation {
    kept: HashSet<Cell, Nearby>,
    /// In the newest store, the integer variables that nothing else reaches.
    unreached: HashSet<Cell, Nearby>,
}

/// Neighbouring choice points often hold one snapshot.
fn distinct<'s>(stores: &'s [&mut Store]) -> impl Iterator<Item = &'s Maps> {
    stores.chunk_by(|a, b| a.is(b)).filter_map(|same| same[0].0.as_deref())
}

impl Relocation {
    /// Marks what the stores reach. All other roots must have been marked.
    pub fn mark(heap: &Heap, collector: &mut Collector, stores: &[&mut Store]) -> Relocation {
        let put_off = distinct(stores).flat_map(|maps| {
            [maps.postponed.map(|it| it.goals), maps.held, maps.undecided, maps.delays.due]
        });
        for goals in put_off.flatten() {
            collector.mark(heap, goals);
        }
        for store in stores.iter().filter(|it| it.0.as_ref().is_some_and(|maps| maps.keeps_all)) {
            store.constrained(heap).into_iter().for_each(|var| collector.mark(heap, var.cell()));
        }
        let mut entries: Vec<(Var, Watchers)> =
            distinct(stores).flat_map(|maps| maps.variables.iter().copied()).collect();
        entries.sort_by_key(|entry| entry.0);
        let certificates = distinct(stores).filter_map(|maps| maps.certificates.as_deref());
        let mut certified: Vec<_> = certificates.flat_map(|it| it.roots()).collect();
        certified.sort_by_key(|root| root.0);
        let is_reached = |var: Var| collector.reaches(var) && heap.deref(var.cell()) == var.cell();
        let place = |var: Var| (var, entries.partition_point(|entry| entry.0 < var));
        let reached = entries.iter().map(|entry| entry.0).zip(0..).filter(|it| is_reached(it.0));
        // A variable has an entry for each store, and the earliest must be taken first.
        let mut waiting: Vec<_> =
            reached.chain(collector.bound_since_floor(heap).map(place)).collect();
        waiting.reverse();
        let mut kept = HashSet::with_capacity_and_hasher(waiting.len(), Nearby::default());
        let mut follow = |collector: &mut Collector, mut waiting: Vec<(Var, usize)>| {
            while let Some((var, first)) = waiting.pop() {
                if kept.insert(var.cell()) {
                    for (_, watchers) in entries[first..].iter().take_while(|entry| entry.0 == var)
                    {
                        let others = [watchers.kernel, watchers.literals, watchers.delayed];
                        for root in watchers.lists.into_iter().chain(others) {
                            collector
                                .mark_noting(heap, root.cell(), |found| waiting.push(place(found)));
                        }
                    }
                    let first = certified.partition_point(|root| root.0 < var);
                    for &(_, root) in certified[first..].iter().take_while(|root| root.0 == var) {
                        collector.mark_noting(heap, root, |found| waiting.push(place(found)));
                    }
                }
            }
        };
        follow(collector, waiting);
        let newest = stores.last().and_then(|store| store.network()).into_iter();
        let unreached = newest.flat_map(|it| it.unreached(collector)).map(Var::cell).collect();
        let mut waiting = Vec::new();
        for root in distinct(stores).flat_map(|maps| maps.integers.iter().flat_map(Network::roots))
        {
            collector.mark_noting(heap, root, |found| waiting.push(place(found)));
        }
        follow(collector, waiting);
        let relocation = Relocation { kept, unreached };
        for &(key, list) in distinct(stores).flat_map(|maps| maps.literals.iter()) {
            if relocation.keeps(&key) {
                collector.mark(heap, list);
            }
        }
        relocation
    }

    fn keeps(&self, key: &LiteralKey) -> bool {
        key.span.iter().chain([&key.aggregate]).all(|var| self.kept.contains(&var.cell()))
    }

    /// Rebuilds the stores for the terms' new addresses.
    pub fn apply(self, collector: &Collector, mut stores: Vec<&mut Store>) {
        let networks: Vec<_> = stores.iter().filter_map(|store| store.network()).collect();
        Network::owners(&networks).into_iter().for_each(|it| it.move_space(collector));
        let mut versions = stores.chunk_by_mut(|a, b| a.is(b)).peekable();
        while let Some(same) = versions.next() {
            let is_newest = versions.peek().is_none();
            let moved = same[0].0.as_deref().map(|maps| self.moved(collector, maps, is_newest));
            let moved = Store(moved.filter(|maps| !maps.is_idle()).map(Rc::new));
            same.iter_mut().for_each(|store| **store = moved.clone());
        }
    }

    fn moved(&self, collector: &Collector, maps: &Maps, is_newest: bool) -> Maps {
        let moved = |var: Var| Var::of(collector.moved(var.cell()));
        let moved_link = |link: Link| Link::to(collector.moved(link.cell()));
        let variables =
            maps.variables.iter().filter(|(var, _)| self.kept.contains(&var.cell())).map(
                |&(var, watchers)| {
                    let lists = watchers.lists.map(moved_link);
                    let [kernel, literals, delayed] =
                        [watchers.kernel, watchers.literals, watchers.delayed].map(moved_link);
                    (moved(var), Watchers { lists, kernel, literals, delayed, ..watchers })
                },
            );
        let literals =
            maps.literals.iter().filter(|(key, _)| self.keeps(key)).map(|&(key, list)| {
                let key = LiteralKey {
                    aggregate: moved(key.aggregate),
                    hash: key.hash,
                    span: key.span.map(moved),
                };
                (key, collector.moved(list))
            });
        Maps {
            variables: variables.collect(),
            literals: literals.collect(),
            versions: maps.versions.clone(),
            has_theories: maps.has_theories,
            has_known_sizes: maps.has_known_sizes,
            certificates: maps.certificates.as_ref().map(|certificates| {
                let is_kept = |var: Var| self.kept.contains(&var.cell());
                Rc::new(certificates.moved(is_kept, |term| collector.moved(term)))
            }),
            postponed: maps
                .postponed
                .map(|it| Postponed { goals: collector.moved(it.goals), ..it }),
            ongoing: maps.ongoing.clone(),
            held: maps.held.map(|held| collector.moved(held)),
            undecided: maps.undecided.map(|list| collector.moved(list)),
            unsettled: Vec::new(),
            delays: Delays {
                due: maps.delays.due.map(|list| collector.moved(list)),
                ..maps.delays
            },
            keeps_all: maps.keeps_all,
            integers: maps.integers.as_ref().map(|network| {
                network.moved(collector, |var| is_newest && self.unreached.contains(&var.cell()))
            }),
        }
    }
}
