//! The connectives, over atomic constraints, and reified domains.
//!
//! A search that learns takes over the first two kinds as clauses.

use super::{Filter, Propagated, Status};
use crate::solver::integers::space::{
    Atomic, AtomicTest, IntDomains, IntVar, PropagatorId, Trigger,
};
use crate::solver::integers::values::IntSet;

/// One of these holds.
pub(crate) struct Disjunction(pub Box<[Atomic]>);

impl Filter for Disjunction {
    const TRIGGER: Trigger = Trigger::Any;

    fn each_variable(&self, visit: impl FnMut(IntVar)) {
        self.0.iter().map(|atomic| atomic.var).for_each(visit);
    }

    fn subscribe(&self, id: PropagatorId, domains: &mut IntDomains) {
        for atomic in &self.0 {
            let trigger = match atomic.test {
                AtomicTest::AtLeast => Trigger::Max,
                AtomicTest::AtMost => Trigger::Min,
                AtomicTest::Equal => Trigger::Any,
                AtomicTest::Unequal => Trigger::Fixed,
            };
            domains.watch(atomic.var, trigger, id);
        }
    }

    fn propagate(&mut self, domains: &mut IntDomains) -> Propagated {
        let mut open = None;
        for &atomic in &self.0 {
            domains.ticks += 1;
            match domains.truth(atomic) {
                Some(true) => return Ok(Status::Entailed),
                None if open.replace(atomic).is_some() => return Ok(Status::Stable),
                _ => {}
            }
        }
        open.map_or_else(|| domains.fail(), Ok).and_then(|last| domains.impose(last))?;
        Ok(Status::Entailed)
    }
}

/// Both hold, or neither does.
pub(crate) struct Equivalence(pub [Atomic; 2]);

impl Filter for Equivalence {
    const TRIGGER: Trigger = Trigger::Any;

    fn each_variable(&self, visit: impl FnMut(IntVar)) {
        self.0.iter().map(|atomic| atomic.var).for_each(visit);
    }

    #[inline]
    fn propagate(&mut self, domains: &mut IntDomains) -> Propagated {
        let [a, b] = self.0;
        let (holds, other) = match (domains.truth(a), domains.truth(b)) {
            (Some(holds), _) => (holds, b),
            (_, Some(holds)) => (holds, a),
            _ => return Ok(Status::Stable),
        };
        domains.impose(if holds { other } else { !other }).map(|()| Status::Entailed)
    }
}

/// `truth` is 1 just when the variable is in the set.
pub(crate) struct Inclusion {
    pub var: IntVar,
    pub set: IntSet,
    pub truth: IntVar,
}

impl Filter for Inclusion {
    const TRIGGER: Trigger = Trigger::Any;

    fn each_variable(&self, visit: impl FnMut(IntVar)) {
        [self.var, self.truth].into_iter().for_each(visit);
    }

    fn propagate(&mut self, domains: &mut IntDomains) -> Propagated {
        match domains.fixed(self.truth) {
            Some(1) => domains.restrict(self.var, &self.set)?,
            Some(_) => domains.restrict(self.var, &self.set.complement())?,
            None => {}
        }
        let domain = domains.set(self.var);
        let inside = domain.meet(&self.set);
        domains.ticks += 16 + (domain.intervals().len() + self.set.intervals().len()) as u64;
        if !inside.is_empty() && inside != domain {
            return Ok(Status::Stable);
        }
        domains.impose(self.truth.has_truth(!inside.is_empty())).map(|()| Status::Entailed)
    }

    fn bytes(&self) -> usize {
        size_of_val(self.set.intervals())
    }
}
