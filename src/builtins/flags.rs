//! The Prolog flags.

use super::{Table, World};
use crate::machine::{Evaluator, Formal, Machine, Outcome};
use crate::syntax::{Braces, DoubleQuotes};
use crate::term::{Atom, Cell, Functor, Heap, Record, atom};

pub(super) const TABLE: Table = &[
    ("current_prolog_flag", 2, current),
    ("set_prolog_flag", 2, set),
    ("create_prolog_flag", 3, create),
];

/// A program may create a flag of this name, which then hides the solver's.
const EFFORT: &str = "effort";

/// The flags that can change, other than those in `Syntax`.
#[derive(Default)]
pub(crate) struct Flags {
    pub argv: Vec<String>,
    /// Whether the top level traces its queries.
    pub tracing: bool,
    pub unknown: Unknown,
    debug: bool,
    created: Vec<(Atom, Record)>,
}

impl World {
    /// Whether a result that can never match only fails, as in SWI-Prolog, where ISO has an error.
    pub(super) fn is_lenient(&self) -> bool {
        self.syntax.swi && !self.syntax.iso
    }
}

/// What a call to an undefined predicate does.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Unknown {
    #[default]
    Error,
    Warning,
    Fail,
}

/// A flag whose value is one of a few atoms.
trait AtomFlag {
    fn name(&self) -> &'static str;
    /// Says whether the name is one of them.
    fn choose(&mut self, name: &str) -> bool;
}

struct Enumerated<'a, T: 'static>(&'a mut T, &'static [(&'static str, T)]);

impl<T: Copy + PartialEq> AtomFlag for Enumerated<'_, T> {
    fn name(&self) -> &'static str {
        self.1.iter().find(|(_, value)| value == self.0).map_or("", |(name, _)| name)
    }

    fn choose(&mut self, wanted: &str) -> bool {
        let found = self.1.iter().find(|(name, _)| *name == wanted);
        found.map(|&(_, value)| *self.0 = value).is_some()
    }
}

fn settings<'a>(
    evaluator: &'a mut Evaluator,
    world: &'a mut World,
) -> Vec<(&'static str, Box<dyn AtomFlag + 'a>)> {
    const BOOLEAN: &[(&str, bool)] = &[("true", true), ("false", false)];
    const SWITCH: &[(&str, bool)] =
        &[("on", true), ("off", false), ("true", true), ("false", false)];
    const UNKNOWN: &[(&str, Unknown)] =
        &[("error", Unknown::Error), ("warning", Unknown::Warning), ("fail", Unknown::Fail)];
    const BRACES: &[(&str, Braces)] = &[("set", Braces::Set), ("curly", Braces::Curly)];
    const QUOTES: &[(&str, DoubleQuotes)] = &[
        ("codes", DoubleQuotes::Codes),
        ("chars", DoubleQuotes::Chars),
        ("atom", DoubleQuotes::Atom),
        ("string", DoubleQuotes::String),
    ];
    let World { flags, syntax, loader, .. } = world;
    vec![
        ("char_conversion", Box::new(Enumerated(&mut syntax.conversions.enabled, SWITCH))),
        ("debug", Box::new(Enumerated(&mut flags.debug, SWITCH))),
        ("unknown", Box::new(Enumerated(&mut flags.unknown, UNKNOWN))),
        ("double_quotes", Box::new(Enumerated(&mut syntax.double_quotes, QUOTES))),
        ("braces", Box::new(Enumerated(&mut syntax.braces, BRACES))),
        ("prefer_integers", Box::new(Enumerated(&mut evaluator.prefer_integers, BOOLEAN))),
        ("iso", Box::new(Enumerated(&mut syntax.iso, BOOLEAN))),
        ("tracing", Box::new(Enumerated(&mut flags.tracing, BOOLEAN))),
        ("load_tests", Box::new(Enumerated(&mut loader.load_tests, BOOLEAN))),
    ]
}

fn read_only(heap: &mut Heap, world: &World) -> [(&'static str, Cell); 9] {
    let argv: Vec<Cell> = world.flags.argv.iter().map(|arg| heap.atom(arg).into()).collect();
    let parts = env!("CARGO_PKG_VERSION").split('.').filter_map(|part| part.parse::<i64>().ok());
    [
        ("bounded", atom::FALSE.into()),
        ("max_integer", heap.integer(i64::MAX)),
        ("min_integer", heap.integer(i64::MIN)),
        ("integer_rounding_function", heap.atom("toward_zero").into()),
        ("max_arity", Cell::index(Functor::MAX_ARITY)),
        ("occurs_check", atom::TRUE.into()),
        ("argv", heap.list(&argv)),
        ("dialect", heap.atom(if world.syntax.swi { "swi" } else { "tetralog" }).into()),
        ("version", Cell::int(parts.fold(0, |version, part| 100 * version + part))),
    ]
}

fn all(machine: &mut Machine, world: &mut World) -> Vec<(Atom, Cell)> {
    let Machine { heap, evaluator, solver, .. } = machine;
    let mut flags = read_only(heap, world).to_vec();
    if world.syntax.swi {
        flags.extend(SWI_FIXED.iter().map(|&(name, value)| (name, heap.atom(value).into())));
    }
    if !world.flags.created.iter().any(|it| heap.text(it.0) == EFFORT) {
        flags.push((EFFORT, heap.integer(solver.effort.try_into().unwrap_or(i64::MAX))));
    }
    flags.extend(
        settings(evaluator, world)
            .into_iter()
            .map(|(name, setting)| (name, heap.atom(setting.name()).into())),
    );
    let mut flags: Vec<_> =
        flags.into_iter().map(|(name, value)| (heap.atom(name), value)).collect();
    flags.extend(world.flags.created.iter().map(|(name, value)| (*name, heap.load(value))));
    flags
}

fn current(machine: &mut Machine, world: &mut World) -> Outcome {
    let [flag, value] = machine.args();
    let flags = all(machine, world);
    if flag.is_var() {
        let heap = &mut machine.heap;
        let pairs: Vec<_> =
            flags.iter().map(|&(name, value)| heap.cons(name.into(), value)).collect();
        let wanted = heap.cons(flag, value);
        return machine.unify_each(wanted, &pairs);
    }
    let wanted = machine.expect_atom(flag)?;
    match flags.into_iter().find(|&(name, _)| name == wanted) {
        Some((_, found)) => machine.unify(value, found),
        None if world.is_lenient() => Ok(false),
        None if !world.syntax.iso && is_foreign(machine.heap.text(wanted)) => Ok(false),
        None => Err(Formal::Domain("prolog_flag", flag).into()),
    }
}

/// SWI-Prolog's flags that only tune it, so that a program means the same without them.
const IGNORED: &[&str] = &[
    "answer_write_options",
    "autoload",
    "clpfd_goal_expansion",
    "clpfd_monotonic",
    "clpfd_propagation",
    "color_term",
    "debugger_write_options",
    "encoding",
    "gc",
    "generate_debug_info",
    "last_call_optimisation",
    "optimise",
    "stack_limit",
    "toplevel_print_anon",
    "toplevel_print_options",
    "verbose",
    "verbose_load",
];

/// Those that would change a program's meaning, with the one value that they have in its dialect.
const SWI_FIXED: &[(&str, &str)] = &[
    ("back_quotes", "codes"),
    ("character_escapes", "true"),
    ("float_overflow", "error"),
    ("float_rounding", "to_nearest"),
    ("float_undefined", "error"),
    ("float_zero_div", "error"),
    ("prefer_rationals", "false"),
    ("rational_syntax", "compatibility"),
    ("var_prefix", "false"),
];

/// Portable programs ask for SWI-Prolog's flags, to learn what they are running on.
fn is_foreign(name: &str) -> bool {
    const PROBED: &[&str] =
        &["apple", "executable", "os_argv", "threads", "unix", "version_data", "windows", "xref"];
    PROBED.contains(&name) || IGNORED.contains(&name)
}

fn set(machine: &mut Machine, world: &mut World) -> Outcome {
    let [flag, value] = machine.args();
    if value.is_var() {
        return Err(Formal::Instantiation.into());
    }
    let name = machine.expect_atom(flag)?;
    let is_flag = exists(machine, world, name);
    let Machine { heap, evaluator, solver, .. } = machine;
    let unfit =
        |heap: &mut Heap| Formal::Domain("flag_value", heap.structure(atom::PLUS, &[flag, value]));
    if let Some((_, mut setting)) =
        settings(evaluator, world).into_iter().find(|it| it.0 == heap.text(name))
    {
        if value.as_atom().is_some_and(|value| setting.choose(heap.text(value))) {
            return Ok(true);
        }
        return Err(unfit(heap).into());
    }
    if let Some(created) = world.flags.created.iter_mut().find(|created| created.0 == name) {
        created.1 = heap.record(value);
        return Ok(true);
    }
    match heap.text(name) {
        EFFORT => {
            let effort = value.as_int().filter(|&effort| effort > 0).ok_or_else(|| unfit(heap))?;
            solver.effort = effort.unsigned_abs();
            Ok(true)
        }
        "occurs_check" if value == atom::TRUE.into() => Ok(true),
        text if IGNORED.contains(&text) => Ok(true),
        text if is_flag
            && value.as_atom().is_some_and(|it| SWI_FIXED.contains(&(text, heap.text(it)))) =>
        {
            Ok(true)
        }
        _ if is_flag => Err(Formal::Permission("modify", "flag", flag).into()),
        _ if world.is_lenient() => {
            world.flags.created.push((name, heap.record(value)));
            Ok(true)
        }
        _ => Err(Formal::Domain("prolog_flag", flag).into()),
    }
}

fn exists(machine: &mut Machine, world: &mut World, name: Atom) -> bool {
    all(machine, world).iter().any(|flag| flag.0 == name)
}

fn create(machine: &mut Machine, world: &mut World) -> Outcome {
    let [flag, value, options] = machine.args();
    let (name, options) = (machine.expect_atom(flag)?, machine.expect_list(options)?);
    let (is_flag, heap) = (exists(machine, world, name), &mut machine.heap);
    let is_flag = match heap.text(name) {
        EFFORT => world.flags.created.iter().any(|it| it.0 == name),
        _ => is_flag,
    };
    let keep = heap.term("keep", &[atom::TRUE.into()]);
    if !is_flag && !value.is_var() {
        world.flags.created.push((name, heap.record(value)));
    } else if !options.into_iter().any(|option| heap.identical(option, keep)) {
        return set(machine, world);
    }
    Ok(true)
}
