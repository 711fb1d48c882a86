//! Writing terms.

use super::options::{Setting, settings};
use super::streams::{longest_text, stream_args};
use crate::builtins::{Table, World};
use crate::machine::{Formal, Machine, Module, Outcome, Thrown};
use crate::syntax::{WriteOptions, variable_names, write_clause, write_clause_with, write_term};
use crate::term::{Cell, Functor, Heap, atom};

pub(super) const TABLE: Table = &[
    ("write", 1, |machine, world| write::<0>(machine, world, plain(), "")),
    ("write", 2, |machine, world| write::<1>(machine, world, plain(), "")),
    ("writeln", 1, |machine, world| write::<0>(machine, world, plain(), "\n")),
    ("writeln", 2, |machine, world| write::<1>(machine, world, plain(), "\n")),
    ("writeq", 1, |machine, world| write::<0>(machine, world, quoted(), "")),
    ("writeq", 2, |machine, world| write::<1>(machine, world, quoted(), "")),
    ("print", 1, print::<0>),
    ("print", 2, print::<1>),
    ("write_canonical", 1, write_canonical::<0>),
    ("write_canonical", 2, write_canonical::<1>),
    ("write_term", 2, write_with_options::<0>),
    ("write_term", 3, write_with_options::<1>),
    ("portray_clause", 1, portray_clause::<0>),
    ("portray_clause", 2, portray_clause::<1>),
    ("$clause_text", 3, clause_text),
];

pub(super) fn plain() -> WriteOptions {
    WriteOptions { number_vars: true, ..WriteOptions::default() }
}

pub(super) fn quoted() -> WriteOptions {
    WriteOptions { quoted: true, ..plain() }
}

/// SWI-Prolog names the term's variables by letters.
pub(super) fn canonical(heap: &mut Heap, world: &World, term: Cell) -> WriteOptions {
    let mut options = WriteOptions { quoted: true, ignore_ops: true, ..WriteOptions::default() };
    if world.syntax.swi {
        let term = heap.canonical(term);
        options.variable_names = variable_names(heap, term, options.variable_names);
    }
    options
}

/// Whether the program has a `portray/1`, in the dialect that calls it.
pub(super) fn has_portray(machine: &mut Machine, world: &World) -> bool {
    world.syntax.swi && {
        let hook = Functor::new(machine.heap.atom("portray"), 1);
        machine.program.resolve(Module::USER, hook).is_some()
    }
}

/// Whether a list of valid options for `write_term/2` asks for that hook.
pub(super) fn asks_for_portray(machine: &mut Machine, world: &World, list: Cell) -> bool {
    has_portray(machine, world) && {
        let option = machine.heap.term("portray", &[atom::TRUE.into()]);
        let options: Vec<_> = machine.heap.items(list).collect();
        options.into_iter().any(|given| machine.heap.identical(given, option))
    }
}

/// Calls the predicate of `lib/std_portray.clp` that has this name, with the builtin's arguments.
fn with_portray(machine: &mut Machine, name: &str, arity: usize) -> Outcome {
    let args = machine.first_args(arity);
    let goal = machine.heap.term(name, &args);
    let goal = Module(machine.heap.atom("std_portray")).qualify(&mut machine.heap, goal);
    machine.tail_call(goal)
}

fn print<const S: usize>(machine: &mut Machine, world: &mut World) -> Outcome {
    if has_portray(machine, world) {
        return with_portray(machine, "$print", S + 1);
    }
    write::<S>(machine, world, quoted(), "")
}

fn write_canonical<const S: usize>(machine: &mut Machine, world: &mut World) -> Outcome {
    let term = machine.arg(S);
    let options = canonical(&mut machine.heap, world, term);
    write::<S>(machine, world, options, "")
}

/// A term's text, unless that would take too much memory.
pub(super) fn spell(
    machine: &mut Machine,
    world: &World,
    term: Cell,
    options: WriteOptions,
) -> Result<String, Thrown> {
    let limit = longest_text(machine);
    let options = WriteOptions { byte_limit: Some(limit), ..options };
    let text = write_term(&mut machine.heap, &world.syntax, term, &options);
    if text.len() > limit { Err(Thrown::out_of_memory()) } else { Ok(text) }
}

fn write<const S: usize>(
    machine: &mut Machine,
    world: &mut World,
    options: WriteOptions,
    ending: &str,
) -> Outcome {
    let (stream, [term]) = stream_args::<S, 1>(machine);
    let text = spell(machine, world, term, options)? + ending;
    world.streams.write_text(machine, stream, &text)
}

fn write_with_options<const S: usize>(machine: &mut Machine, world: &mut World) -> Outcome {
    let (stream, [_, list]) = stream_args::<S, 2>(machine);
    if stream.is_some_and(Cell::is_var) {
        return Err(Formal::Instantiation.into());
    }
    let options = write_options(machine, list)?;
    if asks_for_portray(machine, world, list) {
        return with_portray(machine, "$write_term", S + 2);
    }
    write::<S>(machine, world, options, "")
}

pub(super) fn write_options(machine: &Machine, list: Cell) -> Result<WriteOptions, Thrown> {
    let mut options = WriteOptions::default();
    for setting in settings(machine, list, "write_option")? {
        match setting.name {
            "quoted" => options.quoted = setting.boolean()?,
            "ignore_ops" => options.ignore_ops = setting.boolean()?,
            "numbervars" => options.number_vars = setting.boolean()?,
            "max_depth" => {
                options.max_depth = Some(setting.read(Cell::as_count)?).filter(|&n| n > 0)
            }
            "priority" => {
                let priority = setting.read(|value| value.as_count().filter(|&n| n <= 1200))?;
                options.priority = Some(priority as u16);
            }
            "spacing" => {
                options.spacing =
                    setting.one_of(&[("standard", false), ("next_argument", true)])?;
            }
            "fullstop" => options.full_stop = setting.boolean()?,
            "nl" => options.new_line = setting.boolean()?,
            "variable_names" => name_variables(&machine.heap, &setting, &mut options)?,
            // There are no cyclic terms, and `portray/1` is for the caller to see to.
            "cycles" | "portray" => _ = setting.boolean()?,
            _ => return Err(setting.invalid()),
        }
    }
    Ok(options)
}

fn name_variables(
    heap: &Heap,
    setting: &Setting,
    options: &mut WriteOptions,
) -> Result<(), Thrown> {
    let wrong = |part: Cell| match part.is_var() {
        true => Formal::Instantiation.into(),
        false => setting.invalid(),
    };
    options.variable_names.clear();
    for pair in heap.items(setting.value) {
        let [name, value] = heap.matching(pair, atom::EQUALS).ok_or_else(|| wrong(pair))?;
        let name = heap.text(name.as_atom().ok_or_else(|| wrong(name))?);
        if let Some(var) = value.as_var() {
            options.variable_names.entry(var).or_insert_with(|| name.into());
        }
    }
    match heap.skip_list(setting.value).1 {
        Cell::NIL => Ok(()),
        end => Err(wrong(end)),
    }
}

fn portray_clause<const S: usize>(machine: &mut Machine, world: &mut World) -> Outcome {
    let ((stream, [clause]), limit) = (stream_args::<S, 1>(machine), longest_text(machine));
    let text = write_clause(&mut machine.heap, &world.syntax, clause, limit);
    world.streams.write_text(machine, stream, &text.ok_or_else(Thrown::out_of_memory)?)
}

/// `'$clause_text'(Clause, Options, String)`, for `portray_clause/3`.
fn clause_text(machine: &mut Machine, world: &mut World) -> Outcome {
    let ([clause, list, string], limit) = (machine.args(), longest_text(machine));
    let options = write_options(machine, list)?;
    let text = write_clause_with(&mut machine.heap, &world.syntax, clause, limit, options);
    let text = machine.heap.string(&text.ok_or_else(Thrown::out_of_memory)?);
    machine.unify(string, text)
}
