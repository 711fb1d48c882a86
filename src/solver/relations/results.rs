//! Working out a function's result from closed operands, where no binding could change which
//! elements take part.

use super::constraint::Relational;
use super::ground::{self, PAIR_BYTES, as_pair, pair};
use crate::solver::sets::{AggregateOperand, plain_membership};
use crate::solver::{Run, Stop};
use crate::term::{Cell, Heap, Kind, Tree};

/// The relations among the `inputs` must list only pairs.
pub(super) fn result(
    run: &mut Run,
    relational: Relational,
    inputs: &[AggregateOperand],
) -> Result<Option<Cell>, Stop> {
    use Relational::*;
    if !inputs.iter().all(AggregateOperand::is_closed) {
        return Ok(None);
    }
    if let Some(tree) = of_ground(run, relational, inputs)? {
        return Ok(Some(run.heap.block(Kind::Set, tree, Kind::Set.empty().into())));
    }
    let heap = &mut *run.heap;
    let elements = match (relational, inputs) {
        (Dom | Ran, [r]) => Some(parts(heap, &r.elements(heap), usize::from(relational == Ran))),
        (Inv, [r]) => Some(pairs(heap, r).into_iter().map(|[x, y]| pair(heap, [y, x])).collect()),
        (Id, [a]) => Some(a.elements(heap).into_iter().map(|x| pair(heap, [x, x])).collect()),
        (Cp, [a, b]) => {
            run.solver.alarm.afford(a.len(heap).saturating_mul(b.len(heap) * PAIR_BYTES))?;
            let (firsts, seconds) = (a.elements(heap), b.elements(heap));
            let all = firsts.iter().flat_map(|&x| seconds.iter().map(move |&y| [x, y]));
            Some(all.map(|it| pair(heap, it)).collect())
        }
        (Dres | Dares, [a, r]) => sifted(run, r, 0, a, relational == Dres),
        (Rres | Rares, [r, a]) => sifted(run, r, 1, a, relational == Rres),
        (Rimg, [r, a]) => sifted(run, r, 0, a, true).map(|kept| parts(run.heap, &kept, 1)),
        (Oplus, [r, s]) => {
            let new = s.elements(heap);
            let keys = heap.closed_aggregate(Kind::Set, parts(heap, &new, 0));
            let keys = AggregateOperand::of(heap, Kind::Set, keys);
            sifted(run, r, 0, &keys, false).map(|kept| [kept, new].concat())
        }
        (Comp, [r, s]) => joined(run, r, s)?,
        _ => None,
    };
    Ok(elements.map(|elements| run.heap.closed_aggregate(Kind::Set, elements)))
}

/// Those that need not look at every pair, or that keep the order.
fn of_ground(
    run: &mut Run,
    relational: Relational,
    inputs: &[AggregateOperand],
) -> Result<Option<Tree>, Stop> {
    use Relational::*;
    let heap = &mut *run.heap;
    let (a, b) = match inputs {
        [a, b] if a.is_ground() && b.is_ground() => (a.ground, b.ground),
        _ => return Ok(None),
    };
    Ok(Some(match relational {
        Dres | Dares => ground::restricted(heap, b, a, relational == Dres),
        Oplus => ground::overridden(heap, a, b),
        Comp => ground::composed(heap, [a, b], &run.solver.alarm)?,
        Rimg => {
            let kept = ground::restricted(heap, a, b, true);
            let mut image = parts(heap, &kept.to_vec(heap), 1);
            heap.sort_canonical(&mut image, false);
            Tree::from_sorted(heap, &image)
        }
        _ => return Ok(None),
    }))
}

fn parts(heap: &Heap, pairs: &[Cell], side: usize) -> Vec<Cell> {
    pairs.iter().map(|&it| heap.arg(it, side)).collect()
}

pub(super) fn pairs(heap: &Heap, relation: &AggregateOperand) -> Vec<[Cell; 2]> {
    relation.elements(heap).into_iter().filter_map(|it| as_pair(heap, it)).collect()
}

fn sifted(
    run: &mut Run,
    relation: &AggregateOperand,
    side: usize,
    set: &AggregateOperand,
    keeps: bool,
) -> Option<Vec<Cell>> {
    let mut kept = Vec::new();
    for pair in relation.elements(run.heap) {
        if plain_membership(run, run.heap.arg(pair, side), set)? == keeps {
            kept.push(pair);
        }
    }
    Some(kept)
}

/// The second parts of the listed pairs with a first part, unless a binding could add to them.
pub(super) fn images(run: &mut Run, relation: &AggregateOperand, key: Cell) -> Option<Vec<Cell>> {
    let (key, mut found) = (run.heap.canonical(key), Vec::new());
    if key.known_ground() {
        let heap = &*run.heap;
        ground::with_key(heap, relation.ground, key, |it| found.push(heap.arg(it, 1)));
    } else {
        let any = run.heap.new_var();
        let pattern = pair(run.heap, [key, any]);
        if !run.candidates(pattern, relation.ground).is_empty() {
            return None;
        }
    }
    for &element in &relation.open {
        let [first, second] = run.heap.args(element);
        if run.heap.identical(first, key) {
            found.push(second);
        } else if run.may_unify(first, key) {
            return None;
        }
    }
    Some(found)
}

fn joined(
    run: &mut Run,
    first: &AggregateOperand,
    second: &AggregateOperand,
) -> Result<Option<Vec<Cell>>, Stop> {
    let mut all = Vec::new();
    for [from, middle] in pairs(run.heap, first) {
        run.solver.alarm.afford(all.len() * PAIR_BYTES)?;
        let Some(reached) = images(run, second, middle) else { return Ok(None) };
        all.extend(reached.into_iter().map(|to| pair(run.heap, [from, to])));
    }
    Ok(Some(all))
}
