//! Giving predicates their code.

use super::code::{Address, Instruction, Reg};
use super::{Definition, Exception, Host, Machine, MetaArg, Module, PredId, compiler};

impl Machine {
    /// Finds what the callee means in its module, and gives the address to go on at.
    pub(super) fn link(&mut self, host: &mut dyn Host) -> Result<Address, Exception> {
        let callee = self.callee;
        let (module, functor) = (self.program[callee].module, self.program[callee].functor);
        let target =
            self.program.resolve(module, functor).or_else(|| host.autoload(self, module, functor));
        let Some(target) = target else {
            return host.unknown(self, callee).map(|()| Address::FAIL);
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
        let entry = match self.program[id].definition {
            Definition::Native(native) => self.code.emit(Instruction::Native(native)),
            Definition::Control(control) => self.code.emit(Instruction::Control(control)),
            Definition::Static if !self.is_table(id) => compiler::compile(self, id),
            _ => self.code.emit(Instruction::Clauses(id)),
        };
        let entry = self.qualifying(id, self.program[id].module, entry);
        self.program.set_entry(id, entry);
    }

    /// Many facts are better served by indexes made on demand than by code.
    fn is_table(&self, id: PredId) -> bool {
        const MANY: usize = 256;
        let clauses = &self.program[id].clauses;
        clauses.len() > MANY
            && clauses.iter().filter(|clause| clause.is_rule).count() * 16 < clauses.len()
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
