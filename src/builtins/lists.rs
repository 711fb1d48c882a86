//! Measuring and sorting lists.

use super::{Table, World};
use crate::machine::{Formal, Machine, Outcome, Thrown};
use crate::term::{Cell, Kind, Tag, Var, atom};

pub(super) const TABLE: Table = &[
    ("is_list", 1, |machine, _| Ok(walk(machine, machine.arg(0)).1 == Cell::NIL)),
    ("length", 2, length),
    ("$skip_list", 3, |machine, _| {
        let [length, list, tail] = machine.args();
        let (count, end) = walk(machine, list);
        Ok(machine.heap.unify(length, Cell::index(count)) && machine.heap.unify(tail, end))
    }),
    ("sort", 2, |machine, world| sort_whole(machine, world, Repeats::Drop)),
    ("msort", 2, |machine, world| sort_whole(machine, world, Repeats::Keep)),
    ("keysort", 2, keysort),
    ("sort", 4, sort_on_key),
];

/// `Heap::skip_list`, counted towards the next check of the limits.
fn walk(machine: &mut Machine, list: Cell) -> (usize, Cell) {
    let (count, end) = machine.heap.skip_list(list);
    machine.spend(count / 64);
    (count, end)
}

fn length(machine: &mut Machine, _: &mut World) -> Outcome {
    let [list, length] = machine.args();
    let wanted = if length.is_var() { None } else { Some(machine.expect_natural(length)?) };
    let (count, end) = walk(machine, list);
    if end == Cell::NIL {
        return machine.unify(length, Cell::index(count));
    } else if !end.is_var() {
        return Err(Formal::Type("list", list).into());
    }
    let Some(wanted) = wanted else {
        // No list is its own length, and a tail of another sort has only one.
        if end == length || !machine.heap.sort(Var::of(end)).allows(Kind::List) {
            return Ok(machine.heap.unify(end, Cell::NIL)
                && machine.heap.unify(length, Cell::index(count)));
        }
        let goal = machine.heap.term("$lengthen", &[end, Cell::index(count), length]);
        return machine.call_system(goal);
    };
    let Some(missing) = wanted.checked_sub(count) else { return Ok(false) };
    machine.make_room(missing.saturating_mul(2))?;
    let heap = &mut machine.heap;
    let rest = (0..missing).fold(Cell::NIL, |tail, _| {
        let list = Cell::pointer(Tag::List, heap.height());
        heap.push_var();
        heap.push(tail);
        list
    });
    Ok(heap.bind(end, rest))
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Repeats {
    Keep,
    Drop,
}

/// The items of a list to be sorted, in canonical form.
fn unsorted(
    machine: &mut Machine,
    world: &World,
    list: Cell,
    result: Cell,
) -> Result<Vec<Cell>, Thrown> {
    let mut items = machine.expect_list(list)?;
    if !world.is_lenient() {
        machine.expect_partial_list(result)?;
    }
    // One walk over the whole list, because its items may share a large term.
    if items.iter().any(|item| item.is_compound() && !item.known_ground()) {
        let list = machine.heap.canonical(list);
        items.clear();
        items.extend(machine.heap.items(list));
    }
    Ok(items)
}

fn sort_whole(machine: &mut Machine, world: &World, repeats: Repeats) -> Outcome {
    let [list, result] = machine.args();
    let mut items = unsorted(machine, world, list, result)?;
    machine.heap.sort_canonical(&mut items, repeats == Repeats::Keep);
    let sorted = machine.new_list(&items)?;
    machine.unify(result, sorted)
}

fn keysort(machine: &mut Machine, world: &mut World) -> Outcome {
    let [list, result] = machine.args();
    let items = unsorted(machine, world, list, result)?;
    let keyed = |item| match machine.heap.matching(item, atom::MINUS) {
        Some([key, _]) => Ok((key, item)),
        None => Err(Thrown::expected("pair", item)),
    };
    let mut pairs = items.into_iter().map(keyed).collect::<Result<Vec<_>, _>>()?;
    for item in machine.heap.items(result).filter(|item| !item.is_var() && !world.is_lenient()) {
        keyed(item)?;
    }
    pairs.sort_by(|a, b| machine.heap.compare_canonical(a.0, b.0));
    unify_values(machine, result, pairs)
}

fn sort_on_key(machine: &mut Machine, world: &mut World) -> Outcome {
    let [position, order, list, result] = machine.args();
    let index = machine.expect_natural(position)?.checked_sub(1);
    let (descending, repeats) = match machine.expect_atom(order)? {
        atom::BEFORE | atom::LESS => (false, Repeats::Drop),
        atom::NOT_AFTER | atom::AT_MOST => (false, Repeats::Keep),
        atom::AFTER | atom::GREATER => (true, Repeats::Drop),
        atom::NOT_BEFORE | atom::AT_LEAST => (true, Repeats::Keep),
        _ => return Err(Formal::Domain("order", order).into()),
    };
    let mut pairs = Vec::new();
    for item in unsorted(machine, world, list, result)? {
        let key = match index {
            None => item,
            Some(_) if !item.is_compound() => return Err(Thrown::expected("compound", item)),
            Some(index) if index >= machine.heap.slots(item).len() => {
                let kind = machine.heap.atom("argument").into();
                let formal = machine.heap.term("existence_error", &[kind, position, item]);
                return Err(Formal::Other(formal).into());
            }
            Some(index) if item.is(Tag::Aggregate) => {
                <[Cell; 2]>::from(machine.heap.split_first(item))[index]
            }
            Some(index) => machine.heap.arg(item, index),
        };
        pairs.push((key, item));
    }
    let order = |a: &(Cell, Cell), b: &(Cell, Cell)| machine.heap.compare_canonical(a.0, b.0);
    pairs.sort_by(|a, b| if descending { order(b, a) } else { order(a, b) });
    if repeats == Repeats::Drop {
        pairs.dedup_by(|a, b| order(a, b).is_eq());
    }
    unify_values(machine, result, pairs)
}

fn unify_values(machine: &mut Machine, result: Cell, pairs: Vec<(Cell, Cell)>) -> Outcome {
    let values: Vec<_> = pairs.into_iter().map(|(_, value)| value).collect();
    let list = machine.new_list(&values)?;
    machine.unify(result, list)
}
