//! The named elements of a group: where each is, and that equal ones agree.

use super::formulation::Formulation;
use super::row::{Indicators, Placement};
use super::system::{Collection, Commitment, CountLaw, ElementName, LawGroup, System};
use crate::solver::Goal;
use crate::solver::integers::{Affine, Effort, Halt};
use crate::solver::sat::Wire;
use crate::term::Cell;
use rustc_hash::FxHashMap;

/// An element in a group.
pub(super) struct Occupant {
    pub term: Cell,
    pub placement: Placement,
    /// That no earlier element is equal to it.
    pub is_first: Wire,
    /// Whether it is an integer, and which. It is known only in a group with spans.
    pub position: (Wire, Affine),
    /// That it is each of the elements of the blocks that it might be.
    pub twins: Vec<(Cell, Wire)>,
}

impl Formulation<'_, '_> {
    /// In the order of the group's elements. Beside them are the memberships that might close a cycle.
    pub fn occupants(
        &mut self,
        system: &System,
        group: &LawGroup,
        indicators: &mut Indicators,
        effort: &mut Effort,
    ) -> Result<(Vec<Occupant>, Vec<Commitment>), Halt> {
        let (mut occupants, mut edges) = (Vec::<Occupant>::new(), Vec::new());
        let variables = group.collections.iter().filter(|it| system.variables.contains_key(it));
        let variables: Vec<_> = variables.copied().collect();
        let mut listings = FxHashMap::<ElementName, Vec<Collection>>::default();
        for law in &group.laws {
            if let CountLaw::Listed { whole, elements, .. } = law {
                elements.iter().for_each(|&it| listings.entry(it).or_default().push(*whole));
            }
        }
        let open = group.elements.partition_point(|it| system.elements[it.0].known_ground());
        for (position, &element) in group.elements.iter().enumerate() {
            let term = system.elements[element.0];
            let rivals = group.elements.iter().skip(if position < open { open } else { 0 });
            let mut equals: Vec<_> =
                rivals.map(|&it| (it, self.equal(term, system.elements[it.0]))).collect();
            effort.spend(64 * (equals.len() + group.collections.len()) as u64)?;
            equals.extend((position < open).then_some((element, Wire::TRUE)));
            let listed = equals.iter().flat_map(|(other, wire)| {
                listings.get(other).into_iter().flatten().map(|&whole| (whole, *wire))
            });
            let mut occupant = self.occupant(term, group, listed.collect(), indicators);
            if position >= open {
                let earlier: Vec<_> = equals[..position].iter().map(|it| it.1).collect();
                occupant.is_first = !self.arithmetic.any(&earlier);
                for (other, equal) in occupants.iter().zip(earlier) {
                    self.agree(equal, &variables, [&occupant.placement, &other.placement]);
                }
            }
            self.note_edges(system, &variables, &mut occupant, &mut edges);
            occupants.push(occupant);
            self.arithmetic.pay(effort)?;
        }
        Ok((occupants, edges))
    }

    /// `listed` has a wire for each way in which a listed collection may have the element.
    fn occupant(
        &mut self,
        term: Cell,
        group: &LawGroup,
        listed: Vec<(Collection, Wire)>,
        indicators: &mut Indicators,
    ) -> Occupant {
        let (mut placement, mut twins) = (Placement::default(), Vec::new());
        let position = if group.spans.is_empty() {
            (Wire::FALSE, Affine::default())
        } else {
            self.position(term)
        };
        let (is_integer, value) = &position;
        for span in &group.spans {
            let mut conditions = vec![*is_integer];
            if *is_integer != Wire::FALSE {
                conditions.push(self.arithmetic.at_most(&span.ends[0], value));
                conditions.push(self.arithmetic.at_most(value, &span.ends[1]));
            }
            placement.wires.insert(span.set, self.arithmetic.all(&conditions));
        }
        if let Some([bottom, top]) = self.horizon.as_ref().filter(|_| *is_integer != Wire::FALSE) {
            self.arithmetic.require_at_most(bottom, value);
            self.arithmetic.require_at_most(value, top);
        }
        for block in &group.blocks {
            let candidates = block.elements.iter().filter(|_| !term.known_ground());
            let ways: Vec<_> = candidates.map(|&it| self.equal(term, it)).collect();
            placement.wires.insert(block.set, self.arithmetic.any(&ways));
            twins.extend(block.elements.iter().copied().zip(ways));
        }
        for law in &group.laws {
            let CountLaw::Listed { whole, blocks, .. } = law else { continue };
            let ways = listed.iter().filter(|it| it.0 == *whole).map(|it| it.1);
            if whole.is_set {
                let ways: Vec<_> =
                    ways.chain(blocks.iter().map(|it| placement.wires[it])).collect();
                placement.wires.insert(*whole, self.arithmetic.any(&ways));
            } else {
                let count = ways.fold(Affine::default(), |sum, it| {
                    sum + &indicators.get(&mut self.arithmetic, it)
                });
                placement.counts.0.insert(*whole, count);
            }
        }
        let placement = placement.obeying(&mut self.arithmetic, group);
        Occupant { term, placement, is_first: Wire::TRUE, position, twins }
    }

    /// Equal elements are in the same variables, and the laws decide all other collections.
    fn agree(&mut self, equal: Wire, variables: &[Collection], [a, b]: [&Placement; 2]) {
        for of in variables.iter().filter(|_| equal != Wire::FALSE) {
            if of.is_set {
                self.arithmetic.clause(&[!equal, !a.wires[of], b.wires[of]]);
                self.arithmetic.clause(&[!equal, a.wires[of], !b.wires[of]]);
            } else {
                self.arithmetic.equate(&[equal], &a.counts.0[of], &b.counts.0[of]);
            }
        }
    }

    fn note_edges(
        &mut self,
        system: &System,
        variables: &[Collection],
        occupant: &mut Occupant,
        edges: &mut Vec<Commitment>,
    ) {
        let (element, inside) = (occupant.term, self.run.heap.variables(occupant.term));
        if !inside.iter().any(|var| self.kinds.contains_key(var) || self.run.has_members(*var)) {
            return;
        }
        for &of in variables {
            let (wire, var) =
                (occupant.placement.has(&mut self.arithmetic, of), system.variables[&of]);
            match inside.contains(&var) {
                true => self.arithmetic.clause(&[!wire]),
                false => edges
                    .push(Commitment { wire, goal: Goal::In { element, aggregate: var.cell() } }),
            }
        }
    }
}
