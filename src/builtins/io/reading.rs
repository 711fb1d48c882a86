//! Reading terms, from streams and from text.

use super::encoding::TextEncoding;
use super::options::settings;
use super::output::StreamPosition;
use super::properties::position_term;
use super::streams::{Content, stream_args};
use crate::builtins::text;
use crate::builtins::{Table, World};
use crate::machine::{Formal, Machine, Module, Outcome, Thrown};
use crate::syntax::{Read, SyntaxError, is_blank, read_term, read_whole, term_start};
use crate::term::{Cell, Heap, Var, atom};

pub(super) const TABLE: Table = &[
    ("read", 1, |machine, world| read::<0>(machine, world, Cell::NIL)),
    ("read", 2, |machine, world| read::<1>(machine, world, Cell::NIL)),
    ("read_term", 2, |machine, world| read::<0>(machine, world, machine.arg(1))),
    ("read_term", 3, |machine, world| read::<1>(machine, world, machine.arg(2))),
    ("read_term_from_atom", 3, read_from_text),
];

#[derive(Clone, Copy)]
enum Wanted {
    Variables,
    Names,
    Singletons,
    Position,
}

fn wanted(machine: &Machine, list: Cell) -> Result<Vec<(Wanted, Cell)>, Thrown> {
    let mut wanted = Vec::new();
    for setting in settings(machine, list, "read_option")? {
        match setting.name {
            "variables" => wanted.push((Wanted::Variables, setting.value)),
            "variable_names" => wanted.push((Wanted::Names, setting.value)),
            "singletons" => wanted.push((Wanted::Singletons, setting.value)),
            "term_position" => wanted.push((Wanted::Position, setting.value)),
            "syntax_errors" => setting.one_of(&[("error", ())])?,
            "module" => _ = setting.read(Cell::as_atom)?,
            _ => return Err(setting.invalid()),
        }
    }
    Ok(wanted)
}

fn read<const S: usize>(machine: &mut Machine, world: &mut World, options: Cell) -> Outcome {
    let (stream, [target]) = stream_args::<S, 1>(machine);
    if stream.is_some_and(Cell::is_var) {
        return Err(Formal::Instantiation.into());
    }
    let wanted = wanted(machine, options)?;
    let mut start = (StreamPosition::default(), TextEncoding::Utf8);
    let text = world.read(machine, (stream, Content::Text), false, |input, syntax| {
        start = (input.progress, input.encoding);
        let text = input.read_clause(&syntax.conversions)?;
        if text.is_none() {
            start.0 = input.progress;
        }
        Ok(text)
    })?;
    let text = text.unwrap_or_default();
    machine.reserve(text.len() * size_of::<Cell>())?;
    let read = read_term(&mut machine.heap, &world.syntax, &text, &mut 0);
    deliver(machine, read, target, &wanted, || first_token(start, &text))
}

/// Where a term starts, given where its text does.
fn first_token(
    (mut position, encoding): (StreamPosition, TextEncoding),
    text: &str,
) -> StreamPosition {
    let layout = &text[..term_start(text)];
    position
        .advance(encoding.encode(layout).map_or(layout.len(), |it| it.len()), layout.as_bytes());
    position
}

fn read_from_text(machine: &mut Machine, world: &mut World) -> Outcome {
    let [text, target, options] = machine.args();
    let text = if text == Cell::NIL { "[]".into() } else { text::any(machine, text)? };
    let wanted = wanted(machine, options)?;
    machine.reserve(text.len() * size_of::<Cell>())?;
    let read = (!is_blank(&text)).then(|| read_whole(&mut machine.heap, &world.syntax, &text));
    let start = (StreamPosition::default(), TextEncoding::Utf8);
    deliver(machine, read.transpose(), target, &wanted, || first_token(start, &text))
}

fn deliver(
    machine: &mut Machine,
    read: Result<Option<Read>, SyntaxError>,
    target: Cell,
    wanted: &[(Wanted, Cell)],
    position: impl Fn() -> StreamPosition,
) -> Outcome {
    let end = || Read { term: atom::END_OF_FILE.into(), variables: Vec::new(), span: 0..0 };
    let read = read.map_err(|error| Formal::Syntax(error.message))?.unwrap_or_else(end);
    let heap = &mut machine.heap;
    let (mut targets, mut values) = (target, read.term);
    for &(what, target) in wanted {
        let value = answer(heap, &read, what, &position);
        (targets, values) = (heap.cons(targets, target), heap.cons(values, value));
    }
    if heap.tail_variables(read.term).is_empty() {
        return machine.unify(targets, values);
    }
    let equation = heap.structure(atom::EQUALS, &[targets, values]);
    let goal = machine.with_sorts(equation, Module::SYSTEM);
    machine.tail_call(goal)
}

fn answer(
    heap: &mut Heap,
    read: &Read,
    what: Wanted,
    position: impl Fn() -> StreamPosition,
) -> Cell {
    let items: Vec<_> = match what {
        Wanted::Position => return position_term(heap, position()),
        Wanted::Variables => heap.variables(read.term).into_iter().map(Var::cell).collect(),
        Wanted::Names | Wanted::Singletons => (read.variables.iter())
            .filter(|variable| matches!(what, Wanted::Names) || variable.occurrences == 1)
            .map(|variable| heap.structure(atom::EQUALS, &[variable.name.into(), variable.cell]))
            .collect(),
    };
    heap.list(&items)
}
