//! When to collect garbage, what the roots are, and the memory limit.

use super::code::Address;
use super::frame::{SUSPENSION, slot_address};
use super::{Machine, Thrown};
use crate::solver::{Relocation, Store};
use crate::term::{Cell, Collector, Heap, Mark};

/// The cells allocated between two collections, at least. This many stay in the processor's cache.
const NURSERY: usize = 1 << 18;

pub(super) struct Schedule {
    /// The heap height at which to collect next.
    threshold: usize,
    /// Until the survivors of earlier collections reach this size, they count as live.
    tenured_limit: usize,
    collections: u64,
}

impl Default for Schedule {
    fn default() -> Self {
        Schedule { threshold: NURSERY, tenured_limit: 0, collections: 0 }
    }
}

impl Schedule {
    #[inline]
    pub fn is_due(&self, heap: &Heap) -> bool {
        heap.height() > self.threshold
    }
}

impl Machine {
    pub fn collections(&self) -> u64 {
        self.gc.collections
    }

    /// Collects before the next call.
    pub fn request_collection(&mut self) {
        (self.gc.threshold, self.gc.tenured_limit) = (0, 0);
        self.refuel(0);
    }

    /// The bytes that count towards the limit.
    pub fn memory_used(&self) -> usize {
        self.heap.bytes()
            + (self.frame.max(self.protected) + self.saved.len()) * size_of::<Cell>()
            + size_of_val(&self.choices[..])
            + self.bags.iter().map(|bag| bag.bytes).sum::<usize>()
            + self.solver.bytes()
            + self.tables.bytes()
            + self.program.bytes
            + self.builtin_bytes
    }

    /// For a builtin to call before it builds something large.
    pub fn reserve(&self, bytes: usize) -> Result<(), Thrown> {
        if bytes > self.usable_memory() { Err(Thrown::out_of_memory()) } else { Ok(()) }
    }

    /// For a walk that visits shared subterms again and again, and so could take for ever. It ends
    /// once the term, without the sharing, would not fit in memory.
    #[inline]
    pub fn count_visit(&self, visits: &mut usize) -> Result<(), Thrown> {
        *visits += 1;
        self.reserve(*visits * 4 * size_of::<Cell>())
    }

    /// An atom that a program computed. Atoms are never freed, so they get only half of the memory.
    pub fn new_atom(&mut self, text: &str) -> Result<Cell, Thrown> {
        let room = self.usable_memory() / 2;
        Ok(self.heap.atom_within(text, room).ok_or_else(Thrown::out_of_memory)?.into())
    }

    /// The limit, or what 32-bit addresses can safely reach.
    pub fn usable_memory(&self) -> usize {
        self.memory_limit.min(usize::try_from(8u64 << 30).unwrap_or(usize::MAX))
    }

    pub(super) fn manage_memory(&mut self, registers: usize) -> Result<(), Thrown> {
        let limit = self.usable_memory();
        let is_due = self.gc.is_due(&self.heap) || self.solver.wants_collection();
        if !is_due && self.memory_used() <= limit {
            return Ok(());
        }
        // Going on with almost no room would only collect again and again.
        let has_room = |machine: &Machine| machine.memory_used() <= limit - limit / 8;
        if self.heap.tenured().size() < self.gc.tenured_limit {
            self.collect(registers, self.heap.tenured());
            if has_room(self) {
                return Ok(());
            }
        }
        self.collect(registers, Mark::default());
        self.gc.tenured_limit = 2 * self.heap.tenured().size() + NURSERY;
        if has_room(self) {
            return Ok(());
        }
        // Complete tables would otherwise leave no room for any later query.
        self.abolish_tables();
        Err(Thrown::out_of_memory())
    }

    /// Gives back what a computation that is over had grown into.
    pub(super) fn release_memory(&mut self) {
        let top = self.frame.max(self.protected);
        if self.stack.len() > 2 * top + NURSERY {
            self.stack.truncate(top);
            self.stack.shrink_to_fit();
        }
        if self.choices.capacity() > 4 * self.choices.len() + NURSERY {
            self.choices.shrink_to_fit();
            self.saved.shrink_to_fit();
        }
        self.heap.shrink(4 * NURSERY);
        self.gc.threshold = self.gc.threshold.min(self.next_threshold());
        self.gc.tenured_limit = self.gc.tenured_limit.min(2 * self.heap.mark().size() + NURSERY);
    }

    /// Leaves room in proportion to the roots, which every collection goes through.
    fn next_threshold(&self) -> usize {
        let roots = self.frame.max(self.protected)
            + 4 * self.choices.len()
            + self.solver.bytes() / 2
            + self.tables.homes().len();
        self.heap.height() + NURSERY.max(roots)
    }

    /// The mark below which terms stay where they are, and the position of the first choice point
    /// after it. The mark is no earlier than `wanted`, nor than the query.
    ///
    /// Moving terms means rebuilding each snapshot of the store that points to them, which loses what
    /// the snapshots share. So go back only as far as that costs no more than the heap does.
    fn floor(&self, wanted: Mark) -> (Mark, usize) {
        let mut budget = (self.heap.height() - wanted.height()) / 8;
        let mut newer = &self.solver.snapshot();
        for (position, choice) in self.choices.iter().enumerate().rev() {
            if choice.mark.is_before(wanted) {
                return (wanted, position + 1);
            }
            if !choice.store.is(newer) {
                let Some(left) = budget.checked_sub(choice.store.len()) else {
                    return (choice.mark, position + 1);
                };
                (budget, newer) = (left, &choice.store);
            }
        }
        (self.choices[0].mark, 1)
    }

    fn collect(&mut self, registers: usize, above: Mark) {
        let (floor, first) = self.floor(above);
        let slots = self.live_slots(first);
        let choices = &mut self.choices[first..];
        let saved = choices.first().map_or(self.saved.len(), |choice| choice.saved);
        let marks = choices.iter_mut().map(|choice| &mut choice.mark);
        let mut collector = Collector::new(&mut self.heap, floor, marks);

        let roots = self.registers.first(registers).iter().chain(&self.saved[saved..]);
        for &root in roots.chain(slots.iter().map(|&slot| &self.stack[slot])) {
            collector.mark(&self.heap, root);
        }
        self.tables.homes().mark(&self.heap, &mut collector);
        let mut current = self.solver.snapshot();
        let mut stores: Vec<&mut Store> =
            choices.iter_mut().map(|choice| &mut choice.store).collect();
        stores.push(&mut current);
        let relocation = Relocation::mark(&self.heap, &mut collector, &stores);

        collector.plan();
        relocation.apply(&collector, stores);
        self.tables.homes_mut().relocate(&collector);
        self.solver.restore(current);
        self.solver.shrink();
        for root in self.registers.first_mut(registers).iter_mut().chain(&mut self.saved[saved..]) {
            *root = collector.moved(*root);
        }
        for slot in slots {
            self.stack[slot] = collector.moved(self.stack[slot]);
        }
        collector.finish(&mut self.heap, choices.iter_mut().map(|choice| &mut choice.mark));
        self.gc.threshold = self.next_threshold();
        self.gc.collections += 1;
    }

    /// The stack addresses of the slots that the computation, or a choice point from `first` on,
    /// may yet read. Other slots can hold anything.
    fn live_slots(&self, first: usize) -> Vec<usize> {
        let mut seen = vec![false; self.frame.max(self.protected) + 1];
        let mut slots = Vec::new();
        let resumptions =
            self.choices[first..].iter().map(|choice| (choice.frame, choice.continuation));
        for (mut frame, mut site) in resumptions.chain([(self.frame, self.continuation)]) {
            while frame > 0 {
                let mut note = |slot: usize| {
                    let address = slot_address(frame, slot);
                    if !std::mem::replace(&mut seen[address], true)
                        && self.stack[address].is_pointer()
                    {
                        slots.push(address);
                    }
                };
                if site == Address::RESUME {
                    (0..SUSPENSION + self.stack[slot_address(frame, 0)].as_index()).for_each(note);
                } else if let Some(live) = self.code.liveness.get(&site) {
                    live.slots.iter().flatten().for_each(|slot| note(slot.0.into()));
                }
                // The last cell of a frame is no slot, so it can stand for the frame.
                if std::mem::replace(&mut seen[frame - 1], true) {
                    break;
                }
                (frame, site) = self.caller(frame);
            }
        }
        slots
    }
}
