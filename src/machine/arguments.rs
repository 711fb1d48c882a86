//! Reading a builtin's arguments, with the ISO errors for the wrong ones.

use super::{Formal, Machine, Module, Outcome, Thrown};
use crate::term::{Atom, Cell, Functor, Number, atom, saturating_count};

impl Machine {
    pub(crate) fn expect_atom(&self, term: Cell) -> Result<Atom, Thrown> {
        let term = self.heap.deref(term);
        term.as_atom().ok_or_else(|| Thrown::expected("atom", term))
    }

    /// An integer beyond `i64` counts as the nearest that is not.
    pub(crate) fn expect_integer(&self, term: Cell) -> Result<i64, Thrown> {
        match self.heap.as_number(term) {
            Some(Number::Int(value)) => Ok(value),
            Some(Number::Big(value)) => Ok(if value < 0.into() { i64::MIN } else { i64::MAX }),
            _ => Err(Thrown::expected("integer", self.heap.deref(term))),
        }
    }

    pub(crate) fn expect_natural(&self, term: Cell) -> Result<usize, Thrown> {
        match self.expect_integer(term)? {
            ..0 => Err(Formal::Domain("not_less_than_zero", term).into()),
            value => Ok(saturating_count(value)),
        }
    }

    pub(crate) fn expect_arity(&self, term: Cell) -> Result<usize, Thrown> {
        let arity = self.expect_natural(term)?;
        if arity > Functor::MAX_ARITY {
            return Err(Formal::Representation("max_arity").into());
        }
        Ok(arity)
    }

    /// The dereferenced items of a proper list.
    pub(crate) fn expect_list(&self, term: Cell) -> Result<Vec<Cell>, Thrown> {
        match self.heap.skip_list(term).1 {
            Cell::NIL => Ok(self.heap.items(term).collect()),
            end if end.is_var() => Err(Formal::Instantiation.into()),
            _ => Err(Formal::Type("list", term).into()),
        }
    }

    /// For an output that will be a list.
    pub(crate) fn expect_partial_list(&self, term: Cell) -> Result<(), Thrown> {
        let end = self.heap.skip_list(term).1;
        if end == Cell::NIL || end.is_var() {
            Ok(())
        } else {
            Err(Formal::Type("list", term).into())
        }
    }

    /// The module, the term and the functor of a goal or a head, in `user` unless it names a module.
    pub(crate) fn expect_callable(&self, term: Cell) -> Result<(Module, Cell, Functor), Thrown> {
        let (module, term) = Module::USER.strip(&self.heap, term);
        let functor = self.heap.functor(term).ok_or_else(|| Thrown::expected("callable", term))?;
        Ok((module, term, functor))
    }

    /// For a builtin that is about to build this many cells.
    #[inline]
    pub(crate) fn make_room(&mut self, cells: usize) -> Result<(), Thrown> {
        const CELLS_PER_CALL: usize = 64;
        if cells >= CELLS_PER_CALL {
            self.reserve(cells.saturating_mul(size_of::<Cell>()))?;
            self.spend(cells / CELLS_PER_CALL);
        }
        Ok(())
    }

    pub(crate) fn new_list(&mut self, items: &[Cell]) -> Result<Cell, Thrown> {
        self.make_room(2 * items.len())?;
        Ok(self.heap.list(items))
    }

    /// For a builtin to return: calls a goal that the program's own definitions cannot replace.
    pub(crate) fn call_system(&mut self, goal: Cell) -> Outcome {
        let goal = Module::SYSTEM.qualify(&mut self.heap, goal);
        self.tail_call(goal)
    }

    /// `call_system`, of a conjunction.
    pub(crate) fn call_both(&mut self, first: Cell, second: Cell) -> Outcome {
        let both = self.heap.structure(atom::COMMA, &[first, second]);
        self.call_system(both)
    }

    /// For a builtin to return: unifies `target` with each of the values in turn.
    pub(crate) fn unify_each(&mut self, target: Cell, values: &[Cell]) -> Outcome {
        let mut equations = values
            .iter()
            .rev()
            .map(|&value| self.heap.structure(atom::EQUALS, &[target, value]))
            .collect::<Vec<_>>()
            .into_iter();
        let Some(last) = equations.next() else { return Ok(false) };
        let goal = equations
            .fold(last, |rest, first| self.heap.structure(atom::SEMICOLON, &[first, rest]));
        self.tail_call(goal)
    }
}
