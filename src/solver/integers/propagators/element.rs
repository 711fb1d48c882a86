//! `element/3`, over variables.

use super::{Filter, Offset, Propagated, Status};
use crate::solver::integers::space::{Atomic, IntDomains, IntVar, Pruned, Trigger};
use crate::solver::integers::values::Interval;

/// The result's values are looked for among the items' one by one, if it has no more than this.
const FEW_VALUES: u64 = 64;

/// `result` is the item at `index`, which counts from 1 and is within the items.
pub(crate) struct Lookup {
    pub index: IntVar,
    pub items: Box<[IntVar]>,
    pub result: IntVar,
}

impl Filter for Lookup {
    const TRIGGER: Trigger = Trigger::Any;

    fn each_variable(&self, visit: impl FnMut(IntVar)) {
        self.items.iter().copied().chain([self.index, self.result]).for_each(visit);
    }

    fn propagate(&mut self, domains: &mut IntDomains) -> Propagated {
        let Lookup { index, result, .. } = *self;
        let (results, mut hull) = (domains.bounds(result), Interval::EMPTY);
        let mut next = Some(domains.min(index));
        while let Some(position) = next {
            let item = self.item(position);
            let range = domains.bounds(item);
            let lacks =
                |var, other: &Interval| other.value().is_some_and(|it| !domains.has(var, it));
            if range.max < results.min
                || range.min > results.max
                || lacks(item, &results)
                || lacks(result, &range)
            {
                domains.because(|domains, facts| facts.extend(apart(domains, item, result)));
                domains.remove(index, position)?;
            } else {
                hull = hull.hull(range);
            }
            (next, domains.ticks) = (domains.after(index, position), domains.ticks + 6);
        }
        if let Some(position) = domains.fixed(index) {
            let item = self.item(position);
            if item == result {
                return Ok(Status::Entailed);
            }
            if domains.log.is_none() && domains.is_narrow(item) && domains.is_narrow(result) {
                return Ok(Status::Simplifiable);
            }
            for (var, other) in [(item, result), (result, item)] {
                let to = domains.bounds(other);
                confine(domains, var, to, |_, bound, facts| {
                    facts.extend([index.is(position), Atomic { var: other, ..bound }]);
                })?;
            }
            return Ok(Status::Active);
        }
        confine(domains, result, hull, |domains, bound, facts| {
            facts.extend((1..).zip(&self.items).map(|(position, &var)| {
                let is_open = domains.contains(index, position);
                if is_open { Atomic { var, ..bound } } else { index.is_not(position) }
            }));
        })?;
        if domains.log.is_none() && domains.is_narrow(result) && domains.size(result) <= FEW_VALUES
        {
            let mut next = Some(domains.min(result));
            while let Some(value) = next {
                if !domains.values(index).any(|it| domains.has(self.item(it), &value.into())) {
                    domains.remove(result, value)?;
                }
                (next, domains.ticks) = (domains.after(result, value), domains.ticks + 4);
            }
        }
        Ok(Status::Active)
    }
}

impl Lookup {
    #[inline]
    fn item(&self, position: i64) -> IntVar {
        self.items[position as usize - 1]
    }

    pub(super) fn as_offset(&self, domains: &IntDomains) -> Offset {
        let y = self.item(domains.min(self.index));
        Offset { x: self.result, y, is_mirrored: false, offset: 0 }
    }
}

/// `IntDomains::confine`, with a reason for each bound that moves.
fn confine(
    domains: &mut IntDomains,
    var: IntVar,
    to: Interval,
    reason: impl Fn(&IntDomains, Atomic, &mut Vec<Atomic>),
) -> Pruned {
    if domains.log.is_none() {
        return domains.confine(var, &to);
    }
    for bound in [var.at_least(to.min.saturated()), var.at_most(to.max.saturated())] {
        if domains.truth(bound) != Some(true) {
            domains.because(|domains, facts| reason(domains, bound, facts));
            domains.impose(bound)?;
        }
    }
    Ok(())
}

/// Why two variables cannot be equal.
fn apart(domains: &IntDomains, a: IntVar, b: IntVar) -> [Atomic; 2] {
    let (a, b) = if domains.fixed(a).is_some() { (a, b) } else { (b, a) };
    match domains.fixed(a) {
        Some(value) => [a.is(value), b.is_not(value)],
        None => {
            let (low, high) = if domains.max(a) < domains.min(b) { (a, b) } else { (b, a) };
            [low.at_most(domains.min(high) - 1), high.at_least(domains.min(high))]
        }
    }
}
