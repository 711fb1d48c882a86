//! `global_cardinality/2`

use super::value_graph::ValueGraph;
use super::{Filter, Propagated, Status};
use crate::solver::integers::space::{IntDomains, IntVar, Trigger};

/// Each narrow key is the value of as many variables as its count says. They have no other values.
pub(crate) struct Cardinality {
    variables: Box<[IntVar]>,
    /// In order of keys.
    counts: Box<[(i64, IntVar)]>,
    graph: Box<ValueGraph>,
}

impl Cardinality {
    pub fn new(variables: &[IntVar], mut counts: Vec<(i64, IntVar)>) -> Cardinality {
        counts.sort_unstable();
        Cardinality { variables: variables.into(), counts: counts.into(), graph: Box::default() }
    }
}

impl Filter for Cardinality {
    const IS_COSTLY: bool = true;
    const TRIGGER: Trigger = Trigger::Any;

    fn each_variable(&self, visit: impl FnMut(IntVar)) {
        self.variables.iter().copied().chain(self.counts.iter().map(|it| it.1)).for_each(visit);
    }

    fn propagate(&mut self, domains: &mut IntDomains) -> Propagated {
        let Cardinality { variables, counts, graph } = self;
        // For each key, the variables that have it, and those that may.
        let mut tallies = vec![(0, 0); counts.len()];
        graph.options.clear();
        for &var in &*variables {
            let is_fixed = i64::from(domains.fixed(var).is_some());
            for value in domains.values(var) {
                let key = counts.partition_point(|it| it.0 < value);
                tallies[key] = (tallies[key].0 + is_fixed, tallies[key].1 + 1);
                graph.options.arc(key);
            }
            graph.options.end_node();
        }
        domains.ticks += 8 * (graph.options.arcs() + counts.len()) as u64;
        graph.capacities.clear();
        for (&(_, count), (certain, possible)) in counts.iter().zip(tallies) {
            domains.set_min(count, certain)?;
            domains.set_max(count, possible)?;
            graph.capacities.push((domains.min(count) as usize, domains.max(count) as usize));
        }
        if graph.assign().is_err() {
            return domains.fail();
        }
        if !graph.find_alternatives() {
            for (position, &var) in variables.iter().enumerate() {
                for key in graph.options.successors(position) {
                    if !graph.may_take(position, key) {
                        domains.remove(var, counts[key].0)?;
                    }
                }
            }
        }
        Ok(Status::Active)
    }
}
