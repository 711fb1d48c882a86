//! The tables that are being filled, what waits for their answers, and when they are complete.
//!
//! The tables form a stack, in order of their first calls. A call to one of them makes one *component*
//! of it and all above it, so these are the strongly connected components of the calls. The first table
//! of a component is its *leader*, and completes them all once no consumer has an answer left to take.

use super::continuation::Continuation;
use super::rows::Rows;
use super::{Modes, TableId};
use crate::machine::code::Address;
use crate::term::Cell;
use std::collections::VecDeque;
use std::ops::{Index, IndexMut};

/// A position in the stack of tables.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct FillingId(pub u32);

#[derive(Clone, Copy)]
pub(super) struct ConsumerId(pub u32);

pub(super) struct Filling {
    pub id: TableId,
    pub modes: Modes,
    pub answers: Rows,
    /// No consumer has read the answers from here on.
    unread: usize,
    consumers: Vec<ConsumerId>,
}

impl Filling {
    /// A ground call needs no second answer.
    pub fn is_proved(&self) -> bool {
        self.answers.width == 0 && self.answers.len() > 0
    }
}

/// A call to a table that was being filled. It goes on once for each answer.
struct Consumer {
    table: FillingId,
    next_answer: usize,
    /// Whether it is in a queue, or is being fed.
    is_scheduled: bool,
    continuation: Continuation,
}

/// A table's first call, while it runs the clauses or leads its component.
#[derive(Clone, Copy)]
pub(super) struct TableGenerator {
    pub table: FillingId,
    /// The position of its choice point.
    pub choice: usize,
    pub call_site: Address,
    /// How many of each there were when it began. The later consumers work for this table or one above.
    pub consumers: usize,
    pub homes: usize,
}

struct TableComponent {
    leader: FillingId,
    /// In a queue, and not a stack, an optimum improves only a polynomial number of times.
    ready: VecDeque<ConsumerId>,
}

#[derive(Default)]
pub(super) struct Completion {
    tables: Vec<Filling>,
    consumers: Vec<Consumer>,
    components: Vec<TableComponent>,
    pub generators: Vec<TableGenerator>,
    /// Of the answers and the continuations.
    bytes: usize,
}

impl Completion {
    pub fn is_idle(&self) -> bool {
        self.tables.is_empty()
    }

    pub fn bytes(&self) -> usize {
        self.bytes
            + size_of_val(&self.tables[..])
            + size_of_val(&self.consumers[..])
            + size_of_val(&self.components[..])
            + size_of_val(&self.generators[..])
    }

    pub fn consumer_count(&self) -> usize {
        self.consumers.len()
    }

    pub fn open(&mut self, id: TableId, modes: Modes, answers: Rows) -> FillingId {
        let table = FillingId(self.tables.len() as u32);
        self.tables.push(Filling { id, modes, answers, unread: 0, consumers: Vec::new() });
        self.components.push(TableComponent { leader: table, ready: VecDeque::new() });
        table
    }

    /// The oldest tables and the newest. To look at all would make a deep recursion quadratic.
    pub fn candidates(&self) -> impl Iterator<Item = FillingId> + use<> {
        const EACH: u32 = 256;
        let count = self.tables.len() as u32;
        (0..count.min(EACH)).chain(count.saturating_sub(EACH).max(EACH)..count).map(FillingId)
    }

    pub fn is_leader(&self, table: FillingId) -> bool {
        self.components.last().is_some_and(|top| top.leader == table)
    }

    pub fn add_consumer(&mut self, table: FillingId, continuation: Continuation) {
        while let Some(mut merged) = self.components.pop_if(|top| top.leader > table)
            && let Some(below) = self.components.last_mut()
        {
            if merged.ready.len() > below.ready.len() {
                std::mem::swap(&mut merged.ready, &mut below.ready);
            }
            below.ready.append(&mut merged.ready);
        }
        let id = ConsumerId(self.consumers.len() as u32);
        self.bytes += continuation.bytes();
        self.consumers.push(Consumer { table, next_answer: 0, is_scheduled: false, continuation });
        self[table].consumers.push(id);
        self.reschedule(id);
    }

    /// The answer is new, or takes the place of one with the same key.
    #[inline]
    pub fn add_answer(&mut self, table: FillingId, row: &[Cell], replaced: Option<usize>) {
        let Filling { answers, unread, consumers, .. } = &mut self.tables[table.0 as usize];
        match replaced {
            Some(position) if position >= *unread => return answers.overwrite(position, row),
            Some(position) => answers.supersede(position),
            None => {}
        }
        answers.push(row);
        self.bytes += answers.row_bytes();
        for &id in consumers.iter() {
            if !std::mem::replace(&mut self.consumers[id.0 as usize].is_scheduled, true)
                && let Some(top) = self.components.last_mut()
            {
                top.ready.push_back(id);
            }
        }
    }

    /// Puts a consumer that is in no queue into one, if it has answers to take.
    pub fn reschedule(&mut self, id: ConsumerId) {
        let consumer = &mut self.consumers[id.0 as usize];
        let available = self.tables[consumer.table.0 as usize].answers.len();
        consumer.is_scheduled = consumer.next_answer < available;
        if let (true, Some(top)) = (consumer.is_scheduled, self.components.last_mut()) {
            top.ready.push_back(id);
        }
    }

    pub fn next_ready(&mut self) -> Option<ConsumerId> {
        self.components.last_mut()?.ready.pop_front()
    }

    pub fn continuation(&self, id: ConsumerId) -> &Continuation {
        &self.consumers[id.0 as usize].continuation
    }

    #[inline]
    pub fn next_answer(&mut self, id: ConsumerId) -> Option<&[Cell]> {
        let Consumer { table, next_answer, .. } = &mut self.consumers[id.0 as usize];
        let Filling { answers, unread, .. } = &mut self.tables[table.0 as usize];
        let first = *next_answer;
        (first..answers.len()).find_map(|position| {
            *next_answer = position + 1;
            *unread = (*unread).max(position + 1);
            answers.get(position)
        })
    }

    /// Takes out a generator's table and those above it, with the consumers that work for them.
    pub fn close(&mut self, generator: TableGenerator, mut take: impl FnMut(Filling)) {
        let is_kept = |id: &ConsumerId| (id.0 as usize) < generator.consumers;
        while self.components.pop_if(|top| top.leader >= generator.table).is_some() {}
        let mut has_waited_below = false;
        for consumer in self.consumers.drain(generator.consumers..) {
            self.bytes -= consumer.continuation.bytes();
            has_waited_below |= consumer.table < generator.table;
            self.tables[consumer.table.0 as usize].consumers.pop();
        }
        if let (true, Some(top)) = (has_waited_below, self.components.last_mut()) {
            top.ready.retain(is_kept);
        }
        for table in self.tables.drain(generator.table.0 as usize..) {
            self.bytes -= table.answers.len() * table.answers.row_bytes();
            take(table);
        }
    }
}

impl Index<FillingId> for Completion {
    type Output = Filling;

    #[inline]
    fn index(&self, id: FillingId) -> &Filling {
        &self.tables[id.0 as usize]
    }
}

impl IndexMut<FillingId> for Completion {
    #[inline]
    fn index_mut(&mut self, id: FillingId) -> &mut Filling {
        &mut self.tables[id.0 as usize]
    }
}
