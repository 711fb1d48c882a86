//! Clause frames.
//!
//! A frame is addressed from its end: last the caller's frame and continuation, and before them the
//! slots. So the next frame can start there without knowing this one's size.

use super::code::{Address, Slot};
use super::{Machine, PredId};
use crate::term::Cell;

const HEADER: usize = 2;
/// The slots of a suspended computation before its registers: how many registers there are, where
/// it goes on, its cut barrier, and the predicate that it was entering.
pub(super) const SUSPENSION: usize = 4;

pub(super) fn slot_address(frame: usize, slot: usize) -> usize {
    frame - HEADER - 1 - slot
}

impl Machine {
    #[inline(always)]
    pub(super) fn allocate(&mut self, slots: usize) {
        let end = self.frame.max(self.protected) + slots + HEADER;
        if end > self.stack.len() {
            self.grow_stack(end);
        }
        let header = [Cell::index(self.frame), self.continuation.cell()];
        self.stack[end - HEADER..end].copy_from_slice(&header);
        self.frame = end;
    }

    #[cold]
    fn grow_stack(&mut self, end: usize) {
        self.stack.resize(end + 4096, Cell::NIL);
    }

    #[inline(always)]
    pub(super) fn deallocate(&mut self) {
        (self.frame, self.continuation) = self.caller(self.frame);
    }

    /// The frame that made the call, and where it goes on.
    #[inline(always)]
    pub(super) fn caller(&self, frame: usize) -> (usize, Address) {
        let header = &self.stack[frame - HEADER..frame];
        (header[0].as_index(), Address::of(header[1]))
    }

    #[inline(always)]
    pub(super) fn slot(&mut self, slot: Slot) -> &mut Cell {
        &mut self.stack[slot_address(self.frame, slot.0.into())]
    }

    /// Saves the first `registers`, so that whatever runs next goes on at `then` when it succeeds.
    pub(super) fn suspend(&mut self, registers: usize, then: Address) {
        self.allocate(SUSPENSION + registers);
        let state =
            [Cell::index(registers), then.cell(), Cell::barrier(self.barrier), self.callee.cell()];
        for (slot, &cell) in state.iter().chain(self.registers.first(registers)).enumerate() {
            self.stack[slot_address(self.frame, slot)] = cell;
        }
        self.continuation = Address::RESUME;
    }

    #[inline(never)]
    pub(super) fn resume(&mut self) -> Address {
        let slot = |slot| self.stack[slot_address(self.frame, slot)];
        let [registers, then, barrier, callee] = std::array::from_fn(slot);
        for (index, register) in
            self.registers.first_mut(registers.as_index()).iter_mut().enumerate()
        {
            *register = slot(SUSPENSION + index);
        }
        (self.barrier, self.callee) = (barrier.as_index(), PredId::of(callee));
        self.deallocate();
        Address::of(then)
    }
}
