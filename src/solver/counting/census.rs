//! How many anonymous elements each collection of a group has: a sum over the regions, each of which
//! has an unknown number of elements.
//!
//! Where the regions are too many to list, the totals are those of a `relaxation`.
//! A model of those is then either spread over a few regions, which are found for it, or is
//! cut off by an inequality that every element obeys. This is column generation.

use super::regions::{Prospector, VennRegion};
use super::relaxation::{Leftover, relax, spread};
use super::row::Counts;
use super::system::{Collection, LawGroup};
use crate::solver::integers::{Affine, Arithmetic, Cone, ConeSide, Effort, Halt, Int};
use crate::solver::sat::Wire;
use rustc_hash::FxHashSet;

/// So many regions are all used from the start. Eight sets within a ninth have 256.
const FEW_REGIONS: usize = 300;
/// Unless they need more unknowns than this for their growth.
const FEW_GROWTHS: usize = 600;
/// The most regions that are sought for one model, since those of bags may only come ever nearer.
const MAX_SOUGHT: usize = 256;

/// A region in use.
pub(super) struct Tally {
    pub region: VennRegion,
    pub elements: Affine,
    pub growth: Counts,
    /// The sum of its elements, once a constraint asks for it.
    sum: Option<Affine>,
}

pub(super) struct Census<'g> {
    pub group: &'g LawGroup<'g>,
    /// Of the measured collections.
    pub totals: Counts,
    pub tallies: Vec<Tally>,
    /// That the totals are the sums of the tallies. It is true once every region is in use.
    pub is_exact: Wire,
    leftovers: Vec<Leftover>,
    /// The regions that have been found, but are not in use.
    unused: Vec<VennRegion>,
    prospector: Option<Prospector<'g>>,
}

pub(super) struct CensusPoint {
    totals: Vec<Int>,
    leftovers: Vec<Int>,
}

/// What a model with inexact totals has led to.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Refinement {
    Nothing,
    Cut,
    Regions,
}

impl<'g> Census<'g> {
    pub fn new(
        group: &'g LawGroup<'g>,
        arithmetic: &mut Arithmetic,
        effort: &mut Effort,
    ) -> Result<Census<'g>, Halt> {
        let prospector = (!group.measured.is_empty()).then(|| Prospector::new(group, effort));
        let (totals, tallies, leftovers, unused) = Default::default();
        let mut census =
            Census { group, totals, tallies, is_exact: Wire::TRUE, leftovers, unused, prospector };
        census.prospect(FEW_REGIONS, effort)?;
        let growing = census.unused.iter().filter(|region| region.fixed.is_some()).count();
        if census.prospector.is_none() && growing * group.collections.len() <= FEW_GROWTHS {
            std::mem::take(&mut census.unused)
                .into_iter()
                .for_each(|it| census.take(it, arithmetic));
            census.totals =
                Counts(group.measured.iter().map(|&of| (of, census.tallied(of))).collect());
            return Ok(census);
        }
        (census.totals, census.leftovers) = relax(group, arithmetic, effort)?;
        census.restate(arithmetic);
        Ok(census)
    }

    fn prospect(&mut self, most: usize, effort: &mut Effort) -> Result<(), Halt> {
        for _ in 0..most {
            let Some(prospector) = &mut self.prospector else { break };
            match prospector.next(effort)? {
                Some(region) => self.unused.push(region),
                None => self.prospector = None,
            }
        }
        Ok(())
    }

    fn take(&mut self, region: VennRegion, arithmetic: &mut Arithmetic) {
        if region.fixed.is_none() && region.ray(self.group).iter().all(Int::is_zero) {
            return;
        }
        let (elements, growth) = (arithmetic.natural(), region.growth(arithmetic, self.group));
        for added in self.group.measured.iter().filter_map(|of| growth.0.get(of)) {
            let [grows, has_any] = [added, &elements].map(|it| arithmetic.is_positive(it));
            arithmetic.clause(&[!grows, has_any]);
        }
        self.tallies.push(Tally { region, elements, growth, sum: None });
    }

    fn tallied(&self, of: Collection) -> Affine {
        self.tallies.iter().fold(Affine::default(), |mut total, tally| {
            if let Some(count) = tally.region.counts.get(&of) {
                total = total.plus(count, &tally.elements);
            }
            tally.growth.0.get(&of).into_iter().fold(total, |total, added| total + added)
        })
    }

    /// After more regions have come into use.
    fn restate(&mut self, arithmetic: &mut Arithmetic) {
        if self.is_exact != Wire::TRUE {
            arithmetic.clause(&[!self.is_exact]);
        }
        let is_complete = self.prospector.is_none() && self.unused.is_empty();
        self.is_exact = if is_complete { Wire::TRUE } else { arithmetic.proposition() };
        for &of in &self.group.measured {
            arithmetic.equate(&[self.is_exact], &self.totals.0[&of], &self.tallied(of));
        }
    }

    /// What the last model says.
    pub fn point(&self, arithmetic: &Arithmetic) -> CensusPoint {
        CensusPoint {
            totals: self
                .group
                .measured
                .iter()
                .map(|of| arithmetic.value(&self.totals.0[of]))
                .collect(),
            leftovers: self.leftovers.iter().map(|it| arithmetic.value(&it.total)).collect(),
        }
    }

    /// Finds the regions that a point needs, or else rules it out.
    pub fn refine(
        &mut self,
        point: CensusPoint,
        arithmetic: &mut Arithmetic,
        effort: &mut Effort,
    ) -> Result<Refinement, Halt> {
        if self.is_exact == Wire::TRUE {
            return Ok(Refinement::Nothing);
        }
        let (mut regions, are_enough) =
            spread(self.group, &self.leftovers, point.leftovers, effort)?;
        let used: FxHashSet<_> = self.tallies.iter().map(|it| it.region.ray(self.group)).collect();
        regions.retain(|region| !used.contains(&region.ray(self.group)));
        if !are_enough {
            self.unused.extend(regions);
            return self.separate(&point.totals, arithmetic, effort);
        } else if regions.is_empty() {
            return Ok(Refinement::Nothing);
        }
        regions.into_iter().for_each(|region| self.take(region, arithmetic));
        self.restate(arithmetic);
        Ok(Refinement::Regions)
    }

    fn separate(
        &mut self,
        point: &[Int],
        arithmetic: &mut Arithmetic,
        effort: &mut Effort,
    ) -> Result<Refinement, Halt> {
        let (group, used, mut cone) = (self.group, self.tallies.len(), Cone::around(point));
        self.tallies
            .iter()
            .enumerate()
            .for_each(|(name, it)| cone.add(name, &it.region.ray(group)));
        let mut rays: Vec<_> = self.unused.iter().map(|region| region.ray(group)).collect();
        for _ in 0..MAX_SOUGHT {
            let normal = match cone.locate(effort)? {
                ConeSide::Outside(normal) => normal,
                ConeSide::Inside(mut names) => {
                    names.retain(|&name| name >= used);
                    names.sort_unstable();
                    for &name in names.iter().rev() {
                        let region = self.unused.swap_remove(name - used);
                        self.take(region, arithmetic);
                    }
                    if names.is_empty() {
                        break;
                    }
                    self.restate(arithmetic);
                    return Ok(Refinement::Regions);
                }
            };
            effort.spend((8 * rays.len() * point.len()) as u64)?;
            let product = |ray: &Vec<Int>| {
                ray.iter().zip(&normal).fold(Int::ZERO, |sum, (a, b)| &sum + &(a * b))
            };
            let best = rays.iter().map(product).zip(0..).max().filter(|it| it.0 > Int::ZERO);
            let position = best.map_or(rays.len(), |(_, position)| position);
            if position == rays.len() {
                let Some(region) = Prospector::new(group, effort).beyond(&normal).next(effort)?
                else {
                    let totals = group.measured.iter().map(|of| &self.totals.0[of]);
                    let product = totals
                        .zip(&normal)
                        .fold(Affine::default(), |sum, (total, factor)| sum.plus(factor, total));
                    arithmetic.require_at_most(&product, &Affine::default());
                    return Ok(Refinement::Cut);
                };
                rays.push(region.ray(group));
                self.unused.push(region);
            }
            cone.add(used + position, &rays[position]);
        }
        Ok(Refinement::Nothing)
    }

    /// Doubles the regions in use, whatever the models are. So in the end all are.
    pub fn widen(
        &mut self,
        arithmetic: &mut Arithmetic,
        effort: &mut Effort,
    ) -> Result<Refinement, Halt> {
        if self.is_exact == Wire::TRUE {
            return Ok(Refinement::Nothing);
        }
        let more = self.tallies.len().max(16);
        self.prospect(more.saturating_sub(self.unused.len()), effort)?;
        for region in Vec::from_iter(self.unused.drain(..more.min(self.unused.len()))) {
            self.take(region, arithmetic);
        }
        self.restate(arithmetic);
        Ok(Refinement::Regions)
    }

    /// The sum of the anonymous elements of a set. It is only bounded, unless there are none.
    pub fn sum(&mut self, of: Collection, arithmetic: &mut Arithmetic) -> Affine {
        if self.is_exact != Wire::TRUE {
            return sum_of(&self.totals.0[&of], arithmetic);
        }
        let mut whole = Affine::default();
        for Tally { region, elements, sum, .. } in
            self.tallies.iter_mut().filter(|it| it.region.counts.contains_key(&of))
        {
            whole = whole
                + sum.get_or_insert_with(|| {
                    let sum = sum_of(elements, arithmetic);
                    for span in
                        self.group.spans.iter().filter(|it| region.counts.contains_key(&it.set))
                    {
                        for (end, sign) in span.ends.iter().zip([Int::ONE, Int::from(-1)]) {
                            bound_below(&sum.times(&sign), elements, &end.times(&sign), arithmetic);
                        }
                    }
                    sum
                });
        }
        whole
    }
}

fn sum_of(elements: &Affine, arithmetic: &mut Arithmetic) -> Affine {
    let (sum, has_any) = (arithmetic.unknown(), arithmetic.is_positive(elements));
    arithmetic.equate(&[!has_any], &sum, &Affine::default());
    sum
}

/// What is linear of a sum of so many different integers, none of them below `least`.
fn bound_below(sum: &Affine, elements: &Affine, least: &Affine, arithmetic: &mut Arithmetic) {
    let (has_any, steps) = (arithmetic.is_positive(elements), elements.clone() - &1.into());
    let (applies, bound) = match least.as_constant() {
        Some(least) => (Wire::TRUE, steps.plus(&least, elements)),
        None => (arithmetic.at_most(&Affine::default(), least), steps + least),
    };
    let holds = arithmetic.at_most(&bound, sum);
    arithmetic.clause(&[!has_any, !applies, holds]);
}
