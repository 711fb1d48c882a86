//! The public API.

mod answer;
mod answers;
mod conflict;
mod convert;
mod ending;
mod error;
mod explain;
mod foreign;
mod held;
mod load;
mod query;
mod recent;
mod streams;
mod term;
mod verify;

pub use crate::loader::diagnostic::Severity;
pub use crate::syntax::Dialect;
pub use answer::Answer;
pub use answers::Answers;
pub use conflict::Conflict;
pub use error::{Diagnostic, Error, Exception, Location};
pub use explain::Step;
pub use held::HeldQuery;
pub use load::Loaded;
pub use query::Query;
pub use term::{Aggregate, Term, View};
pub use verify::{
    Condition, ConditionKind, ConditionVerdict, Counterexample, FalsePart, RunSearch, StateText,
    Transition, Verification, VerifyOptions, VerifyProgress,
};

use crate::builtins::World;
use crate::host::{Host, SystemHost};
use crate::loader::message::{describe_from, visible_predicates};
use crate::machine::{Ended, Formal, Machine, Origin};
use crate::solver::{Satisfiability, Stop};
use crate::term::Cell;
use std::cell::RefCell;
use std::fmt;
use std::rc::Rc;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

/// A program and all that runs it.
///
/// Engines share nothing with each other. Each stays on the thread that made it, though its terms,
/// answers and errors may leave.
///
/// ```
/// let mut engine = tetralog::Engine::new();
/// engine.load_text("pairs", "pair(X, Y) :- {X,Y} = {a,b}.")?;
/// for answer in engine.query("pair(X, Y)")? {
///     println!("{}", answer?);
/// }
/// assert!(!engine.run("pair(a, a)")?);
/// # Ok::<(), tetralog::Error>(())
/// ```
pub struct Engine {
    machine: Box<Machine>,
    world: World,
    time_limit: Option<Duration>,
    /// Whether there has been a query or a load.
    has_begun: bool,
    /// That of the open query, while a `HeldQuery` stands for it.
    held: Option<held::Ticket>,
    recent: recent::RecentQueries,
    diagnostics: Rc<RefCell<load::Diagnostics>>,
    captured: Rc<RefCell<streams::Captured>>,
}

/// Stops an engine's work from any thread.
///
/// ```
/// use std::thread;
/// use tetralog::{Engine, Error};
///
/// let mut engine = Engine::new();
/// let canceller = engine.canceller();
/// let mut answers = engine.query("repeat, fail")?;
/// thread::spawn(move || canceller.cancel());
/// assert!(matches!(answers.next(), Some(Err(Error::Cancelled))));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Canceller(Arc<AtomicBool>);

impl Canceller {
    /// Ends the present query or load with [`Error::Cancelled`], which programs cannot catch. It has
    /// no effect on later ones.
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }
}

impl Engine {
    /// An engine with the standard library and no program. It can use files and the process's
    /// standard streams.
    pub fn new() -> Engine {
        Engine::with_host(SystemHost)
    }

    /// As [`new`](Engine::new), with another host than the operating system.
    pub fn with_host(host: impl Host) -> Engine {
        Engine::sharing(Arc::new(host))
    }

    fn sharing(host: Arc<dyn Host>) -> Engine {
        let mut machine = Box::new(Machine::new(host));
        let mut world = World::new(&mut machine);
        let diagnostics = Rc::new(RefCell::new(load::Diagnostics::default()));
        let shared = diagnostics.clone();
        world.reporter.sink = Box::new(move |report| shared.borrow_mut().report(report));
        Engine {
            machine,
            world,
            time_limit: None,
            has_begun: false,
            held: None,
            recent: recent::RecentQueries::default(),
            diagnostics,
            captured: Rc::default(),
        }
    }

    /// Starts a query. Only a fault in its text or its values is an error here.
    pub fn query(&mut self, query: impl Into<Query>) -> Result<Answers<'_>, Error> {
        Answers::open(self, query.into())
    }

    /// Runs a query as far as its first answer, and says whether it has one. If that answer is
    /// [undecided](Answer::is_undecided), this raises `resource_error(effort)`.
    pub fn run(&mut self, query: impl Into<Query>) -> Result<bool, Error> {
        let mut answers = self.query(query)?;
        let found = answers.advance()?;
        let is_undecided = answers.is_undecided();
        answers.close()?;
        if is_undecided { Err(self.raise(Formal::undecided())) } else { Ok(found) }
    }

    /// Limits the memory of the program and its computation, which is 1 GiB at first. Going past the
    /// limit throws a `resource_error`, and so does an answer that is too large to write out.
    pub fn set_memory_limit(&mut self, bytes: usize) {
        self.machine.memory_limit = bytes;
    }

    /// Sets the flag `effort`: how much work may go into deciding an answer's constraints before it is
    /// given as [undecided](Answer::is_undecided). A unit is about a microsecond, and the same amount
    /// of work on every machine. It is 2,000,000 at first.
    pub fn set_effort(&mut self, effort: u64) {
        self.machine.solver.effort = effort;
    }

    /// Gives each later query or load this long from its start, and then ends it with
    /// [`Error::TimeLimit`], which programs cannot catch. There is no limit at first.
    ///
    /// ```
    /// use std::time::Duration;
    /// use tetralog::{Engine, Error};
    ///
    /// let mut engine = Engine::new();
    /// engine.set_time_limit(Some(Duration::from_millis(10)));
    /// assert!(matches!(engine.run("repeat, fail"), Err(Error::TimeLimit)));
    /// ```
    pub fn set_time_limit(&mut self, limit: Option<Duration>) {
        self.time_limit = limit;
    }

    /// Sets the dialect of later queries and their answers, and of the files and texts that are loaded
    /// later, unless their names end in `.clp` or `.slog`.
    ///
    /// ```
    /// let mut engine = tetralog::Engine::new();
    /// engine.set_dialect(tetralog::Dialect::Setlog);
    /// let answer = engine.query("R = {[a,1]/{}} & inv(R,S)")?.next().unwrap()?;
    /// assert_eq!(answer.to_string(), "R = {[a,1]}, S = {[1,a]}");
    /// # Ok::<(), tetralog::Error>(())
    /// ```
    ///
    /// [`Dialect::Swi`] holds for the whole engine, whatever a file's name. Set it before the first
    /// query or load, which fixes what terms are for good: their standard order, the name of a list
    /// cell, the type of `[]`, and how floats and `dif/2` are shown.
    ///
    /// ```
    /// let mut engine = tetralog::Engine::new();
    /// engine.set_dialect(tetralog::Dialect::Swi);
    /// let answer = engine.query("X is 6/2, msort([X,3.5,2], L)")?.next().unwrap()?;
    /// assert_eq!(answer.to_string(), "X = 3, L = [2,3,3.5]");
    /// # Ok::<(), tetralog::Error>(())
    /// ```
    pub fn set_dialect(&mut self, dialect: Dialect) {
        let (Machine { heap, evaluator, .. }, is_swi) =
            (&mut *self.machine, dialect == Dialect::Swi);
        self.world.loader.dialect = if is_swi { Dialect::Tetralog } else { dialect };
        if is_swi != self.world.syntax.swi {
            self.world.syntax.follow_swi(heap, is_swi);
            evaluator.follow_swi(heap, is_swi);
        }
    }

    /// A handle that cancels this engine's queries.
    pub fn canceller(&self) -> Canceller {
        Canceller(self.machine.solver.alarm.cancelled.clone())
    }

    /// The name and arity of each predicate that a query can call, in order.
    pub fn predicates(&mut self) -> Vec<(String, usize)> {
        visible_predicates(&mut self.machine, &mut self.world.loader)
    }

    /// Starts the clock for a query or a load.
    fn begin(&mut self) {
        if !std::mem::replace(&mut self.has_begun, true) && self.world.syntax.swi {
            self.machine.heap.follow_swi();
        }
        // The last query may have been held, or leaked.
        self.held = None;
        self.end();
        self.captured.borrow_mut().limit = self.machine.memory_limit;
        let alarm = &mut self.machine.solver.alarm;
        alarm.memory = Some(self.machine.memory_limit);
        alarm.cancelled.store(false, Ordering::Relaxed);
        alarm.deadline = self.time_limit.map(|limit| alarm.host.after(limit));
    }

    fn next_answer(&mut self) -> Result<Satisfiability, Error> {
        // The machine checks only now and then, and printing the answers between can take long.
        let alarm = self.machine.solver.alarm.check().map_err(Ended::Stopped);
        let found = alarm.and_then(|()| self.machine.next_verdict(&mut self.world));
        self.world.streams.flush_user_output();
        found.map_err(|ended| {
            self.world.streams.reset_current();
            self.error(ended)
        })
    }

    fn error(&mut self, ended: Ended) -> Error {
        match ended {
            Ended::Halted(status) => Error::Halted(status),
            Ended::Stopped(Stop::TimeLimit) => Error::TimeLimit,
            Ended::Stopped(Stop::Cancelled) => Error::Cancelled,
            Ended::Stopped(Stop::OutOfMemory) => self.raise(Formal::Resource("memory")),
            Ended::Stopped(Stop::OutOfEffort) => self.raise(Formal::undecided()),
            Ended::Stopped(Stop::Unbounded) => self.raise(Formal::unbounded()),
            Ended::Uncaught(ball) => {
                let ball = self.machine.heap.load(&ball);
                self.uncaught(ball, self.machine.origin())
            }
        }
    }

    /// An error of the API's own.
    fn raise(&mut self, formal: Formal) -> Error {
        let ball = formal.ball(&mut self.machine.heap);
        self.uncaught(ball, None)
    }

    fn uncaught(&mut self, mut ball: Cell, origin: Option<Origin>) -> Error {
        /// However low the memory limit, the error that says so must get through.
        const ROOM: usize = 1 << 20;
        let message =
            describe_from(&mut self.machine, &mut self.world.load_context(), ball, origin);
        let place = origin.map(|origin| self.world.loader.place(origin.location));
        if !convert::fits_as_tree(&self.machine.heap, ball, self.machine.memory_limit.max(ROOM)) {
            ball = Formal::Resource("answer_size").ball(&mut self.machine.heap);
        }
        let heap = &mut self.machine.heap;
        let names = convert::name_all(heap, ball);
        let ball = convert::extract(heap, &[ball], &names).remove(0);
        Error::Uncaught(Exception { ball, diagnostic: Diagnostic::error(message, place) }.into())
    }
}

impl Default for Engine {
    fn default() -> Engine {
        Engine::new()
    }
}

impl fmt::Debug for Engine {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Engine").finish_non_exhaustive()
    }
}
