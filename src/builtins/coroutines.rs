//! The builtins under `lib/std_when.clp`.

use super::{Table, World};
use crate::machine::{Machine, Outcome};
use crate::term::{Cell, Var, atom};

pub(super) const TABLE: Table = &[
    ("$delay", 2, |machine, _| {
        let [term, goal] = machine.args();
        machine.solver.delay(&mut machine.heap, term, goal);
        Ok(true)
    }),
    ("$mute", 0, |machine, _| {
        machine.solver.mute();
        Ok(true)
    }),
    ("$keep_all", 2, |machine, _| {
        let [old, new] = machine.args();
        let was_on = machine.solver.keep_all(new == atom::TRUE.into());
        machine.unify(old, Cell::boolean(was_on))
    }),
    ("$constrained", 2, constrained),
];

/// `'$constrained'(Variables, Goals)` gives all that the store holds.
fn constrained(machine: &mut Machine, _: &mut World) -> Outcome {
    let ([variables, goals], heap) = (machine.args(), &mut machine.heap);
    let all: Vec<_> = machine.solver.constrained(heap).into_iter().map(Var::cell).collect();
    let all = heap.list(&all);
    let found = machine.solver.constraints_on(heap, all);
    let found = heap.list(&found);
    Ok(heap.unify(variables, all) && heap.unify(goals, found))
}
