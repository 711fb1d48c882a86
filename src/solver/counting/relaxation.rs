//! Linear facts about the totals of any number of anonymous elements.

use super::regions::{Prospector, VennRegion};
use super::row::Counts;
use super::system::{Collection, CountLaw, LawGroup};
use crate::solver::integers::{Affine, Arithmetic, Effort, Halt, Int};

/// The elements of a set that are in none of some others, and how many there are.
pub(super) struct Leftover {
    pub of: Collection,
    pub without: Vec<Collection>,
    pub total: Affine,
}

/// The totals of all the collections, and what is left of some sets beside others.
pub(super) fn relax(
    group: &LawGroup,
    arithmetic: &mut Arithmetic,
    effort: &mut Effort,
) -> Result<(Counts, Vec<Leftover>), Halt> {
    let mut totals = Counts(group.seated.iter().map(|it| (it.0, Affine::default())).collect());
    for &law in &group.laws {
        totals.obey(arithmetic, law);
        if let CountLaw::Support { bag, set } = *law {
            let [bag, set] = [bag, set].map(|of| totals.get(arithmetic, of));
            arithmetic.require_at_most(&set, &bag);
            let [bag, set] = [bag, set].map(|total| arithmetic.is_positive(&total));
            arithmetic.clause(&[!bag, set]);
        }
    }
    let whole = |&of| Leftover { of, without: Vec::new(), total: totals.get(arithmetic, of) };
    let mut leftovers: Vec<_> = group.collections.iter().map(whole).collect();

    // The union of two sets within a third is no larger than that, which is why quorums meet.
    let mut prospector = Prospector::new(group, effort);
    for of in universes(group) {
        for &law in &group.laws {
            let without = match law {
                CountLaw::Compare { operands, overlap } => vec![operands[0], overlap.only[1]],
                CountLaw::Sum { parts, whole } if *whole != of && parts.len() > 1 => parts.clone(),
                _ => continue,
            };
            if without[0].is_set && prospector.are_within(&without, of, effort)? {
                let total =
                    without.iter().fold(totals.0[&of].clone(), |left, it| left - &totals.0[it]);
                arithmetic.require_at_most(&Affine::default(), &total);
                leftovers.push(Leftover { of, without, total });
            }
        }
    }
    Ok((totals, leftovers))
}

/// Spreads a model's totals over regions, greedily: each takes as many elements as the `amounts` of the
/// leftovers allow. It is for sets alone, and may stop short.
pub(super) fn spread(
    group: &LawGroup,
    leftovers: &[Leftover],
    mut amounts: Vec<Int>,
    effort: &mut Effort,
) -> Result<(Vec<VennRegion>, bool), Halt> {
    if group.collections.iter().any(|it| !it.is_set) {
        return Ok((Vec::new(), false));
    }
    let (mut prospector, mut regions) = (Prospector::new(group, effort), Vec::new());
    let used_up = leftovers.iter().zip(&amounts).filter(|it| it.1.is_zero());
    used_up.for_each(|(it, _)| prospector.avoid(it.of, &it.without));
    while let Some(region) = prospector.next(effort)? {
        let has = |set| region.counts.contains_key(set);
        let taken = leftovers
            .iter()
            .zip(&mut amounts)
            .filter(|(it, _)| has(&it.of) && !it.without.iter().any(has));
        let taken: Vec<_> = taken.collect();
        let least = taken.iter().map(|it| it.1.clone()).min().unwrap_or(Int::ZERO);
        for (leftover, amount) in taken {
            *amount = &*amount - &least;
            if amount.is_zero() {
                prospector.avoid(leftover.of, &leftover.without);
            }
        }
        regions.push(region);
    }
    let is_left = |(it, amount): (&Leftover, &Int)| {
        !amount.is_zero() && group.measured.contains(&it.of) && it.without.is_empty()
    };
    Ok((regions, !leftovers.iter().zip(&amounts).any(is_left)))
}

/// The sets that are said to hold several others.
fn universes(group: &LawGroup) -> Vec<Collection> {
    let wholes = group.laws.iter().filter_map(|law| match law {
        CountLaw::Sum { parts, whole } if whole.is_set && parts.len() > 1 => Some(*whole),
        _ => None,
    });
    let mut wholes: Vec<_> = wholes.collect();
    wholes.sort_unstable();
    wholes.chunk_by(|a, b| a == b).filter(|same| same.len() > 1).map(|same| same[0]).collect()
}
