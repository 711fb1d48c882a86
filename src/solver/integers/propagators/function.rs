//! `result = op(x, y)`, for the functions that are not linear.

use super::{Filter, Propagated, Status};
use crate::solver::integers::space::{
    Atomic, EventId, IntDomains, IntVar, Log, Pruned, Trigger, Wipeout,
};
use crate::solver::integers::values::{Int, IntOp, IntSet, Interval, TooLarge};

/// A function of one open variable is tried on each value, if there are no more than this.
const FEW_VALUES: u64 = 64;
/// The most halvings in one search for a bound.
const BISECTIONS: usize = 1024;

pub(crate) struct Application {
    pub op: IntOp,
    pub x: IntVar,
    pub y: IntVar,
    pub result: IntVar,
}

impl Filter for Application {
    const TRIGGER: Trigger = Trigger::Any;

    fn each_variable(&self, visit: impl FnMut(IntVar)) {
        [self.x, self.y, self.result].into_iter().for_each(visit);
    }

    fn propagate(&mut self, domains: &mut IntDomains) -> Propagated {
        let Application { op, x, y, result } = *self;
        let is_narrow = domains.is_narrow(x) && domains.is_narrow(y) && domains.is_narrow(result);
        let (open, known) = if domains.fixed(x).is_some() { (y, x) } else { (x, y) };
        if is_narrow && domains.fixed(open).is_none() {
            domains.ticks += 8;
            let is_unary = x == y || domains.fixed(known).is_some();
            if is_unary && domains.log.is_none() && domains.size(open) <= FEW_VALUES {
                return self.try_each(domains, open, [x, y].map(|var| domains.min(var).into()));
            }
            if let Some(pruned) = self.prune_quickly(domains) {
                return pruned.map(|()| Status::Active);
            }
        }
        let (xs, ys) = (domains.bounds(x), domains.bounds(y));
        domains.toil(48, xs.bits() + ys.bits());
        if let Some((a, b)) = xs.value().zip(ys.value()) {
            let value = self.apply(domains, a, b)?.map_or(Interval::EMPTY, Interval::point);
            domains.toil(24, value.bits());
            return domains.confine(result, &value).map(|()| Status::Entailed);
        }
        domains.confine(result, &op.range(&xs, &ys))?;
        if op.is_division() {
            domains.remove(y, 0)?;
        }
        for (var, other) in [(x, y), (y, x)].into_iter().take(if x == y { 1 } else { 2 }) {
            if !domains.is_fixed(var) {
                self.prune_argument(domains, var, other)?;
            }
        }
        Ok(Status::Active)
    }

    /// While a search learns, it looks at no holes.
    fn explain(&self, log: &Log, event: EventId, _: Option<Atomic>, facts: &mut Vec<Atomic>) {
        self.each_variable(|var| log.describe(var, event, false, facts));
    }
}

impl Application {
    #[inline]
    fn apply(&self, domains: &mut IntDomains, x: &Int, y: &Int) -> Result<Option<Int>, Wipeout> {
        self.op.apply(x, y).or_else(|TooLarge| {
            domains.has_overflowed = true;
            domains.fail()
        })
    }

    /// `known` has the other argument's value.
    fn try_each(&self, domains: &mut IntDomains, open: IntVar, known: [Int; 2]) -> Propagated {
        let (mut images, mut count) = ([0; FEW_VALUES as usize], 0);
        let mut next = Some(domains.min(open));
        while let Some(value) = next {
            let tried = value.into();
            let argument = |var, known| if var == open { &tried } else { known };
            let (x, y) = (argument(self.x, &known[0]), argument(self.y, &known[1]));
            // A result that is too large to compute is not narrow, and costs time to find out.
            let image = match self.op {
                IntOp::Power | IntOp::ShiftLeft | IntOp::ShiftRight
                    if y.bits() > 8 && self.is_far_outside(x, y, &domains.bounds(self.result)) =>
                {
                    None
                }
                _ => self.apply(domains, x, y)?.and_then(|image| image.small()),
            };
            match image.filter(|&image| domains.contains(self.result, image)) {
                Some(image) => (images[count], count) = (image, count + 1),
                None => domains.remove(open, value)?,
            }
            (next, domains.ticks) = (domains.after(open, value), domains.ticks + 4);
        }
        let images = &mut images[..count];
        images.sort_unstable();
        let Some((&least, &most)) = images.first().zip(images.last()) else {
            return domains.fail();
        };
        domains.set_min(self.result, least)?;
        domains.set_max(self.result, most)?;
        if most - least <= 4 * FEW_VALUES as i64 {
            for pair in images.windows(2) {
                (pair[0] + 1..pair[1]).try_for_each(|value| domains.remove(self.result, value))?;
            }
        }
        Ok(match self.result == self.x || self.result == self.y {
            true => Status::Active,
            false if least == most => Status::Entailed,
            false => Status::Stable,
        })
    }

    fn is_far_outside(&self, x: &Int, y: &Int, results: &Interval) -> bool {
        let [x, y] = [x, y].map(|value| Interval::point(value.clone()));
        self.op.range(&x, &y).meet(results).is_empty()
    }

    fn prune_argument(&self, domains: &mut IntDomains, var: IntVar, other: IntVar) -> Pruned {
        let (others, results) = (domains.bounds(other), domains.bounds(self.result));
        match self.op {
            IntOp::Times if !results.contains(&Int::ZERO) => {
                domains.remove(var, 0)?;
                domains.confine(var, &factors(&results, &others))
            }
            IntOp::Times if others.contains(&Int::ZERO) => Ok(()),
            IntOp::Times => domains.confine(var, &factors(&results, &others)),
            IntOp::Min if others.min > results.max => domains.confine(var, &results),
            IntOp::Max if others.max < results.min => domains.confine(var, &results),
            IntOp::Min => domains.confine(var, &Interval::at_least(results.min)),
            IntOp::Max => domains.confine(var, &Interval::at_most(results.max)),
            _ => self.shave(domains, var, &others, &results),
        }
    }

    /// Takes off the ends of an argument's range, on each side of zero, that give none of the results.
    fn shave(
        &self,
        domains: &mut IntDomains,
        var: IntVar,
        others: &Interval,
        results: &Interval,
    ) -> Pruned {
        let (mut tries, mut bits) = (0, 0);
        let mut is_useless = |part: &Interval| {
            let [x, y] = [self.x, self.y].map(|it| if it == var { part } else { others });
            let range = self.op.range(x, y);
            (tries, bits) = (tries + 1, bits.max(part.bits()).max(range.bits()));
            range.meet(results).is_empty()
        };
        let size = |it: &Interval| {
            let finite = [&it.min, &it.max].into_iter().filter(|end| end.is_finite());
            finite.map(Int::abs).max().unwrap_or(Int::ZERO).plus(2)
        };
        let bounds = domains.bounds(var);
        let reach = || &(&size(others) * &size(results)) + &size(&bounds);
        let [negative, natural] = [Interval::at_most(-1), Interval::at_least(0)].map(|side| {
            let part = bounds.meet(&side);
            if part.is_empty() || is_useless(&part) {
                return Interval::EMPTY;
            }
            let min = least_useful(&part, reach, &mut is_useless);
            let max = least_useful(&part.negated(), reach, |it| is_useless(&it.negated()));
            Interval::new(min, -&max)
        });
        domains.toil(if bits > 64 { 128 } else { 24 } * tries, bits);
        let has_gap =
            !negative.is_empty() && !natural.is_empty() && negative.max.plus(1) < natural.min;
        if has_gap && domains.log.is_none() {
            return domains.restrict(var, &IntSet::from_iter([negative, natural]));
        }
        let own = negative.hull(natural);
        domains.confine(var, &own)
    }
}

/// A lower bound for the values of a range that are of use. An infinite end is tried from `reach` on.
fn least_useful(
    range: &Interval,
    reach: impl Fn() -> Int,
    mut is_useless: impl FnMut(&Interval) -> bool,
) -> Int {
    let first = if range.min.is_finite() { range.min.clone() } else { -&reach() };
    if !is_useless(&Interval::new(range.min.clone(), first.clone())) {
        return range.min.clone();
    }
    let mut low = first.plus(1);
    let mut high = if range.max.is_finite() { range.max.clone() } else { reach() };
    for _ in 0..BISECTIONS {
        if low >= high {
            break;
        }
        let middle = (&low + &high).div_floor(&2.into());
        match is_useless(&Interval::new(low.clone(), middle.clone())) {
            true => low = middle.plus(1),
            false => high = middle,
        }
    }
    low
}

/// The range of the integers that give one of the products with a factor other than 0.
fn factors(products: &Interval, others: &Interval) -> Interval {
    others.signed_parts().fold(Interval::EMPTY, |all, part| {
        let min = products.corners(&part, Int::div_ceil).min;
        all.hull(Interval::new(min, products.corners(&part, Int::div_floor).max))
    })
}
