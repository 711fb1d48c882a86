//! Changing how text is read: operators and character conversions.

use crate::builtins::text::{as_char, char_atom};
use crate::builtins::{Table, World};
use crate::machine::{Formal, Machine, Outcome, Thrown};
use crate::syntax::{Fixity, OpType, Operators};
use crate::term::{Atom, Cell, atom};

pub(super) const TABLE: Table = &[
    ("op", 3, op),
    ("current_op", 3, current_op),
    ("char_conversion", 2, char_conversion),
    ("current_char_conversion", 2, current_char_conversion),
];

fn as_priority(term: Cell) -> Result<u16, Thrown> {
    let priority = term.as_int().filter(|priority| (0..=1200).contains(priority));
    Ok(priority.ok_or(Formal::Domain("operator_priority", term))? as u16)
}

fn as_op_type(machine: &Machine, term: Cell) -> Result<OpType, Thrown> {
    let op_type = term.as_atom().and_then(|name| OpType::from_name(machine.heap.text(name)));
    Ok(op_type.ok_or(Formal::Domain("operator_specifier", term))?)
}

fn op(machine: &mut Machine, world: &mut World) -> Outcome {
    let [priority, op_type, names] = machine.args();
    // Even where a module has operators of its own, `user:Name` declares one for all.
    let is_global = machine
        .heap
        .matching::<2>(names, atom::COLON)
        .is_some_and(|[module, _]| module == atom::USER.into() || module == atom::SYSTEM.into());
    let (_, names) = crate::machine::Module::USER.strip(&machine.heap, names);
    if priority.is_var() || op_type.is_var() {
        return Err(Formal::Instantiation.into());
    }
    let names = if names.as_atom().is_some() { vec![names] } else { machine.expect_list(names)? };
    let names: Vec<_> =
        names.into_iter().map(|name| machine.expect_atom(name)).collect::<Result<_, _>>()?;
    machine.expect_integer(priority)?;
    machine.expect_atom(op_type)?;
    let (priority, op_type) = (as_priority(priority)?, as_op_type(machine, op_type)?);
    let operators = &mut world.syntax.operators;
    for &name in &names {
        if !may_define(operators, priority, op_type.fixity(), name) {
            let action = if name == atom::COMMA { "modify" } else { "create" };
            return Err(Formal::Permission(action, "operator", name.into()).into());
        }
    }
    for name in names {
        operators.define(priority, op_type, name);
        for outer in world.loader.outer_operators().filter(|_| is_global) {
            outer.define(priority, op_type, name);
        }
    }
    Ok(true)
}

fn may_define(operators: &Operators, priority: u16, fixity: Fixity, name: Atom) -> bool {
    match (name, fixity) {
        (atom::COMMA | atom::NIL | atom::CURLY | atom::EMPTY_BAG | atom::EMPTY_CLIST, _) => false,
        (atom::BAR, _) => fixity == Fixity::Infix && !(1..=1000).contains(&priority),
        (_, Fixity::Infix) => priority == 0 || operators.postfix(name).is_none(),
        (_, Fixity::Postfix) => priority == 0 || operators.infix(name).is_none(),
        (_, Fixity::Prefix) => true,
    }
}

fn current_op(machine: &mut Machine, world: &mut World) -> Outcome {
    let [priority, op_type, name] = machine.args();
    let given = |term: Cell| Some(term).filter(|term| !term.is_var());
    let wanted_priority = given(priority).map(as_priority).transpose()?;
    let wanted_type = given(op_type).map(|term| as_op_type(machine, term)).transpose()?;
    let wanted_name = given(name).map(|term| machine.expect_atom(term)).transpose()?;
    let mut found: Vec<_> = world.syntax.operators.iter().collect();
    found.retain(|(name, operator)| {
        wanted_name.is_none_or(|wanted| wanted == *name)
            && wanted_type.is_none_or(|wanted| wanted == operator.op_type)
            && wanted_priority.is_none_or(|wanted| wanted == operator.priority)
    });
    let heap = &mut machine.heap;
    found.sort_by_key(|&(name, operator)| (operator.priority, heap.text(name)));
    let triples = found.into_iter().map(|(name, operator)| {
        let op_type = heap.atom(operator.op_type.name());
        heap.list(&[Cell::int(operator.priority.into()), op_type.into(), name.into()])
    });
    let triples: Vec<_> = triples.collect();
    let target = heap.list(&[priority, op_type, name]);
    machine.unify_each(target, &triples)
}

fn char_conversion(machine: &mut Machine, world: &mut World) -> Outcome {
    let args = machine.args();
    if args.iter().any(|arg| arg.is_var()) {
        return Err(Formal::Instantiation.into());
    }
    let [from, to] =
        args.map(|arg| as_char(&machine.heap, arg).ok_or(Formal::Representation("character")));
    world.syntax.conversions.define(from?, to?);
    Ok(true)
}

fn current_char_conversion(machine: &mut Machine, world: &mut World) -> Outcome {
    let (args, heap) = (machine.args(), &mut machine.heap);
    let [from, to] = args.map(|arg| match as_char(heap, arg) {
        None if !arg.is_var() => Err(Formal::Type("character", arg)),
        given => Ok(given),
    });
    let (from, to, conversions) = (from?, to?, &world.syntax.conversions);
    // Of all the characters that stand for themselves, only the first 256 are enumerated.
    let mut sources: Vec<_> = match from {
        Some(from) => vec![from],
        None => ('\0'..='\u{ff}').chain(conversions.sources()).chain(to).collect(),
    };
    sources.sort_unstable();
    sources.dedup();
    sources.retain(|&c| to.is_none_or(|to| conversions.of(c) == to));
    let pairs = sources.into_iter().map(|c| {
        let pair = [c, conversions.of(c)].map(|c| char_atom(heap, c));
        heap.list(&pair)
    });
    let pairs: Vec<_> = pairs.collect();
    let target = heap.list(&args);
    machine.unify_each(target, &pairs)
}
