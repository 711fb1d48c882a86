//! Domains as exact values, for variables and bounds of any size.

use super::domains::{Holes, IntDomain, Undo};
use super::narrowing::MAX_BITS;
use super::{IntDomains, IntVar, NARROW, Pruned};
use crate::solver::integers::values::{Int, IntSet, Interval};

/// A bound of an infinite domain that has grown longer than this wakes nothing, or two products
/// could square each other until memory ran out.
const MAX_WAKING_BITS: usize = 1 << 12;

impl Int {
    #[inline]
    pub(in crate::solver::integers) fn narrow(&self) -> Option<i64> {
        self.small().filter(|value| 1 - NARROW < *value && *value < NARROW - 1)
    }
}

impl IntDomains {
    #[inline]
    pub fn bounds(&self, var: IntVar) -> Interval {
        match self.all[var.index()] {
            IntDomain { min, max, .. } if self.is_narrow(var) => Interval::new(min, max),
            IntDomain { holes: Holes::Set(at), .. } => self.sets[at as usize].bounds(),
            IntDomain { min, max, .. } => Interval::new(
                if min == -NARROW { Int::Inf } else { min.into() },
                if max == NARROW { Int::Sup } else { max.into() },
            ),
        }
    }

    /// Its only value.
    #[inline]
    pub fn value(&self, var: IntVar) -> Option<Int> {
        match self.fixed(var) {
            None if self.is_sparse(var) => self.bounds(var).value().cloned(),
            fixed => fixed.map(Int::from),
        }
    }

    #[inline]
    pub fn is_fixed(&self, var: IntVar) -> bool {
        self.fixed(var).is_some() || self.is_sparse(var) && self.value(var).is_some()
    }

    pub fn set(&self, var: IntVar) -> IntSet {
        match self.all[var.index()].holes {
            Holes::None => self.bounds(var).into(),
            Holes::Set(at) => self.sets[at as usize].meet(&self.bounds(var).into()),
            Holes::Bits(_) => {
                let end = |from| self.next_hole(var, from).map_or(self.max(var), |hole| hole - 1);
                let run = |from: i64| (from, end(from));
                let next = |&(_, to): &(i64, i64)| self.after(var, to).map(run);
                let runs = std::iter::successors(Some(run(self.min(var))), next);
                runs.map(|(from, to)| Interval::new(from, to)).collect()
            }
        }
    }

    pub fn has(&self, var: IntVar, value: &Int) -> bool {
        match (value.narrow(), self.all[var.index()].holes) {
            (Some(value), _) => self.contains(var, value),
            _ if self.is_narrow(var) => self.contains(var, value.saturated()),
            (None, Holes::Set(at)) => self.sets[at as usize].contains(value),
            (None, _) => self.bounds(var).contains(value),
        }
    }

    /// Keeps the values inside an interval.
    #[inline]
    pub fn confine(&mut self, var: IntVar, to: &Interval) -> Pruned {
        if self.is_narrow(var) {
            self.set_min(var, to.min.saturated())?;
            return self.set_max(var, to.max.saturated());
        }
        let bounds = self.bounds(var);
        if to.min <= bounds.min && bounds.max <= to.max {
            return Ok(());
        }
        if let (false, Some(min), Some(max)) =
            (self.has_holes(var), to.min.narrow(), to.max.narrow())
            && bounds == Interval::ALL
            && min <= max
        {
            self.set_outer_bounds(var, to);
            self.alert(var, true, true, min == max);
            return Ok(());
        }
        self.narrow_wide(var, &to.clone().into())
    }

    pub fn exclude(&mut self, var: IntVar, value: &Int) -> Pruned {
        match self.is_narrow(var) {
            true => self.remove(var, value.saturated()),
            false => {
                self.narrow_wide(var, &IntSet::from(Interval::point(value.clone())).complement())
            }
        }
    }

    /// Keeps the values in a set. While a search learns, a long gap in that stays in the domain.
    pub fn restrict(&mut self, var: IntVar, to: &IntSet) -> Pruned {
        if !self.is_narrow(var) || self.log.is_none() && self.max(var) - self.min(var) >= MAX_BITS {
            return self.narrow_wide(var, to);
        }
        let first = to.first_from(&self.min(var).into()).unwrap_or(Int::Sup);
        let last = to.last_to(&self.max(var).into()).unwrap_or(Int::Inf);
        self.confine(var, &Interval::new(first, last))?;
        for gap in to.gaps() {
            let from = gap.min.saturated().max(self.min(var));
            let to = gap.max.saturated().min(self.max(var));
            if from <= to && (from == self.min(var) || to == self.max(var)) {
                if from == self.min(var) {
                    self.set_min(var, to + 1)
                } else {
                    self.set_max(var, from - 1)
                }?;
            } else if to.saturating_sub(from) < MAX_BITS {
                (from..=to).try_for_each(|value| self.remove(var, value))?;
            }
        }
        Ok(())
    }

    /// `restrict`, for a variable that is not held as bits, while nothing is logged.
    #[cold]
    pub(super) fn narrow_wide(&mut self, var: IntVar, to: &IntSet) -> Pruned {
        let old = self.set(var);
        let new = old.meet(to);
        self.ticks += 16 + old.intervals().len() as u64;
        if new.is_empty() {
            return self.fail();
        }
        if new == old {
            return Ok(());
        }
        let (before, bounds) = (old.bounds(), new.bounds());
        self.set_outer_bounds(var, &bounds);
        self.set_holes(var, new);
        let length = bounds.bits();
        self.toil(32, length);
        if bounds.is_finite() || length <= MAX_WAKING_BITS {
            let is_fixed = bounds.value().is_some();
            self.alert(var, bounds.min != before.min, bounds.max != before.max, is_fixed);
        } else {
            self.note_unseen_bounds();
        }
        Ok(())
    }

    fn set_outer_bounds(&mut self, var: IntVar, bounds: &Interval) {
        let domain = &mut self.all[var.index()];
        self.trail.push(Undo::Bounds(var, domain.min, domain.max));
        domain.min = bounds.min.saturated().clamp(-NARROW, NARROW - 1);
        domain.max = bounds.max.saturated().clamp(1 - NARROW, NARROW);
    }

    /// Stores a domain, whose outer bounds the variable has already, in the least room.
    pub(super) fn set_holes(&mut self, var: IntVar, set: IntSet) {
        let IntDomain { min, max, holes, .. } = self.all[var.index()];
        let is_plain = |bound: &Int| !bound.is_finite() || bound.narrow().is_some();
        let new = match set.intervals() {
            [only] if is_plain(&only.min) && is_plain(&only.max) => Holes::None,
            intervals if self.is_narrow(var) && max - min < MAX_BITS => {
                let at = self.new_bits(var, 0);
                for value in intervals.iter().flat_map(|it| it.min.saturated()..=it.max.saturated())
                {
                    let position = (value - min) as usize;
                    self.words[at + position / 64] |= 1 << (position % 64);
                }
                return;
            }
            intervals => {
                self.set_bytes += size_of_val(intervals);
                self.sets.push(set);
                self.trail.push(Undo::Set);
                Holes::Set(self.sets.len() as u32 - 1)
            }
        };
        self.trail.push(Undo::Holes(var, holes));
        self.all[var.index()].holes = new;
    }
}
