//! Finite variables as inputs of a circuit, and the facts that are required of them.

use super::domains::ValueId;
use crate::solver::sat::{Circuit, Wire};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeMap;

/// A requirement over no more combinations of values than this is tried on each.
const MAX_ROWS: usize = TruthTable::BITS as usize;
/// Unless it has more gates than this.
const MAX_CONE: usize = 512;

/// A bit for each combination of values.
type TruthTable = u128;

/// A variable that takes one value from a domain.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct FiniteVar(usize);

/// A value, and the wire that says a variable takes it.
pub(super) type Candidate = (ValueId, Wire);

/// A circuit whose inputs give finite variables their values.
pub(super) struct Formula {
    pub circuit: Circuit,
    /// Each variable's values, in order.
    pub domains: Vec<Vec<Candidate>>,
    /// For each input, its variable and the position of its value.
    inputs: FxHashMap<usize, (FiniteVar, usize)>,
    /// What must hold. None is a conjunction.
    facts: Vec<Wire>,
    required: FxHashSet<Wire>,
}

impl Formula {
    pub fn new() -> Formula {
        let (domains, inputs, facts, required) = Default::default();
        Formula { circuit: Circuit::new(), domains, inputs, facts, required }
    }

    /// A variable with two values is a single input.
    pub fn variable(&mut self, values: &[ValueId]) -> FiniteVar {
        let variable = FiniteVar(self.domains.len());
        let mut input = |position| {
            let wire = self.circuit.input();
            self.inputs.insert(wire.node(), (variable, position));
            wire
        };
        let wires = match values.len() {
            1 => vec![Wire::TRUE],
            2 => {
                let first = input(0);
                vec![first, !first]
            }
            count => (0..count).map(input).collect(),
        };
        self.domains.push(values.iter().copied().zip(wires).collect());
        variable
    }

    pub fn domain(&self, variable: FiniteVar) -> &[Candidate] {
        &self.domains[variable.0]
    }

    pub fn takes(&self, variable: FiniteVar, value: ValueId) -> Wire {
        let domain = self.domain(variable);
        domain
            .binary_search_by_key(&value, |option| option.0)
            .map_or(Wire::FALSE, |at| domain[at].1)
    }

    pub fn require(&mut self, wire: Wire) {
        let mut waiting = vec![wire];
        while let Some(wire) = waiting.pop() {
            if wire == Wire::TRUE || !self.required.insert(wire) {
                continue;
            }
            match self.circuit.operands(wire) {
                Some(operands) if !wire.is_negated() => waiting.extend(operands),
                Some(operands)
                    if operands.iter().any(|&inner| self.circuit.operands(inner).is_some()) =>
                {
                    match self.forbidden(wire) {
                        Some(rows) => {
                            waiting.extend(rows.into_iter().map(|row| !self.circuit.and(row)))
                        }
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

    /// Of a disjunction of rows that all give some variable a value: that each of its values needs one
    /// of the rows with that value. This lets a table rule values out before any row is chosen.
    fn supports(&mut self, disjunction: Wire) -> Vec<Wire> {
        let rows = self.circuit.operands(disjunction).unwrap_or_default();
        let (mut holders, mut counts) = (FxHashMap::<_, Vec<_>>::default(), BTreeMap::new());
        for row in rows.iter().map(|&negated| !negated) {
            let cells =
                self.circuit.operands(row).filter(|_| !row.is_negated()).unwrap_or_default();
            let mut last = None;
            for &cell in cells {
                // A variable's inputs are neighbours, so a row counts once.
                if let Some(&(variable, _)) = self.inputs.get(&cell.node())
                    && (!cell.is_negated() || self.domain(variable).len() == 2)
                    && last.replace(variable) != Some(variable)
                {
                    holders.entry(cell).or_default().push(row);
                    *counts.entry(variable).or_insert(0) += 1;
                }
            }
        }
        let columns = counts.into_iter().filter(|&(_, count)| count == rows.len());
        let values: Vec<_> = columns.flat_map(|it| self.domain(it.0)).map(|it| it.1).collect();
        let support = |value| {
            let rows = holders.remove(&value).unwrap_or_default();
            self.circuit.or(rows.into_iter().chain([!value]))
        };
        values.into_iter().map(support).collect()
    }

    /// Gives the circuit its clauses: the facts, and that each variable takes exactly one value.
    pub fn finish(&mut self) {
        const PAIRWISE: usize = 10;
        for variable in 0..self.domains.len() {
            let wires: Vec<_> = self.domains[variable].iter().map(|option| option.1).collect();
            let mut facts = vec![self.circuit.or(wires.iter().copied())];
            let mut earlier = Vec::new();
            for wire in wires {
                if earlier.len() == PAIRWISE {
                    earlier = vec![self.circuit.or(earlier)];
                }
                facts.extend(earlier.iter().map(|&other| !self.circuit.and([wire, other])));
                earlier.push(wire);
            }
            // `require` takes these for granted, and would find nothing to say.
            self.facts.extend(facts);
        }
        for &fact in &self.facts {
            let negated = self.circuit.operands(fact).map_or_else(|| vec![!fact], <[_]>::to_vec);
            self.circuit.clause(negated.into_iter().map(|wire| !wire));
        }
    }

    /// The nodes under a wire, operands first, unless they are many.
    fn cone(&self, wire: Wire) -> Option<Vec<usize>> {
        let (mut cone, mut waiting) = (FxHashSet::default(), vec![wire]);
        while let Some(wire) = waiting.pop() {
            if cone.insert(wire.node()) {
                let operands = self.circuit.operands(wire).unwrap_or_default();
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
        let inputs = cone.iter().filter_map(|node| self.inputs.get(node));
        let mut variables: Vec<_> = inputs.map(|input| input.0).collect();
        variables.dedup();
        let (mut rows, mut tables) = (1, FxHashMap::<Wire, TruthTable>::default());
        let mut strides = Vec::new();
        for &variable in &variables {
            strides.push(rows);
            rows = Some(rows * self.domain(variable).len()).filter(|&rows| rows <= MAX_ROWS)?;
        }
        let wire_at = |column: usize, row: usize| {
            let domain = self.domain(variables[column]);
            domain[row / strides[column] % domain.len()].1
        };
        for (row, column) in (0..rows).flat_map(|row| (0..variables.len()).map(move |at| (row, at)))
        {
            *tables.entry(wire_at(column, row)).or_default() |= 1 << row;
        }
        let all = TruthTable::MAX >> (MAX_ROWS - rows);
        let table = |tables: &FxHashMap<Wire, TruthTable>, wire: Wire| {
            tables[&Wire::of(wire.node())] ^ if wire.is_negated() { all } else { 0 }
        };
        let conjunction = |tables: &FxHashMap<Wire, TruthTable>, wires: &[Wire]| {
            wires.iter().fold(all, |rows, &wire| rows & table(tables, wire))
        };
        for &node in &cone {
            if let Some(operands) = self.circuit.operands(Wire::of(node)) {
                tables.insert(Wire::of(node), conjunction(&tables, operands));
            }
        }
        let allowed = table(&tables, wire);
        let mut forbidden = Vec::new();
        for row in (0..rows).filter(|&row| allowed >> row & 1 == 0) {
            let mut wires: Vec<_> =
                (0..variables.len()).map(|column| wire_at(column, row)).collect();
            for column in (0..variables.len()).rev() {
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
    pub fn is_symmetric(&self, a: ValueId, b: ValueId) -> bool {
        let swapped =
            |value| [(a, b), (b, a)].iter().find(|it| it.0 == value).map_or(value, |it| it.1);
        let has = |variable, value| self.takes(FiniteVar(variable), value) != Wire::FALSE;
        if (0..self.domains.len()).any(|variable| has(variable, a) != has(variable, b)) {
            return false;
        }
        let mut images = Vec::<Option<Wire>>::new();
        let image = |images: &[Option<Wire>], wire: Wire| {
            images[wire.node()].map(|image| image.signed(!wire.is_negated()))
        };
        for node in 0..self.circuit.size() {
            images.push(match self.circuit.operands(Wire::of(node)) {
                None => Some(self.inputs.get(&node).map_or(Wire::TRUE, |&(variable, at)| {
                    self.takes(variable, swapped(self.domain(variable)[at].0))
                })),
                Some(operands) => {
                    let operands = operands.iter().map(|&operand| image(&images, operand));
                    operands.collect::<Option<Vec<_>>>().and_then(|mut operands| {
                        operands.sort_unstable();
                        self.circuit.gate(&operands)
                    })
                }
            });
        }
        let is_kept =
            |&fact: &Wire| image(&images, fact).is_some_and(|it| self.required.contains(&it));
        self.facts.iter().all(is_kept)
    }
}
