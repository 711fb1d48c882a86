//! Atomic constraints: what one change to a domain makes true, and what explanations are made of.

use super::{IntDomains, IntVar, Pruned};
use std::ops::Not;

#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub(crate) enum AtomicTest {
    AtLeast,
    AtMost,
    Equal,
    Unequal,
}

use AtomicTest::*;

/// The value is narrow.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub(crate) struct Atomic {
    pub var: IntVar,
    pub test: AtomicTest,
    pub value: i64,
}

impl IntVar {
    #[inline]
    pub fn at_least(self, value: i64) -> Atomic {
        Atomic { var: self, test: AtLeast, value }
    }

    #[inline]
    pub fn at_most(self, value: i64) -> Atomic {
        Atomic { var: self, test: AtMost, value }
    }

    #[inline]
    pub fn is(self, value: i64) -> Atomic {
        Atomic { var: self, test: Equal, value }
    }

    #[inline]
    pub fn is_not(self, value: i64) -> Atomic {
        Atomic { var: self, test: Unequal, value }
    }

    /// Of a variable that is 0 or 1.
    #[inline]
    pub fn has_truth(self, holds: bool) -> Atomic {
        if holds { self.at_least(1) } else { self.at_most(0) }
    }
}

impl Atomic {
    #[inline]
    pub fn admits(self, value: i64) -> bool {
        match self.test {
            AtLeast => value >= self.value,
            AtMost => value <= self.value,
            Equal => value == self.value,
            Unequal => value != self.value,
        }
    }
}

impl Not for Atomic {
    type Output = Atomic;

    #[inline]
    fn not(self) -> Atomic {
        match self.test {
            AtLeast => self.var.at_most(self.value - 1),
            AtMost => self.var.at_least(self.value + 1),
            Equal => self.var.is_not(self.value),
            Unequal => self.var.is(self.value),
        }
    }
}

impl IntDomains {
    /// Whether all the variable's values pass the test, or none do.
    #[inline]
    pub fn truth(&self, Atomic { var, test, value }: Atomic) -> Option<bool> {
        let (min, max) = (self.min(var), self.max(var));
        match test {
            AtLeast => (min >= value || max < value).then_some(min >= value),
            AtMost => (max <= value || min > value).then_some(max <= value),
            Equal | Unequal => {
                let is_in = self.contains(var, value);
                (!is_in || min == max).then_some(is_in == (test == Equal))
            }
        }
    }

    #[inline]
    pub fn impose(&mut self, Atomic { var, test, value }: Atomic) -> Pruned {
        match test {
            AtLeast => self.set_min(var, value),
            AtMost => self.set_max(var, value),
            Equal => self.fix(var, value),
            Unequal => self.remove(var, value),
        }
    }
}
