//! Global variables, and counters that survive backtracking.

use super::{Table, World};
use crate::machine::{Formal, Machine, Outcome, Thrown};
use crate::term::{Atom, Cell, Record, atom};
use rustc_hash::FxHashMap;

pub(super) const TABLE: Table = &[
    ("nb_setval", 2, set_for_good),
    ("b_setval", 2, set_until_backtracking),
    ("nb_getval", 2, get),
    ("b_getval", 2, get),
    ("nb_current", 2, current),
    ("nb_delete", 1, |machine, world| {
        let name = machine.expect_atom(machine.arg(0))?;
        world.globals.store(machine, name, None);
        Ok(true)
    }),
    ("$counter", 1, |machine, _| {
        let counter = machine.heap.structure(atom::COUNTER, &[Cell::int(0)]);
        machine.unify(machine.arg(0), counter)
    }),
    ("$count", 2, count),
];

/// The values that outlast backtracking.
///
/// The others are in `Machine::globals`, a list of `-(Name, Version, Value)`. Each hides the lasting
/// value of that version, and no later one.
#[derive(Default)]
pub(crate) struct Globals(FxHashMap<Atom, Lasting>);

#[derive(Default)]
struct Lasting {
    version: i64,
    value: Option<Record>,
}

impl Globals {
    fn store(&mut self, machine: &mut Machine, name: Atom, value: Option<Record>) {
        let lasting = self.0.entry(name).or_default();
        machine.builtin_bytes += value.as_ref().map_or(0, Record::bytes);
        machine.builtin_bytes -= lasting.value.as_ref().map_or(0, Record::bytes);
        *lasting = Lasting { version: lasting.version + 1, value };
    }

    fn value(&self, machine: &mut Machine, name: Atom) -> Result<Option<Cell>, Thrown> {
        let Some(lasting) = self.0.get(&name) else { return Ok(None) };
        let heap = &machine.heap;
        let current = [name.into(), Cell::int(lasting.version)];
        let entry = heap.items(machine.globals()).find(|&entry| heap.args(entry) == current);
        if let Some(entry) = entry {
            return Ok(Some(heap.arg(entry, 2)));
        }
        let Some(record) = &lasting.value else { return Ok(None) };
        machine.make_room(record.words().len())?;
        Ok(Some(machine.heap.load(record)))
    }
}

fn set_for_good(machine: &mut Machine, world: &mut World) -> Outcome {
    let [name, value] = machine.args();
    let (name, value) = (machine.expect_atom(name)?, machine.heap.canonical(value));
    let record = machine.heap.record(value);
    machine.make_room(record.words().len())?;
    world.globals.store(machine, name, Some(record));
    Ok(true)
}

fn set_until_backtracking(machine: &mut Machine, world: &mut World) -> Outcome {
    let [name, value] = machine.args();
    let version = world.globals.0.entry(machine.expect_atom(name)?).or_default().version;
    let (earlier, heap) = (machine.globals(), &mut machine.heap);
    let mut entries = vec![heap.structure(atom::MINUS, &[name, Cell::int(version), value])];
    entries.extend(heap.items(earlier).filter(|&entry| heap.arg(entry, 0) != name));
    let entries = heap.list(&entries);
    machine.set_globals(entries);
    Ok(true)
}

fn get(machine: &mut Machine, world: &mut World) -> Outcome {
    let [name, value] = machine.args();
    let found = world.globals.value(machine, machine.expect_atom(name)?)?;
    machine.unify(value, found.ok_or(Formal::Existence("variable", name))?)
}

fn current(machine: &mut Machine, world: &mut World) -> Outcome {
    let [name, value] = machine.args();
    let mut pairs = Vec::new();
    for &key in world.globals.0.keys().filter(|&&key| name.is_var() || name == key.into()) {
        let found = world.globals.value(machine, key)?;
        pairs.extend(found.map(|found| machine.heap.cons(key.into(), found)));
    }
    let wanted = machine.heap.cons(name, value);
    machine.unify_each(wanted, &pairs)
}

/// `'$count'(Counter, Count)` adds one to a counter, for good.
fn count(machine: &mut Machine, _: &mut World) -> Outcome {
    let [counter, count] = machine.args();
    let before = machine.heap.matching(counter, atom::COUNTER).and_then(|[count]| count.as_int());
    let next = Cell::int(before.ok_or_else(|| Thrown::expected("counter", counter))? + 1);
    machine.heap.assign_permanently(machine.heap.slots(counter).start, next);
    machine.unify(count, next)
}
