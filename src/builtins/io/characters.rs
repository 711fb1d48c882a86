//! Reading and writing characters, codes, bytes and lines.

use super::streams::{Content, stream_args};
use crate::builtins::text::{self, as_char, as_code, char_atom};
use crate::builtins::{Table, World};
use crate::machine::{Formal, Machine, Outcome, Thrown};
use crate::term::{Cell, atom};

pub(super) const TABLE: Table = &[
    ("get_char", 1, get_char::<0, GET>),
    ("get_char", 2, get_char::<1, GET>),
    ("peek_char", 1, get_char::<0, PEEK>),
    ("peek_char", 2, get_char::<1, PEEK>),
    ("get_code", 1, get_code::<0, GET>),
    ("get_code", 2, get_code::<1, GET>),
    ("peek_code", 1, get_code::<0, PEEK>),
    ("peek_code", 2, get_code::<1, PEEK>),
    ("get_byte", 1, get_byte::<0, GET>),
    ("get_byte", 2, get_byte::<1, GET>),
    ("peek_byte", 1, get_byte::<0, PEEK>),
    ("peek_byte", 2, get_byte::<1, PEEK>),
    ("put_char", 1, put_char::<0>),
    ("put_char", 2, put_char::<1>),
    ("put_code", 1, put_code::<0>),
    ("put_code", 2, put_code::<1>),
    ("put_byte", 1, put_byte::<0>),
    ("put_byte", 2, put_byte::<1>),
    ("nl", 0, |machine, world| world.streams.write_text(machine, None, "\n")),
    ("nl", 1, |machine, world| world.streams.write_text(machine, Some(machine.arg(0)), "\n")),
    ("peek_string", 3, peek_string),
    ("read_string", 3, read_counted),
    ("read_string", 5, read_separated),
];

const GET: bool = false;
const PEEK: bool = true;
const END: Cell = Cell::int(-1);

fn next_char(
    machine: &mut Machine,
    world: &mut World,
    stream: Option<Cell>,
    is_peek: bool,
) -> Result<Option<char>, Thrown> {
    world.read(machine, (stream, Content::Text), is_peek, |input, _| input.next_character(is_peek))
}

/// An unbound stream is reported before a wrong item, and a wrong item before a wrong stream.
fn check_bound(stream: Option<Cell>) -> Result<(), Thrown> {
    if stream.is_some_and(Cell::is_var) { Err(Formal::Instantiation.into()) } else { Ok(()) }
}

fn get_char<const S: usize, const IS_PEEK: bool>(
    machine: &mut Machine,
    world: &mut World,
) -> Outcome {
    let ((stream, [item]), end) = (stream_args::<S, 1>(machine), atom::END_OF_FILE.into());
    check_bound(stream)?;
    if !item.is_var() && item != end && as_char(&machine.heap, item).is_none() {
        return Err(Formal::Type("in_character", item).into());
    }
    let next = next_char(machine, world, stream, IS_PEEK)?;
    let next = next.map_or(end, |c| char_atom(&mut machine.heap, c));
    machine.unify(item, next)
}

fn get_code<const S: usize, const IS_PEEK: bool>(
    machine: &mut Machine,
    world: &mut World,
) -> Outcome {
    let (stream, [item]) = stream_args::<S, 1>(machine);
    check_bound(stream)?;
    if !item.is_var() && machine.expect_integer(item)? != -1 && as_code(item).is_none() {
        return Err(Formal::Representation("in_character_code").into());
    }
    let next = next_char(machine, world, stream, IS_PEEK)?;
    machine.unify(item, next.map_or(END, |c| Cell::index(c as usize)))
}

fn get_byte<const S: usize, const IS_PEEK: bool>(
    machine: &mut Machine,
    world: &mut World,
) -> Outcome {
    let (stream, [item]) = stream_args::<S, 1>(machine);
    check_bound(stream)?;
    if !item.is_var() && !matches!(item.as_int(), Some(-1..=255)) {
        return Err(Formal::Type("in_byte", item).into());
    }
    let next = world
        .read(machine, (stream, Content::Binary), IS_PEEK, |input, _| input.next_byte(IS_PEEK))?;
    machine.unify(item, next.map_or(END, |byte| Cell::int(byte.into())))
}

fn put_char<const S: usize>(machine: &mut Machine, world: &mut World) -> Outcome {
    let (stream, [item]) = stream_args::<S, 1>(machine);
    check_bound(stream)?;
    let c = as_char(&machine.heap, item).ok_or_else(|| Thrown::expected("character", item))?;
    world.streams.write_text(machine, stream, c.encode_utf8(&mut [0; 4]))
}

fn put_code<const S: usize>(machine: &mut Machine, world: &mut World) -> Outcome {
    let (stream, [item]) = stream_args::<S, 1>(machine);
    check_bound(stream)?;
    machine.expect_integer(item)?;
    let c = as_code(item).ok_or(Formal::Representation("character_code"))?;
    world.streams.write_text(machine, stream, c.encode_utf8(&mut [0; 4]))
}

fn put_byte<const S: usize>(machine: &mut Machine, world: &mut World) -> Outcome {
    let (stream, [item]) = stream_args::<S, 1>(machine);
    check_bound(stream)?;
    let byte = item.as_int().and_then(|value| u8::try_from(value).ok());
    let byte = byte.ok_or_else(|| Thrown::expected("byte", item))?;
    world.streams.write_byte(machine, stream, byte)
}

/// Stops at the end of the stream without passing it.
fn read_until(
    machine: &mut Machine,
    world: &mut World,
    is_last: impl FnMut(char) -> bool,
) -> Result<String, Thrown> {
    let stream = (Some(machine.arg(0)), Content::Text);
    let text = world.read(machine, stream, GET, |input, _| input.read_until(is_last).map(Some));
    Ok(text?.unwrap_or_default())
}

/// `peek_string(Stream, Length, String)`
fn peek_string(machine: &mut Machine, world: &mut World) -> Outcome {
    let [stream, length, string] = machine.args();
    let (stream, length) = ((Some(stream), Content::Text), machine.expect_natural(length)?);
    let text = world.read(machine, stream, PEEK, |input, _| input.peek_text(length).map(Some))?;
    let text = machine.heap.string(&text.unwrap_or_default());
    machine.unify(string, text)
}

/// `read_string(Stream, Length, String)`
fn read_counted(machine: &mut Machine, world: &mut World) -> Outcome {
    let [_, length, string] = machine.args();
    let mut left = if length.is_var() { usize::MAX } else { machine.expect_natural(length)? };
    let text = match left {
        0 => String::new(),
        _ => read_until(machine, world, |_| {
            left -= 1;
            left == 0
        })?,
    };
    let (count, text) = (Cell::index(text.chars().count()), machine.heap.string(&text));
    Ok((!length.is_var() || machine.unify(length, count)?) && machine.unify(string, text)?)
}

/// `read_string(Stream, Separators, Padding, Separator, String)`
fn read_separated(machine: &mut Machine, world: &mut World) -> Outcome {
    let [_, separators, padding, separator, string] = machine.args();
    let (separators, padding) = (text::any(machine, separators)?, text::any(machine, padding)?);
    let mut text = read_until(machine, world, |c| separators.contains(c))?;
    let last = text.ends_with(|c| separators.contains(c)).then(|| text.pop()).flatten();
    let text = machine.heap.string(text.trim_matches(|c| padding.contains(c)));
    Ok(machine.unify(separator, last.map_or(END, |c| Cell::index(c as usize)))?
        && machine.unify(string, text)?)
}
