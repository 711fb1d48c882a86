//! Branch and bound: from a rational solution to one in integers.

use super::simplex::{Column, Core, Limit, Limits, Simplex};
use crate::solver::integers::effort::{Effort, Halt};

/// A column's limits before a split, and the side of that which is yet to be searched.
struct Cleft {
    column: Column,
    before: Limits,
    other: Option<Limits>,
}

/// Gives these columns integer values, splitting the first that has a fraction. It gives nothing after
/// `most` splits, and always leaves the limits as they were.
pub(super) fn branch_and_bound(
    simplex: &mut Simplex,
    columns: &[Column],
    mut most: usize,
    effort: &mut Effort,
) -> Result<Option<Result<(), Core>>, Halt> {
    let (mut splits, mut core) = (Vec::<Cleft>::new(), Core::new());
    let outcome = 'search: loop {
        match simplex.check(effort) {
            Err(halt) => break Err(halt),
            Ok(Ok(())) => {
                let fractional = columns.iter().find(|it| !simplex.values[it.0].is_int());
                let Some(&column) = fractional else { break Ok(Some(Ok(()))) };
                let Some(left) = most.checked_sub(1) else { break Ok(None) };
                most = left;
                let (value, before) = (&simplex.values[column.0], simplex.limits[column.0].clone());
                let below = Limits { upper: Some(Limit::assumed(value.floor())), ..before.clone() };
                let above = Limits { lower: Some(Limit::assumed(value.ceil())), ..before.clone() };
                let (first, other) =
                    if value.round() == value.floor() { (below, above) } else { (above, below) };
                simplex.limits[column.0] = first;
                splits.push(Cleft { column, before, other: Some(other) });
            }
            Ok(Err(reasons)) => {
                core.extend(reasons);
                core.sort_unstable();
                core.dedup();
                loop {
                    let Some(Cleft { column, before, other }) = splits.pop() else {
                        break 'search Ok(Some(Err(core)));
                    };
                    simplex.limits[column.0] = other.clone().unwrap_or_else(|| before.clone());
                    if other.is_some() {
                        splits.push(Cleft { column, before, other: None });
                        break;
                    }
                }
            }
        }
    };
    splits.into_iter().rev().for_each(|split| simplex.limits[split.column.0] = split.before);
    outcome
}
