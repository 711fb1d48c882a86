//! Matching and building one layer of a structure, for the `Get` and `Put` instructions.

use super::Machine;
use super::code::{Operand, Reg};
use crate::term::{Cell, Functor, Tag};

/// What is known of the arguments written so far.
struct Written {
    ground: bool,
    /// Whether they might hold the variable that is to be bound.
    suspect: bool,
}

impl Machine {
    #[inline(always)]
    pub(super) fn value(&self, reg: Reg) -> Cell {
        self.heap.deref(self.registers[reg])
    }

    #[inline(always)]
    pub(super) fn get_constant(&mut self, term: Cell, constant: Cell) -> bool {
        let term = self.heap.deref(term);
        term == constant || term.is_var() && self.heap.bind(term, constant)
    }

    #[inline(always)]
    pub(super) fn get_list(&mut self, reg: Reg, [head, tail]: [Operand; 2]) -> bool {
        let term = self.value(reg);
        if term.is(Tag::List) {
            let args = self.heap.words::<2>(term.address());
            return self.read(args[0], head) && self.read(args[1], tail);
        }
        term.is_var() && {
            let (list, written) = self.write_list([head, tail], term);
            self.bind_written(term, list, written)
        }
    }

    #[inline(always)]
    pub(super) fn get_struct(&mut self, reg: Reg, functor: Functor, operands: &[Operand]) -> bool {
        let term = self.value(reg);
        if term.is(Tag::Struct) {
            if self.heap.word(term.address()) != functor.header() {
                return false;
            }
            for (address, &operand) in (term.address() + 1..).zip(operands) {
                if !self.read(self.heap.word(address), operand) {
                    return false;
                }
            }
            return true;
        }
        term.is_var() && {
            let (new, written) = self.write_struct(functor, operands, term);
            self.bind_written(term, new, written)
        }
    }

    #[inline(always)]
    pub(super) fn put_list(&mut self, operands: [Operand; 2]) -> Cell {
        let (list, written) = self.write_list(operands, Cell::NIL);
        list.ground_if(written.ground)
    }

    #[inline(always)]
    pub(super) fn put_struct(&mut self, functor: Functor, operands: &[Operand]) -> Cell {
        let (term, written) = self.write_struct(functor, operands, Cell::NIL);
        term.ground_if(written.ground)
    }

    #[inline(always)]
    pub(super) fn read(&mut self, arg: Cell, operand: Operand) -> bool {
        match operand {
            Operand::New(reg) => {
                self.registers[reg] = arg;
                true
            }
            Operand::Old(reg) => self.heap.unify(arg, self.registers[reg]),
            Operand::Constant(constant) => self.get_constant(arg, constant),
        }
    }

    #[inline(always)]
    fn write_list(&mut self, [head, tail]: [Operand; 2], var: Cell) -> (Cell, Written) {
        let (address, mut written) = (self.heap.height(), Written { ground: true, suspect: false });
        let is_new = matches!(head, Operand::New(_));
        let head = self.argument(head, address, var, &mut written);
        if is_new {
            // The tail may be this very variable, so its slot must be there.
            self.heap.push(head);
            let tail = self.argument(tail, address + 1, var, &mut written);
            self.heap.push(tail);
        } else {
            let tail = self.argument(tail, address + 1, var, &mut written);
            self.heap.push_all([head, tail]);
        }
        (Cell::pointer(Tag::List, address), written)
    }

    #[inline(always)]
    fn write_struct(
        &mut self,
        functor: Functor,
        operands: &[Operand],
        var: Cell,
    ) -> (Cell, Written) {
        let (address, mut written) = (self.heap.height(), Written { ground: true, suspect: false });
        self.heap.push(functor.header());
        for (slot, &operand) in (address + 1..).zip(operands) {
            let arg = self.argument(operand, slot, var, &mut written);
            self.heap.push(arg);
        }
        (Cell::pointer(Tag::Struct, address), written)
    }

    /// The word for an operand that goes at the address `slot`.
    #[inline(always)]
    fn argument(
        &mut self,
        operand: Operand,
        slot: usize,
        var: Cell,
        written: &mut Written,
    ) -> Cell {
        match operand {
            Operand::Old(reg) => {
                let mut arg = self.registers[reg];
                if !arg.known_ground() {
                    arg = self.heap.capture(arg);
                    if !arg.known_ground() {
                        written.ground = false;
                        written.suspect |= !arg.is_var() || arg == var;
                    }
                }
                arg
            }
            Operand::New(reg) => {
                written.ground = false;
                self.registers[reg] = Cell::pointer(Tag::Ref, slot);
                Cell::pointer(Tag::Ref, slot)
            }
            Operand::Constant(constant) => constant,
        }
    }

    #[inline(always)]
    fn bind_written(&mut self, var: Cell, term: Cell, written: Written) -> bool {
        if written.suspect && !self.heap.is_loose(var) {
            return self.heap.bind_checked(var, term);
        }
        self.heap.bind(var, term.ground_if(written.ground))
    }
}
