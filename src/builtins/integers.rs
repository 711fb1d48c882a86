//! Relations between integers.

use super::{Table, World};
use crate::machine::{Machine, Outcome, Thrown};
use crate::term::{Cell, Number};
use dashu_int::IBig;

pub(super) const TABLE: Table = &[("between", 3, between), ("succ", 2, succ)];

fn value(machine: &Machine, term: Cell) -> Result<IBig, Thrown> {
    match machine.heap.as_number(term) {
        Some(Number::Int(value)) => Ok(value.into()),
        Some(Number::Big(value)) => Ok(value),
        _ => Err(Thrown::expected("integer", term)),
    }
}

fn between(machine: &mut Machine, _: &mut World) -> Outcome {
    let [low, high, number] = machine.args();
    if let (Some(first), Some(last), true) = (low.as_int(), high.as_int(), number.is_var()) {
        if first < last {
            machine.retry(&[Cell::int(first + 1), high, number])?;
        }
        return Ok(first <= last && machine.heap.bind(number, low));
    }
    let first = value(machine, low)?;
    let last = match high.as_atom().map(|name| machine.heap.text(name)) {
        Some("inf" | "infinite") => None,
        _ => Some(value(machine, high)?),
    };
    let is_within = |number: &IBig| last.as_ref().is_none_or(|last| number <= last);
    if !number.is_var() {
        return value(machine, number).map(|number| first <= number && is_within(&number));
    } else if !is_within(&first) {
        return Ok(false);
    }
    let next = first + IBig::ONE;
    if is_within(&next) {
        let next = machine.heap.number(&next.into());
        machine.retry(&[next, high, number])?;
    }
    machine.unify(number, low)
}

fn succ(machine: &mut Machine, _: &mut World) -> Outcome {
    let [before, after] = machine.args();
    for term in [before, after].into_iter().filter(|term| !term.is_var()) {
        machine.expect_natural(term)?;
    }
    let (known, step, unknown) =
        if before.is_var() { (after, -1, before) } else { (before, 1, after) };
    let found = match known.as_int() {
        Some(0) if before.is_var() => return Ok(false),
        Some(small) => machine.heap.integer(small + step),
        None => machine.heap.number(&(value(machine, known)? + step).into()),
    };
    machine.unify(unknown, found)
}
