//! Whether a goal meets the condition that the catalogue sets on its predicate.

use crate::catalogue::{Catalogue, Proviso, Sight, Treatment};
use crate::machine::{Machine, PredId};
use crate::term::{Cell, Heap, Kind, Tag};

/// The treatment of this very goal, which is never `When`.
pub(super) fn treatment(
    machine: &mut Machine,
    catalogue: &Catalogue,
    id: PredId,
    goal: Cell,
) -> Treatment {
    let predicate = &machine.program[id];
    if predicate.tabling().is_some() {
        // Its clauses run outside a trial's view, and a wait for its answers could not keep what is postponed.
        let is_plain = !machine.solver.is_on_trial() && !machine.is_filling_tables();
        return independent_if(is_plain && !machine.solver.might_change(&machine.heap, goal));
    }
    if !machine.program.is_library(predicate.module) {
        return Treatment::Clauses;
    }
    let condition = match catalogue.treatment(predicate) {
        Treatment::When(condition) => condition,
        treatment => return treatment,
    };
    let (heap, on_trial) = (&machine.heap, machine.solver.is_on_trial());
    match condition {
        Proviso::Settled => independent_if(!machine.solver.might_change(heap, goal)),
        Proviso::Sees(sights) => seeing(machine, sights, goal),
        Proviso::SeesOnTrial(sights) if on_trial => seeing(machine, sights, goal),
        Proviso::Decided => comparison(machine, goal),
        Proviso::Shared => lambda(machine, goal),
        Proviso::SetsOrLists => subset(machine, goal),
        Proviso::ListResult if may_be_list(heap, heap.arg(goal, 2)) => Treatment::Collector,
        Proviso::NotOnTrial if !on_trial => Treatment::Call,
        Proviso::SeesOnTrial(_) | Proviso::ListResult | Proviso::NotOnTrial => Treatment::Opaque,
    }
}

fn seeing(machine: &mut Machine, sights: &[Sight], goal: Cell) -> Treatment {
    independent_if(
        sights
            .iter()
            .enumerate()
            .all(|(position, sight)| sight.is_settled(machine, machine.heap.arg(goal, position))),
    )
}

fn may_be_list(heap: &Heap, term: Cell) -> bool {
    let (_, end) = heap.skip_list(term);
    end.is_var() || end == Cell::NIL
}

fn independent_if(is_independent: bool) -> Treatment {
    if is_independent { Treatment::Independent } else { Treatment::Opaque }
}

/// On lists, `subset/2` is the library's predicate, which commits.
fn subset(machine: &mut Machine, goal: Cell) -> Treatment {
    let args = machine.heap.args::<2>(goal);
    let is_list = |&arg: &Cell| arg == Cell::NIL || arg.is(Tag::List);
    let mut is_no_list = |&arg: &Cell| {
        let allows_list = |var| machine.heap.sort(var).allows(Kind::List);
        !is_list(&arg)
            && (!arg.as_var().is_some_and(allows_list) || Sight::Top.is_settled(machine, arg))
    };
    if args.iter().all(&mut is_no_list) {
        return Treatment::Theory;
    }
    independent_if(!machine.solver.might_change(&machine.heap, goal))
}

/// Terms that are identical stay so, and so do terms that cannot be unified.
fn comparison(machine: &mut Machine, goal: Cell) -> Treatment {
    let Machine { heap, solver, .. } = machine;
    let [a, b] = heap.args(goal);
    independent_if(
        !solver.is_postponing()
            || heap.identical(a, b)
            || !heap.tentatively(|heap| heap.unify(a, b))
            || !solver.might_change(heap, goal),
    )
}

/// A lambda shares its free variables, whatever they become, and copies the rest.
fn lambda(machine: &Machine, goal: Cell) -> Treatment {
    let heap = &machine.heap;
    let watched = |term| heap.variables(term).into_iter().filter(|&it| heap.is_watched(it)).count();
    independent_if(!machine.solver.is_postponing() || watched(heap.arg(goal, 0)) == watched(goal))
}

impl Sight {
    fn is_settled(self, machine: &mut Machine, term: Cell) -> bool {
        let Machine { heap, solver, .. } = machine;
        match self {
            Sight::Blind => true,
            Sight::Whole => !solver.might_change(heap, term),
            Sight::Arguments if term.is(Tag::Aggregate) => !solver.might_change(heap, term),
            Sight::Top | Sight::Arguments => {
                term.as_var().is_none_or(|var| !solver.might_bind(heap, var))
            }
            Sight::Spine => {
                let end = heap.skip_list(term).1;
                Sight::Top.is_settled(machine, end)
            }
            Sight::Head => {
                heap.uncons(term).is_none_or(|(first, _)| Sight::Top.is_settled(machine, first))
                    && Sight::Spine.is_settled(machine, term)
            }
        }
    }
}
