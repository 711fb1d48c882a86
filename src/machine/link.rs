//! Giving predicates their code.

use super::code::{Address, Instruction, Reg};
use super::program::Predicate;
use super::{Builtins, Definition, Machine, MetaArg, Module, PredId, Thrown, compiler};
use rustc_hash::FxHashMap;

/// Stored clauses are compiled too, once they have been called often enough since they last changed.
/// Code is never changed, so a call that is running keeps its view of the clauses.
#[derive(Default)]
pub(super) struct Heat {
    calls: usize,
    /// Code is never freed either, so each attempt doubles the wait for the next.
    attempts: u32,
    is_hot: bool,
}

/// About how many calls to a stored clause cost as much as compiling it.
const CALLS_PER_CLAUSE: usize = 64;
/// More facts than this are better served by indexes made on demand than by code,
const MANY_CLAUSES: usize = 256;
/// unless their arguments are so few and so plain that code can index them in every way.
const MAX_RELATION_ARITY: usize = 4;
const MAX_RELATION_SIZE: usize = 1 << 14;
/// A fact loses less than a rule by not being compiled, so it takes fewer to be worth an index.
const FACT_WEIGHT: usize = 4;

impl Machine {
    /// Counts a call to stored clauses.
    #[inline]
    pub(super) fn warm(&mut self, id: PredId) {
        let Predicate { heat, clauses, .. } = &mut self.program[id];
        heat.calls += 1;
        if heat.calls >> heat.attempts == CALLS_PER_CLAUSE * (clauses.len() + 1) && !heat.is_hot {
            heat.attempts += 1;
            if self.gains_from_code(id) {
                self.program[id].heat.is_hot = true;
                self.program.unlink(id);
            }
        }
    }

    #[cold]
    fn gains_from_code(&self, id: PredId) -> bool {
        let (clauses, arity) = (&self.program[id].clauses, self.program[id].functor.arity());
        if clauses.len() <= MANY_CLAUSES {
            // Compiled code may solve two equations between aggregates in another order, and the
            // order of a predicate's answers must not depend on how often it has been called.
            return clauses.iter().all(|clause| clause.with_sorts.is_none())
                && !self.needs_deep_index(id);
        }
        clauses.len() <= MAX_RELATION_SIZE
            && arity <= MAX_RELATION_ARITY
            && clauses.iter().all(|clause| clause.is_plain_fact(arity))
    }

    /// Drops the code of a predicate whose clauses have changed, and the tables unless it is plain data.
    pub(super) fn changed(&mut self, id: PredId) {
        let Predicate { tabling, definition, module, .. } = &self.program[id];
        if tabling.is_some()
            || matches!(definition, Definition::Static) && !self.program.is_library(*module)
        {
            self.abolish_tables();
        }
        let Predicate { heat, definition, .. } = &mut self.program[id];
        heat.calls = 0;
        let was_hot = std::mem::take(&mut heat.is_hot);
        if (was_hot || matches!(definition, Definition::Static))
            && self.program.entry(id) != Address::LINK
        {
            self.program.unlink(id);
        }
    }

    /// Finds what the callee means in its module, and gives the address to go on at.
    pub(super) fn link(&mut self, builtins: &mut dyn Builtins) -> Result<Address, Thrown> {
        let callee = self.callee;
        let (module, functor) = (self.program[callee].module, self.program[callee].functor);
        let target = self
            .program
            .resolve(module, functor)
            .or_else(|| builtins.autoload(self, module, functor));
        let Some(target) = target else {
            return builtins.unknown(self, callee).map(|()| Address::FAIL);
        };
        if self.program.entry(target) == Address::LINK {
            self.compile(target);
        }
        if target != callee {
            let entry = self.program.entry(target);
            // The system takes a goal without a module to be the user's.
            let implied = module == Module::USER && self.program[target].module == Module::SYSTEM;
            let entry = if implied { entry } else { self.qualifying(target, module, entry) };
            self.program.set_entry(callee, entry);
        }
        Ok(self.program.entry(callee))
    }

    pub(super) fn compile_user_predicates(&mut self) {
        for id in self.program.ids() {
            let predicate = &self.program[id];
            if matches!(predicate.definition, Definition::Static)
                && !self.program.is_library(predicate.module)
                && self.program.entry(id) == Address::LINK
            {
                self.compile(id);
            }
        }
    }

    fn compile(&mut self, id: PredId) {
        self.sort_clauses(id);
        let entry = match self.program[id].definition {
            Definition::Native(native) => self.code.emit(Instruction::Native(native)),
            Definition::Control(control) => self.code.emit(Instruction::Control(control)),
            Definition::Static if !self.is_table(id) => compiler::compile(self, id),
            _ if self.program[id].heat.is_hot => compiler::compile(self, id),
            _ => self.code.emit(Instruction::Clauses(id)),
        };
        let entry = match self.program[id].tabling {
            Some(_) => self.code.emit(Instruction::Tabled(id, entry)),
            None => entry,
        };
        let entry = self.qualifying(id, self.program[id].module, entry);
        self.program.set_entry(id, entry);
    }

    fn is_table(&self, id: PredId) -> bool {
        let clauses = &self.program[id].clauses;
        clauses.len() > MANY_CLAUSES
            && clauses.iter().filter(|clause| clause.is_rule).count() * 16 < clauses.len()
            || self.needs_deep_index(id)
    }

    /// Whether many clauses differ only inside their arguments, where code does not look.
    fn needs_deep_index(&self, id: PredId) -> bool {
        let (clauses, arity) = (&self.program[id].clauses, self.program[id].functor.arity());
        let mut weights = FxHashMap::<Vec<_>, usize>::default();
        clauses.len() * FACT_WEIGHT > MANY_CLAUSES
            && clauses.iter().filter(|clause| clause.has_inner_key(arity)).any(|clause| {
                let keys = (0..arity).map(|position| clause.key(position)).collect();
                let weight = weights.entry(keys).or_default();
                *weight += if clause.is_rule { 1 } else { FACT_WEIGHT };
                *weight > MANY_CLAUSES
            })
    }

    /// An entry that gives a meta-predicate's goal arguments a module, then goes to `entry`.
    fn qualifying(&mut self, id: PredId, module: Module, entry: Address) -> Address {
        let start = self.code.here();
        for (position, &arg) in self.program[id].meta.iter().enumerate() {
            if arg != MetaArg::Data && module != Module::SYSTEM {
                self.code.emit(Instruction::Qualify(Reg(position as u16), module));
            }
        }
        if self.code.here() == start {
            return entry;
        }
        self.code.emit(Instruction::Jump(entry));
        start
    }
}
