//! Putting aside the frames between a consumer and its generator, and building them again.

use super::Tables;
use super::calls::GENERATOR_SLOTS;
use super::completion::ConsumerId;
use crate::machine::choice::Choice;
use crate::machine::code::{Address, Code, Instruction, Reg};
use crate::machine::frame::{SUSPENSION, slot_address};
use crate::machine::{Formal, Machine, PredId, Thrown};
use crate::term::{Cell, atom};

pub(super) struct Continuation {
    /// From the consumer's to the generator's.
    frames: Box<[KeptFrame]>,
    /// One row: for each frame the slots that `KeptFrame::slots` lists and the ball of any `catch/3`,
    /// and then the template and the list of the constraints on all of those.
    words: Box<[Cell]>,
}

#[derive(Clone, Copy)]
pub(super) struct KeptFrame {
    size: usize,
    site: Address,
    /// If it is that of a running `catch/3`, where that goes on with a ball.
    recovery: Option<Address>,
}

impl KeptFrame {
    fn slots(self, code: &Code) -> impl DoubleEndedIterator<Item = usize> {
        let sites = [self.site].into_iter().chain(self.recovery);
        let listed = sites.filter_map(|site| code.liveness.get(&site)?.slots.as_deref());
        let all = 0..if self.site == Address::RESUME { self.size } else { 0 };
        all.chain(listed.flatten().map(|slot| slot.0.into()))
    }
}

impl Continuation {
    pub fn bytes(&self) -> usize {
        size_of_val(&*self.frames) + size_of_val(&*self.words)
    }
}

impl Machine {
    /// What is left to do for the innermost generator, unless the constraints so far cannot hold.
    pub(super) fn capture(
        &mut self,
        code: &Code,
        table: PredId,
        template: Cell,
    ) -> Result<Option<Continuation>, Thrown> {
        let frames = self.gather_frames(code).map_err(|inside| {
            let table = self.heap.indicator(self.program[table].functor);
            Formal::Permission("wait_for", "incomplete_table", table)
                .because(format!("its answers depend on this very call, which is inside {inside}"))
        })?;
        self.tables.terms.push(template);
        let mut constraints = Cell::NIL;
        if !self.solver.is_empty() {
            if !self.is_store_satisfiable()? {
                return Ok(None);
            }
            let terms: Vec<_> =
                self.tables.terms.iter().copied().filter(|it| it.is_pointer()).collect();
            let all = self.heap.list(&terms);
            let goals = self.solver.constraints_on(&mut self.heap, all);
            constraints = self.heap.list(&goals);
        }
        let Tables { space, terms, words, .. } = &mut self.tables;
        terms.push(constraints);
        words.clear();
        space.pool.begin_row();
        space.pool.extend_row(&mut self.heap, terms, words)?;
        let words = words[..].into();
        self.count_pool_work()?;
        Ok(Some(Continuation { frames, words }))
    }

    /// Puts the frames' terms in the buffer. An error names what would take the consumer's failure for
    /// the end of its answers.
    pub(super) fn gather_frames(&mut self, code: &Code) -> Result<Box<[KeptFrame]>, &'static str> {
        const CONDITION: &str = "a negation or a condition";
        const COLLECTION: &str = "a goal that collects, counts or limits solutions";
        let (mut frame, mut site, mut frames) = (self.frame, self.continuation, Vec::new());
        let floor = self.tables.completion.generators.last().map_or(0, |it| it.choice);
        // Each of these is made right after its frame, so they are in the order of their frames.
        let marks_frame =
            |it: &&Choice| matches!(it.alternative, Address::CATCH | Address::CLEANUP);
        let mut choices = self.choices[floor..].iter().rev().filter(marks_frame).peekable();
        self.tables.terms.clear();
        while frame > 0 {
            let mut catch = None;
            while let Some(choice) = choices.next_if(|choice| choice.frame >= frame) {
                match choice.alternative {
                    Address::CATCH if choice.frame == frame => catch = Some(choice),
                    Address::CLEANUP if choice.frame == frame => {
                        return Err("a goal with a cleanup");
                    }
                    _ => {}
                }
            }
            let size = self.frame_size(code, frame, site);
            let kept = KeptFrame { size, site, recovery: catch.map(|it| it.continuation) };
            for slot in kept.slots(code) {
                let cell = self.stack[slot_address(frame, slot)];
                if cell.is_condition() {
                    return Err(CONDITION);
                } else if cell.is_pointer()
                    && self.heap.matching::<1>(cell, atom::COUNTER).is_some()
                {
                    return Err(COLLECTION);
                }
                self.tables.terms.push(cell);
            }
            self.tables.terms.extend(catch.map(|choice| self.saved[choice.saved]));
            frames.push(kept);
            if site == Address::ADD_ANSWER {
                let is_counted = self.has_bag_above(floor + 1) || self.has_limit_above(floor + 1);
                return if is_counted { Err(COLLECTION) } else { Ok(frames.into()) };
            }
            (frame, site) = self.caller(frame);
        }
        Err(CONDITION)
    }

    /// A frame does not know its size, but the clause that goes on at `site` does.
    fn frame_size(&self, code: &Code, frame: usize, site: Address) -> usize {
        if site == Address::RESUME {
            return SUSPENSION + self.stack[slot_address(frame, 0)].as_index();
        }
        let size = code.instructions[..site.0 as usize].iter().rev().find_map(|it| match *it {
            Instruction::Allocate(size) | Instruction::AllocateStore(size, _) => Some(size.into()),
            _ => None,
        });
        size.unwrap_or(GENERATOR_SLOTS.len())
    }

    /// Builds a consumer's frames on the current one, and sets the registers for `feed`. A cut in them
    /// reaches back only to the answer that is being fed.
    pub(super) fn reinstate(&mut self, code: &Code, consumer: ConsumerId) -> Result<(), Thrown> {
        let Tables { space, completion, terms, .. } = &mut self.tables;
        let Continuation { frames, words } = completion.continuation(consumer);
        let (count, catches) = (frames.len(), frames.iter().filter_map(|it| it.recovery).count());
        let barrier = Cell::barrier(self.choices.len() + catches + 1);
        space.pool.begin_row();
        terms.clear();
        terms.extend(words.iter().map(|&word| match word.is_barrier() {
            true => barrier,
            false => space.pool.load(&mut self.heap, word),
        }));
        let pop = |machine: &mut Machine| machine.tables.terms.pop().unwrap_or(Cell::NIL);
        let (constraints, template) = (pop(self), pop(self));
        for position in (0..count).rev() {
            let kept = self.tables.completion.continuation(consumer).frames[position];
            let ball = kept.recovery.map(|_| pop(self));
            self.allocate(kept.size);
            for slot in kept.slots(code).rev() {
                self.stack[slot_address(self.frame, slot)] = pop(self);
            }
            if let Some((recovery, ball)) = kept.recovery.zip(ball) {
                (self.registers[Reg(0)], self.continuation) = (ball, recovery);
                self.push_choice(Address::CATCH, 1);
            }
            self.continuation = kept.site;
        }
        self.registers.fill(&[template, constraints, Cell::index(consumer.0 as usize)]);
        self.count_pool_work()
    }
}
