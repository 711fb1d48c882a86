//! Clauses: a circuit's by Tseitin's encoding, and the wires that they make equivalent.

use super::{Circuit, Wire};
use rustc_hash::FxHashSet;

/// About what a clause comes to in the search, with its watches.
const CLAUSE_BYTES: usize = 64;

/// A formula in conjunctive normal form, without constants.
#[derive(Clone, Default)]
pub(crate) struct Cnf {
    wires: Vec<Wire>,
    /// Where each clause ends.
    ends: Vec<usize>,
}

impl Cnf {
    pub fn add(&mut self, clause: impl IntoIterator<Item = Wire>) {
        let start = self.wires.len();
        self.wires.extend(clause.into_iter().filter(|&wire| wire != Wire::FALSE));
        match self.wires[start..].contains(&Wire::TRUE) {
            true => self.wires.truncate(start),
            false => self.ends.push(self.wires.len()),
        }
    }

    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn bytes(&self) -> usize {
        self.len() * CLAUSE_BYTES
    }

    pub fn iter(&self) -> impl Iterator<Item = &[Wire]> {
        self.ends
            .iter()
            .scan(0, |start, &end| Some(&self.wires[std::mem::replace(start, end)..end]))
    }

    /// The circuit's clauses, and those that define the gates which they or `watched` use.
    ///
    /// Gates are defined in both directions, so the inputs decide every variable, and two models
    /// always differ in some input.
    pub(super) fn of(circuit: &Circuit, watched: &[Wire]) -> Cnf {
        let mut cnf = circuit.clauses.clone();
        let mut is_used = vec![false; circuit.size()];
        for wire in cnf.wires.iter().chain(watched) {
            is_used[wire.node()] = true;
        }
        for gate in (0..circuit.size()).rev().map(Wire::of) {
            if let Some(operands) = circuit.operands(gate).filter(|_| is_used[gate.node()]) {
                for &operand in operands {
                    is_used[operand.node()] = true;
                    cnf.add([!gate, operand]);
                }
                cnf.add(operands.iter().map(|&operand| !operand).chain([gate]));
            }
        }
        cnf
    }

    /// For each node, the earliest wire that pairs of binary clauses make equivalent to it.
    pub(super) fn representatives(&self, nodes: usize) -> Vec<Wire> {
        let binary = self.iter().filter_map(|clause| match *clause {
            [a, b] => Some((a.min(b), a.max(b))),
            _ => None,
        });
        let binary: FxHashSet<_> = binary.collect();
        let mut parents: Vec<_> = (0..nodes).map(Wire::of).collect();
        for &(a, b) in binary.iter().filter(|&&(a, b)| binary.contains(&(!a, !b))) {
            let (a, b) = (root(&mut parents, a), root(&mut parents, !b));
            if a.node() != b.node() {
                let (earlier, later) = (a.min(b), a.max(b));
                parents[later.node()] = earlier.signed(!later.is_negated());
            }
        }
        (0..nodes).map(|node| root(&mut parents, Wire::of(node))).collect()
    }
}

/// Union-find, with signs and path halving.
fn root(parents: &mut [Wire], mut wire: Wire) -> Wire {
    let up = |parents: &[Wire], wire: Wire| parents[wire.node()].signed(!wire.is_negated());
    while up(parents, wire) != wire {
        parents[wire.node()] = up(parents, parents[wire.node()]);
        wire = up(parents, wire);
    }
    wire
}
