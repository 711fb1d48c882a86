//! Listing the subsets of some ground elements, at O(log n) for each.
//!
//! They come in colexicographic order: by their last element, and then by what is before it. The
//! state is `Subsets { free, targets, values, chosen, below, missing, is_checked }`. `chosen` are
//! positions in the tree `free`, and more may be chosen only `below` them, exactly `missing` more
//! unless that is `[]`. Each of `targets` is `[Set|Toggles]`, and has a tree in `values`, which an
//! element of `Toggles` enters or leaves when it is chosen.

use super::goal::SetGoal;
use super::relation::EMPTY;
use crate::solver::sat::{Sat, Wire};
use crate::solver::{Run, Stop, Verdict};
use crate::term::{Cell, Kind, Tree, Var};
use std::cell::RefCell;
use std::rc::Rc;

/// A set whose value follows from which free elements are chosen.
pub(super) struct ListedSet {
    pub set: Var,
    /// Its value when none is.
    pub initial: Tree,
    pub toggles: Tree,
}

/// Says which choices lead to a solution, where not all do.
pub(super) struct Oracle {
    sat: Sat,
    /// For each free element, that it is chosen.
    wires: Vec<Wire>,
    has_model: bool,
}

impl Oracle {
    pub fn new(sat: Sat, wires: Vec<Wire>) -> Oracle {
        Oracle { sat, wires, has_model: false }
    }
}

pub(super) struct Listing {
    pub free: Tree,
    pub targets: Vec<ListedSet>,
    /// How many of the free elements to choose, if that is known.
    pub count: Option<usize>,
    pub oracle: Option<Oracle>,
}

impl Listing {
    pub fn start(self, run: &mut Run) -> Result<Verdict, Stop> {
        let targets = self.targets.iter().map(|it| run.heap.cons(it.set.cell(), it.toggles.0));
        let targets: Vec<_> = targets.collect();
        let values: Vec<_> = self.targets.iter().map(|target| target.initial.0).collect();
        let state = SetGoal::Subsets {
            free: self.free.0,
            targets: run.heap.list(&targets),
            values: run.heap.list(&values),
            chosen: Cell::NIL,
            below: Cell::index(self.free.len(run.heap)),
            missing: self.count.map_or(Cell::NIL, Cell::index),
            is_checked: Cell::index(usize::from(self.oracle.is_some())),
        };
        if let Some(oracle) = self.oracle {
            run.solver.store.maps().ongoing = Some(Rc::new(RefCell::new(oracle)));
        }
        let state = state.write(run.heap);
        branch(run, state)
    }
}

/// Chooses no more, or one more.
pub(super) fn branch(run: &mut Run, state: Cell) -> Result<Verdict, Stop> {
    let [.., chosen, below, missing, is_checked] = run.heap.args::<7>(state);
    let missing = (missing != Cell::NIL).then(|| missing.as_index());
    if let Some(missing @ 1..) = missing {
        return extend(run, state, missing - 1);
    }
    let may_stop = is_checked.as_index() == 0 || is_possible(run, chosen, 0)?;
    Ok(match (may_stop, missing.is_none() && below.as_index() > 0) {
        (true, true) => {
            let [stop, more] =
                [SetGoal::Bind { state }, SetGoal::Extend { state, from: Cell::index(0) }]
                    .map(|goal| goal.goal(run.heap));
            run.either(stop, more)
        }
        (true, false) => bind(run, state),
        (false, true) => extend(run, state, 0)?,
        (false, false) => Verdict::Fails,
    })
}

/// Chooses next the element at position `from`, or a later one.
pub(super) fn extend(run: &mut Run, state: Cell, mut from: usize) -> Result<Verdict, Stop> {
    let [free, targets, values, earlier, below, missing, is_checked] = run.heap.args(state);
    let chosen = loop {
        if from >= below.as_index() {
            return Ok(Verdict::Fails);
        }
        let chosen = run.heap.cons(Cell::index(from), earlier);
        if is_checked.as_index() == 0 || is_possible(run, chosen, from)? {
            break chosen;
        }
        from += 1;
    };
    let next = SetGoal::Subsets {
        free,
        targets,
        values: toggled(run, Tree(free), from, targets, values),
        chosen,
        below: Cell::index(from),
        missing: if missing == Cell::NIL { missing } else { Cell::index(missing.as_index() - 1) },
        is_checked,
    };
    let next = next.goal(run.heap);
    if from + 1 == below.as_index() {
        run.push(next);
        return Ok(Verdict::Holds);
    }
    let later = SetGoal::Extend { state, from: Cell::index(from + 1) }.goal(run.heap);
    Ok(run.either(next, later))
}

/// The recursion is as deep as there are targets, which are few.
fn toggled(run: &mut Run, free: Tree, position: usize, targets: Cell, values: Cell) -> Cell {
    let Some((target, targets)) = run.heap.uncons(targets) else { return Cell::NIL };
    let ([value, values], toggles) = (run.heap.args(values), Tree(run.heap.arg(target, 1)));
    let (element, mut value) = (free.get(run.heap, position), Tree(value));
    if toggles.0 == free.0 || toggles.contains(run.heap, element) {
        value = match value.find(run.heap, element) {
            Some(found) => value.remove(run.heap, found).1,
            None => value.insert(run.heap, element, false),
        };
    }
    let rest = toggled(run, free, position, targets, values);
    run.heap.cons(value.0, rest)
}

pub(super) fn bind(run: &mut Run, state: Cell) -> Verdict {
    let [_, mut targets, mut values, .., is_checked] = run.heap.args::<7>(state);
    if is_checked.as_index() != 0 {
        run.solver.store.maps().ongoing = None;
    }
    while let Some((target, rest)) = run.heap.uncons(targets) {
        let value = run.heap.block(Kind::Set, Tree(run.heap.arg(values, 0)), EMPTY);
        if !run.unify(run.heap.arg(target, 0), value) {
            return Verdict::Fails;
        }
        (targets, values) = (rest, run.heap.arg(values, 1));
    }
    Verdict::Holds
}

/// Whether some solution has, of the free elements from a position on, just the chosen ones.
fn is_possible(run: &Run, chosen: Cell, from: usize) -> Result<bool, Stop> {
    let Some(oracle) = run.solver.store.ongoing::<RefCell<Oracle>>() else { return Ok(false) };
    let Oracle { sat, wires, has_model } = &mut *oracle.borrow_mut();
    let mut assumptions: Vec<_> = wires[from..].iter().map(|&wire| !wire).collect();
    for position in run.heap.items(chosen).map(Cell::as_index) {
        assumptions[position - from] = wires[position];
    }
    if !*has_model || !assumptions.iter().all(|&wire| sat.is_true(wire)) {
        *has_model = sat.solve(&assumptions, &run.solver.alarm)?;
    }
    Ok(*has_model)
}
