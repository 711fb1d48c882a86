//! Output that becomes a term.

use crate::builtins::text::{Form, build_onto};
use crate::machine::{Formal, Machine, Outcome, Thrown};
use crate::term::{Cell, Heap};

/// A term such as `atom(A)`, which says what to make of some output.
pub(super) struct Capture {
    form: Form,
    result: Cell,
    tail: Cell,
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

    pub fn expect(heap: &Heap, term: Cell) -> Result<Capture, Thrown> {
        Capture::of(heap, term).ok_or_else(|| match term.is_var() {
            true => Formal::Instantiation.into(),
            false => Formal::Domain("output_sink", term).into(),
        })
    }

    pub fn unify(self, machine: &mut Machine, text: &str) -> Outcome {
        let value = build_onto(machine, self.form, text, self.tail)?;
        machine.unify(self.result, value)
    }
}
