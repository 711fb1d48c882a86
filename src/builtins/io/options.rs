//! Lists of options, with the ISO errors for the wrong ones.

use crate::machine::{Formal, Machine, Thrown};
use crate::term::{Cell, Heap};

/// `name(value)`
pub(super) struct Setting<'h> {
    pub name: &'h str,
    pub value: Cell,
    heap: &'h Heap,
    term: Cell,
    domain: &'static str,
}

impl<'h> Setting<'h> {
    pub fn of(heap: &'h Heap, term: Cell, domain: &'static str) -> Result<Self, Thrown> {
        match heap.functor(term) {
            _ if term.is_var() => Err(Formal::Instantiation.into()),
            Some(functor) if functor.arity() == 1 => {
                let (name, value) = (heap.text(functor.name()), heap.arg(term, 0));
                Ok(Setting { name, value, heap, term, domain })
            }
            _ => Err(Formal::Domain(domain, term).into()),
        }
    }

    pub fn invalid(&self) -> Thrown {
        Formal::Domain(self.domain, self.term).into()
    }

    /// The value, as `convert` understands it.
    pub fn read<T>(&self, convert: impl FnOnce(Cell) -> Option<T>) -> Result<T, Thrown> {
        if self.value.is_var() {
            return Err(Formal::Instantiation.into());
        }
        convert(self.value).ok_or_else(|| self.invalid())
    }

    pub fn one_of<T: Copy>(&self, choices: &[(&str, T)]) -> Result<T, Thrown> {
        self.read(|value| {
            let text = self.heap.text(value.as_atom()?);
            choices.iter().find(|choice| choice.0 == text).map(|choice| choice.1)
        })
    }

    pub fn boolean(&self) -> Result<bool, Thrown> {
        self.one_of(&[("true", true), ("false", false)])
    }
}

pub(super) fn settings<'h>(
    machine: &'h Machine,
    list: Cell,
    domain: &'static str,
) -> Result<Vec<Setting<'h>>, Thrown> {
    let terms = machine.expect_list(list)?;
    if terms.iter().any(|term| term.is_var()) {
        return Err(Formal::Instantiation.into());
    }
    terms.into_iter().map(|term| Setting::of(&machine.heap, term, domain)).collect()
}
