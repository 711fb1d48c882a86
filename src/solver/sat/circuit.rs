//! Boolean circuits. Equal gates are one gate.

use super::Cnf;
use rustc_hash::FxHashMap;
use std::ops::Not;
use std::rc::Rc;

/// About what a node comes to, here and in the search.
const NODE_BYTES: usize = 256;

/// A node or its negation.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Wire(u32);

impl Wire {
    pub const TRUE: Wire = Wire(0);
    pub const FALSE: Wire = Wire(1);

    pub fn of(node: usize) -> Wire {
        Wire(2 * node as u32)
    }

    pub fn constant(value: bool) -> Wire {
        Wire::TRUE.signed(value)
    }

    pub fn node(self) -> usize {
        self.0 as usize / 2
    }

    pub fn is_negated(self) -> bool {
        self.0 & 1 != 0
    }

    /// The wire that says this one has the given value.
    pub fn signed(self, value: bool) -> Wire {
        Wire(self.0 ^ u32::from(!value))
    }
}

impl Not for Wire {
    type Output = Wire;

    fn not(self) -> Wire {
        self.signed(false)
    }
}

pub(crate) struct Circuit {
    /// For each gate, the earlier wires that it is the conjunction of, in order. Node 0 is true.
    nodes: Vec<Option<Rc<[Wire]>>>,
    gates: FxHashMap<Rc<[Wire]>, Wire>,
    /// What must hold.
    pub(super) clauses: Cnf,
}

impl Circuit {
    pub fn new() -> Circuit {
        Circuit { nodes: vec![None], gates: FxHashMap::default(), clauses: Cnf::default() }
    }

    /// The number of nodes.
    pub fn size(&self) -> usize {
        self.nodes.len()
    }

    /// About what a search would take, with this many more nodes.
    pub fn bytes(&self, more: usize) -> usize {
        let nodes = self.size().saturating_add(more).saturating_mul(NODE_BYTES);
        nodes.saturating_add(self.clauses.bytes())
    }

    /// A new proposition, which the search first tries as false.
    pub fn input(&mut self) -> Wire {
        self.nodes.push(None);
        Wire::of(self.nodes.len() - 1)
    }

    /// Requires one of the wires.
    pub fn clause(&mut self, wires: impl IntoIterator<Item = Wire>) {
        self.clauses.add(wires);
    }

    /// What the wire's node is the conjunction of, if it is a gate.
    pub fn operands(&self, wire: Wire) -> Option<&[Wire]> {
        self.nodes[wire.node()].as_deref()
    }

    /// The gate with these operands, which must be in order.
    pub fn gate(&self, operands: &[Wire]) -> Option<Wire> {
        self.gates.get(operands).copied()
    }

    pub fn and(&mut self, wires: impl IntoIterator<Item = Wire>) -> Wire {
        let mut wires: Vec<_> = wires.into_iter().filter(|&wire| wire != Wire::TRUE).collect();
        wires.sort_unstable();
        wires.dedup();
        match wires[..] {
            [] => Wire::TRUE,
            [only] | [only @ Wire::FALSE, ..] => only,
            _ if wires.windows(2).any(|pair| pair[0] == !pair[1]) => Wire::FALSE,
            _ => self.gate(&wires).unwrap_or_else(|| {
                let (operands, gate) = (Rc::<[Wire]>::from(wires), Wire::of(self.size()));
                self.nodes.push(Some(operands.clone()));
                self.gates.insert(operands, gate);
                gate
            }),
        }
    }

    pub fn or(&mut self, wires: impl IntoIterator<Item = Wire>) -> Wire {
        !self.and(wires.into_iter().map(Wire::not))
    }

    /// See `counter`.
    pub fn at_least(&mut self, wires: &[Wire], most: usize) -> Vec<Wire> {
        counter(wires, most, |operands| self.and(operands))
    }
}

/// A sequential counter, of the gates that `and` makes: for each number from 0 to `most`, whether at least
/// that many wires hold.
pub(crate) fn counter(
    wires: &[Wire],
    most: usize,
    mut and: impl FnMut([Wire; 2]) -> Wire,
) -> Vec<Wire> {
    let mut counts: Vec<_> = (0..=most).map(|count| Wire::constant(count == 0)).collect();
    for &wire in wires {
        for count in (1..=most).rev() {
            let reached = and([counts[count - 1], wire]);
            counts[count] = !and([!counts[count], !reached]);
        }
    }
    counts
}
