//! Tabling, by SLG resolution with local scheduling.
//!
//! The first call of its kind is a *generator*: it runs the predicate's clauses, and each success adds an
//! answer to its table and fails. A call that meets a table which is still being filled is a *consumer*:
//! the frames between it and its generator are put aside, and are resumed for each answer. No answer
//! leaves a component of tables until all of them are complete, so negation can trust what it is told.
//!
//! A call's *template* is a term of its variables and then its moded arguments. An answer is a row of
//! words for those. The clauses run with an empty store, so a table serves callers with any constraints.

mod answers;
mod calls;
mod completion;
mod continuation;
mod modes;
mod rows;

pub(super) use calls::GENERATOR_SLOTS;
pub(crate) use modes::AnswerMode;

use super::code::{Address, Code};
use super::{FileId, Formal, Machine, Outcome, PredId, Thrown};
use crate::term::{Cell, Homes, TermPool, TooWide};
use completion::{Completion, FillingId};
use modes::Modes;
use rows::Rows;
use rustc_hash::FxHashMap;

/// An evaluation that is given up may leave this many bytes behind, beyond what was there before it.
const LITTER: usize = 1 << 20;

/// The instructions from `Address::COMPLETE` on.
pub(super) const ROUTINES: [fn(&mut Machine, &Code) -> Outcome; 5] = [
    Machine::complete,
    |machine, _| machine.feed(),
    |machine, _| machine.next_answer_of_table(),
    |machine, _| machine.add_answer(),
    |machine, _| machine.add_joined_answer(),
];

/// What `table/1` has said of a predicate.
pub(crate) struct Tabling {
    pub modes: Modes,
    /// The text that said it, if one did.
    pub source: Option<FileId>,
}

impl Tabling {
    /// Whether some of the answers that its clauses give are left out.
    pub fn is_moded(&self) -> bool {
        !self.modes.iter().all(AnswerMode::is_index)
    }
}

#[derive(Default)]
pub(super) struct Tables {
    space: TableSpace,
    /// Those that were abolished while a choice point was going through their answers.
    retired: Vec<TableSpace>,
    completion: Completion,
    /// Whether they are to be abolished once none is being filled.
    is_stale: bool,
    /// The bytes of the space when the outermost generator began.
    bytes_before: usize,
    /// Buffers for one row.
    terms: Vec<Cell>,
    words: Vec<Cell>,
}

/// All that is abolished together.
#[derive(Default)]
struct TableSpace {
    generation: usize,
    pool: TermPool,
    predicates: FxHashMap<PredId, Calls>,
    /// The rows of the complete tables.
    answers: Vec<Cell>,
    call_bytes: usize,
}

/// A predicate's calls, each with its table.
struct Calls {
    keys: Rows,
    tables: Vec<TableState>,
}

#[derive(Clone, Copy)]
struct TableId {
    predicate: PredId,
    call: u32,
}

#[derive(Clone, Copy)]
enum TableState {
    Fresh,
    Filling(FillingId),
    Complete(Extract),
}

/// Rows in `TableSpace::answers`.
#[derive(Clone, Copy)]
struct Extract {
    start: u32,
    count: u32,
}

impl From<TooWide> for Thrown {
    fn from(_: TooWide) -> Thrown {
        Thrown::out_of_memory()
    }
}

impl TableSpace {
    fn bytes(&self) -> usize {
        self.pool.bytes() + size_of_val(&self.answers[..]) + self.call_bytes
    }

    /// The table of a call, which is added if there is none.
    #[inline]
    fn table(&mut self, predicate: PredId, key: &[Cell]) -> (TableId, TableState) {
        let new = || Calls { keys: Rows::new(key.len(), key.len()), tables: Vec::new() };
        let Calls { keys, tables } = self.predicates.entry(predicate).or_insert_with(new);
        let call = keys.find(key).unwrap_or_else(|| {
            keys.push(key);
            tables.push(TableState::Fresh);
            self.call_bytes += keys.row_bytes() + size_of::<TableState>();
            tables.len() - 1
        });
        (TableId { predicate, call: call as u32 }, tables[call])
    }

    #[inline]
    fn set(&mut self, id: TableId, state: TableState) {
        if let Some(calls) = self.predicates.get_mut(&id.predicate) {
            calls.tables[id.call as usize] = state;
        }
    }
}

impl Tables {
    pub fn bytes(&self) -> usize {
        let spaces = self.retired.iter().chain([&self.space]);
        spaces.map(TableSpace::bytes).sum::<usize>() + self.completion.bytes()
    }

    pub fn homes(&self) -> &Homes {
        &self.space.pool.homes
    }

    pub fn homes_mut(&mut self) -> &mut Homes {
        &mut self.space.pool.homes
    }
}

impl Machine {
    /// Makes a predicate tabled, with a mode for each argument, or makes it an ordinary one again.
    pub fn declare_tabling(&mut self, id: PredId, tabling: Option<Tabling>) -> Result<(), Thrown> {
        if tabling.is_some()
            && self.is_filling_tables()
            && self.tables.space.predicates.contains_key(&id)
        {
            let culprit = self.heap.indicator(self.program[id].functor);
            let formal = Formal::Permission("modify", "tabled_procedure", culprit);
            return Err(formal.because("tables are being filled").into());
        }
        self.abolish_tables();
        self.program[id].tabling = tabling;
        self.program.unlink(id);
        Ok(())
    }

    pub fn is_filling_tables(&self) -> bool {
        !self.tables.completion.is_idle()
    }

    /// While tables are being filled, this takes effect once they all are.
    pub fn abolish_tables(&mut self) {
        self.tables.is_stale = self.is_filling_tables();
        let tables = &mut self.tables;
        if tables.is_stale || tables.space.predicates.is_empty() {
            return;
        }
        let next = TableSpace { generation: tables.space.generation + 1, ..TableSpace::default() };
        tables.retired.push(std::mem::replace(&mut tables.space, next));
        (tables.completion, tables.terms, tables.words) = Default::default();
        self.drop_retired_tables();
    }

    pub(super) fn drop_retired_tables(&mut self) {
        if self.tables.retired.is_empty() {
            return;
        }
        let readers = self.choices.iter().filter(|it| it.alternative == Address::NEXT_ANSWER);
        let mut read: Vec<_> =
            readers.map(|it| answers::generation(&self.saved[it.saved..])).collect();
        read.dedup();
        self.tables.retired.retain(|space| read.contains(&space.generation));
    }

    /// Forgets the tables whose generators are to lose their choice points, from a position on.
    pub(super) fn abandon_tables(&mut self, position: usize) {
        let Tables { space, completion, .. } = &mut self.tables;
        let kept = completion.generators.partition_point(|it| it.choice < position);
        let Some(&oldest) = completion.generators.get(kept) else { return };
        completion.generators.truncate(kept);
        completion.close(oldest, |table| space.set(table.id, TableState::Fresh));
        space.pool.homes.truncate(oldest.homes);
        if kept == 0 {
            *completion = Completion::default();
            // The pool cannot give back a part, and a runaway must not leave it full.
            self.tables.is_stale |= space.bytes() > 2 * self.tables.bytes_before + LITTER;
            self.abolish_stale_tables();
        }
    }

    #[inline]
    fn abolish_stale_tables(&mut self) {
        if self.tables.is_stale {
            self.abolish_tables();
        }
    }

    /// Brings the next check of the limits nearer, by what the pool has copied.
    #[inline]
    fn count_pool_work(&mut self) -> Result<(), Thrown> {
        let words = self.tables.space.pool.take_work();
        self.make_room(words)
    }
}
