//! The instructions that choose a clause.
//!
//! They run straight after a call or a failure, without going through the main loop's jump table: a
//! processor follows a few tests much faster than one indirect jump.

use super::Machine;
use super::choice::Shallow;
use super::clauses::key;
use super::code::{Address, Code, Instruction, Reg, Switch};
use crate::term::{Cell, Tag};

impl Machine {
    /// Gives the first instruction from this address on that is not one of them.
    #[inline(always)]
    pub(super) fn select(&mut self, code: &Code, mut at: Address) -> Address {
        loop {
            at = match code.instructions[at.0 as usize] {
                Instruction::SwitchList { on, nil, list, other } => match self.key_argument(on) {
                    term if term.is(Tag::List) => {
                        // The clause mostly begins by taking that list apart.
                        if let Instruction::GetListNewNew(reg, head, tail) =
                            code.instructions[list.0 as usize]
                            && reg == on
                        {
                            [self.registers[head], self.registers[tail]] =
                                self.heap.words(term.address());
                            return Address(list.0 + 1);
                        }
                        list
                    }
                    Cell::NIL => nil,
                    _ => other,
                },
                Instruction::Switch(on, table) => self.switch(on, &code.switches[table as usize]),
                Instruction::Try { clause, alternative, arity } => {
                    let mark = self.heap.mark();
                    self.heap.protect(mark);
                    self.shallow = Some(Shallow { alternative, arity, mark });
                    return clause;
                }
                _ => return at,
            }
        }
    }

    /// The clause will not have to dereference it again.
    #[inline(always)]
    fn key_argument(&mut self, on: Reg) -> Cell {
        let term = self.value(on);
        self.registers[on] = term;
        term
    }

    #[inline(always)]
    fn switch(&mut self, on: Reg, table: &Switch) -> Address {
        let term = self.key_argument(on);
        let Some(key) = key(term, |address| self.heap.word(address)) else { return table.unbound };
        match table.few.iter().find(|entry| entry.0 == key) {
            Some(entry) => entry.1,
            None if table.many.is_empty() => table.other,
            None => *table.many.get(&key).unwrap_or(&table.other),
        }
    }
}
