//! Places inside the arguments, at any depth, and choosing those that tell clauses apart.

use super::{Clause, key};
use crate::term::{Cell, Heap, Tag};
use rustc_hash::{FxHashMap, FxHasher};
use std::cmp::Reverse;
use std::hash::{Hash, Hasher};
use std::rc::Rc;

/// A bit for each of the probes that are being weighed.
type Probes = u32;

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Probe {
    /// An argument's position, then a position in that, and so on.
    path: Vec<usize>,
    /// Whether all of the term there counts, which must be ground, or only its key.
    is_whole: bool,
}

/// The elements of the other aggregates have no fixed positions.
fn is_free_term(term: Cell) -> bool {
    term.is(Tag::Struct) || term.is(Tag::List)
}

impl Probe {
    /// Hashes the keys on the way down, as far as the argument has the path. So two arguments that
    /// unify hash alike, unless one has a variable on the way, and then this gives nothing.
    fn read(&self, heap: &mut Heap, argument: Cell, hasher: &mut FxHasher) -> Option<()> {
        let mut term = heap.deref(argument);
        for &position in &self.path[1..] {
            key(term, |address| heap.word(address))?.hash(hasher);
            if !is_free_term(term) || position >= heap.slots(term).len() {
                return Some(());
            }
            term = heap.arg(term, position);
        }
        if self.is_whole {
            let term = heap.ground(term)?;
            heap.hash(term).hash(hasher);
        } else {
            key(term, |address| heap.word(address))?.hash(hasher);
        }
        Some(())
    }
}

/// What the probes find together, in the arguments that `argument` gives by position.
pub(super) fn deep_key(
    heap: &mut Heap,
    probes: &[Probe],
    argument: impl Fn(&Heap, usize) -> Cell,
) -> Option<Cell> {
    let mut hasher = FxHasher::default();
    for probe in probes {
        probe.read(heap, argument(heap, probe.path[0]), &mut hasher)?;
    }
    Some(Cell::index(hasher.finish() as u32 as usize))
}

/// Probes that leave few of the clauses for a call, and how many they leave.
pub(super) fn choose(
    heap: &mut Heap,
    args: &[Cell],
    clauses: &[&Rc<Clause>],
) -> (Vec<Probe>, usize) {
    let args: Vec<_> = args.iter().map(|&arg| heap.canonical(arg)).collect();
    let probes = commonest_clashes(heap, &args, clauses);
    let each = || probes.iter().map(std::slice::from_ref);
    let wanted: Vec<_> = each().map(|probe| deep_key(heap, probe, |_, at| args[at])).collect();
    // The probes that cannot read a clause, and those that rule it out, with how many are like it.
    let mut kinds = FxHashMap::<[Probes; 2], usize>::default();
    for clause in clauses {
        let [mut open, mut clashing] = [0; 2];
        clause.with_head(heap, |heap, head| {
            for (bit, probe) in each().enumerate() {
                let found = deep_key(heap, probe, |heap, position| heap.arg(head, position));
                open |= Probes::from(found.is_none()) << bit;
                clashing |= Probes::from(found != wanted[bit]) << bit;
            }
        });
        *kinds.entry([open, clashing]).or_default() += 1;
    }
    let left = |chosen: Probes| -> usize {
        let stays = |[open, clashing]: [Probes; 2]| open & chosen != 0 || clashing & chosen == 0;
        kinds.iter().filter(|(kind, _)| stays(**kind)).map(|(_, count)| count).sum()
    };
    let (mut chosen, mut fewest) = (0, clauses.len());
    while let Some((count, more)) =
        (0..probes.len()).map(|bit| chosen | 1 << bit).map(|more| (left(more), more)).min()
        && count < fewest
    {
        (chosen, fewest) = (more, count);
    }
    let kept = probes.iter().enumerate().filter(|(bit, _)| chosen >> bit & 1 != 0);
    (kept.map(|(_, probe)| probe.clone()).collect(), fewest)
}

fn commonest_clashes(heap: &mut Heap, args: &[Cell], clauses: &[&Rc<Clause>]) -> Vec<Probe> {
    let mut counts = FxHashMap::<Probe, usize>::default();
    for clause in clauses {
        // Shared subterms must not make this cost more than the copy does.
        let visits = clause.source.words().len();
        if let Some(probe) = clause.with_head(heap, |heap, head| clash(heap, args, head, visits)) {
            *counts.entry(probe).or_default() += 1;
        }
    }
    let mut counts =
        Vec::from_iter(counts.into_iter().map(|(probe, count)| (Reverse(count), probe)));
    counts.sort_unstable();
    counts.into_iter().take(Probes::BITS as usize).map(|(_, probe)| probe).collect()
}

/// The first place where a call's arguments and a head are seen not to unify.
fn clash(heap: &Heap, args: &[Cell], head: Cell, visits: usize) -> Option<Probe> {
    struct Pair {
        depth: usize,
        position: usize,
        terms: [Cell; 2],
        /// Whether it is inside two ground terms whose hashes did not reach their difference.
        is_hashed: bool,
    }
    let top = |position| {
        let terms = [heap.deref(args[position]), heap.arg(head, position)];
        Pair { depth: 0, position, terms, is_hashed: false }
    };
    let (mut waiting, mut path) = (Vec::from_iter((0..args.len()).rev().map(top)), Vec::new());
    for _ in 0..visits {
        let Pair { depth, position, terms: terms @ [given, own], is_hashed } = waiting.pop()?;
        let [Some(a), Some(b)] = terms.map(|term| key(term, |address| heap.word(address))) else {
            continue;
        };
        path.truncate(depth);
        path.push(position);
        let is_ground = given.is_compound() && given.known_ground() && own.known_ground();
        let is_whole =
            is_ground && !(is_hashed && is_free_term(given)) && heap.hash(given) != heap.hash(own);
        if is_whole || a != b {
            return Some(Probe { path, is_whole });
        }
        if is_free_term(given) {
            waiting.extend((0..heap.slots(given).len()).rev().map(|position| {
                let terms = terms.map(|term| heap.arg(term, position));
                Pair { depth: depth + 1, position, terms, is_hashed: is_hashed || is_ground }
            }));
        }
    }
    None
}
