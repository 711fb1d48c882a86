//! The ways in which an anonymous element can occur in the collections of a group.
//!
//! For sets these are the regions of the Venn diagram, as far as the measured sets tell them apart.
//! In bags an element has counts, of which there is no end. But the laws of bags are kept by
//! subtracting one solution from a larger one, so a region stands for all the counts above its own,
//! and by Dickson's lemma finitely many regions cover everything.

use super::row::{Counts, Indicators, Placement};
use super::system::{Collection, CountLaw, LawGroup};
use crate::solver::integers::{Affine, Arithmetic, Effort, Halt, Int};
use crate::solver::sat::Wire;
use rustc_hash::FxHashMap;

pub(super) struct VennRegion {
    /// How often an element of it occurs in each collection, where it does.
    pub counts: FxHashMap<Collection, Int>,
    /// If it is in some set and some bag, what is added to its counts cannot be a further element. So
    /// one of its elements may *grow*, though not in these bags.
    pub fixed: Option<Vec<Collection>>,
}

impl VennRegion {
    /// Where the last model has an element.
    pub fn of(Placement { wires, counts }: &Placement, arithmetic: &Arithmetic) -> VennRegion {
        let sets = wires.iter().filter(|it| arithmetic.is_true(*it.1)).map(|it| (*it.0, Int::ONE));
        let bags = counts.0.iter().map(|(&bag, count)| (bag, arithmetic.value(count)));
        VennRegion { counts: sets.chain(bags).filter(|it| !it.1.is_zero()).collect(), fixed: None }
    }

    pub fn count(&self, of: Collection) -> Int {
        self.counts.get(&of).cloned().unwrap_or(Int::ZERO)
    }

    pub fn ray(&self, group: &LawGroup) -> Vec<Int> {
        group.measured.iter().map(|&of| self.count(of)).collect()
    }

    /// What may be added to the counts of one of its elements.
    pub fn growth(&self, arithmetic: &mut Arithmetic, group: &LawGroup) -> Counts {
        let Some(fixed) = &self.fixed else { return Counts::default() };
        let mut growth = Counts(fixed.iter().map(|&bag| (bag, Affine::default())).collect());
        for law in group.laws.iter().filter(|law| !law.collections()[0].is_set) {
            growth.obey(arithmetic, law);
        }
        group
            .collections
            .iter()
            .filter(|it| !it.is_set)
            .for_each(|&it| _ = growth.get(arithmetic, it));
        growth
    }
}

/// A search for one anonymous element.
pub(super) struct Prospector<'g> {
    group: &'g LawGroup<'g>,
    arithmetic: Arithmetic,
    placement: Placement,
    /// The sets that are measured, or are the support of a bag.
    sets: Vec<Collection>,
    bags: Vec<Collection>,
    /// That no count is above 1. Small counts cover most, and so come first.
    is_small: Option<Wire>,
}

impl<'g> Prospector<'g> {
    pub fn new(group: &'g LawGroup<'g>, effort: &Effort) -> Prospector<'g> {
        let mut arithmetic = Arithmetic::for_counts(effort);
        let mut placement = Placement::default().obeying(&mut arithmetic, group);
        group.seated.iter().for_each(|it| arithmetic.clause(&[!placement.wires[&it.0]]));
        let supports = group.laws.iter().filter_map(|law| match law {
            CountLaw::Support { set, .. } => Some(*set),
            _ => None,
        });
        let sets: Vec<_> =
            group.measured.iter().copied().filter(|it| it.is_set).chain(supports).collect();
        let bags: Vec<_> = group.collections.iter().copied().filter(|it| !it.is_set).collect();
        let somewhere: Vec<_> =
            sets.iter().chain(&bags).map(|&it| placement.has(&mut arithmetic, it)).collect();
        arithmetic.clause(&somewhere);
        let is_small = (!bags.is_empty()).then(|| {
            let bounds =
                bags.iter().map(|bag| arithmetic.at_most(&placement.counts.0[bag], &1.into()));
            let bounds: Vec<_> = bounds.collect();
            arithmetic.all(&bounds)
        });
        Prospector { group, arithmetic, placement, sets, bags, is_small }
    }

    /// Of the elements that it may yet find.
    pub fn are_within(
        &mut self,
        parts: &[Collection],
        whole: Collection,
        effort: &mut Effort,
    ) -> Result<bool, Halt> {
        let wires = &self.placement.wires;
        let is_in = self.arithmetic.any(&parts.iter().map(|part| wires[part]).collect::<Vec<_>>());
        Ok(!self.arithmetic.solve(&[is_in, !wires[&whole]], effort)?)
    }

    /// From now on it looks for no element that is in one set and in none of some others.
    pub fn avoid(&mut self, set: Collection, without: &[Collection]) {
        let wires = &self.placement.wires;
        self.arithmetic
            .clause(&without.iter().map(|it| wires[it]).chain([!wires[&set]]).collect::<Vec<_>>());
    }

    /// From now on it looks only for elements of a set.
    pub fn within(mut self, set: Collection) -> Self {
        self.arithmetic.clause(&[self.placement.wires[&set]]);
        self
    }

    /// The same, for those whose ray has a positive product with a normal.
    pub fn beyond(mut self, normal: &[Int]) -> Self {
        let (mut product, mut indicators) = (Affine::default(), Indicators::default());
        for (of, factor) in self.group.measured.iter().zip(normal).filter(|it| !it.1.is_zero()) {
            let count = match self.placement.wires.get(of) {
                Some(&wire) => indicators.get(&mut self.arithmetic, wire),
                None => self.placement.counts.0[of].clone(),
            };
            product = product.plus(factor, &count);
        }
        self.arithmetic.require_at_most(&1.into(), &product);
        self
    }

    /// A region that those it gave before do not cover.
    pub fn next(&mut self, effort: &mut Effort) -> Result<Option<VennRegion>, Halt> {
        effort.spend(64 * self.group.collections.len() as u64)?;
        while !self.arithmetic.solve(self.is_small.as_slice(), effort)? {
            if self.is_small.take().is_none() {
                return Ok(None);
            }
        }
        let mut region = VennRegion::of(&self.placement, &self.arithmetic);
        let (arithmetic, Placement { wires, counts }) = (&mut self.arithmetic, &self.placement);

        let is_in = |of: &Collection| region.counts.contains_key(of);
        let mut elsewhere: Vec<_> =
            self.sets.iter().map(|set| wires[set].signed(!is_in(set))).collect();
        for bag in self.bags.iter().filter(|bag| is_in(bag)) {
            elsewhere.push(!arithmetic.at_most(&(&region.count(*bag)).into(), &counts.0[bag]));
        }
        if !self.bags.is_empty() && self.sets.iter().any(is_in) {
            let fixed = self.group.laws.iter().filter_map(|&law| match law {
                CountLaw::Support { bag, set } => (!is_in(set)).then_some(*bag),
                CountLaw::Compare { overlap, .. } => {
                    Some(overlap.only[usize::from(is_in(&overlap.only[0]))])
                }
                CountLaw::Listed { whole, .. } => Some(*whole),
                CountLaw::Sum { .. } => None,
            });
            let fixed: Vec<_> = fixed.filter(|it| !it.is_set).collect();
            elsewhere.extend(fixed.iter().map(|bag| arithmetic.is_positive(&counts.0[bag])));
            region.fixed = Some(fixed);
        }
        arithmetic.clause(&elsewhere);
        Ok(Some(region))
    }
}
