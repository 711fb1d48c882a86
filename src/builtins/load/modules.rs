//! Declaring modules and meta-predicates, and importing.

use super::files::locate;
use crate::builtins::World;
use crate::builtins::database::indicators;
use crate::builtins::diagnostic::Severity;
use crate::machine::{Definition, Exception, Formal, Machine, MetaArg, Module, Outcome, Program};
use crate::term::{Cell, Functor, View, atom};

/// The predicates in an export or import list. Operators are declared by the loop in Prolog.
pub(super) fn listed(machine: &mut Machine, list: Cell) -> Result<Vec<Functor>, Exception> {
    let mut functors = Vec::new();
    for item in machine.expect_list(list)? {
        if machine.heap.matching::<3>(item, atom::OP).is_none() {
            functors.extend(indicators(machine, item)?.into_iter().map(|(_, functor)| functor));
        }
    }
    functors.retain(|functor| functor.arity() <= Program::MAX_ARITY);
    Ok(functors)
}

/// `'$module'(Name, Exports)` puts the rest of the file in a module.
pub(super) fn module(machine: &mut Machine, world: &mut World) -> Outcome {
    let [name, exports] = machine.args();
    let (mut module, exports) = (Module(machine.expect_atom(name)?), listed(machine, exports)?);
    if module == Module::SYSTEM {
        return Err(Formal::Permission("redefine", "module", name).into());
    }
    // A program may have its own `lists`, and the library must go on working.
    if super::library::has_module(machine.heap.text(module.0)) {
        let own = format!("user_{}", machine.heap.text(module.0));
        module = Module(machine.heap.atom(&own));
    }
    let Some(location) = world.loader.current_location() else { return Ok(false) };
    for functor in &exports {
        let args: Vec<_> = (0..functor.arity()).map(|_| machine.heap.new_var()).collect();
        let goal = machine.heap.structure(functor.name(), &args);
        world.loader.unchecked_goals.push((machine.heap.record(goal), module, location));
    }
    let Some(load) = world.loader.loads.last_mut() else { return Ok(false) };
    let file = &mut world.loader.files[load.file];
    (load.module, file.module, file.is_module) = (module, module, true);
    world.loader.exports.insert(module, exports);
    Ok(true)
}

/// `'$import'(Module, Spec, Which)` imports from a spec that is loaded: `all`, a list, or
/// `except(List)`. With `reexport(Which)` the module exports them too.
pub(super) fn import(machine: &mut Machine, world: &mut World) -> Outcome {
    let [into, spec, which] = machine.args();
    let into = Module(machine.expect_atom(into)?);
    let reexport = machine.heap.atom("reexport");
    let reexported = machine.heap.matching(which, reexport).map(|[which]| which);
    let which = reexported.unwrap_or(which);
    let Some(from) = locate(machine, world, spec)?.module(world) else { return Ok(true) };
    let mut functors = world.loader.exports.get(&from).cloned().unwrap_or_default();
    if let Some([excepted]) = machine.heap.matching(which, atom::EXCEPT) {
        let excepted = listed(machine, excepted)?;
        functors.retain(|functor| !excepted.contains(functor));
    } else if which != atom::ALL.into() {
        let wanted = listed(machine, which)?;
        for &functor in wanted.iter().filter(|functor| !functors.contains(functor)) {
            // What SWI-Prolog keeps in one library may be built in here, or in another.
            if !machine.program.is_library(from) {
                let (name, module) =
                    (world.show_functor(machine, functor), machine.heap.text(from.0));
                let message = format!("the module {module} does not export {name}");
                world.report(Severity::Warning, message, world.loader.current_place());
            }
        }
        functors.retain(|functor| wanted.contains(functor));
    }
    import_all(&mut machine.program, from, into, &functors);
    if reexported.is_some() {
        world.loader.exports.entry(into).or_default().extend(functors);
    }
    Ok(true)
}

/// A module's own definitions come before its imports.
pub(super) fn import_all(program: &mut Program, from: Module, into: Module, functors: &[Functor]) {
    for &functor in functors.iter().filter(|_| from != into) {
        let (source, target) = (program.intern(from, functor), program.intern(into, functor));
        let replaces = match program[target].definition() {
            Definition::Undefined => true,
            Definition::Imported(earlier) => program.is_library(program[earlier].module),
            _ => false,
        };
        if replaces {
            program.define(target, Definition::Imported(source));
        }
    }
}

/// Takes a head, or a list or a conjunction of them.
pub(super) fn meta_predicate(machine: &mut Machine, heads: Cell) -> Result<(), Exception> {
    let (mut waiting, mut visits) = (vec![(Module::USER, heads)], 0);
    while let Some((module, head)) = waiting.pop() {
        machine.count_visit(&mut visits)?;
        let (module, head) = module.strip(&machine.heap, head);
        let functor =
            machine.heap.functor(head).ok_or_else(|| Exception::expected("callable", head))?;
        if functor == Functor::LIST || functor == Functor::new(atom::COMMA, 2) {
            waiting.extend(machine.heap.arguments(head).map(|part| (module, part)));
        } else if functor.arity() > Program::MAX_ARITY {
            return Err(Formal::Representation("max_procedure_arity").into());
        } else if head != Cell::NIL {
            let meta = machine
                .heap
                .arguments(head)
                .map(|arg| meta_arg(machine, arg))
                .collect::<Result<_, _>>()?;
            let id = machine.program.intern(module, functor);
            machine.program.declare_meta(id, meta);
        }
    }
    Ok(())
}

fn meta_arg(machine: &Machine, arg: Cell) -> Result<MetaArg, Exception> {
    match (arg.as_int(), machine.heap.view(arg)) {
        (Some(0), _) | (_, View::Atom(atom::CARET)) => Ok(MetaArg::Goal),
        (Some(missing @ 1..=9), _) => Ok(MetaArg::Closure(missing as u8)),
        (_, View::Atom(atom::INT_DIV)) => Ok(MetaArg::Closure(2)),
        (_, View::Atom(atom::COLON)) => Ok(MetaArg::Qualified),
        (_, View::Atom(_)) => Ok(MetaArg::Data),
        (_, View::Var(_)) => Err(Formal::Instantiation.into()),
        _ => Err(Formal::Domain("meta_argument_specifier", arg).into()),
    }
}
