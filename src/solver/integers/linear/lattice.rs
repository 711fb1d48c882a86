//! Deciding linear constraints over the integers where branching alone might never end.
//!
//! This is Bromberger's bounding transformation. Some sums are bounded on both sides over the whole
//! polyhedron. A unimodular change of unknowns puts those in echelon form, the equations first, so
//! that they use only the first few unknowns, which are then bounded too. Branching on those ends.
//! In all the other directions the polyhedron widens without end, so it holds a unit cube, whose
//! centre rounds to a solution.

use super::branching::branch_and_bound;
use super::simplex::{Column, Core, Limit, Limits, LinearForm, Simplex};
use crate::solver::integers::effort::{Effort, Halt};
use dashu_int::IBig;
use dashu_int::ops::{Abs, UnsignedAbs};
use dashu_ratio::RBig;

/// Widths up to this are not worth measuring.
const NARROW: u8 = 16;

/// A column of the original problem, as a sum of the new unknowns.
struct Image {
    column: Column,
    coefficients: Vec<IBig>,
}

/// The values of the unknowns. `forms` has the sum that each other column stands for. The limits must
/// have a rational solution.
pub(super) fn solve(
    simplex: &mut Simplex,
    unknowns: &[Column],
    forms: &[(Column, LinearForm)],
    effort: &mut Effort,
) -> Result<Result<Vec<IBig>, Core>, Halt> {
    let has_limit = |column: Column| {
        simplex.limits[column.0].lower.is_some() || simplex.limits[column.0].upper.is_some()
    };
    let cells = unknowns.len() * (unknowns.len() + forms.len());
    effort.spend(4 * cells as u64)?;
    effort.alarm.afford(cells * size_of::<IBig>())?;
    let image = |column: Column, form: &[(Column, IBig)]| {
        let mut coefficients = vec![IBig::ZERO; unknowns.len()];
        for (unknown, coefficient) in form {
            coefficients[unknowns.partition_point(|it| it < unknown)] = coefficient.clone();
        }
        Image { column, coefficients }
    };
    let mut images: Vec<_> = unknowns.iter().map(|&it| image(it, &[(it, IBig::ONE)])).collect();
    images.extend(
        forms.iter().filter(|it| has_limit(it.0)).map(|(column, form)| image(*column, form)),
    );

    // Narrow directions first: a fault in one of them would be met again at each step along a wide one.
    let mut bounded = Vec::new();
    for position in bounded_images(simplex, &images, effort)? {
        bounded.push((width(simplex, images[position].column, effort)?, position));
    }
    bounded.sort();
    let mut rank = 0;
    for (_, position) in bounded {
        rank += usize::from(eliminate(&mut images, position, rank, effort)?);
    }

    let mut changed = Simplex::default();
    let new: Vec<_> = unknowns.iter().map(|_| changed.add_unknown()).collect();
    let mut margins = Vec::new();
    for Image { column, coefficients } in &images {
        let form =
            new.iter().copied().zip(coefficients.iter().cloned()).filter(|it| !it.1.is_zero());
        let sum = changed.add_sum(&form.collect());
        changed.limits[sum.0] = simplex.limits[column.0].clone();
        let reach: IBig = coefficients[rank..].iter().map(|it| it.clone().abs()).sum();
        margins.push((sum, RBig::from(reach) / RBig::from(2)));
    }
    if let Some(Err(core)) = branch_and_bound(&mut changed, &new[..rank], usize::MAX, effort)? {
        return Ok(Err(core));
    }
    for column in &new[..rank] {
        let limit = Some(Limit::assumed(changed.values[column.0].clone()));
        changed.limits[column.0] = Limits { lower: limit.clone(), upper: limit };
    }
    for (sum, margin) in margins {
        let Limits { lower, upper } = &mut changed.limits[sum.0];
        lower.iter_mut().for_each(|limit| limit.value += &margin);
        upper.iter_mut().for_each(|limit| limit.value -= &margin);
    }
    let has_cube = changed.check(effort)?.is_ok();
    debug_assert!(has_cube);
    let point: Vec<_> = new.iter().map(|column| changed.values[column.0].round()).collect();
    let value = |image: &Image| image.coefficients.iter().zip(&point).map(|(a, b)| a * b).sum();
    Ok(Ok(images[..unknowns.len()].iter().map(value).collect()))
}

/// The positions of the limited images that no direction in which the polyhedron is endless changes.
fn bounded_images(
    simplex: &mut Simplex,
    images: &[Image],
    effort: &mut Effort,
) -> Result<Vec<usize>, Halt> {
    let at = |value: RBig| Some(Limit::assumed(value));
    let cone = simplex.limits.iter().map(|limits| Limits {
        lower: limits.lower.as_ref().and(at(RBig::ZERO)),
        upper: limits.upper.as_ref().and(at(RBig::ZERO)),
    });
    let cone = cone.collect();
    let limits = std::mem::replace(&mut simplex.limits, cone);
    let mut is_bounded = |Column(column): Column| -> Result<bool, Halt> {
        let strict = match simplex.limits[column] {
            Limits { lower: Some(_), upper: None } => Limits { lower: at(RBig::ONE), upper: None },
            Limits { lower: None, upper: Some(_) } => {
                Limits { lower: None, upper: at(RBig::NEG_ONE) }
            }
            Limits { ref lower, .. } => return Ok(lower.is_some()),
        };
        // The sum of two such directions is one too, so a limit that can be strict stays so.
        let loose = std::mem::replace(&mut simplex.limits[column], strict);
        let is_bounded = simplex.check(effort)?.is_err();
        if is_bounded {
            simplex.limits[column] = loose;
        }
        Ok(is_bounded)
    };
    let verdicts =
        images.iter().map(|image| is_bounded(image.column)).collect::<Result<Vec<_>, _>>();
    simplex.limits = limits;
    Ok(verdicts?.into_iter().enumerate().filter(|it| it.1).map(|it| it.0).collect())
}

/// Roughly how far a bounded column ranges over the polyhedron, which its own limits need not show.
fn width(simplex: &mut Simplex, column: Column, effort: &mut Effort) -> Result<RBig, Halt> {
    let (limits, mut reach) = (simplex.limits[column.0].clone(), RBig::from(NARROW));
    if let Limits { lower: Some(lower), upper: Some(upper) } = &limits
        && &upper.value - &lower.value <= reach
    {
        return Ok(&upper.value - &lower.value);
    }
    let is_feasible = simplex.check(effort)?.is_ok();
    debug_assert!(is_feasible);
    let point = simplex.values.clone();
    let centre = &point[column.0];
    for is_upwards in [true, false] {
        loop {
            simplex.limits[column.0] = match is_upwards {
                true => Limits { lower: Some(Limit::assumed(centre + &reach)), ..limits.clone() },
                false => Limits { upper: Some(Limit::assumed(centre - &reach)), ..limits.clone() },
            };
            let verdict = simplex.check(effort);
            simplex.limits[column.0] = limits.clone();
            if verdict?.is_err() {
                break;
            }
            reach = reach.sqr();
        }
    }
    // Later solutions start from here, and should not be far out.
    simplex.values = point;
    Ok(reach)
}

/// Changes the unknowns from `rank` on, by Euclid's algorithm, until one image has only the first of
/// them. Says whether it has that one.
fn eliminate(
    images: &mut [Image],
    position: usize,
    rank: usize,
    effort: &mut Effort,
) -> Result<bool, Halt> {
    loop {
        let row = images[position].coefficients.clone();
        let used = (rank..row.len()).filter(|&at| !row[at].is_zero());
        let Some(pivot) = used.clone().min_by_key(|&at| (&row[at]).unsigned_abs()) else {
            return Ok(false);
        };
        let is_last = used.count() == 1;
        // At the end the earlier unknowns are reduced too, which keeps the numbers small.
        for at in (if is_last { 0 } else { rank }..row.len())
            .filter(|&at| at != pivot && !row[at].is_zero())
        {
            let multiple = (RBig::from(row[at].clone()) / RBig::from(row[pivot].clone())).round();
            for Image { coefficients, .. } in images.iter_mut() {
                let change = &multiple * &coefficients[pivot];
                coefficients[at] -= change;
            }
            effort.spend(8 * images.len() as u64)?;
        }
        if is_last {
            images.iter_mut().for_each(|image| image.coefficients.swap(rank, pivot));
            return Ok(true);
        }
    }
}
