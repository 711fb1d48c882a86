//! Two narrow variables that are, or are not, a constant apart.

use super::{Filter, Propagated, Status};
use crate::solver::integers::space::{
    Atomic, AtomicTest, EventId, IntDomains, IntVar, Log, PropagatorId, Pruned, Trigger,
};

/// `x = offset + y`, or if mirrored `x = offset - y`. Holes carry over too.
#[derive(Clone, Copy)]
pub(crate) struct Offset {
    pub x: IntVar,
    pub y: IntVar,
    pub is_mirrored: bool,
    pub offset: i64,
}

impl Offset {
    /// The same, with the variables changed over.
    fn reversed(self) -> Offset {
        let offset = if self.is_mirrored { self.offset } else { -self.offset };
        Offset { x: self.y, y: self.x, offset, ..self }
    }

    #[inline]
    fn image(self, value: i64) -> i64 {
        if self.is_mirrored { self.offset - value } else { self.offset + value }
    }

    /// From `y` to `x`.
    #[inline]
    fn carry(self, domains: &mut IntDomains) -> Pruned {
        let Offset { x, y, .. } = self;
        let (a, b) = (self.image(domains.min(y)), self.image(domains.max(y)));
        if a == b {
            return domains.fix(x, a);
        }
        domains.set_min(x, a.min(b))?;
        domains.set_max(x, a.max(b))?;
        let mut from = domains.min(y);
        while let Some(hole) = domains.next_hole(y, from) {
            domains.remove(x, self.image(hole))?;
            (from, domains.ticks) = (hole + 1, domains.ticks + 1);
        }
        if domains.is_sparse(y) && domains.log.is_none() {
            let sign = if self.is_mirrored { -1 } else { 1 }.into();
            let image = domains.set(y).map(|it| it.times(&sign).shifted(&self.offset.into()));
            domains.restrict(x, &image)?;
        }
        Ok(())
    }
}

impl Filter for Offset {
    const TRIGGER: Trigger = Trigger::Any;

    fn each_variable(&self, visit: impl FnMut(IntVar)) {
        [self.x, self.y].into_iter().for_each(visit);
    }

    fn propagate(&mut self, domains: &mut IntDomains) -> Propagated {
        self.carry(domains)?;
        self.reversed().carry(domains)?;
        let is_exact = !domains.is_sparse(self.x) && !domains.is_sparse(self.y);
        Ok(if is_exact { Status::Stable } else { Status::Active })
    }

    fn explain(&self, _: &Log, _: EventId, implied: Option<Atomic>, facts: &mut Vec<Atomic>) {
        facts.extend(implied.map(|Atomic { var, test, value }| {
            let back = if var == self.y { *self } else { self.reversed() };
            let test = match test {
                AtomicTest::AtLeast if self.is_mirrored => AtomicTest::AtMost,
                AtomicTest::AtMost if self.is_mirrored => AtomicTest::AtLeast,
                _ => test,
            };
            Atomic { var: back.x, test, value: back.image(value) }
        }));
    }
}

/// `x` is not `y + offset`. After its first run, the variables' separations do the work.
pub(crate) struct Apart {
    pub x: IntVar,
    pub y: IntVar,
    pub offset: i64,
}

impl Filter for Apart {
    const TRIGGER: Trigger = Trigger::Fixed;

    fn each_variable(&self, visit: impl FnMut(IntVar)) {
        [self.x, self.y].into_iter().for_each(visit);
    }

    fn subscribe(&self, _: PropagatorId, domains: &mut IntDomains) {
        domains.keep_apart(self.x, self.y, -self.offset);
        domains.keep_apart(self.y, self.x, self.offset);
    }

    fn propagate(&mut self, domains: &mut IntDomains) -> Propagated {
        match (domains.fixed(self.x), domains.fixed(self.y)) {
            (Some(x), _) => domains.remove(self.y, x - self.offset)?,
            (_, Some(y)) => domains.remove(self.x, y + self.offset)?,
            _ => {}
        }
        Ok(Status::Stable)
    }
}
