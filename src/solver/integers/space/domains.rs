//! The variables' domains, and the trail that undoes all changes to a space.
//!
//! A variable is *narrow* if its bounds are well inside a machine word, so that adding a few of them
//! cannot overflow. Any other is *wide*: `min` and `max` are then only outer bounds, which always
//! differ, and `wide.rs` has the truth.

use super::scheduling::{Activation, Queues, Trigger, Watches};
use super::{Cause, Log, PropagatorId, bits};
use crate::solver::integers::values::{Int, IntSet};

/// A narrow value is less than this in magnitude.
pub(crate) const NARROW: i64 = 1 << 60;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Debug)]
pub(crate) struct IntVar(u32);

impl IntVar {
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// Which values between the bounds a variable has. Each bound of a narrow one is such a value.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Holes {
    None,
    /// A bit for each value from `base` on, at this position in `words`.
    Bits(u32),
    /// At this position in `sets`.
    Set(u32),
}

#[derive(Clone, Copy)]
pub(super) struct IntDomain {
    pub min: i64,
    pub max: i64,
    pub base: i64,
    pub holes: Holes,
}

#[derive(Clone, Copy)]
pub(super) enum Undo {
    Bounds(IntVar, i64, i64),
    Holes(IntVar, Holes),
    Word(u32, u64),
    Retirement(PropagatorId),
    /// The rest are additions.
    Variable,
    Propagator,
    Watch(IntVar, Trigger),
    Separation(IntVar),
    Words(u32),
    Set,
}

/// A state that a space can be rolled back to.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Default)]
pub(crate) struct TrailMark(usize);

/// All that a propagator may look at or change.
#[derive(Default)]
pub(crate) struct IntDomains {
    pub(super) all: Vec<IntDomain>,
    /// Trailed words, for domains and for propagators.
    pub(super) words: Vec<u64>,
    pub(super) sets: Vec<IntSet>,
    pub(super) set_bytes: usize,
    pub(super) trail: Vec<Undo>,

    /// By variable. It does not shrink, so that the lists keep their room.
    pub(super) watches: Vec<Watches>,
    pub(super) activations: Vec<Activation>,
    pub(super) queues: Queues,
    /// Counts the changes that have woken a variable's propagators.
    pub(super) alerts: u32,

    /// Why the next change is made.
    pub cause: Cause,
    /// Kept while a search learns.
    pub log: Option<Box<Log>>,
    /// Whether the space is for such a search, and so keeps to pruning that it can explain well.
    pub is_for_learning: bool,
    /// The work done, in steps of a few nanoseconds.
    pub ticks: u64,
    /// Whether the last failure was no refutation, but a value too large to compute.
    pub has_overflowed: bool,
}

impl IntDomains {
    /// One that may be any integer.
    pub fn new_var(&mut self) -> IntVar {
        self.all.push(IntDomain { min: -NARROW, max: NARROW, base: 0, holes: Holes::None });
        if self.watches.len() < self.all.len() {
            self.watches.push(Watches::default());
        }
        self.trail.push(Undo::Variable);
        IntVar(self.all.len() as u32 - 1)
    }

    /// One with these narrow bounds.
    pub fn new_between(&mut self, min: i64, max: i64) -> IntVar {
        let var = self.new_var();
        self.all[var.index()] = IntDomain { min, max, base: 0, holes: Holes::None };
        var
    }

    pub fn variables(&self) -> impl ExactSizeIterator<Item = IntVar> + use<> {
        (0..self.all.len() as u32).map(IntVar)
    }

    #[inline(always)]
    pub fn min(&self, var: IntVar) -> i64 {
        self.all[var.index()].min
    }

    #[inline(always)]
    pub fn max(&self, var: IntVar) -> i64 {
        self.all[var.index()].max
    }

    #[inline(always)]
    pub fn is_narrow(&self, var: IntVar) -> bool {
        -NARROW < self.min(var) && self.max(var) < NARROW
    }

    /// Its only value, if that is narrow.
    #[inline(always)]
    pub fn fixed(&self, var: IntVar) -> Option<i64> {
        let IntDomain { min, max, .. } = self.all[var.index()];
        (min == max).then_some(min)
    }

    /// May say yes of a variable whose holes are all outside its bounds by now.
    #[inline]
    pub fn has_holes(&self, var: IntVar) -> bool {
        self.all[var.index()].holes != Holes::None
    }

    /// The value or the variable must be narrow.
    #[inline(always)]
    pub fn contains(&self, var: IntVar, value: i64) -> bool {
        let domain = &self.all[var.index()];
        (domain.min <= value && value <= domain.max)
            && match domain.holes {
                Holes::None => true,
                Holes::Bits(at) => {
                    bits::is_set(&self.words[at as usize..], (value - domain.base) as usize)
                }
                Holes::Set(at) => self.sets[at as usize].contains(&value.into()),
            }
    }

    /// The least value of a narrow variable from one between its bounds on.
    #[inline(always)]
    pub fn first_from(&self, var: IntVar, value: i64) -> i64 {
        let IntDomain { base, holes, .. } = self.all[var.index()];
        match holes {
            Holes::None => value,
            Holes::Bits(at) => {
                let words = &self.words[at as usize..];
                base + bits::first_from(words, (value - base) as usize, true) as i64
            }
            Holes::Set(at) => self.nearest(at, value, IntSet::first_from),
        }
    }

    /// The greatest value of a narrow variable up to one between its bounds.
    #[inline(always)]
    pub fn last_to(&self, var: IntVar, value: i64) -> i64 {
        let IntDomain { base, holes, .. } = self.all[var.index()];
        match holes {
            Holes::None => value,
            Holes::Bits(at) => {
                base + bits::last_to(&self.words[at as usize..], (value - base) as usize) as i64
            }
            Holes::Set(at) => self.nearest(at, value, IntSet::last_to),
        }
    }

    #[cold]
    fn nearest(&self, set: u32, value: i64, find: fn(&IntSet, &Int) -> Option<Int>) -> i64 {
        find(&self.sets[set as usize], &value.into()).map_or(value, |it| it.saturated())
    }

    /// The least value of a narrow variable above any narrow one.
    #[inline(always)]
    pub fn after(&self, var: IntVar, value: i64) -> Option<i64> {
        (value < self.max(var)).then(|| self.first_from(var, self.min(var).max(value + 1)))
    }

    /// Of a narrow variable, in order.
    #[inline]
    pub fn values(&self, var: IntVar) -> impl Iterator<Item = i64> {
        std::iter::successors(Some(self.min(var)), move |&value| self.after(var, value))
    }

    /// The first value from one on, between the bounds, that a variable held as bits lacks.
    #[inline]
    pub fn next_hole(&self, var: IntVar, from: i64) -> Option<i64> {
        let IntDomain { min, max, base, holes: Holes::Bits(at) } = self.all[var.index()] else {
            return None;
        };
        let (words, from) = (&self.words[at as usize..], from.max(min));
        let hole = (from < max).then(|| bits::first_from(words, (from - base) as usize, false))?;
        Some(base + hole as i64).filter(|&hole| hole < max)
    }

    /// Whether it has holes that `next_hole` does not find.
    #[inline]
    pub fn is_sparse(&self, var: IntVar) -> bool {
        matches!(self.all[var.index()].holes, Holes::Set(_))
    }

    /// The number of values, or the most that the type holds.
    #[inline]
    pub fn size(&self, var: IntVar) -> u64 {
        let IntDomain { min, max, base, holes } = self.all[var.index()];
        match holes {
            Holes::Bits(at) => {
                let [from, to] = [min, max].map(|it| (it - base) as usize);
                bits::count(&self.words[at as usize..], from, to).into()
            }
            Holes::None if self.is_narrow(var) => (max - min + 1) as u64,
            _ => self.set(var).size().saturated() as u64,
        }
    }

    /// Adds trailed words, and gives the position of the first.
    pub fn new_words(&mut self, count: usize, initial: u64) -> usize {
        let at = self.words.len();
        self.trail.push(Undo::Words(at as u32));
        self.words.resize(at + count, initial);
        at
    }

    #[inline(always)]
    pub fn word(&self, at: usize) -> u64 {
        self.words[at]
    }

    #[inline(always)]
    pub fn set_word(&mut self, at: usize, word: u64) {
        let old = std::mem::replace(&mut self.words[at], word);
        self.trail.push(Undo::Word(at as u32, old));
    }

    #[inline]
    pub fn mark(&self) -> TrailMark {
        TrailMark(self.trail.len())
    }

    pub fn trail_length(&self) -> usize {
        self.trail.len()
    }

    /// The variables whose bounds have changed since a mark, some of them more than once.
    pub fn changed_since(&self, mark: TrailMark) -> impl Iterator<Item = IntVar> {
        self.trail[mark.0..].iter().filter_map(|undo| match undo {
            Undo::Bounds(var, ..) => Some(*var),
            _ => None,
        })
    }

    /// Undoes the newest change, if it came after the mark.
    #[inline(always)]
    pub(super) fn undo_above(&mut self, mark: TrailMark) -> Option<Undo> {
        let undo = if self.trail.len() > mark.0 { self.trail.pop()? } else { return None };
        match undo {
            Undo::Bounds(var, min, max) => {
                let domain = &mut self.all[var.index()];
                (domain.min, domain.max) = (min, max);
            }
            Undo::Holes(var, holes) => self.all[var.index()].holes = holes,
            Undo::Word(at, word) => self.words[at as usize] = word,
            Undo::Retirement(id) => self.activations[id.index()] = Activation::Idle,
            Undo::Variable => _ = self.all.pop(),
            Undo::Propagator => self.forget_propagator(),
            Undo::Watch(var, trigger) => _ = self.watches[var.index()].by(trigger).pop(),
            Undo::Separation(var) => _ = self.watches[var.index()].separations.pop(),
            Undo::Words(at) => self.words.truncate(at as usize),
            Undo::Set => {
                self.set_bytes -= self.sets.pop().map_or(0, |set| size_of_val(set.intervals()));
            }
        }
        Some(undo)
    }

    pub(super) fn bytes(&self) -> usize {
        // A watch takes less than its entry on the trail.
        self.all.len() * (size_of::<IntDomain>() + 2 * size_of::<Watches>())
            + size_of_val(&self.words[..])
            + size_of_val(&self.trail[..]) * 3 / 2
            + self.set_bytes
    }
}
