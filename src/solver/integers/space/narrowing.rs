//! Taking values out of a domain. The values are narrow here, and the variable usually is.

use super::domains::{Holes, IntDomain, Undo};
use super::{Atomic, Cause, IntDomains, IntVar, bits};
use crate::solver::integers::values::{IntSet, Interval};

/// A domain with holes is held as bits if it spans no more values than this.
pub(super) const MAX_BITS: i64 = 1 << 14;

/// A domain has become empty, or a propagator has found that it cannot hold.
pub(crate) struct Wipeout;

pub(crate) type Pruned = Result<(), Wipeout>;

impl IntDomains {
    #[inline(always)]
    pub fn set_min(&mut self, var: IntVar, value: i64) -> Pruned {
        if value > self.min(var) { self.raise(var, value) } else { Ok(()) }
    }

    #[inline(always)]
    pub fn set_max(&mut self, var: IntVar, value: i64) -> Pruned {
        if value < self.max(var) { self.lower(var, value) } else { Ok(()) }
    }

    fn raise(&mut self, var: IntVar, value: i64) -> Pruned {
        let IntDomain { min, max, .. } = self.all[var.index()];
        if value > max {
            return self.refute(var.at_least(max + 1), var.at_most(max));
        }
        if !self.is_narrow(var) {
            return self.narrow_wide(var, &Interval::at_least(value).into());
        }
        let new = self.first_from(var, value);
        if let Some(log) = &mut self.log {
            log.bound(var.at_least(value), min, new, max, self.cause);
        }
        self.set_bounds(var, new, max);
        Ok(())
    }

    fn lower(&mut self, var: IntVar, value: i64) -> Pruned {
        let IntDomain { min, max, .. } = self.all[var.index()];
        if value < min {
            return self.refute(var.at_most(min - 1), var.at_least(min));
        }
        if !self.is_narrow(var) {
            return self.narrow_wide(var, &Interval::at_most(value).into());
        }
        let new = self.last_to(var, value);
        if let Some(log) = &mut self.log {
            log.bound(var.at_most(value), max, new, min, self.cause);
        }
        self.set_bounds(var, min, new);
        Ok(())
    }

    #[inline]
    pub fn fix(&mut self, var: IntVar, value: i64) -> Pruned {
        let IntDomain { min, max, .. } = self.all[var.index()];
        if !self.contains(var, value) {
            return self.refute(var.is(value), var.is_not(value));
        }
        if min != max {
            if let Some(log) = &mut self.log {
                log.fixing(var, value, min, max, self.cause);
            }
            self.set_bounds(var, value, value);
        }
        Ok(())
    }

    /// The value may be any, if the variable is narrow.
    #[inline(always)]
    pub fn remove(&mut self, var: IntVar, value: i64) -> Pruned {
        if self.contains(var, value) { self.remove_member(var, value) } else { Ok(()) }
    }

    fn remove_member(&mut self, var: IntVar, value: i64) -> Pruned {
        let IntDomain { min, max, base, holes } = self.all[var.index()];
        if min == max {
            return self.refute(var.is_not(value), var.is(value));
        }
        let others = || IntSet::from(Interval::point(value.into())).complement();
        if !self.is_narrow(var) {
            return self.narrow_wide(var, &others());
        }
        if let Some(log) = &mut self.log {
            log.hole(var.is_not(value), self.cause);
        }
        if value == min {
            let new = self.first_from(var, value + 1);
            if let Some(log) = &mut self.log {
                log.bound(var.at_least(new), min, new, max, Cause::Holes);
            }
            self.set_bounds(var, new, max);
        } else if value == max {
            let new = self.last_to(var, value - 1);
            if let Some(log) = &mut self.log {
                log.bound(var.at_most(new), max, new, min, Cause::Holes);
            }
            self.set_bounds(var, min, new);
        } else {
            match holes {
                Holes::Bits(at) => self.clear_bit(at as usize, (value - base) as usize),
                Holes::None if max - min < MAX_BITS => {
                    let at = self.new_bits(var, u64::MAX);
                    self.clear_bit(at, (value - min) as usize);
                }
                _ => self.set_holes(var, self.set(var).meet(&others())),
            }
            self.alert_hole(var);
        }
        Ok(())
    }

    #[inline(always)]
    fn clear_bit(&mut self, at: usize, position: usize) {
        debug_assert!(bits::is_set(&self.words[at..], position));
        let at = at + position / 64;
        self.set_word(at, self.words[at] & !(1 << (position % 64)));
    }

    /// Gives a narrow variable bits for the values between its bounds, and a clear one to end them.
    pub(super) fn new_bits(&mut self, var: IntVar, initial: u64) -> usize {
        let IntDomain { min, max, holes, .. } = self.all[var.index()];
        let end = (max - min + 1) as usize;
        let at = self.new_words(end / 64 + 1, initial);
        self.words[at + end / 64] &= !(1 << (end % 64));
        self.trail.push(Undo::Holes(var, holes));
        self.all[var.index()] = IntDomain { min, max, base: min, holes: Holes::Bits(at as u32) };
        at
    }

    #[inline(always)]
    fn set_bounds(&mut self, var: IntVar, min: i64, max: i64) {
        let domain = &mut self.all[var.index()];
        let (has_risen, has_fallen) = (min != domain.min, max != domain.max);
        self.trail.push(Undo::Bounds(var, domain.min, domain.max));
        (domain.min, domain.max) = (min, max);
        self.alert(var, has_risen, has_fallen, min == max);
    }

    /// Fails, since the present cause implies `implied`, though `holding` rules that out.
    #[inline]
    fn refute(&mut self, implied: Atomic, holding: Atomic) -> Pruned {
        if let Some(log) = &mut self.log {
            log.failure = (self.cause, Some((implied, holding)));
        }
        Err(Wipeout)
    }

    /// Fails, since the present cause cannot hold.
    #[inline]
    pub fn fail<T>(&mut self) -> Result<T, Wipeout> {
        if let Some(log) = &mut self.log {
            log.failure = (self.cause, None);
        }
        Err(Wipeout)
    }
}
