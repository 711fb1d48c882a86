//! The instruction set, and the compiled code of a program.

use super::arithmetic::{Comparison, Operation};
use super::shortcuts::Shortcut;
use super::tabling::{self, GENERATOR_SLOTS};
use super::{ClauseLocation, Machine, Module, NativeId, Outcome, PredId};
use crate::term::{Cell, Functor, Kind, Record, atom};
use rustc_hash::FxHashMap;
use std::ops::{Index, IndexMut, Range};

/// The position of an instruction.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Debug)]
pub(super) struct Address(pub u32);

impl Address {
    /// Also the entry of a predicate that has not been compiled.
    pub const LINK: Address = Address(0);
    pub const FAIL: Address = Address(1);
    /// The alternative of a `catch/3` choice point, which fails, but is told apart by this.
    pub const CATCH: Address = Address(2);
    pub const ANSWER: Address = Address(3);
    pub const EXHAUSTED: Address = Address(4);
    pub const SOLVE: Address = Address(5);
    pub const RESUME: Address = Address(6);
    pub const ENTER: Address = Address(7);
    pub const NEXT_CLAUSE: Address = Address(8);
    pub const CALL_GOAL: Address = Address(9);
    pub const CLEANUP: Address = Address(10);
    pub const PROCEED: Address = Address(11);
    pub const POLL: Address = Address(12);
    pub const COMPLETE: Address = Address(13);
    pub const FEED: Address = Address(14);
    pub const NEXT_ANSWER: Address = Address(15);
    pub const ADD_ANSWER: Address = Address(16);
    pub const ADD_JOINED: Address = Address(17);

    pub fn cell(self) -> Cell {
        Cell::index(self.0 as usize)
    }

    pub fn of(cell: Cell) -> Address {
        Address(cell.as_index() as u32)
    }
}

/// A register. A call's arguments are in the first ones.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(super) struct Reg(pub u16);

/// A variable's place in its clause's frame.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(super) struct Slot(pub u16);

pub(super) struct Registers([Cell; Registers::COUNT]);

impl Registers {
    /// Enough for the widest call and the largest clause that is compiled. It is a power of two, so
    /// that a mask stands in for a bounds check.
    pub const COUNT: usize = 4096;

    pub fn new() -> Self {
        Registers([Cell::NIL; Self::COUNT])
    }

    #[inline]
    pub fn first(&self, count: usize) -> &[Cell] {
        &self.0[..count]
    }

    #[inline]
    pub fn first_mut(&mut self, count: usize) -> &mut [Cell] {
        &mut self.0[..count]
    }

    #[inline]
    pub fn fill(&mut self, values: &[Cell]) {
        self.first_mut(values.len()).copy_from_slice(values);
    }
}

impl Index<Reg> for Registers {
    type Output = Cell;

    #[inline(always)]
    fn index(&self, reg: Reg) -> &Cell {
        &self.0[usize::from(reg.0) % Self::COUNT]
    }
}

impl IndexMut<Reg> for Registers {
    #[inline(always)]
    fn index_mut(&mut self, reg: Reg) -> &mut Cell {
        &mut self.0[usize::from(reg.0) % Self::COUNT]
    }
}

/// An argument of a structure that is being matched or built.
#[derive(Clone, Copy, Debug)]
pub(super) enum Operand {
    /// A variable's first occurrence, which goes into the register.
    New(Reg),
    /// A term that the register already holds.
    Old(Reg),
    Constant(Cell),
}

/// The position of a structure's first operand in `Code::operands`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Operands(pub u32);

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(super) enum TypeTest {
    Var,
    NonVar,
    Atom,
    Number,
    Integer,
    Float,
    Atomic,
    Compound,
    Callable,
}

/// Where a call comes back to.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(super) enum Return {
    Here,
    /// A last call, from a clause without a frame.
    Caller,
    /// A last call, which first gives up the clause's frame.
    CallerOfFrame,
}

/// Tests go on to the next instruction, or else jump to their address.
#[derive(Clone, Copy, Debug)]
pub(super) enum Instruction {
    // Registers and frames. The destination comes first.
    Move(Reg, Reg),
    Move2([(Reg, Reg); 2]),
    Move3([(Reg, Reg); 3]),
    Load(Reg, Slot),
    Load2([(Reg, Slot); 2]),
    Load3([(Reg, Slot); 3]),
    Store(Reg, Slot),
    Store2([(Reg, Slot); 2]),
    Store3([(Reg, Slot); 3]),
    Allocate(u16),
    /// `Allocate`, then `Store3`.
    AllocateStore(u16, [(Reg, Slot); 3]),

    // Building terms.
    PutVar(Reg),
    PutConstant(Reg, Cell),
    PutRecord(Reg, u32),
    PutList(Reg, Operands),
    PutStruct(Reg, Operands, Functor),
    PutAggregate {
        to: Reg,
        kind: Kind,
        element: Reg,
        tail: Reg,
    },

    // Unifying.
    GetConstant(Reg, Cell),
    GetValue(Reg, Reg),
    GetList(Reg, Operands),
    /// `GetList` of two first occurrences.
    GetListNewNew(Reg, Reg, Reg),
    /// `GetList` of a known head and a first occurrence.
    GetListOldNew(Reg, Reg, Reg),
    GetStruct(Reg, Operands, Functor),
    /// Imposes a tail sort.
    Restrict(Reg, Kind),
    /// Lets the solver finish the unifications so far.
    Wake,
    /// Runs a builtin in place if it can, and otherwise calls it.
    Shortcut {
        shortcut: Shortcut,
        arity: u8,
        operands: Operands,
        builtin: PredId,
    },

    // Arithmetic and tests.
    Evaluate(Reg, Reg),
    AddConstant(Reg, Reg, i32),
    Add(Reg, Reg, Reg),
    Subtract(Reg, Reg, Reg),
    Multiply(Reg, Reg, Reg),
    Operate(Operation, Reg, Reg, Reg),
    OperateConstant(Operation, Reg, Reg, i32),
    Apply(Reg, [Reg; 2], Functor),
    Compare(Comparison, Reg, Reg, Address),
    CompareConstant(Comparison, Reg, i32, Address),
    /// Compares in the standard order.
    Order(Comparison, Reg, Reg, Address),
    Type(TypeTest, Reg, Address),
    /// Jump if their keys show that two terms do not unify, or a term and a pattern with this key.
    Agree(Reg, Reg, Address),
    AgreeWith(Reg, Cell, Address),

    // Calls.
    Call(PredId, Return),
    Proceed,
    DeallocateProceed,
    Jump(Address),
    Fail,

    // Choosing clauses.
    /// Jumps by the key of an argument, through a table of `Code::switches`.
    Switch(Reg, u32),
    /// A switch whose only keys are those of lists.
    SwitchList {
        on: Reg,
        nil: Address,
        list: Address,
        other: Address,
    },
    /// Runs a clause that has an alternative, but makes no choice point yet.
    Try {
        clause: Address,
        alternative: Address,
        arity: u16,
    },
    /// Makes the choice point that `Try` put off.
    Neck,
    /// A cut that comes before any call. It wakes first.
    NeckCut,

    // Control within a clause.
    /// Notes the choice point that the clause's cuts go back to.
    GetBarrier(Reg),
    /// Notes the newest choice point.
    GetChoice(Reg),
    Branch(Address),
    Cut(Reg),
    SoftCut(Reg),

    // Whole predicates.
    /// Wraps an argument in the caller's module, unless it has one.
    Qualify(Reg, Module),
    Native(NativeId),
    Control(fn(&mut Machine) -> Outcome),
    /// Runs a predicate from its stored clauses.
    Clauses(PredId),
    /// Runs a clause of `Code::records` that is too large to compile.
    Interpret(u32, Module),
    /// Answers from a table, which the clauses at the address fill.
    Tabled(PredId, Address),

    // One each, at the fixed addresses.
    Link,
    Answer,
    Exhausted,
    Solve,
    Resume,
    Enter,
    NextClause,
    CallGoal,
    Cleanup,
    Poll,
    Tabling(fn(&mut Machine, &Code) -> Outcome),
}

/// Where a call goes by the key of one argument.
pub(super) struct Switch {
    pub unbound: Address,
    pub other: Address,
    /// A few keys are quicker to scan than to hash, so only one of these two is filled.
    pub few: Vec<(Cell, Address)>,
    pub many: FxHashMap<Cell, Address>,
}

/// What is live at a point where a clause goes on after a call, a failure or a wake-up.
#[derive(Default)]
pub(super) struct Liveness {
    /// Nothing, if the clause has no frame there.
    pub slots: Option<Box<[Slot]>>,
    pub registers: Box<[Reg]>,
}

/// The code of one clause, to name in errors.
pub(super) struct Extent {
    pub code: Range<Address>,
    pub predicate: PredId,
    pub location: ClauseLocation,
}

/// All compiled code. It only grows, so a clause that is running outlives its redefinition.
#[derive(Default)]
pub(super) struct Code {
    pub instructions: Vec<Instruction>,
    pub operands: Vec<Operand>,
    pub records: Vec<Record>,
    pub switches: Vec<Switch>,
    pub liveness: FxHashMap<Address, Liveness>,
    pub extents: Vec<Extent>,
    /// The code of each arithmetic comparison, to name in errors.
    pub comparisons: Vec<(Range<Address>, Comparison)>,
}

impl Code {
    pub fn new() -> Self {
        use Instruction::*;
        let mut instructions = vec![
            Link, Fail, Fail, Answer, Exhausted, Solve, Resume, Enter, NextClause, CallGoal,
            Cleanup, Proceed, Poll,
        ];
        instructions.extend(tabling::ROUTINES.map(Tabling));
        let live = || Liveness { slots: Some(GENERATOR_SLOTS.into()), ..Liveness::default() };
        let liveness = [Address::ADD_ANSWER, Address::ADD_JOINED].map(|site| (site, live()));
        Code { instructions, liveness: liveness.into_iter().collect(), ..Code::default() }
    }

    pub fn here(&self) -> Address {
        Address(self.instructions.len() as u32)
    }

    pub fn emit(&mut self, instruction: Instruction) -> Address {
        self.instructions.push(instruction);
        Address(self.here().0 - 1)
    }

    #[inline(always)]
    pub fn pair(&self, first: Operands) -> [Operand; 2] {
        let operands = self.operands(first, 2);
        [operands[0], operands[1]]
    }

    pub fn add_record(&mut self, record: Record) -> u32 {
        self.records.push(record);
        self.records.len() as u32 - 1
    }

    #[inline(always)]
    pub fn operands(&self, first: Operands, count: usize) -> &[Operand] {
        &self.operands[first.0 as usize..][..count]
    }

    /// The arithmetic predicate that the instruction before an address works for.
    pub fn arithmetic_at(&self, address: Address) -> Functor {
        let index = self.comparisons.partition_point(|(code, _)| code.end < address);
        let comparison = self.comparisons.get(index).filter(|(code, _)| code.start < address);
        Functor::new(comparison.map_or(atom::IS, |(_, comparison)| comparison.numeric_name()), 2)
    }

    pub fn extent(&self, address: Address) -> Option<&Extent> {
        let index = self.extents.partition_point(|extent| extent.code.end < address);
        self.extents.get(index).filter(|extent| extent.code.start < address)
    }
}
