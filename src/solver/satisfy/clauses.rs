//! A circuit as clauses, with one SAT variable for each group of equivalent wires.
//!
//! Gates are defined in both directions, so the inputs decide every variable, and two models always
//! differ in some value.

use super::circuit::{Circuit, Wire};
use batsat::{Lit, SolverInterface};
use rustc_hash::FxHashSet;

pub(super) struct Clauses {
    clauses: Vec<Vec<Wire>>,
    /// For each node, an earlier wire that is equivalent, or itself.
    leaders: Vec<Wire>,
    literals: Vec<Option<Lit>>,
}

impl Clauses {
    /// The clauses of the circuit's facts, and those that define the wires in `watched`.
    pub fn of(circuit: &Circuit, watched: impl Iterator<Item = Wire>) -> Clauses {
        let negated = |wires: &[Wire]| wires.iter().map(|&wire| !wire).collect::<Vec<_>>();
        let mut clauses = vec![vec![Wire::TRUE]];
        for &fact in &circuit.facts {
            clauses.push(circuit.operands(fact).map_or_else(|| vec![fact], negated));
        }
        let mut is_used = vec![false; circuit.size()];
        for wire in clauses.iter().flatten().copied().chain(watched) {
            is_used[wire.node()] = true;
        }
        for gate in (0..circuit.size()).rev().map(Wire::of) {
            if let Some(operands) = circuit.operands(gate).filter(|_| is_used[gate.node()]) {
                for &operand in operands {
                    is_used[operand.node()] = true;
                    clauses.push(vec![!gate, operand]);
                }
                clauses.push([negated(operands), vec![gate]].concat());
            }
        }
        let leaders = (0..circuit.size()).map(Wire::of).collect();
        let mut this = Clauses { clauses, leaders, literals: vec![None; circuit.size()] };
        this.merge_equivalents();
        this
    }

    fn merge_equivalents(&mut self) {
        let binary = self.clauses.iter().filter_map(|clause| match clause[..] {
            [a, b] => Some((a.min(b), a.max(b))),
            _ => None,
        });
        let binary: FxHashSet<_> = binary.collect();
        for &(a, b) in binary.iter().filter(|&&(a, b)| binary.contains(&(!a, !b))) {
            let (a, b) = (self.leader(a), self.leader(!b));
            if a.node() != b.node() {
                let (earlier, later) = (a.min(b), a.max(b));
                self.leaders[later.node()] = earlier.negated_if(later.is_negated());
            }
        }
    }

    fn leader(&mut self, mut wire: Wire) -> Wire {
        let step =
            |leaders: &[Wire], wire: Wire| leaders[wire.node()].negated_if(wire.is_negated());
        while step(&self.leaders, wire) != wire {
            self.leaders[wire.node()] = step(&self.leaders, self.leaders[wire.node()]);
            wire = step(&self.leaders, wire);
        }
        wire
    }

    pub fn literal(&mut self, sat: &mut impl SolverInterface, wire: Wire) -> Lit {
        let wire = self.leader(wire);
        let literal = *self.literals[wire.node()]
            .get_or_insert_with(|| Lit::new(sat.new_var_default(), true));
        if wire.is_negated() { !literal } else { literal }
    }

    pub fn add_to(mut self, sat: &mut impl SolverInterface) {
        let mut literals = Vec::new();
        for clause in std::mem::take(&mut self.clauses) {
            literals.clear();
            literals.extend(clause.into_iter().map(|wire| self.literal(sat, wire)));
            sat.add_clause_reuse(&mut literals);
        }
    }
}
