//! Matching and building one layer of a structure, for the `Get` and `Put` instructions.

use super::Machine;
use super::code::{Operand, Reg};
use crate::term::{Cell, Tag};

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

    /// Unifies the arguments from an address on with the operands.
    #[inline(always)]
    pub(super) fn read(&mut self, first: usize, operands: &[Operand]) -> bool {
        for (address, &operand) in (first..).zip(operands) {
            let arg = self.heap.word(address);
            match operand {
                Operand::New(reg) => self.registers[reg] = arg,
                Operand::Old(reg) if !self.heap.unify(arg, self.registers[reg]) => return false,
                Operand::Constant(constant) if !self.get_constant(arg, constant) => return false,
                _ => {}
            }
        }
        true
    }

    /// Appends the operands as the arguments of `term`. Also says whether they might hold `var`.
    #[inline(always)]
    pub(super) fn write(&mut self, term: Cell, operands: &[Operand], var: Cell) -> (Cell, bool) {
        let (mut ground, mut suspect) = (true, false);
        for &operand in operands {
            match operand {
                Operand::Old(reg) => {
                    let arg = self.heap.capture(self.registers[reg]);
                    self.heap.push(arg);
                    if !arg.known_ground() {
                        ground = false;
                        suspect |= !arg.is_var() || arg == var;
                    }
                }
                Operand::Constant(constant) => self.heap.push(constant),
                Operand::New(reg) => {
                    self.registers[reg] = self.heap.push_var();
                    ground = false;
                }
                Operand::Void => {
                    self.heap.push_var();
                    ground = false;
                }
            }
        }
        (term.ground_if(ground), suspect)
    }

    /// Builds a structure and binds a variable to it.
    #[inline(always)]
    pub(super) fn write_to(&mut self, var: Cell, term: Cell, operands: &[Operand]) -> bool {
        match self.write(term, operands, var) {
            (term, true) => self.heap.bind_checked(var, term),
            (term, false) => self.heap.bind(var, term),
        }
    }

    #[inline(always)]
    pub(super) fn get_list(&mut self, reg: Reg, operands: &[Operand]) -> bool {
        let term = self.value(reg);
        if term.tag() == Tag::List {
            self.read(term.address(), operands)
        } else {
            term.is_var() && self.write_to(term, self.next_pointer(Tag::List), operands)
        }
    }

    #[inline(always)]
    pub(super) fn next_pointer(&self, tag: Tag) -> Cell {
        Cell::pointer(tag, self.heap.height())
    }
}
