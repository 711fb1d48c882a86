//! The abstract machine: it compiles clauses, and runs them against the heap and the solver.

mod arguments;
mod arithmetic;
mod body;
mod choice;
mod clauses;
mod cleanup;
mod code;
mod collect;
mod compiler;
mod control;
mod database;
mod exception;
mod execute;
mod frame;
mod limits;
mod link;
mod program;
mod query;
mod routines;
mod runs;
mod select;
mod shortcuts;
mod solutions;
mod structure;
mod tabling;
mod unfold;
mod unwind;
mod waking;

pub(crate) use arithmetic::Evaluator;
pub(crate) use clauses::{Clause, Neck, Position, Reference, Vacancies};
pub(crate) use database::Access;
pub(crate) use exception::{Fault, Formal, Outcome, Thrown};
pub(crate) use program::{
    ClauseLocation, Definition, FileId, MetaArg, Module, NativeId, PredId, Predicate, Program,
};
pub(crate) use query::Ended;
pub(crate) use tabling::{AnswerMode, Tabling};
pub(crate) use unfold::Unfolded;
pub(crate) use unwind::Origin;

use crate::host::Host;
use crate::solver::Solver;
use crate::term::{Cell, Functor, Heap, Mark, Record};
use choice::Choice;
use code::{Address, Code, Registers};
use std::collections::VecDeque;
use std::sync::Arc;

/// What the machine needs from the layer that defines the builtins.
pub(crate) trait Builtins {
    /// Runs a builtin, whose arguments `Machine::args` gives.
    fn call(&mut self, machine: &mut Machine, native: NativeId) -> Outcome;

    /// Loads the library module that exports a predicate, if there is one.
    fn autoload(
        &mut self,
        machine: &mut Machine,
        module: Module,
        functor: Functor,
    ) -> Option<PredId>;

    /// Decides what a call to an undefined predicate does: `Ok` makes it fail.
    fn unknown(&mut self, machine: &mut Machine, predicate: PredId) -> Result<(), Thrown>;
}

/// The whole state of a computation.
pub(crate) struct Machine {
    pub heap: Heap,
    pub solver: Solver,
    pub program: Program,
    pub evaluator: Evaluator,
    /// In bytes.
    pub memory_limit: usize,
    /// Bytes that the builtins hold for the program, which count towards the limit.
    pub builtin_bytes: usize,

    code: Code,
    registers: Registers,
    /// Clause frames. `frame` is the *end* of the current one.
    stack: Vec<Cell>,
    frame: usize,
    /// Where to go when the current predicate succeeds.
    continuation: Address,
    /// The predicate last entered, and the instruction that called it.
    callee: PredId,
    call_site: Address,
    /// The instruction that runs the current builtin.
    native_site: Address,
    /// Where a builtin has asked to go on, if not at the continuation.
    transfer: Option<control::Transfer>,

    choices: Vec<Choice>,
    /// The argument registers that the choice points saved.
    saved: Vec<Cell>,
    /// The frames below this are kept for a choice point.
    protected: usize,
    /// The number of choice points when the current predicate was entered.
    barrier: usize,
    /// The next clause, while the current one may still fail or cut without a choice point.
    shallow: Option<choice::Shallow>,
    /// The rest of a search through stored clauses, on its way out of a choice point.
    search: Option<Box<database::Search>>,
    /// The positions of the choice points that `setup_call_cleanup/3` made.
    cleanups: Vec<usize>,
    /// Cleanup goals that are yet to run, though their choice points have gone.
    due: VecDeque<Record>,
    /// The solutions that each running `findall/3` has so far.
    bags: Vec<solutions::Bag>,
    /// Those of the running goals, innermost last.
    limits: Vec<limits::GoalLimit>,
    tables: tabling::Tables,

    /// Calls left until the limits are next checked.
    fuel: i64,
    /// Calls made, counting the fuel as spent.
    fuelled: u64,
    gc: collect::Schedule,
    /// Whether the predicates loaded so far should be compiled at the next check.
    compile_due: bool,
    /// The heap as it is between queries.
    rest: Mark,
    origin: Option<Origin>,
}

/// The heap address of the cell that holds the backtrackable global variables.
const GLOBALS: usize = 0;

impl Machine {
    pub const DEFAULT_MEMORY_LIMIT: usize = 1 << 30;

    pub fn new(host: Arc<dyn Host>) -> Self {
        let mut heap = Heap::new();
        heap.push(Cell::NIL);
        let program = Program::new(&mut heap);
        let mut machine = Machine {
            evaluator: Evaluator::new(&mut heap, host.clone()),
            solver: Solver::new(&mut heap, host),
            memory_limit: Self::DEFAULT_MEMORY_LIMIT,
            builtin_bytes: 0,
            code: Code::new(),
            registers: Registers::new(),
            stack: Vec::new(),
            frame: 0,
            continuation: Address::ANSWER,
            callee: program.known.call,
            call_site: Address::ANSWER,
            native_site: Address::FAIL,
            transfer: None,
            choices: Vec::new(),
            saved: Vec::new(),
            protected: 0,
            barrier: 0,
            shallow: None,
            search: None,
            cleanups: Vec::new(),
            due: VecDeque::new(),
            bags: Vec::new(),
            limits: Vec::new(),
            tables: tabling::Tables::default(),
            fuel: 0,
            fuelled: 0,
            gc: collect::Schedule::default(),
            compile_due: false,
            rest: heap.mark(),
            origin: None,
            program,
            heap,
        };
        control::define(&mut machine);
        machine
    }

    pub fn host(&self) -> &Arc<dyn Host> {
        &self.solver.alarm.host
    }

    /// The dereferenced arguments of the builtin being run.
    #[inline]
    pub fn args<const N: usize>(&self) -> [Cell; N] {
        std::array::from_fn(|index| self.arg(index))
    }

    /// The same, for an arity that is known only at run time.
    pub fn first_args(&self, arity: usize) -> Vec<Cell> {
        (0..arity).map(|index| self.arg(index)).collect()
    }

    #[inline]
    pub fn arg(&self, index: usize) -> Cell {
        self.heap.deref(self.registers.first(index + 1)[index])
    }

    /// The call of the builtin being run.
    pub fn current_goal(&mut self) -> Cell {
        let functor = self.program[self.callee].functor;
        self.heap.structure(functor.name(), self.registers.first(functor.arity()))
    }

    /// Unifies for a builtin. What is left for the solver is done when the builtin returns, so a
    /// builtin must not act on the bindings, nor make a choice point, after this.
    #[inline]
    pub fn unify(&mut self, a: Cell, b: Cell) -> Outcome {
        Ok(self.heap.unify(a, b))
    }

    /// A term that outlives calls and garbage collection, but not backtracking. It starts as `[]`.
    pub fn globals(&self) -> Cell {
        self.heap.word(GLOBALS)
    }

    pub fn set_globals(&mut self, term: Cell) {
        let term = self.heap.capture(term);
        self.heap.assign(GLOBALS, term);
    }

    pub fn inferences(&self) -> u64 {
        self.fuelled.wrapping_add_signed(-self.fuel)
    }

    /// Sets the number of calls until the limits are next checked.
    fn refuel(&mut self, fuel: i64) {
        self.fuelled = self.inferences().wrapping_add_signed(fuel);
        self.fuel = fuel;
    }

    /// Brings the next check of the limits nearer, by the worth of this many calls.
    pub fn spend(&mut self, calls: usize) {
        self.refuel(self.fuel - calls as i64);
    }

    /// Compiles the user's new clauses before the next call, so that none waits for its first use.
    pub fn compile_loaded(&mut self) {
        self.compile_due = true;
        self.refuel(0);
    }
}
