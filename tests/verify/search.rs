//! The oracle: a breadth-first search through the states that a small universe gives.

use crate::machine::Machine;
use crate::report::DEPTH;
use std::collections::{BTreeMap, BTreeSet};

/// An operation and an invariant.
pub type Condition<'m> = (&'m str, &'m str);

#[derive(Default)]
pub struct Findings<'m> {
    /// The invariants that some initial state breaks.
    pub unestablished: BTreeSet<&'m str>,
    /// The operations that fired in a state that satisfies all the invariants.
    pub feasible: BTreeSet<&'m str>,
    /// Where one of those steps broke an invariant.
    pub unpreserved: BTreeSet<Condition<'m>>,
    /// The length of the shortest run whose last step takes the invariant from true to false. Other
    /// invariants may be false on the way.
    pub shortest: BTreeMap<Condition<'m>, usize>,
}

pub fn explore<'m>(machine: &'m Machine) -> Findings<'m> {
    let mut findings = Findings::default();
    let mut frontier = machine.initial_states();
    // Each state so far, with the invariants that it breaks.
    let mut seen: BTreeMap<_, _> =
        frontier.iter().map(|state| (state.clone(), machine.broken(state))).collect();
    findings.unestablished.extend(seen.values().flatten());
    for length in 1..=DEPTH.max(machine.example.reach) {
        if length > DEPTH && !findings.unpreserved.is_empty() {
            break;
        }
        for before in std::mem::take(&mut frontier) {
            let already = seen[&before].clone();
            for (operation, after) in machine.steps(&before) {
                let broken = seen.entry(after).or_insert_with_key(|after| {
                    frontier.push(after.clone());
                    machine.broken(after)
                });
                for &invariant in broken.difference(&already) {
                    findings.shortest.entry((operation, invariant)).or_insert(length);
                }
                if already.is_empty() {
                    findings.feasible.insert(operation);
                    findings.unpreserved.extend(broken.iter().map(|&it| (operation, it)));
                }
            }
        }
    }
    findings
}
