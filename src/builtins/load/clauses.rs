//! Adding the clauses that a file holds.

use super::{Load, load_named_by, units};
use crate::builtins::database::{definable, indicators};
use crate::builtins::diagnostic::Severity;
use crate::builtins::grammar::translate_rule;
use crate::builtins::message::describe;
use crate::builtins::{World, absent};
use crate::catalogue::Catalogue;
use crate::machine::{Definition, Exception, Fault, Machine, Module, Outcome, Position, PredId};
use crate::term::{Cell, Functor, atom};
use rustc_hash::FxHashSet;

/// A clause or a grammar rule, taken apart.
#[derive(Clone, Copy)]
pub(super) struct Parts {
    /// The module of the predicate, and the one that the body runs in.
    pub owner: Module,
    pub context: Module,
    pub functor: Functor,
    pub head: Cell,
    pub body: Cell,
}

impl Parts {
    pub fn of(machine: &mut Machine, module: Module, term: Cell) -> Result<Parts, Exception> {
        let (context, mut term) = module.strip(&machine.heap, term);
        if let Some([head, body]) = machine.heap.matching(term, atom::RULE) {
            term = translate_rule(machine, head, body)?;
        }
        let [head, body] =
            machine.heap.matching(term, atom::NECK).unwrap_or([term, atom::TRUE.into()]);
        let (owner, head) = context.strip(&machine.heap, head);
        let functor =
            machine.heap.functor(head).ok_or_else(|| Exception::expected("callable", head))?;
        Ok(Parts { owner, context, functor, head, body })
    }
}

pub(super) fn add_or_report(
    machine: &mut Machine,
    world: &mut World,
    term: Cell,
) -> Result<(), Exception> {
    let Err(exception) = add(machine, world, term) else { return Ok(()) };
    let Fault::Error(formal) = *exception.0 else { return Err(exception) };
    let ball = formal.ball(&mut machine.heap);
    let message = describe(machine, world, ball);
    world.report(Severity::Error, message, world.loader.current_place());
    Ok(())
}

fn add(machine: &mut Machine, world: &mut World, term: Cell) -> Result<(), Exception> {
    let Some(&Load { file, module, last, .. }) = world.loader.loads.last() else { return Ok(()) };
    let parts @ Parts { owner, context, functor, head, body } = Parts::of(machine, module, term)?;
    load_named_by(machine, world, body);
    if units::add_test(machine, world, &parts)? {
        return Ok(());
    }
    let continues = last.filter(|&id| {
        machine.program[id].functor == functor && machine.program[id].module == owner
    });
    let predicate = match continues {
        Some(id) => id,
        None => {
            let id = definable(machine, &world.catalogue, owner, functor)?;
            begin_run(machine, world, id);
            id
        }
    };
    if !matches!(machine.program[predicate].definition(), Definition::Static | Definition::Dynamic)
    {
        machine.program.define(predicate, Definition::Static);
    }
    let vacancies = world.loader.files[file].vacancies.get_mut(&predicate);
    let position =
        vacancies.map_or(Position::Back, |it| it.take(machine.program[predicate].clauses()));
    machine.add_clause(predicate, (head, body), context, world.loader.current_location(), position)
}

/// Takes note of a run of clauses for one predicate. A file's first replaces another file's.
fn begin_run(machine: &mut Machine, world: &mut World, id: PredId) {
    let loader = &mut world.loader;
    let Some(load) = loader.loads.last_mut() else { return };
    load.last = Some(id);
    let is_first = loader.files[load.file].predicates.insert(id);
    let predicate = &machine.program[id];
    let functor = predicate.functor;
    if is_first && absent::is_hook(machine.heap.text(functor.name()), functor.arity()) {
        let name = world.show_functor(machine, functor);
        let message = format!("{name} is not a hook here: it runs only if the program calls it");
        world.report(Severity::Warning, message, world.loader.current_place());
    }
    let loader = &world.loader;
    if !matches!(predicate.definition(), Definition::Static) || loader.multifile.contains(&id) {
        return;
    }
    let Some(earlier) = predicate.clauses().iter().next().and_then(|clause| clause.location) else {
        return;
    };
    let (earlier, is_allowed) = (
        loader.source(earlier.file).clone(),
        loader.allows_scattering || loader.discontiguous.contains(&id),
    );
    let name = world.show_functor(machine, predicate.functor);
    let message = if is_first {
        machine.erase_where(id, |_| true);
        format!("this replaces the definition of {name} in {}", earlier.name)
    } else if !is_allowed {
        format!(
            "the clauses of {name} are not together; if that is meant, declare `:- discontiguous {name}.`"
        )
    } else {
        return;
    };
    world.report(Severity::Warning, message, world.loader.current_place());
}

/// `discontiguous/1` and `multifile/1`, which also define the predicates, with no clauses.
pub(super) fn declare(
    machine: &mut Machine,
    catalogue: &Catalogue,
    declared: &mut FxHashSet<PredId>,
) -> Outcome {
    for (module, functor) in indicators(machine, machine.arg(0))? {
        let id = definable(machine, catalogue, module, functor)?;
        if matches!(
            machine.program[id].definition(),
            Definition::Undefined | Definition::Imported(_)
        ) {
            machine.program.define(id, Definition::Static);
        }
        declared.insert(id);
    }
    Ok(true)
}

const EXPANSION: Functor = Functor::new(atom::TERM_EXPANSION, 2);

/// Whether `term_expansion/2` applies to the file being loaded.
pub(super) fn has_expansion(machine: &Machine, world: &World) -> bool {
    let hook =
        world.loader.loads.last().and_then(|load| machine.program.resolve(load.module, EXPANSION));
    hook.is_some_and(|id| machine.program[id].clauses().len() > 0)
}

/// Whether the last clause was one of `term_expansion/2`.
pub(super) fn is_expansion(machine: &Machine, world: &World) -> bool {
    world
        .loader
        .loads
        .last()
        .and_then(|load| load.last)
        .is_some_and(|id| machine.program[id].functor == EXPANSION)
}
