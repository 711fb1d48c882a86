//! Where each variable is, at a point in a clause's code: in a register, in the frame, or both.
//!
//! Instructions work on registers only. A variable goes to the frame when a call or a choice point
//! is about to outlive it, and the frame itself is not made until then.

use super::ir::{IrTerm, Variable, VariableSet};
use crate::machine::Evaluator;
use crate::machine::code::{Address, Code, Instruction, Liveness, Reg, Slot};

#[derive(Clone, Copy, Default)]
pub(super) struct Place {
    pub register: Option<Reg>,
    pub stored: bool,
}

/// What is known on one path through the clause.
#[derive(Clone)]
pub(super) struct Path {
    pub places: Vec<Place>,
    pub has_frame: bool,
    /// Whether a unification may have left work for the solver.
    pub unsettled: bool,
    pub next_temporary: u16,
}

pub(super) struct Generator<'c> {
    pub code: &'c mut Code,
    pub evaluator: &'c Evaluator,
    pub path: Path,
    /// The variables that the current goal or a later one needs.
    pub needed: VariableSet,
    /// The arguments of the next call. A variable among them is best put where it will be passed.
    pub next_call: &'c [IrTerm],
    /// Argument registers that hold something other than a variable's value, or must be kept.
    pub reserved: Vec<Reg>,
    /// Registers from this one up are never arguments.
    pub first_temporary: u16,
    pub slots: Vec<Variable>,
}

impl Generator<'_> {
    pub fn is_new(&self, variable: Variable) -> bool {
        let place = self.path.places[variable.0];
        place.register.is_none() && !place.stored
    }

    pub fn temporary(&mut self) -> Reg {
        self.path.next_temporary += 1;
        Reg(self.path.next_temporary - 1)
    }

    pub fn is_free(&self, reg: Reg) -> bool {
        !self.reserved.contains(&reg)
            && self.needed.iter().all(|variable| self.path.places[variable.0].register != Some(reg))
    }

    /// Chooses a register for a variable's value.
    pub fn place(&mut self, variable: Variable) -> Reg {
        let position = self
            .next_call
            .iter()
            .position(|arg| matches!(arg, IrTerm::Variable(v) if *v == variable));
        let wanted = position.map(|position| Reg(position as u16)).filter(|&reg| self.is_free(reg));
        let reg = wanted.unwrap_or_else(|| self.temporary());
        self.path.places[variable.0].register = Some(reg);
        reg
    }

    /// A register that holds the variable, which is made or loaded if need be.
    pub fn register(&mut self, variable: Variable) -> Reg {
        let Place { register, stored } = self.path.places[variable.0];
        register.unwrap_or_else(|| {
            let reg = self.place(variable);
            let instruction = if stored {
                Instruction::Load(reg, self.slot(variable))
            } else {
                Instruction::PutVar(reg)
            };
            self.code.emit(instruction);
            reg
        })
    }

    pub fn slot(&mut self, variable: Variable) -> Slot {
        let position =
            self.slots.iter().position(|&other| other == variable).unwrap_or_else(|| {
                self.slots.push(variable);
                self.slots.len() - 1
            });
        Slot(position as u16)
    }

    /// Makes sure that there is a frame, and that it holds those of the variables that exist.
    pub fn store(&mut self, variables: VariableSet) {
        let mut moves = Vec::new();
        for variable in variables.iter() {
            if let Place { register: Some(reg), stored: false } = self.path.places[variable.0] {
                moves.push((reg, self.slot(variable)));
                self.path.places[variable.0].stored = true;
            }
        }
        let mut chunks = moves.chunks(3);
        if !std::mem::replace(&mut self.path.has_frame, true) {
            // Repeating a move does no harm.
            let padded = |chunk: &[_]| std::array::from_fn(|index| chunk[index % chunk.len()]);
            self.code.emit(match chunks.next() {
                Some(chunk) => Instruction::AllocateStore(0, padded(chunk)),
                None => Instruction::Allocate(0),
            });
        }
        for chunk in chunks {
            self.code.emit(match *chunk {
                [a, b, c] => Instruction::Store3([a, b, c]),
                [a, b] => Instruction::Store2([a, b]),
                _ => Instruction::Store(chunk[0].0, chunk[0].1),
            });
        }
    }

    pub fn load(&mut self, moves: &[(Reg, Slot)]) {
        for chunk in moves.chunks(3) {
            self.code.emit(match *chunk {
                [a, b, c] => Instruction::Load3([a, b, c]),
                [a, b] => Instruction::Load2([a, b]),
                _ => Instruction::Load(chunk[0].0, chunk[0].1),
            });
        }
    }

    /// Makes the moves, each a destination and a source, as if all at once.
    pub fn shuffle(&mut self, mut moves: Vec<(Reg, Reg)>) {
        moves.retain(|(to, from)| to != from);
        let mut ordered = Vec::new();
        while let Some(&(blocked, _)) = moves.first() {
            let ready = moves.iter().position(|(to, _)| moves.iter().all(|(_, from)| from != to));
            if let Some(ready) = ready {
                ordered.push(moves.remove(ready));
            } else {
                let spare = self.temporary();
                ordered.push((spare, blocked));
                moves
                    .iter_mut()
                    .filter(|(_, from)| *from == blocked)
                    .for_each(|(_, from)| *from = spare);
            }
        }
        for chunk in ordered.chunks(3) {
            self.code.emit(match *chunk {
                [a, b, c] => Instruction::Move3([a, b, c]),
                [a, b] => Instruction::Move2([a, b]),
                _ => Instruction::Move(chunk[0].0, chunk[0].1),
            });
        }
    }

    /// After a call or a failure, only the frame is left.
    pub fn forget_registers(&mut self) {
        self.path.places.iter_mut().for_each(|place| place.register = None);
        self.path.next_temporary = self.first_temporary;
        self.path.unsettled = false;
    }

    /// Notes for the collector, and for wake-ups, where the variables are at an address.
    pub fn note_live(&mut self, at: Address, variables: VariableSet) {
        let (mut slots, mut registers) = (Vec::new(), Vec::new());
        for variable in variables.iter() {
            let place = self.path.places[variable.0];
            registers.extend(place.register);
            if place.stored {
                slots.push(self.slot(variable));
            }
        }
        let slots = self.path.has_frame.then(|| slots.into());
        // An instruction right after a call shares its address, and needs no slot that it does not.
        let live =
            self.code.liveness.entry(at).or_insert(Liveness { slots, ..Liveness::default() });
        live.registers = registers.into();
    }

    /// Lets the solver catch up, before something that depends on the bindings or makes a choice.
    pub fn settle(&mut self) {
        if self.path.unsettled {
            self.emit_waking(Instruction::Wake);
        }
    }

    /// For an instruction that may leave the clause, for the solver or a cleanup goal, and come back.
    pub fn emit_waking(&mut self, instruction: Instruction) {
        let at = self.code.emit(instruction);
        self.note_live(at, self.needed);
        self.path.unsettled = false;
    }
}
