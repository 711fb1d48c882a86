//! A call to a tabled predicate, from finding its table to completing it.

use super::completion::{ConsumerId, FillingId, TableGenerator};
use super::rows::Rows;
use super::{AnswerMode, Extract, Modes, TableId, TableState, Tables};
use crate::machine::code::{Address, Code, Reg, Slot};
use crate::machine::control::Transfer;
use crate::machine::{Machine, Outcome, PredId, Thrown};
use crate::solver::Store;
use crate::term::{Cell, Functor, Heap, Var, atom};

/// A generator's clauses return to a frame of these.
pub(in crate::machine) const GENERATOR_SLOTS: [Slot; 3] = [TEMPLATE, TABLE, BARRIER];
pub(super) const TEMPLATE: Slot = Slot(0);
pub(super) const TABLE: Slot = Slot(1);
pub(super) const BARRIER: Slot = Slot(2);

pub(super) fn template(heap: &mut Heap, parts: &[Cell]) -> Result<Cell, Thrown> {
    if parts.len() > Functor::MAX_ARITY {
        return Err(Thrown::out_of_memory());
    }
    Ok(heap.structure(atom::ANSWER, parts))
}

impl Machine {
    /// The arguments are in the registers.
    #[inline(never)]
    pub(in crate::machine) fn call_tabled(
        &mut self,
        code: &Code,
        predicate: PredId,
        clauses: Address,
    ) -> Outcome {
        let tabling = self.program[predicate].tabling.as_ref();
        let modes = tabling.expect("a change of tabling drops the code").modes.clone();
        let Tables { space, terms, words, .. } = &mut self.tables;
        let args = self.registers.first(modes.len()).iter().zip(modes.iter());
        terms.clear();
        words.clear();
        terms.extend(args.clone().filter(|arg| arg.1.is_index()).map(|arg| arg.0));
        space.pool.intern_row(&mut self.heap, terms, words)?;
        let (id, state) = space.table(predicate, words);
        let indexed = terms.len();
        terms.extend(space.pool.variables());
        terms.extend(args.filter(|arg| !arg.1.is_index()).map(|arg| arg.0));
        let template = template(&mut self.heap, &terms[indexed..])?;
        self.count_pool_work()?;
        match state {
            TableState::Complete(answers) => self.return_answers(template, answers),
            TableState::Filling(table) => self.consume(code, table, template),
            TableState::Fresh if self.consume_wider(code, predicate, template)? => Ok(false),
            TableState::Fresh => {
                self.generate(id, modes, template)?;
                self.transfer = Some(Transfer::Clauses(clauses));
                Ok(true)
            }
        }
    }

    /// Makes ready to run the clauses. The buffers and the pool's row are as `call_tabled` left them.
    fn generate(&mut self, id: TableId, modes: Modes, callers: Cell) -> Result<(), Thrown> {
        let (choice, call_site, width) =
            (self.choices.len(), self.call_site, self.heap.slots(callers).len());
        let Tables { space, completion, bytes_before, .. } = &mut self.tables;
        if completion.is_idle() {
            *bytes_before = space.bytes();
        }
        let (consumers, homes) = (completion.consumer_count(), space.pool.homes.len());
        let answers = Rows::new(width, space.pool.variables().len());
        let table = completion.open(id, modes.clone(), answers);
        completion.generators.push(TableGenerator { table, choice, call_site, consumers, homes });
        space.set(id, TableState::Filling(table));
        space.pool.note_homes();
        self.registers.fill(&[callers, Cell::NIL]);
        self.push_choice(Address::COMPLETE, 2);
        self.solver.restore(Store::default());

        let own = self.pass_arguments(&modes, callers)?;
        self.barrier = self.choices.len();
        self.enter_generator_frame(own, table, Address::ADD_ANSWER);
        Ok(())
    }

    /// Gives the clauses the call's arguments, with new variables for the moded ones and for those that
    /// the caller has constraints on. Gives their template.
    fn pass_arguments(&mut self, modes: &[AnswerMode], callers: Cell) -> Result<Cell, Thrown> {
        let (Tables { space, terms, words, .. }, heap) = (&mut self.tables, &mut self.heap);
        let is_copied = space.pool.variables().iter().any(|&var| heap.is_watched(Var::of(var)));
        terms.truncate(words.len());
        if is_copied {
            space.pool.begin_row();
            terms.clear();
            terms.extend(words.iter().map(|&word| space.pool.load(heap, word)));
        }
        let (args, mut indexed) = (self.registers.first_mut(modes.len()), terms.iter().copied());
        for (arg, mode) in args.iter_mut().zip(modes) {
            *arg =
                mode.is_index().then(|| indexed.next()).flatten().unwrap_or_else(|| heap.new_var());
        }
        if !is_copied && words.len() == modes.len() {
            return Ok(callers);
        }
        terms.clear();
        terms.extend(space.pool.variables());
        terms.extend(args.iter().zip(modes).filter(|arg| !arg.1.is_index()).map(|arg| arg.0));
        template(heap, terms)
    }

    pub(super) fn enter_generator_frame(
        &mut self,
        template: Cell,
        table: FillingId,
        then: Address,
    ) {
        self.allocate(GENERATOR_SLOTS.len());
        *self.slot(TEMPLATE) = template;
        *self.slot(TABLE) = Cell::index(table.0 as usize);
        *self.slot(BARRIER) = Cell::barrier(self.choices.len());
        self.continuation = then;
    }

    /// Has a call wait for a table that differs only by having fewer elements in its open sets and bags.
    /// Unifying those adds elements at each step of a recursion, so its calls would never repeat.
    #[inline]
    fn consume_wider(&mut self, code: &Code, predicate: PredId, own: Cell) -> Result<bool, Thrown> {
        let (Tables { space, completion, words, .. }, heap) = (&mut self.tables, &mut self.heap);
        if !space.pool.has_open_tail() {
            return Ok(false);
        }
        let keys = &space.predicates[&predicate].keys;
        let wider = completion.candidates().find_map(|table| {
            let id = Some(completion[table].id).filter(|id| id.predicate == predicate)?;
            Some((table, space.pool.cover(heap, keys.get(id.call as usize)?, words)?))
        });
        let Some((table, mut parts)) = wider else { return Ok(false) };
        parts.extend(heap.arguments(own).skip(space.pool.variables().len()));
        let (template, args) = (template(heap, &parts)?, self.tables.terms.clone());
        // Where it may not wait, a table of its own may yet do.
        if self.gather_frames(code).is_err() {
            self.tables.terms = args;
            return Ok(false);
        }
        self.consume(code, table, template).map(|_| true)
    }

    fn consume(&mut self, code: &Code, table: FillingId, template: Cell) -> Outcome {
        let filling = &self.tables.completion[table];
        if filling.is_proved() {
            return Ok(true);
        }
        if let Some(continuation) = self.capture(code, filling.id.predicate, template)? {
            self.tables.completion.add_consumer(table, continuation);
        }
        Ok(false)
    }

    /// Backtracking has come to a generator, whose registers hold its caller's template and the consumer
    /// that it last fed.
    #[inline(never)]
    pub(in crate::machine) fn complete(&mut self, code: &Code) -> Outcome {
        let (template, completion) = (self.registers[Reg(0)], &mut self.tables.completion);
        let Some(&generator) = completion.generators.last() else { return Ok(false) };
        if let Some(fed) = self.registers[Reg(1)].as_int() {
            completion.reschedule(ConsumerId(fed as u32));
        }
        let is_leader = completion.is_leader(generator.table);
        if is_leader && let Some(consumer) = completion.next_ready() {
            self.registers[Reg(1)] = Cell::index(consumer.0 as usize);
            self.push_choice(Address::COMPLETE, 2);
            self.solver.restore(Store::default());
            self.reinstate(code, consumer)?;
            return self.feed();
        }
        completion.generators.pop();
        (self.callee, self.call_site) =
            (completion[generator.table].id.predicate, generator.call_site);
        let outcome = match is_leader {
            true => {
                let answers = self.close_component(generator);
                self.return_answers(template, answers)
            }
            false => self.consume(code, generator.table, template),
        };
        self.tables.homes_mut().truncate(generator.homes);
        self.abolish_stale_tables();
        outcome
    }

    /// Gives the leader's answers.
    fn close_component(&mut self, leader: TableGenerator) -> Extract {
        let (Tables { space, completion, .. }, mut first) = (&mut self.tables, None);
        completion.close(leader, |table| {
            let start = space.answers.len() as u32;
            let answers =
                Extract { start, count: table.answers.append_to(&mut space.answers) as u32 };
            space.set(table.id, TableState::Complete(answers));
            first.get_or_insert(answers);
        });
        first.unwrap_or(Extract { start: 0, count: 0 })
    }
}
