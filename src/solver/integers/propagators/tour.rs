//! `circuit/1`, beside the propagators that keep the successors distinct.

use super::graph::Digraph;
use super::{Filter, Propagated, Status};
use crate::solver::integers::space::{IntDomains, IntVar, Trigger};

/// Following the successors, which count from 1, passes every node before it comes back.
pub(crate) struct Tour {
    successors: Box<[IntVar]>,
    graph: Box<Digraph>,
}

impl Tour {
    pub fn new(successors: &[IntVar]) -> Tour {
        Tour { successors: successors.into(), graph: Box::default() }
    }
}

impl Filter for Tour {
    const IS_COSTLY: bool = true;
    const TRIGGER: Trigger = Trigger::Any;

    fn each_variable(&self, visit: impl FnMut(IntVar)) {
        self.successors.iter().copied().for_each(visit);
    }

    fn propagate(&mut self, domains: &mut IntDomains) -> Propagated {
        let Tour { successors, graph } = self;
        let (count, before) = (successors.len(), domains.mark());
        let next = |domains: &IntDomains, node: usize| {
            domains.fixed(successors[node]).map(|value| value as usize - 1)
        };
        let mut is_entered = vec![false; count];
        (0..count).filter_map(|node| next(domains, node)).for_each(|node| is_entered[node] = true);
        // A path that is too short must not close.
        let mut path = Vec::new();
        for start in (0..count).filter(|&node| !is_entered[node]) {
            path.clear();
            path.extend(std::iter::successors(Some(start), |&it| next(domains, it)).take(count));
            let last = successors[path[path.len() - 1]];
            if path.len() < count && domains.contains(last, start as i64 + 1) {
                domains.because(|_, facts| {
                    facts.extend(path.windows(2).map(|it| successors[it[0]].is(it[1] as i64 + 1)));
                });
                domains.remove(last, start as i64 + 1)?;
            }
        }
        if domains.mark() != before {
            return Ok(Status::Active);
        }
        graph.clear();
        for &var in &*successors {
            domains.values(var).for_each(|value| graph.arc(value as usize - 1));
            graph.end_node();
        }
        domains.ticks += 4 * (graph.arcs() + count) as u64;
        if graph.find_components() == 1 {
            return Ok(Status::Stable);
        }
        // Nothing leaves the first component.
        domains.because(|_, facts| {
            let (inside, outside): (Vec<_>, Vec<_>) =
                (0..count).partition(|&it| graph.component[it] == 0);
            for from in inside {
                facts.extend(outside.iter().map(|&to| successors[from].is_not(to as i64 + 1)));
            }
        });
        domains.fail()
    }
}
