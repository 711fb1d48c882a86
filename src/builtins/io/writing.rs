//! Writing terms.

use super::options::{Setting, settings};
use super::streams::{longest_text, stream_args};
use crate::builtins::{Table, World};
use crate::machine::{Formal, Machine, Outcome, Thrown};
use crate::syntax::{WriteOptions, write_clause, write_clause_with, write_term};
use crate::term::{Cell, Heap, atom};

pub(super) const TABLE: Table = &[
    ("write", 1, |machine, world| write::<0>(machine, world, plain(), "")),
    ("write", 2, |machine, world| write::<1>(machine, world, plain(), "")),
    ("writeln", 1, |machine, world| write::<0>(machine, world, plain(), "\n")),
    ("writeln", 2, |machine, world| write::<1>(machine, world, plain(), "\n")),
    ("writeq", 1, |machine, world| write::<0>(machine, world, quoted(), "")),
    ("writeq", 2, |machine, world| write::<1>(machine, world, quoted(), "")),
    ("print", 1, |machine, world| write::<0>(machine, world, quoted(), "")),
    ("print", 2, |machine, world| write::<1>(machine, world, quoted(), "")),
    ("write_canonical", 1, |machine, world| write::<0>(machine, world, canonical(), "")),
    ("write_canonical", 2, |machine, world| write::<1>(machine, world, canonical(), "")),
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

pub(super) fn canonical() -> WriteOptions {
    WriteOptions { quoted: true, ignore_ops: true, ..WriteOptions::default() }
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
    write::<S>(machine, world, write_options(machine, list)?, "")
}

pub(super) fn write_options(machine: &Machine, list: Cell) -> Result<WriteOptions, Thrown> {
    let mut options = WriteOptions::default();
    let natural = |value: Cell| usize::try_from(value.as_int()?).ok();
    for setting in settings(machine, list, "write_option")? {
        match setting.name {
            "quoted" => options.quoted = setting.boolean()?,
            "ignore_ops" => options.ignore_ops = setting.boolean()?,
            "numbervars" => options.number_vars = setting.boolean()?,
            "max_depth" => options.max_depth = Some(setting.read(natural)?).filter(|&n| n > 0),
            "priority" => {
                let priority = setting.read(|value| natural(value).filter(|&n| n <= 1200))?;
                options.priority = Some(priority as u16);
            }
            "spacing" => {
                options.spacing =
                    setting.one_of(&[("standard", false), ("next_argument", true)])?;
            }
            "fullstop" => options.full_stop = setting.boolean()?,
            "nl" => options.new_line = setting.boolean()?,
            "variable_names" => name_variables(&machine.heap, &setting, &mut options)?,
            // There are neither cyclic terms nor a `portray/1` hook for these to apply to.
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
