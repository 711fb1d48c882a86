//! Boolean circuits over choices of one value from a domain. Equal gates are one gate.

use super::domains::Value;
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeMap;
use std::ops::Not;
use std::rc::Rc;

/// A requirement over no more combinations of values than this is tried on each.
const MAX_ROWS: usize = Table::BITS as usize;
/// Unless it has more gates than this.
const MAX_CONE: usize = 512;

/// A bit for each combination of values.
type Table = u128;

/// A node or its negation.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Wire(u32);

impl Wire {
    pub const TRUE: Wire = Wire(0);
    pub const FALSE: Wire = Wire(1);

    pub fn of(node: usize) -> Wire {
        Wire(2 * node as u32)
    }

    pub fn constant(value: bool) -> Wire {
        Wire::TRUE.negated_if(!value)
    }

    pub fn node(self) -> usize {
        self.0 as usize / 2
    }

    pub fn is_negated(self) -> bool {
        self.0 & 1 != 0
    }

    pub fn negated_if(self, negated: bool) -> Wire {
        Wire(self.0 ^ u32::from(negated))
    }
}

impl Not for Wire {
    type Output = Wire;

    fn not(self) -> Wire {
        self.negated_if(true)
    }
}

/// A finite variable.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Choice(usize);

enum Node {
    True,
    /// The choice takes the value at this position of its domain.
    Input(Choice, usize),
    /// Of earlier nodes, in order.
    And(Rc<[Wire]>),
}

pub(super) struct Circuit {
    nodes: Vec<Node>,
    gates: FxHashMap<Rc<[Wire]>, Wire>,
    /// Each choice's values, in order, with the wires that say it takes them.
    pub domains: Vec<Vec<(Value, Wire)>>,
    /// What must hold. None is a conjunction.
    pub facts: Vec<Wire>,
    required: FxHashSet<Wire>,
}

impl Circuit {
    pub fn new() -> Circuit {
        let (gates, domains, facts, required) = Default::default();
        Circuit { nodes: vec![Node::True], gates, domains, facts, required }
    }

    pub fn size(&self) -> usize {
        self.nodes.len()
    }

    fn add(&mut self, node: Node) -> Wire {
        self.nodes.push(node);
        Wire::of(self.nodes.len() - 1)
    }

    /// A choice between two values is a single input.
    pub fn choice(&mut self, values: &[Value]) -> Choice {
        let choice = Choice(self.domains.len());
        let wires = match values.len() {
            1 => vec![Wire::TRUE],
            2 => {
                let first = self.add(Node::Input(choice, 0));
                vec![first, !first]
            }
            count => (0..count).map(|position| self.add(Node::Input(choice, position))).collect(),
        };
        self.domains.push(values.iter().copied().zip(wires).collect());
        choice
    }

    pub fn domain(&self, choice: Choice) -> &[(Value, Wire)] {
        &self.domains[choice.0]
    }

    pub fn takes(&self, choice: Choice, value: Value) -> Wire {
        let domain = self.domain(choice);
        domain
            .binary_search_by_key(&value, |option| option.0)
            .map_or(Wire::FALSE, |at| domain[at].1)
    }

    /// What the wire's node is the conjunction of, if it is a gate.
    pub fn operands(&self, wire: Wire) -> Option<&[Wire]> {
        if let Node::And(operands) = &self.nodes[wire.node()] { Some(operands) } else { None }
    }

    pub fn and(&mut self, wires: impl IntoIterator<Item = Wire>) -> Wire {
        let mut wires: Vec<_> = wires.into_iter().filter(|&wire| wire != Wire::TRUE).collect();
        wires.sort_unstable();
        wires.dedup();
        match wires[..] {
            [] => Wire::TRUE,
            [only] | [only @ Wire::FALSE, ..] => only,
            _ if wires.windows(2).any(|pair| pair[0] == !pair[1]) => Wire::FALSE,
            _ => self.gates.get(&wires[..]).copied().unwrap_or_else(|| {
                let operands: Rc<[Wire]> = wires.into();
                let gate = self.add(Node::And(operands.clone()));
                self.gates.insert(operands, gate);
                gate
            }),
        }
    }

    pub fn or(&mut self, wires: impl IntoIterator<Item = Wire>) -> Wire {
        !self.and(wires.into_iter().map(Wire::not))
    }

    /// For each number from 0 to `most`, whether at least that many of the wires hold.
    pub fn at_least(&mut self, wires: &[Wire], most: usize) -> Vec<Wire> {
        let mut counts: Vec<_> = (0..=most).map(|count| Wire::constant(count == 0)).collect();
        for &wire in wires {
            for count in (1..=most).rev() {
                let reached = self.and([counts[count - 1], wire]);
                counts[count] = self.or([counts[count], reached]);
            }
        }
        counts
    }

    pub fn require(&mut self, wire: Wire) {
        let mut waiting = vec![wire];
        while let Some(wire) = waiting.pop() {
            if wire == Wire::TRUE || !self.required.insert(wire) {
                continue;
            }
            match self.operands(wire) {
                Some(operands) if !wire.is_negated() => waiting.extend(operands),
                Some(operands) if operands.iter().any(|&inner| self.operands(inner).is_some()) => {
                    match self.forbidden(wire) {
                        Some(rows) => waiting.extend(rows.into_iter().map(|row| !self.and(row))),
                        None => {
                            self.facts.push(wire);
                            waiting.extend(self.supports(wire));
                        }
                    }
                }
                _ => self.facts.push(wire),
            }
        }
    }

    /// Of a disjunction of rows that all give some choice a value: that each of its values needs one
    /// of the rows with that value. This lets a table rule values out before any row is chosen.
    fn supports(&mut self, disjunction: Wire) -> Vec<Wire> {
        let rows = self.operands(disjunction).unwrap_or_default();
        let (mut holders, mut counts) = (FxHashMap::<_, Vec<_>>::default(), BTreeMap::new());
        for row in rows.iter().map(|&negated| !negated) {
            let cells = self.operands(row).filter(|_| !row.is_negated()).unwrap_or_default();
            let mut last = None;
            for &cell in cells {
                // A choice's inputs are neighbours, so a row counts once.
                if let Node::Input(choice, _) = self.nodes[cell.node()]
                    && (!cell.is_negated() || self.domain(choice).len() == 2)
                    && last.replace(choice) != Some(choice)
                {
                    holders.entry(cell).or_default().push(row);
                    *counts.entry(choice).or_insert(0) += 1;
                }
            }
        }
        let columns = counts.into_iter().filter(|&(_, count)| count == rows.len());
        let values: Vec<_> = columns.flat_map(|it| self.domain(it.0)).map(|it| it.1).collect();
        let support = |value| {
            let rows = holders.remove(&value).unwrap_or_default();
            self.or(rows.into_iter().chain([!value]))
        };
        values.into_iter().map(support).collect()
    }

    /// Requires each choice to take exactly one value.
    pub fn require_choices(&mut self) {
        const PAIRWISE: usize = 10;
        for choice in 0..self.domains.len() {
            let wires: Vec<_> = self.domains[choice].iter().map(|option| option.1).collect();
            let mut facts = vec![self.or(wires.iter().copied())];
            let mut earlier = Vec::new();
            for wire in wires {
                if earlier.len() == PAIRWISE {
                    earlier = vec![self.or(earlier)];
                }
                facts.extend(earlier.iter().map(|&other| !self.and([wire, other])));
                earlier.push(wire);
            }
            // `require` takes these for granted, and would find nothing to say.
            self.facts.extend(facts);
        }
    }

    /// The nodes under a wire, operands first, unless they are many.
    fn cone(&self, wire: Wire) -> Option<Vec<usize>> {
        let (mut cone, mut waiting) = (FxHashSet::default(), vec![wire]);
        while let Some(wire) = waiting.pop() {
            if cone.insert(wire.node()) {
                let operands = self.operands(wire).unwrap_or_default();
                if cone.len() + operands.len() > MAX_CONE {
                    return None;
                }
                waiting.extend(operands);
            }
        }
        let mut cone = Vec::from_iter(cone);
        cone.sort_unstable();
        Some(cone)
    }

    /// The combinations of values under which a wire is false, if they say it more briefly.
    ///
    /// However a constraint on two bits was written, this turns it into clauses on those bits.
    fn forbidden(&self, wire: Wire) -> Option<Vec<Vec<Wire>>> {
        let cone = self.cone(wire)?;
        let mut choices = Vec::new();
        for &node in &cone {
            if let Node::Input(choice, _) = self.nodes[node] {
                choices.push(choice);
            }
        }
        choices.dedup();
        let (mut rows, mut tables) = (1, FxHashMap::<Wire, Table>::default());
        let mut strides = Vec::new();
        for &choice in &choices {
            strides.push(rows);
            rows = Some(rows * self.domain(choice).len()).filter(|&rows| rows <= MAX_ROWS)?;
        }
        let wire_at = |column: usize, row: usize| {
            let domain = self.domain(choices[column]);
            domain[row / strides[column] % domain.len()].1
        };
        for (row, column) in (0..rows).flat_map(|row| (0..choices.len()).map(move |at| (row, at))) {
            *tables.entry(wire_at(column, row)).or_default() |= 1 << row;
        }
        let all = Table::MAX >> (MAX_ROWS - rows);
        let table = |tables: &FxHashMap<Wire, Table>, wire: Wire| {
            tables[&Wire::of(wire.node())] ^ if wire.is_negated() { all } else { 0 }
        };
        let conjunction = |tables: &FxHashMap<Wire, Table>, wires: &[Wire]| {
            wires.iter().fold(all, |rows, &wire| rows & table(tables, wire))
        };
        for &node in &cone {
            if let Node::And(operands) = &self.nodes[node] {
                tables.insert(Wire::of(node), conjunction(&tables, operands));
            }
        }
        let allowed = table(&tables, wire);
        let mut forbidden = Vec::new();
        for row in (0..rows).filter(|&row| allowed >> row & 1 == 0) {
            let mut wires: Vec<_> = (0..choices.len()).map(|column| wire_at(column, row)).collect();
            for column in (0..choices.len()).rev() {
                let needed = wires.remove(column);
                if conjunction(&tables, &wires) & allowed != 0 {
                    wires.insert(column, needed);
                }
            }
            forbidden.push(wires);
        }
        forbidden.sort_unstable();
        forbidden.dedup();
        (forbidden.len() <= 3 * cone.len()).then_some(forbidden)
    }

    /// Whether swapping two values throughout turns the facts into themselves.
    pub fn is_symmetric(&self, a: Value, b: Value) -> bool {
        let swapped =
            |value| [(a, b), (b, a)].iter().find(|it| it.0 == value).map_or(value, |it| it.1);
        let has = |choice, value| self.takes(Choice(choice), value) != Wire::FALSE;
        if (0..self.domains.len()).any(|choice| has(choice, a) != has(choice, b)) {
            return false;
        }
        let mut images = Vec::<Option<Wire>>::new();
        let image = |images: &[Option<Wire>], wire: Wire| {
            images[wire.node()].map(|image| image.negated_if(wire.is_negated()))
        };
        for node in &self.nodes {
            images.push(match *node {
                Node::True => Some(Wire::TRUE),
                Node::Input(choice, at) => {
                    Some(self.takes(choice, swapped(self.domain(choice)[at].0)))
                }
                Node::And(ref operands) => {
                    let operands = operands.iter().map(|&operand| image(&images, operand));
                    operands.collect::<Option<Vec<_>>>().and_then(|mut operands| {
                        operands.sort_unstable();
                        self.gates.get(&operands[..]).copied()
                    })
                }
            });
        }
        let is_kept =
            |&fact: &Wire| image(&images, fact).is_some_and(|it| self.required.contains(&it));
        self.facts.iter().all(is_kept)
    }
}
