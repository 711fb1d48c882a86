//! Atoms, strings, and lists of characters or codes, as text.

pub(super) mod characters;
pub(super) mod conversions;
pub(super) mod joining;
pub(super) mod parts;

use crate::machine::{Formal, Machine, Outcome, Thrown};
use crate::syntax::spell_number;
use crate::term::{Cell, Heap};
use std::rc::Rc;

/// The ways in which a term can hold text.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Form {
    Atom,
    String,
    Chars,
    Codes,
}

/// The character of an atom that has only one.
pub(super) fn as_char(heap: &Heap, term: Cell) -> Option<char> {
    let mut chars = heap.text(term.as_atom()?).chars();
    chars.next().filter(|_| chars.next().is_none())
}

pub(super) fn as_code(term: Cell) -> Option<char> {
    char::from_u32(u32::try_from(term.as_int()?).ok()?)
}

fn expect_char(heap: &Heap, term: Cell) -> Result<char, Thrown> {
    as_char(heap, term).ok_or_else(|| Thrown::expected("character", term))
}

fn expect_code(machine: &Machine, term: Cell) -> Result<char, Thrown> {
    let code = u32::try_from(machine.expect_integer(term)?).ok().and_then(char::from_u32);
    code.ok_or_else(|| Formal::Representation("character_code").into())
}

pub(super) fn char_atom(heap: &mut Heap, c: char) -> Cell {
    heap.atom(c.encode_utf8(&mut [0; 4])).into()
}

/// The text of a dereferenced atom, number or string.
fn atomic(machine: &mut Machine, term: Cell) -> Result<Rc<str>, Thrown> {
    let heap = &machine.heap;
    let text = if let Some(atom) = term.as_atom() {
        heap.shared_text(atom)
    } else if let Some(number) = heap.as_number(term) {
        spell_number(heap, &number).into()
    } else {
        heap.as_string(term).ok_or_else(|| Thrown::expected("atom", term))?.into()
    };
    machine.spend(text.len() / 1024);
    Ok(text)
}

/// The text of a list of characters or of codes, as `form` says. A string stands for either.
fn listed(machine: &Machine, list: Cell, form: Form) -> Result<String, Thrown> {
    let heap = &machine.heap;
    if let Some(text) = heap.as_string(list) {
        return Ok(text);
    }
    match heap.skip_list(list).1 {
        end if end.is_var() || heap.items(list).any(Cell::is_var) => {
            Err(Formal::Instantiation.into())
        }
        Cell::NIL if form == Form::Codes => {
            heap.items(list).map(|item| expect_code(machine, item)).collect()
        }
        Cell::NIL => heap.items(list).map(|item| expect_char(heap, item)).collect(),
        _ => Err(Formal::Type("list", list).into()),
    }
}

/// The text of a term in any form. Here `[]` is the empty list.
pub(super) fn any(machine: &mut Machine, term: Cell) -> Result<Rc<str>, Thrown> {
    match machine.heap.uncons(term) {
        Some((first, _)) if first.as_int().is_some() => {
            Ok(listed(machine, term, Form::Codes)?.into())
        }
        Some(_) => Ok(listed(machine, term, Form::Chars)?.into()),
        None if term == Cell::NIL => Ok("".into()),
        None if term.is_compound() => Err(Formal::Type("text", term).into()),
        None => atomic(machine, term),
    }
}

/// Checks that an atom or a string of this many bytes can be made.
fn reserve(machine: &mut Machine, bytes: usize) -> Result<(), Thrown> {
    if bytes > Heap::MAX_BOXED_BYTES {
        return Err(Thrown::out_of_memory());
    }
    machine.make_room(bytes / 4)
}

fn build(machine: &mut Machine, form: Form, text: &str) -> Result<Cell, Thrown> {
    build_onto(machine, form, text, Cell::NIL)
}

/// The tail is that of a list. The other forms have none.
pub(super) fn build_onto(
    machine: &mut Machine,
    form: Form,
    text: &str,
    tail: Cell,
) -> Result<Cell, Thrown> {
    match form {
        Form::Atom | Form::String => reserve(machine, text.len())?,
        Form::Chars | Form::Codes => machine.make_room(2 * text.len())?,
    }
    let heap = &mut machine.heap;
    Ok(match form {
        Form::Atom => machine.new_atom(text)?,
        Form::String => heap.string(text),
        Form::Chars | Form::Codes => text.chars().rfold(tail, |tail, c| {
            let item = if form == Form::Codes { Cell::int(c as i64) } else { char_atom(heap, c) };
            heap.cons(item, tail)
        }),
    })
}

fn unify_built(machine: &mut Machine, target: Cell, form: Form, text: &str) -> Outcome {
    let term = build(machine, form, text)?;
    machine.unify(target, term)
}

/// Gives a variable the text in this form. An atomic term of any form need only have that text.
pub(super) fn unify_text(machine: &mut Machine, target: Cell, form: Form, text: &str) -> Outcome {
    if target.is_var() {
        return unify_built(machine, target, form, text);
    }
    Ok(*atomic(machine, target)? == *text)
}

/// Under the flag `iso`, an argument that the standard wants an atom for takes no other text.
fn require_atoms(machine: &Machine, terms: &[Cell]) -> Result<(), Thrown> {
    let mut bound = terms.iter().filter(|term| !term.is_var());
    bound.try_for_each(|&term| machine.expect_atom(term).map(drop))
}

/// A length or a position that may be unbound.
fn optional_natural(machine: &Machine, term: Cell) -> Result<Option<usize>, Thrown> {
    (!term.is_var()).then(|| machine.expect_natural(term)).transpose()
}
