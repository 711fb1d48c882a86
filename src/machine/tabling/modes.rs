//! Answer modes: keeping one answer for each value of the indexed arguments.

use super::Tables;
use super::calls::template;
use super::completion::FillingId;
use crate::machine::code::Address;
use crate::machine::{Machine, Outcome, Thrown};
use crate::term::{Cell, Record, atom};
use std::cmp::Ordering;
use std::rc::Rc;

/// What a table does with one argument of its answers.
pub(crate) enum AnswerMode {
    Index,
    First,
    Last,
    Min,
    Max,
    /// It comes from the answer that last changed another moded argument, or else from the first.
    Companion,
    /// A closure with its module, which joins the old value and the new.
    Lattice(Record),
}

/// One for each argument of a predicate.
pub(crate) type Modes = Rc<[AnswerMode]>;

impl AnswerMode {
    #[inline]
    pub fn is_index(&self) -> bool {
        matches!(self, AnswerMode::Index)
    }
}

fn moded(modes: &[AnswerMode]) -> impl Iterator<Item = &AnswerMode> {
    modes.iter().filter(|mode| !mode.is_index())
}

impl Machine {
    /// The standard order, but for numbers: the least cost is the one with the least value.
    #[inline]
    fn compare_by_value(&mut self, a: Cell, b: Cell) -> Ordering {
        match self.heap.as_number(a).zip(self.heap.as_number(b)) {
            Some((a, b)) => a.compare(&b),
            None => self.heap.compare(a, b),
        }
    }

    /// Begins a row with the key of the answer in the buffer. Gives the table's answer with that key.
    fn find_rival(&mut self, table: FillingId) -> Result<Option<usize>, Thrown> {
        let Tables { space, completion, terms, words, .. } = &mut self.tables;
        let answers = &completion[table].answers;
        words.clear();
        space.pool.intern_row(&mut self.heap, &mut terms[..answers.key_width], words)?;
        Ok(answers.find(words))
    }

    /// The answer is in the buffer.
    pub(super) fn add_moded_answer(&mut self, table: FillingId) -> Outcome {
        let Some(rival) = self.find_rival(table)? else { return self.keep_answer(table, None) };
        let (modes, key_width) =
            (self.tables.completion[table].modes.clone(), self.tables.words.len());
        let (mut joins, mut may_change) = (Vec::new(), false);
        for (mode, column) in moded(&modes).zip(key_width..) {
            let Tables { space, completion, terms, .. } = &mut self.tables;
            let Some(row) = completion[table].answers.get(rival) else { break };
            if let AnswerMode::Last | AnswerMode::Companion = mode {
                may_change |= matches!(mode, AnswerMode::Last);
                continue;
            }
            let (old, new) = (space.pool.load(&mut self.heap, row[column]), terms[column]);
            self.tables.terms[column] = match mode {
                AnswerMode::Min if self.compare_by_value(new, old).is_lt() => new,
                AnswerMode::Max if self.compare_by_value(new, old).is_gt() => new,
                AnswerMode::Lattice(join) => {
                    let (join, joined) = (self.heap.load(join), self.heap.new_var());
                    joins.push(self.heap.structure(atom::CALL, &[join, old, new, joined]));
                    joined
                }
                _ => old,
            };
            may_change |= self.tables.terms[column] != old;
        }
        if !may_change {
            return self.count_pool_work().map(|()| false);
        }
        if joins.is_empty() {
            // Loading the old values may have added variables to the row.
            let rival = self.find_rival(table)?;
            return self.keep_answer(table, rival);
        }
        let joined = template(&mut self.heap, &self.tables.terms)?;
        self.enter_generator_frame(joined, table, Address::ADD_JOINED);
        let joins = self.after_posting(joins, atom::TRUE.into());
        let goal = self.heap.structure(atom::ARROW, &[joins, atom::TRUE.into()]);
        self.tail_call(goal)
    }

    /// The lattices have given their values.
    #[inline(never)]
    pub(in crate::machine) fn add_joined_answer(&mut self) -> Outcome {
        let (table, template) = self.current_table();
        if !self.gather_answer(table, template)? {
            return Ok(false);
        }
        let rival = self.find_rival(table)?;
        self.keep_answer(table, rival)
    }

    /// Finishes the row that `find_rival` began, and keeps it unless only companions differ.
    fn keep_answer(&mut self, table: FillingId, rival: Option<usize>) -> Outcome {
        let Tables { space, completion, terms, words, .. } = &mut self.tables;
        let (filling, key_width) = (&completion[table], words.len());
        let mut values = (key_width..).zip(moded(&filling.modes));
        space.pool.extend_row(&mut self.heap, &mut terms[key_width..], words)?;
        let is_news = rival.and_then(|it| filling.answers.get(it)).is_none_or(|old| {
            values.any(|(at, mode)| old[at] != words[at] && !matches!(mode, AnswerMode::Companion))
        });
        drop(values);
        if is_news {
            completion.add_answer(table, words, rival);
        }
        self.count_pool_work().map(|()| false)
    }
}
