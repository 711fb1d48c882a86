//! Adding, erasing, inspecting and running stored clauses, under the logical update view.

use super::clauses::{Candidates, Clause, Neck, Position, Rank, Reference};
use super::code::Address;
use super::{ClauseLocation, Definition, Machine, Module, Outcome, PredId, Thrown};
use crate::term::{Cell, Record, Tag, atom};
use std::rc::Rc;

/// What to do with each clause that matches.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Access {
    Call,
    Inspect,
    /// As `Inspect`, with `Body-Reference` in place of the body.
    Refer,
    Retract,
}

/// A search through the clauses that a predicate had when it began. The registers hold the head's
/// arguments and, unless it is a call, then the body.
pub(super) struct Search {
    predicate: PredId,
    access: Access,
    generation: u64,
    next: Rc<Clause>,
    rest: Candidates,
}

impl Machine {
    /// Adds a clause to a predicate of that head, with the body to run in `module`. The caller
    /// has checked that it may and that the necks do not mix, and has made the predicate static or dynamic.
    pub fn add_clause(
        &mut self,
        predicate: PredId,
        (head, neck, body): (Cell, Neck, Cell),
        module: Module,
        location: Option<ClauseLocation>,
        position: Position,
    ) -> Result<Reference, Thrown> {
        let body = self.checked_body(body)?;
        let clause = self.new_clause((head, neck, body), module, location);
        if neck == Neck::Unifying {
            return Ok(self.keep_clause(predicate, clause, position));
        }
        self.erase_fallback(predicate);
        let reference = self.keep_clause(predicate, clause, position);
        let (head, body) = self.fallback_clause(predicate);
        let fallback = self.new_clause((head, Neck::Fallback, body), Module::SYSTEM, None);
        self.keep_clause(predicate, fallback, Position::Back);
        Ok(reference)
    }

    #[inline]
    fn new_clause(
        &mut self,
        (head, neck, body): (Cell, Neck, Cell),
        module: Module,
        location: Option<ClauseLocation>,
    ) -> Clause {
        let is_rule = body != atom::TRUE.into();
        let term = if is_rule { self.heap.structure(atom::NECK, &[head, body]) } else { head };
        let term = self.heap.canonical(term);
        let source = self.heap.record_unsorted(term);
        let is_matching = matches!(neck, Neck::Matching | Neck::Guarded);
        let with_sorts = (is_matching || source.has_open_aggregate()).then(|| {
            let (head, body) =
                if is_matching { self.matching_clause(head, body) } else { (head, body) };
            let body = self.with_sorts(body, module);
            let body = self.after_sorts_of(&[head], body);
            let clause = self.heap.structure(atom::NECK, &[head, body]);
            Box::new(self.heap.record_unsorted(clause))
        });
        let head = if is_rule { source.word(source.root().address() + 1) } else { source.root() };
        let args =
            if head.is_compound() { head.address() + usize::from(!head.is(Tag::List)) } else { 0 };
        let erased = Clause::NOT_ERASED.into();
        Clause {
            source,
            with_sorts,
            is_rule,
            neck,
            args: args as u32,
            module,
            location,
            rank: Rank::default(),
            erased,
        }
    }

    #[inline]
    fn keep_clause(&mut self, predicate: PredId, clause: Clause, position: Position) -> Reference {
        self.program.bytes += clause.bytes();
        self.spend(clause.bytes() / 1024);
        let location = clause.location;
        let rank = self.program[predicate].clauses.add(&mut self.heap, clause, position);
        self.changed(predicate);
        Reference::new(predicate, rank, location)
    }

    fn erase_fallback(&mut self, predicate: PredId) {
        if let Some(fallback) = self.program[predicate].clauses.fallback() {
            self.erase(predicate, &fallback);
        }
    }

    pub fn erase(&mut self, predicate: PredId, clause: &Clause) {
        if !clause.is_erased() {
            self.program.generation += 1;
            clause.erased.set(self.program.generation);
            self.program.bytes -= clause.bytes();
            self.program[predicate].clauses.remove(&mut self.heap, clause);
            self.changed(predicate);
            if clause.neck != Neck::Unifying && self.program[predicate].clauses.len() == 0 {
                self.erase_fallback(predicate);
            }
        }
    }

    /// Erases the clauses that `doomed` accepts.
    pub fn erase_where(&mut self, predicate: PredId, doomed: impl Fn(&Clause) -> bool) {
        let clauses = self.program[predicate].clauses.iter().filter(|clause| doomed(clause));
        for clause in clauses.cloned().collect::<Vec<_>>() {
            self.erase(predicate, &clause);
        }
    }

    /// Moves the predicate's clauses that took vacancies to their places.
    pub fn sort_clauses(&mut self, predicate: PredId) {
        self.program[predicate].clauses.sort();
    }

    /// For a builtin to return: unifies `head` and `body` with each clause in turn.
    pub fn search_clauses(
        &mut self,
        predicate: PredId,
        head: Cell,
        body: Cell,
        access: Access,
    ) -> Outcome {
        let arity = self.program[predicate].functor.arity();
        let values = self.heap.arguments(head).chain([body]);
        self.registers
            .first_mut(arity + 1)
            .iter_mut()
            .zip(values)
            .for_each(|(reg, value)| *reg = value);
        self.start_search(predicate, access)
    }

    pub(super) fn call_stored(&mut self, predicate: PredId) -> Outcome {
        self.warm(predicate);
        self.start_search(predicate, Access::Call)
    }

    #[inline(never)]
    fn start_search(&mut self, predicate: PredId, access: Access) -> Outcome {
        let (generation, arity) =
            (self.program.generation, self.program[predicate].functor.arity());
        for reg in self.registers.first_mut(arity) {
            *reg = self.heap.deref(*reg);
        }
        let args = self.registers.first(arity);
        let mut rest = self.program[predicate].clauses.candidates(&mut self.heap, args);
        let Some(clause) = self.next_match(&mut rest, arity, access, generation) else {
            return Ok(false);
        };
        match self.next_match(&mut rest, arity, access, generation) {
            Some(next) => {
                self.push_search(Box::new(Search { predicate, access, generation, next, rest }))
            }
            // Changing a list that no snapshot shares copies nothing.
            None => drop(rest),
        }
        self.try_clause(predicate, &clause, access)
    }

    #[inline(never)]
    pub(super) fn next_clause(&mut self) -> Outcome {
        let Some(mut search) = self.search.take() else { return Ok(false) };
        let Search { predicate, access, generation, .. } = *search;
        let arity = self.program[predicate].functor.arity();
        self.program[predicate].clauses.retried(&mut self.heap, self.registers.first(arity));
        let clause = match self.next_match(&mut search.rest, arity, access, generation) {
            Some(next) => {
                let clause = std::mem::replace(&mut search.next, next);
                self.push_search(search);
                clause
            }
            None => { search }.next,
        };
        self.try_clause(predicate, &clause, access)
    }

    fn push_search(&mut self, search: Box<Search>) {
        let arity = self.program[search.predicate].functor.arity();
        self.push_choice(Address::NEXT_CLAUSE, arity + usize::from(search.access != Access::Call));
        if let Some(choice) = self.choices.last_mut() {
            choice.search = Some(search);
        }
    }

    #[inline]
    fn next_match(
        &self,
        candidates: &mut Candidates,
        arity: usize,
        access: Access,
        generation: u64,
    ) -> Option<Rc<Clause>> {
        let args = self.registers.first(arity);
        candidates
            .find(|clause| clause.erased.get() > generation && clause.may_match(&self.heap, args))
            .filter(|clause| access == Access::Call || clause.neck != Neck::Fallback)
    }

    fn try_clause(&mut self, predicate: PredId, clause: &Clause, access: Access) -> Outcome {
        let arity = self.program[predicate].functor.arity();
        let body = if clause.is_plain_fact(arity) {
            if !(0..arity)
                .all(|position| self.get_constant(self.arg(position), clause.arg(position)))
            {
                return Ok(false);
            }
            atom::TRUE.into()
        } else if let (Access::Call, Some(with_sorts)) = (access, &clause.with_sorts) {
            return self.interpret(with_sorts, clause.module);
        } else {
            let copy = self.heap.height();
            let (head, body) = clause.load(&mut self.heap);
            let sorted = clause.with_sorts.is_none()
                || self.heap.impose_sorts(head) && self.heap.impose_sorts(body);
            if !(sorted && self.unify_head(head, copy)) {
                return Ok(false);
            }
            body
        };
        match access {
            Access::Call if clause.is_rule => self.run_body(body, clause.module, self.barrier),
            Access::Call => Ok(true),
            _ if !self.unify_body(predicate, clause, body, access) => Ok(false),
            Access::Inspect | Access::Refer => Ok(true),
            // The solver may yet refuse the match, so it goes first.
            Access::Retract if self.heap.is_pending() => {
                let Rank { major, minor } = clause.rank;
                let args = [predicate.cell(), Cell::int(major), Cell::int(minor.into())];
                let erase = self.heap.structure(atom::ERASE, &args);
                self.tail_call(erase)
            }
            Access::Retract => {
                self.erase(predicate, clause);
                Ok(true)
            }
        }
    }

    /// A body that runs in another module than its predicate's says so. `retract/1` also takes it
    /// as it was asserted.
    fn unify_body(
        &mut self,
        predicate: PredId,
        clause: &Clause,
        body: Cell,
        access: Access,
    ) -> bool {
        let mut wanted = self.arg(self.program[predicate].functor.arity());
        if access == Access::Refer {
            let [body, reference] = self.heap.args(wanted);
            let own = Reference::new(predicate, clause.rank, clause.location).term(&mut self.heap);
            if !self.heap.unify(reference, own) {
                return false;
            }
            wanted = body;
        }
        let body = clause.neck.inspected(&mut self.heap, body);
        let is_as_asserted = access == Access::Retract
            && !wanted.is_var()
            && self.heap.matching::<2>(wanted, atom::COLON).is_none();
        let is_foreign = clause.is_rule && clause.module != self.program[predicate].module;
        let body = match is_foreign && !is_as_asserted {
            true => clause.module.qualify(&mut self.heap, body),
            false => body,
        };
        self.heap.unify(wanted, body)
    }

    /// Runs a recorded `Head :- Body` against the registers.
    #[inline(never)]
    pub(super) fn interpret(&mut self, clause: &Record, module: Module) -> Outcome {
        let copy = self.heap.height();
        let clause = self.heap.load(clause);
        let [head, body] = self.heap.args(clause);
        if !self.unify_head(head, copy) {
            return Ok(false);
        }
        self.neck();
        self.run_body(body, module, self.barrier)
    }

    fn unify_head(&mut self, head: Cell, mut copy: usize) -> bool {
        self.heap.slots(head).enumerate().all(|(position, slot)| {
            self.heap.unify_copy(self.heap.word(slot), self.arg(position), &mut copy)
        })
    }

    /// `'$erase'(Predicate, Major, Minor)`
    pub(super) fn erase_by_rank(&mut self) -> Outcome {
        let [predicate, major, minor] = self.args();
        let rank = major.as_int().map(|major| Rank { major, minor: minor.as_index() as u32 });
        let predicate = self.program.ids().nth(predicate.as_index());
        if let Some((predicate, rank)) = predicate.zip(rank)
            && matches!(self.program[predicate].definition, Definition::Dynamic)
            && let Some(clause) = self.program[predicate].clauses.with_rank(rank)
        {
            self.erase(predicate, &clause);
        }
        Ok(true)
    }
}
