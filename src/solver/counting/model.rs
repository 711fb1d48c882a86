//! From a model to ground terms, for `witness/1`.

use super::encoding::GroupEncoding;
use super::regions::VennRegion;
use super::row::Counts;
use super::system::{Collection, LawGroup, System};
use crate::solver::integers::{Arithmetic, Combination, Int, IntSet, Interval};
use crate::solver::witness::{NewAtoms, most_general_value};
use crate::solver::{Run, Stop};
use crate::term::{Cell, Record};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeMap;

/// About what an element takes, with its atom and its copies.
const ELEMENT_BYTES: usize = 192;

/// The value of a term in the last model, which must make no commitment. It leaves the variables
/// bound, behind the back of the solver.
pub(super) fn values(
    run: &mut Run,
    term: Cell,
    system: &System,
    groups: &[GroupEncoding],
    combination: &mut Combination,
) -> Result<Record, Stop> {
    for (var, value) in combination.values() {
        let value = value.write(run.heap);
        assign(run, var.cell(), value);
    }
    if !run.heap.is_ground(term) {
        let stored = run.solver.store.suspensions(run.heap).into_iter().map(|it| it.term(run.heap));
        let mentioned = stored.chain(system.elements.iter().copied()).chain([term]).collect();
        let mut builder = ModelBuilder {
            arithmetic: combination.arithmetic(),
            atoms: NewAtoms::avoiding(run.heap, mentioned),
            contents: BTreeMap::new(),
            size: 0,
        };
        builder.contents.extend(system.variables.keys().map(|&of| (of, Vec::new())));
        for group in groups {
            builder.add_group(run, group)?;
        }
        for (of, elements) in &builder.contents {
            let value = run.heap.written_aggregate(of.kind(), elements, of.kind().empty().into());
            assign(run, system.variables[of].cell(), value);
        }
        loop {
            let free = run.heap.variables(term);
            if free.is_empty() {
                break;
            }
            for var in free {
                let value = most_general_value(run, var, &mut builder.atoms);
                assign(run, var.cell(), value);
            }
        }
    }
    Ok(run.heap.record(term))
}

fn assign(run: &mut Run, var: Cell, value: Cell) {
    let is_bound = run.heap.unify(var, value);
    debug_assert!(is_bound);
}

struct ModelBuilder<'b> {
    arithmetic: &'b Arithmetic,
    atoms: NewAtoms,
    contents: BTreeMap<Collection, Vec<Cell>>,
    /// Of all the contents.
    size: usize,
}

impl ModelBuilder<'_> {
    fn add_group(&mut self, run: &mut Run, group: &GroupEncoding) -> Result<(), Stop> {
        let (arithmetic, none) = (self.arithmetic, Counts::default());
        for occupant in group.occupants.iter().filter(|it| arithmetic.is_true(it.is_first)) {
            let region = VennRegion::of(&occupant.placement, arithmetic);
            self.add(run, &region, &Int::ONE, &none, |_, _| occupant.term)?;
        }
        let mut supply = Supply::of(run, group, arithmetic);
        let seats: Vec<_> =
            group.seats.iter().map(|seat| VennRegion::of(seat, arithmetic)).collect();
        let tallies = group
            .census
            .tallies
            .iter()
            .map(|it| (&it.region, arithmetic.value(&it.elements), &it.growth));
        let LawGroup { spans, blocks, .. } = group.census.group;
        for (region, elements, growth) in
            seats.iter().map(|it| (it, Int::ONE, &none)).chain(tallies)
        {
            let sources = spans.iter().map(|it| it.set).chain(blocks.iter().map(|it| it.set));
            let sources: Vec<_> = sources.filter(|it| region.counts.contains_key(it)).collect();
            self.add(run, region, &elements, growth, |run, atoms| {
                supply.next(run, &sources).unwrap_or_else(|| atoms.next(run.heap))
            })?;
        }
        Ok(())
    }

    /// Adds so many elements of a region, the first of which grows. None is made for a region that is in
    /// no variable.
    fn add(
        &mut self,
        run: &mut Run,
        region: &VennRegion,
        elements: &Int,
        growth: &Counts,
        mut next: impl FnMut(&mut Run, &mut NewAtoms) -> Cell,
    ) -> Result<(), Stop> {
        let size = |count: &Int| usize::try_from(count.saturated()).unwrap_or(usize::MAX);
        let (elements, mut counts) = (size(elements), Vec::new());
        for (of, contents) in &mut self.contents {
            let more = growth.0.get(of).map_or(0, |it| size(&self.arithmetic.value(it)));
            let each = size(&region.count(*of));
            self.size =
                self.size.saturating_add(each.saturating_mul(elements)).saturating_add(more);
            counts.extend((each > 0 || more > 0).then_some((contents, each, more)));
        }
        run.solver.alarm.afford(self.size.saturating_mul(ELEMENT_BYTES))?;
        for _ in 0..if counts.is_empty() { 0 } else { elements } {
            let element = next(run, &mut self.atoms);
            for (contents, each, more) in &mut counts {
                contents.extend(std::iter::repeat_n(element, *each + std::mem::take(more)));
            }
        }
        Ok(())
    }
}

/// The integers and the elements of blocks that no named element is, by the spans and the block that
/// they are in.
struct Supply {
    integers: FxHashMap<Vec<Collection>, Vec<Interval>>,
    ground: FxHashMap<Vec<Collection>, Vec<Cell>>,
}

impl Supply {
    fn of(run: &mut Run, encoding: &GroupEncoding, arithmetic: &Arithmetic) -> Supply {
        let (group, occupants) = (encoding.census.group, &encoding.occupants);
        let named = occupants.iter().filter(|it| arithmetic.is_true(it.position.0));
        let named: Vec<_> = named.map(|it| (it.term, arithmetic.value(&it.position.1))).collect();
        // The spares are no variables of the store, and get their values only here.
        for (term, value) in &named {
            let value = value.write(run.heap);
            assign(run, *term, value);
        }
        let unnamed = named.into_iter().map(|it| it.1).collect::<IntSet>().complement();
        let spans = group
            .spans
            .iter()
            .map(|it| (it.set, it.ends.each_ref().map(|end| arithmetic.value(end))));
        let spans: Vec<_> = spans.collect();
        let mut starts: Vec<_> =
            spans.iter().flat_map(|(_, [low, high])| [low.clone(), high.plus(1)]).collect();
        starts.sort();
        let mut integers = FxHashMap::<_, Vec<_>>::default();
        for pair in starts.windows(2).rev() {
            let within = spans.iter().filter(|(_, [low, high])| (low..=high).contains(&&pair[0]));
            let segment = unnamed.meet(&Interval::new(pair[0].clone(), pair[1].plus(-1)).into());
            let pieces = segment.intervals().iter().rev().cloned();
            integers.entry(within.map(|it| it.0).collect::<Vec<_>>()).or_default().extend(pieces);
        }
        integers.remove(&Vec::new());
        let twins = occupants.iter().flat_map(|it| &it.twins).filter(|it| arithmetic.is_true(it.1));
        let taken: FxHashSet<_> = twins.map(|it| it.0).collect();
        let left = |elements: &[Cell]| {
            elements.iter().rev().copied().filter(|it| !taken.contains(it)).collect()
        };
        Supply {
            integers,
            ground: group.blocks.iter().map(|it| (vec![it.set], left(&it.elements))).collect(),
        }
    }

    /// It has nothing for an element that is in no span or block.
    fn next(&mut self, run: &mut Run, sources: &[Collection]) -> Option<Cell> {
        let Some(pieces) = self.integers.get_mut(sources) else {
            return self.ground.get_mut(sources)?.pop();
        };
        let Interval { min, max } = pieces.pop()?;
        pieces.extend((min < max).then(|| Interval::new(min.plus(1), max)));
        Some(min.write(run.heap))
    }
}
