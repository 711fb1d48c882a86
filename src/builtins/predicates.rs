//! Asking which predicates there are, and what they are like.

use super::{Table, World};
use crate::machine::{Definition, Formal, Machine, MetaArg, Module, Outcome, PredId, Program};
use crate::solver::signatures;
use crate::term::{Atom, Cell, Functor, Heap, atom};

pub(super) const TABLE: Table = &[
    ("current_predicate", 1, current_predicate),
    ("$properties", 2, properties),
    ("$modules", 1, modules),
];

fn current_predicate(machine: &mut Machine, world: &mut World) -> Outcome {
    let (qualified, heap) = (machine.arg(0), &mut machine.heap);
    let (mut module, mut pattern) = Module::USER.strip(heap, qualified);
    let mut any_module = None;
    if let Some([name, inner]) = heap.matching(pattern, atom::COLON).filter(|it| it[0].is_var()) {
        (any_module, pattern) = (Some(name), inner);
    }
    let malformed = Formal::Type("predicate_indicator", pattern);
    let [mut name, arity] = match heap.matching(pattern, atom::SLASH) {
        Some(parts) => parts,
        None if pattern.is_var() => [heap.new_var(), heap.new_var()],
        None => return Err(malformed.into()),
    };
    (module, name) = module.strip(heap, name);
    if let Some([owner, inner]) = heap.matching(name, atom::COLON).filter(|it| it[0].is_var()) {
        (any_module, name) = (Some(owner), inner);
    }
    let is_arity = arity.is_var() || arity.as_int().is_some_and(|arity| arity >= 0);
    if !(is_arity && (name.is_var() || name.as_atom().is_some())) {
        return Err(malformed.into());
    }
    let sees_builtins = world.is_lenient() && any_module.is_none();
    if let Some(builtin) = name.as_atom().filter(|_| sees_builtins) {
        let arities = arities_with_builtins(machine, world, module, builtin, arity.as_count());
        return machine.unify_each(arity, &arities);
    }
    let program = &machine.program;
    let is_programs = |id: PredId| !program.is_library(program[id].module);
    if let (None, Some(name), Some(arity)) = (any_module, name.as_atom(), arity.as_count()) {
        let functor = Functor::new(name, Functor::MAX_ARITY.min(arity));
        return Ok(program.resolve(module, functor).is_some_and(is_programs));
    }
    let mut found = Vec::new();
    for id in program.ids() {
        let (owner, functor) = (program[id].module, program[id].functor);
        if name.as_atom().is_none_or(|name| name == functor.name())
            && (any_module.is_some() || owner == module)
            && !matches!(program[id].definition(), Definition::Undefined)
            && program.resolve(owner, functor).is_some_and(is_programs)
        {
            let indicator = heap.indicator(functor);
            found.push(heap.cons(owner.0.into(), indicator));
        }
    }
    let pattern =
        if pattern.is_var() { pattern } else { heap.structure(atom::SLASH, &[name, arity]) };
    let wanted = heap.cons(any_module.unwrap_or(module.0.into()), pattern);
    machine.unify_each(wanted, &found)
}

/// SWI-Prolog counts its builtins among the current predicates, with what a module has imported.
fn arities_with_builtins(
    machine: &mut Machine,
    world: &mut World,
    module: Module,
    name: Atom,
    arity: Option<usize>,
) -> Vec<Cell> {
    /// The parts of the library that are builtins there.
    const BUILT_IN: [&str; 6] = ["bagof", "charsio", "files", "predicates", "recorded", "strings"];
    let most = Program::MAX_ARITY;
    let arities = arity.map_or(0..=most, |arity| arity..=most.min(arity));
    let is_current = |&arity: &usize| {
        let functor = Functor::new(name, arity);
        let home = machine.program.resolve(module, functor).map(|id| machine.program[id].module);
        // A program may well ask for `size/2` or `dom/2`, meaning its own.
        let is_constraint =
            || signatures().any(|it| it.name == machine.heap.text(name) && it.arity == arity);
        match home {
            Some(home) => home != Module::SYSTEM || !is_constraint(),
            None if world.catalogue.is_protected(functor) => true,
            None => (world.loader.exporter(machine, functor))
                .is_some_and(|home| BUILT_IN.contains(&machine.heap.text(home.0))),
        }
    };
    arities.filter(is_current).map(Cell::index).collect()
}

/// `'$properties'(Head, Properties)` fails if the predicate is not defined.
fn properties(machine: &mut Machine, world: &mut World) -> Outcome {
    let [head, properties] = machine.args();
    let Ok((module, _, functor)) = machine.expect_callable(head) else { return Ok(false) };
    let seen = world.loader.visible(machine, module, functor);
    if seen.is_none() && !world.catalogue.is_protected(functor) {
        return Ok(false);
    }
    let (heap, predicate) = (&mut machine.heap, seen.map(|id| &machine.program[id]));
    let is_dynamic = predicate.is_some_and(|it| matches!(it.definition(), Definition::Dynamic));
    let owner = predicate.map_or(Module::SYSTEM, |predicate| predicate.module);
    let mut words = vec!["defined", "visible", if is_dynamic { "dynamic" } else { "static" }];
    if machine.program.is_library(owner) && !is_dynamic {
        words.extend(["built_in", "system"]);
    }
    words.extend(seen.into_iter().flat_map(|id| world.loader.declarations(&machine.program, id)));
    let mut found: Vec<Cell> = words.into_iter().map(|word| heap.atom(word).into()).collect();
    if owner != module {
        found.push(heap.term("imported_from", &[owner.0.into()]));
    }
    if let Some(predicate) = predicate {
        if owner != Module::SYSTEM {
            found.push(heap.term("number_of_clauses", &[Cell::index(predicate.clauses().len())]));
        }
        if !predicate.meta().is_empty() {
            let args: Vec<_> = predicate.meta().iter().map(|&arg| specifier(heap, arg)).collect();
            let head = heap.structure(functor.name(), &args);
            found.push(heap.term("meta_predicate", &[head]));
        }
    }
    let found = heap.list(&found);
    machine.unify(properties, found)
}

fn specifier(heap: &mut Heap, arg: MetaArg) -> Cell {
    match arg {
        MetaArg::Goal => Cell::int(0),
        MetaArg::Closure(missing) => Cell::int(missing.into()),
        MetaArg::Qualified => atom::COLON.into(),
        MetaArg::Data => heap.atom("?").into(),
    }
}

/// `'$modules'(Names)`, in no order.
fn modules(machine: &mut Machine, world: &mut World) -> Outcome {
    let names = world.loader.module_names(machine);
    let names = machine.new_list(&names)?;
    machine.unify(machine.arg(0), names)
}
