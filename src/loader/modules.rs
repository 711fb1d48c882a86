//! Declaring modules and meta-predicates, and importing.

use super::context::LoadContext;
use super::diagnostic::Severity;
use super::files::locate;
use super::indicators::listed;
use super::library::has_module;
use super::state::{Loader, show_functor};
use crate::machine::{Definition, Formal, Machine, Module, Outcome, Program};
use crate::syntax::Operators;
use crate::term::{Atom, Cell, Functor, Heap, atom};

/// `'$module'(Name, Exports)` puts the rest of the file in a module.
pub(crate) fn module(machine: &mut Machine, cx: &mut LoadContext) -> Outcome {
    let [name, exports] = machine.args();
    let (mut module, exports) = (Module(machine.expect_atom(name)?), listed(machine, exports)?);
    if module == Module::SYSTEM {
        return Err(Formal::Permission("redefine", "module", name).into());
    }
    // A program may have its own `lists`, and the library must go on working.
    if has_module(machine.heap.text(module.0)) {
        let own = format!("user_{}", machine.heap.text(module.0));
        module = Module(machine.heap.atom(&own));
    }
    let Some(location) = cx.loader.current_location() else { return Ok(false) };
    for functor in &exports {
        let args: Vec<_> = (0..functor.arity()).map(|_| machine.heap.new_var()).collect();
        let goal = machine.heap.structure(functor.name(), &args);
        cx.loader.unchecked_goals.push((machine.heap.record(goal), module, location));
    }
    let Some(load) = cx.loader.loads.last_mut() else { return Ok(false) };
    let file = &mut cx.loader.files[load.file];
    (load.module, file.module, file.is_module) = (module, module, true);
    cx.loader.exports.insert(module, exports);
    if cx.syntax.swi {
        file.exported_operators = operator_names(&machine.heap, machine.arg(1));
        let global = cx.loader.loads.iter().find_map(|load| load.outer_operators.clone());
        let own = global.unwrap_or_else(|| cx.syntax.operators.clone());
        enter_operators(cx, own);
    }
    Ok(true)
}

/// The names in the `op/3` terms of a list of exports.
fn operator_names(heap: &Heap, exports: Cell) -> Vec<Atom> {
    let declared = heap.items(exports).filter_map(|export| heap.matching::<3>(export, atom::OP));
    let names = declared.flat_map(|[.., names]| heap.items(names).chain([names]));
    names.filter_map(Cell::as_atom).collect()
}

/// Reads the rest of the file with a table of its own.
pub(super) fn enter_operators(cx: &mut LoadContext, own: Operators) {
    if let Some(load) = cx.loader.loads.last_mut() {
        load.outer_operators.get_or_insert(std::mem::replace(&mut cx.syntax.operators, own));
    }
}

fn import_operators(cx: &mut LoadContext, from: Module, is_reexported: bool) {
    let Loader { files, loads, .. } = &mut *cx.loader;
    let Some(file) = files.iter().find(|file| file.is_module && file.module == from) else {
        return;
    };
    let names = file.exported_operators.clone();
    if let Some(operators) = &file.operators {
        names.iter().for_each(|&name| cx.syntax.operators.import(operators, name));
    }
    if let Some(load) = loads.last().filter(|_| is_reexported) {
        files[load.file].exported_operators.extend(names);
    }
}

impl Loader {
    /// The tables of operators that the modules being loaded have set aside.
    pub fn outer_operators(&mut self) -> impl Iterator<Item = &mut Operators> {
        self.loads.iter_mut().filter_map(|load| load.outer_operators.as_mut())
    }
}

/// `'$import'(Module, Spec, Which)` imports from a spec that is loaded: `all`, a list, or
/// `except(List)`. With `reexport(Which)` the module exports them too.
pub(crate) fn import(machine: &mut Machine, cx: &mut LoadContext) -> Outcome {
    let [into, spec, which] = machine.args();
    let into = Module(machine.expect_atom(into)?);
    let reexport = machine.heap.atom("reexport");
    let reexported = machine.heap.matching(which, reexport).map(|[which]| which);
    let which = reexported.unwrap_or(which);
    let Some(from) = locate(machine, cx, spec)?.module(cx.loader) else { return Ok(true) };
    if machine.heap.text(from.0) == "clpfd" {
        cx.syntax.operators.adopt_latent(&mut machine.heap);
        cx.loader.has_clpfd = true;
        if let Some(load) = cx.loader.loads.last() {
            cx.loader.files[load.file].imports_clpfd = true;
        }
    }
    import_operators(cx, from, reexported.is_some());
    let mut functors = cx.loader.exports.get(&from).cloned().unwrap_or_default();
    if let Some([excepted]) = machine.heap.matching(which, atom::EXCEPT) {
        let excepted = listed(machine, excepted)?;
        functors.retain(|functor| !excepted.contains(functor));
    } else if which != atom::ALL.into() {
        let wanted = listed(machine, which)?;
        for &functor in wanted.iter().filter(|functor| !functors.contains(functor)) {
            // What SWI-Prolog keeps in one library may be built in here, or in another.
            if !machine.program.is_library(from) {
                let (name, module) = (show_functor(machine, functor), machine.heap.text(from.0));
                let message = format!("the module {module} does not export {name}");
                cx.reporter.report(Severity::Warning, message, cx.loader.current_place());
            }
        }
        functors.retain(|functor| wanted.contains(functor));
    }
    import_all(&mut machine.program, from, into, &functors);
    if reexported.is_some() {
        cx.loader.exports.entry(into).or_default().extend(functors);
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
