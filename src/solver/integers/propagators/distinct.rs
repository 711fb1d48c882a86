//! `all_different/1`, and the matching that `all_distinct/1` adds. No variable comes twice.

use super::value_graph::ValueGraph;
use super::{Filter, Propagated, Status};
use crate::solver::integers::space::{IntDomains, IntVar, Trigger};

/// Takes each fixed variable's value from the others.
pub(crate) struct Distinct {
    /// Those that have been dealt with come first.
    pub variables: Box<[IntVar]>,
    /// The trailed word that counts those.
    done: usize,
}

impl Distinct {
    pub fn new(variables: &[IntVar], domains: &mut IntDomains) -> Distinct {
        Distinct { variables: variables.into(), done: domains.new_words(1, 0) }
    }
}

impl Filter for Distinct {
    const TRIGGER: Trigger = Trigger::Fixed;

    fn each_variable(&self, visit: impl FnMut(IntVar)) {
        self.variables.iter().copied().for_each(visit);
    }

    fn propagate(&mut self, domains: &mut IntDomains) -> Propagated {
        let mut done = domains.word(self.done) as usize;
        while let Some(found) = self.variables[done..].iter().position(|&var| domains.is_fixed(var))
        {
            self.variables.swap(done, done + found);
            let (var, others) = (self.variables[done], &self.variables[done + 1..]);
            done += 1;
            domains.ticks += 2 * others.len() as u64;
            domains.because(|domains, facts| facts.push(var.is(domains.min(var))));
            let value = domains.bounds(var).min;
            match value.narrow() {
                Some(value) => others.iter().try_for_each(|&other| domains.remove(other, value))?,
                None => others.iter().try_for_each(|&other| domains.exclude(other, &value))?,
            }
        }
        domains.set_word(self.done, done as u64);
        Ok(if done + 1 >= self.variables.len() { Status::Entailed } else { Status::Stable })
    }
}

/// Finds the sets of variables that need all their values between them, and takes those values from
/// the rest. It runs beside `Distinct`, and so leaves out the fixed variables.
pub(crate) struct HallSets {
    variables: Box<[IntVar]>,
    room: Box<HallRoom>,
}

#[derive(Default)]
struct HallRoom {
    graph: ValueGraph,
    /// The open variables with their sizes, the smallest first.
    open: Vec<(u64, IntVar)>,
    values: Vec<i64>,
}

impl HallSets {
    pub fn new(variables: &[IntVar]) -> HallSets {
        HallSets { variables: variables.into(), room: Box::default() }
    }
}

impl Filter for HallSets {
    const IS_COSTLY: bool = true;
    const TRIGGER: Trigger = Trigger::Any;

    fn each_variable(&self, visit: impl FnMut(IntVar)) {
        self.variables.iter().copied().for_each(visit);
    }

    fn propagate(&mut self, domains: &mut IntDomains) -> Propagated {
        let HallRoom { graph, open, values } = &mut *self.room;
        let size = |var| if domains.is_narrow(var) { domains.size(var) } else { u64::MAX };
        open.clear();
        open.extend(self.variables.iter().map(|&var| (size(var), var)).filter(|it| it.0 > 1));
        domains.ticks += 4 * self.variables.len() as u64;
        if open.len() < 3 {
            return Ok(Status::Entailed);
        }
        open.sort_unstable();
        // Only k variables with k values or fewer each can matter, and all of them only with fewer.
        let last = open.len() as u64 - 1;
        let Some(count) = (1..=open.len()).rfind(|&k| open[k - 1].0 <= last.min(k as u64)) else {
            return Ok(Status::Stable);
        };
        let (small, large) = open.split_at(count);

        let low = small.iter().map(|it| domains.min(it.1)).min().unwrap_or(0);
        let high = small.iter().map(|it| domains.max(it.1)).max().unwrap_or(0);
        let is_dense = high - low < 4 * self.variables.len() as i64;
        values.clear();
        if is_dense {
            values.extend(low..=high);
        } else {
            values.extend(small.iter().flat_map(|it| domains.values(it.1)));
            values.sort_unstable();
            values.dedup();
        }
        let number = |value: i64| match is_dense {
            true => (value - low) as usize,
            false => values.partition_point(|&it| it < value),
        };
        graph.options.clear();
        for &(_, var) in small {
            domains.values(var).for_each(|value| graph.options.arc(number(value)));
            graph.options.end_node();
        }
        graph.capacities.clear();
        graph.capacities.resize(values.len(), (0, 1));
        domains.ticks += 8 * (graph.options.arcs() + values.len()) as u64;

        let blame = |domains: &mut IntDomains, graph: &ValueGraph, extra: Option<usize>| {
            domains.because(|domains, facts| {
                graph.blockers().chain(extra).for_each(|it| domains.describe(small[it].1, facts));
            });
        };
        if let Err(unplaced) = graph.assign() {
            blame(domains, graph, unplaced);
            return domains.fail();
        }
        if graph.find_alternatives() {
            return Ok(Status::Stable);
        }
        for (number, &value) in values.iter().enumerate() {
            if !graph.is_vital(number) {
                continue;
            }
            let mut is_explained = domains.log.is_none();
            for (position, &(_, var)) in small.iter().chain(large).enumerate() {
                if domains.has(var, &value.into())
                    && !(position < count && graph.may_take(position, number))
                {
                    if !std::mem::replace(&mut is_explained, true) {
                        graph.explore_from(number);
                        blame(domains, graph, None);
                    }
                    domains.exclude(var, &value.into())?;
                }
            }
        }
        Ok(Status::Stable)
    }

    fn bytes(&self) -> usize {
        16 * self.variables.len() * self.variables.len().min(256)
    }
}
