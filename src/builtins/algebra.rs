//! The predicates that post the constraints of the set algebra.

use super::constraints::post;
use super::{Table, World};
use crate::machine::{Machine, Module, Outcome};
use crate::solver::Goal;
use crate::term::{Atom, Cell, Kind, atom};

pub(super) const TABLE: Table = &[
    ("set", 1, |machine, _| post(machine, Goal::Set { set: machine.arg(0) })),
    ("un", 3, |machine, world| relate::<3>(machine, world, atom::UN)),
    ("inters", 3, |machine, world| relate::<3>(machine, world, atom::INTERS)),
    ("diff", 3, |machine, world| relate::<3>(machine, world, atom::DIFF)),
    ("subset", 2, subset),
    ("disj", 2, |machine, world| relate::<2>(machine, world, atom::DISJ)),
    ("nun", 3, |machine, world| relate::<3>(machine, world, atom::NUN)),
    ("ninters", 3, |machine, world| relate::<3>(machine, world, atom::NINTERS)),
    ("ndiff", 3, |machine, world| relate::<3>(machine, world, atom::NDIFF)),
    ("nsubset", 2, |machine, world| relate::<2>(machine, world, atom::NSUBSET)),
    ("ndisj", 2, |machine, world| relate::<2>(machine, world, atom::NDISJ)),
    ("$hold", 0, |machine, _| {
        machine.solver.hold();
        Ok(true)
    }),
    ("$is_holding", 0, |machine, _| Ok(machine.solver.is_holding())),
    ("$list_held", 1, |machine, _| {
        let (listing, sizes) = machine.solver.release(&mut machine.heap);
        Ok(machine.unify(machine.arg(0), sizes)? && post(machine, listing)?)
    }),
    ("$store_size", 2, |machine, world| relate::<2>(machine, world, atom::SIZE)),
    ("$known_members", 2, |machine, _| {
        let [set, list] = machine.args();
        let members = machine.solver.known_members(&mut machine.heap, set);
        machine.unify(list, members)
    }),
];

fn relate<const N: usize>(machine: &mut Machine, world: &mut World, name: Atom) -> Outcome {
    world.check_aggregates(&machine.heap, &machine.args::<N>());
    let constraint = machine.heap.structure(name, &machine.args::<N>());
    post(machine, Goal::Algebra { constraint })
}

fn subset(machine: &mut Machine, world: &mut World) -> Outcome {
    let args = machine.args::<2>();
    if !args.iter().any(|&arg| arg == Cell::NIL || machine.heap.kind(arg) == Some(Kind::List)) {
        return relate::<2>(machine, world, atom::SUBSET);
    }
    let goal = machine.heap.term("$list_subset", &args);
    let goal = Module(machine.heap.atom("lists")).qualify(&mut machine.heap, goal);
    machine.tail_call(goal)
}
