//! Putting answers into tables and taking them out, with their constraints.
//!
//! A constrained answer has `'$constrained'(First, Goals)` for its first word. The goals are a set, so
//! their order makes no new answer.

use super::calls::{BARRIER, TABLE, TEMPLATE};
use super::completion::{ConsumerId, FillingId};
use super::{Extract, Tables};
use crate::machine::code::{Address, Reg};
use crate::machine::{Formal, Machine, Outcome, Thrown};
use crate::solver::Satisfiability;
use crate::term::{Cell, Functor, Heap, Kind, Tag, TermPool, atom};

const CONSTRAINED: Functor = Functor::new(atom::CONSTRAINED, 2);

/// That of the space which a choice point for `Address::NEXT_ANSWER` reads, from its registers.
pub(super) fn generation(registers: &[Cell]) -> usize {
    registers[3].as_index()
}

/// Unifies a template with an answer, and gives the list of the answer's constraints.
#[inline(always)]
fn unify_answer(
    heap: &mut Heap,
    pool: &mut TermPool,
    template: Cell,
    row: &[Cell],
) -> Option<Cell> {
    for (slot, &word) in (template.address() + 1..).zip(row) {
        let part = heap.deref(heap.word(slot));
        if word.is_pointer() || !part.is_var() {
            return unify_any_answer(heap, pool, template, row);
        }
        heap.bind(part, word).then_some(())?;
    }
    Some(Cell::NIL)
}

/// The same, where more is to be done than binding variables to constants.
#[inline(never)]
fn unify_any_answer(
    heap: &mut Heap,
    pool: &mut TermPool,
    template: Cell,
    row: &[Cell],
) -> Option<Cell> {
    let mut goals = Cell::NIL;
    pool.begin_row();
    for (slot, &word) in heap.slots(template).zip(row) {
        let mut value = pool.load(heap, word);
        if word.is(Tag::Struct) && pool.node(word)[0] == CONSTRAINED.header() {
            let [first, set] = heap.args(value);
            (value, goals) = (first, heap.list(&heap.stored_elements(Kind::Set, set).0));
        }
        heap.unify(heap.word(slot), value).then_some(())?;
    }
    Some(goals)
}

impl Machine {
    /// Whether the store has a solution. Only then may the constraints that a term does not reach be
    /// left behind.
    pub(super) fn is_store_satisfiable(&mut self) -> Result<bool, Thrown> {
        match self.solver.satisfiability(&mut self.heap)? {
            Satisfiability::Undecided => Err(Formal::undecided()
                .because(
                    "a table takes only answers whose constraints are known to have a solution",
                )
                .into()),
            verdict => Ok(verdict == Satisfiability::Satisfiable),
        }
    }

    /// The table and the template of the current frame, which is a generator's.
    pub(super) fn current_table(&mut self) -> (FillingId, Cell) {
        (FillingId(self.slot(TABLE).as_index() as u32), *self.slot(TEMPLATE))
    }

    /// Puts the parts of a template in the buffer, with their constraints. Fails if those cannot hold.
    #[inline]
    pub(super) fn gather_answer(&mut self, table: FillingId, template: Cell) -> Outcome {
        self.tables.terms.clear();
        self.tables.terms.extend(self.heap.slots(template).map(|slot| self.heap.word(slot)));
        if self.solver.is_empty() { Ok(true) } else { self.gather_constraints(table, template) }
    }

    #[cold]
    fn gather_constraints(&mut self, table: FillingId, template: Cell) -> Outcome {
        let filling = &self.tables.completion[table];
        let is_moded = filling.answers.key_width < filling.answers.width;
        self.callee = filling.id.predicate;
        if !self.is_store_satisfiable()? {
            return Ok(false);
        }
        let goals = self.solver.simplified(&mut self.heap, template);
        if let (Some(&goal), true) = (goals.first(), is_moded) {
            let cause = "an answer mode cannot compare answers that have constraints";
            return Err(Formal::Type("unconstrained_answer", goal).because(cause).into());
        }
        if let (Some(first), false) = (self.tables.terms.first_mut(), goals.is_empty()) {
            let set = self.heap.written_aggregate(Kind::Set, &goals, Kind::Set.empty().into());
            *first = self.heap.structure(CONSTRAINED.name(), &[*first, set]);
        }
        Ok(true)
    }

    /// A generator's clause has succeeded.
    #[inline(never)]
    pub(in crate::machine) fn add_answer(&mut self) -> Outcome {
        let (table, template) = self.current_table();
        let answers = &self.tables.completion[table].answers;
        let is_done = match (answers.key_width, answers.width) {
            _ if !self.solver.is_empty() => false,
            (1, 1) => self.add_constants::<1>(table, template),
            (2, 2) => self.add_constants::<2>(table, template),
            _ => false,
        };
        if is_done { Ok(false) } else { self.add_any_answer(table, template) }
    }

    /// Adds an answer if it has only constants, which are their own words.
    #[inline(always)]
    fn add_constants<const N: usize>(&mut self, table: FillingId, template: Cell) -> bool {
        let (completion, words) = (&mut self.tables.completion, self.heap.args::<N>(template));
        if words.iter().any(|word| word.is_pointer()) {
            return false;
        }
        if completion[table].answers.search(&words).is_none() {
            completion.add_answer(table, &words, None);
        }
        true
    }

    #[inline(never)]
    fn add_any_answer(&mut self, table: FillingId, template: Cell) -> Outcome {
        if !self.gather_answer(table, template)? {
            return Ok(false);
        }
        let Tables { space, completion, terms, words, .. } = &mut self.tables;
        let answers = &completion[table].answers;
        if answers.key_width < answers.width {
            return self.add_moded_answer(table);
        }
        words.clear();
        space.pool.intern_row(&mut self.heap, terms, words)?;
        if answers.find(words).is_none() {
            completion.add_answer(table, words, None);
        }
        if words.is_empty() {
            let barrier = self.slot(BARRIER).as_index();
            if !self.has_cleanup_above(barrier) {
                self.cut(barrier);
            }
        }
        self.count_pool_work().map(|()| false)
    }

    /// Unifies a template with each answer of a complete table.
    #[inline]
    pub(super) fn return_answers(&mut self, template: Cell, answers: Extract) -> Outcome {
        let numbers =
            [answers.start as usize, answers.count as usize, self.tables.space.generation];
        let [start, count, generation] = numbers.map(Cell::index);
        self.registers.fill(&[template, start, count, generation]);
        if answers.count == 0 { Ok(false) } else { self.next_answer_of_table() }
    }

    #[inline(never)]
    pub(in crate::machine) fn next_answer_of_table(&mut self) -> Outcome {
        let template = self.registers[Reg(0)];
        let [start, count] = [Reg(1), Reg(2)].map(|reg| self.registers[reg].as_index());
        let (end, wanted) =
            (start + self.heap.slots(template).len(), generation(self.registers.first(4)));
        if count > 1 {
            (self.registers[Reg(1)], self.registers[Reg(2)]) =
                (Cell::index(end), Cell::index(count - 1));
            self.push_choice(Address::NEXT_ANSWER, 4);
        }
        let Tables { space, retired, .. } = &mut self.tables;
        let current = Some(space).filter(|it| it.generation == wanted);
        let Some(space) = current.or_else(|| retired.iter_mut().find(|it| it.generation == wanted))
        else {
            return Ok(false);
        };
        let goals =
            unify_answer(&mut self.heap, &mut space.pool, template, &space.answers[start..end]);
        self.after_answer(goals, Cell::NIL)
    }

    /// Gives a consumer its next answer. The registers hold its template, its constraints and itself.
    #[inline(never)]
    pub(in crate::machine) fn feed(&mut self) -> Outcome {
        let [template, constraints, consumer] = [0, 1, 2].map(|reg| self.registers[Reg(reg)]);
        // Even after the last answer so far, since the consumer may itself add more.
        self.push_choice(Address::FEED, 3);
        let Tables { space, completion, .. } = &mut self.tables;
        let Some(row) = completion.next_answer(ConsumerId(consumer.as_index() as u32)) else {
            self.cut(self.choices.len() - 1);
            return Ok(false);
        };
        let goals = unify_answer(&mut self.heap, &mut space.pool, template, row);
        self.after_answer(goals, constraints)
    }

    /// Posts two lists of constraints, if the answer has unified.
    #[inline(always)]
    fn after_answer(&mut self, of_answer: Option<Cell>, of_caller: Cell) -> Outcome {
        self.fuel -= 1;
        self.count_pool_work()?;
        let Some(of_answer) = of_answer else { return Ok(false) };
        if [of_answer, of_caller] == [Cell::NIL; 2] {
            return Ok(true);
        }
        self.post_both(of_caller, of_answer)
    }

    #[cold]
    fn post_both(&mut self, of_caller: Cell, of_answer: Cell) -> Outcome {
        let goals = self.heap.items(of_caller).chain(self.heap.items(of_answer)).collect();
        let all = self.after_posting(goals, atom::TRUE.into());
        self.tail_call(all)
    }
}
