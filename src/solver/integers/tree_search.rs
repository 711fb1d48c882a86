//! Depth-first search in a space, in the order that `labeling/2`'s options give.

use super::effort::{Effort, Halt};
use super::space::{IntDomains, IntVar, Pruned, Space, TrailMark};
use super::values::{Int, Interval};
use crate::solver::Stop;
use std::cmp::Reverse;

/// After this many values of one variable in a row, their entries on the trail are made one.
const LONG_STREAK: u32 = 64;

/// Which variable is next. Of equals, it is the leftmost.
#[derive(Clone, Copy, Default)]
pub(super) enum Selection {
    #[default]
    Leftmost,
    FirstFail,
    MostConstrained,
    LeastMin,
    GreatestMax,
    Random,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum ValueOrder {
    #[default]
    Up,
    Down,
    /// The nearest to zero first, which suits an infinite domain too.
    Outwards,
    Random,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Branching {
    /// A value, or else any variable again.
    #[default]
    Step,
    /// Each value of the variable in turn.
    Enumerate,
    Bisect,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Strategy {
    pub selection: Selection,
    pub order: ValueOrder,
    pub branching: Branching,
    /// Of the random choices.
    pub seed: u64,
}

/// Where a search has come to rest.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Rest {
    /// All the variables are fixed.
    Solution,
    /// One of `stops` is.
    Stop,
    Exhausted,
}

/// The second branch of a choice.
struct Alternative {
    mark: TrailMark,
    position: usize,
    first_open: usize,
    remainder: Remainder,
    streak: Streak,
}

enum Remainder {
    Above(Int),
    Below(Int),
    Other(Int),
}

/// The second branches in a row that have had one variable, and the state before them.
#[derive(Clone, Copy)]
struct Streak {
    position: usize,
    length: u32,
    start: TrailMark,
}

pub(super) struct TreeSearch {
    variables: Vec<IntVar>,
    strategy: Strategy,
    /// The search comes to rest whenever one of these is fixed.
    pub stops: Vec<IntVar>,
    /// It is to be low, and is fixed last.
    cost: Option<IntVar>,
    alternatives: Vec<Alternative>,
    has_begun: bool,
    random: fastrand::Rng,
}

impl TreeSearch {
    pub fn new(mut variables: Vec<IntVar>, strategy: Strategy, cost: Option<IntVar>) -> TreeSearch {
        variables.extend(cost);
        let (stops, alternatives) = Default::default();
        let random = fastrand::Rng::with_seed(strategy.seed);
        TreeSearch { variables, strategy, stops, cost, alternatives, has_begun: false, random }
    }

    pub fn is_last(&self) -> bool {
        self.alternatives.is_empty()
    }

    /// Goes on from where it last rested, and leaves the space as it is there. The cost may be no
    /// higher than `ceiling`.
    pub fn next(
        &mut self,
        space: &mut Space,
        ceiling: &Int,
        effort: &mut Effort,
    ) -> Result<Rest, Halt> {
        let (cost, allowed) = (self.cost, Interval::at_most(ceiling.clone()));
        let settle = |space: &mut Space, pruned: Pruned| {
            let pruned =
                pruned.and_then(|()| cost.map_or(Ok(()), |it| space.domains.confine(it, &allowed)));
            pruned.and_then(|()| space.propagate()).is_ok()
        };
        let mut holds = !std::mem::replace(&mut self.has_begun, true) && settle(space, Ok(()));
        let (mut first_open, mut streak) = (0, None::<Streak>);
        loop {
            effort.pay_for(space)?;
            if !holds {
                let Some(other) = self.alternatives.pop() else { return Ok(Rest::Exhausted) };
                let is_long = other.streak.length % LONG_STREAK == LONG_STREAK - 1
                    && !matches!(other.remainder, Remainder::Other(_))
                    && self.strategy.branching != Branching::Bisect;
                space.roll_back(if is_long { other.streak.start } else { other.mark });
                let var = self.variables[other.position];
                let pruned = match other.remainder {
                    Remainder::Above(value) => {
                        space.domains.confine(var, &Interval::at_least(value.plus(1)))
                    }
                    Remainder::Below(value) => {
                        space.domains.confine(var, &Interval::at_most(value.plus(-1)))
                    }
                    Remainder::Other(value) => space.domains.exclude(var, &value),
                };
                holds = settle(space, pruned);
                first_open = if is_long { 0 } else { other.first_open };
                streak =
                    Some(Streak { length: other.streak.length.wrapping_add(1), ..other.streak });
                continue;
            }
            let domains = &mut space.domains;
            while self.variables.get(first_open).is_some_and(|&var| domains.is_fixed(var)) {
                first_open += 1;
            }
            if first_open == self.variables.len() {
                return Ok(Rest::Solution);
            }
            let position = match streak {
                None if self.stops.iter().any(|&var| domains.is_fixed(var)) => {
                    return Ok(Rest::Stop);
                }
                Some(Streak { position, .. })
                    if self.strategy.branching == Branching::Enumerate
                        && !domains.is_fixed(self.variables[position]) =>
                {
                    position
                }
                _ => self.select(domains, first_open),
            };
            let mark = domains.mark();
            let new = Streak { position, length: 0, start: mark };
            let streak = streak.take().filter(|it| it.position == position).unwrap_or(new);
            let (pruned, remainder) = self.branch(domains, position)?;
            self.alternatives.push(Alternative { mark, position, first_open, remainder, streak });
            holds = settle(space, pruned);
        }
    }

    fn select(&mut self, domains: &mut IntDomains, first_open: usize) -> usize {
        if let Selection::Leftmost = self.strategy.selection {
            return first_open;
        }
        let end = self.variables.len() - usize::from(self.cost.is_some());
        domains.ticks += end.saturating_sub(first_open) as u64;
        let open = (first_open..end).map(|position| (position, self.variables[position]));
        let open = open.filter(|&(_, var)| !domains.is_fixed(var));
        match self.strategy.selection {
            Selection::MostConstrained => {
                open.min_by_key(|&(_, var)| (domains.size(var), Reverse(domains.degree(var))))
            }
            Selection::LeastMin => open.min_by_key(|&(_, var)| domains.bounds(var).min),
            Selection::GreatestMax => open.min_by_key(|&(_, var)| Reverse(domains.bounds(var).max)),
            Selection::Random => open.min_by_key(|_| self.random.u64(..)),
            Selection::Leftmost | Selection::FirstFail => {
                let mut best = None;
                for candidate in open {
                    let size = domains.size(candidate.1);
                    if best.is_none_or(|(_, least)| size < least) {
                        best = Some((candidate, size));
                    }
                    if size == 2 {
                        break;
                    }
                }
                best.map(|it| it.0)
            }
        }
        .map_or(first_open, |it| it.0)
    }

    /// Takes the first branch of a choice.
    #[inline]
    fn branch(
        &mut self,
        domains: &mut IntDomains,
        position: usize,
    ) -> Result<(Pruned, Remainder), Stop> {
        let var = self.variables[position];
        let is_cost = self.cost.is_some() && position + 1 == self.variables.len();
        let Strategy { order, branching, .. } =
            if is_cost { Strategy::default() } else { self.strategy };
        let Interval { min, max } = domains.bounds(var);
        let (first, remainder) = match order {
            _ if branching == Branching::Bisect => {
                let middle = (&min + &max).quotient(&2.into()).min(max.plus(-1));
                let is_upper_first = match order {
                    ValueOrder::Up => false,
                    ValueOrder::Down => true,
                    ValueOrder::Outwards => middle.is_negative(),
                    ValueOrder::Random => self.random.bool(),
                };
                match is_upper_first {
                    true => (Interval::at_least(middle.plus(1)), Remainder::Below(middle.plus(1))),
                    false => (Interval::at_most(middle.clone()), Remainder::Above(middle)),
                }
            }
            ValueOrder::Up if min == Int::Inf => return Err(Stop::Unbounded),
            ValueOrder::Up => (Interval::point(min.clone()), Remainder::Above(min)),
            ValueOrder::Down => (Interval::point(max.clone()), Remainder::Below(max)),
            ValueOrder::Outwards => {
                let value = domains.set(var).nearest_to_zero();
                (Interval::point(value.clone()), Remainder::Other(value))
            }
            ValueOrder::Random => {
                let set = domains.set(var);
                let position = self.random.i64(0..set.size().saturated().max(1));
                let value = set.nth(position.into()).unwrap_or(min);
                (Interval::point(value.clone()), Remainder::Other(value))
            }
        };
        let pruned = match first.value().and_then(Int::narrow) {
            Some(value) => domains.fix(var, value),
            None => domains.confine(var, &first),
        };
        Ok((pruned, remainder))
    }
}
