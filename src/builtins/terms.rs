//! Testing, building and taking apart terms.

use super::{Table, World};
use crate::machine::{Formal, Machine, Module, Outcome, Thrown};
use crate::term::{Atom, Cell, Functor, Heap, Kind, Tag, Var, atom};
use rustc_hash::FxHashSet;
use std::cmp::Ordering;

pub(super) const TABLE: Table = &[
    ("ground", 1, |machine, _| Ok(machine.heap.is_ground(machine.arg(0)))),
    ("string", 1, |machine, _| Ok(machine.heap.is_string(machine.arg(0)))),
    ("acyclic_term", 1, |_, _| Ok(true)),
    ("cyclic_term", 1, |_, _| Ok(false)),
    ("functor", 3, functor),
    ("arg", 3, arg),
    ("=..", 2, univ),
    ("compare", 3, compare),
    ("unify_with_occurs_check", 2, |machine, _| machine.unify(machine.arg(0), machine.arg(1))),
    ("term_variables", 2, |machine, world| {
        if !world.is_lenient() {
            machine.expect_partial_list(machine.arg(1))?;
        }
        term_variables(machine, Cell::NIL)
    }),
    ("term_variables", 3, |machine, _| term_variables(machine, machine.arg(2))),
    ("numbervars", 3, numbervars),
    ("term_hash", 2, term_hash),
    ("$free_variables", 4, free_variables),
    ("$has_open_aggregate", 1, |machine, _| {
        let (term, mut found) = (machine.heap.canonical(machine.arg(0)), false);
        machine.heap.visit(term, |cell| found |= cell.is(Tag::Aggregate));
        Ok(found)
    }),
];

fn functor(machine: &mut Machine, _: &mut World) -> Outcome {
    let [term, name, arity] = machine.args();
    if term.is_var() {
        let built = skeleton(machine, name, arity)?;
        return machine.unify(term, built);
    }
    let heap = &mut machine.heap;
    let functor = term.is_compound().then(|| heap.principal_functor(term));
    let (found, count) = functor.map_or((term, 0), |it| (it.name().into(), it.arity()));
    Ok(heap.unify(name, found) && heap.unify(arity, Cell::index(count)))
}

/// The most general term with this name and arity.
fn skeleton(machine: &mut Machine, name: Cell, arity: Cell) -> Result<Cell, Thrown> {
    if name.is_var() {
        return Err(Formal::Instantiation.into());
    }
    let arity = machine.expect_arity(arity)?;
    if name.is_compound() {
        return Err(Formal::Type("atomic", name).into());
    } else if arity == 0 {
        return Ok(name);
    }
    let name = machine.expect_atom(name)?;
    machine.make_room(arity)?;
    let heap = &mut machine.heap;
    if arity == 2 && Kind::of_constructor(name).is_some() {
        let args = [heap.new_var(), heap.new_var()];
        return Ok(heap.compose(name, &args).unwrap_or(Cell::NIL));
    }
    Ok(heap.skeleton(Functor::new(name, arity)))
}

fn arg(machine: &mut Machine, world: &mut World) -> Outcome {
    let [position, term, value] = machine.args();
    if !term.is_compound() {
        return Err(Thrown::expected("compound", term));
    }
    let arity = machine.heap.slots(term).len();
    if position.is_var() && !world.syntax.iso {
        let each = machine.heap.term("between", &[Cell::int(1), Cell::index(arity), position]);
        let again = machine.heap.term("arg", &[position, term, value]);
        return machine.call_both(each, again);
    }
    let position = machine.expect_natural(position)?;
    if !(1..=arity).contains(&position) {
        return Ok(false);
    }
    let found = if term.is(Tag::Aggregate) {
        <[Cell; 2]>::from(machine.heap.split_first(term))[position - 1]
    } else {
        machine.heap.arg(term, position - 1)
    };
    machine.unify(value, found)
}

fn univ(machine: &mut Machine, _: &mut World) -> Outcome {
    let [term, list] = machine.args();
    if term.is_var() {
        let items = machine.expect_list(list)?;
        let built = match items[..] {
            [] => return Err(Formal::Domain("non_empty_list", list).into()),
            [only] if only.is_var() || only.is_compound() => {
                return Err(Thrown::expected("atomic", only));
            }
            [only] => Some(only),
            _ if items.len() - 1 > Functor::MAX_ARITY => {
                return Err(Formal::Representation("max_arity").into());
            }
            [name, ref args @ ..] => {
                let name = machine.expect_atom(name)?;
                machine.make_room(args.len())?;
                machine.heap.compose(name, args)
            }
        };
        return Ok(built.is_some_and(|built| machine.heap.unify(term, built)));
    }
    machine.expect_partial_list(list)?;
    let parts = machine.heap.decompose(term);
    let (name, args) = parts.map_or((term, Vec::new()), |(name, args)| (name.into(), args));
    let args = machine.new_list(&args)?;
    let parts = machine.heap.cons(name, args);
    machine.unify(list, parts)
}

fn compare(machine: &mut Machine, _: &mut World) -> Outcome {
    const ORDERS: [Atom; 3] = [atom::LESS, atom::EQUALS, atom::GREATER];
    let [order, left, right] = machine.args();
    if !order.is_var() && !ORDERS.contains(&machine.expect_atom(order)?) {
        return Err(Formal::Domain("order", order).into());
    }
    let found = match machine.heap.compare(left, right) {
        Ordering::Less => atom::LESS,
        Ordering::Equal => atom::EQUALS,
        Ordering::Greater => atom::GREATER,
    };
    machine.unify(order, found.into())
}

/// In canonical form, so that equal terms list their variables alike.
fn variables(heap: &mut Heap, term: Cell) -> Vec<Cell> {
    let term = heap.canonical(term);
    heap.variables(term).into_iter().map(Var::cell).collect()
}

fn term_variables(machine: &mut Machine, tail: Cell) -> Outcome {
    let [term, list] = machine.args();
    let found = variables(&mut machine.heap, term);
    machine.make_room(2 * found.len())?;
    let found = machine.heap.list_with_tail(&found, tail);
    machine.unify(list, found)
}

fn numbervars(machine: &mut Machine, _: &mut World) -> Outcome {
    let [term, start, end] = machine.args();
    let mut next = machine.expect_integer(start)?;
    let found = variables(&mut machine.heap, term);
    machine.make_room(2 * found.len())?;
    for variable in found {
        let number = machine.heap.integer(next);
        let name = machine.heap.structure(atom::NUMBERED_VAR, &[number]);
        next = next.checked_add(1).ok_or(Formal::Representation("max_integer"))?;
        if !machine.heap.unify(variable, name) {
            return Ok(false);
        }
    }
    let next = machine.heap.integer(next);
    machine.unify(end, next)
}

fn term_hash(machine: &mut Machine, _: &mut World) -> Outcome {
    let [term, hash] = machine.args();
    let Some(term) = machine.heap.ground(term) else { return Ok(true) };
    machine.unify(hash, Cell::int(machine.heap.hash(term).into()))
}

/// `'$free_variables'(Template, Quantified, Goal, Free)`: `Goal` is `Quantified` without its `V^`
/// prefixes, and `Free` lists its variables that are neither in those nor in the template.
fn free_variables(machine: &mut Machine, _: &mut World) -> Outcome {
    let [template, quantified, goal, free] = machine.args();
    let heap = &mut machine.heap;
    let (mut module, mut inner) = Module::USER.strip(heap, quantified);
    let mut bound = template;
    while let Some([variables, rest]) = heap.matching(inner, atom::CARET) {
        bound = heap.cons(variables, bound);
        (module, inner) = module.strip(heap, rest);
    }
    let bound = FxHashSet::from_iter(heap.variables(bound));
    let free_in = |heap: &mut Heap, term| {
        let found = heap.variables(term).into_iter().filter(|variable| !bound.contains(variable));
        heap.list(&found.map(Var::cell).collect::<Vec<_>>())
    };
    let mut found = free_in(heap, inner);
    // A variable that a constraint ties to a free one is as free.
    let constraints = machine.solver.constraints_on(heap, found);
    if !constraints.is_empty() {
        let constraints = heap.list(&constraints);
        let both = heap.cons(found, constraints);
        found = free_in(heap, both);
    }
    let inner = module.qualify(heap, inner);
    Ok(heap.unify(goal, inner) && heap.unify(free, found))
}
