//! Text in and out of terms.

use crate::machine::{Exception, Formal, Machine, Outcome};
use crate::syntax::format_number;
use crate::term::{Cell, Heap, View};

pub(super) fn as_char(heap: &Heap, term: Cell) -> Option<char> {
    let mut chars = heap.text(term.as_atom()?).chars();
    chars.next().filter(|_| chars.next().is_none())
}

pub(super) fn as_code(term: Cell) -> Option<char> {
    char::from_u32(u32::try_from(term.as_int()?).ok()?)
}

pub(super) fn char_atom(heap: &mut Heap, c: char) -> Cell {
    heap.atom(c.encode_utf8(&mut [0; 4])).into()
}

/// The text of an atomic term, or of a list of codes or characters. `[]` is the empty list.
pub(super) fn text_of(machine: &Machine, term: Cell) -> Result<String, Exception> {
    match machine.heap.view(term) {
        View::Atom(name) if term != Cell::NIL => Ok(machine.heap.text(name).into()),
        View::String(text) => Ok(text),
        View::Number(number) => Ok(format_number(&number)),
        _ if term != Cell::NIL && machine.heap.uncons(term).is_none() => {
            Err(Exception::expected("text", term))
        }
        _ => machine
            .expect_list(term)?
            .into_iter()
            .map(|item| {
                let c = as_code(item).or_else(|| as_char(&machine.heap, item));
                c.ok_or_else(|| Exception::expected("character", item))
            })
            .collect(),
    }
}

/// A term such as `atom(A)`, which says what to make of some output.
pub(super) struct Capture {
    form: Form,
    result: Cell,
    tail: Cell,
}

enum Form {
    Atom,
    String,
    Codes,
    Chars,
}

impl Capture {
    pub fn of(heap: &Heap, term: Cell) -> Option<Capture> {
        let functor = heap.functor(term)?;
        let form = match (heap.text(functor.name()), functor.arity()) {
            ("atom", 1) => Form::Atom,
            ("string", 1) => Form::String,
            ("codes", 1 | 2) => Form::Codes,
            ("chars", 1 | 2) => Form::Chars,
            _ => return None,
        };
        let tail = if functor.arity() == 2 { heap.arg(term, 1) } else { Cell::NIL };
        Some(Capture { form, result: heap.arg(term, 0), tail })
    }

    pub fn expect(heap: &Heap, term: Cell) -> Result<Capture, Exception> {
        Capture::of(heap, term).ok_or_else(|| match term.is_var() {
            true => Formal::Instantiation.into(),
            false => Formal::Domain("output_sink", term).into(),
        })
    }

    pub fn unify(self, machine: &mut Machine, text: &str) -> Outcome {
        if matches!(self.form, Form::Codes | Form::Chars) {
            machine.reserve(text.len() * 2 * size_of::<Cell>())?;
        }
        let (heap, backwards) = (&mut machine.heap, text.chars().rev());
        let value = match self.form {
            Form::Atom => machine.new_atom(text)?,
            Form::String => heap.string(text),
            Form::Codes => {
                backwards.fold(self.tail, |tail, c| heap.cons(Cell::index(c as usize), tail))
            }
            Form::Chars => backwards.fold(self.tail, |tail, c| {
                let c = char_atom(heap, c);
                heap.cons(c, tail)
            }),
        };
        machine.unify(self.result, value)
    }
}
