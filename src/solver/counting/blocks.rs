//! Counting many ground elements at once, where the constraints say the same of each.
//!
//! Such a *block* becomes a set with a known size. Where order matters, integers are in a block only
//! if they follow each other, and it is a span.

use super::formulation::Formulation;
use super::system::{Amount, Claim, Collection, CountLaw, ElementName, GroundBlock};
use crate::solver::integers::{Affine, Int};
use crate::solver::sat::Wire;
use crate::term::{Cell, Kind};
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;

/// A few elements cost less than the regions that a block makes.
const MIN_BLOCK: usize = 4;

/// The sets that list an element or are said to have it, and those that are said not to.
type Description = Vec<(Collection, bool)>;

impl Formulation<'_, '_> {
    pub fn form_blocks(&mut self) {
        // A sum needs each of its elements named.
        if !self.system.spares.is_empty() {
            return;
        }
        let (mut blocks, mut unordered) =
            (FxHashMap::<ElementName, Collection>::default(), Vec::new());
        for elements in self.alike().into_iter().filter(|it| it.len() >= MIN_BLOCK) {
            let terms: Vec<Cell> = elements.iter().map(|it| self.system.elements[it.0]).collect();
            let set = if self.has_order && self.is_integer(terms[0]) {
                let ends = [terms[0], terms[terms.len() - 1]].map(|end| self.integer(end));
                self.span(ends)
            } else {
                let set = self.system.collection(Kind::Set);
                let size = Amount::Linear(Affine::from(terms.len() as i64));
                self.state(set, Claim::Size(size), Wire::TRUE);
                self.system.blocks.push(GroundBlock { set, elements: terms });
                unordered.push(set);
                set
            };
            blocks.extend(elements.into_iter().map(|element| (element, set)));
        }
        self.replace_elements(&blocks);
        let roots = if unordered.is_empty() { Vec::new() } else { self.system.roots() };
        unordered.sort_by_key(|set| roots[set.number]);
        for connected in unordered.chunk_by(|a, b| roots[a.number] == roots[b.number]) {
            let all = self.sum(connected.to_vec());
            for span in self.system.spans.clone() {
                if roots[span.set.number] == roots[connected[0].number] {
                    self.sum(vec![all, span.set]);
                }
            }
        }
    }

    /// The classes of ground elements that could be blocks, each in order.
    fn alike(&self) -> Vec<Vec<ElementName>> {
        let (heap, elements) = (&*self.run.heap, &self.system.elements);
        let ground = elements.iter().map(|it| it.known_ground().then(Description::new));
        let mut descriptions: Vec<_> = ground.collect();
        let mut note = |element: ElementName, of: Collection, truth: Option<bool>| match (
            &mut descriptions[element.0],
            truth,
        ) {
            (Some(description), Some(truth)) if of.is_set => description.push((of, truth)),
            (description, _) => *description = None,
        };
        for law in &self.system.laws {
            if let CountLaw::Listed { whole, elements, .. } = law {
                elements.iter().for_each(|&element| note(element, *whole, Some(true)));
            }
        }
        for statement in &self.system.statements {
            if let Claim::Has(element) | Claim::Occurs(element, _) = statement.claim {
                let is_known = statement.holds.node() == Wire::TRUE.node();
                note(element, statement.of, is_known.then_some(statement.holds == Wire::TRUE));
            }
        }
        let value = |it: &ElementName| Int::read(heap, elements[it.0]).filter(|_| self.has_order);
        let mut classes = BTreeMap::<Description, Vec<ElementName>>::new();
        for (number, description) in descriptions.into_iter().enumerate() {
            if let Some(mut description) = description {
                description.sort_unstable();
                classes.entry(description).or_default().push(ElementName(number));
            }
        }
        let mut alike = Vec::new();
        for mut class in classes.into_values() {
            class.sort_by_cached_key(value);
            let runs = class.chunk_by(|a, b| value(a).map(|it| it.plus(1)) == value(b));
            alike.extend(runs.map(<[ElementName]>::to_vec));
        }
        alike
    }

    fn replace_elements(&mut self, block_of: &FxHashMap<ElementName, Collection>) {
        for law in &mut self.system.laws {
            if let CountLaw::Listed { elements, blocks, .. } = law {
                blocks.extend(elements.iter().filter_map(|element| block_of.get(element)));
                blocks.sort_unstable();
                blocks.dedup();
                elements.retain(|element| !block_of.contains_key(element));
            }
        }
        let mut memberships = Vec::new();
        self.system.statements.retain(|statement| {
            let Claim::Has(element) = statement.claim else { return true };
            let block = block_of.get(&element);
            memberships.extend(block.map(|&block| (block, statement.of, statement.holds)));
            block.is_none()
        });
        memberships.sort_unstable();
        memberships.dedup();
        for (block, set, is_in) in memberships {
            match is_in {
                Wire::TRUE => self.inclusion(block, set, true),
                _ => _ = self.sum(vec![block, set]),
            }
        }
    }
}
