//! Adding the clauses that a file holds.

use super::context::LoadContext;
use super::definable::definable;
use super::diagnostic::Severity;
use super::indicators::indicators;
use super::message::describe;
use super::parts::ClauseParts;
use super::state::{Load, Loader, show_functor};
use super::{absent, rules, units};
use crate::catalogue::Catalogue;
use crate::machine::{Definition, Fault, Machine, Outcome, Position, PredId, Thrown};
use crate::syntax::Dialect;
use crate::term::{Cell, Functor, atom};
use rustc_hash::FxHashSet;

pub(crate) fn add_or_report(
    machine: &mut Machine,
    cx: &mut LoadContext,
    term: Cell,
) -> Result<(), Thrown> {
    let Err(exception) = add(machine, cx, term) else { return Ok(()) };
    let Fault::Error(formal) = *exception.0 else { return Err(exception) };
    let ball = formal.ball(&mut machine.heap);
    let message = describe(machine, cx, ball);
    cx.reporter.report(Severity::Error, message, cx.loader.current_place());
    Ok(())
}

fn add(machine: &mut Machine, cx: &mut LoadContext, term: Cell) -> Result<(), Thrown> {
    let Some(&Load { file, module, last, .. }) = cx.loader.loads.last() else { return Ok(()) };
    let term = rules::keep_fact(&mut machine.heap, cx.loader, term);
    let parts @ ClauseParts { owner, context, functor, head, neck, body } =
        ClauseParts::of(machine, cx.syntax, module, term)?;
    cx.loader.load_named_by(machine, body);
    if units::add_test(machine, cx, &parts)? {
        return Ok(());
    }
    let continues = last.filter(|&id| {
        machine.program[id].functor == functor && machine.program[id].module == owner
    });
    let predicate = match continues {
        Some(id) => id,
        None => {
            let id = definable(machine, cx.catalogue, owner, functor)?;
            begin_run(machine, cx, id);
            id
        }
    };
    if !matches!(machine.program[predicate].definition(), Definition::Static | Definition::Dynamic)
    {
        machine.program.define(predicate, Definition::Static);
    }
    rules::check_kind(machine, cx.loader, predicate, neck)?;
    let vacancies = cx.loader.files[file].vacancies.get_mut(&predicate);
    let position =
        vacancies.map_or(Position::Back, |it| it.take(machine.program[predicate].clauses()));
    let location = cx.loader.current_location();
    machine.add_clause(predicate, (head, neck, body), context, location, position)?;
    Ok(())
}

/// Takes note of a run of clauses for one predicate. A file's first replaces another file's.
fn begin_run(machine: &mut Machine, cx: &mut LoadContext, id: PredId) {
    let loader = &mut cx.loader;
    let Some(load) = loader.loads.last_mut() else { return };
    load.last = Some(id);
    let is_first = loader.files[load.file].predicates.insert(id);
    let predicate = &machine.program[id];
    let functor = predicate.functor;
    if is_first
        && absent::is_hook(machine.heap.text(functor.name()), functor.arity(), cx.syntax.swi)
    {
        let name = show_functor(machine, functor);
        let message = format!("{name} is not a hook here: it runs only if the program calls it");
        cx.reporter.report(Severity::Warning, message, cx.loader.current_place());
    }
    let loader = &cx.loader;
    if !matches!(predicate.definition(), Definition::Static) || loader.multifile.contains(&id) {
        return;
    }
    let Some(earlier) = predicate.clauses().iter().next().and_then(|clause| clause.location) else {
        return;
    };
    let (earlier, is_allowed) = (
        loader.source(earlier.file).clone(),
        loader.allows_scattering
            || loader.discontiguous.contains(&id)
            || loader.current_dialect() == Dialect::Setlog,
    );
    let name = show_functor(machine, predicate.functor);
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
    cx.reporter.report(Severity::Warning, message, cx.loader.current_place());
}

/// `discontiguous(Indicators)`
pub(crate) fn discontiguous(machine: &mut Machine, cx: &mut LoadContext) -> Outcome {
    declare(machine, cx.catalogue, &mut cx.loader.discontiguous)
}

/// `multifile(Indicators)`
pub(crate) fn multifile(machine: &mut Machine, cx: &mut LoadContext) -> Outcome {
    declare(machine, cx.catalogue, &mut cx.loader.multifile)
}

/// Also defines the predicates, with no clauses.
fn declare(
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
pub(super) fn has_expansion(machine: &Machine, loader: &Loader) -> bool {
    let hook = loader.loads.last().and_then(|load| machine.program.resolve(load.module, EXPANSION));
    hook.is_some_and(|id| machine.program[id].clauses().len() > 0)
}

/// Whether the last clause was one of `term_expansion/2`.
pub(super) fn is_expansion(machine: &Machine, loader: &Loader) -> bool {
    loader
        .loads
        .last()
        .and_then(|load| load.last)
        .is_some_and(|id| machine.program[id].functor == EXPANSION)
}
