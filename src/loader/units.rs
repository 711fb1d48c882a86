//! Units of tests. Each is a module, in which a clause of `test/1,2` becomes two of `'$test'/4`:
//!
//! ```text
//! '$test'(options, Number-Place, Name, Options).
//! '$test'(body, Number-Place, Name, Options) :- Body.
//! ```

use super::context::LoadContext;
use super::modules::import_all;
use super::parts::ClauseParts;
use super::state::{Load, Loader, Unit, location_term};
use crate::machine::{Definition, Machine, Module, Neck, Outcome, Position, Thrown};
use crate::term::{Cell, Functor, atom};

/// `'$begin_unit'(Name, Options)`
pub(crate) fn begin_unit(machine: &mut Machine, cx: &mut LoadContext) -> Outcome {
    let (name, options) =
        (machine.expect_atom(machine.arg(0))?, machine.heap.record(machine.arg(1)));
    let (location, Loader { loads, units, .. }) = (cx.loader.current_location(), &mut *cx.loader);
    let Some((load, location)) = loads.last_mut().zip(location) else { return Ok(false) };
    let module = format!("plunit_{}", machine.heap.text(name));
    let (module, parent) = (Module(machine.heap.atom(&module)), load.module);
    (load.module, load.around_unit) = (module, Some(parent));
    let id = machine.program.intern(module, Functor::new(machine.heap.atom("$test"), 4));
    machine.program.define(id, Definition::Dynamic);
    units.retain(|unit| unit.name != name);
    units.push(Unit { name, module, parent, options, location });
    Ok(true)
}

/// Adds the clause if it is a test, and says whether it was.
pub(super) fn add_test(
    machine: &mut Machine,
    cx: &mut LoadContext,
    &ClauseParts { owner, context, functor, head, body, .. }: &ClauseParts,
) -> Result<bool, Thrown> {
    let (location, loader) = (cx.loader.current_location(), &mut *cx.loader);
    let load =
        loader.loads.last().filter(|load| load.around_unit.is_some() && load.module == owner);
    let Some((load, location)) = load.zip(location) else { return Ok(false) };
    let heap = &mut machine.heap;
    if heap.text(functor.name()) != "test" || !matches!(functor.arity(), 1 | 2) {
        return Ok(false);
    }
    let (name, options) = (heap.arg(head, 0), heap.arguments(head).nth(1).unwrap_or(Cell::NIL));
    let id = machine.program.intern(owner, Functor::new(heap.atom("$test"), 4));
    loader.files[load.file].predicates.insert(id);
    let key = [Cell::index(machine.program[id].clauses().len()), location_term(heap, location)];
    let key = heap.structure(atom::MINUS, &key);
    for (part, body) in [("body", body), ("options", atom::TRUE.into())] {
        let args = [machine.heap.atom(part).into(), key, name, options];
        let head = machine.heap.term("$test", &args);
        machine.add_clause(
            id,
            (head, Neck::Unifying, body),
            context,
            Some(location),
            Position::Back,
        )?;
    }
    Ok(true)
}

/// Lets each unit see, and change, all that the module around it has.
pub(super) fn inherit(machine: &mut Machine, loader: &Loader) {
    let program = &mut machine.program;
    for unit in &loader.units {
        let all = program.ids().map(|id| &program[id]);
        let own = all.filter(|it| {
            it.module == unit.parent && !matches!(it.definition(), Definition::Undefined)
        });
        let functors: Vec<_> = own.map(|predicate| predicate.functor).collect();
        import_all(program, unit.parent, unit.module, &functors);
    }
}

/// `'$units'(Units)` gives `unit(Name, Module, Options, Place)` for each.
pub(crate) fn list(machine: &mut Machine, cx: &mut LoadContext) -> Outcome {
    inherit(machine, cx.loader);
    let heap = &mut machine.heap;
    let units = cx.loader.units.iter().map(|unit| {
        let (options, place) = (heap.load(&unit.options), location_term(heap, unit.location));
        heap.term("unit", &[unit.name.into(), unit.module.0.into(), options, place])
    });
    let units: Vec<_> = units.collect();
    let units = heap.list(&units);
    machine.unify(machine.arg(0), units)
}

/// `'$resume_tests'` starts to load a block that was left out, and fails if there is none.
pub(crate) fn resume(_: &mut Machine, cx: &mut LoadContext) -> Outcome {
    let loader = &mut *cx.loader;
    let Some(file) = loader.files.iter().position(|file| !file.skipped_tests.is_empty()) else {
        return Ok(false);
    };
    let (reading, module, braces, quotes) = loader.files[file].skipped_tests.remove(0);
    loader.loads.push(Load { is_only_tests: true, ..Load::new(file, reading, module, cx.syntax) });
    (cx.syntax.braces, cx.syntax.double_quotes) = (braces, quotes);
    Ok(true)
}
