//! Small sets of known size, element by element.
//!
//! Such a set gets as many *seats* as its size, each for one anonymous element, and no region is in
//! it. Its size is then a counter, and the search is that of the SAT core alone.

use super::regions::Prospector;
use super::row::Placement;
use super::system::{Amount, Claim, Collection, LawGroup, System};
use crate::solver::integers::{Arithmetic, Effort, Halt};
use crate::solver::sat::{Wire, counter};
use std::cmp::Reverse;

/// A counter grows with the square of a size.
const MAX_SIZE: usize = 64;
const MAX_SEATS: usize = 256;

pub(super) fn small_size(of: Collection, claim: &Claim) -> Option<usize> {
    let Claim::Size(Amount::Term(size)) = claim else { return None };
    usize::try_from(size.as_int()?).ok().filter(|&size| of.is_set && size <= MAX_SIZE)
}

/// Chooses the sets to seat. The largest come first, since they may hold the others.
pub(super) fn plan(group: &mut LawGroup, effort: &mut Effort) -> Result<(), Halt> {
    let known = group.statements.iter().filter(|it| it.holds == Wire::TRUE);
    let mut sizes: Vec<_> =
        known.filter_map(|it| Some((it.of, small_size(it.of, &it.claim)?))).collect();
    sizes.sort_by_key(|&(_, size)| Reverse(size));
    for (set, size) in sizes {
        let seats: usize = group.seated.iter().map(|it| it.1).sum();
        if seats + size <= MAX_SEATS
            && Prospector::new(group, effort).within(set).next(effort)?.is_some()
        {
            group.seated.push((set, size));
        }
    }
    Ok(())
}

pub(super) fn place(
    system: &System,
    group: &LawGroup,
    arithmetic: &mut Arithmetic,
    effort: &mut Effort,
) -> Result<Vec<Placement>, Halt> {
    let mut seats = Vec::<Placement>::new();
    let variables =
        group.collections.iter().filter(|it| it.is_set && system.variables.contains_key(it));
    for (position, &(ref set, size)) in group.seated.iter().enumerate() {
        for number in 0..size {
            let mut seat = Placement::default().obeying(arithmetic, group);
            for &of in &group.collections {
                let has = seat.has(arithmetic, of);
                arithmetic.clause(&[seat.wires[set], !has]);
            }
            group.seated[..position].iter().for_each(|it| arithmetic.clause(&[!seat.wires[&it.0]]));
            // The seats of one set can trade places, so they may as well be in order.
            if let Some(before) = seats.last().filter(|_| number > 0) {
                let mut tied = Wire::TRUE;
                for of in [set].into_iter().chain(variables.clone()) {
                    let (before, this) = (before.wires[of], seat.wires[of]);
                    arithmetic.clause(&[!tied, before, !this]);
                    let is_same = arithmetic.any(&[!before, this]);
                    tied = arithmetic.all(&[tied, is_same]);
                }
            }
            seats.push(seat);
            arithmetic.pay(effort)?;
        }
    }
    Ok(seats)
}

/// That just so many of the wires hold, by a sequential counter.
pub(super) fn exactly(arithmetic: &mut Arithmetic, wires: &[Wire], size: usize) -> Wire {
    let at_least = counter(wires, size + 1, |operands| arithmetic.all(&operands));
    arithmetic.all(&[at_least[size], !at_least[size + 1]])
}
