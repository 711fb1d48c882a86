//! Linear constraints whose sums cannot overflow a machine word.

use super::{Filter, Offset, Propagated, Status};
use crate::solver::integers::space::{
    Atomic, AtomicTest, EventId, IntDomains, IntVar, Log, PropagatorId, Trigger,
};

/// An equation goes back to the queue after this many passes, so that it cannot crawl unseen.
const PASSES: usize = 4;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum LinearRelation {
    AtMost,
    Equal,
    Unequal,
}

use LinearRelation::*;

/// The sum of the terms is in the relation to `bound`: always, or just when `truth` is 1. No variable
/// comes twice, and no coefficient is 0.
pub(crate) struct Linear {
    pub terms: Box<[(i64, IntVar)]>,
    pub relation: LinearRelation,
    pub bound: i64,
    pub truth: Option<IntVar>,
}

impl Filter for Linear {
    const TRIGGER: Trigger = Trigger::Bounds;

    fn each_variable(&self, visit: impl FnMut(IntVar)) {
        self.terms.iter().map(|term| term.1).chain(self.truth).for_each(visit);
    }

    fn subscribe(&self, id: PropagatorId, domains: &mut IntDomains) {
        for &(coefficient, var) in &self.terms {
            let trigger = match (self.relation, self.truth) {
                (AtMost, None) if coefficient > 0 => Trigger::Min,
                (AtMost, None) => Trigger::Max,
                (Unequal, None) => Trigger::Fixed,
                (Equal | Unequal, Some(_)) if self.terms.len() <= 2 => Trigger::Any,
                _ => Trigger::Bounds,
            };
            domains.watch(var, trigger, id);
        }
        self.truth.into_iter().for_each(|truth| domains.watch(truth, Trigger::Fixed, id));
    }

    #[inline]
    fn propagate(&mut self, domains: &mut IntDomains) -> Propagated {
        let (mut low, mut high, mut widest) = (0, 0, 0);
        for &(coefficient, var) in &self.terms {
            let (a, b) = (coefficient * domains.min(var), coefficient * domains.max(var));
            (low, high, widest) = (low + a.min(b), high + a.max(b), widest.max((b - a).abs()));
        }
        domains.ticks += self.terms.len() as u64;
        let holds = match self.truth.map(|truth| (truth, domains.fixed(truth))) {
            None => true,
            Some((_, Some(value))) => value == 1,
            Some((truth, None)) => return self.reify(domains, truth, low, high),
        };
        match (self.relation, holds) {
            (AtMost, true) if high <= self.bound => Ok(Status::Entailed),
            (AtMost, false) if low > self.bound => Ok(Status::Entailed),
            (AtMost, true) => self.spend_slack(domains, 1, self.bound - low, widest),
            (AtMost, false) => self.spend_slack(domains, -1, high - self.bound - 1, widest),
            (Equal, true) | (Unequal, false) => self.equate(domains, low, high, widest),
            (Equal, false) | (Unequal, true) => match self.last_chance(domains, low, high) {
                Chance::Certain => domains.fail(),
                Chance::If(var, value) => domains.remove(var, value).map(|()| Status::Entailed),
                Chance::None => Ok(Status::Entailed),
                Chance::Open => Ok(Status::Stable),
            },
        }
    }

    fn explain(&self, log: &Log, event: EventId, implied: Option<Atomic>, facts: &mut Vec<Atomic>) {
        let (mut denial, mut holds) = (implied.map(|implied| !implied), true);
        if let Some(truth) = self.truth {
            match denial.take_if(|denial| denial.var == truth) {
                Some(denial) => holds = denial.admits(1),
                None => {
                    holds = log.bounds_before(truth, event).0 == 1;
                    facts.push(truth.has_truth(holds));
                }
            }
        }
        let sides: &[_] = match (self.relation, holds) {
            (AtMost, true) => &[(1, self.bound)],
            (AtMost, false) => &[(-1, -self.bound - 1)],
            (Equal, true) | (Unequal, false) => &[(1, self.bound), (-1, -self.bound)],
            _ => &[],
        };
        if !sides.iter().any(|&side| self.explain_excess(log, event, side, denial, facts)) {
            let others = self.terms.iter().filter(|it| denial.is_none_or(|no| no.var != it.1));
            others.for_each(|&(_, var)| log.describe(var, event, true, facts));
        }
    }
}

/// What it takes for the sum to equal the bound.
enum Chance {
    None,
    Open,
    If(IntVar, i64),
    Certain,
}

impl Linear {
    #[inline]
    fn reify(&self, domains: &mut IntDomains, truth: IntVar, low: i64, high: i64) -> Propagated {
        let holds = match self.relation {
            AtMost if high <= self.bound || low > self.bound => high <= self.bound,
            AtMost => return Ok(Status::Stable),
            relation => match self.last_chance(domains, low, high) {
                Chance::Certain => relation == Equal,
                Chance::None => relation == Unequal,
                Chance::Open | Chance::If(..) => return Ok(Status::Stable),
            },
        };
        domains.impose(truth.has_truth(holds)).map(|()| Status::Entailed)
    }

    /// Keeps each term, times `sign`, within `slack` of its least value.
    #[inline]
    fn spend_slack(
        &self,
        domains: &mut IntDomains,
        sign: i64,
        slack: i64,
        widest: i64,
    ) -> Propagated {
        if slack < 0 {
            return domains.fail();
        }
        if widest > slack {
            for &(coefficient, var) in &self.terms {
                let (min, max, size) = (domains.min(var), domains.max(var), coefficient.abs());
                if size * (max - min) > slack {
                    match coefficient * sign > 0 {
                        true => domains.set_max(var, min + steps(slack, size))?,
                        false => domains.set_min(var, max - steps(slack, size))?,
                    }
                }
            }
        }
        Ok(Status::Stable)
    }

    #[inline]
    fn equate(&self, domains: &mut IntDomains, low: i64, high: i64, mut widest: i64) -> Propagated {
        // How far the sum must rise from its least value, and fall from its greatest.
        let (mut rise, mut fall) = (self.bound - low, high - self.bound);
        if rise < 0 || fall < 0 {
            return domains.fail();
        }
        for _ in 0..PASSES {
            if widest <= rise.min(fall) {
                return Ok(match rise + fall {
                    0 => Status::Entailed,
                    // Only then can two terms have all the room.
                    room if room == 2 * widest && self.is_offset(domains) => Status::Simplifiable,
                    _ => Status::Stable,
                });
            }
            widest = 0;
            for &(coefficient, var) in &self.terms {
                let (min, max, size) = (domains.min(var), domains.max(var), coefficient.abs());
                let (up, down) =
                    if coefficient > 0 { (&mut rise, &mut fall) } else { (&mut fall, &mut rise) };
                let mut width = size * (max - min);
                if width > *up {
                    domains.set_max(var, min + steps(*up, size))?;
                    let lost = size * (max - domains.max(var));
                    (*down, width) = (*down - lost, width - lost);
                    if *down < 0 {
                        return domains.fail();
                    }
                }
                if width > *down {
                    domains.set_min(var, domains.max(var) - steps(*down, size))?;
                    let lost = size * (domains.min(var) - min);
                    (*up, width) = (*up - lost, width - lost);
                    if *up < 0 {
                        return domains.fail();
                    }
                }
                widest = widest.max(width);
            }
        }
        Ok(Status::Active)
    }

    fn open_terms(&self, domains: &IntDomains) -> impl Iterator<Item = (i64, IntVar)> {
        self.terms.iter().copied().filter(|&(_, var)| domains.fixed(var).is_none())
    }

    fn is_offset(&self, domains: &IntDomains) -> bool {
        let mut open = self.open_terms(domains).map(|term| term.0.abs());
        domains.log.is_none() && open.next() == open.next() && open.next().is_none()
    }

    /// Of an equation that is stable, and has two open terms with coefficients of one size.
    pub(super) fn as_offset(&self, domains: &IntDomains) -> Offset {
        let mut open = self.open_terms(domains);
        let ((a, x), (b, y)) = open.next().zip(open.next()).expect("two open terms");
        let is_mirrored = a == b;
        let offset = domains.min(x) + if is_mirrored { domains.max(y) } else { -domains.min(y) };
        Offset { x, y, is_mirrored, offset }
    }

    #[inline]
    fn last_chance(&self, domains: &IntDomains, low: i64, high: i64) -> Chance {
        if self.bound < low || self.bound > high {
            return Chance::None;
        }
        let mut open = self.open_terms(domains);
        let Some((coefficient, var)) = open.next() else { return Chance::Certain };
        if open.next().is_some() {
            return Chance::Open;
        }
        let missing = self.bound - if coefficient > 0 { low } else { high };
        let value = domains.min(var) + missing / coefficient;
        let is_possible = missing % coefficient == 0 && domains.contains(var, value);
        if is_possible { Chance::If(var, value) } else { Chance::None }
    }

    /// If the bounds and `denial` put the sum, times `sign`, above `most`, gives the weakest bounds
    /// that still do.
    fn explain_excess(
        &self,
        log: &Log,
        event: EventId,
        (sign, most): (i64, i64),
        denial: Option<Atomic>,
        facts: &mut Vec<Atomic>,
    ) -> bool {
        let (start, mut spare) = (facts.len(), -most - 1);
        for &(coefficient, var) in &self.terms {
            let coefficient = coefficient * sign;
            let fact = denial.filter(|denial| denial.var == var).unwrap_or_else(|| {
                let (min, max) = log.bounds_before(var, event);
                facts.push(if coefficient > 0 { var.at_least(min) } else { var.at_most(max) });
                facts[facts.len() - 1]
            });
            if fact.test != if coefficient > 0 { AtomicTest::AtLeast } else { AtomicTest::AtMost } {
                facts.truncate(start);
                return false;
            }
            spare += coefficient * fact.value;
        }
        if spare < 0 {
            facts.truncate(start);
            return false;
        }
        // First drop whole facts, and then weaken what is left.
        for is_partial in [false, true] {
            let others = self.terms.iter().filter(|it| denial.is_none_or(|no| no.var != it.1));
            for (&(coefficient, var), fact) in others.zip(&mut facts[start..]) {
                if spare == 0 {
                    return true;
                }
                let (min, max) = log.initial_bounds(var);
                let way = if coefficient * sign > 0 { min } else { max } - fact.value;
                let step = way.abs().min(steps(spare, coefficient.abs()));
                if is_partial || step == way.abs() {
                    fact.value += step * way.signum();
                    spare -= step * coefficient.abs();
                }
            }
        }
        true
    }
}

/// Most coefficients are 1, and dividing is slow.
#[inline(always)]
fn steps(slack: i64, size: i64) -> i64 {
    if size == 1 { slack } else { slack / size }
}
