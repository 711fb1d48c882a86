//! Warnings that need the whole program: calls to predicates that nothing defines.

use super::context::LoadContext;
use super::diagnostic::Severity;
use super::lint::{CURLY_BRACES, narrow};
use super::message::suggestion;
use super::units;
use crate::catalogue::Takes;
use crate::machine::{ClauseLocation, Machine, MetaArg, Module, Outcome, PredId};
use crate::term::{Cell, Functor, Heap, atom};
use rustc_hash::FxHashSet;

/// Finding near names and the very call is slow, so only the first few warnings have them.
const MOST_HINTS: usize = 20;

/// What the clauses call, and what they might define while they run.
#[derive(Default)]
struct Survey {
    /// Each with its module, or with `user` if the call names none.
    undefined: Vec<(ClauseLocation, Module, Functor)>,
    /// Those that are named in a goal that changes or asks about the database.
    declared: FxHashSet<Functor>,
    /// Those that are named in any argument.
    mentioned: FxHashSet<Functor>,
    /// Whether some goal asserts a clause that is only known when it runs.
    asserts_anything: bool,
    loads_files: bool,
    /// Where a constraint is given `{}/1`.
    curly: Option<ClauseLocation>,
}

/// `'$check_program'` reports on what has been loaded since it last did. It waits while
/// files are being loaded, since they may define more.
pub(crate) fn check_program(machine: &mut Machine, cx: &mut LoadContext) -> Outcome {
    let loader = &mut cx.loader;
    if loader.checked_sources == loader.sources.len()
        || loader.stop_on_error
        || !loader.loads.is_empty()
    {
        return Ok(true);
    }
    let checked = std::mem::replace(&mut loader.checked_sources, loader.sources.len());
    units::inherit(machine, cx.loader);
    let (mut survey, mark) = (Survey::default(), machine.heap.mark());
    for id in machine.program.ids() {
        let clauses = machine.program[id].clauses().iter().filter(|clause| clause.is_rule);
        let placed = clauses.filter_map(|clause| Some((clause.clone(), clause.location?)));
        for (clause, location) in placed.collect::<Vec<_>>() {
            let (_, body) = clause.load(&mut machine.heap);
            survey.body(machine, cx, (clause.module, body), location);
            machine.heap.discard_above(mark);
        }
    }
    for (goal, module, location) in std::mem::take(&mut cx.loader.unchecked_goals) {
        let goal = machine.heap.load(&goal);
        survey.body(machine, cx, (module, goal), location);
    }
    let is_new = |location: ClauseLocation| location.file.0.get() as usize > checked;
    if let Some(location) = survey.curly.filter(|&location| is_new(location)) {
        let place = cx.loader.place(location);
        cx.loader.warn_of_braces(cx.reporter, CURLY_BRACES, Some(place));
    }
    if survey.loads_files || !cx.unknown_is_error {
        return Ok(true);
    }
    let Survey { mut undefined, declared: mut excused, mentioned, .. } = survey;
    excused.extend(mentioned.into_iter().filter(|_| survey.asserts_anything));
    undefined.sort_by_key(|(location, ..)| (location.file.0, location.offset));
    let mut reported = FxHashSet::default();
    undefined.retain(|&(location, module, functor)| {
        is_new(location) && !excused.contains(&functor) && reported.insert((module, functor))
    });
    for (count, (location, module, functor)) in undefined.into_iter().enumerate() {
        let name = machine.heap.text(functor.name()).to_owned();
        let mut message =
            format!("{} is not defined", cx.loader.show_predicate(machine, module, functor));
        let mut place = cx.loader.place(location);
        if count < MOST_HINTS {
            message += &suggestion(machine, cx.loader, &name, functor.arity());
            place = narrow(&place, &name);
        }
        cx.reporter.report(Severity::Warning, message, Some(place));
    }
    Ok(true)
}

impl Survey {
    fn body(
        &mut self,
        machine: &mut Machine,
        cx: &mut LoadContext,
        (home, body): (Module, Cell),
        location: ClauseLocation,
    ) {
        // Each goal with the number of arguments that it lacks.
        let (mut waiting, mut seen) = (vec![(home, body, 0)], FxHashSet::default());
        while let Some((module, goal, missing)) = waiting.pop() {
            let (module, goal) = module.strip(&machine.heap, goal);
            let Some(base) = machine.heap.functor(goal) else { continue };
            if !seen.insert((module, goal, missing)) {
                continue;
            }
            let args: Vec<_> = machine.heap.arguments(goal).collect();
            match (base.name(), &args[..]) {
                (
                    atom::COMMA | atom::SEMICOLON | atom::BAR | atom::ARROW | atom::SOFT_ARROW,
                    [_, _],
                )
                | (atom::NOT, [_]) => {
                    waiting.extend(args.iter().rev().map(|&part| (module, part, missing)));
                }
                (atom::CUT, []) | (atom::COLON, [_, _]) => {}
                // Only a grammar body has these with arguments missing.
                (atom::CURLY, &[inside]) if missing > 0 => waiting.push((module, inside, 0)),
                (atom::DOT | atom::NIL | atom::CURLY, _) if missing > 0 => {}
                _ => {
                    let arity = Functor::MAX_ARITY.min(args.len() + missing);
                    let functor = Functor::new(base.name(), arity);
                    let callee = cx.loader.visible(machine, module, functor);
                    let named = if module == home { Module::USER } else { module };
                    match callee {
                        Some(id) if starts_main_with_arguments(machine, id, module, &args) => {
                            continue;
                        }
                        Some(id) => {
                            let takes = cx.catalogue.takes(&machine.program[id]);
                            self.builtin(&machine.heap, takes, &args, location);
                        }
                        None => self.undefined.push((location, named, functor)),
                    }
                    let meta = callee.map_or(&[][..], |id| machine.program[id].meta());
                    for (position, &arg) in args.iter().enumerate() {
                        match meta.get(position) {
                            Some(MetaArg::Goal) => waiting.push((module, arg, 0)),
                            Some(&MetaArg::Closure(lacks)) => {
                                waiting.push((module, arg, lacks.into()));
                            }
                            _ => self.data(&machine.heap, arg, false),
                        }
                    }
                }
            }
        }
    }

    /// Takes note of the builtins that bear on what is defined, or that take aggregates.
    fn builtin(&mut self, heap: &Heap, takes: Takes, args: &[Cell], location: ClauseLocation) {
        let is_curly = |&arg: &Cell| heap.matching::<1>(arg, atom::CURLY).is_some();
        match takes {
            Takes::Files => {
                let is_library = |&spec: &Cell| heap.matching::<1>(spec, atom::LIBRARY).is_some();
                self.loads_files |= !args.first().is_some_and(is_library);
            }
            Takes::Predicates => {
                self.data(heap, args.first().copied().unwrap_or(Cell::NIL), true);
                self.asserts_anything |= args.first().is_none_or(|&clause| {
                    let head = heap.matching::<2>(clause, atom::NECK).map_or(clause, |it| it[0]);
                    Module::USER.strip(heap, head).1.is_var()
                });
            }
            Takes::Aggregate if args.get(1).is_some_and(is_curly) => {
                self.curly.get_or_insert(location);
            }
            Takes::Sets if args.iter().any(is_curly) => {
                self.curly.get_or_insert(location);
            }
            _ => {}
        }
    }

    fn data(&mut self, heap: &Heap, term: Cell, is_declared: bool) {
        let functors = if is_declared { &mut self.declared } else { &mut self.mentioned };
        let (mut waiting, mut seen) = (vec![term], FxHashSet::default());
        while let Some(term) = waiting.pop() {
            let Some(functor) = heap.functor(term).filter(|_| seen.insert(term)) else { continue };
            functors.insert(functor);
            functors.extend(heap.matching(term, atom::SLASH).and_then(|[name, arity]| {
                let arity = usize::try_from(arity.as_int()?).ok()?;
                Some(Functor::new(name.as_atom()?, arity.min(Functor::MAX_ARITY)))
            }));
            waiting.extend(heap.arguments(term));
        }
    }
}

/// Whether this is `initialization(main, main)`, and there is a `main/1` for it to call.
fn starts_main_with_arguments(
    machine: &Machine,
    id: PredId,
    module: Module,
    args: &[Cell],
) -> bool {
    let (heap, program, &[goal, when]) = (&machine.heap, &machine.program, args) else {
        return false;
    };
    let (module, goal) = module.strip(heap, goal);
    let Some(main) = goal.as_atom().filter(|&name| goal == when && heap.text(name) == "main")
    else {
        return false;
    };
    heap.text(program[id].functor.name()) == "initialization"
        && program.resolve(module, Functor::new(main, 1)).is_some()
}

/// `'$not_run'(Module:Goal)` keeps a directive that checking passes over, to look at its calls.
pub(crate) fn not_run(machine: &mut Machine, cx: &mut LoadContext) -> Outcome {
    let (module, goal) = Module::USER.strip(&machine.heap, machine.arg(0));
    let (goal, loader) = (machine.heap.record(goal), &mut cx.loader);
    loader.unchecked_goals.extend(loader.current_location().map(|at| (goal, module, at)));
    Ok(true)
}
