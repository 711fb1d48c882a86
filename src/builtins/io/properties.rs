//! What can be asked about a stream, and moving about in it.

use super::encoding::TextEncoding;
use super::input::{Input, InputSource};
use super::opening::{CONTENTS, EOF_ACTIONS};
use super::output::{Output, StreamPosition};
use super::streams::{Content, Flow, Stream, StreamId, stream_args};
use crate::builtins::{Table, World};
use crate::machine::{Formal, Machine, Outcome, Thrown};
use crate::term::{Cell, Heap};

pub(super) const TABLE: Table = &[
    ("stream_property", 2, stream_property),
    ("set_stream_position", 2, set_stream_position),
    ("at_end_of_stream", 0, at_end_of_stream::<0>),
    ("at_end_of_stream", 1, at_end_of_stream::<1>),
    ("is_stream", 1, |machine, world| {
        Ok(world.streams.find(&machine.heap, machine.arg(0)).is_ok())
    }),
    ("line_count", 2, |machine, world| count(machine, world, |progress| progress.line + 1)),
    ("line_position", 2, |machine, world| count(machine, world, |progress| progress.column)),
];

const POSITION: &str = "$stream_position";

fn progress(stream: &Stream) -> StreamPosition {
    match &stream.flow {
        Flow::In(input) => input.progress,
        Flow::Out(output) => output.progress,
    }
}

fn count(machine: &mut Machine, world: &mut World, part: fn(StreamPosition) -> usize) -> Outcome {
    let (_, stream) = world.streams.find(&machine.heap, machine.arg(0))?;
    machine.unify(machine.arg(1), Cell::index(part(progress(stream))))
}

fn name_in<T: PartialEq>(names: &[(&'static str, T)], value: T) -> &'static str {
    names.iter().find(|entry| entry.1 == value).map_or("", |entry| entry.0)
}

/// Never waits for input.
fn end_of_stream(input: &mut Input) -> &'static str {
    let may_wait = matches!(input.source, InputSource::Reader(_));
    if input.is_past_end {
        "past"
    } else if !may_wait && input.ahead(1).is_ok_and(<[u8]>::is_empty) {
        "at"
    } else {
        "not"
    }
}

/// All but its aliases.
fn properties(heap: &mut Heap, stream: &mut Stream) -> Vec<Cell> {
    let (direction, mut words) = match &mut stream.flow {
        Flow::In(input) => {
            let action = name_in(EOF_ACTIONS, input.eof_action);
            let end = end_of_stream(input);
            ("input", vec![("mode", "read"), ("eof_action", action), ("end_of_stream", end)])
        }
        Flow::Out(_) => {
            let mode = if stream.appends { "append" } else { "write" };
            ("output", vec![("mode", mode), ("eof_action", "reset")])
        }
    };
    words.push(("reposition", if stream.can_reposition { "true" } else { "false" }));
    words.push(("type", name_in(CONTENTS, stream.content)));
    let (Flow::In(Input { encoding, .. }) | Flow::Out(Output { encoding, .. })) = stream.flow;
    if stream.content == Content::Text {
        words.push(("encoding", name_in(TextEncoding::NAMES, encoding)));
    }
    let mut values = Vec::from_iter(stream.file_name.map(|name| ("file_name", name.into())));
    values.extend(words.into_iter().map(|(name, word)| (name, heap.atom(word).into())));
    values.push(("position", position_term(heap, progress(stream))));
    let mut all = vec![heap.atom(direction).into()];
    all.extend(values.into_iter().map(|(name, value)| heap.term(name, &[value])));
    all
}

fn stream_property(machine: &mut Machine, world: &mut World) -> Outcome {
    let ([given, property], heap) = (machine.args(), &mut machine.heap);
    let streams = &mut world.streams;
    let only = if given.is_var() {
        None
    } else {
        let open = StreamId::of(heap, given).filter(|id| streams.open.contains_key(id));
        let named = open.or_else(|| streams.aliased(given.as_atom()?));
        Some(named.ok_or(Formal::Domain("stream", given))?)
    };
    let wanted = heap.functor(property);
    let is_known = wanted.is_some_and(|functor| {
        matches!(
            (heap.text(functor.name()), functor.arity()),
            ("input" | "output", 0)
                | ("file_name" | "mode" | "alias" | "position" | "end_of_stream", 1)
                | ("eof_action" | "reposition" | "type" | "encoding", 1)
        )
    });
    if !is_known && !property.is_var() {
        return Err(Formal::Domain("stream_property", property).into());
    }
    let mut pairs = Vec::new();
    for (&id, stream) in streams.open.iter_mut().filter(|(id, _)| only.is_none_or(|it| it == **id))
    {
        let mut all = properties(heap, stream);
        let aliases = streams.aliases.iter().filter(|alias| alias.1 == id);
        all.extend(aliases.map(|alias| heap.term("alias", &[alias.0.into()])));
        all.retain(|&each| heap.tentatively(|heap| heap.unify(each, property)));
        let term = if only.is_some() { given } else { id.term(heap) };
        pairs.extend(all.into_iter().map(|each| heap.cons(term, each)));
    }
    let target = heap.cons(given, property);
    machine.unify_each(target, &pairs)
}

pub(super) fn position_term(heap: &mut Heap, position: StreamPosition) -> Cell {
    let StreamPosition { bytes, characters, line, column } = position;
    heap.term(POSITION, &[characters, line + 1, column, bytes].map(Cell::index))
}

fn as_position(heap: &mut Heap, term: Cell) -> Option<StreamPosition> {
    let name = heap.atom(POSITION);
    let count = |part: Cell| usize::try_from(part.as_int()?).ok();
    // Programs may have stored this shorter form, whose lines count from zero.
    if let Some([bytes, line, column]) = heap.matching(term, name).map(|parts| parts.map(count)) {
        return Some(StreamPosition {
            bytes: bytes?,
            characters: bytes?,
            line: line?,
            column: column?,
        });
    }
    let [characters, line, column, bytes] = heap.matching(term, name)?.map(count);
    let line = line?.checked_sub(1)?;
    Some(StreamPosition { bytes: bytes?, characters: characters?, line, column: column? })
}

fn set_stream_position(machine: &mut Machine, world: &mut World) -> Outcome {
    let ([stream, position], heap) = (machine.args(), &mut machine.heap);
    if position.is_var() {
        return Err(Formal::Instantiation.into());
    }
    let (named, stream) = world.streams.find(heap, stream)?;
    let to = as_position(heap, position).ok_or(Formal::Domain("stream_position", position))?;
    let moved = match &mut stream.flow {
        _ if !stream.can_reposition => return Err(named.refused(heap, ("reposition", "stream"))),
        Flow::In(input) => input.seek(to),
        Flow::Out(output) => output.seek(to),
    };
    moved.map(|()| true).map_err(|error| named.failed(heap, "reposition", &error))
}

fn at_end_of_stream<const S: usize>(machine: &mut Machine, world: &mut World) -> Outcome {
    let (stream, []) = stream_args::<S, 0>(machine);
    let (named, input) = world.streams.input(machine, stream, None)?;
    let failed = |error| -> Thrown { named.failed(&mut machine.heap, "read", &error) };
    Ok(input.is_past_end || input.ahead(1).map_err(failed)?.is_empty())
}
